//! Ranges of points, shifted or not.

use super::Lattice;
use crate::error::{Result, ensure, error};
use crate::parallel;
use crate::simd::{self, Filler, Job, Order, Tile, fill_point};

/// Below this many coordinates, waking a thread costs more than it saves.
const THREADED_LEN: usize = 1 << 19;
/// From this many coordinates on, the output would not stay in the cache anyway.
const STREAMED_LEN: usize = 1 << 21;
/// Coordinates that a thread takes at a time.
const BLOCK_LEN: usize = 1 << 16;

/// A shift whose coordinates are known to lie in [0, 1), or none.
#[derive(Clone, Copy)]
pub struct Shift<'a>(&'a [f64]);

impl<'a> Shift<'a> {
    pub const NONE: Self = Self(&[]);

    #[inline(always)]
    pub fn new(shift: &'a [f64]) -> Result<Self> {
        if !simd::in_unit_interval(shift) {
            Self::check_each(shift)?;
        }
        Ok(Self(shift))
    }

    /// Unlike the quick test, this accepts -0.
    #[cold]
    fn check_each(shift: &[f64]) -> Result<()> {
        match shift.iter().position(|x| !(0.0..1.0).contains(x)) {
            None => Ok(()),
            Some(j) => Err(error!(InvalidArgument, "shift[{j}] = {} is outside [0, 1)", shift[j])),
        }
    }

    pub fn values(self) -> &'a [f64] {
        self.0
    }
}

/// Whether to use threads for `rows` rows that each cost as much as `cost` uniform coordinates,
/// and how many rows make a block.
pub fn share_rows(rows: usize, cost: usize) -> (bool, usize) {
    let threaded = rows.saturating_mul(cost) >= THREADED_LEN && parallel::threads() > 1;
    (threaded, if threaded { BLOCK_LEN.div_ceil(cost) } else { rows.max(1) })
}

impl Lattice {
    #[inline]
    pub fn check_range(&self, first: u64, count: usize) -> Result<()> {
        let n = self.size();
        ensure!(
            first <= n && count as u64 <= n - first,
            InvalidArgument,
            "first = {first} and count = {count} run past the lattice's {n} points"
        );
        Ok(())
    }

    pub fn check_index(&self, index: u64) -> Result<()> {
        let n = self.size();
        ensure!(index < n, InvalidArgument, "index {index} is not below the lattice's size, {n}");
        Ok(())
    }

    /// Fills `out` with the points of a checked range.
    #[inline(always)]
    pub fn fill_points(&self, shift: Shift, first: u64, out: &mut [f64]) {
        if out.len() == self.dim() {
            fill_point(&self.modulus, &self.z, shift.0, first, out);
        } else {
            self.fill_in_order(shift.0, Order::NATURAL, first, out);
        }
    }

    /// Fills `out` with the points at positions `first..` of `order`. `shift` holds the values of a
    /// [`Shift`].
    pub fn fill_in_order(&self, shift: &[f64], order: Order, first: u64, out: &mut [f64]) {
        let (dim, count) = (self.dim(), out.len() / self.dim());
        let job = Job { order, count, streamed: out.len() >= STREAMED_LEN };
        let mut tile = Tile::new();
        let filler = Filler::new(self.modulus, &self.z, shift, job, &mut tile);
        let (threaded, rows) = share_rows(count, dim);
        parallel::for_each(threaded, out.chunks_mut(rows * dim).enumerate(), |(block, cells)| {
            filler.fill(first + (block * rows) as u64, cells);
        });
    }
}
