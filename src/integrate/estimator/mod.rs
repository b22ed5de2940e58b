//! From the means that a method has found to the answer that the caller reads.

mod standing;

pub use standing::{Standing, excess};

use super::evidence::verdict::Judgement;
use super::evidence::warning;
use super::settings::Job;
use crate::error::Result;
use crate::memory;

#[derive(Clone, Copy)]
pub enum Estimator {
    /// Each output's mean, times a volume.
    Integral { volume: f64 },
    /// One mean, in a unit with this logarithm, so that it can lie below the smallest double. It is the
    /// probability, or else its complement.
    Probability { unit: f64, is_complement: bool },
}

#[derive(Default)]
pub struct Estimates {
    /// Each output's value and error. Empty before the first run.
    pub outputs: Vec<[f64; 2]>,
    /// For each shift that counts, each output's estimate.
    pub by_shift: Vec<f64>,
    pub warnings: u32,
    /// That of a probability, with its error.
    pub logarithm: Option<[f64; 2]>,
}

/// The logarithm of a value, and how far the truth's may be from that.
pub fn logarithm([value, error]: [f64; 2]) -> [f64; 2] {
    let share = if error == 0.0 { 0.0 } else { error / value };
    [
        libm::log(value),
        if (0.0..1.0).contains(&share) { -libm::log1p(-share) } else { f64::INFINITY },
    ]
}

/// Adds what is known of the integrand of `1 - P`. It has no peak to miss, but it can be flat apart from
/// dips, about a unit deep, that all `points` have missed. Their total has a bound.
fn reviewed(job: &Job, judgement: Judgement, points: u64) -> Judgement {
    let Some(dips) = job.complement else { return judgement };
    let missed = -libm::log1p(-job.goal.confidence) / points as f64;
    let error = libm::hypot(judgement.error, dips.min(missed));
    Judgement { error, warnings: 0, constant: false, ..judgement }
}

impl Estimates {
    /// The answer if that is known, and otherwise NaN.
    pub fn before_a_run(job: &Job) -> Result<Self> {
        let (mut first, mut logarithm) = ([f64::NAN, f64::INFINITY], None);
        if let Some([log, error]) = job.known {
            let rounding = |log: f64| 4.0 * f64::EPSILON * (4.0 - log);
            // Near 0, the logarithm has the relative digits of the complement.
            let size = (-log).clamp(f64::MIN_POSITIVE, 1.0);
            let near_one = 4.0 * size * rounding(libm::log(size));
            let rounding = match log.is_finite() {
                true => rounding(log).min(if size < 1.0 { near_one } else { f64::MAX }),
                false => 0.0,
            };
            first = [1.0, rounding.max(2.0 * f64::EPSILON)].map(|share| share * libm::exp(log));
            logarithm = Some([log, error + rounding]);
        }
        Ok(Self { outputs: memory::filled(job.outputs, first)?, logarithm, ..Self::default() })
    }
}

impl Estimator {
    pub fn of(job: &Job) -> Self {
        match job.unit {
            Some(unit) => Self::Probability { unit, is_complement: job.complement.is_some() },
            None => Self::Integral { volume: job.domain.volume() },
        }
    }

    /// The factor from a mean to the quantity that is held to the tolerance.
    fn scale(self) -> f64 {
        match self {
            Self::Integral { volume } => volume,
            Self::Probability { .. } => 1.0,
        }
    }

    /// Such a quantity as the caller is to read it.
    fn plain(self, value: f64) -> f64 {
        match self {
            Self::Integral { .. } => value,
            Self::Probability { unit, .. } => libm::exp(libm::log(value) + unit),
        }
    }

    /// The warnings that are not worth a word once the tolerance is met. The error allows in full for a
    /// jump, for what the record knows, and for growth unless that leads to a pole.
    fn harmless(self, has_pole: bool) -> u32 {
        let is_bounded = !has_pole || matches!(self, Self::Probability { .. });
        warning::JUMP
            | warning::UNREACHED
            | warning::OSCILLATING
            | if is_bounded { warning::GROWING } else { 0 }
    }

    /// Makes scaled means the answer.
    fn finish(self, estimates: &mut Estimates) {
        let Self::Probability { unit, is_complement } = self else { return };
        let [value, error] = estimates.outputs[0];
        // The weights' logarithms are rounded too.
        let error = error + 8.0 * f64::EPSILON * unit.abs() * value;
        let (mean, spread) = (self.plain(value).min(1.0), self.plain(error));
        let (output, log) = if is_complement {
            let log_error = logarithm([1.0 - mean, spread])[1];
            ([1.0 - mean, spread + 0.25 * f64::EPSILON], [libm::log1p(-mean), log_error])
        } else {
            let [log, log_error] = logarithm([value, error]);
            ([mean, spread], [(log + unit).min(0.0), log_error])
        };
        (estimates.outputs[0], estimates.logarithm) = (output, Some(log));
        for estimate in &mut estimates.by_shift {
            let mean = self.plain(*estimate);
            *estimate = if is_complement { 1.0 - mean } else { mean };
        }
    }
}
