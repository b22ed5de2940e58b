//! Points that no learned map moves: evenly spread ones, and on a wide axis those that cover its scales.

use crate::construct::tailored;
use crate::error::Result;
use crate::integrate::pass::{Keep, Pass, Source};
use crate::integrate::settings::{Job, table::USUAL_EXPLORATION};
use crate::lattice::Shape;
use crate::measure::{Base, Boundary, Domain, Periodiser, Plan, Region, scores};
use crate::memory;
use crate::random::{self, Random};
use crate::simd::Order;

/// The most points in a pass, all of whose values are kept.
pub const MOST: u64 = 1 << 14;
/// Streams of random numbers from here on are the exploration's.
const STREAMS: u64 = 1 << 62;
/// A finite side this long is as good as infinite to an integrand whose scale is 1.
const WIDE: f64 = 256.0;
/// The share of the points below each power of ten. Most go where a unit's peak can still be found.
const DECADES: [[f64; 2]; 4] = [[0.0, -9.0], [0.15, 0.0], [0.85, 6.0], [1.0, 18.0]];
/// Normal variables are spread by factors in this range, which reach to about 10 deviations.
const SPREADS: [f64; 2] = [1.5, 3.5];

/// How many evenly spread points a run looks at. They leave half of the budget to the estimate.
pub fn wanted(job: &Job) -> u64 {
    let wanted = job.choices.exploration.max(job.goal.min_evaluations).min(job.goal.budget / 2);
    if job.tunes && job.unit.is_none() { wanted } else { 0 }
}

/// One shift of a lattice of about `size` points, after `done` others. Its points differ on every axis.
pub fn even(job: &Job, done: u64, size: u64, keep: Keep) -> Result<Pass> {
    let (plan, size) = (Plan::plain(Periodiser::None), size.clamp(2, MOST).next_power_of_two());
    let mut offsets = memory::filled(job.dim, 0.0)?;
    random::fill_shift(job.goal.seed, STREAMS + 1 + done, &mut offsets);
    let boundary = Boundary::avoided_by(&offsets, size);
    let source = Source::Lattice {
        lattice: tailored::lattice(Shape::new(job.dim, size)?)?,
        order: Order::NATURAL,
        offsets,
    };
    Ok(Pass { boundary, ..Pass::new(job, &plan, source, size, keep)? })
}

/// How many points cover the scales.
pub fn count_of_scales(job: &Job) -> usize {
    let share = match job.domain {
        Domain::Box(region) if (0..job.dim).any(|axis| region.length(axis) > WIDE) => 4,
        domain if domain.base() == Base::Normal => 8,
        _ => return 0,
    };
    let even = if job.tunes { wanted(job) } else { USUAL_EXPLORATION };
    (even / share).min(MOST) as usize
}

/// Their offsets. Each point has one scale, and those are evenly spaced.
pub fn scales(job: &Job) -> Result<Vec<f64>> {
    let (count, mut random) = (count_of_scales(job), Random::new(job.goal.seed, STREAMS));
    let (mut points, start) = (memory::filled(count * job.dim, 0.0)?, random.uniform());
    for (i, point) in points.chunks_mut(job.dim).enumerate() {
        let level = (i as f64 + start) / count as f64;
        point.fill_with(|| {
            (random.uniform() - 0.5).clamp(-0.5, 0.5 - f64::EPSILON) + f64::EPSILON / 4.0
        });
        let Domain::Box(region) = job.domain else {
            scores::from_offsets(point);
            let spread = SPREADS[0] + level * (SPREADS[1] - SPREADS[0]);
            point.iter_mut().for_each(|score| *score = scores::offset(*score * spread));
            continue;
        };
        let next = DECADES.partition_point(|decade| decade[0] < level).clamp(1, DECADES.len() - 1);
        let (from, to) = (DECADES[next - 1], DECADES[next]);
        let scale =
            libm::exp10(from[1] + (level - from[0]) / (to[0] - from[0]) * (to[1] - from[1]));
        for (axis, offset) in point.iter_mut().enumerate() {
            // Among several axes, each stays near in a third of the points, and has a direction's share in the rest.
            let (turn, share) =
                if job.dim == 1 { (i, 1.0) } else { (random.below(4), 2.0 * random.uniform()) };
            if region.length(axis) > WIDE && (job.dim == 1 || random.below(3) > 0) {
                *offset = at_scale(region, axis, turn, share * scale).unwrap_or(*offset);
            }
        }
    }
    Ok(points)
}

/// The density of those points at some offsets, for normal variables.
pub fn density_of_scales(offsets: &[f64]) -> f64 {
    const PARTS: u32 = 8;
    let mut point = [0.0; super::sightings::MOST_DIM];
    let point = &mut point[..offsets.len()];
    point.copy_from_slice(offsets);
    scores::from_offsets(point);
    let squares: f64 = point.iter().map(|score| score * score).sum();
    let spreads = (0..PARTS)
        .map(|k| SPREADS[0] + (f64::from(k) + 0.5) / f64::from(PARTS) * (SPREADS[1] - SPREADS[0]));
    let log = |spread: f64| {
        squares / 2.0 * (1.0 - 1.0 / (spread * spread)) - point.len() as f64 * libm::log(spread)
    };
    spreads.map(|spread| libm::exp(log(spread))).sum::<f64>() / f64::from(PARTS)
}

/// The offset at a distance from 0, or from the finite limit. They and the two directions take turns.
fn at_scale(region: &Region, axis: usize, turn: usize, distance: f64) -> Option<f64> {
    let [low, high] = region.ranges().map(|range| range[axis]);
    let origin = region.origin(axis).filter(|_| turn & 2 != 0).unwrap_or(0f64.clamp(low, high));
    let step = if turn & 1 == 0 { distance } else { -distance };
    [origin + step, origin - step]
        .into_iter()
        .find(|&x| low < x && x < high)
        .map(|x| region.offset(axis, x))
}
