use crate::public;
use crate::support::*;
use latqmc::ffi::*;

/// The second is a sum over the sizes 2^0 to 2^16. One point has the merit `(1 + 0.1 pi^2 / 3)^100 - 1`.
#[test]
fn merits_are_those_that_latnet_builder_prints() {
    let merit = Owned::new(latqmc_merit_free, |out| unsafe {
        latqmc_merit_new(100, [0.1; 100].as_ptr(), out)
    });
    let at = |name: &str, bits: u32| {
        let lattice = Lattice::make(load(&public("vectors").join(name), 0, 1 << bits));
        get(|out| unsafe { latqmc_merit_evaluate(merit.0, lattice.0, out) })
    };
    assert_close(at("latnetbuilder_test_lat_output.txt", 16), 3.43232e7, 2e-6);
    let one_point = (1.0 + 0.1 * std::f64::consts::PI.powi(2) / 3.0).powi(100) - 1.0;
    let others: f64 =
        (1..=16).map(|bits| at("latnetbuilder_test_lat_embedded_output.txt", bits)).sum();
    assert_close(one_point + others, 4.49877e12, 2e-6);
}
