//! Frequencies in orthogonal bases that are applied by FFT.
//!
//! A row, padded to `2m` entries and read as `m` complex numbers, is multiplied by random phases and
//! transformed. The real and imaginary parts are its projections on one basis: the sphere's points
//! with every Fourier row in the index set. Each basis has one radius, so the frequencies' second
//! moments are exact, which a radius for each frequency would spoil.
//!
//! Fourier bases alone are far from uniform on the sphere, as seen from a sparse row, and the error
//! would stop falling. So rows are first mixed by a few such transforms, drawn afresh for each group
//! of bases.

use crate::error::Result;
use crate::fft::{self, Complex, ZERO};
use crate::memory;
use crate::random::Random;
use rustfft::{Fft, FftDirection};
use std::sync::Arc;

/// Each round divides the bias of the fourth moments by `m`.
const MIXING_ROUNDS: usize = 3;
const BASES_IN_GROUP: usize = 16;

pub struct Frames {
    transform: Arc<dyn Fft<f64>>,
    /// The factors of each group's mixing rounds, and of each basis, with the radius and the
    /// transform's normalisation in them.
    mixing: Vec<Complex<f64>>,
    bases: Vec<Complex<f64>>,
}

#[derive(Default)]
pub struct Scratch(Vec<Complex<f64>>);

impl Frames {
    /// A basis in `2m` dimensions for each radius.
    pub fn new(m: usize, radii: &[f64], seed: u64) -> Result<Self> {
        const TURN: u64 = 1 << 32;
        let mut random = Random::new(seed, 0);
        let mut factor = |radius: f64| {
            fft::root_of_unity(random.bits() % TURN, TURN) * (radius / (m as f64).sqrt())
        };
        let rounds = radii.len().div_ceil(BASES_IN_GROUP) * MIXING_ROUNDS;
        let mixing =
            memory::collect(rounds * m, std::iter::repeat_n(1.0, rounds * m).map(&mut factor))?;
        let bases = memory::collect(
            radii.len() * m,
            radii.iter().flat_map(|&radius| std::iter::repeat_n(radius, m)).map(factor),
        )?;
        Ok(Self { transform: fft::plan(m, FftDirection::Forward)?, mixing, bases })
    }

    /// Fills `out` with each row's leading projections, as many as fit.
    pub fn project(
        &self,
        rows: &[f64],
        dim: usize,
        out: &mut [f64],
        scratch: &mut Scratch,
    ) -> Result<()> {
        let (m, count) = (self.transform.len(), out.len() / (rows.len() / dim));
        let group_len = self.bases.len().min(BASES_IN_GROUP * m);
        let scratch = memory::at_least(
            &mut scratch.0,
            2 * m + group_len + self.transform.get_inplace_scratch_len(),
        )?;
        let (pair, rest) = scratch.split_at_mut(2 * m);
        let ((mut mixed, mut spare), (group, space)) =
            (pair.split_at_mut(m), rest.split_at_mut(group_len));
        for (row, out) in rows.chunks(dim).zip(out.chunks_mut(count.max(1))) {
            let groups = self.mixing.chunks(MIXING_ROUNDS * m).zip(self.bases.chunks(group_len));
            for ((mixing, bases), out) in groups.zip(out.chunks_mut(2 * group_len)) {
                mixed[dim / 2..].fill(ZERO);
                mixed[(dim - 1) / 2].re = row[(dim - 1) / 2 * 2];
                mixed
                    .iter_mut()
                    .zip(row.chunks_exact(2))
                    .for_each(|(to, pair)| *to = Complex::new(pair[0], pair[1]));
                for phases in mixing.chunks(m) {
                    fft::multiply(mixed, phases, spare);
                    self.transform.process_with_scratch(spare, space);
                    (mixed, spare) = (spare, mixed);
                }
                let group = &mut group[..bases.len()];
                group
                    .chunks_mut(m)
                    .zip(bases.chunks(m))
                    .for_each(|(basis, phases)| fft::multiply(mixed, phases, basis));
                self.transform.process_with_scratch(group, space);
                out.chunks_exact_mut(2)
                    .zip(group.iter())
                    .for_each(|(pair, value)| (pair[0], pair[1]) = (value.re, value.im));
                if out.len() % 2 == 1 {
                    out[out.len() - 1] = group[out.len() / 2].re;
                }
            }
        }
        Ok(())
    }
}
