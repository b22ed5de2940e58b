//! The tables for the cosets of one subgroup.
//!
//! The least sum is replaced by the smooth potential `sum_t exp(-rate * sum[t])`. Adding a coset
//! multiplies each term by a table entry, so the potentials of all additions are one correlation.

use crate::error::Result;
use crate::fft::Correlator;
use crate::memory;
use crate::simd::slices;

/// The rate, as a multiple of the slope of the log-density of a random set's least sum.
const SHARPNESS: f64 = 0.7;
/// Members whose removal is weighed in a step.
pub(super) const MOST_WEIGHED: usize = 32;

/// One family of sums. Its period divides the number of cosets.
pub(super) struct Channel {
    pub period: usize,
    /// The table, twice over, so that every rotation is a slice.
    pub table: Vec<f64>,
    /// The factors by which removing a coset scales the potential's terms, twice over.
    pub removal: Vec<f64>,
    /// Correlates with the factors for adding a coset.
    pub addition: Option<Correlator>,
}

pub struct Level {
    pub(super) cosets: usize,
    pub(super) chosen: usize,
    pub(super) rate: f64,
    pub(super) channels: Vec<Channel>,
}

/// The tilt at which a sum of `chosen` random entries is as rare as one in `sums` (Chernoff). For
/// nearly normal sums it is about 3.5 over their standard deviation, and it stays apt for sums of
/// a few entries, whose least is close to 0.
fn tilt(table: &[f64], chosen: usize, sums: usize) -> Result<f64> {
    let (least, mut factors) = (slices::least(table), memory::copy(table)?);
    let range = (slices::largest(table) + least.abs()).max(f64::MIN_POSITIVE.sqrt());
    let (mut low, mut high) = (-16.0, 40.0);
    for _ in 0..10 {
        let middle = f64::midpoint(low, high);
        let tilt = libm::exp2(middle) / range;
        factors.copy_from_slice(table);
        slices::exponentials(&mut factors, -tilt, least);
        let total: f64 = factors.iter().sum();
        let mean = slices::dot(&factors, table) / total - least;
        let rarity = -tilt * mean - libm::log(total / table.len() as f64);
        // The margin ends the search for tables too short to reach the rarity asked for.
        let wanted =
            (libm::log(sums as f64) / chosen as f64).min(0.7 * libm::log(table.len() as f64));
        (low, high) = if rarity < wanted { (middle, high) } else { (low, middle) };
    }
    Ok(libm::exp2(low) / range)
}

impl Level {
    /// A level that picks `chosen` of `cosets` cosets, with a table for each channel.
    pub fn new(cosets: usize, chosen: usize, tables: impl AsRef<[Vec<f64>]>) -> Result<Self> {
        let tables = tables.as_ref();
        let mut level =
            Self { cosets, chosen, rate: 0.0, channels: memory::with_capacity(tables.len())? };
        let searched = level.steps_to_exhaust() > 0.0;
        if searched {
            // Choosing without replacement narrows the sums.
            let narrowing = (1.0 - chosen as f64 / cosets as f64).sqrt();
            level.rate = SHARPNESS * tilt(&tables[0], chosen, tables.iter().map(Vec::len).sum())?
                / narrowing;
        }
        // The channels' factors are added up, so they share their scale.
        let least = tables.iter().map(|table| slices::least(table)).fold(f64::INFINITY, f64::min);
        let most = tables.iter().map(|table| slices::largest(table)).fold(0.0, f64::max);
        for table in tables {
            let (period, twice) =
                (table.len(), || memory::collect(2 * table.len(), table.iter().cycle().copied()));
            let mut channel =
                Channel { period, table: twice()?, removal: Vec::new(), addition: None };
            if searched {
                let mut addition = memory::copy(table)?;
                slices::exponentials(&mut addition, -level.rate, least);
                channel.addition = Some(Correlator::new(&addition)?);
                channel.removal = twice()?;
                slices::exponentials(&mut channel.removal, level.rate, most);
            }
            level.channels.push(channel);
        }
        Ok(level)
    }

    /// The time of a step, in units of about 10 ns. It is a formula, not a measurement, so that a
    /// seed always gives the same result.
    pub(super) fn step_cost(&self) -> usize {
        let cost = |channel: &Channel| {
            let padding =
                if crate::fft::is_smooth(channel.period) && channel.period.is_multiple_of(2) {
                    8
                } else {
                    14
                };
            30 + channel.period * (padding + self.chosen.min(MOST_WEIGHED) / 8) / 12
                + self.chosen.min(MOST_WEIGHED)
        };
        self.channels.iter().map(cost).sum()
    }

    /// Steps after which every set has very likely been tried. Rotating a set changes nothing, and
    /// a step tries every last member.
    pub(super) fn steps_to_exhaust(&self) -> f64 {
        match self.chosen.min(self.cosets - self.chosen) {
            0 | 1 => 0.0,
            free => (1..free - 1)
                .take(64)
                .fold(20.0, |sets, k| sets * (self.cosets - k) as f64 / k as f64),
        }
    }
}
