//! Correlated Gaussians and Brownian paths, in the sampler and the integrator.

use crate::support::integration::Integrator;
use crate::support::probability::{equicorrelated, matrix};
use crate::support::*;
use latqmc::ffi::*;
use std::ptr::null;

type Sampler = Owned<latqmc_sampler>;
const POINTS: usize = 256;

fn normal_sampler(dim: usize) -> Sampler {
    let lattice = Lattice::make(|out| unsafe { latqmc_lattice_builtin(dim, POINTS as u64, out) });
    let sampler = Owned::new(latqmc_sampler_free, |out| unsafe {
        latqmc_sampler_new(lattice.0, LATQMC_NORMAL, out)
    });
    ok(unsafe { latqmc_sampler_set_random_shift(sampler.0, 3, 0) });
    sampler
}

fn draws(sampler: &Sampler, first: usize, count: usize) -> Vec<f64> {
    let mut out = vec![0.0; count * unsafe { latqmc_sampler_dim(sampler.0) }];
    ok(unsafe { latqmc_sampler_fill(sampler.0, first as u64, count, out.as_mut_ptr(), out.len()) });
    out
}

/// The columns of the matrix that takes a plain sampler's draws to these, by Gram and Schmidt.
fn factor_of(sampler: &Sampler, dim: usize) -> Vec<Vec<f64>> {
    let (z, x) = (draws(&normal_sampler(dim), 0, POINTS), draws(sampler, 0, POINTS));
    let column = |all: &[f64], j: usize| all[j..].iter().copied().step_by(dim).collect::<Vec<_>>();
    let dual = |k: usize| {
        let mut basis: Vec<Vec<f64>> = Vec::new();
        for j in (0..dim).filter(|&j| j != k).chain([k]) {
            let mut next = column(&z, j);
            for other in &basis {
                let along = dot(&next, other) / dot(other, other);
                next.iter_mut().zip(other).for_each(|(x, y)| *x -= along * y);
            }
            basis.push(next);
        }
        let last = basis.pop().unwrap();
        (0..dim).map(|j| dot(&column(&x, j), &last) / dot(&last, &last)).collect()
    };
    (0..dim).map(dual).collect()
}

#[track_caller]
fn assert_root(columns: &[Vec<f64>], covariance: &[f64], accuracy: f64) {
    let dim = columns.len();
    for (i, j) in (0..dim * dim).map(|k| (k / dim, k % dim)) {
        let product: f64 = columns.iter().map(|column| column[i] * column[j]).sum();
        let scale = (covariance[i * dim + i] * covariance[j * dim + j]).sqrt();
        assert!(
            (product - covariance[i * dim + j]).abs() <= accuracy * scale,
            "entry {i}, {j} is {product}"
        );
    }
}

fn set_covariance(sampler: &Sampler, covariance: &[f64], construction: i32) -> latqmc_status {
    let dim = covariance.len().isqrt();
    unsafe {
        latqmc_sampler_set_covariance_by(sampler.0, null(), covariance.as_ptr(), dim, construction)
    }
}

fn of_rank(dim: usize, rank: usize) -> Vec<f64> {
    let rows = normal_quantiles(&random_shift(dim as u64, 0, dim * rank));
    matrix(dim, |i, j| dot(&rows[i * rank..][..rank], &rows[j * rank..]))
}

#[test]
fn each_construction_has_the_covariance_and_costs_only_its_rank() {
    let six_digits = |x: &f64| format!("{x:.5e}").parse().unwrap();
    let cases = [
        (of_rank(1, 1), 1, 1e-12),
        (of_rank(30, 30), 30, 1e-12),
        (of_rank(26, 4), 4, 1e-12),
        (of_rank(20, 3).iter().map(six_digits).collect(), 3, 5e-5),
        (of_rank(20, 3).iter().map(|&x| f64::from(x as f32)).collect(), 3, 1e-6),
        (vec![1e-14, 0.005, 0.005, 1e10], 2, 1e-12),
        (vec![0.0, 0.0, 0.0, 2.0], 1, 1e-12),
        (vec![0.0; 9], 0, 0.0),
    ];
    for (covariance, rank, accuracy) in cases {
        let dim = covariance.len().isqrt();
        for construction in [LATQMC_PRINCIPAL_COMPONENTS, LATQMC_CHOLESKY] {
            let sampler = normal_sampler(dim);
            ok(set_covariance(&sampler, &covariance, construction));
            let columns = factor_of(&sampler, dim);
            assert_root(&columns, &covariance, accuracy);
            let lengths: Vec<f64> = columns.iter().map(|column| dot(column, column)).collect();
            assert!(lengths[rank..].iter().all(|&length| length < 1e-20), "{lengths:?}");
            if construction == LATQMC_CHOLESKY {
                assert!(
                    columns.iter().enumerate().all(|(k, column)| dot(&column[..k], column) < 1e-20)
                );
            } else {
                assert!(lengths[..rank].is_sorted_by(|a, b| a >= b));
                assert!(
                    columns
                        .windows(2)
                        .all(|pair| dot(&pair[0], &pair[1]).abs() <= 1e-11 * lengths[0])
                );
            }
        }
    }
}

#[test]
fn a_kernel_matrix_on_close_points_is_accepted() {
    let (sampler, kernel) =
        (normal_sampler(100), matrix(100, |i, j| (-((i as f64 - j as f64) / 40.0).powi(2)).exp()));
    ok(set_covariance(&sampler, &kernel, LATQMC_PRINCIPAL_COMPONENTS));
    assert_root(&factor_of(&sampler, 100), &kernel, 1e-10);
}

#[test]
fn paths_have_the_covariance_of_brownian_motion_however_the_sampler_was_set_before() {
    let sampler = normal_sampler(6);
    for times in [[0.0, 0.1, 0.5, 0.500001, 2.0, 7.0], [1e-9, 0.1, 0.5, 0.6, 2.0, 7.0]] {
        for construction in
            [LATQMC_BRIDGE, LATQMC_PRINCIPAL_COMPONENTS, LATQMC_CHOLESKY, LATQMC_BRIDGE]
        {
            let (fresh, integrator) =
                (normal_sampler(6), Integrator::with_tolerance(6, 1, 0.0, 1e-3));
            for sampler in [&sampler, &fresh] {
                ok(unsafe {
                    latqmc_sampler_set_brownian_by(sampler.0, times.as_ptr(), 6, construction)
                });
            }
            assert_eq!(draws(&sampler, 0, 9), draws(&fresh, 0, 9));
            assert_root(&factor_of(&sampler, 6), &matrix(6, |i, j| times[i.min(j)]), 1e-12);
            ok(unsafe {
                latqmc_integrator_set_brownian_by(integrator.0, times.as_ptr(), 6, construction)
            });
            let integrator = Integrator::from_bytes(&integrator.saved());
            ok(integrator.run_scalar(|path| path[2] * path[5] + path[0].abs()));
            integrator.assert_covers(0.5 + (times[0] * std::f64::consts::FRAC_2_PI).sqrt());
        }
    }
}

#[test]
fn a_factor_gives_the_plain_product_in_every_layout() {
    for (dim, rank) in [(1, 1), (5, 2), (29, 29), (150, 7)] {
        let (sampler, mean, factor) =
            (normal_sampler(dim), random_shift(1, 0, dim), random_shift(2, 0, dim * rank));
        let z = draws(&sampler, 0, 43);
        ok(unsafe {
            latqmc_sampler_set_factor(sampler.0, mean.as_ptr(), factor.as_ptr(), dim, rank)
        });
        let x = draws(&sampler, 0, 43);
        for (k, x) in x.iter().enumerate() {
            assert!(
                (x - mean[k % dim] - dot(&factor[k % dim * rank..][..rank], &z[k / dim * dim..]))
                    .abs()
                    < 1e-13
            );
        }
        assert_eq!([draws(&sampler, 0, 1), draws(&sampler, 1, 42)].concat(), x);
        for (layout, leading) in [(LATQMC_POINT_MAJOR, dim + 1), (LATQMC_COORDINATE_MAJOR, 50)] {
            let mut singles = vec![0.0; 50 * (dim + 1)];
            ok(unsafe { latqmc_sampler_set_layout(sampler.0, layout, leading) });
            ok(unsafe {
                latqmc_sampler_fill_f32(sampler.0, 0, 43, singles.as_mut_ptr(), singles.len())
            });
            let place =
                |i, j| if layout == LATQMC_POINT_MAJOR { i * leading + j } else { j * leading + i };
            assert!(
                x.iter().enumerate().all(|(k, &x)| singles[place(k / dim, k % dim)] == x as f32)
            );
        }
    }
}

#[test]
fn the_integrator_takes_expectations_in_every_form() {
    let (covariance, mean) = (of_rank(7, 3), random_shift(0, 0, 7));
    let exact = (0.2 * mean.iter().sum::<f64>() + 0.02 * covariance.iter().sum::<f64>()).exp();
    let f = |x: &[f64], out: &mut [f64]| out[0] = (0.2 * x.iter().sum::<f64>()).exp();
    let integrator = Integrator::with_tolerance(7, 1, 0.0, 1e-7);
    ok(unsafe {
        latqmc_integrator_set_covariance(integrator.0, mean.as_ptr(), covariance.as_ptr(), 7)
    });
    ok(unsafe { latqmc_integrator_set_adaptive(integrator.0, 1) });
    ok(integrator.run(&f));
    integrator.assert_covers(exact);
    let loaded = Integrator::from_bytes(&integrator.saved());
    ok(loaded.pull(7, &f));
    assert_eq!(loaded.result(), integrator.result());

    ok(unsafe { latqmc_integrator_set_lattice(integrator.0, Lattice::subgroup(7, 10_039).0) });
    integrator.run(&f);
    integrator.assert_covers(exact);
}

#[test]
fn what_is_no_covariance_is_refused_by_its_entry_or_eigenvalue() {
    for (covariance, words) in [
        (vec![1.0, 0.5, 0.501, 1.0], "covariance[0][1] = 5e-1 but covariance[1][0]"),
        (vec![1.0, 0.0, f64::NAN, 1.0], "covariance[1][0] = NaN"),
        (vec![1.0, 0.0, 0.0, -1e-30], "covariance[1][1]"),
        (vec![1.0, 1.001, 1.001, 1.0], "covariance[0][1] = 1.001e0 exceeds"),
        (vec![0.0, 0.1, 0.1, 1.0], "covariance[0][1]"),
        (equicorrelated(3, -0.501), "eigenvalue -2.000e-3"),
    ] {
        let sampler = normal_sampler(covariance.len().isqrt());
        fails(
            set_covariance(&sampler, &covariance, LATQMC_CHOLESKY),
            LATQMC_INVALID_ARGUMENT,
            words,
        );
    }
    fails(
        set_covariance(&normal_sampler(1), &[1.0], LATQMC_BRIDGE),
        LATQMC_INVALID_ARGUMENT,
        "paths only",
    );
    let too_many =
        unsafe { latqmc_sampler_set_covariance(normal_sampler(2049).0, null(), null(), 2049) };
    fails(too_many, LATQMC_TOO_LARGE, "2048");
}
