//! Points in any order, written as one flat run of vectors from front to back. A vector that
//! straddles two periods reads from a small seam table, so stores can stay aligned for streaming.

use super::form::{Cell, put};
use super::run::Run;
use super::{Filler, load_or_zero, to_alignment};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Doubles, Isa, MAX_LANES, Modulus, load, splat, store};
use fearless_simd::prelude::*;
use std::convert::identity;

/// Shorter periods are mostly seams.
const LEAST_PERIOD: usize = 32;
/// From this length on, aligned stores repay the extra vector that aligns them.
const ALIGNED_LEN: usize = 256;

/// Whether the period is long enough for a job of `len` coordinates. Setting up costs in
/// proportion to the period, and seams in inverse proportion.
pub(super) fn suits(period: usize, len: usize) -> bool {
    period.saturating_mul(period) >= len.saturating_mul(2)
}

impl Filler<'_> {
    #[inline]
    pub(super) fn suits_flat(&self, len: usize) -> bool {
        self.period.min(len) >= LEAST_PERIOD
    }

    pub(super) fn fill_flat<C: Cell>(&self, first: u64, last: u64, out: &mut [C]) {
        let period = first >> self.log_rows;
        let column = (first - (period << self.log_rows)) as usize * self.dim;
        dispatch_reduction!(self.modulus, last, s, R => self.by_vectors::<_, R, C>(s, period, column, out))
    }

    #[inline(always)]
    fn first_index(&self, period: u64) -> f64 {
        self.job.order.index(period << self.log_rows) as i64 as f64
    }

    #[inline(always)]
    fn by_vectors<S: Isa, R: Reduction, C: Cell>(
        &self,
        s: S,
        mut period: u64,
        mut column: usize,
        out: &mut [C],
    ) {
        let (lanes, len, m) = (S::LANES, self.period, self.modulus);
        let seam = Seam::new(s, self);
        let mut at = 0;
        if self.job.streamed || out.len() >= ALIGNED_LEN {
            C::store(s, self.vector_at::<S, R, C>(s, &seam, period, column), out);
            at = to_alignment(out, lanes);
            column += at;
        }
        while at + lanes <= out.len() {
            if column >= len {
                (period, column) = (period + 1, column - len);
            }
            let mut run = (len - column).min(out.len() - at) / lanes * lanes;
            if run == 0 {
                run = lanes;
                let x = self.vector_at::<S, R, C>(s, &seam, period, column);
                put(s, [x], self.job.streamed, &mut out[at..]);
            } else {
                let first = splat(s, self.first_index(period));
                self.run::<S, R, C>(s, &m, first, column, &mut out[at..at + run]);
            }
            at += run;
            column += run;
        }
        if self.job.streamed {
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
            C::store(s, self.vector_at::<S, R, C>(s, &seam, period, column), &mut out[last..]);
        }
    }

    /// Whole vectors inside one period.
    #[inline(always)]
    fn run<S: Isa, R: Reduction, C: Cell>(
        &self,
        s: S,
        m: &Modulus,
        first: Doubles<S>,
        column: usize,
        out: &mut [C],
    ) {
        let (form, streamed, len) = (self.form, self.job.streamed, out.len());
        let z = &self.z[column..][..len];
        let [a, b, c] = form.sides.unwrap_or([self.z; 3]);
        let sides = [&a[column..][..len], &b[column..][..len], &c[column..][..len]];
        let side = identity(
            #[inline(always)]
            |which: usize, at| load(s, sides[which], at),
        );
        let begin = identity(
            #[inline(always)]
            |at| R::begin(s, m, first, load(s, z, at)),
        );
        if self.shift.is_empty() {
            let finish = identity(
                #[inline(always)]
                |r, _| R::finish::<S>(m, r),
            );
            return Run { form, streamed, begin, finish, wrap: identity, side }.write(s, out);
        }
        let shift = &self.shift[column..][..len];
        let finish = identity(
            #[inline(always)]
            |r, at| R::finish::<S>(m, r) + load(s, shift, at),
        );
        let wrap = identity(
            #[inline(always)]
            |y| s.fraction(y),
        );
        if self.offsets.is_empty() {
            return Run { form, streamed, begin, finish, wrap, side }.write(s, out);
        }
        let offsets = &self.offsets[column..][..len];
        let begin = identity(
            #[inline(always)]
            |at| R::begin(s, m, first + load(s, offsets, at), load(s, z, at)),
        );
        Run { form, streamed, begin, finish, wrap, side }.write(s, out);
    }

    /// The vector that starts at any column, and may run into the next period.
    #[inline(always)]
    fn vector_at<S: Isa, R: Reduction, C: Cell>(
        &self,
        s: S,
        seam: &Seam,
        period: u64,
        column: usize,
    ) -> Doubles<S> {
        let mut index = splat(s, self.first_index(period));
        let (z, shift, offsets, sides, at) = match (column + S::LANES).checked_sub(self.period) {
            None | Some(0) => {
                (self.z, self.shift, self.offsets, self.form.sides.unwrap_or_default(), column)
            }
            Some(over) => {
                let next = splat(s, self.first_index(period + 1));
                index = load(s, &seam.in_next, over).simd_gt(0.0).select(next, index);
                let [a, b, c] = &seam.sides;
                (&seam.z[..], &seam.shift[..], &seam.offsets[..], [&a[..], b, c], over)
            }
        };
        let x =
            R::coordinate(s, &self.modulus, index + load_or_zero(s, offsets, at), load(s, z, at));
        let y = [x + load_or_zero(s, shift, at)];
        self.form.apply::<S, C, 1>(
            s,
            y,
            #[inline(always)]
            |y| s.fraction(y),
            #[inline(always)]
            |which, _| load(s, sides[which], at),
        )[0]
    }
}

/// The last vector of a period, followed by the first vector of the next.
struct Seam {
    z: [f64; 2 * MAX_LANES],
    shift: [f64; 2 * MAX_LANES],
    offsets: [f64; 2 * MAX_LANES],
    sides: [[f64; 2 * MAX_LANES]; 3],
    in_next: [f64; 2 * MAX_LANES],
}

impl Seam {
    #[inline(always)]
    fn new<S: Isa>(s: S, filler: &Filler) -> Self {
        let last = filler.period - S::LANES;
        let [a, b, c] = filler.form.sides.unwrap_or_default();
        Self {
            sides: [Self::ends(s, a, last), Self::ends(s, b, last), Self::ends(s, c, last)],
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
