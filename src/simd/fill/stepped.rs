//! Points with evenly spaced indices. A group of columns keeps its residues in registers and walks
//! down the periods, with one add and one conditional subtract a step.

use super::form::{Cell, put};
use super::{Filler, Job, load_or_zero, to_alignment};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Isa, Order, load, splat};
use std::convert::identity;

/// The widest group, in columns: enough independent residues to hide the latency of a step.
pub(super) const GROUP: usize = 16;
/// With fewer periods than this, the first residues cost more than stepping saves.
const LEAST_PERIODS: usize = 4;
/// The same for a long period, where the flat loop meets few seams.
const LEAST_LONG_PERIODS: usize = 12;
const LONG_PERIOD: usize = 256;
/// Coordinates that are finished before moving down, so that a cache line split between two
/// groups is still at hand.
const BAND_LEN: usize = 4096;
const LEAST_BAND_PERIODS: usize = 32;

/// Streamed stores must stay aligned from one period to the next. Cached ones only should not
/// waste much where the last group overlaps the one before it.
pub(super) fn suits(period: usize, job: Job) -> bool {
    let overlap = period.next_multiple_of(GROUP) - period;
    overlap == 0 || !job.streamed && 16 * overlap <= period
}

impl Filler<'_> {
    /// Writes as many whole periods as it can, if this loop applies. Returns the points written.
    #[inline]
    pub(super) fn fill_stepped<C: Cell>(
        &self,
        first: u64,
        count: usize,
        last: u64,
        out: &mut [C],
    ) -> usize {
        let (len, mut periods) = (self.period, count >> self.log_rows);
        let Order::Linear { stride, .. } = self.job.order else { return 0 };
        // Periods that are a multiple of 2 KB apart compete for the same cache sets, which costs
        // more than narrow products do.
        let crowded = len.is_multiple_of(256) && self.modulus.is_narrow(last);
        let applies = if self.job.streamed {
            !self.offsets.is_empty() && suits(len, self.job)
        } else {
            len >= GROUP && !crowded
        };
        let least = if len < LONG_PERIOD { LEAST_PERIODS } else { LEAST_LONG_PERIODS };
        if !applies || periods < least {
            return 0;
        }
        let (index, step) = (self.job.order.index(first), stride << self.log_rows);
        let mut skip = 0;
        if self.job.streamed {
            // Start at the first aligned column. The tile runs on past its period to allow that.
            skip = to_alignment(out, GROUP);
            self.fill_flat(first, last, &mut out[..len]);
            periods -= 1;
        }
        let out = &mut out[skip..skip + periods * len];
        dispatch_reduction!(self.modulus, last, s, R => self.form.specialise(
            #[inline(always)]
            |form| Filler { form, ..*self }.bands::<_, R, C>(s, index, step, skip, out),
        ));
        periods << self.log_rows
    }

    #[inline(always)]
    fn bands<S: Isa, R: Reduction, C: Cell>(
        &self,
        s: S,
        mut index: u64,
        step: u64,
        skip: usize,
        out: &mut [C],
    ) {
        let (len, width) = (self.period, GROUP.min(4 * S::LANES));
        // Even bands, so that none is too short to pay for its first residues.
        let (total, least) = (out.len() / len, (BAND_LEN / len).max(LEAST_BAND_PERIODS));
        let periods = total.div_ceil((total / least).max(1));
        for band in out.chunks_mut(periods * len) {
            for column in (0..len).step_by(width) {
                let column = column.min(len - width);
                let cells = &mut band[column..];
                if width == 2 * S::LANES {
                    self.group::<S, R, C, 2>(s, index, step, skip + column, cells);
                } else {
                    self.group::<S, R, C, 4>(s, index, step, skip + column, cells);
                }
            }
            index += step * periods as u64;
        }
        if self.job.streamed {
            s.end_streaming();
        }
    }

    #[inline(always)]
    fn group<S: Isa, R: Reduction, C: Cell, const VECTORS: usize>(
        &self,
        s: S,
        index: u64,
        step: u64,
        column: usize,
        out: &mut [C],
    ) {
        let (m, len, form) = (self.modulus, self.period, self.form);
        // Less than a cache line would reach memory in pieces.
        let streamed = self.job.streamed && VECTORS * S::LANES * size_of::<C>() >= 64;
        let [mut residues, mut steps, mut shifts] = [[splat(s, 0.0); VECTORS]; 3];
        let mut sides = [[splat(s, 0.0); VECTORS]; 3];
        for k in 0..VECTORS {
            let at = column + k * S::LANES;
            let z = load(s, self.z, at);
            residues[k] =
                R::residue(s, &m, load_or_zero(s, self.offsets, at) + index as i64 as f64, z);
            steps[k] = R::residue(s, &m, splat(s, step as i64 as f64), z);
            shifts[k] = load_or_zero(s, self.shift, at);
            if let Some(tables) = form.sides {
                for (side, table) in sides.iter_mut().zip(tables) {
                    side[k] = load(s, table, at);
                }
            }
        }
        let mut walk = identity(
            #[inline(always)]
            |streamed: bool| {
                let mut out = &mut *out;
                while out.len() >= VECTORS * S::LANES {
                    let mut y = shifts;
                    for k in 0..VECTORS {
                        y[k] += R::divide::<S>(&m, residues[k]);
                        residues[k] = s.wrap(residues[k] + steps[k], m.size);
                    }
                    let x = form.apply::<S, C, VECTORS>(
                        s,
                        y,
                        #[inline(always)]
                        |y| s.wrap_unit(y),
                        #[inline(always)]
                        |which, k| sides[which][k],
                    );
                    put(s, x, streamed, out);
                    let Some(rest) = out.get_mut(len..) else { break };
                    out = rest;
                }
            },
        );
        if streamed { walk(true) } else { walk(false) }
    }
}
