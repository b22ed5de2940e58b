//! Takes evenly spread points to those of a [`Map`], by the inverse of each axis's distribution.
//!
//! The density is continuous, so the Jacobian is too, and a lattice keeps the rate that it has under
//! the tent. VEGAS's density, which is constant between knots, would cost it that.

use super::density::{Density, Map, advance};
use crate::error::Result;
use crate::memory;
use crate::simd::dispatch;

/// Steps of probability, from each end to 1/2, for which the first segment is tabulated.
const GUIDES: usize = 1023;
/// Rows whose roots are taken together.
const GROUP: usize = 16;

/// The stretch between two knots, as seen from one end.
#[derive(Clone, Copy)]
struct Segment {
    /// The probability before it, its start, and the density there and its slope. The start is the
    /// distance from that end or, past the middle, minus that from the other.
    line: [f64; 4],
    /// The probability up to its end; infinite for the last from each end.
    end: f64,
}

struct Table {
    axis: usize,
    /// Those from the lower end, and then those from the upper.
    segments: Vec<Segment>,
    /// For each end and each step, the first segment that reaches it.
    guides: [u16; 2 * GUIDES + 2],
}

impl Table {
    fn new(axis: usize, density: &Density) -> Result<Self> {
        let knots = density.half(0).len() + density.half(1).len();
        let (mut segments, mut guides) = (memory::with_capacity(2 * knots)?, [0; 2 * GUIDES + 2]);
        for side in [0, 1] {
            let near = density.half(side).windows(2);
            let near = near.map(|pair| ([pair[0].mass, pair[1].mass], 1.0, pair[0], pair[1]));
            let far = density.half(1 - side).windows(2).rev();
            let far =
                far.map(|pair| ([1.0 - pair[1].mass, 1.0 - pair[0].mass], -1.0, pair[1], pair[0]));
            let (guides, mut done) = (&mut guides[side * (GUIDES + 1)..][..=GUIDES], 0);
            for ([mass, end], sign, from, to) in near.chain(far) {
                let last = ((end * (2 * GUIDES) as f64) as usize + 1).clamp(done, GUIDES + 1);
                guides[done..last].fill(segments.len() as u16);
                let slope = (to.density - from.density) / (to.x - from.x).abs();
                let end = if end > 0.5 { f64::INFINITY } else { end };
                segments.push(Segment { line: [mass, sign * from.x, from.density, slope], end });
                done = last;
                if end > 0.5 {
                    break;
                }
            }
        }
        Ok(Self { axis, segments, guides })
    }

    /// For at most [`GROUP`] rows.
    #[inline(always)]
    fn apply(&self, rows: &mut [f64], factors: &mut [f64], dim: usize) {
        let (mut offsets, mut steps) = ([0.25; GROUP], [0; GROUP]);
        let len = rows.len();
        let column = || (self.axis..len).step_by(dim);
        offsets.iter_mut().zip(column()).for_each(|(offset, place)| *offset = rows[place]);
        for k in 0..GROUP {
            // Adding 2^52 leaves an integer in the lowest bits.
            let step = (offsets[k].abs() * (2 * GUIDES) as f64).floor() + (1u64 << 52) as f64;
            steps[k] = step.to_bits() + (offsets[k].to_bits() >> 63) * (GUIDES as u64 + 1);
        }
        let mut found = [[0.0; 4]; GROUP];
        for k in 0..GROUP {
            let mut place = usize::from(self.guides[steps[k] as usize % self.guides.len()]);
            while self.segments[place].end <= offsets[k].abs() {
                place += 1;
            }
            found[k] = self.segments[place].line;
        }
        let (mut images, mut slopes) = ([0.0; GROUP], [0.0; GROUP]);
        for k in 0..GROUP {
            let [mass, start, density, slope] = found[k];
            let (step, density) = advance(density, slope, offsets[k].abs() - mass);
            (images[k], slopes[k]) = ((start + step) * 1f64.copysign(offsets[k]), 1.0 / density);
        }
        for (k, place) in (0..GROUP).zip(column()) {
            rows[place] = images[k];
            factors[place] *= slopes[k];
        }
    }
}

#[derive(Default)]
pub struct Warp(Vec<Table>);

impl Warp {
    pub fn new(map: &Map) -> Result<Self> {
        let mut tables = memory::with_capacity(map.axes().len())?;
        for (axis, density) in map.axes() {
            tables.push(Table::new(*axis, density)?);
        }
        Ok(Self(tables))
    }

    pub fn is_none(&self) -> bool {
        self.0.is_empty()
    }

    /// Replaces offsets by those of their images, and multiplies `factors` by the slopes.
    pub fn apply(&self, points: &mut [f64], factors: &mut [f64], dim: usize) {
        dispatch!(_s => for table in &self.0 {
            for (rows, factors) in points.chunks_mut(GROUP * dim).zip(factors.chunks_mut(GROUP * dim)) {
                table.apply(rows, factors, dim);
            }
        })
    }
}
