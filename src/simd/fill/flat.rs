//! Points in any order, written as one flat run of vectors from front to back. A vector that
//! straddles two periods reads from a small seam table, so stores can stay aligned for streaming.

use super::{Filler, load_or_zero, put};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Doubles, Isa, MAX_LANES, Modulus, load, splat, store};
use fearless_simd::prelude::*;
use std::convert::identity;

/// Whether the period is long enough for a job of `len` coordinates. Setting up costs in
/// proportion to the period, and seams in inverse proportion.
pub(super) fn suits(period: usize, len: usize) -> bool {
    period.saturating_mul(period) >= len.saturating_mul(2)
}

/// As the parent's. These loops keep the multipliers busy, and a floor goes to the adders instead.
#[inline(always)]
fn shifted<S: Isa>(s: S, x: Doubles<S>, shift: Doubles<S>) -> Doubles<S> {
    if S::FUSED { x + shift - (x + shift).floor() } else { super::shifted(s, x, shift) }
}

/// Writes `finish(begin(at), at)` for each vector, with `begin` a few vectors ahead. One vector's
/// chain of operations is longer than the processor can overlap by itself.
#[inline(always)]
fn pipeline<S: Isa, const STREAM: bool>(
    s: S,
    out: &mut [f64],
    begin: impl Fn(usize) -> Doubles<S>,
    finish: impl Fn(Doubles<S>, usize) -> Doubles<S>,
) {
    const AHEAD: usize = 4;
    let (mut at, width) = (0, AHEAD * S::LANES);
    if out.len() >= 2 * width {
        let mut begun = [splat(s, 0.0); AHEAD];
        for (k, begun) in begun.iter_mut().enumerate() {
            *begun = begin(k * S::LANES);
        }
        for block in 0..out.len() / width - 1 {
            for (k, begun) in begun.iter_mut().enumerate() {
                let at = block * width + k * S::LANES;
                put::<S, STREAM>(s, finish(*begun, at), &mut out[at..at + S::LANES]);
                *begun = begin(at + width);
            }
        }
        at = (out.len() / width - 1) * width;
        for begun in begun {
            put::<S, STREAM>(s, finish(begun, at), &mut out[at..at + S::LANES]);
            at += S::LANES;
        }
    }
    while at + S::LANES <= out.len() {
        put::<S, STREAM>(s, finish(begin(at), at), &mut out[at..at + S::LANES]);
        at += S::LANES;
    }
}

impl Filler<'_> {
    pub(super) fn fill_flat(&self, first: u64, last: u64, out: &mut [f64]) {
        let period = first >> self.log_rows;
        let column = (first - (period << self.log_rows)) as usize * self.dim;
        dispatch_reduction!(self.modulus, last, s, R => {
            if self.period.min(out.len()) < MAX_LANES {
                self.by_lanes::<_, R>(s, period, column, out);
            } else if self.job.streamed {
                self.by_vectors::<_, R, true>(s, period, column, out);
            } else {
                self.by_vectors::<_, R, false>(s, period, column, out);
            }
        })
    }

    #[inline(always)]
    fn first_index(&self, period: u64) -> f64 {
        self.job.order.index(period << self.log_rows) as i64 as f64
    }

    /// For periods or outputs shorter than a vector: sets up each lane by itself.
    #[inline(always)]
    fn by_lanes<S: Isa, R: Reduction>(
        &self,
        s: S,
        mut period: u64,
        mut column: usize,
        out: &mut [f64],
    ) {
        const BATCH: usize = 4 * MAX_LANES;
        let [mut index, mut z, mut shift] = [[0.0; BATCH]; 3];
        for cells in out.chunks_mut(BATCH) {
            for lane in 0..cells.len() {
                index[lane] = self.first_index(period) + self.offsets.get(column).unwrap_or(&0.0);
                z[lane] = self.z[column];
                shift[lane] = *self.shift.get(column).unwrap_or(&0.0);
                column += 1;
                if column == self.period {
                    (period, column) = (period + 1, 0);
                }
            }
            let mut points = [0.0; BATCH];
            for at in (0..cells.len()).step_by(S::LANES) {
                let x = R::coordinate(s, &self.modulus, load(s, &index, at), load(s, &z, at));
                store::<S>(shifted(s, x, load(s, &shift, at)), &mut points, at);
            }
            cells.copy_from_slice(&points[..cells.len()]);
        }
    }

    #[inline(always)]
    fn by_vectors<S: Isa, R: Reduction, const STREAM: bool>(
        &self,
        s: S,
        mut period: u64,
        mut column: usize,
        out: &mut [f64],
    ) {
        let (lanes, len, m) = (S::LANES, self.period, self.modulus);
        let seam = Seam::new(s, self);
        let mut at = 0;
        if STREAM {
            store::<S>(self.vector_at::<S, R>(s, &seam, period, column), out, 0);
            at = out.as_ptr().align_offset(lanes * size_of::<f64>()).min(lanes);
            column += at;
        }
        while at + lanes <= out.len() {
            if column >= len {
                (period, column) = (period + 1, column - len);
            }
            let mut run = (len - column).min(out.len() - at) / lanes * lanes;
            if run == 0 {
                run = lanes;
                let x = self.vector_at::<S, R>(s, &seam, period, column);
                put::<S, STREAM>(s, x, &mut out[at..at + lanes]);
            } else {
                let first = splat(s, self.first_index(period));
                self.run::<S, R, STREAM>(s, &m, first, column, &mut out[at..at + run]);
            }
            at += run;
            column += run;
        }
        if STREAM {
            s.end_streaming();
        }
        if at < out.len() {
            // The last vector overlaps its predecessor. The output ends with a whole point, so the
            // vector starts in this period or the one before.
            let last = out.len() - lanes;
            let back = at - last;
            (period, column) = match column.checked_sub(back) {
                Some(start) if start >= len => (period + 1, start - len),
                Some(start) => (period, start),
                None => (period - 1, column + len - back),
            };
            store::<S>(self.vector_at::<S, R>(s, &seam, period, column), out, last);
        }
    }

    /// Whole vectors inside one period.
    #[inline(always)]
    fn run<S: Isa, R: Reduction, const STREAM: bool>(
        &self,
        s: S,
        m: &Modulus,
        first: Doubles<S>,
        column: usize,
        out: &mut [f64],
    ) {
        // One check here spares each store a check of its own.
        assert!(!STREAM || out.as_ptr().cast::<Doubles<S>>().is_aligned());
        let z = &self.z[column..][..out.len()];
        if self.shift.is_empty() {
            let begin = identity(
                #[inline(always)]
                |at| R::coordinate(s, m, first, load(s, z, at)),
            );
            return pipeline::<S, STREAM>(
                s,
                out,
                begin,
                #[inline(always)]
                |x, _| x,
            );
        }
        let shift = &self.shift[column..][..out.len()];
        let finish = identity(
            #[inline(always)]
            |r, at| shifted(s, R::finish::<S>(m, r), load(s, shift, at)),
        );
        if self.offsets.is_empty() {
            let begin = identity(
                #[inline(always)]
                |at| R::begin(s, m, first, load(s, z, at)),
            );
            return pipeline::<S, STREAM>(s, out, begin, finish);
        }
        let offsets = &self.offsets[column..][..out.len()];
        let begin = identity(
            #[inline(always)]
            |at| R::begin(s, m, first + load(s, offsets, at), load(s, z, at)),
        );
        pipeline::<S, STREAM>(s, out, begin, finish);
    }

    /// The vector that starts at any column, and may run into the next period.
    #[inline(always)]
    fn vector_at<S: Isa, R: Reduction>(
        &self,
        s: S,
        seam: &Seam,
        period: u64,
        column: usize,
    ) -> Doubles<S> {
        let mut index = splat(s, self.first_index(period));
        let (z, shift, offsets) = match (column + S::LANES).checked_sub(self.period) {
            None | Some(0) => (
                load(s, self.z, column),
                load_or_zero(s, self.shift, column),
                load_or_zero(s, self.offsets, column),
            ),
            Some(over) => {
                let next = splat(s, self.first_index(period + 1));
                index = load(s, &seam.in_next, over).simd_gt(0.0).select(next, index);
                (load(s, &seam.z, over), load(s, &seam.shift, over), load(s, &seam.offsets, over))
            }
        };
        shifted(s, R::coordinate(s, &self.modulus, index + offsets, z), shift)
    }
}

/// The last vector of a period, followed by the first vector of the next.
struct Seam {
    z: [f64; 2 * MAX_LANES],
    shift: [f64; 2 * MAX_LANES],
    offsets: [f64; 2 * MAX_LANES],
    in_next: [f64; 2 * MAX_LANES],
}

impl Seam {
    #[inline(always)]
    fn new<S: Isa>(s: S, filler: &Filler) -> Self {
        let last = filler.period - S::LANES;
        Self {
            z: Self::ends(s, filler.z, last),
            shift: Self::ends(s, filler.shift, last),
            offsets: Self::ends(s, filler.offsets, last),
            in_next: Self::join::<S>((splat(s, 0.0), splat(s, 1.0))),
        }
    }

    #[inline(always)]
    fn ends<S: Isa>(s: S, values: &[f64], last: usize) -> [f64; 2 * MAX_LANES] {
        Self::join::<S>((load_or_zero(s, values, last), load_or_zero(s, values, 0)))
    }

    #[inline(always)]
    fn join<S: Isa>((last, first): (Doubles<S>, Doubles<S>)) -> [f64; 2 * MAX_LANES] {
        let mut both = [0.0; 2 * MAX_LANES];
        store::<S>(last, &mut both, 0);
        store::<S>(first, &mut both, S::LANES);
        both
    }
}
