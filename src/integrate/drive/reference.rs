//! A run's first few points and values. They show whether it is later resumed with the same integrand.

use crate::error::Result;
use crate::integrate::pass::{Cell, Pass, Scratch};
use crate::integrate::settings::Job;
use crate::memory;
use crate::store::persist;

const POINTS: usize = 8;
/// Each is evaluated this often, so that noise can be told from a change.
const REPEATS: usize = 3;
/// A change is this many times the noise, and more than another compiler's rounding could make it.
const OVER_NOISE: f64 = 5.0;
const ROUNDING: f64 = 1e-9;

#[derive(Default)]
pub struct Reference {
    points: Vec<f64>,
    pub values: Vec<f64>,
}

persist!(Reference { points, values });

impl Reference {
    /// From the first pass of a run, which is to fill in the values. The library's own integrands need none.
    pub fn new(job: &Job, pass: &Pass) -> Result<Self> {
        if job.unit.is_some() || job.known.is_some() || pass.is_empty() {
            return Ok(Self::default());
        }
        let cell = Cell { rows: pass.cell(0).rows.min(POINTS), ..pass.cell(0) };
        let mut scratch = Scratch::new(job, cell.rows)?;
        let points = memory::copy(&scratch.fill(job, pass, cell).0[..cell.rows * job.variables])?;
        Ok(Self { points, values: memory::filled(cell.rows * job.outputs, 0.0)? })
    }

    pub fn fits(&self, job: &Job) -> bool {
        let rows = self.values.len() / job.outputs;
        rows <= POINTS
            && [self.points.len(), self.values.len()] == [rows * job.variables, rows * job.outputs]
    }

    /// The number of points that a check evaluates.
    pub fn count(&self, job: &Job) -> usize {
        REPEATS * self.values.len() / job.outputs
    }

    /// Writes so many of them from number `first` on, and then any weights, which are 0.
    pub fn write(&self, job: &Job, first: usize, count: usize, buffer: &mut [f64]) {
        let points =
            self.points.iter().cycle().skip(first * job.variables).take(count * job.variables);
        let cells = points.copied().chain(std::iter::repeat(0.0));
        buffer[..count * job.point_len()].iter_mut().zip(cells).for_each(|(cell, x)| *cell = x);
    }

    /// Whether the values at all those points differ from the first ones, in any output.
    pub fn differs(&self, outputs: usize, again: &[f64]) -> bool {
        (0..outputs).any(|output| {
            let (mut change, mut noise, mut size) = (0f64, 0f64, 0f64);
            for (place, old) in self.values.iter().enumerate().skip(output).step_by(outputs) {
                let new = again[place..].iter().step_by(self.values.len());
                noise = new.fold(noise, |noise, new| noise.max((new - again[place]).abs()));
                (change, size) = (change.max((again[place] - old).abs()), size.max(old.abs()));
            }
            change > OVER_NOISE * noise + ROUNDING * size
        })
    }
}
