//! Runs the [probes](super::probe) on the caller's outputs.

use super::Record;
use super::climb::Start;
use super::probe::{CHANNELS, Probe};
use super::verdict::Finding;
use crate::error::Result;
use crate::integrate::pass::curve::Curve;
use crate::integrate::pass::tally::Tally;
use crate::integrate::pass::{Keep, Pass, Route, Source};
use crate::integrate::settings::Job;
use crate::measure::{Base, Periodiser, Plan};
use crate::memory;
use crate::random::scramble;

/// An output's factor in its channel. Outputs that share one are scaled alike, with random signs.
fn mix(job: &Job, tally: &Tally, output: usize) -> f64 {
    if job.outputs <= CHANNELS {
        return 1.0;
    }
    let scale = 1.0 / tally.coarse_range(output);
    let sign = if scramble(output as u64) & 1 == 0 { 1.0 } else { -1.0 };
    if scale.is_finite() { sign * scale } else { 0.0 }
}

/// The points of the probes' next round.
pub fn pass(job: &Job, plan: &Plan, tally: &Tally, probe: &Probe) -> Result<Pass> {
    let (outputs, places) = (job.outputs, probe.places()?);
    let (channels, count) = (outputs.min(CHANNELS), places.len() as u64);
    let route =
        |output| Route { output, channel: output % channels, factor: mix(job, tally, output) };
    let keep = Keep::Values { routes: memory::collect(outputs, (0..).map(route))?, channels };
    let source = Source::Curve { curve: Curve::new(job.dim, job.goal.seed)?, places };
    let pass = Pass::new(job, plan, source, count, keep)?;
    Ok(Pass { periodiser: Periodiser::None, ..pass })
}

/// What the probes found in each output, for a lattice of this size.
pub fn findings(
    job: &Job,
    plan: &Plan,
    tally: &Tally,
    probe: &Probe,
    size: u64,
) -> Result<Vec<Option<Finding>>> {
    let outputs = job.outputs;
    let channels = outputs.min(CHANNELS);
    let found = memory::collect(channels, (0..).map(|channel| probe.finding(channel, size)))?;
    let finding = |output: usize| {
        let (Finding { jump, pole, range }, scale) =
            (found[output % channels], mix(job, tally, output).abs());
        (scale > 0.0).then_some(Finding {
            // The probes do not go through the periodiser, whose weight heightens a jump.
            jump: jump / scale * plan.periodiser.greatest_density(),
            // A normal variable is singular at the faces by itself.
            pole: if job.domain.base() == Base::Normal { 0.0 } else { pole },
            range: range / scale,
        })
    };
    memory::collect(outputs, (0..).map(finding))
}

/// Gives the record any pole that the probes have crossed, under a plan with no map.
pub fn hand_on(job: &Job, probe: &Probe, curve: &Curve, record: &mut Record) -> Result<()> {
    let Some((channel, place, ground)) = probe.sharpest(curve).filter(|_| job.outputs <= CHANNELS)
    else {
        return Ok(());
    };
    let mut scores = memory::filled(job.dim, 0.0)?;
    curve.write_point(place, &mut scores);
    scores.iter_mut().for_each(|u| *u -= u.round());
    record.climb_from(job, Start { scores, channel, ground, crossed: true })
}
