//! From a row's projections to its features.
//!
//! An arc-cosine feature is a function of `t = u . x` for unit vectors `u` and `x`. Over a uniform
//! `u`, its constant part, its linear part and the rest are uncorrelated, so the kernel is the sum
//! of three kernels. The first two are known exactly and take `1 + dim` features. Only the rest is
//! sampled, and it has a fraction of the variance.

use super::Kernel;
use crate::simd::{self, slices};
use std::f64::consts::{PI, SQRT_2};

enum Form {
    /// Cosines, then sines.
    Waves,
    /// `cos + sin` of one frequency, for a budget of one feature.
    LoneWave,
    /// `constant`, then `linear` times the row, then `step * [t > 0] + ramp * max(t, 0) - offset -
    /// slope * t` for each projection `t`. The first two are left out where they are `None`.
    Rectified {
        constant: Option<f64>,
        linear: Option<(f64, usize)>,
        step: f64,
        ramp: f64,
        offset: f64,
        slope: f64,
    },
}

pub struct Activation {
    pub frequencies: usize,
    form: Form,
}

/// The mean of `|u . x|` over unit vectors `u` in `dim` dimensions.
fn mean_projection(dim: usize) -> f64 {
    let half = dim as f64 / 2.0;
    if dim > 300 {
        // The series for the ratio below, whose terms overflow.
        let x = 1.0 / half;
        return (1.0 + x * (1.0 / 8.0 + x * (1.0 / 128.0 - x * 5.0 / 1024.0))) / (PI * half).sqrt();
    }
    libm::tgamma(half) / libm::tgamma(half + 0.5) / PI.sqrt()
}

impl Activation {
    /// The textbook features, for standard normal frequencies.
    pub fn plain(kernel: Kernel, frequencies: usize) -> Self {
        let scale = (2.0 / frequencies as f64).sqrt();
        let (step, ramp) = if kernel == Kernel::ArcCos0 { (scale, 0.0) } else { (0.0, scale) };
        let rectified =
            Form::Rectified { constant: None, linear: None, step, ramp, offset: 0.0, slope: 0.0 };
        Self { frequencies, form: if kernel == Kernel::Gaussian { Form::Waves } else { rectified } }
    }

    pub const LONE_WAVE: Self = Self { frequencies: 1, form: Form::LoneWave };

    /// Arc-cosine features for frequencies of length 1 in `space >= dim` dimensions. `linear` is
    /// `dim`, to take the linear part exactly too.
    pub fn split(kernel: Kernel, frequencies: usize, space: usize, linear: Option<usize>) -> Self {
        let (mean, space) = (mean_projection(space), space as f64);
        // A feature is sqrt(2) [t > 0], or sqrt(2 space) max(t, 0); and t has variance 1 / space.
        let (step, ramp) =
            if kernel == Kernel::ArcCos0 { (SQRT_2, 0.0) } else { (0.0, (2.0 * space).sqrt()) };
        let offset = (step + ramp * mean) / 2.0;
        let slope = linear.map_or(0.0, |_| (step * mean * space + ramp) / 2.0);
        let scale = 1.0 / (frequencies as f64).sqrt();
        let form = Form::Rectified {
            constant: Some(offset),
            linear: linear.map(|dim| (slope / space.sqrt(), dim)),
            step: step * scale,
            ramp: ramp * scale,
            offset: offset * scale,
            slope: slope * scale,
        };
        Self { frequencies, form }
    }

    pub fn len(&self) -> usize {
        match self.form {
            Form::Waves => 2 * self.frequencies,
            Form::LoneWave => 1,
            Form::Rectified { constant, linear, .. } => {
                usize::from(constant.is_some())
                    + linear.map_or(0, |(_, dim)| dim)
                    + self.frequencies
            }
        }
    }

    pub fn apply(&self, row: &[f64], factor: f64, projections: &[f64], mut out: &mut [f64]) {
        match self.form {
            Form::Waves => {
                let (cosines, sines) = out.split_at_mut(self.frequencies);
                simd::cos_sin(projections, 1.0 / (self.frequencies as f64).sqrt(), cosines, sines);
            }
            Form::LoneWave => {
                let (sin, cos) = libm::sincos(projections[0]);
                out[0] = cos + sin;
            }
            Form::Rectified { constant, linear, step, ramp, offset, slope } => {
                if let Some(constant) = constant {
                    *out.split_off_first_mut().expect("counted in len") = factor * constant;
                }
                if let Some((linear, dim)) = linear {
                    slices::update(
                        out.split_off_mut(..dim).expect("counted in len"),
                        row,
                        |_, x| factor * linear * x,
                    );
                }
                slices::update(out, projections, |_, t| {
                    factor * (if t > 0.0 { step + ramp * t } else { 0.0 } - (offset + slope * t))
                });
            }
        }
    }
}
