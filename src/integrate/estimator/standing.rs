//! How the outputs stand against the tolerance, taken together.

use super::{Estimates, Estimator};
use crate::error::{Result, ensure};
use crate::integrate::evidence::verdict::Judgement;
use crate::integrate::evidence::warning;
use crate::integrate::settings::Job;
use crate::memory;

/// The excess of an error that cannot be trusted: enough to start tuning.
const DOUBTFUL_EXCESS: f64 = 100.0;

/// The points after which a run has tried in earnest.
const FAIR_ATTEMPT: u64 = 1 << 15;

/// An error this many times what doubles allow is not due to them.
const ABOVE_LIMIT: f64 = 1000.0;

/// An error over the allowed one. Where none is allowed, errors compare by their share of `mass`, the
/// integral of the integrand's size.
pub fn excess(error: f64, allowed: f64, mass: f64) -> f64 {
    const FINER_THAN_ROUNDING: f64 = 1e30;
    (error / allowed).min(error / mass * FINER_THAN_ROUNDING)
}

/// An output that has not met the tolerance.
#[derive(Clone, Copy)]
pub struct Shortfall {
    pub output: usize,
    pub error: f64,
    pub allowed: f64,
    warnings: u32,
    /// Whether it will do when the budget has ended, and whether more points could not mend it. Either
    /// then holds for all others too.
    is_excused: bool,
    pub is_hopeless: bool,
}

pub struct Standing {
    pub estimates: Estimates,
    /// The first one that fails the run.
    pub shortfall: Option<Shortfall>,
    /// Whether every value of every output has been the same.
    pub constant: bool,
    /// Whether that value is 0.
    pub unseen: bool,
    /// Whether earlier points show that the latest have missed something.
    pub is_refuted: bool,
    /// The greatest relative error that misses the tolerance by the shifts' scatter alone; otherwise NaN.
    pub scatter: f64,
    /// Each output's error over the allowed one.
    pub excesses: Vec<f64>,
}

/// The error that an output may have. One that cannot be told from 0 may be judged by `mass`, the
/// integral of its size, but only after a fair attempt to tell.
fn allowed(job: &Job, [value, error, mass]: [f64; 3], points: u64) -> f64 {
    const ROUNDING: f64 = 1e-12;
    if job.tolerance.is_none_or(|tolerance| !tolerance.cancelling)
        || value.abs() > error.max(ROUNDING * mass)
    {
        return job.allowed(value);
    }
    let share = if points >= FAIR_ATTEMPT { 1.0 } else { 1e-3 };
    job.allowed(value).max(share * job.allowed(mass))
}

impl Standing {
    /// `judge` gives its argument each output in turn: the judgement on its mean, which rests on so many
    /// `points`, and its independent estimates under so many `shifts`.
    pub fn new(
        job: &Job,
        points: u64,
        shifts: usize,
        judge: impl FnOnce(&mut dyn FnMut(Judgement, &[f64])) -> Result<()>,
    ) -> Result<Self> {
        let (outputs, estimator) = (job.outputs, Estimator::of(job));
        let mut estimates = Estimates {
            outputs: memory::with_capacity(outputs)?,
            by_shift: memory::filled(shifts * outputs, 0.0)?,
            ..Estimates::default()
        };
        let (mut shortfall, mut constant, mut is_refuted) = (None::<Shortfall>, true, false);
        let (mut excesses, scale) = (memory::with_capacity(outputs)?, estimator.scale());
        let mut scatter = f64::NAN;
        judge(&mut |judgement, means| {
            let judgement = super::reviewed(job, judgement, points);
            let (value, error) = (judgement.value * scale, judgement.error * scale.abs());
            let output = estimates.outputs.len();
            estimates.outputs.push([value, error]);
            let column = estimates.by_shift[output..].iter_mut().step_by(outputs);
            column.zip(means).for_each(|(estimate, mean)| *estimate = mean * scale);

            let (mass, mut warnings) = (judgement.mass * scale.abs(), judgement.warnings);
            let allowed = allowed(job, [value, error, mass], points);
            let doubtful = !judgement.is_credible() && allowed < f64::INFINITY;
            let least = if doubtful { DOUBTFUL_EXCESS } else { 0.0 };
            excesses.push(if error > 0.0 { excess(error, allowed, mass) } else { 0.0 }.max(least));
            if allowed == f64::INFINITY || error <= allowed && judgement.is_credible() {
                warnings &= !estimator.harmless(judgement.has_pole);
            } else {
                let (limit, cause) = (judgement.limit.0 * scale.abs(), judgement.limit.1);
                // It waits until the limit is much of the error, so that the value is as good as can be.
                let nearness = if points >= FAIR_ATTEMPT && cause != 0 { 32.0 } else { 4.0 };
                let is_hopeless = !job.is_exacting()
                    && limit > allowed.max(job.allowed((value.abs() + error).min(2.0 * mass)))
                    && (error <= nearness * limit || cause == warning::OSCILLATING);
                warnings = if is_hopeless { cause } else { warnings };
                if warnings == 0 && error > ABOVE_LIMIT * limit && error.is_finite() {
                    scatter = scatter.max(error / mass);
                }
                let is_excused = judgement.is_credible()
                    && job.tolerance.is_some_and(|tolerance| error < tolerance.at_the_end);
                let [error, allowed] = [error, allowed].map(|size| estimator.plain(size));
                let own = Shortfall { output, error, allowed, warnings, is_excused, is_hopeless };
                shortfall = Some(own.follow(shortfall));
            }
            let never_seen = judgement.constant && judgement.value == 0.0;
            estimates.warnings |= warnings | if never_seen { warning::CONSTANT } else { 0 };
            constant &= judgement.constant;
            is_refuted |= judgement.is_refuted && error > allowed;
        })?;
        estimates.warnings |= if constant { warning::CONSTANT } else { 0 };
        let overflow = estimates.outputs.iter().position(|[value, _]| !value.is_finite());
        ensure!(
            overflow.is_none(),
            NotFinite,
            "the integral of output {} overflows; rescale the integrand",
            overflow.unwrap_or(0)
        );
        let unseen = constant && estimates.outputs.iter().all(|[value, _]| *value == 0.0);
        estimator.finish(&mut estimates);
        Ok(Self { estimates, shortfall, constant, unseen, is_refuted, scatter, excesses })
    }
}

impl Shortfall {
    /// Stands for the outputs before it too.
    fn follow(self, first: Option<Self>) -> Self {
        let Some(first) = first else { return self };
        let shown =
            if (!self.is_excused, !self.is_hopeless) > (!first.is_excused, !first.is_hopeless) {
                self
            } else {
                first
            };
        Self { is_hopeless: first.is_hopeless && self.is_hopeless, ..shown }
    }

    /// The outcome of a run that has to end here.
    pub fn explain(self, job: &Job, evaluations: u64) -> Result<()> {
        let Self { output, error, allowed, warnings, is_excused, is_hopeless } = self;
        let end = match job.lattice {
            Some(_) => "the given lattice ended",
            None if is_hopeless => "the run could not improve, and stopped within its budget",
            None => "the budget ended",
        };
        let advice = match warning::text(warnings).to_str().unwrap_or_default() {
            "" if is_hopeless => "that is the rounding of doubles; loosen the tolerance",
            advice => advice,
        };
        let side = if error > allowed { "above" } else { "not to be trusted though within" };
        let pause = if advice.is_empty() { "" } else { ": " };
        ensure!(
            is_excused,
            NotConverged,
            "{end} after {evaluations} evaluations, with an error of {error:.2e} in output {output}, {side} the {allowed:.2e} allowed{pause}{advice}"
        );
        Ok(())
    }
}
