//! Brownian bridges. The steps of one path depend on each other, so a vector holds the same time
//! of several paths. A *bundle* is `W` paths laid out that way, as `dim` arrays of `W` values.

use super::modulus::{Reduction, dispatch_reduction};
use super::{Isa, MAX_LANES, Order, Source, dispatch, load, splat, transpose};
use fearless_simd::prelude::*;
use fearless_simd::{f64x2, f64x4};
use std::mem::MaybeUninit;

/// Indices that are listed at a time.
const LISTED: usize = 256;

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
    #[inline(always)]
    fn take<S: Isa>(&self, _: S, path: &mut [f64]) {
        // Rounds as the vectors do, so that a path has the same bits alone and in a bundle.
        let fused = |a: f64, b, c| if S::FUSED { a.mul_add(b, c) } else { a * b + c };
        let sum = fused(path[self.left], self.weights[0], path[self.at] * self.spread);
        path[self.at] = fused(path[self.right], self.weights[1], sum);
    }

    #[inline(always)]
    fn take_bundled<S: Isa, const W: usize>(&self, s: S, bundle: &mut [[f64; W]]) {
        let (left, right) = (bundle[self.left], bundle[self.right]);
        for (k, cells) in bundle[self.at].as_chunks_mut::<4>().0.iter_mut().enumerate() {
            let left = f64x4::from_slice(s, &left[4 * k..][..4]);
            let right = f64x4::from_slice(s, &right[4 * k..][..4]);
            let sum = left.mul_add(self.weights[0], f64x4::simd_from(s, *cells) * self.spread);
            *cells = right.mul_add(self.weights[1], sum).into();
        }
    }
}

/// Takes the steps in each row, which has a cell for each step.
pub fn bridge_rows(steps: &[Step], rows: &mut [f64]) {
    if let &[Step { spread, .. }] = steps {
        return dispatch!(_s => rows.iter_mut().for_each(#[inline(always)] |x| *x *= spread));
    }
    dispatch!(s => {
        // Two rows share the cost of reading a step.
        let mut pairs = rows.chunks_exact_mut(2 * steps.len());
        for pair in &mut pairs {
            let (one, other) = pair.split_at_mut(steps.len());
            for &step in steps {
                step.take(s, one);
                step.take(s, other);
            }
        }
        let last = pairs.into_remainder();
        if !last.is_empty() {
            for step in steps {
                step.take(s, last);
            }
        }
    })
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
        let (modulus, lanes, dim) = (*modulus, lanes::<_, W>(s), z.len());
        let mut space = [MaybeUninit::uninit(); LISTED];
        for (group, first) in bundles.chunks_mut(LISTED / W * dim).zip((first..).step_by(LISTED)) {
            let listed = order.list(first, group.len() / dim * W, &mut space).as_chunks::<W>().0;
            for (bundle, listed) in group.chunks_exact_mut(dim).zip(listed) {
                let mut indices = [0.0; MAX_LANES];
                indices[..W].copy_from_slice(listed);
                for (j, (cells, &z)) in bundle.iter_mut().zip(z).enumerate() {
                    let (z, shift) = (splat(s, z), splat(s, *shift.get(j).unwrap_or(&0.0)));
                    let mut y = [shift; 4];
                    for (k, y) in y[..W / lanes].iter_mut().enumerate() {
                        *y += R::coordinate(s, &modulus, load(s, &indices, k * lanes), z);
                    }
                    for (cells, y) in cells.chunks_exact_mut(lanes).zip(y) {
                        cells.copy_from_slice(&s.fraction(y).as_slice()[..lanes]);
                    }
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
    dispatch!(s => {
        take_steps(s, steps, bundles);
        match dim {
            2 => unbundle_short::<_, W, 2>(s, bundles, rows),
            3 => unbundle_short::<_, W, 3>(s, bundles, rows),
            _ => for (bundle, rows) in bundles.chunks_exact(dim).zip(rows.chunks_exact_mut(W * dim)) {
                unbundle(s, bundle, rows);
            },
        }
    })
}

#[inline(always)]
fn take_steps<S: Isa, const W: usize>(s: S, steps: &[Step], bundles: &mut [[f64; W]]) {
    let dim = steps.len();
    if bundles.len() == dim {
        for &step in steps {
            step.take_bundled(s, bundles);
        }
        return;
    }
    // A short path's steps would wait for each other, so each goes through all the bundles.
    for &step in steps {
        let mut rest = &mut *bundles;
        while let Some((bundle, later)) = rest.split_at_mut_checked(dim) {
            step.take_bundled(s, bundle);
            rest = later;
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

/// Paths of two or three times, two paths at once.
#[inline(always)]
fn unbundle_short<S: Isa, const W: usize, const DIM: usize>(
    s: S,
    bundles: &[[f64; W]],
    rows: &mut [f64],
) {
    for (bundle, rows) in bundles.as_chunks::<DIM>().0.iter().zip(rows.chunks_exact_mut(W * DIM)) {
        for (k, rows) in rows.as_chunks_mut::<2>().0.chunks_exact_mut(DIM).enumerate() {
            let first = f64x2::from_slice(s, &bundle[0][2 * k..][..2]);
            let second = f64x2::from_slice(s, &bundle[1][2 * k..][..2]);
            let last = f64x2::from_slice(s, &bundle[DIM - 1][2 * k..][..2]);
            rows[0] = first.zip_low(second).into();
            if DIM == 2 {
                rows[1] = first.zip_high(second).into();
            } else {
                rows[1] = last.zip_low(first.zip_high(first)).into();
                rows[2] = second.zip_high(last).into();
            }
        }
    }
}
