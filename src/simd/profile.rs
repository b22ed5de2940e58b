//! The sizes and the extremes of the columns of a block, with the same bits on every instruction set.

use super::{Doubles, Isa, dispatch, load, splat, store};
use fearless_simd::prelude::*;

/// Values that go through the registers together.
const GROUP: usize = 16;

/// Sizes, least values and greatest values.
type Columns<'a> = [&'a mut [f64]; 3];

/// The profile of the [`GROUP`] columns from `start` on, in rows of `width`.
#[inline(always)]
fn group<S: Isa>(s: S, rows: &[f64], width: usize, start: usize) -> [[f64; GROUP]; 3] {
    let mut out = [[0.0; GROUP]; 3];
    for first in (0..GROUP).step_by((4 * S::LANES).min(GROUP)) {
        let vectors = (GROUP / S::LANES).min(4);
        let [mut size, mut low, mut high]: [[Doubles<S>; 4]; 3] =
            [[splat(s, 0.0); 4], [splat(s, f64::INFINITY); 4], [splat(s, f64::NEG_INFINITY); 4]];
        let mut at = start + first;
        while let Some(row) = rows.get(at..at + vectors * S::LANES) {
            for k in 0..vectors {
                let x = load(s, row, k * S::LANES);
                (size[k], low[k], high[k]) = (size[k] + x.abs(), low[k].min(x), high[k].max(x));
            }
            at += width;
        }
        for k in 0..vectors {
            store::<S>(size[k], &mut out[0], first + k * S::LANES);
            store::<S>(low[k], &mut out[1], first + k * S::LANES);
            store::<S>(high[k], &mut out[2], first + k * S::LANES);
        }
    }
    out
}

#[inline(always)]
fn take([sizes, lows, highs]: &mut Columns, j: usize, [size, low, high]: [f64; 3]) {
    sizes[j] += size;
    lows[j] = if lows[j] < low { lows[j] } else { low };
    highs[j] = if highs[j] > high { highs[j] } else { high };
}

/// For each column of `rows`, writes the sum of its absolute values, its least and its greatest.
/// A NaN shows in the first.
pub fn profile(rows: &[f64], mut out: Columns) {
    let width = out[0].len();
    if width >= GROUP {
        // The last group overlaps the one before.
        return dispatch!(s => for start in (0..width).step_by(GROUP).map(|start| start.min(width - GROUP)) {
            for (field, found) in out.iter_mut().zip(&group(s, rows, width, start)) {
                field[start..start + GROUP].copy_from_slice(found);
            }
        });
    }
    for (field, start) in out.iter_mut().zip([0.0, f64::INFINITY, f64::NEG_INFINITY]) {
        field.fill(start);
    }
    // Narrow rows are joined, so that every column of the joined ones fills a lane.
    let joined = GROUP * (width >> width.trailing_zeros());
    let (whole, rest) = rows.split_at(rows.len() / joined * joined);
    dispatch!(s => for start in (0..joined.min(whole.len())).step_by(GROUP) {
        let [mut size, mut low, mut high] = group(s, whole, joined, start);
        let mut len = GROUP;
        while (len / 2).is_multiple_of(width) && len > 1 {
            len /= 2;
            for k in 0..len {
                size[k] += size[k + len];
                low[k] = if low[k] < low[k + len] { low[k] } else { low[k + len] };
                high[k] = if high[k] > high[k + len] { high[k] } else { high[k + len] };
            }
        }
        for (k, j) in (0..len).zip((0..width).cycle().skip(start % width)) {
            take(&mut out, j, [size[k], low[k], high[k]]);
        }
    });
    for (&x, j) in rest.iter().zip((0..width).cycle()) {
        take(&mut out, j, [x.abs(), x, x]);
    }
}
