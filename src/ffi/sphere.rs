//! Points on the sphere.

use super::boundary::{compute, construct, destroy, guard, handle, output, property, rows_to_rows};
use super::search::with_search;
use super::{latqmc_search, latqmc_status};
use crate::memory::area;
use crate::sphere::{self, Sphere};

/// `2n` evenly spread unit vectors in `dim = 2m` dimensions, for a prime `n` and a set `L` of `m`
/// indices. With `F[r][k] = exp(2 pi i L_r k / n)` for `k = 1..n`, they are the columns of
/// `V = [[Re F, -Im F], [Im F, Re F]] / sqrt(m)`. They sum to 0, and `V V^T = (n / m) I`.
///
/// It takes O(dim) memory, and O(n) from its first product on.
pub struct latqmc_sphere(Sphere);

/// The least `n` at or above `at_least` that `latqmc_sphere_subgroup` takes in this dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_subgroup_size(
    dim: usize,
    at_least: u64,
    n: *mut u64,
) -> latqmc_status {
    compute(n, "n", || sphere::subgroup_size(dim, at_least))
}

/// The sphere whose index set is the subgroup of order `dim / 2`. `dim` is even, and `n` is a prime
/// with `dim / 2` dividing `n - 1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_subgroup(
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_sphere,
) -> latqmc_status {
    construct(out, || Sphere::subgroup(dim, n).map(latqmc_sphere))
}

/// A sphere of low coherence, found among unions of cosets, for any even `dim` and any prime
/// `n > dim / 2`. It is never worse than the subgroup, where that exists. Limits: `n <= 2^22` and
/// `n * dim <= 2^34`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_search(
    dim: usize,
    n: u64,
    search: *const latqmc_search,
    out: *mut *mut latqmc_sphere,
) -> latqmc_status {
    construct(out, || {
        with_search(search, |search| sphere::search(dim, n, search)).map(latqmc_sphere)
    })
}

/// Releases a sphere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_free(sphere: *mut latqmc_sphere) {
    destroy(sphere);
}

/// The dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_dim(sphere: *const latqmc_sphere) -> usize {
    property(sphere, |sphere| sphere.0.dim())
}

/// The number of points, `2n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_size(sphere: *const latqmc_sphere) -> u64 {
    property(sphere, |sphere| 2 * sphere.0.size())
}

/// Writes the `dim / 2` indices of `L`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_index_set(
    sphere: *const latqmc_sphere,
    out: *mut u64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let sphere = &handle(sphere, "sphere")?.0;
        output(out, out_len, sphere.dim() / 2, "out")?
            .iter_mut()
            .zip(sphere.index_set())
            .for_each(|(to, index)| *to = index);
        Ok(())
    })
}

/// Writes points `first` to `first + count - 1`, as rows. The range must not run past `2n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_points(
    sphere: *const latqmc_sphere,
    first: u64,
    count: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let sphere = &handle(sphere, "sphere")?.0;
        sphere.check_range(first, count)?;
        sphere.fill_points(first, output(out, out_len, area(count, sphere.dim())?, "out")?)
    })
}

/// The largest inner product of two different points, in absolute value. It takes O(n) time for a
/// subgroup and O(n log n) otherwise. Limit: `n <= 2^30`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_coherence(
    sphere: *const latqmc_sphere,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || handle(sphere, "sphere")?.0.coherence())
}

/// `sqrt(n) / m`. It bounds the coherence whenever `m` divides `n - 1`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_coherence_bound(
    sphere: *const latqmc_sphere,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || Ok(handle(sphere, "sphere")?.0.coherence_bound()))
}

/// `V^T x` for each of the `rows` rows of `x`: from `dim` finite values to their inner products with
/// all `2n` points. A row takes O(n log n) time. Limit: `n <= 2^26`. An entry above 1e280 in size
/// could overflow, and like NaN gives `LATQMC_NOT_FINITE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_project(
    sphere: *const latqmc_sphere,
    x: *const f64,
    rows: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let sphere = &handle(sphere, "sphere")?.0;
        let (x, out) =
            rows_to_rows(rows, ("x", x, sphere.dim()), (out, out_len, sphere.point_count()?))?;
        sphere.project(x, out)
    })
}

/// `V y` for each of the `rows` rows of `y`: from `2n` finite weights to the weighted sum of the
/// points. Its time and limits are those of `latqmc_sphere_project`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_sphere_combine(
    sphere: *const latqmc_sphere,
    y: *const f64,
    rows: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let sphere = &handle(sphere, "sphere")?.0;
        let (y, out) =
            rows_to_rows(rows, ("y", y, sphere.point_count()?), (out, out_len, sphere.dim()))?;
        sphere.combine(y, out)
    })
}
