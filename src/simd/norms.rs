//! Folds over the coordinates of lattice points, one point to a lane: toroidal norms, in units of
//! `1/n`, and the products of the worst-case error.
//!
//! Each lane takes its coordinates in order, so a result does not depend on the points beside it.

use super::math::{exp, ln_scaled};
use super::modulus::{Reduction, dispatch_reduction};
use super::{Doubles, Isa, MAX_LANES, Modulus, load, splat, store};
use fearless_simd::prelude::*;
use std::marker::PhantomData;

/// Independent vectors in flight, to hide the latency of the running sums.
const CHAINS: usize = 4;
/// Coordinates between looks at the cutoff.
const STRETCH: usize = 8;

type Chains<S> = [Doubles<S>; CHAINS];

/// What to compute from the sides `r` of a toroidal difference.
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

/// Replaces each index in `values` by the [`Power`] of that point's difference from `probe`, which
/// is in units of `1/n`, or empty for the origin. A result above `cutoff` may be cut short: it is
/// then above `cutoff` still, but less than the full value.
pub fn norms(m: &Modulus, z: &[f64], probe: &[f64], power: Power, cutoff: f64, values: &mut [f64]) {
    dispatch_reduction!(m, m.get() - 1, s, R => if probe.is_empty() {
        by_groups(s, values, #[inline(always)] |indices| Group::<_, R, false>::new(s, m, z, probe, indices).measure(power, cutoff))
    } else {
        by_groups(s, values, #[inline(always)] |indices| Group::<_, R, true>::new(s, m, z, probe, indices).measure(power, cutoff))
    })
}

/// Replaces each index in `values` by `prod_j (1 + weights[j] * 6 B2(x_j)) - 1` for that point.
pub fn kernel_products(m: &Modulus, z: &[f64], weights: &[f64], values: &mut [f64]) {
    let (n, scale) = (m.size, 6.0 / (m.size * m.size));
    dispatch_reduction!(m, m.get() - 1, s, R => by_groups(s, values, #[inline(always)] |indices| {
        Group::<_, R, false>::new(s, m, z, &[], indices).fold(f64::INFINITY, #[inline(always)] |j, _, excess, r| {
            let term = (r.abs() * (r.abs() - n)).mul_add(scale, 1.0) * weights[j];
            term.mul_add(excess, excess + term)
        })
    }))
}

#[inline(always)]
fn by_groups<S: Isa>(s: S, values: &mut [f64], evaluate: impl Fn(Chains<S>) -> Chains<S>) {
    let width = CHAINS * S::LANES;
    for cells in values.chunks_mut(width) {
        let mut padded;
        let lanes = if cells.len() == width {
            &mut *cells
        } else {
            padded = [cells[0]; CHAINS * MAX_LANES];
            padded[..cells.len()].copy_from_slice(cells);
            &mut padded[..width]
        };
        let mut indices = [splat(s, 0.0); CHAINS];
        for (chain, index) in indices.iter_mut().enumerate() {
            *index = load(s, lanes, chain * S::LANES);
        }
        let totals = evaluate(indices);
        if cells.len() == width {
            for (chain, &total) in totals.iter().enumerate() {
                store::<S>(total, cells, chain * S::LANES);
            }
        } else {
            for (cells, total) in cells.chunks_mut(S::LANES).zip(&totals) {
                cells.copy_from_slice(&total.as_slice()[..cells.len()]);
            }
        }
    }
}

struct Group<'a, S: Isa, R, const PROBED: bool> {
    s: S,
    m: Modulus,
    z: &'a [f64],
    probe: &'a [f64],
    indices: Chains<S>,
    reduction: PhantomData<R>,
}

impl<'a, S: Isa, R: Reduction, const PROBED: bool> Group<'a, S, R, PROBED> {
    #[inline(always)]
    fn new(s: S, m: &Modulus, z: &'a [f64], probe: &'a [f64], indices: Chains<S>) -> Self {
        Self { s, m: *m, z, probe, indices, reduction: PhantomData }
    }

    #[inline(always)]
    fn measure(&self, power: Power, cutoff: f64) -> Chains<S> {
        match power {
            Power::One => self.fold(
                cutoff,
                #[inline(always)]
                |_, _, sum, r| sum + r.abs(),
            ),
            Power::Two => self.fold(
                cutoff,
                #[inline(always)]
                |_, _, sum, r| r.mul_add(r, sum),
            ),
            Power::Infinite | Power::Other(_) => {
                let largest = self.fold(
                    cutoff,
                    #[inline(always)]
                    |_, _, most, r| most.max(r.abs()),
                );
                match power {
                    Power::Other(p) if !all_above::<S>(&largest, cutoff) => {
                        self.general(p, largest)
                    }
                    _ => largest,
                }
            }
        }
    }

    /// Divides by the largest side first, so that no power overflows or vanishes.
    #[inline(always)]
    fn general(&self, p: f64, mut largest: Chains<S>) -> Chains<S> {
        // Past this, the largest side is the norm to the last bit.
        let (s, p) = (self.s, p.min(1e18));
        let sums = self.fold(
            f64::INFINITY,
            #[inline(always)]
            |_, chain, sum, r| {
                let ratio =
                    (r.abs() / largest[chain].max(f64::MIN_POSITIVE)).max(f64::MIN_POSITIVE);
                sum + exp(s, ln_scaled(s, ratio, 0) * p)
            },
        );
        for (norm, sum) in largest.iter_mut().zip(sums) {
            *norm *= exp(s, ln_scaled(s, sum, 0) / p);
        }
        largest
    }

    /// A side of the toroidal difference, up to its sign.
    #[inline(always)]
    fn side(&self, j: usize, chain: usize, component: Doubles<S>) -> Doubles<S> {
        if !PROBED {
            return R::centred(self.s, &self.m, self.indices[chain], component);
        }
        let gap =
            (R::residue(self.s, &self.m, self.indices[chain], component) - self.probe[j]).abs();
        gap.min(splat(self.s, self.m.size) - gap)
    }

    /// Calls `add(coordinate, chain, total, side)` until every total is above `cutoff`.
    #[inline(always)]
    fn fold(
        &self,
        cutoff: f64,
        add: impl Fn(usize, usize, Doubles<S>, Doubles<S>) -> Doubles<S>,
    ) -> Chains<S> {
        let (mut totals, mut j) = ([splat(self.s, 0.0); CHAINS], 0);
        for stretch in self.z.chunks(STRETCH) {
            for &component in stretch {
                for (chain, total) in totals.iter_mut().enumerate() {
                    *total = add(j, chain, *total, self.side(j, chain, splat(self.s, component)));
                }
                j += 1;
            }
            if all_above::<S>(&totals, cutoff) {
                break;
            }
        }
        totals
    }
}

#[inline(always)]
fn all_above<S: Isa>([a, b, c, d]: &Chains<S>, cutoff: f64) -> bool {
    a.min(*b).min(c.min(*d)).simd_gt(cutoff).all_true()
}
