//! The exponent `p` of a toroidal distance.

use crate::error::{Result, ensure};
use crate::simd::Power;

/// A `p` known to be at least 1.
#[derive(Clone, Copy, Debug)]
pub struct Norm(f64);

impl Norm {
    pub fn new(p: f64) -> Result<Self> {
        ensure!(p >= 1.0, InvalidArgument, "p = {p}; a norm needs p >= 1 (INFINITY is allowed)");
        Ok(Self(p))
    }

    pub fn p(self) -> f64 {
        self.0
    }

    pub fn power(self) -> Power {
        match self.0 {
            1.0 => Power::One,
            2.0 => Power::Two,
            f64::INFINITY => Power::Infinite,
            p => Power::Other(p),
        }
    }

    /// The distance, from the kernel's [`Power`] of a point in a lattice of `n` points.
    #[inline]
    pub fn distance(self, measure: f64, n: u64) -> f64 {
        (if self.0 == 2.0 { measure.sqrt() } else { measure }) / n as f64
    }

    /// The inverse of [`Norm::distance`], up to rounding.
    pub fn measure(self, distance: f64, n: u64) -> f64 {
        (distance * n as f64).powi(if self.0 == 2.0 { 2 } else { 1 })
    }

    /// `x^p`. For infinite `p` that is 0 below 1, and infinite above it.
    #[inline]
    pub fn raise(self, x: f64) -> f64 {
        match self.0 {
            1.0 => x,
            2.0 => x * x,
            p => libm::pow(x, p),
        }
    }

    /// How many bits to take off a work limit, since a general power costs about 16 times more.
    pub fn cost_bits(self) -> u32 {
        if matches!(self.power(), Power::Other(_)) { 4 } else { 0 }
    }
}
