//! Maps of the unit interval that make an integrand periodic.
//!
//! Doubles are dense near 0 and sparse near 1. So the maps with a Jacobian give an *offset*: the
//! image itself below 1/2, and above that the image less 1. Both ends then keep full precision. Each
//! is an incomplete beta function, summed from the nearer end as a series of positive terms.

use crate::error::Result;
use crate::simd::dispatch;
use crate::store::{Persist, Reader, Writer, damaged};
use std::f64::consts::{FRAC_PI_2, PI};

/// No coordinate comes nearer to 0 than half the step of a random shift.
pub const NEAREST: f64 = f64::EPSILON / 4.0;
pub const MAX_ORDER: u32 = 12;
/// Values that go through the registers together.
const GROUP: usize = 16;
/// Enough of Sidi's series for the highest order.
const MOST_TERMS: usize = 52 + 4 * MAX_ORDER as usize;

type Group = [f64; GROUP];

#[derive(Clone, Copy, PartialEq, Default)]
pub enum Periodiser {
    None,
    #[default]
    Tent,
    /// Of order `r`: its density is proportional to `(u (1 - u))^r`.
    Korobov(u32),
    /// Of order `r`: its density is proportional to `sin^r(pi u)`.
    Sidi(u32),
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

#[inline(always)]
fn each(f: impl Fn(usize) -> f64) -> Group {
    let mut group = [0.0; GROUP];
    for (k, value) in group.iter_mut().enumerate() {
        *value = f(k);
    }
    group
}

#[inline(always)]
fn series(terms: &[f64], x: Group) -> Group {
    let mut sum = [0.0; GROUP];
    for term in terms.iter().rev() {
        sum = each(
            #[inline(always)]
            |k| sum[k] * x[k] + term,
        );
    }
    sum
}

#[inline(always)]
fn power(x: Group, exponent: u32) -> Group {
    let mut power = x;
    for _ in 1..exponent {
        power = each(
            #[inline(always)]
            |k| power[k] * x[k],
        );
    }
    power
}

/// `map` takes distances from the nearer end to those of the images, and the densities.
#[inline(always)]
fn in_groups(values: &mut [f64], factors: &mut [f64], map: impl Fn(Group) -> [Group; 2]) {
    let (whole, rest) = values.as_chunks_mut::<GROUP>();
    let (whole_factors, rest_factors) = factors.as_chunks_mut::<GROUP>();
    let (mut last, mut last_factors) = ([[0.5; GROUP]], [[0.0; GROUP]]);
    last[0][..rest.len()].copy_from_slice(rest);
    let padded = &mut last[..usize::from(!rest.is_empty())];
    for (u, factors) in
        whole.iter_mut().chain(padded).zip(whole_factors.iter_mut().chain(&mut last_factors))
    {
        let [images, densities] = map(each(
            #[inline(always)]
            |k| nearer(u[k]),
        ));
        (*u, *factors) = (
            each(
                #[inline(always)]
                |k| offset(images[k], u[k]),
            ),
            densities,
        );
    }
    rest.copy_from_slice(&last[0][..rest.len()]);
    rest_factors.copy_from_slice(&last_factors[0][..rest.len()]);
}

/// `v^(r+1) sum_k C(r+k, k) (1-v)^k`.
#[inline(always)]
fn korobov(order: u32, values: &mut [f64], factors: &mut [f64]) {
    let (r, mut terms) = (order as usize, [1.0; MAX_ORDER as usize + 1]);
    for k in 1..=r {
        terms[k] = terms[k - 1] * (r + k) as f64 / k as f64;
    }
    let scale = (2 * r + 1) as f64 * terms[r];
    in_groups(
        values,
        factors,
        #[inline(always)]
        |near| {
            let far = each(
                #[inline(always)]
                |k| 1.0 - near[k],
            );
            let (sum, nears, fars) =
                (series(&terms[..=r], far), power(near, order), power(far, order));
            [
                each(
                    #[inline(always)]
                    |k| nears[k] * near[k] * sum[k],
                ),
                each(
                    #[inline(always)]
                    |k| scale * nears[k] * fars[k],
                ),
            ]
        },
    );
}

/// With `w = sin^2(pi v / 2)` and `a = (r + 1) / 2`, it is `I_w(a, a)`: `sin^(r+1)(pi v)` times the
/// hypergeometric series `sum_k w^k (2a)_k / (a + 1)_k`.
#[inline(always)]
fn sidi(order: u32, values: &mut [f64], factors: &mut [f64]) {
    let (r, mut terms, mut sine_terms) = (f64::from(order), [1.0; MOST_TERMS], [FRAC_PI_2; 9]);
    let terms = &mut terms[..52 + 4 * order as usize];
    for k in 1..terms.len() {
        terms[k] = terms[k - 1] * (r + k as f64) / ((r + 1.0) / 2.0 + k as f64);
    }
    for k in 1..sine_terms.len() {
        sine_terms[k] = -sine_terms[k - 1] * FRAC_PI_2 * FRAC_PI_2 / (2 * k * (2 * k + 1)) as f64;
    }
    // The mean of sin^r, by Wallis's recurrence.
    let wallis = (2..=order).rev().step_by(2).map(|k| f64::from(k - 1) / f64::from(k));
    let mean = wallis.product::<f64>() * if order % 2 == 1 { 2.0 / PI } else { 1.0 };
    let (peak, scale) = (1.0 / mean, 1.0 / (mean * PI * (r + 1.0)));
    in_groups(
        values,
        factors,
        #[inline(always)]
        |near| {
            let ratio = series(
                &sine_terms,
                each(
                    #[inline(always)]
                    |k| near[k] * near[k],
                ),
            );
            let half = each(
                #[inline(always)]
                |k| near[k] * ratio[k],
            );
            let w = each(
                #[inline(always)]
                |k| half[k] * half[k],
            );
            let sine = each(
                #[inline(always)]
                |k| 2.0 * half[k] * (1.0 - w[k]).sqrt(),
            );
            let (sum, sines) = (series(terms, w), power(sine, order));
            [
                each(
                    #[inline(always)]
                    |k| scale * sines[k] * sine[k] * sum[k],
                ),
                each(
                    #[inline(always)]
                    |k| peak * sines[k],
                ),
            ]
        },
    );
}

impl Periodiser {
    const KOROBOV: i32 = 256;
    const SIDI: i32 = 512;

    /// Its `LATQMC_TRANSFORM_` constant.
    pub fn code(self) -> i32 {
        match self {
            Self::None => 1,
            Self::Tent => 2,
            Self::Korobov(order) => Self::KOROBOV + order as i32,
            Self::Sidi(order) => Self::SIDI + order as i32,
        }
    }

    pub fn from_code(code: i32) -> Option<Self> {
        let order = (code & 255) as u32;
        match (code & !255, order) {
            (0, 1) => Some(Self::None),
            (0, 2) => Some(Self::Tent),
            (0, 3) => Some(Self::Korobov(2)),
            (Self::KOROBOV, 1..=MAX_ORDER) => Some(Self::Korobov(order)),
            (Self::SIDI, 1..=MAX_ORDER) => Some(Self::Sidi(order)),
            _ => None,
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

    /// A bound from below on the chance that an image is within a distance of an end, from the first term
    /// of its series there, and that bound's slope.
    pub fn within(self, distance: f64) -> (f64, f64) {
        let (order, first) = match self {
            Self::None | Self::Tent => return (distance, 1.0),
            Self::Korobov(r) => (r, (1..=r).map(|k| f64::from(r + 1 + k) / f64::from(k)).product()),
            Self::Sidi(r) => (r, libm::pow(PI, r.into()) * (FRAC_PI_2 / f64::from(r)).sqrt()),
        };
        let (power, root) =
            (f64::from(order + 1), libm::pow(distance / first, 1.0 / f64::from(order + 1)));
        if root > distance { (root, root / power / distance) } else { (distance, 1.0) }
    }

    /// Replaces each value by the offset of its image, and writes the density there.
    pub fn offsets(self, values: &mut [f64], factors: &mut [f64]) {
        if !self.is_weighted() {
            factors.fill(1.0);
        }
        dispatch!(_s => match self {
            Self::None => values.iter_mut().for_each(#[inline(always)] |u| *u = offset(nearer(*u), *u)),
            Self::Tent => for u in values {
                let folded = 2.0 * nearer(*u);
                *u = offset(nearer(folded), folded);
            },
            Self::Korobov(order) => korobov(order, values, factors),
            Self::Sidi(order) => sidi(order, values, factors),
        })
    }
}

impl Persist for Periodiser {
    fn put(&self, out: Writer) {
        out(self.code() as u64);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        Self::from_code(from.get::<u32>()? as i32).ok_or_else(|| damaged("an unknown transform"))
    }
}
