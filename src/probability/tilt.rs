//! Shifts the mean of each step's draw so that the weights vary as little as they can, which keeps the
//! relative error small far into the tails (Botev, 2017). Any tilt leaves the estimate unbiased.
//!
//! The best one is a saddle point of the log weight. For any tilt, the path through the steps' conditional
//! means is the one for which that tilt gives the least log weight, and that least value is concave in the
//! path. Newton's method climbs it.

use super::chain::Step;
use super::interval::Interval;
use crate::error::Result;
use crate::memory;
use crate::simd::slices::{dot, update};

const MOST_STEPS: usize = 40;

/// The path of conditional means under a tilt.
struct Path {
    places: Vec<f64>,
    /// The interval of each draw less its tilt, and the moments there.
    intervals: Vec<Interval>,
    moments: Vec<[f64; 2]>,
    log_weight: f64,
}

pub struct Saddle {
    /// About the greatest log weight.
    pub log_weight: f64,
    /// Its derivative by the logarithm of the limits' scale.
    pub by_scale: f64,
}

fn follow(steps: &[Step], scale: f64, tilts: &[f64]) -> Result<Path> {
    let len = steps.len();
    let (places, intervals) = (memory::with_capacity(len)?, memory::with_capacity(len)?);
    let mut path =
        Path { places, intervals, moments: memory::with_capacity(len)?, log_weight: 0.0 };
    for (step, tilt) in steps.iter().zip(tilts) {
        let origin = dot(&step.limit.slopes, &path.places) + tilt;
        let interval = step.limit.interval.measured(0.0, 1.0 / scale).measured(origin, 1.0);
        let moments = interval.moments();
        path.log_weight += interval.log_mass() - tilt * (0.5 * tilt + moments[0]);
        path.places.push(tilt + moments[0]);
        path.intervals.push(interval);
        path.moments.push(moments);
    }
    Ok(path)
}

/// Solves with a positive definite matrix, of which the lower triangle is given and overwritten.
fn solve(matrix: &mut [f64], x: &mut [f64]) {
    let len = x.len();
    for i in 0..len {
        let (above, rest) = matrix.split_at_mut(i * len);
        for (j, other) in above.chunks(len).enumerate() {
            rest[j] = (rest[j] - dot(&other[..j], rest)) / other[j];
        }
        // The matrix is the identity plus one that is semidefinite.
        rest[i] = (rest[i] - dot(&rest[..i], rest)).max(1.0).sqrt();
        x[i] = (x[i] - dot(&rest[..i], x)) / rest[i];
    }
    for (i, row) in matrix.chunks(len).enumerate().rev() {
        x[i] /= row[i];
        let known = x[i];
        update(&mut x[..i], row, |x, entry| x - known * entry);
    }
}

/// Newton's change of the tilts, and the rise that it promises, doubled. `columns` has a row for each
/// step, with its slopes in all limits.
fn newton(steps: &[Step], columns: &[f64], tilts: &[f64], path: &Path) -> Result<(Vec<f64>, f64)> {
    let len = steps.len();
    let stiffness = path.moments.iter().map(|[_, variance]| 1.0 / variance.max(1e-8) - 1.0);
    let stiffness = memory::collect(len, stiffness)?;
    let means = memory::collect(len, path.moments.iter().map(|moments| moments[0]))?;
    let slope = |(j, column): (usize, &[f64])| dot(&column[j + 1..], &means[j + 1..]) - tilts[j];
    let gradient = memory::collect(len, columns.chunks(len).enumerate().map(slope))?;

    let (mut matrix, mut weighted) = (memory::filled(len * len, 0.0)?, memory::filled(len, 0.0)?);
    for (i, (row, column)) in matrix.chunks_mut(len).zip(columns.chunks(len)).enumerate() {
        (i..len).for_each(|k| weighted[k] = stiffness[k] * column[k]);
        for (entry, other) in row[..=i].iter_mut().zip(columns.chunks(len)) {
            *entry = dot(&weighted[i..], &other[i..]);
        }
        row[i] += 1.0;
    }
    let mut moves = memory::copy(&gradient)?;
    solve(&mut matrix, &mut moves);
    let change =
        |k: usize| moves[k] + stiffness[k] * (moves[k] + dot(&steps[k].limit.slopes, &moves));
    Ok((memory::collect(len, (0..).map(change))?, dot(&moves, &gradient)))
}

/// Improves the steps' tilts, for limits that are multiplied by `scale`.
pub fn tilt(steps: &mut [Step], scale: f64) -> Result<Saddle> {
    let len = steps.len();
    let mut columns = memory::filled(len * len, 0.0)?;
    for (k, step) in steps.iter().enumerate() {
        step.limit.slopes.iter().enumerate().for_each(|(j, &x)| columns[j * len + k] = x);
        columns[k * len + k] = 1.0;
    }
    let mut tilts = memory::collect(len, steps.iter().map(|step| step.tilt))?;
    let (mut path, none) = (follow(steps, scale, &tilts)?, memory::filled(len, 0.0)?);
    let untilted = follow(steps, scale, &none)?;
    if untilted.log_weight >= path.log_weight || path.log_weight.is_nan() {
        (path, tilts) = (untilted, none);
    }
    'climb: for _ in 0..MOST_STEPS {
        let (change, rise) = newton(steps, &columns, &tilts, &path)?;
        for share in (0..30).map(|halvings| libm::ldexp(1.0, -halvings)).take_while(|_| rise > 1e-6)
        {
            let tried =
                memory::collect(len, tilts.iter().zip(&change).map(|(a, b)| a + share * b))?;
            let next = follow(steps, scale, &tried)?;
            if next.log_weight > path.log_weight {
                (path, tilts) = (next, tried);
                continue 'climb;
            }
        }
        break;
    }
    steps.iter_mut().zip(tilts).for_each(|(step, tilt)| step.tilt = tilt);

    let by_scale = |(step, interval): (&Step, &Interval)| {
        let (Interval { low, high, .. }, [at_low, at_high]) =
            (step.limit.interval, interval.hazards());
        let times = |end: f64, hazard: f64| if hazard > 0.0 { scale * end * hazard } else { 0.0 };
        match interval.width < 1e-3 {
            true => 1.0 - scale * low * interval.low,
            false => times(high, at_high) - times(low, at_low),
        }
    };
    Ok(Saddle {
        log_weight: path.log_weight,
        by_scale: steps.iter().zip(&path.intervals).map(by_scale).sum(),
    })
}
