//! Index sets that are unions of cosets, chosen for their coherence.
//!
//! The exchange search raises the least of some sums. With the real and imaginary parts of the
//! column sums and their negatives as those sums, the least is minus the coherence.

use super::{Sphere, half_of, least_root};
use crate::arith::Progression;
use crate::construct::Search;
use crate::construct::exchange::{self, Level, sum_cosets};
use crate::error::{Result, ensure};
use crate::fft::root_of_unity;
use crate::lattice::{Lattice, MAX_SIZE, Shape};
use crate::memory;
use std::sync::OnceLock;

pub fn search(dim: usize, n: u64, options: Search) -> Result<Sphere> {
    let m = half_of(dim)?;
    Shape::new(dim, n)?.check_limits("the sphere search", 22, 34)?;
    ensure!(n > m as u64, InvalidArgument, "n = {n} must be above dim/2 = {m}");
    let root =
        least_root(Progression { step: 1, limit: MAX_SIZE }.member(n, format_args!("a prime"))?);
    let order = n as usize - 1;
    let phases = memory::collect(order, root.powers(0).map(|k| root_of_unity(k, n)))?;
    let re = memory::collect(order, phases.iter().map(|phase| phase.re))?;
    let im = memory::collect(order, phases.iter().map(|phase| phase.im))?;
    drop(phases);

    let level = |h: usize| {
        let (cosets, mut re) = (order / h, sum_cosets(&re, h)?);
        // A subgroup that holds -1 has real sums. Otherwise negating k moves half way round the
        // cosets, where the real parts repeat and the imaginary parts are negated.
        let real = cosets == 1 || h.is_multiple_of(2);
        re.truncate(if real { cosets } else { cosets / 2 });
        let negated = memory::collect(re.len(), re.iter().map(|x| -x))?;
        if real {
            Level::new(cosets, m / h, [re, negated])
        } else {
            Level::new(cosets, m / h, [re, negated, sum_cosets(&im, h)?])
        }
    };
    // Real sums put all their variance into one part, so cosets of even size hardly ever win.
    let sizes = exchange::coset_sizes(order, m, |h| h % 2 == 1)?;
    let unions = exchange::search(order, sizes, level, options)?;
    let best = unions
        .iter()
        .reduce(|best, union| if union.rank > best.rank { union } else { best })
        .expect("h = 1 is always a level");
    let lattice = Lattice::new(Shape::new(m, n)?, best.members(root))?;
    Ok(Sphere { lattice, root, is_subgroup: best.coset_size == m, plan: OnceLock::new() })
}
