//! What belongs to the process that has loaded the library.

pub mod cores;
pub mod environment;
mod float;

pub use float::{CallerModes, is_entered, with_own_modes};
