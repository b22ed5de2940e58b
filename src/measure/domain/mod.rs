//! Where the variables lie, and how they are distributed there. Every `match` on a domain names each
//! kind, so the compiler asks a new one all that it must answer.

mod bridge;
pub mod covariance;
mod gaussian;
mod region;

pub use bridge::Bridge;
pub use gaussian::{Construction, check_factor_size, check_finite};
pub use region::Region;

use crate::error::Result;
use crate::simd::Panels;
use crate::store::{Persist, Reader, Writer, damaged};

pub enum Domain {
    Cube,
    Box(Region),
    Gaussian,
    Paths(Bridge),
    /// A mean, plus a factor times as many normal draws as it has columns.
    Linear(Panels),
}

/// The independent draws from which a domain's points are made.
#[derive(Clone, Copy, PartialEq)]
pub enum Base {
    Uniform,
    Normal,
}

impl Domain {
    pub fn base(&self) -> Base {
        match self {
            Self::Cube | Self::Box(_) => Base::Uniform,
            Self::Gaussian | Self::Paths(_) | Self::Linear(_) => Base::Normal,
        }
    }

    /// The factor that turns a mean into the integral.
    pub fn volume(&self) -> f64 {
        match self {
            Self::Box(region) => region.volume(),
            Self::Cube | Self::Gaussian | Self::Paths(_) | Self::Linear(_) => 1.0,
        }
    }

    /// Whether the Jacobian varies from point to point.
    pub fn is_weighted(&self) -> bool {
        match self {
            Self::Box(region) => !region.is_finite(),
            Self::Cube | Self::Gaussian | Self::Paths(_) | Self::Linear(_) => false,
        }
    }

    pub fn is_unbounded(&self) -> bool {
        match self {
            Self::Cube => false,
            Self::Box(region) => !region.is_finite(),
            Self::Gaussian | Self::Paths(_) | Self::Linear(_) => true,
        }
    }

    /// Whether the end of an axis that an offset is measured from is infinitely far.
    pub fn is_infinite(&self, axis: usize, offset: f64) -> bool {
        match self {
            Self::Cube => false,
            Self::Box(region) => region.is_infinite(axis, offset),
            Self::Gaussian | Self::Paths(_) | Self::Linear(_) => true,
        }
    }

    /// The least change of an offset that moves its point. Next to a face, that is as near as points come.
    pub fn spacing(&self, axis: usize, offset: f64) -> f64 {
        let own = match self {
            Self::Cube if offset < 0.0 => f64::EPSILON / 2.0,
            Self::Box(region) => region.spacing(axis, offset),
            Self::Cube | Self::Gaussian | Self::Paths(_) | Self::Linear(_) => 0.0,
        };
        own.max(f64::EPSILON / 2.0 * offset.abs()).max(super::scores::NEAREST)
    }

    /// Whether a coordinate of the image depends on several of the cube's.
    pub fn mixes(&self) -> bool {
        match self {
            Self::Cube | Self::Box(_) | Self::Gaussian => false,
            Self::Paths(_) | Self::Linear(_) => true,
        }
    }

    /// The dimension of the cube from which this many variables come.
    pub fn draws(&self, variables: usize) -> usize {
        match self {
            Self::Linear(factor) => factor.depth(),
            Self::Cube | Self::Box(_) | Self::Gaussian | Self::Paths(_) => variables,
        }
    }

    /// Turns rows of independent draws into points, for a domain that [mixes](Domain::mixes) them.
    pub fn mix(&self, draws: &[f64], points: &mut [f64]) {
        match self {
            Self::Linear(factor) => factor.multiply(draws, points),
            Self::Paths(bridge) => {
                bridge.place_rows(draws, points);
                bridge.apply(points);
            }
            Self::Cube | Self::Box(_) | Self::Gaussian => points.copy_from_slice(draws),
        }
    }

    /// A factor is written, not its covariance, so that a run goes on with the same bits anywhere.
    pub fn put(&self, out: Writer) {
        match self {
            Self::Cube => out(0),
            Self::Box(region) => {
                out(1);
                region.limits().put(out);
            }
            Self::Gaussian => out(2),
            Self::Paths(bridge) => {
                [3, bridge.times().len()].put(out);
                bridge.times().iter().for_each(|time| time.put(out));
            }
            Self::Linear(factor) => {
                let columns = || (0..factor.columns()).map(|j| factor.column(j));
                [4, factor.columns()].put(out);
                columns().flat_map(|column| column.take(1)).for_each(|mean| mean.put(out));
                (factor.columns() * factor.depth()).put(out);
                columns().flat_map(|column| column.skip(1)).for_each(|entry| entry.put(out));
            }
        }
    }

    /// Reads one of `dim` variables through its constructor, which checks it.
    pub fn get(from: &mut Reader, dim: usize) -> Result<Self> {
        match from.get::<u64>()? {
            0 => Ok(Self::Cube),
            1 => Region::between(&from.list(dim)?, &from.list(dim)?).map(Self::Box),
            2 => Ok(Self::Gaussian),
            3 => Self::brownian(&from.list(dim)?, Construction::Bridge),
            4 => {
                let (mean, factor): (_, Vec<f64>) = (from.list(dim)?, from.get()?);
                let rank = factor.len() / dim;
                check_factor_size(dim, rank)?;
                match factor.len() == dim * rank {
                    true => Self::with_factor(Some(&mean), &factor, rank),
                    false => Err(damaged("a factor's last row is short")),
                }
            }
            _ => Err(damaged("an unknown domain")),
        }
    }
}
