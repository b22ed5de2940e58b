//! Radii that stand for the length of a standard normal vector.

use crate::error::Result;
use crate::{memory, simd};

/// The quantile of the gamma distribution with shape `m` at `u`, whose normal quantile is `normal`.
/// Newton's method polishes the approximation of Wilson and Hilferty.
fn gamma_quantile(m: f64, u: f64, normal: f64) -> f64 {
    let mut x = m * (1.0 - 1.0 / (9.0 * m) + normal / (3.0 * m.sqrt())).max(0.1).powi(3);
    for _ in 0..4 {
        let density = libm::exp((m - 1.0) * libm::log(x) - x - libm::lgamma(m));
        // The distribution function over the density is sum_k x^(k+1) / (m (m+1) ... (m+k)).
        let (mut term, mut series, mut next) = (x / m, 0.0, m);
        while term > 1e-17 * series {
            series += term;
            next += 1.0;
            term *= x / next;
        }
        x = (x - series + u / density).clamp(x / 2.0, 2.0 * x);
    }
    x
}

/// The midpoints of `count` equally likely ranges of the length in `2m` dimensions, adjusted so that
/// their squares have exactly the right mean and, given two or more, the right variance.
pub fn stratified(m: usize, count: usize) -> Result<Vec<f64>> {
    let (m, total) = (m as f64, count as f64);
    let midpoint = |k: usize| (k as f64 + 0.5) / total;
    let mut values = memory::collect(count, (0..).map(midpoint))?;
    simd::normal_quantiles(&mut values, 0.5);
    values
        .iter_mut()
        .enumerate()
        .for_each(|(k, value)| *value = gamma_quantile(m, midpoint(k), *value));
    let mean = values.iter().sum::<f64>() / total;
    let variance = values.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / total;
    let stretch = if count > 1 { (m / variance).sqrt() } else { 0.0 };
    values.iter_mut().for_each(|x| *x = (2.0 * (m + stretch * (*x - mean))).max(0.0).sqrt());
    Ok(values)
}
