//! What the integrator computes.

use crate::support::integration::Integrator;
use crate::support::reference::{paper_function, paper_integral};
use crate::support::*;
use latqmc::ffi::*;
use std::collections::HashSet;
use std::sync::Mutex;

fn with_budget(dim: usize, outputs: usize, budget: u64) -> Integrator {
    let integrator = Integrator::with_tolerance(dim, outputs, 0.0, 0.0);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
    integrator
}

#[test]
fn the_papers_integral_converges_without_a_floor() {
    for (dim, tolerance, most) in [
        (1, 1e-11, 1 << 23),
        (3, 1e-10, 1 << 23),
        (6, 1e-9, 1 << 22),
        (12, 1e-9, 1 << 22),
        (100, 1e-8, 600_000),
    ] {
        let integrator = Integrator::with_tolerance(dim, 1, 0.0, tolerance);
        ok(integrator.run_scalar(paper_function));
        integrator.assert_covers(paper_integral(dim));
        let (value, error) = integrator.result()[0];
        assert!(
            error <= tolerance * value && integrator.evaluations() <= most,
            "dim {dim}: {}",
            integrator.evaluations()
        );
    }
}

#[test]
fn coordinates_past_the_built_in_vector_are_integrated() {
    let integrator = Integrator::with_tolerance(5000, 1, 1e-4, 0.0);
    ok(integrator.run_scalar(|x| x[1] * x[4095] * x[4096] * x[4999]));
    integrator.assert_covers(1.0 / 16.0);
}

#[test]
fn sizes_past_the_built_in_vector_contain_it_and_keep_improving_slow() {
    let builtin =
        |bits: u32| Lattice::make(|out| unsafe { latqmc_lattice_builtin(6, 1 << bits, out) });
    let (built, longest) = (builtin(22).vector(), builtin(52).vector());
    assert!(longest.iter().map(|z| z % (1 << 22)).eq(built));
    let error = |bits| {
        get(|out| unsafe {
            latqmc_lattice_squared_error(builtin(bits).0, std::ptr::null(), 0, out)
        })
    };
    assert!(error(28) < error(22) / 30.0);
}

/// The construction takes one component at a time, so its first ones vouch for the file.
#[test]
fn the_built_in_vector_is_what_the_embedded_cbc_gives_slow() {
    let weights: Vec<_> = (1..=12).map(|j| 0.1 / (f64::from(j) * f64::from(j).sqrt())).collect();
    let made = Lattice::make(|out| unsafe {
        latqmc_lattice_cbc_embedded(12, 256, 1 << 22, weights.as_ptr(), std::ptr::null(), out)
    });
    assert_eq!(
        Lattice::make(|out| unsafe { latqmc_lattice_builtin(12, 1 << 22, out) }).vector(),
        made.vector()
    );
}

#[test]
fn refining_evaluates_no_point_twice() {
    let (integrator, seen) = (with_budget(2, 1, 40_000), Mutex::new(HashSet::new()));
    ok(unsafe { latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_NONE) });
    let status = integrator.run_scalar(|x| {
        f64::from(seen.lock().unwrap().insert([x[0].to_bits(), x[1].to_bits()])) * x[0]
    });
    fails(status, LATQMC_NOT_CONVERGED, "the budget ended after 32768 evaluations");
    let z = Lattice::make(|out| unsafe { latqmc_lattice_tailored(2, 2048, out) }).vector();
    let point =
        |k: u64| reference::shifted_point(2048, &z, &random_shift(0, k / 2048, 2), k % 2048);
    assert!(
        seen.into_inner().unwrap()
            == (0..32768).map(point).map(|x| [x[0].to_bits(), x[1].to_bits()]).collect()
    );
}

#[test]
fn a_given_lattice_runs_the_papers_estimator_with_a_student_error() {
    let (lattice, n) = (Lattice::subgroup(10, 1021), 1021);
    let z = lattice.vector();
    let estimate = |k| {
        (0..n)
            .map(|i| paper_function(&reference::shifted_point(n, &z, &random_shift(9, k, 10), i)))
            .sum::<f64>()
            / n as f64
    };
    // Two-sided quantiles from a table of Student's t.
    for (shifts, confidence, t) in [
        (1, 0.99, f64::INFINITY),
        (2, 0.9, 6.313752),
        (5, 0.95, 2.776445),
        (16, 0.99, 2.946713),
        (31, 0.999, 3.645959),
    ] {
        let integrator = Integrator::new(latqmc_integrator_free, |out| unsafe {
            latqmc_integrator_new(10, 1, out)
        });
        unsafe {
            ok(latqmc_integrator_set_lattice(integrator.0, lattice.0));
            ok(latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_NONE));
            ok(latqmc_integrator_set_seed(integrator.0, 9));
            ok(latqmc_integrator_set_shifts(integrator.0, shifts));
            ok(latqmc_integrator_set_confidence(integrator.0, confidence));
        }
        ok(integrator.run_scalar(paper_function));
        let (estimates, count): (Vec<_>, _) =
            ((0..shifts.into()).map(estimate).collect(), f64::from(shifts));
        let mean = estimates.iter().sum::<f64>() / count;
        let variance =
            estimates.iter().map(|estimate| (estimate - mean).powi(2)).sum::<f64>() / (count - 1.0);
        let (value, error) = integrator.result()[0];
        assert_close(value, mean, 1e-14);
        assert!(if shifts == 1 {
            error == t
        } else {
            (error / (t * (variance / count).sqrt()) - 1.0).abs() < 1e-6
        });
        assert_eq!(integrator.evaluations(), n * u64::from(shifts));

        ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, 1e-12, 0.0) });
        fails(
            integrator.run_scalar(paper_function),
            LATQMC_NOT_CONVERGED,
            "the given lattice ended",
        );
    }
}

#[test]
fn boxes_and_the_gaussian_measure() {
    let integrator = Integrator::with_tolerance(3, 1, 0.0, 1e-6);
    ok(unsafe {
        latqmc_integrator_set_box(
            integrator.0,
            [0.0, -1.0, 2.0].as_ptr(),
            [2.0, 3.0, 2.5].as_ptr(),
            3,
        )
    });
    ok(integrator.run_scalar(|x| x[0] * x[1] * x[1] / x[2]));
    integrator.assert_covers(2.0 * 28.0 / 3.0 * 1.25f64.ln());

    ok(unsafe { latqmc_integrator_set_gaussian(integrator.0) });
    ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, 0.0, 1e-4) });
    ok(integrator.run_scalar(|x| (x[0] + 0.5 * x[1]).cos() * x[2] * x[2]));
    integrator.assert_covers((-0.625f64).exp());

    ok(unsafe { latqmc_integrator_set_cube(integrator.0) });
    ok(integrator.run_scalar(paper_function));
    integrator.assert_covers(paper_integral(3));
}

#[test]
fn each_transform_wins_on_its_own_kind_of_integrand() {
    let error = |transform, f: fn(&[f64]) -> f64, exact| {
        let integrator = with_budget(2, 1, 1 << 14);
        ok(unsafe { latqmc_integrator_set_transform(integrator.0, transform) });
        assert_eq!(integrator.run_scalar(f), LATQMC_NOT_CONVERGED);
        integrator.assert_covers(exact);
        integrator.result()[0].1
    };
    let transforms = [
        LATQMC_TRANSFORM_NONE,
        LATQMC_TRANSFORM_TENT,
        LATQMC_TRANSFORM_SMOOTH,
        LATQMC_TRANSFORM_DEFAULT,
    ];
    let [none, tent, smooth, default] =
        transforms.map(|transform| error(transform, paper_function, paper_integral(2)));
    assert!(smooth < tent / 10.0 && tent < none / 100.0 && default == tent);
    let [_, tent, smooth, _] =
        transforms.map(|transform| error(transform, |x| 1.0 / (x[0] * x[1]).sqrt(), 4.0));
    assert!(smooth < tent / 100.0);
}

#[test]
fn tiny_budgets_are_never_exceeded() {
    for (budget, used) in [(0, 0), (1, 1), (2, 2), (20, 16), (255, 128), (4095, 2048)] {
        let (integrator, calls) = (with_budget(4, 1, budget), Mutex::new(0));
        let status = integrator.run_scalar(|x| {
            *calls.lock().unwrap() += 1;
            x[0] * x[0]
        });
        fails(status, LATQMC_NOT_CONVERGED, "budget");
        assert_eq!((integrator.evaluations(), calls.into_inner().unwrap()), (used, used));
        let (value, error) = integrator.result()[0];
        match budget {
            0 => assert!(value.is_nan()),
            // One shift has no spread.
            1 => assert!((0.0..1.0).contains(&value) && error == f64::INFINITY),
            _ => integrator.assert_covers(1.0 / 3.0),
        }
    }
}

#[test]
fn a_constant_stays_exact_over_millions_of_points() {
    let integrator = with_budget(1, 1, 1 << 24);
    for lattice in [None, Some(Lattice::from_vector(1_000_003, &[1]))] {
        ok(unsafe {
            latqmc_integrator_set_lattice(
                integrator.0,
                lattice.as_ref().map_or(std::ptr::null_mut(), |lattice| lattice.0),
            )
        });
        assert_eq!(integrator.run_scalar(|_| 0.1), LATQMC_NOT_CONVERGED);
        assert!(integrator.evaluations() > 16_000_000);
        assert_close(integrator.result()[0].0, 0.1, 2.0 * f64::EPSILON);
    }
}

#[test]
fn thousands_of_outputs_all_meet_the_tolerance() {
    let integrator = Integrator::with_tolerance(2, 3000, 0.0, 1e-5);
    ok(integrator.run(&|x, out| {
        out.iter_mut().zip(1..).for_each(|(out, k)| *out = x[0] + f64::from(k) * x[0] * x[1])
    }));
    for ((value, error), k) in integrator.result().into_iter().zip(1..) {
        assert_close(value, 0.5 + f64::from(k) / 4.0, 1e-5);
        assert!(error <= 1e-5 * value);
    }
}

#[test]
fn huge_and_tiny_values_keep_their_relative_error() {
    let relative_error = |scale: f64| {
        let integrator = Integrator::with_tolerance(3, 1, 0.0, 1e-6);
        ok(integrator.run_scalar(|x| scale * paper_function(x)));
        integrator.result()[0].1 / scale
    };
    assert_close(relative_error(1e290), relative_error(1.0), 1e-6);
    assert_close(relative_error(1e-290), relative_error(1.0), 1e-6);
    fails(with_budget(1, 1, 5000).run_scalar(|_| f64::MAX), LATQMC_NOT_FINITE, "overflows");
}
