//! A pass is the set of points that is evaluated between two decisions. It is cut into cells, and
//! each cell's values are reduced to a record.

pub mod curve;
mod fault;
mod source;
pub mod tally;

pub use source::Source;

use crate::error::Result;
use crate::integrate::settings::Job;
use crate::measure::{Boundary, Measure, Periodiser, Plan, Warp, Weights};
use crate::memory;
use crate::simd::{self, Order};
use std::ops::Range;

/// The points in a cell: few enough to stay in the first-level cache, unless that is too few for
/// an integrand that works on matrices. Results depend on it by rounding, so it depends only on
/// the problem.
pub fn cell_rows(job: &Job) -> usize {
    let widest = job.variables.max(job.outputs);
    // Our own integrand is vectorised across points, and keeps as many numbers again.
    let (len, least) = if job.unit.is_some() { (2048, 64) } else { (4096, 16) };
    let rows = (len / widest).clamp(least, 256).min((1 << 20) / widest).max(1);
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
    pub workspace: Workspace,
}

/// What the way from the cube to the variables takes.
pub struct Workspace {
    weights: Weights,
    /// Empty unless the domain mixes them.
    draws: Vec<f64>,
}

impl Scratch {
    pub fn new(job: &Job, rows: usize) -> Result<Self> {
        Ok(Self {
            points: memory::filled(rows * job.point_len() + memory::LINE, 0.0)?,
            values: memory::filled(rows * job.outputs, 0.0)?,
            workspace: Workspace {
                weights: Weights::with_room(rows, job.dim)?,
                draws: memory::filled(if job.domain.mixes() { rows * job.dim } else { 0 }, 0.0)?,
            },
        })
    }

    /// Returns the cell's points, with their weights if the caller wants them, and the room for its values.
    pub fn fill(&mut self, job: &Job, pass: &Pass, cell: Cell) -> (&[f64], &mut [f64]) {
        let block = memory::aligned(&mut self.points, cell.rows * job.point_len());
        let (points, given) = block.split_at_mut(cell.rows * job.variables);
        pass.fill(job, cell, points, given, &mut self.workspace);
        (block, &mut self.values[..cell.rows * job.outputs])
    }
}

/// What a cell's record holds.
pub enum Keep {
    /// The fields of a [`tally`].
    Tally,
    /// Each point's weighted values, in `channels` sums. A sum that is not finite becomes NaN.
    Values { routes: Vec<Route>, channels: usize },
}

/// Adds a multiple of an output to a channel.
pub struct Route {
    pub output: usize,
    pub channel: usize,
    pub factor: f64,
}

pub struct Pass {
    pub source: Source,
    pub periodiser: Periodiser,
    pub warp: Warp,
    pub boundary: Boundary,
    /// Whether its points go far nearer to the boundary than the caller asked for.
    pub ventures: bool,
    /// Whether the result rests on it.
    pub counts: bool,
    /// The numbers of the shifts.
    pub shifts: Range<usize>,
    /// Points under each shift.
    pub count: u64,
    pub cell_rows: usize,
    pub keep: Keep,
}

impl Pass {
    /// One shift that does not count.
    pub fn new(job: &Job, plan: &Plan, source: Source, count: u64, keep: Keep) -> Result<Self> {
        Ok(Self {
            source,
            periodiser: plan.periodiser,
            warp: Warp::new(&plan.map)?,
            boundary: Boundary::Avoided,
            ventures: plan.ventures(job.transform()),
            counts: false,
            shifts: 0..1,
            count,
            cell_rows: cell_rows(job),
            keep,
        })
    }

    /// No points: the method has to decide first, or the run is over.
    pub fn empty(job: &Job) -> Result<Self> {
        let source = Source::Stars { centres: Vec::new() };
        Ok(Self { shifts: 0..0, ..Self::new(job, &Plan::default(), source, 1, Keep::Tally)? })
    }

    pub fn is_empty(&self) -> bool {
        self.shifts.is_empty()
    }

    pub fn points(&self) -> u64 {
        self.count * self.shifts.len() as u64
    }

    /// The number of values that it keeps.
    pub fn values_len(&self) -> usize {
        match self.keep {
            Keep::Tally => 0,
            Keep::Values { channels, .. } => self.points() as usize * channels,
        }
    }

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

    pub fn record_len(&self, job: &Job) -> usize {
        match self.keep {
            Keep::Tally => tally::FIELDS * job.outputs,
            Keep::Values { channels, .. } => channels * self.cell_rows,
        }
    }

    pub fn measure<'a>(&'a self, job: &'a Job<'a>) -> Measure<'a> {
        let (dim, periodiser, domain) = (job.dim, self.periodiser, job.domain);
        Measure { dim, periodiser, warp: &self.warp, domain, boundary: self.boundary }
    }

    fn fill_uniform(&self, dim: usize, cell: Cell, points: &mut [f64]) {
        self.source.fill(dim, cell.shift - self.shifts.start, cell.first, points);
    }

    /// Writes the cell's points in the domain, and to `given` the weights that the caller gets, if any.
    pub fn fill(
        &self,
        job: &Job,
        cell: Cell,
        points: &mut [f64],
        given: &mut [f64],
        Workspace { weights, draws }: &mut Workspace,
    ) {
        let mixes = job.domain.mixes();
        let rows = if mixes { &mut draws[..cell.rows * job.dim] } else { &mut *points };
        self.fill_uniform(job.dim, cell, rows);
        self.measure(job).map(rows, weights);
        if mixes {
            job.domain.mix(&draws[..cell.rows * job.dim], points);
        }
        for (row, given) in given.iter_mut().enumerate() {
            let size =
                (weights.of(row) * job.domain.volume().abs()).clamp(f64::MIN_POSITIVE, f64::MAX);
            *given = if self.counts { size.copysign(job.domain.volume()) } else { 0.0 };
        }
    }

    /// Turns the values in `scratch`, which it overwrites, into the cell's record.
    pub fn reduce(
        &self,
        job: &Job,
        cell: Cell,
        scratch: &mut Scratch,
        record: &mut [f64],
    ) -> Result<()> {
        let len = cell.rows * job.outputs;
        let tallied = matches!(self.keep, Keep::Tally);
        let finite = tallied && tally::survey(&scratch.values[..len], record)
            || simd::slices::first_beyond(&scratch.values[..len], f64::MAX).is_none();
        if !finite && let Some(place) = self.first_fault(job, cell, scratch) {
            return Err(self.blame(job, cell, place, scratch));
        }
        let values = &mut scratch.values[..len];
        let Keep::Values { routes, channels } = &self.keep else {
            if !finite {
                tally::spoil(record);
                return Ok(());
            }
            let whole = matches!(
                self.source,
                Source::Lattice { order: Order::Linear { stride: 1, .. }, .. }
            );
            tally::summarise(
                values,
                &scratch.workspace.weights,
                whole.then_some(cell.first),
                record,
            );
            return tally::check(record);
        };
        scratch.workspace.weights.apply(values);
        record.fill(0.0);
        for (sums, row) in record.chunks_mut(*channels).zip(values.chunks(job.outputs)) {
            routes.iter().for_each(|route| sums[route.channel] += row[route.output] * route.factor);
        }
        record.iter_mut().filter(|sum| !sum.is_finite()).for_each(|sum| *sum = f64::NAN);
        Ok(())
    }
}
