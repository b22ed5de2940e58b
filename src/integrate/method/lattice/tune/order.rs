//! A lattice's first components are its best, so the axes that matter most should get them.

use crate::error::Result;
use crate::memory;
use crate::random::Random;

/// An order is changed only if it brings the axes' mean place, weighted by effect, this much forward.
const LEAST_ADVANCE: f64 = 2.0;
/// The places that even a round's small lattice keeps clear of each other's aliases.
const MAJOR: usize = 16;

/// The numbers below `len`, by falling `key`.
pub fn ranked(len: usize, key: impl Fn(usize) -> f64) -> Result<Vec<usize>> {
    let mut order = memory::collect(len, 0..)?;
    order.sort_unstable_by(|&a, &b| key(b).total_cmp(&key(a)).then(a.cmp(&b)));
    Ok(order)
}

/// Ranks the axes from the values of stars: the mean square of the change along an axis is twice its
/// total effect (Jansen, 1999). `order` stays if the axes' own is nearly as good, or a value is not finite.
pub fn sort_by_total_effect(order: &mut Vec<usize>, dim: usize, values: &[f64]) -> Result<()> {
    let top = values.iter().fold(f64::MIN_POSITIVE, |top, value| value.abs().max(top));
    let mut effects = memory::filled(dim, 0.0)?;
    for star in values.chunks(dim + 1) {
        for (effect, value) in effects.iter_mut().zip(&star[1..]) {
            let change = value / top - star[0] / top;
            *effect += change * change;
        }
    }
    let ranks = ranked(dim, |axis| effects[axis])?;
    let cost = |(place, axis): (usize, usize)| (place + 1) as f64 * effects[axis];
    let own: f64 = (0..dim).enumerate().map(cost).sum();
    let sorted: f64 = ranks.iter().copied().enumerate().map(cost).sum();
    if own > LEAST_ADVANCE * sorted {
        *order = ranks;
    }
    Ok(())
}

/// Moves the minor axes at random, so that rounds do not learn the same alias over and over.
pub fn shuffle_minor(order: &mut Vec<usize>, dim: usize, mut random: Random) -> Result<()> {
    if order.is_empty() {
        *order = memory::collect(dim, 0..)?;
    }
    for place in MAJOR + 1..dim {
        order.swap(place, MAJOR + random.below(place + 1 - MAJOR));
    }
    Ok(())
}

#[cfg(test)]
#[path = "../../../../../tests/unit/order.rs"]
mod tests;
