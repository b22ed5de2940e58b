//! What a run has found so far.

use crate::error::{Result, ensure};
use crate::parallel::lock;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

/// The latest result. It is apart from the engine so that callbacks can read it during a run.
#[derive(Default)]
pub struct Report {
    /// Each output's value and error. Empty before the first run.
    pub(super) estimates: Mutex<Vec<[f64; 2]>>,
    pub(super) evaluations: AtomicU64,
}

impl Report {
    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Ordering::Relaxed)
    }

    pub(super) fn count(&self, evaluations: u64) {
        self.evaluations.fetch_add(evaluations, Ordering::Relaxed);
    }

    /// `errors` may be empty.
    pub fn read(&self, values: &mut [f64], errors: &mut [f64]) -> Result<()> {
        let estimates = lock(&self.estimates);
        ensure!(
            !estimates.is_empty(),
            InvalidArgument,
            "the integrator has no result yet; run it first"
        );
        for (part, out) in [values, errors].into_iter().enumerate() {
            out.iter_mut()
                .zip(estimates.iter())
                .for_each(|(cell, estimate)| *cell = estimate[part]);
        }
        Ok(())
    }
}
