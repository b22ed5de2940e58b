//! The decision after each pass on what to evaluate next.
//!
//! A run starts a series under the plain rule. If that has far to go, tuning interrupts it, and a new
//! series starts under the best plan, with new shifts. Only the latest series makes the estimate.

use crate::error::{Result, ensure};
use crate::integrate::estimator::standing::Standing;
use crate::integrate::evidence::probe::{self, Probe};
use crate::integrate::evidence::probing;
use crate::integrate::evidence::verdict::Finding;
use crate::integrate::method::lattice::series::{Series, Stage};
use crate::integrate::method::lattice::tune::{self, Tuner};
use crate::integrate::pass::{Pass, Source};
use crate::integrate::report::Report;
use crate::integrate::settings::Settings;
use crate::measure::Plan;
use crate::store::{Persist, Reader, Writer, damaged, persist};

/// Evaluations before an integrand that has not varied is taken to be constant.
const LEAST_IF_CONSTANT: u64 = 1 << 20;
/// Tuning does not pay in a shorter run.
const LEAST_TO_TUNE: u64 = 24_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Stage,
    Probe,
    Trial,
    /// Nothing is to be evaluated until the series has been judged.
    Judge,
}

pub struct Schedule {
    pub task: Task,
    /// The evaluations in finished passes.
    pub spent: u64,
    pub series: Series,
    probe: Probe,
    tuner: Tuner,
    /// Tuning may start once the series has this many points.
    tune_at: u64,
}

impl Persist for Task {
    fn put(&self, out: Writer) {
        out(*self as u64);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let tasks = [Self::Stage, Self::Probe, Self::Trial, Self::Judge];
        tasks.get(from.get::<usize>()?).copied().ok_or_else(|| damaged("an unknown task"))
    }
}

persist!(Schedule { task, spent, series, probe, tuner, tune_at });

/// The shifts of a series that is to fill `room`. Fewer and larger lattices have the smaller error,
/// and more shifts the steadier estimate of it, which matters if the tolerance is to end the run.
fn shifts_for(settings: &Settings, room: u64, fills: bool) -> u32 {
    let room = room.saturating_sub(if settings.wants_probes() { probe::MOST } else { 0 });
    let doublings = (room / if fills { 6 } else { 8 }).max(1).ilog2();
    settings.chosen_shifts().unwrap_or((room >> doublings).max(1) as u32)
}

impl Schedule {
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
        let (probe, tuner, tune_at) =
            (Probe::default(), Tuner::default(), if tunes { 0 } else { u64::MAX });
        Ok(Self { task: Task::Stage, spent: 0, series, probe, tuner, tune_at })
    }

    pub fn fits(&self, settings: &Settings) -> bool {
        self.series.fits(settings)
            && self.probe.fits(settings.outputs)
            && !(self.task == Task::Probe && self.probe.is_finished())
            && self.tuner.fits(settings, self.task == Task::Trial)
            && (self.probe.evaluations..1 << 63).contains(&self.spent)
    }

    /// Drops a task that the present tolerance and budget might not call for, and returns whether it
    /// has. `untouched` says that none of the task's points has been handed out.
    pub fn reconsider(&mut self, settings: &Settings, untouched: bool) -> bool {
        let mut dropped = false;
        if !settings.wants_probes() {
            // A run that never had a tolerance has the whole budget for its lattices.
            self.spent -= std::mem::take(&mut self.probe).evaluations;
            dropped = self.task == Task::Probe;
        }
        if let Some(stage) =
            self.series.last_stage.take_if(|_| untouched && self.task == Task::Stage)
        {
            (self.series.stage, dropped) = (stage, true);
        }
        self.task = if dropped { Task::Judge } else { self.task };
        dropped
    }

    fn room(&self, settings: &Settings) -> u64 {
        settings.budget.saturating_sub(self.spent)
    }

    /// The points of the task.
    pub fn pass(&self, settings: &Settings) -> Result<Pass> {
        match self.task {
            Task::Stage | Task::Judge => self.series.pass(settings),
            Task::Probe => probing::pass(settings, &self.series, &self.probe),
            Task::Trial => self.tuner.pass(settings),
        }
    }

    /// Takes a finished pass, with its values if it keeps them, and moves on to the next task.
    pub fn absorb(
        &mut self,
        settings: &Settings,
        report: &Report,
        pass: &Pass,
        values: &[f64],
    ) -> Result<()> {
        self.spent += pass.points();
        self.task = match (self.task, &pass.source) {
            (_, Source::Curve { curve, .. }) => {
                self.probe.take(values, values.len() / pass.points() as usize, curve)?;
                if self.probe.is_finished() { Task::Judge } else { Task::Probe }
            }
            (Task::Trial, _) if self.tuner.take(settings, values, self.room(settings))? => {
                Task::Trial
            }
            (Task::Trial, _) => self.adopt(settings, report)?,
            _ if self.series.tally.is_spoiled() => {
                self.tune_at = u64::MAX;
                self.restart(
                    settings,
                    report,
                    Plan::plain(settings.transform()),
                    settings.is_exacting(),
                )?
            }
            _ => Task::Judge,
        };
        Ok(())
    }

    fn adopt(&mut self, settings: &Settings, report: &Report) -> Result<Task> {
        let (plan, output, neglect) = self.tuner.close()?;
        let fills = self.tuner.need >= self.room(settings) / 2;
        // It is tried again only once the forecast has failed, and it has become cheap in comparison.
        let again = self.tuner.need.max(2 * self.spent).saturating_mul(2);
        self.tune_at = if self.series.pilot { u64::MAX } else { again };
        let fresh = self.series.pilot || fills && self.series.points() < self.room(settings) / 16;
        let task = match fresh || plan != self.series.plan {
            true => self.restart(settings, report, plan, fills)?,
            false => report
                .choose(&plan, self.spent - self.series.evaluations())
                .map(|()| Task::Judge)?,
        };
        self.series.neglect = (output, neglect);
        Ok(task)
    }

    fn restart(
        &mut self,
        settings: &Settings,
        report: &Report,
        plan: Plan,
        fills: bool,
    ) -> Result<Task> {
        let room = self.room(settings);
        report.choose(&plan, self.spent)?;
        let shifts = shifts_for(settings, room, fills);
        self.series = Series::new(settings, plan, self.series.number + 1, shifts, u64::MAX)?;
        self.probe = Probe::default();
        Ok(Task::Stage)
    }

    /// Publishes the series' result, and sets a task unless the run is over. An exhausted budget is an
    /// error.
    pub fn judge(&mut self, settings: &Settings, report: &Report) -> Result<()> {
        let findings = match self.probe.is_finished() {
            true => probing::findings(settings, &self.series, &self.probe)?,
            false => Vec::new(),
        };
        let finding = |output| findings.get(output).copied().flatten();
        let mut standing = Standing::new(settings, &mut self.series, finding)?;
        standing.publish(report);
        if self.open_tuning(settings, &standing)? {
            self.task = Task::Trial;
            return Ok(());
        }

        let room = self.room(settings);
        let diverted = match settings.chosen_shifts() {
            Some(_) => self.probe.evaluations,
            None => self.spent - self.series.evaluations(),
        };
        let stage = self.series.next_stage(settings, room, diverted);
        let least = if standing.constant { LEAST_IF_CONSTANT } else { 0 };
        let too_soon = stage.is_some()
            && (settings.lattice.is_some()
                || self.series.points() < settings.least_evaluations.max(least));
        if !standing.constant && self.is_time_to_probe(settings, room, stage.as_ref(), too_soon)? {
            self.task = Task::Probe;
            return Ok(());
        }
        match (standing.shortfall, stage) {
            (Some(shortfall), None) => {
                let limit =
                    if settings.lattice.is_some() { "the given lattice" } else { "the budget" };
                Err(shortfall.explain(limit, self.spent))
            }
            (shortfall, Some(stage)) if too_soon || shortfall.is_some() => {
                self.series.last_stage = Some(std::mem::replace(&mut self.series.stage, stage));
                self.task = Task::Stage;
                Ok(())
            }
            _ => self.conclude(settings),
        }
    }

    /// Starts to tune if the series would have to grow several times over.
    fn open_tuning(&mut self, settings: &Settings, standing: &Standing) -> Result<bool> {
        let (points, room) = (self.series.points(), self.room(settings));
        if points < self.tune_at || settings.budget < 2 * LEAST_TO_TUNE && !self.series.pilot {
            return Ok(false);
        }
        // On an infinite axis, an integrand that is 0 everywhere may just have another scale.
        let unseen = standing.unseen && settings.domain.is_unbounded() && self.tune_at == 0;
        let excess = standing.excesses.iter().copied().fold(0.0, f64::max);
        let growth =
            if unseen { 256.0 } else { libm::pow(excess, 1.0 / self.tuner.rate().clamp(0.8, 2.0)) };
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
        self.tuner.open(&self.series, outputs, need, allowance)?;
        Ok(true)
    }

    /// A series is probed once: when only that stands between it and a claim, or at its last chance.
    fn is_time_to_probe(
        &mut self,
        settings: &Settings,
        room: u64,
        next: Option<&Stage>,
        too_soon: bool,
    ) -> Result<bool> {
        if self.probe.is_finished() || !settings.wants_probes() || room < probe::MOST {
            return Ok(false);
        }
        // With two shifts, none could be left behind to make room.
        let last_chance =
            next.is_none_or(|next| room - Series::cost(next) < probe::MOST && next.shifts.end > 2);
        let clean = |_| Some(Finding::CLEAN);
        Ok(last_chance
            || !too_soon && Standing::new(settings, &mut self.series, clean)?.shortfall.is_none())
    }

    fn conclude(&self, settings: &Settings) -> Result<()> {
        let (shifts, wanted) = (self.series.counted_shifts(), settings.shifts());
        ensure!(
            settings.lattice.is_none() || shifts == wanted as usize,
            NotConverged,
            "the budget of {} evaluations allowed only {shifts} of {wanted} shifts",
            settings.budget
        );
        Ok(())
    }
}
