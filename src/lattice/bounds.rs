//! Bounds on the minimum distance (Lyu, Yuan and Tsang, Theorem 2).

use super::{MAX_SIZE, Norm, Shape};
use crate::arith::Progression;
use crate::error::{Result, ensure};

/// The lower bound is the norm of `(1, 2, ..., dim) / n`. The upper bound is the mean over all
/// nonzero points of the norm (`p = 1`) or of its square (`p = 2`).
pub fn distance_bounds(shape: Shape, norm: Norm) -> Result<(f64, f64)> {
    let p = norm.p();
    ensure!(p == 1.0 || p == 2.0, InvalidArgument, "p = {p}; the bounds hold for p = 1 and p = 2");
    shape.prime_with_distinct_components()?;
    let (d, n) = (shape.dim() as f64, shape.n() as f64);
    Ok(if p == 1.0 {
        (d * (d + 1.0) / (2.0 * n), (n + 1.0) * d / (4.0 * n))
    } else {
        ((d * (d + 1.0) * (2.0 * d + 1.0) / 6.0).sqrt() / n, ((n + 1.0) * d / (12.0 * n)).sqrt())
    })
}

impl Shape {
    /// `n`, if it is a prime with room for `dim` components that differ even up to sign.
    pub fn prime_with_distinct_components(self) -> Result<crate::arith::Prime> {
        let (n, least) = (self.n(), 2 * self.dim() as u64 + 1);
        let primes = Progression { step: 1, limit: MAX_SIZE };
        ensure!(
            n >= least,
            InvalidArgument,
            "n = {n} is below 2*dim + 1 = {least}; the least valid size is {}",
            primes.at_or_above(least)?.get()
        );
        primes.member(n, format_args!("a prime"))
    }
}
