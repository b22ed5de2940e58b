//! State files that releases have saved.

use crate::support::integration::{Function, Integrator};
use crate::support::reference::{paper_function, paper_integral};
use crate::support::*;
use latqmc::ffi::*;
use std::sync::atomic::{AtomicU64, Ordering};

fn released(name: &str) -> Integrator {
    let path = c_program::in_project(&format!("tests/data/released/{name}.latqmc"));
    Integrator::from_bytes(&std::fs::read(path).unwrap())
}

fn peak(x: &[f64], out: &mut [f64]) {
    out[0] = x.iter().map(|x| 1.0 / (0.01 + (x - 0.3) * (x - 0.3))).product();
}

/// Of one factor of [`peak`], from 0 to `upper`.
fn factor(upper: f64) -> f64 {
    10.0 * ((10.0 * (upper - 0.3)).atan() + 3f64.atan())
}

/// It must have the count and the first result that it was saved with, and go on from there.
fn check(name: &str, evaluations: u64, first: Option<(f64, f64)>, f: Function, exact: &[f64]) {
    let integrator = Integrator::from_bytes(&released(name).saved());
    assert_eq!(integrator.evaluations(), evaluations, "{name}");
    assert!(first.is_none_or(|first| integrator.result()[0] == first), "{name}");
    let calls = AtomicU64::new(evaluations);
    ok(integrator.resume(&|x, out| {
        calls.fetch_add(1, Ordering::Relaxed);
        f(x, out);
    }));
    let calls = calls.into_inner();
    assert!((calls.saturating_sub(255)..=calls).contains(&integrator.evaluations()), "{name}");
    integrator.assert_covers_each(exact);
}

#[test]
fn a_tuned_run_goes_on_from_every_phase() {
    let (early, last) =
        ((396682343.95262635, 569050506.6973555), (368815740.6382119, 36669.00146350285));
    for (name, evaluations, first) in [
        ("learning-1", 11_000, Some(early)),
        ("racing-1", 17_100, Some(early)),
        ("tuned-1", 60_000, Some((368816395.4082022, 307280.92460575415))),
        ("probing-1", 142_570, None),
        ("finished-1", 142_783, Some(last)),
        ("learning-2", 11_000, None),
        ("tuned-2", 30_000, None),
    ] {
        check(name, evaluations, first, &peak, &[factor(1.0).powi(6)]);
    }
    let converged = ["probing-1", "finished-1"]
        .map(|name| unsafe { latqmc_integrator_converged(released(name).0) });
    assert_eq!(converged, [0, 1]);
    let tuned = released("tuned-1");
    let counts = unsafe {
        (latqmc_integrator_tuning_evaluations(tuned.0), latqmc_integrator_shifts_used(tuned.0))
    };
    assert_eq!(counts, (19_392, 15));
}

#[test]
fn so_does_a_run_with_any_settings() {
    for name in ["plain-1", "tuning-1"] {
        released(name).assert_covers(paper_integral(5));
        check(name, 9000, None, &|x, out| out[0] = paper_function(x), &[paper_integral(5)]);
    }
    // The sum of the variables has the mean 0.6 and the variance 0.95.
    let (first, exact) =
        ((0.5131017900740236, 0.0019576721161118377), 0.6f64.cos() * (-0.475f64).exp());
    check(
        "covariance-1",
        20_000,
        Some(first),
        &|x, out| out[0] = x.iter().sum::<f64>().cos(),
        &[exact],
    );
    let three: Function = &|x, out| {
        peak(x, out);
        out[1..].copy_from_slice(&[x[0] * x[1], (x[2] - 0.5).abs()]);
    };
    check("outputs-1", 3000, None, three, &[factor(1.0).powi(2) * factor(2.0), 1.0, 0.5]);
    check("lattice-1", 5000, None, &peak, &[factor(1.0).powi(6)]);
    let first = (542902.875127143, 492613.92049908097);
    check("weights-1", 5000, Some(first), &peak, &[factor(1.0).powi(4)]);
    assert_eq!(unsafe { latqmc_integrator_has_point_weights(released("weights-1").0) }, 1);
}

#[test]
fn a_probability_keeps_its_logarithm() {
    let (integrator, mut found) = (released("probability-1"), (0.0, 0.0));
    ok(unsafe { latqmc_integrator_log_result(integrator.0, &mut found.0, &mut found.1, 1) });
    assert_eq!(
        (found, integrator.evaluations()),
        ((-1295.6918576616408, 0.0003899108924053967), 8511)
    );
}

#[test]
fn points_of_tuning_that_were_asked_for_can_still_be_told() {
    let integrator = released("asking-1");
    ok(unsafe { latqmc_integrator_tell(integrator.0, [1.0; 100].as_ptr(), 100) });
    ok(integrator.pull_on(1000, usize::MAX, &peak).unwrap());
    integrator.assert_covers(factor(1.0).powi(6));
}
