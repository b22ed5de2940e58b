//! Generating vectors that are unions of cosets, chosen for their minimum distance.
//!
//! For each `h` that divides both `dim` and `M = (n - 1) / 2`, take `dim / h` cosets of the subgroup
//! of order `2h`. Only `M / h` norms then differ. `h = dim` is the subgroup lattice, and `h = 1`
//! allows any vector.

use super::Search;
use super::exchange::{self, Level};
use super::korobov_search::best_of_first;
use crate::arith::{Multiplier, folded_powers};
use crate::error::Result;
use crate::lattice::{Cosets, Lattice, Norm, Shape};
use crate::memory;

/// The share of the progress reports that the exchanges get. The Korobov search has the rest.
const EXCHANGE_SHARE: f64 = 0.95;

/// What each residue adds to the `p`-th power of a norm.
fn weights(shape: Shape, norm: Norm, root: u64) -> Result<Vec<f64>> {
    let (n, dim) = (shape.n() as f64, shape.dim() as f64);
    // Sums cannot express a maximum, so a large p stands in for infinity.
    let norm = Norm::new(norm.p().min(4.0 + dim))?;
    // By the pigeonhole principle some point is this near, so longer sides need not be told apart.
    let radius = n * (libm::pow(dim, 1.0 / norm.p()) * libm::pow(n, -1.0 / dim)).min(0.5);
    let residues = folded_powers(root, shape.n(), shape.n() as usize / 2)?;
    memory::collect(
        residues.len(),
        residues.iter().map(|&r| norm.raise((f64::from(r) / radius).min(1.0))),
    )
}

/// How many Korobov lattices to try as well: all where that is quick. They are hard to beat when
/// `n` is so large that the exchanges get few steps.
fn korobov_candidates(shape: Shape, effort: u32) -> usize {
    let (n, dim) = (shape.n(), shape.dim() as u64);
    if n <= 1 << 17 && n * dim <= 1 << 27 {
        return usize::MAX;
    }
    let each = (n / 32).max(4 * dim);
    usize::try_from((u64::from(effort) << 21).div_ceil(each)).unwrap_or(usize::MAX)
}

pub fn coset_search(shape: Shape, norm: Norm, search: Search) -> Result<Lattice> {
    shape.check_limits("the coset search", 24, 34)?;
    let (n, dim) = (shape.n(), shape.dim());
    let primitive_root = shape.prime_with_distinct_components()?.primitive_root();
    let weights = weights(shape, norm, primitive_root)?;
    let sizes = exchange::coset_sizes(weights.len(), dim, |_| true)?;
    let level = |h| Level::new(weights.len() / h, dim / h, [exchange::sum_cosets(&weights, h)?]);
    let stage = Search { progress: search.progress.stage(0.0, EXCHANGE_SHARE), ..search };
    let mut best = None::<(f64, Lattice)>;
    let mut consider = |lattice: Lattice| -> Result<()> {
        let distance = lattice.min_distance(norm)?;
        if best.as_ref().is_none_or(|(record, _)| distance > *record) {
            best = Some((distance, lattice));
        }
        Ok(())
    };
    // The levels' winners are compared exactly, because the weights may only approximate the norm.
    for union in exchange::search(weights.len(), sizes, level, stage)? {
        let powers = union.members(Multiplier::new(primitive_root, n));
        let cosets = Cosets { primitive_root, half_order: union.coset_size as u64 };
        consider(Lattice::new(shape, powers)?.with_cosets(cosets))?;
    }
    let progress = search.progress.stage(EXCHANGE_SHARE, 1.0);
    consider(best_of_first(shape, norm, korobov_candidates(shape, search.effort), progress)?)?;
    Ok(best.expect("h = 1 is always a level").1)
}
