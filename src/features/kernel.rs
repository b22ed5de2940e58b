//! The kernels, and the checking and scaling of their input.

use crate::error::{Result, ensure, not_finite};
use crate::sampler::Real;
use crate::simd::slices;

#[derive(Clone, Copy, PartialEq)]
pub enum Kernel {
    Gaussian,
    ArcCos0,
    ArcCos1,
}

/// A bandwidth that is positive, and can be inverted.
#[derive(Clone, Copy)]
pub struct Bandwidth(f64);

impl Bandwidth {
    pub fn new(bandwidth: f64) -> Result<Self> {
        ensure!(
            bandwidth > 0.0 && bandwidth.is_normal(),
            InvalidArgument,
            "bandwidth = {bandwidth:e}; it must be positive and finite"
        );
        Ok(Self(bandwidth))
    }

    pub fn inverse(self) -> f64 {
        1.0 / self.0
    }
}

impl Kernel {
    /// Refuses entries that are not finite, or so large that a result would not be.
    pub(super) fn check_rows<T: Real>(
        self,
        name: &str,
        x: &[T],
        dim: usize,
        bandwidth: Bandwidth,
    ) -> Result<()> {
        let limit = match self {
            Self::Gaussian => (1e280 * bandwidth.0).min(1e300),
            Self::ArcCos0 => f64::MAX,
            Self::ArcCos1 => {
                if T::SINGLE {
                    1e30
                } else {
                    1e145
                }
            }
        };
        slices::first_beyond(x, limit)
            .map_or(Ok(()), |place| Err(not_finite(name, place, dim, x[place].into())))
    }

    /// Writes the row as the frequencies see it: over the bandwidth for the Gaussian kernel, and
    /// otherwise of length 1 or 0. Returns the factor on the row's features.
    pub(super) fn prepare<T: Real>(self, x: &[T], bandwidth: Bandwidth, row: &mut [f64]) -> f64 {
        let scale = if self == Self::Gaussian { bandwidth.inverse() } else { 1.0 };
        row.iter_mut().zip(x).for_each(|(to, &x)| *to = x.into() * scale);
        if self == Self::Gaussian {
            return 1.0;
        }
        // Scaled first, so that squares neither overflow nor vanish.
        let largest = slices::largest(row);
        if largest == 0.0 {
            return 0.0;
        }
        row.iter_mut().for_each(|x| *x /= largest);
        let length = slices::dot(row, row).sqrt();
        row.iter_mut().for_each(|x| *x /= length);
        if self == Self::ArcCos1 { largest * length } else { 1.0 }
    }
}
