//! Lattices: their points and their measures of quality.

use super::boundary::{
    check_apart, compute, destroy, guard, handle, optional, output, per_coordinate, place, property,
};
use super::latqmc_status;
use crate::error::{Result, ensure};
use crate::lattice::{Lattice, Norm, Shape, Shift, Weights, distance_bounds};
use crate::memory::area;

/// A rank-1 lattice: `n` points in the unit cube, of which point `i` is `(i * z mod n) / n` for a
/// generating vector `z`. It never changes, and takes O(dim) memory.
pub struct latqmc_lattice(pub(super) Lattice);

#[inline(always)]
pub(super) unsafe fn lattice_at<'a>(lattice: *const latqmc_lattice) -> Result<&'a Lattice> {
    Ok(&handle(lattice, "lattice")?.0)
}

/// Releases a lattice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_free(lattice: *mut latqmc_lattice) {
    destroy(lattice);
}

/// The dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_dim(lattice: *const latqmc_lattice) -> usize {
    property(lattice, |lattice| lattice.0.dim())
}

/// The number of points, `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_size(lattice: *const latqmc_lattice) -> u64 {
    property(lattice, |lattice| lattice.0.size())
}

/// Writes the `dim` components of the generating vector, each below `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_vector(
    lattice: *const latqmc_lattice,
    out: *mut u64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let lattice = lattice_at(lattice)?;
        let out = output(out, out_len, lattice.dim(), "out")?;
        out.iter_mut().zip(lattice.generating_vector()).for_each(|(to, z)| *to = z);
        Ok(())
    })
}

/// Writes points `first` to `first + count - 1`: `count * dim` correctly rounded coordinates in
/// [0, 1), the same on every instruction set. The range must not run past `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_points(
    lattice: *const latqmc_lattice,
    first: u64,
    count: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let lattice = lattice_at(lattice)?;
        lattice.check_range(first, count)?;
        let out = output(out, out_len, area(count, lattice.dim())?, "out")?;
        lattice.fill_points(Shift::NONE, first, out);
        Ok(())
    })
}

/// Like `latqmc_lattice_points`, with each coordinate `x` replaced by `y - floor(y)` for
/// `y = x + shift[j]`. The shift has exactly `dim` values, each in [0, 1).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_shifted_points(
    lattice: *const latqmc_lattice,
    shift: *const f64,
    shift_len: usize,
    first: u64,
    count: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let lattice = lattice_at(lattice)?;
        let shift = Shift::new(per_coordinate(shift, shift_len, lattice.dim(), "shift")?)?;
        lattice.check_range(first, count)?;
        let needed = area(count, lattice.dim())?;
        check_apart(shift.values(), "shift", out, needed, out_len)?;
        lattice.fill_points(shift, first, output(out, out_len, needed, "out")?);
        Ok(())
    })
}

/// Writes the toroidal distances from the origin of `count` points from `first` on. The toroidal
/// distance of `x` and `y` is the `p`-norm of `min(|x_j - y_j|, 1 - |x_j - y_j|)`, for any
/// `p >= 1` or `INFINITY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_distances(
    lattice: *const latqmc_lattice,
    p: f64,
    first: u64,
    count: usize,
    out: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        let (lattice, norm) = (lattice_at(lattice)?, Norm::new(p)?);
        lattice.check_range(first, count)?;
        lattice.fill_distances(norm, first, output(out, out_len, count, "out")?);
        Ok(())
    })
}

/// The toroidal distance between points `i` and `j`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_distance(
    lattice: *const latqmc_lattice,
    p: f64,
    i: u64,
    j: u64,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || lattice_at(lattice)?.distance(Norm::new(p)?, i, j))
}

/// The least toroidal distance between two points; 0 if two coincide. It takes O(n) time for a
/// subgroup lattice, and otherwise O(n * dim), or O(n log n) by FFT where `n` is prime and that is
/// faster. Limits: `n <= 2^36` and, except for subgroup lattices, `n * dim <= 2^40`; both are 16
/// times lower when `p` is not 1, 2 or `INFINITY`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_min_distance(
    lattice: *const latqmc_lattice,
    p: f64,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || lattice_at(lattice)?.min_distance(Norm::new(p)?))
}

/// Half the minimum distance: the largest radius at which balls around the points do not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_packing_radius(
    lattice: *const latqmc_lattice,
    p: f64,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || Ok(lattice_at(lattice)?.min_distance(Norm::new(p)?)? / 2.0))
}

/// Writes the distinct distances in increasing order, and their number to `*count`. A distance's
/// multiplicity is how many points lie that far from any one point, so the multiplicities sum to
/// `n - 1` and `n * multiplicity / 2` pairs have that distance. Distances that differ only by
/// rounding count as one. With `len == 0` and NULL buffers, only `*count` is written.
///
/// There are at most `(n - 1) / (2 * dim)` for a subgroup lattice and `n / 2` for any other. That
/// bound must not pass 2^27, and the limits of `latqmc_lattice_min_distance` apply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_distinct_distances(
    lattice: *const latqmc_lattice,
    p: f64,
    distances: *mut f64,
    multiplicities: *mut u64,
    len: usize,
    count: *mut usize,
) -> latqmc_status {
    compute(count, "count", || {
        let found = lattice_at(lattice)?.distinct_distances(Norm::new(p)?)?;
        if len > 0 || !distances.is_null() || !multiplicities.is_null() {
            let distances = output(distances, len, found.len(), "distances")?;
            let multiplicities = output(multiplicities, len, found.len(), "multiplicities")?;
            for (k, &pair) in found.iter().enumerate() {
                (distances[k], multiplicities[k]) = pair;
            }
        }
        Ok(found.len())
    })
}

/// Bounds on the minimum distance of lattices with a prime `n >= 2 * dim + 1`, for `p` = 1 or 2.
/// The upper bound holds for every generating vector. The lower bound holds when no component is 0
/// and no two are equal or sum to `n`, as in every subgroup lattice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_distance_bounds(
    dim: usize,
    n: u64,
    p: f64,
    lower: *mut f64,
    upper: *mut f64,
) -> latqmc_status {
    compute(lower, "lower", || {
        let upper = place(upper, "upper")?;
        let bounds = distance_bounds(Shape::new(dim, n)?, Norm::new(p)?)?;
        *upper = bounds.1;
        Ok(bounds.0)
    })
}

/// A lower bound on the covering radius, the farthest that any place in the cube lies from the
/// lattice: the farthest that any of `probes` random places does. More probes can only raise it,
/// and in many dimensions it stays well below the true radius. Limits: `probes <= 2^26`, and those
/// of `latqmc_lattice_min_distance` with `probes * n * dim` for `n * dim`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_covering_radius(
    lattice: *const latqmc_lattice,
    p: f64,
    probes: u64,
    seed: u64,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || lattice_at(lattice)?.covering_radius(Norm::new(p)?, probes, seed))
}

/// The squared worst-case error `-1 + (1/n) sum_i prod_j (1 + weights[j] * 2 pi^2 B2(x_ij))`, with
/// `B2(x) = x^2 - x + 1/6`. It is never negative; values near 1e-16 are rounding. `weights` has at
/// least `dim` values, as for `latqmc_lattice_cbc`, or is NULL. Limits: `n <= 2^36` and
/// `n * dim <= 2^40`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_squared_error(
    lattice: *const latqmc_lattice,
    weights: *const f64,
    weights_len: usize,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || {
        let lattice = lattice_at(lattice)?;
        let dim = lattice.dim();
        ensure!(
            weights.is_null() || weights_len >= dim,
            InvalidArgument,
            "weights has {weights_len} values, but the dimension is {dim}"
        );
        lattice.squared_error(Weights::new(optional(weights, dim, "weights")?)?)
    })
}

/// The spectral test: the Euclidean length of the shortest integer vector `h`, other than 0, with
/// `h . z = 0 mod n`. That is the lowest frequency that the lattice integrates wrongly, and
/// `1 / length` is the widest gap between parallel planes that hold all points. `vector` gets the
/// `dim` entries of one such `h`, the first nonzero one positive, or is NULL with `vector_len == 0`.
/// The search is exact for every `n`. Limit: `dim <= 32`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_spectral(
    lattice: *const latqmc_lattice,
    length: *mut f64,
    vector: *mut i64,
    vector_len: usize,
) -> latqmc_status {
    compute(length, "length", || {
        let lattice = lattice_at(lattice)?;
        let (length, shortest) = lattice.spectral()?;
        if vector_len > 0 || !vector.is_null() {
            let vector = output(vector, vector_len, lattice.dim(), "vector")?;
            vector.iter_mut().zip(shortest).for_each(|(to, h)| *to = h);
        }
        Ok(length)
    })
}
