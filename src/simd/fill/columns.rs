//! One coordinate of many points at a time, for coordinate-major output.

use super::form::{Cell, Form, put_lanes};
use super::run::Run;
use super::{Order, Source};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Isa, MAX_LANES, Modulus, load, splat};
use std::convert::identity;
use std::ops::Range;

/// Indices at a time, which every coordinate uses in turn.
const BLOCK_LEN: usize = 2048;

/// The coordinate with component `z` of the points with the given indices.
pub fn fill_column(modulus: &Modulus, z: f64, shift: f64, indices: &[f64], out: &mut [f64]) {
    let source = Source { modulus, z: &[z], shift: &[shift], form: Form::PLAIN };
    if out.len() < MAX_LANES {
        return super::fill_point(modulus, indices, &[shift; MAX_LANES], z as u64, out);
    }
    dispatch_reduction!(modulus, z as u64, s, R => source.column::<_, R, f64>(s, 0, indices, false, out))
}

impl Source<'_> {
    /// Writes a coordinate from `column` on at every `stride` cells of `out`, for the points at
    /// `positions`.
    pub fn fill_columns<C: Cell>(
        &self,
        (order, positions): (Order, Range<u64>),
        column: usize,
        stride: usize,
        streamed: bool,
        out: &mut [C],
    ) {
        let count = (positions.end - positions.start) as usize;
        let last = order.last_index(positions.end, self.modulus.get());
        let mut space = [std::mem::MaybeUninit::uninit(); BLOCK_LEN];
        dispatch_reduction!(self.modulus, last, s, R => {
            for start in (0..count).step_by(BLOCK_LEN) {
                let len = BLOCK_LEN.min(count - start);
                let indices = order.list(positions.start + start as u64, len, &mut space);
                for (line, j) in out.chunks_mut(stride).zip(column..) {
                    self.column::<_, R, C>(s, j, indices, streamed, &mut line[start..start + len]);
                }
            }
            if streamed {
                s.end_streaming();
            }
        })
    }

    #[inline(always)]
    fn column<S: Isa, R: Reduction, C: Cell>(
        &self,
        s: S,
        j: usize,
        indices: &[f64],
        streamed: bool,
        out: &mut [C],
    ) {
        let (m, form) = (*self.modulus, self.form);
        let (z, shift) = (splat(s, self.z[j]), splat(s, self.shift.get(j).copied().unwrap_or(0.0)));
        let sides = if let Some([a, b, c]) = form.sides { [a[j], b[j], c[j]] } else { [0.0; 3] };
        let side = identity(
            #[inline(always)]
            |which: usize, _| splat(s, sides[which]),
        );
        let wrap = identity(
            #[inline(always)]
            |y| s.fraction(y),
        );
        // Only aligned vectors stream. The cells at either end go one by one, and past the cache
        // too, since a line that is written both ways must be read from memory.
        let head = if streamed { super::to_alignment(out, S::LANES).min(out.len()) } else { 0 };
        let tail = out.len() - (out.len() - head) % S::LANES;
        let edge = identity(
            #[inline(always)]
            |indices: &[f64], cells: &mut [C]| {
                if !cells.is_empty() {
                    let y = R::coordinate(s, &m, super::padded(s, indices), z) + shift;
                    put_lanes(s, form.apply::<S, C, 1>(s, [y], wrap, side)[0], streamed, cells);
                }
            },
        );
        edge(indices, &mut out[..head]);
        let cells = &mut out[head..tail];
        let inner = &indices[head..][..cells.len()];
        let begin = identity(
            #[inline(always)]
            |at| R::begin(s, &m, z, load(s, inner, at)),
        );
        let finish = identity(
            #[inline(always)]
            |begun, _| R::finish::<S>(&m, begun) + shift,
        );
        Run { form, streamed, begin, finish, wrap, side }.write(s, cells);
        edge(&indices[tail..], &mut out[tail..]);
    }
}
