//! The callback form, on one thread, on the pool, or across the processes of a team.
//!
//! Each rank tallies its own cells, and the tallies are merged at the end of a pass, for a checkpoint,
//! and at a stop. Every rank then holds the same numbers, and takes the same decisions. Rank 0 keeps
//! the time for checkpoints, and writes them.

use super::batch::{Batch, Integrand};
use super::checkpoint::{self, Found};
use super::clock::Clock;
use super::engine::{Engine, Step};
use super::state::Snapshot;
use super::team::{Link, Team};
use crate::error::{Error, Kind, Result};
use crate::integrate::method::Method;
use crate::integrate::report::Report;
use crate::integrate::settings::Job;
use crate::memory;
use crate::progress::Progress;

struct Run<'a> {
    job: &'a Job<'a>,
    report: &'a Report,
    f: Integrand<'a>,
    progress: Progress<'a>,
    team: Team<'a>,
    link: Link<'a>,
    batch: Batch,
    clock: Clock,
    /// The cells that each rank takes in a batch, at most.
    pace: usize,
}

/// Goes on with the run in `slot`, or starts one there.
pub fn run(
    job: &Job,
    report: &Report,
    slot: &mut Option<Engine<impl Method>>,
    f: Integrand,
    progress: Progress,
    team: Team,
) -> Result<()> {
    slot.iter_mut().for_each(Engine::forget_pulled);
    let ready = Engine::take_up(slot, job, report).and_then(|engine| {
        let found = if engine.has_begun() { Found::Nothing } else { checkpoint::find(job)? };
        if team.rank == 0 {
            Snapshot { job, report, engine: Some(engine) }.first_checkpoint()?;
        }
        Ok((engine, found, Link::new(team)?))
    });
    let fingerprint = match &ready {
        Ok((engine, ..)) if team.ranks > 1 => engine.fingerprint(job),
        _ => 0,
    };
    let (engine, found, link) = team.agree(fingerprint, ready)?;
    if job.known.is_some() {
        return Ok(());
    }
    let (batch, clock) = (Batch::default(), Clock::start());
    let mut run = Run { job, report, f, progress, team, link, batch, clock, pace: 0 };
    run.meet(engine, found)?;
    run.check_integrand(engine)?;
    let outcome = run.go_on(engine);
    match &outcome {
        Err(error) if error.kind == Kind::Io => outcome,
        _ => run.checkpoint(engine).and(outcome),
    }
}

impl Run<'_> {
    /// Takes over the run in the checkpoint file if every rank has found it, and otherwise sets any aside.
    fn meet<M: Method>(&mut self, engine: &mut Engine<M>, found: Found<M>) -> Result<()> {
        let Self { job, report, team, .. } = *self;
        let is_there = team.rank == 0 && !matches!(found, Found::Nothing);
        let mut counts = [matches!(found, Found::Same(_)), is_there].map(f64::from);
        team.roll_call(None, &mut counts)?;
        match found {
            Found::Same(saved) if counts[0] == team.ranks as f64 => {
                let taken = checkpoint::take_over(job, report, engine, *saved);
                team.agree(engine.fingerprint(job), taken)
            }
            _ if counts[1] > 0.0 => {
                team.agree(0, checkpoint::set_aside(job, report, team.rank == 0))
            }
            _ => Ok(()),
        }
    }

    fn check_integrand(&mut self, engine: &mut Engine<impl Method>) -> Result<()> {
        let Self { job, report, team, f, .. } = *self;
        let count =
            if engine.is_unchecked && engine.has_begun() { engine.reference.count(job) } else { 0 };
        let differs = || {
            let mut points = memory::filled(count * job.point_len(), 0.0)?;
            let mut values = memory::filled(count * job.outputs, f64::NAN)?;
            engine.reference.write(job, 0, count, &mut points);
            f(&points, &mut values).map(|()| engine.reference.differs(job.outputs, &values))
        };
        // Ranks may have come by their states in different ways.
        let own: Result<bool> = if count > 0 { differs() } else { Ok(false) };
        let mut changed = [f64::from(matches!(own, Ok(true)))];
        team.roll_call(own.err(), &mut changed)?.map_or(Ok(()), Err)?;
        engine.is_unchecked = false;
        if changed[0] > 0.0 {
            team.agree(0, checkpoint::note_change(job, report, engine, team.rank == 0))?;
        }
        Ok(())
    }

    fn go_on(&mut self, engine: &mut Engine<impl Method>) -> Result<()> {
        let mut step = engine.advance(self.job, self.report);
        let mut own = None;
        loop {
            // Only a lack of memory can set one rank's decision apart.
            let lacking = step.as_ref().err().filter(|error| error.kind == Kind::OutOfMemory);
            self.roll_call(lacking.cloned().or(own), 0)?.0.map_or(Ok(()), Err)?;
            if step? == Step::Converged {
                return Ok(());
            }
            self.evaluate_pass(engine)?;
            step = engine.advance(self.job, self.report);
            own = matches!(step, Ok(Step::GoOn)).then(|| self.may_go_on(engine).err()).flatten();
        }
    }

    fn may_go_on(&self, engine: &Engine<impl Method>) -> Result<()> {
        self.progress.report(self.report.evaluations(), engine.planned(self.job))?;
        self.clock.check_limit(self.job)
    }

    /// Returns any rank's failure, and whether a checkpoint is due.
    fn roll_call(&mut self, own: Option<Error>, evaluations: u64) -> Result<(Option<Error>, bool)> {
        let mut counts = [evaluations as f64, 0.0, 0.0];
        if self.team.rank == 0 {
            counts[1] = f64::from(self.clock.is_time_to_save(self.job));
            counts[2] = self.batch.next_pace(self.job, &mut self.clock, self.pace) as f64;
        }
        let failure = self.team.roll_call(own, &mut counts)?;
        self.report.count(counts[0] as u64);
        self.pace = counts[2] as usize;
        Ok((failure, counts[1] > 0.0))
    }

    fn checkpoint(&mut self, engine: &Engine<impl Method>) -> Result<()> {
        let snapshot = Snapshot { job: self.job, report: self.report, engine: Some(engine) };
        let saves = self.team.rank == 0 && engine.is_whole;
        let own = if saves { snapshot.checkpoint().err() } else { None };
        self.clock.note_save();
        self.team.roll_call(own, &mut [])?.map_or(Ok(()), Err)
    }

    fn evaluate_pass(&mut self, engine: &mut Engine<impl Method>) -> Result<()> {
        let (team, first) = (self.team, engine.next_cell);
        while engine.next_cell < engine.pass.cells() {
            if engine.is_whole && team.rank > 0 {
                engine.disown();
            }
            engine.is_whole = team.ranks == 1;
            let wanted = if engine.next_cell == first { Ok(()) } else { self.may_go_on(engine) };
            self.batch.plan(self.job, engine, team, self.pace);
            let own = wanted.and_then(|()| self.batch.evaluate(self.job, engine, team, self.f));
            let (failure, due) = self.roll_call(own.err(), self.batch.evaluations)?;
            self.keep_finished(engine, failure.is_some())?;
            if !engine.is_whole
                && (failure.is_some() || due || engine.next_cell == engine.pass.cells())
            {
                engine.merge(&mut self.link)?;
                engine.is_whole = true;
            }
            failure.map_or(Ok(()), Err)?;
            if due {
                self.checkpoint(engine)?;
            }
        }
        Ok(())
    }

    fn keep_finished(&self, engine: &mut Engine<impl Method>, failed: bool) -> Result<()> {
        let (team, batch) = (self.team, &self.batch);
        let mut lost = [batch.first_gap(team).map_or(0, |gap| batch.cells - gap)];
        if failed {
            team.greatest(&mut lost, u32::BITS, &mut [0.0])?;
        }
        batch.hand_over(self.job, engine, team, batch.cells - lost[0]);
        Ok(())
    }
}
