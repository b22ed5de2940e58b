//! The standard normal quantile function.
//!
//! The quantile is `(u - 1/2) g` for a smooth `g`. Nine draws in ten lie in the centre, where `g`
//! is a rational function of `(u - 1/2)^2`. The rest need a logarithm, so they are packed together
//! and pay for it alone: there `g` is a function of `w = -ln(4u(1-u))`, the variable of Giles's
//! "Approximating the erfinv function". `scripts/fit_normal.py` fits the constants.

use super::math::{ln_scaled, polynomial};
use super::{Doubles, Isa, MAX_LANES, dispatch, load, map, splat, store};
use fearless_simd::prelude::*;

/// In `(u - 1/2)^2`, where the centre ends.
const CENTRE_END: f64 = 13.0 / 64.0;
/// In `sqrt(w)`, where the flank gives way to the tail, and that to the far tail.
const TAIL_START: f64 = 3.0;
const FAR_START: f64 = 6.0;

// Relative error of the fit: 4.8e-17.
const CENTRE_TOP: [f64; 9] = [
    3.664614220412213,
    231.03211154867412,
    5641.462023118776,
    67638.96994104826,
    417922.24791203794,
    1283679.6768851376,
    1741710.8621529927,
    797762.2529323029,
    54541.70420716428,
];
const CENTRE_BOTTOM: [f64; 9] = [
    1.0,
    67.1683703240621,
    1772.5363837025886,
    23426.76379162329,
    164197.32752389193,
    597831.7009962421,
    1035764.010159232,
    705071.5586530853,
    118212.52182247183,
];
// Relative error of the fit: 1.8e-16.
const FLANK_TOP: [f64; 10] = [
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
const FLANK_BOTTOM: [f64; 10] = [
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
/// Vectors that go through the centre together.
const VECTORS: usize = 4;
const LONG_BATCH: usize = 512;
/// Values whose outliers are marked in one word.
const WORD: usize = u64::BITS as usize;

/// Replaces [`VECTORS`] vectors of draws by their quantiles, which are right in the centre. Copies
/// the draws to `kept`, and returns a bit for each of the others.
#[inline(always)]
fn centre<S: Isa>(s: S, values: &mut [f64], kept: &mut [f64]) -> u64 {
    let (mut r, mut marks) = ([splat(s, 0.0); VECTORS], 0);
    for (k, r) in r.iter_mut().enumerate() {
        let u = load(s, values, k * S::LANES);
        store::<S>(u, kept, k * S::LANES);
        *r = (-(u - 0.5)).mul_add(u - 0.5, CENTRE_END);
        marks |= r.simd_lt(0.0).to_bitmask() << (k * S::LANES);
    }
    let last = CENTRE_TOP.len() - 1;
    let (mut top, mut bottom) =
        ([splat(s, CENTRE_TOP[last]); VECTORS], [splat(s, CENTRE_BOTTOM[last]); VECTORS]);
    // One vector alone mostly waits for its own results. Hiding the degree keeps this a loop, in
    // which they advance together; unrolled, the compiler would finish one before the next.
    for power in (0..std::hint::black_box(last).min(last)).rev() {
        for k in 0..VECTORS {
            top[k] = top[k].mul_add(r[k], CENTRE_TOP[power]);
            bottom[k] = bottom[k].mul_add(r[k], CENTRE_BOTTOM[power]);
        }
    }
    for k in 0..VECTORS {
        let x = (load(s, values, k * S::LANES) - 0.5) * top[k] / bottom[k];
        store::<S>(x, values, k * S::LANES);
    }
    marks
}

#[inline(always)]
fn outer<S: Isa>(s: S, u: Doubles<S>, zero: f64) -> Doubles<S> {
    let u = u.simd_eq(0.0).select(splat(s, zero), u);
    let w = -ln_scaled(s, u * (4u64 << SCALE) as f64 * (splat(s, 1.0) - u), SCALE);
    let mut g = polynomial(s, w, &FLANK_TOP) / polynomial(s, w, &FLANK_BOTTOM);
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

/// The [`centre`] of at most a [`WORD`] of values.
#[inline(always)]
fn centre_word<S: Isa>(s: S, values: &mut [f64], kept: &mut [f64]) -> u64 {
    let (mut marks, mut at, width) = (0, 0, VECTORS * S::LANES);
    let mut chunks = values.chunks_exact_mut(width);
    for (chunk, kept) in (&mut chunks).zip(kept.chunks_exact_mut(width)) {
        marks |= centre(s, chunk, kept) << at;
        at += width;
    }
    let rest = chunks.into_remainder();
    if !rest.is_empty() {
        let mut padded = [0.5; VECTORS * MAX_LANES];
        padded[..rest.len()].copy_from_slice(rest);
        marks |= centre(s, &mut padded, &mut kept[at..]) << at;
        rest.copy_from_slice(&padded[..rest.len()]);
    }
    marks
}

/// Packs together the outliers of `BATCH` values at a time.
#[inline(always)]
fn quantiles<S: Isa, const BATCH: usize>(s: S, values: &mut [f64], zero: f64) {
    let (mut places, mut draws) = ([0u16; BATCH], [0.0; BATCH]);
    for batch in values.chunks_mut(BATCH) {
        let mut marks = [0; LONG_BATCH / WORD];
        let words = batch.chunks_mut(WORD).zip(draws.chunks_mut(WORD));
        for (word, (values, kept)) in marks.iter_mut().zip(words) {
            *word = centre_word(s, values, kept);
        }
        let mut count = 0;
        for (start, mut word) in (0..BATCH).step_by(WORD).zip(marks) {
            while word != 0 {
                let place = start + word.trailing_zeros() as usize;
                (places[count % BATCH], draws[count % BATCH]) =
                    (place as u16, draws[place % BATCH]);
                count += 1;
                word &= word - 1;
            }
        }
        // Lanes past the last outlier hold other draws, which are harmless.
        map(
            s,
            &mut draws[..count.next_multiple_of(S::LANES)],
            #[inline(always)]
            |u| outer(s, u, zero),
        );
        for (&place, x) in places[..count].iter().zip(&draws) {
            batch[usize::from(place)] = *x;
        }
    }
}

/// Replaces each value in [0, 1) by its normal quantile, taking 0 to mean `zero`.
pub fn normal_quantiles(values: &mut [f64], zero: f64) {
    if values.len() <= WORD {
        dispatch!(s => quantiles::<_, WORD>(s, values, zero))
    } else {
        dispatch!(s => quantiles::<_, LONG_BATCH>(s, values, zero))
    }
}
