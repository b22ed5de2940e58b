//! Simple maps over blocks of coordinates. None fuses a multiply and an add, so each gives the
//! same bits on every instruction set.

use super::{dispatch, map, splat};
use fearless_simd::prelude::*;

/// The tent transform `1 - |2x - 1|`, computed without rounding.
pub fn tent(values: &mut [f64]) {
    dispatch!(s => map(s, values, #[inline(always)] |x| x.min(splat(s, 1.0) - x) * 2.0))
}

/// `x^3 (10 - 15x + 6x^2)`, kept below 1. Its derivative is `30 x^2 (1 - x)^2`.
pub fn smoothstep(values: &mut [f64]) {
    dispatch!(s => map(s, values, #[inline(always)] |x| (x * x * x * ((x * 6.0 - 15.0) * x + 10.0)).min(1f64.next_down())))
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

/// Whether every value lies in [+0, 1). Read as integers, exactly those are below 1.
#[inline]
pub fn in_unit_interval(values: &[f64]) -> bool {
    #[inline(always)]
    fn check(values: &[f64]) -> bool {
        let high_words = values.iter().map(|x| (x.to_bits() >> 32) as u32);
        high_words.fold(0, u32::max) < (1f64.to_bits() >> 32) as u32
    }
    if values.len() < 32 { check(values) } else { dispatch!(_s => check(values)) }
}
