use crate::support::c_program::{numbers_after, run_example};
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
