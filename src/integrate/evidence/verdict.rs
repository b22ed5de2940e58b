//! The verdict on an error. It reads sums and extremes, and knows nothing of points or threads.
//!
//! The error is Student's, from the spread of the shifts' estimates. That fails where the shifts agree
//! by accident or have all missed the same thing, so each such case has a floor of its own. With `N`
//! points, a region of volume `missed / N` escapes them all with probability `exp(-missed)`.
//!
//! | Case | Sign | Floor |
//! |---|---|---|
//! | A jump `J` | the probes, or two plateaus | `missed J / N` |
//! | A grazed peak | few points carry the sum | `missed range / N`, and no claim |
//! | Growth as `N^g` | the extremes grow, and drive the estimates | `largest g / ((1 - g) N)` |
//! | A peak or a layer that the points do not reach | the record | its mass |
//! | A part that the map neglects | large values of earlier points | twice that part |
//! | A part beyond the last double | the record, or weight on the outermost points | its mass |
//! | A part that earlier points saw | their estimate is larger | the difference |

use super::sightings::HEAVY;
use super::warning;
use crate::arith::Sum;
use crate::arith::student::two_sided_quantile;
use crate::store::persist;

/// With fewer points' worth of the largest value in the sum, a peak has only been grazed.
const FEW_POINTS: f64 = 10.0;
/// So has one whose height is this many times the range of a typical shift's values.
const STANDS_OUT: f64 = 10.0;
/// The record extrapolates a mass to within a factor of about this. One that it interpolates from a
/// single line of points gets a factor of 2.
const MARGIN: f64 = 1.5;
/// The least relative error of a sum of doubles.
const ROUNDING: f64 = 2.0 * f64::EPSILON;
/// Extremes say too little with fewer shifts.
const SHIFTS_FOR_EXTREMES: usize = 4;

/// What the probes found in one output.
#[derive(Clone, Copy)]
pub struct Finding {
    /// The height of the jumps that the lattice cannot resolve.
    pub jump: f64,
    /// The power with which the values rise towards a singularity; 0 if none was met.
    pub pole: f64,
    /// The range of the values that the probes saw.
    pub range: f64,
}

/// What the record holds against an output's estimate.
#[derive(Clone, Copy, Default)]
pub struct Doubt {
    /// The mass of peaks and layers that the points may have missed, and of the sightings that they probably have.
    pub hidden: f64,
    pub neglected: f64,
    /// The mass that no point can reach, and the warning that explains most of it.
    pub beyond: f64,
    pub cause: u32,
    /// An earlier estimate, and how far it may be too large.
    pub earlier: [f64; 2],
    /// Whether rays have looked at the faces, and whether a climb has ended on a pole.
    pub has_ends: bool,
    pub has_pole: bool,
}

impl Doubt {
    /// Parts are missed independently.
    pub fn hide(&mut self, mass: f64) {
        self.hidden = libm::hypot(self.hidden, mass);
    }

    pub fn exclude(&mut self, (mass, cause): (f64, u32)) {
        self.cause = if mass > self.beyond { cause } else { self.cause };
        self.beyond += mass;
    }
}

/// How far a typical shift's least and greatest value lie from the mean, at a size of the lattice.
#[derive(Clone, Copy, Default)]
pub struct Heights {
    pub size: u64,
    pub sides: [f64; 2],
}

persist!(Heights { size, sides });

impl Heights {
    pub fn new(size: u64, mean: f64, extremes: impl Iterator<Item = [f64; 2]> + Clone) -> Self {
        let side = |side: usize, centre: f64| {
            let logs = extremes.clone().map(|pair| libm::log((pair[side] - centre).max(0.0)));
            let (count, sum) = logs
                .filter(|log| log.is_finite())
                .fold((0.0, 0.0), |(n, sum), log| (n + 1.0, sum + log));
            if count > 0.0 { libm::exp(sum / count) } else { 0.0 }
        };
        Self { size, sides: [side(0, -mean), side(1, mean)] }
    }
}

/// All that is known of one output. Pairs of extremes are the least, negated, and the greatest.
pub struct Evidence<'a> {
    /// Each shift's estimate and extremes.
    pub means: &'a [f64],
    pub extremes: &'a [[f64; 2]],
    pub unweighted: [f64; 2],
    /// The mean size of the values, and the outermost points' part of it.
    pub sizes: [f64; 2],
    /// Now, and at a much smaller size.
    pub heights: [Heights; 2],
    pub finding: Option<Finding>,
    pub doubt: Doubt,
}

#[derive(Clone, Copy, Default)]
pub struct Judgement {
    pub value: f64,
    pub error: f64,
    /// The mean size of the values.
    pub mass: f64,
    pub warnings: u32,
    /// Whether every value has been the same, to rounding.
    pub constant: bool,
    /// The part of the error that no more points can remove, and the warning that explains it.
    pub limit: (f64, u32),
    /// Whether an earlier estimate shows that it has missed something.
    pub is_refuted: bool,
    /// Whether the probes have met a singularity that no ray has measured.
    pub has_pole: bool,
}

impl Judgement {
    /// Whether a small enough error may end the run.
    pub fn is_credible(&self) -> bool {
        self.warnings & warning::FEW_POINTS == 0
    }
}

pub struct Verdict {
    /// From the standard error to the reported one.
    quantile: f64,
    pub missed: f64,
    /// Growth below this power is not held against a result.
    least_growth: f64,
    tuned: bool,
}

pub fn mean(values: &[f64]) -> f64 {
    // A power of two scales exactly, and keeps the sum in range.
    let (mut total, scale) = (Sum::default(), values.len().next_power_of_two() as f64);
    values.iter().for_each(|value| total.add(value / scale));
    total.total() / (values.len() as f64 / scale)
}

/// The root mean square of the values' distances from their mean.
fn deviation(values: impl Iterator<Item = f64> + Clone, count: f64) -> (f64, f64) {
    let mean: f64 = values.clone().map(|value| value / count).sum();
    // Scaled, so that squares neither overflow nor vanish.
    let scale = values.clone().map(|x| (x - mean).abs()).fold(f64::MIN_POSITIVE, f64::max);
    let squares: f64 = values.map(|x| (x - mean) / scale).map(|x| x * x).sum();
    (mean, scale * (squares / count).sqrt())
}

impl Verdict {
    /// A lattice of the caller's own has no nested sizes, so its growth is measured only roughly.
    pub fn new(confidence: f64, shifts: usize, nested: bool) -> Self {
        let quantile = match shifts {
            1 => f64::INFINITY,
            _ => two_sided_quantile(confidence, shifts as u32 - 1),
        };
        let least_growth = if nested { 0.02 } else { 0.3 };
        Self { quantile, missed: -libm::log1p(-confidence), least_growth, tuned: false }
    }

    /// A tuned plan leaves little but the integrand's roughest spot, so its estimates are skewed.
    pub fn tuned(self) -> Self {
        Self { quantile: 1.2 * self.quantile, tuned: true, ..self }
    }

    pub fn judge(&self, evidence: &Evidence) -> Judgement {
        let (mut judgement, doubt) = (self.judge_own(evidence), evidence.doubt);
        let own = judgement.error + 2.0 * doubt.neglected;
        let (hidden, beyond) = (2.0 * doubt.hidden, MARGIN * doubt.beyond);
        let [earlier, slack] = doubt.earlier;
        let gap = if earlier.abs() > judgement.value.abs() {
            (earlier - judgement.value).abs() - slack
        } else {
            0.0
        };
        judgement.has_pole &= !doubt.has_ends;
        judgement.is_refuted = gap > own.max(hidden) + beyond;
        judgement.error = own.max(hidden).max(gap) + beyond;
        judgement.warnings |=
            if hidden.max(gap) > 4.0 * own + beyond { warning::UNREACHED } else { 0 };
        judgement.warnings |=
            if beyond > own.max(hidden / 2.0) || beyond.is_infinite() { doubt.cause } else { 0 };
        let rounding = ROUNDING * judgement.mass;
        judgement.limit = if beyond > rounding { (beyond, doubt.cause) } else { (rounding, 0) };
        judgement
    }

    /// By what the estimate's own points have seen.
    fn judge_own(&self, evidence: &Evidence) -> Judgement {
        let Evidence { means, unweighted: [low, high], finding, .. } = *evidence;
        let (value, shifts) = (mean(means), means.len() as f64);
        let constant = low + high <= 8.0 * f64::EPSILON * low.abs().max(high.abs());
        let spread = match means.len() {
            1 => f64::INFINITY,
            _ => {
                let deviation = deviation(means.iter().map(|mean| mean - value), shifts).1;
                // The shifts can agree more closely than rounding lets any of them be right.
                (self.quantile * deviation / (shifts - 1.0).sqrt())
                    .max(ROUNDING * evidence.sizes[0].max(value.abs()))
            }
        };
        let (mass, has_pole) = (evidence.sizes[0], finding.is_some_and(|found| found.pole > 0.0));
        let mut judgement =
            Judgement { value, error: spread, mass, constant, has_pole, ..Judgement::default() };
        if constant {
            return judgement;
        }

        let points = evidence.heights[0].size as f64 * shifts;
        let [low, high] = evidence.overall();
        let (range, unseen) = (low + high, self.missed / points);
        let mut floor = |warning: u32, floor: f64| {
            judgement.error = libm::hypot(judgement.error, floor);
            judgement.warnings |= if floor > spread { warning } else { 0 };
        };
        let step = evidence.has_plateaus() && finding.is_none_or(|found| found.range < 0.5 * range);
        let jump = finding.map_or(0.0, |found| found.jump).max(if step { range } else { 0.0 });
        floor(0, jump * unseen);
        if !evidence.doubt.has_ends {
            let pole =
                if self.tuned { 0.95 } else { finding.map_or(0.5, |found| found.pole.min(0.95)) };
            floor(warning::BOUNDARY, evidence.sizes[1] * pole / (1.0 - pole));
        }
        for side in 0..2 {
            let (growth, rest) = self.beyond_extremes(evidence, side, spread);
            // Any maximum grows while it is first being resolved.
            let slight =
                evidence.overall()[side] < HEAVY * mass || self.tuned && rest < 2.0 * spread;
            floor(if growth > 0.3 && !slight { warning::GROWING } else { 0 }, rest);
        }
        // Where a jump rules, the spread is typically three times its floor.
        judgement.warnings |= if jump * unseen > 0.2 * spread { warning::JUMP } else { 0 };
        if evidence.is_grazed(points) {
            judgement.error = judgement.error.max(1.5 * range * unseen);
            judgement.warnings |= warning::FEW_POINTS;
        }
        judgement
    }

    /// The power with which one side's extremes grow, and a bound on the part of the integral beyond
    /// them. Extremes also grow for harmless reasons, as in many dimensions, so the bound counts only
    /// as far as they drive the shifts' estimates.
    fn beyond_extremes(&self, evidence: &Evidence, side: usize, spread: f64) -> (f64, f64) {
        let Evidence { means, extremes, heights: [now, then], .. } = *evidence;
        let (shifts, size) = (means.len() as f64, now.size as f64);
        let growth =
            libm::log(now.sides[side] / then.sides[side]) / libm::log(size / then.size as f64);
        let too_few = means.len() < SHIFTS_FOR_EXTREMES || then.size < 4;
        if too_few || !growth.is_finite() || growth < self.least_growth {
            return (0.0, 0.0);
        }
        let shares = extremes.iter().map(|pair| pair[side] / size);
        let signed = means.iter().map(|mean| if side == 0 { -mean } else { *mean });
        let [(x0, dx), (y0, dy)] =
            [deviation(shares.clone(), shifts), deviation(signed.clone(), shifts)];
        let products = shares.zip(signed).map(|(x, y)| (x - x0) / dx * ((y - y0) / dy));
        let correlation = products.sum::<f64>() / shifts;
        let ramp = |x: f64| if x > 0.0 { x.min(1.0) } else { 0.0 };
        // The estimates should vary with the extremes, and by neither much more nor much less.
        let agreed = ramp((correlation - 0.7) / 0.3);
        let [felt, uncancelled] = [1.25 * dx / dy, 2.0 * dy / dx].map(|x| libm::pow(ramp(x), 4.0));
        let rise = evidence.finding.map_or(0.0, |found| found.pole);
        let pole = rise > 0.0 || evidence.doubt.has_pole;
        let belief =
            (agreed * agreed.sqrt() * felt).max(if pole { 0.75 } else { 0.0 }) * uncancelled;

        if pole && growth >= 0.9 && belief > 0.7 {
            return (growth, f64::INFINITY);
        }
        let power = growth.max(f64::midpoint(growth, rise.min(1.0))).min(0.9);
        let largest = now.sides[side] * libm::pow(shifts, power);
        let beyond = largest * power / (1.0 - power) / (size * shifts);
        let rest =
            if pole { 5.0 * belief * beyond } else { (5.0 * belief * beyond).min(7.0 * spread) };
        // Fast growth makes the estimates skewed, whatever drives them.
        let skew = ramp((growth - 0.35) / 0.15) * (3.5 * beyond).min(1.1 * spread);
        (growth, rest.max(skew))
    }
}

impl Evidence<'_> {
    fn overall(&self) -> [f64; 2] {
        [0, 1].map(|side| self.extremes.iter().map(|pair| pair[side]).fold(f64::MIN, f64::max))
    }

    /// Whether both extremes recur exactly from shift to shift, as those of a step function do.
    fn has_plateaus(&self) -> bool {
        let overall = self.overall();
        let recurs =
            |side: usize| self.extremes.iter().filter(|pair| pair[side] == overall[side]).count();
        recurs(0).min(recurs(1)) >= (self.extremes.len() / 4).max(2)
    }

    fn is_grazed(&self, points: f64) -> bool {
        let [low, high] = self.overall();
        let carriers = self.sizes[0] / low.max(high) * points;
        let small = |pair: &&[f64; 2]| pair[0] + pair[1] < (low + high) / STANDS_OUT;
        let shifts = self.extremes.len();
        let stands_out = 2 * self.extremes.iter().filter(small).count() > shifts;
        carriers < FEW_POINTS.min(points / 8.0)
            || stands_out && shifts >= SHIFTS_FOR_EXTREMES && points >= 16.0 * shifts as f64
    }
}
