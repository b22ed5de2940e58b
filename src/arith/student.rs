//! Quantiles of Student's t distribution, from its finite series for whole degrees of freedom
//! (Abramowitz and Stegun, 26.7.3 and 26.7.4).

use std::f64::consts::FRAC_PI_2;

/// The probability that `|T| <= sqrt(freedom) * tan(angle)`.
fn coverage(angle: f64, freedom: u32) -> f64 {
    let (sin, cos) = libm::sincos(angle);
    let odd = freedom % 2;
    let (mut term, mut series) = (if odd == 1 { cos } else { 1.0 }, 0.0);
    for power in (odd..freedom - 1).step_by(2) {
        series += term;
        term *= cos * cos * f64::from(power + 1) / f64::from(power + 2);
    }
    if odd == 1 { (angle + sin * series) / FRAC_PI_2 } else { sin * series }
}

/// The `t` for which `|T| <= t` has the given probability. `freedom` is at least 1.
pub fn two_sided_quantile(confidence: f64, freedom: u32) -> f64 {
    let (mut low, mut high) = (0.0, FRAC_PI_2);
    for _ in 0..56 {
        let middle = f64::midpoint(low, high);
        (low, high) =
            if coverage(middle, freedom) < confidence { (middle, high) } else { (low, middle) };
    }
    f64::from(freedom).sqrt() * libm::tan(high)
}
