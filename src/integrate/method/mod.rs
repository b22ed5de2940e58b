//! Ways to choose the points. Each is a folder, and [`auto`] says which runs, and when to change.

mod auto;
mod lattice;

pub use auto::Auto;

use super::pass::Pass;
use super::pass::tally::Tally;
use super::report::Report;
use super::settings::Job;
use crate::error::Result;
use crate::store::{SectionWriter, Sections};

/// All that the driver knows of a method. Each rank holds a copy, and makes the same calls on it.
pub trait Method: Sized {
    /// Clears the report for a new run.
    fn start(job: &Job, report: &Report) -> Result<Self>;

    /// The points to evaluate next, or an empty pass if it has to decide first.
    fn pass(&self, job: &Job) -> Result<Pass>;

    /// Where the sums go, of a pass that does not keep its values.
    fn tally(&mut self) -> &mut Tally;

    /// Takes a finished pass, with its values if it keeps them.
    fn absorb(&mut self, job: &Job, report: &Report, pass: &Pass, values: &[f64]) -> Result<()>;

    /// Publishes an estimate. If the pass is still empty then, the run has converged. An end short of
    /// the goal is an error, after which it can decide again under another goal.
    fn decide(&mut self, job: &Job, report: &Report) -> Result<()>;

    /// Looks at a goal that may have changed. `untouched` says that no point of the pass has gone out.
    fn reconsider(&mut self, job: &Job, untouched: bool) -> Resumption;

    /// The evaluations in finished passes.
    fn spent(&self) -> u64;

    /// About the most evaluations that the run can take.
    fn planned(&self, job: &Job) -> u64;

    fn put(&self, out: &mut SectionWriter);

    /// If the file lacks the scratch of its pass, it drops that pass, and has spent all `evaluations`.
    fn get(from: &mut Sections, job: &Job, evaluations: u64) -> Result<(Self, Resumption)>;
}

#[derive(PartialEq)]
pub enum Resumption {
    GoesOn,
    /// It goes on from its finished passes, and has to decide first.
    DropsPass,
    StartsAfresh,
}
