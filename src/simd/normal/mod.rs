//! The standard normal quantile function.
//!
//! The quantile is `(u - 1/2) g` for a `g` that is smooth in `y = u(1-u)`. Eight bits of `y` pick
//! one of 16 segments in each octave, and `g` is a short polynomial there, with no division or
//! logarithm. A segment's coefficients are loaded as one row and transposed, which is faster than
//! gathering them. One draw in 16,000 lies beyond the tables; those are packed together and go
//! through [`outer`]. `scripts/fit_normal.py` fits the constants.

mod doubles;
mod outer;
mod segments;
mod singles;

pub use doubles::normal_quantiles;
pub use singles::normal_quantiles_f32;

use super::Isa;
use fearless_simd::f64x4;
use fearless_simd::prelude::*;

/// The least `y` in the tables. The low four bits of its exponent are 0 in either precision.
const LEAST: f64 = 1.0 / 32768.0;
/// The bits of the mantissa that pick a segment within an octave.
const SEGMENT_BITS: u32 = 4;
const ROWS: usize = 256;

/// Draws whose segments are all found before any is looked up. One outlier slows its whole batch.
const BATCH: usize = 128;
/// The same for a few draws, which should not pay to clear a whole batch's room.
const SHORT_BATCH: usize = 32;

/// A row for every value of the eight bits, so that no draw needs clamping.
#[repr(align(64))]
struct Table<Row>([Row; ROWS]);

impl<Row: Copy> Table<Row> {
    /// Masks a row's offset in bytes.
    const OFFSETS: usize = (ROWS - 1) * size_of::<Row>();

    const fn new(rows: &[Row]) -> Self {
        let mut padded = [rows[rows.len() - 1]; ROWS];
        padded.split_at_mut(rows.len()).0.copy_from_slice(rows);
        Self(padded)
    }

    /// # Safety
    /// `offset` has no bits outside [`Self::OFFSETS`], and a row's size is a power of two.
    #[inline(always)]
    unsafe fn at(&self, offset: usize) -> &Row {
        // SAFETY: such an offset is that of one of the rows.
        unsafe { &*self.0.as_ptr().byte_add(offset) }
    }
}

/// `y`, rounded alike for `u` and `1 - u`.
#[inline(always)]
fn product<S: Isa>(s: S, u: f64x4<S>) -> f64x4<S> {
    if S::FUSED { (-u).mul_add(u, u) } else { u * (f64x4::splat(s, 1.0) - u) }
}

/// Hands `put` the place and the quantile of each of at most [`BATCH`] draws that lies beyond the
/// tables.
#[inline(always)]
fn outliers<S: Isa>(s: S, draws: &[[f64; 4]], mut put: impl FnMut(usize, f64)) {
    let (mut count, mut places, mut values) = (0, [0u16; BATCH], [LEAST; BATCH]);
    for (start, word) in (0..).step_by(64).zip(draws.chunks(16)) {
        let mut marks = 0;
        for (k, &u) in word.iter().enumerate() {
            marks |= product(s, u.simd_into(s)).simd_lt(LEAST).to_bitmask() << (4 * k);
        }
        while marks != 0 {
            let place = start + marks.trailing_zeros() as usize;
            places[count % BATCH] = place as u16;
            values[count % BATCH] = draws.as_flattened()[place];
            count += 1;
            marks &= marks - 1;
        }
    }
    outer::quantiles(&mut values[..count.next_multiple_of(S::LANES)]);
    for (&place, &x) in places[..count].iter().zip(&values) {
        put(usize::from(place), x);
    }
}

#[inline(always)]
fn replace_zeros(draws: &mut [f64], zero: f64) {
    for u in draws {
        *u = if *u == 0.0 { zero } else { *u };
    }
}
