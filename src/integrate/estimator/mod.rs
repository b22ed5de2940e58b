//! From the means that a method has found to the answer that the caller reads.

mod standing;

pub use standing::{Standing, excess};

use super::evidence::warning;
use super::settings::Job;
use crate::error::Result;
use crate::memory;

#[derive(Clone, Copy)]
pub enum Estimator {
    /// Each output's mean, times a volume.
    Integral { volume: f64 },
    /// One mean, in a unit with this logarithm, so that it can lie below the smallest double.
    Probability { unit: f64 },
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

impl Estimates {
    /// The answer if that is known, and otherwise NaN.
    pub fn before_a_run(job: &Job) -> Result<Self> {
        let (mut first, mut logarithm) = ([f64::NAN, f64::INFINITY], None);
        if let Some([log, error]) = job.known {
            let rounding = if log.is_finite() { 4.0 * f64::EPSILON * (4.0 - log) } else { 0.0 };
            first = [1.0, rounding].map(|share| share * libm::exp(log));
            logarithm = Some([log, error + rounding]);
        }
        Ok(Self { outputs: memory::filled(job.outputs, first)?, logarithm, ..Self::default() })
    }
}

impl Estimator {
    pub fn of(job: &Job) -> Self {
        match job.unit {
            Some(unit) => Self::Probability { unit },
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
            Self::Probability { unit } => libm::exp(libm::log(value) + unit),
        }
    }

    /// The warnings that are not worth a word once the tolerance is met. The error allows for a jump in
    /// full, and a probability's integrand is bounded.
    fn harmless(self) -> u32 {
        match self {
            Self::Integral { .. } => warning::JUMP,
            Self::Probability { .. } => warning::JUMP | warning::GROWING,
        }
    }

    /// Makes scaled means the answer.
    fn finish(self, estimates: &mut Estimates) {
        let Self::Probability { unit } = self else { return };
        let [value, error] = estimates.outputs[0];
        // The weights' logarithms are rounded too.
        let error = error + 8.0 * f64::EPSILON * unit.abs() * value;
        let [log, log_error] = logarithm([value, error]);
        estimates.logarithm = Some([(log + unit).min(0.0), log_error]);
        estimates.outputs[0] = [self.plain(value).min(1.0), self.plain(error)];
        estimates.by_shift.iter_mut().for_each(|estimate| *estimate = self.plain(*estimate));
    }
}
