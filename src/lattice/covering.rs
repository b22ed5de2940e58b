//! A lower bound on the covering radius: the farthest that any random probe lies from the lattice.

use super::distances::{Indices, MAX_SIZE_BITS, MAX_WORK_BITS};
use super::minimum::Scan;
use super::{Lattice, Norm};
use crate::error::{Result, ensure};
use crate::{memory, parallel, random};
use std::sync::atomic::{AtomicU64, Ordering};

const MAX_PROBES: u64 = 1 << 26;

impl Lattice {
    pub fn covering_radius(&self, norm: Norm, probes: u64, seed: u64) -> Result<f64> {
        let (n, job) = (self.size(), "the covering radius");
        ensure!(probes >= 1, InvalidArgument, "probes = 0; at least one is needed");
        ensure!(probes <= MAX_PROBES, TooLarge, "probes = {probes} is past the limit of 2^26");
        let work_bits = MAX_WORK_BITS - norm.cost_bits();
        self.shape().check_limits(job, MAX_SIZE_BITS - norm.cost_bits(), work_bits)?;
        // A scan takes at least a group of vectors, however few the points.
        let work = u128::from(probes) * u128::from(n.max(32)) * self.dim() as u128;
        ensure!(
            work <= 1 << work_bits,
            TooLarge,
            "probes * n * dim = {work} is past the limit of 2^{work_bits} for {job}"
        );

        let farthest = AtomicU64::new(0);
        let so_far = || f64::from_bits(farthest.load(Ordering::Relaxed));
        let scratch = || memory::filled(self.dim(), 0.0);
        const SHARE: u64 = 8;
        parallel::try_for_each(
            work >= 1 << 22,
            0..probes.div_ceil(SHARE),
            scratch,
            |probe, share| {
                for replicate in share * SHARE..probes.min((share + 1) * SHARE) {
                    random::fill_shift(seed, replicate, probe);
                    probe.iter_mut().for_each(|y| *y *= n as f64);
                    // A probe with a point nearer than the record cannot set a new one.
                    let scan = Scan {
                        norm,
                        indices: Indices::From(0),
                        count: n,
                        probe,
                        enough: so_far(),
                        threaded: false,
                    };
                    farthest.fetch_max(self.nearest(scan).to_bits(), Ordering::Relaxed);
                }
                Ok(())
            },
        )?;
        Ok(norm.distance(so_far(), n))
    }
}
