//! Values that are not finite: which have an excuse, and the message for one that has none.

use super::{Cell, Pass, Scratch, Source};
use crate::error::{Error, Result, error};
use crate::integrate::settings::Job;
use std::fmt;

/// Probes and tuned plans go nearer to the faces than the plain rule does. Within this offset, an integrand
/// that is sound on the plain rule's points may overflow, or lose all its digits.
const NEAR: f64 = 3e-8;
/// Within this offset from an infinite limit, and so beyond 30 times the axis's scale, one may overflow
/// that has long been negligible.
const FAR_OUT: f64 = 1.0 / 32.0;

/// Between two offsets on an axis, an output is negligible or at a pole that the error allows for.
pub struct Horizon {
    pub output: usize,
    pub axis: usize,
    pub offsets: [f64; 2],
}

impl Pass {
    /// Sets values past a horizon to 0, and returns whether all are then finite. Any other must have an excuse.
    pub(super) fn excuse(&self, job: &Job, cell: Cell, scratch: &mut Scratch) -> Result<bool> {
        if self.is_given() {
            return Ok(false);
        }
        let (dim, outputs, mut finite) = (job.dim, job.outputs, true);
        let offsets = &mut scratch.points[..cell.rows * dim];
        self.fill_uniform(dim, cell, offsets);
        self.measure(job).offsets(offsets, &mut scratch.workspace.weights);
        let values = scratch.values[..cell.rows * outputs].iter_mut().enumerate();
        let fault = values.filter(|(_, value)| !value.is_finite()).find_map(|(place, value)| {
            let (row, output) = (place / outputs, place % outputs);
            let point = &offsets[row * dim..][..dim];
            let is_past = |&Horizon { output: own, axis, offsets: [from, to] }: &Horizon| {
                own == output && (0.0..=1.0).contains(&((point[axis] - from) / (to - from)))
            };
            if self.horizons.iter().any(is_past) {
                *value = 0.0;
                return None;
            }
            finite = false;
            let is_far = |(axis, offset): (usize, &f64)| offset.abs() < FAR_OUT && job.domain.is_infinite(axis, *offset);
            let excused = self.ventures && point.iter().any(|offset| offset.abs() < NEAR)
                || self.is_provisional && point.iter().enumerate().any(is_far)
                || matches!(&self.source, Source::Curve { curve, places } if {
                    let place = places[cell.first as usize + row];
                    curve.distance_to_turn(place) <= 0.25 || place.fract() != 0.0 && value.is_infinite()
                });
            (!excused).then_some(place)
        });
        fault.map_or(Ok(finite), |place| Err(self.blame(job, cell, place, scratch)))
    }

    /// The error that names the point of a value that is not finite.
    fn blame(&self, job: &Job, cell: Cell, place: usize, scratch: &mut Scratch) -> Error {
        let (first, output) = (cell.first + (place / job.outputs) as u64, place % job.outputs);
        let point = scratch.fill(job, self, Cell { first, rows: 1, ..cell }).0;
        let point = Abridged(&point[..job.variables]);
        let failure = |at: fmt::Arguments| {
            error!(
                NotFinite,
                "output {output} of the integrand is NaN or infinite at {at}, x = ({point})"
            )
        };
        match &self.source {
            Source::Lattice { lattice, order, .. } if self.tallies => {
                let (index, size, shift) = (order.index(first), lattice.size(), cell.shift);
                failure(format_args!("point {index} of {size} under shift {shift}"))
            }
            Source::Curve { .. } => failure(format_args!("a probe")),
            _ => failure(format_args!("a point for tuning or exploring")),
        }
    }
}

struct Abridged<'a>(&'a [f64]);

impl fmt::Display for Abridged<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const SHOWN: usize = 24;
        for (j, x) in self.0.iter().take(SHOWN).enumerate() {
            write!(out, "{}{x:?}", if j == 0 { "" } else { ", " })?;
        }
        out.write_str(if self.0.len() > SHOWN { ", ..." } else { "" })
    }
}
