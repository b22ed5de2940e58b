//! The affine map from the unit cube to a box.

use crate::error::{Result, ensure};
use crate::{memory, simd};
use std::ops::Range;

/// Short boxes are repeated to this length, so that vector loops run across points.
const PERIOD: usize = 128;

pub struct Region {
    dim: usize,
    lower: Vec<f64>,
    width: Vec<f64>,
    /// The greatest double, and the greatest single, below each upper bound. Rounding must not
    /// carry a point onto the bound.
    most: [Vec<f64>; 2],
}

impl Region {
    pub fn new(lower: &[f64], upper: &[f64]) -> Result<Self> {
        for (j, (low, high)) in lower.iter().zip(upper).enumerate() {
            ensure!(
                low < high && (high - low).is_finite(),
                InvalidArgument,
                "lower[{j}] = {low:e} and upper[{j}] = {high:e}; a box needs finite sides with lower < upper"
            );
        }
        let dim = lower.len();
        let len = PERIOD.next_multiple_of(dim);
        let repeated =
            |value: &dyn Fn(usize) -> f64| memory::collect(len, (0..dim).cycle().map(value));
        let single_below = |x: f64| {
            let nearest = x as f32;
            f64::from(if f64::from(nearest) < x { nearest } else { nearest.next_down() })
        };
        Ok(Self {
            dim,
            lower: repeated(&|j| lower[j])?,
            width: repeated(&|j| upper[j] - lower[j])?,
            most: [repeated(&|j| upper[j].next_down())?, repeated(&|j| single_below(upper[j]))?],
        })
    }

    /// The lower bounds and the widths.
    pub fn sides(&self) -> [&[f64]; 2] {
        [&self.lower[..self.dim], &self.width[..self.dim]]
    }

    /// Overflows or vanishes only if the whole product does, whatever the order of the sides.
    pub fn volume(&self) -> f64 {
        let (fraction, exponent) =
            self.sides()[1].iter().fold((1.0, 0i64), |(fraction, exponent), &width| {
                let (width, scale) = libm::frexp(width);
                let (fraction, carry) = libm::frexp(fraction * width);
                (fraction, exponent + i64::from(scale + carry))
            });
        libm::ldexp(fraction, exponent.clamp(-4000, 4000) as i32)
    }

    /// Maps rows that each hold the coordinates in `columns`. With `single`, they stay below the
    /// upper bounds when rounded to single precision.
    pub fn apply(&self, rows: &mut [f64], columns: Range<usize>, single: bool) {
        let most = &self.most[usize::from(single)];
        if columns.len() == self.dim {
            simd::scale_rows(rows, &self.lower, &self.width, most);
        } else if columns.len() == 1 {
            let [lower, width, most] =
                [&self.lower, &self.width, most].map(|side| [side[columns.start]; PERIOD]);
            simd::scale_rows(rows, &lower, &width, &most);
        } else {
            simd::scale_rows(
                rows,
                &self.lower[columns.clone()],
                &self.width[columns.clone()],
                &most[columns],
            );
        }
    }
}
