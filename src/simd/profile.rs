//! The sizes and the extremes of the columns of a block, with the same bits on every instruction set.

use super::dispatch;

/// Values that go through the registers together.
const GROUP: usize = 16;

#[inline(always)]
fn take(x: f64, size: &mut f64, low: &mut f64, high: &mut f64) {
    *size += x.abs();
    *low = if *low < x { *low } else { x };
    *high = if *high > x { *high } else { x };
}

/// For each column of `rows`, writes the sum of its absolute values, its least and its greatest.
/// A NaN shows in the first.
pub fn profile(rows: &[f64], sizes: &mut [f64], lows: &mut [f64], highs: &mut [f64]) {
    let width = sizes.len();
    let (lows, highs) = (&mut lows[..width], &mut highs[..width]);
    sizes.fill(0.0);
    lows.fill(f64::INFINITY);
    highs.fill(f64::NEG_INFINITY);
    // Narrow rows are joined, so that every column of the joined ones fills a lane.
    let joined = GROUP * (width >> width.trailing_zeros());
    let whole = if width < GROUP { rows.len() / joined * joined } else { 0 };
    dispatch!(_s => {
        for start in (0..joined.min(whole)).step_by(GROUP) {
            let (mut size, mut low, mut high) = ([0.0; GROUP], [f64::INFINITY; GROUP], [f64::NEG_INFINITY; GROUP]);
            for row in rows.chunks_exact(joined) {
                let group = &row[start..start + GROUP];
                for k in 0..GROUP {
                    take(group[k], &mut size[k], &mut low[k], &mut high[k]);
                }
            }
            let mut j = start % width;
            for k in 0..GROUP {
                sizes[j] += size[k];
                lows[j] = if lows[j] < low[k] { lows[j] } else { low[k] };
                highs[j] = if highs[j] > high[k] { highs[j] } else { high[k] };
                j = if j + 1 == width { 0 } else { j + 1 };
            }
        }
        for row in rows[whole..].chunks_exact(width) {
            for j in 0..width {
                take(row[j], &mut sizes[j], &mut lows[j], &mut highs[j]);
            }
        }
    })
}
