//! Normal and t probabilities.

use super::boundary::{guard, handle, input, optional};
use super::{latqmc_integrator, latqmc_status};
use crate::measure::check_covariance_size;
use crate::probability::Question;
use crate::progress::Progress;

/// Finds `P(lower <= X <= upper)` for a normal vector of the integrator's dimension. Read it as any
/// result, or by `latqmc_integrator_log_result` where it may be too small for a double.
///
/// Limits may be infinite, as they are where `lower` or `upper` is NULL. An empty box gives 0. `mean` and
/// `covariance` are as for `latqmc_sampler_set_covariance`. With limits on at most two variables the
/// result is exact to rounding, and takes no evaluations.
///
/// The integrator has one output. Its tolerance, budget, least evaluations, seed, confidence, shifts,
/// progress and time limit apply; in the tails, set the absolute tolerance to 0. The pool is always used.
/// The run takes the place of any earlier one, and cannot be resumed.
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

/// The same for Student's t: `location` plus a normal vector with the covariance `scale`, over the root
/// of a chi-squared variable divided by `freedom`. That is any positive number, and infinity gives the
/// normal distribution. No dimension is exact.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_run_student_probability(
    integrator: *mut latqmc_integrator,
    freedom: f64,
    lower: *const f64,
    upper: *const f64,
    location: *const f64,
    scale: *const f64,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let (state, dim) = (&mut *integrator.take()?, integrator.dim);
        check_covariance_size(dim)?;
        let question = Question {
            freedom,
            limits: [optional(lower, dim, "lower")?, optional(upper, dim, "upper")?],
            mean: optional(location, dim, "mean")?,
            covariance: input(scale, dim * dim, "covariance")?,
        };
        let way = question.prepare(&state.settings)?;
        (state.engine, state.pull, state.is_loaded) = (None, None, false);
        let reporter = state.reporter;
        let goes_on = |fraction| reporter.goes_on(fraction);
        way.follow(&state.settings, &integrator.report, Progress::new(&goes_on))
    })
}
