//! Chooses a [`Plan`] from trials that no estimate rests on.
//!
//! The plan in use leads at first. Each [step](step) in turn proposes a rival, which gets one
//! [trial](trial), and takes the lead in the [race](race) if its [forecast](forecast) is clearly better.
//! Two steps only gather facts for later ones: rounds that [learn](learner) a map, and a screening that
//! finds an [order](order) for the axes. A step is passed over unless the run can repay its cost.
//! The run's record amends every rival, so that none can lose sight of what has been found.

mod forecast;
mod learner;
mod marginal;
mod order;
mod race;
mod step;
mod trial;

pub use order::ranked;

use crate::error::Result;
use crate::integrate::evidence::Record;
use crate::integrate::evidence::sightings::Sightings;
use crate::integrate::pass::Pass;
use crate::integrate::settings::Job;
use crate::measure::Plan;
use crate::store::persist;
use learner::Learner;
use race::{Entry, Race};
use step::{STEPS, Step};
use trial::{LARGEST, SMALLEST, Trial};

/// The most outputs whose errors are forecast. A trial keeps every value of each.
pub const CHANNELS: usize = 8;
/// A trial takes this part of what the run needs, so that a dozen cost a quarter.
const PARTS: u64 = 48;
/// It seldom takes more than this, which shows the rate unless many axes have a weighted periodiser.
const USUAL: u64 = 4096;
/// It takes at least this part of the series so far: about one shift, whose error is known already.
const PARTS_OF_SERIES: u64 = 16;
/// A step is taken only if the run needs this many times its cost.
const PAYBACK: u64 = 10;

#[derive(Default)]
pub struct Tuner {
    /// The outputs in the channels. The map serves the first.
    outputs: Vec<usize>,
    /// The trial under way, and its place in [`STEPS`].
    trial: Trial,
    step: usize,
    race: Race,
    learner: Learner,
    least_size: u64,
    /// The evaluations that trials may still take, and that the best plan so far would need.
    allowance: u64,
    pub need: u64,
}

persist!(Tuner { outputs, trial, step, race, learner, least_size, allowance, need });

impl Tuner {
    /// Starts to look for a better plan than one that has had `points`, and would `need` more.
    pub fn open(
        &mut self,
        (plan, points): (&Plan, u64),
        outputs: Vec<usize>,
        need: u64,
        allowance: u64,
        record: &Record,
    ) -> Result<()> {
        if self.outputs.first() != outputs.first() {
            self.learner = Learner::default();
        }
        self.least_size = 1 << (points / PARTS_OF_SERIES).clamp(SMALLEST, LARGEST).ilog2();
        self.race = Race::new(outputs.len())?;
        (self.outputs, self.step, self.need, self.allowance) = (outputs, 0, need, allowance);
        self.trial = self.trial.next(plan.try_clone()?, self.size(USUAL), false);
        self.learner.restart(self.trial.size);
        record.cover_rays(&mut self.trial.plan, need)?;
        record.cover_summits(&mut self.trial.plan, [need, self.trial.size], false)
    }

    pub fn pass(&self, job: &Job) -> Result<Pass> {
        self.trial.pass(job, &self.outputs)
    }

    /// Takes the trial's rows of channels, with `room` evaluations left. Returns whether another follows.
    pub fn take(&mut self, job: &Job, rows: &[f64], room: u64, record: &Record) -> Result<bool> {
        // The budget may have been lowered since tuning was given its quarter.
        self.allowance = self.allowance.saturating_sub(self.trial.size).min(room / 4);
        let (step, served) = (STEPS[self.step], race::column(rows, 0, self.outputs.len())?);
        let seen = record.sightings(self.outputs[0]);
        if step == Step::Screen {
            order::sort_by_total_effect(&mut self.race.leader.plan.order, job.dim, &served)?;
        } else if step == Step::Learn {
            match rows.iter().all(|value| value.is_finite()) {
                true => self.learner.learn(job, &self.trial, &served, seen, self.need)?,
                false => self.learner = Learner::default(),
            }
            let entry = self.observe(rows, seen)?;
            self.need = self.race.need(job, &entry, self.need);
        } else {
            let entry = self.observe(rows, seen)?;
            self.race.enter(job, entry, step == Step::Incumbent, room);
            self.need = self.race.need(job, &self.race.leader, room);
        }
        self.step += usize::from(step != Step::Learn);
        self.choose_trial(job, record)
    }

    fn observe(&mut self, rows: &[f64], seen: &Sightings) -> Result<Entry> {
        self.race.observe(std::mem::take(&mut self.trial.plan), rows, seen)
    }

    fn choose_trial(&mut self, job: &Job, record: &Record) -> Result<bool> {
        while let Some(&step) = STEPS.get(self.step) {
            if let Some(size) = self.affordable_size(job, step)
                && let Some(mut plan) = step.plan(job, &self.race, &self.learner)?
            {
                record.cover_rays(&mut plan, self.need)?;
                record.cover_summits(&mut plan, [self.need, size], step == Step::Learn)?;
                if step == Step::Learn {
                    self.learner.map = plan.map.try_clone()?;
                    order::shuffle_minor(&mut plan.order, job.dim, self.trial.random(job))?;
                }
                self.trial = self.trial.next(plan, size, step == Step::Screen);
                return Ok(true);
            }
            self.step += 1;
        }
        Ok(false)
    }

    fn affordable_size(&self, job: &Job, step: Step) -> Option<u64> {
        let usual = self.size(USUAL);
        // Rounds leave enough to try what they have learned, and one variant of it.
        let (size, reserve) = match step {
            Step::Learn => (self.learner.round_size, 2 * usual),
            Step::Korobov(_) if job.dim > step::FEW_AXES => (self.size(LARGEST / 2), 0),
            Step::Screen => (Trial::size_of_stars(job.dim, usual), 0),
            _ => (usual, 0),
        };
        // A long series has outlived one forecast already, and may well grow fourfold again.
        let need = self.need.max(4 * PARTS_OF_SERIES * (self.least_size - SMALLEST));
        let repays = PAYBACK * size <= need || step == Step::Mapped;
        (repays && size + reserve <= self.allowance).then_some(size)
    }

    fn size(&self, most: u64) -> u64 {
        1 << (self.need / PARTS).min(most).max(self.least_size).ilog2()
    }

    /// The power of the size with which the best plan's error is forecast to fall.
    pub fn rate(&self) -> f64 {
        self.race.rate(&self.race.leader)
    }

    /// The best plan.
    pub fn close(&mut self) -> Plan {
        std::mem::take(&mut self.race.leader.plan)
    }

    /// Whether one that was read from a file can serve this job.
    pub fn fits(&self, job: &Job, is_open: bool) -> bool {
        self.learner.fits(job.dim)
            && (!is_open
                || (1..=CHANNELS).contains(&self.outputs.len())
                    && self.outputs.iter().all(|&output| output < job.outputs)
                    && self.step < STEPS.len()
                    && self.trial.screens == (STEPS[self.step] == Step::Screen)
                    && self.trial.fits(job.dim)
                    && trial::is_size(self.least_size)
                    && self.race.fits(job.dim, self.outputs.len()))
    }
}
