//! Simple maps over blocks of coordinates. None fuses a multiply and an add, so each gives the
//! same bits on every instruction set.

use super::{Isa, dispatch, load, map, splat};
use fearless_simd::prelude::*;

/// The tent transform `1 - |2x - 1|`, computed without rounding.
pub fn tent(values: &mut [f64]) {
    dispatch!(s => map(s, values, #[inline(always)] |x| x.min(splat(s, 1.0) - x) * 2.0))
}

/// Maps coordinate `j` of each row to `min(origin[j] + scale[j] * x, most[j])`.
pub fn scale_rows(rows: &mut [f64], origin: &[f64], scale: &[f64], most: &[f64]) {
    dispatch!(_s => for row in rows.chunks_mut(origin.len()) {
        for (((x, origin), scale), &most) in row.iter_mut().zip(origin).zip(scale).zip(most) {
            let y = origin + scale * *x;
            *x = if y < most { y } else { most };
        }
    })
}

/// Rounds to a finite single, of at most `most`.
pub fn narrow(values: &[f64], most: f32, out: &mut [f32]) {
    dispatch!(_s => for (to, &x) in out.iter_mut().zip(values) {
        let rounded = if x as f32 > f32::MIN { x as f32 } else { f32::MIN };
        *to = if rounded < most { rounded } else { most };
    })
}

/// The least of values that are not NaN; infinity if there are none.
pub fn least(values: &[f64]) -> f64 {
    dispatch!(s => least_of(s, values))
}

#[inline(always)]
fn least_of<S: Isa>(s: S, values: &[f64]) -> f64 {
    let mut lanes = [splat(s, f64::INFINITY); 2];
    let mut chunks = values.chunks_exact(2 * S::LANES);
    for chunk in &mut chunks {
        lanes = [lanes[0].min(load(s, chunk, 0)), lanes[1].min(load(s, chunk, S::LANES))];
    }
    chunks.remainder().iter().copied().fold(lanes[0].min(lanes[1]).reduce_min(), f64::min)
}
