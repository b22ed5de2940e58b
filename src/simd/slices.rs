//! Reductions and element-wise steps over whole slices, for the searches.

use super::{Doubles, Isa, dispatch, load, map, math, splat};
use fearless_simd::prelude::*;

/// Folds pairs of vectors into four independent totals, and returns the length that it covered.
#[inline(always)]
fn fold<S: Isa>(
    s: S,
    [a, b]: [&[f64]; 2],
    start: f64,
    add: impl Fn(Doubles<S>, Doubles<S>, Doubles<S>) -> Doubles<S>,
) -> ([Doubles<S>; 4], usize) {
    let mut totals = [splat(s, start); 4];
    for (a, b) in a.chunks_exact(4 * S::LANES).zip(b.chunks_exact(4 * S::LANES)) {
        for (k, total) in totals.iter_mut().enumerate() {
            *total = add(*total, load(s, a, k * S::LANES), load(s, b, k * S::LANES));
        }
    }
    let mut done = a.len() / (4 * S::LANES) * (4 * S::LANES);
    while done + S::LANES <= a.len() {
        totals[0] = add(totals[0], load(s, a, done), load(s, b, done));
        done += S::LANES;
    }
    (totals, done)
}

/// The least of values that are not NaN; infinity if there are none.
pub fn least(values: &[f64]) -> f64 {
    dispatch!(s => {
        let ([a, b, c, d], done) = fold(s, [values; 2], f64::INFINITY, #[inline(always)] |least, x, _| least.min(x));
        values[done..].iter().copied().fold(a.min(b).min(c.min(d)).reduce_min(), f64::min)
    })
}

/// The greatest absolute value.
pub fn largest(values: &[f64]) -> f64 {
    dispatch!(s => {
        let ([a, b, c, d], done) = fold(s, [values; 2], 0.0, #[inline(always)] |most, x, _| most.max(x.abs()));
        values[done..].iter().map(|x| x.abs()).fold(a.max(b).max(c.max(d)).reduce_max(), f64::max)
    })
}

/// The dot product of `a` with the start of `b`.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    dispatch!(s => {
        let (sums, done) = fold(s, [a, b], 0.0, #[inline(always)] |sum, x, y| x.mul_add(y, sum));
        let rest: f64 = a[done..].iter().zip(&b[done..]).map(|(x, y)| x * y).sum();
        (sums[0] + sums[1] + (sums[2] + sums[3])).reduce_sum() + rest
    })
}

/// The places of the values that are at most `bound`, when there are few.
pub fn at_most(values: &[f64], bound: f64) -> impl Iterator<Item = usize> {
    const STRETCH: usize = 128;
    let stretches = values.chunks(STRETCH).zip((0..).step_by(STRETCH));
    stretches
        .filter(move |(stretch, _)| least(stretch) <= bound)
        .flat_map(|(stretch, start)| stretch.iter().zip(start..))
        .filter_map(move |(&value, place)| (value <= bound).then_some(place))
}

/// Sets each value to `f(value, other)`, for as long as both slices last.
#[inline]
pub fn update(values: &mut [f64], others: &[f64], f: impl Fn(f64, f64) -> f64) {
    dispatch!(_s => for (value, &other) in values.iter_mut().zip(others) {
        *value = f(*value, other);
    })
}

/// Sets each value to `exp(rate * (value - origin))`, but no less than `exp(-200)`, so that the
/// product of a few results is never subnormal and slow.
pub fn exponentials(values: &mut [f64], rate: f64, origin: f64) {
    dispatch!(s => map(s, values, #[inline(always)] |x| math::exp(s, ((x - origin) * rate).max(-200.0))))
}

/// The place of the first value that is NaN, or above `limit` in size.
pub fn first_beyond<T: Copy + Into<f64>>(values: &[T], limit: f64) -> Option<usize> {
    let within = |&value: &T| value.into().abs() <= limit;
    let all = dispatch!(_s => values.iter().fold(true, |all, value| all & within(value)));
    if all { None } else { values.iter().position(|value| !within(value)) }
}

/// `sum ((a + sign * b) * scale)^2`.
pub fn squared_length(a: &[f64], sign: f64, b: &[f64], scale: f64) -> f64 {
    dispatch!(s => {
        let (sums, done) = fold(s, [a, b], 0.0, #[inline(always)] |sum, x, y| {
            let side = y.mul_add(sign, x) * scale;
            side.mul_add(side, sum)
        });
        let rest: f64 = a[done..].iter().zip(&b[done..]).map(|(x, y)| ((x + sign * y) * scale).powi(2)).sum();
        (sums[0] + sums[1] + (sums[2] + sums[3])).reduce_sum() + rest
    })
}

/// Asks for the cache line at `address`, which need not be valid.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch cannot fault.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast())
    };
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}
