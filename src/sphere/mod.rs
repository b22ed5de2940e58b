//! `2n` unit vectors in `dim = 2m` dimensions, from `m` rows of a Fourier matrix of prime size `n`.
//!
//! With `F[r][k] = exp(2 pi i L_r k / n)` for an index set `L` and `k = 1..n`, the points are the
//! columns of `V = [[Re F, -Im F], [Im F, Re F]] / sqrt(m)` (Lyu, Yuan and Tsang, supplement). The
//! phases of column `k` are point `k` of the lattice with generating vector `L`.

mod products;
mod search;

pub use search::search;

use crate::arith::{Multiplier, Prime, Progression, fold_rows};
use crate::error::{Result, ensure};
use crate::lattice::{Lattice, MAX_SIZE, Shape, Shift, check_dim, share_rows};
use crate::simd::{self, slices};
use crate::{memory, parallel};
use products::Plan;
use std::f64::consts::TAU;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

/// The cost of a sine and a cosine, in uniform coordinates.
const TRIG_COST: usize = 8;

pub struct Sphere {
    /// The index set, as a generating vector.
    lattice: Lattice,
    root: Multiplier,
    /// Whether the index set is the subgroup of order `m`, in the order of its generator's powers.
    is_subgroup: bool,
    plan: OnceLock<Plan>,
}

/// `m`.
fn half_of(dim: usize) -> Result<usize> {
    check_dim(dim)?;
    ensure!(
        dim.is_multiple_of(2),
        InvalidArgument,
        "dim = {dim} is odd; sphere points need an even dimension, such as {}",
        dim + 1
    );
    Ok(dim / 2)
}

fn subgroup_sizes(m: usize) -> Progression {
    Progression { step: m as u64, limit: MAX_SIZE }
}

pub fn subgroup_size(dim: usize, at_least: u64) -> Result<u64> {
    Ok(subgroup_sizes(half_of(dim)?).at_or_above(at_least)?.get())
}

fn least_root(prime: Prime) -> Multiplier {
    Multiplier::new(prime.primitive_root(), prime.get())
}

impl Sphere {
    pub fn subgroup(dim: usize, n: u64) -> Result<Self> {
        let m = half_of(dim)?;
        let shape = Shape::new(m, n)?;
        let root = least_root(
            subgroup_sizes(m).member(n, format_args!("a prime with dim/2 = {m} dividing n - 1"))?,
        );
        let lattice = Lattice::new(shape, root.raised((n - 1) / m as u64).powers(0))?;
        Ok(Self { lattice, root, is_subgroup: true, plan: OnceLock::new() })
    }

    pub fn dim(&self) -> usize {
        2 * self.lattice.dim()
    }

    /// `n`.
    pub fn size(&self) -> u64 {
        self.lattice.size()
    }

    pub fn index_set(&self) -> impl Iterator<Item = u64> {
        self.lattice.generating_vector()
    }

    /// The bound for the subgroup, from the size of Gauss sums.
    pub fn coherence_bound(&self) -> f64 {
        (self.size() as f64).sqrt() / self.lattice.dim() as f64
    }

    pub fn check_range(&self, first: u64, count: usize) -> Result<()> {
        let points = 2 * self.size();
        ensure!(
            first <= points && count as u64 <= points - first,
            InvalidArgument,
            "first = {first} and count = {count} run past the sphere's {points} points"
        );
        Ok(())
    }

    /// Writes `scale` times column `k` of `Re F` and of `Im F`.
    fn column(&self, k: u64, scale: f64, angles: &mut [f64], re: &mut [f64], im: &mut [f64]) {
        self.lattice.fill_points(Shift::NONE, k % self.size(), angles);
        angles
            .iter_mut()
            .for_each(|turn| *turn = TAU * if *turn > 0.5 { *turn - 1.0 } else { *turn });
        simd::cos_sin(angles, scale, re, im);
    }

    /// Fills `out` with the points of a checked range.
    pub fn fill_points(&self, first: u64, out: &mut [f64]) -> Result<()> {
        let (m, n) = (self.lattice.dim(), self.size());
        let scale = 1.0 / (m as f64).sqrt();
        let (threaded, rows) = share_rows(out.len() / (2 * m), m * TRIG_COST);
        let shares = out.chunks_mut(rows * 2 * m).zip((first..).step_by(rows));
        parallel::try_for_each(
            threaded,
            shares,
            || memory::filled(m, 0.0),
            |angles, (cells, first)| {
                for (point, index) in cells.chunks_mut(2 * m).zip(first..) {
                    let (top, bottom) = point.split_at_mut(m);
                    if index < n {
                        self.column(index + 1, scale, angles, top, bottom);
                    } else {
                        self.column(index + 1, scale, angles, bottom, top);
                        top.iter_mut().for_each(|x| *x = -*x);
                    }
                }
                Ok(())
            },
        )
    }

    /// The largest inner product of two points in absolute value. Inner products are the real and
    /// imaginary parts of the column sums of `F` for `k != 0`, over `m`.
    pub fn coherence(&self) -> Result<f64> {
        let (m, n) = (self.lattice.dim(), self.size());
        if !self.is_subgroup {
            // The last point of the first half has all phases 0.
            let mut point = memory::filled(2 * m, 0.0)?;
            self.fill_points(n - 1, &mut point)?;
            let mut products = memory::filled(self.point_count()?, 0.0)?;
            self.project(&point, &mut products)?;
            products[n as usize - 1] = 0.0;
            return Ok(slices::largest(&products));
        }
        ensure!(n <= 1 << 30, TooLarge, "n = {n} is past the limit of 2^30 for the coherence");
        // A subgroup's sums are constant on its cosets.
        let cosets = (n as usize - 1) / m;
        let (threaded, rows) = share_rows(cosets, m * TRIG_COST);
        let most = AtomicU64::new(0);
        parallel::try_for_each(
            threaded,
            (0..cosets).step_by(rows),
            || memory::filled(3 * m, 0.0),
            |scratch, first| {
                let (angles, rest) = scratch.split_at_mut(m);
                let (re, im) = rest.split_at_mut(m);
                let sums = self.root.powers(first as u64).take(rows.min(cosets - first)).map(|k| {
                    self.column(k, 1.0, angles, re, im);
                    fold_rows(re, 1)[0].abs().max(fold_rows(im, 1)[0].abs())
                });
                most.fetch_max(sums.fold(0.0, f64::max).to_bits(), Ordering::Relaxed);
                Ok(())
            },
        )?;
        Ok(f64::from_bits(most.into_inner()) / m as f64)
    }
}
