//! Fourier transforms whose planning cannot abort, and cyclic correlations built on them.

mod butterflies;
mod halved;
mod negacyclic;
mod ring;
mod roots;
mod whole;

use crate::error::Result;
use crate::memory;
use crate::simd::dispatch;
use halved::Halved;
use negacyclic::{Negacyclic, fitting_size};
use rustfft::{Fft, FftDirection, FftPlanner};
use std::sync::Arc;
use whole::Whole;

pub use rustfft::num_complex::Complex;

pub const ZERO: Complex<f64> = Complex::new(0.0, 0.0);

/// Checks that planning a transform of a [`fast_len`] cannot run out of memory.
fn ensure_room_to_plan(len: usize) -> Result<()> {
    memory::ensure_room(len.saturating_mul(48).saturating_add(1 << 17))
}

/// The least length from `len` on that transforms quickly: `2^a 3^b`, with few threes.
pub fn fast_len(len: usize) -> usize {
    [1, 3, 9, 27]
        .map(|odd: usize| odd * len.div_ceil(odd).next_power_of_two().max(2))
        .into_iter()
        .min()
        .unwrap_or(len)
}

/// What is left of `len` without the factors that are vectorised at every stage of a transform.
fn rough_part(len: usize) -> usize {
    let mut rest = len;
    for q in [2, 3, 5, 7, 11] {
        while rest > 0 && rest.is_multiple_of(q) {
            rest /= q;
        }
    }
    rest
}

/// Whether `len` has no other factors than those.
pub fn is_smooth(len: usize) -> bool {
    rough_part(len) == 1
}

/// Whether a cyclic correlation is faster at its own length than padded to twice that. One prime
/// factor up to 31 has a butterfly of its own.
pub fn needs_no_padding(len: usize) -> bool {
    rough_part(len) <= 31
}

/// A complex transform of a length that [`needs_no_padding`], without normalisation.
pub fn plan(len: usize, direction: FftDirection) -> Result<Arc<dyn Fft<f64>>> {
    ensure_room_to_plan(len)?;
    Ok(FftPlanner::new().plan_fft(len, direction))
}

/// `exp(2 pi i k / n)` for `k < n`, with the angle reduced in integers first.
pub fn root_of_unity(k: u64, n: u64) -> Complex<f64> {
    let quarter = (8 * k + n) / (2 * n);
    let rest = (4 * k) as i64 - (quarter * n) as i64;
    let (sin, cos) = libm::sincos(std::f64::consts::FRAC_PI_2 * (rest as f64 / n as f64));
    let (re, im) = [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)][quarter as usize % 4];
    Complex::new(re, im)
}

/// `out = a * b`, entry by entry.
pub fn multiply(a: &[Complex<f64>], b: &[Complex<f64>], out: &mut [Complex<f64>]) {
    dispatch!(_s => for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
        *out = a * b;
    })
}

/// Correlation with a fixed kernel: `out[c] = sum_t x[t] * kernel[(t + c) mod len]`.
pub struct Correlator(Route);

enum Route {
    Whole(Whole),
    Halved(Halved),
    /// Padded until nothing wraps around.
    Padded(Negacyclic),
}

/// Buffers for one correlation at a time, which grow to fit.
#[derive(Default)]
pub struct Workspace {
    real: Vec<f64>,
    complex: Vec<Complex<f64>>,
    pieces: Vec<f64>,
}

impl Correlator {
    /// The route depends only on the length, so that results do not depend on the thread count.
    pub fn new(kernel: &[f64]) -> Result<Self> {
        let len = kernel.len();
        // `Whole` does not pad smooth lengths, so it keeps them until they are far out of cache.
        let padded_from = if is_smooth(len) && len.is_multiple_of(2) { 1 << 19 } else { 1 << 8 };
        Ok(Self(if halved::suits(len) {
            Route::Halved(Halved::new(kernel)?)
        } else if len >= padded_from {
            let repeated = memory::collect(2 * len - 1, kernel.iter().cycle().copied())?;
            Route::Padded(Negacyclic::new(&repeated, 1.0, fitting_size(repeated.len()))?)
        } else {
            Route::Whole(Whole::new(kernel)?)
        }))
    }

    /// `x` and `out` are as long as the kernel.
    pub fn correlate(&self, x: &[f64], out: &mut [f64], space: &mut Workspace) -> Result<()> {
        match &self.0 {
            Route::Whole(whole) => whole.correlate(x, out, space),
            Route::Halved(halved) => halved.correlate(x, out, space),
            Route::Padded(padded) => padded.correlate(x, out, &mut space.real),
        }
    }
}
