//! Chooses frequencies and an activation. `docs/sphere-and-features.md` has the measurements.

use super::{Activation, Bandwidth, Dense, Features, Frames, Frequencies, Kernel, radii};
use crate::arith::Prime;
use crate::construct::{Sizes, cbc};
use crate::error::{Result, ensure};
use crate::fft::is_smooth;
use crate::lattice::merit::Merit;
use crate::lattice::{Lattice, check_dim};
use crate::memory;
use crate::progress::Progress;

const MAX_FEATURES: usize = 1 << 24;
/// Beyond this a lattice gains too little to pay for a dense product.
const MAX_LATTICE_DIM: usize = 32;

/// Whether a lattice beats orthogonal bases. Its error falls faster, but from a higher start, so it
/// wins once there are enough frequencies for the dimension.
fn lattice_wins(dim: usize, frequencies: usize) -> bool {
    dim <= MAX_LATTICE_DIM && frequencies >= (2 * dim * dim).max(5 * dim)
}

/// Normal frequencies from a lattice with the greatest prime size up to `most`.
fn lattice_frequencies(dim: usize, most: usize, seed: u64) -> Result<(Dense, usize)> {
    let n = (2..=most as u64).rev().find_map(Prime::new).map_or(2, Prime::get);
    let weights = memory::filled(dim, 1.0 / dim as f64)?;
    let lattice =
        cbc(Merit::new(dim, Some(&weights))?, Sizes::One(n), None, Progress::new(&|_| true))?;
    Ok((Dense::new(&lattice, seed)?, n as usize))
}

/// Half the dimension of the smallest basis that holds `dim` coordinates and transforms quickly.
fn least_basis(dim: usize) -> usize {
    (dim.div_ceil(2).max(4)..).find(|&m| is_smooth(m)).expect("powers of two are smooth")
}

fn gaussian(dim: usize, budget: usize, seed: u64) -> Result<(Frequencies, Activation)> {
    let most = (budget / 2).max(1);
    if lattice_wins(dim, most) {
        let (mut dense, count) = lattice_frequencies(dim, most, seed)?;
        dense.whiten()?;
        return Ok((Frequencies::Dense(dense), Activation::plain(Kernel::Gaussian, count)));
    }
    // Part of a basis would add more error than it removes, so bases grow to fill the budget.
    let least = least_basis(dim);
    let bases = (most / (2 * least)).max(1);
    let m = (least..=most / (2 * bases)).rev().find(|&m| is_smooth(m)).unwrap_or(least);
    let frames = Frames::new(m, &radii::stratified(m, bases)?, seed)?;
    let activation = if budget == 1 {
        Activation::LONE_WAVE
    } else {
        Activation::plain(Kernel::Gaussian, most.min(2 * m * bases))
    };
    Ok((Frequencies::Frames(frames), activation))
}

fn arc_cosine(
    kernel: Kernel,
    dim: usize,
    budget: usize,
    seed: u64,
) -> Result<(Frequencies, Activation)> {
    // The exact linear part pays for its features once half as many again are left to sample with.
    let linear = (2 * (budget - 1) >= 3 * dim).then_some(dim);
    let most = budget - 1 - linear.unwrap_or(0);
    if lattice_wins(dim, most) {
        let (mut dense, count) = lattice_frequencies(dim, most, seed)?;
        dense.normalise();
        return Ok((Frequencies::Dense(dense), Activation::split(kernel, count, dim, linear)));
    }
    let m = least_basis(dim);
    let frames = Frames::new(m, &memory::filled(most.div_ceil(2 * m).max(1), 1.0)?, seed)?;
    Ok((Frequencies::Frames(frames), Activation::split(kernel, most, 2 * m, linear)))
}

impl Features {
    /// The most accurate features that fit the budget.
    pub fn new(
        kernel: Kernel,
        dim: usize,
        budget: usize,
        bandwidth: Bandwidth,
        seed: u64,
    ) -> Result<Self> {
        check_dim(dim)?;
        ensure!(budget >= 1, InvalidArgument, "max_features = 0; it must be at least 1");
        ensure!(
            budget <= MAX_FEATURES,
            TooLarge,
            "max_features = {budget} is past the limit of 2^24"
        );
        let (frequencies, activation) = match kernel {
            Kernel::Gaussian => gaussian(dim, budget, seed)?,
            _ => arc_cosine(kernel, dim, budget, seed)?,
        };
        Ok(Self { kernel, bandwidth, dim, frequencies, activation })
    }

    /// The method of Lyu, Yuan and Tsang: a frequency for each point of a shifted lattice.
    pub fn from_lattice(
        kernel: Kernel,
        lattice: &Lattice,
        bandwidth: Bandwidth,
        seed: u64,
    ) -> Result<Self> {
        lattice.shape().check_limits("features from a lattice", 24, 30)?;
        let count = lattice.size() as usize;
        let frequencies = Frequencies::Dense(Dense::new(lattice, seed)?);
        Ok(Self {
            kernel,
            bandwidth,
            dim: lattice.dim(),
            frequencies,
            activation: Activation::plain(kernel, count),
        })
    }
}
