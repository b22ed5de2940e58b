//! The error that a plan would have at any size, from the values of one shift of a small lattice.
//!
//! A lattice's error is the sum of the integrand's Fourier coefficients over one class of frequencies,
//! that of 0. The discrete Fourier transform of the values gives the sums over all other classes, and a
//! lowish one of those is a far steadier guide than the spread of a few shifts. Every component is odd,
//! so only the even classes are like that of 0. Sublattices then give the rate for nothing.

use crate::error::Result;
use crate::fft::{self, Complex};
use crate::memory;
use crate::store::persist;
use rustfft::FftDirection;

/// Below this effective sample size the transform says nothing, unless it is nearly empty: the second
/// size will do if the relative error is below [`RESOLVED`], as when a few points resolve a peak.
const EFFECTIVE: [f64; 2] = [30.0, 4.0];
const RESOLVED: f64 = 0.01;
/// Monte Carlo's rate is the least. Up to the second, rates are noisy; above it, they are still rising.
const RATES: [f64; 2] = [0.5, 0.8];

#[derive(Clone, Copy, Default)]
pub struct Forecast {
    size: f64,
    pub value: f64,
    /// The mean size of the values, and the largest.
    pub mass: f64,
    pub top: f64,
    effective: f64,
    pub error: f64,
    /// The error falls as this power of the size.
    pub rate: f64,
}

persist!(Forecast { size, value, mass, top, effective, error, rate });

fn typical_alias(values: &[f64], stride: usize) -> Result<f64> {
    let (low, high) = values.split_at(values.len() / 2);
    let folded = low.iter().zip(high).step_by(stride).map(|(a, b)| Complex::new(a + b, 0.0));
    let len = low.len() / stride;
    let mut spectrum = memory::collect(len, folded)?;
    let transform = fft::plan(len, FftDirection::Forward)?;
    let mut scratch = memory::filled(transform.get_inplace_scratch_len(), fft::ZERO)?;
    transform.process_with_scratch(&mut spectrum, &mut scratch);
    let by_size = |a: &Complex<f64>, b: &Complex<f64>| a.norm_sqr().total_cmp(&b.norm_sqr());
    let quartile = *spectrum[1..=len / 2].select_nth_unstable_by(len / 8, by_size).1;
    Ok(quartile.norm_sqr().sqrt() / (2 * len) as f64)
}

impl Forecast {
    /// Takes finite values, in the lattice's natural order.
    pub fn new(values: &[f64]) -> Result<Self> {
        let size = values.len() as f64;
        let top = values.iter().fold(f64::MIN_POSITIVE, |top, value| value.abs().max(top));
        let values = memory::collect(values.len(), values.iter().map(|value| value / top))?;
        let mean = |term: fn(&f64) -> f64| values.iter().map(term).sum::<f64>() / size;
        let (mass, square) = (mean(|y| y.abs()), mean(|y| y * y));
        let alias = |stride| Ok(typical_alias(&values, stride)?.max(0.25 * f64::EPSILON * mass));
        let [coarse, middle, fine]: [Result<f64>; 3] = [16, 4, 1].map(alias);
        let (coarse, middle, fine) = (coarse?, middle?, fine?);
        let (average, last) = (libm::log2(coarse / fine) / 4.0, libm::log2(middle / fine) / 2.0);
        Ok(Self {
            size,
            value: mean(|y| *y) * top,
            mass: mass * top,
            top,
            effective: if mass > 0.0 { size * mass * mass / square } else { 0.0 },
            error: fine * top,
            rate: (if average < RATES[1] { average } else { average.max(last) }).max(RATES[0]),
        })
    }

    /// Whether it has seen more of the integral than `other`.
    pub fn knows_more_than(&self, other: &Self) -> bool {
        (self.effective.min(EFFECTIVE[0]), self.mass)
            > (other.effective.min(EFFECTIVE[0]), other.mass)
    }

    /// Whether enough points matter, and it has found half of what the best has.
    pub fn is_sound(&self, best_known: &Self) -> bool {
        let resolved = self.effective >= EFFECTIVE[1] && self.error < RESOLVED * self.mass;
        (self.effective >= EFFECTIVE[0] || resolved) && self.mass >= 0.5 * best_known.mass
    }

    /// The error of one shift of `size` points. If it is not sound, that is Monte Carlo's.
    pub fn error_at(&self, size: f64, best_known: &Self) -> f64 {
        if self.is_sound(best_known) {
            let error = self.error * libm::pow(self.size / size, self.rate);
            return error.max(f64::EPSILON * best_known.mass);
        }
        let found = (self.mass / best_known.mass).min(1.0);
        best_known.mass
            * (self.size / size / (self.effective * found).clamp(0.25, EFFECTIVE[0])).sqrt()
    }
}

#[cfg(test)]
#[path = "../../../../../tests/unit/forecast.rs"]
mod tests;
