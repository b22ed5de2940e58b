//! All that is fixed before a shift is drawn, so that its estimate is unbiased.

use super::density::Map;
use super::periodiser::Periodiser;
use crate::error::Result;
use crate::lattice::{Lattice, Shape};
use crate::memory;
use crate::random::scramble;
use crate::store::persist;

#[derive(Default, PartialEq)]
pub struct Plan {
    pub periodiser: Periodiser,
    pub map: Map,
    /// The axes, in the order in which they get the lattice's components. Empty for their own order.
    pub order: Vec<usize>,
}

impl Plan {
    /// The rule of a run that does not tune.
    pub fn plain(periodiser: Periodiser) -> Self {
        Self { periodiser, ..Self::default() }
    }

    pub fn try_clone(&self) -> Result<Self> {
        let (map, order) = (self.map.try_clone()?, memory::copy(&self.order)?);
        Ok(Self { periodiser: self.periodiser, map, order })
    }

    /// Whether it goes far nearer to the boundary than the `plain` rule does.
    pub fn ventures(&self, plain: Periodiser) -> bool {
        !self.map.is_uniform() || self.periodiser.is_weighted() && self.periodiser != plain
    }

    /// About the chance that a point is within a distance of the lower end of an axis, or of the upper, and
    /// the points' density there.
    pub fn within(&self, axis: usize, side: usize, distance: f64) -> (f64, f64) {
        let mirrored = |(chance, density): (f64, f64)| (1.0 - chance, density);
        if distance > 0.5 {
            return mirrored(self.within(axis, 1 - side, 1.0 - distance));
        }
        let (density, mass) =
            self.map.get(axis).map_or((1.0, distance), |density| density.within(side, distance));
        let (chance, slope) = if mass > 0.5 {
            mirrored(self.periodiser.within(1.0 - mass))
        } else {
            self.periodiser.within(mass)
        };
        (chance, density * slope)
    }

    /// A lattice with its components in this order.
    pub fn arrange(&self, lattice: Lattice) -> Result<Lattice> {
        let (dim, shape) = (lattice.dim(), Shape::new(lattice.dim(), lattice.size())?);
        if self.order.is_empty() {
            return Ok(lattice);
        }
        let mut components = memory::filled(dim, 0)?;
        self.order.iter().zip(lattice.generating_vector()).for_each(|(&j, z)| components[j] = z);
        Lattice::new(shape, components)
    }

    /// Whether it fits a cube of at most this dimension.
    pub fn fits_within(&self, most: usize) -> bool {
        self.order.len() <= most
            && self.fits(if self.order.is_empty() { most } else { self.order.len() })
    }

    pub fn fits(&self, dim: usize) -> bool {
        // The sums of two sets of hashes agree only if the sets do.
        let hash = |sum: u64, axis: usize| sum.wrapping_add(scramble(axis as u64));
        let is_permutation = self.order.len() == dim
            && self.order.iter().all(|&axis| axis < dim)
            && self.order.iter().copied().fold(0, hash) == (0..dim).fold(0, hash);
        self.map.fits(dim) && (self.order.is_empty() || is_permutation)
    }
}

persist!(Plan { periodiser, map, order });
