//! Brownian bridges. The steps of one path depend on each other, so a vector holds the same time
//! of several paths. A *bundle* is `W` paths laid out that way, as `dim` arrays of `W` values.

use super::modulus::{Reduction, dispatch_reduction};
use super::{Isa, MAX_LANES, Order, Source, dispatch, load, splat, transpose};
use fearless_simd::f64x4;
use fearless_simd::prelude::*;
use std::mem::MaybeUninit;
use std::ops::{Add, Mul};

/// `path[at] = spread * path[at] + weights . (path[left], path[right])`.
#[derive(Clone, Copy)]
pub struct Step {
    pub at: usize,
    pub left: usize,
    pub right: usize,
    pub weights: [f64; 2],
    pub spread: f64,
}

impl Step {
    /// Nothing is fused, so a path has the same bits alone and in a bundle.
    #[inline(always)]
    fn value<V: Add<Output = V> + Mul<f64, Output = V>>(&self, draw: V, left: V, right: V) -> V {
        draw * self.spread + (left * self.weights[0] + right * self.weights[1])
    }
}

/// Takes the steps in each row, which has a cell for each step.
pub fn bridge_rows(steps: &[Step], rows: &mut [f64]) {
    if let &[Step { spread, .. }] = steps {
        return dispatch!(_s => rows.iter_mut().for_each(#[inline(always)] |x| *x *= spread));
    }
    let take = |step: &Step, path: &mut [f64]| {
        path[step.at] = step.value(path[step.at], path[step.left], path[step.right]);
    };
    // Two rows share the cost of reading a step.
    let mut pairs = rows.chunks_exact_mut(2 * steps.len());
    for pair in &mut pairs {
        let (one, other) = pair.split_at_mut(steps.len());
        for step in steps.iter().copied() {
            take(&step, one);
            take(&step, other);
        }
    }
    let last = pairs.into_remainder();
    if !last.is_empty() {
        steps.iter().for_each(|step| take(step, last));
    }
}

/// Fills whole bundles with points of the unit cube, from position `first` on.
pub fn fill_bundles<const W: usize>(
    Source { modulus, z, shift, .. }: Source,
    order: Order,
    first: u64,
    bundles: &mut [[f64; W]],
) {
    let last = order.last_index(first + (bundles.len() / z.len() * W) as u64, modulus.get());
    dispatch_reduction!(modulus, last, s, R => {
        let (modulus, lanes) = (*modulus, lanes::<_, W>(s));
        for (bundle, first) in bundles.chunks_exact_mut(z.len()).zip((first..).step_by(W)) {
            let mut indices = [0.0; MAX_LANES];
            indices[..W].copy_from_slice(order.list(first, W, &mut [MaybeUninit::uninit(); W]));
            for (j, (cells, &z)) in bundle.iter_mut().zip(z).enumerate() {
                let (z, shift) = (splat(s, z), shift.get(j).copied().unwrap_or(0.0));
                for k in 0..W / lanes {
                    let y = R::coordinate(s, &modulus, load(s, &indices, k * lanes), z) + shift;
                    cells[k * lanes..][..lanes].copy_from_slice(&s.fraction(y).as_slice()[..lanes]);
                }
            }
        }
    })
}

/// The lanes of a vector that a bundle can use.
#[inline(always)]
fn lanes<S: Isa, const W: usize>(_: S) -> usize {
    S::LANES.min(W)
}

/// Takes the steps in each bundle, and writes its paths to packed `rows`.
pub fn bridge_bundles<const W: usize>(steps: &[Step], bundles: &mut [[f64; W]], rows: &mut [f64]) {
    let dim = steps.len();
    dispatch!(s => match dim {
        2 => short_paths::<_, W, 2>(s, steps, bundles, rows),
        3 => short_paths::<_, W, 3>(s, steps, bundles, rows),
        _ => {
            for bundle in bundles.chunks_exact_mut(dim) {
                take_steps(s, steps, bundle);
            }
            for (bundle, rows) in bundles.chunks_exact(dim).zip(rows.chunks_exact_mut(W * dim)) {
                unbundle(s, bundle, rows);
            }
        }
    })
}

#[inline(always)]
fn take_steps<S: Isa, const W: usize>(s: S, steps: &[Step], bundle: &mut [[f64; W]]) {
    for step in steps.iter().copied() {
        let (left, right) = (bundle[step.left], bundle[step.right]);
        for (k, cells) in bundle[step.at].as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let left = f64x4::from_slice(s, &left[4 * k..][..4]);
            let right = f64x4::from_slice(s, &right[4 * k..][..4]);
            *cells = step.value(f64x4::simd_from(s, *cells), left, right).into();
        }
    }
}

/// Transposes four times of four paths at once.
#[inline(always)]
fn unbundle<S: Isa, const W: usize>(s: S, bundle: &[[f64; W]], rows: &mut [f64]) {
    let dim = bundle.len();
    let Some(last) = dim.checked_sub(4) else { return rows.copy_from_slice(bundle.as_flattened()) };
    assert!(rows.len() == W * dim);
    for start in (0..dim).step_by(4) {
        // The last four overlap those before.
        let start = start.min(last);
        let times = &bundle[start..start + 4];
        for first in (0..W).step_by(4) {
            let mut square = [f64x4::splat(s, 0.0); 4];
            for (vector, time) in square.iter_mut().zip(times) {
                *vector = f64x4::from_slice(s, &time[first..first + 4]);
            }
            for (k, vector) in transpose::doubles(s, square).into_iter().enumerate() {
                let at = (first + k) * dim + start;
                // SAFETY: `first + k < W` and `start + 4 <= dim`, and there are `W` rows.
                vector.store_slice(unsafe { rows.get_unchecked_mut(at..at + 4) });
            }
        }
    }
}

/// With `DIM` known, the compiler finds the shuffles.
#[inline(always)]
fn short_paths<S: Isa, const W: usize, const DIM: usize>(
    s: S,
    steps: &[Step],
    bundles: &mut [[f64; W]],
    rows: &mut [f64],
) {
    let bundles = bundles.as_chunks_mut::<DIM>().0;
    for &step in steps {
        for bundle in &mut *bundles {
            take_steps(s, &[step], bundle);
        }
    }
    for (&bundle, rows) in bundles.iter().zip(rows.as_chunks_mut::<DIM>().0.as_chunks_mut::<W>().0)
    {
        for (k, row) in rows.iter_mut().enumerate() {
            for (cell, time) in row.iter_mut().zip(&bundle) {
                *cell = time[k];
            }
        }
    }
}
