//! Looks for jumps and singularities, which the shifts' spread does not show.
//!
//! A scan of the [`Curve`] gives leads: the steps where the fifth difference peaks. Each
//! round halves the step of the tallest few. That shrinks the difference 32 times where the integrand
//! is smooth and twice at a kink, but not at a jump. Two more leads climb from the least and the
//! greatest value, in case those rise to a singularity. Nothing here depends on the tolerance, or on
//! when in a run it happens.

use super::verdict::Finding;
use crate::error::Result;
use crate::integrate::pass::curve::{Curve, LENGTH, MARGIN, SCANNED_MARGIN};
use crate::memory;
use crate::store::persist;

/// The most evaluations that probing takes.
pub const MOST: u64 = 512;
/// Outputs beyond this many share their channels.
pub const CHANNELS: usize = 1024;
/// Halvings after which a lead that is left is a jump.
const DEPTH: usize = 12;
const LEADS_IN_ROUND: usize = 4;
const MOST_LEADS: usize = 6 * CHANNELS;

/// Six evenly spaced values, with the suspected step in the middle.
#[derive(Clone, Copy, Default)]
struct Lead {
    channel: usize,
    /// 1 or -1 for a lead that follows the values up or down, and 0 for one that follows a jump.
    climb: f64,
    values: [f64; 6],
    /// Where that step starts, and how often it has been halved.
    place: f64,
    depth: usize,
    first_height: f64,
    /// The last depth at which it looked like a jump, and its height there.
    steady_depth: usize,
    steady_height: f64,
    open: bool,
}

/// The height of a jump between the middle values that has their fifth difference. 0 for a gap.
fn height([a, b, c, d, e, f]: [f64; 6]) -> f64 {
    let height = ((f - a) / 6.0 - (e - b) * (5.0 / 6.0) + (d - c) * (10.0 / 6.0)).abs();
    if height.is_finite() { height } else { 0.0 }
}

impl Lead {
    fn step(&self) -> f64 {
        1.0 / f64::from(1 << self.depth)
    }

    fn height(&self) -> f64 {
        let rise = |x: &f64| (x - self.values[2]).abs();
        if self.climb == 0.0 {
            height(self.values)
        } else {
            self.values.iter().map(rise).fold(0.0, f64::max)
        }
    }

    fn halve(&mut self, [left, middle, right]: [f64; 3], curve: &Curve) {
        let [_, b, c, d, e, _] = self.values;
        let halves = [[b, left, c, middle, d, right], [left, c, middle, d, right, e]];
        let upper = match self.climb == 0.0 {
            true => height(halves[1]) > height(halves[0]),
            false => self.climb * d > self.climb * c,
        };
        (self.values, self.depth) = (halves[usize::from(upper)], self.depth + 1);
        self.place += if upper { self.step() } else { 0.0 };
        let now = self.height();
        self.open = now > self.first_height / 16.0;
        // A steep rise counts as a jump for as long as the lattice cannot resolve it. A cusp at a face
        // does not, since a periodiser smooths it.
        let inland = curve.distance_to_turn(self.place) > 3.0 * self.step();
        let steep = self.depth >= 2 && now > self.first_height / 2.0 && inland;
        if self.climb == 0.0 && (steep || self.open && self.depth == DEPTH) {
            (self.steady_depth, self.steady_height) = (self.depth, now);
        }
        self.open &= self.depth < DEPTH;
    }
}

/// What the scan saw of one channel, and the strongest singularity since.
#[derive(Clone, Copy, Default)]
struct Seen {
    low: f64,
    high: f64,
    pole: f64,
}

#[derive(Default)]
pub struct Probe {
    /// Empty until the scan.
    channels: Vec<Seen>,
    /// Those that the next round halves come first.
    leads: Vec<Lead>,
    pub evaluations: u64,
}

persist!(Lead {
    channel,
    climb,
    values,
    place,
    depth,
    first_height,
    steady_depth,
    steady_height,
    open
});
persist!(Seen { low, high, pole });
persist!(Probe { channels, leads, evaluations });

impl Probe {
    pub fn fits(&self, outputs: usize) -> bool {
        let channels = if self.evaluations == 0 { 0 } else { outputs.min(CHANNELS) };
        let is_sound = |lead: &Lead| {
            lead.channel < channels
                && lead.depth.saturating_add(lead.open.into()) <= DEPTH
                && (0.0..4.0 * LENGTH as f64).contains(&lead.place)
        };
        self.evaluations <= MOST
            && self.channels.len() == channels
            && self.leads.iter().all(is_sound)
    }

    fn round(&self) -> &[Lead] {
        let room = (MOST - self.evaluations) as usize / 3;
        let open = self.leads.iter().take_while(|lead| lead.open).count();
        &self.leads[..open.min(room).min(LEADS_IN_ROUND)]
    }

    pub fn is_finished(&self) -> bool {
        self.evaluations > 0 && self.round().is_empty()
    }

    /// The places on the curve to evaluate next.
    pub fn places(&self) -> Result<Vec<f64>> {
        if self.evaluations == 0 {
            return memory::collect(LENGTH, (0..).map(f64::from));
        }
        let around = |lead: &Lead| [-0.5, 0.5, 1.5].map(|steps| lead.place + steps * lead.step());
        memory::collect(3 * LEADS_IN_ROUND, self.round().iter().flat_map(around))
    }

    /// Takes a row of `width` channels for each of [`Probe::places`]. NaN is a gap.
    pub fn take(&mut self, values: &[f64], width: usize, curve: &Curve) -> Result<()> {
        if self.evaluations == 0 {
            self.scan(values, width)?;
        } else {
            for (lead, rows) in self.leads.iter_mut().zip(values.chunks(3 * width)) {
                let new = [0, 1, 2].map(|row| rows[row * width + lead.channel]);
                lead.halve(new, curve);
                let Seen { low, high, pole } = &mut self.channels[lead.channel];
                let reach = new.map(|x| (x - *low).max(*high - x) / (*high - *low));
                let reach = reach.into_iter().fold(0.0, f64::max);
                if reach > 1.3 {
                    *pole = pole.max(libm::log(reach) / libm::log(SCANNED_MARGIN / MARGIN));
                    // Its height says nothing of a jump.
                    (lead.steady_depth, lead.steady_height) = (0, 0.0);
                    lead.open &= lead.depth < DEPTH - 2;
                }
            }
        }
        self.evaluations += (values.len() / width) as u64;
        self.rank();
        Ok(())
    }

    fn scan(&mut self, values: &[f64], width: usize) -> Result<()> {
        let mut channels = memory::with_capacity(width)?;
        self.leads = memory::with_capacity(width * (LENGTH / 2 + 2))?;
        for channel in 0..width {
            let at = |step: usize| values[step % LENGTH * width + channel];
            let low = (0..LENGTH).map(at).fold(f64::INFINITY, f64::min);
            let high = (0..LENGTH).map(at).fold(f64::NEG_INFINITY, f64::max);
            channels.push(Seen { low, high, pole: 0.0 });
            let window = |step: usize| std::array::from_fn(|k| at(step + LENGTH - 2 + k));
            let noise = 64.0 * f64::EPSILON * low.abs().max(high.abs());
            for (climb, extreme) in [(-1.0, low), (1.0, high)] {
                let top = LENGTH + (0..LENGTH).position(|step| at(step) == extreme).unwrap_or(0);
                let step = if climb * at(top - 1) > climb * at(top + 1) { top - 1 } else { top };
                let (values, place) = (window(step), step as f64);
                let lead = Lead { channel, climb, values, place, ..Lead::default() };
                let first_height = lead.height();
                // A plateau has nothing to climb to.
                let open = first_height > noise
                    && (0..LENGTH).filter(|&step| at(step) == extreme).count() <= 4;
                self.leads.push(Lead { first_height, open, ..lead });
            }
            for step in 0..LENGTH {
                let [before, here, after] =
                    [step + LENGTH - 1, step, step + 1].map(|step| height(window(step)));
                if here > noise && here > before && here >= after {
                    let (values, place) = (window(step), step as f64);
                    let lead = Lead { channel, values, place, open: true, ..Lead::default() };
                    self.leads.push(Lead { first_height: here, ..lead });
                }
            }
        }
        self.channels = channels;
        Ok(())
    }

    fn rank(&mut self) {
        let key = |lead: &Lead| {
            let Seen { low, high, .. } = self.channels[lead.channel];
            // A climb's height is a first difference, which would otherwise always come first.
            let share = lead.height() / (high - low) * if lead.climb == 0.0 { 1.0 } else { 0.01 };
            (!lead.open, !share.to_bits(), lead.channel, lead.place.to_bits(), lead.climb.to_bits())
        };
        self.leads.sort_unstable_by_key(key);
        self.leads.truncate(MOST_LEADS);
    }

    /// The channel and the place of the lead that has grown most as it was halved, if any has, as at a pole.
    /// The value a few steps away comes last.
    pub fn sharpest(&self, curve: &Curve) -> Option<(usize, f64, f64)> {
        const GROWTH: f64 = 3.0;
        let growth = |lead: &&Lead| lead.height() / lead.first_height;
        let inland = |lead: &&Lead| curve.distance_to_turn(lead.place) > 8.0 * lead.step();
        let leads = self
            .leads
            .iter()
            .filter(inland)
            .filter(|lead| lead.depth >= DEPTH - 2 && growth(lead) > GROWTH);
        let lead = leads.max_by(|a, b| growth(a).total_cmp(&growth(b)))?;
        let [first, _, left, right, _, last] = lead.values;
        let ground = first.midpoint(last);
        let step = if (right - ground).abs() > (left - ground).abs() { lead.step() } else { 0.0 };
        Some((lead.channel, lead.place + step, ground))
    }

    /// What a lattice of `size` points has to allow for in a channel.
    pub fn finding(&self, channel: usize, size: u64) -> Finding {
        // The depth at which a step is a little below the lattice's.
        let depth = (size.ilog2() as usize).saturating_sub(6).clamp(2, DEPTH);
        // Where the evaluations ran out, the leads that are left are taken to be like those followed.
        let any_jump = self.leads.iter().any(|lead| lead.steady_depth == DEPTH);
        let heights = self.leads.iter().filter(|lead| lead.channel == channel).map(|lead| {
            match (lead.steady_depth >= depth, lead.open && any_jump) {
                (true, _) => lead.steady_height,
                (_, true) if lead.climb == 0.0 && self.channels[channel].pole == 0.0 => {
                    lead.height()
                }
                _ => 0.0,
            }
        });
        // The curve crosses each jump twice, and the errors of different jumps are independent.
        let (tallest, all) = heights.fold((0.0, 0.0), |(tallest, all), height| {
            (height.max(tallest), libm::hypot(all, height))
        });
        let Seen { low, high, pole } = self.channels[channel];
        Finding { jump: tallest.max(all / 2f64.sqrt()), pole, range: (high - low).max(0.0) }
    }
}
