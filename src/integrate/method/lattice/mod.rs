//! Independent random shifts of one lattice. Each gives an unbiased estimate, and their spread the error.
//!
//! A run starts a [series](series) under the plain rule. If that has far to go, [tuning](tune) interrupts
//! it, and a new series starts under the best plan, with new shifts. Only the latest makes the estimate.

mod series;
mod tune;
mod vector;

pub use series::Series;

use crate::error::Result;
use crate::integrate::estimator::Standing;
use crate::integrate::evidence::{Record, explore, probe, sightings};
use crate::integrate::report::Report;
use crate::integrate::settings::Job;
use crate::measure::Plan;
use crate::store::{SectionWriter, Sections, damaged};
use tune::Tuner;

/// A change to what the tuner saves needs a new name.
const TUNER: &str = "~tuner 1";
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
fn shifts_for(job: &Job, room: u64, fills: bool) -> u32 {
    let room = room.saturating_sub(if job.wants_probes() { probe::MOST } else { 0 });
    let doublings = (room / if fills { 6 } else { 8 }).max(1).ilog2();
    job.choices.shifts.unwrap_or((room >> doublings).max(1) as u32)
}

impl Shifts {
    /// Starts under a plan that is `kept` from an earlier run, or else under the plain rule.
    pub fn new(job: &Job, kept: Option<Plan>) -> Result<Self> {
        let tunes = job.tunes && kept.is_none();
        let (plan, shifts) = match kept {
            Some(plan) => (plan, shifts_for(job, job.goal.budget, job.is_exacting())),
            None => (Plan::plain(job.transform()), job.shifts()),
        };
        let mut series = Series::new(job, plan, 0, shifts, job.goal.budget)?;
        // Weights cannot be taken back, so such a run tunes just once, after a stage that does not count.
        let is_ample = job.goal.budget >= (2 * LEAST_TO_TUNE).max(8 * series.points());
        series.pilot = tunes && job.choices.point_weights && is_ample;
        let tunes = tunes && series.pilot == job.choices.point_weights;
        Ok(Self { series, tuner: Tuner::default(), tune_at: if tunes { 0 } else { u64::MAX } })
    }

    /// The evaluations that the series would need, if that is several times what it has and it may be tuned.
    pub fn need_of_tuning(&self, job: &Job, standing: &Standing, spent: u64) -> Option<u64> {
        let (points, room) = (self.series.points(), job.room(spent));
        // In many dimensions, only the plain rule's own estimate can explore.
        let explores = self.tune_at == 0
            && job.dim > sightings::MOST_DIM
            && !self.series.pilot
            && points < explore::wanted(job);
        if explores
            || points < self.tune_at
            || job.goal.budget < 2 * LEAST_TO_TUNE && !self.series.pilot
        {
            return None;
        }
        // On an infinite axis, an integrand that is 0 everywhere may just have another scale.
        let unseen = standing.unseen && job.domain.is_unbounded() && self.tune_at == 0;
        let excess = standing.excesses.iter().copied().fold(0.0, f64::max);
        let rate = self.tuner.rate().clamp(RATES[0], RATES[1]);
        let growth = if unseen { GROWTH_IF_UNSEEN } else { libm::pow(excess, 1.0 / rate) };
        let need = ((points as f64 * growth) as u64).min(room);
        (need >= LEAST_TO_TUNE.max(4 * points) || self.series.pilot).then_some(need)
    }

    /// Lets it tune again at once, as after a new finding, unless it never may.
    pub fn allow_tuning(&mut self) {
        if self.tune_at < u64::MAX {
            self.tune_at = self.tune_at.min(1);
        }
    }

    pub fn open_tuning(
        &mut self,
        job: &Job,
        standing: &Standing,
        [need, spent]: [u64; 2],
        record: &Record,
    ) -> Result<()> {
        let (points, room) = (self.series.points(), job.room(spent));
        let mut outputs = tune::ranked(job.outputs, |output| standing.excesses[output])?;
        outputs.truncate(tune::CHANNELS);
        // A quarter of the budget, less what came before, leaves room for six large shifts.
        let first = if self.tune_at == 0 { spent.min(job.goal.budget / 8) } else { 0 };
        let probes = if job.wants_probes() { probe::MOST } else { 0 };
        let allowance = ((room + first) / 4).saturating_sub(first + probes);
        self.tuner.open((&self.series.plan, points), outputs, need, allowance, record)
    }

    /// Takes the best plan once tuning is over, and returns whether a new series starts.
    pub fn adopt(&mut self, job: &Job, report: &Report, spent: u64) -> Result<bool> {
        let (plan, room) = (self.tuner.close(), job.room(spent));
        let fills = self.tuner.need >= room / 2;
        // It is tried again only once the forecast has failed, and it has become cheap in comparison.
        let again = self.tuner.need.max(2 * spent).saturating_mul(2);
        self.tune_at = if self.series.pilot { u64::MAX } else { again };
        let fresh = self.series.pilot || fills && self.series.points() < room / 16;
        let restarts = fresh || plan != self.series.plan;
        match restarts {
            true => self.restart(job, report, plan, fills, spent)?,
            false => report.choose(job, &plan, spent - self.series.evaluations())?,
        }
        Ok(restarts)
    }

    /// After a stall, starts the plan again on another vector if there is one, or else lets it tune again.
    /// Returns whether a new series starts.
    pub fn leave_plateau(&mut self, job: &Job, report: &Report, spent: u64) -> Result<bool> {
        // Weights cannot be taken back, and a new series must have room to outgrow this one.
        if self.tune_at == u64::MAX
            || job.choices.point_weights
            || job.room(spent) / 4 < self.series.points()
        {
            return Ok(false);
        }
        match self.series.vector.other(job.dim) {
            Some(other) => {
                self.restart(job, report, self.series.plan.try_clone()?, job.is_exacting(), spent)?;
                self.series.vector = other;
                Ok(true)
            }
            None => {
                self.tune_at = self.tune_at.min(2 * self.series.points());
                Ok(false)
            }
        }
    }

    /// Goes back to the plain rule for good, after a plan has failed. The plain rule itself is begun again.
    pub fn retreat(&mut self, job: &Job, report: &Report, spent: u64) -> Result<()> {
        if self.series.is_plain(job) && self.series.number == 0 {
            *self = Self::new(job, None)?;
            return Ok(());
        }
        self.tune_at = u64::MAX;
        self.restart(job, report, Plan::plain(job.transform()), job.is_exacting(), spent)
    }

    pub fn put(&self, out: &mut SectionWriter) {
        self.series.put(out);
        out.put("tune at", &self.tune_at);
        out.put(TUNER, &self.tuner);
    }

    /// Returns also whether the file has the tuner's scratch.
    pub fn get(from: &mut Sections, job: &Job, is_tuning: bool) -> Result<(Self, bool)> {
        let (series, tuner): (_, Option<Tuner>) = (Series::get(from)?, from.get(TUNER)?);
        let (has_tuner, tuner) = (tuner.is_some(), tuner.unwrap_or_default());
        let fits = series.fits(job) && tuner.fits(job, is_tuning && has_tuner);
        let shifts =
            fits.then_some((Self { series, tuner, tune_at: from.need("tune at")? }, has_tuner));
        shifts.ok_or_else(|| damaged("its run does not fit its settings"))
    }

    fn restart(
        &mut self,
        job: &Job,
        report: &Report,
        plan: Plan,
        fills: bool,
        spent: u64,
    ) -> Result<()> {
        report.choose(job, &plan, spent)?;
        let shifts = shifts_for(job, job.room(spent), fills);
        self.series = Series::new(job, plan, self.series.number + 1, shifts, u64::MAX)?;
        Ok(())
    }
}
