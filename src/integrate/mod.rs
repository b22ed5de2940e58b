//! Integration with independent random shifts of one lattice.
//!
//! Each shift gives an unbiased estimate, and their spread gives a Student-t error. The work is cut
//! into cells, a fixed number of points under one shift, and the cells' sums are added in order.
//! `run` and `pull` only differ in who evaluates a cell, so threads, ranks and block sizes cannot
//! change a bit of the result.
//!
//! | Module | Job |
//! |---|---|
//! | `settings` | what the caller chose |
//! | `stage` | the points of one refinement, and a cell's sums |
//! | `engine` | running totals, and the decision to refine |
//! | `verdict` | the error, from the sums |
//! | `report` | the latest result |
//! | `team` | the ranks |
//! | `run`, `pull` | the callback form and the pull form |

mod engine;
mod pull;
mod report;
mod run;
mod settings;
mod stage;
mod student;
mod team;
mod verdict;

pub use pull::Pull;
pub use report::Report;
pub use run::run;
pub use settings::Settings;
pub use team::{Team, refuse_together};
