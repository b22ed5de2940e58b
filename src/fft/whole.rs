//! A cyclic correlation by one real transform and its inverse.

use super::{Complex, Workspace, ZERO, ensure_room_to_plan, fast_len, is_smooth};
use crate::error::Result;
use crate::memory;
use crate::simd::dispatch;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use std::sync::Arc;

pub struct Whole {
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
    /// The kernel's transform, normalised.
    spectrum: Vec<Complex<f64>>,
}

/// Turns the transform of `x` into that of its correlation with the kernel.
fn multiply_conjugate(x: &mut [Complex<f64>], kernel: &[Complex<f64>]) {
    dispatch!(_s => for (x, k) in x.iter_mut().zip(kernel) {
        *x = Complex::new(k.re * x.re + k.im * x.im, k.im * x.re - k.re * x.im);
    })
}

impl Whole {
    pub fn new(kernel: &[f64]) -> Result<Self> {
        // An awkward length is padded until nothing wraps around.
        let len = kernel.len();
        let size =
            if len.is_multiple_of(2) && is_smooth(len) { len } else { fast_len(2 * len - 1) };
        ensure_room_to_plan(size)?;
        let mut planner = RealFftPlanner::new();
        let (forward, inverse) = (planner.plan_fft_forward(size), planner.plan_fft_inverse(size));
        let mut repeated = memory::collect(size, kernel.iter().cycle().map(|k| k / size as f64))?;
        let mut spectrum = memory::filled(size / 2 + 1, ZERO)?;
        let mut scratch = memory::filled(forward.get_scratch_len(), ZERO)?;
        forward
            .process_with_scratch(&mut repeated, &mut spectrum, &mut scratch)
            .expect("lengths match");
        Ok(Self { forward, inverse, spectrum })
    }

    pub fn correlate(&self, x: &[f64], out: &mut [f64], space: &mut Workspace) -> Result<()> {
        let scratch_len = self.forward.get_scratch_len().max(self.inverse.get_scratch_len());
        let bins = self.spectrum.len();
        let (spectrum, scratch) =
            memory::at_least(&mut space.complex, bins + scratch_len)?.split_at_mut(bins);
        let padded = memory::at_least(&mut space.real, self.forward.len())?;
        padded[..x.len()].copy_from_slice(x);
        padded[x.len()..].fill(0.0);
        self.forward.process_with_scratch(padded, spectrum, scratch).expect("lengths match");
        multiply_conjugate(spectrum, &self.spectrum);
        (spectrum[0].im, spectrum[bins - 1].im) = (0.0, 0.0);
        self.inverse.process_with_scratch(spectrum, padded, scratch).expect("lengths match");
        out.copy_from_slice(&padded[..out.len()]);
        Ok(())
    }
}
