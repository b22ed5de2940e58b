//! The integrator that tunes itself, against closed forms and the plain rule.

use crate::support::integration::{Function, Integrator, call_function};
use crate::support::reference::{paper_function, paper_integral};
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::PI;
use std::ptr::{null, null_mut};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

const INF: f64 = f64::INFINITY;

type Scalar<'a> = &'a (dyn Fn(&[f64]) -> f64 + Sync);

fn tuned(dim: usize, outputs: usize, relative: f64, budget: u64) -> Integrator {
    let integrator = Integrator::with_tolerance(dim, outputs, 0.0, relative);
    ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, 1) });
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, budget) });
    integrator
}

fn tuning_evaluations(integrator: &Integrator) -> u64 {
    unsafe { latqmc_integrator_tuning_evaluations(integrator.0) }
}

fn edges<const N: usize>(integrator: &Integrator, axis: usize) -> [f64; N] {
    let mut edges = [0.0; N];
    ok(unsafe { latqmc_integrator_map_used(integrator.0, axis, N, edges.as_mut_ptr(), N) });
    edges
}

/// Its integral is 1, to 1e-12, for centres in the middle half of the cube.
fn bell(x: &[f64], centre: f64) -> f64 {
    const WIDTH: f64 = 0.03;
    let density =
        |x: &f64| (-0.5 * ((x - centre) / WIDTH).powi(2)).exp() / WIDTH / (2.0 * PI).sqrt();
    x.iter().map(density).product()
}

fn integrate(
    limits: [&[f64]; 2],
    dim: usize,
    relative: f64,
    mut f: Function,
) -> (latqmc_status, f64, f64) {
    let [lower, upper] = limits.map(|side| if side.is_empty() { null() } else { side.as_ptr() });
    let (mut value, mut error, user) = (0.0, 0.0, (&raw mut f).cast());
    let status = unsafe {
        latqmc_integrate(
            Some(call_function),
            user,
            dim,
            lower,
            upper,
            relative,
            &mut value,
            &mut error,
        )
    };
    (status, value, error)
}

#[test]
fn tuning_gains_on_each_kind_of_integrand() {
    let cases: [(usize, Scalar, f64, f64); 6] = [
        (3, &|x| (x[0] + x[1] + x[2]).exp(), (1f64.exp() - 1.0).powi(3), 1e5),
        (6, &|x| bell(x, 0.3), 1.0, 1e4),
        (7, &|x| x.iter().map(|x| 0.7 * x.powf(-0.3)).product(), 1.0, 30.0),
        (
            10,
            &|x| x.iter().map(|x| 2.0 * (-5.0 * x).exp()).product(),
            (0.4 * (1.0 - (-5f64).exp())).powi(10),
            1e4,
        ),
        (4, &|x| 1e-3 / ((x[3] - 0.5).powi(2) + 1e-6) * x[0] * x[1], 500f64.atan() / 2.0, 30.0),
        (12, &|x| x.iter().copied().fold(0.0, f64::max), 12.0 / 13.0, 0.25),
    ];
    for (dim, f, exact, least_gain) in cases {
        let squared_error = |adaptive: i32, seed: u64| {
            let integrator = tuned(dim, 1, 0.0, 1 << 17);
            ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, adaptive) });
            ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
            assert_eq!(integrator.run_scalar(f), LATQMC_NOT_CONVERGED);
            assert!((110_000..=1 << 17).contains(&integrator.evaluations()));
            assert_eq!(tuning_evaluations(&integrator) > 0, adaptive == 1);
            if adaptive == 1 {
                integrator.assert_covers(exact);
            }
            (integrator.result()[0].0 - exact).powi(2)
        };
        let [with, without]: [f64; 2] =
            [1, 0].map(|adaptive| (0..6).map(|seed| squared_error(adaptive, seed)).sum());
        let gain = (without / with).sqrt();
        assert!(gain > least_gain, "a gain of {gain} in {dim} dimensions");
    }
}

#[test]
fn the_map_follows_the_integrand() {
    let integrator = tuned(6, 1, 1e-4, 1 << 20);
    ok(integrator.run_scalar(|x| bell(&x[1..], 0.7)));
    integrator.assert_covers(1.0);
    // The bell's quartiles lie 0.0202 from its middle, and a softened map's somewhat further.
    let [_, lower, middle, upper, _] = edges::<5>(&integrator, 2);
    assert!((middle - 0.7).abs() < 2e-3, "{middle}");
    assert!([0.7 - lower, upper - 0.7].iter().all(|half| (0.019..0.03).contains(half)));
    assert!((edges::<3>(&integrator, 0)[1] - 0.5).abs() < 0.02);
    let beyond =
        unsafe { latqmc_integrator_map_used(integrator.0, 6, 2, [0.0; 2].as_mut_ptr(), 2) };
    fails(beyond, LATQMC_INVALID_ARGUMENT, "axis = 6");
}

#[test]
fn a_smooth_peak_draws_no_warning() {
    for seed in 0..10 {
        let integrator = tuned(2 + seed as usize % 3, 1, 1e-4, 1 << 26);
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
        ok(integrator.run_scalar(|x| bell(x, 0.4)));
        assert_eq!(integrator.warnings(), 0);
    }
}

#[test]
fn important_variables_come_first() {
    // No variable has much effect alone, since the first one's period nearly fits the cube.
    let (axes, rates) = ([37, 5, 58, 20], [6.0, 2.0, 1.0, 0.4]);
    let wave = |x: &[f64]| axes.iter().zip(rates).map(|(&j, rate)| rate * x[j]).sum::<f64>().cos();
    let integrator = tuned(60, 1, 0.0, 1 << 17);
    integrator.run_scalar(wave);
    let sincs = rates.map(|rate: f64| (rate / 2.0).sin() / (rate / 2.0));
    integrator.assert_covers(4.7f64.cos() * sincs.iter().product::<f64>());
    let mut order = [0; 60];
    ok(unsafe { latqmc_integrator_order_used(integrator.0, order.as_mut_ptr(), 60) });
    assert_eq!(order[..4], axes);
    order.sort_unstable();
    assert!(order.into_iter().eq(0..60));
}

#[test]
fn principal_components_keep_their_order() {
    let times: [f64; 64] = std::array::from_fn(|k| (k + 1) as f64 / 64.0);
    let asian_call = |path: &[f64]| {
        let prices = path.iter().zip(times).map(|(w, t)| 100.0 * (0.03 * t + 0.2 * w).exp());
        (-0.05f64).exp() * (prices.sum::<f64>() / 64.0 - 100.0).max(0.0)
    };
    for seed in 0..6 {
        let (integrator, mut order) = (tuned(64, 1, 1e-3 / 5.837, 1 << 22), [0; 64]);
        let by = LATQMC_PRINCIPAL_COMPONENTS;
        ok(unsafe { latqmc_integrator_set_brownian_by(integrator.0, times.as_ptr(), 64, by) });
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
        ok(integrator.run_scalar(asian_call));
        ok(unsafe { latqmc_integrator_order_used(integrator.0, order.as_mut_ptr(), 64) });
        assert!((integrator.result()[0].0 - 5.837).abs() < 2e-3);
        assert!(order.is_sorted() && integrator.evaluations() < 300_000, "seed {seed}");
    }
}

#[test]
fn a_periodic_integrand_gets_no_transform() {
    let integrator = tuned(3, 1, 1e-10, 1 << 18);
    let factor = |x: &f64| 1.0 / (1.25 + (2.0 * PI * x + 1.0).sin());
    ok(integrator.run_scalar(|x| x.iter().map(factor).product()));
    integrator.assert_covers(64.0 / 27.0);
    assert_eq!(unsafe { latqmc_integrator_transform_used(integrator.0) }, LATQMC_TRANSFORM_NONE);
}

#[test]
fn infinite_axes_and_normal_variables_learn_their_scales() {
    for scale in [1e-7, 1e-3, 1e5] {
        let integrator = tuned(2, 1, 1e-5, 1 << 20);
        ok(integrator.set_box(&[0.0, -INF], &[INF, INF]));
        ok(integrator.run_scalar(|x| (-x[0] / scale - (x[1] - 30.0).powi(2)).exp()));
        integrator.assert_covers(scale * PI.sqrt());
    }
    let integrator = tuned(8, 1, 1e-3, 1 << 19);
    ok(unsafe { latqmc_integrator_set_gaussian(integrator.0) });
    ok(integrator.run_scalar(|z| z.iter().sum::<f64>().exp()));
    integrator.assert_covers(4f64.exp());
}

#[test]
fn the_output_furthest_from_its_tolerance_is_served() {
    let integrator = tuned(4, 12, 1e-3, 1 << 21);
    ok(integrator.run(&|x, out| {
        out.fill(1.0 + x[0]);
        out[10] = bell(x, 0.4);
    }));
    let results = integrator.result();
    assert!((results[10].0 - 1.0).abs() < 1e-3 && (results[0].0 - 1.5).abs() < 1.5e-3);
    assert!((edges::<5>(&integrator, 1)[1] - 0.4).abs() < 0.15);
}

#[test]
fn an_easy_integral_is_left_to_the_plain_rule() {
    let integrator = tuned(3, 1, 1e-3, 1 << 26);
    ok(integrator.run_scalar(paper_function));
    let with = integrator.evaluations();
    assert_eq!(unsafe { latqmc_integrator_transform_used(integrator.0) }, LATQMC_TRANSFORM_TENT);
    assert_eq!((tuning_evaluations(&integrator), edges(&integrator, 0)), (0, [0.0, 0.5, 1.0]));
    ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, 0) });
    ok(integrator.run_scalar(paper_function));
    assert_eq!(integrator.evaluations(), with);
}

#[test]
fn tuning_that_finds_little_is_not_repeated() {
    let integrator = tuned(3, 1, 1e-7, 1 << 26);
    let cosines = |x: &[f64]| x.iter().map(|x| (PI * x).cos()).sum::<f64>();
    ok(integrator.run_scalar(|x| 1.0 / (3.75 - cosines(x))));
    assert!(tuning_evaluations(&integrator) < 60_000 && integrator.evaluations() < 200_000);
}

#[test]
fn the_callers_choices_are_kept() {
    let integrator = tuned(3, 1, 0.0, 1 << 17);
    ok(unsafe { latqmc_integrator_set_transform(integrator.0, LATQMC_TRANSFORM_TENT) });
    ok(unsafe { latqmc_integrator_set_shifts(integrator.0, 5) });
    integrator.run_scalar(paper_function);
    assert!(tuning_evaluations(&integrator) > 0);
    assert_eq!(unsafe { latqmc_integrator_transform_used(integrator.0) }, LATQMC_TRANSFORM_TENT);
    assert_eq!(unsafe { latqmc_integrator_shifts_used(integrator.0) }, 5);
    ok(unsafe { latqmc_integrator_set_lattice(integrator.0, Lattice::subgroup(3, 1021).0) });
    integrator.run_scalar(paper_function);
    assert_eq!((integrator.evaluations(), tuning_evaluations(&integrator)), (5 * 1021, 0));
}

#[test]
fn a_scan_can_keep_its_tuning() {
    let integrator = tuned(6, 1, 1e-3, 1 << 20);
    ok(unsafe { latqmc_integrator_set_keep_tuning(integrator.0, 1) });
    ok(integrator.run_scalar(|x| bell(x, 0.4)));
    let (first, map) = (integrator.evaluations(), edges::<9>(&integrator, 3));
    for centre in [0.401, 0.402] {
        ok(integrator.run_scalar(|x| bell(x, centre)));
        integrator.assert_covers(1.0);
        assert_eq!((tuning_evaluations(&integrator), edges(&integrator, 3)), (0, map));
        assert!(integrator.evaluations() < first);
    }
    ok(unsafe { latqmc_integrator_set_keep_tuning(integrator.0, 0) });
    ok(integrator.run_scalar(|x| bell(x, 0.7)));
    integrator.assert_covers(1.0);
}

#[derive(Default)]
struct Histogram {
    sums: [f64; 2],
    counted: f64,
}

impl Histogram {
    fn take(&mut self, block: &[f64], values: &mut [f64]) {
        let (points, weights) = block.split_at(4 * values.len());
        for ((x, weight), value) in points.chunks(4).zip(weights).zip(values) {
            *value = bell(x, 0.4);
            self.sums[usize::from(x[0] > 0.43)] += weight * *value;
            self.counted += f64::from(*weight != 0.0);
        }
    }
}

#[test]
fn weights_give_histograms_in_both_forms() {
    unsafe extern "C" fn f(
        points: *const f64,
        count: usize,
        _: usize,
        values: *mut f64,
        _: usize,
        user: *mut std::ffi::c_void,
    ) -> i32 {
        unsafe {
            let values = std::slice::from_raw_parts_mut(values, count);
            (*user.cast::<Histogram>()).take(std::slice::from_raw_parts(points, 5 * count), values);
        }
        0
    }
    for adaptive in [0, 1] {
        let (integrator, mut called, mut pulled) =
            (tuned(4, 1, 2e-2, 1 << 22), Histogram::default(), Histogram::default());
        ok(integrator.set_box(&[0.0, 0.1, 0.7, 0.1], &[0.7, 0.7, 0.1, 0.7]));
        let (mut block, mut values, mut count) = ([0.0; 504], [0.0; 100], 1);
        unsafe {
            ok(latqmc_integrator_set_adaptive(integrator.0, adaptive));
            assert_eq!(latqmc_integrator_has_point_weights(integrator.0), 0);
            ok(latqmc_integrator_set_point_weights(integrator.0, 1));
            let loaded = Integrator::from_bytes(&integrator.saved());
            assert_eq!(latqmc_integrator_has_point_weights(loaded.0), 1);
            ok(latqmc_integrator_run(integrator.0, Some(f), (&raw mut called).cast()));
            ok(latqmc_integrator_start(integrator.0));
            let short = latqmc_integrator_ask(integrator.0, block.as_mut_ptr(), 4, &mut count);
            fails(short, LATQMC_BUFFER_TOO_SMALL, "points");
            loop {
                ok(latqmc_integrator_ask(integrator.0, block.as_mut_ptr(), 504, &mut count));
                if count == 0 {
                    break;
                }
                pulled.take(&block[..5 * count], &mut values[..count]);
                ok(latqmc_integrator_tell(integrator.0, values.as_ptr(), count));
            }
        }
        assert_eq!((called.sums, called.counted), (pulled.sums, pulled.counted));
        assert_close(
            (called.sums[0] + called.sums[1]) / called.counted,
            integrator.result()[0].0,
            1e-12,
        );
        // One deviation above the middle, with one axis reversed.
        assert_close(called.sums[1] / called.counted, -0.158655, 0.05);
    }
}

#[test]
fn a_bad_value_or_a_cancel_during_tuning_gets_its_status() {
    for bad_call in [5000, 9000, 12_000] {
        let (integrator, calls) = (tuned(8, 1, 1e-9, 1 << 20), AtomicU64::new(0));
        let status = integrator.run_scalar(|x| match calls.fetch_add(1, Ordering::Relaxed) {
            call if call == bad_call => f64::NAN,
            _ => paper_function(x),
        });
        fails(status, LATQMC_NOT_FINITE, "a point for tuning");
        integrator.assert_covers(paper_integral(8));
    }
    unsafe extern "C" fn stop(fraction: f64, _: *mut std::ffi::c_void) -> i32 {
        i32::from(fraction > 0.006)
    }
    let integrator = tuned(8, 1, 1e-9, 1 << 20);
    ok(unsafe { latqmc_integrator_set_progress(integrator.0, Some(stop), null_mut()) });
    assert_eq!(integrator.run_scalar(paper_function), LATQMC_CANCELLED);
    assert!(integrator.evaluations() < 10_000);
}

#[test]
fn an_integrand_that_fails_next_to_a_face_is_kept_away_from_it() {
    for (k, least) in [1e-9, 1e-14, 1e-22, 1e-30, 1e-40].into_iter().enumerate() {
        let integrator = tuned(2, 1, 0.0, 1 << 18);
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, k as u64) });
        let f = |x: &[f64]| if x[0] < least { f64::NAN } else { x[0].sqrt() / (0.01 + x[1]) };
        assert_eq!(integrator.run_scalar(f), LATQMC_NOT_CONVERGED);
        integrator.assert_covers(101f64.ln() / 1.5);
    }
}

#[test]
fn tuned_errors_cover_the_truth() {
    let covered = (0..60).filter(|&seed| {
        let (dim, centre) = (2 + seed as usize % 5, 0.3 + 0.4 * random_shift(seed, 0, 1)[0]);
        let integrator = tuned(dim, 1, 1e-4, 1 << 17);
        ok(unsafe { latqmc_integrator_set_seed(integrator.0, seed) });
        integrator
            .run_scalar(|x| bell(x, centre) * (1.0 + (x[0] - centre) * (x[1] - centre) * 300.0));
        let (value, error) = integrator.result()[0];
        (value - 1.0).abs() <= error + 1e-12
    });
    assert!(covered.count() >= 57);
}

#[test]
fn tuning_hides_no_divergence_and_no_jump() {
    for (seed, end) in [0.0, 1.0, 0.0, 1.0].into_iter().enumerate() {
        let integrator = tuned(1 + 2 * seed, 1, 0.1, 1 << 18);
        assert_eq!(integrator.run_scalar(|x| 1.0 / (x[0] - end).abs()), LATQMC_NOT_CONVERGED);
        let (step, integrator) = (random_shift(seed as u64, 0, 1)[0], tuned(2, 1, 1e-4, 1 << 22));
        ok(integrator.run_scalar(|x| f64::from(x[0] < step) + 0.1 * x[1]));
        integrator.assert_covers(step + 0.05);
    }
}

#[test]
fn extreme_integrands_end_with_a_status() {
    let shapes: [Scalar; 6] = [
        &|x| 1e300 * (-30.0 * x[0]).exp(),
        &|x| 1e-310 * (1.0 + x[0] * x[0]),
        &|x| (-1e12 * x[0].abs()).exp(),
        &|x| 1.0 / (1e-30 + (x[0] - 0.5).powi(2)),
        &|x| f64::from(x[0].abs() < 2e-4),
        &|x| (x[0].to_bits() as f64 * 1e-9).sin().powi(501),
    ];
    for (k, f) in shapes.into_iter().enumerate() {
        for dim in [1, 5] {
            let integrator = tuned(dim, 1, 1e-12, 300_000);
            if (k + dim) % 4 == 3 {
                ok(integrator.set_box(&vec![0.0; dim], &[INF, 1.0, 1.0, 1.0, 1.0][..dim]));
            }
            let status = integrator.run_scalar(f);
            assert!([LATQMC_OK, LATQMC_NOT_CONVERGED].contains(&status), "{k}: {}", last_error());
            assert!(integrator.evaluations() <= 300_000 && edges::<50>(&integrator, 0).is_sorted());
        }
    }
}

#[test]
fn one_call_takes_any_limits() {
    let cases: [([&[f64]; 2], f64); 5] = [
        ([&[], &[]], (1.0 - (-1f64).exp()).powi(2)),
        ([&[], &[INF, INF]], 1.0),
        ([&[-1.0, 2.0], &[]], (1f64.exp() - (-1f64).exp()) * ((-2f64).exp() - (-1f64).exp())),
        ([&[1.0, 0.0], &[INF, 3.0]], (-1f64).exp() * (1.0 - (-3f64).exp())),
        ([&[1.0, 0.0], &[1.0, 3.0]], 0.0),
    ];
    for (limits, exact) in cases {
        let (status, value, error) =
            integrate(limits, 2, 1e-11, &|x, out| out[0] = (-x[0] - x[1]).exp());
        ok(status);
        assert!((value - exact).abs() <= 1.5 * error + 1e-16 && error <= 1e-11 * value.abs());
    }
    fails(integrate([&[], &[]], 2, -1.0, &|_, _| ()).0, LATQMC_INVALID_ARGUMENT, "relative");
    let (status, value, error) = integrate([&[], &[]], 2, 1e-3, &|_, out| out[0] = f64::NAN);
    assert!(status == LATQMC_NOT_FINITE && value.is_nan() && error == INF);
}

#[test]
fn one_call_judges_a_zero_by_the_integrands_size_and_a_small_value_by_itself() {
    let wave = |x: &[f64]| (x[0] - 0.5) * (x[1] * x[2] + x[3]).exp();
    let (status, value, error) = integrate([&[], &[]], 4, 1e-5, &|x, out| out[0] = wave(x));
    assert!(status == LATQMC_OK && value.abs() <= error && error < 1e-5);
    for (scale, offset) in [(1e-30, 1.0), (1.0, 1e-3)] {
        let (status, value, _) =
            integrate([&[], &[]], 4, 1e-3, &|x, out| out[0] = scale * (wave(x) + offset));
        ok(status);
        assert_close(value, scale * offset, 1e-3);
    }
}

#[test]
fn one_call_needs_no_more_than_the_plain_rule_on_the_papers_integral() {
    for dim in [10, 100] {
        let (calls, plain) = (Mutex::new(0), Integrator::with_tolerance(dim, 1, 0.0, 1e-8));
        let (status, value, _) = integrate([&[], &[]], dim, 1e-8, &|x, out| {
            *calls.lock().unwrap() += 1;
            out[0] = paper_function(x);
        });
        ok(status);
        assert_close(value, paper_integral(dim), 1e-8);
        ok(plain.run_scalar(paper_function));
        assert!(calls.into_inner().unwrap() <= plain.evaluations());
    }
}
