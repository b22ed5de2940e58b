use crate::public;
use crate::support::c_program::{numbers_after, run_example, table};

#[test]
fn kernel_features_on_dna() {
    let output = run_example("kernel_features", &[public("dna.scale").to_str().unwrap()]);
    assert_eq!(numbers_after(&output, "data"), [300.0, 180.0, 15.0]);
    for kernel in ["Gaussian", "arccos0", "arccos1"] {
        let [default, lattice, monte_carlo] = &table(&output, kernel)[..] else {
            panic!("{output}")
        };
        assert!(2.0 * default[1] < lattice[1].min(monte_carlo[1]), "{output}");
    }
}
