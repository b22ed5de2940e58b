//! Learns a map from rounds of points.
//!
//! Among products of densities, the variance is least when the mean square of the weighted values is
//! the same all along each axis (Lepage, 1978). So each round multiplies an axis's density by the root
//! of that marginal. While few points matter, a lower power of the values stands in for the square.

use super::marginal::{BINS, Basis, Fit};
use super::order::ranked;
use super::trial::{self, LARGEST, Layout, Trial};
use crate::error::Result;
use crate::integrate::evidence::sightings::{HEAVY, Sighting, Sightings};
use crate::integrate::settings::Job;
use crate::measure::{Map, reshape};
use crate::memory;
use crate::store::persist;

/// The powers that temper the values. The last brings any two doubles within about 10^6 of each other.
const POWERS: [f64; 14] =
    [2.0, 1.5, 1.0, 0.7, 0.5, 0.35, 0.25, 0.18, 0.12, 0.08, 0.05, 0.03, 0.02, 0.01];
/// The effective sample size that a fit needs: two points for each term.
const EFFECTIVE: f64 = 60.0;
/// No fit is divided out by less than this, lest its noise be magnified.
const LEAST_DIVISOR: f64 = 0.3;
/// The most axes that change in a round, and that have a density at all. They bound the time it takes.
const AXES_IN_ROUND: usize = 128;
const MOST_AXES: usize = 512;
/// A round has 8 points for each bin, or 4 in a short run.
const ROUND: u64 = 8 * BINS as u64;
/// Learning gives up after so many rounds, or after fewer that saw only zeros.
const MOST_ROUNDS: u64 = 40;
const MOST_BLANK_ROUNDS: u64 = 6;
/// The map has settled once a round explains less than the first share of the variance, or leaves more
/// than the second of the last round's.
const IDLE: f64 = 0.03;
const STALLED: f64 = 0.8;
/// A relative variance below this is that of a constant.
const CONSTANT: f64 = 1e-9;
/// A run that needs so many rounds' worth of points repays a finer map, from rounds four times as large.
const LONG_RUN: u64 = 1024;
/// Rounds that few points dominate double if they explain less than this, and at every 16th.
const SLIGHT: f64 = 0.1;

#[derive(Default)]
pub struct Learner {
    pub map: Map,
    /// Whether another round is wanted, and its size.
    pub goes_on: bool,
    pub round_size: u64,
    rounds: u64,
    /// The power that the last round fitted, or 0 if it saw nothing, and that power's relative variance.
    power: f64,
    pub variance: f64,
}

persist!(Learner { map, goes_on, round_size, rounds, power, variance });

impl Learner {
    pub fn fits(&self, dim: usize) -> bool {
        self.map.fits(dim)
            && (!self.goes_on || trial::is_size(self.round_size) && self.rounds < MOST_ROUNDS)
    }

    /// Goes on from the map that it has, with rounds to suit trials of this size.
    pub fn restart(&mut self, trial_size: u64) {
        (self.goes_on, self.round_size) = (true, trial_size.clamp(ROUND / 2, ROUND));
        (self.rounds, self.power, self.variance) = (0, 0.0, 0.0);
    }

    /// Takes a round's values, under this map and the tent, in a run that will `need` so many points.
    pub fn learn(
        &mut self,
        job: &Job,
        trial: &Trial,
        values: &[f64],
        seen: &Sightings,
        need: u64,
    ) -> Result<()> {
        let (last_power, last_variance) = (self.power, self.variance);
        let gain = self.refit(&trial.layout(job)?, values, seen)?;
        let (power, variance) = (self.power, self.variance);
        self.rounds += 1;
        // The round's own mean is good to a tenth.
        let clear = power >= 1.0 && variance < trial.size as f64 / 100.0;
        let stalled =
            [last_power, power] == [2.0; 2] && (STALLED * last_variance..1.0).contains(&variance);
        let settled = clear && (gain < IDLE * variance || stalled || variance < CONSTANT);
        let refines = settled
            && need >= LONG_RUN * self.round_size
            && 4 * self.round_size <= LARGEST
            && variance > CONSTANT
            && !self.map.is_uniform();
        if refines {
            (self.round_size, self.variance) = (4 * self.round_size, f64::INFINITY);
        } else if power == 0.0 && self.rounds == 1 && job.domain.is_unbounded() {
            self.map = reshape::wide(job.dim)?;
        } else if !clear && (gain < SLIGHT || self.rounds.is_multiple_of(16)) {
            self.round_size = (2 * self.round_size).min(LARGEST);
        }
        let most = if power == 0.0 { MOST_BLANK_ROUNDS } else { MOST_ROUNDS };
        self.goes_on = (refines || !settled) && self.rounds < most;
        Ok(())
    }

    /// Updates the map, and returns the part of the relative variance that the fits explain.
    fn refit(&mut self, layout: &Layout, values: &[f64], seen: &Sightings) -> Result<f64> {
        let basis = Basis::new()?;
        let mut sizes = memory::collect(values.len(), values.iter().map(|value| value.abs()))?;
        let mean: f64 = sizes.iter().map(|size| size / values.len() as f64).sum();
        let sightings = seen.above(&self.map, HEAVY * mean)?;
        if !seen.is_empty() {
            sizes.iter_mut().filter(|size| **size > HEAVY * mean).for_each(|size| *size = 0.0);
        }

        let len = sizes.len() + sightings.len();
        let (bins, values) = (memory::filled(len, 0)?, memory::filled(len, 0.0)?);
        let mut sample = Sample { layout, map: &self.map, sightings, bins, values };
        (self.power, self.variance) = (sample.temper(&sizes), 0.0);
        if self.power == 0.0 {
            return Ok(0.0);
        }
        sample.clip()?;
        self.variance = (sizes.len() as f64 / effective_size(&sample.values) - 1.0).max(0.0);
        let fits = sample.fit(&basis)?;
        for (axis, fit) in &fits {
            let factor = |u| libm::pow(basis.positive(fit, u), 1.0 / self.power.max(1.0));
            let new = match self.map.get(*axis) {
                Some(old) => reshape::multiplied(old, factor)?,
                None if self.map.axes().len() == MOST_AXES => continue,
                None => reshape::multiplied(&reshape::uniform()?, factor)?,
            };
            self.map.set(*axis, new)?;
        }
        Ok(fits.iter().map(|(_, fit)| fit.gain).sum())
    }
}

/// A round's points, and then the sightings that stand in for its heavy ones.
struct Sample<'a> {
    layout: &'a Layout<'a>,
    map: &'a Map,
    sightings: Vec<(&'a Sighting, f64)>,
    bins: Vec<u8>,
    values: Vec<f64>,
}

/// How many of some positive values matter: Kish's effective sample size.
fn effective_size(values: &[f64]) -> f64 {
    let (sum, squares) = values.iter().fold((0.0, 0.0), |(a, b), y| (a + y, b + y * y));
    sum * sum / squares
}

impl Sample<'_> {
    /// Sets the values to the highest power of the sizes at which enough points matter, and returns it.
    fn temper(&mut self, sizes: &[f64]) -> f64 {
        let count = sizes.len() as f64;
        let own = sizes.iter().map(|&size| (size, 1.0));
        let heavy = self.sightings.iter();
        let all =
            own.chain(heavy.map(|&(sighting, chance)| (sighting.mass / chance, count * chance)));
        let top = all.clone().fold(0.0, |top, (size, _)| size.max(top)).min(f64::MAX);
        let seen = all.clone().filter(|(size, _)| *size > 0.0).count() as f64;
        for power in POWERS.into_iter().take_while(|_| seen > 0.0) {
            for (y, (size, copies)) in self.values.iter_mut().zip(all.clone()) {
                let x = size.min(top) / top;
                *y = copies * if power == 2.0 { x * x } else { libm::pow(x, power) };
            }
            // Most of those seen will do. A power above 1 is a refinement, and waits for more.
            let wanted = EFFECTIVE.min(0.7 * seen) * if power > 1.0 { 3.0 } else { 1.0 };
            if effective_size(&self.values) >= wanted || power == POWERS[POWERS.len() - 1] {
                return power;
            }
        }
        0.0
    }

    /// Lowers the three largest values to the next. One alone would make every fit look like noise.
    fn clip(&mut self) -> Result<()> {
        let mut values = memory::copy(&self.values)?;
        let most = *values.select_nth_unstable_by(3, |a, b| b.total_cmp(a)).1;
        self.values.iter_mut().filter(|y| **y > most && most > 0.0).for_each(|y| *y = most);
        Ok(())
    }

    fn sort_into_bins(&mut self, axis: usize) {
        self.layout.write_bins(axis, &mut self.bins);
        let own = self.bins.len() - self.sightings.len();
        for (bin, (sighting, _)) in self.bins[own..].iter_mut().zip(&self.sightings) {
            let offset = sighting.offsets[axis];
            let u = self.map.get(axis).map_or(offset.rem_euclid(1.0), |old| old.at(offset).1);
            *bin = (u * BINS as f64) as u8;
        }
    }

    fn scale(&mut self, factors: [f64; BINS]) {
        self.values.iter_mut().zip(&self.bins).for_each(|(y, &bin)| *y *= factors[bin as usize]);
    }

    /// Fits the axes, strongest trend first. Where a quarter of the points matter, each fit is divided
    /// out of the values, and all are then repeated, so that no strong axis hides weak ones in its noise.
    fn fit(&mut self, basis: &Basis) -> Result<Vec<(usize, Fit)>> {
        let dim = self.layout.dim();
        let trend = |axis| {
            self.sort_into_bins(axis);
            basis.trend(&self.bins, &self.values)
        };
        let trends = memory::collect(dim, (0..dim).map(trend))?;
        let order = ranked(dim, |axis| trends[axis])?;
        let divides = effective_size(&self.values) > 0.25 * self.values.len() as f64;
        let mut fits: Vec<(usize, Fit)> = memory::with_capacity(AXES_IN_ROUND)?;
        for _ in 0..1 + usize::from(divides && dim > 1) {
            for &axis in order.iter().take(MOST_AXES) {
                let earlier = fits.iter().position(|fit| fit.0 == axis);
                if earlier.is_none() && fits.len() == AXES_IN_ROUND {
                    continue;
                }
                self.sort_into_bins(axis);
                let divisors = |fit: &Fit| basis.values(fit).map(|m| m.max(LEAST_DIVISOR));
                if let Some(place) = earlier {
                    self.scale(divisors(&fits.swap_remove(place).1));
                }
                if let Some(fit) = basis.fit(&self.bins, &self.values) {
                    fits.push((axis, fit));
                    if divides {
                        self.scale(divisors(&fit).map(f64::recip));
                    }
                }
            }
        }
        Ok(fits)
    }
}

#[cfg(test)]
#[path = "../../../../../tests/unit/learner.rs"]
mod tests;
