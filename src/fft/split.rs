//! A long correlation as independent parts that fit in a cache and can go to different threads.
//!
//! Padded with zeros, the correlation is a product of real polynomials modulo `X^(2RB) + 1`. That
//! modulus is the product of `X^B - w_r` and their conjugates, for `w_r = exp(i pi (2r + 1) / 2R)`
//! and `r < R`. Modulo each factor, twisting by a `B`-th root of `w_r` makes the product cyclic.

use super::whole::multiply_conjugate;
use super::{Complex, Workspace, ZERO, fast_len, is_smooth, plan, root_of_unity};
use crate::error::Result;
use crate::simd::dispatch;
use crate::{memory, parallel};
use rustfft::{Fft, FftDirection};
use std::sync::Arc;

/// `R`.
const PARTS: usize = 8;
/// Coefficients handled at a time. A twist is the product of one at a multiple of this and one
/// below it, which spares a table as long as the data.
const RUN: usize = 128;

/// Smooth lengths need no padding when transformed whole, so they gain only when far out of cache.
pub(super) fn suits(len: usize) -> bool {
    len >= if is_smooth(len) && len.is_multiple_of(2) { 1 << 19 } else { 1 << 15 }
}

struct Part {
    /// The powers of `w_r`.
    powers: [Complex<f64>; 2 * PARTS],
    coarse_twists: Vec<Complex<f64>>,
    fine_twists: [[f64; RUN]; 2],
}

pub struct Split {
    /// `B`.
    len: usize,
    forward: Arc<dyn Fft<f64>>,
    inverse: Arc<dyn Fft<f64>>,
    parts: Vec<Part>,
    /// The kernel's transforms, normalised, one part after another.
    spectra: Vec<Complex<f64>>,
}

impl Part {
    fn new(r: usize, len: usize) -> Result<Self> {
        let turn = 4 * PARTS * len;
        let twist = |t: usize| root_of_unity(((2 * r + 1) * t % turn) as u64, turn as u64);
        let fine: [_; RUN] = std::array::from_fn(twist);
        Ok(Self {
            powers: std::array::from_fn(|q| twist(q * len)),
            coarse_twists: memory::collect(len / RUN, (0..).step_by(RUN).map(twist))?,
            fine_twists: [fine.map(|twist| twist.re), fine.map(|twist| twist.im)],
        })
    }

    /// Writes `x` modulo `X^B - w_r`, twisted.
    fn reduce(&self, x: &[f64], out: &mut [Complex<f64>]) {
        let (len, [fine_re, fine_im]) = (out.len(), &self.fine_twists);
        dispatch!(_s => for (run, (out, coarse)) in out.chunks_exact_mut(RUN).zip(&self.coarse_twists).enumerate() {
            let [mut re, mut im] = [[0.0; RUN]; 2];
            for (block, power) in x.chunks(len).zip(&self.powers) {
                let factor = power * coarse;
                for ((re, im), x) in re.iter_mut().zip(&mut im).zip(block.get(run * RUN..).unwrap_or_default()) {
                    *re += factor.re * x;
                    *im += factor.im * x;
                }
            }
            for (t, out) in out.iter_mut().enumerate().take(RUN) {
                *out = Complex::new(re[t], im[t]) * Complex::new(fine_re[t], fine_im[t]);
            }
        })
    }

    /// Untwists one run of this part's product, and adds its share to that run of each block.
    #[inline(always)]
    fn restore(&self, product: &[Complex<f64>], run: usize, blocks: &mut [[f64; RUN]; PARTS]) {
        let ([mut re, mut im], [fine_re, fine_im]) = ([[0.0; RUN]; 2], &self.fine_twists);
        for (t, value) in product[run * RUN..][..RUN].iter().enumerate() {
            Complex { re: re[t], im: im[t] } = value * Complex::new(fine_re[t], -fine_im[t]);
        }
        for (block, power) in blocks.iter_mut().zip(&self.powers) {
            let factor = power * self.coarse_twists[run];
            for t in 0..RUN {
                block[t] += factor.re * re[t] + factor.im * im[t];
            }
        }
    }
}

impl Split {
    pub fn new(kernel: &[f64]) -> Result<Self> {
        let len = RUN * fast_len(kernel.len().div_ceil(PARTS * RUN));
        let mut parts = memory::with_capacity(PARTS)?;
        for r in 0..PARTS {
            parts.push(Part::new(r, len)?);
        }
        let (forward, inverse) =
            (plan(len, FftDirection::Forward)?, plan(len, FftDirection::Inverse)?);
        let scaled = kernel.iter().cycle().map(|k| k / (PARTS * len) as f64);
        let repeated = memory::collect(2 * kernel.len() - 1, scaled)?;
        let mut split = Self { len, forward, inverse, parts, spectra: Vec::new() };
        let mut spectra = memory::filled(PARTS * len, ZERO)?;
        split.transform_parts(&repeated, &mut spectra, |_, _, _| {})?;
        split.spectra = spectra;
        Ok(split)
    }

    /// Transforms each part of `x` into `out`, and calls `then(r, transform, scratch)` on it.
    fn transform_parts(
        &self,
        x: &[f64],
        out: &mut [Complex<f64>],
        then: impl Fn(usize, &mut [Complex<f64>], &mut [Complex<f64>]) + Sync,
    ) -> Result<()> {
        let scratch_len =
            self.forward.get_inplace_scratch_len().max(self.inverse.get_inplace_scratch_len());
        let scratch = || memory::filled(scratch_len, ZERO);
        parallel::try_for_each(
            true,
            out.chunks_mut(self.len).enumerate(),
            scratch,
            |scratch, (r, part)| {
                self.parts[r].reduce(x, part);
                self.forward.process_with_scratch(part, scratch);
                then(r, part, scratch);
                Ok(())
            },
        )
    }

    pub fn correlate(&self, x: &[f64], out: &mut [f64], space: &mut Workspace) -> Result<()> {
        const RUNS_IN_SHARE: usize = 16;
        let len = self.len;
        let products = memory::at_least(&mut space.complex, PARTS * len)?;
        self.transform_parts(x, products, |r, part, scratch| {
            multiply_conjugate(part, &self.spectra[r * len..]);
            self.inverse.process_with_scratch(part, scratch);
        })?;

        // A share is the same stretch of every block of the output.
        let mut blocks = out.chunks_mut(len);
        let mut stretches: [_; PARTS] = std::array::from_fn(|_| {
            blocks.next().unwrap_or_default().chunks_mut(RUNS_IN_SHARE * RUN)
        });
        let shares = (0..len / RUN).step_by(RUNS_IN_SHARE).map(|first| {
            (first, stretches.each_mut().map(|block| block.next().unwrap_or_default()))
        });
        parallel::for_each(true, shares, |(first, mut stretches)| {
            for run in 0..stretches[0].len().div_ceil(RUN) {
                let mut sums = [[0.0; RUN]; PARTS];
                dispatch!(_s => for (part, product) in self.parts.iter().zip(products.chunks(len)) {
                    part.restore(product, first + run, &mut sums);
                });
                for (stretch, sums) in stretches.iter_mut().zip(&sums) {
                    let cells = stretch.chunks_mut(RUN).nth(run).unwrap_or_default();
                    cells.copy_from_slice(&sums[..cells.len()]);
                }
            }
        });
        Ok(())
    }
}
