//! Lattices that need no search.

use crate::arith::{Multiplier, Prime, Progression, pow_mod, totient};
use crate::error::Result;
use crate::lattice::{Cosets, Lattice, MAX_SIZE, Shape, check_dim};
use std::f64::consts::TAU;

/// The primes with a subgroup of order `2 * dim`.
fn subgroup_sizes(dim: usize) -> Progression {
    Progression { step: 2 * dim as u64, limit: MAX_SIZE }
}

pub fn next_prime(at_least: u64) -> Result<u64> {
    Ok(Progression { step: 1, limit: MAX_SIZE }.at_or_above(at_least)?.get())
}

pub fn subgroup_size(dim: usize, at_least: u64) -> Result<u64> {
    check_dim(dim)?;
    Ok(subgroup_sizes(dim).at_or_above(at_least)?.get())
}

/// `z_j = multiplier^j`.
pub fn korobov(shape: Shape, multiplier: u64) -> Result<Lattice> {
    Lattice::new(shape, Multiplier::new(multiplier, shape.n()).powers(0))
}

/// The first `dim` powers of a root of unity of order `2 * half_order`.
fn roots_of_unity(dim: usize, prime: Prime, half_order: usize) -> Result<Lattice> {
    let (n, primitive_root, order) = (prime.get(), prime.primitive_root(), 2 * half_order as u64);
    let lattice = korobov(Shape::new(dim, n)?, pow_mod(primitive_root, (n - 1) / order, n))?;
    let cosets = Cosets { primitive_root, half_order: half_order as u64 };
    Ok(if half_order == dim { lattice.with_cosets(cosets) } else { lattice })
}

/// The lattice of Lyu, Yuan and Tsang: with their negatives, the components form the subgroup of
/// order `2 * dim`.
pub fn subgroup(shape: Shape) -> Result<Lattice> {
    let dim = shape.dim();
    let wanted = format_args!("a prime with 2*dim = {} dividing n - 1", 2 * dim);
    roots_of_unity(dim, subgroup_sizes(dim).member(shape.n(), wanted)?, dim)
}

/// The leading coordinates of a subgroup lattice in more dimensions.
///
/// A root of unity of order `2D` satisfies its cyclotomic polynomial, of degree `phi(2D)`. If that
/// degree is below `dim`, the polynomial is a short dual vector for every `n`, and the integration
/// error stalls. So this takes the least `D >= dim` with `phi(2D) >= dim`.
pub fn subgroup_padded(dim: usize, at_least: u64) -> Result<Lattice> {
    check_dim(dim)?;
    let padded =
        (dim..).find(|&d| totient(2 * d as u64) >= dim as u64).expect("any prime above dim");
    roots_of_unity(dim, subgroup_sizes(padded).at_or_above(at_least)?, padded)
}

/// Hua and Wang's lattice from the cyclotomic field of the least prime `q >= 2 * dim + 1`.
pub fn hua(shape: Shape) -> Result<Lattice> {
    let (n, q) = (shape.n() as f64, next_prime(2 * shape.dim() as u64 + 1)? as f64);
    let component = |j: u32| {
        let unit = 2.0 * libm::cos(TAU * f64::from(j) / q);
        (n * (unit - unit.floor())).round() as u64
    };
    Lattice::new(shape, std::iter::once(1).chain((1..).map(component)))
}
