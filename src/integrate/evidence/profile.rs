//! What the values along a ray say of the part of the integral near its anchor.
//!
//! Where the integrand is smooth they settle in proportion to the volume that is left. Where they change
//! faster than its root, a *layer* begins, which a lattice cannot infer from further out. The last values
//! give a local power, and that says how much lies beyond the last double, or that the integral diverges.

use super::warning;
use crate::error::Result;
use crate::memory;

/// A power from this on is taken to diverge.
const DIVERGENT: f64 = 0.999;
/// The drift of `1 / (x log^k x)` is `1 / k`. From this on, the remainder has no useful bound.
const MOST_DRIFT: f64 = 0.9;
/// Layers and powers turn round twice at most. Values that do so this often are erratic.
const TURNS: usize = 4;
/// Erratic values that start below this share of the integral and then rise so much are rounding errors.
const ROUNDING: f64 = 1e-4;
const RISE: f64 = 100.0;
/// A share of the integral that no double would show.
const NEGLIGIBLE: f64 = 1e-16;

#[derive(Clone, Copy)]
pub struct Rung {
    pub volume: f64,
    pub value: f64,
}

pub struct Profile {
    /// Those before the first value that is not finite.
    rungs: Vec<Rung>,
    /// Whether the interval after each is part of a layer.
    steep: Vec<bool>,
    /// How many of them can be believed, and whether those keep turning round.
    sound: usize,
    erratic: bool,
    /// Whether a value was not finite.
    broken: bool,
    least_volume: f64,
    size: f64,
}

impl Profile {
    pub fn new(mut rungs: Vec<Rung>, least_volume: f64, size: f64) -> Result<Self> {
        let finite = rungs.iter().take_while(|rung| rung.value.is_finite()).count();
        let broken = finite < rungs.len();
        rungs.truncate(finite);
        let (mut steep, mut turns) =
            (memory::with_capacity(finite)?, memory::with_capacity(finite)?);
        let (mut steepest, mut last_step) = (size, 0.0);
        for (k, (outer, inner)) in rungs.iter().zip(rungs.iter().skip(1)).enumerate() {
            let step = inner.value - outer.value;
            let shows = step.abs() > 16.0 * f64::EPSILON * outer.value.abs();
            let slope = step.abs() / (outer.volume.sqrt() - inner.volume.sqrt());
            steep.push(shows && slope > steepest);
            if shows && step * last_step < 0.0 {
                turns.push((k, step.abs() * inner.volume));
            }
            if shows {
                (steepest, last_step) = (steepest.max(slope), step.signum());
            }
        }
        // One small step may be luck.
        let level = |pair: &[(usize, f64)]| pair[0].1.max(pair[1].1);
        let start =
            turns.windows(2).position(|pair| level(pair) < ROUNDING * size).unwrap_or(turns.len());
        let rising =
            turns[start..].iter().filter(|turn| turn.1 > RISE * level(&turns[start..])).count();
        let sound = if rising >= TURNS { turns[start].0 } else { finite };
        let turns = turns.len();
        Ok(Self { rungs, steep, sound, erratic: turns >= TURNS, broken, least_volume, size })
    }

    /// The value at a volume in the interval after rung `k`, and the mass of the rest of that interval's
    /// rise. A large rise is taken for a power, and a small one for a logarithm.
    fn within(&self, k: usize, volume: f64) -> (f64, f64) {
        let [outer, inner] = [self.rungs[k], self.rungs[k + 1]];
        let span = libm::log(outer.volume / inner.volume);
        let (left, from) = (libm::log(volume / inner.volume), outer.value.abs().max(self.size));
        if from == 0.0 || inner.value.abs() <= 2.0 * from {
            let slope = (inner.value - outer.value) / span;
            return (inner.value - slope * left, slope.abs() * (volume - inner.volume));
        }
        let power = (libm::log(inner.value.abs()) - libm::log(from)) / span;
        let value = inner.value * libm::exp(-power * left);
        let (decay, most) = ((1.0 - power).abs().max(1e-9), (value * volume).abs());
        let most = most.max(inner.value.abs() * inner.volume);
        (value, power * most * -libm::expm1(-decay * left) / decay)
    }

    /// For each interval, how much a finer look could change. That before a gap comes last.
    pub fn stakes(&self) -> impl Iterator<Item = (usize, f64)> {
        let stake = |k: usize| {
            let [outer, inner] = [self.rungs[k].volume, self.rungs[k + 1].volume];
            (k, self.within(k, outer).1 * libm::log(outer / inner))
        };
        // A layer ends in the interval after its last steep one.
        let matters = |&k: &usize| self.steep[k] || k > 0 && self.steep[k - 1];
        let gap = self.rungs.last().filter(|_| self.broken);
        let gap = gap.map(|last| (self.rungs.len() - 1, last.value.abs() * last.volume));
        let all = (0..self.steep.len()).filter(matters).map(stake).chain(gap);
        all.filter(|stake| stake.1 > 1e3 * NEGLIGIBLE * self.size)
    }

    fn layers(&self) -> impl Iterator<Item = usize> {
        (0..self.sound.saturating_sub(1)).filter(|&k| self.steep[k])
    }

    /// The mass of the layers within this volume.
    pub fn hidden(&self, volume: f64) -> f64 {
        let inside = self.layers().filter(|&k| self.rungs[k + 1].volume < volume);
        inside.map(|k| self.within(k, volume.min(self.rungs[k].volume)).1).sum()
    }

    /// The same for points whose chance to be within each rung, and whose density there, `weigh` gives. It
    /// includes what lies between the last rung and the last double.
    pub fn hidden_from(&self, weigh: impl Fn(usize) -> [f64; 2], chance: f64) -> Result<f64> {
        let rung = |k: usize| {
            let [volume, density] = weigh(k);
            Rung { volume, value: self.rungs[k].value / density }
        };
        let mut rungs = memory::collect(
            self.sound,
            (0..self.sound).map(rung).filter(|rung| rung.volume > 0.0),
        )?;
        rungs.dedup_by(|inner, outer| inner.volume >= outer.volume);
        let share = rungs.last().map_or(1.0, |last| (chance / last.volume).min(1.0));
        let rest = (self.remainder(1.0).0 - self.beyond().0).max(0.0);
        // Between deep rungs, a map may be far from its values at them.
        let unseen = (1..self.sound).find(|&k| weigh(k)[0] < chance);
        let excess = unseen
            .map_or(0.0, |k| self.hidden(self.rungs[k].volume) - chance * rung(k - 1).value.abs());
        Ok(Self::new(rungs, 0.0, self.size)?.hidden(chance).max(excess) + share * rest)
    }

    /// How far the value at a volume is from that before the first layer.
    pub fn rise(&self, volume: f64) -> f64 {
        let Some(first) = self.layers().next() else { return 0.0 };
        let (rungs, last) = (&self.rungs[..self.sound], self.rungs[self.sound - 1]);
        let value = match rungs.partition_point(|rung| rung.volume >= volume) {
            passed if passed <= first => return 0.0,
            passed if passed < self.sound => self.within(passed - 1, volume).0,
            _ if self.broken || self.garbled().is_some() => return 0.0,
            passed => last.value * libm::pow(last.volume / volume, self.power(passed - 2).0),
        };
        (value - rungs[first].value).abs()
    }

    /// The power with which the values rise after rung `k`, from 0 to 1, and the depth at which they do.
    fn power(&self, k: usize) -> (f64, f64) {
        let [outer, inner] = [self.rungs[k], self.rungs[k + 1]];
        let [outer_depth, depth] = [outer, inner].map(|rung| -libm::log(rung.volume));
        let power = libm::log(inner.value / outer.value) / (depth - outer_depth);
        (
            if power > 0.0 && power.is_finite() { power.min(1.0) } else { 0.0 },
            outer_depth.midpoint(depth),
        )
    }

    /// The mass that lies within a volume and past the last rung, and the warning that explains it.
    fn remainder(&self, volume: f64) -> (f64, u32) {
        let [ref outer @ .., before, last] = self.rungs[..self.sound] else { return (0.0, 0) };
        if self.garbled().is_some() {
            return (0.0, 0);
        } else if self.erratic {
            let latest = outer.last().into_iter().chain([&before, &last]);
            let mass = latest.fold(0.0, |most, rung| (rung.value * rung.volume).abs().max(most));
            return (mass, warning::OSCILLATING);
        }
        let (power, depth) = self.power(outer.len());
        let towers = outer.iter().all(|rung| 2.0 * rung.value.abs() < last.value.abs());
        if power >= DIVERGENT && towers {
            return (f64::INFINITY, warning::GROWING);
        }
        let decay = 1.0 - power.min(DIVERGENT);
        let drift = outer.len().checked_sub(1).map_or(0.0, |k| {
            let (earlier, earlier_depth) = self.power(k);
            ((1.0 / decay - 1.0 / (1.0 - earlier)) / (depth - earlier_depth)).clamp(0.0, MOST_DRIFT)
        });
        let singular = last.value.abs() * power / decay / (1.0 - drift);
        let smooth = (last.value - before.value).abs() / libm::log(before.volume / last.volume);
        let share = libm::pow((volume / last.volume).min(1.0), decay);
        let cause = if drift < MOST_DRIFT { warning::BOUNDARY } else { warning::GROWING };
        (singular.max(smooth) * last.volume * share, cause)
    }

    /// The volume within which the values are rounding errors, if they are.
    pub fn garbled(&self) -> Option<f64> {
        self.rungs.get(self.sound).map(|rung| rung.volume)
    }

    /// The mass that no double can reach, and the warning that explains it.
    pub fn beyond(&self) -> (f64, u32) {
        self.remainder(self.least_volume)
    }

    /// If the values overflow far out, the volume within which they have been negligible until then.
    pub fn horizon(&self) -> Option<f64> {
        let mass = |rung: &Rung| rung.value.abs() * rung.volume;
        let bound = NEGLIGIBLE * self.rungs.iter().map(mass).fold(self.size, f64::max);
        let quiet = self.rungs.iter().rev().take_while(|rung| mass(rung) <= bound).last();
        quiet.filter(|_| self.broken).map(|rung| rung.volume)
    }

    /// Whether it shows anything but a smooth end.
    pub fn matters(&self) -> bool {
        self.broken || self.steep.contains(&true) || self.beyond().0 > NEGLIGIBLE * self.size
    }
}

#[cfg(test)]
#[path = "../../../tests/unit/profile.rs"]
mod tests;
