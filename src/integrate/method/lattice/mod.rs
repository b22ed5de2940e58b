//! Independent random shifts of one lattice. Each gives an unbiased estimate, and their spread the error.
//!
//! A run starts a [series](series) under the plain rule. If that has far to go, [tuning](tune) interrupts
//! it, and a new series starts under the best plan, with new shifts. Only the latest makes the estimate.

mod series;
mod tune;

pub use series::{Series, Stage};

use crate::error::Result;
use crate::integrate::estimator::Standing;
use crate::integrate::evidence::probe;
use crate::integrate::report::Report;
use crate::integrate::settings::Settings;
use crate::measure::Plan;
use tune::Tuner;

/// Tuning does not pay in a shorter run.
const LEAST_TO_TUNE: u64 = 24_000;
/// The least and the greatest power of the size with which an error is expected to go on falling.
const RATES: [f64; 2] = [0.8, 2.0];
/// The growth that is reckoned with where an integrand was 0 at every point of an unbounded domain.
const GROWTH_IF_UNSEEN: f64 = 256.0;

pub struct Shifts {
    pub series: Series,
    pub tuner: Tuner,
    /// Tuning may start once the series has this many points.
    pub tune_at: u64,
}

/// The shifts of a series that is to fill `room`. Fewer and larger lattices have the smaller error,
/// and more shifts the steadier estimate of it, which matters if the tolerance is to end the run.
fn shifts_for(settings: &Settings, room: u64, fills: bool) -> u32 {
    let room = room.saturating_sub(if settings.wants_probes() { probe::MOST } else { 0 });
    let doublings = (room / if fills { 6 } else { 8 }).max(1).ilog2();
    settings.chosen_shifts().unwrap_or((room >> doublings).max(1) as u32)
}

impl Shifts {
    /// Starts under a plan that is `kept` from an earlier run, or else under the plain rule.
    pub fn new(settings: &Settings, kept: Option<Plan>) -> Result<Self> {
        let tunes = settings.may_tune() && kept.is_none();
        let (plan, shifts) = match kept {
            Some(plan) => (plan, shifts_for(settings, settings.budget, settings.is_exacting())),
            None => (Plan::plain(settings.transform()), settings.shifts()),
        };
        let mut series = Series::new(settings, plan, 0, shifts, settings.budget)?;
        // Weights cannot be taken back, so such a run tunes just once, after a stage that does not count.
        let is_ample = settings.budget >= (2 * LEAST_TO_TUNE).max(8 * series.points());
        series.pilot = tunes && settings.gives_weights && is_ample;
        let tunes = tunes && series.pilot == settings.gives_weights;
        Ok(Self { series, tuner: Tuner::default(), tune_at: if tunes { 0 } else { u64::MAX } })
    }

    /// Starts to tune if the series would have to grow several times over, and returns whether it has.
    pub fn open_tuning(
        &mut self,
        settings: &Settings,
        standing: &Standing,
        spent: u64,
    ) -> Result<bool> {
        let (points, room) = (self.series.points(), settings.room(spent));
        if points < self.tune_at || settings.budget < 2 * LEAST_TO_TUNE && !self.series.pilot {
            return Ok(false);
        }
        // On an infinite axis, an integrand that is 0 everywhere may just have another scale.
        let unseen = standing.unseen && settings.domain.is_unbounded() && self.tune_at == 0;
        let excess = standing.excesses.iter().copied().fold(0.0, f64::max);
        let rate = self.tuner.rate().clamp(RATES[0], RATES[1]);
        let growth = if unseen { GROWTH_IF_UNSEEN } else { libm::pow(excess, 1.0 / rate) };
        let need = ((points as f64 * growth) as u64).min(room);
        if need < LEAST_TO_TUNE.max(4 * points) && !self.series.pilot {
            return Ok(false);
        }
        let mut outputs = tune::ranked(settings.outputs, |output| standing.excesses[output])?;
        outputs.truncate(tune::CHANNELS);
        // A quarter of the budget, less what the first stage took, leaves room for six large shifts.
        let first = if self.tune_at == 0 { self.series.first_points() } else { 0 };
        let probes = if settings.wants_probes() { probe::MOST } else { 0 };
        let allowance = ((room + first) / 4).saturating_sub(first + probes);
        self.tuner.open(&self.series, outputs, need, allowance).map(|()| true)
    }

    /// Takes the best plan once tuning is over, and returns whether a new series starts.
    pub fn adopt(&mut self, settings: &Settings, report: &Report, spent: u64) -> Result<bool> {
        let ((plan, output, neglect), room) = (self.tuner.close()?, settings.room(spent));
        let fills = self.tuner.need >= room / 2;
        // It is tried again only once the forecast has failed, and it has become cheap in comparison.
        let again = self.tuner.need.max(2 * spent).saturating_mul(2);
        self.tune_at = if self.series.pilot { u64::MAX } else { again };
        let fresh = self.series.pilot || fills && self.series.points() < room / 16;
        let restarts = fresh || plan != self.series.plan;
        match restarts {
            true => self.restart(settings, report, plan, fills, spent)?,
            false => report.choose(&plan, spent - self.series.evaluations())?,
        }
        self.series.neglect = (output, neglect);
        Ok(restarts)
    }

    /// Goes back to the plain rule for good, after a plan has met values that are not finite.
    pub fn retreat(&mut self, settings: &Settings, report: &Report, spent: u64) -> Result<()> {
        self.tune_at = u64::MAX;
        self.restart(
            settings,
            report,
            Plan::plain(settings.transform()),
            settings.is_exacting(),
            spent,
        )
    }

    fn restart(
        &mut self,
        settings: &Settings,
        report: &Report,
        plan: Plan,
        fills: bool,
        spent: u64,
    ) -> Result<()> {
        report.choose(&plan, spent)?;
        let shifts = shifts_for(settings, settings.room(spent), fills);
        self.series = Series::new(settings, plan, self.series.number + 1, shifts, u64::MAX)?;
        Ok(())
    }
}
