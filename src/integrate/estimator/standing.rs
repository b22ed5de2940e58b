//! How the outputs stand against the tolerance, taken together.

use crate::error::{Error, Result, ensure, error};
use crate::integrate::evidence::verdict::Finding;
use crate::integrate::evidence::warning;
use crate::integrate::method::lattice::series::Series;
use crate::integrate::report::{Estimates, Report, logarithm};
use crate::integrate::settings::Settings;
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
    /// Whether that value is 0.
    pub unseen: bool,
    /// Each output's error over the allowed one. An error that cannot be trusted counts as large.
    pub excesses: Vec<f64>,
}

/// The error that an output may have. One that cannot be told from 0 may be judged by `mass`, the
/// integral of its size, but only after a fair attempt to tell.
fn allowed(settings: &Settings, [value, error, mass]: [f64; 3], points: u64) -> f64 {
    const ROUNDING: f64 = 1e-12;
    const FAIR_ATTEMPT: u64 = 1 << 15;
    if !settings.allows_cancelling() || value.abs() > error.max(ROUNDING * mass) {
        return settings.allowed(value);
    }
    let share = if points >= FAIR_ATTEMPT { 1.0 } else { 1e-3 };
    settings.allowed(value).max(share * settings.allowed(mass))
}

impl Standing {
    pub fn new(
        settings: &Settings,
        series: &mut Series,
        finding: impl Fn(usize) -> Option<Finding>,
    ) -> Result<Self> {
        let (outputs, volume) = (settings.outputs, settings.domain.volume());
        let mut estimates = Estimates {
            outputs: memory::with_capacity(outputs)?,
            by_shift: memory::filled(series.counted_shifts() * outputs, 0.0)?,
            ..Estimates::default()
        };
        let (mut shortfall, mut constant) = (None, true);
        let (mut excesses, points) = (memory::with_capacity(outputs)?, series.points());
        series.judge(settings, finding, |output, judgement, means| {
            let (value, error) = (judgement.value * volume, judgement.error * volume.abs());
            estimates.outputs.push([value, error]);
            let column = estimates.by_shift[output..].iter_mut().step_by(outputs);
            column.zip(means).for_each(|(estimate, mean)| *estimate = mean * volume);

            let (mass, mut warnings) = (judgement.mass * volume.abs(), judgement.warnings);
            let allowed = allowed(settings, [value, error, mass], points);
            // Without a tolerance, errors compare by their share of the integral of |f|.
            let excess = if error > 0.0 { (error / allowed).min(error / mass * 1e30) } else { 0.0 };
            let doubtful = !judgement.is_credible() && allowed < f64::INFINITY;
            excesses.push(excess.max(if doubtful { 100.0 } else { 0.0 }));
            if allowed == f64::INFINITY || error <= allowed && judgement.is_credible() {
                // The error allows for a jump in full, so one is worth a word only if it is in the way.
                warnings &= !warning::JUMP;
                // Our own integrands are bounded.
                warnings &= if settings.unit.is_some() { !warning::GROWING } else { !0 };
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
        let unseen = constant && estimates.outputs.iter().all(|[value, _]| *value == 0.0);
        if let Some(unit) = settings.unit {
            let plain = |x: &mut f64| *x = libm::exp(libm::log(*x) + unit);
            // The weights' logarithms are rounded too.
            estimates.outputs[0][1] += 8.0 * f64::EPSILON * unit.abs() * estimates.outputs[0][0];
            let [log, error] = logarithm(estimates.outputs[0]);
            estimates.logarithm = Some([(log + unit).min(0.0), error]);
            estimates.outputs[0].iter_mut().chain(&mut estimates.by_shift).for_each(plain);
            estimates.outputs[0][0] = estimates.outputs[0][0].min(1.0);
            shortfall
                .iter_mut()
                .flat_map(|short: &mut Shortfall| [&mut short.error, &mut short.allowed])
                .for_each(plain);
        }
        Ok(Self { estimates, shortfall, constant, unseen, excesses })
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
