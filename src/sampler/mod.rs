//! Lattice points in the form a simulation wants: a distribution, a box, a covariance or Brownian paths, in
//! either precision, order and layout.
//!
//! Uniform and tent points come straight from the fill. Normal ones are made a block at a time.

mod blocks;
mod layout;
mod real;
mod write;

pub use layout::Layout;
pub use real::Real;

use crate::error::{Result, ensure};
use crate::lattice::{Lattice, Shift};
use crate::measure::{Base, Domain, Periodiser, Region};
use crate::{memory, random};

#[derive(Clone, Copy, PartialEq)]
pub enum Distribution {
    Uniform,
    Tent,
    Normal,
    TentNormal,
}

pub struct Sampler {
    /// With a bridge, the lattice and the shift are in the order of the cells that they set.
    lattice: Lattice,
    /// Empty for no shift.
    shift: Vec<f64>,
    periodiser: Periodiser,
    domain: Domain,
    /// For radical-inverse order, `log2(n)`.
    reversed_bits: Option<u32>,
    layout: Layout,
}

impl Sampler {
    pub fn new(lattice: &Lattice, distribution: Distribution) -> Result<Self> {
        let (periodiser, domain) = match distribution {
            Distribution::Uniform => (Periodiser::None, Domain::Cube),
            Distribution::Tent => (Periodiser::Tent, Domain::Cube),
            Distribution::Normal => (Periodiser::None, Domain::Gaussian),
            Distribution::TentNormal => (Periodiser::Tent, Domain::Gaussian),
        };
        Ok(Self {
            lattice: lattice.try_clone()?,
            shift: Vec::new(),
            periodiser,
            domain,
            reversed_bits: None,
            layout: Layout::PACKED,
        })
    }

    pub fn dim(&self) -> usize {
        self.lattice.dim()
    }

    pub fn size(&self) -> u64 {
        self.lattice.size()
    }

    pub fn set_shift(&mut self, shift: Shift) -> Result<()> {
        self.shift = match &self.domain {
            Domain::Paths(bridge) => bridge.place(shift.values())?,
            _ => memory::copy(shift.values())?,
        };
        Ok(())
    }

    pub fn set_random_shift(&mut self, seed: u64, replicate: u64) -> Result<()> {
        let mut shift = memory::filled(self.dim(), 0.0)?;
        random::fill_shift(seed, replicate, &mut shift);
        self.set_shift(Shift::new(&shift)?)
    }

    pub fn set_box(&mut self, lower: &[f64], upper: &[f64]) -> Result<()> {
        let bounded = self.domain.base() == Base::Uniform;
        ensure!(bounded, InvalidArgument, "a box needs a LATQMC_UNIFORM or LATQMC_TENT sampler");
        self.domain = Domain::Box(Region::half_open(lower, upper)?);
        Ok(())
    }

    /// `domain` takes the dimension.
    pub fn set_normal_domain(
        &mut self,
        domain: impl FnOnce(usize) -> Result<Domain>,
    ) -> Result<()> {
        let normal = self.domain.base() == Base::Normal;
        ensure!(
            normal,
            InvalidArgument,
            "Brownian paths and covariances need a LATQMC_NORMAL or LATQMC_TENT_NORMAL sampler"
        );
        let domain = domain(self.dim())?;
        let rearranged = |values: &[f64]| {
            let plain = match &self.domain {
                Domain::Paths(bridge) => bridge.unplace(values)?,
                _ => memory::copy(values)?,
            };
            if let Domain::Paths(bridge) = &domain { bridge.place(&plain) } else { Ok(plain) }
        };
        let (z, shift) = (rearranged(self.lattice.components())?, rearranged(&self.shift)?);
        self.lattice = Lattice::new(self.lattice.shape(), z.iter().map(|&z| z as u64))?;
        (self.shift, self.domain) = (shift, domain);
        Ok(())
    }

    pub fn set_radical_inverse(&mut self, on: bool) -> Result<()> {
        let n = self.size();
        ensure!(
            !on || n.is_power_of_two(),
            InvalidArgument,
            "radical-inverse order needs n to be a power of two, and n = {n}"
        );
        self.reversed_bits = on.then_some(n.ilog2());
        Ok(())
    }

    pub fn set_layout(&mut self, layout: Layout) -> Result<()> {
        layout.extent(0, self.dim())?;
        self.layout = layout;
        Ok(())
    }
}
