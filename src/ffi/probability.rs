//! Normal and t probabilities.

use super::boundary::{input, optional};
use super::integrator::change;
use super::{LATQMC_OK, latqmc_integrator, latqmc_integrator_run, latqmc_status};
use crate::integrate::Settings;
use crate::measure::check_covariance_size;
use crate::memory;
use crate::probability::{Probability, Question};
use std::ptr::null_mut;

/// Makes `P(lower <= X <= upper)` the problem, for a normal vector of the integrator's dimension. Run it with
/// `f` NULL; it resumes, saves and shares its work as an integral does. Read it as any result, or by
/// `latqmc_integrator_log_result` where it may be too small for a double. A new domain, a run with an
/// integrand or the pull form discards it.
///
/// Limits may be infinite, as they are where `lower` or `upper` is NULL. An empty box gives 0. `mean` and
/// `covariance` are as for `latqmc_sampler_set_covariance`. With limits on at most two variables the
/// result is exact to rounding, and takes no evaluations.
///
/// The integrator has one output. Its tolerance, budget, least evaluations, seed, confidence, shifts,
/// progress, time limit and checkpoint apply; in the tails, set the absolute tolerance to 0. The pool is
/// always used. Near 1, the logarithm keeps the digits of `1 - P`, and a relative tolerance holds that to
/// 1% too, or to itself if it is larger.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_normal_probability(
    integrator: *mut latqmc_integrator,
    lower: *const f64,
    upper: *const f64,
    mean: *const f64,
    covariance: *const f64,
) -> latqmc_status {
    latqmc_integrator_set_student_probability(
        integrator,
        f64::INFINITY,
        lower,
        upper,
        mean,
        covariance,
    )
}

/// The same for Student's t: `location` plus a normal vector with the covariance `scale`, over the root
/// of a chi-squared variable divided by `freedom`. That is any positive number, and infinity gives the
/// normal distribution. No dimension is exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_student_probability(
    integrator: *mut latqmc_integrator,
    freedom: f64,
    lower: *const f64,
    upper: *const f64,
    location: *const f64,
    scale: *const f64,
) -> latqmc_status {
    change(integrator, |Settings { problem, .. }| {
        let dim = problem.variables;
        check_covariance_size(dim)?;
        let copy = |list, name| optional(list, dim, name)?.map(memory::copy).transpose();
        let question = Question {
            freedom,
            limits: [copy(lower, "lower")?, copy(upper, "upper")?],
            mean: copy(location, "mean")?,
            covariance: memory::copy(input(scale, dim * dim, "covariance")?)?,
        };
        problem.set_probability(|| Probability::new(question, dim))
    })
}

/// Sets a normal probability and runs it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_run_normal_probability(
    integrator: *mut latqmc_integrator,
    lower: *const f64,
    upper: *const f64,
    mean: *const f64,
    covariance: *const f64,
) -> latqmc_status {
    latqmc_integrator_run_student_probability(
        integrator,
        f64::INFINITY,
        lower,
        upper,
        mean,
        covariance,
    )
}

/// Sets a t probability and runs it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_run_student_probability(
    integrator: *mut latqmc_integrator,
    freedom: f64,
    lower: *const f64,
    upper: *const f64,
    location: *const f64,
    scale: *const f64,
) -> latqmc_status {
    match latqmc_integrator_set_student_probability(
        integrator, freedom, lower, upper, location, scale,
    ) {
        LATQMC_OK => latqmc_integrator_run(integrator, None, null_mut()),
        failure => failure,
    }
}
