//! A few points side by side, with nothing to set up: for single points, lists of indices and rows
//! with gaps between them.

use super::form::{Cell, Form, put_lanes};
use super::{Order, Source, load_or_zero, padded};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Doubles, Isa, Modulus, load, splat};

/// Points at a time: enough to hide the latency of one's operations.
const TOGETHER: usize = 4;

/// One point of the unit cube.
#[inline(always)]
pub fn fill_point(modulus: &Modulus, z: &[f64], shift: &[f64], index: u64, out: &mut [f64]) {
    dispatch_reduction!(modulus, index, s, R => {
        let source = Source { modulus, z, shift, form: Form::PLAIN };
        source.side_by_side::<_, R, f64, 1>(s, [splat(s, index as i64 as f64)], 0, out)
    })
}

impl Source<'_> {
    /// Writes the point with this index.
    #[inline(always)]
    pub fn fill_one<C: Cell>(&self, index: u64, out: &mut [C]) {
        dispatch_reduction!(self.modulus, index, s, R => {
            self.side_by_side::<_, R, C, 1>(s, [splat(s, index as i64 as f64)], 0, out)
        })
    }

    /// Writes a point from position `first` on at every `stride` cells of `out`.
    pub fn fill_rows<C: Cell>(&self, order: Order, first: u64, stride: usize, out: &mut [C]) {
        let count = out.len().div_ceil(stride);
        let last = order.last_index(first + count as u64, self.modulus.get());
        dispatch_reduction!(self.modulus, last, s, R => {
            let mut row = self.groups::<_, R, C, TOGETHER>(s, order, first, 0..count, stride, out);
            row = self.groups::<_, R, C, 2>(s, order, first, row..count, stride, out);
            self.groups::<_, R, C, 1>(s, order, first, row..count, stride, out);
        })
    }

    /// Writes as many groups of `N` as there are in `rows`, and returns the first row that is left.
    #[inline(always)]
    fn groups<S: Isa, R: Reduction, C: Cell, const N: usize>(
        self,
        s: S,
        order: Order,
        first: u64,
        mut rows: std::ops::Range<usize>,
        stride: usize,
        out: &mut [C],
    ) -> usize {
        while rows.len() >= N {
            let mut indices = [splat(s, 0.0); N];
            for (k, index) in indices.iter_mut().enumerate() {
                *index = splat(s, order.index(first + (rows.start + k) as u64) as i64 as f64);
            }
            self.side_by_side::<S, R, C, N>(s, indices, stride, &mut out[rows.start * stride..]);
            rows.start += N;
        }
        rows.start
    }

    #[inline(always)]
    fn side_by_side<S: Isa, R: Reduction, C: Cell, const N: usize>(
        &self,
        s: S,
        indices: [Doubles<S>; N],
        stride: usize,
        out: &mut [C],
    ) {
        let dim = self.z.len();
        let Some(last) = dim.checked_sub(S::LANES) else {
            let x =
                self.vectors::<S, R, C, N>(s, indices, padded(s, self.z), padded(s, self.shift), 0);
            for (k, &x) in x.iter().enumerate() {
                put_lanes(s, x, false, &mut out[k * stride..][..dim]);
            }
            return;
        };
        let mut at = 0;
        loop {
            let (z, shift) = (load(s, self.z, at), load_or_zero(s, self.shift, at));
            let x = self.vectors::<S, R, C, N>(s, indices, z, shift, at);
            for (k, &x) in x.iter().enumerate() {
                C::store(s, x, &mut out[k * stride + at..]);
            }
            if at == last {
                return;
            }
            // The last vector overlaps the one before.
            at = last.min(at + S::LANES);
        }
    }

    #[inline(always)]
    fn vectors<S: Isa, R: Reduction, C: Cell, const N: usize>(
        &self,
        s: S,
        mut y: [Doubles<S>; N],
        z: Doubles<S>,
        shift: Doubles<S>,
        column: usize,
    ) -> [Doubles<S>; N] {
        for y in &mut y {
            *y = R::coordinate(s, self.modulus, *y, z) + shift;
        }
        let sides = self.form.sides.unwrap_or_default();
        self.form.apply::<S, C, N>(
            s,
            y,
            #[inline(always)]
            |y| s.fraction(y),
            #[inline(always)]
            |which, _| load(s, sides[which], column),
        )
    }
}
