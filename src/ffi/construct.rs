//! Lattices in closed form, and the sizes that they need.

use super::boundary::{compute, construct, input};
use super::{latqmc_lattice, latqmc_status};
use crate::construct::{
    builtin, hua, korobov, next_prime, subgroup, subgroup_padded, subgroup_size, tailored,
};
use crate::error::Result;
use crate::lattice::{Lattice, Shape};

/// The body of a lattice constructor.
pub(super) unsafe fn new_lattice(
    out: *mut *mut latqmc_lattice,
    body: impl FnOnce() -> Result<Lattice>,
) -> latqmc_status {
    construct(out, || body().map(latqmc_lattice))
}

/// The least prime at or above `at_least`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_next_prime(at_least: u64, n: *mut u64) -> latqmc_status {
    compute(n, "n", || next_prime(at_least))
}

/// The least size at or above `at_least` that `latqmc_lattice_subgroup` takes in this dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_subgroup_size(
    dim: usize,
    at_least: u64,
    n: *mut u64,
) -> latqmc_status {
    compute(n, "n", || subgroup_size(dim, at_least))
}

/// The subgroup lattice of Lyu, Yuan and Tsang: `z_j = g^(j * (n - 1) / (2 * dim))`, with `g` the
/// least primitive root. `n` must be a prime with `2 * dim` dividing `n - 1`.
///
/// Unless `dim` is a power of two, its integration error stops falling as `n` grows. To integrate,
/// prefer `latqmc_lattice_cbc` or `latqmc_lattice_subgroup_padded`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_subgroup(
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || subgroup(Shape::new(dim, n)?))
}

/// A subgroup lattice without the error floor: the first `dim` coordinates of the one in the least
/// dimension `D >= dim` with `totient(2 * D) >= dim`. Its size is the least valid one at or above
/// `at_least`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_subgroup_padded(
    dim: usize,
    at_least: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || subgroup_padded(dim, at_least))
}

/// The lattice of any `n` with the `dim` components in `z`, which are copied and reduced modulo
/// `n`. Components may repeat or be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_from_vector(
    dim: usize,
    n: u64,
    z: *const u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || Lattice::new(Shape::new(dim, n)?, input(z, dim, "z")?.iter().copied()))
}

/// The Korobov lattice `z_j = multiplier^j mod n`, for any `n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_korobov(
    dim: usize,
    n: u64,
    multiplier: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || korobov(Shape::new(dim, n)?, multiplier))
}

/// Hua's lattice, for any `n`: `z_0 = 1` and `z_j = round(n * frac(2 * cos(2 * pi * j / q)))`, with
/// `q` the least prime above `2 * dim`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_hua(
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || hua(Shape::new(dim, n)?))
}

/// The built-in base-2 lattice, in any dimension and for any power of two
/// `n`. Each size contains the smaller ones. It is constructed for up to 4096 dimensions and 2^22
/// points; further components and binary digits are fixed pseudo-random ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_builtin(
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || builtin::lattice(Shape::new(dim, n)?))
}

/// A base-2 lattice that is made for its dimension, for any power of two `n`. Each size contains the
/// smaller ones, and the first coordinates are the best. For 2 to 16 dimensions and up to 2^22
/// points it is searched to have no short dual vector (see `latqmc_lattice_spectral`); further
/// binary digits are fixed pseudo-random ones. In more dimensions it is the built-in lattice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_tailored(
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || tailored::lattice(Shape::new(dim, n)?))
}
