//! Every method and measure, in every form of a run. All forms must give the same bits.

use crate::support::integration::{Function, Integrator};
use crate::support::ranks::on_ranks;
use crate::support::reference::paper_function;
use crate::support::*;
use latqmc::ffi::*;
use std::ptr::null;

const DIM: usize = 4;
const INF: f64 = f64::INFINITY;
const COVARIANCE: [f64; 16] =
    [1.0, 0.5, 0.2, 0.1, 0.5, 1.0, -0.3, 0.0, 0.2, -0.3, 1.0, 0.4, 0.1, 0.0, 0.4, 1.0];

type Setup = fn(&Integrator) -> latqmc_status;

const METHODS: [(&str, Setup); 6] = [
    ("plain", |_| LATQMC_OK),
    ("smooth transform", |i| unsafe {
        latqmc_integrator_set_transform(i.0, LATQMC_TRANSFORM_SMOOTH)
    }),
    ("own lattice", |i| unsafe {
        latqmc_integrator_set_lattice(i.0, Lattice::subgroup(DIM, 1009).0)
    }),
    ("probing", |i| unsafe { latqmc_integrator_set_tolerance(i.0, 0.0, 1e-2) }),
    ("small budget", |i| unsafe {
        latqmc_integrator_set_adaptive(i.0, 1) | latqmc_integrator_set_budget(i.0, 3000)
    }),
    ("tuned", |i| unsafe { latqmc_integrator_set_adaptive(i.0, 1) }),
];

const MEASURES: [(&str, Setup); 6] = [
    ("cube", |_| LATQMC_OK),
    ("wide box", |i| i.set_box(&[0.0; DIM], &[12.0; DIM])),
    ("infinite box", |i| i.set_box(&[0.0, -INF, 1.0, -INF], &[1.0, INF, INF, 0.5])),
    ("gaussian", |i| unsafe { latqmc_integrator_set_gaussian(i.0) }),
    ("covariance", |i| unsafe {
        latqmc_integrator_set_covariance(i.0, null(), COVARIANCE.as_ptr(), DIM)
    }),
    ("paths", |i| unsafe {
        latqmc_integrator_set_brownian_by(i.0, [0.1, 0.2, 0.5, 1.0].as_ptr(), DIM, LATQMC_BRIDGE)
    }),
];

/// The library's own integrands. They have no pull form.
const PROBABILITIES: [(&str, Setup); 5] = [
    ("normal", |i| probability(i, INF, [-1.0, 0.0, 1.0, 2.0])),
    ("student", |i| probability(i, 3.0, [-1.0, 0.0, 1.0, 2.0])),
    ("normal near 1", |i| probability(i, INF, [3.0, 3.1, 3.2, 3.3])),
    ("student near 1", |i| probability(i, 3.0, [20.0, 21.0, 22.0, 23.0])),
    ("bivariate", |i| probability(i, INF, [-1.0, 0.0, INF, INF])),
];

fn probability(integrator: &Integrator, freedom: f64, upper: [f64; DIM]) -> latqmc_status {
    let (upper, scale) = (upper.as_ptr(), COVARIANCE.as_ptr());
    unsafe {
        latqmc_integrator_set_student_probability(
            integrator.0,
            freedom,
            null(),
            upper,
            null(),
            scale,
        )
    }
}

fn two_outputs(x: &[f64], out: &mut [f64]) {
    let bell = (-dot(x, x)).exp();
    out.copy_from_slice(&[bell, if bell > 0.0 { bell * paper_function(x) } else { 0.0 }]);
}

fn integrator(outputs: usize, setups: &[Setup]) -> Integrator {
    let integrator = Integrator::with_tolerance(DIM, outputs, 0.0, 1e-7);
    ok(unsafe { latqmc_integrator_set_budget(integrator.0, 100_000) });
    setups.iter().for_each(|setup| ok(setup(&integrator)));
    integrator
}

fn check_forms(name: &str, make: &(dyn Fn() -> Integrator + Sync), f: Option<Function>) {
    let outcome = |integrator: &Integrator, status| {
        let found = (integrator.result(), integrator.evaluations(), integrator.warnings());
        format!("{status} {found:?}")
    };
    let first = make();
    let status = with_threads(1, || first.go_on(f));
    assert!([LATQMC_OK, LATQMC_NOT_CONVERGED].contains(&status), "{name}: {}", last_error());
    let expected = outcome(&first, status);
    let check = |form: &str, found: String| assert_eq!(found, expected, "{name}, {form}");

    for (rows, f) in [3, 100_000].into_iter().flat_map(|rows| f.map(|f| (rows, f))) {
        check("pulled", outcome(&first, first.pull(rows, f)));
    }
    let threaded = make();
    ok(unsafe { latqmc_integrator_set_workers(threaded.0, 1) });
    check("threads", outcome(&threaded, with_threads(3, || threaded.go_on(f))));
    for ranks in [2, 7] {
        let on_rank = on_ranks(ranks, |rank| {
            let integrator = make();
            outcome(&integrator, rank.go_on(integrator.0, f))
        });
        on_rank.into_iter().for_each(|found| check("ranks", found));
    }

    // With no time, each call does one batch, so a file is made within and after every pass.
    let (mut bytes, mut saves) = (make().saved(), 0);
    let found = loop {
        let loaded = Integrator::from_bytes(&bytes);
        ok(unsafe { latqmc_integrator_set_time_limit(loaded.0, 0.0) });
        match loaded.go_on(f) {
            LATQMC_TIMED_OUT => (bytes, saves) = (loaded.saved(), saves + 1),
            status => break outcome(&Integrator::from_bytes(&loaded.saved()), status),
        }
    };
    assert!(saves >= first.evaluations() / 4096, "{name}: only {saves} saves");
    check("saved at every stop", found);
}

fn check_pairs(wanted: impl Fn(usize, usize) -> bool) {
    for (i, (method, set_method)) in METHODS.into_iter().enumerate() {
        for (_, (measure, set_measure)) in
            MEASURES.into_iter().enumerate().filter(|(j, _)| wanted(i, *j))
        {
            let make = || integrator(2, &[set_method, set_measure]);
            check_forms(&format!("{method} on {measure}"), &make, Some(&two_outputs));
        }
    }
}

#[test]
fn every_method_and_every_measure_has_every_form() {
    check_pairs(|method, measure| method % MEASURES.len() == measure);
}

#[test]
fn so_has_every_other_pair_of_them_slow() {
    check_pairs(|method, measure| method % MEASURES.len() != measure);
}

#[test]
fn so_has_every_probability() {
    for (name, setup) in PROBABILITIES {
        check_forms(name, &|| integrator(1, &[setup]), None);
    }
}

#[test]
fn an_integrand_takes_the_place_of_a_probability() {
    let (plain, reused) =
        (integrator(1, &[MEASURES[1].1]), integrator(1, &[MEASURES[1].1, PROBABILITIES[0].1]));
    ok(reused.go_on(None));
    let f: Function = &|x, out| out[0] = paper_function(x);
    assert_eq!((reused.resume(f), reused.result()), (plain.run(f), plain.result()));
    fails(reused.go_on(None), LATQMC_NULL_POINTER, "f is NULL");
}
