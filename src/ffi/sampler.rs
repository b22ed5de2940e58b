//! Samplers: shifted points, uniform or normal.

use super::boundary::{
    check_apart, construct, destroy, guard, handle, input, output, per_coordinate, place, property,
};
use super::lattice::lattice_at;
use super::{latqmc_lattice, latqmc_status};
use crate::error::{ensure, error};
use crate::lattice::Shift;
use crate::sampler::{Distribution, Layout, Real, Sampler};

/// Distribution: coordinates in [0, 1), in `float` too.
pub const LATQMC_UNIFORM: i32 = 0;
/// Distribution: `1 - |2x - 1|` of each shifted coordinate, in [0, 1]. Still uniform, and far more
/// accurate on smooth integrands that are not periodic.
pub const LATQMC_TENT: i32 = 1;
/// Distribution: the standard normal quantile of each shifted coordinate, to a relative error of
/// 1e-14. A coordinate of 0 counts as `1 / (2n)`, so every value is finite.
pub const LATQMC_NORMAL: i32 = 2;
/// Distribution: the standard normal quantile of each coordinate of `LATQMC_TENT`. Give it a random
/// shift, since otherwise points `i` and `n - i` coincide. A coordinate of 0 or 1 counts as
/// `1 / (2n)` from that end, so every value is finite.
pub const LATQMC_TENT_NORMAL: i32 = 3;

/// Order: position `i` holds point `i`.
pub const LATQMC_LINEAR: i32 = 0;
/// Order, for `n = 2^m`: position `i` holds the point whose index is `i` with its `m` bits
/// reversed. The first `2^k` positions then form a lattice, for every `k`.
pub const LATQMC_RADICAL_INVERSE: i32 = 1;

/// Layout: coordinate `j` of point `i` is `out[i * leading + j]`.
pub const LATQMC_POINT_MAJOR: i32 = 0;
/// Layout: coordinate `j` of point `i` is `out[j * leading + i]`.
pub const LATQMC_COORDINATE_MAJOR: i32 = 1;

/// A lattice with a shift, a distribution, an order and a layout. Set it up, then fill from any
/// number of threads. It keeps no position, and takes O(dim) memory.
pub struct latqmc_sampler(pub(super) Sampler);

/// A sampler of a copy of the lattice: unshifted, in linear order, point-major and without gaps.
/// `distribution` is `LATQMC_UNIFORM`, `LATQMC_TENT`, `LATQMC_NORMAL` or `LATQMC_TENT_NORMAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_new(
    lattice: *const latqmc_lattice,
    distribution: i32,
    out: *mut *mut latqmc_sampler,
) -> latqmc_status {
    construct(out, || {
        let lattice = lattice_at(lattice)?;
        let distribution = match distribution {
            LATQMC_UNIFORM => Distribution::Uniform,
            LATQMC_TENT => Distribution::Tent,
            LATQMC_NORMAL => Distribution::Normal,
            LATQMC_TENT_NORMAL => Distribution::TentNormal,
            other => {
                return Err(error!(
                    InvalidArgument,
                    "distribution = {other} is not LATQMC_UNIFORM, LATQMC_TENT, LATQMC_NORMAL or \
                     LATQMC_TENT_NORMAL"
                ));
            }
        };
        Sampler::new(lattice, distribution).map(latqmc_sampler)
    })
}

/// Releases a sampler.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_free(sampler: *mut latqmc_sampler) {
    destroy(sampler);
}

/// The dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_dim(sampler: *const latqmc_sampler) -> usize {
    property(sampler, |sampler| sampler.0.dim())
}

/// The number of points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_size(sampler: *const latqmc_sampler) -> u64 {
    property(sampler, |sampler| sampler.0.size())
}

/// Sets the shift: exactly `dim` values in [0, 1), which are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_shift(
    sampler: *mut latqmc_sampler,
    shift: *const f64,
    shift_len: usize,
) -> latqmc_status {
    guard(|| {
        let sampler = &mut place(sampler, "sampler")?.0;
        sampler.set_shift(Shift::new(per_coordinate(shift, shift_len, sampler.dim(), "shift")?)?)
    })
}

/// Sets the shift to the one that `latqmc_random_shift` gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_random_shift(
    sampler: *mut latqmc_sampler,
    seed: u64,
    replicate: u64,
) -> latqmc_status {
    guard(|| place(sampler, "sampler")?.0.set_random_shift(seed, replicate))
}

/// Scales a uniform or tent sampler to the box `lower[j] <= x_j < upper[j]`. `len` is `dim`, and
/// the bounds are finite. In `float`, a coordinate can round to just below `lower[j]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_box(
    sampler: *mut latqmc_sampler,
    lower: *const f64,
    upper: *const f64,
    len: usize,
) -> latqmc_status {
    guard(|| {
        let sampler = &mut place(sampler, "sampler")?.0;
        let dim = sampler.dim();
        sampler.set_box(
            per_coordinate(lower, len, dim, "lower")?,
            per_coordinate(upper, len, dim, "upper")?,
        )
    })
}

/// Sets the order of ranges and gathers: `LATQMC_LINEAR` or `LATQMC_RADICAL_INVERSE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_order(
    sampler: *mut latqmc_sampler,
    order: i32,
) -> latqmc_status {
    guard(|| {
        let sampler = &mut place(sampler, "sampler")?.0;
        let known = matches!(order, LATQMC_LINEAR | LATQMC_RADICAL_INVERSE);
        ensure!(
            known,
            InvalidArgument,
            "order = {order} is not LATQMC_LINEAR or LATQMC_RADICAL_INVERSE"
        );
        sampler.set_radical_inverse(order == LATQMC_RADICAL_INVERSE)
    })
}

/// Sets the layout: `LATQMC_POINT_MAJOR` or `LATQMC_COORDINATE_MAJOR`. `leading` is at least `dim`
/// or `count` respectively, or 0 for exactly that. Gaps are left untouched, and a buffer need only
/// reach the last coordinate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_set_layout(
    sampler: *mut latqmc_sampler,
    layout: i32,
    leading: usize,
) -> latqmc_status {
    guard(|| {
        let sampler = &mut place(sampler, "sampler")?.0;
        let known = matches!(layout, LATQMC_POINT_MAJOR | LATQMC_COORDINATE_MAJOR);
        ensure!(
            known,
            InvalidArgument,
            "layout = {layout} is not LATQMC_POINT_MAJOR or LATQMC_COORDINATE_MAJOR"
        );
        sampler.set_layout(Layout { coordinate_major: layout == LATQMC_COORDINATE_MAJOR, leading })
    })
}

unsafe fn fill<T: Real>(
    sampler: *const latqmc_sampler,
    first: u64,
    count: usize,
    out: *mut T,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let sampler = &handle(sampler, "sampler")?.0;
        if sampler.is_one_point(first, count) {
            sampler.write_one(first, output(out, out_len, sampler.dim(), "out")?);
            return Ok(());
        }
        let request = sampler.range(first, count)?;
        sampler.write(request, output(out, out_len, request.len, "out")?)
    })
}

unsafe fn gather<T: Real>(
    sampler: *const latqmc_sampler,
    indices: *const u64,
    count: usize,
    out: *mut T,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let sampler = &handle(sampler, "sampler")?.0;
        let (needed, indices) = (sampler.len_for(count)?, input(indices, count, "indices")?);
        check_apart(indices, "indices", out, needed, out_len)?;
        let out = output(out, out_len, needed, "out")?;
        sampler.write(sampler.gather(indices)?, out)
    })
}

/// Writes the points at positions `first` to `first + count - 1`. The range must not run past `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_fill(
    sampler: *const latqmc_sampler,
    first: u64,
    count: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    fill(sampler, first, count, out, out_len)
}

/// Like `latqmc_sampler_fill`, in `float`. Independent normals have a relative error below
/// `3 * FLT_EPSILON`, tails included. All else is computed in `double`, and rounded to within one ulp.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_fill_f32(
    sampler: *const latqmc_sampler,
    first: u64,
    count: usize,
    out: *mut f32,
    out_len: usize,
) -> latqmc_status {
    fill(sampler, first, count, out, out_len)
}

/// Writes the points at `count` positions, each below `n`, in any order and with repeats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_gather(
    sampler: *const latqmc_sampler,
    indices: *const u64,
    count: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    gather(sampler, indices, count, out, out_len)
}

/// Like `latqmc_sampler_gather`, in `float`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sampler_gather_f32(
    sampler: *const latqmc_sampler,
    indices: *const u64,
    count: usize,
    out: *mut f32,
    out_len: usize,
) -> latqmc_status {
    gather(sampler, indices, count, out, out_len)
}
