//! Figures of merit: the squared worst-case error in a Korobov space of even smoothness, with product
//! weights, or product-and-order-dependent ones.
//!
//! It is `sum_u Gamma_|u| (1/n) sum_i prod_{j in u} gamma_j w(x_ij)` over the nonempty sets `u` of
//! coordinates. The terms have both signs and a size near 1, while the sum can be as small as
//! `n^-smoothness`, so everything here works in any number `N` of doubles.

mod bounds;
mod evaluate;
mod kernel;
mod recurrence;
mod terms;

pub use bounds::weights_from_bounds;
pub use kernel::{Kernel, peak};
pub use recurrence::Recurrence;
pub use terms::{Terms, Total};

use super::{Shape, Weights, check_dim};
use crate::error::{Result, ensure};
use crate::memory;

/// Of `n * dim * orders`.
const MAX_WORK_BITS: u32 = 42;

#[derive(Debug)]
pub struct Merit {
    dim: usize,
    weights: Option<Vec<f64>>,
    /// Each order's weight over that of the order before. Empty for product weights.
    ratios: Vec<f64>,
    smoothness: u32,
}

/// What a lattice was constructed for.
#[derive(Debug)]
pub struct Origin {
    pub merit: Merit,
    /// The least size that it was made for.
    pub least_n: u64,
    /// How many leading components were given.
    pub given: usize,
    /// Its merit, unless that is out of reach.
    pub value: Option<f64>,
}

impl Merit {
    /// With product weights and smoothness 2. `weights` is as for [`Weights::new`].
    pub fn new(dim: usize, weights: Option<&[f64]>) -> Result<Self> {
        check_dim(dim)?;
        Weights::new(weights)?;
        let weights = weights.map(memory::copy).transpose()?;
        Ok(Self { dim, weights, ratios: Vec::new(), smoothness: 2 })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let weights = self.weights.as_deref().map(memory::copy).transpose()?;
        Ok(Self { weights, ratios: memory::copy(&self.ratios)?, ..*self })
    }

    /// `None` returns to product weights.
    pub fn set_orders(&mut self, ratios: Option<&[f64]>) -> Result<()> {
        ensure!(
            ratios.is_none_or(|ratios| !ratios.is_empty()),
            InvalidArgument,
            "ratios is empty, which would give every order the weight 0"
        );
        let ratios = ratios.unwrap_or_default();
        Weights::check(ratios, "ratios")?;
        // The orders after a zero weigh nothing.
        let len = ratios.iter().position(|&ratio| ratio == 0.0).map_or(ratios.len(), |l| l.max(1));
        self.ratios = memory::copy(&ratios[..len.min(self.dim)])?;
        Ok(())
    }

    pub fn set_smoothness(&mut self, alpha: u32) -> Result<()> {
        ensure!(
            matches!(alpha, 2 | 4 | 6 | 8),
            InvalidArgument,
            "alpha = {alpha}; the smoothness is 2, 4, 6 or 8"
        );
        self.smoothness = alpha;
        Ok(())
    }

    pub fn dim(&self) -> usize {
        self.dim
    }

    pub fn weight(&self, j: usize) -> f64 {
        Weights::of(self.weights.as_deref(), j)
    }

    pub fn ratios(&self) -> &[f64] {
        &self.ratios
    }

    pub fn smoothness(&self) -> u32 {
        self.smoothness
    }

    /// Refuses `job` if the orders make it too long.
    pub fn check_work(&self, shape: Shape, job: &str) -> Result<()> {
        let (n, dim, orders) = (shape.n(), shape.dim(), self.ratios.len().min(shape.dim()));
        ensure!(
            u128::from(n) * dim as u128 * orders as u128 <= 1 << MAX_WORK_BITS,
            TooLarge,
            "n * dim * orders = {n} * {dim} * {orders} is past the limit of 2^{MAX_WORK_BITS} for {job}"
        );
        Ok(())
    }
}
