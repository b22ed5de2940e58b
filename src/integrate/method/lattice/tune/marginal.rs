//! The mean of some values along one axis, as a series of polynomials that is cut where its
//! coefficients sink into their errors.
//!
//! A lattice puts equally many points into each of some bins along any axis. The polynomials are
//! Gram's, which are orthonormal over such bins, and the cut minimises Mallows's estimate of the risk.

use crate::error::Result;
use crate::memory;
use crate::simd::dispatch;

/// A bin's number fits a byte, and 8 bins resolve each wave of the highest degree.
pub const BINS: usize = 256;
const DEGREE: usize = BINS / 8;
/// The degrees at which a series may fade out, each about half as high again as the last.
const CUTS: [f64; 9] = [1.5, 2.5, 4.0, 6.0, 9.0, 13.0, 19.0, 28.0, 42.0];
/// Mallows's is 2. Noise in a map costs a lattice more than it would cost random points.
const PENALTY: f64 = 3.0;
/// The bounds on the level below which a marginal is not believed. Between them, it is half the noise.
const FLOORS: [f64; 2] = [0.03, 0.5];

/// A number for each degree from 1 on.
type Terms = [f64; DEGREE];

pub struct Basis {
    /// The coefficients of the three-term recurrence, and their inverses.
    links: [[f64; 2]; DEGREE],
    at_bins: Vec<Terms>,
    filters: [Terms; CUTS.len()],
}

/// A marginal, less its mean and relative to it.
#[derive(Clone, Copy)]
pub struct Fit {
    terms: Terms,
    /// The variance that it explains, and the variance of its own error.
    pub gain: f64,
    noise: f64,
}

/// Each bin's count, sum and sum of squares.
fn gather(bins: &[u8], values: &[f64]) -> [[f64; 3]; BINS] {
    let mut sums = [[0.0; 3]; BINS];
    for (&bin, &y) in bins.iter().zip(values) {
        let [count, sum, squares] = &mut sums[usize::from(bin)];
        (*count, *sum, *squares) = (*count + 1.0, *sum + y, *squares + y * y);
    }
    sums
}

impl Basis {
    pub fn new() -> Result<Self> {
        let degrees: Terms = std::array::from_fn(|l| (l + 1) as f64);
        let squared_bins = (BINS * BINS) as f64;
        let links =
            degrees.map(|l| l * ((1.0 - l * l / squared_bins) / (4.0 * l * l - 1.0)).sqrt());
        let cube = |x: f64| x * x * x;
        let filters = CUTS.map(|cut| degrees.map(|l| 1.0 / (1.0 + cube(l * l / (cut * cut)))));
        let mut basis =
            Self { links: links.map(|link| [link, 1.0 / link]), at_bins: Vec::new(), filters };
        let centres = (0..BINS).map(|bin| basis.at((bin as f64 + 0.5) / BINS as f64));
        basis.at_bins = memory::collect(BINS, centres)?;
        Ok(basis)
    }

    fn at(&self, u: f64) -> Terms {
        let (t, mut below, mut current) = (2.0 * u - 1.0, 0.0, 1.0);
        let mut terms = [0.0; DEGREE];
        for (term, [link, inverse]) in terms.iter_mut().zip(self.links) {
            (below, current) = (link * current, t * inverse * current - below * inverse);
            *term = current;
        }
        terms
    }

    /// The part of the values' sum of squares that the lowest degrees explain, times their count.
    pub fn trend(&self, bins: &[u8], values: &[f64]) -> f64 {
        let (mut sums, mut terms) = ([0.0; BINS], [0.0; 4]);
        bins.iter().zip(values).for_each(|(&bin, y)| sums[usize::from(bin)] += y);
        for (sum, row) in sums.iter().zip(&self.at_bins) {
            terms.iter_mut().zip(row).for_each(|(term, p)| *term += sum * p);
        }
        terms.iter().map(|term| term * term).sum()
    }

    /// Fits values that are not negative. `None` if they show nothing but noise.
    pub fn fit(&self, bins: &[u8], values: &[f64]) -> Option<Fit> {
        let sums = gather(bins, values);
        let scale = 1.0 / sums.iter().map(|bin| bin[1]).sum::<f64>();
        let (mut terms, mut variances) = ([0.0; DEGREE], [0.0; DEGREE]);
        dispatch!(_s => for (&[count, sum, squares], row) in sums.iter().zip(&self.at_bins) {
            let variance = ((count * squares - sum * sum) / (count - 1.0)).max(0.0) * scale * scale;
            let share = sum * scale - 1.0 / BINS as f64;
            for l in 0..DEGREE {
                terms[l] += share * row[l];
                variances[l] += variance * row[l] * row[l];
            }
        });
        let gain = |filter: &Terms| {
            let kept = |l: usize| {
                filter[l] * ((2.0 - filter[l]) * terms[l] * terms[l] - PENALTY * variances[l])
            };
            (0..DEGREE).map(kept).sum::<f64>()
        };
        let gains = self.filters.iter().map(|filter| (gain(filter), filter));
        let (gain, filter) = gains.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (gain > 0.0).then(|| Fit {
            terms: std::array::from_fn(|l| filter[l] * terms[l]),
            gain,
            noise: (0..DEGREE).map(|l| filter[l] * filter[l] * variances[l]).sum(),
        })
    }

    /// The marginal, relative to its mean, at a place in the unit interval. Where it is lost in its
    /// noise it bends smoothly to a floor, so that points are thinned out there, not taken away.
    pub fn positive(&self, fit: &Fit, u: f64) -> f64 {
        let (m, floor) =
            (sum(fit, &self.at(u)), (FLOORS[0] + 0.5 * fit.noise.sqrt()).min(FLOORS[1]));
        if m > 2.0 * floor { m } else { floor + floor * floor / (3.0 * floor - m) }
    }

    /// The marginal as it was fitted, at the middle of each bin.
    pub fn values(&self, fit: &Fit) -> [f64; BINS] {
        std::array::from_fn(|bin| sum(fit, &self.at_bins[bin]))
    }
}

fn sum(fit: &Fit, polynomials: &Terms) -> f64 {
    let mut lanes = [0.0; 8];
    for (terms, polynomials) in fit.terms.chunks_exact(8).zip(polynomials.chunks_exact(8)) {
        (0..8).for_each(|k| lanes[k] += terms[k] * polynomials[k]);
    }
    1.0 + lanes.iter().sum::<f64>()
}

#[cfg(test)]
#[path = "../../../../../tests/unit/marginal.rs"]
mod tests;
