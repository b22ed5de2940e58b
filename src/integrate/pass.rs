//! A pass is the set of points that is evaluated between two decisions. It is cut into cells, and
//! each cell's values are reduced to a record.

use super::settings::Settings;
use super::tally;
use crate::error::{Error, Result, error};
use crate::lattice::Lattice;
use crate::measure::{Measure, Weights};
use crate::memory;
use crate::simd::{self, Filler, Job, Order, Tile};
use std::fmt;
use std::ops::Range;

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

/// Room for one cell.
pub struct Scratch {
    points: Vec<f64>,
    pub values: Vec<f64>,
    pub weights: Weights,
}

impl Scratch {
    pub fn new(settings: &Settings, rows: usize) -> Result<Self> {
        Ok(Self {
            points: memory::filled(rows * settings.dim + memory::LINE, 0.0)?,
            values: memory::filled(rows * settings.outputs, 0.0)?,
            weights: Weights::with_room(rows, settings.dim)?,
        })
    }

    /// Returns the cell's points, and the room for its values.
    pub fn fill(&mut self, settings: &Settings, pass: &Pass, cell: Cell) -> (&[f64], &mut [f64]) {
        let points = memory::aligned(&mut self.points, cell.rows * settings.dim);
        pass.fill(settings, cell, points, &mut self.weights);
        (points, &mut self.values[..cell.rows * settings.outputs])
    }
}

pub struct Pass {
    pub lattice: Lattice,
    /// The indices that the pass takes.
    pub order: Order<'static>,
    /// The coordinates of the shifts, one shift after another.
    pub offsets: Vec<f64>,
    /// The numbers of those shifts.
    pub shifts: Range<usize>,
    /// Points under each shift.
    pub count: u64,
    pub cell_rows: usize,
}

impl Pass {
    fn cells_in_shift(&self) -> u64 {
        self.count.div_ceil(self.cell_rows as u64)
    }

    pub fn cells(&self) -> u64 {
        self.cells_in_shift() * self.shifts.len() as u64
    }

    pub fn cell(&self, number: u64) -> Cell {
        let first = number % self.cells_in_shift() * self.cell_rows as u64;
        Cell {
            shift: self.shifts.start + (number / self.cells_in_shift()) as usize,
            first,
            rows: (self.count - first).min(self.cell_rows as u64) as usize,
        }
    }

    /// The points in the first `cells` cells.
    pub fn points_in(&self, cells: u64) -> u64 {
        cells / self.cells_in_shift() * self.count + self.cell(cells).first
    }

    pub fn record_len(&self, settings: &Settings) -> usize {
        tally::FIELDS * settings.outputs
    }

    pub fn measure<'a>(&self, settings: &'a Settings) -> Measure<'a> {
        settings.measure()
    }

    fn fill_uniform(&self, cell: Cell, points: &mut [f64]) {
        let (lattice, mut tile) = (&self.lattice, Tile::new());
        let shift = &self.offsets[(cell.shift - self.shifts.start) * lattice.dim()..];
        let job = Job { order: self.order, count: cell.rows, streamed: false };
        Filler::new(
            lattice.modulus(),
            lattice.components(),
            &shift[..lattice.dim()],
            job,
            &mut tile,
        )
        .fill(cell.first, points);
    }

    /// Writes the cell's points in the domain.
    pub fn fill(&self, settings: &Settings, cell: Cell, points: &mut [f64], weights: &mut Weights) {
        self.fill_uniform(cell, points);
        self.measure(settings).map(points, weights);
    }

    /// Turns the values in `scratch`, which it overwrites, into the cell's record.
    pub fn reduce(
        &self,
        settings: &Settings,
        cell: Cell,
        scratch: &mut Scratch,
        record: &mut [f64],
    ) -> Result<()> {
        let values = &mut scratch.values[..cell.rows * settings.outputs];
        if !tally::survey(values, record)
            && let Some(place) = simd::slices::first_beyond(values, f64::MAX)
        {
            return Err(self.blame(settings, cell, place, scratch));
        }
        let coarse = matches!(self.order, Order::Linear { stride: 1, .. }).then_some(cell.first);
        tally::summarise(values, &scratch.weights, coarse, record);
        tally::check(record)
    }

    /// The error that names the point of a value that is not finite.
    fn blame(&self, settings: &Settings, cell: Cell, place: usize, scratch: &mut Scratch) -> Error {
        let (first, output) =
            (cell.first + (place / settings.outputs) as u64, place % settings.outputs);
        let point = Abridged(scratch.fill(settings, self, Cell { first, rows: 1, ..cell }).0);
        error!(
            NotFinite,
            "output {output} of the integrand is NaN or infinite at point {} of {} under shift {}, x = ({point})",
            self.order.index(first),
            self.lattice.size(),
            cell.shift,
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
