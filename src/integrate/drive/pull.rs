//! The pull form: the caller asks for points and hands back their values, in blocks of any size.

use super::checkpoint::{self, Found};
use super::clock::Clock;
use super::engine::{Engine, Step};
use super::state::Snapshot;
use crate::error::{Kind, Result, ensure, error};
use crate::integrate::method::Method;
use crate::integrate::pass::{Cell, Scratch, cell_rows};
use crate::integrate::report::Report;
use crate::integrate::settings::Job;
use crate::memory;

pub struct Pull {
    scratch: Scratch,
    record: Vec<f64>,
    clock: Clock,
    /// The values so far, while the integrand is being checked against the run's reference.
    check: Option<Vec<f64>>,
    /// How the run ended, once it has.
    end: Option<Result<()>>,
}

/// How the run has ended, if this step ends it.
fn ending(step: Result<Step>) -> Option<Result<()>> {
    step.map(|step| (step == Step::Converged).then_some(())).transpose()
}

impl Pull {
    /// Goes on with the run in `slot`, or starts one there. It `checks` the integrand of a loaded run first,
    /// unless points are out.
    pub fn new(
        job: &Job,
        report: &Report,
        slot: &mut Option<Engine<impl Method>>,
        checks: bool,
    ) -> Result<Self> {
        let engine = Engine::take_up(slot, job, report)?;
        let scratch = Scratch::new(job, cell_rows(job))?;
        if !engine.has_begun() && engine.told.is_empty() && engine.asked == 0 && job.known.is_none()
        {
            match checkpoint::find(job)? {
                Found::Same(saved) => checkpoint::take_over(job, report, engine, *saved)?,
                Found::Other => checkpoint::set_aside(job, report, true)?,
                Found::Nothing => {}
            }
        }
        Snapshot { job, report, engine: Some(engine) }.first_checkpoint()?;
        let count = engine.reference.count(job);
        engine.is_unchecked &= (checks || engine.taken_over.is_some())
            && engine.has_begun()
            && engine.asked + engine.orphans == 0
            && count > 0;
        let check =
            engine.is_unchecked.then(|| memory::with_capacity(count * job.outputs)).transpose()?;
        let end = match check {
            _ if job.known.is_some() => Some(Ok(())),
            Some(_) => None,
            None => ending(engine.advance(job, report)),
        };
        let pull = Self { scratch, record: Vec::new(), clock: Clock::start(), check, end };
        pull.failure().map(|()| pull)
    }

    /// Ends the run if it is under way, and saves it.
    pub fn stop(&mut self, job: &Job, report: &Report, engine: &Engine<impl Method>) -> Result<()> {
        if self.end.is_some() {
            return Ok(());
        }
        self.end = Some(Err(error!(Cancelled, "the run was stopped; it can be resumed")));
        if engine.is_whole {
            Snapshot { job, report, engine: Some(engine) }.checkpoint()
        } else {
            Ok(())
        }
    }

    /// The outcome, once the run has ended.
    pub fn end(&self) -> Option<Result<()>> {
        self.end.clone()
    }

    /// Running out of budget or time is left for [`Pull::end`] to report.
    fn failure(&self) -> Result<()> {
        match self.end() {
            Some(Err(error)) if ![Kind::NotConverged, Kind::TimedOut].contains(&error.kind) => {
                Err(error)
            }
            _ => Ok(()),
        }
    }

    /// Writes as many points as fit, up to the end of the pass, and returns their number. Asking
    /// again before telling gives the same points.
    pub fn ask(
        &mut self,
        job: &Job,
        engine: &mut Engine<impl Method>,
        buffer: &mut [f64],
    ) -> usize {
        if let Some(values) = &self.check {
            let known = values.len() / job.outputs;
            engine.orphans =
                (engine.reference.count(job) - known).min(buffer.len() / job.point_len());
            engine.reference.write(job, known, engine.orphans, buffer);
            return engine.orphans;
        }
        let left = engine.pass.points() - engine.points_done(job);
        engine.orphans = 0;
        engine.asked = left.min((buffer.len() / job.point_len()) as u64) as usize;
        let (pass, mut known) = (&engine.pass, engine.told.len() / job.outputs);
        let buffer = &mut buffer[..engine.asked * job.point_len()];
        let (mut points, mut weights) = buffer.split_at_mut(engine.asked * job.variables);
        for cell in (engine.next_cell..pass.cells()).map(|number| pass.cell(number)) {
            let rows = (cell.rows - known).min(points.len() / job.variables);
            if rows == 0 {
                break;
            }
            let block = points.split_off_mut(..rows * job.variables).expect("the rows fit");
            let given = weights.split_off_mut(..rows).unwrap_or_default();
            let part = Cell { first: cell.first + known as u64, rows, ..cell };
            pass.fill(job, part, block, given, &mut self.scratch.workspace);
            known = 0;
        }
        engine.asked
    }

    /// The number of values that are due.
    pub fn due(&self, job: &Job, engine: &Engine<impl Method>) -> Result<usize> {
        let asked = engine.orphans.max(if self.end.is_none() { engine.asked } else { 0 });
        ensure!(asked > 0, InvalidArgument, "no values are due; ask for points first");
        memory::area(asked, job.outputs)
    }

    /// Takes the values that are due.
    pub fn tell(
        &mut self,
        job: &Job,
        report: &Report,
        engine: &mut Engine<impl Method>,
        mut values: &[f64],
    ) -> Result<()> {
        if std::mem::take(&mut engine.orphans) > 0 {
            return self.tell_check(job, report, engine, values);
        }
        let room = self.scratch.values.len() - engine.told.len();
        memory::reserve(&mut engine.told, room)?;
        report.count(std::mem::take(&mut engine.asked) as u64);
        while !values.is_empty() && self.end.is_none() {
            let (cell, known) = (engine.pass.cell(engine.next_cell), engine.told.len());
            let Some(block) = values.split_off(..cell.rows * job.outputs - known) else {
                engine.told.extend_from_slice(values);
                break;
            };
            self.scratch.values[..known].copy_from_slice(&engine.told);
            self.scratch.values[known..][..block.len()].copy_from_slice(block);
            engine.told.clear();
            let step = self.finish(cell, job, engine).and_then(|()| engine.advance(job, report));
            self.end = ending(step);
        }
        self.end = self.end.take().or_else(|| self.clock.check_limit(job).err().map(Err));
        if engine.is_whole && (self.end.is_some() || self.clock.is_time_to_save(job)) {
            if let Err(error) = (Snapshot { job, report, engine: Some(engine) }).checkpoint() {
                self.end = Some(Err(error));
            }
            self.clock.note_save();
        }
        self.failure()
    }

    fn tell_check(
        &mut self,
        job: &Job,
        report: &Report,
        engine: &mut Engine<impl Method>,
        values: &[f64],
    ) -> Result<()> {
        self.check.iter_mut().for_each(|check| check.extend_from_slice(values));
        let is_whole =
            |check: &mut Vec<f64>| check.len() >= engine.reference.count(job) * job.outputs;
        let Some(check) = self.check.take_if(is_whole) else { return Ok(()) };
        engine.is_unchecked = false;
        let differs = engine.reference.differs(job.outputs, &check);
        let noted =
            if differs { checkpoint::note_change(job, report, engine, true) } else { Ok(()) };
        self.end = ending(noted.and_then(|()| engine.advance(job, report)));
        self.failure()
    }

    fn finish(&mut self, cell: Cell, job: &Job, engine: &mut Engine<impl Method>) -> Result<()> {
        let record = memory::at_least(&mut self.record, engine.pass.record_len(job))?;
        if engine.pass.is_weighted(job) {
            self.scratch.fill(job, &engine.pass, cell);
        }
        engine.pass.reduce(job, cell, &mut self.scratch, record)?;
        engine.take(job, engine.next_cell, record);
        engine.next_cell += 1;
        Ok(())
    }
}
