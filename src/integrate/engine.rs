//! The state of a run, and the decision after each pass on what to evaluate next.

use super::pass::Pass;
use super::report::{Estimates, Report};
use super::series::Series;
use super::settings::Settings;
use super::standing::Standing;
use super::team::Link;
use crate::error::{Result, ensure};
use crate::memory;
use crate::parallel::lock;
use std::sync::atomic::Ordering;

/// Points under each shift before the error is first trusted.
const FIRST_SIZE: u64 = 256;
/// Evaluations before an integrand that has not varied is taken to be constant.
const LEAST_IF_CONSTANT: u64 = 1 << 20;

pub struct Engine {
    pub pass: Pass,
    /// The pass's first cell that has not been taken.
    pub next_cell: u64,
    /// The evaluations in earlier passes.
    spent: u64,
    series: Series,
}

#[derive(PartialEq)]
pub enum Step {
    GoOn,
    Converged,
}

impl Engine {
    /// A budget too small for the first stage shrinks the built-in lattice, and then drops shifts.
    pub fn start(settings: &Settings, report: &Report) -> Result<Self> {
        report.evaluations.store(0, Ordering::Relaxed);
        *lock(&report.estimates) = Estimates::default();
        let first = if settings.is_empty() { [0.0; 2] } else { [f64::NAN, f64::INFINITY] };
        lock(&report.estimates).outputs = memory::filled(settings.outputs, first)?;

        let (budget, wanted) = (settings.budget, u64::from(settings.shifts));
        let size = match &settings.lattice {
            Some(lattice) => lattice.size(),
            None => 1 << (budget / wanted).clamp(1, FIRST_SIZE).ilog2(),
        };
        let shifts = if settings.is_empty() { 1 } else { wanted.min(budget / size) as usize };
        ensure!(
            shifts > 0,
            NotConverged,
            "the budget of {budget} evaluations is below the {size} that one estimate takes"
        );
        let series = Series::new(settings, size, shifts)?;
        Ok(Self { pass: series.pass(settings)?, next_cell: 0, spent: 0, series })
    }

    /// About the most evaluations that the run can take.
    pub fn planned(&self, settings: &Settings) -> u64 {
        let first = self.series.first_points();
        let doublings = (settings.budget / first).max(1).ilog2();
        if settings.lattice.is_some() { first } else { first << doublings }
    }

    /// Takes the record of a cell of the pass, in any order.
    pub fn take(&mut self, number: u64, record: &[f64]) {
        self.series.tally.add(self.pass.cell(number).shift, record);
    }

    /// Leaves what has been taken so far to another rank.
    pub fn disown(&mut self) {
        self.series.tally.disown();
    }

    /// Gives every rank what all have taken.
    pub fn merge(&mut self, link: &mut Link) -> Result<()> {
        self.series.tally.merge(link)
    }

    /// Publishes the result of a finished pass, and ends the run or sets up the next pass. An
    /// exhausted budget is an error.
    pub fn decide(&mut self, settings: &Settings, report: &Report) -> Result<Step> {
        let spent = self.spent + self.pass.points_in(self.next_cell);
        let room = settings.budget.saturating_sub(spent);
        let mut standing = Standing::new(settings, &mut self.series, |_| None)?;
        standing.publish(report);

        let stage = self.series.next_stage(settings, room, 0);
        let least =
            settings.least_evaluations.max(if standing.constant { LEAST_IF_CONSTANT } else { 0 });
        let too_soon = stage.is_some() && self.series.points() < least;
        match (standing.shortfall, stage) {
            (Some(shortfall), None) => {
                let limit =
                    if settings.lattice.is_some() { "the given lattice" } else { "the budget" };
                return Err(shortfall.explain(limit, spent));
            }
            (shortfall, Some(stage)) if too_soon || shortfall.is_some() => {
                self.series.stage = stage
            }
            _ => return self.conclude(settings),
        }
        (self.pass, self.next_cell, self.spent) = (self.series.pass(settings)?, 0, spent);
        Ok(Step::GoOn)
    }

    fn conclude(&self, settings: &Settings) -> Result<Step> {
        let (shifts, wanted) = (self.series.counted_shifts(), settings.shifts);
        ensure!(
            settings.lattice.is_none() || shifts == wanted as usize,
            NotConverged,
            "the budget of {} evaluations allowed only {shifts} of {wanted} shifts",
            settings.budget
        );
        Ok(Step::Converged)
    }
}
