//! The state of a run, and the decision after each pass on what to evaluate next.

use super::pass::{Keep, Pass, Source};
use super::probe::{self, Probe};
use super::probing;
use super::report::{Estimates, Report};
use super::series::{Series, Stage};
use super::settings::Settings;
use super::standing::Standing;
use super::team::Link;
use super::verdict::Finding;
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
    probe: Probe,
    /// The values of a pass that keeps them; 0 where they are still to come.
    values: Vec<f64>,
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
            None => {
                let probes = settings.wants_probes() && budget >= 4 * probe::MOST;
                let room = budget - if probes { probe::MOST } else { 0 };
                1 << (room / wanted).clamp(1, FIRST_SIZE).ilog2()
            }
        };
        let shifts = if settings.is_empty() { 1 } else { wanted.min(budget / size) as usize };
        ensure!(
            shifts > 0,
            NotConverged,
            "the budget of {budget} evaluations is below the {size} that one estimate takes"
        );
        let series = Series::new(settings, size, shifts)?;
        let (pass, probe) = (series.pass(settings)?, Probe::default());
        Ok(Self { pass, next_cell: 0, spent: 0, series, probe, values: Vec::new() })
    }

    /// About the most evaluations that the run can take.
    pub fn planned(&self, settings: &Settings) -> u64 {
        let first = self.series.first_points();
        let doublings = (settings.budget / first).max(1).ilog2();
        if settings.lattice.is_some() { first } else { first << doublings }
    }

    /// Takes the record of a cell of the pass, in any order.
    pub fn take(&mut self, number: u64, record: &[f64]) {
        let cell = self.pass.cell(number);
        match self.pass.keep {
            Keep::Tally => self.series.tally.add(cell.shift, record),
            Keep::Values { channels, .. } => {
                let (start, len) = (self.pass.points_in(number) as usize, cell.rows * channels);
                self.values[start * channels..][..len].copy_from_slice(&record[..len]);
            }
        }
    }

    /// Leaves what has been taken so far to another rank.
    pub fn disown(&mut self) {
        match self.pass.keep {
            Keep::Tally => self.series.tally.disown(),
            Keep::Values { .. } => self.values.fill(0.0),
        }
    }

    /// Gives every rank what all have taken.
    pub fn merge(&mut self, link: &mut Link) -> Result<()> {
        match self.pass.keep {
            Keep::Tally => self.series.tally.merge(link),
            Keep::Values { .. } => link.merge_values(&mut self.values),
        }
    }

    fn spent(&self) -> u64 {
        self.spent + self.pass.points_in(self.next_cell)
    }

    fn begin(&mut self, pass: Pass) -> Result<Step> {
        let len = match pass.keep {
            Keep::Tally => 0,
            Keep::Values { channels, .. } => pass.points_in(pass.cells()) as usize * channels,
        };
        self.values = memory::filled(len, 0.0)?;
        (self.spent, self.pass, self.next_cell) = (self.spent(), pass, 0);
        Ok(Step::GoOn)
    }

    /// Publishes the result of a finished pass, and ends the run or sets up the next pass. An
    /// exhausted budget is an error.
    pub fn decide(&mut self, settings: &Settings, report: &Report) -> Result<Step> {
        if let (Source::Curve { curve, .. }, &Keep::Values { channels, .. }) =
            (&self.pass.source, &self.pass.keep)
        {
            self.probe.take(&self.values, channels, curve)?;
            if !self.probe.is_finished() {
                return self.begin(probing::pass(settings, &self.series, &self.probe)?);
            }
        }
        let findings = match self.probe.is_finished() {
            true => probing::findings(settings, &self.series, &self.probe)?,
            false => Vec::new(),
        };
        let finding = |output| findings.get(output).copied().flatten();
        let mut standing = Standing::new(settings, &mut self.series, finding)?;
        standing.publish(report);

        let room = settings.budget.saturating_sub(self.spent());
        let stage = self.series.next_stage(settings, room, self.probe.evaluations);
        let least = if standing.constant { LEAST_IF_CONSTANT } else { 0 };
        let too_soon =
            stage.is_some() && self.series.points() < settings.least_evaluations.max(least);
        if !standing.constant && self.is_time_to_probe(settings, room, stage.as_ref(), too_soon)? {
            return self.begin(probing::pass(settings, &self.series, &self.probe)?);
        }
        match (standing.shortfall, stage) {
            (Some(shortfall), None) => {
                let limit =
                    if settings.lattice.is_some() { "the given lattice" } else { "the budget" };
                Err(shortfall.explain(limit, self.spent()))
            }
            (shortfall, Some(stage)) if too_soon || shortfall.is_some() => {
                self.series.stage = stage;
                self.begin(self.series.pass(settings)?)
            }
            _ => self.conclude(settings),
        }
    }

    /// A run probes once: when only that stands between it and a claim, or at its last chance.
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
