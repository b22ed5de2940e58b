//! Adds up cells in order, estimates the error after each stage, and decides whether to go on.
//!
//! The built-in lattice of `2n` points is that of `n` points and the odd indices, so refining
//! evaluates nothing twice.

use super::settings::{Settings, Tolerance};
use super::stage::{Stage, cell_rows};
use super::student::two_sided_quantile;
use crate::arith::Sum;
use crate::construct::builtin;
use crate::error::{Result, ensure, error};
use crate::lattice::{MAX_SIZE, Shape};
use crate::parallel::lock;
use crate::simd::Order;
use crate::{memory, random};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

/// Points under each shift before the error is first trusted.
const FIRST_SIZE: u64 = 256;

/// The latest result. It is apart from the engine so that callbacks can read it during a run.
#[derive(Default)]
pub struct Report {
    /// Each output's value and error. Empty before the first run.
    estimates: Mutex<Vec<[f64; 2]>>,
    evaluations: AtomicU64,
}

impl Report {
    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Ordering::Relaxed)
    }

    pub(super) fn count(&self, evaluations: u64) {
        self.evaluations.fetch_add(evaluations, Ordering::Relaxed);
    }

    /// `errors` may be empty.
    pub fn read(&self, values: &mut [f64], errors: &mut [f64]) -> Result<()> {
        let estimates = lock(&self.estimates);
        ensure!(
            !estimates.is_empty(),
            InvalidArgument,
            "the integrator has no result yet; run it first"
        );
        for (part, out) in [values, errors].into_iter().enumerate() {
            out.iter_mut()
                .zip(estimates.iter())
                .for_each(|(cell, estimate)| *cell = estimate[part]);
        }
        Ok(())
    }
}

pub struct Engine {
    pub stage: Stage,
    /// The stage's first cell that has not been added.
    pub next_cell: u64,
    shifts: usize,
    /// Points under each shift, by the end of this stage.
    size: u64,
    /// For each shift, each output's running sum.
    sums: Vec<Sum>,
    /// From the standard error to the reported one.
    quantile: f64,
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
        *lock(&report.estimates) = memory::filled(settings.outputs, [f64::NAN, f64::INFINITY])?;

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
            quantile: if shifts > 1 {
                two_sided_quantile(settings.confidence, shifts as u32 - 1)
            } else {
                f64::INFINITY
            },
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

    /// An output's mean over the shifts, and its error.
    fn estimate(&self, settings: &Settings, output: usize) -> [f64; 2] {
        let (size, count) = (self.size as f64, self.shifts as f64);
        let means = || {
            self.sums[output..]
                .iter()
                .step_by(settings.outputs)
                .map(|sum| sum.total() / size * settings.volume)
        };
        let mut total = Sum::default();
        means().for_each(|mean| total.add(mean));
        let value = total.total() / count;
        if self.shifts == 1 {
            return [value, f64::INFINITY];
        }
        // Scaled, so that squares neither overflow nor vanish.
        let scale = means().map(|mean| (mean - value).abs()).fold(f64::MIN_POSITIVE, f64::max);
        let squares: f64 = means().map(|mean| ((mean - value) / scale).powi(2)).sum();
        let error = self.quantile * scale * (squares / (count * (count - 1.0))).sqrt();
        // The shifts can agree more closely than rounding lets any of them be right.
        [value, error.max(2.0 * f64::EPSILON * value.abs())]
    }

    fn finish_stage(&mut self, settings: &Settings, report: &Report) -> Result<Step> {
        let mut unmet = None;
        for (output, published) in lock(&report.estimates).iter_mut().enumerate() {
            let [value, error] = self.estimate(settings, output);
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
