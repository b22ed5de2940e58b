//! Simple maps over blocks of coordinates. None fuses a multiply and an add, so each gives the
//! same bits on every instruction set.

use super::{dispatch, map, splat};
use fearless_simd::prelude::*;

/// The tent transform `1 - |2x - 1|`, computed without rounding.
pub fn tent(values: &mut [f64]) {
    dispatch!(s => map(s, values, #[inline(always)] |x| x.min(splat(s, 1.0) - x) * 2.0))
}

/// The [`tent`], with `peak` in place of a result of 1.
pub fn blunt_tent(values: &mut [f64], peak: f64) {
    dispatch!(s => map(s, values, #[inline(always)] |x| {
        x.simd_eq(0.5).select(splat(s, peak), x.min(splat(s, 1.0) - x) * 2.0)
    }))
}

/// Keeps values from `least` to just below 1, after the [`tent`] if that is wanted.
pub fn inside(values: &mut [f64], tent: bool, least: f64) {
    const TOP: f64 = 1f64.next_down();
    dispatch!(s => match tent {
        true => map(s, values, #[inline(always)] |x| (x.min(splat(s, 1.0) - x) * 2.0).max(least).min(TOP)),
        false => map(s, values, #[inline(always)] |x| x.max(least)),
    })
}

/// As `f64::clamp`, in a form that becomes two vector instructions. `most` has the last word.
#[inline(always)]
pub fn clamp(x: f64, least: f64, most: f64) -> f64 {
    let x = if x > least { x } else { least };
    if x < most { x } else { most }
}

/// Maps coordinate `j` of each row to `origin[j] + scale[j] * x`, within `least[j]` and `most[j]`.
pub fn scale_rows(rows: &mut [f64], [origin, scale, least, most]: [&[f64]; 4]) {
    dispatch!(_s => for row in rows.chunks_mut(origin.len()) {
        let sides = origin.iter().zip(scale).zip(least.iter().zip(most));
        for (x, ((origin, scale), (&least, &most))) in row.iter_mut().zip(sides) {
            *x = clamp(origin + scale * *x, least, most);
        }
    })
}

/// Rounds to finite singles.
pub fn narrow(values: &[f64], out: &mut [f32]) {
    dispatch!(_s => for (to, &x) in out.iter_mut().zip(values) {
        *to = clamp(x, f32::MIN.into(), f32::MAX.into()) as f32;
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
