//! Normal and t probabilities, against closed forms and quadrature.

use crate::support::integration::Integrator;
use crate::support::probability::{cdf, equicorrelated, matrix, one_factor};
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::PI;
use std::ptr::{null, null_mut};

const INF: f64 = f64::INFINITY;

fn to_relative(dim: usize, relative: f64) -> Integrator {
    Integrator::with_tolerance(dim, 1, 0.0, relative)
}

/// A probability that takes no evaluations.
#[track_caller]
fn exactly(lower: &[f64], upper: &[f64], covariance: &[f64]) -> f64 {
    let integrator = to_relative(lower.len(), 1e-3);
    ok(integrator.normal(lower, upper, covariance));
    assert_eq!((integrator.evaluations(), integrator.warnings()), (0, 0));
    integrator.result()[0].0
}

#[test]
fn one_and_two_variables_are_exact() {
    for (upper, correlation, exact) in [
        ([0.4, -0.7], 0.0, 0.158588238346441),
        ([-5.0, -5.0], -0.6, 8.92359307283914e-31),
        ([0.2, 0.21], 0.9999, 0.578479806452273),
        ([0.2, 0.21], 1.0, 0.579259709439103),
        ([0.2, 0.21], -1.0, 0.162425872921545),
    ] {
        assert_close(exactly(&[-INF; 2], &upper, &equicorrelated(2, correlation)), exact, 5e-14);
    }
    assert_close(
        exactly(&[-INF; 3], &[0.0, 0.0, INF], &equicorrelated(3, 0.3)),
        0.298493342010339,
        1e-14,
    );
    assert_close(exactly(&[-INF; 2], &[0.0; 2], &[1e-14, 0.005, 0.005, 1e10]), 1.0 / 3.0, 1e-15);
    assert_close(exactly(&[20.0], &[INF], &[4.0]), cdf(-10.0), 1e-13);
    let width = (3.0 + 1e-9) - 3.0;
    assert_close(
        exactly(&[3.0], &[3.0 + 1e-9], &[9.0]),
        width / 3.0 * (-0.5 - width / 6.0f64).exp() / (2.0 * PI).sqrt(),
        1e-14,
    );
}

#[test]
fn two_variables_match_quadrature_at_forty_digits() {
    let integrator = to_relative(2, 1e-3);
    let rows: Vec<Vec<f64>> = csv(include_str!("../data/bivariate.csv"))
        .map(|row| row.iter().map(|x| x.parse().unwrap()).collect())
        .collect();
    assert_eq!(rows.len(), 150);
    for row in rows {
        for [x, y] in [[0, 2], [2, 0]] {
            ok(integrator.normal(
                &[row[x], row[y]],
                &[row[x + 1], row[y + 1]],
                &equicorrelated(2, row[4]),
            ));
            let (log, error) = integrator.log_result();
            // The table has forty digits of the probability, and no more of a logarithm near 0.
            assert!(
                (log - row[5]).abs() <= error + 1e-39 && error < 1e-13 * (1.0 - log),
                "{row:?}: {log} +- {error}"
            );
        }
    }
}

#[test]
fn empty_boxes_constants_and_independent_variables_need_no_run() {
    for dim in 1..5 {
        let (mut lower, covariance) = (vec![-1.0; dim], equicorrelated(dim, 0.4));
        assert_eq!(exactly(&vec![-INF; dim], &vec![INF; dim], &covariance), 1.0);
        assert_eq!(exactly(&vec![-30.0; dim], &vec![40.0; dim], &covariance), 1.0);
        assert_eq!(exactly(&vec![2.0; dim], &vec![1.0; dim], &covariance), 0.0);
        let independent = exactly(&lower, &vec![1.0; dim], &equicorrelated(dim, 0.0));
        assert_close(independent, (cdf(1.0) - cdf(-1.0)).powi(dim as i32), 1e-14);
        assert_close(
            exactly(&lower, &vec![1.0; dim], &equicorrelated(dim, 1.0)),
            cdf(1.0) - cdf(-1.0),
            1e-14,
        );
        lower[dim - 1] = 1.0;
        assert_eq!(exactly(&lower, &vec![1.0; dim], &covariance), 0.0);
    }
    let with_constant = [1.0, 0.0, 0.0, 0.0];
    assert_close(exactly(&[0.0, 0.0], &[INF, 0.0], &with_constant), 0.5, 1e-15);
    assert_eq!(exactly(&[0.0, 0.1], &[INF, 1.0], &with_constant), 0.0);
}

#[test]
fn a_random_walk_stays_below_zero_as_sparre_andersen_says() {
    for (dim, freedom) in [(3, INF), (12, INF), (60, INF), (12, 0.4), (12, 7.5)] {
        let integrator = to_relative(dim, 1e-3);
        ok(integrator.student(
            freedom,
            &vec![-INF; dim],
            &vec![0.0; dim],
            &matrix(dim, |i, j| i.min(j) as f64 + 1.0),
        ));
        integrator.assert_covers((1..=dim).map(|k| 1.0 - 0.5 / k as f64).product());
    }
}

/// Independent blocks with one factor each, in shuffled places, and the logarithm of the probability.
fn blocks(dim: usize, count: usize, seed: u64, depth: f64) -> ([Vec<f64>; 3], f64) {
    let [a, b, c] = [0, 1, 2].map(|replicate| random_shift(seed, replicate, dim));
    let loadings: Vec<f64> =
        a.iter().map(|u| if depth > 2.0 { 0.5 + 0.4 * u } else { 1.8 * u - 0.9 }).collect();
    let upper: Vec<f64> = b.iter().map(|u| 2.0 * u - depth).collect();
    let lower: Vec<f64> =
        (0..dim).map(|j| if c[j] < 0.3 { upper[j] - 1.0 - 10.0 * c[j] } else { -INF }).collect();
    let entry =
        |i: usize, j: usize| if i % count == j % count { loadings[i] * loadings[j] } else { 0.0 };
    let covariance = matrix(dim, |i, j| if i == j { 1.0 } else { entry(i, j) });
    let part =
        |values: &[f64], k: usize| values[k..].iter().copied().step_by(count).collect::<Vec<_>>();
    let log = (0..count)
        .map(|k| one_factor(&part(&lower, k), &part(&upper, k), &part(&loadings, k)))
        .sum();
    ([lower, upper, covariance], log)
}

#[test]
fn errors_cover_the_truth_on_random_problems() {
    let covered = (0..100).filter(|&seed| {
        let (dim, depth) = (6 + seed as usize % 15, [-1.0, 0.0, 3.0, 9.0][seed as usize % 4]);
        let (([lower, upper, covariance], exact), integrator) =
            (blocks(dim, 1 + seed as usize % 3, seed, depth), to_relative(dim, 2e-3));
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
        ok(integrator.normal(&lower, &upper, &covariance));
        let (log, error) = integrator.log_result();
        assert!(
            (log - exact).abs() < 3.0 * error + 1e-12,
            "{seed}: {log} +- {error} is not {exact}"
        );
        (log - exact).abs() <= error + 1e-12
    });
    assert!(covered.count() >= 96);
}

/// `1 - P` under the correlations `loadings[i] * loadings[j]`, by the trapezoid rule over the factor.
fn outside_one_factor([low, high]: [f64; 2], loadings: &[f64]) -> f64 {
    let given = |w: f64| {
        let log_inside = |loading: &f64| {
            let [a, b] =
                [low, high].map(|end| (end - loading * w) / (1.0 - loading * loading).sqrt());
            (-(cdf(a) + cdf(-b)).min(1.0)).ln_1p()
        };
        -loadings.iter().map(log_inside).sum::<f64>().exp_m1() * (-0.5 * w * w).exp()
    };
    (-300..300).map(|k| given(f64::from(k) * 0.05)).sum::<f64>() * 0.05 / (2.0 * PI).sqrt()
}

/// The same for t with 6 degrees of freedom, whose radius has the density `27 r^5 exp(-3 r^2)`.
fn outside_with_six_degrees(limits: [f64; 2], loadings: &[f64]) -> f64 {
    let given = |r: f64| {
        27.0 * r.powi(6)
            * (-3.0 * r * r).exp()
            * outside_one_factor(limits.map(|x| r * x), loadings)
    };
    (-30..25).map(|k| given((f64::from(k) * 0.125).exp() / limits[1])).sum::<f64>() * 0.125
}

fn with_loadings(loadings: &[f64]) -> Vec<f64> {
    matrix(loadings.len(), |i, j| if i == j { 1.0 } else { loadings[i] * loadings[j] })
}

/// Whether a run gives `1 - P` within its errors, by the logarithm and by the value. It must be near.
#[track_caller]
fn covers_outside(
    seed: u64,
    freedom: f64,
    [low, high]: [f64; 2],
    scale: &[f64],
    exact: f64,
) -> bool {
    let dim = scale.len().isqrt();
    let integrator = to_relative(dim, 1e-3);
    ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
    ok(integrator.student(freedom, &vec![low; dim], &vec![high; dim], scale));
    let ((log, log_error), (value, error)) = (integrator.log_result(), integrator.result()[0]);
    let miss = (log - (-exact).ln_1p()).abs();
    assert!(miss < 3.0 * log_error, "{seed}: {log:e} +- {log_error:e} for {exact:e}");
    assert!(log_error < 0.011 * -log && error < 0.011 * exact + 1e-15, "{seed}: {log_error:e}");
    assert_eq!(integrator.warnings(), 0);
    miss <= log_error && (1.0 - value - exact).abs() <= error
}

#[test]
fn near_one_the_complement_is_covered_under_nearly_every_seed() {
    let powers = matrix(3, |i, j| 0.9f64.powi(i.abs_diff(j) as i32));
    let halves = [0.5f64.sqrt(); 10];
    for (limits, covariance, exact) in [
        ([-4.0, 4.0], powers, 1.0 - 0.99985448448037),
        ([-INF, 5.0], with_loadings(&halves), outside_one_factor([-INF, 5.0], &halves)),
    ] {
        let covered =
            (0..100).filter(|&seed| covers_outside(seed, INF, limits, &covariance, exact));
        assert!(covered.count() >= 97);
    }
}

#[test]
fn near_one_the_complement_is_covered_on_random_problems_slow() {
    let covered = (0..150).filter(|&seed| {
        let draws = random_shift(seed, 0, 5 + seed as usize % 30);
        let loadings: Vec<f64> =
            draws[2..].iter().map(|u| draws[0].sqrt() * (1.9 * u - 0.95)).collect();
        let is_student = seed % 5 == 0;
        let high = if is_student { 10.0 * 50f64.powf(draws[1]) } else { 2.0 + 7.0 * draws[1] };
        let limits = [[-INF, -high, -1.1 * high][seed as usize % 3], high];
        let (freedom, exact) = match is_student {
            true => (6.0, outside_with_six_degrees(limits, &loadings)),
            false => (INF, outside_one_factor(limits, &loadings)),
        };
        covers_outside(seed, freedom, limits, &with_loadings(&loadings), exact)
    });
    assert!(covered.count() >= 146);
}

#[test]
fn near_one_exact_answers_keep_the_digits_of_the_complement() {
    for loadings in [&[0.9][..], &[0.9, 0.95], &[0.9, -0.6], &[0.0; 5]] {
        for limits in [[-INF, 2.5], [-4.0, 5.0], [-7.5, 7.5], [-9.0, INF]] {
            let (dim, exact) = (loadings.len(), outside_one_factor(limits, loadings));
            let integrator = to_relative(dim, 1e-3);
            let [lower, upper] = limits.map(|limit| vec![limit; dim]);
            ok(integrator.normal(&lower, &upper, &with_loadings(loadings)));
            let (log, error) = integrator.log_result();
            assert_close(-log.exp_m1(), exact, 1e-12);
            assert!(integrator.evaluations() == 0 && error < 1e-12 * exact, "{error:e}");
        }
    }
}

#[test]
fn near_one_a_repeated_variable_counts_once() {
    let loadings = [0.9, 0.8, -0.7];
    let three = with_loadings(&loadings);
    let twice = matrix(6, |i, j| three[i % 3 * 3 + j % 3]);
    let exact = outside_one_factor([-5.0, 5.0], &loadings);
    assert!(
        (0..10).filter(|&seed| covers_outside(seed, INF, [-5.0, 5.0], &twice, exact)).count() >= 9
    );
}

#[test]
fn a_thousand_variables_far_in_the_tail_slow() {
    for (count, depth, relative) in [(1, 14.0, 1e-6), (2, 10.0, 0.1)] {
        let (([lower, upper, covariance], exact), integrator) =
            (blocks(1000, count, 1, depth), to_relative(1000, relative));
        ok(integrator.normal(&lower, &upper, &covariance));
        let (log, error) = integrator.log_result();
        assert!(
            exact < -230.0 && (log - exact).abs() <= 1.5 * error,
            "{log} +- {error} is not {exact}"
        );
    }
}

#[test]
fn the_logarithm_holds_below_the_smallest_double() {
    // Two independent pairs, each of which is exact.
    let (pair, both) = (to_relative(2, 1e-3), to_relative(4, 1e-4));
    for [low, high] in [[60.0, INF], [-45.0, -44.99], [50.0, 50.0 + 1e-9], [1.0, 1.0 + 1e-9]] {
        ok(pair.normal(&[low, 1.0], &[high, INF], &equicorrelated(2, -0.3)));
        let covariance = matrix(4, |i, j| {
            if i == j {
                1.0
            } else if i / 2 == j / 2 {
                -0.3
            } else {
                0.0
            }
        });
        ok(both.normal(&[low, 1.0, low, 1.0], &[high, INF, high, INF], &covariance));
        let (log, error) = both.log_result();
        assert!(
            (log - 2.0 * pair.log_result().0).abs() <= 1.5 * error + 1e-11,
            "{low}: {log} +- {error}"
        );
        assert_eq!(both.result()[0].0 == 0.0, low != 1.0);
    }
}

#[test]
fn a_singular_covariance_cuts_a_polygon() {
    // Three directions in a plane leave a wedge with an angle of 1.
    let angles = [0.0, 0.7, PI - 1.0];
    let exact = matrix(3, |i, j| (angles[i] - angles[j]).cos());
    let rounded: Vec<f64> = exact.iter().map(|&x| f64::from(x as f32)).collect();
    for (covariance, freedom) in [(&exact, INF), (&rounded, INF), (&exact, 2.0)] {
        let integrator = to_relative(3, 1e-5);
        ok(integrator.student(freedom, &[0.0; 3], &[INF; 3], covariance));
        assert_close(integrator.result()[0].0, 0.5 / PI, 2e-5);
    }
}

#[test]
fn student_matches_its_closed_forms() {
    let integrator = to_relative(1, 1e-9);
    for x in [-1e80, -300.0, -1.0, 0.3, 50.0] {
        let root = (2.0f64 + x * x).sqrt();
        for (freedom, exact) in [(1.0, 1f64.atan2(-x) / PI), (2.0, 1.0 / (root * (root - x)))] {
            ok(integrator.student(freedom, &[-INF], &[3.0 * x], &[9.0]));
            assert_close(integrator.result()[0].0, exact, 2e-9);
        }
    }
    // mvtnorm's published values, and the limits of few and many degrees of freedom.
    let integrator = to_relative(5, 2e-4);
    for (freedom, published) in [(4.0, 0.5063832), (INF, 0.5800051), (1e15, 0.5800051)] {
        ok(integrator.student(freedom, &[-1.0; 5], &[3.0; 5], &equicorrelated(5, 0.5)));
        assert_close(integrator.result()[0].0, published, 6e-4);
    }
    for freedom in [1e-7, 1e-300] {
        ok(integrator.student(freedom, &[-INF; 5], &[1.0; 5], &equicorrelated(5, 0.5)));
        assert_close(integrator.result()[0].0, 1.0 / 6.0, 4e-4);
    }
}

#[test]
fn it_is_a_run_of_the_integrator() {
    let (([lower, upper, covariance], _), integrator) =
        (blocks(8, 2, 0, 0.0), to_relative(8, 1e-12));
    let run = || (integrator.normal(&lower, &upper, &covariance), integrator.result());
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 50_000) });
    let first = with_threads(1, run);
    assert!(first.0 == LATQMC_NOT_CONVERGED && integrator.evaluations() <= 50_000);
    assert_eq!(with_threads(3, run), first);
    assert_eq!(Integrator::from_bytes(&integrator.saved()).log_result(), integrator.log_result());
    ok(unsafe { latqmc_integrator_set_seed(integrator.0, 1) });
    assert_ne!(run(), first);
    unsafe extern "C" fn stop(_: f64, _: *mut std::ffi::c_void) -> i32 {
        1
    }
    ok(unsafe { latqmc_integrator_set_progress(integrator.0, Some(stop), null_mut()) });
    assert_eq!(run().0, LATQMC_CANCELLED);

    let (shifted, mean) = (to_relative(2, 1e-3), [1.0, -2.0]);
    ok(unsafe {
        latqmc_integrator_run_normal_probability(
            shifted.0,
            null(),
            mean.as_ptr(),
            mean.as_ptr(),
            [4.0, 1.0, 1.0, 1.0].as_ptr(),
        )
    });
    assert_close(shifted.result()[0].0, 1.0 / 3.0, 1e-15);
}

#[test]
fn bad_questions_are_refused() {
    let (integrator, good) = (to_relative(2, 1e-3), equicorrelated(2, 0.5));
    ok(integrator.run_scalar(|x| x[0] * x[1]));
    let before = integrator.saved();
    let invalid = |status, words| {
        fails(status, LATQMC_INVALID_ARGUMENT, words);
        assert_eq!(integrator.saved(), before);
    };
    invalid(integrator.normal(&[2.0, f64::NAN], &[1.0; 2], &good), "lower[1] = NaN");
    invalid(integrator.normal(&[0.0; 2], &[1.0; 2], &[1.0, 0.5, 0.4, 1.0]), "symmetric");
    invalid(integrator.student(0.0, &[0.0; 2], &[1.0; 2], &good), "freedom = 0");
    invalid(
        Integrator::with_tolerance(2, 2, 0.0, 1.0).normal(&[0.0; 2], &[1.0; 2], &good),
        "1 output",
    );
    fails(to_relative(2049, 1.0).normal(&[], &[], &[]), LATQMC_TOO_LARGE, "2048");
}
