//! Quantiles in single precision, from cubics. Both `y` and `u - 1/2` are rounded from doubles, so
//! the tails and the centre keep their relative accuracy.

use super::{BATCH, LEAST, SEGMENT_BITS, SHORT_BATCH, Table};
use super::{normal_quantiles, outliers, product, replace_zeros, segments};
use crate::simd::{Isa, dispatch, transpose};
use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x8, f64x4, u32x8};

type Row = [f32; 4];

static TABLE: Table<Row> = Table::new(&segments::SINGLES);

/// The bits of `y` that vary within a segment.
const LOW_BITS: u32 = f32::MANTISSA_DIGITS - 1 - SEGMENT_BITS;

/// Where eight draws lie in the table.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Places {
    /// Of the rows, within [`Table::OFFSETS`].
    offsets: [u32; 8],
    y: [f32; 8],
    /// `u - 1/2`.
    centred: [f32; 8],
}

/// Returns `y`.
#[inline(always)]
fn locate<S: Isa>(s: S, u: &[f64; 8], places: &mut Places) -> f32x8<S> {
    let (low, high) = (f64x4::from_slice(s, &u[..4]), f64x4::from_slice(s, &u[4..]));
    let y = s.narrow_f64x4(product(s, low), product(s, high));
    let bits: u32x8<S> = y.bitcast();
    let offsets = bits >> (LOW_BITS - size_of::<Row>().ilog2());
    places.offsets = (offsets & Table::<Row>::OFFSETS as u32).into();
    places.y = y.into();
    places.centred = s.narrow_f64x4(low - 0.5, high - 0.5).into();
    y
}

/// Whether a draw may lie beyond the table. An outlier's `y` can round up to the limit.
#[inline(always)]
fn is_beyond<S: Isa>(least: f32x8<S>) -> bool {
    least.simd_le(LEAST as f32).any_true()
}

#[inline(always)]
fn locate_all<S: Isa>(s: S, draws: &[[f64; 8]], places: &mut [Places]) -> bool {
    let mut least = f32x8::splat(s, 1.0);
    for (u, places) in draws.iter().zip(places) {
        least = locate(s, u, places).min(least);
    }
    is_beyond(least)
}

#[inline(always)]
fn look_up<S: Isa>(s: S, places: &Places) -> [f32x8<S>; 4] {
    let mut rows = [f32x8::splat(s, 0.0); 4];
    for (k, rows) in rows.iter_mut().enumerate() {
        let (low, high) = (places.offsets[k] as usize, places.offsets[k + 4] as usize);
        // SAFETY: offsets are 0 until `locate` writes them, masked.
        let (&low, &high) = unsafe { (TABLE.at(low), TABLE.at(high)) };
        *rows = f32x4::simd_from(s, low).combine(f32x4::simd_from(s, high));
    }
    transpose::singles(s, rows)
}

#[inline(always)]
fn finish<S: Isa>(s: S, [a, b, c, d]: [f32x8<S>; 4], places: &Places) -> [f32; 8] {
    let y = f32x8::simd_from(s, places.y);
    let g = d.mul_add(y, c).mul_add(y, b).mul_add(y, a);
    (f32x8::simd_from(s, places.centred) * g).into()
}

#[inline(always)]
fn evaluate<S: Isa>(s: S, places: &[Places], out: &mut [[f32; 8]]) {
    for (out, places) in out.iter_mut().zip(places) {
        *out = finish(s, look_up(s, places), places);
    }
}

/// Evaluates a whole batch while locating the next, in stages that overlap as for doubles.
#[inline(always)]
fn evaluate_and_locate<S: Isa, const GROUPS: usize>(
    s: S,
    places: &mut [Places; GROUPS],
    out: &mut [[f32; 8]; GROUPS],
    next: &[[f64; 8]; GROUPS],
) -> bool {
    let (mut least, mut terms) = (f32x8::splat(s, 1.0), look_up(s, &places[0]));
    for k in 0..GROUPS - 1 {
        out[k] = finish(s, terms, &places[k]);
        terms = look_up(s, &places[k + 1]);
        least = locate(s, &next[k], &mut places[k]).min(least);
    }
    out[GROUPS - 1] = finish(s, terms, &places[GROUPS - 1]);
    is_beyond(locate(s, &next[GROUPS - 1], &mut places[GROUPS - 1]).min(least))
}

/// A batch that may have a 0, or a draw beyond the table.
#[inline(never)]
fn with_outliers(draws: &mut [[f64; 8]], places: &mut [Places], zero: f64, out: &mut [[f32; 8]]) {
    dispatch!(s => {
        replace_zeros(draws.as_flattened_mut(), zero);
        locate_all(s, draws, places);
        evaluate(s, places, out);
        let (draws, out) = (draws.as_flattened().as_chunks().0, out.as_flattened_mut());
        outliers(s, draws, #[inline(always)] |place, x| out[place] = x as f32);
    })
}

/// `GROUPS` eights at a time.
#[inline(always)]
fn quantiles<S: Isa, const GROUPS: usize>(s: S, draws: &mut [f64], zero: f64, out: &mut [f32]) {
    if !S::FUSED {
        // The cubics' terms partly cancel, so rounding each product would cost too much accuracy.
        normal_quantiles(draws, zero);
        return out.iter_mut().zip(draws).for_each(|(cell, x)| *cell = *x as f32);
    }
    let mut places = [Places::default(); GROUPS];
    let ((whole, rest), (out, out_rest)) = (draws.as_chunks_mut::<8>(), out.as_chunks_mut::<8>());
    let mut padded = [std::array::from_fn(|k| rest.get(k).copied().unwrap_or(0.5))];
    let mut padded_out = [[0.0; 8]];
    let last = (!rest.is_empty()).then_some((&mut padded[..], &mut padded_out[..]));
    let mut batches = whole.chunks_mut(GROUPS).zip(out.chunks_mut(GROUPS)).chain(last).peekable();
    let mut located = None;
    while let Some((batch, out)) = batches.next() {
        let beyond = match located.take() {
            Some(beyond) => beyond,
            None => locate_all(s, batch, &mut places),
        };
        let next = batches.peek().and_then(|next| next.0.first_chunk());
        match (out.first_chunk_mut(), next) {
            _ if beyond => with_outliers(batch, &mut places, zero, out),
            (Some(out), Some(next)) => {
                located = Some(evaluate_and_locate(s, &mut places, out, next))
            }
            _ => evaluate(s, &places, out),
        }
    }
    out_rest.iter_mut().zip(padded_out[0]).for_each(|(cell, x)| *cell = x);
}

/// Writes the normal quantile of each draw in [0, 1) to `out`, which is as long, taking 0 to mean
/// `zero`. May overwrite the draws.
pub fn normal_quantiles_f32(draws: &mut [f64], zero: f64, out: &mut [f32]) {
    if draws.len() <= BATCH {
        dispatch!(s => quantiles::<_, { SHORT_BATCH / 8 }>(s, draws, zero, out))
    } else {
        dispatch!(s => quantiles::<_, { BATCH / 8 }>(s, draws, zero, out))
    }
}
