//! The kernel that writes lattice points.
//!
//! Along the output the generating vector repeats with a period. In few dimensions a [`Tile`] joins
//! several points into one longer period, so that every store is a whole vector whatever the
//! dimension. Four loops share one arithmetic and one [`Form`], and so give the same bits:
//!
//! | Loop | For |
//! |---|---|
//! | `stepped` | Evenly spaced indices. It is the fastest |
//! | `flat` | Any order that a tile can hold, and long points |
//! | `rows` | Lists of indices, rows with gaps, and a few points |
//! | `columns` | Coordinate-major output |

mod columns;
mod flat;
mod form;
mod rows;
mod run;
mod stepped;

pub use columns::fill_column;
pub use form::{Cell, Form};
pub use rows::fill_point;

use super::{Doubles, Isa, Modulus, Order, load, splat};
use fearless_simd::prelude::*;
use std::mem::MaybeUninit;

const TILE_LEN: usize = 1024;
/// The length to which a [`Form`] repeats the sides of a box, so that they match any tile.
pub const SIDES_LEN: usize = TILE_LEN;

/// A lattice with a shift, and the form of its output.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub modulus: &'a Modulus,
    pub z: &'a [f64],
    /// Empty for no shift, or as long as `z`.
    pub shift: &'a [f64],
    pub form: Form<'a>,
}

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
    // The longer side goes in the inner loop.
    if rows > dim {
        for column in 0..dim {
            for row in 0..rows {
                space[row * dim + column].write(value(row, column));
            }
        }
    } else {
        for row in 0..rows {
            for (column, cell) in space[row * dim..][..dim].iter_mut().enumerate() {
                cell.write(value(row, column));
            }
        }
    }
    // SAFETY: the loops above wrote every element of `space`.
    unsafe { std::slice::from_raw_parts(space.as_ptr().cast(), space.len()) }
}

/// What is about to be written.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub order: Order<'a>,
    /// About how many points, over all calls.
    pub count: usize,
    /// Whether to store past the cache, which saves reading the old contents from memory.
    pub streamed: bool,
}

/// Writes points of one lattice, with one shift, in one order.
pub struct Filler<'a> {
    modulus: Modulus,
    form: Form<'a>,
    job: Job<'a>,
    dim: usize,
    /// A period holds `2^log_rows` points.
    log_rows: u32,
    period: usize,
    /// This and the next two hold a period, and in a tile for streaming a little of the next.
    z: &'a [f64],
    /// Empty for no shift.
    shift: &'a [f64],
    /// Each coordinate's index, less that of the period's first point. Empty without a tile.
    offsets: &'a [f64],
}

impl<'a> Filler<'a> {
    /// `shift` is empty or as long as `z`.
    #[inline]
    pub fn new(
        modulus: Modulus,
        z: &'a [f64],
        shift: &'a [f64],
        job: Job<'a>,
        tile: &'a mut Tile,
    ) -> Self {
        let (dim, order) = (z.len(), job.order);
        let log_rows = Self::log_rows(dim, job);
        let plain = Self {
            modulus,
            form: Form::PLAIN,
            job,
            dim,
            log_rows,
            period: dim << log_rows,
            z,
            shift,
            offsets: &[],
        };
        if log_rows == 0 {
            return plain;
        }
        let rows = (1 << log_rows) + Self::spare_rows(dim, job);
        let [z_space, shift_space, offset_space] = &mut tile.0;
        let offset = |row, _| (order.index(row as u64) - order.index(0)) as i64 as f64;
        Self {
            z: lay_out(z_space, rows, dim, |_, j| z[j]),
            shift: lay_out(shift_space, rows, dim, |_, j| shift.get(j).copied().unwrap_or(0.0)),
            offsets: lay_out(offset_space, rows, dim, offset),
            ..plain
        }
    }

    pub fn with_form(self, form: Form<'a>) -> Self {
        Self { form, ..self }
    }

    #[inline]
    fn spare_rows(dim: usize, job: Job) -> usize {
        if job.streamed { stepped::GROUP.div_ceil(dim) } else { 0 }
    }

    /// Doubles the period until it suits its loop, while that stays cheap beside the job.
    #[inline]
    fn log_rows(dim: usize, job: Job) -> u32 {
        let suits = |period: usize| match job.order {
            Order::Listed { .. } => true,
            Order::Linear { .. } => stepped::suits(period, job) && (period > dim || !job.streamed),
            Order::RadicalInverse { .. } => flat::suits(period, job.count.saturating_mul(dim)),
        };
        let affordable = |rows: usize| {
            (rows + Self::spare_rows(dim, job)) * dim <= TILE_LEN && 4 * rows <= job.count
        };
        let mut log_rows = 0;
        while !suits(dim << log_rows) && affordable(2 << log_rows) {
            log_rows += 1;
        }
        log_rows
    }

    /// Fills `out` with whole points from position `first` on.
    pub fn fill<C: Cell>(&self, first: u64, out: &mut [C]) {
        let count = out.len() / self.dim;
        let last = self.job.order.last_index(first + count as u64, self.modulus.get());
        let done = self.fill_stepped(first, count, last, out);
        let (first, out) = (first + done as u64, &mut out[done * self.dim..]);
        if out.is_empty() {
        } else if self.suits_flat(out.len()) {
            self.fill_flat(first, last, out);
        } else {
            let (z, shift) = (&self.z[..self.dim], self.shift.get(..self.dim).unwrap_or_default());
            let source = Source { modulus: &self.modulus, z, shift, form: self.form };
            source.fill_rows(self.job.order, first, self.dim, out);
        }
    }
}

#[inline(always)]
fn load_or_zero<S: Isa>(s: S, values: &[f64], at: usize) -> Doubles<S> {
    if values.is_empty() { splat(s, 0.0) } else { load(s, values, at) }
}

/// The first vector of a table that may be shorter than one.
#[inline(always)]
fn padded<S: Isa>(s: S, values: &[f64]) -> Doubles<S> {
    if values.len() >= S::LANES {
        return load(s, values, 0);
    }
    Doubles::<S>::from_fn(
        s,
        #[inline(always)]
        |lane| values.get(lane).copied().unwrap_or(0.0),
    )
}

/// The cells before the first that is aligned to a group of `width`.
#[inline(always)]
fn to_alignment<C>(cells: &[C], width: usize) -> usize {
    (cells.as_ptr().addr() / size_of::<C>()).wrapping_neg() % width
}
