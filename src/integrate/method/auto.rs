//! What a run does next. [`Auto::decide`] is the algorithm.

use super::lattice::{Series, Shifts};
use super::{Method, Resumption};
use crate::error::{Result, ensure};
use crate::integrate::estimator::Standing;
use crate::integrate::evidence::probe::{self, Probe};
use crate::integrate::evidence::{Record, explore, probing};
use crate::integrate::pass::tally::Tally;
use crate::integrate::pass::{Pass, Source};
use crate::integrate::report::Report;
use crate::integrate::settings::Job;
use crate::store::{SectionWriter, Sections, damaged};

/// A change to what either saves needs a new name.
const PROBES: &str = "~probes 2";
const RECORD: &str = "~record 1";
/// Evaluations before an integrand that has not varied is taken to be constant.
const LEAST_IF_CONSTANT: u64 = 1 << 20;

/// What the pass is for. State files hold the number.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    Stage,
    Probe,
    Trial,
    Decide,
    Look,
}

pub struct Auto {
    task: Task,
    spent: u64,
    shifts: Shifts,
    probe: Probe,
    record: Record,
}

/// Whether a series has to go on although it meets the tolerance.
fn is_too_soon(job: &Job, series: &Series, standing: &Standing) -> bool {
    let even = if series.is_plain(job) { explore::wanted(job) } else { 0 };
    let least = job.goal.min_evaluations.max(if standing.constant { LEAST_IF_CONSTANT } else { 0 });
    job.lattice.is_some() || series.points() < least.max(even)
}

impl Method for Auto {
    fn start(job: &Job, report: &Report) -> Result<Self> {
        let shifts = Shifts::new(job, report.reset(job)?)?;
        Ok(Self {
            task: Task::Stage,
            spent: 0,
            shifts,
            probe: Probe::default(),
            record: Record::new(job)?,
        })
    }

    fn decide(&mut self, job: &Job, report: &Report) -> Result<()> {
        let mut standing = self.standing(job)?;
        report.publish(std::mem::take(&mut standing.estimates));
        let reserved = self.reserved(job);
        let is_hopeless = standing.shortfall.is_some_and(|shortfall| shortfall.is_hopeless);
        let need = self.shifts.need_of_tuning(job, &standing, self.spent).filter(|_| !is_hopeless);
        let (is_plain, series) = (self.shifts.series.is_plain(job), &mut self.shifts.series);
        let probes = self.probe.evaluations + self.record.evaluations();
        let next = series.next_stage(job, self.spent, probes).filter(|_| !is_hopeless);

        // First it looks at all that could speak against the estimate.
        if self.record.begin(job, self.spent + reserved, need.is_some() || !is_plain)? {
            self.task = Task::Look;
        } else if reserved > 0 && !standing.constant {
            self.task = Task::Probe;
        // Then it changes the plan, if that has failed or has far to go.
        } else if standing.is_refuted && !is_plain && !job.choices.point_weights {
            self.shifts.retreat(job, report, self.spent)?;
            self.begin_series();
        } else if let Some(need) = need {
            self.shifts.open_tuning(job, &standing, [need, self.spent], &self.record)?;
            self.task = Task::Trial;
        // Otherwise it refines the estimate, or ends.
        } else if let Some(stage) =
            next.filter(|_| standing.shortfall.is_some() || is_too_soon(job, series, &standing))
        {
            if series.has_stalled(&standing)
                && self.shifts.leave_plateau(job, report, self.spent)?
            {
                self.begin_series();
            } else {
                self.shifts.series.begin(stage, &standing);
                self.task = Task::Stage;
            }
        } else if let Some(shortfall) = standing.shortfall {
            shortfall.explain(job, self.spent)?;
        } else {
            self.conclude(job)?;
        }
        Ok(())
    }

    fn pass(&self, job: &Job) -> Result<Pass> {
        let Shifts { series, tuner, .. } = &self.shifts;
        let pass = match self.task {
            Task::Stage => series.pass(job, &self.record),
            Task::Probe => probing::pass(job, &series.plan, &series.tally, &self.probe),
            Task::Trial => tuner.pass(job),
            Task::Look => self.record.pass(job),
            Task::Decide => return Pass::empty(job),
        }?;
        // An overflow in the first pass is judged once the rays have been, if it can then be repeated.
        let is_provisional =
            self.spent == 0 && self.record.wants_rays(job) && job.goal.budget >= 4 * pass.points();
        let horizons = if pass.is_given() { Vec::new() } else { self.record.horizons(job)? };
        Ok(Pass { horizons, is_provisional, ..pass })
    }

    fn tally(&mut self) -> &mut Tally {
        &mut self.shifts.series.tally
    }

    fn absorb(&mut self, job: &Job, report: &Report, pass: &Pass, values: &[f64]) -> Result<()> {
        self.spent += pass.points();
        let reserved = self.reserved(job);
        let (findings, shifts, record) =
            (self.record.findings(), &mut self.shifts, &mut self.record);
        match (self.task, &pass.source) {
            (Task::Look, _) => record.take(job, pass, values)?,
            (_, Source::Curve { curve, .. }) => {
                self.probe.take(values, values.len() / pass.points() as usize, curve)?;
                if self.probe.is_finished()
                    && shifts.series.number == 0
                    && shifts.series.plan.map.is_uniform()
                {
                    probing::hand_on(job, &self.probe, curve, record)?;
                }
            }
            _ => record.see(job, pass, values)?,
        }
        if record.findings() > findings {
            shifts.allow_tuning();
        }
        if shifts.series.is_plain(job) {
            record.even = record.even.max(shifts.series.points());
        }
        let is_spoiled = shifts.series.tally.is_spoiled();
        match self.task {
            Task::Probe if !self.probe.is_finished() => {}
            Task::Trial if shifts.tuner.take(job, values, job.room(self.spent), record)? => {}
            Task::Trial if shifts.adopt(job, report, self.spent)? => self.begin_series(),
            Task::Look | Task::Stage
                if (self.task == Task::Look || is_spoiled)
                    && record.begin(job, self.spent + reserved, false)? =>
            {
                self.task = Task::Look
            }
            _ if is_spoiled => {
                shifts.retreat(job, report, self.spent).map(|()| self.begin_series())?
            }
            _ => self.task = Task::Decide,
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
        if !self.record.may_look(job) {
            self.spent -= self.record.forget();
        }
        let drops = match self.task {
            Task::Look => !self.record.may_look(job) || !self.record.fits(job, true),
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
        out.put(RECORD, &self.record);
    }

    fn get(from: &mut Sections, job: &Job, evaluations: u64) -> Result<(Self, Resumption)> {
        let tasks = [Task::Stage, Task::Probe, Task::Trial, Task::Decide, Task::Look];
        let task =
            *tasks.get(from.need::<usize>("task")?).ok_or_else(|| damaged("an unknown task"))?;
        let (spent, probe): (u64, Option<Probe>) = (from.need("spent")?, from.get(PROBES)?);
        let (shifts, has_tuner) = Shifts::get(from, job, task == Task::Trial)?;
        let record: Option<Record> = from.get(RECORD)?;
        let drops = task == Task::Look && record.is_none()
            || task == Task::Probe && probe.is_none()
            || task == Task::Trial && !has_tuner;
        let (task, spent) =
            if drops { (Task::Decide, spent.max(evaluations)) } else { (task, spent) };
        let (probe, record) =
            (probe.unwrap_or_default(), record.map_or_else(|| Record::new(job), Ok)?);
        let fits = probe.fits(job.outputs)
            && !(task == Task::Probe && probe.is_finished())
            && record.fits(job, task == Task::Look)
            && (probe.evaluations + record.evaluations()..1 << 63).contains(&spent);
        let resumption = if drops { Resumption::DropsPass } else { Resumption::GoesOn };
        let auto = fits.then_some((Self { task, spent, shifts, probe, record }, resumption));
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
        self.shifts
            .series
            .standing(job, &mut self.record, |output| findings.get(output).copied().flatten())
    }

    /// The evaluations that the search for jumps is still to have.
    fn reserved(&self, job: &Job) -> u64 {
        let is_due =
            job.wants_probes() && !self.probe.is_finished() && job.room(self.spent) >= probe::MOST;
        if is_due { probe::MOST } else { 0 }
    }

    fn begin_series(&mut self) {
        (self.task, self.probe) = (Task::Stage, Probe::default());
        self.record.retire();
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
