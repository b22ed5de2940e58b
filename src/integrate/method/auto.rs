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
use crate::integrate::settings::Job;
use crate::store::{SectionWriter, Sections, damaged};

/// A change to what the probes save needs a new name.
const PROBES: &str = "~probes 1";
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
    fn start(job: &Job, report: &Report) -> Result<Self> {
        let shifts = Shifts::new(job, report.reset(job)?)?;
        Ok(Self { task: Task::Stage, spent: 0, shifts, probe: Probe::default() })
    }

    fn decide(&mut self, job: &Job, report: &Report) -> Result<()> {
        let mut standing = self.standing(job)?;
        report.publish(std::mem::take(&mut standing.estimates));
        if self.shifts.open_tuning(job, &standing, self.spent)? {
            self.task = Task::Trial;
            return Ok(());
        }
        let next = self.shifts.series.next_stage(job, self.spent, self.probe.evaluations);
        let least =
            job.goal.min_evaluations.max(if standing.constant { LEAST_IF_CONSTANT } else { 0 });
        let too_soon =
            next.is_some() && (job.lattice.is_some() || self.shifts.series.points() < least);
        if !standing.constant && self.is_time_to_probe(job, next.as_ref(), too_soon)? {
            self.task = Task::Probe;
            return Ok(());
        }
        match (standing.shortfall, next) {
            (Some(shortfall), None) => shortfall.explain(job, self.spent),
            (shortfall, Some(stage)) if too_soon || shortfall.is_some() => {
                self.shifts.series.begin(stage);
                self.task = Task::Stage;
                Ok(())
            }
            _ => self.conclude(job),
        }
    }

    fn pass(&self, job: &Job) -> Result<Pass> {
        let Shifts { series, tuner, .. } = &self.shifts;
        match self.task {
            Task::Stage => series.pass(job),
            Task::Probe => probing::pass(job, &series.plan, &series.tally, &self.probe),
            Task::Trial => tuner.pass(job),
            Task::Decide => Pass::empty(job),
        }
    }

    fn tally(&mut self) -> &mut Tally {
        &mut self.shifts.series.tally
    }

    fn absorb(&mut self, job: &Job, report: &Report, pass: &Pass, values: &[f64]) -> Result<()> {
        self.spent += pass.points();
        let (shifts, room) = (&mut self.shifts, job.room(self.spent));
        self.task = match (self.task, &pass.source) {
            (_, Source::Curve { curve, .. }) => {
                self.probe.take(values, values.len() / pass.points() as usize, curve)?;
                if self.probe.is_finished() { Task::Decide } else { Task::Probe }
            }
            (Task::Trial, _) if shifts.tuner.take(job, values, room)? => Task::Trial,
            (Task::Trial, _) if shifts.adopt(job, report, self.spent)? => Task::Stage,
            _ if shifts.series.tally.is_spoiled() => {
                shifts.retreat(job, report, self.spent).map(|()| Task::Stage)?
            }
            _ => Task::Decide,
        };
        if self.task == Task::Stage {
            self.probe = Probe::default();
        }
        Ok(())
    }

    fn reconsider(&mut self, job: &Job, untouched: bool) -> Resumption {
        if self.shifts.series.is_stunted(job) {
            return Resumption::StartsAfresh;
        }
        if !job.wants_probes() {
            // A run that never had a tolerance has the whole budget for its lattices.
            self.spent -= std::mem::take(&mut self.probe).evaluations;
        }
        let drops = match self.task {
            Task::Probe => !job.wants_probes(),
            Task::Stage => untouched && self.shifts.series.take_back(),
            Task::Trial | Task::Decide => false,
        };
        self.task = if drops { Task::Decide } else { self.task };
        if drops { Resumption::DropsPass } else { Resumption::GoesOn }
    }

    fn spent(&self) -> u64 {
        self.spent
    }

    fn planned(&self, job: &Job) -> u64 {
        let first = self.shifts.series.first_points();
        match job.lattice {
            Some(_) => first.min(job.goal.budget),
            None if job.tunes => job.goal.budget,
            None => first << (job.goal.budget / first).max(1).ilog2(),
        }
    }

    fn put(&self, out: &mut SectionWriter) {
        out.put("task", &(self.task as u64));
        out.put("spent", &self.spent);
        self.shifts.put(out);
        out.put(PROBES, &self.probe);
    }

    fn get(from: &mut Sections, job: &Job, evaluations: u64) -> Result<(Self, Resumption)> {
        let tasks = [Task::Stage, Task::Probe, Task::Trial, Task::Decide];
        let task =
            *tasks.get(from.need::<usize>("task")?).ok_or_else(|| damaged("an unknown task"))?;
        let (spent, probe): (u64, Option<Probe>) = (from.need("spent")?, from.get(PROBES)?);
        let (shifts, has_tuner) = Shifts::get(from, job, task == Task::Trial)?;
        let drops = task == Task::Probe && probe.is_none() || task == Task::Trial && !has_tuner;
        let (task, spent) =
            if drops { (Task::Decide, spent.max(evaluations)) } else { (task, spent) };
        let probe = probe.unwrap_or_default();
        let fits = probe.fits(job.outputs)
            && !(task == Task::Probe && probe.is_finished())
            && (probe.evaluations..1 << 63).contains(&spent);
        let resumption = if drops { Resumption::DropsPass } else { Resumption::GoesOn };
        let auto = fits.then_some((Self { task, spent, shifts, probe }, resumption));
        auto.ok_or_else(|| damaged("its run does not fit its settings"))
    }
}

impl Auto {
    fn standing(&mut self, job: &Job) -> Result<Standing> {
        let Series { plan, tally, stage, .. } = &self.shifts.series;
        let findings = match self.probe.is_finished() {
            true => probing::findings(job, plan, tally, &self.probe, stage.size)?,
            false => Vec::new(),
        };
        self.shifts.series.standing(job, |output| findings.get(output).copied().flatten())
    }

    /// A series is probed once: when only that stands between it and a claim, or at its last chance.
    fn is_time_to_probe(
        &mut self,
        job: &Job,
        next: Option<&Stage>,
        too_soon: bool,
    ) -> Result<bool> {
        let room = job.room(self.spent);
        if self.probe.is_finished() || !job.wants_probes() || room < probe::MOST {
            return Ok(false);
        }
        // With two shifts, none could be left behind to make room.
        let last_chance =
            next.is_none_or(|next| room - Series::cost(next) < probe::MOST && next.shifts.end > 2);
        let clean = |_| Some(Finding::CLEAN);
        Ok(last_chance || !too_soon && self.shifts.series.standing(job, clean)?.shortfall.is_none())
    }

    fn conclude(&self, job: &Job) -> Result<()> {
        let (shifts, wanted) = (self.shifts.series.counted_shifts(), job.shifts());
        ensure!(
            job.lattice.is_none() || shifts == wanted as usize,
            NotConverged,
            "the budget of {} evaluations allowed only {shifts} of {wanted} shifts",
            job.goal.budget
        );
        Ok(())
    }
}
