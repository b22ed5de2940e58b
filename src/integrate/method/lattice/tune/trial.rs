//! One shift of a small lattice under a plan. Its values are kept, and no estimate rests on it.

use super::marginal::BINS;
use crate::error::Result;
use crate::integrate::pass::{Keep, Pass, Route, Source};
use crate::integrate::settings::Job;
use crate::measure::{Boundary, Periodiser, Plan};
use crate::simd::Order;
use crate::store::persist;
use crate::{memory, random};

/// Streams of random numbers from here on are the trials'.
pub const STREAMS: u64 = 1 << 63;

#[derive(Default)]
pub struct Trial {
    pub plan: Plan,
    pub size: u64,
    pub number: u64,
    /// Whether its points are stars, which measure importance, and not a lattice.
    pub screens: bool,
}

/// Where a trial's points were in the unit cube, if its periodiser is the tent or none.
pub struct Layout<'a> {
    trial: &'a Trial,
    components: Vec<u64>,
    shift: Vec<f64>,
}

persist!(Trial { plan, size, number, screens });

impl Trial {
    fn shift(&self, job: &Job) -> Result<Vec<f64>> {
        let mut shift = memory::filled(job.dim, 0.0)?;
        random::fill_shift(job.goal.seed, STREAMS + 2 * self.number, &mut shift);
        Ok(shift)
    }

    /// Base points, each followed by its moves along every axis. `size` is a multiple of `dim + 1`.
    fn stars(&self, job: &Job) -> Result<Source> {
        let mut centres = memory::filled(self.size as usize / (job.dim + 1) * job.dim, 0.0)?;
        random::fill_shift(job.goal.seed, STREAMS + 2 * self.number, &mut centres);
        Ok(Source::Stars { centres })
    }

    /// Keeps each of `outputs` in a channel of its own.
    pub fn pass(&self, job: &Job, outputs: &[usize]) -> Result<Pass> {
        let route = |(channel, &output)| Route { output, channel, factor: 1.0 };
        let routes = memory::collect(outputs.len(), outputs.iter().enumerate().map(route))?;
        let keep = Keep::Values { routes, channels: outputs.len() };
        if self.screens {
            return Pass::new(job, &self.plan, self.stars(job)?, self.size, keep);
        }
        let (lattice, offsets) = (self.plan.lattice(job.dim, self.size)?, self.shift(job)?);
        let boundary = Boundary::avoided_by(&offsets, self.size);
        let source = Source::Lattice { lattice, order: Order::NATURAL, offsets };
        Ok(Pass { boundary, ..Pass::new(job, &self.plan, source, self.size, keep)? })
    }

    pub fn layout(&self, job: &Job) -> Result<Layout<'_>> {
        let lattice = self.plan.lattice(job.dim, self.size)?;
        let components = memory::collect(job.dim, lattice.generating_vector())?;
        Ok(Layout { trial: self, components, shift: self.shift(job)? })
    }
}

impl Layout<'_> {
    pub fn dim(&self) -> usize {
        self.shift.len()
    }

    /// Writes each point's bin on an axis, before the map.
    pub fn write_bins(&self, axis: usize, bins: &mut [u8]) {
        let (size, z) = (self.trial.size as u32, self.components[axis] as u32);
        let tent = self.trial.plan.periodiser == Periodiser::Tent;
        let mut step = (self.shift[axis] * f64::from(size)) as u32;
        let narrowing = size.ilog2() - BINS.ilog2() - u32::from(tent);
        for bin in &mut bins[..size as usize] {
            let folded = if tent && step >= size / 2 { size - 1 - step } else { step };
            *bin = (folded >> narrowing) as u8;
            step = (step + z) & (size - 1);
        }
    }

    /// Writes the offsets of a point, after the map.
    pub fn write_point(&self, index: usize, point: &mut [f64]) {
        let Trial { plan, size, .. } = self.trial;
        for (axis, offset) in point.iter_mut().enumerate() {
            let step = index as u64 * self.components[axis] % size;
            let u = (step as f64 / *size as f64 + self.shift[axis]).fract();
            let u = if plan.periodiser == Periodiser::Tent { 2.0 * u.min(1.0 - u) } else { u };
            let even = if u < 0.5 { u } else { u - 1.0 };
            *offset = plan.map.get(axis).map_or(even, |density| density.quantile(u));
        }
    }
}
