//! The exhaustive search for the Korobov lattice with the greatest minimum distance.
//!
//! A multiplier is dropped as soon as one point is no farther out than the record. For prime `n`
//! and multiplier `g^s`, the `p`-th power of a norm is a sum of `dim` entries, `s` apart, of one
//! table, and the next norm is one add and one subtract away. Multipliers `a`, `-a` and `1/a` give
//! the same distances, so only `s <= (n - 1) / 4` is tried.

use super::korobov;
use crate::arith::{Prime, folded_powers};
use crate::error::Result;
use crate::lattice::{Lattice, Norm, Shape};
use crate::progress::Progress;
use crate::simd::{WINDOWS, any_window_at_most};
use crate::{memory, parallel};

/// Below this dimension, measuring points in order finds a short one sooner than the table does.
const LEAST_DIM_FOR_TABLE: usize = 7;
/// The most candidates that a thread takes at a time.
const SHARE: usize = 16;

/// The residues' `p`-th powers relative to the record's, rounded up to integers. A window that sums
/// to `bound` or less proves a point no farther out than the record.
struct Filter {
    table: Vec<u32>,
    bound: u32,
}

impl Filter {
    fn new(residues: &[u32], shape: Shape, norm: Norm, record: f64) -> Result<Self> {
        let radius = (record * shape.n() as f64 * (1.0 + 1e-12)).max(0.5);
        // A term above 1 decides its window alone, so terms are capped.
        let term = |r: u32| norm.raise(f64::from(r) / radius).min(2.0);
        let most = f64::from(u32::MAX / shape.dim() as u32 - 1);
        let scale = (most / term((shape.n() / 2) as u32).max(1.0 / shape.dim() as f64)).floor();
        let entries = residues.iter().cycle().map(|&r| (term(r) * scale) as u32 + 1);
        Ok(Self { table: memory::collect(residues.len() + WINDOWS, entries)?, bound: scale as u32 })
    }
}

/// The candidates: for a prime the strides `s`, with `residues[s]` the multiplier, and otherwise
/// the multipliers themselves.
struct Candidates {
    residues: Option<Vec<u32>>,
    order: Vec<u32>,
}

impl Candidates {
    fn new(shape: Shape) -> Result<Self> {
        let half = (shape.n() / 2) as u32;
        let Some(prime) = Prime::new(shape.n()).filter(|_| half > 1) else {
            return Ok(Self { residues: None, order: memory::collect(half as usize, 1..)? });
        };
        // Roots of unity of small order have few distinct norms, and tend to set a high record.
        let promising = |&s: &u32| half.is_multiple_of(s) && (half / s) as usize >= shape.dim();
        let strides = 1..=half / 2;
        let order =
            strides.clone().rev().filter(promising).chain(strides.filter(|s| !promising(s)));
        let order = memory::collect(half as usize / 2, order)?;
        Ok(Self {
            residues: Some(folded_powers(prime.primitive_root(), shape.n(), half as usize)?),
            order,
        })
    }

    fn multiplier(&self, candidate: u32) -> u64 {
        self.residues.as_ref().map_or(candidate, |residues| residues[candidate as usize]).into()
    }
}

pub fn korobov_search(shape: Shape, norm: Norm, progress: Progress) -> Result<Lattice> {
    let work_bits = if Prime::new(shape.n()).is_some() { 32 } else { 26 };
    shape.check_limits("the Korobov search", 22 - norm.cost_bits(), work_bits)?;
    best_of_first(shape, norm, usize::MAX, progress)
}

/// The best of the first `most` candidates.
pub(super) fn best_of_first(
    shape: Shape,
    norm: Norm,
    most: usize,
    progress: Progress,
) -> Result<Lattice> {
    let candidates = Candidates::new(shape)?;
    let total = candidates.order.len().min(most);
    let (mut best, mut record, mut filter) = (1, 0.0, None::<Filter>);
    let mut distances = memory::filled(total.min(2048), 0.0)?;
    let mut done = 0;
    // The record changes only between rounds, so threads cannot change the result. Rounds start
    // short, while it still rises often.
    while done < total {
        let round = &candidates.order[done..total.min(done + (done / 2).clamp(1, distances.len()))];
        let distances = &mut distances[..round.len()];
        let share = round.len().div_ceil(32).min(SHARE);
        let shares = round.chunks(share).zip(distances.chunks_mut(share));
        parallel::try_for_each(
            shape.n() >= 2000,
            shares,
            || Ok(()),
            |(), (round, distances)| {
                for (&candidate, distance) in round.iter().zip(distances) {
                    let lattice = || korobov(shape, candidates.multiplier(candidate));
                    *distance = match &filter {
                        Some(Filter { table, bound })
                            if any_window_at_most(
                                table,
                                candidate as usize,
                                shape.dim(),
                                *bound,
                            ) =>
                        {
                            0.0
                        }
                        None if done > 0 => lattice()?.min_distance_above(norm, record),
                        _ => lattice()?.min_distance(norm)?,
                    };
                }
                Ok(())
            },
        )?;
        let earlier = record;
        for (&candidate, &distance) in round.iter().zip(distances.iter()) {
            if distance > record {
                (best, record) = (candidates.multiplier(candidate), distance);
            }
        }
        let tabled = record > earlier && (shape.dim() << norm.cost_bits()) >= LEAST_DIM_FOR_TABLE;
        if let Some(residues) = candidates.residues.as_ref().filter(|_| tabled) {
            filter = Some(Filter::new(residues, shape, norm, record)?);
        }
        // In one dimension every multiplier gives the same lattice.
        done = if shape.dim() == 1 { total } else { done + round.len() };
        progress.report(done as u64, total as u64)?;
    }
    korobov(shape, best)
}
