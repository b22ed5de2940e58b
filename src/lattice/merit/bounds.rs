//! Weights from bounds on an integrand's mixed first derivatives (Kuo, Schwab and Sloan, 2012).
//!
//! The weights `(bound_u / rho^(|u|/2))^(2 / (1 + lambda))`, with
//! `rho = 2 zeta(2 lambda) / (2 pi^2)^lambda`, minimise their bound on the error of a randomly shifted
//! rule. They belong to the Sobolev kernel `B2`, which is ours over `2 pi^2`.

use crate::error::{Result, ensure, error};
use std::f64::consts::PI;

/// Keeps the weights within their own limit.
const MAX_BOUND: f64 = 1e50;

/// Riemann's zeta for `1 < s <= 2`, by Euler and Maclaurin's formula, to 1e-14.
fn zeta(s: f64) -> f64 {
    const TERMS: u32 = 200;
    let power = |k: u32| libm::pow(k.into(), -s);
    let end = f64::from(TERMS);
    let slopes = s / (12.0 * end) * (1.0 - (s + 1.0) * (s + 2.0) / (60.0 * end * end));
    (1..TERMS).map(power).sum::<f64>() + power(TERMS) * (end / (s - 1.0) + 0.5 + slopes)
}

/// The product weights and the ratios for derivatives up to `(|u|!)^power prod_{j in u} bounds[j]`.
pub fn weights_from_bounds(
    bounds: &[f64],
    power: f64,
    lambda: f64,
) -> Result<impl Iterator<Item = (f64, f64)>> {
    ensure!(
        lambda > 0.5 && lambda <= 1.0,
        InvalidArgument,
        "lambda = {lambda}; it is above 1/2 and at most 1"
    );
    ensure!(
        (0.0..=10.0).contains(&power),
        InvalidArgument,
        "factorial_power = {power}; it is between 0 and 10"
    );
    if let Some(j) = bounds.iter().position(|bound| !(0.0..=MAX_BOUND).contains(bound)) {
        return Err(error!(
            InvalidArgument,
            "bounds[{j}] = {:e}; a bound is between 0 and 1e50", bounds[j]
        ));
    }
    let (sobolev, exponent) = (2.0 * PI * PI, 2.0 / (1.0 + lambda));
    let root = (2.0 * zeta(2.0 * lambda) / libm::pow(sobolev, lambda)).sqrt();
    Ok(bounds.iter().zip(1u32..).map(move |(bound, order)| {
        (libm::pow(bound / root, exponent) / sobolev, libm::pow(order.into(), power * exponent))
    }))
}
