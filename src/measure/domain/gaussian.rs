//! Gaussian measures as domains: a mean plus a factor times independent normal draws, or a bridge.

use super::covariance::{Root, check_size};
use super::{Bridge, Domain};
use crate::error::{Result, ensure, error};
use crate::memory;
use crate::simd::Panels;

/// The most entries in a factor of the caller's own.
const MAX_FACTOR_LEN: usize = 1 << 26;

/// Which draw sets what.
#[derive(Clone, Copy, PartialEq)]
pub enum Construction {
    PrincipalComponents,
    Cholesky,
    /// For paths only.
    Bridge,
}

pub fn check_factor_size(dim: usize, rank: usize) -> Result<()> {
    ensure!(
        (1..=dim).contains(&rank),
        InvalidArgument,
        "rank = {rank} is not from 1 to dim = {dim}"
    );
    let fits = dim.saturating_mul(rank) <= MAX_FACTOR_LEN;
    ensure!(fits, TooLarge, "dim * rank = {dim} * {rank} is past the limit of 2^26");
    Ok(())
}

pub fn check_finite(name: &str, values: &[f64]) -> Result<()> {
    match values.iter().position(|value| !value.is_finite()) {
        Some(j) => Err(error!(InvalidArgument, "{name}[{j}] = {} is not finite", values[j])),
        None => Ok(()),
    }
}

fn linear(
    mean: Option<&[f64]>,
    dim: usize,
    rank: usize,
    entry: impl Fn(usize, usize) -> f64,
) -> Result<Domain> {
    let zeros = memory::filled(if mean.is_none() { dim } else { 0 }, 0.0)?;
    let mean = mean.unwrap_or(&zeros);
    check_finite("mean", mean)?;
    // No normal draw is as large as 40.
    let reach = |j: usize| (0..rank).fold(mean[j].abs(), |sum, k| sum + 40.0 * entry(j, k).abs());
    if let Some(j) = (0..dim).find(|&j| !reach(j).is_finite()) {
        return Err(error!(InvalidArgument, "variable {j} would overflow; rescale it"));
    }
    Panels::new(mean, rank, |k, j| entry(j, k)).map(Domain::Linear)
}

impl Domain {
    /// `factor` has a row of `rank` entries for each variable.
    pub fn with_factor(mean: Option<&[f64]>, factor: &[f64], rank: usize) -> Result<Self> {
        check_finite("factor", factor)?;
        linear(mean, factor.len() / rank, rank, |j, k| factor[j * rank + k])
    }

    pub fn with_covariance(
        mean: Option<&[f64]>,
        covariance: &[f64],
        dim: usize,
        construction: Construction,
    ) -> Result<Self> {
        ensure!(
            construction != Construction::Bridge,
            InvalidArgument,
            "LATQMC_BRIDGE is for Brownian paths only"
        );
        check_finite("mean", mean.unwrap_or_default())?;
        let mut root = Root::new(covariance, dim)?;
        match construction {
            Construction::Cholesky => root.make_triangular(),
            _ => root.make_principal()?,
        }
        linear(mean, dim, root.rank, |j, k| root.entry(j, k))
    }

    /// Standard Brownian motion from 0, at these times.
    pub fn brownian(times: &[f64], construction: Construction) -> Result<Self> {
        let dim = times.len();
        if construction == Construction::Bridge {
            return Bridge::new(times).map(Self::Paths);
        }
        check_size(dim)?;
        Bridge::check(times)?;
        // Cholesky's factor takes the steps in turn.
        let start = usize::from(times[0] == 0.0 && dim > 1);
        let step =
            |k: usize| (times[k] - k.checked_sub(1).map_or(0.0, |before| times[before])).sqrt();
        let (rank, deviations) =
            (dim - start, memory::collect(dim, times.iter().map(|t| t.sqrt()))?);
        let entry = |j: usize, k: usize| {
            if k <= j && times[j] > 0.0 { step(k) / deviations[j] } else { 0.0 }
        };
        let places = (0..dim).flat_map(|j| (start..dim).map(move |k| (j, k)));
        let rows = memory::collect(dim * rank, places.map(|(j, k)| entry(j, k)))?;
        let mut root = Root { deviations, rows, rank };
        if construction == Construction::PrincipalComponents {
            root.make_principal()?;
        }
        linear(None, dim, rank, |j, k| root.entry(j, k))
    }
}
