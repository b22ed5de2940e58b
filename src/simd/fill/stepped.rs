//! Points with evenly spaced indices. A group of columns keeps its residues in registers and walks
//! down the periods, with one add and one conditional subtract a step.

use super::{Filler, Job, load_or_zero, put, shifted};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Isa, Order, load, splat};

/// The widest group, in columns: enough independent residues to hide the latency of a step.
pub(super) const GROUP: usize = 16;
/// With fewer periods than this, the first residues cost more than stepping saves.
const LEAST_PERIODS: usize = 4;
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
    pub(super) fn fill_stepped(
        &self,
        first: u64,
        count: usize,
        last: u64,
        out: &mut [f64],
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
        if !applies || periods < LEAST_PERIODS {
            return 0;
        }
        let (index, step) = (self.job.order.index(first), stride << self.log_rows);
        if self.job.streamed {
            // Start at the first aligned column. The tile runs on past its period to allow that.
            let skip = out.as_ptr().align_offset(GROUP * size_of::<f64>()) % GROUP;
            self.fill_flat(first, last, &mut out[..len]);
            periods -= 1;
            let out = &mut out[skip..skip + periods * len];
            dispatch_reduction!(self.modulus, last, s, R => self.bands::<_, R, true>(s, index, step, skip, out));
        } else {
            let out = &mut out[..periods * len];
            dispatch_reduction!(self.modulus, last, s, R => self.bands::<_, R, false>(s, index, step, 0, out));
        }
        periods << self.log_rows
    }

    #[inline(always)]
    fn bands<S: Isa, R: Reduction, const STREAM: bool>(
        &self,
        s: S,
        mut index: u64,
        step: u64,
        skip: usize,
        out: &mut [f64],
    ) {
        let (len, width) = (self.period, GROUP.min(4 * S::LANES));
        // Even bands, so that none is too short to pay for its first residues.
        let (total, least) = (out.len() / len, (BAND_LEN / len).max(LEAST_BAND_PERIODS));
        let periods = total.div_ceil((total / least).max(1));
        for band in out.chunks_mut(periods * len) {
            for column in (0..len).step_by(width) {
                let column = column.min(len - width);
                if width == 2 * S::LANES {
                    self.group::<S, R, STREAM, 2>(
                        s,
                        index,
                        step,
                        skip + column,
                        &mut band[column..],
                    );
                } else {
                    self.group::<S, R, STREAM, 4>(
                        s,
                        index,
                        step,
                        skip + column,
                        &mut band[column..],
                    );
                }
            }
            index += step * periods as u64;
        }
        if STREAM {
            s.end_streaming();
        }
    }

    #[inline(always)]
    fn group<S: Isa, R: Reduction, const STREAM: bool, const VECTORS: usize>(
        &self,
        s: S,
        index: u64,
        step: u64,
        column: usize,
        mut out: &mut [f64],
    ) {
        let (m, len) = (self.modulus, self.period);
        let [mut residues, mut steps, mut shifts] = [[splat(s, 0.0); VECTORS]; 3];
        for k in 0..VECTORS {
            let at = column + k * S::LANES;
            let z = load(s, self.z, at);
            residues[k] =
                R::residue(s, &m, load_or_zero(s, self.offsets, at) + index as i64 as f64, z);
            steps[k] = R::residue(s, &m, splat(s, step as i64 as f64), z);
            shifts[k] = load_or_zero(s, self.shift, at);
        }
        while out.len() >= VECTORS * S::LANES {
            for k in 0..VECTORS {
                let x = shifted(s, R::divide::<S>(&m, residues[k]), shifts[k]);
                put::<S, STREAM>(s, x, &mut out[k * S::LANES..][..S::LANES]);
                residues[k] = s.wrap(residues[k] + steps[k], m.size);
            }
            let Some(rest) = out.get_mut(len..) else { break };
            out = rest;
        }
    }
}
