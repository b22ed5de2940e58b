//! The kernel `w(x) = sum_{h != 0} exp(2 pi i h x) / |h|^alpha`, a multiple of the Bernoulli
//! polynomial of degree `alpha`.

use crate::arith::wide::{self, Wide};
use crate::simd::dispatch;
use std::f64::consts::PI;

/// `w(0) = 2 zeta(alpha)`.
pub fn peak(smoothness: u32) -> f64 {
    let divisor = [3.0, 45.0, 472.5, 4725.0][smoothness as usize / 2 - 1];
    (1..smoothness).fold(PI, |power, _| power * PI) / divisor
}

/// The kernel at the fractions with one denominator.
#[derive(Clone, Copy)]
pub struct Kernel<const N: usize> {
    n: f64,
    inverse_square: Wide<N>,
    /// Of `w / w(0)` in powers of `x (1 - x)`, from the fourth down. They are exact, as the
    /// cancellation needs. An error in `peak` only changes the weights.
    coefficients: [f64; 5],
    peak: f64,
}

impl<const N: usize> Kernel<N> {
    pub fn new(smoothness: u32, n: u64) -> Self {
        let coefficients = match smoothness {
            2 => [0.0, 0.0, 0.0, -6.0, 1.0],
            4 => [0.0, 0.0, -30.0, 0.0, 1.0],
            6 => [0.0, -42.0, -21.0, 0.0, 1.0],
            _ => [-30.0, -40.0, -20.0, 0.0, 1.0],
        };
        let inverse = wide::reciprocal::<N>(n as f64);
        let inverse_square = wide::product(inverse, inverse);
        Self { n: n as f64, inverse_square, coefficients, peak: peak(smoothness) }
    }

    /// `w(r / n)`.
    #[inline(always)]
    pub fn at(self, r: f64) -> Wide<N> {
        let t = if N == 1 {
            wide::from(r * (self.n - r) / (self.n * self.n))
        } else {
            wide::product(wide::product(self.inverse_square, [r]), [self.n - r])
        };
        let mut sum = wide::from::<N>(self.coefficients[0]);
        for &coefficient in &self.coefficients[1..] {
            sum = wide::add_product(wide::from(coefficient), sum, t);
        }
        wide::product(sum, [self.peak])
    }

    /// Fills `out` with the kernel at `residues`.
    pub fn fill(self, residues: impl Iterator<Item = u64>, out: &mut [Wide<N>]) {
        out.iter_mut().zip(residues).for_each(|(cell, r)| cell[0] = r as i64 as f64);
        dispatch!(_s => for cell in out {
            *cell = self.at(cell[0]);
        })
    }
}
