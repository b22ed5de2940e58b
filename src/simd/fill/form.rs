//! What becomes of a shifted coordinate on its way to the output: the tent, a box, rounding to
//! single precision, and a store into the cache or past it.
//!
//! The choices are made at run time. Their branches cost little on an idle core, but half as much
//! again as the arithmetic on one that runs a second thread, so the inner loops make them outside.

use crate::simd::{Doubles, Isa, splat};
use fearless_simd::prelude::*;

#[derive(Clone, Copy)]
pub struct Form<'a> {
    pub tent: bool,
    /// For a box, each coordinate's lower bound, width and greatest value. They repeat to a length of
    /// at least [`SIDES_LEN`](super::SIDES_LEN).
    pub sides: Option<[&'a [f64]; 3]>,
}

impl Form<'_> {
    pub const PLAIN: Self = Self { tent: false, sides: None };

    /// Compiles `body` once for each kind of form, so that the choices in it are constants.
    #[inline(always)]
    pub(super) fn specialise(self, body: impl FnOnce(Self)) {
        match (self.tent, self.sides) {
            (false, None) => body(Self::PLAIN),
            (true, None) => body(Self { tent: true, sides: None }),
            (false, Some(sides)) => body(Self { tent: false, sides: Some(sides) }),
            (true, Some(sides)) => body(Self { tent: true, sides: Some(sides) }),
        }
    }

    /// Maps sums `y` of a coordinate and its shift. `wrap` takes a sum's fractional part, and
    /// `side(which, k)` reads one of the three sides for `y[k]`. Nothing is fused, so every
    /// instruction set gives the same bits.
    #[inline(always)]
    pub(super) fn apply<S: Isa, C: Cell, const N: usize>(
        &self,
        s: S,
        mut y: [Doubles<S>; N],
        wrap: impl Fn(Doubles<S>) -> Doubles<S>,
        side: impl Fn(usize, usize) -> Doubles<S>,
    ) -> [Doubles<S>; N] {
        let single = size_of::<C>() == size_of::<f32>();
        if self.tent {
            for y in &mut y {
                *y = s.off_integer(*y).abs() * 2.0;
            }
        } else {
            for y in &mut y {
                *y = wrap(*y);
            }
        }
        if self.sides.is_some() {
            for (k, y) in y.iter_mut().enumerate() {
                *y = (side(0, k) + side(1, k) * *y).min(side(2, k));
                if single {
                    *y = y.max(splat(s, f32::MIN.into()));
                }
            }
        } else if single && !self.tent {
            for y in &mut y {
                *y = y.min(splat(s, 1f32.next_down().into()));
            }
        }
        y
    }
}

/// A type of output.
pub trait Cell: Copy + Send + Sync {
    /// Stores a vector at the start of `to`.
    fn store<S: Isa>(s: S, x: Doubles<S>, to: &mut [Self]);
    /// As [`Isa::stream`].
    fn stream<S: Isa>(s: S, x: Doubles<S>, to: &mut [Self]);
    fn nearest(x: f64) -> Self;
    fn stream_one<S: Isa>(self, s: S, to: &mut Self);
}

impl Cell for f64 {
    #[inline(always)]
    fn store<S: Isa>(_: S, x: Doubles<S>, to: &mut [f64]) {
        x.store_slice(&mut to[..S::LANES]);
    }

    #[inline(always)]
    fn stream<S: Isa>(s: S, x: Doubles<S>, to: &mut [f64]) {
        s.stream(x, &mut to[..S::LANES]);
    }

    #[inline(always)]
    fn nearest(x: f64) -> f64 {
        x
    }

    #[inline(always)]
    fn stream_one<S: Isa>(self, s: S, to: &mut f64) {
        s.stream_double(self, to);
    }
}

impl Cell for f32 {
    #[inline(always)]
    fn store<S: Isa>(s: S, x: Doubles<S>, to: &mut [f32]) {
        s.store_singles(x, to);
    }

    #[inline(always)]
    fn stream<S: Isa>(s: S, x: Doubles<S>, to: &mut [f32]) {
        s.stream_singles(x, to);
    }

    #[inline(always)]
    fn nearest(x: f64) -> f32 {
        x as f32
    }

    #[inline(always)]
    fn stream_one<S: Isa>(self, s: S, to: &mut f32) {
        s.stream_single(self, to);
    }
}

/// Stores vectors side by side.
#[inline(always)]
pub(super) fn put<S: Isa, C: Cell, const N: usize>(
    s: S,
    x: [Doubles<S>; N],
    streamed: bool,
    to: &mut [C],
) {
    let to = &mut to[..N * S::LANES];
    if streamed && to.as_ptr().addr().is_multiple_of(S::LANES * size_of::<C>()) {
        for (k, &x) in x.iter().enumerate() {
            C::stream(s, x, &mut to[k * S::LANES..]);
        }
    } else {
        for (k, &x) in x.iter().enumerate() {
            C::store(s, x, &mut to[k * S::LANES..]);
        }
    }
}

/// Stores as many lanes as `to` has cells, which is fewer than all.
#[inline(always)]
pub(super) fn put_lanes<S: Isa, C: Cell>(s: S, x: Doubles<S>, streamed: bool, to: &mut [C]) {
    // A loop of fixed length does not become a call to `memcpy`.
    for lane in 0..S::LANES - 1 {
        match to.get_mut(lane) {
            Some(cell) if streamed => C::nearest(x[lane]).stream_one(s, cell),
            Some(cell) => *cell = C::nearest(x[lane]),
            None => {}
        }
    }
}
