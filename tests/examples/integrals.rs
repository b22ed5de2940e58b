use crate::support::c_program::{
    Linkage, build, in_project, numbers_after, output_of, run_example, table,
};
use crate::support::*;

#[test]
fn paper_integral_slow() {
    let output = run_example("paper_integral", &[]);
    for (method, accuracy) in [("subgroup", 1e-3), ("default", 1e-7)] {
        let rows = table(&output, method);
        assert!(rows.iter().map(|row| row[0]).eq([50.0, 100.0, 500.0, 1000.0]));
        for row in rows {
            assert!((row[1] - reference::paper_integral(row[0] as usize)).abs() <= row[2]);
            assert!(row[2] <= 1.1 * accuracy * row[1]);
        }
    }
}

#[test]
fn feynman_box_meets_its_closed_form() {
    let rows = table(&run_example("feynman", &[]), "scan");
    assert!(rows.iter().map(|row| row[0]).eq([1.0, 2.0, 4.0, 8.0, 16.0]));
    for row in rows {
        let exact = (row[0].ln().powi(2) + std::f64::consts::PI.powi(2)) / (2.0 + 2.0 * row[0]);
        assert_close(row[1], exact, 1.5e-6);
        assert_eq!(row[5] > 0.0, row[0] == 1.0);
    }
}

#[test]
fn a_run_that_is_killed_again_and_again_ends_with_the_same_digits_slow() {
    let folder = tempfile::tempdir().unwrap();
    let command = |file: &str| {
        let mut command = build(&in_project("c_examples/checkpoint.c"), Linkage::Shared);
        command.arg(folder.path().join(file)).arg("0.002");
        command
    };
    let (mut calm, start) = (command("calm"), std::time::Instant::now());
    let (expected, whole) = (output_of(&mut calm), start.elapsed());
    assert_close(numbers_after(&expected, "integral")[0], reference::paper_integral(40), 1e-10);

    // No life is long enough for a tenth of the work, so only a run that goes on can end.
    let (mut command, mut kills, mut last) = (command("stormy"), 0, String::new());
    for moment in random_shift(1, 0, 2000) {
        let mut child = command.stdout(std::process::Stdio::piped()).spawn().unwrap();
        std::thread::sleep(whole.mul_f64(moment / 10.0));
        child.kill().unwrap();
        let output = child.wait_with_output().unwrap();
        last = String::from_utf8(output.stdout).unwrap();
        match output.status.code() {
            None => kills += 1,
            Some(0) => break,
            Some(code) => panic!("it ended with {code}"),
        }
    }
    assert!(kills > 0);
    assert_eq!(last, expected);
}

#[test]
fn boltzmann_beats_monte_carlo_and_agrees_with_it_slow() {
    let output = run_example("boltzmann", &[]);
    let monte_carlo = table(&output, "Monte Carlo");
    for (method, gain) in [("subgroup", 2.0), ("CBC", 3.0)] {
        let rows = table(&output, method);
        assert!(rows.iter().map(|row| row[0]).eq([10.0, 50.0, 100.0, 500.0]));
        for (lattice, monte_carlo) in rows.iter().zip(&monte_carlo) {
            for k in [1, 3] {
                assert_close(lattice[k], monte_carlo[k], 1.5 * monte_carlo[k + 1]);
                assert!(lattice[k + 1] < monte_carlo[k + 1] / gain, "{output}");
            }
        }
    }
}

/// The example's machine: the exponents of the two integrands, at hidden units `h`.
fn exponents(dim: usize, coupling: f64) -> impl Fn(&[f64]) -> [f64; 2] {
    let (normals, v) =
        (normal_quantiles(&random_shift(1, 0, 3 * dim * dim + 2 * dim)), random_shift(1, 1, dim));
    move |h| {
        let (matrices, biases) = normals.split_at(3 * dim * dim);
        let form = |k: usize, x: &[f64], y: &[f64]| {
            x.iter()
                .zip(matrices[k * dim * dim..].chunks(dim))
                .map(|(x, row)| x * dot(row, y))
                .sum::<f64>()
        };
        let hidden = coupling * form(0, h, h) + dot(&biases[..dim], h);
        let visible = form(1, &v, &v) + 2.0 * form(2, &v, h) + dot(&biases[dim..], &v);
        [hidden / dim as f64, (hidden + visible) / dim as f64]
    }
}

#[track_caller]
fn check_boltzmann(arguments: &[&str], integral: impl Fn(usize) -> f64) {
    let (output, exact) = (run_example("boltzmann", arguments), [integral(0), integral(1)]);
    for method in ["subgroup", "CBC"] {
        let row = numbers_after(&output, method);
        assert_close(row[1], exact[0], row[2]);
        assert_close(row[3], exact[1] / exact[0], row[4]);
    }
}

#[test]
fn boltzmann_without_coupling_has_a_closed_form() {
    let exponent = exponents(50, 0.0);
    check_boltzmann(&["50", "0"], |k| {
        let base = exponent(&[0.0; 50])[k];
        let slope = |j| exponent(&std::array::from_fn::<_, 50, _>(|i| f64::from(i == j)))[k] - base;
        base.exp() * (0..50).map(slope).map(|a| a.exp_m1() / a).product::<f64>()
    });
}

#[test]
fn boltzmann_matches_tensor_gauss_quadrature() {
    // The three-point Gauss rule on each of eight panels.
    let nodes = [(-(0.15f64.sqrt()), 5.0), (0.0, 8.0), (0.15f64.sqrt(), 5.0)];
    let node = |k: usize| (((k / 3) as f64 + 0.5 + nodes[k % 3].0) / 8.0, nodes[k % 3].1 / 144.0);
    let exponent = exponents(3, 1.0);
    check_boltzmann(&["3"], |k| {
        let corners = (0..24 * 24 * 24).map(|at| [at % 24, at / 24 % 24, at / 576].map(node));
        corners.map(|[a, b, c]| a.1 * b.1 * c.1 * exponent(&[a.0, b.0, c.0])[k].exp()).sum()
    });
}

#[test]
fn asian_option() {
    let output = run_example("asian_option", &[]);
    // Black's formula, with the moments of the mean of the path summed date by date.
    let times = || (1..=64).map(|j| f64::from(j) / 64.0);
    let variance =
        0.04 * times().flat_map(|s| times().map(move |t| s.min(t))).sum::<f64>() / 4096.0;
    let forward = 100.0 * (0.03 * times().sum::<f64>() / 64.0 + variance / 2.0).exp();
    let side = |sign: f64| {
        libm::erfc(-((forward / 100.0).ln() + sign * variance / 2.0) / (2.0 * variance).sqrt())
            / 2.0
    };
    let exact = (-0.05f64).exp() * (forward * side(1.0) - 100.0 * side(-1.0));
    assert_close(numbers_after(&output, "closed form")[0], exact, 1e-6);
    let (geometric, arithmetic) =
        (numbers_after(&output, "geometric"), numbers_after(&output, "arithmetic"));
    assert!((geometric[0] - exact).abs() <= geometric[1] && geometric[1] < 5e-3, "{output}");
    // The arithmetic mean is the larger, and the option gains at most the difference.
    let gap = 100.0 * times().map(|t| (0.05 * t).exp()).sum::<f64>() / 64.0 - forward;
    assert!(exact < arithmetic[0] && arithmetic[0] < exact + gap);
}
