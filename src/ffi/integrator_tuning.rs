//! Reading what tuning chose.

use super::boundary::{guard, handle, output, property};
use super::{latqmc_integrator, latqmc_status};
use crate::error::ensure;
use std::sync::atomic::Ordering;

/// 1 if points are followed by their weights, as they may be in a loaded integrator; otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_has_point_weights(
    integrator: *const latqmc_integrator,
) -> i32 {
    property(integrator, |integrator| integrator.gives_weights.load(Ordering::Relaxed).into())
}

/// How many of the latest run's evaluations went into tuning.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_tuning_evaluations(
    integrator: *const latqmc_integrator,
) -> u64 {
    property(integrator, |integrator| integrator.report.tuning_evaluations())
}

/// The `LATQMC_TRANSFORM_` constant of the latest run, tuned or not; 0 before the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_transform_used(
    integrator: *const latqmc_integrator,
) -> i32 {
    property(integrator, |integrator| integrator.report.transform())
}

/// Writes the `dim` variables, counted from 0, in the order in which the latest run gave them the
/// lattice's components: the most important first, or in their own order if that was nearly as good.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_order_used(
    integrator: *const latqmc_integrator,
    variables: *mut usize,
    len: usize,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        integrator.report.read_order(output(variables, len, integrator.dim, "variables")?)
    })
}

/// Writes the latest run's map of one axis, as `count` edges, at least 2, that cut the unit interval into
/// parts with equal shares of the points. They are evenly spaced where there is no map. The transform
/// comes before the map, and the way from the unit interval to the domain after it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_map_used(
    integrator: *const latqmc_integrator,
    axis: usize,
    count: usize,
    edges: *mut f64,
    len: usize,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let dim = integrator.dim;
        ensure!(axis < dim, InvalidArgument, "axis = {axis} is not below dim = {dim}");
        ensure!(count >= 2, InvalidArgument, "count = {count}; a map has at least 2 edges");
        integrator.report.read_map(axis, output(edges, len, count, "edges")?)
    })
}
