//! The squared worst-case error in the weighted Korobov space of smoothness 2:
//! `-1 + (1/n) sum_i prod_j (1 + weights_j * 2 pi^2 B2(x_ij))`, with `B2(x) = x^2 - x + 1/6`.

use super::Lattice;
use super::distances::{BATCH, Indices, MAX_SIZE_BITS, MAX_WORK_BITS};
use super::merit::peak;
use crate::arith::Sum;
use crate::error::{Result, ensure};
use crate::{memory, parallel, simd};

/// Leaves room to multiply a few of them in a double.
const MAX_WEIGHT: f64 = 1e100;

/// Checked product weights, one for each coordinate.
#[derive(Clone, Copy)]
pub struct Weights<'a>(Option<&'a [f64]>);

impl<'a> Weights<'a> {
    /// Without `given`, coordinate `j` from 1 has weight `1 / j^2`.
    pub fn new(given: Option<&'a [f64]>) -> Result<Self> {
        Self::check(given.unwrap_or_default(), "weights")?;
        Ok(Self(given))
    }

    pub(super) fn check(values: &[f64], name: &str) -> Result<()> {
        for (j, value) in values.iter().enumerate() {
            ensure!(
                (0.0..=MAX_WEIGHT).contains(value),
                InvalidArgument,
                "{name}[{j}] = {value:e}; each of the {name} is between 0 and 1e100"
            );
        }
        Ok(())
    }

    pub(super) fn of(given: Option<&[f64]>, j: usize) -> f64 {
        given.map_or_else(|| 1.0 / ((j + 1) as f64).powi(2), |given| given[j])
    }
}

impl Lattice {
    pub fn squared_error(&self, weights: Weights) -> Result<f64> {
        const MOST_BLOCKS: u64 = 256;
        self.shape().check_limits("the worst-case error", MAX_SIZE_BITS, MAX_WORK_BITS)?;
        let n = self.size();
        let weights =
            memory::collect(self.dim(), (0..).map(|j| peak(2) * Weights::of(weights.0, j)))?;
        // Point n - i repeats point i.
        let count = n / 2 + 1;
        let rows = count.div_ceil(MOST_BLOCKS).next_multiple_of(BATCH as u64);
        let mut sums = [Sum::default(); MOST_BLOCKS as usize];
        let threaded = count * self.dim() as u64 >= 1 << 19;
        parallel::for_each(
            threaded,
            sums.iter_mut().zip(0..count.div_ceil(rows)),
            |(total, block)| {
                let (mut batch, mut sum) = ([0.0; BATCH], Sum::default());
                for first in (block * rows..count.min((block + 1) * rows)).step_by(BATCH) {
                    let cells = &mut batch[..(count - first).min(BATCH as u64) as usize];
                    Indices::From(0).fill(first, cells);
                    simd::kernel_products(&self.modulus, &self.z, &weights, cells);
                    for (term, i) in cells.iter().zip(first..) {
                        sum.add(if i == 0 || 2 * i == n { *term } else { 2.0 * term });
                    }
                }
                *total = sum;
            },
        );
        let mut total = Sum::default();
        sums.iter().for_each(|sum| total.add(sum.total()));
        let error = total.total() / n as f64;
        ensure!(
            error.is_finite(),
            NotFinite,
            "the worst-case error overflows; the weights are too large for this dimension"
        );
        Ok(error.max(0.0))
    }
}
