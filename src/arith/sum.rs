//! Sums whose rounding error does not grow with the number of terms.

/// A running sum with its rounding error carried beside it (Knuth's two-sum).
#[derive(Clone, Copy, Default)]
pub struct Sum {
    high: f64,
    low: f64,
}

impl Sum {
    #[inline]
    pub fn add(&mut self, term: f64) {
        let high = self.high + term;
        let taken = high - self.high;
        self.low += (self.high - (high - taken)) + (term - taken);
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
