//! The verdict on an error. It reads sums, and knows nothing of points or threads.

use super::student::two_sided_quantile;
use crate::arith::Sum;

pub struct Verdict {
    shifts: usize,
    /// From the standard error to the reported one.
    quantile: f64,
}

impl Verdict {
    pub fn new(confidence: f64, shifts: usize) -> Self {
        let quantile = match shifts {
            1 => f64::INFINITY,
            _ => two_sided_quantile(confidence, shifts as u32 - 1),
        };
        Self { shifts, quantile }
    }

    /// The mean of the shifts' estimates, and its error.
    pub fn estimate(&self, means: impl Iterator<Item = f64> + Clone) -> [f64; 2] {
        let count = self.shifts as f64;
        let mut total = Sum::default();
        means.clone().for_each(|mean| total.add(mean));
        let value = total.total() / count;
        if self.shifts == 1 {
            return [value, f64::INFINITY];
        }
        // Scaled, so that squares neither overflow nor vanish.
        let scale =
            means.clone().map(|mean| (mean - value).abs()).fold(f64::MIN_POSITIVE, f64::max);
        let squares: f64 = means.map(|mean| ((mean - value) / scale).powi(2)).sum();
        let error = self.quantile * scale * (squares / (count * (count - 1.0))).sqrt();
        // The shifts can agree more closely than rounding lets any of them be right.
        [value, error.max(2.0 * f64::EPSILON * value.abs())]
    }
}
