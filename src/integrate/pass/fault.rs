//! Values that are not finite: which have an excuse, and the message for one that has none.

use super::{Cell, Keep, Pass, Scratch, Source};
use crate::error::{Error, error};
use crate::integrate::settings::Job;
use std::fmt;

impl Pass {
    /// The place of the first value that is not finite and has no excuse. Probes and tuned plans go
    /// nearer to the faces than the plain rule does, and probes seek out singularities. An integrand that
    /// is sound on the plain rule's points may overflow there, or lose all its digits.
    pub(super) fn first_fault(
        &self,
        job: &Job,
        cell: Cell,
        scratch: &mut Scratch,
    ) -> Option<usize> {
        const NEAR: f64 = 3e-8;
        let (dim, outputs) = (job.dim, job.outputs);
        let offsets = &mut scratch.points[..cell.rows * dim];
        if self.ventures {
            self.fill_uniform(dim, cell, offsets);
            self.measure(job).offsets(offsets, &mut scratch.workspace.weights);
        }
        let excused = |row: usize, value: f64| {
            self.ventures && offsets[row * dim..][..dim].iter().any(|offset| offset.abs() < NEAR)
                || matches!(&self.source, Source::Curve { curve, places } if {
                    let place = places[cell.first as usize + row];
                    curve.distance_to_turn(place) <= 0.25 || place.fract() != 0.0 && value.is_infinite()
                })
        };
        let mut values = scratch.values[..cell.rows * outputs].iter().enumerate();
        values.position(|(place, &value)| !value.is_finite() && !excused(place / outputs, value))
    }

    /// The error that names the point of a value that is not finite.
    pub(super) fn blame(
        &self,
        job: &Job,
        cell: Cell,
        place: usize,
        scratch: &mut Scratch,
    ) -> Error {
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
            Source::Lattice { lattice, order, .. } if matches!(self.keep, Keep::Tally) => {
                let (index, size, shift) = (order.index(first), lattice.size(), cell.shift);
                failure(format_args!("point {index} of {size} under shift {shift}"))
            }
            Source::Curve { .. } => failure(format_args!("a probe")),
            _ => failure(format_args!("a point for tuning")),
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
