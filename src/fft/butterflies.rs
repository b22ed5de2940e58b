//! Vectors of complex numbers, and the steps of a transform on them. Real and imaginary parts have
//! a vector each, so only [`exchange`] moves anything between lanes.

use super::Complex;
use crate::simd::{Doubles, Isa, load, splat, store};
use fearless_simd::prelude::*;

/// A complex number in each lane. In memory the real parts come first.
#[derive(Clone, Copy)]
pub struct Element<S: Isa> {
    pub re: Doubles<S>,
    pub im: Doubles<S>,
}

impl<S: Isa> Element<S> {
    /// In doubles.
    pub const LEN: usize = 2 * S::LANES;

    #[inline(always)]
    pub fn splat(s: S, value: Complex<f64>) -> Self {
        Self { re: splat(s, value.re), im: splat(s, value.im) }
    }

    #[inline(always)]
    pub fn load(s: S, values: &[f64], at: usize) -> Self {
        let values = &values[at..at + Self::LEN];
        Self { re: load(s, values, 0), im: load(s, values, S::LANES) }
    }

    #[inline(always)]
    pub fn store(self, values: &mut [f64], at: usize) {
        let values = &mut values[at..at + Self::LEN];
        store::<S>(self.re, values, 0);
        store::<S>(self.im, values, S::LANES);
    }

    #[inline(always)]
    pub fn times(self, w: Self) -> Self {
        let Self { re, im } = self;
        Self { re: re.mul_sub(w.re, im * w.im), im: re.mul_add(w.im, im * w.re) }
    }

    #[inline(always)]
    pub fn times_conjugate(self, w: Self) -> Self {
        let Self { re, im } = self;
        Self { re: re.mul_add(w.re, im * w.im), im: im.mul_sub(w.re, re * w.im) }
    }

    #[inline(always)]
    fn sum_and_difference(self, b: Self) -> [Self; 2] {
        let Self { re, im } = self;
        [Self { re: re + b.re, im: im + b.im }, Self { re: re - b.re, im: im - b.im }]
    }
}

/// From the halves of a polynomial modulo `Y^2 - w^2`, its values at `Y = w` and `-w`.
#[inline(always)]
pub fn split2<S: Isa>([a, b]: [Element<S>; 2], w: Element<S>) -> [Element<S>; 2] {
    a.sum_and_difference(b.times(w))
}

/// Twice the inverse of [`split2`].
#[inline(always)]
pub fn join2<S: Isa>([a, b]: [Element<S>; 2], w: Element<S>) -> [Element<S>; 2] {
    let [a, b] = a.sum_and_difference(b);
    [a, b.times_conjugate(w)]
}

/// From the quarters of a polynomial modulo `Y^4 - w^4`, its values at `Y = w`, `-w`, `iw` and
/// `-iw`. Takes `w`, `w^2` and `w^3`.
#[inline(always)]
pub fn split4<S: Isa>([a, b, c, d]: [Element<S>; 4], w: [Element<S>; 3]) -> [Element<S>; 4] {
    let [even, p] = split2([a, c], w[1]);
    let [odd, q] = split2([b.times(w[0]), d], w[2]);
    let [a, b] = even.sum_and_difference(odd);
    [
        a,
        b,
        Element { re: p.re - q.im, im: p.im + q.re },
        Element { re: p.re + q.im, im: p.im - q.re },
    ]
}

/// Four times the inverse of [`split4`].
#[inline(always)]
pub fn join4<S: Isa>([a, b, c, d]: [Element<S>; 4], w: [Element<S>; 3]) -> [Element<S>; 4] {
    let [even, odd] = a.sum_and_difference(b);
    let p = Element { re: c.re + d.re, im: c.im + d.im };
    let q = Element { re: c.im - d.im, im: d.re - c.re };
    let ([a, c], [b, d]) = (join2([even, p], w[1]), join2([odd, q], w[2]));
    [a, b.times_conjugate(w[0]), c, d]
}

/// Swaps the lanes of `a` whose number has `BIT` with those of `b` that lack it.
#[inline(always)]
pub fn exchange<S: Isa, const BIT: usize>(s: S, [a, b]: [Element<S>; 2]) -> [Element<S>; 2] {
    let (re, im) =
        (exchange_lanes::<S, BIT>(s, a.re, b.re), exchange_lanes::<S, BIT>(s, a.im, b.im));
    [Element { re: re[0], im: im[0] }, Element { re: re[1], im: im[1] }]
}

#[inline(always)]
fn exchange_lanes<S: Isa, const BIT: usize>(s: S, a: Doubles<S>, b: Doubles<S>) -> [Doubles<S>; 2] {
    let (a, b) = (a.as_slice(), b.as_slice());
    [
        Doubles::<S>::from_fn(
            s,
            #[inline(always)]
            |l| if l & BIT == 0 { a[l] } else { b[l ^ BIT] },
        ),
        Doubles::<S>::from_fn(
            s,
            #[inline(always)]
            |l| if l & BIT == 0 { a[l ^ BIT] } else { b[l] },
        ),
    ]
}
