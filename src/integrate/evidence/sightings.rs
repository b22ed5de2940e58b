//! The points that have stood for most of one output's integral. A map that closes in on one part would
//! soon draw no more points from another, and so forget it. These remember.
//!
//! A point stands for its value over the density there of its own pass, the even points and all later
//! passes. That is the balance heuristic of Veach and Guibas (1995), less the earlier maps, so it errs high.

use crate::error::Result;
use crate::measure::{Map, Plan};
use crate::memory;
use crate::store::persist;

/// A value this many times the mean shows that a plan has too few points there.
pub const HEAVY: f64 = 30.0;
/// Beyond this dimension no two points are alike, so one says nothing of any other.
pub const MOST_DIM: usize = 64;
/// The most that a pass adds, and that are kept.
pub const FROM_PASS: usize = 128;
const KEPT: usize = 256;

pub struct Sighting {
    pub offsets: Vec<f64>,
    /// The part of the integral that it stands for.
    pub mass: f64,
    /// The density there of the points that it shares that part with.
    crowd: f64,
}

#[derive(Default)]
pub struct Sightings(Vec<Sighting>);

/// Parts of the integral that a plan seldom visits: each one's mass, and the chance that a point hits it.
#[derive(Default)]
pub struct Neglect(Vec<[f64; 2]>);

persist!(Sighting { offsets, mass, crowd });
persist!(Sightings { 0 });
persist!(Neglect { 0 });

impl Sightings {
    pub const NONE: Self = Self(Vec::new());

    pub fn fits(&self, dim: usize) -> bool {
        self.0.iter().all(|sighting| sighting.offsets.len() == dim)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Makes way for a pass of so many points under a map.
    pub fn dilute(&mut self, map: &Map, count: f64) {
        for sighting in &mut self.0 {
            let crowd = sighting.crowd + count * map.at(&sighting.offsets);
            (sighting.mass, sighting.crowd) = (sighting.mass * (sighting.crowd / crowd), crowd);
        }
        self.0.sort_unstable_by(|a, b| {
            b.mass.total_cmp(&a.mass).then(a.offsets[0].total_cmp(&b.offsets[0]))
        });
    }

    /// Takes a point with a value of this size, in a crowd of this density.
    pub fn add(&mut self, offsets: Vec<f64>, size: f64, crowd: f64) -> Result<()> {
        let mass = size / crowd;
        if mass > 0.0 && mass.is_finite() {
            memory::reserve(&mut self.0, 1)?;
            self.0.insert(
                self.0.partition_point(|kept| kept.mass >= mass),
                Sighting { offsets, mass, crowd },
            );
            self.0.truncate(KEPT);
        }
        Ok(())
    }

    /// Those whose value under `map` is above `least`, each with the chance that a point is like it.
    pub fn above(&self, map: &Map, least: f64) -> Result<Vec<(&Sighting, f64)>> {
        let chances =
            self.0.iter().map(|sighting| (sighting, map.at(&sighting.offsets) / sighting.crowd));
        memory::collect(
            self.0.len(),
            chances.filter(|(sighting, chance)| sighting.mass > least * chance),
        )
    }

    /// `mean` is that of the values' sizes. A weighted periodiser makes up for what a map leaves at the
    /// faces, and serves in too few dimensions to lose a peak.
    pub fn neglect(&self, plan: &Plan, mean: f64) -> Result<Neglect> {
        let heavy = if plan.periodiser.is_weighted() {
            Vec::new()
        } else {
            self.above(&plan.map, HEAVY * mean)?
        };
        Ok(Neglect(memory::collect(
            heavy.len(),
            heavy.iter().map(|(sighting, chance)| [sighting.mass, *chance]),
        )?))
    }
}

impl Neglect {
    /// How much of the integral this many points can be expected to miss, if `top` is the largest
    /// value that they have seen. A part whose values are not far above that has been reached.
    pub fn missed(&self, points: f64, top: f64) -> f64 {
        let unseen = self.0.iter().filter(|[mass, chance]| *mass > 3.0 * top * chance);
        unseen.map(|[mass, chance]| mass * libm::exp(-points * chance)).sum()
    }
}
