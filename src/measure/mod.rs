//! The way from the unit cube to the user's variables: a periodiser, and then a domain. The sampler
//! and the integrator both go through here, a block of points at a time.

mod bridge;
mod region;

pub use bridge::Bridge;
pub use region::Region;

use crate::simd;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub enum Periodiser {
    None,
    Tent,
    Smooth,
}

pub enum Domain {
    Cube,
    Box(Region),
    Gaussian,
    /// Its coordinates come in the order of [`Bridge::place`].
    Paths(Bridge),
}

impl Domain {
    pub fn is_normal(&self) -> bool {
        matches!(self, Self::Gaussian | Self::Paths(_))
    }

    /// Whether a coordinate of the image depends on several of the cube's.
    pub fn mixes(&self) -> bool {
        matches!(self, Self::Paths(_))
    }
}

#[derive(Clone, Copy)]
pub struct Measure<'a> {
    pub dim: usize,
    pub periodiser: Periodiser,
    pub domain: &'a Domain,
    /// The lattice's size. A coordinate of 0 has the normal quantile of half a step.
    pub size: u64,
}

impl Measure<'_> {
    /// The steps that take each coordinate alone, on rows that hold those in `columns`. With
    /// `single`, a box's points stay inside it when rounded to single precision.
    pub fn map_coordinates(&self, rows: &mut [f64], columns: Range<usize>, single: bool) {
        match self.periodiser {
            Periodiser::None => {}
            Periodiser::Tent => simd::tent(rows),
            Periodiser::Smooth => simd::smoothstep(rows),
        }
        match self.domain {
            Domain::Cube => {}
            Domain::Box(region) => region.apply(rows, columns, single),
            Domain::Gaussian | Domain::Paths(_) => {
                simd::normal_quantiles(rows, 0.5 / self.size as f64)
            }
        }
    }

    /// The step that follows [`Measure::map_coordinates`], on whole points.
    pub fn mix(&self, points: &mut [f64]) {
        if let Domain::Paths(bridge) = self.domain {
            bridge.apply(points);
        }
    }

    pub fn map_points(&self, points: &mut [f64], single: bool) {
        self.map_coordinates(points, 0..self.dim, single);
        self.mix(points);
    }

    /// Whether the Jacobian varies from point to point.
    pub fn is_weighted(&self) -> bool {
        self.periodiser == Periodiser::Smooth
    }

    /// The Jacobian at a point of the cube, less a box's volume.
    pub fn weight(&self, point: &[f64]) -> f64 {
        point.iter().map(|u| 30.0 * (u * (1.0 - u)).powi(2)).product()
    }
}
