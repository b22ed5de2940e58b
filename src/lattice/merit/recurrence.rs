//! The coefficients with which every point takes in a component.
//!
//! With weights by order, a point keeps for each order `l` the sum `p_l` over its sets of that size,
//! and a component adds `ratio_l * weight * w * p_{l-1}` to it. Each order has a scale of its own,
//! which keeps the stored sums within 1. Rounding a coefficient only moves a weight by as much,
//! provided that all points use the same one.

use super::Merit;
use super::kernel::peak;
use crate::arith::Scaled;
use crate::error::Result;
use crate::memory;

/// A share below this is dropped, so that products are not subnormal and slow.
const NEGLIGIBLE: f64 = 1e-150;

/// One order's part in a step.
#[derive(Clone, Copy, Default)]
pub(super) struct Level {
    /// The new sum is `kept * p_l + raised * w * p_{l-1}`.
    pub kept: f64,
    pub raised: f64,
    /// The share of `p_l` in the point's excess, and in its term of the merit.
    pub in_excess: f64,
    pub in_total: f64,
}

pub struct Recurrence<'a> {
    pub(super) merit: &'a Merit,
    /// The last component's.
    pub(super) weight: f64,
    /// Of the orders that have sets so far.
    pub(super) levels: Vec<Level>,
    /// From order 0.
    scales: Vec<Scaled>,
    /// The next component multiplies its weight and kernel by `one` plus the point's excess.
    pub one: f64,
    /// The unit of a total: in that of the excess, and as it is.
    pub total_in_excess: f64,
    total_unit: Scaled,
}

fn share(part: Scaled, whole: Scaled) -> f64 {
    let share = part.over(whole);
    if share < NEGLIGIBLE { 0.0 } else { share }
}

impl<'a> Recurrence<'a> {
    pub fn new(merit: &'a Merit) -> Result<Self> {
        let mut scales = memory::filled(merit.ratios.len() + 1, Scaled::default())?;
        scales[0] = Scaled::ONE;
        let levels = memory::with_capacity(merit.ratios.len())?;
        let total_unit = Scaled::ONE;
        Ok(Self { merit, weight: 0.0, levels, scales, one: 1.0, total_in_excess: 1.0, total_unit })
    }

    /// 0 for product weights.
    pub fn orders(&self) -> usize {
        self.merit.ratios.len()
    }

    /// Makes ready for component `j`.
    pub fn advance(&mut self, j: usize) {
        let (ratios, peak) = (&self.merit.ratios[..], peak(self.merit.smoothness));
        self.weight = self.merit.weight(j);
        let Some(&first_ratio) = ratios.first() else { return };
        self.levels.resize((j + 1).min(ratios.len()), Level::default());
        let scales = &mut self.scales[..=self.levels.len()];
        for (l, level) in self.levels.iter_mut().enumerate().rev() {
            let (old, raised) = (scales[l + 1], scales[l] * ratios[l] * self.weight);
            scales[l + 1] = old + raised * peak;
            (level.kept, level.raised) = (share(old, scales[l + 1]), share(raised, scales[l + 1]));
        }
        let feeding = |l: usize| scales[l] * ratios.get(l).copied().unwrap_or(0.0);
        let excess_unit = (1..scales.len()).map(feeding).fold(Scaled::default(), |a, b| a + b);
        self.total_unit = scales[1..].iter().fold(Scaled::default(), |a, &b| a + b);
        for (level, l) in self.levels.iter_mut().zip(1..) {
            level.in_excess = share(feeding(l), excess_unit);
            level.in_total = share(scales[l], self.total_unit);
        }
        self.one = (Scaled::ONE * first_ratio).over(excess_unit).min(1.0 / NEGLIGIBLE);
        self.total_in_excess = self.total_unit.over(excess_unit).min(1.0 / NEGLIGIBLE);
    }

    /// Notes that every point's sum of order `l + 1` was divided by `divisor`.
    pub fn note_division(&mut self, l: usize, divisor: f64) {
        self.scales[l + 1] = self.scales[l + 1] * divisor;
    }

    /// The merit of `n` points whose terms add up to `total`, if nothing was rescaled.
    pub fn merit(&self, total: f64, n: u64) -> f64 {
        (self.total_unit * (total / n as f64)).over(Scaled::ONE)
    }
}
