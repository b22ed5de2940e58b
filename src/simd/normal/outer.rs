//! Quantiles beyond the tables. There `g` is a rational function of `sqrt(w)` for `w = -ln(4y)`,
//! the variable of Giles's "Approximating the erfinv function".

use crate::simd::math::{ln_scaled, polynomial};
use crate::simd::{Doubles, Isa, dispatch, map, splat};
use fearless_simd::prelude::*;

/// In `sqrt(w)`, where the tail starts, and where it gives way to the far tail.
const TAIL_START: f64 = 3.0;
const FAR_START: f64 = 6.0;

// Relative error of the fit: 5.5e-18.
const TAIL_TOP: [f64; 11] = [
    8.012868421299668,
    13.932730767347131,
    15.319344554898706,
    11.931150391053103,
    7.281561984405356,
    3.561492891623424,
    1.4114257003641504,
    0.4459873403032901,
    0.10782779253441718,
    0.01593368517343031,
    0.000798579068450114,
];
const TAIL_BOTTOM: [f64; 11] = [
    1.0,
    1.385217460336074,
    1.4187276810671943,
    0.9854489231057841,
    0.5573019989535901,
    0.24644120994759763,
    0.08817901478651317,
    0.02429450517515932,
    0.00478711039891786,
    0.00028248476327205244,
    -4.787031411986971e-09,
];
// Relative error of the fit: 2.0e-17.
const FAR_TOP: [f64; 8] = [
    16.574337284994286,
    11.590041161783631,
    3.273839933372046,
    0.47595472158837626,
    0.03758587084968601,
    0.0015631692011204173,
    3.0399986941259354e-05,
    2.0128491763325709e-07,
];
const FAR_BOTTOM: [f64; 8] = [
    1.0,
    0.526986177423984,
    0.10681081601099954,
    0.010363765170851285,
    0.0004909370396283258,
    1.0321186000464203e-05,
    7.116459029277663e-08,
    7.350733916899588e-16,
];

/// Keeps the logarithm's argument normal even for the least subnormal `u`.
const SCALE: u32 = 60;

#[inline(always)]
fn quantile<S: Isa>(s: S, u: Doubles<S>) -> Doubles<S> {
    let root = (-ln_scaled(s, u * (4u64 << SCALE) as f64 * (splat(s, 1.0) - u), SCALE)).sqrt();
    let (near, far) = (root - TAIL_START, root - FAR_START);
    let mut g = polynomial(s, near, &TAIL_TOP) / polynomial(s, near, &TAIL_BOTTOM);
    let is_far = root.simd_gt(FAR_START);
    if is_far.any_true() {
        g = is_far.select(polynomial(s, far, &FAR_TOP) / polynomial(s, far, &FAR_BOTTOM), g);
    }
    (u - 0.5) * g
}

/// Replaces draws with `w` of at least 9 by their quantiles.
#[inline(never)]
pub fn quantiles(draws: &mut [f64]) {
    dispatch!(s => map(s, draws, #[inline(always)] |u| quantile(s, u)))
}
