//! The score of `benches/bench_tuning.py` on few seeds: true errors over the best peer's recorded ones.

use crate::support::integration::Integrator;
use crate::support::reference::paper_function;
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::{FRAC_2_SQRT_PI, PI};

const BUDGET: u64 = 1 << 18;
const SEEDS: u64 = 3;
/// Errors below this are rounding.
const FLOOR: f64 = 1e-13;

fn sum(x: &[f64], term: impl Fn(f64) -> f64) -> f64 {
    x.iter().map(|&x| term(x)).sum()
}

fn product(x: &[f64], factor: impl Fn(f64) -> f64) -> f64 {
    x.iter().map(|&x| factor(x)).product()
}

fn mean_with_axes(x: &[f64], term: impl Fn(f64, u32) -> f64) -> f64 {
    x.iter().zip(0..).map(|(&x, axis)| term(x, axis)).sum::<f64>() / x.len() as f64
}

fn bell(x: &[f64], centre: f64) -> f64 {
    (-100.0 * sum(x, |x| (x - centre).powi(2))).exp() * (5.0 * FRAC_2_SQRT_PI).powi(x.len() as i32)
}

/// The integrands of `benches/peer_problems.py`.
fn integrand(name: &str) -> fn(&[f64]) -> f64 {
    match name {
        "cuba1" => |x| x[0].sin() * x[1].cos() * x[2].exp(),
        "cuba2" => |x| x[1].cos() * x[2].exp() / ((x[0] + x[1]).powi(2) + 0.003),
        "cuba3" => |x| 1.0 / (3.75 - sum(x, |x| (PI * x).cos())),
        "cuba4" => |x| (sum(x, |x| x * x) - 0.125).abs(),
        "cuba5" => |x| (-sum(x, |x| x * x)).exp(),
        "cuba6" => |x| 1.0 / (1.0 + 1e-10 - product(x, |x| x)),
        "cuba7" => |x| (x[0] - x[1] - x[2]).abs().sqrt(),
        "cuba8" => |x| (-product(x, |x| x)).exp(),
        "cuba9" => |x| x[0] * x[0] / (5.0 + (1.0 + sum(x, |x| x)).cos()),
        "cuba10" => |x| {
            let all = product(x, |x| x);
            if x[0] > 0.5 { 1.0 / (all + 1e-5).sqrt() } else { all.sqrt() }
        },
        "cuba11" => |x| f64::from(sum(x, |x| x * x) < 1.0),
        "cosines" => |x| product(x, f64::cos),
        "half_line" => |x| {
            (-sum(x, |x| (1.0 / x - 1.0).powi(2))).exp() * product(x, |x| FRAC_2_SQRT_PI / x / x)
        },
        "ball" => |x| f64::from(sum(x, |x| x * x) < 0.5012414526234453f64.powi(2)),
        "monomial" => |x| product(x, |x| 2.0 * x),
        "peak" => |x| bell(x, 0.5),
        "two_peaks" => |x| (bell(x, 1.0 / 3.0) + bell(x, 2.0 / 3.0)) / 2.0,
        "tsuda" => |x| {
            let c = (1.0 + 10f64.sqrt()) / 9.0;
            product(x, |x| c * (c + 1.0) / (c + x).powi(2))
        },
        "morokoff" => |x| {
            let power = 1.0 / x.len() as f64;
            (1.0 + power).powi(x.len() as i32) * product(x, |x| x).powf(power)
        },
        "paper" => paper_function,
        "oscillatory" => |x| (1.0 + 4.5 * mean_with_axes(x, |x, j| f64::from(1 + j % 3) * x)).cos(),
        "corner" => |x| (1.0 + 1.85 * mean_with_axes(x, |x, _| x)).powi(-1 - x.len() as i32),
        "kinks" => {
            |x| (-20.4 * mean_with_axes(x, |x, j| (x - 0.3 - 0.04 * f64::from(j % 10)).abs())).exp()
        }
        _ => panic!("no integrand is called {name}"),
    }
}

/// The root-mean-square relative error of tuned runs that spend the budget.
fn error(name: &str, dim: usize, exact: f64) -> f64 {
    let square = |seed| {
        let integrator = Integrator::with_tolerance(dim, 1, 0.0, 0.0);
        ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, 1) });
        ok(unsafe { latqmc_integrator_set_budget(integrator.0, BUDGET) });
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
        assert_eq!(integrator.run_scalar(integrand(name)), LATQMC_NOT_CONVERGED, "{name} {dim}");
        assert!(integrator.evaluations() <= BUDGET);
        (integrator.result()[0].0 / exact - 1.0).powi(2)
    };
    ((0..SEEDS).map(square).sum::<f64>() / SEEDS as f64).sqrt()
}

#[test]
fn tuned_errors_stay_far_below_the_best_peers_slow() {
    let lines = include_str!("../../benches/peer_errors.csv").lines();
    let mut logs = Vec::new();
    for line in lines.filter(|line| !line.starts_with('#')).skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        let [dim, exact, peer] = [1, 2, 3].map(|k| cells[k].parse::<f64>().expect("a number"));
        let ratio = error(cells[0], dim as usize, exact).max(FLOOR) / peer.max(FLOOR);
        assert!(ratio < 10.0, "{} in {dim} dimensions has {ratio} times the error", cells[0]);
        logs.push(ratio.ln());
    }
    assert_eq!(logs.len(), 43);
    let score = (logs.iter().sum::<f64>() / logs.len() as f64).exp();
    // So few seeds give about 0.8 of the full score, which is to stay below 0.08.
    assert!(score < 0.065, "the score is {score}");
}
