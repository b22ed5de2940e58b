//! Evaluates a method's passes: by callback or by pulling, on threads and ranks, against the clock.
//!
//! The cells' sums are added exactly, so it does not matter who evaluates a cell, or when. Every form
//! of a run gives the same bits, however often it is stopped, saved and resumed.

mod batch;
mod checkpoint;
mod clock;
mod engine;
mod pull;
mod reference;
mod run;
pub mod state;
mod team;

pub use engine::Engine;
pub use pull::Pull;
pub use run::run;
pub use team::{Team, refuse_together};
