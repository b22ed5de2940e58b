//! Compares plans by their forecasts, at the size that the tolerance or the budget will call for.

use super::forecast::Forecast;
use crate::error::Result;
use crate::integrate::estimator;
use crate::integrate::evidence::sightings::{Neglect, Sightings};
use crate::integrate::settings::Job;
use crate::measure::{Periodiser, Plan};
use crate::memory;
use crate::store::persist;

/// The shifts that are reckoned with. The error of their mean is about that of one, at 99%.
const SHIFTS: f64 = 10.0;
/// Needs are sought from about a series' first stage upwards, in steps finer than its doublings.
const LEAST_NEED: f64 = 2560.0;
const NEED_STEP: f64 = 1.5;
/// A rival must be this much better to take the lead, so that noise seldom restarts a series.
const MARGIN: f64 = 1.2;
/// A map has to gain more, since its ripples slow the rate at sizes that no trial reaches.
const MARGIN_FOR_MAP: f64 = 2.0;
/// A rate clearly above the tent's 2 shows that the integrand is smooth.
const SMOOTH: f64 = 2.5;
/// A map cannot improve on this rate, unless the relative error is still above [`RESOLVED`]: then the
/// rate may be just that of first resolving a peak.
const FAST: f64 = 3.0;
const RESOLVED: f64 = 3e-4;
/// An unsound forecast meets no tolerance while its relative error is above this.
const VAGUE: f64 = 0.1;

#[derive(Default)]
pub struct Entry {
    pub plan: Plan,
    /// One for each channel. Empty for a plan that gave a value that is not finite.
    forecasts: Vec<Forecast>,
    /// Of the first channel.
    neglect: Neglect,
}

#[derive(Default)]
pub struct Race {
    pub leader: Entry,
    /// For each channel, the forecast that has seen most of the integral.
    best_known: Vec<Forecast>,
    /// The periodiser of the latest entry, if that led or had a smooth integrand's rate.
    promising: Periodiser,
}

persist!(Entry { plan, forecasts, neglect });
persist!(Race { leader, best_known, promising });

impl Race {
    pub fn new(channels: usize) -> Result<Self> {
        Ok(Self { best_known: memory::filled(channels, Forecast::default())?, ..Self::default() })
    }

    pub fn fits(&self, dim: usize, channels: usize) -> bool {
        self.best_known.len() == channels && self.leader.plan.fits(dim)
    }

    /// Makes an entry from a trial's rows of channels, and looks again at what the leader neglects.
    pub fn observe(&mut self, plan: Plan, rows: &[f64], sightings: &Sightings) -> Result<Entry> {
        let channels = self.best_known.len();
        let mut forecasts = memory::with_capacity(channels)?;
        if rows.iter().all(|value| value.is_finite()) {
            for (channel, best) in self.best_known.iter_mut().enumerate() {
                let mut forecast = Forecast::new(&column(rows, channel, channels)?)?;
                // With no periodiser, a map leaves a small jump at the faces, which will set the rate.
                if plan.periodiser == Periodiser::None
                    && !plan.map.is_uniform()
                    && forecast.rate < FAST
                {
                    forecast.rate = forecast.rate.min(1.0);
                }
                *best = if forecast.knows_more_than(best) { forecast } else { *best };
                forecasts.push(forecast);
            }
        }
        self.leader.neglect = sightings.neglect(&self.leader.plan, self.mass())?;
        Ok(Entry { neglect: sightings.neglect(&plan, self.mass())?, plan, forecasts })
    }

    /// The entry leads if it is the `first`, or clearly better when either of the two meets the tolerance.
    pub fn enter(&mut self, job: &Job, entry: Entry, first: bool, room: u64) {
        let size = self.need(job, &entry, self.need(job, &self.leader, room)) as f64;
        let is_first_map = self.leader.plan.map.is_uniform() && !entry.plan.map.is_uniform();
        let margin = if is_first_map { MARGIN_FOR_MAP } else { MARGIN };
        let leads =
            first || margin * self.excess(job, &entry, size) < self.excess(job, &self.leader, size);
        let promises = leads || self.rate(&entry) > SMOOTH;
        self.promising = if promises { entry.plan.periodiser } else { Periodiser::None };
        if leads {
            self.leader = entry;
        }
    }

    /// Whether Korobov's periodiser of this order has just done well enough to try a higher one.
    pub fn invites_more_than(&self, order: u32) -> bool {
        self.promising == Periodiser::Korobov(order)
    }

    /// Whether the leader leaves something for a map to gain.
    pub fn is_slow(&self) -> bool {
        let is_rough = |forecast: &Forecast| forecast.error > RESOLVED * forecast.mass;
        self.rate(&self.leader) < FAST || self.leader.forecasts.iter().any(is_rough)
    }

    /// The mean size of the first channel's values.
    pub fn mass(&self) -> f64 {
        self.best_known[0].mass
    }

    /// The slowest rate among an entry's channels; 0 if one has not been seen well.
    pub fn rate(&self, entry: &Entry) -> f64 {
        let pairs = entry.forecasts.iter().zip(&self.best_known).filter(|pair| pair.1.mass > 0.0);
        let rates = pairs.map(|(own, best)| if own.is_sound(best) { own.rate } else { 0.0 });
        rates.reduce(f64::min).unwrap_or(0.0)
    }

    /// The evaluations that an entry would take to meet the tolerance, but at most `room`.
    pub fn need(&self, job: &Job, entry: &Entry, room: u64) -> u64 {
        let sizes = std::iter::successors(Some(LEAST_NEED), |size| Some(NEED_STEP * size));
        let mut sizes = sizes.take_while(|&size| size < room as f64);
        sizes.find(|&size| self.excess(job, entry, size) <= 1.0).map_or(room, |size| size as u64)
    }

    /// The greatest ratio of an error to the allowed one, after this many evaluations.
    fn excess(&self, job: &Job, entry: &Entry, evaluations: f64) -> f64 {
        let volume = job.domain.volume().abs();
        let excess = |(channel, (own, best)): (usize, (&Forecast, &Forecast))| {
            let missed =
                if channel == 0 { entry.neglect.missed(evaluations, own.top) } else { 0.0 };
            let error = own.error_at(evaluations / SHIFTS, best) + missed;
            let allowed = job.allowed(best.value * volume) / volume;
            let trusted = own.is_sound(best) || error < VAGUE * best.mass;
            estimator::excess(error, allowed, best.mass).max(if trusted { 0.0 } else { 2.0 })
        };
        let pairs = entry.forecasts.iter().zip(&self.best_known).enumerate();
        let seen = pairs.filter(|(_, (_, best))| best.mass > 0.0);
        seen.map(excess).reduce(f64::max).unwrap_or(f64::INFINITY)
    }
}

pub fn column(rows: &[f64], channel: usize, channels: usize) -> Result<Vec<f64>> {
    memory::collect(rows.len() / channels, rows[channel..].iter().copied().step_by(channels))
}

#[cfg(test)]
#[path = "../../../../../tests/unit/race.rs"]
mod tests;
