//! The tail of the normal distribution, with its exponential kept apart so that nothing underflows.
//! The form is Shepherd and Laframboise's (1981), and `scripts/fit_normal.py` fits the constants.

use super::{Isa, load, splat, store};
use fearless_simd::prelude::*;

// Error of the fit: 4.2e-16.
const TAIL_RATIO: [f64; 22] = [
    0.7691930497500625,
    -0.665382502890057,
    0.4953056159700742,
    -0.3135331566712685,
    0.16502036616646917,
    -0.06911863870764244,
    0.02079506686107183,
    -0.0029933767497392827,
    -0.0007978698884942293,
    0.0005448988931801902,
    -5.9373446030001774e-05,
    -4.976197383820404e-05,
    1.6674640405053948e-05,
    3.978326243548211e-06,
    -2.757305876450245e-06,
    -3.316031590294719e-07,
    4.196236622315215e-07,
    3.624029028917449e-08,
    -5.7117964349848566e-08,
    -5.202503225026855e-09,
    4.947336669721602e-09,
    5.392100173719465e-10,
];

/// Vectors that advance together, as in the quantile's centre.
const VECTORS: usize = 4;

/// Writes `exp(x^2 / 2) P(Z > |x|)` for each finite `x`, in whole groups of [`VECTORS`] vectors.
#[inline(always)]
pub fn tail_ratios<S: Isa>(s: S, from: &[f64], to: &mut [f64]) {
    let (width, (pairs, _)) = (VECTORS * S::LANES, TAIL_RATIO.as_chunks::<2>());
    for (from, to) in from.chunks_exact(width).zip(to.chunks_exact_mut(width)) {
        let mut squares = [splat(s, 0.0); VECTORS];
        for (k, square) in squares.iter_mut().enumerate() {
            let inverse = splat(s, 1.0) / (load(s, from, k * S::LANES).abs() + 5.0);
            let y = inverse.mul_add(-10.0, 1.0);
            store::<S>(inverse, to, k * S::LANES);
            *square = y * y;
        }
        let (mut even, mut odd) = ([splat(s, 0.0); VECTORS], [splat(s, 0.0); VECTORS]);
        for [low, high] in pairs.iter().take(std::hint::black_box(pairs.len())).rev() {
            for k in 0..VECTORS {
                (even[k], odd[k]) =
                    (even[k].mul_add(squares[k], *low), odd[k].mul_add(squares[k], *high));
            }
        }
        for k in 0..VECTORS {
            let inverse = load(s, to, k * S::LANES);
            store::<S>(
                odd[k].mul_add(inverse.mul_add(-10.0, 1.0), even[k]) * inverse,
                to,
                k * S::LANES,
            );
        }
    }
}

/// The same for one `x >= 0`.
pub fn scalar_tail_ratio(x: f64) -> f64 {
    let y = (x - 5.0) / (x + 5.0);
    TAIL_RATIO.iter().rev().fold(0.0, |sum, term| sum * y + term) / (x + 5.0)
}
