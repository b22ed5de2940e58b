//! Saved integrators: checkpoints, and files that are not whole.

use crate::support::integration::{CANCEL, Function, Integrator};
use crate::support::ranks::on_ranks;
use crate::support::reference::{paper_function, paper_integral};
use crate::support::*;
use latqmc::ffi::*;
use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

fn f(x: &[f64], out: &mut [f64]) {
    out[0] = paper_function(x);
}

fn loading(path: &Path) -> impl FnOnce(*mut *mut latqmc_integrator) -> latqmc_status {
    let path = c_path(path);
    move |out| unsafe { latqmc_integrator_load(path.as_ptr(), out) }
}

fn set_checkpoint(integrator: &Integrator, path: &Path, seconds: f64) {
    ok(unsafe { latqmc_integrator_set_checkpoint(integrator.0, c_path(path).as_ptr(), seconds) });
}

#[test]
fn a_file_that_is_not_whole_is_refused_with_the_cause() {
    let (integrator, folder) =
        (Integrator::with_tolerance(2, 1, 0.0, 1e-3), tempfile::tempdir().unwrap());
    ok(integrator.run(&f));
    let (good, path) = (integrator.saved(), folder.path().join("state"));
    ok(unsafe { latqmc_integrator_save(integrator.0, c_path(&path).as_ptr()) });
    assert_eq!(fs::read(&path).unwrap(), good);

    let changed = |place: usize| {
        let mut bytes = good.clone();
        bytes[place] ^= 4;
        bytes
    };
    let cases = [
        (Vec::new(), "empty"),
        (good[..10].to_vec(), "cut short"),
        (good[..good.len() - 1].to_vec(), "cut short"),
        ([&good[..], b"\n"].concat(), "after its end"),
        (changed(300), "checksum"),
        (changed(24), "newer release"),
        (b"# lattice\n2\n5\n1\n2\n".to_vec(), "not a saved latqmc integrator"),
    ];
    for (bytes, cause) in cases {
        fs::write(&path, bytes).unwrap();
        refuses(LATQMC_PARSE_ERROR, cause, loading(&path));
    }
    refuses(LATQMC_IO_ERROR, "absent", loading(&folder.path().join("absent")));
    for place in 0..good.len() {
        for bytes in [&changed(place), &good[..place]] {
            let load = |out| unsafe {
                latqmc_integrator_load_memory(bytes.as_ptr().cast(), bytes.len(), out)
            };
            refuses(LATQMC_PARSE_ERROR, "", load);
        }
    }
}

#[test]
fn every_setting_is_saved() {
    let integrator = Integrator::with_tolerance(3, 1, 1e-12, 1e-7);
    unsafe {
        ok(integrator.set_box(&[0.0, 2.0, f64::NEG_INFINITY], &[1.0, 1.0, 0.5]));
        ok(latqmc_integrator_set_budget(integrator.0, 90_000));
        ok(latqmc_integrator_set_min_evaluations(integrator.0, 50_000));
        ok(latqmc_integrator_set_probes(integrator.0, 0));
        ok(latqmc_integrator_set_seed(integrator.0, 7));
        ok(latqmc_integrator_set_confidence(integrator.0, 0.9));
        ok(latqmc_integrator_set_shifts(integrator.0, 21));
        ok(latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_SIDI + 3));
    }
    let loaded = Integrator::from_bytes(&integrator.saved());
    assert_eq!(integrator.run(&f), loaded.run(&f));
    assert_eq!((integrator.result(), integrator.saved()), (loaded.result(), loaded.saved()));
}

#[test]
fn checkpoints_follow_a_run_in_both_forms() {
    let folder = tempfile::tempdir().unwrap();
    for pulled in [false, true] {
        let (integrator, path) =
            (Integrator::with_tolerance(4, 1, 0.0, 1e-5), folder.path().join(pulled.to_string()));
        set_checkpoint(&integrator, &path, 0.0);
        let calls = AtomicU64::new(0);
        let checking = |x: &[f64], out: &mut [f64]| {
            let call = calls.fetch_add(1, Ordering::Relaxed);
            if call.is_multiple_of(1000) {
                let saved = Integrator::new(latqmc_integrator_free, loading(&path)).evaluations();
                assert!(saved <= call && call < saved + 512);
            }
            f(x, out);
        };
        ok(if pulled { integrator.pull(500, &checking) } else { integrator.run(&checking) });
        assert_eq!(fs::read(&path).unwrap(), integrator.saved());
    }
}

#[test]
fn a_checkpoint_that_cannot_be_written_stops_the_run_and_loses_nothing() {
    let (folder, expected) =
        (tempfile::tempdir().unwrap(), Integrator::with_tolerance(4, 1, 0.0, 1e-6));
    let (integrator, inner) =
        (Integrator::from_bytes(&expected.saved()), folder.path().join("inner"));
    set_checkpoint(&integrator, &inner.join("state"), 0.0);
    fails(integrator.run(&|_, _| unreachable!()), LATQMC_IO_ERROR, "inner");

    fs::create_dir(&inner).unwrap();
    let calls = AtomicU64::new(0);
    let status = integrator.resume(&|x, out| {
        if calls.fetch_add(1, Ordering::Relaxed) == 5000 {
            fs::remove_dir_all(&inner).unwrap();
        }
        f(x, out);
    });
    fails(status, LATQMC_IO_ERROR, "cannot write");
    ok(unsafe { latqmc_integrator_set_checkpoint(integrator.0, std::ptr::null(), 0.0) });
    assert!(integrator.evaluations() > 5000);
    ok(integrator.resume(&f));
    ok(expected.run(&f));
    assert_eq!(integrator.result(), expected.result());
}

#[test]
fn an_unknown_section_is_skipped_if_it_is_scratch_and_refused_if_not() {
    let integrator = Integrator::with_tolerance(2, 1, 0.0, 1e-3);
    ok(integrator.run(&f));
    let good = integrator.saved();
    let with_section = |name: &[u8; 16]| {
        let mut bytes = [&good[..good.len() - 8], name, &1u64.to_le_bytes(), &[7; 8]].concat();
        bytes[32..40].copy_from_slice(&(good.len() as u64 + 32).to_le_bytes());
        bytes.extend(u64::from(crc32fast::hash(&bytes)).to_le_bytes());
        bytes
    };
    assert_eq!(Integrator::from_bytes(&with_section(b"~later method 12")).saved(), good);
    let bytes = with_section(b"later setting\0\0\0");
    refuses(LATQMC_PARSE_ERROR, "\"later setting\"", |out| unsafe {
        latqmc_integrator_load_memory(bytes.as_ptr().cast(), bytes.len(), out)
    });
}

/// A job's integrator, and the calls that it makes of `g` before it is cut off at `limit`.
fn job(
    path: &Path,
    seed: u64,
    pulled: bool,
    limit: u64,
    g: fn(&[f64]) -> f64,
) -> (Integrator, u64) {
    let (integrator, calls) = (Integrator::with_tolerance(4, 1, 0.0, 1e-6), AtomicU64::new(0));
    ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
    set_checkpoint(&integrator, path, 1e6);
    let counting = |x: &[f64], out: &mut [f64]| {
        out[0] =
            if calls.fetch_add(1, Ordering::Relaxed) < limit || pulled { g(x) } else { CANCEL };
    };
    if pulled {
        ok(unsafe { latqmc_integrator_start(integrator.0) });
        integrator.pull_on(10, (limit / 10) as usize, &counting);
        ok(unsafe { latqmc_integrator_stop(integrator.0) });
    } else {
        integrator.run(&counting);
    }
    (integrator, calls.into_inner())
}

fn converged(integrator: &Integrator) -> bool {
    unsafe { latqmc_integrator_converged(integrator.0) == 1 }
}

#[test]
fn the_same_call_starts_a_job_or_goes_on_with_it() {
    let folder = tempfile::tempdir().unwrap();
    let whole = job(&folder.path().join("whole"), 0, false, u64::MAX, paper_function).0;
    for pulled in [false, true] {
        let path = folder.path().join(pulled.to_string());
        assert!(!converged(&job(&path, 0, pulled, 9000, paper_function).0));
        let saved = Integrator::new(latqmc_integrator_free, loading(&path));
        assert!(saved.evaluations() >= 8500 && !converged(&saved));

        let (again, calls) = job(&path, 0, pulled, u64::MAX, paper_function);
        assert_eq!((again.result(), again.warnings()), (whole.result(), 0));
        assert!(calls < whole.evaluations() - 8000);
        assert!(converged(&Integrator::new(latqmc_integrator_free, loading(&path))));
        // A finished run is done again.
        assert_eq!(job(&path, 0, pulled, u64::MAX, paper_function).1, whole.evaluations());
    }

    let path = folder.path().join("ranks");
    job(&path, 0, false, 9000, paper_function);
    let expected = whole.result();
    let ends = on_ranks(3, |rank| {
        let (integrator, calls) = (Integrator::with_tolerance(4, 1, 0.0, 1e-6), AtomicU64::new(0));
        set_checkpoint(&integrator, &path, 1e6);
        ok(rank.run(integrator.0, &|x, out| {
            calls.fetch_add(1, Ordering::Relaxed);
            f(x, out);
        }));
        assert_eq!(integrator.result(), expected);
        calls.into_inner()
    });
    assert!(ends.iter().sum::<u64>() < whole.evaluations() - 8000);
}

#[test]
fn another_unfinished_run_is_set_aside() {
    for pulled in [false, true] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("state");
        let others = [
            (1, paper_function as fn(&[f64]) -> f64, paper_integral(4)),
            (0, |x| x[0] * x[1], 0.25),
        ];
        for (number, (seed, g, exact)) in (1..).zip(others) {
            job(&path, 0, pulled, 9000, paper_function);
            let (before, other) =
                (fs::read(&path).unwrap(), job(&path, seed, pulled, u64::MAX, g).0);
            other.assert_covers(exact);
            assert_eq!(other.warnings(), LATQMC_WARN_SET_ASIDE);
            assert_eq!(fs::read(folder.path().join(format!("state.{number}"))).unwrap(), before);
        }
    }
}

#[test]
fn a_changed_integrand_is_noticed_and_a_noisy_one_is_not() {
    let draws = AtomicU64::new(0);
    let noisy = |x: &[f64], out: &mut [f64]| {
        out[0] = x[0] + 0.01 * random_shift(draws.fetch_add(1, Ordering::Relaxed), 0, 1)[0]
    };
    let cases: [(Function, Function, u32); 3] = [
        (&f, &|x, out| out[0] = 1.000001 * paper_function(x), LATQMC_WARN_CHANGED),
        (&noisy, &noisy, 0),
        (&noisy, &f, LATQMC_WARN_CHANGED),
    ];
    for (before, after, warning) in cases {
        let integrator = Integrator::with_tolerance(2, 1, 0.0, 1e-3);
        ok(integrator.run(before));
        let [called, pulled] = [0; 2].map(|_| Integrator::from_bytes(&integrator.saved()));
        ok(called.resume(after));
        ok(unsafe { latqmc_integrator_resume_pull(pulled.0) });
        ok(pulled.pull_on(5, usize::MAX, after).unwrap());
        assert_eq!([called.warnings(), pulled.warnings()], [warning; 2]);
        assert_eq!(pulled.evaluations(), integrator.evaluations());
    }
}
