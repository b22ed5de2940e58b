//! Adds up cells in order, and after each stage decides whether to go on.
//!
//! The built-in lattice of `2n` points is that of `n` points and the odd indices, so refining
//! evaluates nothing twice.

use super::report::Report;
use super::settings::{Settings, Tolerance};
use super::stage::{Stage, cell_rows};
use super::verdict::Verdict;
use crate::arith::Sum;
use crate::construct::builtin;
use crate::error::{Result, ensure, error};
use crate::lattice::{MAX_SIZE, Shape};
use crate::parallel::lock;
use crate::simd::Order;
use crate::{memory, random};
use std::sync::atomic::Ordering;

/// Points under each shift before the error is first trusted.
const FIRST_SIZE: u64 = 256;

pub struct Engine {
    pub stage: Stage,
    /// The stage's first cell that has not been added.
    pub next_cell: u64,
    shifts: usize,
    /// Points under each shift, by the end of this stage.
    size: u64,
    /// For each shift, each output's running sum.
    sums: Vec<Sum>,
    verdict: Verdict,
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
        lock(&report.estimates).clear();
        let first = if settings.volume == 0.0 { [0.0; 2] } else { [f64::NAN, f64::INFINITY] };
        *lock(&report.estimates) = memory::filled(settings.outputs, first)?;

        let (budget, wanted) = (settings.budget, u64::from(settings.shifts));
        let (lattice, size) = match &settings.lattice {
            Some(lattice) => (lattice.try_clone()?, lattice.size()),
            None => {
                let size = 1 << (budget / wanted).clamp(1, FIRST_SIZE).ilog2();
                (builtin::lattice(Shape::new(settings.dim, u64::max(size, 2))?)?, size)
            }
        };
        let shifts = wanted.min(budget / size) as usize;
        ensure!(
            shifts > 0,
            NotConverged,
            "the budget of {budget} evaluations is below the {size} that one estimate takes"
        );

        let mut drawn = memory::filled(memory::area(shifts, settings.dim)?, 0.0)?;
        for (shift, replicate) in drawn.chunks_mut(settings.dim).zip(0..) {
            random::fill_shift(settings.seed, replicate, shift);
        }
        Ok(Self {
            stage: Stage {
                lattice,
                order: Order::NATURAL,
                count: size,
                shifts: drawn,
                cell_rows: cell_rows(settings),
            },
            next_cell: 0,
            shifts,
            size,
            sums: memory::filled(memory::area(shifts, settings.outputs)?, Sum::default())?,
            verdict: Verdict::new(settings.confidence, shifts),
        })
    }

    /// The most evaluations that the run can take.
    pub fn planned(&self, settings: &Settings) -> u64 {
        let first = self.size * self.shifts as u64;
        if settings.lattice.is_some() { first } else { first << (settings.budget / first).ilog2() }
    }

    /// Takes the next cell's sums. An exhausted budget is an error, after the result is published.
    pub fn add(&mut self, settings: &Settings, sums: &[f64], report: &Report) -> Result<Step> {
        let shift = self.stage.cell(self.next_cell).shift;
        self.sums[shift * settings.outputs..]
            .iter_mut()
            .zip(sums)
            .for_each(|(total, &sum)| total.add(sum));
        self.next_cell += 1;
        if self.next_cell < self.stage.cells() {
            Ok(Step::GoOn)
        } else {
            self.finish_stage(settings, report)
        }
    }

    fn finish_stage(&mut self, settings: &Settings, report: &Report) -> Result<Step> {
        let mut unmet = None;
        for (output, published) in lock(&report.estimates).iter_mut().enumerate() {
            let sums = self.sums[output..].iter().step_by(settings.outputs);
            let means = sums.map(|sum| sum.total() / self.size as f64 * settings.volume);
            let [value, error] = self.verdict.estimate(means);
            ensure!(
                value.is_finite(),
                NotFinite,
                "the sum of output {output} overflows; rescale the integrand"
            );
            *published = [value, error];
            let allowed = |Tolerance { absolute, relative }| absolute.max(relative * value.abs());
            let allowed = settings.tolerance().map_or(f64::INFINITY, allowed);
            unmet = unmet.or((error > allowed).then_some((output, error, allowed)));
        }
        let (shifts, budget) = (self.shifts, settings.budget);
        let Some((output, error, allowed)) = unmet else {
            let short = settings.lattice.is_some() && shifts < settings.shifts as usize;
            ensure!(
                !short,
                NotConverged,
                "the budget of {budget} evaluations allowed only {shifts} of {} shifts",
                settings.shifts
            );
            return Ok(Step::Converged);
        };

        let (fixed, size) = (settings.lattice.is_some(), 2 * self.size);
        if fixed || size > MAX_SIZE || size > budget / shifts as u64 {
            let limit = if fixed { "the given lattice" } else { "the budget" };
            let done = report.evaluations();
            return Err(error!(
                NotConverged,
                "{limit} ended after {done} evaluations, with an error of {error:.2e} in output {output}, above the {allowed:.2e} allowed"
            ));
        }
        self.stage.lattice = builtin::lattice(Shape::new(settings.dim, size)?)?;
        (self.stage.order, self.stage.count) = (Order::Linear { start: 1, stride: 2 }, self.size);
        (self.size, self.next_cell) = (size, 0);
        Ok(Step::GoOn)
    }
}
