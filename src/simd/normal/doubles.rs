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

/// Where four draws lie in the table.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Places {
    /// Of the rows, within [`Table::OFFSETS`].
    offsets: [u64; 4],
    /// `y` less its segment's start.
    rests: [f64; 4],
}

/// Returns the least `y`.
#[inline(always)]
fn locate<S: Isa>(s: S, draws: &[[f64; 4]], places: &mut [Places]) -> f64 {
    let mut least = f64x4::splat(s, 1.0);
    for (&u, places) in draws.iter().zip(places) {
        let y = product(s, u.simd_into(s));
        let bits: u64x4<S> = y.bitcast();
        let start: f64x4<S> = (bits & (u64::MAX << LOW_BITS)).bitcast();
        let offsets = bits >> (LOW_BITS - size_of::<Row>().ilog2());
        places.offsets = (offsets & Table::<Row>::OFFSETS as u64).into();
        places.rests = (y - start).into();
        least = y.min(least);
    }
    least.reduce_min()
}

#[inline(always)]
fn evaluate<S: Isa>(s: S, draws: &mut [[f64; 4]], places: &[Places]) {
    for (u, places) in draws.iter_mut().zip(places) {
        // Each draw pairs its own terms first, which leaves half as much to transpose.
        let mut pairs = [f64x4::splat(s, 0.0); 4];
        for (k, pairs) in pairs.iter_mut().enumerate() {
            // SAFETY: offsets are 0 until `locate` writes them, masked.
            let &[even, odd] = unsafe { TABLE.at(places.offsets[k] as usize) };
            *pairs = f64x4::simd_from(s, odd).mul_add(places.rests[k], f64x4::simd_from(s, even));
        }
        let [a, b, c, d] = transpose::doubles(s, pairs);
        let rest = f64x4::simd_from(s, places.rests);
        let square = rest * rest;
        let g = d.mul_add(square, c).mul_add(square, b).mul_add(square, a);
        *u = ((f64x4::simd_from(s, *u) - 0.5) * g).into();
    }
}

/// A batch that has a 0, or a draw beyond the table.
#[inline(never)]
fn with_outliers<const LEN: usize>(draws: &mut [[f64; 4]], places: &mut [Places], zero: f64) {
    dispatch!(s => {
        replace_zeros(draws.as_flattened_mut(), zero);
        let mut kept = [0.0; LEN];
        let kept = kept[..4 * draws.len()].as_chunks_mut().0;
        kept.copy_from_slice(draws);
        locate(s, draws, places);
        evaluate(s, draws, places);
        let values = draws.as_flattened_mut();
        outliers::<_, LEN>(s, kept, #[inline(always)] |place, x| values[place] = x);
    })
}

/// `LEN` values at a time, which are `GROUPS` fours.
#[inline(always)]
fn quantiles<S: Isa, const LEN: usize, const GROUPS: usize>(s: S, values: &mut [f64], zero: f64) {
    let mut places = [Places::default(); GROUPS];
    let (whole, rest) = values.as_chunks_mut::<4>();
    let mut padded = [std::array::from_fn(|k| rest.get(k).copied().unwrap_or(0.5))];
    for batch in whole.chunks_mut(GROUPS).chain((!rest.is_empty()).then_some(&mut padded[..])) {
        if locate(s, batch, &mut places) < LEAST {
            with_outliers::<LEN>(batch, &mut places, zero);
        } else {
            evaluate(s, batch, &places);
        }
    }
    rest.iter_mut().zip(padded[0]).for_each(|(value, x)| *value = x);
}

/// Replaces each value in [0, 1) by its normal quantile, taking 0 to mean `zero`.
pub fn normal_quantiles(values: &mut [f64], zero: f64) {
    if values.len() <= BATCH {
        dispatch!(s => quantiles::<_, SHORT_BATCH, { SHORT_BATCH / 4 }>(s, values, zero))
    } else {
        dispatch!(s => quantiles::<_, BATCH, { BATCH / 4 }>(s, values, zero))
    }
}
