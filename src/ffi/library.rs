//! The library: version, errors, threads and random shifts.

use super::boundary::{guard, last_error, output};
use super::latqmc_status;
use crate::error::ensure;
use crate::lattice::check_dim;
use crate::{parallel, random, simd};
use std::ffi::c_char;

/// The version of the library in use, such as "0.1.0". `LATQMC_VERSION` is the header's.
#[unsafe(no_mangle)]
pub extern "C" fn latqmc_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Why this thread's latest failed call failed, in UTF-8; "" if none has. Never NULL. The text
/// belongs to the library and lasts until this thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn latqmc_last_error() -> *const c_char {
    last_error()
}

/// The instruction set in use: "avx512", "avx2", "neon" or "baseline". On x86-64, setting the
/// environment variable `LATQMC_SIMD` to "avx2" or "baseline" before the first call lowers it.
#[unsafe(no_mangle)]
pub extern "C" fn latqmc_simd_level() -> *const c_char {
    simd::level().name().as_ptr()
}

/// Sets how many threads large jobs use, the caller's included, up to 1024. 0 means the default:
/// `LATQMC_THREADS`, else `OMP_NUM_THREADS`, else the CPUs available, which MPI ranks on one node share.
/// Safe to call at any time.
#[unsafe(no_mangle)]
pub extern "C" fn latqmc_set_threads(threads: u32) -> latqmc_status {
    guard(|| {
        let most = parallel::MAX_THREADS;
        ensure!(threads <= most, TooLarge, "threads = {threads} is past the limit of {most}");
        parallel::set_threads(threads);
        Ok(())
    })
}

/// How many threads large jobs use.
#[unsafe(no_mangle)]
pub extern "C" fn latqmc_threads() -> u32 {
    parallel::threads()
}

/// Writes `dim` uniform random numbers in [0, 1). Each pair of `seed` and `replicate` gives an
/// independent shift, the same on every platform and in every release. A shift in more dimensions
/// starts with the one in fewer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_random_shift(
    seed: u64,
    replicate: u64,
    out: *mut f64,
    dim: usize,
) -> latqmc_status {
    guard(|| {
        check_dim(dim)?;
        random::fill_shift(seed, replicate, output(out, dim, dim, "out")?);
        Ok(())
    })
}
