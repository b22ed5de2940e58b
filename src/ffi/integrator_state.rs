//! Saving and loading an integrator, and the settings of a long run.

use super::boundary::{compute, construct, guard, handle, input, output, path_at};
use super::integrator::{State, change};
use super::{latqmc_integrator, latqmc_status};
use crate::error::Result;
use crate::integrate::state::{self, Loaded, Snapshot};
use crate::integrate::{Auto, Effect, table};
use crate::memory;
use std::ffi::c_char;

unsafe fn with_snapshot<T>(
    integrator: *const latqmc_integrator,
    body: impl FnOnce(Snapshot<Auto>) -> Result<T>,
) -> Result<T> {
    let integrator = handle(integrator, "integrator")?;
    let State { settings, engine, .. } = &*integrator.take()?;
    body(Snapshot { job: &settings.job(), report: &integrator.report, engine: engine.as_ref() })
}

fn revive((settings, report, engine): Loaded<Auto>) -> latqmc_integrator {
    latqmc_integrator::new(State { engine, is_loaded: true, ..State::new(settings) }, report)
}

/// Saves the settings, the result and all that `latqmc_integrator_resume` needs, at any time but from a
/// callback. The progress callback, the time limit and the checkpoint setting belong to the job, and are
/// left out. The file is the same on every platform, and is replaced as by `latqmc_lattice_save`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_save(
    integrator: *const latqmc_integrator,
    path: *const c_char,
) -> latqmc_status {
    guard(|| with_snapshot(integrator, |snapshot| snapshot.save(path_at(path)?)))
}

/// Writes the bytes that `latqmc_integrator_save` would, and their number to `*len`. With `out` NULL
/// and `out_len == 0`, only `*len` is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_save_memory(
    integrator: *const latqmc_integrator,
    out: *mut c_char,
    out_len: usize,
    len: *mut usize,
) -> latqmc_status {
    compute(len, "len", || {
        with_snapshot(integrator, |snapshot| {
            let len = snapshot.len();
            if out_len > 0 || !out.is_null() {
                let mut bytes = output(out.cast::<u8>(), out_len, len, "out")?;
                snapshot.write(&mut bytes).expect("the bytes were counted");
            }
            Ok(len)
        })
    })
}

/// An integrator with the settings and the state of a saved one. In the pull form it goes on at its
/// next `latqmc_integrator_ask` or `latqmc_integrator_tell`. A file that is cut, changed, foreign or
/// from a newer release gets `LATQMC_PARSE_ERROR`, and one that is missing `LATQMC_IO_ERROR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_load(
    path: *const c_char,
    out: *mut *mut latqmc_integrator,
) -> latqmc_status {
    construct(out, || state::load(path_at(path)?).map(revive))
}

/// Like `latqmc_integrator_load`, from the `len` bytes of a file's contents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_load_memory(
    data: *const c_char,
    len: usize,
    out: *mut *mut latqmc_integrator,
) -> latqmc_status {
    construct(out, || state::parse(len, |len| input(data.cast(), len, "data")).map(revive))
}

/// Saves to `path` about every `seconds` seconds of a run, and when it stops; NULL turns that off. Of
/// several ranks, rank 0 does. If a save fails, the run stops with `LATQMC_IO_ERROR` and can be resumed,
/// and the file stays as it was.
///
/// A run that would start afresh goes on from the file instead, if that holds an unfinished run with the
/// same integrand, the same settings and no larger budget. Any other run that was cut off is kept under the
/// path with `.1`, `.2` and so on added, and the result has `LATQMC_WARN_SET_ASIDE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_checkpoint(
    integrator: *mut latqmc_integrator,
    path: *const c_char,
    seconds: f64,
) -> latqmc_status {
    change(integrator, |settings| {
        table::check_seconds(settings, seconds)?;
        let path = (!path.is_null()).then(|| memory::copy_path(path_at(path)?)).transpose()?;
        settings.checkpoint = path.map(|path| (path, seconds));
        Ok(Effect::Unsaved)
    })
}
