//! What a run has seen of its integrand, and the verdict on an error.
//!
//! | Module | Job |
//! |---|---|
//! | `verdict` | the error that may be claimed |
//! | `record` | what all points have seen, and what a plan would miss of it |
//! | `explore`, `survey` | points that no map moves, and which values stand out |
//! | `sightings` | the points that have stood for most of the integral |
//! | `peaks`, `climb`, `summit` | from such a value to its peak, and that peak's mass |
//! | `ends`, `ray`, `profile` | faces, corners and poles |
//! | `probe`, `probing` | jumps, along a closed curve |

mod climb;
mod ends;
pub mod explore;
mod peaks;
pub mod probe;
pub mod probing;
mod profile;
mod ray;
mod record;
pub mod sightings;
mod summit;
mod survey;
pub mod verdict;
pub mod warning;

pub use record::Record;
