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

/// With fewer points that matter, the transform says nothing.
const CARRIERS: f64 = 30.0;

#[derive(Clone, Copy, Default)]
pub struct Forecast {
    size: f64,
    pub value: f64,
    /// The mean size of the values, and the largest.
    pub mass: f64,
    pub top: f64,
    carriers: f64,
    pub error: f64,
    /// The error falls as this power of the size.
    pub rate: f64,
}

persist!(Forecast { size, value, mass, top, carriers, error, rate });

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
        // A fast rate is usually still rising, and a slow one is better averaged.
        let (average, last) = (libm::log2(coarse / fine) / 4.0, libm::log2(middle / fine) / 2.0);
        Ok(Self {
            size,
            value: mean(|y| *y) * top,
            mass: mass * top,
            top,
            carriers: if mass > 0.0 { size * mass * mass / square } else { 0.0 },
            error: fine * top,
            rate: (if average < 0.8 { average } else { average.max(last) }).max(0.5),
        })
    }

    /// Whether it has seen more of the integral than `other`.
    pub fn knows_more_than(&self, other: &Self) -> bool {
        (self.carriers.min(CARRIERS), self.mass) > (other.carriers.min(CARRIERS), other.mass)
    }

    pub fn is_sound(&self, best_known: &Self) -> bool {
        // A few points that resolve a peak leave the transform nearly empty.
        let resolved = self.carriers >= 4.0 && self.error < 0.01 * self.mass;
        (self.carriers >= CARRIERS || resolved) && self.mass >= 0.5 * best_known.mass
    }

    /// The error of one shift of `size` points.
    pub fn error_at(&self, size: f64, best_known: &Self) -> f64 {
        if self.is_sound(best_known) {
            let error = self.error * libm::pow(self.size / size, self.rate);
            return error.max(f64::EPSILON * best_known.mass);
        }
        let found = (self.mass / best_known.mass).min(1.0);
        best_known.mass * (self.size / size / (self.carriers * found).clamp(0.25, CARRIERS)).sqrt()
    }
}
