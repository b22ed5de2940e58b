//! `i * z mod n` and its quotient by `n`, exactly, in vectors of doubles.
//!
//! Integers below 2^53 are exact in a double, and a fused multiply-add recovers what a product
//! rounds away. So any coordinate can be had directly, for ranges, gathers and any order.
//! The size of `i * z` decides how much care a product needs.

use super::level::ROUNDER;
use super::{Doubles, Isa, splat};
use crate::arith::mul_mod;
use fearless_simd::prelude::*;

/// Up to here a product, its quotient by `n` and the two-term reciprocal are all safe from
/// rounding: the errors stay below `1/(2n)`, and below half the gap between a fraction `r/n` and
/// the nearest midpoint of two doubles.
const SMALL: u64 = 1 << 50;

#[derive(Clone, Copy, Debug)]
pub struct Modulus {
    n: u64,
    pub(super) size: f64,
    /// `1/n` is `inverse + inverse_low` to 106 bits.
    inverse: f64,
    inverse_low: f64,
    /// The greatest index whose products are at most [`SMALL`].
    last_narrow_index: u64,
}

impl Modulus {
    pub fn new(n: u64) -> Self {
        let size = n as f64;
        let inverse = 1.0 / size;
        let inverse_low = (-inverse).mul_add(size, 1.0) / size;
        let last_narrow_index = if n <= SMALL { SMALL / n } else { 0 };
        Self { n, size, inverse, inverse_low, last_narrow_index }
    }

    #[inline]
    pub fn get(&self) -> u64 {
        self.n
    }

    /// Whether indices up to `last` may use [`Narrow`] or [`Dyadic`].
    #[inline]
    pub(super) fn is_narrow(&self, last: u64) -> bool {
        last <= self.last_narrow_index
    }
}

/// A way to reduce products of integers `i` and `z`, both below `n`.
pub(super) trait Reduction {
    /// `i * z mod n`.
    #[inline(always)]
    fn residue<S: Isa>(s: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        let product = i * z;
        s.floor(product.mul_add(m.inverse, 0.5 * m.inverse)).mul_add(-m.size, product)
    }

    /// `r / n`, correctly rounded.
    #[inline(always)]
    fn divide<S: Isa>(m: &Modulus, r: Doubles<S>) -> Doubles<S> {
        if S::FUSED { r.mul_add(m.inverse, r * m.inverse_low) } else { r / m.size }
    }

    /// The first half of the work for a coordinate, which [`Reduction::finish`] completes.
    #[inline(always)]
    fn begin<S: Isa>(s: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        Self::residue(s, m, i, z)
    }

    #[inline(always)]
    fn finish<S: Isa>(m: &Modulus, begun: Doubles<S>) -> Doubles<S> {
        Self::divide::<S>(m, begun)
    }

    #[inline(always)]
    fn coordinate<S: Isa>(s: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        Self::finish::<S>(m, Self::begin(s, m, i, z))
    }

    /// The residue of `i * z` nearest to 0, up to its sign.
    #[inline(always)]
    fn centred<S: Isa>(_: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        let product = i * z;
        (product.mul_add(m.inverse, ROUNDER) - ROUNDER).mul_add(-m.size, product)
    }
}

/// Small products.
pub(super) struct Narrow;

impl Reduction for Narrow {}

/// Small products, and `n` a power of two.
pub(super) struct Dyadic;

impl Reduction for Dyadic {
    #[inline(always)]
    fn divide<S: Isa>(m: &Modulus, r: Doubles<S>) -> Doubles<S> {
        r * m.inverse
    }

    #[inline(always)]
    fn begin<S: Isa>(s: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        let turns = i * m.inverse * z;
        turns - s.floor(turns)
    }

    #[inline(always)]
    fn finish<S: Isa>(_: &Modulus, begun: Doubles<S>) -> Doubles<S> {
        begun
    }
}

/// Products up to 2^104.
pub(super) struct Wide;

impl Reduction for Wide {
    #[inline(always)]
    fn residue<S: Isa>(s: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        if !S::FUSED {
            return Doubles::<S>::from_fn(s, |k| mul_mod(i[k] as u64, z[k] as u64, m.n) as f64);
        }
        let high = i * z;
        let low = i.mul_sub(z, high);
        // The quotient is off by less than 1 for small n, and by less than 2 up to 2^52.
        let mut r = (high * m.inverse).round_ties_even().mul_add(-m.size, high) + low;
        if m.n > SMALL {
            r = (r * m.inverse).round_ties_even().mul_add(-m.size, r);
        }
        r + r.simd_lt(0.0).select(splat(s, m.size), splat(s, 0.0))
    }

    #[inline(always)]
    fn divide<S: Isa>(m: &Modulus, r: Doubles<S>) -> Doubles<S> {
        if m.n > SMALL { r / m.size } else { Narrow::divide::<S>(m, r) }
    }

    #[inline(always)]
    fn centred<S: Isa>(s: S, m: &Modulus, i: Doubles<S>, z: Doubles<S>) -> Doubles<S> {
        let r = Self::residue(s, m, i, z);
        r.min(splat(s, m.size) - r)
    }
}

/// Like `dispatch!`, with `$r` the cheapest [`Reduction`] that is exact for indices up to `$last`.
macro_rules! dispatch_reduction {
    ($modulus:expr, $last:expr, $s:ident, $r:ident => $body:expr) => {
        if !$modulus.is_narrow($last) {
            type $r = $crate::simd::modulus::Wide;
            $crate::simd::dispatch!($s => $body)
        } else if $modulus.get().is_power_of_two() {
            type $r = $crate::simd::modulus::Dyadic;
            $crate::simd::dispatch!($s => $body)
        } else {
            type $r = $crate::simd::modulus::Narrow;
            $crate::simd::dispatch!($s => $body)
        }
    };
}

pub(super) use dispatch_reduction;
