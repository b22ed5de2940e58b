//! Integration with independent random shifts of one lattice.
//!
//! Each shift gives an unbiased estimate, and their spread gives the error. The work is cut into
//! cells, a fixed number of points under one shift, and the cells' sums are added exactly. `run` and
//! `pull` only differ in who evaluates a cell, so threads, ranks and block sizes cannot change a bit
//! of the result.
//!
//! | Module | Job |
//! |---|---|
//! | `settings`, `report` | what the caller chose, and the latest result |
//! | `engine`, `schedule` | the state of a run, and the decision on what to evaluate next |
//! | `plan`, `tune` | the periodiser, the map and the order of the axes, and their choice |
//! | `series` | the rule at growing sizes |
//! | `pass`, `tally` | the points between two decisions, and what is kept of their values |
//! | `verdict`, `warning` | an output's error, and the reasons to doubt it |
//! | `probing`, `probe`, `curve` | the search for jumps and singularities |
//! | `standing` | all outputs against the tolerance |
//! | `run`, `batch`, `team` | the callback form, on threads and ranks |
//! | `pull` | the pull form |
//! | `clock`, `state` | time limits, checkpoints and state files |

mod batch;
mod clock;
mod curve;
mod engine;
mod pass;
mod probe;
mod probing;
mod pull;
mod report;
mod run;
mod schedule;
mod series;
mod settings;
mod standing;
pub mod state;
mod student;
mod tally;
mod team;
mod tune;
mod verdict;
pub mod warning;

pub use engine::Engine;
pub use pull::Pull;
pub use report::Report;
pub use run::run;
pub use settings::Settings;
pub use team::{Team, refuse_together};
