//! The map from the unit cube to a box, whose sides may be infinite.
//!
//! With `a` and `b` the distances from the ends of the unit interval, an infinite upper limit adds
//! `a / b` to the coordinate, and an infinite lower one takes away `b / a`.

use crate::error::{Result, ensure};
use crate::memory;
use crate::simd::{self, dispatch};

/// Short boxes are repeated to this length, so that vector loops run across points.
const PERIOD: usize = 128;
/// How far an infinite side reaches, in units of its scale. Further out, the powers in an integrand
/// such as `x^12 exp(-x)` would overflow.
const REACH: f64 = (1u128 << 64) as f64;

/// One axis. An infinite one has no width, and both its ends are at its origin.
#[derive(Clone, Copy, Default)]
struct Side {
    ends: [f64; 2],
    /// The scale of the way to each end if that is infinite, and otherwise 0.
    tails: [f64; 2],
    /// The least and the greatest coordinate.
    range: [f64; 2],
}

impl Side {
    /// A side that leaves out both its ends, if any double lies between them.
    fn open(low: f64, high: f64) -> Self {
        let (origin, scale) = match [low, high].map(f64::is_finite) {
            [true, true] => {
                let most = high.next_down();
                let least = low.next_up().min(most);
                return Self { ends: [low, high], tails: [0.0; 2], range: [least, most] };
            }
            [false, false] => (0.0, 0.5),
            [finite_low, _] => {
                let origin = if finite_low { low } else { high };
                (origin, (origin.abs() / 1024.0).max(1.0))
            }
        };
        let reach = |end: f64| (origin + (scale * REACH).copysign(end)).clamp(f64::MIN, f64::MAX);
        Self {
            ends: [origin; 2],
            tails: [low, high].map(|end| if end.is_finite() { 0.0 } else { scale }),
            range: [
                if low.is_finite() { low.next_up() } else { reach(low) },
                if high.is_finite() { high.next_down() } else { reach(high) },
            ],
        }
    }
}

pub struct Region {
    dim: usize,
    /// As the caller gave them to [`Region::between`], and the volume between them.
    limits: [Vec<f64>; 2],
    volume: f64,
    lower: Vec<f64>,
    upper: Vec<f64>,
    width: Vec<f64>,
    /// As in [`Side`]. Empty if every side is finite.
    tails: [Vec<f64>; 2],
    least: Vec<f64>,
    /// The greatest double, and the greatest single, below each upper bound. Rounding must not
    /// carry a point onto the bound.
    most: [Vec<f64>; 2],
}

impl Region {
    /// A finite box that includes its lower bounds.
    pub fn half_open(lower: &[f64], upper: &[f64]) -> Result<Self> {
        for (j, (low, high)) in lower.iter().zip(upper).enumerate() {
            ensure!(
                low < high && (high - low).is_finite(),
                InvalidArgument,
                "lower[{j}] = {low:e} and upper[{j}] = {high:e}; a box needs finite sides with lower < upper"
            );
        }
        Self::with_sides(lower.len(), simd::SIDES_LEN, |j| Side {
            ends: [lower[j], upper[j]],
            tails: [0.0; 2],
            range: [lower[j], upper[j].next_down()],
        })
    }

    /// The inside of the box between any limits.
    pub fn between(from: &[f64], to: &[f64]) -> Result<Self> {
        let (mut fraction, mut exponent) = (1.0, 0i64);
        for (j, (&from, &to)) in from.iter().zip(to).enumerate() {
            let length = match from.is_infinite() || to.is_infinite() {
                _ if from == to => 0.0,
                true => (to - from).signum(),
                false => to - from,
            };
            ensure!(
                length.is_finite(),
                InvalidArgument,
                "lower[{j}] = {from:e} and upper[{j}] = {to:e}; a limit is NaN, or the side's length overflows and needs infinite limits"
            );
            // Kept apart, so that the product overflows or vanishes only if the whole of it does.
            let (length, scale) = libm::frexp(length);
            let carry;
            (fraction, carry) = libm::frexp(fraction * length);
            exponent += i64::from(scale + carry);
        }
        let volume = libm::ldexp(fraction, exponent.clamp(-4000, 4000) as i32);
        ensure!(
            volume.is_normal() || fraction == 0.0,
            InvalidArgument,
            "the box's volume is too {} for a double; rescale the variables",
            if exponent > 0 { "large" } else { "small" }
        );
        let side = |j: usize| Side::open(from[j].min(to[j]), from[j].max(to[j]));
        let limits = [memory::copy(from)?, memory::copy(to)?];
        Ok(Self { limits, volume, ..Self::with_sides(from.len(), PERIOD, side)? })
    }

    fn with_sides(dim: usize, period: usize, side: impl Fn(usize) -> Side) -> Result<Self> {
        let len = period.next_multiple_of(dim);
        let column = |len: usize, field: &dyn Fn(Side) -> f64| -> Result<_> {
            let mut values = memory::with_capacity(len)?;
            values.extend((0..dim.min(len)).map(|j| field(side(j))));
            while values.len() < len {
                values.extend_from_within(..values.len().min(len - values.len()));
            }
            Ok(values)
        };
        let single_at_most = |x: f64| {
            let nearest = x as f32;
            f64::from(if f64::from(nearest) <= x { nearest } else { nearest.next_down() })
        };
        let tails_len = if (0..dim).any(|j| side(j).tails != [0.0; 2]) { len } else { 0 };
        Ok(Self {
            dim,
            limits: Default::default(),
            volume: 1.0,
            lower: column(len, &|side| side.ends[0])?,
            upper: column(len, &|side| side.ends[1])?,
            width: column(len, &|side| side.ends[1] - side.ends[0])?,
            tails: [
                column(tails_len, &|side| side.tails[0])?,
                column(tails_len, &|side| side.tails[1])?,
            ],
            least: column(len, &|side| side.range[0])?,
            most: [
                column(len, &|side| side.range[1])?,
                column(len, &|side| single_at_most(side.range[1]))?,
            ],
        })
    }

    pub fn limits(&self) -> &[Vec<f64>; 2] {
        &self.limits
    }

    /// Negative for an odd number of reversed sides, and 0 for an empty one.
    pub fn volume(&self) -> f64 {
        self.volume
    }

    /// The least and the greatest coordinate on each axis.
    pub fn ranges(&self) -> [&[f64]; 2] {
        [&self.least[..self.dim], &self.most[0][..self.dim]]
    }

    pub fn is_finite(&self) -> bool {
        self.tails[0].is_empty()
    }

    fn tails(&self, axis: usize) -> [f64; 2] {
        self.tails.each_ref().map(|tails| tails.get(axis).copied().unwrap_or(0.0))
    }

    pub fn is_infinite(&self, axis: usize, offset: f64) -> bool {
        self.tails(axis)[usize::from(offset < 0.0)] > 0.0
    }

    pub fn length(&self, axis: usize) -> f64 {
        self.most[0][axis] - self.least[axis]
    }

    /// The point from which an infinite axis is measured.
    pub fn origin(&self, axis: usize) -> Option<f64> {
        (self.tails(axis) != [0.0; 2]).then_some(self.lower[axis])
    }

    /// The offset of a coordinate inside.
    pub fn offset(&self, axis: usize, x: f64) -> f64 {
        let [below, above] = match (self.tails(axis), x - self.lower[axis]) {
            ([0.0, 0.0], above) => [above, self.upper[axis] - x],
            ([0.0, scale], distance) => [distance, scale],
            ([scale, 0.0], distance) => [scale, -distance],
            (_, x) if x < 0.0 => [1.0, libm::hypot(x, 1.0) - x],
            (_, x) => [libm::hypot(x, 1.0) + x, 1.0],
        };
        if below < above { below / (below + above) } else { -above / (below + above) }
    }

    /// The change of an offset that moves its coordinate to the next double.
    pub fn spacing(&self, axis: usize, offset: f64) -> f64 {
        if self.is_infinite(axis, offset) {
            return 1.0 / REACH;
        }
        let slope = self.width[axis] + self.tails(axis).iter().sum::<f64>();
        let x =
            if offset < 0.0 { -self.upper[axis] } else { self.lower[axis] } + slope * offset.abs();
        (x.next_up() - x).max(f64::MIN_POSITIVE) / slope
    }

    /// What a fill needs to map points into a finite box. With `single`, they stay below the upper
    /// bounds when rounded to single precision.
    pub fn sides(&self, single: bool) -> [&[f64]; 3] {
        [&self.lower, &self.width, &self.most[usize::from(single)]]
    }

    /// Maps whole points into a finite box.
    pub fn apply(&self, rows: &mut [f64]) {
        simd::scale_rows(rows, [&self.lower, &self.width, &self.least, &self.most[0]]);
    }

    /// Maps whole points from offsets, and multiplies `factors` by the slope on infinite axes.
    /// Returns whether any point [is outermost](Region::is_outermost).
    pub fn apply_to_offsets(&self, points: &mut [f64], factors: &mut [f64]) -> bool {
        let period = self.lower.len();
        let rows = points.chunks_mut(period).zip(factors.chunks_mut(period));
        dispatch!(_s => rows.fold(false, #[inline(always)] |mut outermost, (row, factors)| {
            let len = row.len();
            let (lower, upper, width) = (&self.lower[..len], &self.upper[..len], &self.width[..len]);
            if self.is_finite() {
                for j in 0..len {
                    row[j] = (if row[j] < 0.0 { upper[j] } else { lower[j] }) + width[j] * row[j];
                }
            } else {
                let (down, up, factors) = (&self.tails[0][..len], &self.tails[1][..len], &mut factors[..len]);
                for j in 0..len {
                    let (near, high) = (row[j].abs(), row[j] < 0.0);
                    let (inward, outward) = if high { (down[j], up[j]) } else { (up[j], down[j]) };
                    let (over_near, over_far) = (1.0 / near.max(1.0 / REACH), 1.0 / (1.0 - near));
                    let inside = (width[j] + inward * over_far) * near - outward * (1.0 - near) * over_near;
                    row[j] = if high { upper[j] - inside } else { lower[j] + inside };
                    let slope = inward * over_far * over_far + outward * over_near * over_near;
                    factors[j] *= if slope > 0.0 { slope } else { 1.0 };
                }
            }
            for ((x, &least), &most) in row.iter_mut().zip(&self.least).zip(&self.most[0]) {
                outermost |= (*x <= least) | (*x >= most);
                *x = simd::clamp(*x, least, most);
            }
            outermost
        }))
    }

    /// Whether the point is as near to a limit as any can be, and so stands in for all beyond it.
    pub fn is_outermost(&self, point: &[f64]) -> bool {
        let [least, most] = self.ranges();
        point.iter().zip(least).zip(most).any(|((x, least), most)| x == least || x == most)
    }
}
