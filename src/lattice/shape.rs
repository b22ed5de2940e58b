//! The limits on a lattice's dimension and size.

use crate::error::{Result, ensure};

/// Residues must be exact in a double, with a bit to spare for sums.
pub const MAX_SIZE: u64 = 1 << 52;
pub const MAX_DIM: usize = 1 << 24;

/// A dimension and a number of points, both within the limits.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    dim: usize,
    n: u64,
}

pub fn check_dim(dim: usize) -> Result<()> {
    ensure!(dim >= 1, InvalidArgument, "dim = 0; it must be at least 1");
    ensure!(dim <= MAX_DIM, TooLarge, "dim = {dim} is past the limit of 2^24");
    Ok(())
}

impl Shape {
    pub fn new(dim: usize, n: u64) -> Result<Self> {
        check_dim(dim)?;
        ensure!(n >= 2, InvalidArgument, "n = {n}; a lattice has at least 2 points");
        ensure!(n <= MAX_SIZE, TooLarge, "n = {n} is past the limit of 2^52");
        Ok(Self { dim, n })
    }

    pub fn dim(self) -> usize {
        self.dim
    }

    pub fn n(self) -> u64 {
        self.n
    }

    /// Refuses `job` if `n` is past `2^size_bits` or `n * dim` is past `2^work_bits`.
    pub fn check_limits(self, job: &str, size_bits: u32, work_bits: u32) -> Result<()> {
        let Self { dim, n } = self;
        ensure!(
            n <= 1 << size_bits,
            TooLarge,
            "n = {n} is past the limit of 2^{size_bits} for {job}"
        );
        ensure!(
            u128::from(n) * dim as u128 <= 1 << work_bits,
            TooLarge,
            "n * dim = {n} * {dim} is past the limit of 2^{work_bits} for {job}"
        );
        Ok(())
    }
}

impl super::Lattice {
    pub fn shape(&self) -> Shape {
        Shape { dim: self.dim(), n: self.size() }
    }
}
