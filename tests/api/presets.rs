//! The presets, which are the one calls of every language.

use crate::support::integration::{Function, Integrator, call_function};
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::TAU;
use std::ptr::null;

fn peak(x: &[f64]) -> f64 {
    x.iter().map(|x| 1.0 / (0.01 + (x - 0.3) * (x - 0.3))).product()
}

#[test]
fn the_one_call_is_the_preset() {
    let cases: [Function; 3] =
        [&|x, out| out[0] = peak(x), &|x, out| out[0] = 1e-16 * peak(x), &|x, out| {
            out[0] = (TAU * x[0]).sin() * x[1].sqrt()
        }];
    for mut f in cases {
        let (integrator, mut found) = (Integrator::preset(3, LATQMC_PRESET_INTEGRAL), (0.0, 0.0));
        ok(integrator.run(f));
        let (call, user) = (Some(call_function as _), (&raw mut f).cast());
        ok(unsafe {
            latqmc_integrate(call, user, 3, null(), null(), 1e-4, &mut found.0, &mut found.1)
        });
        assert_eq!(integrator.result(), [found]);
    }
}

#[test]
fn a_tiny_error_will_do_at_the_end_of_the_budget_unless_a_tolerance_is_set() {
    let run = |scale: f64, sets_tolerance: bool| {
        let integrator = Integrator::preset(6, LATQMC_PRESET_INTEGRAL);
        ok(unsafe { latqmc_integrator_set_budget(integrator.0, 20_000) });
        if sets_tolerance {
            ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, 0.0, 1e-4) });
        }
        let loaded = Integrator::from_bytes(&integrator.saved());
        loaded.run_scalar(|x| scale * (x.iter().sum::<f64>() - 3.0).abs())
    };
    let statuses = [run(1e-9, false), run(1.0, false), run(1e-9, true)];
    assert_eq!(statuses, [LATQMC_OK, LATQMC_NOT_CONVERGED, LATQMC_NOT_CONVERGED]);
}

#[test]
fn a_transform_that_is_set_turns_tuning_off() {
    let integrator = Integrator::preset(6, LATQMC_PRESET_INTEGRAL);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 100_000) });
    let tunes = || {
        integrator.run_scalar(peak);
        unsafe { latqmc_integrator_tuning_evaluations(integrator.0) > 0 }
    };
    assert!(tunes());
    ok(unsafe { latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_TENT) });
    assert!(!tunes());
    ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, 1) });
    assert!(tunes());
    refuses(LATQMC_INVALID_ARGUMENT, "preset = -1", |out| unsafe {
        latqmc_integrator_new_preset(1, 1, -1, out)
    });
}
