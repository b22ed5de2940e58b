//! Output in either precision. Everything is computed in doubles, and rounded once.

use crate::simd;

pub trait Real: simd::Cell + Default + Into<f64> {
    const SINGLE: bool;

    /// The cells themselves, if values can be computed in them.
    fn as_doubles(cells: &mut [Self]) -> Option<&mut [f64]>;

    /// With `below_one`, keeps rounding from reaching 1.
    fn round(values: &[f64], below_one: bool, cells: &mut [Self]);

    /// Has `compute` produce `cells`: in place for doubles, and by way of `staging` for singles.
    fn produce(
        cells: &mut [Self],
        staging: &mut [f64],
        below_one: bool,
        compute: impl FnOnce(&mut [f64]),
    ) {
        match Self::as_doubles(cells) {
            Some(cells) => compute(cells),
            None => {
                let staging = &mut staging[..cells.len()];
                compute(staging);
                Self::round(staging, below_one, cells);
            }
        }
    }
}

impl Real for f64 {
    const SINGLE: bool = false;

    fn as_doubles(cells: &mut [f64]) -> Option<&mut [f64]> {
        Some(cells)
    }

    fn round(values: &[f64], _: bool, cells: &mut [f64]) {
        cells.copy_from_slice(values);
    }
}

impl Real for f32 {
    const SINGLE: bool = true;

    fn as_doubles(_: &mut [f32]) -> Option<&mut [f64]> {
        None
    }

    fn round(values: &[f64], below_one: bool, cells: &mut [f32]) {
        simd::narrow(values, if below_one { 1f32.next_down() } else { f32::MAX }, cells);
    }
}
