//! A matrix laid out for products with a few rows at a time. Unlike the general product it allocates
//! nothing, skips the zeros of a triangle, and gives a row the same bits in a block of any size.

use super::{Isa, MAX_LANES, dispatch, load, splat, store};
use crate::error::Result;
use crate::memory;
use fearless_simd::prelude::*;

/// The rows and the vectors of sums that stay in registers.
const ROWS: usize = 4;
const VECTORS: usize = 3;
const WIDTH: usize = VECTORS * MAX_LANES;

pub struct Panels {
    depth: usize,
    columns: usize,
    /// For each [`WIDTH`] columns, a row of offsets and then `depth` rows of the matrix.
    cells: Vec<f64>,
    /// The rows of each panel up to the last that is not 0.
    used: Vec<usize>,
}

impl Panels {
    /// `entry(k, j)` is in row `k` and column `j`.
    pub fn new(offsets: &[f64], depth: usize, entry: impl Fn(usize, usize) -> f64) -> Result<Self> {
        let (columns, panel_len) = (offsets.len(), (depth + 1) * WIDTH);
        let mut cells = memory::filled(memory::area(columns.div_ceil(WIDTH), panel_len)?, 0.0)?;
        let mut used = memory::filled(columns.div_ceil(WIDTH), 0)?;
        for (j, &offset) in offsets.iter().enumerate() {
            let column = &mut cells[j / WIDTH * panel_len + j % WIDTH..];
            column[0] = offset;
            for k in (0..depth).filter(|&k| entry(k, j) != 0.0) {
                (column[(k + 1) * WIDTH], used[j / WIDTH]) =
                    (entry(k, j), used[j / WIDTH].max(k + 1));
            }
        }
        Ok(Self { depth, columns, cells, used })
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    /// A column's offset, and then its entries.
    pub fn column(&self, j: usize) -> impl Iterator<Item = f64> {
        let panel = &self.cells[j / WIDTH * (self.depth + 1) * WIDTH..];
        panel[j % WIDTH..].iter().copied().step_by(WIDTH).take(self.depth + 1)
    }

    /// Sets each row of `out` to the offsets plus the matrix's product with that row of `rows`.
    pub fn multiply(&self, rows: &[f64], out: &mut [f64]) {
        dispatch!(s => self.multiply_with(s, rows, out))
    }

    #[inline(always)]
    fn multiply_with<S: Isa>(&self, s: S, rows: &[f64], out: &mut [f64]) {
        let (depth, columns, strip) = (self.depth, self.columns, VECTORS * S::LANES);
        for start in (0..columns).step_by(strip) {
            let panel = &self.cells[start / WIDTH * (depth + 1) * WIDTH..].as_chunks::<WIDTH>().0;
            let (at, used) = ((start % WIDTH).min(WIDTH - strip), self.used[start / WIDTH]);
            let matrix = &panel[1..][..used];
            for (rows, out) in rows.chunks(ROWS * depth).zip(out.chunks_mut(ROWS * columns)) {
                // Rows past the last repeat it.
                let row = |i: usize| &rows[(i * depth).min(rows.len() - depth)..][..used];
                let factors = [row(0), row(1), row(2), row(3)];
                let mut sums = [[splat(s, 0.0); VECTORS]; ROWS];
                for k in 0..used {
                    let mut entries = [splat(s, 0.0); VECTORS];
                    for (v, entry) in entries.iter_mut().enumerate() {
                        *entry = load(s, &matrix[k], at + v * S::LANES);
                    }
                    for (sums, factors) in sums.iter_mut().zip(factors) {
                        for (sum, entry) in sums.iter_mut().zip(entries) {
                            *sum = entry.mul_add(splat(s, factors[k]), *sum);
                        }
                    }
                }
                let mut tile = [[0.0; WIDTH]; ROWS];
                for (line, sums) in tile.iter_mut().zip(sums) {
                    for (v, sum) in sums.into_iter().enumerate() {
                        store::<S>(sum + load(s, &panel[0], at + v * S::LANES), line, v * S::LANES);
                    }
                }
                for (out, line) in out.chunks_exact_mut(columns).zip(&tile) {
                    match out[start..].get_mut(..strip) {
                        Some(whole) => whole.copy_from_slice(&line[..strip]),
                        None => out[start..].copy_from_slice(&line[..columns - start]),
                    }
                }
            }
        }
    }
}
