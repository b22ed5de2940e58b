//! Chooses a [`Plan`] from trials that no estimate rests on.
//!
//! | Module | Job |
//! |---|---|
//! | here | which trial comes next, and when to stop |
//! | `trial` | one shift of a small lattice |
//! | `race`, `forecast` | the plan with the least error at the size that will be needed |
//! | `learner`, `marginal` | the map, and the order of the axes |
//! | `witness` | what a map would lose sight of |

mod forecast;
mod learner;
mod marginal;
mod race;
use crate::measure::{Base, Map, Periodiser, Plan, reshape};
mod trial;
mod witness;

pub use learner::ranked;

use crate::error::Result;
use crate::integrate::evidence::Neglect;
use crate::integrate::method::lattice::series::Series;
use crate::integrate::pass::Pass;
use crate::integrate::settings::Job;
use crate::memory;
use crate::random::Random;
use crate::store::persist;
use learner::{Learner, Lesson};
use race::{Entry, Race};
use trial::Trial;

/// The most outputs whose errors are forecast.
pub const CHANNELS: usize = 8;
/// The bounds on a trial's size.
const SMALLEST: u64 = 512;
const LARGEST: u64 = 1 << 15;
/// The usual sizes of a round of learning, and of a trial in the race.
const ROUND: u64 = 2048;
const HEAT: u64 = 4096;
const MOST_ROUNDS: u64 = 40;
/// A map cannot improve on a rate above this.
const FAST: f64 = 3.0;
/// A learned map squeezes a peak's flanks into slivers, so a rate above this does not last.
const MAPPED: f64 = 1.3;

/// What a trial is for.
#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    /// The plan in use.
    Incumbent,
    /// Korobov's periodiser of this order without a map, in up to three dimensions or in a few more.
    Early(u32),
    Late(u32),
    Round,
    Learned,
    /// Half of each axis's points spread evenly, for the sake of the other outputs.
    Blended,
    /// A lower power of the map, for an integrand that is far from a product. It also lets a
    /// peak's weighted values fall gently to 0.
    Softened,
    /// The leader with the tent or without, whichever it has not.
    Refolded,
    /// The leader's map after Korobov's periodiser.
    Smoothed,
    /// Neither a map nor a periodiser.
    Periodic,
    /// An even density over the peak that was learned.
    Cropped,
    /// The best of Korobov's again, at a larger size, since its rate can change sharply.
    Confirmed,
    /// No plan, but the importance of the axes under the leader.
    Screening,
}

/// Those that are most often worth their cost come first. State files hold a place in this list.
const ATTEMPTS: [Attempt; 16] = {
    use Attempt::*;
    [
        Incumbent,
        Early(3),
        Early(5),
        Early(7),
        Round,
        Learned,
        Blended,
        Refolded,
        Late(3),
        Late(2),
        Screening,
        Cropped,
        Softened,
        Smoothed,
        Periodic,
        Confirmed,
    ]
};

#[derive(Default)]
pub struct Tuner {
    /// The outputs in the channels. The map serves the first.
    outputs: Vec<usize>,
    /// The trial under way, and its place in [`ATTEMPTS`].
    trial: Trial,
    attempt: usize,
    /// Forecasts from smaller trials have been outgrown by the series.
    least_size: u64,
    race: Race,
    /// Whether the last trial took the lead, or had a rate that invites a higher order.
    promising: bool,
    learner: Learner,
    rounds: u64,
    round_size: u64,
    lesson: Lesson,
    settled: bool,
    /// The evaluations that trials may still take, and that the best plan so far would need.
    allowance: u64,
    pub need: u64,
    rate: f64,
}

persist!(Tuner {
    outputs,
    trial,
    attempt,
    least_size,
    race,
    promising,
    learner,
    rounds,
    round_size,
    lesson,
    settled,
    allowance,
    need,
    rate
});

impl Tuner {
    pub fn fits(&self, job: &Job, is_open: bool) -> bool {
        let (Trial { plan, size, screens, .. }, dim) = (&self.trial, job.dim);
        let is_size = |size: &u64| size.is_power_of_two() && (SMALLEST..=LARGEST).contains(size);
        let star = dim as u64 + 1;
        let are_stars = size.is_multiple_of(star) && (1..=64).contains(&(size / star));
        self.learner.fits(dim)
            && (!is_open
                || (1..=CHANNELS).contains(&self.outputs.len())
                    && self.outputs.iter().all(|&output| output < job.outputs)
                    && self.attempt < ATTEMPTS.len()
                    && plan.fits(dim)
                    && if *screens { are_stars } else { is_size(size) }
                    && [self.least_size, self.round_size].iter().all(is_size)
                    && self.race.fits(dim, self.outputs.len()))
    }

    /// Starts to look for a better plan than that of a series, which would take `need` evaluations.
    pub fn open(
        &mut self,
        series: &Series,
        outputs: Vec<usize>,
        need: u64,
        allowance: u64,
    ) -> Result<()> {
        let (plan, race) = (series.plan.try_clone()?, Race::new(outputs.len())?);
        let served = self.outputs.first() == outputs.first();
        let learner = if served { std::mem::take(&mut self.learner) } else { Learner::default() };
        let trial = Trial { plan, number: self.trial.number + 1, ..Trial::default() };
        let least_size = 1 << (series.points() / 16).clamp(SMALLEST, LARGEST).ilog2();
        *self =
            Self { outputs, trial, race, learner, least_size, allowance, need, ..Self::default() };
        self.trial.size = self.size(HEAT);
        self.round_size = self.trial.size.clamp(ROUND / 2, ROUND);
        Ok(())
    }

    /// The size of a trial, which is usually at most `most`.
    fn size(&self, most: u64) -> u64 {
        1 << (self.need / 48).min(most).max(self.least_size).ilog2()
    }

    pub fn pass(&self, job: &Job) -> Result<Pass> {
        self.trial.pass(job, &self.outputs)
    }

    /// Takes the trial's rows of channels, with `room` evaluations left. Returns whether another follows.
    pub fn take(&mut self, job: &Job, rows: &[f64], room: u64) -> Result<bool> {
        self.allowance = self.allowance.saturating_sub(self.trial.size).min(room / 4);
        if self.trial.screens {
            if rows.iter().all(|value| value.is_finite()) {
                self.learner.screen(job.dim, &race::column(rows, 0, self.outputs.len())?)?;
            }
            self.attempt += 1;
            return self.choose_trial(job, room);
        }
        let (attempt, mut forecasts) = (ATTEMPTS[self.attempt], self.race.observe(rows)?);
        if !self.trial.plan.map.is_uniform() && !self.trial.plan.periodiser.is_weighted() {
            let slow = forecasts.iter_mut().filter(|forecast| forecast.rate < FAST);
            slow.for_each(|forecast| forecast.rate = forecast.rate.min(MAPPED));
        }
        let Plan { periodiser, map, .. } = &self.trial.plan;
        let teaches = attempt == Attempt::Round
            || self.attempt == 0 && !periodiser.is_weighted() && *map == self.learner.map;
        if teaches && forecasts.is_empty() {
            (self.learner, self.settled) = (Learner::default(), true);
        } else if teaches {
            self.learn(job, rows)?;
        }
        let plan = std::mem::take(&mut self.trial.plan);
        let neglect = self.learner.witnesses.neglect(&plan, self.race.mass())?;
        let entry = Entry { plan, forecasts, neglect };
        if attempt == Attempt::Round {
            self.need = self.race.need(job, &entry, self.need);
        } else {
            self.promising = self.race.rate(&entry) > 2.5;
            let mass = self.race.mass();
            for best in &mut self.race.best {
                best.neglect = self.learner.witnesses.neglect(&best.plan, mass)?;
            }
            let replaces = matches!(attempt, Attempt::Incumbent | Attempt::Confirmed);
            self.promising |= self.race.enter(job, entry, replaces, room)
                && self.race.leader().plan.periodiser.is_weighted();
            self.need = self.race.need(job, self.race.leader(), room);
        }
        self.attempt += usize::from(attempt != Attempt::Round);
        self.choose_trial(job, room)
    }

    fn learn(&mut self, job: &Job, rows: &[f64]) -> Result<()> {
        let values = race::column(rows, 0, self.outputs.len())?;
        let (before, now) = (self.lesson, self.learner.learn(job, &self.trial, &values)?);
        (self.lesson, self.rounds) = (now, self.rounds + 1);
        let idle = now.gain < 0.03 * now.variance;
        let stalled = now.power == 2.0
            && before.power == 2.0
            && now.variance < 1.0
            && now.variance > 0.8 * before.variance;
        let clear = now.power >= 1.0 && now.variance < self.trial.size as f64 / 100.0;
        self.settled = clear && (idle || stalled || now.variance < 1e-9)
            || self.rounds >= MOST_ROUNDS
            || now.power == 0.0 && self.rounds >= 6;
        // A long run repays a finer map.
        if clear
            && self.settled
            && self.need >= 1024 * self.round_size
            && 4 * self.round_size <= LARGEST
            && now.variance > 1e-9
            && !self.learner.map.is_uniform()
        {
            (self.round_size, self.settled) = (4 * self.round_size, self.rounds >= MOST_ROUNDS);
            self.lesson.power = 1.0;
        } else if now.power == 0.0 && self.rounds == 1 && job.domain.is_unbounded() {
            for axis in 0..job.dim.min(64) {
                self.learner.map.set(axis, reshape::wide(0.8f64.min(2.0 / job.dim as f64))?)?;
            }
        } else if !clear && (now.gain < 0.1 || self.rounds.is_multiple_of(16)) {
            self.round_size = (2 * self.round_size).min(LARGEST);
        }
        Ok(())
    }

    fn choose_trial(&mut self, job: &Job, room: u64) -> Result<bool> {
        while let Some(&attempt) = ATTEMPTS.get(self.attempt) {
            // A trial must promise to save several times its cost. What is learned must be tried.
            let (size, reserve) = match attempt {
                Attempt::Round => (self.round_size, 2 * self.size(HEAT)),
                Attempt::Late(_) => (self.size(LARGEST / 2), 0),
                Attempt::Confirmed => ((4 * self.size(HEAT)).clamp(HEAT, LARGEST), 0),
                Attempt::Screening => {
                    let star = job.dim as u64 + 1;
                    ((self.size(HEAT) / star).clamp(2, 64) * star, 0)
                }
                _ => (self.size(HEAT), 0),
            };
            let worthwhile = 10 * size <= self.need.max(64 * (self.least_size - SMALLEST))
                || attempt == Attempt::Learned;
            if worthwhile
                && size + reserve <= self.allowance
                && let Some(plan) = self.candidate(job, attempt, room)?
            {
                let screens = attempt == Attempt::Screening;
                self.trial = Trial { plan, size, number: self.trial.number + 1, screens };
                return Ok(true);
            }
            (self.attempt, self.promising) = (self.attempt + 1, false);
        }
        Ok(false)
    }

    /// The plan for an attempt, unless it is not worth one.
    fn candidate(&self, job: &Job, attempt: Attempt, room: u64) -> Result<Option<Plan>> {
        let (leader, learned, dim) = (&self.race.leader().plan, &self.learner.map, job.dim);
        let (fold, chosen) = (leader.periodiser, job.chosen_transform);
        let (free, mapped) = (chosen.is_none(), !learned.is_uniform());
        let slow = self.race.rate(self.race.leader()) < FAST || !self.race.is_resolved();
        let usual = chosen.unwrap_or(if fold.is_weighted() || leader.map.is_uniform() {
            Periodiser::Tent
        } else {
            fold
        });
        let changed = |change: fn(f64, f64) -> f64| {
            learned.changed(|old| reshape::remapped(&reshape::with_tails(old)?, change))
        };
        let (periodiser, map) = match attempt {
            Attempt::Early(order) if free && dim <= 3 && (order == 3 || self.promising) => {
                (Periodiser::Korobov(order), Map::default())
            }
            Attempt::Late(order) if free && slow && (4..=6).contains(&dim) => {
                let order = if order == 2 && self.promising { 4 } else { order };
                (Periodiser::Korobov(order), Map::default())
            }
            Attempt::Round if slow && !self.settled => {
                let (map, order) = (learned.try_clone()?, self.shuffled_order(job)?);
                return Ok(Some(Plan { periodiser: Periodiser::Tent, map, order }));
            }
            Attempt::Learned if slow && mapped => (usual, learned.changed(reshape::with_tails)?),
            Attempt::Blended if slow && mapped && self.outputs.len() > 1 => {
                (usual, changed(|density, _| density + 1.0)?)
            }
            Attempt::Softened if slow && mapped && (self.lesson.variance > 0.2 || dim <= 5) => {
                (usual, changed(|density, _| libm::pow(density, 0.6))?)
            }
            Attempt::Refolded if free && slow && !fold.is_weighted() => {
                let other =
                    if fold == Periodiser::Tent { Periodiser::None } else { Periodiser::Tent };
                (other, leader.map.try_clone()?)
            }
            Attempt::Smoothed if free && slow && mapped && dim <= 3 => {
                (Periodiser::Korobov(2), learned.try_clone()?)
            }
            Attempt::Periodic
                if free && !leader.map.is_uniform() && job.domain.base() == Base::Uniform =>
            {
                (Periodiser::None, Map::default())
            }
            Attempt::Cropped if slow && dim <= 5 => {
                let (mut map, mut clear) = (Map::default(), learned.axes().len() == dim);
                for (axis, density) in learned.axes() {
                    let (cropped, inland) = reshape::cropped(density)?;
                    cropped.map_or(Ok(()), |cropped| map.set(*axis, cropped))?;
                    clear &= inland;
                }
                if map.is_uniform() {
                    return Ok(None);
                }
                (chosen.unwrap_or(if clear { Periodiser::None } else { Periodiser::Tent }), map)
            }
            Attempt::Confirmed if slow && self.race.is_close(job, room) => {
                return self.race.best[1].plan.try_clone().map(Some);
            }
            Attempt::Screening if dim >= 5 && !fold.is_weighted() => {
                (Periodiser::Tent, leader.map.try_clone()?)
            }
            _ => return Ok(None),
        };
        Ok(Some(Plan { periodiser, map, order: self.learner.order()? }))
    }

    /// A small lattice aliases some axes with others. In a round the minor axes change places at
    /// random, so that the same ones do not do so each time.
    fn shuffled_order(&self, job: &Job) -> Result<Vec<usize>> {
        const MAJOR: usize = 16;
        let mut order = self.learner.order()?;
        if order.is_empty() {
            order = memory::collect(job.dim, 0..)?;
        }
        let mut random = Random::new(job.goal.seed, trial::STREAMS + 2 * self.trial.number + 1);
        for place in MAJOR + 1..order.len() {
            order.swap(place, MAJOR + random.below(place + 1 - MAJOR));
        }
        Ok(order)
    }

    /// The power of the size with which the best plan's error is forecast to fall.
    pub fn rate(&self) -> f64 {
        self.rate
    }

    /// The best plan, the output that it serves, and what it neglects of that.
    pub fn close(&mut self) -> Result<(Plan, usize, Neglect)> {
        self.rate = self.race.rate(self.race.leader());
        let mut plan = self.race.take_leader();
        let order = self.learner.order()?;
        plan.order = if order.is_empty() { plan.order } else { order };
        let neglect = self.learner.witnesses.neglect(&plan, self.race.mass())?;
        Ok((plan, self.outputs[0], neglect))
    }
}
