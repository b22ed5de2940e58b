//! Normal points, which are mapped after they are made: a block at a time, while it is in the cache.

use super::write::Request;
use super::{Real, Sampler};
use crate::error::Result;
use crate::lattice::share_rows;
use crate::measure::{Bridge, Domain, Periodiser};
use crate::memory::LINE;
use crate::simd::{self, Filler, Form, Job, Order, Source, Tile, paths};
use crate::{memory, parallel};
use std::ops::Range;

/// Doubles in a block: half of a small first-level cache.
const BLOCK_LEN: usize = 2048;
/// The same for doubles that are mapped in place, where fewer blocks save more than the cache does.
const IN_PLACE_LEN: usize = 8192;
/// Points in a block when whole paths must be transposed: a cache line of singles.
const TRANSPOSED_ROWS: usize = 16;
/// Paths in a bundle, and in a narrow one for long paths and for those left over.
const BUNDLE: usize = 8;
const NARROW_BUNDLE: usize = 4;

/// A thread's scratch space. Each buffer is empty if it is not needed.
struct Room {
    /// The doubles from which singles come.
    staging: Vec<f64>,
    /// Draws that are not mixed in place.
    draws: Vec<f64>,
}

/// A buffer that has `len` values from the start of a cache line, for [`lined`].
fn buffer(len: usize) -> Result<Vec<f64>> {
    memory::filled(if len == 0 { 0 } else { len + LINE }, 0.0)
}

fn lined(buffer: &mut [f64]) -> &mut [f64] {
    match buffer.len().checked_sub(LINE) {
        Some(len) => memory::aligned(buffer, len),
        None => buffer,
    }
}

impl Sampler {
    /// The cost of a coordinate, in uniform coordinates.
    fn cost(&self) -> usize {
        if let Domain::Linear(factor) = &self.domain { 8 + factor.depth() / 2 } else { 8 }
    }

    /// What a coordinate of 0 stands for: half a step of the lattice.
    fn zero(&self) -> f64 {
        0.5 / self.size() as f64
    }

    /// Takes shifted coordinates through the tent, if there is one. Its 1 mirrors [`Self::zero`].
    fn fold(&self, draws: &mut [f64]) {
        if self.periodiser == Periodiser::Tent {
            simd::blunt_tent(draws, 1.0 - self.zero());
        }
    }

    /// Turns shifted coordinates into normal draws.
    fn normalise(&self, draws: &mut [f64]) {
        self.fold(draws);
        simd::normal_quantiles(draws, self.zero());
    }

    /// Sets `cells` to the normal draws for the shifted coordinates that `fill` writes.
    fn normals<T: Real>(
        &self,
        cells: &mut [T],
        staging: &mut [f64],
        fill: impl FnOnce(&mut [f64]),
    ) {
        T::normals(cells, staging, self.zero(), |draws| {
            fill(draws);
            self.fold(draws);
        });
    }

    fn block_rows<T: Real>(&self) -> usize {
        let dim = self.dim();
        let least = match self.domain {
            // A factor is read once for each block, which should therefore have several rows.
            Domain::Linear(_) => 16,
            Domain::Paths(_) if dim > BLOCK_LEN => NARROW_BUNDLE,
            Domain::Paths(_) => BUNDLE,
            _ => {
                let rows = if T::SINGLE { BLOCK_LEN } else { IN_PLACE_LEN } / dim;
                // Sixteen rows are usually a whole number of the fill's periods.
                return if rows < 32 { rows.max(1) } else { rows / 16 * 16 };
            }
        };
        (BLOCK_LEN / dim / least * least).max(least)
    }

    /// Room for blocks of this many points.
    fn room<T: Real>(&self, rows: usize) -> Result<Room> {
        let draws = match &self.domain {
            Domain::Linear(factor) => rows * factor.depth(),
            Domain::Paths(_) if self.dim() > 1 && rows >= NARROW_BUNDLE => rows * self.dim(),
            _ => 0,
        };
        let staging = if T::SINGLE { rows * self.dim() } else { 0 };
        Ok(Room { staging: buffer(staging)?, draws: buffer(draws)? })
    }

    /// The independent draws for some coordinates of one point.
    pub(super) fn write_part<T: Real>(
        &self,
        index: u64,
        columns: Range<usize>,
        staging: &mut [f64],
        cells: &mut [T],
    ) {
        let z = &self.lattice.components()[columns.clone()];
        let shift = self.shift.get(columns).unwrap_or_default();
        self.normals(cells, staging, |part| {
            simd::fill_point(&self.lattice.modulus(), z, shift, index, part);
        });
    }

    /// Whole points, packed.
    fn write_block<T: Real>(
        &self,
        (filler, order): (&Filler, Order),
        first: u64,
        room: &mut Room,
        cells: &mut [T],
    ) {
        let (staging, draws) = (lined(&mut room.staging), lined(&mut room.draws));
        match &self.domain {
            Domain::Linear(factor) => T::rounded(cells, staging, |block| {
                let draws = &mut draws[..block.len() / self.dim() * factor.depth()];
                filler.fill(first, draws);
                self.normalise(draws);
                factor.multiply(draws, block);
            }),
            Domain::Paths(bridge) => T::rounded(cells, staging, |mut block| {
                let mut first = first;
                if !draws.is_empty() {
                    block = self.write_bundles::<BUNDLE>(bridge, order, &mut first, draws, block);
                    block = self
                        .write_bundles::<NARROW_BUNDLE>(bridge, order, &mut first, draws, block);
                }
                if !block.is_empty() {
                    filler.fill(first, block);
                    self.normalise(block);
                    bridge.apply(block);
                }
            }),
            _ => self.normals(cells, staging, |block| filler.fill(first, block)),
        }
    }

    /// Writes as many paths as make whole bundles, moves `first` past them, and returns the rest of
    /// the block.
    fn write_bundles<'b, const W: usize>(
        &self,
        bridge: &Bridge,
        order: Order,
        first: &mut u64,
        draws: &mut [f64],
        block: &'b mut [f64],
    ) -> &'b mut [f64] {
        let count = block.len() / self.dim() / W * W;
        let (rows, rest) = block.split_at_mut(count * self.dim());
        if count > 0 {
            let (modulus, z) = (&self.lattice.modulus(), self.lattice.components());
            let source = Source { modulus, z, shift: &self.shift, form: Form::PLAIN };
            let bundles = draws[..rows.len()].as_chunks_mut::<W>().0;
            paths::fill_bundles(source, order, *first, bundles);
            self.normalise(bundles.as_flattened_mut());
            paths::bridge_bundles(bridge.steps(), bundles, rows);
            *first += count as u64;
        }
        rest
    }

    fn filler<'a>(&'a self, request: Request<'a>, tile: &'a mut Tile) -> Filler<'a> {
        let job = Job { order: request.order, count: request.count, streamed: false };
        let draws = ..self.domain.draws(self.dim());
        let (z, shift) =
            (&self.lattice.components()[draws], self.shift.get(draws).unwrap_or_default());
        Filler::new(self.lattice.modulus(), z, shift, job, tile)
    }

    /// Hands each thread's rows to `write`, with their first position.
    fn share<T: Real, R>(
        &self,
        request: Request,
        out: &mut [T],
        room: impl Fn() -> Result<R> + Sync,
        write: impl Fn(&mut R, u64, &mut [T]) + Sync,
    ) -> Result<()> {
        let (threaded, rows) = share_rows(request.count, self.dim() * self.cost());
        let shares = out
            .chunks_mut(rows.saturating_mul(request.stride))
            .zip((request.first..).step_by(rows));
        parallel::try_for_each(threaded, shares, room, |room, (cells, first)| {
            write(room, first, cells);
            Ok(())
        })
    }

    pub(super) fn write_rows<T: Real>(&self, request: Request, out: &mut [T]) -> Result<()> {
        let (dim, stride) = (self.dim(), request.stride);
        if dim > BLOCK_LEN && !self.domain.mixes() {
            return self.write_long_rows(request, out);
        }
        let rows = self.block_rows::<T>().min(request.count);
        let packed_len = if stride == dim { 0 } else { rows * dim };
        let room = || Ok((self.room::<T>(rows)?, memory::filled(packed_len, T::default())?));
        let mut tile = Tile::new();
        let points = (&self.filler(request, &mut tile), request.order);
        self.share(request, out, room, |(room, packed), first, cells| {
            for (cells, first) in cells.chunks_mut(rows * stride).zip((first..).step_by(rows)) {
                if stride == dim {
                    self.write_block(points, first, room, cells);
                    continue;
                }
                let block = &mut packed[..cells.len().div_ceil(stride) * dim];
                self.write_block(points, first, room, block);
                for (row, point) in cells.chunks_mut(stride).zip(block.chunks(dim)) {
                    row[..dim].copy_from_slice(point);
                }
            }
        })
    }

    /// Independent coordinates of points that are longer than a block.
    fn write_long_rows<T: Real>(&self, request: Request, out: &mut [T]) -> Result<()> {
        let staging = || buffer(if T::SINGLE { BLOCK_LEN } else { 0 });
        self.share(request, out, staging, |staging, first, cells| {
            for start in (0..self.dim()).step_by(BLOCK_LEN) {
                let columns = start..self.dim().min(start + BLOCK_LEN);
                for (row, position) in cells.chunks_mut(request.stride).zip(first..) {
                    let (index, part) = (request.order.index(position), &mut row[columns.clone()]);
                    self.write_part(index, columns.clone(), lined(staging), part);
                }
            }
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
                        let cells = &mut line[start..start + indices.len()];
                        self.normals(cells, staging, |part| {
                            let shift = self.shift.get(j).copied().unwrap_or(0.0);
                            simd::fill_column(&modulus, z[j], shift, indices, part);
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
        let rows = self.block_rows::<T>().max(TRANSPOSED_ROWS).min(request.count);
        let mut room = self.room::<T>(rows)?;
        let mut packed = memory::filled(rows * dim, T::default())?;
        let mut tile = Tile::new();
        let filler = self.filler(request, &mut tile);
        for start in (0..request.count).step_by(rows) {
            let block = &mut packed[..rows.min(request.count - start) * dim];
            let first = request.first + start as u64;
            self.write_block((&filler, request.order), first, &mut room, block);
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
