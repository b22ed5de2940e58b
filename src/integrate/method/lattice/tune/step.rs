//! The plans that are tried, and when each is worth a trial.

use super::learner::Learner;
use super::race::Race;
use crate::error::Result;
use crate::integrate::settings::Job;
use crate::measure::{Map, Periodiser, Plan, reshape};
use crate::memory;

/// A weighted periodiser's variance grows as a power of the dimension, and faster at a higher order.
/// Up to the first of these every order can pay, and up to the second the lower ones.
pub const FEW_AXES: usize = 3;
const SEVERAL_AXES: usize = 6;
/// A lattice's first few components are about equally good.
const LEAST_TO_REORDER: usize = 5;
/// A density to this power leaves a bell's weighted values a wider bell, which falls smoothly to 0.
const SOFTENING: f64 = 0.6;
/// A map that leaves the weighted values more relative variance than this has not fitted them.
const POOR_FIT: f64 = 0.2;

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// The plan in use.
    Incumbent,
    /// Korobov's periodiser of this order, for smooth integrands and singular faces.
    Korobov(u32),
    /// The plain rule with the tent or without, whichever it has not. A periodic integrand needs none.
    Unmapped,
    /// A round of learning. It is repeated until the map has settled.
    Learn,
    /// The learned map.
    Mapped,
    /// That map mixed with an even density, for the other outputs (Hesterberg's defensive mixture).
    Defensive,
    /// A mapped leader with the tent or without, whichever it has not.
    Refolded,
    /// Measures each axis's total effect under the leader, and reorders its axes if that calls for it.
    Screen,
    /// A lower power of the map, for an integrand that is far from a product.
    Softened,
    /// The map after Korobov's periodiser of order 2, for sharp peaks in a few dimensions.
    Smoothed,
}

/// Those that most often repay their cost come first. State files hold a place in this list.
pub const STEPS: [Step; 12] = [
    Step::Incumbent,
    Step::Korobov(3),
    Step::Korobov(5),
    Step::Korobov(7),
    Step::Unmapped,
    Step::Learn,
    Step::Mapped,
    Step::Defensive,
    Step::Refolded,
    Step::Screen,
    Step::Softened,
    Step::Smoothed,
];

impl Step {
    /// The plan to try, if any.
    pub fn plan(self, job: &Job, race: &Race, learner: &Learner) -> Result<Option<Plan>> {
        let (leader, learned, dim) = (&race.leader.plan, &learner.map, job.dim);
        let (fold, free, slow) =
            (leader.periodiser, job.chosen_transform.is_none(), race.is_slow());
        let maps = slow && !learned.is_uniform();
        let mapped = !fold.is_weighted() && !leader.map.is_uniform();
        let usual = job.chosen_transform.unwrap_or(if mapped { fold } else { Periodiser::Tent });
        let other =
            |fold| if fold == Periodiser::Tent { Periodiser::None } else { Periodiser::Tent };
        let reshaped = |change: fn(f64) -> f64| {
            learned.changed(|old| reshape::remapped(&reshape::with_tails(old)?, |q, _| change(q)))
        };
        let (periodiser, map) = match self {
            Self::Korobov(order)
                if free
                    && (order == 3 || race.invites_more_than(order - 2))
                    && dim <= if order < 7 { SEVERAL_AXES } else { FEW_AXES } =>
            {
                (Periodiser::Korobov(order), Map::default())
            }
            Self::Unmapped if free && slow => (other(job.transform()), Map::default()),
            Self::Learn if slow && learner.goes_on => (Periodiser::Tent, learned.try_clone()?),
            Self::Mapped if maps => (usual, learned.changed(reshape::with_tails)?),
            Self::Defensive if maps && job.outputs > 1 => (usual, reshaped(|q| q + 1.0)?),
            Self::Refolded if free && slow && mapped => (other(fold), leader.map.try_clone()?),
            Self::Screen if dim >= LEAST_TO_REORDER && !fold.is_weighted() => {
                (Periodiser::Tent, leader.map.try_clone()?)
            }
            Self::Softened if maps && (learner.variance > POOR_FIT || dim <= SEVERAL_AXES) => {
                (usual, reshaped(|q| libm::pow(q, SOFTENING))?)
            }
            Self::Smoothed if maps && free && dim <= FEW_AXES => {
                (Periodiser::Korobov(2), learned.try_clone()?)
            }
            _ => return Ok(None),
        };
        Ok(Some(Plan { periodiser, map, order: memory::copy(&leader.order)? }))
    }
}
