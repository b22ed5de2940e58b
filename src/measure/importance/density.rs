//! Densities on the unit interval that are linear between knots, and products of them.
//!
//! Each half of the interval is measured from its own end, so both ends keep full precision.

use crate::error::Result;
use crate::memory;
use crate::store::persist;

/// No density falls below this, so no weight on one axis exceeds its inverse.
pub const LEAST_DENSITY: f64 = 1e-4;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Knot {
    /// The distance from the end.
    pub x: f64,
    pub density: f64,
    /// The probability between the end and here.
    pub mass: f64,
}

#[derive(Default, PartialEq)]
pub struct Density {
    /// Each runs from its end to the middle.
    halves: [Vec<Knot>; 2],
}

impl Density {
    /// Scales the knots' densities to a total of 1, and finds their masses.
    pub fn new(mut halves: [Vec<Knot>; 2]) -> Self {
        let accumulate = |half: &mut Vec<Knot>| {
            half[0].mass = 0.0;
            for k in 1..half.len() {
                let (from, to) = (half[k - 1], half[k]);
                half[k].mass = from.mass + (to.x - from.x) * 0.5 * (from.density + to.density);
            }
            half[half.len() - 1].mass
        };
        let total: f64 = halves.iter_mut().map(accumulate).sum();
        for knot in halves.iter_mut().flatten() {
            (knot.density, knot.mass) = (knot.density / total, knot.mass / total);
        }
        Self { halves }
    }

    fn is_sound(&self) -> bool {
        let is_step = |[a, b]: [Knot; 2]| {
            let mass = (b.x - a.x) * 0.5 * (a.density + b.density);
            let bounded = [a, b].iter().all(|knot| (1e-9..1e150).contains(&knot.density));
            a.x <= b.x && bounded && (b.mass - a.mass - mass).abs() <= 1e-9 * b.mass
        };
        let is_half = |half: &Vec<Knot>| match half[..] {
            [first, .., last] if half.len() < 1 << 12 => {
                (first.x, first.mass, last.x) == (0.0, 0.0, 0.5)
                    && half.windows(2).all(|pair| is_step([pair[0], pair[1]]))
            }
            _ => false,
        };
        self.halves.iter().all(is_half) && (self.mass_of(0) + self.mass_of(1) - 1.0).abs() < 1e-9
    }

    pub fn half(&self, side: usize) -> &[Knot] {
        &self.halves[side]
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { halves: [memory::copy(self.half(0))?, memory::copy(self.half(1))?] })
    }

    /// The knot that would lie between two of a half's, where `key` reaches `target`.
    fn between(&self, side: usize, key: impl Fn(&Knot) -> f64, target: f64) -> (Knot, f64) {
        let half = self.half(side);
        let next = half.partition_point(|knot| key(knot) <= target).clamp(1, half.len() - 1);
        let (from, to) = (half[next - 1], half[next]);
        (from, (to.density - from.density) / (to.x - from.x))
    }

    /// The density at an [offset](super::periodiser), and the probability below it.
    pub fn at(&self, offset: f64) -> (f64, f64) {
        let (density, mass) = self.within(usize::from(offset < 0.0), offset.abs());
        (density, if offset < 0.0 { 1.0 - mass } else { mass })
    }

    /// The density at a distance from an end, and the probability within that.
    pub fn within(&self, side: usize, distance: f64) -> (f64, f64) {
        let (from, slope) = self.between(side, |knot| knot.x, distance);
        let step = distance - from.x;
        let density = (from.density + slope * step).max(LEAST_DENSITY);
        (density, from.mass + step * 0.5 * (from.density + density))
    }

    /// Its Kullback-Leibler divergence from a distribution with these probabilities within a distance of an end.
    pub fn divergence(&self, other: impl Fn(usize, f64) -> f64) -> f64 {
        let mut sum = 0.0;
        for side in [0, 1] {
            let mut last = 0.0;
            for (from, to) in self.half(side).iter().zip(&self.half(side)[1..]) {
                let (own, reached) = (to.mass - from.mass, other(side, to.x));
                let theirs = (reached - last).max(LEAST_DENSITY * (to.x - from.x));
                sum += if own > 0.0 && theirs > 0.0 { own * libm::log(own / theirs) } else { 0.0 };
                last = reached;
            }
        }
        sum.max(0.0)
    }

    /// The place in a half that has this much of the probability between it and the end.
    pub fn at_mass(&self, side: usize, mass: f64) -> Knot {
        let (from, slope) = self.between(side, |knot| knot.mass, mass);
        let (step, density) = advance(from.density, slope, mass - from.mass);
        Knot { x: from.x + step, density, mass }
    }

    pub fn mass_of(&self, side: usize) -> f64 {
        self.half(side).last().map_or(0.0, |knot| knot.mass)
    }

    /// The offset that has the probability `u` below it.
    pub fn quantile(&self, u: f64) -> f64 {
        if u < self.mass_of(0) { self.at_mass(0, u).x } else { -self.at_mass(1, 1.0 - u).x }
    }
}

/// How far a line of this slope must be followed to gather `mass`, and its height there.
#[inline(always)]
pub fn advance(density: f64, slope: f64, mass: f64) -> (f64, f64) {
    const LEAST_SQUARE: f64 = LEAST_DENSITY * LEAST_DENSITY;
    let square = density * density + 2.0 * slope * mass;
    let reached = (if square > LEAST_SQUARE { square } else { LEAST_SQUARE }).sqrt();
    (2.0 * mass / (density + reached), reached)
}

/// A density on the cube, as a product. Axes that are not listed are uniform.
#[derive(Default, PartialEq)]
pub struct Map {
    /// In the order of the axes.
    axes: Vec<(usize, Density)>,
}

impl Map {
    pub fn axes(&self) -> &[(usize, Density)] {
        &self.axes
    }

    pub fn fits(&self, dim: usize) -> bool {
        self.axes.iter().all(|(axis, _)| *axis < dim)
    }

    pub fn is_uniform(&self) -> bool {
        self.axes.is_empty()
    }

    fn place(&self, axis: usize) -> std::result::Result<usize, usize> {
        self.axes.binary_search_by_key(&axis, |entry| entry.0)
    }

    pub fn get(&self, axis: usize) -> Option<&Density> {
        self.place(axis).ok().map(|place| &self.axes[place].1)
    }

    pub fn set(&mut self, axis: usize, density: Density) -> Result<()> {
        match self.place(axis) {
            Ok(place) => self.axes[place].1 = density,
            Err(place) => {
                memory::reserve(&mut self.axes, 1)?;
                self.axes.insert(place, (axis, density));
            }
        }
        Ok(())
    }

    /// The same axes, each with the image of its density.
    pub fn changed(&self, change: impl Fn(&Density) -> Result<Density>) -> Result<Self> {
        let mut axes = memory::with_capacity(self.axes.len())?;
        for (axis, density) in &self.axes {
            axes.push((*axis, change(density)?));
        }
        Ok(Self { axes })
    }

    pub fn try_clone(&self) -> Result<Self> {
        self.changed(Density::try_clone)
    }

    /// The density at a point, given by its offsets.
    pub fn at(&self, point: &[f64]) -> f64 {
        let factors = self.axes.iter().map(|(axis, density)| density.at(point[*axis]).0);
        factors.product::<f64>().clamp(1e-150, 1e150)
    }
}

persist!(Knot { x, density, mass });
persist!(Density { halves } if Density::is_sound);
persist!(Map { axes } if |map: &Map| map.axes.is_sorted_by(|a, b| a.0 < b.0));
