//! Integrands on which the shifts agree by accident, or have all seen too little.

use crate::support::integration::Integrator;
use crate::support::reference::{paper_function, paper_integral};
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::PI;
use std::ffi::CStr;
use std::sync::atomic::{AtomicU64, Ordering};

const RUNS: u64 = 40;

fn limited(dim: usize, relative: f64, budget: u64) -> Integrator {
    let integrator = Integrator::with_tolerance(dim, 1, 1e-8, relative);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
    integrator
}

fn gaussian(integrator: Integrator) -> Integrator {
    ok(unsafe { latqmc_integrator_set_gaussian(integrator.0) });
    integrator
}

/// Runs `f(c, x)` with a new seed and a new uniform `c` each time. At most two runs may say OK
/// wrongly. Returns how many said OK, without a warning that nothing varied.
#[track_caller]
fn claims(
    integrator: &Integrator,
    f: impl Fn(f64, &[f64]) -> f64 + Sync,
    exact: impl Fn(f64) -> f64,
) -> u64 {
    let (mut claims, mut wrong) = (0, 0);
    for seed in 0..RUNS {
        let c = if seed == 0 { 0.3995097138 } else { random_shift(77, seed, 1)[0] };
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
        let status = integrator.run_scalar(|x| f(c, x));
        assert!(matches!(status, LATQMC_OK | LATQMC_NOT_CONVERGED), "{}", last_error());
        let (value, error) = integrator.result()[0];
        let claimed = status == LATQMC_OK && integrator.warnings() & LATQMC_WARN_CONSTANT == 0;
        claims += u64::from(claimed);
        wrong += u64::from(claimed && (value - exact(c)).abs() > error);
    }
    assert!(wrong <= 2, "{wrong} of {claims} claims are wrong");
    claims
}

fn normal_below(z: f64) -> f64 {
    libm::erfc(-z / 2f64.sqrt()) / 2.0
}

#[test]
fn steps_converge_with_the_truth_inside_the_error() {
    for (dim, axis) in [(1, 0), (2, 0), (5, 0), (5, 3)] {
        let integrator = Integrator::with_tolerance(dim, 1, 1e-3, 0.0);
        let step = |c, x: &[f64]| f64::from(x[axis] < c);
        assert_eq!(claims(&integrator, step, |c| c), RUNS);
        let sloped = |c, x: &[f64]| step(c, x) + 0.1 * x[1 % dim];
        assert_eq!(claims(&integrator, sloped, |c| c + 0.05), RUNS);
        assert_eq!(integrator.warnings(), 0);
    }
}

#[test]
fn a_small_step_on_a_smooth_background_is_found() {
    let f = |c, x: &[f64]| x[0] + x[1] * x[1] * 0.01 + 0.01 * f64::from(x[2] < c);
    assert_eq!(claims(&limited(3, 1e-5, 1 << 20), f, |c| 0.5 + 0.01 / 3.0 + 0.01 * c), RUNS);
}

#[test]
fn a_pure_step_needs_no_probes() {
    let integrator = Integrator::with_tolerance(2, 1, 1e-3, 0.0);
    ok(unsafe { latqmc_integrator_set_probes(integrator.0, 0) });
    assert_eq!(claims(&integrator, |c, x| f64::from(x[1] < c), |c| c), RUNS);
    assert!(integrator.evaluations().is_power_of_two());
}

#[test]
fn a_step_is_found_in_any_of_many_outputs() {
    for (outputs, scale) in [(3, 1e6), (1100, 1.0)] {
        let integrator = Integrator::with_tolerance(2, outputs, 1e-3, 0.0);
        ok(integrator.run(&|x, out| {
            out.fill(scale * x[1]);
            out[outputs - 1] = f64::from(x[0] < 0.3995097138) + 0.1 * x[1];
        }));
        let (value, error) = integrator.result()[outputs - 1];
        assert!((value - 0.4495097138).abs() <= error, "{value} +- {error}");
    }
}

#[test]
fn digital_options_and_rare_events() {
    let digital = |c: f64, z: &[f64]| f64::from(z[0] < 2.0 * c - 1.0) * (0.2 * z[0]).exp();
    let price = |c| 0.02f64.exp() * normal_below(2.0 * c - 1.2);
    assert_eq!(claims(&gaussian(limited(2, 2e-3, 1 << 20)), digital, price), RUNS);

    let put = |c: f64, z: &[f64]| f64::from(z[0] < -3.5 - 0.1 * c);
    let integrator = gaussian(limited(1, 0.2, 1 << 19));
    assert_eq!(claims(&integrator, put, |c| normal_below(-3.5 - 0.1 * c)), RUNS);

    let integrator = gaussian(limited(2, 0.1, 1 << 26));
    ok(integrator.run_scalar(|z| f64::from(0.6 * z[0] + 0.8 * z[1] > 4.264890793922825)));
    integrator.assert_covers(1e-5);
}

#[test]
fn the_absolute_tolerance_does_not_end_a_run_that_has_grazed_a_peak() {
    let integrator = limited(3, 1e-4, 1 << 16);
    ok(integrator.set_box(&[-100.0; 3], &[100.0; 3]));
    let peak = |_, x: &[f64]| {
        let square: f64 = x.iter().map(|x| x * x).sum();
        square * (-square).exp() / PI.powf(1.5)
    };
    assert_eq!(claims(&integrator, peak, |_| 1.5), 0);
    assert_ne!(integrator.warnings() & LATQMC_WARN_FEW_POINTS, 0);

    let integrator = limited(1, 1e-4, 1 << 18);
    ok(integrator.set_box(&[1.0], &[1e20]));
    let status = integrator.run_scalar(|x| 1.0 / (1.0 + x[0] * x[0]));
    fails(status, LATQMC_NOT_CONVERGED, "an infinite limit");
}

#[test]
fn singular_integrands_get_a_wider_error() {
    let log_over_root = |_, x: &[f64]| x[0].ln() / x[0].sqrt();
    assert!(claims(&limited(1, 0.15, 1 << 19), log_over_root, |_| -4.0) > RUNS / 2);
    let inside = |c: f64, x: &[f64]| (x[1] - c).abs().powf(-0.4);
    let exact = |c: f64| (c.powf(0.6) + (1.0 - c).powf(0.6)) / 0.6;
    assert!(claims(&limited(2, 0.02, 1 << 17), inside, exact) > RUNS / 2);

    let integrator = limited(1, 0.01, 1 << 26);
    ok(integrator.run_scalar(|x| log_over_root(0.0, x)));
    integrator.assert_covers(-4.0);
}

#[test]
fn a_divergent_integral_does_not_converge() {
    let integrator = limited(1, 0.1, 1 << 16);
    assert_eq!(claims(&integrator, |_, x| 1.0 / x[0], |_| f64::INFINITY), 0);
    assert_ne!(integrator.warnings() & LATQMC_WARN_GROWING, 0);
}

#[test]
fn what_lies_beyond_the_last_double_is_in_the_error() {
    for (power, exact, status) in
        [(0.5, PI, LATQMC_OK), (0.75, 5.244115108584239, LATQMC_NOT_CONVERGED)]
    {
        let integrator = limited(1, 1e-8, 1 << 23);
        ok(integrator.set_box(&[-1.0], &[1.0]));
        ok(unsafe { latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_SMOOTH) });
        assert_eq!(integrator.run_scalar(|x| (1.0 - x[0] * x[0]).powf(-power)), status);
        integrator.assert_covers(exact);
    }
}

#[test]
fn constants_go_on_for_a_while_and_cancellation_does_not() {
    for constant in [0.1, 0.0] {
        for (budget, used) in [(1 << 26, 1 << 20..1 << 21), (1 << 14, 15_000..1 << 14)] {
            let integrator = limited(2, 1e-4, budget);
            ok(integrator.run_scalar(|_| constant));
            assert!(used.contains(&integrator.evaluations()));
            assert_eq!(integrator.warnings(), LATQMC_WARN_CONSTANT);
            integrator.assert_covers(constant);
        }
    }
    let integrator = Integrator::with_tolerance(1, 2, 1e-8, 1e-4);
    ok(integrator.set_box(&[0.0], &[2.0 * PI]));
    ok(integrator.run(&|x, out| out.copy_from_slice(&[x[0].sin(), 1.0])));
    integrator.assert_covers_each(&[0.0, 2.0 * PI]);
    assert!(integrator.evaluations() < 5000 && integrator.warnings() == 0);
}

#[test]
fn the_least_number_of_evaluations_is_kept_within_the_budget() {
    for (least, budget, range) in
        [(100_000, 1 << 26, 131_072..131_600), (u64::MAX, 20_000, 16_384..17_000)]
    {
        let integrator = limited(3, 1e-3, budget);
        ok(unsafe { latqmc_integrator_set_min_evaluations(integrator.0, least) });
        ok(integrator.run_scalar(paper_function));
        assert!(range.contains(&integrator.evaluations()), "{}", integrator.evaluations());
    }
}

#[test]
fn probes_count_against_the_budget_and_cost_little_of_it() {
    for budget in [2048, 4096, 4620, 5000, 1 << 15] {
        let (integrator, calls) = (limited(3, 1e-12, budget), AtomicU64::new(0));
        let status = integrator.run_scalar(|x| {
            calls.fetch_add(1, Ordering::Relaxed);
            f64::from(x[0] < 0.3995097138) + 1e-3 * paper_function(x)
        });
        fails(status, LATQMC_NOT_CONVERGED, "budget");
        integrator.assert_covers(0.3995097138 + 1e-3 * paper_integral(3));
        assert_eq!(integrator.warnings(), LATQMC_WARN_JUMP, "{budget}");
        let used = integrator.evaluations();
        assert!(used == calls.into_inner() && used <= budget && used > budget * 4 / 5, "{used}");
    }
}

#[test]
fn an_integrand_that_fails_only_next_to_a_face_survives_the_probes() {
    let integrator = limited(1, 1e-4, 1 << 20);
    ok(integrator.run_scalar(|x| if x[0] < 1e-6 { f64::NAN } else { x[0].sqrt() }));
    integrator.assert_covers(2.0 / 3.0);
}

#[test]
fn the_shifts_estimates_give_the_result() {
    let integrator = Integrator::with_tolerance(3, 2, 0.0, 1e-5);
    ok(integrator.set_box(&[0.0; 3], &[1.0, 1.0, -2.0]));
    ok(integrator.run(&|x, out| out.copy_from_slice(&[paper_function(x), x[0] * x[1]])));
    let mut estimates = [0.0; 32];
    let read = |out: &mut [f64]| unsafe {
        latqmc_integrator_shift_estimates(integrator.0, out.as_mut_ptr(), out.len())
    };
    fails(read(&mut estimates[1..]), LATQMC_BUFFER_TOO_SMALL, "32 are needed");
    ok(read(&mut estimates));
    assert_eq!(unsafe { latqmc_integrator_shifts_used(integrator.0) }, 16);
    for (k, (value, error)) in integrator.result().into_iter().enumerate() {
        let column = || estimates[k..].iter().step_by(2);
        assert_close(column().sum::<f64>() / 16.0, value, 1e-14);
        let variance = column().map(|estimate| (estimate - value).powi(2)).sum::<f64>() / 15.0;
        assert!((error / (2.946713 * variance.sqrt() / 4.0) - 1.0).abs() < 0.01);
    }
}

#[test]
fn each_warning_has_a_text_of_its_own() {
    let text = |bits| unsafe { CStr::from_ptr(latqmc_warning_text(bits)) }.to_str().unwrap();
    for (bit, word) in [
        (LATQMC_WARN_CONSTANT, "same value"),
        (LATQMC_WARN_FEW_POINTS, "grazed"),
        (LATQMC_WARN_GROWING, "diverge"),
        (LATQMC_WARN_JUMP, "jumps"),
        (LATQMC_WARN_BOUNDARY, "limit"),
        (LATQMC_WARN_OSCILLATING, "oscillates"),
        (LATQMC_WARN_UNREACHED, "do not reach"),
    ] {
        assert!(text(bit).contains(word) && text(bit | 1 << 30) == text(bit));
    }
    assert_eq!([text(0), text(1 << 30)], [""; 2]);
}
