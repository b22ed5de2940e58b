//! Saved integrators: checkpoints, files that are not whole, and files from releases.

use crate::support::integration::Integrator;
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
        bytes[place] ^= 2;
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

/// Each is the paper's integral in 5 dimensions, to 1e-8, stopped after so many evaluations.
#[test]
fn files_of_format_1_open_whole_and_go_on() {
    let files: [(&[u8], u64); 2] = [
        (include_bytes!("../data/released/plain-1.latqmc"), 9000),
        (include_bytes!("../data/released/tuning-1.latqmc"), 9000),
    ];
    for (bytes, evaluations) in files {
        let (integrator, calls) = (Integrator::from_bytes(bytes), AtomicU64::new(evaluations));
        assert_eq!((integrator.evaluations(), &integrator.saved()[..]), (evaluations, bytes));
        integrator.assert_covers(paper_integral(5));
        ok(integrator.resume(&|x, out| {
            calls.fetch_add(1, Ordering::Relaxed);
            f(x, out);
        }));
        assert!(calls.into_inner() < integrator.evaluations() + 256);
        assert_close(integrator.result()[0].0, paper_integral(5), 1e-8);
    }
}
