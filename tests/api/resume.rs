//! Runs that stop and go on, against runs that never stopped.

use crate::support::integration::{CANCEL, Integrator};
use crate::support::ranks::on_ranks;
use crate::support::reference::paper_function;
use crate::support::*;
use latqmc::ffi::*;
use std::collections::HashSet;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

const VARIANTS: usize = 6;

fn f(x: &[f64], out: &mut [f64]) {
    out.copy_from_slice(&[paper_function(x), (x[0] - x[2]).abs()]);
}

/// The first three do not tune.
fn problem(variant: usize) -> Integrator {
    let integrator =
        Integrator::with_tolerance(5, 2, 0.0, [1e-5, 1e-9, 1.0, 1e-6, 1e-4, 0.0][variant]);
    unsafe {
        ok(latqmc_integrator_set_budget(integrator.0, 1 << 18));
        ok(latqmc_integrator_set_adaptive(integrator.0, (variant >= 3).into()));
        match variant {
            2 => ok(latqmc_integrator_set_lattice(integrator.0, Lattice::subgroup(5, 5081).0)),
            4 => ok(integrator.set_box(&[0.0; 5], &[60.0; 5])),
            5 => ok(latqmc_integrator_set_gaussian(integrator.0)),
            _ => {}
        }
    }
    integrator
}

type Outcome = (latqmc_status, Vec<(f64, f64)>, u64, u32);

fn outcome(integrator: &Integrator, status: latqmc_status) -> Outcome {
    (status, integrator.result(), integrator.evaluations(), integrator.warnings())
}

fn uninterrupted(integrator: Integrator) -> Outcome {
    outcome(&integrator, integrator.run(&f))
}

/// Gives `stop` once it has been called this often.
fn giving(stop: f64, calls: &AtomicU64, limit: u64) -> impl Fn(&[f64], &mut [f64]) + Sync {
    move |x, out| match calls.fetch_add(1, Ordering::Relaxed) < limit {
        true => f(x, out),
        false => out.fill(stop),
    }
}

fn tiring(calls: &AtomicU64, limit: u64) -> impl Fn(&[f64], &mut [f64]) + Sync {
    giving(f64::NAN, calls, limit)
}

#[test]
fn a_run_that_changes_its_form_at_every_stop_ends_with_the_same_bits() {
    for variant in 0..VARIANTS {
        let (expected, mut bytes) = (uninterrupted(problem(variant)), problem(variant).saved());
        // Probes and tuned plans excuse a NaN near a face, and threads decide which point gets it.
        let (stop, stopped) =
            if variant == 2 { (f64::NAN, LATQMC_NOT_FINITE) } else { (CANCEL, LATQMC_CANCELLED) };
        let mut stops = 0;
        let ended = loop {
            let limit = 300
                + (random_shift(stops, variant as u64, 1)[0] * 500.0 * (stops + 2) as f64) as u64;
            let (integrator, calls) = (Integrator::from_bytes(&bytes), AtomicU64::new(0));
            assert_eq!(integrator.saved(), bytes);
            let status = match stops % 4 {
                0 => integrator.resume(&giving(stop, &calls, limit)),
                1 => integrator.pull_on(77, limit as usize / 77, &f).unwrap_or(stopped),
                2 => {
                    ok(unsafe { latqmc_integrator_set_workers(integrator.0, 1) });
                    with_threads(3, || integrator.resume(&giving(stop, &calls, limit)))
                }
                _ => {
                    let ends = on_ranks(2 + stops as u32 % 5, |rank| {
                        let integrator = Integrator::from_bytes(&bytes);
                        ok(unsafe { latqmc_integrator_set_workers(integrator.0, 0) });
                        (
                            rank.resume(integrator.0, &giving(stop, &calls, limit)),
                            integrator.saved(),
                        )
                    });
                    assert!(ends.iter().all(|end| *end == ends[0]));
                    bytes = ends[0].1.clone();
                    ends[0].0
                }
            };
            if stops % 4 < 3 {
                bytes = integrator.saved();
            }
            if status != stopped {
                break outcome(&Integrator::from_bytes(&bytes), status);
            }
            stops += 1;
        };
        assert!(stops > 8, "variant {variant} stopped only {stops} times");
        assert_eq!(ended, expected, "variant {variant}");
    }
}

#[test]
fn no_finished_point_is_evaluated_again() {
    let (integrator, seen, calls) = (problem(1), Mutex::new(HashSet::new()), AtomicU64::new(0));
    let noting = |x: &[f64], out: &mut [f64]| {
        seen.lock().unwrap().insert([x[0].to_bits(), x[1].to_bits()]);
        let call = calls.fetch_add(1, Ordering::Relaxed);
        if call % 50_000 == 49_999 { out.fill(f64::NAN) } else { f(x, out) }
    };
    let stops = (0..).take_while(|_| integrator.resume(&noting) == LATQMC_NOT_FINITE).count();
    let repeated = calls.into_inner() as usize - seen.into_inner().unwrap().len();
    assert!(stops >= 5 && repeated < 256 * (stops + 1), "{repeated} in {stops} stops");
}

#[test]
fn a_tighter_tolerance_or_a_larger_budget_gives_the_bits_of_a_fresh_run() {
    let steps = [
        (1e-2, 3),
        (1e-2, 700),
        (1e-3, 1 << 20),
        (1e-9, 1 << 15),
        (1e-6, 1 << 17),
        (1e-9, 1 << 17),
        (0.0, 1 << 18),
    ];
    for variant in [0, 2] {
        let resumed = problem(variant);
        for (k, (relative, budget)) in steps.into_iter().enumerate() {
            let fresh = problem(variant);
            // The caller's lattice keeps all the shifts that it has had.
            let budget = if variant == 2 { 3000 << k } else { budget };
            for integrator in [&resumed, &fresh] {
                ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, 0.0, relative) });
                ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
            }
            let (before, calls) = (resumed.evaluations(), AtomicU64::new(0));
            let status = resumed.resume(&tiring(&calls, u64::MAX));
            let (actual, expected) = (outcome(&resumed, status), uninterrupted(fresh));
            assert_eq!(format!("{actual:?}"), format!("{expected:?}"), "step {k}");
            assert!(before + calls.into_inner() <= actual.2 + 700);
        }
    }
}

#[test]
fn a_lower_budget_is_kept_to_and_loses_nothing() {
    let (integrator, calls) = (problem(1), AtomicU64::new(0));
    assert_eq!(integrator.run(&tiring(&calls, 40_000)), LATQMC_NOT_FINITE);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 50_000) });
    fails(integrator.resume(&|_, _| unreachable!()), LATQMC_NOT_CONVERGED, "budget of 50000");
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 1 << 18) });
    assert_eq!(outcome(&integrator, integrator.resume(&f)), uninterrupted(problem(1)));
}

#[test]
fn a_finished_run_stays_finished_until_another_setter_starts_afresh() {
    let integrator = problem(3);
    let expected = outcome(&integrator, integrator.run(&f));
    assert_eq!(outcome(&integrator, integrator.resume(&|_, _| unreachable!())), expected);
    ok(unsafe { latqmc_integrator_set_seed(integrator.0, 0) });
    let calls = AtomicU64::new(0);
    assert_eq!(outcome(&integrator, integrator.resume(&tiring(&calls, u64::MAX))), expected);
    assert_eq!(calls.into_inner(), expected.2);
}

#[test]
fn points_that_were_asked_for_can_be_told_after_a_restart() {
    let (first, mut points, mut values, mut count) = (problem(3), [0.0; 500], [0.0; 200], 0);
    ok(unsafe { latqmc_integrator_start(first.0) });
    first.pull_on(100, 70, &f);
    ok(unsafe { latqmc_integrator_ask(first.0, points.as_mut_ptr(), 500, &mut count) });
    points.chunks(5).zip(values.chunks_mut(2)).for_each(|(x, out)| f(x, out));
    let second = Integrator::from_bytes(&first.saved());
    ok(unsafe { latqmc_integrator_set_budget(first.0, 1 << 18) });
    ok(unsafe { latqmc_integrator_resume_pull(first.0) });
    for integrator in [first, second] {
        ok(unsafe { latqmc_integrator_tell(integrator.0, values.as_ptr(), 2 * count) });
        let status = integrator.pull_on(1000, usize::MAX, &f).unwrap();
        assert_eq!(outcome(&integrator, status), uninterrupted(problem(3)));
    }
}

#[test]
fn a_time_limit_of_zero_still_gets_there() {
    let expected = uninterrupted(problem(0));
    let ends = on_ranks(2, |rank| {
        let integrator = problem(0);
        if rank.number == 1 {
            ok(unsafe { latqmc_integrator_set_time_limit(integrator.0, 0.0) });
        }
        let stops = (0..).take_while(|_| rank.resume(integrator.0, &f) == LATQMC_TIMED_OUT).count();
        (stops > 3, outcome(&integrator, LATQMC_OK))
    });
    assert_eq!(ends, [(true, expected.clone()), (true, expected.clone())]);

    let integrator = problem(0);
    ok(unsafe { latqmc_integrator_set_time_limit(integrator.0, 0.0) });
    fails(integrator.pull(5000, &f), LATQMC_TIMED_OUT, "time limit");
    assert_eq!(integrator.evaluations(), 4096);
    let stops = (0..).take_while(|_| integrator.resume(&f) == LATQMC_TIMED_OUT).count();
    assert!(stops > 30 && outcome(&integrator, LATQMC_OK) == expected);
    fails(
        unsafe { latqmc_integrator_set_time_limit(integrator.0, -1.0) },
        LATQMC_INVALID_ARGUMENT,
        "seconds",
    );
}

#[test]
fn ranks_with_different_states_are_refused() {
    let statuses = on_ranks(2, |rank| {
        let (integrator, calls) = (problem(1), AtomicU64::new(0));
        integrator.run(&tiring(&calls, 5000 + 1000 * u64::from(rank.number)));
        rank.resume(integrator.0, &f)
    });
    assert_eq!(statuses, [LATQMC_INVALID_ARGUMENT; 2]);
}

#[test]
fn sixty_four_ranks_send_little_for_many_points_slow() {
    let problem = || {
        let integrator = Integrator::with_tolerance(1, 1, 0.0, 0.0);
        ok(unsafe { latqmc_integrator_set_budget(integrator.0, 1 << 28) });
        integrator
    };
    let (alone, root) = (problem(), |x: &[f64], out: &mut [f64]| out[0] = x[0].sqrt());
    let expected = outcome(&alone, alone.run(&root));
    assert_eq!(expected.2, 1 << 28);
    for (actual, bytes) in on_ranks(64, |rank| {
        let integrator = problem();
        (outcome(&integrator, rank.run(integrator.0, &root)), rank.bytes_sent.get())
    }) {
        assert!(actual == expected && bytes < 200_000, "{bytes} bytes");
    }
}
