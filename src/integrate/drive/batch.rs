//! A batch is the cells that are evaluated between two roll calls. The ranks take them in turn, and
//! each keeps its own records. After a failure, the cells before the first unfinished one still count.

use super::clock::Clock;
use super::engine::Engine;
use super::team::Team;
use crate::error::Result;
use crate::integrate::method::Method;
use crate::integrate::pass::Scratch;
use crate::integrate::settings::Job;
use crate::{memory, parallel};
use std::sync::atomic::{AtomicU64, Ordering};

/// Writes the values at a block of points.
pub type Integrand<'a> = &'a (dyn Fn(&[f64], &mut [f64]) -> Result<()> + Sync);

/// Bounds the doubles in a rank's records, except that it gets a few cells.
const RECORDS_LEN: usize = 1 << 20;
/// The most cells that a rank takes.
const CELLS: usize = 256;

/// A record's first field says how far its cell came.
const UNFINISHED: f64 = 0.0;
const FINISHED: f64 = 1.0;

#[derive(Default)]
pub struct Batch {
    /// The cells of all ranks.
    pub cells: u64,
    width: usize,
    records: Vec<f64>,
    /// How many of the records are this rank's cells, and how many of those it has finished.
    own: usize,
    finished: usize,
    /// The cells' worth of points since the pace was last set.
    unpaced: f64,
    pub evaluations: u64,
}

impl Batch {
    /// Lays out the engine's next cells.
    pub fn plan(&mut self, job: &Job, engine: &Engine<impl Method>, team: Team, pace: usize) {
        self.width = 1 + engine.pass.record_len(job);
        let most = (RECORDS_LEN / self.width).max(4).min(pace) * team.ranks;
        self.cells = (engine.pass.cells() - engine.next_cell).min(most as u64);
        (self.own, self.finished, self.evaluations) = (team.share(self.cells), 0, 0);
    }

    /// The most cells that a rank should take next, where it has been `pace`; 0 before the first batch.
    pub fn next_pace(&mut self, job: &Job, clock: &mut Clock, pace: usize) -> usize {
        let least = if job.goal.workers { parallel::threads() as usize } else { 1 };
        let done = std::mem::take(&mut self.unpaced);
        let timed =
            clock.pace(job, done).map(|next| if done == 0.0 { pace } else { next.min(8 * pace) });
        timed.map_or(CELLS, |next| next.max(least).min(CELLS))
    }

    /// Evaluates this rank's share of them.
    pub fn evaluate(
        &mut self,
        job: &Job,
        engine: &Engine<impl Method>,
        team: Team,
        f: Integrand,
    ) -> Result<()> {
        let (pass, first, evaluations) = (&engine.pass, engine.next_cell, AtomicU64::new(0));
        let records = memory::at_least(&mut self.records, self.own * self.width)?;
        records.iter_mut().step_by(self.width).for_each(|fate| *fate = UNFINISHED);

        let numbers = (first + team.rank as u64..).step_by(team.ranks);
        let outcome = parallel::try_for_each(
            job.goal.workers,
            records.chunks_mut(self.width).zip(numbers),
            || Scratch::new(job, pass.cell(0).rows),
            |scratch, (record, number)| {
                let cell = pass.cell(number);
                let (points, values) = scratch.fill(job, pass, cell);
                // A value that the integrand forgets is then reported, not summed.
                values.fill(f64::NAN);
                evaluations.fetch_add(cell.rows as u64, Ordering::Relaxed);
                f(points, values)?;
                pass.reduce(job, cell, scratch, &mut record[1..])?;
                record[0] = FINISHED;
                Ok(())
            },
        );
        self.finished =
            records.iter().step_by(self.width).take_while(|&&fate| fate == FINISHED).count();
        self.evaluations = evaluations.into_inner();
        self.unpaced = self.evaluations as f64 / pass.cell_rows as f64;
        outcome
    }

    /// The place in the batch of this rank's first unfinished cell, if it has one.
    pub fn first_gap(&self, team: Team) -> Option<u64> {
        (self.finished < self.own).then(|| (team.rank + self.finished * team.ranks) as u64)
    }

    /// Gives the engine this rank's records among the first `cells`, and moves it past them all.
    pub fn hand_over(&self, job: &Job, engine: &mut Engine<impl Method>, team: Team, cells: u64) {
        let numbers = (engine.next_cell + team.rank as u64..).step_by(team.ranks);
        for (record, number) in self.records.chunks(self.width).zip(numbers).take(team.share(cells))
        {
            engine.take(job, number, &record[1..]);
        }
        engine.next_cell += cells;
    }
}
