//! Normal and t probabilities, and a plain reference for one-factor covariances.

use super::integration::Integrator;
use super::ok;
use latqmc::ffi::*;

pub fn matrix(dim: usize, entry: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    (0..dim * dim).map(|k| entry(k / dim, k % dim)).collect()
}

pub fn equicorrelated(dim: usize, correlation: f64) -> Vec<f64> {
    matrix(dim, |i, j| if i == j { 1.0 } else { correlation })
}

pub fn cdf(x: f64) -> f64 {
    0.5 * libm::erfc(-x / 2f64.sqrt())
}

/// The logarithm of a box's probability under the correlations `loadings[i] * loadings[j]`, by the
/// trapezoid rule over the common factor.
pub fn one_factor(lower: &[f64], upper: &[f64], loadings: &[f64]) -> f64 {
    const STEP: f64 = 0.02;
    let log = |w: f64| {
        let side = |j: usize| {
            let [a, b] = [lower[j], upper[j]]
                .map(|end| (end - loadings[j] * w) / (1.0 - loadings[j].powi(2)).sqrt());
            if a > 0.0 { cdf(-a) - cdf(-b) } else { cdf(b) - cdf(a) }.ln()
        };
        (0..loadings.len()).map(side).sum::<f64>() - 0.5 * w * w
    };
    let logs: Vec<f64> = (-2500..2500).map(|k| log(f64::from(k) * STEP)).collect();
    let top = logs.iter().copied().fold(f64::MIN, f64::max);
    top + (logs.iter().map(|log| (log - top).exp()).sum::<f64>() * STEP
        / std::f64::consts::TAU.sqrt())
    .ln()
}

impl Integrator {
    pub fn student(
        &self,
        freedom: f64,
        lower: &[f64],
        upper: &[f64],
        scale: &[f64],
    ) -> latqmc_status {
        let (lower, upper, location) = (lower.as_ptr(), upper.as_ptr(), std::ptr::null());
        unsafe {
            latqmc_integrator_run_student_probability(
                self.0,
                freedom,
                lower,
                upper,
                location,
                scale.as_ptr(),
            )
        }
    }

    pub fn normal(&self, lower: &[f64], upper: &[f64], covariance: &[f64]) -> latqmc_status {
        let (lower, upper, mean) = (lower.as_ptr(), upper.as_ptr(), std::ptr::null());
        unsafe {
            latqmc_integrator_run_normal_probability(
                self.0,
                lower,
                upper,
                mean,
                covariance.as_ptr(),
            )
        }
    }

    pub fn log_result(&self) -> (f64, f64) {
        let (mut log, mut error) = (0.0, 0.0);
        ok(unsafe { latqmc_integrator_log_result(self.0, &mut log, &mut error, 1) });
        (log, error)
    }
}
