//! Sine and cosine together, to an absolute error of about 2e-16 at any finite argument.

use super::level::ROUNDER;
use super::math::polynomial;
use super::{Doubles, Isa, MAX_LANES, dispatch, load};
use fearless_simd::prelude::*;
use std::f64::consts::FRAC_2_PI;

/// `pi/2` in three parts. The first two have 33 bits, so their multiples up to 2^20 are exact.
const QUARTER_TURN: [f64; 3] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];

/// `(-1)^k / (2k + first)!`
const fn taylor<const N: usize>(first: usize) -> [f64; N] {
    let (mut terms, mut k) = ([1.0; N], 1);
    while k < N {
        terms[k] = -terms[k - 1] / ((2 * k + first - 1) * (2 * k + first)) as f64;
        k += 1;
    }
    terms
}

const COS: [f64; 9] = taylor(0);
const SIN: [f64; 8] = taylor(1);

/// The largest argument that [`QUARTER_TURN`] reduces accurately.
const fn limit<S: Isa>() -> f64 {
    if S::FUSED { 1e13 } else { 1e6 }
}

#[inline(always)]
fn cos_sin_vector<S: Isa>(s: S, x: Doubles<S>) -> [Doubles<S>; 2] {
    let rounded = x.mul_add(FRAC_2_PI, ROUNDER);
    let (quarters, mut r) = (rounded - ROUNDER, x);
    for part in QUARTER_TURN {
        r = quarters.mul_add(-part, r);
    }
    let (cos, sin) =
        (polynomial(s, r * r, &COS).to_bits(), (r * polynomial(s, r * r, &SIN)).to_bits());
    // The two lowest bits of the count of quarter turns swap and negate the results.
    let turns = rounded.to_bits();
    let swap = (cos ^ sin) & (((turns & 1) ^ 1) - 1);
    let sign = 1u64 << 63;
    let mut both = [cos ^ swap ^ (((turns + 1) << 62) & sign), sin ^ swap ^ ((turns << 62) & sign)]
        .map(Doubles::<S>::from_bits);
    if x.abs().simd_gt(limit::<S>()).any_true() {
        for lane in (0..S::LANES).filter(|&lane| x[lane].abs() > limit::<S>()) {
            (both[1][lane], both[0][lane]) = libm::sincos(x[lane]);
        }
    }
    both
}

/// Writes `scale * cos` and `scale * sin` of each angle.
pub fn cos_sin(angles: &[f64], scale: f64, cosines: &mut [f64], sines: &mut [f64]) {
    dispatch!(s => cos_sin_all(s, angles, scale, cosines, sines))
}

#[inline(always)]
fn cos_sin_all<S: Isa>(s: S, angles: &[f64], scale: f64, cosines: &mut [f64], sines: &mut [f64]) {
    let outputs = cosines.chunks_exact_mut(S::LANES).zip(sines.chunks_exact_mut(S::LANES));
    for (x, (cosines, sines)) in angles.chunks_exact(S::LANES).zip(outputs) {
        let [cos, sin] = cos_sin_vector(s, load(s, x, 0));
        (cos * scale).store_slice(cosines);
        (sin * scale).store_slice(sines);
    }
    let (done, rest) = (angles.len() / S::LANES * S::LANES, angles.len() % S::LANES);
    if rest > 0 {
        let mut padded = [0.0; MAX_LANES];
        padded[..rest].copy_from_slice(&angles[done..]);
        let [cos, sin] = cos_sin_vector(s, load(s, &padded, 0));
        cosines[done..done + rest].copy_from_slice(&(cos * scale).as_slice()[..rest]);
        sines[done..done + rest].copy_from_slice(&(sin * scale).as_slice()[..rest]);
    }
}
