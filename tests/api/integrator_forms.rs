//! How the forms of a run behave and stop: callback, workers, ranks and pulling.

use crate::support::integration::Integrator;
use crate::support::ranks::on_ranks;
use crate::support::reference::paper_function;
use crate::support::*;
use latqmc::ffi::*;
use std::collections::HashSet;
use std::ffi::c_void;
use std::ptr::{null, null_mut};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

fn two_outputs(x: &[f64], out: &mut [f64]) {
    out.copy_from_slice(&[paper_function(x), x[0] * x[2]]);
}

fn problem() -> Integrator {
    let integrator = Integrator::with_tolerance(5, 2, 0.0, 1e-7);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 300_000) });
    integrator
}

#[test]
fn the_integrand_leaves_the_calling_thread_only_when_allowed() {
    for workers in [0, 1] {
        let (integrator, seen, caller) =
            (problem(), Mutex::new(HashSet::new()), thread::current().id());
        ok(unsafe { latqmc_integrator_set_workers(integrator.0, workers) });
        let note = |x: &[f64], out: &mut [f64]| {
            seen.lock().unwrap().insert(thread::current().id());
            // Holds the first thread back until another has had the chance to join in.
            while workers == 1 && seen.lock().unwrap().len() < 2 {
                thread::yield_now();
            }
            two_outputs(x, out);
        };
        with_threads(2, || integrator.run(&note));
        let seen = seen.into_inner().unwrap();
        assert!(seen.len() == 1 + workers as usize && seen.contains(&caller));
    }
}

#[test]
fn one_bad_value_names_its_point() {
    for (bad, pulled) in [(f64::NAN, false), (f64::NEG_INFINITY, true)] {
        let (integrator, calls, culprit) =
            (problem(), AtomicU64::new(0), Mutex::new(String::new()));
        let f = |x: &[f64], out: &mut [f64]| {
            two_outputs(x, out);
            if calls.fetch_add(1, Ordering::Relaxed) == 5000 {
                (out[1], *culprit.lock().unwrap()) =
                    (bad, format!("x = ({:?}, {:?}, ", x[0], x[1]));
            }
        };
        let status = if pulled { integrator.pull(77, &f) } else { integrator.run(&f) };
        fails(status, LATQMC_NOT_FINITE, &culprit.lock().unwrap());
        assert!(last_error().starts_with("output 1"));
        assert_eq!(integrator.evaluations(), calls.into_inner());
        integrator.assert_covers_each(&[reference::paper_integral(5), 0.25]);
    }
    fails(problem().run(&|_, out| out[0] = 1.0), LATQMC_NOT_FINITE, "output 1");
}

unsafe extern "C" fn cancel(
    _: *const f64,
    _: usize,
    _: usize,
    _: *mut f64,
    _: usize,
    _: *mut c_void,
) -> i32 {
    -7
}

/// Reads the result so far, and cancels once half of the run is done.
unsafe extern "C" fn cancel_halfway(fraction: f64, user: *mut c_void) -> i32 {
    let integrator = unsafe { &*user.cast::<Integrator>() };
    assert_eq!(fraction, integrator.evaluations() as f64 / 262_144.0);
    assert!(integrator.result()[0].1.is_finite());
    (fraction >= 0.5).into()
}

fn cancelling_halfway(integrator: &Integrator) {
    ok(unsafe {
        latqmc_integrator_set_progress(
            integrator.0,
            Some(cancel_halfway),
            std::ptr::from_ref(integrator).cast_mut().cast(),
        )
    });
}

#[test]
fn callbacks_can_cancel() {
    let integrator = problem();
    fails(
        unsafe { latqmc_integrator_run(integrator.0, Some(cancel), null_mut()) },
        LATQMC_CANCELLED,
        "the integrand",
    );
    cancelling_halfway(&integrator);
    fails(integrator.run(&two_outputs), LATQMC_CANCELLED, "progress");
    assert!((131_072..132_000).contains(&integrator.evaluations()));
}

#[test]
fn a_failure_on_one_rank_stops_them_all() {
    for (fault, expected) in
        [LATQMC_NOT_FINITE, LATQMC_CANCELLED, LATQMC_NULL_POINTER, LATQMC_INVALID_ARGUMENT]
            .into_iter()
            .enumerate()
    {
        let statuses = on_ranks(3, |rank| {
            let integrator = problem();
            match (rank.number, fault) {
                (1, 0) => return rank.run(integrator.0, &|_, out| out.fill(f64::NAN)),
                (1, 1) => cancelling_halfway(&integrator),
                (1, 2) => return rank.run(null_mut(), &two_outputs),
                (1, _) => ok(unsafe { latqmc_integrator_set_seed(integrator.0, 1) }),
                _ => {}
            }
            rank.run(integrator.0, &two_outputs)
        });
        assert_eq!(statuses, [expected; 3]);
    }
}

#[test]
fn the_pull_form_checks_its_order() {
    let integrator = problem();
    let (mut points, mut again, mut count) = ([0.0; 12], [0.0; 12], 0);
    let invalid = |status, words| fails(status, LATQMC_INVALID_ARGUMENT, words);
    unsafe {
        invalid(
            latqmc_integrator_result(integrator.0, points.as_mut_ptr(), null_mut(), 2),
            "no result yet",
        );
        invalid(
            latqmc_integrator_ask(integrator.0, points.as_mut_ptr(), 12, &mut count),
            "latqmc_integrator_start",
        );
        ok(latqmc_integrator_start(integrator.0));
        invalid(latqmc_integrator_tell(integrator.0, points.as_ptr(), 4), "ask for points first");
        fails(
            latqmc_integrator_ask(integrator.0, points.as_mut_ptr(), 4, &mut count),
            LATQMC_BUFFER_TOO_SMALL,
            "5 are needed",
        );
        ok(latqmc_integrator_ask(integrator.0, points.as_mut_ptr(), 12, &mut count));
        ok(latqmc_integrator_ask(integrator.0, again.as_mut_ptr(), 12, &mut count));
        assert_eq!((count, points), (2, again));
        invalid(latqmc_integrator_tell(integrator.0, points.as_ptr(), 3), "4 are due");
        fails(latqmc_integrator_tell(integrator.0, null(), 4), LATQMC_NULL_POINTER, "values");
        ok(latqmc_integrator_set_seed(integrator.0, 1));
        invalid(latqmc_integrator_tell(integrator.0, points.as_ptr(), 4), "no run is under way");
    }
}

#[test]
fn bad_settings_are_refused() {
    let integrator = Integrator::with_tolerance(20, 1, 0.0, 1e-3);
    let invalid = |status, words| fails(status, LATQMC_INVALID_ARGUMENT, words);
    unsafe {
        invalid(latqmc_integrator_set_tolerance(integrator.0, f64::NAN, 0.0), "absolute = NaN");
        invalid(latqmc_integrator_set_confidence(integrator.0, 99.0), "0.99");
        invalid(latqmc_integrator_set_shifts(integrator.0, 0), "shifts = 0");
        invalid(
            latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_SMOOTH),
            "at most 16",
        );
        invalid(
            latqmc_integrator_set_lattice(integrator.0, Lattice::subgroup(2, 5).0),
            "2 dimensions",
        );
        invalid(
            latqmc_integrator_set_box(integrator.0, [0.0; 20].as_ptr(), [1e20; 20].as_ptr(), 20),
            "too large",
        );
        fails(
            latqmc_integrator_run(integrator.0, None, null_mut()),
            LATQMC_NULL_POINTER,
            "f is NULL",
        );
    }
}
