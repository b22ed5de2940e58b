//! Brownian paths by bridge: the first normal draw sets the end of the path, the second its
//! middle, and so on, so the lattice's best coordinates carry most of the variance.
//!
//! Each draw is generated in the cell of the time that it sets, and the path is built in place.

use crate::error::{Result, ensure};
use crate::memory;
use crate::simd::paths::{self, Step};
use std::cmp::Reverse;

/// Cells that are finished before the next are begun, so that a long path stays in the cache.
const STRETCH: usize = 128;

pub struct Bridge {
    times: Vec<f64>,
    /// The cell that each draw sets.
    cells: Vec<usize>,
    steps: Vec<Step>,
}

impl Bridge {
    pub fn check(times: &[f64]) -> Result<()> {
        for (j, &t) in times.iter().enumerate() {
            ensure!(
                t.is_finite() && if j == 0 { t >= 0.0 } else { t > times[j - 1] },
                InvalidArgument,
                "times[{j}] = {t}; times must be finite and increasing, from 0 or later"
            );
        }
        Ok(())
    }

    pub fn new(times: &[f64]) -> Result<Self> {
        Self::check(times)?;
        // Knot k is cell k - 1, and knot 0 is at time 0. The path starts at the last knot there.
        let start = usize::from(times[0] == 0.0);
        let time = |knot: usize| knot.checked_sub(1).map_or(0.0, |cell| times[cell]);
        let dim = times.len();
        let mut steps = memory::with_capacity(dim)?;
        let last = dim - 1;
        steps.push(Step {
            at: last,
            left: last,
            right: last,
            weights: [0.0; 2],
            spread: times[last].sqrt(),
        });

        // Gaps between known knots, bisected breadth first.
        let mut gaps = memory::with_capacity(dim)?;
        gaps.extend((dim > start + 1).then_some((start, dim)));
        while let Some(&(left, right)) = gaps.get(steps.len() - 1) {
            let middle = usize::midpoint(left, right);
            let (before, after) = (time(middle) - time(left), time(right) - time(middle));
            let span = time(right) - time(left);
            steps.push(Step {
                at: middle - 1,
                left: left.saturating_sub(1),
                right: right - 1,
                weights: [if left == start { 0.0 } else { after / span }, before / span],
                spread: (before / span * after).sqrt(),
            });
            gaps.extend(
                [(left, middle), (middle, right)].into_iter().filter(|gap| gap.1 - gap.0 > 1),
            );
        }
        // A value at time 0 needs no draw, so it takes the lattice's worst coordinate.
        let at_zero = Step { at: 0, left: 0, right: 0, weights: [0.0; 2], spread: 0.0 };
        steps.extend((steps.len() < dim).then_some(at_zero));
        let cells = memory::collect(dim, steps.iter().map(|step| step.at))?;
        // A step needs only those whose gaps contain its own, and they still come first.
        steps[1..].sort_unstable_by_key(|step| {
            (step.left / STRETCH, Reverse(step.right - step.left), step.at)
        });
        Ok(Self { times: memory::copy(times)?, cells, steps })
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// Moves the value for draw `k` to the cell that the draw sets. An empty input stays empty.
    pub fn place(&self, values: &[f64]) -> Result<Vec<f64>> {
        let mut placed = memory::filled(values.len(), 0.0)?;
        self.place_rows(values, &mut placed);
        Ok(placed)
    }

    pub fn place_rows(&self, rows: &[f64], placed: &mut [f64]) {
        for (row, placed) in rows.chunks(self.steps.len()).zip(placed.chunks_mut(self.steps.len()))
        {
            self.cells.iter().zip(row).for_each(|(&cell, &value)| placed[cell] = value);
        }
    }

    /// Undoes [`Bridge::place`].
    pub fn unplace(&self, placed: &[f64]) -> Result<Vec<f64>> {
        memory::collect(placed.len(), self.cells.iter().map(|&cell| placed[cell]))
    }

    /// Turns rows of placed normal draws into paths.
    pub fn apply(&self, rows: &mut [f64]) {
        paths::bridge_rows(&self.steps, rows);
    }
}
