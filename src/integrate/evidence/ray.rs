//! Values at geometric distances from a face, a corner or a pole. Even points never come as near, so a
//! thin layer, a far tail or a weak singularity there would escape them all.
//!
//! A ray only gathers values. Its [`Profile`] says what they mean.

use super::profile::{Profile, Rung};
use crate::error::Result;
use crate::measure::{Plan, reshape};
use crate::memory;
use crate::store::persist;

/// A rung is the outermost, or at least this much nearer than the last. Neither is a power of two, at
/// which rounding errors would vanish and hide.
const OUTERMOST: f64 = 0.094;
const RATIO: f64 = 8.17;
/// Below this the integral has little left, and each further rung is the square of the last.
const DEEP: f64 = 1e-17;
/// An interval is split until its ratio is below this, and a split goes in by at most the second.
const FINEST: f64 = 2.1;
const STRIDE: f64 = 4099.0;

/// An axis along which a ray moves: at the scale `s`, its offset is `anchor + s * reach`.
#[derive(Clone, Copy, Default)]
pub struct Leg {
    pub axis: usize,
    pub anchor: f64,
    pub reach: f64,
}

#[derive(Default)]
pub struct Ray {
    /// The offsets on the other axes. Empty for those of a typical point.
    pub centre: Vec<f64>,
    pub legs: Vec<Leg>,
    /// The scale `s` stands for this volume, times `s` to the number of legs.
    pub volume: f64,
    /// The least scale that doubles can resolve.
    pub least: f64,
    /// Whether it crosses a surface that lies across the axes, and that no map can follow.
    pub oblique: bool,
    /// Whether it has shown nothing but a smooth end, which only a map could spoil.
    pub is_smooth: bool,
    /// Each falling scale, with the channels' values. Those are empty while it is to be evaluated.
    pub rungs: Vec<(f64, Vec<f64>)>,
}

persist!(Leg { axis, anchor, reach });
persist!(Ray { centre, legs, volume, least, oblique, is_smooth, rungs });

impl Ray {
    /// From a face, which `reach` leaves by its sign, with about `count` rungs.
    pub fn from_face(axis: usize, reach: f64, least: f64, count: usize) -> Result<Self> {
        let legs = memory::copy(&[Leg { axis, anchor: 0.0, reach }])?;
        Self { legs, volume: 1.0, least, ..Self::default() }.with_rungs(least, count)
    }

    pub fn with_rungs(mut self, last: f64, count: usize) -> Result<Self> {
        let ratio = libm::pow(OUTERMOST / DEEP, 1.0 / (count - 1) as f64).max(RATIO);
        let next = |&s: &f64| Some(if s < DEEP { s * s } else { s / ratio });
        let ladder = std::iter::successors(Some(OUTERMOST), next).take(count - 1);
        let before_last = (count > 3 || OUTERMOST <= 8.0 * last).then_some(4.0 * last);
        let scales = ladder.take_while(|&s| s > 8.0 * last).chain(before_last).chain([last]);
        let least = self.least;
        let rungs = scales.map(|s| (on_grid(s.min(0.5), least), Vec::new()));
        self.rungs = memory::collect(count + 1, rungs)?;
        self.rungs.dedup_by_key(|rung| rung.0);
        Ok(self)
    }

    pub fn fits(&self, dim: usize, channels: usize) -> bool {
        let is_leg =
            |leg: &Leg| leg.axis < dim && leg.anchor.abs() <= 0.5 && leg.reach.abs() <= 1.0;
        [0, dim].contains(&self.centre.len())
            && !self.legs.is_empty()
            && self.legs.iter().all(is_leg)
            && (1e-150..1.0).contains(&self.least)
            && self.rungs.iter().all(|(s, _)| (1e-150..1.0).contains(s))
            && self.rungs.iter().all(|(_, row)| [0, channels].contains(&row.len()))
    }

    pub fn pending(&self) -> impl Iterator<Item = f64> {
        self.rungs.iter().filter(|rung| rung.1.is_empty()).map(|rung| rung.0)
    }

    /// Appends the offsets of the points that are to be evaluated.
    pub fn write_points(&self, typical: &[f64], points: &mut Vec<f64>) {
        for s in self.pending() {
            let start = points.len();
            points.extend_from_slice(if self.centre.is_empty() { typical } else { &self.centre });
            self.legs.iter().for_each(|leg| points[start + leg.axis] = leg.at(s));
        }
    }

    pub fn take<'a>(&mut self, rows: &mut impl Iterator<Item = &'a [f64]>) -> Result<()> {
        for (rung, row) in self.rungs.iter_mut().filter(|rung| rung.1.is_empty()).zip(rows) {
            rung.1 = memory::copy(row)?;
        }
        Ok(())
    }

    fn volume_at(&self, s: f64) -> f64 {
        self.volume * libm::pow(s, self.legs.len() as f64)
    }

    /// `size` is the mean size of the channel's values.
    pub fn profile(&self, channel: usize, size: f64) -> Result<Profile> {
        let rung = |(s, row): &(f64, Vec<f64>)| Rung {
            volume: self.volume_at(*s),
            value: row.get(channel).copied().unwrap_or(f64::NAN),
        };
        let rungs = memory::collect(self.rungs.len(), self.rungs.iter().map(rung))?;
        Profile::new(rungs, self.volume_at(self.least), size)
    }

    /// The scale of a new rung that would split the interval after this one, unless it is fine enough.
    pub fn split(&self, rung: usize) -> Option<f64> {
        let (outer, inner) = (self.rungs[rung].0, self.rungs[rung + 1].0);
        let s = on_grid((outer.sqrt() * inner.sqrt()).max(outer / STRIDE), self.least);
        (outer > FINEST * inner && inner < s && s < outer).then_some(s)
    }

    /// Returns whether the rung is new.
    pub fn insert(&mut self, s: f64) -> Result<bool> {
        let Err(place) = self.rungs.binary_search_by(|rung| s.total_cmp(&rung.0)) else {
            return Ok(false);
        };
        memory::reserve(&mut self.rungs, 1)?;
        self.rungs.insert(place, (s, Vec::new()));
        Ok(true)
    }

    /// The mass that a plan's points miss or misjudge, if none falls in the part next to the anchor that has
    /// this chance. It is read from the weighted values, since a map can make a layer as well as remove one.
    pub fn hidden(&self, profile: &Profile, plan: &Plan, chance: f64) -> Result<f64> {
        let is_free = |axis: &usize| self.legs.iter().all(|leg| leg.axis != *axis);
        let others = plan.map.axes().iter().filter(|(axis, _)| is_free(axis));
        let others =
            others.filter_map(|(axis, density)| Some(density.at(*self.centre.get(*axis)?).0));
        let across = self.legs.iter().fold(self.volume, |volume, leg| volume / leg.reach.abs());
        let crowding = others.product::<f64>().min(1.0 / across);
        // The chance of the part within a rung, and the points' density at the rung.
        let weigh = |rung: usize| {
            let s = self.rungs[rung].0;
            let step = |[chance, density]: [f64; 2], leg: &Leg| {
                let offsets = [leg.anchor, leg.anchor + s * leg.reach];
                let [from, to] = offsets.map(|offset| {
                    plan.within(leg.axis, usize::from(offsets[1] < 0.0), offset.abs())
                });
                [chance * (to.0 - from.0).abs(), density * to.1]
            };
            if self.oblique {
                [self.volume_at(s), 1.0]
            } else {
                self.legs.iter().fold([across * crowding, crowding], step)
            }
        };
        profile.hidden_from(weigh, chance)
    }

    /// Gives a share of a plan's points to what the profile shows. Each factor of the distance gets points
    /// by the root of its mass, so that the weighted values fall to 0 at the anchor.
    pub fn cover(&self, profile: &Profile, share: f64, plan: &mut Plan) -> Result<()> {
        let scales = std::iter::successors(Some(2.0 * OUTERMOST), |s| Some(s / 2.0));
        let scales = scales.take_while(|&s| s >= self.least / 2.0);
        let root = |s: f64| (s, (profile.rise(self.volume_at(s)) * self.volume_at(s)).sqrt());
        let mut roots = memory::collect(scales.clone().count(), scales.map(root))?;
        let most = roots.iter().fold(0.0, |most, root| root.1.max(most));
        roots.truncate(roots.iter().rposition(|root| root.1 > 1e-9 * most).map_or(0, |k| k + 2));
        for leg in self.legs.iter().filter(|_| most > 0.0 && most.is_finite()) {
            let knots = roots.iter().map(|&(s, root)| (leg.at(s), root / most / s));
            let behind = (leg.anchor != 0.0).then_some((leg.at(-self.least), 0.0));
            let knots = knots.chain(behind).chain([(leg.at(4.0 * OUTERMOST), 0.0)]);
            let bump = reshape::through(memory::collect(roots.len() + 2, knots)?)?;
            reshape::blend(&mut plan.map, leg.axis, &bump, share)?;
        }
        Ok(())
    }
}

impl Leg {
    fn at(&self, s: f64) -> f64 {
        let offset = self.anchor + s * self.reach;
        if offset.abs() > 0.5 { offset - offset.signum() } else { offset }
    }
}

/// Whole steps of the doubles, so that the integrand is given just the distance that is meant.
fn on_grid(s: f64, step: f64) -> f64 {
    (s / step).round().max(1.0) * step
}
