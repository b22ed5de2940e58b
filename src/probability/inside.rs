//! The weight of a point of the unit cube: the product of the steps' masses, times the tilts' ratios.
//! Vectors run across points, one step at a time.
//!
//! A mass is a factor of moderate size times the exponential of a base, so nothing underflows.

use super::chain::{Limit, Step};
use super::interval::{Interval, LOG_ROOT_TWO_PI, far_quantile};
use super::radius::Radius;
use crate::error::Result;
use crate::memory;
use crate::simd::math::{exp, ln_scaled};
use crate::simd::{
    Doubles, Isa, MAX_LANES, clamp, dispatch, load, normal_quantiles, splat, store, tail_ratios,
};
use fearless_simd::prelude::*;

/// Vectors whose sums over the earlier steps advance together.
const VECTORS: usize = 4;
/// No limit is further out, so its square cannot overflow.
const FAR: f64 = 1e9;
/// Below this base, a probability is too small for the vector quantile.
const DEEP: f64 = -600.0;
/// In an interval narrower than this the draw is uniform, since the difference of its ends would cancel.
const NARROW: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    /// Limited above, after a multiplication by this sign.
    OneSided(f64),
    TwoSided,
    Narrow,
}

pub struct Inside {
    /// Each with whether its variable is drawn, which it need not be if nothing depends on it.
    steps: Vec<(Step, Shape, bool)>,
    radius: Option<Radius>,
    /// The logarithm of the unit in which the weights are given.
    unit: f64,
    pub dim: usize,
}

/// A value for each point.
struct Columns<'a> {
    radii: &'a mut [f64],
    log_radii: &'a mut [f64],
    logs: &'a mut [f64],
    products: &'a mut [f64],
    /// Of the current step: its interval less its tilt, its coordinate, and the parts of its quantile.
    lows: &'a mut [f64],
    highs: &'a mut [f64],
    uniforms: &'a mut [f64],
    signs: &'a mut [f64],
    bases: &'a mut [f64],
    shares: &'a mut [f64],
    spare: &'a mut [f64],
}

#[inline(always)]
fn apply<S: Isa>(s: S, from: &[f64], to: &mut [f64], f: impl Fn(Doubles<S>) -> Doubles<S>) {
    for (from, to) in from.chunks_exact(S::LANES).zip(to.chunks_exact_mut(S::LANES)) {
        store::<S>(f(load(s, from, 0)), to, 0);
    }
}

impl Columns<'_> {
    /// Writes to `bases` what the earlier steps' variables and the tilt take from a limit.
    #[inline(always)]
    fn find_origins<S: Isa>(&mut self, s: S, limit: &Limit, tilt: f64, earlier: &[f64]) {
        let len = self.logs.len();
        for start in (0..len).step_by(VECTORS * S::LANES) {
            let mut sums = [[splat(s, 0.0); VECTORS], [splat(s, tilt); VECTORS]];
            let (pairs, last) = limit.slopes.as_chunks::<2>();
            for (slopes, rows) in pairs.iter().zip(earlier.chunks_exact(2 * len)) {
                for (k, sums) in sums.iter_mut().enumerate() {
                    let row = &rows[k * len + start..][..VECTORS * S::LANES];
                    for (v, sum) in sums.iter_mut().enumerate() {
                        *sum = load(s, row, v * S::LANES).mul_add(slopes[k], *sum);
                    }
                }
            }
            for (v, (even, odd)) in sums[0].into_iter().zip(sums[1]).enumerate() {
                let (at, mut origin) = (start + v * S::LANES, even + odd);
                if let [slope] = last {
                    origin = load(s, earlier, 2 * pairs.len() * len + at).mul_add(*slope, origin);
                }
                store::<S>(origin, self.bases, at);
            }
        }
    }

    /// Sets the interval, or with `narrows` narrows it, by a limit whose origins have been found.
    #[inline(always)]
    fn confine(&mut self, Interval { low, high, .. }: Interval, narrows: bool) {
        let given = self.radii.iter().zip(&*self.bases);
        for ((lows, highs), (radius, origin)) in
            self.lows.iter_mut().zip(&mut *self.highs).zip(given)
        {
            let (least, most) = if narrows { (*lows, *highs) } else { (-FAR, FAR) };
            *lows = clamp(radius * low - origin, least, FAR);
            *highs = clamp(radius * high - origin, -FAR, most);
        }
    }

    /// Mirrors each interval so that its low end is the further out.
    #[inline(always)]
    fn mirror<S: Isa>(&mut self, s: S) {
        for at in (0..self.logs.len()).step_by(S::LANES) {
            let (low, high) = (load(s, self.lows, at), load(s, self.highs, at));
            let (u, flipped) = (load(s, self.uniforms, at), (low + high).simd_gt(0.0));
            store::<S>(flipped.select(splat(s, -1.0), splat(s, 1.0)), self.signs, at);
            store::<S>(flipped.select(-high, low), self.lows, at);
            store::<S>(flipped.select(-low, high), self.highs, at);
            store::<S>(flipped.select(splat(s, 1.0) - u, u), self.uniforms, at);
        }
    }

    /// Weighs by each interval's mass, and writes the probability below the draw. Short loops let the
    /// processor work on several vectors at once.
    #[inline(always)]
    fn weigh<S: Isa>(&mut self, s: S, has_lows: bool, below: &mut [f64]) {
        let len = below.len();
        let Self { lows, highs, uniforms, bases, shares, logs, products, spare, .. } = self;
        let (lows, highs, uniforms) = (&mut lows[..len], &highs[..len], &uniforms[..len]);
        let (bases, shares) = (&mut bases[..len], &mut shares[..len]);
        let (logs, products) = (&mut logs[..len], &mut products[..len]);
        tail_ratios(s, highs, shares);
        apply(
            s,
            highs,
            below,
            #[inline(always)]
            |x| exp(s, x * x * -0.5),
        );
        for k in 0..len {
            let (x, ratio, bell) = (highs[k], shares[k], below[k]);
            (bases[k], shares[k], below[k]) =
                if x < 0.0 { (-0.5 * x * x, ratio, bell) } else { (0.0, 1.0 - ratio * bell, 1.0) };
        }
        if has_lows {
            tail_ratios(s, lows, spare);
            for at in (0..len).step_by(S::LANES) {
                let (low, high) = (load(s, lows, at), load(s, highs, at));
                let before = load(s, spare, at) * exp(s, low * low * -0.5 - load(s, bases, at));
                store::<S>(low.simd_lt(high).select(before, splat(s, f64::MAX)), lows, at);
            }
            for k in 0..len {
                // An empty interval has no weight, and any draw will do.
                let is_open = lows[k] < shares[k];
                (lows[k], shares[k], bases[k]) = if is_open {
                    (lows[k], shares[k] - lows[k], bases[k])
                } else {
                    (0.0, 1.0, -FAR)
                };
            }
        }
        for k in 0..len {
            (logs[k], products[k]) = (logs[k] + bases[k], products[k] * shares[k]);
            shares[k] = uniforms[k] * shares[k] + if has_lows { lows[k] } else { 0.0 };
            below[k] = clamp(shares[k] * below[k], 0.0, 1f64.next_down());
        }
    }

    /// Writes each point's draw, less its tilt.
    fn draw_evenly(&mut self, width: f64, draws: &mut [f64]) {
        let constant = libm::log(width) - LOG_ROOT_TWO_PI;
        for (k, x) in draws.iter_mut().enumerate() {
            *x = (self.lows[k] + self.uniforms[k] * width * self.radii[k]).min(FAR);
            self.logs[k] += constant + self.log_radii[k] - 0.5 * *x * *x;
        }
        self.signs.fill(1.0);
    }

    fn invert(&self, draws: &mut [f64]) {
        normal_quantiles(draws, f64::MIN_POSITIVE);
        if dispatch!(_s => self.bases.iter().fold(false, #[inline(always)] |any, &base| any | (base < DEEP)))
        {
            for (k, x) in draws.iter_mut().enumerate().filter(|(k, _)| self.bases[*k] < DEEP) {
                *x = far_quantile(libm::log(self.shares[k].max(f64::MIN_POSITIVE)) + self.bases[k]);
            }
        }
    }

    #[inline(always)]
    fn untilt<S: Isa>(&mut self, s: S, tilt: f64, draws: &mut [f64]) {
        for at in (0..draws.len()).step_by(S::LANES) {
            let x = load(s, draws, at) * load(s, self.signs, at);
            store::<S>(load(s, self.logs, at) - (x + 0.5 * tilt) * tilt, self.logs, at);
            store::<S>(x + tilt, draws, at);
        }
    }

    #[inline(always)]
    fn fold_products<S: Isa>(&mut self, s: S) {
        for at in (0..self.logs.len()).step_by(S::LANES) {
            let log = ln_scaled(s, load(s, self.products, at), 0);
            store::<S>(load(s, self.logs, at) + log, self.logs, at);
            store::<S>(splat(s, 1.0), self.products, at);
        }
    }
}

impl Inside {
    pub fn new(steps: Vec<Step>, radius: Option<Radius>, unit: f64) -> Result<Self> {
        let mut is_used = memory::filled(steps.len(), false)?;
        for limit in steps.iter().flat_map(|step| step.others.iter().chain([&step.limit])) {
            is_used.iter_mut().zip(&limit.slopes).for_each(|(used, &slope)| *used |= slope != 0.0);
        }
        let scale = radius.as_ref().map_or(1.0, |radius| libm::exp(radius.centre));
        let planned = steps.into_iter().zip(&is_used).map(|(step, &is_used)| {
            let shape = match step.limit.interval {
                _ if !step.others.is_empty() => Shape::TwoSided,
                side if side.low == f64::NEG_INFINITY => Shape::OneSided(1.0),
                side if side.high == f64::INFINITY => Shape::OneSided(-1.0),
                side if side.width * scale < NARROW => Shape::Narrow,
                _ => Shape::TwoSided,
            };
            let is_drawn = is_used || shape == Shape::Narrow;
            (Step { tilt: if is_drawn { step.tilt } else { 0.0 }, ..step }, shape, is_drawn)
        });
        let steps = memory::collect(is_used.len(), planned)?;
        let dim = steps.iter().filter(|step| step.2).count() + usize::from(radius.is_some());
        Ok(Self { steps, radius, unit, dim })
    }

    pub fn evaluate(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        let len = values.len().next_multiple_of(VECTORS * MAX_LANES);
        let mut buffer = memory::filled((11 + self.steps.len()) * len + memory::LINE, 0.0)?;
        let (head, variables) =
            memory::aligned(&mut buffer, (11 + self.steps.len()) * len).split_at_mut(11 * len);
        let mut head = head.chunks_exact_mut(len);
        let [radii, log_radii, logs, products, lows, highs, uniforms, signs, bases, shares, spare] =
            std::array::from_fn(|_| head.next().expect("eleven columns"));
        let mut columns = Columns {
            radii,
            log_radii,
            logs,
            products,
            lows,
            highs,
            uniforms,
            signs,
            bases,
            shares,
            spare,
        };
        let mut axes = 0..self.dim;
        let mut next_coordinate = |uniforms: &mut [f64]| {
            let axis = axes.next().expect("a coordinate for each draw");
            for (k, u) in uniforms[..values.len()].iter_mut().enumerate() {
                *u = points[k * self.dim + axis];
            }
        };

        columns.uniforms.fill(0.5);
        columns.products.fill(1.0);
        columns.radii.fill(1.0);
        if let Some(radius) = &self.radius {
            next_coordinate(columns.uniforms);
            columns.lows.copy_from_slice(columns.uniforms);
            normal_quantiles(columns.lows, f64::MIN_POSITIVE);
            for k in 0..len {
                (columns.log_radii[k], columns.logs[k]) =
                    radius.draw(columns.uniforms[k], columns.lows[k]);
                columns.radii[k] =
                    libm::exp(columns.log_radii[k]).clamp(f64::MIN_POSITIVE, f64::MAX);
            }
        }
        for (k, &(ref step, shape, is_drawn)) in self.steps.iter().enumerate() {
            let (earlier, draws) = variables[..(k + 1) * len].split_at_mut(k * len);
            if is_drawn {
                next_coordinate(columns.uniforms);
            }
            dispatch!(s => {
                for (place, limit) in step.others.iter().chain([&step.limit]).enumerate() {
                    columns.find_origins(s, limit, step.tilt, earlier);
                    columns.confine(limit.interval, place > 0);
                }
                match shape {
                    Shape::Narrow => {}
                    Shape::TwoSided => {
                        columns.mirror(s);
                        columns.weigh(s, true, draws);
                    }
                    Shape::OneSided(sign) => {
                        columns.signs.fill(sign);
                        if sign < 0.0 {
                            columns.highs.iter_mut().zip(&*columns.lows).for_each(|(high, low)| *high = -low);
                        }
                        columns.weigh(s, false, draws);
                    }
                }
                if k % 8 == 7 || k + 1 == self.steps.len() {
                    columns.fold_products(s);
                }
            });
            match shape {
                Shape::Narrow => columns.draw_evenly(step.limit.interval.width, draws),
                _ if is_drawn => columns.invert(draws),
                _ => continue,
            }
            dispatch!(s => columns.untilt(s, step.tilt, draws));
        }
        dispatch!(s => apply(s, columns.logs, columns.shares, #[inline(always)] |log| {
            let (log, nothing) = (log - self.unit, splat(s, 0.0));
            // A weight past the range of a double must not pass for a smaller one.
            log.simd_lt(-700.0).select(nothing, log.simd_lt(700.0).select(exp(s, log), nothing + f64::INFINITY))
        }));
        values.copy_from_slice(&columns.shares[..values.len()]);
        Ok(())
    }
}
