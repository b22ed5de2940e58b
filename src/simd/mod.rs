//! Vector kernels, each written once over [`Isa`] and compiled for every instruction set.
//!
//! Everything that [`dispatch!`] reaches must be `#[inline(always)]`, closures included. A function
//! that is not inlined is compiled for the baseline, and calls each vector operation out of line.

mod fill;
mod level;
mod maps;
pub mod math;
mod matrix;
mod modulus;
mod normal;
mod norms;
mod order;
mod panels;
pub mod paths;
mod profile;
pub mod slices;
mod tail;
mod transpose;
mod trig;
mod windows;

pub use fill::{Cell, Filler, Form, Job, SIDES_LEN, Source, Tile, fill_column, fill_point};
pub(crate) use level::dispatch;
pub use level::{Isa, Level, level};
pub use maps::{blunt_tent, clamp, in_unit_interval, inside, narrow, scale_rows, tent};
pub use matrix::multiply_transposed;
pub use modulus::Modulus;
pub use normal::{normal_quantiles, normal_quantiles_f32};
pub use norms::{Power, kernel_products, norms};
pub use order::Order;
pub use panels::Panels;
pub use profile::profile;
pub use tail::{scalar_tail_ratio, tail_ratios};
pub use trig::cos_sin;
pub use windows::{WINDOWS, any_window_at_most};

use fearless_simd::prelude::*;

/// A vector of doubles of the native width.
pub type Doubles<S> = <S as Simd>::f64s;

/// The most lanes that [`Doubles`] has on any instruction set.
pub const MAX_LANES: usize = 8;

#[inline(always)]
pub fn splat<S: Isa>(s: S, value: f64) -> Doubles<S> {
    Doubles::<S>::splat(s, value)
}

/// The vector that starts at `values[at]`.
#[inline(always)]
pub fn load<S: Isa>(s: S, values: &[f64], at: usize) -> Doubles<S> {
    Doubles::<S>::from_slice(s, &values[at..at + S::LANES])
}

/// Stores a vector from `values[at]` on.
#[inline(always)]
pub fn store<S: Isa>(vector: Doubles<S>, values: &mut [f64], at: usize) {
    vector.store_slice(&mut values[at..at + S::LANES]);
}

/// Replaces every value by its image under `f`. The last few go through the same vector code, so
/// a value's image does not depend on its position.
#[inline(always)]
pub fn map<S: Isa>(s: S, values: &mut [f64], f: impl Fn(Doubles<S>) -> Doubles<S>) {
    let mut chunks = values.chunks_exact_mut(S::LANES);
    for chunk in &mut chunks {
        f(load(s, chunk, 0)).store_slice(chunk);
    }
    let rest = chunks.into_remainder();
    if let Some(&first) = rest.first() {
        let mut padded = [first; MAX_LANES];
        padded[..rest.len()].copy_from_slice(rest);
        rest.copy_from_slice(&f(load(s, &padded, 0)).as_slice()[..rest.len()]);
    }
}
