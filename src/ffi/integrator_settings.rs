//! The setters of the table of settings. Generated from it by `make settings`.

use super::integrator::change;
use super::{latqmc_integrator, latqmc_status};
use crate::integrate::table;

/// The most points at which a run evaluates the integrand; 2^26 by default. Each refinement doubles
/// the count, so a run can end with almost half of it unused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_budget(
    integrator: *mut latqmc_integrator,
    max_evaluations: u64,
) -> latqmc_status {
    change(integrator, |settings| table::budget(settings, max_evaluations))
}

/// A run goes on until its estimate rests on this many points, even if it meets the tolerance sooner;
/// 0 by default. Raise it where a narrow peak may hide. The budget has the last word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_min_evaluations(
    integrator: *mut latqmc_integrator,
    min_evaluations: u64,
) -> latqmc_status {
    change(integrator, |settings| table::min_evaluations(settings, min_evaluations))
}

/// The seed of the random shifts; 0 by default. In C, shift `k` is
/// `latqmc_random_shift(seed, k, ...)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_seed(
    integrator: *mut latqmc_integrator,
    seed: u64,
) -> latqmc_status {
    change(integrator, |settings| table::seed(settings, seed))
}

/// The probability, strictly between 0 and 1, with which a reported error is meant to cover the
/// true one; 0.99 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_confidence(
    integrator: *mut latqmc_integrator,
    confidence: f64,
) -> latqmc_status {
    change(integrator, |settings| table::confidence(settings, confidence))
}

/// Ends each run or resumption soon after `seconds`, but not before it has finished a block of points;
/// infinity by default. In the pull form the time counts from the start or the resumption. In C, the
/// status is then `LATQMC_TIMED_OUT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_time_limit(
    integrator: *mut latqmc_integrator,
    seconds: f64,
) -> latqmc_status {
    change(integrator, |settings| table::time_limit(settings, seconds))
}

/// If `enabled` is non-zero, the integrand is called from the library's worker threads too, several
/// at a time, so it must be thread-safe. By default it runs on the calling thread only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_workers(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    change(integrator, |settings| table::workers(settings, enabled != 0))
}

/// If `enabled` is non-zero, as it is by default, a run probes for jumps, peaks, thin layers and
/// divergence before it claims an error. The probes, usually a few hundred, count against the budget,
/// and are the only points that are not evenly distributed. There are none on the caller's own lattice,
/// or without tuning when both tolerances are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_probes(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    change(integrator, |settings| table::probes(settings, enabled != 0))
}

/// The number of random shifts; 16 by default. With one, the error is infinite. Limits: 2^16, and
/// `shifts * max(dim, outputs) <= 2^28`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_shifts(
    integrator: *mut latqmc_integrator,
    shifts: u32,
) -> latqmc_status {
    change(integrator, |settings| table::shifts(settings, shifts))
}

/// If `enabled` is non-zero, a run that has far to go first spends part of its budget on choosing a
/// transform, a map on each axis and an order of the variables. Its points are then not evenly
/// distributed. The estimate stays unbiased, and its error is checked as usual. A transform or a number
/// of shifts that was set is kept, and there is no tuning on the caller's own lattice. Off by default,
/// except under the preset for integrals.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_adaptive(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    change(integrator, |settings| table::adaptive(settings, enabled != 0))
}

/// If `enabled` is non-zero, an adaptive run takes over what the latest one chose by tuning, and tunes
/// only if there is no such choice. That suits a scan over similar integrands; turn it off for a run
/// when their peaks have moved.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_keep_tuning(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    change(integrator, |settings| table::keep_tuning(settings, enabled != 0))
}

/// The evenly spread points that an adaptive run looks at, and that must agree with its answer; 4096 by
/// default. More find narrower peaks, and with 0 it takes only what its error needs. The least number of
/// evaluations raises it, and it takes at most half of the budget.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_exploration(
    integrator: *mut latqmc_integrator,
    points: u64,
) -> latqmc_status {
    change(integrator, |settings| table::exploration(settings, points))
}

/// If `enabled` is non-zero, the points come with weights. The sum of weight times value, over the
/// number of weights that are not 0, estimates the integral, and the same sum over a bin of a histogram
/// estimates that bin. Probes and points for tuning have the weight 0. In C, each block of points is
/// followed by their weights, in the callback and the pull form: that of point `i` is
/// `points[count * dim + i]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_point_weights(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    change(integrator, |settings| table::point_weights(settings, enabled != 0))
}
