//! Integration with independent random shifts of one lattice.
//!
//! Each shift gives an unbiased estimate, and their spread gives the error. The work is cut into
//! cells, a fixed number of points under one shift, and the cells' sums are added exactly. `run` and
//! `pull` only differ in who evaluates a cell, so threads, ranks and block sizes cannot change a bit
//! of the result.

mod drive;
mod estimator;
mod evidence;
mod method;
mod pass;
mod report;
mod settings;

pub use drive::{Engine, Pull, Team, refuse_together, run, state};
pub use evidence::warning;
pub use method::Auto;
pub use report::Report;
pub use settings::Settings;
