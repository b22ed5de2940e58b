//! The one kernel that writes lattice points.
//!
//! The output is treated as a flat run of coordinates, so every store is a whole vector whatever
//! the dimension. Along that run the generating vector repeats with a period; a vector that
//! straddles two periods reads from a small seam table. In few dimensions a [`Tile`] joins several
//! points into one longer period, to make seams rare.

use super::modulus::{Reduction, dispatch_reduction};
use super::{Doubles, Isa, MAX_LANES, Modulus, Order, load, splat, store};
use fearless_simd::prelude::*;
use std::mem::MaybeUninit;

const TILE_LEN: usize = 256;

/// Room on the stack for a period of several points.
#[repr(align(64))]
pub struct Tile([[MaybeUninit<f64>; TILE_LEN]; 3]);

impl Tile {
    #[inline]
    pub fn new() -> Self {
        Self([[MaybeUninit::uninit(); TILE_LEN]; 3])
    }
}

/// Lays out `rows` rows of `dim` values each.
#[inline(always)]
fn lay_out(
    space: &mut [MaybeUninit<f64>],
    rows: usize,
    dim: usize,
    value: impl Fn(usize, usize) -> f64,
) -> &[f64] {
    let space = &mut space[..rows * dim];
    for (row, cells) in space.chunks_exact_mut(dim).enumerate() {
        for (column, cell) in cells.iter_mut().enumerate() {
            cell.write(value(row, column));
        }
    }
    // SAFETY: the loops above wrote every element of `space`.
    unsafe { std::slice::from_raw_parts(space.as_ptr().cast(), space.len()) }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Store {
    Cached,
    /// Past the cache, which saves reading the old contents from memory.
    Streamed,
}

impl Store {
    /// The faster way to write this many doubles that are not read back at once.
    pub fn for_len(len: usize) -> Self {
        if len >= 1 << 21 { Self::Streamed } else { Self::Cached }
    }
}

/// Writes points of one lattice, with one shift, in one order.
pub struct Filler<'a> {
    modulus: Modulus,
    order: Order<'a>,
    dim: usize,
    /// A period holds `2^log_rows` points.
    log_rows: u32,
    z: &'a [f64],
    /// Empty for no shift.
    shift: &'a [f64],
    /// Each coordinate's index, less that of the period's first point. Empty without a tile.
    offsets: &'a [f64],
}

#[inline(always)]
fn shifted<S: Isa>(s: S, x: Doubles<S>, shift: Doubles<S>) -> Doubles<S> {
    s.fraction(x + shift)
}

impl<'a> Filler<'a> {
    /// `shift` is empty or as long as `z`. `count`, the number of points to come, sizes the tile.
    #[inline]
    pub fn new(
        modulus: Modulus,
        z: &'a [f64],
        shift: &'a [f64],
        order: Order<'a>,
        count: usize,
        tile: &'a mut Tile,
    ) -> Self {
        let dim = z.len();
        let plain = Self { modulus, order, dim, log_rows: 0, z, shift, offsets: &[] };
        // Setting up costs in proportion to the period, and seams in inverse proportion.
        let period = count.saturating_mul(8 * dim).min(TILE_LEN * TILE_LEN).isqrt();
        let rows = (period / dim).min(count);
        if rows < 2 || matches!(order, Order::Listed { .. }) {
            return plain;
        }
        let log_rows = rows.ilog2();
        let rows = 1 << log_rows;
        let [z_space, shift_space, offset_space] = &mut tile.0;
        let offset = |row, _| (order.index(row as u64) - order.index(0)) as i64 as f64;
        Self {
            log_rows,
            z: lay_out(z_space, rows, dim, |_, j| z[j]),
            shift: lay_out(shift_space, rows, dim, |_, j| shift.get(j).copied().unwrap_or(0.0)),
            offsets: lay_out(offset_space, rows, dim, offset),
            ..plain
        }
    }

    /// Fills `out` with whole points from position `first` on.
    pub fn fill(&self, first: u64, out: &mut [f64], how: Store) {
        let end = first + (out.len() / self.dim) as u64;
        let last = self.order.last_index(end, self.modulus.get());
        let period = first >> self.log_rows;
        let column = (first - (period << self.log_rows)) as usize * self.dim;
        dispatch_reduction!(self.modulus, last, s, R => match how {
            _ if self.z.len().min(out.len()) < MAX_LANES => self.by_lanes::<_, R>(s, period, column, out),
            Store::Cached => self.by_vectors::<_, R, false>(s, period, column, out),
            Store::Streamed => self.by_vectors::<_, R, true>(s, period, column, out),
        })
    }

    #[inline(always)]
    fn first_index(&self, period: u64) -> f64 {
        self.order.index(period << self.log_rows) as i64 as f64
    }

    /// For periods or outputs shorter than a vector: sets up each lane by itself.
    #[inline(always)]
    fn by_lanes<S: Isa, R: Reduction>(
        &self,
        s: S,
        mut period: u64,
        mut column: usize,
        out: &mut [f64],
    ) {
        const BATCH: usize = 4 * MAX_LANES;
        let [mut index, mut z, mut shift] = [[0.0; BATCH]; 3];
        for cells in out.chunks_mut(BATCH) {
            for lane in 0..cells.len() {
                index[lane] = self.first_index(period) + self.offsets.get(column).unwrap_or(&0.0);
                z[lane] = self.z[column];
                shift[lane] = *self.shift.get(column).unwrap_or(&0.0);
                column += 1;
                if column == self.z.len() {
                    (period, column) = (period + 1, 0);
                }
            }
            let mut points = [0.0; BATCH];
            for at in (0..cells.len()).step_by(S::LANES) {
                let x = R::coordinate(s, &self.modulus, load(s, &index, at), load(s, &z, at));
                store::<S>(shifted(s, x, load(s, &shift, at)), &mut points, at);
            }
            cells.copy_from_slice(&points[..cells.len()]);
        }
    }

    #[inline(always)]
    fn by_vectors<S: Isa, R: Reduction, const STREAM: bool>(
        &self,
        s: S,
        mut period: u64,
        mut column: usize,
        out: &mut [f64],
    ) {
        let (lanes, len, m) = (S::LANES, self.z.len(), self.modulus);
        let seam = Seam::new(s, self);
        let mut at = 0;
        if STREAM {
            store::<S>(self.vector_at::<S, R>(s, &seam, period, column), out, 0);
            at = out.as_ptr().align_offset(lanes * size_of::<f64>()).min(lanes);
            column += at;
        }
        while at + lanes <= out.len() {
            if column >= len {
                (period, column) = (period + 1, column - len);
            }
            let mut run = (len - column).min(out.len() - at) / lanes * lanes;
            if run == 0 {
                run = lanes;
                let x = self.vector_at::<S, R>(s, &seam, period, column);
                put::<S, STREAM>(s, x, &mut out[at..at + lanes]);
            } else {
                let first = splat(s, self.first_index(period));
                self.run::<S, R, STREAM>(s, &m, first, column, &mut out[at..at + run]);
            }
            at += run;
            column += run;
        }
        if STREAM {
            s.end_streaming();
        }
        if at < out.len() {
            // The last vector overlaps its predecessor. The output ends with a whole point, so the
            // vector starts in this period or the one before.
            let last = out.len() - lanes;
            let back = at - last;
            (period, column) = match column.checked_sub(back) {
                Some(start) if start >= len => (period + 1, start - len),
                Some(start) => (period, start),
                None => (period - 1, column + len - back),
            };
            store::<S>(self.vector_at::<S, R>(s, &seam, period, column), out, last);
        }
    }

    /// Whole vectors inside one period.
    #[inline(always)]
    fn run<S: Isa, R: Reduction, const STREAM: bool>(
        &self,
        s: S,
        m: &Modulus,
        first: Doubles<S>,
        column: usize,
        out: &mut [f64],
    ) {
        let (start, end) = (column, column + out.len());
        let cells = out.chunks_exact_mut(S::LANES).zip(self.z[start..end].chunks_exact(S::LANES));
        if self.shift.is_empty() {
            for (to, z) in cells {
                put::<S, STREAM>(s, R::coordinate(s, m, first, load(s, z, 0)), to);
            }
            return;
        }
        let cells = cells.zip(self.shift[start..end].chunks_exact(S::LANES));
        if self.offsets.is_empty() {
            for ((to, z), shift) in cells {
                let x = R::coordinate(s, m, first, load(s, z, 0));
                put::<S, STREAM>(s, shifted(s, x, load(s, shift, 0)), to);
            }
            return;
        }
        for (((to, z), shift), offset) in cells.zip(self.offsets[start..end].chunks_exact(S::LANES))
        {
            let x = R::coordinate(s, m, first + load(s, offset, 0), load(s, z, 0));
            put::<S, STREAM>(s, shifted(s, x, load(s, shift, 0)), to);
        }
    }

    /// The vector that starts at any column, and may run into the next period.
    #[inline(always)]
    fn vector_at<S: Isa, R: Reduction>(
        &self,
        s: S,
        seam: &Seam,
        period: u64,
        column: usize,
    ) -> Doubles<S> {
        let mut index = splat(s, self.first_index(period));
        let (z, shift, offsets) = match (column + S::LANES).checked_sub(self.z.len()) {
            None | Some(0) => (
                load(s, self.z, column),
                load_or_zero(s, self.shift, column),
                load_or_zero(s, self.offsets, column),
            ),
            Some(over) => {
                let next = splat(s, self.first_index(period + 1));
                index = load(s, &seam.in_next, over).simd_gt(0.0).select(next, index);
                (load(s, &seam.z, over), load(s, &seam.shift, over), load(s, &seam.offsets, over))
            }
        };
        shifted(s, R::coordinate(s, &self.modulus, index + offsets, z), shift)
    }
}

#[inline(always)]
fn put<S: Isa, const STREAM: bool>(s: S, x: Doubles<S>, to: &mut [f64]) {
    if STREAM { s.stream(x, to) } else { x.store_slice(to) }
}

#[inline(always)]
fn load_or_zero<S: Isa>(s: S, values: &[f64], at: usize) -> Doubles<S> {
    if values.is_empty() { splat(s, 0.0) } else { load(s, values, at) }
}

/// The last vector of a period, followed by the first vector of the next.
struct Seam {
    z: [f64; 2 * MAX_LANES],
    shift: [f64; 2 * MAX_LANES],
    offsets: [f64; 2 * MAX_LANES],
    in_next: [f64; 2 * MAX_LANES],
}

impl Seam {
    #[inline(always)]
    fn new<S: Isa>(s: S, filler: &Filler) -> Self {
        let last = filler.z.len() - S::LANES;
        let ends = |values| (load_or_zero(s, values, last), load_or_zero(s, values, 0));
        Self {
            z: Self::join::<S>(ends(filler.z)),
            shift: Self::join::<S>(ends(filler.shift)),
            offsets: Self::join::<S>(ends(filler.offsets)),
            in_next: Self::join::<S>((splat(s, 0.0), splat(s, 1.0))),
        }
    }

    #[inline(always)]
    fn join<S: Isa>((last, first): (Doubles<S>, Doubles<S>)) -> [f64; 2 * MAX_LANES] {
        let mut both = [0.0; 2 * MAX_LANES];
        store::<S>(last, &mut both, 0);
        store::<S>(first, &mut both, S::LANES);
        both
    }
}

/// Multiplies each of `factors` by one number. With components and an index that is a point; with
/// indices and a component it is a coordinate of many points.
#[inline(always)]
fn scaled<S: Isa, R: Reduction>(
    s: S,
    m: &Modulus,
    number: f64,
    factors: &[f64],
    shift: impl Fn(usize) -> Doubles<S>,
    out: &mut [f64],
) {
    let last = out.len() - S::LANES;
    let mut at = 0;
    loop {
        let x = R::coordinate(s, m, splat(s, number), load(s, factors, at));
        store::<S>(shifted(s, x, shift(at)), out, at);
        if at == last {
            return;
        }
        at = last.min(at + S::LANES);
    }
}

/// One point, with no setting up. `shift` is empty or as long as `z` and `out`.
#[inline]
pub fn fill_point(modulus: &Modulus, z: &[f64], shift: &[f64], index: u64, out: &mut [f64]) {
    let i = index as i64 as f64;
    dispatch_reduction!(modulus, index, s, R => point::<_, R>(s, modulus, z, shift, i, out))
}

#[inline(always)]
fn point<S: Isa, R: Reduction>(
    s: S,
    m: &Modulus,
    z: &[f64],
    shift: &[f64],
    i: f64,
    out: &mut [f64],
) {
    if out.len() >= S::LANES {
        return scaled::<S, R>(
            s,
            m,
            i,
            z,
            #[inline(always)]
            |at| load_or_zero(s, shift, at),
            out,
        );
    }
    for (j, cell) in out.iter_mut().enumerate() {
        let x = R::coordinate(s, m, splat(s, i), splat(s, z[j]));
        *cell = shifted(s, x, splat(s, *shift.get(j).unwrap_or(&0.0)))[0];
    }
}

/// The coordinate with component `z` of the points with the given indices.
pub fn fill_column(modulus: &Modulus, z: f64, shift: f64, indices: &[f64], out: &mut [f64]) {
    if out.len() < MAX_LANES {
        return fill_point(modulus, indices, &[shift; MAX_LANES], z as u64, out);
    }
    dispatch_reduction!(modulus, z as u64, s, R => {
        scaled::<_, R>(s, modulus, z, indices, #[inline(always)] |_| splat(s, shift), out)
    })
}
