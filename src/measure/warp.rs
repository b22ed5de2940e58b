//! Takes evenly spread points to those of a [`Map`], by the inverse of each axis's distribution.
//!
//! The density is continuous, so the Jacobian is too, and a lattice keeps the rate that it has under
//! the tent. VEGAS's density, which is constant between knots, would cost it that.

use super::density::{Density, Map, advance};
use crate::error::Result;
use crate::memory;
use crate::simd::dispatch;

/// Steps of probability, from each end to 1/2, for which the first segment is tabulated.
const GUIDES: usize = 256;
/// Rows whose roots are taken together.
const GROUP: usize = 32;

/// The stretch between two knots, as seen from one end.
#[derive(Clone, Copy)]
struct Segment {
    /// The probability before it.
    mass: f64,
    /// Its start: the distance from that end or, past the middle, minus that from the other.
    start: f64,
    density: f64,
    slope: f64,
}

struct Table {
    axis: usize,
    /// Those from the lower end and then those from the upper, each closed by one that is never reached.
    segments: Vec<Segment>,
    guides: [[u16; GUIDES + 1]; 2],
}

impl Table {
    fn new(axis: usize, density: &Density) -> Result<Self> {
        let knots = density.half(0).len() + density.half(1).len();
        let (mut segments, mut guides) = (memory::with_capacity(2 * knots)?, [[0; GUIDES + 1]; 2]);
        for (side, guides) in guides.iter_mut().enumerate() {
            let near =
                density.half(side).windows(2).map(|pair| (pair[0].mass, 1.0, pair[0], pair[1]));
            let far = density.half(1 - side).windows(2).rev();
            let far = far.map(|pair| (1.0 - pair[1].mass, -1.0, pair[1], pair[0]));
            let mut current = segments.len();
            for (mass, sign, from, to) in near.chain(far).take_while(|stretch| stretch.0 <= 0.5) {
                let slope = (to.density - from.density) / (to.x - from.x).abs();
                segments.push(Segment { mass, start: sign * from.x, density: from.density, slope });
            }
            segments.push(Segment { mass: f64::INFINITY, start: 0.0, density: 1.0, slope: 0.0 });
            for (step, guide) in guides.iter_mut().enumerate() {
                while segments[current + 1].mass <= step as f64 / (2 * GUIDES) as f64 {
                    current += 1;
                }
                *guide = current as u16;
            }
        }
        Ok(Self { axis, segments, guides })
    }

    #[inline(always)]
    fn segment(&self, offset: f64) -> Segment {
        let mass = offset.abs();
        let step = ((mass * (2 * GUIDES) as f64) as u32 as usize).min(GUIDES);
        let mut place = usize::from(self.guides[usize::from(offset < 0.0)][step]);
        // One step without a branch is nearly always enough.
        place += usize::from(self.segments[place + 1].mass <= mass);
        while self.segments[place + 1].mass <= mass {
            place += 1;
        }
        self.segments[place]
    }

    /// For at most [`GROUP`] rows.
    #[inline(always)]
    fn apply(&self, rows: &mut [f64], factors: &mut [f64], dim: usize) {
        let [mut masses, mut starts, mut densities, mut slopes] = [[1.0; GROUP]; 4];
        for (k, row) in (0..GROUP).zip(rows.chunks_exact(dim)) {
            let Segment { mass, start, density, slope } = self.segment(row[self.axis]);
            (masses[k], starts[k]) = (row[self.axis].abs() - mass, start);
            (densities[k], slopes[k]) = (density, slope);
        }
        for k in 0..GROUP {
            let (step, density) = advance(densities[k], slopes[k], masses[k]);
            (starts[k], densities[k]) = (starts[k] + step, 1.0 / density);
        }
        let rows = rows.chunks_exact_mut(dim).zip(factors.chunks_exact_mut(dim));
        for (k, (row, factors)) in (0..GROUP).zip(rows) {
            row[self.axis] = starts[k] * 1f64.copysign(row[self.axis]);
            factors[self.axis] *= densities[k];
        }
    }
}

#[derive(Default)]
pub struct Warp(Vec<Table>);

impl Warp {
    pub const NONE: &'static Self = &Self(Vec::new());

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
