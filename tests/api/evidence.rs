//! An answer must explain all that the run has seen: peaks, layers, tails, poles and overflows.

use crate::support::integration::{Function, Integrator, call_function};
use crate::support::ranks::on_ranks;
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::{E, PI, SQRT_2, TAU};
use std::sync::Mutex;

const INF: f64 = f64::INFINITY;
const SEEDS: u64 = 8;

fn bell(x: &[f64], mean: f64, deviation: f64) -> f64 {
    let factor =
        |x: &f64| (-((x - mean) / deviation).powi(2) / 2.0).exp() / (deviation * TAU.sqrt());
    x.iter().map(factor).product()
}

fn above(z: f64) -> f64 {
    libm::erfc(z / SQRT_2) / 2.0
}

fn one_call(dim: usize, [lower, upper]: [f64; 2], relative: f64) -> Integrator {
    let integrator = Integrator::preset(dim, LATQMC_PRESET_INTEGRAL);
    ok(integrator.set_box(&vec![lower; dim], &vec![upper; dim]));
    ok(unsafe { latqmc_integrator_set_tolerance(integrator.0, 0.0, relative) });
    integrator
}

fn plain(integrator: Integrator, budget: u64) -> Integrator {
    ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, 0) });
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
    integrator
}

fn gaussian(integrator: Integrator) -> Integrator {
    ok(unsafe { latqmc_integrator_set_gaussian(integrator.0) });
    integrator
}

fn seeds(integrator: &Integrator) -> impl Iterator<Item = u64> {
    (0..SEEDS).inspect(|&seed| ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) }))
}

/// With every seed it says OK, has no warning and is within a few errors. With all but one, it is within one.
#[track_caller]
fn finds(integrator: &Integrator, f: impl Fn(&[f64]) -> f64 + Sync, exact: f64) {
    let misses = seeds(integrator).filter(|_| {
        ok(integrator.run_scalar(&f));
        let (value, error) = integrator.result()[0];
        assert!((value - exact).abs() <= 4.0 * error, "{value} +- {error}");
        assert_eq!(integrator.warnings(), 0);
        (value - exact).abs() > error
    });
    assert!(misses.count() <= 1);
}

/// With every seed it stops early, with these words and an error that covers the truth.
#[track_caller]
fn gives_up(integrator: &Integrator, f: impl Fn(&[f64]) -> f64 + Sync, exact: f64, words: &str) {
    for _ in seeds(integrator) {
        fails(integrator.run_scalar(&f), LATQMC_NOT_CONVERGED, words);
        let (value, error) = integrator.result()[0];
        assert!((value - exact).abs() <= error, "{value} +- {error}");
        assert!(integrator.evaluations() < 1 << 20, "{}", integrator.evaluations());
    }
}

#[test]
fn a_peak_that_has_been_seen_is_not_forgotten() {
    finds(&one_call(3, [0.0, 1.0], 0.01), |x| 1.0 + bell(x, 0.45, 0.015), 2.0);
    finds(&one_call(2, [0.0, 1.0], 0.01), |x| x[0] + 0.1 * bell(x, 0.8, 0.007), 0.6);
    let two = |x: &[f64]| (bell(x, 0.3, 0.04) + bell(x, 0.7, 0.02)) / 2.0;
    finds(&one_call(4, [0.0, 1.0], 0.01), two, 1.0);
}

#[test]
fn more_exploration_finds_a_narrower_peak() {
    // It rises above the slope in one part in 20,000 of the square.
    let f = |x: &[f64]| x[0] + bell(x, 0.37, 8e-4);
    let setters: [unsafe extern "C" fn(_, u64) -> _; 2] =
        [latqmc_integrator_set_exploration, latqmc_integrator_set_min_evaluations];
    for set in setters {
        let integrator = one_call(2, [0.0, 1.0], 0.01);
        ok(unsafe { set(integrator.0, 1 << 17) });
        finds(&integrator, f, 1.5);
    }
}

#[test]
fn a_tuned_run_looks_at_as_many_even_points_as_it_is_told_to() {
    for (exploration, keeps) in [(4096, 0), (4096, 1), (60_000, 0)] {
        let (integrator, far) = (one_call(2, [0.0, 1.0], 1e-5), Mutex::new(Vec::new()));
        ok(unsafe { latqmc_integrator_set_exploration(integrator.0, exploration) });
        ok(unsafe { latqmc_integrator_set_keep_tuning(integrator.0, keeps) });
        ok(integrator.run_scalar(|x| bell(x, 0.1, 0.01)));
        ok(integrator.run_scalar(|x| {
            far.lock().unwrap().extend((x[0] > 0.5).then_some(x[0]));
            bell(x, 0.1, 0.01)
        }));
        let mut far = far.into_inner().unwrap();
        far.sort_by(f64::total_cmp);
        let gap = far.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
        assert!(far.len() as u64 >= exploration / 2 && gap <= 4.0 / 4096.0, "{} {gap}", far.len());
    }
    let integrator = one_call(3, [0.0, 1.0], 0.01);
    ok(unsafe { latqmc_integrator_set_exploration(integrator.0, 0) });
    finds(&integrator, |x| (x[0] + x[1]).exp(), (E - 1.0).powi(2));
    assert!(integrator.evaluations() < 2000);
}

#[test]
fn every_scale_of_a_wide_axis_is_explored() {
    finds(
        &one_call(1, [-INF, INF], 1e-4),
        |x| (bell(x, 0.0, 1.0) + bell(x, 200.0, 1.0)) / 2.0,
        1.0,
    );
    finds(&one_call(1, [0.0, INF], 1e-4), |x| (-x[0]).exp() + (-x[0] / 1e9).exp() / 1e9, 2.0);
    for limits in [[-INF, 1e6], [-3e8, 1e9]] {
        finds(&one_call(1, limits, 1e-4), |x| (-x[0] * x[0] / 2.0).exp(), TAU.sqrt());
    }
}

#[test]
fn layers_and_faint_singularities_are_integrated() {
    let layer = |x: &[f64]| x[0] + (-x[0] / 1e-6).exp() / 1e-6;
    finds(&one_call(1, [0.0, 1.0], 1e-4), layer, 1.5);
    finds(&one_call(5, [0.0, 1.0], 1e-3), |x| layer(&[1.0 - x[3]]) * 2.0 * x[1], 1.5);
    finds(&one_call(1, [0.0, 1.0], 1e-4), |x| x[0].exp() + 1e-5 * x[0].powf(-0.95), E - 1.0 + 2e-4);
    finds(
        &one_call(1, [0.0, 5e-4], 1e-4),
        |x| x[0].powf(-0.95) * (1.0 - x[0]).powi(2),
        13.6759598571182,
    );

    let integrator = plain(one_call(1, [0.0, 1.0], 1e-4), 1 << 15);
    gives_up(&integrator, |x| x[0] + (-x[0] / 1e-9).exp() / 1e-9, 1.5, "thin layer");
    assert_eq!(integrator.warnings(), LATQMC_WARN_UNREACHED);
}

#[test]
fn a_rare_payoff_is_found_in_any_direction_slow() {
    for direction in [&[1.0, 0.0][..], &[0.6, -0.8], &[0.5, 0.5, -0.5, 0.5]] {
        let payoff =
            |z: &[f64]| (0.2 * z[1]).exp() + f64::from(dot(z, direction) > 4.5) * 0.1 / above(4.5);
        finds(&gaussian(one_call(direction.len(), [0.0, 1.0], 0.01)), payoff, 1.1202013);
    }
}

#[test]
fn separate_failure_regions_all_count_slow() {
    let fails = |z: &[f64]| f64::from((z[0] + z[1]) / SQRT_2 > 3.3 || (z[2] - z[3]) / SQRT_2 > 3.6);
    finds(&gaussian(one_call(5, [0.0, 1.0], 0.05)), fails, 1.0 - above(-3.3) * above(-3.6));
}

#[test]
fn what_doubles_cannot_reach_stops_a_run_early() {
    gives_up(&one_call(1, [1.0, INF], 1e-4), |x| x[0].powf(-1.2), 5.0, "doubles");
    gives_up(&one_call(1, [E, INF], 0.01), |x| 1.0 / (x[0] * x[0].ln().powi(2)), 1.0, "doubles");
    gives_up(&one_call(1, [0.0, 1.0], 1e-4), |x| (1.0 - x[0]).powf(-0.8), 5.0, "doubles");
    let exact = 5.0 * (0.3f64.powf(0.2) + 0.7f64.powf(0.2));
    gives_up(&one_call(1, [0.0, 1.0], 1e-4), |x| (x[0] - 0.3).abs().powf(-0.8), exact, "doubles");
    let a = 7.37e12;
    gives_up(&one_call(1, [a, a + 1.0], 1e-9), |x| (x[0] - a).exp(), E - 1.0, "doubles");
    gives_up(&one_call(1, [0.0, 1.0], 1e-20), |x| x[0], 0.5, "rounding");
    gives_up(&one_call(1, [0.0, INF], 1e-4), |x| x[0].sin() / x[0], PI / 2.0, "oscillates");
}

#[test]
fn divergent_integrals_are_refused_by_every_call() {
    let cases: [(usize, [f64; 2], Function); 7] = [
        (1, [0.0, PI], &|x, out| out[0] = x[0].tan()),
        (1, [0.0, PI], &|x, out| out[0] = x[0].tan().powi(2)),
        (1, [-INF, INF], &|x, out| out[0] = x[0] / (1.0 + (x[0] - 3.0).powi(2))),
        (3, [0.0, 1.0], &|x, out| out[0] = x[0] + 1e-9 / x[2]),
        (2, [0.0, 1.0], &|x, out| out[0] = (x[0] + x[1]).powi(-2)),
        (2, [0.0, 1.0], &|x, out| out[0] = 1.0 / (x[0] - 0.6 * x[1]).abs()),
        (2, [-1.0, 2.0], &|x, out| out[0] = 1.0 / dot(x, x)),
    ];
    for (dim, limits, mut f) in cases {
        for integrator in [one_call(dim, limits, 0.1), plain(one_call(dim, limits, 0.1), 1 << 26)] {
            fails(integrator.run(f), LATQMC_NOT_CONVERGED, "diverge");
            assert!(integrator.evaluations() < 20_000);
        }
        let ([lower, upper], mut value) = (limits.map(|limit| [limit; 3]), 0.0);
        let (user, none) = ((&raw mut f).cast(), std::ptr::null_mut());
        let status = unsafe {
            latqmc_integrate(
                Some(call_function),
                user,
                dim,
                lower.as_ptr(),
                upper.as_ptr(),
                0.1,
                &mut value,
                none,
            )
        };
        fails(status, LATQMC_NOT_CONVERGED, "diverge");
    }
}

#[test]
fn an_overflow_ends_a_run_only_where_it_matters() {
    finds(&one_call(1, [0.0, INF], 1e-4), |x| x[0].powi(50) * (-x[0]).exp(), 3.041409320171338e64);
    let logistic = |x: &[f64]| x.iter().map(|x| x.exp() / (1.0 + x.exp()).powi(2)).product();
    finds(&one_call(2, [-INF, INF], 1e-3), logistic, 1.0);
    finds(&plain(one_call(1, [-INF, INF], 1e-3), 1 << 20), logistic, 1.0);
    for (end, scale) in [(5.0, 1.0), (100.0, 50.0)] {
        let cut = |x: &[f64]| if x[0] < end { (-x[0] / scale).exp() } else { f64::NAN };
        fails(one_call(1, [0.0, INF], 1e-4).run_scalar(cut), LATQMC_NOT_FINITE, "x = (");
    }
}

#[test]
fn well_behaved_integrands_get_no_warning() {
    let integrator = one_call(3, [0.0, 1.0], 0.1);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 2000) });
    finds(&integrator, |x| (x[0] + x[1] + x[2]).exp(), (E - 1.0).powi(3));
    finds(&one_call(1, [0.0, TAU], 1e-4), |x| x[0].sin(), 0.0);
    // Its rounding errors grow as 1 / x.
    finds(
        &one_call(1, [0.0, 1.0], 1e-4),
        |x| (x[0].exp() - 1.0 - x[0]) / (x[0] * x[0]),
        0.5996203229953586,
    );
}

#[test]
fn a_tiny_peak_is_not_passed_by_an_absolute_tolerance() {
    finds(&Integrator::preset(4, LATQMC_PRESET_INTEGRAL), |x| 4e-9 * bell(x, 0.4, 0.03), 4e-9);
}

#[test]
fn the_record_is_the_same_on_ranks_and_does_not_grow() {
    let f: Function = &|x, out| out[0] = x[0].powf(-0.5) + bell(x, 0.3, 0.01) + bell(x, 0.8, 0.02);
    let run = |budget| {
        let integrator = one_call(3, [0.0, 1.0], 1e-12);
        ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
        integrator
    };
    let [short, long] = [1 << 18, 1 << 22].map(|budget| {
        let integrator = run(budget);
        assert_eq!(integrator.run(f), LATQMC_NOT_CONVERGED);
        integrator.saved()
    });
    assert!(long.len() < 2 * short.len(), "{} against {}", long.len(), short.len());
    let saved = on_ranks(3, |rank| {
        let integrator = run(1 << 18);
        rank.run(integrator.0, f);
        integrator.saved()
    });
    assert!(saved.iter().all(|bytes| *bytes == short));
}
