//! What a run has found so far.

use crate::error::{Result, ensure};
use crate::parallel::lock;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Default)]
pub(super) struct Estimates {
    /// Each output's value and error. Empty before the first run.
    pub outputs: Vec<[f64; 2]>,
    /// For each shift that counts, each output's estimate.
    pub by_shift: Vec<f64>,
    pub warnings: u32,
}

/// The latest result. It is apart from the engine so that callbacks can read it during a run.
#[derive(Default)]
pub struct Report {
    pub(super) estimates: Mutex<Estimates>,
    pub(super) evaluations: AtomicU64,
}

impl Report {
    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Ordering::Relaxed)
    }

    pub(super) fn count(&self, evaluations: u64) {
        self.evaluations.fetch_add(evaluations, Ordering::Relaxed);
    }

    pub fn warnings(&self) -> u32 {
        lock(&self.estimates).warnings
    }

    pub fn shifts(&self) -> usize {
        let estimates = lock(&self.estimates);
        estimates.by_shift.len().checked_div(estimates.outputs.len()).unwrap_or(0)
    }

    fn with_result(&self, read: impl FnOnce(&Estimates) -> Result<()>) -> Result<()> {
        let estimates = lock(&self.estimates);
        ensure!(
            !estimates.outputs.is_empty(),
            InvalidArgument,
            "the integrator has no result yet; run it first"
        );
        read(&estimates)
    }

    /// `errors` may be empty.
    pub fn read(&self, values: &mut [f64], errors: &mut [f64]) -> Result<()> {
        self.with_result(|estimates| {
            for (part, out) in [values, errors].into_iter().enumerate() {
                out.iter_mut().zip(&estimates.outputs).for_each(|(cell, pair)| *cell = pair[part]);
            }
            Ok(())
        })
    }

    /// `room` gives a buffer for a number of values.
    pub fn read_shifts<'a>(&self, room: impl FnOnce(usize) -> Result<&'a mut [f64]>) -> Result<()> {
        self.with_result(|Estimates { by_shift, .. }| {
            room(by_shift.len()).map(|out| out.copy_from_slice(by_shift))
        })
    }
}
