//! Reading what an integrator has found.

use super::boundary::{guard, handle, output, property};
use super::{latqmc_integrator, latqmc_status};
use crate::integrate::{End, warning};
use std::ffi::c_char;

/// Warning: every value of every output was the same, or one output was 0 at every point.
pub const LATQMC_WARN_CONSTANT: u32 = 1;
/// Warning: a few points carry the integral, so a peak or a rare event has only been grazed.
pub const LATQMC_WARN_FEW_POINTS: u32 = 2;
/// Warning: the largest values keep growing, and the error has been widened for that.
pub const LATQMC_WARN_GROWING: u32 = 4;
/// Warning: a jump in the integrand keeps the error above the tolerance.
pub const LATQMC_WARN_JUMP: u32 = 8;
/// Warning: part of the integral lies nearer to a limit or a pole than doubles can resolve.
pub const LATQMC_WARN_BOUNDARY: u32 = 16;
/// Warning: the integrand oscillates without end towards a limit.
pub const LATQMC_WARN_OSCILLATING: u32 = 32;
/// Warning: a peak, a layer or a tail has been found that the points do not reach.
pub const LATQMC_WARN_UNREACHED: u32 = 64;
/// Warning: a loaded run was resumed with another integrand.
pub const LATQMC_WARN_CHANGED: u32 = 128;
/// Warning: the checkpoint file held another unfinished run, and has been renamed.
pub const LATQMC_WARN_SET_ASIDE: u32 = 256;

/// Writes each output's value and its error at the set confidence. `len` is the length of each
/// buffer, and `errors` may be NULL. Until a run completes its first estimate, values are NaN and
/// errors are infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_result(
    integrator: *const latqmc_integrator,
    values: *mut f64,
    errors: *mut f64,
    len: usize,
) -> latqmc_status {
    read(integrator, values, errors, len, false)
}

/// The same for the natural logarithm of each value. That of a probability holds below the smallest double
/// too. The error is infinite where the value might be 0 or less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_log_result(
    integrator: *const latqmc_integrator,
    values: *mut f64,
    errors: *mut f64,
    len: usize,
) -> latqmc_status {
    read(integrator, values, errors, len, true)
}

unsafe fn read(
    integrator: *const latqmc_integrator,
    values: *mut f64,
    errors: *mut f64,
    len: usize,
    as_logs: bool,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let outputs = integrator.outputs;
        let values = output(values, len, outputs, "values")?;
        integrator.report.read(
            values,
            output(errors, len, if errors.is_null() { 0 } else { outputs }, "errors")?,
            as_logs,
        )
    })
}

/// The number of points at which the latest run has evaluated the integrand, over all ranks.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_evaluations(
    integrator: *const latqmc_integrator,
) -> u64 {
    property(integrator, |integrator| integrator.report.evaluations())
}

/// 1 if the latest run, loaded or not, has ended with `LATQMC_OK`; otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_converged(integrator: *const latqmc_integrator) -> i32 {
    property(integrator, |integrator| (integrator.report.end() == End::Converged).into())
}

/// A `LATQMC_WARN_` bit for each reason to doubt the latest result, whatever its status; 0 for none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_warnings(integrator: *const latqmc_integrator) -> u32 {
    property(integrator, |integrator| integrator.report.warnings())
}

/// What the lowest bit of `warnings` means, and what to try. The text is static, and empty if that
/// is no `LATQMC_WARN_` bit.
#[unsafe(no_mangle)]
pub extern "C" fn latqmc_warning_text(warnings: u32) -> *const c_char {
    warning::text(warnings).as_ptr()
}

/// The number of shifts that the latest result is the mean of; 0 before the first estimate. A run
/// that reaches its budget may use fewer than were set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_shifts_used(
    integrator: *const latqmc_integrator,
) -> u32 {
    property(integrator, |integrator| integrator.report.shifts() as u32)
}

/// Writes the estimate of output `k` under shift `s` to `estimates[s * outputs + k]`, for each of
/// `latqmc_integrator_shifts_used` shifts. They are independent, so their spread gives the error of
/// a ratio, or of any other function of the outputs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_shift_estimates(
    integrator: *const latqmc_integrator,
    estimates: *mut f64,
    len: usize,
) -> latqmc_status {
    guard(|| {
        let report = &handle(integrator, "integrator")?.report;
        report.read_shifts(|needed| output(estimates, len, needed, "estimates"))
    })
}
