//! The probability of a box under a multivariate normal or Student's t distribution.
//!
//! | Module | Job |
//! |---|---|
//! | here | the variables that matter, and the way to their probability |
//! | `interval`, `bivariate` | one and two normal variables, to rounding |
//! | `factor` | a common factor, where one explains the correlations |
//! | `chain` | the order of the variables, and each one's limits given those before |
//! | `tilt`, `radius` | where the draws are centred; the radius of Student's t |
//! | `inside` | what the integrator then averages |
//! | `outside` | what it averages in its place, for a probability near 1 |

mod bivariate;
mod chain;
mod factor;
mod inside;
mod interval;
mod outside;
mod radius;
mod tilt;

use crate::error::{Result, ensure};
use crate::measure::covariance::{Root, correlation};
use crate::measure::{check_covariance_size, check_finite};
use crate::memory;
use crate::store::{Persist, Reader, Writer, damaged, persist};
use chain::Step;
use inside::Inside;
use interval::Interval;
use outside::Outside;
use radius::Radius;

/// With more degrees of freedom than this, Student's t is the normal distribution, to rounding.
const MOST_FREEDOM: f64 = 1e22;
/// With fewer, the radius is 0 in all but a share of the draws that no run can resolve.
const LEAST_FREEDOM: f64 = 1e-100;
/// Below this logarithm, rounding has left no digits in the weights.
const LEAST_LOG: f64 = -1e12;
/// The share of `1 - P` that an answer without a run may leave to its error.
const LEFT_OUT: f64 = 1e-6;
/// Below this `1 - P`, the complement takes fewer points than the chain, on random boxes.
const RARE: f64 = 0.03;
/// A chain that hangs on one variable converges far faster, and serves for as long as its first points
/// reach that variable's tails.
const RARE_ON_ONE_VARIABLE: f64 = 1e-3;

/// Limits and a mean that are `None` are infinite, and 0.
pub struct Question {
    /// Infinite for the normal distribution.
    pub freedom: f64,
    pub limits: [Option<Vec<f64>>; 2],
    pub mean: Option<Vec<f64>>,
    pub covariance: Vec<f64>,
}

persist!(Question { freedom, limits, mean, covariance });

pub struct Probability {
    question: Question,
    pub way: Way,
}

/// A logarithm that is known without a run, and its error apart from rounding.
type Known = [f64; 2];
const IMPOSSIBLE: Known = [f64::NEG_INFINITY, 0.0];

pub enum Way {
    Known(Known),
    /// An integrand, and the logarithm of its unit.
    Run(Integrand, f64),
}

pub enum Integrand {
    Inside(Inside),
    /// Its mean is `1 - P`.
    Outside(Outside),
}

impl Integrand {
    pub fn dim(&self) -> usize {
        match self {
            Self::Inside(inside) => inside.dim,
            Self::Outside(outside) => outside.dim(),
        }
    }

    pub fn evaluate(&self, points: &[f64], values: &mut [f64]) -> Result<()> {
        match self {
            Self::Inside(inside) => inside.evaluate(points, values),
            Self::Outside(outside) => outside.evaluate(points, values),
        }
    }
}

/// The rows of a root that belong to the sides.
fn rows_of(root: &Root, sides: &[(usize, Interval)]) -> Result<Vec<f64>> {
    let rows = sides.iter().flat_map(|(j, _)| &root.rows[j * root.rank..][..root.rank]);
    memory::collect(sides.len() * root.rank, rows.copied())
}

/// The sides, from the one that excludes the most.
fn tightest_first(sides: &[(usize, Interval)]) -> Result<Vec<(usize, Interval)>> {
    let mut sides = memory::copy(sides)?;
    sides.sort_unstable_by(|a, b| b.1.excluded().total_cmp(&a.1.excluded()).then(a.0.cmp(&b.0)));
    Ok(sides)
}

/// The way by the complement, if that is small.
fn by_outside(
    root: &Root,
    sides: &[(usize, Interval)],
    freedom: Option<f64>,
    rare: f64,
) -> Result<Option<Way>> {
    let sides = tightest_first(sides)?;
    let Some(outside) = Outside::new(rows_of(root, &sides)?, root.rank, &sides, freedom, rare)?
    else {
        return Ok(None);
    };
    let (unit, mut constant) = (outside.unit, [0.0]);
    if libm::exp(unit) > 0.0 {
        if outside.dim() > 0 {
            return Ok(Some(Way::Run(Integrand::Outside(outside), unit)));
        }
        outside.evaluate(&[], &mut constant)?;
    }
    Ok(Some(Way::Known([libm::log1p(-constant[0] * libm::exp(unit)), 0.0])))
}

impl Question {
    /// Each variable that has a limit, with its interval in deviations. `None` for an empty box.
    fn sides(&self, deviations: &[f64]) -> Result<Option<Vec<(usize, Interval)>>> {
        let (mut sides, mut is_empty) = (memory::with_capacity(deviations.len())?, false);
        for (j, &deviation) in deviations.iter().enumerate() {
            let low = self.limits[0].as_ref().map_or(f64::NEG_INFINITY, |lower| lower[j]);
            let high = self.limits[1].as_ref().map_or(f64::INFINITY, |upper| upper[j]);
            ensure!(
                !low.is_nan() && !high.is_nan(),
                InvalidArgument,
                "lower[{j}] = {low} and upper[{j}] = {high}; a limit is NaN"
            );
            let mean = self.mean.as_ref().map_or(0.0, |mean| mean[j]);
            let side = Interval { low, high, width: high - low }.measured(mean, deviation);
            if deviation == 0.0 {
                is_empty |= !(low..=high).contains(&mean);
            } else if low >= high || side.low == f64::INFINITY || side.high == f64::NEG_INFINITY {
                is_empty = true;
            } else if !side.is_everything() {
                sides.push((j, side));
            }
        }
        Ok((!is_empty).then_some(sides))
    }

    /// The two tightest sides decide a normal probability, if the rest exclude a negligible share of it
    /// and of its complement.
    fn by_two_sides(
        &self,
        deviations: &[f64],
        sides: &[(usize, Interval)],
    ) -> Result<Option<Known>> {
        let sides = tightest_first(sides)?;
        let rest = sides.iter().skip(2).map(|side| side.1.excluded().max(f64::MIN_POSITIVE));
        let excluded: f64 = rest.sum();
        let log = match sides[..] {
            _ if excluded > f64::EPSILON => return Ok(None),
            [] => 0.0,
            [(_, x)] => x.log_mass(),
            [(i, x), (j, y), ..] => match correlation(&self.covariance, deviations, i, j)? {
                0.0 => x.log_mass() + y.log_mass(),
                sign @ (1.0 | -1.0) => x.meet(y.measured(0.0, sign)).log_mass(),
                correlation => bivariate::log_probability(x, y, correlation),
            },
        };
        let is_negligible = excluded <= (f64::EPSILON * libm::exp(log)).min(LEFT_OUT * log.abs());
        Ok(is_negligible.then_some([log, 2.0 * excluded]))
    }

    fn chain(&self, root: &Root, sides: &[(usize, Interval)]) -> Result<Vec<Step>> {
        let (deviations, rank, len) = (&root.deviations, root.rank, sides.len());
        let intervals = [Interval::EVERYTHING].into_iter().chain(sides.iter().map(|side| side.1));
        let intervals = memory::collect(len + 1, intervals)?;
        if len > 2 && rank >= len {
            let mut matrix = memory::with_capacity(len * len)?;
            for (i, j) in sides.iter().flat_map(|i| sides.iter().map(|j| (i.0, j.0))) {
                matrix.push(if i == j {
                    0.0
                } else {
                    correlation(&self.covariance, deviations, i, j)?
                });
            }
            if let Some(rows) = factor::with_common_factor(&matrix, len)? {
                return chain::chain(rows, len + 1, &intervals);
            }
        }
        chain::chain(rows_of(root, sides)?, rank, &intervals[1..])
    }

    fn way(&self, dim: usize) -> Result<Way> {
        let freedom = self.freedom;
        ensure!(freedom > 0.0, InvalidArgument, "freedom = {freedom}; it must be above 0");
        check_finite("mean", self.mean.as_deref().unwrap_or_default())?;
        let root = Root::new(&self.covariance, dim)?;
        let Some(sides) = self.sides(&root.deviations)? else { return Ok(Way::Known(IMPOSSIBLE)) };
        let is_normal = self.freedom > MOST_FREEDOM || sides.is_empty();
        if is_normal && let Some(known) = self.by_two_sides(&root.deviations, &sides)? {
            return Ok(Way::Known(known));
        }
        let mut steps = self.chain(&root, &sides)?;

        let is_alone = |step: &Step| step.others.is_empty() && step.limit.slopes.is_empty();
        if steps.iter().any(|step| step.limit.interval.width <= 0.0) {
            return Ok(Way::Known(IMPOSSIBLE));
        } else if is_normal && steps.iter().all(is_alone) {
            return Ok(Way::Known([
                steps.iter().map(|step| step.limit.interval.log_mass()).sum(),
                0.0,
            ]));
        }
        let freedom = (!is_normal).then_some(freedom.max(LEAST_FREEDOM));
        let hangs_on_one = steps.len() <= 2 || steps[0].limit.interval.is_everything();
        let rare = if hangs_on_one { RARE_ON_ONE_VARIABLE } else { RARE };
        if let Some(way) = by_outside(&root, &sides, freedom, rare)? {
            return Ok(way);
        }
        let (radius, unit) = match freedom {
            None => (None, tilt::tilt(&mut steps, 1.0)?.log_weight),
            Some(freedom) => {
                Radius::new(freedom, &mut steps).map(|(radius, unit)| (Some(radius), unit))?
            }
        };
        if unit >= LEAST_LOG {
            return Ok(Way::Run(Integrand::Inside(Inside::new(steps, radius, unit)?), unit));
        }
        // The saddle point's weight bounds the probability.
        Ok(Way::Known(if unit.is_finite() { [unit, f64::INFINITY] } else { IMPOSSIBLE }))
    }
}

impl Probability {
    /// Checks the question, and finds the way to its answer.
    pub fn new(question: Question, dim: usize) -> Result<Self> {
        Ok(Self { way: question.way(dim)?, question })
    }

    pub fn put(&self, out: Writer) {
        self.question.put(out);
    }

    pub fn get(from: &mut Reader, dim: usize) -> Result<Self> {
        let question: Question = from.get()?;
        let Question { limits: [lower, upper], mean, covariance, .. } = &question;
        check_covariance_size(dim)?;
        let fits = [lower, upper, mean].into_iter().flatten().all(|list| list.len() == dim);
        match fits && covariance.len() == dim * dim {
            true => Self::new(question, dim),
            false => Err(damaged("its probability has another dimension")),
        }
    }
}
