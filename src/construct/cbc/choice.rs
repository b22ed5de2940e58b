//! The choice of a component from the costs, and whether rounding could have decided it.

use super::orbits::{Points, RANGE};
use super::{SERIAL_LEN, SHARE, TIE};
use crate::error::Result;
use crate::lattice::merit::peak;
use crate::simd::{dispatch, slices};
use crate::{memory, parallel};

/// The relative error in the merits of an embedded lattice's sizes that still lets them be compared.
const ROUGH: f64 = 1e-2;
/// Up to this many candidates are cheaper to cost one by one than all together.
const MOST_LISTED: usize = 64;

pub enum Rule {
    /// The least merit at the full size.
    OneSize,
    /// The least regret at any size from `least_n` on, among the candidates that are not `used`.
    Embedded { least_n: u64, regrets: Vec<f64>, used: Vec<usize> },
}

pub struct Choice {
    pub candidate: usize,
    /// Whether more precision would not find a better one.
    pub is_settled: bool,
    /// All that could be the best, if they are known and few.
    pub listed: Option<Vec<usize>>,
}

/// The least of each share of `costs`.
fn leasts(costs: &[f64]) -> Result<Vec<f64>> {
    let mut leasts = memory::filled(costs.len().div_ceil(SHARE), 0.0)?;
    let shares = costs.chunks(SHARE).zip(&mut leasts);
    parallel::for_each(costs.len() > SERIAL_LEN, shares, |(costs, least)| {
        *least = slices::least(costs)
    });
    Ok(leasts)
}

/// The smallest component among those that tie for the least cost, that cost, and the ties if they
/// are few.
fn cheapest(
    candidates: &[u32],
    costs: &[f64],
    noise: impl Fn(f64) -> f64,
) -> Result<(usize, f64, Option<Vec<usize>>)> {
    let leasts = leasts(costs)?;
    let least = slices::least(&leasts);
    let bound = least + noise(least);
    let shares = costs.chunks(SHARE).enumerate().filter(|(share, _)| leasts[*share] <= bound);
    let tied = shares
        .flat_map(|(share, costs)| slices::at_most(costs, bound).map(move |c| share * SHARE + c));
    let mut listed = memory::with_capacity(MOST_LISTED + 1)?;
    let tied = tied.inspect(|&c| listed.extend((listed.len() <= MOST_LISTED).then_some(c)));
    let chosen = tied.min_by_key(|&c| candidates[c]).expect("the least is one of them");
    Ok((chosen, least, (listed.len() <= MOST_LISTED).then_some(listed)))
}

impl Rule {
    pub fn choose<const N: usize>(&mut self, points: &Points<N>) -> Result<Choice> {
        let is_alone =
            |listed: &Option<Vec<usize>>| listed.as_ref().is_some_and(|all| all.len() == 1);
        let Self::Embedded { least_n, regrets, used } = self else {
            let whole = points.orbits.last().expect("n > 4");
            let noise = |least| points.noise(whole, least);
            let (candidate, least, listed) = cheapest(points.candidates, &whole.costs, noise)?;
            let is_fine = noise(least) <= TIE * (2.0 * least + points.fixed_cost);
            return Ok(Choice { candidate, is_settled: is_fine || is_alone(&listed), listed });
        };
        let Doubt { noise, is_fine, is_rough } = find_regrets(points, *least_n, regrets);
        // A repeated component ties two coordinates together at every size.
        used.iter().for_each(|&candidate| regrets[candidate] = f64::INFINITY);
        let (candidate, _, listed) = cheapest(points.candidates, regrets, |_| noise)?;
        Ok(Choice {
            candidate,
            is_settled: is_rough && (is_fine || is_alone(&listed)),
            listed: None,
        })
    }

    /// Notes that `candidate` became a component.
    pub fn note(&mut self, candidate: usize) {
        if let Self::Embedded { regrets, used, .. } = self {
            if !used.contains(&candidate) {
                used.push(candidate);
            }
            if used.len() == regrets.len() {
                used.clear();
            }
        }
    }
}

struct Doubt {
    /// The rounding error in the regrets.
    noise: f64,
    /// Whether every size is known to [`TIE`], and to [`ROUGH`].
    is_fine: bool,
    is_rough: bool,
}

/// For each candidate, the most by which its merit at any size from `least_n` on exceeds the best
/// for that size, relatively.
fn find_regrets<const N: usize>(points: &Points<N>, least_n: u64, regrets: &mut [f64]) -> Doubt {
    let (step, alpha) = (&points.recurrence, points.merit.smoothness());
    let weight = points.merit.weight(points.taken);
    let (mut doubt, mut known) = (Doubt { noise: 0.0, is_fine: true, is_rough: true }, 1);
    regrets[0] = 0.0;
    for (orbit, total) in points.orbits.iter().zip(points.totals()) {
        let len = orbit.costs.len();
        regrets.copy_within(..len - known, known);
        known = len;
        if orbit.denominator < least_n {
            continue;
        }
        let (n, least) = (orbit.denominator as f64, slices::least(&orbit.costs));
        let (noise, added) = (points.noise(orbit, least), 2.0 * least + points.fixed_cost);
        // n times the least merit. The kernel sums to its peak over n^(alpha - 1).
        let alone = step.one * peak(alpha) / n.powi(alpha as i32 - 1);
        let error = total.value() * step.total_in_excess + weight * (added + alone);
        let scale = 2.0 * weight.max(f64::EPSILON) / error.max(noise).max(RANGE.powi(-4));
        dispatch!(_s => add_regrets(&mut regrets[..len], &orbit.costs, least, scale));
        doubt.noise = doubt.noise.max(noise * scale);
        doubt.is_fine &= noise <= TIE * added;
        doubt.is_rough &= noise <= ROUGH * added
            && total.noise::<N>(points.taken) * step.total_in_excess <= ROUGH * error;
    }
    doubt
}

/// Takes one more size into each candidate's regret.
#[inline(always)]
fn add_regrets(regrets: &mut [f64], costs: &[f64], least: f64, scale: f64) {
    for (so_far, cost) in regrets.iter_mut().zip(costs) {
        let regret = (cost - least) * scale;
        // A little of the lesser regret breaks ties between candidates that agree at one size.
        *so_far = so_far.max(regret) + 0.01 * so_far.min(regret);
    }
}
