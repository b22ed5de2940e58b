//! Cyclic correlations in several doubles' precision.
//!
//! Both sides are cut into digits so short that the transform in doubles gives the correlation of
//! two of them exactly, once it is rounded to whole numbers.

use crate::arith::wide::{self, Wide};
use crate::error::Result;
use crate::fft::{Correlator, Workspace};
use crate::memory;
use crate::simd::{dispatch, slices};

/// Of a correlation of digits. The rest of a double absorbs the transform's rounding.
const WHOLE_BITS: u32 = 46;

/// `count` rows of digits, and the unit of the first row.
fn digits<const N: usize>(values: &[Wide<N>], count: usize, base: f64) -> Result<(Vec<f32>, f64)> {
    let exponent = libm::frexp(slices::largest(values.as_flattened())).1;
    let scaled = values.iter().map(|x| x.map(|limb| libm::ldexp(limb, -exponent)));
    let mut rests = memory::collect(values.len(), scaled)?;
    let mut rows = memory::filled(memory::area(count, values.len())?, 0.0)?;
    for row in rows.chunks_mut(values.len()) {
        dispatch!(_s => for (digit, rest) in row.iter_mut().zip(&mut rests) {
            for limb in rest.iter_mut() {
                *limb *= base;
            }
            let whole = rest[0].round_ties_even();
            rest[0] -= whole;
            (*digit, *rest) = (whole as f32, wide::tidy(*rest));
        });
    }
    Ok((rows, libm::ldexp(1.0 / base, exponent)))
}

/// Adds `sum_t x[t] * kernel[(t + c) mod len]` to each `out[c]`. `pulse` may cancel.
pub fn add_correlation<const N: usize>(
    x: &[Wide<N>],
    kernel: &[Wide<N>],
    out: &mut [Wide<N>],
    pulse: &dyn Fn() -> Result<()>,
) -> Result<()> {
    let len = x.len();
    let bits = (WHOLE_BITS - len.next_power_of_two().ilog2()) / 2;
    let count = (-wide::epsilon::<N>().log2() / f64::from(bits)).ceil() as usize;
    let base = f64::from(1 << bits);
    let (x, x_unit) = digits(x, count, base)?;
    let (kernel, kernel_unit) = digits(kernel, count, base)?;
    let (mut row, mut whole) = (memory::filled(len, 0.0)?, memory::filled(len, 0.0)?);
    let widen = |digits: &[f32], row: &mut [f64]| {
        row.iter_mut().zip(digits).for_each(|(cell, &digit)| *cell = digit.into());
    };
    let mut space = Workspace::default();
    for (i, kernel) in kernel.chunks(len).enumerate() {
        widen(kernel, &mut row);
        let correlator = Correlator::new(&row)?;
        for (j, x) in x.chunks(len).enumerate().take(count - i) {
            pulse()?;
            widen(x, &mut row);
            correlator.correlate(&row, &mut whole, &mut space)?;
            let unit = libm::ldexp(x_unit * kernel_unit, -((i + j) as i32) * bits as i32);
            dispatch!(_s => for (out, whole) in out.iter_mut().zip(&whole) {
                *out = wide::add(*out, [whole.round_ties_even() * unit]);
            });
        }
    }
    Ok(())
}

/// `sum_t x[t] * kernel[(t + turn) mod len]`.
pub fn cyclic_dot<const N: usize>(x: &[Wide<N>], kernel: &[Wide<N>], turn: usize) -> Wide<N> {
    const LANES: usize = 16;
    let mut lanes = [[0.0; N]; LANES];
    let (straight, wrapped) = x.split_at(x.len() - turn);
    for (x, kernel) in [(straight, &kernel[turn..]), (wrapped, kernel)] {
        dispatch!(_s => for (x, kernel) in x.chunks(LANES).zip(kernel.chunks(LANES)) {
            for ((lane, &x), &kernel) in lanes.iter_mut().zip(x).zip(kernel) {
                *lane = wide::add_product(*lane, x, kernel);
            }
        });
    }
    lanes.into_iter().fold([0.0; N], wide::add)
}
