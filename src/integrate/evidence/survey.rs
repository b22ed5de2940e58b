//! What one channel of a pass's values looks like, and which of them stand out.

/// Values are compared in this many blocks.
pub const BLOCKS: usize = 16;
/// Enough values for a rough median.
const FEW: usize = 128;
/// The largest value stands out at this many times a typical block's largest, or a typical value.
const OVER_BLOCKS: f64 = 1.5;
const OVER_MEDIAN: f64 = 30.0;

pub struct Survey {
    /// The mean size of the values, and their median.
    pub size: f64,
    pub median: f64,
    /// The median if that is a plateau, on which the faintest tail of a peak shows, and otherwise 0.
    pub ground: f64,
    /// The place of a value of about the mean size.
    pub typical: usize,
    /// The place of the value that is furthest from the median, and whether it stands out.
    pub top: usize,
    pub stands_out: bool,
}

fn quantile(values: &mut [f64], share: f64) -> f64 {
    *values.select_nth_unstable_by((values.len() as f64 * share) as usize, f64::total_cmp).1
}

/// The place of the largest of some blocks' largest sizes, if it stands out among them.
pub fn outlier(tops: impl Iterator<Item = f64>) -> Option<usize> {
    let (mut sizes, mut count) = ([0.0; FEW], 0);
    sizes.iter_mut().zip(tops).for_each(|(size, top)| (*size, count) = (top, count + 1));
    let (place, &top) = sizes[..count].iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1))?;
    (top > OVER_BLOCKS * quantile(&mut sizes[..count], 0.49)).then_some(place)
}

impl Survey {
    /// Of rows of `width` channels, in which NaN is a gap.
    pub fn new(rows: &[f64], channel: usize, width: usize) -> Self {
        let count = rows.len() / width;
        let at = |i: usize| Some(rows[i * width + channel]).filter(|x| !x.is_nan()).unwrap_or(0.0);
        // An odd stride keeps clear of a lattice's coarse points.
        let mut few: [f64; FEW] = std::array::from_fn(|k| at(k * ((count / FEW) | 1) % count));
        let median = quantile(&mut few, 0.5);
        few.iter_mut().for_each(|value| *value = (*value - median).abs());
        let (spread, is_plateau) =
            (quantile(&mut few, 0.5), quantile(&mut few, 0.25) <= 1e-9 * median.abs());

        let (mut tops, mut size) = ([(0.0, 0); BLOCKS], 0.0);
        let (block, share) = (count.div_ceil(BLOCKS), 1.0 / count as f64);
        for (first, top) in (0..count).step_by(block).zip(&mut tops) {
            for i in first..count.min(first + block) {
                let value = at(i);
                size += value.abs() * share;
                if (value - median).abs() > top.0 {
                    *top = ((value - median).abs(), i);
                }
            }
        }
        let (highest, top) = tops.into_iter().fold((0.0, 0), |a, b| if b.0 > a.0 { b } else { a });
        let is_typical = |&i: &usize| (size..2.0 * size).contains(&at(i).abs());
        Self {
            size,
            median,
            ground: if is_plateau { median } else { 0.0 },
            typical: (0..count).find(is_typical).unwrap_or(top),
            top,
            stands_out: highest > 64.0 * f64::EPSILON * median.abs()
                && (highest > OVER_MEDIAN * spread
                    || outlier(tops.iter().map(|top| top.0)).is_some()),
        }
    }
}
