//! What a run does next. [`Auto::decide`] is the algorithm.

use super::lattice::{Series, Shifts, Stage};
use super::{Method, Resumption};
use crate::error::{Result, ensure};
use crate::integrate::estimator::Standing;
use crate::integrate::evidence::probe::{self, Probe};
use crate::integrate::evidence::probing;
use crate::integrate::evidence::verdict::Finding;
use crate::integrate::pass::tally::Tally;
use crate::integrate::pass::{Pass, Source};
use crate::integrate::report::Report;
use crate::integrate::settings::Settings;
use crate::store::{Persist, Reader, Writer, damaged};

/// Evaluations before an integrand that has not varied is taken to be constant.
const LEAST_IF_CONSTANT: u64 = 1 << 20;

/// What the pass is for. State files hold the number.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    Stage,
    Probe,
    Trial,
    Decide,
}

pub struct Auto {
    task: Task,
    spent: u64,
    shifts: Shifts,
    probe: Probe,
}

impl Method for Auto {
    fn start(settings: &Settings, report: &Report) -> Result<Self> {
        let shifts = Shifts::new(settings, report.reset(settings)?)?;
        Ok(Self { task: Task::Stage, spent: 0, shifts, probe: Probe::default() })
    }

    fn decide(&mut self, settings: &Settings, report: &Report) -> Result<()> {
        let mut standing = self.standing(settings)?;
        report.publish(std::mem::take(&mut standing.estimates));
        if self.shifts.open_tuning(settings, &standing, self.spent)? {
            self.task = Task::Trial;
            return Ok(());
        }
        let next = self.shifts.series.next_stage(settings, self.spent, self.probe.evaluations);
        let least =
            settings.least_evaluations.max(if standing.constant { LEAST_IF_CONSTANT } else { 0 });
        let too_soon =
            next.is_some() && (settings.lattice.is_some() || self.shifts.series.points() < least);
        if !standing.constant && self.is_time_to_probe(settings, next.as_ref(), too_soon)? {
            self.task = Task::Probe;
            return Ok(());
        }
        match (standing.shortfall, next) {
            (Some(shortfall), None) => Err(shortfall.explain(settings, self.spent)),
            (shortfall, Some(stage)) if too_soon || shortfall.is_some() => {
                self.shifts.series.begin(stage);
                self.task = Task::Stage;
                Ok(())
            }
            _ => self.conclude(settings),
        }
    }

    fn pass(&self, settings: &Settings) -> Result<Pass> {
        let Shifts { series, tuner, .. } = &self.shifts;
        match self.task {
            Task::Stage => series.pass(settings),
            Task::Probe => probing::pass(settings, &series.plan, &series.tally, &self.probe),
            Task::Trial => tuner.pass(settings),
            Task::Decide => Pass::empty(settings),
        }
    }

    fn tally(&mut self) -> &mut Tally {
        &mut self.shifts.series.tally
    }

    fn absorb(
        &mut self,
        settings: &Settings,
        report: &Report,
        pass: &Pass,
        values: &[f64],
    ) -> Result<()> {
        self.spent += pass.points();
        let (shifts, room) = (&mut self.shifts, settings.room(self.spent));
        self.task = match (self.task, &pass.source) {
            (_, Source::Curve { curve, .. }) => {
                self.probe.take(values, values.len() / pass.points() as usize, curve)?;
                if self.probe.is_finished() { Task::Decide } else { Task::Probe }
            }
            (Task::Trial, _) if shifts.tuner.take(settings, values, room)? => Task::Trial,
            (Task::Trial, _) if shifts.adopt(settings, report, self.spent)? => Task::Stage,
            _ if shifts.series.tally.is_spoiled() => {
                shifts.retreat(settings, report, self.spent).map(|()| Task::Stage)?
            }
            _ => Task::Decide,
        };
        if self.task == Task::Stage {
            self.probe = Probe::default();
        }
        Ok(())
    }

    fn reconsider(&mut self, settings: &Settings, untouched: bool) -> Resumption {
        if self.shifts.series.is_stunted(settings) {
            return Resumption::StartsAfresh;
        }
        if !settings.wants_probes() {
            // A run that never had a tolerance has the whole budget for its lattices.
            self.spent -= std::mem::take(&mut self.probe).evaluations;
        }
        let drops = match self.task {
            Task::Probe => !settings.wants_probes(),
            Task::Stage => untouched && self.shifts.series.take_back(),
            Task::Trial | Task::Decide => false,
        };
        self.task = if drops { Task::Decide } else { self.task };
        if drops { Resumption::DropsPass } else { Resumption::GoesOn }
    }

    fn spent(&self) -> u64 {
        self.spent
    }

    fn planned(&self, settings: &Settings) -> u64 {
        let first = self.shifts.series.first_points();
        match settings.lattice {
            Some(_) => first.min(settings.budget),
            None if settings.may_tune() => settings.budget,
            None => first << (settings.budget / first).max(1).ilog2(),
        }
    }

    fn put(&self, out: Writer) {
        [self.task as u64, self.spent].put(out);
        self.shifts.series.put(out);
        self.probe.put(out);
        self.shifts.tuner.put(out);
        self.shifts.tune_at.put(out);
    }

    fn get(from: &mut Reader, settings: &Settings) -> Result<Self> {
        let tasks = [Task::Stage, Task::Probe, Task::Trial, Task::Decide];
        let task = *tasks.get(from.get::<usize>()?).ok_or_else(|| damaged("an unknown task"))?;
        let (spent, series, probe): (u64, Series, Probe) = (from.get()?, from.get()?, from.get()?);
        let shifts = Shifts { series, tuner: from.get()?, tune_at: from.get()? };
        let fits = shifts.series.fits(settings)
            && probe.fits(settings.outputs)
            && !(task == Task::Probe && probe.is_finished())
            && shifts.tuner.fits(settings, task == Task::Trial)
            && (probe.evaluations..1 << 63).contains(&spent);
        let auto = fits.then_some(Self { task, spent, shifts, probe });
        auto.ok_or_else(|| damaged("its run does not fit its settings"))
    }
}

impl Auto {
    fn standing(&mut self, settings: &Settings) -> Result<Standing> {
        let Series { plan, tally, stage, .. } = &self.shifts.series;
        let findings = match self.probe.is_finished() {
            true => probing::findings(settings, plan, tally, &self.probe, stage.size)?,
            false => Vec::new(),
        };
        self.shifts.series.standing(settings, |output| findings.get(output).copied().flatten())
    }

    /// A series is probed once: when only that stands between it and a claim, or at its last chance.
    fn is_time_to_probe(
        &mut self,
        settings: &Settings,
        next: Option<&Stage>,
        too_soon: bool,
    ) -> Result<bool> {
        let room = settings.room(self.spent);
        if self.probe.is_finished() || !settings.wants_probes() || room < probe::MOST {
            return Ok(false);
        }
        // With two shifts, none could be left behind to make room.
        let last_chance =
            next.is_none_or(|next| room - Series::cost(next) < probe::MOST && next.shifts.end > 2);
        let clean = |_| Some(Finding::CLEAN);
        Ok(last_chance
            || !too_soon && self.shifts.series.standing(settings, clean)?.shortfall.is_none())
    }

    fn conclude(&self, settings: &Settings) -> Result<()> {
        let (shifts, wanted) = (self.shifts.series.counted_shifts(), settings.shifts());
        ensure!(
            settings.lattice.is_none() || shifts == wanted as usize,
            NotConverged,
            "the budget of {} evaluations allowed only {shifts} of {wanted} shifts",
            settings.budget
        );
        Ok(())
    }
}
