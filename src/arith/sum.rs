//! Sums whose rounding error does not grow with the number of terms.

/// The rounded sum, and what the rounding lost (Knuth's two-sum).
#[inline(always)]
pub(super) fn exact_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// A running sum with its rounding error carried beside it.
#[derive(Clone, Copy, Default)]
pub struct Sum {
    high: f64,
    low: f64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, term: f64) {
        let (high, lost) = exact_sum(self.high, term);
        self.low += lost;
        self.high = high;
    }

    pub fn total(self) -> f64 {
        self.high + self.low
    }
}

/// Adds up rows of `width` values pairwise, in place, and returns the row of totals.
#[inline(always)]
pub fn fold_rows(mut rows: &mut [f64], width: usize) -> &[f64] {
    let mut count = rows.len() / width;
    while count > 1 {
        count = count.div_ceil(2);
        let (kept, added) = rows.split_at_mut(count * width);
        kept.iter_mut().zip(added).for_each(|(total, term)| *total += *term);
        rows = kept;
    }
    rows
}
