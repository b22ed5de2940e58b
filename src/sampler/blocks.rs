//! Points that are mapped after they are made: a block at a time, while it is in the cache.

use super::write::Request;
use super::{Real, Sampler};
use crate::error::Result;
use crate::lattice::share_rows;
use crate::measure::Domain;
use crate::simd::{self, Filler, Job, Tile};
use crate::{memory, parallel};
use std::ops::Range;

/// Doubles in a block: half of a small first-level cache.
const BLOCK_LEN: usize = 2048;
/// Points in a block when whole paths must be transposed: a cache line of singles.
const TRANSPOSED_ROWS: usize = 16;

impl Sampler {
    /// The cost of a coordinate, in uniform coordinates.
    fn cost(&self) -> usize {
        if self.domain.is_normal() { 8 + self.draws_len(1) / 2 } else { 2 }
    }

    /// The room for the draws of this many points, unless they are made in place.
    pub(super) fn draws_len(&self, rows: usize) -> usize {
        if let Domain::Linear(factor) = &self.domain { rows * factor.depth() } else { 0 }
    }

    /// Some coordinates of one point.
    pub(super) fn write_part(
        &self,
        index: u64,
        columns: Range<usize>,
        single: bool,
        cells: &mut [f64],
    ) {
        let z = &self.lattice.components()[columns.clone()];
        let shift = self.shift.get(columns.clone()).unwrap_or_default();
        simd::fill_point(&self.lattice.modulus(), z, shift, index, cells);
        self.measure().map_coordinates(cells, columns, single);
    }

    /// Whole points, packed.
    fn write_block(
        &self,
        filler: &Filler,
        first: u64,
        single: bool,
        draws: &mut [f64],
        block: &mut [f64],
    ) {
        let draw = |rows: &mut [f64]| {
            filler.fill(first, rows);
            self.measure().map_coordinates(rows, 0..self.measure().dim, single);
        };
        match &self.domain {
            Domain::Linear(factor) => {
                let draws = &mut draws[..self.draws_len(block.len() / self.dim())];
                draw(draws);
                factor.multiply(draws, block);
            }
            Domain::Paths(bridge) => {
                draw(block);
                bridge.apply(block);
            }
            _ => draw(block),
        }
    }

    fn filler<'a>(&'a self, request: Request<'a>, tile: &'a mut Tile) -> Filler<'a> {
        let job = Job { order: request.order, count: request.count, streamed: false };
        let draws = ..self.measure().dim;
        let (z, shift) =
            (&self.lattice.components()[draws], self.shift.get(draws).unwrap_or_default());
        Filler::new(self.lattice.modulus(), z, shift, job, tile)
    }

    fn produce<T: Real>(
        &self,
        cells: &mut [T],
        staging: &mut [f64],
        compute: impl FnOnce(&mut [f64]),
    ) {
        T::produce(cells, staging, self.is_plain(), compute);
    }

    pub(super) fn write_rows<T: Real>(&self, request: Request, out: &mut [T]) -> Result<()> {
        let (dim, stride) = (self.dim(), request.stride);
        let in_parts = dim > BLOCK_LEN && !self.domain.mixes();
        // A factor is read once for each block, which should therefore have several rows.
        let least_rows = if self.draws_len(1) > 0 { 16 } else { 1 };
        let block_rows =
            (BLOCK_LEN / dim / least_rows * least_rows).max(least_rows).min(request.count);
        let in_place = !T::SINGLE && (in_parts || stride == dim);
        let staging_len = if in_parts { BLOCK_LEN } else { block_rows * dim };
        let staging_len = if in_place { 0 } else { staging_len };
        let staging = || {
            Ok((
                memory::filled(staging_len, 0.0)?,
                memory::filled(self.draws_len(block_rows), 0.0)?,
            ))
        };

        let mut tile = Tile::new();
        let filler = self.filler(request, &mut tile);
        let (threaded, rows) = share_rows(request.count, dim * self.cost());
        let shares =
            out.chunks_mut(rows.saturating_mul(stride)).zip((request.first..).step_by(rows));
        parallel::try_for_each(threaded, shares, staging, |(staging, draws), (cells, first)| {
            if in_parts {
                for start in (0..dim).step_by(BLOCK_LEN) {
                    let columns = start..dim.min(start + BLOCK_LEN);
                    for (row, position) in cells.chunks_mut(stride).zip(first..) {
                        self.produce(&mut row[columns.clone()], staging, |part| {
                            self.write_part(
                                request.order.index(position),
                                columns.clone(),
                                T::SINGLE,
                                part,
                            );
                        });
                    }
                }
                return Ok(());
            }
            for (cells, first) in
                cells.chunks_mut(block_rows * stride).zip((first..).step_by(block_rows))
            {
                if stride == dim {
                    self.produce(cells, staging, |block| {
                        self.write_block(&filler, first, T::SINGLE, draws, block)
                    });
                } else {
                    let block = &mut staging[..cells.len().div_ceil(stride) * dim];
                    self.write_block(&filler, first, T::SINGLE, draws, block);
                    for (row, point) in cells.chunks_mut(stride).zip(block.chunks(dim)) {
                        T::round(point, self.is_plain(), &mut row[..dim]);
                    }
                }
            }
            Ok(())
        })
    }

    pub(super) fn write_columns<T: Real>(&self, request: Request, out: &mut [T]) -> Result<()> {
        let Request { order, first, count, stride, .. } = request;
        let (modulus, z) = (self.lattice.modulus(), self.lattice.components());
        let block_len = count.min(BLOCK_LEN / 2);
        let scratch = || Ok((memory::filled(block_len, 0.0)?, memory::filled(block_len, 0.0)?));
        // A share is a group of coordinates, which use each block of indices in turn.
        let (threaded, _) = share_rows(self.dim(), count.saturating_mul(self.cost()));
        let group = self.dim().div_ceil(if threaded { parallel::threads() as usize } else { 1 });
        let shares = out.chunks_mut(group * stride).zip((0..).step_by(group));
        parallel::try_for_each(
            threaded,
            shares,
            scratch,
            |(indices, staging), (cells, first_column)| {
                for start in (0..count).step_by(block_len) {
                    let indices = &mut indices[..block_len.min(count - start)];
                    for (index, position) in indices.iter_mut().zip(first + start as u64..) {
                        *index = order.index(position) as i64 as f64;
                    }
                    for (line, j) in cells.chunks_mut(stride).zip(first_column..) {
                        self.produce(&mut line[start..start + indices.len()], staging, |part| {
                            let shift = self.shift.get(j).copied().unwrap_or(0.0);
                            simd::fill_column(&modulus, z[j], shift, indices, part);
                            self.measure().map_coordinates(part, j..j + 1, T::SINGLE);
                        });
                    }
                }
                Ok(())
            },
        )
    }

    /// Coordinate-major layout, where mixing needs whole points, so blocks are transposed.
    pub(super) fn write_transposed<T: Real>(&self, request: Request, out: &mut [T]) -> Result<()> {
        let dim = self.dim();
        let rows = (BLOCK_LEN / dim).max(TRANSPOSED_ROWS).min(request.count);
        let mut staging = memory::filled(rows * dim, 0.0)?;
        let mut draws = memory::filled(self.draws_len(rows), 0.0)?;
        let mut rounded = memory::filled(rows * dim, T::default())?;
        let mut tile = Tile::new();
        let filler = self.filler(request, &mut tile);
        for start in (0..request.count).step_by(rows) {
            let block = &mut rounded[..rows.min(request.count - start) * dim];
            let first = request.first + start as u64;
            self.produce(block, &mut staging, |block| {
                self.write_block(&filler, first, T::SINGLE, &mut draws, block)
            });
            for (j, line) in out.chunks_mut(request.stride).enumerate() {
                line[start..]
                    .iter_mut()
                    .zip(block.chunks(dim))
                    .for_each(|(cell, path)| *cell = path[j]);
            }
        }
        Ok(())
    }
}
