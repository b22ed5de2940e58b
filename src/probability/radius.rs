//! Student's t is a normal vector over a radius, whose square is a chi-squared variable over its degrees
//! of freedom. So its box is a normal one, with the limits multiplied by that radius.
//!
//! The radius's logarithm is drawn by a smooth function of a normal draw, around where the box makes it
//! most likely, and a weight makes up the difference. That needs no chi quantile, and tilts it too.

use super::chain::Step;
use super::interval::{LOG_ROOT_TWO_PI, log_density};
use super::tilt::tilt;
use crate::error::Result;
use std::f64::consts::LN_2;

pub struct Radius {
    freedom: f64,
    /// The log density of the radius's logarithm, at 0.
    peak: f64,
    /// Of that logarithm, given the box.
    pub centre: f64,
    spread: f64,
    /// Whether nearly all of it lies in a long exponential tail on the left.
    is_slow: bool,
}

impl Radius {
    /// Also tilts the steps, and returns about the greatest log weight.
    pub fn new(freedom: f64, steps: &mut [Step]) -> Result<(Self, f64)> {
        // The nearest point of a box far out is best reached with a radius of about 1 / distance.
        let distance = |step: &Step| step.limit.interval.low.max(-step.limit.interval.high);
        let mut radius = 1.0
            / libm::hypot(
                1.0,
                steps.iter().take(2).map(distance).fold(0.0, f64::max) / freedom.sqrt(),
            );
        let mut saddle = tilt(steps, radius)?;
        for _ in 0..12 {
            // The best radius has `freedom (radius^2 - 1)` equal to this.
            let pull = saddle.by_scale / freedom;
            let next = if pull < 0.0 {
                radius / (radius * radius - pull).sqrt()
            } else {
                (1.0 + pull).sqrt()
            };
            let next = if next > radius { (next * radius).sqrt().min(4.0 * radius) } else { next };
            if !next.is_normal() || (next / radius - 1.0).abs() * freedom.sqrt() < 0.03 {
                break;
            }
            (radius, saddle) = (next, tilt(steps, next)?);
        }
        let shape = 0.5 * freedom;
        let stirling = |k: f64| (1.0 - (1.0 - 2.0 / (7.0 * k * k)) / (30.0 * k * k)) / (12.0 * k);
        let peak = LN_2
            + match shape < 50.0 {
                true => shape * (libm::log(shape) - 1.0) - libm::lgamma(shape),
                false => 0.5 * libm::log(shape) - LOG_ROOT_TWO_PI - stirling(shape),
            };
        // Each side that closes as the radius falls makes its density fall faster.
        let closing = steps.iter().filter(|step| step.limit.interval.width * radius < 8.0).count();
        let rate = (freedom + closing as f64).min(freedom * radius.max(1.0) * radius.max(1.0));
        let is_slow = rate < 0.5;
        let spread = if is_slow { 1.2 / rate } else { 1.1 / (2.0 * rate).sqrt() };
        let radius = Self { freedom, peak, centre: libm::log(radius), spread, is_slow };
        let log_weight = radius.log_density(radius.centre) + libm::log(spread) + LOG_ROOT_TWO_PI;
        Ok((radius, saddle.log_weight + log_weight))
    }

    fn log_density(&self, log: f64) -> f64 {
        let x = 2.0 * log;
        let series = 0.5 * x * x * (1.0 + x / 3.0 * (1.0 + x / 4.0 * (1.0 + x / 5.0)));
        self.peak - 0.5 * self.freedom * if x.abs() < 1e-3 { series } else { libm::expm1(x) - x }
    }

    /// The radius's logarithm for a coordinate and its normal quantile, and the log weight. Its density falls only exponentially
    /// on the left, so there it is a parabola in the draw.
    pub fn draw(&self, u: f64, z: f64) -> (f64, f64) {
        if self.is_slow {
            let log = self.centre + self.spread * libm::log(u) - 0.5 * libm::log1p(-u);
            return (log, self.log_density(log) + libm::log(self.spread / u + 0.5 / (1.0 - u)));
        }
        let root = (z * z + 1.0).sqrt();
        let left = 0.5 * self.spread * (root - z);
        let slope = self.spread + 2.0 * left * left / root;
        let log = self.centre + self.spread * z - left * left;
        (log, self.log_density(log) + libm::log(slope) - log_density(z))
    }
}
