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
use std::sync::atomic::{AtomicU64, Ordering};

/// Points measured between updates of the running minimum.
const BATCH: usize = 256;
const MAX_SIZE_BITS: u32 = 36;
const MAX_WORK_BITS: u32 = 40;
const MAX_CLASSES: u64 = 1 << 27;

/// One point from each class of nonzero points that share a norm by symmetry.
#[derive(Clone, Copy)]
struct Representatives {
    count: u64,
    /// The points in each class.
    class_size: u64,
    /// With cosets, the representatives are this root's powers. Otherwise they are 1, 2, 3, ...
    root: Option<Multiplier>,
}

impl Representatives {
    fn new(n: u64, cosets: Option<Cosets>) -> Self {
        match cosets.filter(|cosets| cosets.half_order > 1) {
            Some(Cosets { primitive_root, half_order }) => Self {
                count: (n - 1) / (2 * half_order),
                class_size: 2 * half_order,
                root: Some(Multiplier::new(primitive_root, n)),
            },
            None => Self { count: n / 2, class_size: 2, root: None },
        }
    }

    fn fill(&self, first: u64, indices: &mut [f64]) {
        match self.root {
            Some(root) => {
                indices
                    .iter_mut()
                    .zip(root.powers(first))
                    .for_each(|(to, i)| *to = i as i64 as f64);
            }
            None => count_from(first + 1, indices),
        }
    }
}

fn count_from(first: u64, indices: &mut [f64]) {
    for (to, k) in indices.iter_mut().zip(0i32..) {
        *to = first as f64 + f64::from(k);
    }
}

impl Lattice {
    /// Fills `out` with norms, of the points whose indices `choose` writes for each offset.
    fn fill_norms(&self, norm: Norm, out: &mut [f64], choose: impl Fn(u64, &mut [f64]) + Sync) {
        let (threaded, rows) = share_rows(out.len(), self.dim() << norm.cost_bits());
        let rows = rows.next_multiple_of(BATCH);
        parallel::for_each(threaded, out.chunks_mut(rows).enumerate(), |(block, cells)| {
            for (batch, cells) in cells.chunks_mut(BATCH).enumerate() {
                choose((block * rows + batch * BATCH) as u64, cells);
                simd::norms(&self.modulus, &self.z, norm.power(), f64::INFINITY, cells);
                cells.iter_mut().for_each(|cell| *cell = norm.distance(*cell, self.size()));
            }
        });
    }

    /// Fills `out` with the distances from the origin of a checked range of points.
    pub fn fill_distances(&self, norm: Norm, first: u64, out: &mut [f64]) {
        self.fill_norms(norm, out, |offset, indices| count_from(first + offset, indices));
    }

    pub fn distance(&self, norm: Norm, i: u64, j: u64) -> Result<f64> {
        self.check_index(i)?;
        self.check_index(j)?;
        let mut distance = [0.0];
        self.fill_distances(norm, i.abs_diff(j), &mut distance);
        Ok(distance[0])
    }

    fn representatives(&self, norm: Norm, job: &str) -> Result<Representatives> {
        let cosets = self.cosets();
        // With cosets the work is n * dim / half_order.
        let saved = cosets.map_or(0, |cosets| cosets.half_order.next_power_of_two().ilog2());
        let spared = norm.cost_bits();
        self.shape().check_limits(job, MAX_SIZE_BITS - spared, MAX_WORK_BITS - spared + saved)?;
        Ok(Representatives::new(self.size(), cosets))
    }

    pub fn min_distance(&self, norm: Norm) -> Result<f64> {
        let classes = self.representatives(norm, "the minimum distance")?;
        Ok(norm.distance(self.least_measure(norm, classes, -1.0), self.size()))
    }

    /// The least [`Power`] of the representatives, or any that is at most `floor`.
    fn least_measure(&self, norm: Norm, classes: Representatives, floor: f64) -> f64 {
        // Doubles that are not negative order as their bits do.
        let least = AtomicU64::new(f64::INFINITY.to_bits());
        let so_far = || f64::from_bits(least.load(Ordering::Relaxed));
        let count = usize::try_from(classes.count).unwrap_or(usize::MAX);
        let (threaded, rows) = share_rows(count, self.dim() << norm.cost_bits());
        let rows = rows.next_multiple_of(4 * BATCH).max(rows) as u64;
        let blocks = (0..classes.count.div_ceil(rows)).take_while(|_| so_far() > floor);
        parallel::for_each(threaded, blocks, |block| {
            let mut batch = [0.0; BATCH];
            let end = classes.count.min((block + 1) * rows);
            for first in (block * rows..end).step_by(BATCH).take_while(|_| so_far() > floor) {
                let cells = &mut batch[..(end - first).min(BATCH as u64) as usize];
                let cutoff = so_far();
                classes.fill(first, cells);
                simd::norms(&self.modulus, &self.z, norm.power(), cutoff, cells);
                let found = simd::least(cells);
                if found < cutoff {
                    least.fetch_min(found.to_bits(), Ordering::Relaxed);
                }
            }
        });
        so_far()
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
        self.fill_norms(norm, &mut distances, |offset, indices| classes.fill(offset, indices));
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
