//! Square roots of covariance matrices.
//!
//! Everything is judged on the correlations, so that no variance is lost beside a far larger one. One
//! root of those is found first. Every other is that times an orthogonal matrix, and so just as accurate.

use crate::error::{Result, ensure, error};
use crate::memory;
use crate::simd::slices::{dot, update};
use nalgebra::{DMatrix, SymmetricEigen};

pub const MAX_DIM: usize = 2048;
/// How far rounding to six digits can move a correlation, with room to spare.
const SIX_DIGITS: f64 = 2e-5;
/// A conditional deviation below this, where the whole is 1, is rounding.
pub const NEGLIGIBLE: f64 = 1e-11;

/// A matrix whose rows, times the deviations, have the covariance as their products.
pub struct Root {
    pub deviations: Vec<f64>,
    /// Rows of length 1, or of 0 for a constant.
    pub rows: Vec<f64>,
    /// At least 1.
    pub rank: usize,
}

pub fn check_size(dim: usize) -> Result<()> {
    ensure!(
        dim <= MAX_DIM,
        TooLarge,
        "dim = {dim} is past the limit of {MAX_DIM} for a covariance"
    );
    Ok(())
}

fn deviations(covariance: &[f64], dim: usize) -> Result<Vec<f64>> {
    if let Some(place) = covariance.iter().position(|entry| !entry.is_finite()) {
        let (i, j, entry) = (place / dim, place % dim, covariance[place]);
        return Err(error!(InvalidArgument, "covariance[{i}][{j}] = {entry} is not finite"));
    }
    let variances = covariance.iter().step_by(dim + 1);
    if let Some((j, variance)) = variances.clone().enumerate().find(|pair| *pair.1 < 0.0) {
        return Err(error!(
            InvalidArgument,
            "covariance[{j}][{j}] = {variance:e} is a variance, and negative"
        ));
    }
    memory::collect(dim, variances.map(|variance| variance.sqrt()))
}

/// A constant has no correlation, even with itself.
pub fn correlation(covariance: &[f64], deviations: &[f64], i: usize, j: usize) -> Result<f64> {
    let (dim, scale) = (deviations.len(), deviations[i] * deviations[j]);
    let (entry, mirrored) = (covariance[i * dim + j], covariance[j * dim + i]);
    ensure!(
        (entry - mirrored).abs() <= SIX_DIGITS * scale,
        InvalidArgument,
        "covariance[{i}][{j}] = {entry:e} but covariance[{j}][{i}] = {mirrored:e}; it must be symmetric"
    );
    ensure!(
        entry.abs() <= (1.0 + SIX_DIGITS) * scale,
        InvalidArgument,
        "covariance[{i}][{j}] = {entry:e} exceeds the product of the deviations, {scale:e}, so the matrix has a negative eigenvalue"
    );
    Ok(match scale {
        0.0 => 0.0,
        _ if i == j => 1.0,
        _ => (f64::midpoint(entry, mirrored) / scale).clamp(-1.0, 1.0),
    })
}

/// The eigenvalues, falling, and a row for each one's vector.
fn eigen(matrix: Vec<f64>, len: usize) -> Result<(Vec<f64>, Vec<f64>)> {
    let (mut values, mut vectors) =
        (memory::with_capacity(len)?, memory::with_capacity(len * len)?);
    let mut order = memory::collect(len, 0..len)?;
    memory::ensure_room(8 * len * (2 * len + 16))?;
    let found =
        SymmetricEigen::try_new(DMatrix::from_vec(len, len, matrix), f64::EPSILON, 100 * len)
            .ok_or_else(|| {
                error!(NotConverged, "the covariance's eigenvalues could not be found")
            })?;
    order.sort_unstable_by(|&a, &b| {
        found.eigenvalues[b].total_cmp(&found.eigenvalues[a]).then(a.cmp(&b))
    });
    for k in order {
        values.push(found.eigenvalues[k]);
        vectors.extend(found.eigenvectors.column(k).iter());
    }
    Ok((values, vectors))
}

/// Cholesky's method, always on the largest variance that is left. Gives a root and its rank, or `None`
/// unless that explains all.
pub fn pivoted(matrix: &[f64], dim: usize) -> Result<Option<(Vec<f64>, usize)>> {
    let (mut rows, mut rank) = (memory::filled(dim * dim, 0.0)?, 0);
    let mut left = memory::collect(dim, matrix.iter().copied().step_by(dim + 1).enumerate())?;
    let unexplained = |rows: &[f64], i: usize, j: usize, rank: usize| {
        matrix[i * dim + j] - dot(&rows[i * dim..][..rank], &rows[j * dim..])
    };
    while let Some(place) = (0..left.len()).rev().max_by(|&a, &b| left[a].1.total_cmp(&left[b].1))
        && left[place].1 > 4.0 * dim as f64 * f64::EPSILON
    {
        let (pivot, variance) = left.remove(place);
        for (i, rest) in &mut left {
            let entry = unexplained(&rows, *i, pivot, rank) / variance.sqrt();
            (rows[*i * dim + rank], *rest) = (entry, *rest - entry * entry);
        }
        (rows[pivot * dim + rank], rank) = (variance.sqrt(), rank + 1);
    }
    let mut pairs =
        left.iter().enumerate().flat_map(|(k, a)| left[..=k].iter().map(|b| (a.0, b.0)));
    if !pairs.all(|(i, j)| unexplained(&rows, i, j, rank).abs() < 1e-11) {
        return Ok(None);
    }
    let rank = rank.max(1);
    (1..dim).for_each(|i| rows.copy_within(i * dim..i * dim + rank, i * rank));
    rows.truncate(dim * rank);
    Ok(Some((rows, rank)))
}

/// Drops the eigenvalues that rounding has made: the negative ones, and those that are as small.
fn repaired(matrix: Vec<f64>, deviations: &[f64]) -> Result<(Vec<f64>, usize)> {
    let dim = deviations.len();
    let (values, vectors) = eigen(matrix, dim)?;
    let least = values[dim - 1];
    ensure!(
        least >= -SIX_DIGITS * (dim as f64).sqrt(),
        InvalidArgument,
        "the covariance is not positive semidefinite: its correlations have the eigenvalue {least:.3e}"
    );
    let noise = (-2.0 * least).max(1e-14 * values[0]);
    let rank = values.iter().take_while(|&&value| value > noise).count().max(1);
    let mut rows = memory::filled(dim * rank, 0.0)?;
    for (i, row) in rows.chunks_mut(rank).enumerate().filter(|(i, _)| deviations[*i] > 0.0) {
        (0..rank).for_each(|k| row[k] = vectors[k * dim + i] * values[k].sqrt());
        let length = dot(row, row).sqrt();
        row.iter_mut().for_each(|entry| *entry /= length);
    }
    Ok((rows, rank))
}

/// Turns all rows alike, past their first `done` entries, so that the first has one more that is not 0.
/// That entry is positive. Returns false, and clears the rest, if it is [`NEGLIGIBLE`].
pub fn reflect(rows: &mut [f64], rank: usize, done: usize) -> bool {
    let (first, others) = rows.split_at_mut(rank);
    let normal = &mut first[done..];
    let length = dot(normal, normal).sqrt();
    if length <= NEGLIGIBLE {
        normal.fill(0.0);
        return false;
    }
    // Householder's reflection, to the side on which nothing cancels.
    let sign = 1f64.copysign(normal[0]);
    normal[0] += sign * length;
    let scale = 1.0 / (length * normal[0].abs());
    for row in others.chunks_exact_mut(rank).map(|row| &mut row[done..]) {
        let along = scale * dot(row, normal);
        update(row, normal, |entry, normal| entry - along * normal);
        row[0] *= -sign;
    }
    normal.fill(0.0);
    normal[0] = length;
    true
}

impl Root {
    /// `covariance` has `dim` rows, and is refused unless it is one, to rounding.
    pub fn new(covariance: &[f64], dim: usize) -> Result<Self> {
        let (deviations, mut matrix) =
            (deviations(covariance, dim)?, memory::filled(dim * dim, 0.0)?);
        for (i, j) in (0..dim).flat_map(|i| (i..dim).map(move |j| (i, j))) {
            let entry = correlation(covariance, &deviations, i, j)?;
            (matrix[i * dim + j], matrix[j * dim + i]) = (entry, entry);
        }
        let (rows, rank) =
            pivoted(&matrix, dim)?.map_or_else(|| repaired(matrix, &deviations), Ok)?;
        Ok(Self { deviations, rows, rank })
    }

    /// The covariance's factor in row `j` and column `k`.
    pub fn entry(&self, j: usize, k: usize) -> f64 {
        self.deviations[j] * self.rows[j * self.rank + k]
    }

    /// Makes it Cholesky's factor, less the columns that would be 0.
    pub fn make_triangular(&mut self) {
        let mut done = 0;
        for start in (0..self.rows.len()).step_by(self.rank) {
            done += usize::from(reflect(&mut self.rows[start..], self.rank, done));
        }
    }

    /// Makes its columns the principal components, with the most variance first.
    pub fn make_principal(&mut self) -> Result<()> {
        let (dim, rank) = (self.deviations.len(), self.rank);
        let top = self.deviations.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let entries = (0..rank).flat_map(|k| (0..dim).map(move |j| (j, k)));
        let columns = memory::collect(dim * rank, entries.map(|(j, k)| self.entry(j, k) / top))?;
        let pairs = columns.chunks(dim).flat_map(|a| columns.chunks(dim).map(|b| dot(a, b)));
        let (_, vectors) = eigen(memory::collect(rank * rank, pairs)?, rank)?;
        let mut turned = memory::filled(rank, 0.0)?;
        for row in self.rows.chunks_mut(rank) {
            turned
                .iter_mut()
                .zip(vectors.chunks(rank))
                .for_each(|(x, vector)| *x = dot(row, vector));
            row.copy_from_slice(&turned);
        }
        // An eigenvector's sign is arbitrary, so each column's largest entry is made positive.
        for k in 0..rank {
            let larger = |a: f64, b: f64| if b.abs() > (1.0 + 1e-6) * a.abs() { b } else { a };
            let sign = 1f64.copysign((0..dim).map(|j| self.entry(j, k)).fold(0.0, larger));
            self.rows[k..].iter_mut().step_by(rank).for_each(|entry| *entry *= sign);
        }
        Ok(())
    }
}
