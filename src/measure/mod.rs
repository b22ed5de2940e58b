//! The way from the unit cube to the user's variables: a change of [`importance`], and then a
//! [`domain`]. The integrator goes through here, a block of points at a time, and the sampler shares
//! the domains.

mod domain;
mod importance;
pub mod scores;

pub use domain::covariance::{MAX_DIM as MAX_COVARIANCE_DIM, check_size as check_covariance_size};
pub use domain::{
    Base, Bridge, Construction, Domain, Region, check_factor_size, check_finite, covariance,
};
pub use importance::{Density, Map, Periodiser, Plan, Warp, reshape};

use crate::error::Result;
use crate::{memory, simd};
use importance::NEAREST;

#[derive(Clone, Copy)]
pub struct Measure<'a> {
    /// That of the cube. The steps here take each coordinate alone, and come before [`Domain::mix`].
    pub dim: usize,
    pub periodiser: Periodiser,
    pub warp: &'a Warp,
    pub domain: &'a Domain,
    pub boundary: Boundary,
}

/// What becomes of a coordinate on the cube's boundary.
#[derive(Clone, Copy)]
pub enum Boundary {
    /// It stays. A 0 has the normal quantile of half a step of a lattice of this size.
    Kept { size: u64 },
    /// It moves just inside.
    Avoided,
}

impl Boundary {
    /// The cheapest way to keep a lattice of `size` points off the boundary under these shifts. Almost
    /// always no coordinate can be 0, or the 1/2 that the tent takes to 1, and nothing need be done.
    pub fn avoided_by(shifts: &[f64], size: u64) -> Self {
        let steps = 2.0 * size as f64;
        let clear = |shift: &f64| {
            (shift * steps - (shift * steps).round()).abs() > 8.0 * f64::EPSILON * steps
        };
        if shifts.iter().all(clear) { Self::Kept { size } } else { Self::Avoided }
    }
}

/// The Jacobians of a block of points, less a box's volume.
#[derive(Default)]
pub struct Weights {
    /// Each coordinate's share.
    factors: Vec<f64>,
    values: Vec<f64>,
    /// The points that are as near to a limit as doubles allow.
    outermost: Vec<usize>,
}

impl Weights {
    pub fn with_room(rows: usize, dim: usize) -> Result<Self> {
        Ok(Self {
            factors: memory::filled(rows * dim, 0.0)?,
            values: memory::with_capacity(rows)?,
            outermost: memory::with_capacity(rows)?,
        })
    }

    /// Multiplies each row by its weight, and returns whether there are any. A 0 stays, even where
    /// its weight has overflowed.
    pub fn apply(&self, rows: &mut [f64]) -> bool {
        let weigh = |value: f64, weight: f64| if value == 0.0 { 0.0 } else { value * weight };
        match rows.len().checked_div(self.values.len()) {
            None => return false,
            Some(1) => simd::slices::update(rows, &self.values, weigh),
            Some(width) => {
                for (row, &weight) in rows.chunks_mut(width).zip(&self.values) {
                    row.iter_mut().for_each(|value| *value = weigh(*value, weight));
                }
            }
        }
        true
    }

    pub fn of(&self, row: usize) -> f64 {
        self.values.get(row).copied().unwrap_or(1.0)
    }

    pub fn outermost(&self) -> &[usize] {
        &self.outermost
    }
}

impl Measure<'_> {
    /// The steps that take each coordinate alone, for a measure without weights.
    fn map_coordinates(&self, rows: &mut [f64]) {
        let tent = self.periodiser == Periodiser::Tent;
        let zero = match self.boundary {
            Boundary::Kept { size } => 0.5 / size as f64,
            Boundary::Avoided => NEAREST,
        };
        match self.boundary {
            Boundary::Kept { .. } if tent => simd::tent(rows),
            Boundary::Avoided if tent || self.domain.base() == Base::Uniform => {
                simd::inside(rows, tent, zero)
            }
            _ => {}
        }
        match self.domain {
            Domain::Cube => {}
            Domain::Box(region) => region.apply(rows),
            Domain::Gaussian | Domain::Paths(_) | Domain::Linear(_) => {
                simd::normal_quantiles(rows, zero)
            }
        }
    }

    /// Whether the Jacobian varies from point to point.
    pub fn is_weighted(&self) -> bool {
        self.periodiser.is_weighted() || !self.warp.is_none() || self.domain.is_weighted()
    }

    /// Maps whole points, and finds their weights if they have any.
    pub fn map(&self, points: &mut [f64], weights: &mut Weights) {
        weights.values.clear();
        weights.outermost.clear();
        if self.is_weighted() {
            self.offsets(points, weights);
            self.place(points, weights);
        } else {
            self.map_coordinates(points);
        }
    }

    /// Takes whole points as far as their offsets in the cube, before the domain.
    pub fn offsets(&self, points: &mut [f64], weights: &mut Weights) {
        let factors = &mut weights.factors[..points.len()];
        self.periodiser.offsets(points, factors);
        self.warp.apply(points, factors, self.dim);
    }

    /// Like [`Measure::map`], for points that are given by their offsets.
    pub fn map_offsets(&self, points: &mut [f64], weights: &mut Weights) {
        weights.values.clear();
        weights.outermost.clear();
        weights.factors[..points.len()].fill(1.0);
        self.place(points, weights);
    }

    /// Takes offsets into the domain, and completes their weights.
    fn place(&self, points: &mut [f64], weights: &mut Weights) {
        const TOP: f64 = 1f64.next_down();
        let factors = &mut weights.factors[..points.len()];
        let mut mark = |points: &[f64], any: bool, is_outermost: &dyn Fn(&[f64]) -> bool| {
            let rows = points.chunks(self.dim).enumerate().take_while(|_| any);
            weights.outermost.extend(rows.filter(|row| is_outermost(row.1)).map(|row| row.0));
        };
        match self.domain {
            Domain::Cube => {
                let any = simd::dispatch!(_s => points.iter_mut().fold(false, #[inline(always)] |any, x| {
                    *x = simd::clamp(*x + if *x < 0.0 { 1.0 } else { 0.0 }, 0.0, TOP);
                    any | (*x == TOP)
                }));
                mark(points, any, &|point| point.contains(&TOP));
            }
            Domain::Box(region) => {
                let any = region.apply_to_offsets(points, factors);
                mark(points, any, &|point| region.is_outermost(point));
            }
            Domain::Gaussian | Domain::Paths(_) | Domain::Linear(_) => {
                // The factors are positive, so they can hold the signs for a moment.
                simd::slices::update(factors, points, f64::copysign);
                points.iter_mut().for_each(|offset| *offset = offset.abs());
                simd::normal_quantiles(points, NEAREST);
                simd::slices::update(points, factors, |z, sign| if sign < 0.0 { -z } else { z });
                factors.iter_mut().for_each(|factor| *factor = factor.abs());
            }
        }
        weights.values.extend(factors.chunks(self.dim).map(|row| row.iter().product::<f64>()));
    }
}
