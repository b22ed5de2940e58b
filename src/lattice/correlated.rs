//! The minimum distance for prime `n` in O(n log n).
//!
//! With `i = g^c` and `z_j = g^(t_j)`, the `p`-th power of point `i`'s norm is `sum_j w[t_j + c]`,
//! where `w[t]` is that of the residue `g^t`. So all norms are one cyclic correlation. It only
//! nominates points: the kernel of the direct scan then measures them, and both routes agree.

use super::{Lattice, Norm};
use crate::arith::{Prime, fold, folded_powers};
use crate::error::Result;
use crate::fft::{Correlator, Workspace};
use crate::simd::{self, slices};
use crate::{memory, parallel};

/// The transform takes about 120 bytes for each of `n / 2` classes.
const MAX_SIZE: u64 = 1 << 26;
/// The transform's cost for a class, in coordinates of the direct scan.
const COST: u64 = 400;

impl Lattice {
    /// The least measure, if this route applies, has the memory, and beats scanning `classes`.
    pub(super) fn least_by_correlation(&self, norm: Norm, classes: u64) -> Option<f64> {
        let n = self.size();
        let direct = classes * ((self.dim() as u64) << norm.cost_bits());
        let faster = n <= MAX_SIZE
            && direct > COST * (n / 2 + 1000) * u64::from(parallel::threads().isqrt());
        let prime = (faster && n > 2 && norm.p().is_finite()).then(|| Prime::new(n))??;
        self.correlate_norms(prime, norm).ok()
    }

    fn correlate_norms(&self, prime: Prime, norm: Norm) -> Result<f64> {
        let (n, half) = (self.size(), self.size() as usize / 2);
        let residues = folded_powers(prime.primitive_root(), n, half)?;
        let mut repeats = memory::filled(half + 1, 0u32)?;
        self.generating_vector().for_each(|z| repeats[fold(z, n) as usize] += 1);
        let logarithms =
            memory::collect(half, residues.iter().map(|&r| f64::from(repeats[r as usize])))?;
        let mut sums = memory::collect(
            half,
            residues.iter().map(|&r| norm.raise(f64::from(r) / half as f64)),
        )?;
        Correlator::new(&sums)?.correlate(&logarithms, &mut sums, &mut Workspace::default())?;

        // Far above the rounding error of sums of `dim` terms that are each at most 1.
        let slack = 1e-11 * self.dim() as f64;
        let nominees = || slices::at_most(&sums, slices::least(&sums) + slack);
        let mut measures =
            memory::collect(nominees().count(), nominees().map(|c| f64::from(residues[c])))?;
        simd::norms(&self.modulus, &self.z, &[], norm.power(), f64::INFINITY, &mut measures);
        Ok(slices::least(&measures))
    }
}
