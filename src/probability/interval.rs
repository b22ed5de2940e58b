//! The standard normal distribution on an interval, with a small relative error however narrow that is
//! or however far out.

use crate::simd::scalar_tail_ratio;
use std::f64::consts::FRAC_1_SQRT_2;

pub const LOG_ROOT_TWO_PI: f64 = 0.918_938_533_204_672_8;

/// The width is kept apart, since the ends lose its digits as they are moved and scaled.
#[derive(Clone, Copy)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
    pub width: f64,
}

fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x * FRAC_1_SQRT_2)
}

pub fn log_density(x: f64) -> f64 {
    -0.5 * x * x - LOG_ROOT_TWO_PI
}

/// The quantile of a probability far below the smallest double, from its logarithm.
pub fn far_quantile(log: f64) -> f64 {
    let step = |x: f64, _| (2.0 * (libm::log(scalar_tail_ratio(x)) - log)).sqrt();
    -(0..4).fold((-2.0 * log).sqrt(), step)
}

impl Interval {
    pub const EVERYTHING: Self =
        Self { low: f64::NEG_INFINITY, high: f64::INFINITY, width: f64::INFINITY };

    /// The interval of `(x - origin) / unit`.
    pub fn measured(self, origin: f64, unit: f64) -> Self {
        let [a, b] = [self.low, self.high].map(|end| (end - origin) / unit);
        let (low, high) = if unit > 0.0 { (a, b) } else { (b, a) };
        Self { low, high, width: self.width / unit.abs() }
    }

    pub fn meet(self, other: Self) -> Self {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        let inner = [self, other].into_iter().find(|one| (one.low, one.high) == (low, high));
        inner.unwrap_or(Self { low, high, width: high - low })
    }

    pub fn is_everything(self) -> bool {
        (self.low, self.high) == (f64::NEG_INFINITY, f64::INFINITY)
    }

    fn middle(self) -> f64 {
        f64::midpoint(self.low, self.high)
    }

    fn is_narrow(self) -> bool {
        self.width * (1.0 + self.middle().abs()) < 0.5
    }

    /// The probability of falling outside.
    pub fn excluded(self) -> f64 {
        cdf(self.low) + cdf(-self.high)
    }

    pub fn log_mass(self) -> f64 {
        if self.width <= 0.0 {
            return f64::NEG_INFINITY;
        }
        if self.is_narrow() {
            // Taylor's series about the middle, whose coefficients are Hermite's polynomials.
            let (half, slope) = (0.5 * self.width, 0.5 * self.width * self.middle());
            let (mut even, mut odd, mut sum) = (1.0, slope, 1.0);
            for degree in [2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0] {
                even = (slope * odd - half * half * even) / degree;
                odd = (slope * even - half * half * odd) / (degree + 1.0);
                sum += even / (degree + 1.0);
            }
            return libm::log(self.width * sum) + log_density(self.middle());
        }
        let Self { low, high, width } =
            if self.middle() > 0.0 { self.measured(0.0, -1.0) } else { self };
        if high > 0.0 {
            libm::log1p(-self.excluded())
        } else if high > -20.0 {
            libm::log(cdf(high) - cdf(low))
        } else if high.is_finite() {
            let fall = libm::exp(width * f64::midpoint(low, high));
            let beyond = if fall > 0.0 { fall * scalar_tail_ratio(-low) } else { 0.0 };
            libm::log(scalar_tail_ratio(-high) - beyond) - 0.5 * high * high
        } else {
            f64::NEG_INFINITY
        }
    }

    /// The density at each end, over the mass.
    pub fn hazards(self) -> [f64; 2] {
        let log_mass = self.log_mass();
        [self.low, self.high].map(|end| libm::exp(log_density(end) - log_mass))
    }

    /// The mean and the variance of a normal variable that is known to be inside. They guide choices,
    /// and need not be exact.
    pub fn moments(self) -> [f64; 2] {
        let nearest = 0f64.max(self.low).min(self.high);
        if self.width * (1.0 + nearest.abs()) < 1e-3 {
            return [self.middle(), 0.0];
        }
        if nearest.abs() > 300.0 {
            let reach = (1.0 / nearest.abs()).min(0.5 * self.width);
            return [nearest + reach.copysign(nearest), reach * reach];
        }
        let [at_low, at_high] = self.hazards();
        let times = |end: f64, hazard: f64| if hazard > 0.0 { end * hazard } else { 0.0 };
        let mean = at_low - at_high;
        let variance = 1.0 + times(self.low, at_low) - times(self.high, at_high) - mean * mean;
        [mean, variance.clamp(0.0, 1.0)]
    }
}
