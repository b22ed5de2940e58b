//! Ranges of points, shifted or not.

use super::Lattice;
use crate::error::{Result, ensure, error};
use crate::parallel;
use crate::simd::{self, Cell, Filler, Form, Job, Order, Source, Tile, fill_point};
use std::ops::Range;

/// Below this many coordinates, waking a thread costs more than it saves.
const THREADED_LEN: usize = 1 << 19;
/// From this size on, the output would not stay in the cache anyway.
const STREAMED_BYTES: usize = 1 << 24;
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
            self.fill_in_order(shift.0, Form::PLAIN, Order::NATURAL, first, out);
        }
    }

    /// Fills `out` with the points at positions `first..` of `order`. `shift` holds the values of a
    /// [`Shift`].
    pub fn fill_in_order<C: Cell>(
        &self,
        shift: &[f64],
        form: Form,
        order: Order,
        first: u64,
        out: &mut [C],
    ) {
        let (dim, count) = (self.dim(), out.len() / self.dim());
        let job = Job { order, count, streamed: size_of_val(out) >= STREAMED_BYTES };
        let mut tile = Tile::new();
        let filler = Filler::new(self.modulus, &self.z, shift, job, &mut tile).with_form(form);
        let (threaded, rows) = share_rows(count, dim);
        parallel::for_each(threaded, out.chunks_mut(rows * dim).enumerate(), |(block, cells)| {
            filler.fill(first + (block * rows) as u64, cells);
        });
    }

    /// Like [`Lattice::fill_in_order`], for the one point with this index.
    #[inline(always)]
    pub fn fill_one<C: Cell>(&self, shift: &[f64], form: Form, index: u64, out: &mut [C]) {
        Source { modulus: &self.modulus, z: &self.z, shift, form }.fill_one(index, out);
    }

    /// Like [`Lattice::fill_in_order`], with a point at every `stride` cells.
    pub fn fill_rows<C: Cell>(
        &self,
        shift: &[f64],
        form: Form,
        order: Order,
        first: u64,
        stride: usize,
        out: &mut [C],
    ) {
        let source = Source { modulus: &self.modulus, z: &self.z, shift, form };
        let (threaded, rows) = share_rows(out.len().div_ceil(stride), self.dim());
        let shares = out.chunks_mut(rows.saturating_mul(stride)).zip((first..).step_by(rows));
        parallel::for_each(threaded, shares, |(cells, first)| {
            source.fill_rows(order, first, stride, cells)
        });
    }

    /// Like [`Lattice::fill_in_order`], with one coordinate of all points at every `stride` cells.
    pub fn fill_columns<C: Cell>(
        &self,
        shift: &[f64],
        form: Form,
        order: Order,
        positions: Range<u64>,
        stride: usize,
        out: &mut [C],
    ) {
        let source = Source { modulus: &self.modulus, z: &self.z, shift, form };
        let (dim, count) = (self.dim(), (positions.end - positions.start) as usize);
        let streamed = dim * count * size_of::<C>() >= STREAMED_BYTES;
        // A share is a group of coordinates, which use each block of indices in turn.
        let (threaded, _) = share_rows(dim, count);
        let group = dim.div_ceil(if threaded { parallel::threads() as usize } else { 1 });
        let shares = out.chunks_mut(group * stride).zip((0..).step_by(group));
        parallel::for_each(threaded, shares, |(cells, column)| {
            source.fill_columns((order, positions.clone()), column, stride, streamed, cells);
        });
    }
}
