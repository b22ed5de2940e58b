//! Infinite, reversed and equal limits, and staying off the boundary.

use crate::support::integration::Integrator;
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::PI;

const INF: f64 = f64::INFINITY;
const TRANSFORMS: [i32; 3] =
    [LATQMC_TRANSFORM_NONE, LATQMC_TRANSFORM_TENT, LATQMC_TRANSFORM_SMOOTH];

type Case = (&'static [f64], &'static [f64], fn(&[f64]) -> f64, f64);

#[test]
fn infinite_and_reversed_limits_give_the_closed_forms() {
    let cases: [Case; 10] = [
        (&[1.0], &[INF], |x| x[0].powi(-2), 1.0),
        (&[-INF, -INF], &[INF, INF], |x| (-x[0] * x[0] - x[1] * x[1]).exp(), PI),
        (&[0.0], &[-1.0], |_| 1.0, -1.0),
        (&[-INF], &[2.0], |x| x[0].exp(), 2f64.exp()),
        (&[INF], &[-INF], |x| 1.0 / (1.0 + x[0] * x[0]), -PI),
        (&[0.0], &[INF], |x| x[0].powi(12) * (-x[0]).exp(), 479_001_600.0),
        (&[1e30], &[INF], |x| x[0].powi(-2), 1e-30),
        (&[-1e6], &[-INF], |x| x[0].powi(-4), -1e-18 / 3.0),
        (&[INF, 3.0], &[0.0, 1.0], |x| x[1] * (-x[0]).exp(), 4.0),
        (&[2.0, 0.0, -INF], &[0.0, INF, 0.0], |x| x[0] * (x[2] - 2.0 * x[1]).exp(), -1.0),
    ];
    for (lower, upper, f, exact) in cases {
        for transform in TRANSFORMS {
            let integrator = Integrator::with_tolerance(lower.len(), 1, 0.0, 1e-3);
            ok(integrator.set_box(lower, upper));
            ok(unsafe { latqmc_integrator_set_transform(integrator.0, transform) });
            ok(integrator.run_scalar(|x| {
                let mut sides = x.iter().zip(lower).zip(upper);
                assert!(sides.all(|((&x, &a), &b)| a.min(b) < x && x < a.max(b)));
                f(x)
            }));
            integrator.assert_covers(exact);
        }
    }
}

#[test]
fn equal_limits_give_zero_without_a_call() {
    for limit in [1.0, INF] {
        let integrator = Integrator::with_tolerance(2, 2, 0.0, 1e-6);
        ok(integrator.set_box(&[-INF, limit], &[INF, limit]));
        ok(integrator.run(&|_, out| out.fill(f64::NAN)));
        assert_eq!((integrator.result(), integrator.evaluations()), (vec![(0.0, 0.0); 2], 0));
        ok(integrator.pull(10, &|_, out| out.fill(f64::NAN)));
        assert_eq!(integrator.result(), [(0.0, 0.0); 2]);
    }
}

#[test]
fn limits_that_mean_nothing_are_refused() {
    let integrator = Integrator::with_tolerance(2, 1, 0.0, 1e-3);
    for (low, high) in [(f64::NAN, 1.0), (-INF, f64::NAN), (f64::MIN, f64::MAX)] {
        fails(integrator.set_box(&[0.0, low], &[1.0, high]), LATQMC_INVALID_ARGUMENT, "lower[1]");
    }
}

#[test]
fn rounding_puts_no_point_on_the_boundary() {
    // Few doubles lie in the second box, so most transforms would round onto its sides.
    for (low, high) in [(-1.0, 1.0), (1e15, 1e15 + 1.0), (0.0, 1.0)] {
        for transform in TRANSFORMS {
            let integrator = Integrator::with_tolerance(1, 1, 0.0, 0.0);
            if low != 0.0 {
                ok(integrator.set_box(&[low], &[high]));
            }
            ok(unsafe { latqmc_integrator_set_transform(integrator.0, transform) });
            ok(unsafe { latqmc_integrator_set_budget(integrator.0, 1 << 21) });
            let status = integrator.run_scalar(|x| ((x[0] - low) * (high - x[0])).ln());
            assert_eq!(status, LATQMC_NOT_CONVERGED, "{}", last_error());
        }
    }
}

#[test]
fn the_smooth_transform_reaches_both_gaussian_tails() {
    let integrator = Integrator::with_tolerance(1, 1, 0.0, 1e-9);
    ok(unsafe { latqmc_integrator_set_gaussian(integrator.0) });
    ok(unsafe { latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_SMOOTH) });
    ok(integrator.run_scalar(|z| z[0].exp() + 3.0 * (-0.5 * z[0]).exp()));
    integrator.assert_covers(0.5f64.exp() + 3.0 * 0.125f64.exp());
}
