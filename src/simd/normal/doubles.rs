//! Quantiles in double precision, from polynomials of degree 7.

use super::{BATCH, LEAST, SEGMENT_BITS, SHORT_BATCH, Table};
use super::{outliers, product, replace_zeros, segments};
use crate::simd::{Isa, dispatch, transpose};
use fearless_simd::prelude::*;
use fearless_simd::{f64x4, u64x4};

/// The even coefficients, and then the odd ones: a row fills a cache line.
type Row = [[f64; 4]; 2];

static TABLE: Table<Row> = {
    let mut rows = [[[0.0; 4]; 2]; segments::DOUBLES.len()];
    let mut k = 0;
    while k < rows.len() {
        let [a, b, c, d, e, f, g, h] = segments::DOUBLES[k];
        rows[k] = [[a, c, e, g], [b, d, f, h]];
        k += 1;
    }
    Table::new(&rows)
};

/// The bits of `y` that vary within a segment.
const LOW_BITS: u32 = f64::MANTISSA_DIGITS - 1 - SEGMENT_BITS;

/// Fours in a batch.
const GROUPS: usize = BATCH / 4;

/// Where four draws lie in the table.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Places {
    /// Of the rows, within [`Table::OFFSETS`].
    offsets: [u64; 4],
    /// `y` less its segment's start.
    rests: [f64; 4],
}

/// Returns `y`.
#[inline(always)]
fn locate<S: Isa>(s: S, u: [f64; 4], places: &mut Places) -> f64x4<S> {
    let y = product(s, u.simd_into(s));
    let bits: u64x4<S> = y.bitcast();
    let start: f64x4<S> = (bits & (u64::MAX << LOW_BITS)).bitcast();
    let offsets = bits >> (LOW_BITS - size_of::<Row>().ilog2());
    places.offsets = (offsets & Table::<Row>::OFFSETS as u64).into();
    places.rests = (y - start).into();
    y
}

/// Returns whether any draw lies beyond the table.
#[inline(always)]
fn locate_all<S: Isa>(s: S, draws: &[[f64; 4]], places: &mut [Places]) -> bool {
    let mut least = f64x4::splat(s, 1.0);
    for (&u, places) in draws.iter().zip(places) {
        least = locate(s, u, places).min(least);
    }
    least.simd_lt(LEAST).any_true()
}

/// Each draw pairs its own terms first, which leaves half as much to transpose.
#[inline(always)]
fn look_up<S: Isa>(s: S, places: &Places) -> [f64x4<S>; 4] {
    let mut pairs = [f64x4::splat(s, 0.0); 4];
    for (k, pairs) in pairs.iter_mut().enumerate() {
        // SAFETY: offsets are 0 until `locate` writes them, masked.
        let &[even, odd] = unsafe { TABLE.at(places.offsets[k] as usize) };
        *pairs = f64x4::simd_from(s, odd).mul_add(places.rests[k], f64x4::simd_from(s, even));
    }
    pairs
}

/// Sums the transposed pairs.
#[inline(always)]
fn finish<S: Isa>(s: S, [a, b, c, d]: [f64x4<S>; 4], places: &Places, u: &mut [f64; 4]) {
    let rest = f64x4::simd_from(s, places.rests);
    let square = rest * rest;
    let g = d.mul_add(square, c).mul_add(square, b).mul_add(square, a);
    *u = ((f64x4::simd_from(s, *u) - 0.5) * g).into();
}

#[inline(always)]
fn evaluate<S: Isa>(s: S, draws: &mut [[f64; 4]], places: &[Places]) {
    for (u, places) in draws.iter_mut().zip(places) {
        finish(s, transpose::doubles(s, look_up(s, places)), places, u);
    }
}

/// A batch that has a 0, or a draw beyond the table.
#[inline(never)]
fn with_outliers(draws: &mut [[f64; 4]], zero: f64) {
    dispatch!(s => {
        replace_zeros(draws.as_flattened_mut(), zero);
        let (mut kept, mut places) = ([[0.0; 4]; GROUPS], [Places::default(); GROUPS]);
        let kept = &mut kept[..draws.len()];
        kept.copy_from_slice(draws);
        locate_all(s, draws, &mut places);
        evaluate(s, draws, &places);
        let values = draws.as_flattened_mut();
        outliers(s, kept, #[inline(always)] |place, x| values[place] = x);
    })
}

/// Whole batches. One group's chain of operations is too long for the processor to overlap with
/// the next, so each turn takes four groups a stage further, the first in the next batch.
#[inline(always)]
fn pipeline<S: Isa>(s: S, batches: &mut [[[f64; 4]; GROUPS]], zero: f64) {
    let mut places = [Places::default(); GROUPS];
    let Some((mut batch, later)) = batches.split_first_mut() else { return };
    let mut beyond = locate_all(s, batch, &mut places);
    for next in later {
        if beyond {
            with_outliers(batch, zero);
            beyond = locate_all(s, next, &mut places);
        } else {
            let mut least = f64x4::splat(s, 1.0);
            let mut terms = transpose::doubles(s, look_up(s, &places[0]));
            let mut pairs = look_up(s, &places[1]);
            for k in 0..GROUPS - 2 {
                finish(s, terms, &places[k], &mut batch[k]);
                (terms, pairs) = (transpose::doubles(s, pairs), look_up(s, &places[k + 2]));
                least = locate(s, next[k], &mut places[k]).min(least);
            }
            for (k, terms) in [(GROUPS - 2, terms), (GROUPS - 1, transpose::doubles(s, pairs))] {
                finish(s, terms, &places[k], &mut batch[k]);
                least = locate(s, next[k], &mut places[k]).min(least);
            }
            beyond = least.simd_lt(LEAST).any_true();
        }
        batch = next;
    }
    if beyond { with_outliers(batch, zero) } else { evaluate(s, batch, &places) }
}

/// A few values, with little to set up.
#[inline(always)]
fn few<S: Isa>(s: S, values: &mut [f64], zero: f64) {
    let mut places = [Places::default(); SHORT_BATCH / 4];
    let (whole, rest) = values.as_chunks_mut::<4>();
    let mut padded = [std::array::from_fn(|k| rest.get(k).copied().unwrap_or(0.5))];
    let last = (!rest.is_empty()).then_some(&mut padded[..]);
    for batch in whole.chunks_mut(places.len()).chain(last) {
        if locate_all(s, batch, &mut places) {
            with_outliers(batch, zero);
        } else {
            evaluate(s, batch, &places);
        }
    }
    rest.iter_mut().zip(padded[0]).for_each(|(value, x)| *value = x);
}

/// Replaces each value in [0, 1) by its normal quantile, taking 0 to mean `zero`.
pub fn normal_quantiles(values: &mut [f64], zero: f64) {
    let few = |values: &mut [f64]| dispatch!(s => few(s, values, zero));
    if values.len() < 2 * BATCH {
        return few(values);
    }
    let (head, values) =
        values.split_at_mut(values.as_ptr().align_offset(size_of::<[f64; 4]>()) % 4);
    let (whole, tail) = values.split_at_mut(values.len() / BATCH * BATCH);
    let batches = whole.as_chunks_mut().0.as_chunks_mut().0;
    few(head);
    dispatch!(s => pipeline(s, batches, zero));
    few(tail);
}
