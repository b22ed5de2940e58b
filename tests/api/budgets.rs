//! Small budgets, and lattices that stall.

use crate::support::integration::Integrator;
use crate::support::reference::{paper_function, paper_integral};
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::TAU;

fn tuned(dim: usize, relative: f64, budget: u64) -> Integrator {
    let integrator = Integrator::preset(dim, LATQMC_PRESET_INTEGRAL);
    ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, 0.0, relative) });
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
    integrator
}

#[test]
fn a_small_budget_is_spent_and_its_error_holds() {
    let (mut runs, mut misses) = (0, 0);
    for budget in (100..=4000).step_by(13) {
        for relative in [0.0, 1e-9] {
            let dim = [3, 7, 30][budget as usize % 3];
            let integrator = tuned(dim, relative, budget);
            ok(unsafe { latqmc_integrator_set_seed(integrator.0, runs) });
            assert_eq!(integrator.run_scalar(paper_function), LATQMC_NOT_CONVERGED);
            let (spent, (value, error)) = (integrator.evaluations(), integrator.result()[0]);
            assert!(spent <= budget && 10 * spent >= 9 * budget, "{spent} of {budget}");
            (runs, misses) =
                (runs + 1, misses + u64::from((value - paper_integral(dim)).abs() > error));
        }
    }
    assert!(100 * misses <= 3 * runs, "{misses} of {runs}");
}

#[test]
fn its_lattice_is_far_better_than_many_shifts_of_a_tiny_one() {
    let [made, tiny] = [1, 0].map(|adaptive| {
        let integrator = tuned(6, 0.0, 512);
        ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, adaptive) });
        let square = |seed| {
            ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
            integrator.run_scalar(paper_function);
            (integrator.result()[0].0 - paper_integral(6)).powi(2)
        };
        (0..20).map(square).sum::<f64>().sqrt()
    });
    assert!(3.0 * made < tiny, "{made} against {tiny}");
}

#[test]
fn a_larger_budget_gives_the_bits_of_a_fresh_run() {
    let f = |x: &[f64], out: &mut [f64]| out[0] = paper_function(x);
    let mut resumed = tuned(5, 1e-9, 0);
    for budget in [300, 300, 1500, 20_000] {
        let fresh = tuned(5, 1e-9, budget);
        resumed = Integrator::from_bytes(&resumed.saved());
        ok(unsafe { latqmc_integrator_set_budget(resumed.0, budget) });
        assert_eq!((resumed.resume(&f), resumed.result()), (fresh.run(&f), fresh.result()));
    }
}

/// Its one frequency is in the dual of the integrator's lattice up to 2^16 points, and so is never integrated.
#[test]
fn a_tuned_run_leaves_a_plateau() {
    let lattice = Lattice::make(|out| unsafe { latqmc_lattice_tailored(3, 1 << 16, out) });
    let (mut length, mut dual) = (0.0, [0; 3]);
    ok(unsafe { latqmc_lattice_spectral(lattice.0, &mut length, dual.as_mut_ptr(), 3) });
    let f = |x: &[f64]| {
        1.0 + 0.5 * (TAU * x[0]).sin() + 1e-3 * (TAU * dot(x, &dual.map(|h| h as f64))).cos()
    };
    let [with, without] = [1, 0].map(|adaptive| {
        let integrator = tuned(3, 2e-4, 1 << 24);
        ok(unsafe { latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_NONE) });
        ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, adaptive) });
        ok(integrator.run_scalar(f));
        integrator.assert_covers(1.0);
        integrator.evaluations()
    });
    assert!(with < 100_000 && without > 1 << 20, "{with} against {without}");
}

#[test]
fn six_normal_variables_have_no_plateau() {
    let f = |z: &[f64]| {
        Some(z.iter().sum::<f64>() / 6f64.sqrt())
            .filter(|&s| s > 0.0)
            .map_or(0.0, |s| (-4.75 * s).exp())
    };
    // Monte Carlo's error with one point.
    let (exact, deviation) = (0.0806754, 0.1872);
    for size in (13..=16).map(|m| 1u64 << m) {
        let integrator = Integrator::with_tolerance(6, 1, 0.0, 0.0);
        ok(unsafe { latqmc_integrator_set_gaussian(integrator.0) });
        ok(unsafe { latqmc_integrator_set_budget(integrator.0, 16 * size) });
        integrator.run_scalar(f);
        let mut estimates = [0.0; 16];
        ok(unsafe { latqmc_integrator_shift_estimates(integrator.0, estimates.as_mut_ptr(), 16) });
        let square =
            estimates.iter().map(|estimate| (estimate - exact).powi(2)).sum::<f64>() / 16.0;
        let ratio = (square * size as f64).sqrt() / deviation;
        assert!(ratio < 2.0, "{ratio} times Monte Carlo's error at {size} points");
    }
}
