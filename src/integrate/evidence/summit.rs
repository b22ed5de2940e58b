//! A peak that has been climbed, as the product of its profiles along the axes through its top.
//!
//! Points from a density `q` begin to sample one of `p` when they number the exponential of the
//! Kullback-Leibler divergence of `p` from `q` (Chatterjee and Diaconis, 2018). That says whether a plan
//! reaches a peak, in any dimension.

use super::climb::Climb;
use super::ray::{Leg, Ray};
use crate::error::Result;
use crate::measure::{Density, Domain, Map, Plan, reshape, scores};
use crate::memory;
use crate::store::persist;
use std::f64::consts::TAU;

/// A profile has values at distances of this ratio, from two of the climb's steps out to this score.
const RATIO: f64 = 2.5;
const FURTHEST: f64 = 6.0;
/// The least and the most knots from one of those to the next. Towards a face, offsets double between them.
const KNOTS: [f64; 2] = [4.0, 32.0];
/// An axis whose divergence is below this gains little from a map.
const SLIGHT: f64 = 0.3;
/// A density to this power leaves a bell's weighted values a wider bell, which falls smoothly to 0.
const SOFTENING: f64 = 0.75;
/// The share of a peak's points that go to its [`skirt`].
const SKIRT: f64 = 0.3;
/// A profile with less than this share on one side ends at a cliff, and understates a width by at most the second.
const LOPSIDED: f64 = 0.3;
const MOST_LEEWAY: f64 = 8.0;
/// A climb along the axes stalls on such a cliff, at a height that can be this many times too low.
const STALL: f64 = 100.0;
/// A top with two scores beyond this may lead to a singular corner.
const OUTLYING: f64 = 1.5;
/// The rungs of a ray from a corner or a pole, and how many steps of the doubles it stays away.
const RUNGS: usize = 24;
const CLEARANCE: f64 = 1024.0;

pub struct Summit {
    pub scores: Vec<f64>,
    /// The climb's last steps, and the profiles' integrals over their tops.
    steps: Vec<f64>,
    widths: Vec<f64>,
    /// The channels' values at the top, and their masses.
    pub row: Vec<f64>,
    pub masses: Vec<f64>,
    /// How many times larger they may be, if the top is on a cliff that runs across the axes.
    pub leeway: f64,
    shape: Map,
}

persist!(Summit { scores, steps, widths, row, masses, leeway, shape });

/// The signed distances from the top at which an axis's profile is taken, outwards on each side.
fn ladder(climb: &Climb, axis: usize) -> [impl Iterator<Item = f64> + Clone; 2] {
    let axis = climb.axes[axis];
    let first = if axis.sharp { CLEARANCE } else { 2.0 } * axis.step.min(0.25);
    let distances = std::iter::successors(Some(first), |distance| Some(distance * RATIO));
    [-1.0, 1.0].map(|sign| {
        distances.clone().take_while(|&far| far < FURTHEST * RATIO).map(move |far| sign * far)
    })
}

impl Summit {
    /// The scores of the points that measure the peak on which a climb has ended.
    pub fn points(climb: &Climb) -> Result<Vec<f64>> {
        let (top, mut points) = (&climb.top.scores, Vec::new());
        for axis in 0..top.len() {
            for distance in ladder(climb, axis).into_iter().flatten() {
                memory::reserve(&mut points, top.len())?;
                points.extend(
                    top.iter().enumerate().map(|(j, y)| if j == axis { y + distance } else { *y }),
                );
            }
        }
        Ok(points)
    }

    /// Takes the channels' values at [`Summit::points`], and the value of level ground in each.
    pub fn new(climb: &Climb, domain: &Domain, rows: &[f64], grounds: &[f64]) -> Result<Self> {
        let (top, points) = (&climb.top.scores, Self::points(climb)?);
        let found = points.chunks(top.len()).zip(rows.chunks(climb.row.len()));
        let mut drops = found.map(|(scores, row)| match scores::are_within(domain, scores) {
            true => climb.height() - climb.top.height(scores, row),
            false => f64::INFINITY,
        });
        let (mut shape, mut widths) = (Map::default(), memory::with_capacity(top.len())?);
        let (mut leeway, mut across) = (1.0, 1f64);
        for (axis, &score) in top.iter().enumerate() {
            let (mut knots, mut sides) = (memory::copy(&[(0.0, 0.0)])?, [0.0; 2]);
            for (distances, side) in ladder(climb, axis).into_iter().zip(&mut sides) {
                *side = add_side(score, distances.zip(&mut drops), &mut knots)?;
            }
            let width = sides[0] + sides[1];
            widths.push(width);
            // Along a cliff it may be as wide as the normal density. One axis stands for the way across.
            if sides[0].min(sides[1]) < LOPSIDED * width && !climb.axes[axis].sharp {
                let more = (TAU.sqrt() / width).clamp(1.0, MOST_LEEWAY);
                (leeway, across) = (leeway * more, across.max(more));
            }
            let knot = |&(distance, drop): &(f64, f64)| {
                let y = (score + distance).clamp(-scores::FURTHEST, scores::FURTHEST);
                (scores::offset(y), libm::exp(((y * y - score * score) / 2.0 - drop).min(300.0)))
            };
            shape.set(
                axis,
                reshape::through(memory::collect(knots.len(), knots.iter().map(knot))?)?,
            )?;
        }
        let log_volume =
            widths.iter().map(|&width| libm::log(width)).sum::<f64>() + scores::log_density(top);
        let mass = |(channel, value): (usize, &f64)| {
            let ground =
                if channel == climb.top.channel { climb.top.ground } else { grounds[channel] };
            let mass = libm::exp(libm::log((value - ground).abs()) + log_volume);
            if mass > 0.0 { mass.min(f64::MAX / 64.0) } else { 0.0 }
        };
        let masses = memory::collect(climb.row.len(), climb.row.iter().enumerate().map(mass))?;
        let steps = memory::collect(top.len(), climb.axes.iter().map(|axis| axis.step))?;
        Ok(Self {
            scores: memory::copy(top)?,
            steps,
            widths,
            row: memory::copy(&climb.row)?,
            masses,
            leeway: if leeway > across {
                (STALL * leeway / across).min(STALL * STALL)
            } else {
                1.0
            },
            shape,
        })
    }

    pub fn fits(&self, dim: usize, channels: usize) -> bool {
        [&self.scores, &self.steps, &self.widths].iter().all(|list| list.len() == dim)
            && [self.row.len(), self.masses.len()] == [channels; 2]
            && self.shape.fits(dim)
    }

    /// The square of a point's distance, in widths.
    pub fn distance(&self, scores: &[f64]) -> f64 {
        let parts = scores.iter().zip(&self.scores).zip(&self.widths);
        parts.map(|((y, top), width)| (y - top) / width).map(|x| x * x).sum()
    }

    /// Whether a climb has come to this summit again.
    pub fn is_end_of(&self, climb: &Climb) -> bool {
        let steps = self.steps.iter().zip(&climb.axes).map(|(step, axis)| step.max(axis.step));
        let gaps = self.scores.iter().zip(&climb.top.scores).map(|(a, b)| (a - b).abs());
        gaps.zip(steps).all(|(gap, step)| gap <= 8.0 * step + 1e-10)
    }

    fn divergences(&self, plan: &Plan) -> impl Iterator<Item = f64> {
        self.shape.axes().iter().map(|(axis, density)| {
            density.divergence(|side, distance| plan.within(*axis, side, distance).0)
        })
    }

    /// The share of a plan's points that sample it.
    pub fn chance(&self, plan: &Plan) -> f64 {
        libm::exp(-self.divergences(plan).sum::<f64>())
    }

    /// The multiple of its masses that so many points of a plan may have missed.
    pub fn missed(&self, plan: &Plan, points: f64) -> f64 {
        /// It counts as missed until a few times this many points have sampled it.
        const HITS: f64 = 4.0;
        2.0 * self.leeway * libm::exp(-points * self.chance(plan) / HITS)
    }

    /// Gives it a share of a plan's points, on each axis that needs that.
    pub fn cover(&self, share: f64, plan: &mut Plan) -> Result<()> {
        let divergences = memory::collect(self.scores.len(), self.divergences(plan))?;
        for ((axis, density), divergence) in self.shape.axes().iter().zip(divergences) {
            if divergence > SLIGHT {
                let bump = reshape::remapped(density, |q, _| libm::pow(q, SOFTENING))?;
                let bump =
                    reshape::mixed(&bump, &skirt(self.scores[*axis], self.widths[*axis])?, SKIRT)?;
                reshape::blend(&mut plan.map, *axis, &bump, share)?;
            }
        }
        Ok(())
    }

    /// The rays that measure a pole at the top, or a corner beyond it.
    pub fn rays(&self, climb: &Climb, domain: &Domain) -> Result<Vec<Ray>> {
        let (dim, top, mut rays) = (self.scores.len(), &self.scores, memory::with_capacity(2)?);
        let sharp = climb.axes.iter().filter(|axis| axis.sharp).count();
        let is_leg =
            |&j: &usize| if sharp > 0 { climb.axes[j].sharp } else { top[j].abs() > OUTLYING };
        let axes = memory::collect(
            if sharp > 0 && climb.top.crossed { 1 } else { dim },
            (0..dim).filter(is_leg),
        )?;
        let outermost = axes.iter().fold(0.0, |most, &j| scores::offset(top[j]).abs().max(most));
        let signs: &[f64] = if sharp > 0 {
            &[-1.0, 1.0]
        } else if axes.len() > 1 {
            &[1.0]
        } else {
            &[]
        };
        for sign in signs {
            let leg = |&axis: &usize| match scores::offset(top[axis]) {
                // Unequal reaches keep it off a diagonal that the pole may lie along.
                anchor if sharp > 0 => {
                    Leg { axis, anchor, reach: sign * anchor.abs() / (1.0 + 0.137 * axis as f64) }
                }
                offset => Leg { axis, anchor: 0.0, reach: offset / outermost },
            };
            let legs = memory::collect(axes.len(), axes.iter().map(leg))?;
            let least = |leg: &Leg| {
                domain.spacing(leg.axis, leg.anchor + leg.reach * scores::NEAREST) / leg.reach.abs()
            };
            let least = legs
                .iter()
                .map(least)
                .fold(libm::pow(scores::NEAREST, 1.0 / legs.len() as f64), f64::max);
            let across =
                |j: usize| (self.widths[j] * libm::exp(scores::log_density(&top[j..=j]))).min(1.0);
            let across: f64 = (0..dim).filter(|j| !is_leg(j)).map(across).product();
            let sides = if sharp > 0 { libm::ldexp(0.5, legs.len() as i32) } else { 1.0 };
            let volume = across * sides * legs.iter().map(|leg| leg.reach.abs()).product::<f64>();
            let centre = memory::collect(dim, top.iter().map(|&y| scores::offset(y)))?;
            let ray =
                Ray { centre, oblique: sharp > legs.len(), legs, volume, least, ..Ray::default() };
            let last = least * if sharp > 0 { 16.0 * CLEARANCE } else { CLEARANCE };
            if last < 1e-4 && volume > scores::NEAREST {
                rays.push(ray.with_rungs(last, RUNGS)?);
            }
        }
        Ok(rays)
    }
}

/// A density with heavy tails on both sides of a top. A peak that lies across the axes reaches further
/// along each than its profile does.
fn skirt(top: f64, width: f64) -> Result<Density> {
    const LONGEST_STEP: f64 = 0.2;
    let mut knots = Vec::new();
    for sign in [-1.0, 1.0] {
        let mut distance = 0.0;
        while sign * top + distance < ((sign * top).max(1.0) + 1.5).min(scores::FURTHEST) {
            let (y, tail) = (top + sign * distance, 1.0 + (distance / width).powi(2));
            memory::reserve(&mut knots, 2)?;
            knots.push((
                scores::offset(y),
                libm::exp((y * y - top * top) / 2.0) / (tail * tail.sqrt()),
            ));
            distance += (0.3 * (width + distance)).clamp(f64::EPSILON, LONGEST_STEP);
        }
        memory::reserve(&mut knots, 1)?;
        knots.push((scores::offset(top + sign * distance), 0.0));
    }
    reshape::through(knots)
}

/// Adds knots for one side of a profile, from its distances and drops in height, and returns its integral.
/// Between those it is a bell, and it ends where it rises again.
fn add_side(
    top: f64,
    rungs: impl Iterator<Item = (f64, f64)>,
    knots: &mut Vec<(f64, f64)>,
) -> Result<f64> {
    /// A drop from which too little is left to count, and one that stands for a cliff.
    const FOOT: f64 = 12.0;
    const CLIFF: f64 = 60.0;
    let (mut near, mut level, mut integral) = (0.0f64, 0.0f64, 0.0);
    let mut last = (near, level);
    for (far, drop) in rungs {
        let drop =
            if drop < level - 0.5 { level + CLIFF } else { drop.max(level).min(level + CLIFF) };
        let count = (1.5 * ((far - near) * (top + far)).abs()).clamp(KNOTS[0], KNOTS[1]) as usize;
        memory::reserve(knots, count)?;
        for k in 1..=count {
            let distance = near + (far - near) * k as f64 / count as f64;
            let share = (distance * distance - near * near) / (far * far - near * near);
            let knot = (distance, level + share * (drop - level));
            if last.1 < FOOT {
                integral +=
                    (distance - last.0).abs() * libm::exp(-last.1).midpoint(libm::exp(-knot.1));
                last = if knot.1 < FOOT { knot } else { (distance, f64::INFINITY) };
                knots.push(last);
            }
        }
        (near, level) = (far, drop);
    }
    Ok(integral)
}

#[cfg(test)]
#[path = "../../../tests/unit/summit.rs"]
mod tests;
