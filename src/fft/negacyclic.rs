//! A correlation modulo `X^(2RB) + 1`, as independent parts that can go to different threads.
//!
//! That modulus is the product of `X^B - w_r` and their conjugates, for
//! `w_r = exp(i pi (2r + 1) / 2R)` and `r < R`. Real polynomials need only the first of each pair.
//! `B` is a power of two and `R` is any small number, so padding to such a size adds little.

use super::butterflies::Element;
use super::ring::{self, Ring};
use super::roots::Roots;
use super::{Complex, ZERO};
use crate::error::Result;
use crate::memory::{self, LINE};
use crate::parallel;
use crate::simd::{Doubles, Isa, MAX_LANES, dispatch, load, splat, store};
use fearless_simd::prelude::*;

/// The greatest `R`.
const MOST_PARTS: usize = 8;
/// From this size on, the parts go to threads.
const THREADED_SIZE: usize = 1 << 16;
/// Elements whose sums are kept in registers.
const RUN: usize = 4;
/// Coefficients of each block that a thread restores at a time.
const SHARE: usize = 1 << 11;
/// Doubles between parts, so that their equal places fall in different sets of a cache.
const GAP: usize = 2 * RUN * MAX_LANES;

struct Part {
    /// The powers of `w_r`.
    powers: [Complex<f64>; 2 * MOST_PARTS],
    ring: Ring,
    /// The kernel's transform, normalised, from `skip` on.
    spectrum: Vec<f64>,
    skip: usize,
}

pub struct Negacyclic {
    /// `B`.
    len: usize,
    parts: Vec<Part>,
}

/// The least size `2RB` from `size` on.
pub fn fitting_size(size: usize) -> usize {
    size.next_multiple_of(
        2 * size.div_ceil(2 * MOST_PARTS).next_power_of_two().max(ring::LEAST_LEN),
    )
}

impl Part {
    /// Writes `x` modulo `X^B - w_r`.
    fn reduce(&self, x: &[f64], out: &mut [f64]) {
        dispatch!(s => self.reduce_on(s, x, out))
    }

    #[inline(always)]
    fn reduce_on<S: Isa>(&self, s: S, x: &[f64], out: &mut [f64]) {
        let (len, run) = (out.len() / 2, RUN * S::LANES);
        let (whole, rest) = x.split_at(x.len() / run * run);
        let mut last = [0.0; RUN * MAX_LANES];
        last[..rest.len()].copy_from_slice(rest);
        for start in (0..len).step_by(run) {
            let mut sums = [Element::splat(s, ZERO); RUN];
            let (mut at, mut block) = (start, 0);
            while at < x.len() {
                let x = if at < whole.len() { &whole[at..at + run] } else { &last[..run] };
                let power = Element::splat(s, self.powers[block]);
                for (k, sum) in sums.iter_mut().enumerate() {
                    let x = load(s, x, k * S::LANES);
                    *sum = Element {
                        re: x.mul_add(power.re, sum.re),
                        im: x.mul_add(power.im, sum.im),
                    };
                }
                (at, block) = (at + len, block + 1);
            }
            let out = &mut out[2 * start..][..2 * run];
            for (k, sum) in sums.iter().enumerate() {
                sum.store(out, k * Element::<S>::LEN);
            }
        }
    }
}

impl Negacyclic {
    /// Correlates with `scale * kernel`, padded with zeros to `size`, which is a [`fitting_size`].
    pub fn new(kernel: &[f64], scale: f64, size: usize) -> Result<Self> {
        // Fewer parts are less work, so only threads get more than the size's odd factor.
        let threaded = size >= THREADED_SIZE;
        let mut count = size >> size.trailing_zeros();
        while threaded && count < MOST_PARTS / 2 {
            count *= 2;
        }
        let (len, scale) = (size / (2 * count), scale / (size / 2) as f64);
        let roots = Roots::new(2 * size)?;
        let mut made: [_; MOST_PARTS] = Default::default();
        let places = made[..count].iter_mut().zip((1..).step_by(2));
        parallel::try_for_each(
            threaded,
            places,
            || Ok(()),
            |(), (place, first)| {
                let powers = std::array::from_fn(|q| roots.get(first * q % (4 * count) * len));
                let ring = Ring::new(len, first, &roots)?;
                let mut part = Part { powers, ring, spectrum: Vec::new(), skip: 0 };
                let mut buffer = memory::filled(2 * len + LINE, 0.0)?;
                let skip = buffer.as_ptr().align_offset(LINE * size_of::<f64>()) % LINE;
                let spectrum = &mut buffer[skip..][..2 * len];
                part.reduce(kernel, spectrum);
                part.ring.transform(spectrum);
                spectrum.iter_mut().for_each(|value| *value *= scale);
                (part.spectrum, part.skip) = (buffer, skip);
                *place = Some(part);
                Ok(())
            },
        )?;
        Ok(Self { len, parts: memory::collect(count, made.into_iter().flatten())? })
    }

    /// Writes the first coefficients of `x(1/X) * kernel(X)`.
    pub fn correlate(&self, x: &[f64], out: &mut [f64], space: &mut Vec<f64>) -> Result<()> {
        let (len, count) = (self.len, self.parts.len());
        let (threaded, stride) = (2 * count * len >= THREADED_SIZE, 2 * len + GAP);
        let products =
            memory::aligned(memory::at_least(space, count * stride + LINE)?, count * stride);
        parallel::for_each(
            threaded,
            products.chunks_mut(stride).zip(&self.parts),
            |(product, part)| {
                part.reduce(x, &mut product[..2 * len]);
                part.ring.correlate(&mut product[..2 * len], &part.spectrum[part.skip..]);
            },
        );

        // A share is the same stretch of every block of the output.
        let used = out.len().div_ceil(len);
        let mut blocks = out.chunks_mut(len);
        let mut blocks: [_; 2 * MOST_PARTS] =
            std::array::from_fn(|_| blocks.next().unwrap_or_default().chunks_mut(SHARE));
        let shares = (0..len)
            .step_by(SHARE)
            .map(|first| (first, blocks.each_mut().map(|block| block.next().unwrap_or_default())));
        parallel::for_each(
            threaded,
            shares,
            |(first, mut stretches)| dispatch!(s => self.restore(s, &products[2 * first..], &mut stretches[..used])),
        );
        Ok(())
    }

    /// Writes the start of each block of the real polynomial with these remainders, times `R`.
    #[inline(always)]
    fn restore<S: Isa>(&self, s: S, products: &[f64], stretches: &mut [&mut [f64]]) {
        let (run, stride) = (RUN * S::LANES, 2 * self.len + GAP);
        for start in (0..stretches[0].len()).step_by(run) {
            for (block, stretch) in stretches.iter_mut().enumerate() {
                let mut sums = [[splat(s, 0.0); 2]; RUN];
                for (r, part) in self.parts.iter().enumerate() {
                    let power = Element::splat(s, part.powers[block]);
                    let product = &products[r * stride + 2 * start..][..2 * run];
                    for (k, sum) in sums.iter_mut().enumerate() {
                        let x = Element::load(s, product, k * Element::<S>::LEN);
                        *sum = [x.re.mul_add(power.re, sum[0]), x.im.mul_add(power.im, sum[1])];
                    }
                }
                if let Some(cells) = stretch.get_mut(start..start + run) {
                    store_totals::<S>(&sums, cells);
                } else if let Some(cells) = stretch.get_mut(start..) {
                    let mut last = [0.0; RUN * MAX_LANES];
                    store_totals::<S>(&sums, &mut last);
                    cells.copy_from_slice(&last[..cells.len()]);
                }
            }
        }
    }
}

#[inline(always)]
fn store_totals<S: Isa>(sums: &[[Doubles<S>; 2]; RUN], cells: &mut [f64]) {
    for (k, sum) in sums.iter().enumerate() {
        store::<S>(sum[0] + sum[1], cells, k * S::LANES);
    }
}
