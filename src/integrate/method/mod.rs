//! Ways to choose the points. Each is a folder, and [`auto`] says which runs, and when to change.

mod auto;
mod lattice;

pub use auto::Auto;

use super::pass::Pass;
use super::pass::tally::Tally;
use super::report::Report;
use super::settings::Settings;
use crate::error::Result;
use crate::store::{Reader, Writer};

/// All that the driver knows of a method. Each rank holds a copy, and makes the same calls on it.
pub trait Method: Sized {
    /// Clears the report for a new run.
    fn start(settings: &Settings, report: &Report) -> Result<Self>;

    /// The points to evaluate next, or an empty pass if it has to decide first.
    fn pass(&self, settings: &Settings) -> Result<Pass>;

    /// Where the sums go, of a pass that does not keep its values.
    fn tally(&mut self) -> &mut Tally;

    /// Takes a finished pass, with its values if it keeps them.
    fn absorb(
        &mut self,
        settings: &Settings,
        report: &Report,
        pass: &Pass,
        values: &[f64],
    ) -> Result<()>;

    /// Publishes an estimate. If the pass is still empty then, the run has converged. An end short of
    /// the goal is an error, after which it can decide again under another goal.
    fn decide(&mut self, settings: &Settings, report: &Report) -> Result<()>;

    /// Looks at a goal that may have changed. `untouched` says that no point of the pass has gone out.
    fn reconsider(&mut self, settings: &Settings, untouched: bool) -> Resumption;

    /// The evaluations in finished passes.
    fn spent(&self) -> u64;

    /// About the most evaluations that the run can take.
    fn planned(&self, settings: &Settings) -> u64;

    fn put(&self, out: Writer);

    fn get(from: &mut Reader, settings: &Settings) -> Result<Self>;
}

#[derive(PartialEq)]
pub enum Resumption {
    GoesOn,
    /// It goes on from its finished passes, and has to decide first.
    DropsPass,
    StartsAfresh,
}
