//! The spectral test: the shortest integer vector `h`, other than 0, with `h . z = 0 mod n`.
//!
//! A basis of those vectors is reduced by LLL, and its short combinations are enumerated. Vectors
//! and their inner products are exact. Doubles only steer, as in Nguyen and Stehlé's L² algorithm.

use super::Lattice;
use crate::error::{Result, ensure};
use crate::memory;
use num_integer::Integer;

/// The time of the enumeration grows faster than exponentially.
const MAX_DIM: usize = 32;
const LOVASZ: f64 = 0.99;
/// A half, with room for rounding.
const SIZE_REDUCED: f64 = 0.51;
/// Widens the enumeration by far more than the rounding of a reduced basis.
const MARGIN: f64 = 1.0 + 1e-6;

type Vector = [i128; MAX_DIM];

fn dot(a: &[i128], b: &[i128]) -> i128 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// A basis vector, and its Gram-Schmidt decomposition over the earlier ones.
#[derive(Clone, Copy, Default)]
struct Row {
    vector: Vector,
    along: [f64; MAX_DIM],
    /// The squared length of what is left.
    rest: f64,
}

/// Takes multiples of the `earlier` rows from `row` until it is nearly orthogonal to them.
fn shorten(row: &mut Row, earlier: &[Row], dim: usize) {
    loop {
        let mut products = [0.0; MAX_DIM];
        row.rest = dot(&row.vector[..dim], &row.vector) as f64;
        for (j, other) in earlier.iter().enumerate() {
            let known: f64 = (0..j).map(|i| other.along[i] * products[i]).sum();
            products[j] = dot(&row.vector[..dim], &other.vector) as f64 - known;
            row.along[j] = products[j] / other.rest;
            row.rest -= row.along[j] * products[j];
        }
        if row.along[..earlier.len()].iter().all(|along| along.abs() <= SIZE_REDUCED) {
            return;
        }
        for (j, other) in earlier.iter().enumerate().rev() {
            let times = row.along[j].round();
            if times != 0.0 {
                let whole = i128::from(times as i64);
                (0..dim).for_each(|i| row.vector[i] -= whole * other.vector[i]);
                (0..j).for_each(|i| row.along[i] -= times * other.along[i]);
            }
        }
    }
}

/// LLL, where all rows but the last are reduced already.
fn reduce(rows: &mut [Row]) {
    let dim = rows.len();
    let mut k = dim - 1;
    while k < dim {
        let (earlier, later) = rows.split_at_mut(k);
        let row = &mut later[0];
        shorten(row, earlier, dim);
        let out_of_order = earlier.last().is_some_and(|last| {
            row.rest < (LOVASZ - row.along[k - 1] * row.along[k - 1]) * last.rest
        });
        if out_of_order {
            rows.swap(k - 1, k);
            k -= 1;
        } else {
            k += 1;
        }
    }
}

/// Builds the basis one coordinate at a time.
fn reduced_dual_basis(lattice: &Lattice) -> Result<Vec<Row>> {
    let n = i128::from(lattice.size());
    let mut rows = memory::collect(lattice.dim(), std::iter::repeat(Row::default()))?;
    // `divisor` is the gcd of `n` and the components so far, and is `bezout . z` modulo `n`.
    let (mut divisor, mut bezout) = (n, Vector::default());
    for (k, z) in lattice.generating_vector().map(i128::from).enumerate() {
        let next = divisor.extended_gcd(&z);
        for (h, factor) in rows[k].vector.iter_mut().zip(&mut bezout[..k]) {
            *h = -(z / next.gcd) * *factor % n;
            *factor = next.x * *factor % n;
        }
        rows[k].vector[k] = divisor / next.gcd;
        (divisor, bezout[k]) = (next.gcd, next.y);
        reduce(&mut rows[..=k]);
    }
    Ok(rows)
}

/// Fincke and Pohst's search among the combinations of `rows`.
struct Enumeration<'a> {
    rows: &'a [Row],
    times: [f64; MAX_DIM],
    best: Vector,
    best_square: i128,
}

impl Enumeration<'_> {
    /// Tries the multiples of the first `free` rows. The others have added `square` to the length.
    fn visit(&mut self, free: usize, square: f64) {
        let Some(k) = free.checked_sub(1) else { return self.keep_if_shorter() };
        let centre: f64 =
            (free..self.rows.len()).map(|j| -self.times[j] * self.rows[j].along[k]).sum();
        // Of `h` and `-h`, only the one whose last multiple is positive.
        let steps: &[f64] = if square == 0.0 { &[1.0] } else { &[1.0, -1.0] };
        for &step in steps {
            self.times[k] = centre.ceil() + step.min(0.0);
            loop {
                let offset = self.times[k] - centre;
                let longer = square + offset * offset * self.rows[k].rest;
                if longer > MARGIN * (self.best_square - 1) as f64 {
                    break;
                }
                self.visit(k, longer);
                self.times[k] += step;
            }
        }
    }

    fn keep_if_shorter(&mut self) {
        let mut vector = Vector::default();
        for (row, &times) in self.rows.iter().zip(&self.times) {
            let whole = i128::from(times as i64);
            (0..self.rows.len()).for_each(|i| vector[i] += whole * row.vector[i]);
        }
        let square = dot(&vector, &vector);
        if 0 < square && square < self.best_square {
            (self.best, self.best_square) = (vector, square);
        }
    }
}

impl Lattice {
    /// The length of a shortest dual vector, and that vector, whose first entry other than 0 is
    /// positive.
    pub fn spectral(&self) -> Result<(f64, impl Iterator<Item = i64>)> {
        let dim = self.dim();
        ensure!(
            dim <= MAX_DIM,
            TooLarge,
            "dim = {dim} is past the limit of {MAX_DIM} for the spectral test"
        );
        let rows = reduced_dual_basis(self)?;
        let best = rows[0].vector;
        let mut search = Enumeration {
            rows: &rows,
            times: [0.0; MAX_DIM],
            best,
            best_square: dot(&best, &best),
        };
        search.visit(dim, 0.0);
        let sign = search.best.iter().find(|&&h| h != 0).map_or(1, |h| h.signum());
        let vector = search.best.into_iter().take(dim).map(move |h| (sign * h) as i64);
        Ok(((search.best_square as f64).sqrt(), vector))
    }
}
