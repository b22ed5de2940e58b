//! Parts of the integral that tuning has seen, and that a map seldom visits.

use crate::store::persist;

/// Each part's size, and the chance that a point hits it.
#[derive(Default)]
pub struct Neglect(pub Vec<[f64; 2]>);

persist!(Neglect { 0 });

impl Neglect {
    /// How much of the integral this many points can be expected to miss, if `top` is the largest
    /// value seen so far. A part whose values are not far above that has been reached.
    pub fn missed(&self, points: f64, top: f64) -> f64 {
        let unseen = self.0.iter().filter(|[mass, chance]| *mass > 3.0 * top * chance);
        unseen.map(|[mass, chance]| mass * libm::exp(-points * chance)).sum()
    }
}
