//! How an integral is done.
//!
//! A *method* asks for a *pass* of points. The *driver* has them evaluated, and gives the method their
//! sums. The method weighs the *evidence*, an *estimator* turns its means into the answer, and the method
//! then ends the run or asks for the next pass. `method/auto.rs` is that algorithm on one page.
//!
//! Each module imports only from those below it:
//!
//! | Module | Job |
//! |---|---|
//! | `drive` | threads, ranks, pulling, the clock and state files, for any method |
//! | `method` | which points come next |
//! | `report` | the latest answer, which callbacks may read during a run |
//! | `estimator` | from means to the answer, and how it stands against the tolerance |
//! | `evidence` | what the points have seen, and the verdict on an error |
//! | `pass` | a block's trip through the cache: fill, map, call, weigh, sum |
//! | `settings` | the problem and the goal |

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
pub use report::{End, Report};
pub use settings::{Effect, Job, Preset, Settings, table};
