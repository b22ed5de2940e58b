//! Correlated Gaussians and Brownian paths, for the sampler and the integrator alike.

use super::boundary::{guard, input, optional, per_coordinate, place};
use super::integrator::change;
use super::{latqmc_integrator, latqmc_sampler, latqmc_status};
use crate::error::{Result, ensure, error};
use crate::integrate::Settings;
use crate::measure::{Construction, Domain, check_covariance_size, check_factor_size};

/// Construction: the first draws set the directions with the most variance. It is usually the most
/// accurate.
pub const LATQMC_PRINCIPAL_COMPONENTS: i32 = 0;
/// Construction: each draw sets one more variable, in their order. A point costs half as much.
pub const LATQMC_CHOLESKY: i32 = 1;
/// Construction, for Brownian paths: the first draw sets the end, the second the middle, and so on. A
/// path costs O(dim), at any length.
pub const LATQMC_BRIDGE: i32 = 2;

/// The largest dimension of a covariance.
pub const LATQMC_MAX_COVARIANCE_DIM: usize = 2048;

const _: () = assert!(LATQMC_MAX_COVARIANCE_DIM == crate::measure::MAX_COVARIANCE_DIM);

fn construction_of(code: i32) -> Result<Construction> {
    match code {
        LATQMC_PRINCIPAL_COMPONENTS => Ok(Construction::PrincipalComponents),
        LATQMC_CHOLESKY => Ok(Construction::Cholesky),
        LATQMC_BRIDGE => Ok(Construction::Bridge),
        _ => Err(error!(
            InvalidArgument,
            "construction = {code} is not LATQMC_PRINCIPAL_COMPONENTS, LATQMC_CHOLESKY or LATQMC_BRIDGE"
        )),
    }
}

fn check_dim(dim: usize, own: usize) -> Result<()> {
    ensure!(dim == own, InvalidArgument, "dim = {dim}, but the dimension is {own}");
    Ok(())
}

unsafe fn with_covariance(
    mean: *const f64,
    covariance: *const f64,
    [dim, own]: [usize; 2],
    construction: i32,
) -> Result<Domain> {
    check_dim(dim, own).and_then(|()| check_covariance_size(dim))?;
    let (mean, covariance) =
        (optional(mean, dim, "mean")?, input(covariance, dim * dim, "covariance")?);
    Domain::with_covariance(mean, covariance, dim, construction_of(construction)?)
}

unsafe fn with_factor(
    mean: *const f64,
    factor: *const f64,
    [dim, own]: [usize; 2],
    rank: usize,
) -> Result<Domain> {
    check_dim(dim, own).and_then(|()| check_factor_size(dim, rank))?;
    Domain::with_factor(optional(mean, dim, "mean")?, input(factor, dim * rank, "factor")?, rank)
}

unsafe fn brownian(times: *const f64, [len, own]: [usize; 2], construction: i32) -> Result<Domain> {
    Domain::brownian(per_coordinate(times, len, own, "times")?, construction_of(construction)?)
}

/// `domain` takes the dimension.
unsafe fn for_sampler(
    sampler: *mut latqmc_sampler,
    domain: impl FnOnce(usize) -> Result<Domain>,
) -> latqmc_status {
    guard(|| place(sampler, "sampler")?.0.set_normal_domain(domain))
}

unsafe fn for_integrator(
    integrator: *mut latqmc_integrator,
    domain: impl FnOnce(usize) -> Result<Domain>,
) -> latqmc_status {
    change(
        integrator,
        |Settings { problem, .. }| Ok(problem.set_domain(domain(problem.variables)?)),
    )
}

/// Gives the points of a normal sampler this mean and covariance, by principal components. A NULL `mean`
/// is 0, and `covariance` has `dim * dim` entries. It may be singular, and then costs only its rank. It
/// must be symmetric and have no negative eigenvalue, but rounding to six digits is allowed for.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_covariance(
    sampler: *mut latqmc_sampler,
    mean: *const f64,
    covariance: *const f64,
    dim: usize,
) -> latqmc_status {
    latqmc_sampler_set_covariance_by(sampler, mean, covariance, dim, LATQMC_PRINCIPAL_COMPONENTS)
}

/// The same by `LATQMC_PRINCIPAL_COMPONENTS` or `LATQMC_CHOLESKY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_covariance_by(
    sampler: *mut latqmc_sampler,
    mean: *const f64,
    covariance: *const f64,
    dim: usize,
    construction: i32,
) -> latqmc_status {
    for_sampler(sampler, |own| with_covariance(mean, covariance, [dim, own], construction))
}

/// Makes coordinate `j` of a normal sampler `mean[j]` plus the sum of `factor[j * rank + k]` times its
/// coordinate `k`, for `k < rank`. A NULL `mean` is 0. Limits: `rank <= dim`, and `dim * rank <= 2^26`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_factor(
    sampler: *mut latqmc_sampler,
    mean: *const f64,
    factor: *const f64,
    dim: usize,
    rank: usize,
) -> latqmc_status {
    for_sampler(sampler, |own| with_factor(mean, factor, [dim, own], rank))
}

/// Makes each point of a normal sampler a standard Brownian path from 0: coordinate `j` is its
/// value at `times[j]`. The `dim` times increase, from 0 or later. Paths are built by bridge, so
/// the lattice's first coordinates set their coarse shape.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_brownian(
    sampler: *mut latqmc_sampler,
    times: *const f64,
    times_len: usize,
) -> latqmc_status {
    latqmc_sampler_set_brownian_by(sampler, times, times_len, LATQMC_BRIDGE)
}

/// The same by any construction. All but the bridge have a covariance's limit on the dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_brownian_by(
    sampler: *mut latqmc_sampler,
    times: *const f64,
    times_len: usize,
    construction: i32,
) -> latqmc_status {
    for_sampler(sampler, |own| brownian(times, [times_len, own], construction))
}

/// Takes the expectation over a Gaussian with this mean and covariance, which are as for
/// `latqmc_sampler_set_covariance`. A transform, a lattice and tuning apply to the independent draws, of
/// which there are as many as its rank.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_covariance(
    integrator: *mut latqmc_integrator,
    mean: *const f64,
    covariance: *const f64,
    dim: usize,
) -> latqmc_status {
    latqmc_integrator_set_covariance_by(
        integrator,
        mean,
        covariance,
        dim,
        LATQMC_PRINCIPAL_COMPONENTS,
    )
}

/// The same by `LATQMC_PRINCIPAL_COMPONENTS` or `LATQMC_CHOLESKY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_covariance_by(
    integrator: *mut latqmc_integrator,
    mean: *const f64,
    covariance: *const f64,
    dim: usize,
    construction: i32,
) -> latqmc_status {
    for_integrator(integrator, |own| with_covariance(mean, covariance, [dim, own], construction))
}

/// The same with the caller's own factor, as for `latqmc_sampler_set_factor`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_factor(
    integrator: *mut latqmc_integrator,
    mean: *const f64,
    factor: *const f64,
    dim: usize,
    rank: usize,
) -> latqmc_status {
    for_integrator(integrator, |own| with_factor(mean, factor, [dim, own], rank))
}

/// Takes the expectation over standard Brownian paths from 0, whose values at `times` are the variables.
/// The `dim` times increase, from 0 or later. Up to 128 are built by principal components, and more by
/// bridge, which is then the quicker way to an answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_brownian(
    integrator: *mut latqmc_integrator,
    times: *const f64,
    times_len: usize,
) -> latqmc_status {
    let construction = if times_len <= 128 { LATQMC_PRINCIPAL_COMPONENTS } else { LATQMC_BRIDGE };
    latqmc_integrator_set_brownian_by(integrator, times, times_len, construction)
}

/// The same by any construction. All but the bridge have a covariance's limit on the dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_brownian_by(
    integrator: *mut latqmc_integrator,
    times: *const f64,
    times_len: usize,
    construction: i32,
) -> latqmc_status {
    for_integrator(integrator, |own| brownian(times, [times_len, own], construction))
}
