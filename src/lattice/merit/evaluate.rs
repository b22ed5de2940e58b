//! The merit of any lattice, in as much precision as it needs.

use super::{Kernel, Merit, Recurrence, Terms, Total};
use crate::arith::mul_mod;
use crate::error::{Result, ensure, error};
use crate::lattice::Lattice;
use crate::lattice::distances::{MAX_SIZE_BITS, MAX_WORK_BITS};
use crate::progress::Progress;
use crate::{memory, parallel};

/// Points that go through the components together.
const RUN: u64 = 2048;
/// Runs between two reports of progress.
const ROUND: usize = 32;
/// The relative error that is accepted.
const TOLERANCE: f64 = 1e-8;

impl Merit {
    pub fn evaluate(&self, lattice: &Lattice, progress: Progress) -> Result<f64> {
        let (dim, n, alpha) = (lattice.dim(), lattice.size(), self.smoothness);
        ensure!(
            dim <= self.dim,
            InvalidArgument,
            "the lattice has {dim} dimensions, but the merit has weights for {}",
            self.dim
        );
        lattice.shape().check_limits("the merit", MAX_SIZE_BITS, MAX_WORK_BITS)?;
        self.check_work(lattice.shape(), "the merit")?;
        for attempt in [Self::attempt::<1>, Self::attempt::<2>, Self::attempt::<4>] {
            if let Some(value) = attempt(self, lattice, progress)? {
                return Ok(value);
            }
        }
        Err(error!(
            TooLarge,
            "with smoothness {alpha} and n = {n} the merit is lost in rounding, even at four times the precision of a double; lower either"
        ))
    }

    /// The merit, if `N` doubles are enough for it.
    fn attempt<const N: usize>(
        &self,
        lattice: &Lattice,
        progress: Progress,
    ) -> Result<Option<f64>> {
        let n = lattice.size();
        let mut total = self.total::<N>(lattice, 0, 1)?;
        if n.is_multiple_of(2) {
            total.add(self.total::<N>(lattice, n / 2, 1)?, 1.0);
        }
        // Point n - i repeats point i.
        let end = n.div_ceil(2);
        let threaded = n * lattice.dim() as u64 >= 1 << 17;
        for start in (1..end).step_by(ROUND * RUN as usize) {
            progress.report(start, end)?;
            let mut parts = [Total::default(); ROUND];
            let runs = parts.iter_mut().zip((start..end).step_by(RUN as usize));
            parallel::try_for_each(
                threaded,
                runs,
                || Ok(()),
                |(), (part, first)| {
                    *part = self.total::<N>(lattice, first, RUN.min(end - first) as usize)?;
                    Ok(())
                },
            )?;
            parts.into_iter().for_each(|part| total.add(part, 2.0));
        }
        let mut recurrence = Recurrence::new(self)?;
        (0..lattice.dim()).for_each(|j| recurrence.advance(j));
        let (value, noise) = (total.value(), total.noise::<N>(lattice.dim()));
        let merit = recurrence.merit(value, n);
        let is_known = noise <= TOLERANCE * value;
        ensure!(
            noise.is_finite() && (merit.is_finite() || !is_known),
            NotFinite,
            "the merit overflows; the weights are too large for this dimension"
        );
        Ok(is_known.then_some(merit))
    }

    /// The terms of `len` points from `first` on.
    fn total<const N: usize>(&self, lattice: &Lattice, first: u64, len: usize) -> Result<Total> {
        let (n, mut recurrence) = (lattice.size(), Recurrence::new(self)?);
        let (kernel, mut row) = (Kernel::new(self.smoothness, n), memory::filled(len, [0.0; N])?);
        let mut terms = Terms::new(len, &recurrence)?;
        for (j, z) in lattice.generating_vector().enumerate() {
            let next = |&r: &u64| Some((r + z).min((r + z).wrapping_sub(n)));
            kernel.fill(std::iter::successors(Some(mul_mod(first, z, n)), next), &mut row);
            recurrence.advance(j);
            terms.take(&recurrence, &row, 0);
        }
        Ok(terms.total(&recurrence))
    }
}
