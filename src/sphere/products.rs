//! `V^T x` and `V y` without forming `V`.
//!
//! Read as complex vectors, they are a Fourier transform of prime length and its adjoint. Written
//! by logarithms, that transform is a cyclic correlation (Rader). When the index set lies in a
//! subgroup, the correlation splits into one short one for each coset.

use super::Sphere;
use crate::error::{Result, ensure, not_finite};
use crate::fft::{self, Complex, ZERO};
use crate::lattice::share_rows;
use crate::simd::slices;
use crate::{memory, parallel};
use rustfft::{Fft, FftDirection};
use std::sync::Arc;

const MAX_SIZE: u64 = 1 << 26;
/// No sum inside a transform of entries up to this can overflow.
const MAX_ENTRY: f64 = 1e280;
/// Short transforms are done this many values at a time.
const BATCH_LEN: usize = 1024;
/// The cost of an output, in uniform coordinates.
const COST: usize = 16;

pub struct Plan {
    /// The order of the subgroup that holds the index set.
    order: usize,
    transform: Arc<dyn Fft<f64>>,
    /// Each index's logarithm within the subgroup.
    places: Vec<u32>,
    /// The nonzero residues, a coset at a time.
    residues: Vec<u32>,
    /// For each coset, the normalised transform of `exp(-2 pi i residue / n) / sqrt(m)`.
    spectra: Vec<Complex<f64>>,
}

impl Plan {
    fn new(sphere: &Sphere) -> Result<Self> {
        let (n, m) = (sphere.size(), sphere.lattice.dim());
        let order = if sphere.is_subgroup { m } else { n as usize - 1 };
        let cosets = (n as usize - 1) / order;
        let subgroup = sphere.root.raised(cosets as u64);
        let members = sphere.root.powers(0).flat_map(|first| subgroup.multiples(first).take(order));
        let residues = memory::collect(n as usize - 1, members.map(|residue| residue as u32))?;
        let mut logarithms = memory::filled(n as usize, 0)?;
        residues[..order]
            .iter()
            .zip(0..)
            .for_each(|(&residue, place)| logarithms[residue as usize] = place);
        let places =
            memory::collect(m, sphere.index_set().map(|index| logarithms[index as usize]))?;
        drop(logarithms);

        // An awkward length is padded until nothing wraps around.
        let len = if fft::needs_no_padding(order) { order } else { fft::fast_len(2 * order - 1) };
        let scale = 1.0 / (len as f64 * (m as f64).sqrt());
        let mut spectra = memory::with_capacity(memory::area(cosets, len)?)?;
        for coset in residues.chunks(order) {
            let start = spectra.len();
            spectra.extend(
                coset.iter().map(|&residue| fft::root_of_unity(residue.into(), n).conj() * scale),
            );
            (order..len).for_each(|place| spectra.push(spectra[start + place - order]));
        }
        let forward = fft::plan(len, FftDirection::Forward)?;
        forward.process_with_scratch(
            &mut spectra,
            &mut memory::filled(forward.get_inplace_scratch_len(), ZERO)?,
        );
        drop(forward);
        Ok(Self {
            order,
            transform: fft::plan(len, FftDirection::Inverse)?,
            places,
            residues,
            spectra,
        })
    }

    fn batch_len(&self) -> usize {
        BATCH_LEN.next_multiple_of(self.transform.len())
    }

    /// The cosets' spectra and residues, a batch at a time.
    fn batches(&self) -> impl Iterator<Item = (&[Complex<f64>], &[u32])> {
        let cosets = self.batch_len() / self.transform.len();
        self.spectra.chunks(self.batch_len()).zip(self.residues.chunks(cosets * self.order))
    }

    fn project(&self, x: &[f64], out: &mut [f64], Scratch { single, batch, fft }: &mut Scratch) {
        let ((x_re, x_im), (re, im)) = (x.split_at(x.len() / 2), out.split_at_mut(out.len() / 2));
        single.fill(ZERO);
        for (r, &place) in self.places.iter().enumerate() {
            single[place as usize] = Complex::new(x_re[r], x_im[r]);
        }
        self.transform.process_with_scratch(single, fft);
        // Column k = n has all phases 0.
        let (last, total) = (re.len() - 1, single[0] / (x_re.len() as f64).sqrt());
        (re[last], im[last]) = (total.re, total.im);
        for (spectra, residues) in self.batches() {
            let batch = &mut batch[..spectra.len()];
            for (product, spectrum) in
                batch.chunks_mut(single.len()).zip(spectra.chunks(single.len()))
            {
                fft::multiply(single, spectrum, product);
            }
            self.transform.process_with_scratch(batch, fft);
            for (values, coset) in batch.chunks(single.len()).zip(residues.chunks(self.order)) {
                for (value, &k) in values.iter().zip(coset) {
                    (re[k as usize - 1], im[k as usize - 1]) = (value.re, value.im);
                }
            }
        }
    }

    /// The same correlations on conjugates, summed over the cosets.
    fn combine(&self, y: &[f64], out: &mut [f64], Scratch { single, batch, fft }: &mut Scratch) {
        let ((y_re, y_im), (re, im)) = (y.split_at(y.len() / 2), out.split_at_mut(out.len() / 2));
        single.fill(ZERO);
        for (spectra, residues) in self.batches() {
            let batch = &mut batch[..spectra.len()];
            for (values, coset) in batch.chunks_mut(single.len()).zip(residues.chunks(self.order)) {
                values.iter_mut().zip(coset).for_each(|(value, &k)| {
                    *value = Complex::new(y_re[k as usize - 1], -y_im[k as usize - 1])
                });
                values[self.order..].fill(ZERO);
            }
            self.transform.process_with_scratch(batch, fft);
            for (values, spectrum) in batch.chunks(single.len()).zip(spectra.chunks(single.len())) {
                single
                    .iter_mut()
                    .zip(values.iter().zip(spectrum))
                    .for_each(|(sum, (a, b))| *sum += a * b);
            }
        }
        self.transform.process_with_scratch(single, fft);
        let last =
            Complex::new(y_re[y_re.len() - 1], y_im[y_im.len() - 1]) / (re.len() as f64).sqrt();
        for (r, &place) in self.places.iter().enumerate() {
            Complex { re: re[r], im: im[r] } = single[place as usize].conj() + last;
        }
    }
}

struct Scratch {
    single: Vec<Complex<f64>>,
    batch: Vec<Complex<f64>>,
    fft: Vec<Complex<f64>>,
}

type Product = fn(&Plan, &[f64], &mut [f64], &mut Scratch);

impl Sphere {
    /// `2n`, if that is within the limit for products.
    pub fn point_count(&self) -> Result<usize> {
        let n = self.size();
        ensure!(
            n <= MAX_SIZE,
            TooLarge,
            "n = {n} is past the limit of 2^26 for products with the sphere's points"
        );
        Ok(2 * n as usize)
    }

    /// `V^T x` for each row `x`.
    pub fn project(&self, x: &[f64], out: &mut [f64]) -> Result<()> {
        self.by_rows(Plan::project, ("x", x, self.dim()), (out, self.point_count()?))
    }

    /// `V y` for each row `y`.
    pub fn combine(&self, y: &[f64], out: &mut [f64]) -> Result<()> {
        self.by_rows(Plan::combine, ("y", y, self.point_count()?), (out, self.dim()))
    }

    fn by_rows(
        &self,
        product: Product,
        (name, input, width): (&str, &[f64], usize),
        (out, out_width): (&mut [f64], usize),
    ) -> Result<()> {
        if input.is_empty() {
            return Ok(());
        }
        if let Some(place) = slices::first_beyond(input, MAX_ENTRY) {
            return Err(not_finite(name, place, width, input[place]));
        }
        // Built outside the lock, so that a fork cannot find it held. Racing threads may each build one.
        let plan = match self.plan.get() {
            Some(plan) => plan,
            None => {
                let plan = Plan::new(self)?;
                self.plan.get_or_init(|| plan)
            }
        };
        let scratch = || {
            let lens =
                [plan.transform.len(), plan.batch_len(), plan.transform.get_inplace_scratch_len()];
            let [single, batch, fft] = lens.map(|len| memory::filled(len, ZERO));
            Ok(Scratch { single: single?, batch: batch?, fft: fft? })
        };
        let (threaded, rows) = share_rows(input.len() / width, self.size() as usize * COST);
        let shares = input.chunks(rows * width).zip(out.chunks_mut(rows * out_width));
        parallel::try_for_each(threaded, shares, scratch, |scratch, (input, out)| {
            input
                .chunks(width)
                .zip(out.chunks_mut(out_width))
                .for_each(|(row, out)| product(plan, row, out, scratch));
            Ok(())
        })
    }
}
