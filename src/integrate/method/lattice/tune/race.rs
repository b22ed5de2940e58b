//! Compares plans by their forecasts, at the size that the tolerance or the budget will call for.

use super::forecast::Forecast;
use crate::error::Result;
use crate::integrate::estimator;
use crate::integrate::evidence::Neglect;
use crate::integrate::method::lattice::series::FIRST_SIZE;
use crate::integrate::settings::Job;
use crate::measure::Plan;
use crate::memory;
use crate::store::persist;

/// The shifts that are reckoned with. The error of their mean is about that of one, at 99%.
const SHIFTS: f64 = 10.0;
/// A plan must be this much better to replace another.
const MARGIN: f64 = 1.2;

#[derive(Default)]
pub struct Entry {
    pub plan: Plan,
    /// One for each channel. Empty for a plan that gave a value that is not finite.
    pub forecasts: Vec<Forecast>,
    /// Of the first channel.
    pub neglect: Neglect,
}

#[derive(Default)]
pub struct Race {
    /// The best entries without and with a weighted periodiser, and the better of the two.
    pub best: [Entry; 2],
    lead: usize,
    /// For each channel, the forecast that has seen most of the integral.
    best_known: Vec<Forecast>,
}

persist!(Entry { plan, forecasts, neglect });
persist!(Race { best, lead, best_known } if |race: &Race| race.lead < 2);

impl Race {
    pub fn fits(&self, dim: usize, channels: usize) -> bool {
        self.best_known.len() == channels && self.best.iter().all(|entry| entry.plan.fits(dim))
    }

    pub fn new(channels: usize) -> Result<Self> {
        let best_known = memory::filled(channels, Forecast::default())?;
        Ok(Self { best_known, ..Self::default() })
    }

    pub fn leader(&self) -> &Entry {
        &self.best[self.lead]
    }

    /// The forecasts from a trial's rows of channels.
    pub fn observe(&mut self, rows: &[f64]) -> Result<Vec<Forecast>> {
        let channels = self.best_known.len();
        let mut forecasts = memory::with_capacity(channels)?;
        if rows.iter().all(|value| value.is_finite()) {
            for (channel, best) in self.best_known.iter_mut().enumerate() {
                let forecast = Forecast::new(&column(rows, channel, channels)?)?;
                *best = if forecast.knows_more_than(best) { forecast } else { *best };
                forecasts.push(forecast);
            }
        }
        Ok(forecasts)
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

    /// Whether the leader's trial was accurate already, so that its rate is not just that of first
    /// resolving a peak.
    pub fn is_resolved(&self) -> bool {
        self.leader().forecasts.iter().all(|forecast| forecast.error <= 3e-4 * forecast.mass)
    }

    /// The greatest ratio of an error to the allowed one, after this many evaluations.
    fn excess(&self, job: &Job, entry: &Entry, evaluations: f64) -> f64 {
        let volume = job.domain.volume().abs();
        // In several dimensions a periodiser's own ripples fill the classes of frequencies that a good
        // lattice avoids, so its forecasts are measured to be about this much too high.
        let rippled = entry.plan.periodiser.is_weighted() && job.dim > 3 && self.rate(entry) > 1.3;
        let discount = if rippled { 0.3 } else { 1.0 };
        let excess = |(channel, (own, best)): (usize, (&Forecast, &Forecast))| {
            let missed =
                if channel == 0 { entry.neglect.missed(evaluations, own.top) } else { 0.0 };
            let error = own.error_at(evaluations / SHIFTS, best) * discount + missed;
            let allowed = job.allowed(best.value * volume) / volume;
            let trusted = own.is_sound(best) || error < 0.1 * best.mass;
            estimator::excess(error, allowed, best.mass).max(if trusted { 0.0 } else { 2.0 })
        };
        let pairs = entry.forecasts.iter().zip(&self.best_known).enumerate();
        let seen = pairs.filter(|(_, (_, best))| best.mass > 0.0);
        seen.map(excess).reduce(f64::max).unwrap_or(f64::INFINITY)
    }

    /// The evaluations that an entry would take to meet the tolerance, but at most `room`.
    pub fn need(&self, job: &Job, entry: &Entry, room: u64) -> u64 {
        let sizes =
            std::iter::successors(Some(SHIFTS * FIRST_SIZE as f64), |size| Some(1.5 * size));
        let mut sizes = sizes.take_while(|&size| size < room as f64);
        sizes.find(|&size| self.excess(job, entry, size) <= 1.0).map_or(room, |size| size as u64)
    }

    /// The excess of one entry over that of another, when the first of them meets the tolerance.
    fn ratio(&self, job: &Job, entries: [&Entry; 2], room: u64) -> f64 {
        let size = entries.iter().fold(room, |room, entry| self.need(job, entry, room));
        let [first, second] = entries.map(|entry| self.excess(job, entry, size as f64));
        first / second
    }

    /// Whether the best entries of both kinds are within the forecasts' doubt of each other.
    pub fn is_close(&self, job: &Job, room: u64) -> bool {
        (0.05..10.0).contains(&self.ratio(job, [&self.best[1], &self.best[0]], room))
    }

    /// Returns whether the entry is the best of its kind. It is taken to be if it `replaces` that.
    pub fn enter(&mut self, job: &Job, entry: Entry, replaces: bool, room: u64) -> bool {
        let kind = usize::from(entry.plan.periodiser.is_weighted());
        if self.best.iter().all(|best| best.forecasts.is_empty()) {
            self.lead = kind;
        }
        let better = replaces || MARGIN * self.ratio(job, [&entry, &self.best[kind]], room) < 1.0;
        if better {
            self.best[kind] = entry;
        }
        if MARGIN * self.ratio(job, [&self.best[1 - self.lead], self.leader()], room) < 1.0 {
            self.lead = 1 - self.lead;
        }
        better
    }

    pub fn take_leader(&mut self) -> Plan {
        std::mem::take(&mut std::mem::take(&mut self.best)[self.lead].plan)
    }
}

pub fn column(rows: &[f64], channel: usize, channels: usize) -> Result<Vec<f64>> {
    memory::collect(rows.len() / channels, rows[channel..].iter().copied().step_by(channels))
}
