//! The closed curve along which the probes lie. Every coordinate swings from one face of the cube to
//! the other and back, out of step with the rest. The curve is smooth, so whatever is rough along it
//! is the integrand's, and it slows down at the faces, so it also sees what is close to them.

use crate::error::Result;
use crate::memory;
use crate::random::Random;
use std::f64::consts::PI;

/// The curve's length. Its first points are at the whole numbers below this.
pub const LENGTH: usize = 256;
/// How near it comes to a face.
pub const MARGIN: f64 = 1.0 / (1 << 26) as f64;
/// How near its first points come, at most.
pub const SCANNED_MARGIN: f64 = (PI / 4.0 / LENGTH as f64) * (PI / 4.0 / LENGTH as f64);
const HAIR: f64 = 1.0 / (1 << 14) as f64;
/// A stream of random numbers that no shift uses.
const STREAM: u64 = u64::MAX;

pub struct Curve {
    /// Where each coordinate turns at 0: a quarter step from one of the first points.
    turns: Vec<f64>,
    /// Whether any coordinate turns, at either face, in each half step of half the curve.
    turning: [bool; LENGTH],
}

impl Curve {
    pub fn new(dim: usize, seed: u64) -> Result<Self> {
        let (mut random, mut turning) = (Random::new(seed, STREAM), [false; LENGTH]);
        // Coordinates that are equal, or sum to 1, could lie on a singular diagonal. So they turn in
        // different half steps while there are any, and all a hair off the quarter.
        let turns = (0..).map(|axis| {
            let mut draws = std::iter::repeat_with(|| random.below(2 * LENGTH));
            let half_steps =
                draws.find(|steps| axis >= LENGTH || !turning[steps % LENGTH]).unwrap_or(0);
            turning[half_steps % LENGTH] = true;
            0.5 * half_steps as f64 + 0.25 + HAIR * (random.uniform() - 0.5)
        });
        Ok(Self { turns: memory::collect(dim, turns)?, turning })
    }

    pub fn write_point(&self, place: f64, point: &mut [f64]) {
        for (u, turn) in point.iter_mut().zip(&self.turns) {
            let sine = libm::sin(PI / LENGTH as f64 * (place - turn));
            *u = MARGIN + (1.0 - 2.0 * MARGIN) * sine * sine;
        }
    }

    /// How far along the curve the nearest turn is, or 1/2 if it is further.
    pub fn distance_to_turn(&self, place: f64) -> f64 {
        let below = (2.0 * place - 0.5).floor();
        let turns = [below, below + 1.0].into_iter();
        turns
            .filter(|half_steps| self.turning[half_steps.rem_euclid(LENGTH as f64) as usize])
            .map(|half_steps| (0.5 * half_steps + 0.25 - place).abs())
            .fold(0.5, f64::min)
    }
}
