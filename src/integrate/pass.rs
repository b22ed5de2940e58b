//! The points that one refinement adds, cut into cells, and the sums of a cell's values.

use super::settings::Settings;
use crate::arith::fold_rows;
use crate::error::{Error, error};
use crate::lattice::Lattice;
use crate::measure::Weights;
use crate::simd::{self, Filler, Job, Order, Tile};
use std::fmt;

/// The points in a cell: few enough to stay in the first-level cache, unless that is too few for
/// an integrand that works on matrices. Results depend on it by rounding, so it depends only on
/// the problem.
pub fn cell_rows(settings: &Settings) -> usize {
    let widest = settings.dim.max(settings.outputs);
    let rows = (4096 / widest).clamp(16, 256).min((1 << 20) / widest).max(1);
    1 << rows.ilog2()
}

/// Consecutive points under one shift.
#[derive(Clone, Copy)]
pub struct Cell {
    pub shift: usize,
    pub first: u64,
    pub rows: usize,
}

/// The place in a cell's values of one that is not finite.
#[derive(Clone, Copy)]
pub struct Culprit(pub usize);

pub struct Stage {
    pub lattice: Lattice,
    /// The indices that are new at this stage.
    pub order: Order<'static>,
    /// New points under each shift.
    pub count: u64,
    /// The shifts, one after another.
    pub shifts: Vec<f64>,
    pub cell_rows: usize,
}

impl Stage {
    fn cells_in_shift(&self) -> u64 {
        self.count.div_ceil(self.cell_rows as u64)
    }

    pub fn cells(&self) -> u64 {
        self.cells_in_shift() * (self.shifts.len() / self.lattice.dim()) as u64
    }

    pub fn cell(&self, number: u64) -> Cell {
        let first = number % self.cells_in_shift() * self.cell_rows as u64;
        Cell {
            shift: (number / self.cells_in_shift()) as usize,
            first,
            rows: (self.count - first).min(self.cell_rows as u64) as usize,
        }
    }

    fn fill_uniform(&self, cell: Cell, points: &mut [f64]) {
        let (lattice, mut tile) = (&self.lattice, Tile::new());
        let shift = &self.shifts[cell.shift * lattice.dim()..][..lattice.dim()];
        let job = Job { order: self.order, count: cell.rows, streamed: false };
        Filler::new(lattice.modulus(), lattice.components(), shift, job, &mut tile)
            .fill(cell.first, points);
    }

    /// Writes the cell's points in the domain.
    pub fn fill(&self, settings: &Settings, cell: Cell, points: &mut [f64], weights: &mut Weights) {
        self.fill_uniform(cell, points);
        match settings.measure() {
            measure if measure.is_weighted() => measure.map_and_weigh(points, weights),
            measure => measure.map_points(points, false),
        }
    }

    /// The sum of each output over the cell. Overwrites `values`.
    pub fn sum<'a>(
        &self,
        settings: &Settings,
        weights: &Weights,
        values: &'a mut [f64],
    ) -> Result<&'a [f64], Culprit> {
        if let Some(place) = simd::slices::first_beyond(values, f64::MAX) {
            return Err(Culprit(place));
        }
        for (weight, values) in weights.values().iter().zip(values.chunks_mut(settings.outputs)) {
            values.iter_mut().filter(|value| **value != 0.0).for_each(|value| *value *= weight);
        }
        Ok(fold_rows(values, settings.outputs))
    }

    /// The error that names the culprit's point. `scratch` holds at least a point.
    pub fn blame(
        &self,
        settings: &Settings,
        cell: Cell,
        Culprit(place): Culprit,
        scratch: &mut [f64],
        weights: &mut Weights,
    ) -> Error {
        let (first, output) =
            (cell.first + (place / settings.outputs) as u64, place % settings.outputs);
        let point = &mut scratch[..settings.dim];
        self.fill(settings, Cell { first, rows: 1, ..cell }, point, weights);
        error!(
            NotFinite,
            "output {output} of the integrand is NaN or infinite at point {} of {} under shift {}, x = ({})",
            self.order.index(first),
            self.lattice.size(),
            cell.shift,
            Abridged(point)
        )
    }
}

struct Abridged<'a>(&'a [f64]);

impl fmt::Display for Abridged<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const SHOWN: usize = 24;
        for (j, x) in self.0.iter().take(SHOWN).enumerate() {
            write!(out, "{}{x:?}", if j == 0 { "" } else { ", " })?;
        }
        out.write_str(if self.0.len() > SHOWN { ", ..." } else { "" })
    }
}
