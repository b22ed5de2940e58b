//! The standard normal quantile function.
//!
//! With `w = -ln(4u(1-u))` the quantile is `(u - 1/2) g(w)` for a smooth `g` (the substitution is
//! Giles's, "Approximating the erfinv function"). One rational function of `w` covers all but 6 in
//! 100,000 uniform draws, so a vector rarely branches. `scripts/fit_normal.py` fits the constants.

use super::math::{ln_scaled, polynomial};
use super::{Doubles, Isa, MAX_LANES, dispatch, load, map, splat, store};
use fearless_simd::prelude::*;

/// In `sqrt(w)`, where the second and third pieces start.
const TAIL_START: f64 = 3.0;
const FAR_START: f64 = 6.0;

// Relative error of the fit: 1.8e-16.
const CENTRE_TOP: [f64; 10] = [
    2.5066282746310002,
    0.8765860205736689,
    0.22712696799522875,
    0.04156432733300876,
    0.005679618623166686,
    0.0005957458931485164,
    4.6906246032092236e-05,
    2.6321178548836327e-06,
    9.739635287128392e-08,
    2.1529762873748964e-09,
];
const CENTRE_BOTTOM: [f64; 10] = [
    1.0,
    0.08790783821650824,
    0.05456429537554308,
    0.0037861302518675845,
    0.0009396575128251277,
    4.6201496581645596e-05,
    5.328401356877998e-06,
    1.482209164401769e-07,
    7.1482293837289695e-09,
    3.208209402458929e-11,
];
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
/// Values handled at once. Two short loops over them overlap better than one long one.
const BATCH: usize = 16 * MAX_LANES;

#[inline(always)]
fn depth<S: Isa>(s: S, u: Doubles<S>) -> Doubles<S> {
    -ln_scaled(s, u * (4u64 << SCALE) as f64 * (splat(s, 1.0) - u), SCALE)
}

#[inline(always)]
fn quantile<S: Isa>(s: S, u: Doubles<S>, w: Doubles<S>) -> Doubles<S> {
    let mut g = polynomial(s, w, &CENTRE_TOP) / polynomial(s, w, &CENTRE_BOTTOM);
    let in_tail = w.simd_gt(TAIL_START * TAIL_START);
    if in_tail.any_true() {
        let root = w.sqrt();
        let (near, far) = (root - TAIL_START, root - FAR_START);
        let near = polynomial(s, near, &TAIL_TOP) / polynomial(s, near, &TAIL_BOTTOM);
        let far = polynomial(s, far, &FAR_TOP) / polynomial(s, far, &FAR_BOTTOM);
        g = in_tail.select(root.simd_gt(FAR_START).select(far, near), g);
    }
    (u - 0.5) * g
}

#[inline(always)]
fn quantiles<S: Isa>(s: S, values: &mut [f64], zero: f64) {
    let mut depths = [0.0; BATCH];
    let (whole, rest) = values.split_at_mut(values.len() / S::LANES * S::LANES);
    for batch in whole.chunks_mut(BATCH) {
        for (cells, w) in batch.chunks_exact_mut(S::LANES).zip(depths.chunks_exact_mut(S::LANES)) {
            let u = nonzero(s, load(s, cells, 0), zero);
            store::<S>(u, cells, 0);
            store::<S>(depth(s, u), w, 0);
        }
        for (cells, w) in batch.chunks_exact_mut(S::LANES).zip(depths.chunks_exact(S::LANES)) {
            store::<S>(quantile(s, load(s, cells, 0), load(s, w, 0)), cells, 0);
        }
    }
    map(
        s,
        rest,
        #[inline(always)]
        |u| {
            let u = nonzero(s, u, zero);
            quantile(s, u, depth(s, u))
        },
    );
}

#[inline(always)]
fn nonzero<S: Isa>(s: S, u: Doubles<S>, zero: f64) -> Doubles<S> {
    u.simd_eq(0.0).select(splat(s, zero), u)
}

/// Replaces each value in [0, 1) by its normal quantile, taking 0 to mean `zero`.
pub fn normal_quantiles(values: &mut [f64], zero: f64) {
    dispatch!(s => quantiles(s, values, zero))
}
