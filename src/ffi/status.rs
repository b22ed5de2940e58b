//! Statuses and limits.

use crate::error::Kind;

/// `LATQMC_OK`, or one of the failures from `LATQMC_NULL_POINTER` to `LATQMC_TIMED_OUT`.
pub type latqmc_status = i32;

/// Success.
pub const LATQMC_OK: latqmc_status = 0;
/// A required pointer is NULL.
pub const LATQMC_NULL_POINTER: latqmc_status = 1;
/// An argument is outside its domain.
pub const LATQMC_INVALID_ARGUMENT: latqmc_status = 2;
/// An output buffer is too short.
pub const LATQMC_BUFFER_TOO_SMALL: latqmc_status = 3;
/// The request is past a stated limit.
pub const LATQMC_TOO_LARGE: latqmc_status = 4;
/// Memory could not be allocated.
pub const LATQMC_OUT_OF_MEMORY: latqmc_status = 5;
/// A file could not be read or written.
pub const LATQMC_IO_ERROR: latqmc_status = 6;
/// A file is malformed, truncated or ambiguous.
pub const LATQMC_PARSE_ERROR: latqmc_status = 7;
/// A callback returned non-zero.
pub const LATQMC_CANCELLED: latqmc_status = 8;
/// The budget ended before the tolerance was met. The best result so far is available.
pub const LATQMC_NOT_CONVERGED: latqmc_status = 9;
/// Data, an integrand's value or a result is NaN or infinite.
pub const LATQMC_NOT_FINITE: latqmc_status = 10;
/// A bug in the library. The process is unharmed.
pub const LATQMC_INTERNAL_ERROR: latqmc_status = 11;
/// An integrator's time limit has passed. Its run can be resumed.
pub const LATQMC_TIMED_OUT: latqmc_status = 12;

/// The largest dimension, 2^24.
pub const LATQMC_MAX_DIM: usize = 16777216;
/// The largest number of points in a lattice, 2^52.
pub const LATQMC_MAX_SIZE: u64 = 4503599627370496;

const _: () = assert!(
    LATQMC_MAX_DIM == crate::lattice::MAX_DIM && LATQMC_MAX_SIZE == crate::lattice::MAX_SIZE
);

pub(super) fn status_of(kind: Kind) -> latqmc_status {
    match kind {
        Kind::NullPointer => LATQMC_NULL_POINTER,
        Kind::InvalidArgument => LATQMC_INVALID_ARGUMENT,
        Kind::BufferTooSmall => LATQMC_BUFFER_TOO_SMALL,
        Kind::TooLarge => LATQMC_TOO_LARGE,
        Kind::OutOfMemory => LATQMC_OUT_OF_MEMORY,
        Kind::Io => LATQMC_IO_ERROR,
        Kind::Parse => LATQMC_PARSE_ERROR,
        Kind::Cancelled => LATQMC_CANCELLED,
        Kind::NotConverged => LATQMC_NOT_CONVERGED,
        Kind::NotFinite => LATQMC_NOT_FINITE,
        Kind::Internal => LATQMC_INTERNAL_ERROR,
        Kind::TimedOut => LATQMC_TIMED_OUT,
    }
}
