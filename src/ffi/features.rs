//! Kernel features, and the exact kernels.

use super::boundary::{
    check_apart, construct, destroy, guard, handle, input, property, rows_to_rows,
};
use super::lattice::lattice_at;
use super::{latqmc_lattice, latqmc_status};
use crate::error::{Result, error};
use crate::features::{Bandwidth, Features, Kernel, kernel_matrix};
use crate::lattice::check_dim;
use crate::memory::area;
use crate::sampler::Real;

/// Kernel: `exp(-|x - y|^2 / (2 * bandwidth^2))`.
pub const LATQMC_GAUSSIAN: i32 = 0;
/// Kernel: `1 - t / pi`, with `t` the angle between `x` and `y`; 0 if either is 0.
pub const LATQMC_ARCCOS0: i32 = 1;
/// Kernel: `|x| |y| (sin t + (pi - t) cos t) / pi`.
pub const LATQMC_ARCCOS1: i32 = 2;

/// A map from rows of `dim` values to features whose inner products approximate a kernel. It never
/// changes. Only the Gaussian kernel uses the bandwidth, but it must always be positive and finite.
pub struct latqmc_features(Features);

fn kernel_of(kernel: i32) -> Result<Kernel> {
    match kernel {
        LATQMC_GAUSSIAN => Ok(Kernel::Gaussian),
        LATQMC_ARCCOS0 => Ok(Kernel::ArcCos0),
        LATQMC_ARCCOS1 => Ok(Kernel::ArcCos1),
        _ => Err(error!(
            InvalidArgument,
            "kernel = {kernel} is not LATQMC_GAUSSIAN, LATQMC_ARCCOS0 or LATQMC_ARCCOS1"
        )),
    }
}

/// The most accurate features that the library has, in any dimension. There are at most
/// `max_features`, which is from 1 to 2^24; `latqmc_features_len` says how many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_new(
    kernel: i32,
    dim: usize,
    max_features: usize,
    bandwidth: f64,
    seed: u64,
    out: *mut *mut latqmc_features,
) -> latqmc_status {
    construct(out, || {
        Features::new(kernel_of(kernel)?, dim, max_features, Bandwidth::new(bandwidth)?, seed)
            .map(latqmc_features)
    })
}

/// The features of Lyu, Yuan and Tsang. The frequencies `w` are the normal quantiles of the lattice
/// under `latqmc_random_shift(seed, 0, ...)`. Gaussian features are the `n` cosines and then the `n`
/// sines of `w . x / bandwidth`, over `sqrt(n)`. Arc-cosine features are `sqrt(2 / n)` times
/// `w . x > 0` or `max(w . x, 0)`. Limits: `n <= 2^24` and `n * dim <= 2^30`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_from_lattice(
    kernel: i32,
    lattice: *const latqmc_lattice,
    bandwidth: f64,
    seed: u64,
    out: *mut *mut latqmc_features,
) -> latqmc_status {
    construct(out, || {
        Features::from_lattice(
            kernel_of(kernel)?,
            lattice_at(lattice)?,
            Bandwidth::new(bandwidth)?,
            seed,
        )
        .map(latqmc_features)
    })
}

/// Releases a feature map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_free(features: *mut latqmc_features) {
    destroy(features);
}

/// The number of values in a row of input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_dim(features: *const latqmc_features) -> usize {
    property(features, |features| features.0.dim())
}

/// The number of features in a row of output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_len(features: *const latqmc_features) -> usize {
    property(features, |features| features.0.len())
}

unsafe fn transform<T: Real>(
    features: *const latqmc_features,
    x: *const T,
    rows: usize,
    out: *mut T,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let features = &handle(features, "features")?.0;
        let (x, out) =
            rows_to_rows(rows, ("x", x, features.dim()), (out, out_len, features.len()))?;
        features.transform(x, out)
    })
}

/// Writes a row of features for each of the `rows` rows of `x`. An entry that is NaN, infinite or
/// large enough to overflow gives `LATQMC_NOT_FINITE`, and the message names its row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_transform(
    features: *const latqmc_features,
    x: *const f64,
    rows: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    transform(features, x, rows, out, out_len)
}

/// Like `latqmc_features_transform`, in `float`. It computes in `double` and rounds once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_features_transform_f32(
    features: *const latqmc_features,
    x: *const f32,
    rows: usize,
    out: *mut f32,
    out_len: usize,
) -> latqmc_status {
    transform(features, x, rows, out, out_len)
}

/// Writes the exact kernel of row `i` of `x` and row `k` of `y` to `out[i * y_rows + k]`. Rows have
/// `dim` values, and `y` may be `x`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_kernel_matrix(
    kernel: i32,
    dim: usize,
    bandwidth: f64,
    x: *const f64,
    x_rows: usize,
    y: *const f64,
    y_rows: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let (kernel, bandwidth) = (kernel_of(kernel)?, Bandwidth::new(bandwidth)?);
        check_dim(dim)?;
        let y = input(y, area(y_rows, dim)?, "y")?;
        check_apart(y, "y", out, area(x_rows, y_rows)?, out_len)?;
        let (x, out) = rows_to_rows(x_rows, ("x", x, dim), (out, out_len, y_rows))?;
        kernel_matrix(kernel, dim, bandwidth, [x, y], out)
    })
}
