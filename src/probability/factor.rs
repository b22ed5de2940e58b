//! Finds a common factor that explains nearly all of the correlations, as in comparisons with one control
//! or a one-factor model of credit. Drawn first, it leaves the variables nearly independent. Where it
//! explains less, that was measured to lose more often than it gains.

use crate::error::Result;
use crate::measure::covariance::pivoted;
use crate::memory;
use crate::simd::slices::dot;

/// The share of the correlations' squares that may be left, as partial correlations.
const UNEXPLAINED: f64 = 1e-3;

/// A root, of full rank, of the correlations of such a factor and then of the variables. `matrix` has
/// theirs, with 0 on its diagonal.
pub fn with_common_factor(matrix: &[f64], dim: usize) -> Result<Option<Vec<f64>>> {
    let strongest = matrix.chunks(dim).max_by(|a, b| dot(a, a).total_cmp(&dot(b, b)));
    let mut loadings = memory::copy(strongest.unwrap_or_default())?;
    let is_explained = |loadings: &[f64], share: f64| {
        let partial = |(place, entry): (usize, &f64)| {
            let [a, b] = [loadings[place / dim], loadings[place % dim]];
            let left = if place % (dim + 1) == 0 { 0.0 } else { entry - a * b };
            left * left / ((1.0 - a * a) * (1.0 - b * b))
        };
        matrix.iter().enumerate().map(partial).sum::<f64>() < share * dot(matrix, matrix)
    };
    // Least squares in one loading at a time: Harman and Jones's minimum residual method (1966).
    for sweep in 0..300 {
        let mut change = 0f64;
        for (j, row) in matrix.chunks(dim).enumerate() {
            let old = std::mem::take(&mut loadings[j]);
            loadings[j] = (dot(row, &loadings) / dot(&loadings, &loadings)).clamp(-1.0, 1.0);
            change = change.max((loadings[j] - old).abs());
        }
        if change < 4.0 * f64::EPSILON
            || sweep == 10 && !is_explained(&loadings, 30.0 * UNEXPLAINED)
        {
            break;
        }
    }
    if !is_explained(&loadings, UNEXPLAINED) {
        return Ok(None);
    }
    let entry = |place: usize| match [place / (dim + 1), place % (dim + 1)] {
        [i, j] if i == j => 1.0,
        [0, j] | [j, 0] => loadings[j - 1],
        [i, j] => matrix[(i - 1) * dim + j - 1],
    };
    let root = pivoted(&memory::collect((dim + 1) * (dim + 1), (0..).map(entry))?, dim + 1)?;
    Ok(root.and_then(|(rows, rank)| (rank == dim + 1).then_some(rows)))
}
