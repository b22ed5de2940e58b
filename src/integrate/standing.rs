//! How the outputs stand against the tolerance, taken together.

use super::report::{Estimates, Report};
use super::series::Series;
use super::settings::Settings;
use super::verdict::Finding;
use super::warning;
use crate::error::{Error, Result, ensure, error};
use crate::memory;
use crate::parallel::lock;

/// An output that has not met the tolerance.
#[derive(Clone, Copy)]
pub struct Shortfall {
    pub output: usize,
    pub error: f64,
    pub allowed: f64,
    warnings: u32,
}

pub struct Standing {
    estimates: Estimates,
    /// The first one.
    pub shortfall: Option<Shortfall>,
    /// Whether every value of every output has been the same.
    pub constant: bool,
}

impl Standing {
    pub fn new(
        settings: &Settings,
        series: &mut Series,
        finding: impl Fn(usize) -> Option<Finding>,
    ) -> Result<Self> {
        let (outputs, volume) = (settings.outputs, settings.volume);
        let mut estimates = Estimates {
            outputs: memory::with_capacity(outputs)?,
            by_shift: memory::filled(series.counted_shifts() * outputs, 0.0)?,
            warnings: 0,
        };
        let (mut shortfall, mut constant) = (None, true);
        series.judge(settings, finding, |output, judgement, means| {
            let (value, error) = (judgement.value * volume, judgement.error * volume.abs());
            estimates.outputs.push([value, error]);
            let column = estimates.by_shift[output..].iter_mut().step_by(outputs);
            column.zip(means).for_each(|(estimate, mean)| *estimate = mean * volume);

            let (allowed, mut warnings) = (settings.allowed(value), judgement.warnings);
            if allowed == f64::INFINITY || error <= allowed && judgement.is_credible() {
                // The error allows for a jump in full, so one is worth a word only if it is in the way.
                warnings &= !warning::JUMP;
            } else {
                shortfall = shortfall.or(Some(Shortfall { output, error, allowed, warnings }));
            }
            let never_seen = judgement.constant && judgement.value == 0.0;
            estimates.warnings |= warnings | if never_seen { warning::CONSTANT } else { 0 };
            constant &= judgement.constant;
        })?;
        estimates.warnings |= if constant { warning::CONSTANT } else { 0 };
        let overflow = estimates.outputs.iter().position(|[value, _]| !value.is_finite());
        ensure!(
            overflow.is_none(),
            NotFinite,
            "the integral of output {} overflows; rescale the integrand",
            overflow.unwrap_or(0)
        );
        Ok(Self { estimates, shortfall, constant })
    }

    pub fn publish(&mut self, report: &Report) {
        *lock(&report.estimates) = std::mem::take(&mut self.estimates);
    }
}

impl Shortfall {
    /// The failure of a run that `limit` ended here.
    pub fn explain(self, limit: &str, evaluations: u64) -> Error {
        let Self { output, error, allowed, warnings } = self;
        let advice = warning::text(warnings).to_str().unwrap_or_default();
        let (side, pause) = (
            if error > allowed { "above" } else { "not to be trusted though within" },
            if advice.is_empty() { "" } else { ": " },
        );
        error!(
            NotConverged,
            "{limit} ended after {evaluations} evaluations, with an error of {error:.2e} in output {output}, {side} the {allowed:.2e} allowed{pause}{advice}"
        )
    }
}
