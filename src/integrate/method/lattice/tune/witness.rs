//! Points of earlier rounds at which the integrand was large. A map that closes in on one peak would
//! soon draw no more points from another, and so forget it. These remember.
//!
//! All rounds together sample a mixture of their maps, so a point stands for its value over that
//! mixture's density (the balance heuristic of Veach and Guibas, 1995).

use super::trial::Layout;
use crate::error::Result;
use crate::integrate::evidence::Neglect;
use crate::measure::{Map, Plan};
use crate::memory;
use crate::store::persist;

/// A value this many times the mean shows that a map has too few points there.
pub const HEAVY: f64 = 30.0;
const MOST_DIM: usize = 64;
const FROM_ROUND: usize = 128;
const KEPT: usize = 256;

#[derive(Default)]
pub struct Witness {
    pub point: Vec<f64>,
    /// The part of the integral that it stands for.
    pub mass: f64,
    /// The density there of all rounds' points together.
    crowd: f64,
}

#[derive(Default)]
pub struct Witnesses {
    /// Each round's size and map, from the first that had a heavy value.
    rounds: Vec<(u64, Map)>,
    kept: Vec<Witness>,
}

persist!(Witness { point, mass, crowd });
persist!(Witnesses { rounds, kept });

impl Witnesses {
    pub fn fits(&self, dim: usize) -> bool {
        self.rounds.iter().all(|(_, map)| map.fits(dim))
            && self.kept.iter().all(|witness| witness.point.len() == dim)
    }

    pub fn are_kept(&self) -> bool {
        !self.rounds.is_empty()
    }

    /// Takes the sizes of a round's values, and their mean.
    pub fn add(&mut self, layout: &Layout, map: &Map, sizes: &[f64], mean: f64) -> Result<()> {
        let rough = mean == 0.0 || sizes.iter().any(|&size| size > HEAVY * mean);
        if layout.dim() > MOST_DIM || !rough && !self.are_kept() {
            return Ok(());
        }
        let count = sizes.len() as f64;
        for witness in &mut self.kept {
            let crowd = witness.crowd + count * map.at(&witness.point);
            (witness.mass, witness.crowd) = (witness.mass * (witness.crowd / crowd), crowd);
        }
        memory::reserve(&mut self.rounds, 1)?;
        self.rounds.push((sizes.len() as u64, map.try_clone()?));

        let mut indices = memory::collect(sizes.len(), 0..)?;
        let larger = |a: &usize, b: &usize| sizes[*b].total_cmp(&sizes[*a]).then(a.cmp(b));
        let largest = indices.select_nth_unstable_by(FROM_ROUND, larger).0;
        largest.sort_unstable();
        memory::reserve(&mut self.kept, FROM_ROUND)?;
        for &index in largest.iter().filter(|&&index| sizes[index] > 0.0) {
            let mut point = memory::filled(layout.dim(), 0.0)?;
            layout.write_point(index, &mut point);
            let crowd = self.rounds.iter().map(|(size, map)| *size as f64 * map.at(&point)).sum();
            self.kept.push(Witness { mass: sizes[index] * (map.at(&point) / crowd), crowd, point });
        }
        self.kept.sort_unstable_by(|a, b| {
            b.mass.total_cmp(&a.mass).then(a.point[0].total_cmp(&b.point[0]))
        });
        self.kept.truncate(KEPT);
        Ok(())
    }

    /// Those whose value under `map` is above `least`, each with the chance that a point is like it.
    pub fn above<'a>(
        &'a self,
        map: &'a Map,
        least: f64,
    ) -> impl Iterator<Item = (&'a Witness, f64)> {
        let chances =
            self.kept.iter().map(|witness| (witness, map.at(&witness.point) / witness.crowd));
        chances.filter(move |(witness, chance)| witness.mass > least * chance)
    }

    pub fn len(&self) -> usize {
        self.kept.len()
    }

    /// `mean` is that of the values' sizes. A weighted periodiser makes up for what a map leaves at the
    /// faces, and serves in too few dimensions to lose a peak.
    pub fn neglect(&self, plan: &Plan, mean: f64) -> Result<Neglect> {
        let heavy = self.above(&plan.map, HEAVY * mean).filter(|_| !plan.periodiser.is_weighted());
        let parts = heavy.map(|(witness, chance)| [witness.mass, chance]);
        Ok(Neglect(memory::collect(self.len(), parts)?))
    }
}
