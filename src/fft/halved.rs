//! A cyclic correlation whose length is a small multiple of a power of two, without padding.
//!
//! `X^2m - 1` is `(X^m - 1)(X^m + 1)`, and the first factor splits in the same way. So sums and
//! differences of halves leave negacyclic pieces of half the length, a quarter, and so on, after one
//! short cyclic piece. The piece of length `m` lies at `m..2m`.

use super::Workspace;
use super::negacyclic::{Negacyclic, fitting_size};
use super::whole::Whole;
use crate::error::Result;
use crate::simd::dispatch;
use crate::{memory, parallel};

/// Shorter lengths are not halved.
const LEAST_LEN: usize = 1 << 11;
/// Pairs that a thread takes at a time.
const SHARE: usize = 1 << 14;
/// A pass over this many pairs or fewer stays on one thread.
const SERIAL_LEN: usize = 2 * SHARE;

pub fn suits(len: usize) -> bool {
    len >= LEAST_LEN && 2 * fitting_size(len / 2) == len
}

pub struct Halved {
    cyclic: Whole,
    /// From the shortest.
    pieces: Vec<Negacyclic>,
}

/// Replaces the two halves by their sum and their difference.
fn mix(values: &mut [f64]) {
    let (low, high) = values.split_at_mut(values.len() / 2);
    let threaded = low.len() > SERIAL_LEN;
    parallel::for_each(
        threaded,
        low.chunks_mut(SHARE).zip(high.chunks_mut(SHARE)),
        |(low, high)| {
            dispatch!(_s => for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            })
        },
    );
}

/// Writes the pieces of `x` after this many halvings.
fn cut(x: &[f64], halvings: usize, pieces: &mut [f64]) {
    let half = x.len() / 2;
    let (sums, differences) = pieces.split_at_mut(half);
    let shares = sums.chunks_mut(SHARE).zip(differences.chunks_mut(SHARE)).enumerate();
    parallel::for_each(half > SERIAL_LEN, shares, |(share, (sums, differences))| {
        let halves = x[share * SHARE..].iter().zip(&x[half + share * SHARE..]);
        dispatch!(_s => for ((sum, difference), (a, b)) in sums.iter_mut().zip(differences).zip(halves) {
            (*sum, *difference) = (a + b, a - b);
        })
    });
    (1..halvings).for_each(|k| mix(&mut pieces[..x.len() >> k]));
}

impl Halved {
    pub fn new(kernel: &[f64]) -> Result<Self> {
        let len = kernel.len();
        let halvings = (len / LEAST_LEN).ilog2() as usize + 1;
        let mut kernels = memory::filled(len, 0.0)?;
        cut(kernel, halvings, &mut kernels);
        // Each `mix` that a piece goes through on the way back doubles it.
        let mut pieces = memory::with_capacity(halvings)?;
        for m in (1..=halvings).rev().map(|k| len >> k) {
            pieces.push(Negacyclic::new(&kernels[m..2 * m], m as f64 / len as f64, m)?);
        }
        let shortest = &mut kernels[..len >> halvings];
        shortest.iter_mut().for_each(|value| *value /= (1usize << halvings) as f64);
        Ok(Self { cyclic: Whole::new(shortest)?, pieces })
    }

    pub fn correlate(&self, x: &[f64], out: &mut [f64], space: &mut Workspace) -> Result<()> {
        let (len, halvings) = (x.len(), self.pieces.len());
        let mut buffer = std::mem::take(&mut space.pieces);
        let inputs = memory::at_least(&mut buffer, len)?;
        cut(x, halvings, inputs);
        let mut m = len >> halvings;
        self.cyclic.correlate(&inputs[..m], &mut out[..m], space)?;
        for piece in &self.pieces {
            piece.correlate(&inputs[m..2 * m], &mut out[m..2 * m], &mut space.real)?;
            m *= 2;
            mix(&mut out[..m]);
        }
        space.pieces = buffer;
        Ok(())
    }
}
