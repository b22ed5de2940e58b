//! All of a run's rays: where they start, and which rungs come next.

use super::ray::{Leg, Ray};
use crate::error::Result;
use crate::integrate::pass::Horizon;
use crate::integrate::settings::Job;
use crate::measure::scores;
use crate::memory;
use crate::store::persist;

/// The faces of so many axes get rays, which share the points. Each has from 2 to 24.
const MOST_AXES: usize = 128;
const POINTS: usize = 256;
/// On a small budget, they get what the search for jumps usually leaves.
const FRUGAL_POINTS: usize = 160;
const RUNGS: [usize; 2] = [2, 24];
/// The splits that the faces may have, that each further ray adds to those, and that a round makes.
const SPLITS: u64 = 160;
const SPLITS_FOR_RAY: u64 = 16;
const SPLITS_IN_ROUND: usize = 32;

#[derive(Default)]
pub struct Ends {
    pub rays: Vec<Ray>,
    pub has_begun: bool,
    splits: u64,
}

persist!(Ends { rays, has_begun, splits });

impl Ends {
    pub fn begin(&mut self, job: &Job) -> Result<()> {
        let axes = job.dim.min(MOST_AXES);
        let points = if job.is_frugal() { FRUGAL_POINTS } else { POINTS };
        let count = (points / (2 * axes)).clamp(RUNGS[0], RUNGS[1]);
        memory::reserve(&mut self.rays, 2 * axes)?;
        for (axis, reach) in (0..axes).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
            let least = job.domain.spacing(axis, reach * scores::NEAREST);
            if least < 0.5 {
                self.rays.push(Ray::from_face(axis, reach, least, count)?);
            }
        }
        (self.has_begun, self.splits) = (true, SPLITS);
        Ok(())
    }

    pub fn add(&mut self, rays: Vec<Ray>) -> Result<()> {
        self.splits = self.splits.saturating_add(SPLITS_FOR_RAY * rays.len() as u64);
        memory::reserve(&mut self.rays, rays.len()).map(|()| self.rays.extend(rays))
    }

    pub fn pending(&self) -> usize {
        self.rays.iter().map(|ray| ray.pending().count()).sum()
    }

    /// The offsets of the points to evaluate next.
    pub fn points(&self, typical: &[f64]) -> Result<Vec<f64>> {
        let mut points = memory::with_capacity(self.pending() * typical.len())?;
        self.rays.iter().for_each(|ray| ray.write_points(typical, &mut points));
        Ok(points)
    }

    /// Takes their channels' values, whose mean sizes are `sizes`, and splits the intervals that matter most.
    pub fn take(&mut self, rows: &[f64], sizes: impl Iterator<Item = f64> + Clone) -> Result<()> {
        let (mut rows, mut splits) = (rows.chunks(sizes.clone().count()), Vec::new());
        for (place, ray) in self.rays.iter_mut().enumerate() {
            ray.take(&mut rows)?;
            let channels =
                sizes.clone().enumerate().take(if ray.is_smooth { 0 } else { usize::MAX });
            ray.is_smooth = true;
            for (channel, size) in channels {
                let (profile, unit) =
                    (ray.profile(channel, size)?, size.max(f64::MIN_POSITIVE.sqrt()));
                ray.is_smooth &= !profile.matters();
                memory::reserve(&mut splits, ray.rungs.len())?;
                let split =
                    |(rung, stake): (usize, f64)| Some((stake / unit, place, ray.split(rung)?));
                splits.extend(profile.stakes().filter_map(split));
            }
        }
        splits.sort_unstable_by(|a, b| {
            b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)).then(a.2.total_cmp(&b.2))
        });
        for &(_, ray, scale) in splits.iter().take(SPLITS_IN_ROUND.min(self.splits as usize)) {
            self.splits -= u64::from(self.rays[ray].insert(scale)?);
        }
        Ok(())
    }

    /// Whether a point is so near to a face that an output's values are rounding errors.
    pub fn garble(&self, offsets: &[f64], output: usize, size: f64) -> Result<bool> {
        for ray in self.rays.iter().filter(|ray| !ray.is_smooth && ray.centre.is_empty()) {
            let distance = offsets[ray.legs[0].axis] * ray.legs[0].reach;
            if ray
                .profile(output, size)?
                .garbled()
                .is_some_and(|within| (0.0..within).contains(&distance))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Where a value that is not finite counts as 0: far out where it has long been negligible, and on a pole.
    pub fn horizons(
        &self,
        job: &Job,
        sizes: impl Iterator<Item = f64> + Clone,
    ) -> Result<Vec<Horizon>> {
        let mut horizons = Vec::new();
        for (ray, (output, size)) in
            self.rays.iter().flat_map(|ray| std::iter::repeat(ray).zip(sizes.clone().enumerate()))
        {
            let Leg { axis, anchor, reach } = ray.legs[0];
            let scale = match ray.rungs.last() {
                Some(last) if anchor != 0.0 => Some(last.0),
                _ if !ray.is_smooth
                    && ray.centre.is_empty()
                    && job.domain.is_infinite(axis, reach) =>
                {
                    ray.profile(output, size)?.horizon()
                }
                _ => None,
            };
            if let Some(scale) = scale {
                memory::reserve(&mut horizons, 1)?;
                horizons.push(Horizon { output, axis, offsets: [anchor, anchor + scale * reach] });
            }
        }
        Ok(horizons)
    }
}
