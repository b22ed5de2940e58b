//! The probability of leaving a box, where that is rare. Each finite limit is a face, and a vector that is
//! outside belongs to the face that it is furthest beyond.
//!
//! Move a normal draw along a face's normal. It gains on every other face, so it belongs to this one from
//! some place on, and the probability of that is a normal tail. The integrand is the sum of those tails.
//! It is continuous, never exceeds the sum of the faces' own probabilities, and takes one draw for all.

use super::chain::{Limit, Step};
use super::interval::{Interval, LOG_ROOT_TWO_PI};
use super::radius::Radius;
use crate::error::Result;
use crate::measure::covariance::reflect;
use crate::simd::math::exp;
use crate::simd::slices::dot;
use crate::simd::{Isa, MAX_LANES, dispatch, load, normal_quantiles, splat, store, tail_ratios};
use crate::{memory, random};
use fearless_simd::prelude::*;
use std::f64::consts::LN_2;

/// The points that estimate whether leaving is rare. Either answer leaves the estimate unbiased.
const PILOT: usize = 128;
/// Faces whose correlation is this near 1 are parallel, to rounding.
const PARALLEL: f64 = 1e-14;
/// No face is further out, so its square cannot overflow.
const FAR: f64 = 1e9;
/// Vectors that advance together, and the points that hold a whole number of such groups.
const VECTORS: usize = 4;
const BLOCK: usize = VECTORS * MAX_LANES;

struct Face {
    variable: usize,
    sign: f64,
    distance: f64,
    /// The faces that can take a draw from it, each with `1 / (1 - correlation)`, which falls.
    rivals: Vec<(usize, f64)>,
}

pub struct Outside {
    /// A triangular root of the correlations.
    rows: Vec<f64>,
    rank: usize,
    faces: Vec<Face>,
    radius: Option<Radius>,
    /// The logarithm of the unit of the values: about the nearest face's probability.
    pub unit: f64,
    /// In that unit, a bound on how far the mean lies below the sum of the faces' probabilities.
    pub overlap: f64,
}

/// A bound on the logarithm of the probability beyond a distance: Chernoff's for t, and Mills's.
fn log_tail_bound(distance: f64, freedom: Option<f64>) -> f64 {
    match freedom.map(|freedom| (freedom, distance / freedom.sqrt())) {
        Some((freedom, x)) if x < 1e100 => -0.5 * freedom * libm::log1p(x * x) - LN_2,
        Some((freedom, _)) => -freedom * (libm::log(distance) - 0.5 * libm::log(freedom)) - LN_2,
        None => -0.5 * distance * distance - libm::log(distance) - LOG_ROOT_TWO_PI,
    }
}

impl Outside {
    /// `None` unless leaving is less likely than `rare`. `rows` is a root of the correlations, with a row
    /// of `rank` entries for each side. The nearest sides come first, since the first coordinates are best.
    pub fn new(
        mut rows: Vec<f64>,
        rank: usize,
        sides: &[(usize, Interval)],
        freedom: Option<f64>,
        rare: f64,
    ) -> Result<Option<Self>> {
        let ends = sides.iter().enumerate().flat_map(|(variable, (_, side))| {
            let face = |(sign, distance)| Face { variable, sign, distance, rivals: Vec::new() };
            [(-1.0, -side.low), (1.0, side.high)].map(face)
        });
        let mut ends = memory::collect(2 * sides.len(), ends)?;
        ends.sort_unstable_by(|a, b| {
            let place = |face: &Face| (face.variable, face.sign > 0.0);
            a.distance.total_cmp(&b.distance).then(place(a).cmp(&place(b)))
        });
        let interval = Interval { low: ends[0].distance, ..Interval::EVERYTHING };
        if interval.log_mass() > libm::log(rare) {
            return Ok(None);
        }
        let (radius, unit) = match freedom {
            None => (None, interval.log_mass()),
            Some(freedom) => {
                let limit = Limit { slopes: Vec::new(), interval };
                Radius::new(freedom, &mut [Step { limit, others: Vec::new(), tilt: 0.0 }])
                    .map(|(radius, unit)| (Some(radius), unit))?
            }
        };
        let len = sides.len();
        for k in 0..len.min(rank) {
            reflect(&mut rows[k * rank..], rank, k);
        }
        let mut outside = Self { rows, rank, faces: Vec::new(), radius, unit, overlap: 0.0 };
        outside.add_faces(ends, freedom)?;

        let dim = outside.dim();
        let (mut points, mut values) = (memory::filled(PILOT * dim, 0.0)?, [0.0; PILOT]);
        random::fill_shift(0, 0, &mut points);
        outside.evaluate(&points, &mut values)?;
        let estimate = values.iter().sum::<f64>() / PILOT as f64 * libm::exp(unit);
        Ok((estimate < rare).then_some(outside))
    }

    fn row(&self, variable: usize) -> &[f64] {
        &self.rows[variable * self.rank..][..self.rank.min(variable + 1)]
    }

    /// Takes the faces, nearest first, and the pairs of them that make a difference to a double.
    fn add_faces(&mut self, ends: Vec<Face>, freedom: Option<f64>) -> Result<()> {
        let (unit, least) = (self.unit, f64::EPSILON / (ends.len() * ends.len()) as f64);
        let share = |distance: f64| libm::exp(log_tail_bound(distance, freedom) - unit);
        self.faces = memory::with_capacity(ends.len())?;
        let mut correlations = memory::with_capacity(ends.len())?;
        for mut face in ends.into_iter().filter(|face| share(face.distance) > least) {
            correlations.clear();
            correlations.extend(self.faces.iter().map(|other| {
                let (a, b) = (self.row(face.variable), self.row(other.variable));
                let len = a.len().min(b.len());
                face.sign * other.sign * dot(&a[..len], &b[..len])
            }));
            if correlations.iter().any(|correlation| 1.0 - correlation < PARALLEL) {
                continue;
            }
            let place = self.faces.len();
            for (k, (other, correlation)) in self.faces.iter_mut().zip(&correlations).enumerate() {
                // Whatever is beyond both is beyond the face that lies between them.
                let deviation = (0.5 + 0.5 * correlation).max(0.0).sqrt();
                let between = f64::midpoint(face.distance, other.distance) / deviation;
                let both = share(between.max(face.distance));
                if both > least {
                    self.overlap += both;
                    for (rivals, rival) in [(&mut face.rivals, k), (&mut other.rivals, place)] {
                        memory::reserve(rivals, 1)?;
                        rivals.push((rival, 1.0 / (1.0 - correlation)));
                    }
                }
            }
            self.faces.push(face);
        }
        for face in &mut self.faces {
            face.rivals.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        }
        Ok(())
    }

    /// The normal coordinates that matter.
    fn draws(&self) -> usize {
        let contested = self.faces.iter().filter(|face| !face.rivals.is_empty());
        contested.map(|face| self.row(face.variable).len()).max().unwrap_or(0)
    }

    /// 0 if the integrand is a constant.
    pub fn dim(&self) -> usize {
        self.draws() + usize::from(self.radius.is_some())
    }

    pub fn evaluate(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        let (dim, first) = (self.dim(), usize::from(self.radius.is_some()));
        let len = (dim + self.rows.len() / self.rank + self.faces.len()) * BLOCK;
        let mut buffer = memory::filled(len + memory::LINE, 0.0)?;
        let (normals, rest) = memory::aligned(&mut buffer, len).split_at_mut(dim * BLOCK);
        for (block, values) in values.chunks_mut(BLOCK).enumerate() {
            let points = &points[block * BLOCK * dim..];
            for (axis, column) in normals.chunks_exact_mut(BLOCK).enumerate() {
                for (k, u) in column.iter_mut().enumerate() {
                    *u = points[k.min(values.len() - 1) * dim + axis];
                }
            }
            normal_quantiles(normals, f64::MIN_POSITIVE);
            let (mut radii, mut logs, mut sums) = ([1.0; BLOCK], [-self.unit; BLOCK], [0.0; BLOCK]);
            for (radius, k) in
                self.radius.iter().flat_map(|r| (0..values.len()).map(move |k| (r, k)))
            {
                let (log_radius, log_weight) = radius.draw(points[k * dim], normals[k]);
                radii[k] = libm::exp(log_radius).min(f64::MAX);
                logs[k] += log_weight;
            }
            dispatch!(s => {
                let (variables, beyond) = rest.split_at_mut(rest.len() - self.faces.len() * BLOCK);
                self.correlate(s, &normals[first * BLOCK..], variables);
                self.sum_tails(s, variables, [&radii, &logs], beyond, &mut sums);
            });
            values.copy_from_slice(&sums[..values.len()]);
        }
        Ok(())
    }

    #[inline(always)]
    fn correlate<S: Isa>(&self, s: S, normals: &[f64], variables: &mut [f64]) {
        for (variable, column) in variables.chunks_exact_mut(BLOCK).enumerate() {
            for start in (0..BLOCK).step_by(VECTORS * S::LANES) {
                let mut sums = [splat(s, 0.0); VECTORS];
                for (entry, normals) in self.row(variable).iter().zip(normals.chunks_exact(BLOCK)) {
                    for (v, sum) in sums.iter_mut().enumerate() {
                        *sum = load(s, normals, start + v * S::LANES).mul_add(*entry, *sum);
                    }
                }
                for (v, sum) in sums.into_iter().enumerate() {
                    store::<S>(sum, column, start + v * S::LANES);
                }
            }
        }
    }

    /// `beyond` is room for how far each point lies beyond each face, which is mostly negative.
    #[inline(always)]
    fn sum_tails<S: Isa>(
        &self,
        s: S,
        variables: &[f64],
        [radii, logs]: [&[f64; BLOCK]; 2],
        beyond: &mut [f64],
        sums: &mut [f64; BLOCK],
    ) {
        let (beyond, mut furthest) = (beyond.as_chunks_mut::<BLOCK>().0, [f64::MIN; BLOCK]);
        for (face, own) in self.faces.iter().zip(&mut *beyond) {
            let variable = &variables[face.variable * BLOCK..][..BLOCK];
            for k in 0..BLOCK {
                own[k] = face.sign * variable[k] - (radii[k] * face.distance).min(FAR);
                furthest[k] = furthest[k].max(own[k]);
            }
        }
        let is_inside = furthest.iter().all(|&x| x < 0.0);
        let (mut starts, mut ratios) = ([0.0; BLOCK], [0.0; BLOCK]);
        for (face, own) in self.faces.iter().zip(&*beyond) {
            // A rival that is too little correlated is overtaken before the face is reached.
            let mut least = splat(s, if is_inside { f64::MAX } else { 0.0 });
            for at in (0..BLOCK).step_by(S::LANES).filter(|_| is_inside) {
                let own = load(s, own, at);
                least =
                    least.min(own / (load(s, &furthest, at) - own).max(f64::MIN_POSITIVE) * -1.0);
            }
            let least = least.as_slice().iter().copied().fold(f64::MAX, f64::min);
            let rivals = &face.rivals[..face.rivals.partition_point(|rival| rival.1 >= least)];
            for start in (0..BLOCK).step_by(VECTORS * S::LANES) {
                let mut moves = [splat(s, f64::MIN); VECTORS];
                for &(rival, slowness) in rivals {
                    let rival = &beyond[rival];
                    for (v, most) in moves.iter_mut().enumerate() {
                        let at = start + v * S::LANES;
                        *most = most.max((load(s, rival, at) - load(s, own, at)) * slowness);
                    }
                }
                for (v, most) in moves.into_iter().enumerate() {
                    let at = start + v * S::LANES;
                    let past = (load(s, own, at) + most).max(0.0);
                    let place = load(s, radii, at) * face.distance + past;
                    store::<S>(place.min(FAR), &mut starts, at);
                }
            }
            tail_ratios(s, &starts, &mut ratios);
            for at in (0..BLOCK).step_by(S::LANES) {
                let x = load(s, &starts, at);
                let log = load(s, logs, at) - x * x * 0.5;
                let tail = log.simd_gt(-700.0).select(exp(s, log), splat(s, 0.0));
                store::<S>(tail.mul_add(load(s, &ratios, at), load(s, sums, at)), sums, at);
            }
        }
    }
}
