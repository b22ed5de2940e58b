//! Lattices found by search, and the options of a search.

use super::boundary::{construct, destroy, guard, optional, place};
use super::construct::new_lattice;
use super::{latqmc_lattice, latqmc_status};
use crate::construct::{Search, Sizes, cbc, coset_search, korobov_search};
use crate::error::{Result, ensure};
use crate::host::CallerModes;
use crate::lattice::merit::Merit;
use crate::lattice::{Norm, Shape};
use crate::progress::Progress;
use std::ffi::c_void;

/// The effort of a new `latqmc_search`.
pub const LATQMC_DEFAULT_EFFORT: u32 = 100;

/// Called now and then, always on the calling thread, with the fraction of the work that is done.
/// Returning non-zero ends the work with `LATQMC_CANCELLED`.
pub type latqmc_progress = Option<unsafe extern "C" fn(fraction: f64, user: *mut c_void) -> i32>;

/// A progress callback with its argument.
#[derive(Clone, Copy)]
pub(super) struct Reporter(pub latqmc_progress, pub *mut c_void);

impl Reporter {
    pub(super) const SILENT: Self = Self(None, std::ptr::null_mut());

    pub(super) unsafe fn goes_on(self, fraction: f64) -> bool {
        self.0.is_none_or(|report| CallerModes::get().call(|| report(fraction, self.1)) == 0)
    }
}

/// Options for searches: a seed, an effort and a progress callback. Wherever one is taken, NULL
/// means seed 0, `LATQMC_DEFAULT_EFFORT` and no callback.
#[derive(Clone, Copy)]
pub struct latqmc_search {
    seed: u64,
    effort: u32,
    reporter: Reporter,
}

const DEFAULTS: latqmc_search =
    latqmc_search { seed: 0, effort: LATQMC_DEFAULT_EFFORT, reporter: Reporter::SILENT };

/// Runs `body` with a copy of the options, which a callback is therefore free to change.
pub(super) unsafe fn with_search<T>(
    search: *const latqmc_search,
    body: impl FnOnce(Search) -> Result<T>,
) -> Result<T> {
    let latqmc_search { seed, effort, reporter } =
        optional(search, 1, "search")?.map_or(DEFAULTS, |given| given[0]);
    body(Search { seed, effort, progress: Progress::new(&|fraction| reporter.goes_on(fraction)) })
}

/// Search options with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_search_new(out: *mut *mut latqmc_search) -> latqmc_status {
    construct(out, || Ok(DEFAULTS))
}

/// Releases search options.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_search_free(search: *mut latqmc_search) {
    destroy(search);
}

/// Sets the seed of the coset and sphere searches. The others are exhaustive, and ignore it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_search_set_seed(
    search: *mut latqmc_search,
    seed: u64,
) -> latqmc_status {
    guard(|| place(search, "search").map(|search| search.seed = seed))
}

/// Sets the rounds of the coset and sphere searches, from 1 to 1000000. A round is a fixed number
/// of steps, so a seed and an effort always give the same result. It takes about 10 ms on one
/// thread up to `n = 10^5`, and beyond that a time that grows as `n log n`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_search_set_effort(
    search: *mut latqmc_search,
    effort: u32,
) -> latqmc_status {
    guard(|| {
        let search = place(search, "search")?;
        ensure!(effort >= 1, InvalidArgument, "effort = 0; it must be at least 1");
        ensure!(effort <= 1_000_000, TooLarge, "effort = {effort} is past the limit of 1000000");
        search.effort = effort;
        Ok(())
    })
}

/// Sets the progress callback, or with NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_search_set_progress(
    search: *mut latqmc_search,
    progress: latqmc_progress,
    user: *mut c_void,
) -> latqmc_status {
    guard(|| place(search, "search").map(|search| search.reporter = Reporter(progress, user)))
}

/// The Korobov lattice with the greatest minimum distance, of all multipliers; its multiplier is
/// component 1. Any `n` works, and a prime is much faster. The time is O(n^2) at worst. Limits:
/// `n <= 2^22` (2^18 when `p` is not 1, 2 or `INFINITY`), and `n * dim <= 2^32` (2^26 when `n` is
/// not prime).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_korobov_search(
    dim: usize,
    n: u64,
    p: f64,
    search: *const latqmc_search,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || {
        with_search(search, |search| {
            korobov_search(Shape::new(dim, n)?, Norm::new(p)?, search.progress)
        })
    })
}

/// A lattice with a large minimum distance, found among unions of cosets, for any prime
/// `n >= 2 * dim + 1`. It is never worse than the subgroup lattice, where that exists, nor than the
/// best Korobov lattice when `n <= 2^17` and `n * dim <= 2^27`. Limits: `n <= 2^24` and
/// `n * dim <= 2^34`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_coset_search(
    dim: usize,
    n: u64,
    p: f64,
    search: *const latqmc_search,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || {
        with_search(search, |search| coset_search(Shape::new(dim, n)?, Norm::new(p)?, search))
    })
}

unsafe fn product_merit(shape: Shape, weights: *const f64) -> Result<Merit> {
    Merit::new(shape.dim(), optional(weights, shape.dim(), "weights")?)
}

/// The lattice for integration that component-by-component construction gives: each component in
/// turn minimises `latqmc_lattice_squared_error`, and ties go to the smaller. `n` is a prime or a
/// power of two. `weights` has `dim` values from 0 to 1e100, larger for coordinates that matter
/// more; NULL means 1, 1/4, 1/9, ... It takes O(dim * n log n) time and O(n) memory. Limits:
/// `n <= 2^27` and `n * dim <= 2^36`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_cbc(
    dim: usize,
    n: u64,
    weights: *const f64,
    search: *const latqmc_search,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || {
        let merit = product_merit(Shape::new(dim, n)?, weights)?;
        with_search(search, |search| cbc(merit, Sizes::One(n), None, search.progress))
    })
}

/// Like `latqmc_lattice_cbc`, for one vector that is good at every power of two from `min_n` to
/// `n`, both powers of two. Sample it in `LATQMC_RADICAL_INVERSE` order and stop at any of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_cbc_embedded(
    dim: usize,
    min_n: u64,
    n: u64,
    weights: *const f64,
    search: *const latqmc_search,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || {
        let merit = product_merit(Shape::new(dim, n)?, weights)?;
        with_search(search, |search| cbc(merit, Sizes::Embedded(min_n, n), None, search.progress))
    })
}
