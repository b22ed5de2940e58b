//! Figures of merit, and the construction for any of them.

use super::boundary::{
    check_apart, compute, construct, destroy, guard, handle, input, optional, output, place,
    property,
};
use super::construct::new_lattice;
use super::lattice::lattice_at;
use super::search::with_search;
use super::{latqmc_lattice, latqmc_search, latqmc_status};
use crate::construct::{Sizes, cbc};
use crate::error::ensure;
use crate::lattice::check_dim;
use crate::lattice::merit::{Merit, weights_from_bounds};
use crate::progress::Progress;

/// A figure of merit: the squared worst-case error
/// `sum_u G_|u| (1/n) sum_i prod_{j in u} weights[j] * w(x_ij)`, over the nonempty sets `u` of
/// coordinates. `G_l` is the weight of order `l`, and `w(x)` is the sum of `exp(2 pi i h x) / |h|^alpha`
/// over `h != 0`.
pub struct latqmc_merit(Merit);

/// A merit with every `G_l = 1` and `alpha = 2`, as in `latqmc_lattice_squared_error`. `weights` has
/// `dim` values from 0 to 1e100; NULL means 1, 1/4, 1/9, ...
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_merit_new(
    dim: usize,
    weights: *const f64,
    out: *mut *mut latqmc_merit,
) -> latqmc_status {
    construct(out, || {
        check_dim(dim)?;
        Merit::new(dim, optional(weights, dim, "weights")?).map(latqmc_merit)
    })
}

/// Frees a merit. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_merit_free(merit: *mut latqmc_merit) {
    destroy(merit)
}

/// The number of weights, or 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_merit_dim(merit: *const latqmc_merit) -> usize {
    property(merit, |merit| merit.0.dim())
}

/// Sets `G_l = ratios[0] * ... * ratios[l - 1]`, and 0 for `l > len`, with each ratio from 0 to
/// 1e100. So 1, 2, 3, ... gives `G_l = l!`, which itself would overflow. For weights that depend on the
/// order alone, make every product weight 1. NULL with `len = 0` sets every `G_l = 1` again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_merit_set_orders(
    merit: *mut latqmc_merit,
    ratios: *const f64,
    len: usize,
) -> latqmc_status {
    guard(|| {
        let merit = &mut place(merit, "merit")?.0;
        let is_given = !ratios.is_null() || len > 0;
        merit.set_orders(is_given.then(|| input(ratios, len, "ratios")).transpose()?)
    })
}

/// Sets `alpha` to 2, 4, 6 or 8. It suits periodic integrands with `alpha / 2` square-integrable
/// derivatives in each variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_merit_set_smoothness(
    merit: *mut latqmc_merit,
    alpha: u32,
) -> latqmc_status {
    guard(|| place(merit, "merit")?.0.set_smoothness(alpha))
}

/// The merit of any lattice with at most the merit's dimension, to eight digits or more. It uses up to
/// four times the precision of a double, and gives `LATQMC_TOO_LARGE` if that is not enough, as for a
/// merit below 1e-50 or so. It takes O(dim * n * orders) time. Limits: `n <= 2^36`, `n * dim <= 2^40`
/// and `n * dim * orders <= 2^42`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_merit_evaluate(
    merit: *const latqmc_merit,
    lattice: *const latqmc_lattice,
    out: *mut f64,
) -> latqmc_status {
    compute(out, "out", || {
        handle(merit, "merit")?.0.evaluate(lattice_at(lattice)?, Progress::new(&|_| true))
    })
}

/// Like `latqmc_lattice_cbc` for any merit, in the merit's dimension. With `min_n < n` it is like
/// `latqmc_lattice_cbc_embedded`. `start` is NULL, or a lattice of `n` points whose components come
/// first. Where rounding could decide a component, it uses up to four times the precision of a double,
/// and gives `LATQMC_TOO_LARGE` if that is not enough. It takes O(dim * n * (log n + orders)) time and
/// O(n * orders) memory. Further limits: `n * dim * orders <= 2^42` and `n * orders <= 2^31`, or a half
/// or a quarter of that in more precision.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_cbc_merit(
    merit: *const latqmc_merit,
    min_n: u64,
    n: u64,
    start: *const latqmc_lattice,
    search: *const latqmc_search,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || {
        let merit = handle(merit, "merit")?.0.try_clone()?;
        let start = (!start.is_null()).then(|| handle(start, "start")).transpose()?;
        let sizes = if min_n == n { Sizes::One(n) } else { Sizes::Embedded(min_n, n) };
        with_search(search, |search| {
            cbc(merit, sizes, start.map(|start| &start.0), search.progress)
        })
    })
}

/// Writes `dim` weights and `dim` ratios for a merit of smoothness 2, after Kuo, Schwab and Sloan
/// (2012). They suit randomly shifted points and an integrand on the unit cube whose mixed first
/// derivative in each set `u` of variables is at most a constant times
/// `(|u|!)^factorial_power * prod_{j in u} bounds[j]`. That power is from 0 to 10, and 1 for elliptic
/// PDEs. The error then falls like `n^(-1 / (2 lambda))`, for `1/2 < lambda <= 1`; 0.55 is usual.
/// `out_len` is the length of each output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_weights_from_bounds(
    dim: usize,
    bounds: *const f64,
    factorial_power: f64,
    lambda: f64,
    weights: *mut f64,
    ratios: *mut f64,
    out_len: usize,
) -> latqmc_status {
    guard(|| {
        check_dim(dim)?;
        let bounds = input(bounds, dim, "bounds")?;
        let pairs = weights_from_bounds(bounds, factorial_power, lambda)?;
        check_apart(bounds, "bounds", weights, dim, out_len)?;
        check_apart(bounds, "bounds", ratios, dim, out_len)?;
        let weights = output(weights, out_len, dim, "weights")?;
        let is_apart = check_apart(weights, "weights", ratios, dim, out_len).is_ok();
        ensure!(is_apart, InvalidArgument, "ratios overlaps weights");
        let cells = weights.iter_mut().zip(output(ratios, out_len, dim, "ratios")?);
        cells.zip(pairs).for_each(|((weight, ratio), pair)| (*weight, *ratio) = pair);
        Ok(())
    })
}
