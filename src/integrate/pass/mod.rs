//! A pass is the set of points that is evaluated between two decisions. It is cut into cells, and
//! each cell's values are reduced to a record.

pub mod curve;
mod fault;
mod keep;
mod source;
pub mod tally;

pub use fault::Horizon;
pub use keep::{Keep, Route};
pub use source::Source;

use crate::error::Result;
use crate::integrate::settings::Job;
use crate::measure::{Boundary, Map, Measure, Periodiser, Plan, Warp, Weights};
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

pub struct Pass {
    pub source: Source,
    pub periodiser: Periodiser,
    pub map: Map,
    pub warp: Warp,
    pub boundary: Boundary,
    /// Whether its points go far nearer to the boundary than the caller asked for.
    pub ventures: bool,
    /// Where values that are not finite count as 0, and whether any that are far out just spoil it.
    pub horizons: Vec<Horizon>,
    pub is_provisional: bool,
    /// Whether its cells' records start with the fields of a [`tally`], and whether the result rests on it.
    pub tallies: bool,
    pub counts: bool,
    /// The numbers of the shifts.
    pub shifts: Range<usize>,
    /// Points under each shift.
    pub count: u64,
    pub cell_rows: usize,
    pub keep: Keep,
    /// A cell's record ends with so many of its first values, as the integrand gave them.
    pub raw_len: usize,
}

impl Pass {
    /// One shift that does not count.
    pub fn new(job: &Job, plan: &Plan, source: Source, count: u64, keep: Keep) -> Result<Self> {
        Ok(Self {
            source,
            periodiser: plan.periodiser,
            map: plan.map.try_clone()?,
            warp: Warp::new(&plan.map)?,
            boundary: Boundary::Avoided,
            ventures: plan.ventures(job.transform()),
            horizons: Vec::new(),
            is_provisional: false,
            tallies: false,
            counts: false,
            shifts: 0..1,
            count,
            cell_rows: cell_rows(job),
            keep,
            raw_len: 0,
        })
    }

    /// No points: the method has to decide first, or the run is over.
    pub fn empty(job: &Job) -> Result<Self> {
        let source = Source::Points { offsets: Vec::new() };
        Ok(Self { shifts: 0..0, ..Self::new(job, &Plan::default(), source, 1, Keep::Nothing)? })
    }

    pub fn is_empty(&self) -> bool {
        self.shifts.is_empty()
    }

    pub fn points(&self) -> u64 {
        self.count * self.shifts.len() as u64
    }

    /// The number of values that it keeps.
    pub fn values_len(&self) -> usize {
        self.keep.len(self.points() as usize, self.shifts.len())
    }

    /// The number in the pass of the point that gave a shift its top.
    pub fn place_of_top(&self, shift: usize, top: f64) -> u64 {
        shift as u64 * self.count + (top.to_bits() & keep::PLACE).min(self.count - 1)
    }

    /// The offsets in the cube of `count` points from number `first` on, and their weights there.
    pub fn locate(&self, dim: usize, first: u64, count: usize) -> Result<(Vec<f64>, Vec<f64>)> {
        let (mut offsets, mut factors) =
            (memory::filled(count * dim, 0.0)?, memory::filled(count * dim, 1.0)?);
        let (mut rest, mut place) = (&mut offsets[..], first);
        while !rest.is_empty() {
            let rows = (self.count - place % self.count).min((rest.len() / dim) as u64);
            let part = rest.split_off_mut(..rows as usize * dim).expect("the rows fit");
            self.source.fill(dim, (place / self.count) as usize, place % self.count, part);
            place += rows;
        }
        if !self.is_given() {
            self.periodiser.offsets(&mut offsets, &mut factors);
            self.warp.apply(&mut offsets, &mut factors, dim);
        }
        Ok((offsets, memory::collect(count, factors.chunks(dim).map(|row| row.iter().product()))?))
    }

    /// Whether its source gives offsets, which need no change of importance.
    pub fn is_given(&self) -> bool {
        matches!(self.source, Source::Points { .. })
    }

    /// Whether the weights vary from point to point.
    pub fn is_weighted(&self, job: &Job) -> bool {
        self.is_given() || self.measure(job).is_weighted()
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

    /// The numbers in a cell's record: those for the tally, and those that it keeps.
    pub fn record_parts(&self, job: &Job) -> [usize; 2] {
        [usize::from(self.tallies) * tally::FIELDS * job.outputs, self.keep.len(self.cell_rows, 1)]
    }

    pub fn record_len(&self, job: &Job) -> usize {
        self.record_parts(job).iter().sum::<usize>() + self.raw_len
    }

    fn measure<'a>(&'a self, job: &'a Job<'a>) -> Measure<'a> {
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
        match self.is_given() {
            true => self.measure(job).map_offsets(rows, weights),
            false => self.measure(job).map(rows, weights),
        }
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
        let (record, raw) = record.split_at_mut(record.len() - self.raw_len);
        raw.iter_mut().zip(&scratch.values[..len]).for_each(|(raw, value)| *raw = *value);
        let (record, kept) = record.split_at_mut(self.record_parts(job)[0]);
        let mut finite = self.tallies && tally::survey(&scratch.values[..len], record)
            || simd::slices::first_beyond(&scratch.values[..len], f64::MAX).is_none();
        if !finite {
            finite = self.excuse(job, cell, scratch)?;
            if finite && self.tallies {
                tally::survey(&scratch.values[..len], record);
            }
        }
        let (values, weights) = (&mut scratch.values[..len], &scratch.workspace.weights);
        let weighted = weights.apply(values);
        self.keep.write(values, job.outputs, cell.first, kept);
        if self.tallies && !finite {
            tally::spoil(record);
        } else if self.tallies {
            let whole = matches!(
                self.source,
                Source::Lattice { order: Order::Linear { stride: 1, .. }, .. }
            );
            tally::summarise(
                values,
                weighted.then_some(weights),
                whole.then_some(cell.first),
                record,
            );
            tally::check(record)?;
        }
        Ok(())
    }
}
