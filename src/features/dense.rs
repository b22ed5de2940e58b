//! Frequencies held as a matrix: the normal quantiles of a shifted lattice.

use crate::error::Result;
use crate::lattice::Lattice;
use crate::memory;
use crate::sampler::{Distribution, Sampler};
use crate::simd::{self, slices};

pub struct Dense {
    dim: usize,
    /// One frequency to a row.
    frequencies: Vec<f64>,
}

impl Dense {
    pub fn new(lattice: &Lattice, seed: u64) -> Result<Self> {
        let mut sampler = Sampler::new(lattice, Distribution::Normal)?;
        sampler.set_random_shift(seed, 0)?;
        let request = sampler.range(0, lattice.size() as usize)?;
        let mut frequencies = memory::filled(request.len, 0.0)?;
        sampler.write(request, &mut frequencies)?;
        Ok(Self { dim: lattice.dim(), frequencies })
    }

    /// Makes the frequencies' second moments exactly those of the normal distribution, by dividing
    /// by the Cholesky factor of their own. Needs several frequencies for each dimension.
    pub fn whiten(&mut self) -> Result<()> {
        let (dim, count) = (self.dim, (self.frequencies.len() / self.dim) as f64);
        let mut factor = memory::filled(dim * dim, 0.0)?;
        for w in self.frequencies.chunks(dim) {
            for (row, &scale) in factor.chunks_mut(dim).zip(w) {
                row.iter_mut().zip(w).for_each(|(moment, x)| *moment += scale / count * x);
            }
        }
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let solve = |factor: &[f64], w: &mut [f64]| {
            for (j, row) in factor.chunks(dim).enumerate() {
                w[j] = (w[j] - dot(&row[..j], w)) / row[j];
            }
        };
        for j in 0..dim {
            let (above, row) = factor.split_at_mut(j * dim);
            solve(above, row);
            row[j] = (row[j] - dot(&row[..j], row)).max(f64::EPSILON).sqrt();
        }
        self.frequencies.chunks_mut(dim).for_each(|w| solve(&factor, w));
        Ok(())
    }

    /// Scales each frequency to length 1.
    pub fn normalise(&mut self) {
        for w in self.frequencies.chunks_mut(self.dim) {
            let length = slices::dot(w, w).sqrt().max(f64::MIN_POSITIVE);
            w.iter_mut().for_each(|x| *x /= length);
        }
    }

    pub fn project(&self, rows: &[f64], out: &mut [f64]) -> Result<()> {
        simd::multiply_transposed(rows, &self.frequencies, self.dim, out)
    }
}
