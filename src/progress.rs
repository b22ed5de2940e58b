//! Progress reports, through which a caller can cancel long work.

use crate::error::{Result, ensure};

/// Reports from the calling thread only, which is why this is not `Sync`.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    /// Takes the fraction done, and returns whether to go on.
    callback: &'a dyn Fn(f64) -> bool,
    start: f64,
    span: f64,
}

impl<'a> Progress<'a> {
    pub fn new(callback: &'a dyn Fn(f64) -> bool) -> Self {
        Self { callback, start: 0.0, span: 1.0 }
    }

    /// For a stage that takes the work from fraction `start` to fraction `end`.
    pub fn stage(self, start: f64, end: f64) -> Self {
        Self { start: self.start + start * self.span, span: (end - start) * self.span, ..self }
    }

    pub fn report(self, done: u64, total: u64) -> Result<()> {
        let fraction = self.start + self.span * (done as f64 / total.max(1) as f64);
        ensure!(
            (self.callback)(fraction.min(1.0)),
            Cancelled,
            "the progress callback cancelled the work"
        );
        Ok(())
    }
}
