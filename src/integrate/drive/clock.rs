//! The time limit, and when to save. The clock decides only where a run pauses, never a result.

use crate::error::{Result, ensure};
use crate::integrate::settings::Job;
use std::path::PathBuf;
use std::time::Instant;

/// The longest that a batch should take in a run that watches the clock.
const LONGEST_BATCH: f64 = 1.0;

pub struct Clock {
    begun: Instant,
    saved: Instant,
    lap: Instant,
}

impl Clock {
    pub fn start() -> Self {
        let now = Instant::now();
        Self { begun: now, saved: now, lap: now }
    }

    pub fn check_limit(&self, job: &Job) -> Result<()> {
        let limit = job.goal.time_limit;
        let within = limit.is_infinite() || self.begun.elapsed().as_secs_f64() < limit;
        ensure!(within, TimedOut, "the time limit of {limit} s has passed; the run can be resumed");
        Ok(())
    }

    pub fn is_time_to_save(&self, job: &Job) -> bool {
        let due = |(_, seconds): &(PathBuf, f64)| self.saved.elapsed().as_secs_f64() >= *seconds;
        job.settings.checkpoint.as_ref().is_some_and(due)
    }

    pub fn note_save(&mut self) {
        (self.saved, self.lap) = (Instant::now(), Instant::now());
    }

    /// The cells that a rank should take next, after `done` cells' worth of points since the last call;
    /// `None` for any number.
    pub fn pace(&mut self, job: &Job, done: f64) -> Option<usize> {
        let saving = job.settings.checkpoint.as_ref().map(|(_, seconds)| *seconds);
        let spans = [job.goal.time_limit.is_finite().then_some(job.goal.time_limit), saving];
        let wanted = (spans.into_iter().flatten().reduce(f64::min)? / 16.0).min(LONGEST_BATCH);
        let taken = std::mem::replace(&mut self.lap, Instant::now()).elapsed().as_secs_f64();
        Some((done * wanted / taken) as usize)
    }
}
