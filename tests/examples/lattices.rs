use crate::support::c_program::{example_streams, numbers_after, run_example, table};
use crate::support::*;

#[test]
fn demo() {
    let output = run_example("demo", &[]);
    for row in distance_table().iter().filter(|row| (row.dim, row.n) == (100, 4001)) {
        let numbers = numbers_after(&output, &format!("l{} minimum distance", row.p));
        assert_close(numbers[0], row.subgroup.value, 5e-5);
        assert!(numbers[1] < numbers[0] && numbers[0] < numbers[2]);
    }
    let exact = reference::paper_integral(100);
    assert_close(numbers_after(&output, "exact")[0], exact, 1e-8);
    let (lattice, monte_carlo) =
        (numbers_after(&output, "lattice"), numbers_after(&output, "Monte Carlo"));
    assert_close(lattice[0], exact, 1e-4);
    assert_close(monte_carlo[0], exact, 1e-2);
    assert!(lattice[1] * 10.0 < monte_carlo[1]);
}

#[test]
fn distance_tables_slow() {
    let [output, progress] = example_streams("distance_tables", &["1"]);
    assert!(progress.contains("Korobov search 100%") && progress.contains("coset search   100%"));
    let printed = table(&output, "l");
    assert_eq!(printed.len(), 80);
    for (printed, row) in printed.iter().zip(distance_table()) {
        assert_eq!(printed[..3], [row.p, row.dim as f64, row.n as f64]);
        for (&found, paper) in printed[3..].iter().zip([row.subgroup, row.hua, row.korobov]) {
            assert!((found - paper.value).abs() <= paper.rounding + 5e-7, "{row:?}");
        }
        assert!(printed[6] >= printed[5]);
    }
}

#[test]
fn generative_noise() {
    let (n, steps) = (786_433, table(&run_example("generative_noise", &[]), ""));
    let (z, shift) = (Lattice::subgroup(65536, n).vector(), random_shift(1, 0, 65536));
    assert_eq!(steps.len(), 8);
    for step in steps {
        assert!(
            (step[2] - reference::shifted_point(n, &z, &shift, step[1] as u64)[65535]).abs() < 1e-7
        );
        assert_close(step[3], 0.5, 3e-3);
        assert_close(step[4], 1.0 / 12.0, 5e-3);
    }
}

/// The mean is from 2^17 of SciPy's scrambled Sobol points, on the same mesh.
#[test]
fn diffusion() {
    let output = run_example("diffusion", &[]);
    assert_close(numbers_after(&output, "mean of u(1/2):")[0], 0.128604239, 1e-6);
    let rows = table(&output, " ");
    let [n, monte_carlo, _, made, _, made_with_tent] = rows[2][..] else { panic!("{output}") };
    assert!(n == 1024.0 && made < monte_carlo / 10.0 && made_with_tent < made / 10.0, "{output}");
}
