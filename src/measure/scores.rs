//! The unit cube in normal scores, in which an even spread is the standard normal density.

use super::Domain;
use crate::simd;
use std::f64::consts::{SQRT_2, TAU};

/// The nearest that anything looks at a face, as an offset and as a score. Squares of densities that
/// reach there stay finite.
pub const NEAREST: f64 = 1e-140;
pub const FURTHEST: f64 = 25.2;

pub fn offset(score: f64) -> f64 {
    (0.5 * libm::erfc(score.abs().min(FURTHEST) / SQRT_2)).copysign(-score)
}

/// Replaces offsets by their scores.
pub fn from_offsets(offsets: &mut [f64]) {
    for group in offsets.chunks_mut(64) {
        let mut lower = [0.5; 64];
        lower.iter_mut().zip(&*group).for_each(|(lower, offset)| *lower = offset.abs());
        simd::normal_quantiles(&mut lower[..group.len()], NEAREST);
        group.iter_mut().zip(lower).for_each(|(offset, score)| *offset = score * offset.signum());
    }
}

pub fn log_density(scores: &[f64]) -> f64 {
    let squares: f64 = scores.iter().map(|score| score * score).sum();
    -0.5 * (squares + scores.len() as f64 * libm::log(TAU))
}

/// Whether the domain has a point of its own for these scores, and not just its outermost.
pub fn are_within(domain: &Domain, scores: &[f64]) -> bool {
    let is_within = |(axis, &score): (usize, &f64)| {
        score.abs() < 1.0
            || score.abs() < FURTHEST && offset(score).abs() >= domain.spacing(axis, offset(score))
    };
    scores.iter().enumerate().all(is_within)
}

/// A step that moves a point by a few doubles.
pub fn spacing(domain: &Domain, axis: usize, score: f64) -> f64 {
    let step = domain.spacing(axis, offset(score)) / libm::exp(log_density(&[score]));
    8.0 * step.max(f64::EPSILON * score.abs())
}
