//! What belongs to the process that has loaded the library.

pub mod cores;
pub mod disk;
pub mod environment;
mod float;
#[cfg(windows)]
mod windows;

pub use float::{CallerModes, is_entered, prepare_worker, with_own_modes};

/// Whether the library's code is sure to stay mapped from now on, as workers need.
pub fn stay_loaded() -> bool {
    #[cfg(windows)]
    return windows::pin();
    // build.rs has told the linker.
    #[cfg(not(windows))]
    true
}
