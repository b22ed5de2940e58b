//! Ways to make one density from another.

use super::density::{Density, Knot, Map};
use crate::error::Result;
use crate::memory;
use std::f64::consts::PI;

/// The knots of a density, apart from those that follow a singularity.
const KNOTS: usize = 96;
const TAIL_KNOTS: usize = 64;
/// Places, dense near the ends, at which a factor is sampled before the knots are laid anew.
const SAMPLES: usize = 128;
/// No part of an axis is left with fewer points than this, relative to an even spread.
const FLOOR: f64 = 1e-3;
/// Each factor of e in the distance from a peak gets at least one point in this many.
const STEEPEST: f64 = 3000.0;

fn knot(x: f64, density: f64) -> Knot {
    Knot { x, density, mass: 0.0 }
}

fn by_halves(half: impl Fn(usize) -> Result<Vec<Knot>>) -> Result<Density> {
    Ok(Density::new([half(0)?, half(1)?]))
}

/// The same knots, with densities that depend on the old one and on the probability below.
pub fn remapped(old: &Density, density: impl Fn(f64, f64) -> f64) -> Result<Density> {
    let new = |side: usize, knot: &Knot| {
        let u = if side == 0 { knot.mass } else { 1.0 - knot.mass };
        let u = if knot.x == 0.5 { old.mass_of(0) } else { u };
        Knot { density: density(knot.density, u), ..*knot }
    };
    let half =
        |side| memory::collect(old.half(side).len(), old.half(side).iter().map(|k| new(side, k)));
    by_halves(half)
}

pub fn uniform() -> Result<Density> {
    let place = |k: usize| k as f64 / (KNOTS / 2) as f64;
    let knots = (0..).map(place).map(|t| knot(0.25 * t * (1.0 + t), 1.0));
    by_halves(|_| memory::collect(KNOTS / 2 + 1, knots.clone()))
}

/// Sorts a half's knots, and leaves one at each place.
fn sorted(mut knots: Vec<Knot>) -> Vec<Knot> {
    knots.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(b.density.total_cmp(&a.density)));
    knots.dedup_by_key(|knot| knot.x);
    knots
}

/// The density that has these values at these offsets, up to a factor, and is level beyond them.
pub fn through(values: Vec<(f64, f64)>) -> Result<Density> {
    let half = |upper: bool| {
        let own =
            values.iter().filter(|(offset, _)| (*offset < 0.0) == upper && offset.abs() > 0.0);
        let knots =
            own.map(|&(offset, density)| knot(offset.abs().min(0.5), density.clamp(0.0, 1e140)));
        memory::collect(values.len() + 2, knots.filter(|knot| !knot.density.is_nan())).map(sorted)
    };
    let mut halves = [half(false)?, half(true)?];
    let middle = match halves.each_ref().map(|half| half.last()) {
        [Some(a), Some(b)] if a.x + b.x < 1.0 => {
            (a.density * (0.5 - b.x) + b.density * (0.5 - a.x)) / (1.0 - a.x - b.x)
        }
        [Some(only), _] | [_, Some(only)] => only.density,
        _ => 1.0,
    };
    for half in &mut halves {
        half.retain(|knot| knot.x < 0.5);
        half.insert(0, knot(0.0, half.first().map_or(middle, |first| first.density)));
        half.push(knot(0.5, middle));
    }
    let bounded = |density: f64, _| if density > FLOOR { density.min(1e140) } else { FLOOR };
    remapped(&Density::new(halves), bounded)
}

/// Gives a share of an axis's points to another density.
pub fn blend(map: &mut Map, axis: usize, new: &Density, share: f64) -> Result<()> {
    /// Far below what a density may have.
    const MOST_KNOTS: usize = 1024;
    let even = uniform()?;
    let old = map.get(axis).unwrap_or(&even);
    let fewer = (old.half(0).len().max(old.half(1).len()) > MOST_KNOTS)
        .then(|| resampled(old))
        .transpose()?;
    map.set(axis, mixed(fewer.as_ref().unwrap_or(old), new, share)?)
}

pub fn mixed(old: &Density, new: &Density, share: f64) -> Result<Density> {
    by_halves(|side| {
        let density = |x| (1.0 - share) * old.within(side, x).0 + share * new.within(side, x).0;
        let places = old.half(side).iter().chain(new.half(side));
        let knots = places.map(|place| knot(place.x, density(place.x).max(FLOOR)));
        memory::collect(old.half(side).len() + new.half(side).len(), knots).map(sorted)
    })
}

/// For an integrand that has not been found. On each of the first axes, it spreads a share of the points
/// evenly over twelve decades next to each end. On an infinite axis, those are its scales.
pub fn wide(dim: usize) -> Result<Map> {
    const DOUBLINGS: i32 = 40;
    const MOST_AXES: usize = 64;
    // A point is far out on about two axes, and every axis keeps a fifth of its even spread.
    let share = 0.8f64.min(2.0 / dim as f64);
    let density = |x: f64| 1.0 - share + share / (2.0 * f64::from(DOUBLINGS) * 0.75 * x);
    let places = (0..=DOUBLINGS).map(|k| libm::ldexp(0.5, k - DOUBLINGS));
    let first = knot(0.0, density(libm::ldexp(0.5, -DOUBLINGS)));
    let knots = std::iter::once(first).chain(places.map(|x| knot(x, density(x))));
    let mut map = Map::default();
    for axis in 0..dim.min(MOST_AXES) {
        map.set(axis, by_halves(|_| memory::collect(DOUBLINGS as usize + 2, knots.clone()))?)?;
    }
    Ok(map)
}

/// Multiplies a density by a function of the probability below, and moves the knots to suit.
pub fn multiplied(old: &Density, factor: impl Fn(f64) -> f64) -> Result<Density> {
    let density = |density: f64, u: f64| (density * factor(u)).max(FLOOR);
    let refined = by_halves(|side| {
        let masses = (1..SAMPLES).map(|k| 0.5 - 0.5 * libm::cos(PI * k as f64 / SAMPLES as f64));
        let added = masses.take_while(|&mass| mass < old.mass_of(side));
        let added = added.map(|mass| old.at_mass(side, mass)).filter(|knot| knot.x < 0.5);
        let all = old.half(side).iter().copied().chain(added);
        let mut knots = memory::collect(old.half(side).len() + SAMPLES, all)?;
        knots.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.density.total_cmp(&b.density)));
        knots.dedup_by_key(|knot| knot.x);
        Ok(knots)
    })?;
    resampled(&with_skirts(&remapped(&refined, density)?)?)
}

/// Keeps the weight, which is the inverse of the density, from rising faster than [`STEEPEST`]. A
/// narrow peak's flanks would otherwise be cut off where the rounds last saw them.
fn with_skirts(old: &Density) -> Result<Density> {
    let mut halves = [memory::copy(old.half(0))?, memory::copy(old.half(1))?];
    for side in [0, 1] {
        let [lower, upper] = &mut halves;
        let (near, far) = if side == 0 { (lower, upper) } else { (upper, lower) };
        let mut last = near[0];
        for knot in near.iter_mut().chain(far.iter_mut().rev()) {
            let rise = 1.0 + STEEPEST * (knot.x - last.x).abs() * last.density;
            knot.density = knot.density.max(last.density / rise);
            last = *knot;
        }
    }
    Ok(Density::new(halves))
}

/// Lays [`KNOTS`] knots evenly in a blend of probability, length and the change in log density.
fn resampled(fine: &Density) -> Result<Density> {
    // Length counts least, since few points lie where it is all there is. A change in log density
    // counts up to a limit, lest a cliff take every knot, and less in the outer part of the probability.
    const LENGTH: f64 = 0.3;
    const CLIFF: f64 = 2.0;
    const OUTER: f64 = 1.0 / 30.0;
    let bend = |pair: &[Knot]| {
        let tail = pair[1].mass.min(1.0 - pair[0].mass).max(0.0);
        libm::log(pair[1].density / pair[0].density).abs().min(CLIFF)
            * (tail / OUTER).min(1.0).sqrt()
    };
    let bends = |side| memory::collect(fine.half(side).len(), fine.half(side).windows(2).map(bend));
    let mut lengths = [bends(0)?, bends(1)?];
    let scale = 1.0 / lengths.iter().flatten().sum::<f64>().max(1.0);
    for (side, lengths) in lengths.iter_mut().enumerate() {
        for (length, pair) in lengths.iter_mut().zip(fine.half(side).windows(2)) {
            *length =
                *length * scale + pair[1].mass - pair[0].mass + LENGTH * (pair[1].x - pair[0].x);
        }
    }
    let totals = lengths.each_ref().map(|lengths| lengths.iter().sum::<f64>());
    by_halves(|side| {
        let count = ((KNOTS as f64 * totals[side] / (totals[0] + totals[1])) as usize).max(2);
        let (half, step) = (fine.half(side), totals[side] / count as f64);
        let (mut knots, mut ahead) = (memory::collect(count + 1, [half[0]])?, step);
        for (&length, pair) in lengths[side].iter().zip(half.windows(2)) {
            while ahead < length && knots.len() < count {
                let blend = |a: f64, b: f64| a + (b - a) * (ahead / length);
                let x = blend(pair[0].x, pair[1].x).min(0.5f64.next_down());
                knots.push(knot(x, blend(pair[0].density, pair[1].density)));
                ahead += step;
            }
            ahead -= length;
        }
        knots.push(half[half.len() - 1]);
        knots.dedup_by_key(|knot| knot.x);
        Ok(knots)
    })
}

/// Where the density rises to an end as a power, carries that on below what the rounds could resolve.
/// The power is made a little too strong, so that the weighted integrand falls to 0 there.
pub fn with_tails(old: &Density) -> Result<Density> {
    // A weaker power is a smooth density's slope, and a stronger one would soon not be integrable.
    const POWERS: [f64; 2] = [0.06, 0.9];
    // A singularity keeps at least this share of its power towards the end, where a slope loses it.
    const STEADY: f64 = 0.6;
    // The share of the way to 1 by which the power is raised.
    const EXCESS: f64 = 0.15;
    // Steps in log distance grow from the first to the second, until e^-DEPTH of the tail is left.
    const STEPS: [f64; 2] = [0.15, 1.4];
    const DEPTH: f64 = 18.0;
    by_halves(|side| {
        let [start, inner, outer] = [128.0, 32.0, 8.0].map(|parts| old.at_mass(side, 1.0 / parts));
        let power = |a: Knot, b: Knot| libm::log(a.density / b.density) / libm::log(b.x / a.x);
        let (near, far) = (power(start, inner), power(inner, outer));
        let singular = near > POWERS[0] && near < 1.0 && far > 0.0 && near > STEADY * far;
        if !singular || start.density <= 1.0 || old.mass_of(side) <= outer.mass {
            return memory::copy(old.half(side));
        }
        let power = EXCESS + (1.0 - EXCESS) * near.min(POWERS[1]);
        let mut knots = memory::with_capacity(TAIL_KNOTS + old.half(side).len() + 2)?;
        let (mut depth, mut step) = (0.0f64, STEPS[0]);
        while knots.len() < TAIL_KNOTS && (1.0 - power) * depth < DEPTH {
            knots.push(knot(start.x * libm::exp(-depth), start.density * libm::exp(power * depth)));
            (depth, step) = (depth + step, (1.1 * step).min(STEPS[1]));
        }
        knots.push(knot(0.0, knots[knots.len() - 1].density));
        knots.reverse();
        knots.extend(old.half(side).iter().filter(|knot| knot.x > start.x));
        Ok(knots)
    })
}

#[cfg(test)]
#[path = "../../../tests/unit/reshape.rs"]
mod tests;
