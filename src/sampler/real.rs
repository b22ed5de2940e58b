//! Output in either precision. Doubles are computed in their own cells, and singles by way of
//! `staging`.

use crate::simd;

pub trait Real: simd::Cell + Default + Into<f64> {
    const SINGLE: bool;

    /// The cells themselves, if values can be computed in them.
    fn as_doubles(cells: &mut [Self]) -> Option<&mut [f64]>;

    /// Sets `cells` to the doubles that `compute` writes, rounded once.
    fn rounded(cells: &mut [Self], staging: &mut [f64], compute: impl FnOnce(&mut [f64]));

    /// Sets `cells` to the normal quantiles of what `draw` writes, taking 0 to mean `zero`.
    fn normals(cells: &mut [Self], staging: &mut [f64], zero: f64, draw: impl FnOnce(&mut [f64]));
}

impl Real for f64 {
    const SINGLE: bool = false;

    fn as_doubles(cells: &mut [f64]) -> Option<&mut [f64]> {
        Some(cells)
    }

    fn rounded(cells: &mut [f64], _: &mut [f64], compute: impl FnOnce(&mut [f64])) {
        compute(cells);
    }

    fn normals(cells: &mut [f64], _: &mut [f64], zero: f64, draw: impl FnOnce(&mut [f64])) {
        draw(cells);
        simd::normal_quantiles(cells, zero);
    }
}

impl Real for f32 {
    const SINGLE: bool = true;

    fn as_doubles(_: &mut [f32]) -> Option<&mut [f64]> {
        None
    }

    fn rounded(cells: &mut [f32], staging: &mut [f64], compute: impl FnOnce(&mut [f64])) {
        let values = &mut staging[..cells.len()];
        compute(values);
        simd::narrow(values, cells);
    }

    fn normals(cells: &mut [f32], staging: &mut [f64], zero: f64, draw: impl FnOnce(&mut [f64])) {
        let draws = &mut staging[..cells.len()];
        draw(draws);
        simd::normal_quantiles_f32(draws, zero, cells);
    }
}
