//! A box's probability under two correlated standard normal variables, to rounding.
//!
//! Plackett's formula (1954) is quick, but its terms can cancel. Where they do, the probability is
//! integrated along one variable. That integrand is positive and log-concave, so nothing cancels, and
//! panels that double in width from its peak cover it at any scale.

use super::interval::{Interval, log_density};
use std::f64::consts::{FRAC_1_SQRT_2, PI};
use std::sync::LazyLock;

const NODES: usize = 20;
/// Where the sides exclude less than this, the probability is found from its complement.
const NEAR_ONE: f64 = 0.25;

/// Gauss and Legendre's nodes and weights on the unit interval.
static RULE: LazyLock<[[f64; 2]; NODES]> = LazyLock::new(|| {
    let n = NODES as f64;
    std::array::from_fn(|k| {
        let (mut x, mut slope) = (libm::cos(PI * (k as f64 + 0.75) / (n + 0.5)), 0.0);
        for _ in 0..6 {
            let next = |(below, at): (f64, f64), l: f64| {
                (at, ((2.0 * l - 1.0) * x * at - (l - 1.0) * below) / l)
            };
            let (below, at) = (2..=NODES).map(|l| l as f64).fold((1.0, x), next);
            slope = n * (below - x * at) / (1.0 - x * x);
            x -= at / slope;
        }
        [0.5 - 0.5 * x, 1.0 / ((1.0 - x * x) * slope * slope)]
    })
});

/// `None` where it would lose digits.
fn plackett(x: Interval, y: Interval, correlation: f64) -> Option<f64> {
    let ends = |side: Interval| {
        [(side.low, -1.0), (side.high, 1.0)].into_iter().filter(|end| end.0.is_finite())
    };
    if correlation.abs() > 0.9 || ends(x).chain(ends(y)).any(|(end, _)| end.abs() > 4.0) {
        return None;
    }
    let (angle, independent) = (libm::asin(correlation), libm::exp(x.log_mass() + y.log_mass()));
    let (mut sum, mut size) = (0.0, 0.0);
    for [node, weight] in *RULE {
        let sine = libm::sin(angle * node);
        let scale = 1.0 / (1.0 - sine * sine);
        for ((h, h_sign), (k, k_sign)) in ends(x).flat_map(|h| ends(y).map(move |k| (h, k))) {
            let term = weight * libm::exp((h * k * sine - 0.5 * (h * h + k * k)) * scale);
            (sum, size) = (sum + h_sign * k_sign * term, size + term);
        }
    }
    let scale = angle / (2.0 * PI);
    let probability = independent + scale * sum;
    (probability > 0.1 * (independent + scale.abs() * size))
        .then(|| libm::log(probability.min(1.0)))
}

/// A place near the top of a concave function, and a width within which it hardly falls.
fn peak(f: &impl Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> (f64, f64) {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let mut best = low + GOLDEN * (high - low);
    let mut values = [low, best, high].map(f);
    for _ in 0..200 {
        let other = if best - low > high - best {
            best - GOLDEN * (best - low)
        } else {
            best + GOLDEN * (high - best)
        };
        if values[1] - values[0].min(values[2]) < 1.0 && values[0].max(values[2]) - values[1] < 1.0
            || other == best
        {
            break;
        }
        let mut tried = (other, f(other));
        if tried.1 > values[1] {
            (tried, (best, values[1])) = ((best, values[1]), tried);
        }
        if tried.0 < best { (low, values[0]) = tried } else { (high, values[2]) = tried }
    }
    (best, high - low)
}

/// The logarithm of the mean, over a normal variable in `support`, of the mass of `inner`.
fn integral(support: [f64; 2], kinks: [f64; 2], inner: impl Fn(f64) -> Interval) -> f64 {
    let f = |w: f64| log_density(w) + inner(w).log_mass();
    let [low, high] = support;
    let margin = (0.5 * (high - low)).min(1.0);
    // The density alone bounds the integrand, and so how far out its top can be.
    let reach = (-2.0 * f(0f64.max(low + margin).min(high - margin))).sqrt();
    if !reach.is_finite() {
        return f64::NEG_INFINITY;
    }
    let (middle, width) = peak(&f, [low.max(-reach), high.min(reach)]);
    let (top, mut sum) = (f(middle), 0.0);
    for end in support {
        let (mut from, mut step) = (middle, width.copysign(end - middle));
        while from != end && f(from) > top - 40.0 && from + step != from {
            let ahead = kinks.into_iter().chain([end]).filter(|stop| (stop - from) * step > 0.0);
            let nearer = |a: f64, b: f64| if (b - from).abs() < (a - from).abs() { b } else { a };
            let to = ahead.fold(from + step, nearer);
            let term =
                |[node, weight]: &[f64; 2]| weight * libm::exp(f(from + node * (to - from)) - top);
            sum += (to - from).abs() * RULE.iter().map(term).sum::<f64>();
            (from, step) = (to, (to - middle).abs().max(width).copysign(step));
        }
    }
    // So far out that neighbouring doubles differ by many powers of e, the top is all that counts.
    if sum > 0.0 && sum.is_finite() { top + libm::log(sum) } else { top }
}

/// The correlation is strictly between -1 and 1.
pub fn log_probability(x: Interval, y: Interval, correlation: f64) -> f64 {
    let excluded = x.excluded() + y.excluded();
    if excluded < NEAR_ONE {
        // The complement keeps its digits: both sides' tails, less the corners that they share.
        let tails = |side: Interval| {
            let all = Interval::EVERYTHING;
            let tails = [Interval { high: side.low, ..all }, Interval { low: side.high, ..all }];
            tails.into_iter().filter(|tail| libm::exp(tail.log_mass()) > 0.0)
        };
        let corner = |(a, b)| libm::exp(log_probability(a, b, correlation));
        let corners = tails(x).flat_map(|a| tails(y).map(move |b| (a, b)));
        return libm::log1p(corners.map(corner).sum::<f64>() - excluded);
    }
    if let Some(log) = plackett(x, y, correlation) {
        return log;
    }
    let (x, y) = if x.width <= y.width { (x, y) } else { (y, x) };
    let (y, slope) = (y.measured(0.0, 1f64.copysign(correlation)), correlation.abs());
    let rest = ((1.0 - slope) * (1.0 + slope)).sqrt();
    let log = if slope <= FRAC_1_SQRT_2 || x.width <= 4.0 * rest {
        let given = |w: f64| y.measured(slope * w, rest);
        if x.width * (1.0 + x.low.abs()) < 1e-9 * rest {
            return x.log_mass() + given(f64::midpoint(x.low, x.high)).log_mass();
        }
        let lost_width = if x.width < 1.0 { libm::log(x.width / (x.high - x.low)) } else { 0.0 };
        integral([x.low, x.high], [f64::NAN; 2], given) + lost_width
    } else {
        // Along `x` the integrand would have steep sides, so this goes along the rest of `y`.
        let meeting = |y: f64, x: f64| (y - slope * x) / rest;
        let kinks = [meeting(y.low, x.low), meeting(y.high, x.high)];
        let support = [meeting(y.low, x.high), meeting(y.high, x.low)];
        integral(support, kinks, |w| x.meet(y.measured(rest * w, slope)))
    };
    log.min(0.0)
}
