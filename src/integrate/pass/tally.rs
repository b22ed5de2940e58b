//! What is kept of the values: exact sums and extremes. Neither depends on the order in which the
//! cells arrive, or on which rank had them.

use crate::arith::{Exact, fold_rows};
use crate::error::{Result, ensure};
use crate::measure::Weights;
use crate::store::persist;
use crate::{memory, simd};

/// A cell's record has a row of outputs for each of: the sum, the sum of sizes, the sum of sizes at
/// the outermost points, and three pairs of extremes: of all values, of the coarse points' values,
/// and of the values before their weights.
pub const FIELDS: usize = 9;
/// The coarse points are those of the first stage whose index is a multiple of this.
pub const COARSE: u64 = 16;

fn fields(record: &mut [f64]) -> [&mut [f64]; FIELDS] {
    let mut rows = record.chunks_exact_mut(record.len() / FIELDS);
    std::array::from_fn(|_| rows.next().expect("a row for each field"))
}

/// Starts a record from the integrand's own values. Returns true if they are surely finite.
pub fn survey(values: &[f64], record: &mut [f64]) -> bool {
    let [_, sizes, .., raw_lows, raw_highs] = fields(record);
    simd::profile(values, [sizes, raw_lows, raw_highs]);
    sizes.iter().all(|size| size.is_finite())
}

/// Completes the record from `values`, which have any `weights` already, and overwrites them. In the first stage, `first` is the first index.
pub fn summarise(
    values: &mut [f64],
    weights: Option<&Weights>,
    first: Option<u64>,
    record: &mut [f64],
) {
    let [sums, sizes, outermost, lows, highs, coarse_lows, coarse_highs, raw_lows, raw_highs] =
        fields(record);
    let outputs = sums.len();
    if weights.is_some() {
        simd::profile(values, [sizes, lows, highs]);
    } else {
        lows.copy_from_slice(raw_lows);
        highs.copy_from_slice(raw_highs);
    }
    outermost.fill(0.0);
    for row in weights.map_or(&[][..], Weights::outermost) {
        outermost.iter_mut().zip(&values[row * outputs..]).for_each(|(sum, x)| *sum += x.abs());
    }
    coarse_lows.fill(f64::INFINITY);
    coarse_highs.fill(f64::NEG_INFINITY);
    if let Some(first) = first {
        let skipped = (first.next_multiple_of(COARSE) - first) as usize;
        for row in values.chunks(outputs).skip(skipped).step_by(COARSE as usize) {
            for ((low, high), &x) in coarse_lows.iter_mut().zip(&mut *coarse_highs).zip(row) {
                (*low, *high) = (low.min(x), high.max(x));
            }
        }
    }
    simd::dispatch!(_s => sums.copy_from_slice(fold_rows(values, outputs)));
}

/// Marks the record of a cell that had values that are not finite, and makes the series worthless.
pub fn spoil(record: &mut [f64]) {
    record.fill(0.0);
    fields(record)[FIELDS - 1][0] = f64::INFINITY;
}

/// Which values a pair of extremes is of.
#[derive(Clone, Copy)]
pub enum Among {
    Shift(usize),
    Coarse(usize),
    Unweighted,
}

pub struct Tally {
    shifts: usize,
    outputs: usize,
    /// A row of outputs for each shift, one for the sizes, and one for the outermost sizes.
    sums: Vec<Exact>,
    /// For each [`Among`], a row of the least values, negated, and a row of the greatest.
    maxima: Vec<f64>,
}

impl Tally {
    pub fn new(shifts: usize, outputs: usize) -> Result<Self> {
        Ok(Self {
            shifts,
            outputs,
            sums: memory::filled(memory::area(shifts + 2, outputs)?, Exact::default())?,
            maxima: memory::filled(memory::area(4 * shifts + 2, outputs)?, f64::NEG_INFINITY)?,
        })
    }

    pub fn fits(&self, shifts: usize, outputs: usize) -> bool {
        (self.shifts, self.outputs) == (shifts, outputs)
            && (self.sums.len(), self.maxima.len())
                == ((shifts + 2) * outputs, (4 * shifts + 2) * outputs)
    }

    fn place(&self, among: Among) -> usize {
        let pair = match among {
            Among::Shift(shift) => shift,
            Among::Coarse(shift) => self.shifts + shift,
            Among::Unweighted => 2 * self.shifts,
        };
        2 * pair * self.outputs
    }

    pub fn add(&mut self, shift: usize, record: &[f64]) {
        let outputs = self.outputs;
        let (sums, extremes) = record.split_at(3 * outputs);
        for (row, terms) in [shift, self.shifts, self.shifts + 1].iter().zip(sums.chunks(outputs)) {
            self.sums[row * outputs..].iter_mut().zip(terms).for_each(|(sum, &term)| sum.add(term));
        }
        let kinds = [Among::Shift(shift), Among::Coarse(shift), Among::Unweighted];
        for (among, pair) in kinds.into_iter().zip(extremes.chunks(2 * outputs)) {
            let place = self.place(among);
            let (lows, highs) = self.maxima[place..][..2 * outputs].split_at_mut(outputs);
            // Adding 0 leaves one kind of zero, so that the order cannot show.
            let raise = |most: &mut f64, x: f64| *most = if x > *most { x + 0.0 } else { *most };
            lows.iter_mut().zip(pair).for_each(|(most, &x)| raise(most, -x));
            highs.iter_mut().zip(&pair[outputs..]).for_each(|(most, &x)| raise(most, x));
        }
    }

    pub fn mean(&self, shift: usize, output: usize, points: u64) -> f64 {
        self.sums[shift * self.outputs + output].mean(points as f64)
    }

    /// The mean size of the values, and the outermost points' part of it.
    pub fn sizes(&self, output: usize, points: u64) -> [f64; 2] {
        [0, 1].map(|row| self.mean(self.shifts + row, output, points))
    }

    /// The least value, negated, and the greatest.
    pub fn extremes(&self, among: Among, output: usize) -> [f64; 2] {
        [0, self.outputs].map(|row| self.maxima[self.place(among) + row + output])
    }

    /// The range of an output's values at the coarse points, which never changes after the first stage.
    pub fn coarse_range(&self, output: usize) -> f64 {
        let pairs = (0..self.shifts).map(|shift| self.extremes(Among::Coarse(shift), output));
        pairs.reduce(|a, b| [a[0].max(b[0]), a[1].max(b[1])]).map_or(0.0, |[low, high]| low + high)
    }

    pub fn is_spoiled(&self) -> bool {
        self.extremes(Among::Unweighted, 0)[1] == f64::INFINITY
    }

    /// The sums and the maxima, which ranks merge.
    pub fn parts(&mut self) -> (&mut [Exact], &mut [f64]) {
        (&mut self.sums, &mut self.maxima)
    }
}

persist!(Tally { shifts, outputs, sums, maxima });

/// Refuses a record whose sums have overflowed.
pub fn check(record: &[f64]) -> Result<()> {
    let outputs = record.len() / FIELDS;
    let overflow = record[..2 * outputs].iter().position(|sum| !sum.is_finite());
    ensure!(
        overflow.is_none(),
        NotFinite,
        "the sum of output {} overflows; rescale the integrand",
        overflow.unwrap_or(0) % outputs
    );
    Ok(())
}

#[cfg(test)]
#[path = "../../../tests/unit/tally.rs"]
mod tests;
