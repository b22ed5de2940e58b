//! Saved integrators: checkpoints, and files that are not whole.

use crate::support::integration::Integrator;
use crate::support::reference::paper_function;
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
