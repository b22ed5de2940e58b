//! Toroidal distances between the points of a lattice.
//!
//! The difference of two points is a point, so every distance is a norm. Points `i` and `n - i`
//! have the same norm, as do the points of a coset when the lattice has that symmetry, so one
//! representative of each class is enough.

use super::{Cosets, Lattice, Norm, share_rows};
use crate::arith::Multiplier;
use crate::error::{Result, ensure};
use crate::simd::{self, Power};
use crate::{memory, parallel};

/// Points handed to a kernel at a time.
pub(super) const BATCH: usize = 256;
/// Limits on `n` and on `n * dim`, for work that visits every point.
pub(super) const MAX_SIZE_BITS: u32 = 36;
pub(super) const MAX_WORK_BITS: u32 = 40;
const MAX_CLASSES: u64 = 1 << 27;

/// A sequence of point indices.
#[derive(Clone, Copy)]
pub(super) enum Indices {
    From(u64),
    Powers(Multiplier),
}

impl Indices {
    /// Writes the terms from place `first` on.
    pub(super) fn fill(self, first: u64, out: &mut [f64]) {
        match self {
            Self::From(start) => {
                let start = (start + first) as f64;
                out.iter_mut().zip(0..BATCH as i32).for_each(|(to, k)| *to = start + f64::from(k));
            }
            Self::Powers(root) => {
                out.iter_mut().zip(root.powers(first)).for_each(|(to, i)| *to = i as i64 as f64)
            }
        }
    }
}

/// One point from each class of nonzero points that share a norm by symmetry.
#[derive(Clone, Copy)]
pub(super) struct Representatives {
    pub indices: Indices,
    pub count: u64,
    /// The points in each class.
    pub class_size: u64,
}

impl Lattice {
    pub(super) fn representatives(&self, norm: Norm, job: &str) -> Result<Representatives> {
        let n = self.size();
        let classes = match self.cosets().filter(|cosets| cosets.half_order > 1) {
            Some(Cosets { primitive_root, half_order }) => Representatives {
                indices: Indices::Powers(Multiplier::new(primitive_root, n)),
                count: (n - 1) / (2 * half_order),
                class_size: 2 * half_order,
            },
            None => Representatives { indices: Indices::From(1), count: n / 2, class_size: 2 },
        };
        let (saved, dearer) = (classes.class_size.ilog2() - 1, norm.cost_bits());
        self.shape().check_limits(job, MAX_SIZE_BITS - dearer, MAX_WORK_BITS - dearer + saved)?;
        Ok(classes)
    }

    fn fill_norms(&self, norm: Norm, indices: Indices, out: &mut [f64]) {
        let (threaded, rows) = share_rows(out.len(), self.dim() << norm.cost_bits());
        let rows = rows.next_multiple_of(BATCH);
        parallel::for_each(threaded, out.chunks_mut(rows).enumerate(), |(block, cells)| {
            for (batch, cells) in cells.chunks_mut(BATCH).enumerate() {
                indices.fill((block * rows + batch * BATCH) as u64, cells);
                simd::norms(&self.modulus, &self.z, &[], norm.power(), f64::INFINITY, cells);
                cells.iter_mut().for_each(|cell| *cell = norm.distance(*cell, self.size()));
            }
        });
    }

    /// Fills `out` with the distances from the origin of a checked range of points.
    pub fn fill_distances(&self, norm: Norm, first: u64, out: &mut [f64]) {
        self.fill_norms(norm, Indices::From(first), out);
    }

    pub fn distance(&self, norm: Norm, i: u64, j: u64) -> Result<f64> {
        self.check_index(i)?;
        self.check_index(j)?;
        let mut distance = [0.0];
        self.fill_distances(norm, i.abs_diff(j), &mut distance);
        Ok(distance[0])
    }

    /// The distinct distances in increasing order, each with the number of points that lie at
    /// that distance from any one point.
    pub fn distinct_distances(&self, norm: Norm) -> Result<Vec<(f64, u64)>> {
        let n = self.size();
        let classes = self.representatives(norm, "the distinct distances")?;
        ensure!(
            classes.count <= MAX_CLASSES,
            TooLarge,
            "the lattice has up to {} distinct distances, past the limit of 2^27",
            classes.count
        );
        let mut distances = memory::filled(classes.count as usize, 0.0)?;
        self.fill_norms(norm, classes.indices, &mut distances);
        // For even n the last representative, n/2, is its own mirror image.
        let mut lone = distances.last().copied().filter(|_| n.is_multiple_of(2));
        distances.sort_unstable_by(f64::total_cmp);

        let slack = 1.0 + self.rounding(norm);
        let groups = || distances.chunk_by(|&a, &b| b <= a * slack);
        let counted = groups().map(|group| {
            let has_lone = lone.take_if(|lone| *lone <= group[group.len() - 1]).is_some();
            (group[0], group.len() as u64 * classes.class_size - u64::from(has_lone))
        });
        memory::collect(groups().count(), counted)
    }

    /// How far apart, relatively, rounding can put the computed norms of two equally long points.
    fn rounding(&self, norm: Norm) -> f64 {
        let (dim, half) = (self.dim() as f64, (self.size() / 2) as f64);
        let exact = match norm.power() {
            Power::Infinite => true,
            Power::One => dim * half < 1.0 / f64::EPSILON,
            Power::Two => dim * half * half < 1.0 / f64::EPSILON,
            Power::Other(_) => false,
        };
        if exact { 0.0 } else { (8.0 + 2.0 * dim.sqrt()) * f64::EPSILON }
    }
}
