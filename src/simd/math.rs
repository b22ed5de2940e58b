//! Elementary functions on vectors, accurate to a few units in the last place.

use super::level::ROUNDER;
use super::{Doubles, Isa, splat};
use fearless_simd::prelude::*;
use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

/// `sum_k coefficients[k] * x^k`, as two interleaved Horner chains to halve the latency.
#[inline(always)]
pub fn polynomial<S: Isa, const N: usize>(
    s: S,
    x: Doubles<S>,
    coefficients: &[f64; N],
) -> Doubles<S> {
    let square = x * x;
    let mut chains = [splat(s, 0.0); 2];
    for k in (0..N).rev() {
        let term = splat(s, coefficients[k]);
        chains[k % 2] = if k + 2 >= N { term } else { chains[k % 2].mul_add(square, term) };
    }
    chains[1].mul_add(x, chains[0])
}

/// `2 atanh(t) / t` in powers of `t^2`.
const ATANH: [f64; 10] = {
    let mut terms = [0.0; 10];
    let mut k = 0;
    while k < terms.len() {
        terms[k] = 2.0 / (2 * k + 1) as f64;
        k += 1;
    }
    terms
};

/// `ln(x / 2^scale)` for positive, normal `x`.
#[inline(always)]
pub fn ln_scaled<S: Isa>(s: S, x: Doubles<S>, scale: u32) -> Doubles<S> {
    // Split x as 2^exponent * m with m between sqrt(1/2) and sqrt(2).
    let bits = x.to_bits() + (1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let m = Doubles::<S>::from_bits((bits & ((1u64 << 52) - 1)) + FRAC_1_SQRT_2.to_bits());
    let biased = Doubles::<S>::from_bits((bits >> 52) | ROUNDER.to_bits());
    let exponent = biased - (ROUNDER + f64::from(1023 + scale));
    let t = (m - 1.0) / (m + 1.0);
    t.mul_add(polynomial(s, t * t, &ATANH), exponent * LN_2)
}

const EXP: [f64; 13] = {
    let mut terms = [1.0; 13];
    let mut k = 1;
    while k < terms.len() {
        terms[k] = terms[k - 1] / k as f64;
        k += 1;
    }
    terms
};

/// `exp(x)`, with `x` clamped to [-700, 700].
#[inline(always)]
pub fn exp<S: Isa>(s: S, x: Doubles<S>) -> Doubles<S> {
    // The leading part of ln 2 is short enough for its products with the exponent to be exact.
    const LN_2_HIGH: f64 = 0.693145751953125;
    const LN_2_LOW: f64 = 1.4286068203094173e-6;
    let x = x.max(-700.0).min(700.0);
    let rounded = x.mul_add(LOG2_E, ROUNDER);
    let exponent = rounded - ROUNDER;
    let rest = exponent.mul_add(-LN_2_LOW, exponent.mul_add(-LN_2_HIGH, x));
    Doubles::<S>::from_bits(polynomial(s, rest, &EXP).to_bits() + (rounded.to_bits() << 52))
}
