//! A box's limits as a chain of limits on independent normal variables, each given those before it
//! (Genz, 1992). The variable that is least likely to be inside comes next (Gibson, Glasbey and Elston,
//! 1994), so the first coordinates decide the most.

use super::interval::Interval;
use crate::error::Result;
use crate::measure::covariance::reflect;
use crate::memory;
use crate::simd::slices::dot;

/// A variable whose conditional deviation is below this is fixed by those before it.
const FIXED: f64 = 1e-7;

/// Holds a step's variable, plus `slopes` times the earlier ones, inside an interval.
pub struct Limit {
    /// Up to the last that is not 0.
    pub slopes: Vec<f64>,
    pub interval: Interval,
}

pub struct Step {
    pub limit: Limit,
    /// Those of variables that this step fixes, under a singular covariance.
    pub others: Vec<Limit>,
    /// The mean of the normal distribution that its variable is drawn from.
    pub tilt: f64,
}

impl Limit {
    /// From a row of a triangular factor, up to its last entry that is not 0.
    fn new(row: &[f64], interval: Interval) -> Result<Self> {
        let (&last, earlier) = row.split_last().expect("a row has an entry");
        let matters = |x: &f64| x.abs() > 1e-13 * last.abs();
        let earlier = &earlier[..earlier.iter().rposition(matters).map_or(0, |place| place + 1)];
        let slopes = earlier.iter().map(|x| if matters(x) { x / last } else { 0.0 });
        Ok(Self {
            slopes: memory::collect(earlier.len(), slopes)?,
            interval: interval.measured(0.0, last),
        })
    }
}

/// `rows` is a root of the correlations, with a row of `rank` entries for each interval. A variable
/// without limits is a common factor, and comes first.
pub fn chain(mut rows: Vec<f64>, rank: usize, intervals: &[Interval]) -> Result<Vec<Step>> {
    let mut steps: Vec<Step> = memory::with_capacity(rank)?;
    // For each row that is left: its interval, and its mean and deviation given the steps so far.
    let mut left =
        memory::collect(intervals.len(), intervals.iter().map(|&side| (side, 0.0, 1.0)))?;
    let remove = |rows: &mut Vec<f64>, place: usize| {
        let last = rows.len() - rank;
        rows.copy_within(last.., place * rank);
        rows.truncate(last);
    };
    while !left.is_empty() {
        let given =
            |&(side, mean, deviation): &(Interval, f64, f64)| side.measured(mean, deviation);
        let key = |row: &(Interval, f64, f64)| {
            if row.0.is_everything() { f64::MIN } else { given(row).log_mass() }
        };
        let masses = left.iter().map(key).enumerate();
        let (next, done) =
            (masses.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |row| row.0), steps.len());
        (0..rank).for_each(|k| rows.swap(k, next * rank + k));
        left.swap(0, next);
        reflect(&mut rows, rank, done);
        let (mut limit, mut others) = (Limit::new(&rows[..=done], left[0].0)?, Vec::new());
        let expected = given(&left.swap_remove(0)).moments()[0];
        remove(&mut rows, 0);

        for place in (0..left.len()).rev() {
            let (row, rest) = rows[place * rank..][..rank].split_at(done + 1);
            let (side, mean, deviation) = &mut left[place];
            (*mean, *deviation) = (*mean + row[done] * expected, dot(rest, rest).sqrt());
            if *deviation < FIXED {
                let other = Limit::new(row, *side)?;
                let mut pairs = other.slopes.iter().zip(&limit.slopes);
                if other.slopes.len() == limit.slopes.len()
                    && pairs.all(|(a, b)| (a - b).abs() < 1e-13)
                {
                    limit.interval = limit.interval.meet(other.interval);
                } else {
                    memory::reserve(&mut others, 1)?;
                    others.push(other);
                }
                left.swap_remove(place);
                remove(&mut rows, place);
            }
        }
        steps.push(Step { limit, others, tilt: 0.0 });
    }
    Ok(steps)
}
