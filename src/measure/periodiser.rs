//! Maps of the unit interval that make an integrand periodic.
//!
//! Doubles are dense near 0 and sparse near 1. So the maps with a Jacobian give an *offset*: the
//! image itself below 1/2, and above that the image less 1. Both ends then keep full precision.

use crate::simd::dispatch;

/// No coordinate comes nearer to 0 than half the step of a random shift.
pub const NEAREST: f64 = f64::EPSILON / 4.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Periodiser {
    None,
    Tent,
    /// Of order `r`: its density is proportional to `(u (1 - u))^r`.
    Korobov(u32),
}

/// The distance from the nearer end.
#[inline(always)]
fn nearer(u: f64) -> f64 {
    let distance = if u < 0.5 { u } else { 1.0 - u };
    if distance > NEAREST { distance } else { NEAREST }
}

/// A distance from the end that `u` is nearer to, as an offset.
#[inline(always)]
fn offset(distance: f64, u: f64) -> f64 {
    if u < 0.5 { distance } else { -distance }
}

/// The incomplete beta function as `v^(r+1) sum_k C(r+k, k) (1-v)^k`, whose terms are positive.
#[inline(always)]
fn korobov<const R: usize>(values: &mut [f64], factors: &mut [f64]) {
    let mut terms = [1.0; R];
    let mut binomial = 1.0;
    for (k, term) in (1..).zip(&mut terms) {
        binomial = binomial * (R + k) as f64 / k as f64;
        *term = binomial;
    }
    let scale = (2 * R + 1) as f64 * binomial;
    for (u, factor) in values.iter_mut().zip(factors) {
        let near = nearer(*u);
        let far = 1.0 - near;
        let (mut series, mut power, mut density) = (0.0, near, scale);
        for term in terms.iter().rev() {
            series = (series + term) * far;
            power *= near;
            density *= near * far;
        }
        (*u, *factor) = (offset(power * (1.0 + series), *u), density);
    }
}

impl Periodiser {
    /// A number that tells it from the others.
    pub fn code(self) -> u32 {
        match self {
            Self::None => 0,
            Self::Tent => 1,
            Self::Korobov(order) => 2 * order,
        }
    }

    pub fn is_weighted(self) -> bool {
        !matches!(self, Self::None | Self::Tent)
    }

    pub fn greatest_density(self) -> f64 {
        let mut density = [0.0];
        self.offsets(&mut [0.5], &mut density);
        density[0]
    }

    /// Replaces each value by the offset of its image, and writes the density there.
    pub(super) fn offsets(self, values: &mut [f64], factors: &mut [f64]) {
        if !self.is_weighted() {
            factors.fill(1.0);
        }
        dispatch!(_s => match self {
            Self::None => values.iter_mut().for_each(#[inline(always)] |u| *u = offset(nearer(*u), *u)),
            Self::Tent => for u in values {
                let folded = 2.0 * nearer(*u);
                *u = offset(nearer(folded), folded);
            },
            Self::Korobov(_) => korobov::<2>(values, factors),
        })
    }
}
