//! Where a pass's points come from, in the unit cube.

use super::curve::Curve;
use crate::lattice::Lattice;
use crate::simd::{Filler, Job, Order, Tile};

pub enum Source {
    /// Some indices of a lattice. `offsets` has the shifts' coordinates, one shift after another.
    Lattice {
        lattice: Lattice,
        order: Order<'static>,
        offsets: Vec<f64>,
    },
    Curve {
        curve: Curve,
        places: Vec<f64>,
    },
    /// The only kind that gives offsets, and not coordinates.
    Points {
        offsets: Vec<f64>,
    },
    /// Each centre is followed by `dim` points that differ from it in one coordinate each.
    Stars {
        centres: Vec<f64>,
    },
}

impl Source {
    /// Writes whole points, from number `first` on, under the shift at this place in its list.
    pub fn fill(&self, dim: usize, shift: usize, first: u64, points: &mut [f64]) {
        match self {
            Self::Lattice { lattice, order, offsets } => {
                let shift = &offsets[shift * dim..][..dim];
                let job = Job { order: *order, count: points.len() / dim, streamed: false };
                Filler::new(lattice.modulus(), lattice.components(), shift, job, &mut Tile::new())
                    .fill(first, points);
            }
            Self::Curve { curve, places } => {
                for (point, &place) in points.chunks_mut(dim).zip(&places[first as usize..]) {
                    curve.write_point(place, point);
                }
            }
            Self::Points { offsets } => {
                points.copy_from_slice(&offsets[first as usize * dim..][..points.len()])
            }
            Self::Stars { centres } => {
                // No period of the integrand's is likely to hide a step of this length.
                const STEP: f64 = 0.190_983;
                for (point, index) in points.chunks_mut(dim).zip(first as usize..) {
                    point.copy_from_slice(&centres[index / (dim + 1) * dim..][..dim]);
                    if let Some(axis) = (index % (dim + 1)).checked_sub(1) {
                        point[axis] = (point[axis] + STEP).fract();
                    }
                }
            }
        }
    }
}
