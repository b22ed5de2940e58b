//! One shift of a small lattice under a plan. Its values are kept, and no estimate rests on it.

use super::marginal::BINS;
use crate::construct::builtin;
use crate::error::Result;
use crate::integrate::pass::{Keep, Pass, Source};
use crate::integrate::settings::Job;
use crate::lattice::{Lattice, Shape};
use crate::measure::{Boundary, Plan};
use crate::random::Random;
use crate::simd::Order;
use crate::store::persist;
use crate::{memory, random};

/// Streams of random numbers from here on are the trials'.
const STREAMS: u64 = 1 << 63;
/// A trial has two points or more for each bin, and its values fit the second-level cache.
pub const SMALLEST: u64 = 2 * BINS as u64;
pub const LARGEST: u64 = 1 << 15;
/// Enough stars to tell effects apart that differ by half.
const MOST_STARS: u64 = 64;

#[derive(Default)]
pub struct Trial {
    pub plan: Plan,
    pub size: u64,
    pub number: u64,
    /// Whether its points are stars, which measure importance, and not a lattice.
    pub screens: bool,
}

/// Where a trial's points were in the unit cube, if its periodiser is the tent.
pub struct Layout<'a> {
    trial: &'a Trial,
    components: Vec<u64>,
    shift: Vec<f64>,
}

persist!(Trial { plan, size, number, screens });

pub fn is_size(size: u64) -> bool {
    size.is_power_of_two() && (SMALLEST..=LARGEST).contains(&size)
}

impl Trial {
    pub fn next(&self, plan: Plan, size: u64, screens: bool) -> Self {
        Self { plan, size, number: self.number + 1, screens }
    }

    /// The points in two stars or more, near to `wanted`.
    pub fn size_of_stars(dim: usize, wanted: u64) -> u64 {
        (wanted / (dim as u64 + 1)).clamp(2, MOST_STARS) * (dim as u64 + 1)
    }

    pub fn fits(&self, dim: usize) -> bool {
        let are_stars = self.size == Self::size_of_stars(dim, self.size);
        self.plan.fits(dim) && if self.screens { are_stars } else { is_size(self.size) }
    }

    /// A stream that no shift uses.
    pub fn random(&self, job: &Job) -> Random {
        Random::new(job.goal.seed, STREAMS + 2 * self.number + 1)
    }

    /// The lattice's shift, or the stars' centres.
    fn random_points(&self, job: &Job) -> Result<Vec<f64>> {
        let count = if self.screens { self.size as usize / (job.dim + 1) } else { 1 };
        let mut points = memory::filled(count * job.dim, 0.0)?;
        random::fill_shift(job.goal.seed, STREAMS + 2 * self.number, &mut points);
        Ok(points)
    }

    /// The built-in lattice has the better first coordinates at small sizes. Trials on it choose better plans,
    /// even for a series on a tailored one.
    fn lattice(&self, job: &Job) -> Result<Lattice> {
        self.plan.arrange(builtin::lattice(Shape::new(job.dim, self.size)?)?)
    }

    /// Keeps each of `outputs` in a channel of its own.
    pub fn pass(&self, job: &Job, outputs: &[usize]) -> Result<Pass> {
        let keep = Keep::outputs(outputs.iter().copied())?;
        if self.screens {
            let stars = Source::Stars { centres: self.random_points(job)? };
            return Pass::new(job, &self.plan, stars, self.size, keep);
        }
        let (lattice, offsets) = (self.lattice(job)?, self.random_points(job)?);
        let boundary = Boundary::avoided_by(&offsets, self.size);
        let source = Source::Lattice { lattice, order: Order::NATURAL, offsets };
        Ok(Pass { boundary, ..Pass::new(job, &self.plan, source, self.size, keep)? })
    }

    pub fn layout(&self, job: &Job) -> Result<Layout<'_>> {
        let lattice = self.lattice(job)?;
        let components = memory::collect(job.dim, lattice.generating_vector())?;
        Ok(Layout { trial: self, components, shift: self.random_points(job)? })
    }
}

impl Layout<'_> {
    pub fn dim(&self) -> usize {
        self.shift.len()
    }

    /// Writes each point's bin on an axis, before the map.
    pub fn write_bins(&self, axis: usize, bins: &mut [u8]) {
        let (size, z) = (self.trial.size as u32, self.components[axis] as u32);
        let mut step = (self.shift[axis] * f64::from(size)) as u32;
        let narrowing = size.ilog2() - BINS.ilog2() - 1;
        for bin in &mut bins[..size as usize] {
            let folded = if step >= size / 2 { size - 1 - step } else { step };
            *bin = (folded >> narrowing) as u8;
            step = (step + z) & (size - 1);
        }
    }
}
