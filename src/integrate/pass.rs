//! A pass is the set of points that is evaluated between two decisions. It is cut into cells, and
//! each cell's values are reduced to a record.

use super::curve::Curve;
use super::settings::Settings;
use super::tally;
use crate::error::{Error, Result, error};
use crate::lattice::Lattice;
use crate::measure::{Boundary, Measure, Periodiser, Warp, Weights};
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

pub enum Source {
    /// Some indices of a lattice. `offsets` has the shifts' coordinates, one shift after another.
    Lattice {
        lattice: Lattice,
        order: Order<'static>,
        offsets: Vec<f64>,
    },
    Curve {
        curve: Curve,
        places: Vec<f64>,
    },
}

/// What a cell's record holds.
pub enum Keep {
    /// The fields of a [`tally`].
    Tally,
    /// Each point's weighted values, in `channels` sums. Output `k` goes to channel `k` modulo that,
    /// times `mix[k]`.
    Values { mix: Vec<f64>, channels: usize },
}

pub struct Pass {
    pub source: Source,
    pub periodiser: Periodiser,
    pub boundary: Boundary,
    /// The numbers of the shifts.
    pub shifts: Range<usize>,
    /// Points under each shift.
    pub count: u64,
    pub cell_rows: usize,
    pub keep: Keep,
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
        match self.keep {
            Keep::Tally => tally::FIELDS * settings.outputs,
            Keep::Values { channels, .. } => channels * self.cell_rows,
        }
    }

    pub fn measure<'a>(&self, settings: &'a Settings) -> Measure<'a> {
        let (dim, periodiser, domain) = (settings.dim, self.periodiser, &settings.domain);
        Measure { dim, periodiser, warp: Warp::NONE, domain, boundary: self.boundary }
    }

    fn fill_uniform(&self, dim: usize, cell: Cell, points: &mut [f64]) {
        match &self.source {
            Source::Lattice { lattice, order, offsets } => {
                let shift = &offsets[(cell.shift - self.shifts.start) * dim..][..dim];
                let job = Job { order: *order, count: cell.rows, streamed: false };
                Filler::new(lattice.modulus(), lattice.components(), shift, job, &mut Tile::new())
                    .fill(cell.first, points);
            }
            Source::Curve { curve, places } => {
                for (point, &place) in points.chunks_mut(dim).zip(&places[cell.first as usize..]) {
                    curve.write_point(place, point);
                }
            }
        }
    }

    /// Writes the cell's points in the domain.
    pub fn fill(&self, settings: &Settings, cell: Cell, points: &mut [f64], weights: &mut Weights) {
        self.fill_uniform(settings.dim, cell, points);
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
        let finite = matches!(self.keep, Keep::Tally) && tally::survey(values, record);
        let faulty = |&place: &usize| {
            let point = cell.first as usize + place / settings.outputs;
            !values[place].is_finite() && !self.excuses(point, values[place])
        };
        if !finite
            && let Some(first) = simd::slices::first_beyond(values, f64::MAX)
            && let Some(place) = (first..values.len()).find(faulty)
        {
            return Err(self.blame(settings, cell, place, scratch));
        }
        let Keep::Values { mix, channels } = &self.keep else {
            let whole = matches!(
                self.source,
                Source::Lattice { order: Order::Linear { stride: 1, .. }, .. }
            );
            tally::summarise(values, &scratch.weights, whole.then_some(cell.first), record);
            return tally::check(record);
        };
        scratch.weights.apply(values);
        record.fill(0.0);
        for (sums, row) in record.chunks_mut(*channels).zip(values.chunks(mix.len())) {
            for (terms, mix) in row.chunks(*channels).zip(mix.chunks(*channels)) {
                sums.iter_mut().zip(terms).zip(mix).for_each(|((sum, x), mix)| *sum += x * mix);
            }
        }
        record.iter_mut().filter(|sum| !sum.is_finite()).for_each(|sum| *sum = f64::NAN);
        Ok(())
    }

    /// Probes seek out singularities, and go nearer to the faces than the lattice does, so an
    /// integrand that is sound on the lattice may overflow at one, or lose all its digits.
    fn excuses(&self, point: usize, value: f64) -> bool {
        let Source::Curve { curve, places } = &self.source else { return false };
        let sought = places[point].fract() != 0.0;
        curve.distance_to_turn(places[point]) <= 0.25 || sought && value.is_infinite()
    }

    /// The error that names the point of a value that is not finite.
    fn blame(&self, settings: &Settings, cell: Cell, place: usize, scratch: &mut Scratch) -> Error {
        let (first, output) =
            (cell.first + (place / settings.outputs) as u64, place % settings.outputs);
        let point = Abridged(scratch.fill(settings, self, Cell { first, rows: 1, ..cell }).0);
        let failure = |at: fmt::Arguments| {
            error!(
                NotFinite,
                "output {output} of the integrand is NaN or infinite at {at}, x = ({point})"
            )
        };
        match &self.source {
            Source::Lattice { lattice, order, .. } => {
                let (index, size, shift) = (order.index(first), lattice.size(), cell.shift);
                failure(format_args!("point {index} of {size} under shift {shift}"))
            }
            Source::Curve { .. } => failure(format_args!("a probe")),
        }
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
