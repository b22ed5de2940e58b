//! Learns a map, and the importance of each axis, from rounds of points.
//!
//! Among products of densities, the variance is least when the mean square of the weighted values is
//! the same all along each axis (Lepage, 1978). So each round multiplies an axis's density by the root
//! of that marginal. While few points matter, a lower power of the values stands in for the square.

use super::marginal::{BINS, Basis, Fit};
use super::trial::{Layout, Trial};
use super::witness::{HEAVY, Witness, Witnesses};
use crate::error::Result;
use crate::integrate::settings::Job;
use crate::measure::{Map, reshape};
use crate::memory;
use crate::store::persist;

const POWERS: [f64; 14] =
    [2.0, 1.5, 1.0, 0.7, 0.5, 0.35, 0.25, 0.18, 0.12, 0.08, 0.05, 0.03, 0.02, 0.01];
/// The points that should matter to a fit.
const CARRIERS: f64 = 60.0;
/// The most axes that change in a round, and that have a density at all.
const AXES_IN_ROUND: usize = 128;
const MOST_AXES: usize = 512;

/// What a round has shown.
#[derive(Clone, Copy, Default)]
pub struct Lesson {
    /// The power of the values that was fitted; 0 if all were 0.
    pub power: f64,
    /// The variance of those powers, and the part of it that the fits explain, over their squared mean.
    pub variance: f64,
    pub gain: f64,
}

#[derive(Default)]
pub struct Learner {
    pub map: Map,
    pub witnesses: Witnesses,
    /// For each axis, the share of the mean square that its trend had in the last two rounds.
    trends: Vec<[f64; 2]>,
    /// The share that it has in any way, alone or with others. Empty until that is measured.
    effects: Vec<f64>,
}

/// A round's points, and then the witnesses that stand in for its heavy ones.
struct Sample<'a> {
    layout: &'a Layout<'a>,
    map: &'a Map,
    witnesses: Vec<(&'a Witness, f64)>,
    bins: Vec<u8>,
    values: Vec<f64>,
}

/// How many of some positive values matter: Kish's effective sample size.
fn carriers(values: &[f64]) -> f64 {
    let (sum, squares) = values.iter().fold((0.0, 0.0), |(a, b), y| (a + y, b + y * y));
    sum * sum / squares
}

impl Sample<'_> {
    /// Sets the values to the highest power of the sizes that enough points carry, and returns it.
    fn temper(&mut self, sizes: &[f64]) -> Result<f64> {
        let count = sizes.len() as f64;
        let own = sizes.iter().map(|&size| (size, 1.0));
        let heavy = self.witnesses.iter();
        let all =
            own.chain(heavy.map(|&(witness, chance)| (witness.mass / chance, count * chance)));
        let top = all.clone().fold(0.0, |top, (size, _)| size.max(top)).min(f64::MAX);
        let seen = all.clone().filter(|(size, _)| *size > 0.0).count() as f64;
        let mut logs = Vec::new();
        for power in POWERS.into_iter().take_while(|_| seen > 0.0) {
            if power < 1.0 && logs.is_empty() {
                let each = all.clone().map(|(size, _)| libm::log(size.min(top) / top));
                logs = memory::collect(self.values.len(), each)?;
            }
            for (k, (y, (size, copies))) in self.values.iter_mut().zip(all.clone()).enumerate() {
                let x = size.min(top) / top;
                *y = match power {
                    2.0 => x * x,
                    1.5 => x * x.sqrt(),
                    1.0 => x,
                    _ => libm::exp(power * logs[k]),
                } * copies;
            }
            let wanted = CARRIERS.min(0.7 * seen) * if power > 1.0 { 3.0 } else { 1.0 };
            if carriers(&self.values) >= wanted || power == POWERS[POWERS.len() - 1] {
                return Ok(power);
            }
        }
        Ok(0.0)
    }

    /// Lowers the few largest values to the next. One alone would make every fit look like noise.
    fn clip(&mut self) -> Result<()> {
        let mut values = memory::copy(&self.values)?;
        let most = *values.select_nth_unstable_by(3, |a, b| b.total_cmp(a)).1;
        self.values.iter_mut().filter(|y| **y > most && most > 0.0).for_each(|y| *y = most);
        Ok(())
    }

    fn sort_into_bins(&mut self, axis: usize) {
        self.layout.write_bins(axis, &mut self.bins);
        let own = self.bins.len() - self.witnesses.len();
        for (bin, (witness, _)) in self.bins[own..].iter_mut().zip(&self.witnesses) {
            let offset = witness.point[axis];
            let u = self.map.get(axis).map_or(offset.rem_euclid(1.0), |old| old.at(offset).1);
            *bin = (u * BINS as f64) as u8;
        }
    }

    fn scale(&mut self, factors: [f64; BINS]) {
        self.values
            .iter_mut()
            .zip(&self.bins)
            .for_each(|(y, &bin)| *y *= factors[usize::from(bin)]);
    }

    /// Fits the axes in this order. Where many points matter, each fit is divided out of the values,
    /// and all are then repeated, so that a strong axis does not hide the weak ones in its noise.
    fn fit(&mut self, basis: &Basis, order: &[usize]) -> Result<Vec<(usize, Fit)>> {
        let divides = carriers(&self.values) > 0.25 * self.values.len() as f64;
        let mut fits: Vec<(usize, Fit)> = memory::with_capacity(AXES_IN_ROUND)?;
        for _ in 0..1 + usize::from(divides && order.len() > 1) {
            for &axis in order.iter().take(4 * AXES_IN_ROUND) {
                let earlier = fits.iter().position(|fit| fit.0 == axis);
                if earlier.is_none() && fits.len() == AXES_IN_ROUND {
                    continue;
                }
                self.sort_into_bins(axis);
                if let Some(place) = earlier {
                    self.scale(basis.values(&fits.swap_remove(place).1).map(|m| m.max(0.3)));
                }
                if let Some(fit) = basis.fit(&self.bins, &self.values) {
                    fits.push((axis, fit));
                    if divides {
                        self.scale(basis.values(&fit).map(|m| 1.0 / m.max(0.3)));
                    }
                }
            }
        }
        Ok(fits)
    }
}

persist!(Lesson { power, variance, gain });
persist!(Learner { map, witnesses, trends, effects });

impl Learner {
    pub fn fits(&self, dim: usize) -> bool {
        self.map.fits(dim) && self.witnesses.fits(dim) && [0, dim].contains(&self.trends.len())
    }

    /// Takes the values of a trial of this map, under the tent or no periodiser.
    pub fn learn(&mut self, job: &Job, trial: &Trial, values: &[f64]) -> Result<Lesson> {
        let (layout, basis) = (trial.layout(job)?, Basis::new()?);
        let order = self.follow_trends(&layout, &basis, values)?;
        let mut sizes = memory::collect(values.len(), values.iter().map(|value| value.abs()))?;
        let mean = sizes.iter().map(|size| size / values.len() as f64).sum();
        self.witnesses.add(&layout, &self.map, &sizes, mean)?;
        let heavy = self.witnesses.above(&self.map, HEAVY * mean);
        let witnesses = memory::collect(self.witnesses.len(), heavy)?;
        if self.witnesses.are_kept() {
            sizes.iter_mut().filter(|size| **size > HEAVY * mean).for_each(|size| *size = 0.0);
        }

        let len = sizes.len() + witnesses.len();
        let (bins, values) = (memory::filled(len, 0)?, memory::filled(len, 0.0)?);
        let mut sample = Sample { layout: &layout, map: &self.map, witnesses, bins, values };
        let power = sample.temper(&sizes)?;
        if power == 0.0 {
            return Ok(Lesson::default());
        }
        sample.clip()?;
        let variance = (sizes.len() as f64 / carriers(&sample.values) - 1.0).max(0.0);
        let fits = sample.fit(&basis, &order)?;
        for (axis, fit) in &fits {
            self.update(*axis, &basis, fit, power)?;
        }
        Ok(Lesson { power, variance, gain: fits.iter().map(|(_, fit)| fit.gain).sum() })
    }

    /// Notes each axis's trend, and returns the axes with the strongest first.
    fn follow_trends(
        &mut self,
        layout: &Layout,
        basis: &Basis,
        values: &[f64],
    ) -> Result<Vec<usize>> {
        if self.trends.is_empty() {
            self.trends = memory::filled(layout.dim(), [f64::INFINITY; 2])?;
        }
        let top = values.iter().fold(f64::MIN_POSITIVE, |top, value| value.abs().max(top));
        let values = memory::collect(values.len(), values.iter().map(|value| value / top))?;
        let squares = values.iter().map(|y| y * y).sum::<f64>().max(1.0) * values.len() as f64;
        let mut bins = memory::filled(values.len(), 0)?;
        for (axis, trends) in self.trends.iter_mut().enumerate() {
            layout.write_bins(axis, &mut bins);
            *trends = [basis.trend(&bins, &values) / squares, trends[0]];
        }
        ranked(layout.dim(), |axis| self.trends[axis][0])
    }

    fn update(&mut self, axis: usize, basis: &Basis, fit: &Fit, power: f64) -> Result<()> {
        if self.map.get(axis).is_none() && self.map.axes().len() == MOST_AXES {
            return Ok(());
        }
        // Where the marginal is lost in its noise, points are thinned out, not taken away.
        let floor = (0.03 + 0.5 * fit.noise.sqrt()).min(0.5);
        let factor = |u: f64| {
            let m = basis.value(fit, u);
            let m = if m > 2.0 * floor { m } else { floor + floor * floor / (3.0 * floor - m) };
            match power {
                2.0 => m.sqrt(),
                1.5 => libm::cbrt(m * m),
                _ => m,
            }
        };
        let mild = [0.0, 1.0].iter().all(|&end| (factor(end) - 1.0).abs() < 0.3) && fit.gain < 0.02;
        let new = match self.map.get(axis) {
            Some(old) => reshape::multiplied(old, factor, mild)?,
            None => reshape::multiplied(&reshape::uniform()?, factor, mild)?,
        };
        self.map.set(axis, new)
    }

    /// Takes the values of stars. The mean square of the change along an axis is twice its total
    /// effect (Jansen, 1999).
    pub fn screen(&mut self, dim: usize, values: &[f64]) -> Result<()> {
        let top = values.iter().fold(f64::MIN_POSITIVE, |top, value| value.abs().max(top));
        let squares: f64 = values.iter().map(|value| value / top * (value / top)).sum();
        let scale = 0.5 * (dim + 1) as f64 / squares.max(1.0);
        self.effects = memory::filled(dim, 0.0)?;
        for star in values.chunks(dim + 1) {
            for (effect, value) in self.effects.iter_mut().zip(&star[1..]) {
                let change = value / top - star[0] / top;
                *effect += change * change * scale;
            }
        }
        Ok(())
    }

    /// The axes from the most important to the least; empty if their own order is nearly as good.
    pub fn order(&self) -> Result<Vec<usize>> {
        // A trend that two rounds do not both show is another axis's, aliased.
        let importance = |(axis, trends): (usize, &[f64; 2])| {
            let trend = trends[0].min(trends[1]);
            let effect = self.effects.get(axis).copied();
            // An axis on which the integrand does not depend can have a map, from noise.
            let departure = self.map.get(axis).map_or(0.0, reshape::departure);
            effect.map_or(trend + departure, |effect| effect + 0.01 * departure)
        };
        let dim = self.trends.len();
        let importance = memory::collect(dim, self.trends.iter().enumerate().map(importance))?;
        let order = ranked(dim, |axis| importance[axis])?;
        let cost = |(place, axis): (usize, usize)| (place + 1) as f64 * importance[axis];
        let own: f64 = (0..dim).enumerate().map(cost).sum();
        let sorted: f64 = order.iter().copied().enumerate().map(cost).sum();
        Ok(if own > 2.0 * sorted { order } else { Vec::new() })
    }
}

/// The numbers below `len`, by falling `key`.
pub fn ranked(len: usize, key: impl Fn(usize) -> f64) -> Result<Vec<usize>> {
    let mut order = memory::collect(len, 0..)?;
    order.sort_unstable_by(|&a, &b| key(b).total_cmp(&key(a)).then(a.cmp(&b)));
    Ok(order)
}
