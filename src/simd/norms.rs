//! Toroidal norms of lattice points, one point to a lane, in units of `1/n`.
//!
//! Each lane adds its coordinates in order, so a norm does not depend on the points beside it.

use super::math::{exp, ln_scaled};
use super::modulus::{Reduction, dispatch_reduction};
use super::{Doubles, Isa, MAX_LANES, Modulus, load, splat, store};
use fearless_simd::prelude::*;

/// Independent vectors in flight, to hide the latency of the running sums.
const CHAINS: usize = 4;
/// Coordinates between looks at the cutoff.
const STRETCH: usize = 8;

/// What to compute from the centred residues `r` of a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Power {
    /// `sum |r|`
    One,
    /// `sum r^2`
    Two,
    /// `max |r|`
    Infinite,
    /// `(sum |r|^p)^(1/p)`
    Other(f64),
}

/// Replaces each index in `values` by the [`Power`] of that point. A result above `cutoff` may be
/// cut short: it is then above `cutoff` still, but less than the full value.
pub fn norms(modulus: &Modulus, z: &[f64], power: Power, cutoff: f64, values: &mut [f64]) {
    dispatch_reduction!(modulus, modulus.get() - 1, s, R => {
        by_groups::<_, R>(s, modulus, z, power, cutoff, values)
    })
}

#[inline(always)]
fn by_groups<S: Isa, R: Reduction>(
    s: S,
    m: &Modulus,
    z: &[f64],
    power: Power,
    cutoff: f64,
    values: &mut [f64],
) {
    let width = CHAINS * S::LANES;
    for cells in values.chunks_mut(width) {
        let mut padded = [cells[0]; CHAINS * MAX_LANES];
        let lanes = if cells.len() == width {
            &mut *cells
        } else {
            padded[..cells.len()].copy_from_slice(cells);
            &mut padded[..width]
        };
        let mut indices = [splat(s, 0.0); CHAINS];
        for (chain, index) in indices.iter_mut().enumerate() {
            *index = load(s, lanes, chain * S::LANES);
        }
        let totals = Group { s, m: *m, z, indices }.measure::<R>(power, cutoff);
        for (chain, &total) in totals.iter().enumerate() {
            store::<S>(total, lanes, chain * S::LANES);
        }
        if cells.len() < width {
            cells.copy_from_slice(&padded[..cells.len()]);
        }
    }
}

struct Group<'a, S: Isa> {
    s: S,
    m: Modulus,
    z: &'a [f64],
    indices: [Doubles<S>; CHAINS],
}

impl<S: Isa> Group<'_, S> {
    #[inline(always)]
    fn measure<R: Reduction>(&self, power: Power, cutoff: f64) -> [Doubles<S>; CHAINS] {
        match power {
            Power::One => self.fold::<R>(
                cutoff,
                #[inline(always)]
                |_, sum, r| sum + r.abs(),
            ),
            Power::Two => self.fold::<R>(
                cutoff,
                #[inline(always)]
                |_, sum, r| r.mul_add(r, sum),
            ),
            Power::Infinite | Power::Other(_) => {
                let largest = self.fold::<R>(
                    cutoff,
                    #[inline(always)]
                    |_, most, r| most.max(r.abs()),
                );
                match power {
                    Power::Other(p) if !all_above::<S>(&largest, cutoff) => {
                        self.general::<R>(p, largest)
                    }
                    _ => largest,
                }
            }
        }
    }

    /// Divides by the largest residue first, so that no power overflows or vanishes.
    #[inline(always)]
    fn general<R: Reduction>(
        &self,
        p: f64,
        mut largest: [Doubles<S>; CHAINS],
    ) -> [Doubles<S>; CHAINS] {
        let s = self.s;
        let sums = self.fold::<R>(
            f64::INFINITY,
            #[inline(always)]
            |chain, sum, r| {
                let ratio = (r.abs() / largest[chain].max(1.0)).max(f64::MIN_POSITIVE);
                sum + exp(s, ln_scaled(s, ratio, 0) * p)
            },
        );
        for (norm, sum) in largest.iter_mut().zip(sums) {
            *norm *= exp(s, ln_scaled(s, sum, 0) / p);
        }
        largest
    }

    #[inline(always)]
    fn fold<R: Reduction>(
        &self,
        cutoff: f64,
        add: impl Fn(usize, Doubles<S>, Doubles<S>) -> Doubles<S>,
    ) -> [Doubles<S>; CHAINS] {
        let mut totals = [splat(self.s, 0.0); CHAINS];
        for stretch in self.z.chunks(STRETCH) {
            for &component in stretch {
                let component = splat(self.s, component);
                for (chain, total) in totals.iter_mut().enumerate() {
                    *total = add(
                        chain,
                        *total,
                        R::centred(self.s, &self.m, self.indices[chain], component),
                    );
                }
            }
            if all_above::<S>(&totals, cutoff) {
                break;
            }
        }
        totals
    }
}

#[inline(always)]
fn all_above<S: Isa>([a, b, c, d]: &[Doubles<S>; CHAINS], cutoff: f64) -> bool {
    a.min(*b).min(c.min(*d)).simd_gt(cutoff).all_true()
}
