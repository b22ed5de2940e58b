//! The minimum distance, by a scan that abandons a point once it is farther than the nearest yet.

use super::distances::{BATCH, Indices};
use super::{Lattice, Norm, share_rows};
use crate::error::Result;
use crate::parallel;
use crate::simd::{self, slices};
use std::sync::atomic::{AtomicU64, Ordering};

/// A search for the nearest of `count` points. Lengths are in the kernel's measure.
#[derive(Clone, Copy)]
pub(super) struct Scan<'a> {
    pub norm: Norm,
    pub indices: Indices,
    pub count: u64,
    /// Where to measure from, in units of `1/n`; empty for the origin.
    pub probe: &'a [f64],
    /// Any point this near ends the scan.
    pub enough: f64,
    pub threaded: bool,
}

impl Lattice {
    pub fn min_distance(&self, norm: Norm) -> Result<f64> {
        let classes = self.representatives(norm, "the minimum distance")?;
        let scan = Scan {
            norm,
            indices: classes.indices,
            count: classes.count,
            probe: &[],
            enough: 0.0,
            threaded: true,
        };
        let least =
            self.least_by_correlation(norm, classes.count).unwrap_or_else(|| self.nearest(scan));
        Ok(norm.distance(least, self.size()))
    }

    /// The minimum distance if it is above `bar`, and otherwise some value up to about `bar`.
    /// Runs on the calling thread, and leaves the limits to the caller.
    pub fn min_distance_above(&self, norm: Norm, bar: f64) -> f64 {
        let (n, enough) =
            (self.size(), norm.measure(bar, self.size()) * (1.0 - 4.0 * f64::EPSILON));
        let scan = Scan {
            norm,
            indices: Indices::From(1),
            count: n / 2,
            probe: &[],
            enough,
            threaded: false,
        };
        norm.distance(self.nearest(scan), n)
    }

    pub(super) fn nearest(&self, scan: Scan) -> f64 {
        // Doubles that are not negative order as their bits do.
        let least = AtomicU64::new(f64::INFINITY.to_bits());
        let so_far = || f64::from_bits(least.load(Ordering::Relaxed));
        let count = usize::try_from(scan.count).unwrap_or(usize::MAX);
        let (threaded, rows) = share_rows(count, self.dim() << scan.norm.cost_bits());
        let rows = rows.next_multiple_of(4 * BATCH) as u64;
        let blocks = (0..scan.count.div_ceil(rows)).take_while(|_| so_far() > scan.enough);
        parallel::for_each(threaded && scan.threaded, blocks, |block| {
            let mut batch = [0.0; BATCH];
            let end = scan.count.min((block + 1) * rows);
            for first in (block * rows..end).step_by(BATCH).take_while(|_| so_far() > scan.enough) {
                let cells = &mut batch[..(end - first).min(BATCH as u64) as usize];
                let cutoff = so_far();
                scan.indices.fill(first, cells);
                simd::norms(&self.modulus, &self.z, scan.probe, scan.norm.power(), cutoff, cells);
                let found = slices::least(cells);
                if found < cutoff {
                    least.fetch_min(found.to_bits(), Ordering::Relaxed);
                }
            }
        });
        so_far()
    }
}
