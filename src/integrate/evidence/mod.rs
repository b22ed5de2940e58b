//! What a run has seen of its integrand, and the verdict on an error.

mod neglect;
pub mod probe;
pub mod probing;
pub mod verdict;
pub mod warning;

pub use neglect::Neglect;
