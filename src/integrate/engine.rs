//! The state of a run: its schedule, and how far the current pass has come.

use super::pass::{Keep, Pass};
use super::report::Report;
use super::schedule::{Schedule, Task};
use super::settings::Settings;
use super::team::Link;
use crate::error::Result;
use crate::memory;

pub struct Engine {
    pub pass: Pass,
    /// The pass's first cell that has not been taken.
    pub next_cell: u64,
    /// The values of a pass that keeps them; 0 where they are still to come.
    values: Vec<f64>,
    schedule: Schedule,
}

#[derive(PartialEq)]
pub enum Step {
    GoOn,
    Converged,
}

impl Engine {
    pub fn start(settings: &Settings, report: &Report) -> Result<Self> {
        let kept = report.reset(settings)?;
        let schedule = Schedule::new(settings, kept)?;
        Ok(Self { pass: schedule.pass(settings)?, next_cell: 0, values: Vec::new(), schedule })
    }

    /// A hash of everything that the rest of the run depends on.
    pub fn fingerprint(&self, settings: &Settings) -> u64 {
        settings.fingerprint() ^ self.schedule.series.plan.fingerprint()
    }

    /// About the most evaluations that the run can take.
    pub fn planned(&self, settings: &Settings) -> u64 {
        let first = self.schedule.series.first_points();
        match settings.lattice {
            Some(_) => first,
            None if settings.may_tune() => settings.budget,
            None => first << (settings.budget / first).max(1).ilog2(),
        }
    }

    /// Takes the record of a cell of the pass, in any order.
    pub fn take(&mut self, number: u64, record: &[f64]) {
        let cell = self.pass.cell(number);
        match self.pass.keep {
            Keep::Tally => self.schedule.series.tally.add(cell.shift, record),
            Keep::Values { channels, .. } => {
                let (start, len) = (self.pass.points_in(number) as usize, cell.rows * channels);
                self.values[start * channels..][..len].copy_from_slice(&record[..len]);
            }
        }
    }

    /// Leaves what has been taken so far to another rank.
    pub fn disown(&mut self) {
        match self.pass.keep {
            Keep::Tally => self.schedule.series.tally.disown(),
            Keep::Values { .. } => self.values.fill(0.0),
        }
    }

    /// Gives every rank what all have taken.
    pub fn merge(&mut self, link: &mut Link) -> Result<()> {
        match self.pass.keep {
            Keep::Tally => self.schedule.series.tally.merge(link),
            Keep::Values { .. } => link.merge_values(&mut self.values),
        }
    }

    /// Publishes the result of a finished pass, and ends the run or sets up the next pass. An
    /// exhausted budget is an error.
    pub fn decide(&mut self, settings: &Settings, report: &Report) -> Result<Step> {
        let schedule = &mut self.schedule;
        schedule.absorb(settings, report, &self.pass, &self.values)?;
        if schedule.task == Task::Judge {
            schedule.judge(settings, report)?;
        }
        if schedule.task == Task::Judge {
            return Ok(Step::Converged);
        }
        (self.pass, self.next_cell) = (schedule.pass(settings)?, 0);
        self.values = memory::filled(self.pass.values_len(), 0.0)?;
        Ok(Step::GoOn)
    }
}
