//! Korobov's and Sidi's transforms, against a quadrature of their densities.

use crate::support::integration::Integrator;
use crate::support::*;
use latqmc::ffi::*;
use std::f64::consts::PI;

/// The integral from 0 to `end`, by the tanh-sinh rule.
fn integral(f: impl Fn(f64) -> f64, end: f64) -> f64 {
    let term = |k: i32| {
        let t = f64::from(k) / 32.0;
        let x = 1.0 / (1.0 + (-PI * t.sinh()).exp());
        f(end * x) * PI * t.cosh() / (2.0 + 2.0 * (PI * t.sinh()).cosh())
    };
    (-128..=128).map(term).sum::<f64>() * end / 32.0
}

#[test]
fn every_order_is_accurate_next_to_both_ends() {
    const N: usize = 4099;
    let lattice = Lattice::from_vector(N as u64, &[1]);
    let shift = random_shift(0, 0, 1);
    for (family, order) in
        (1..=12).flat_map(|r| [(LATQMC_TRANSFORM_KOROBOV, r), (LATQMC_TRANSFORM_SIDI, r)])
    {
        let density = |u: f64| match family {
            LATQMC_TRANSFORM_KOROBOV => (u * (1.0 - u)).powi(order),
            _ => (PI * u).sin().powi(order),
        };
        let total = 2.0 * integral(density, 0.5);
        // Doubles are dense at the lower end of the first box, and at the upper end of the second.
        for lower in [0.0, -1.0] {
            let integrator = Integrator::with_tolerance(1, 1, 0.0, 1.0);
            let (mut points, mut count) = (vec![0.0; N], 0);
            ok(integrator.set_box(&[lower], &[lower + 1.0]));
            unsafe {
                ok(latqmc_integrator_set_lattice(integrator.0, lattice.0));
                ok(latqmc_integrator_set_transform(integrator.0, family + order));
                ok(latqmc_integrator_start(integrator.0));
                ok(latqmc_integrator_ask(integrator.0, points.as_mut_ptr(), N, &mut count));
            }
            for (i, x) in points.iter().enumerate() {
                let u = reference::shifted_point(N as u64, &[1], &shift, i as u64)[0];
                let near = if lower == 0.0 { u } else { 1.0 - u };
                if near < 0.002 || near < 0.5 && i % 97 == 0 {
                    let expected = integral(density, near) / total;
                    assert!(
                        (x.abs() / expected - 1.0).abs() < 1e-13,
                        "{family} + {order} at {u}: {x}"
                    );
                }
            }
            ok(integrator.run_scalar(|x| x[0].exp()));
            let exact = (lower + 1.0).exp() - lower.exp();
            assert_close(integrator.result()[0].0, exact, if order < 3 { 1e-7 } else { 1e-13 });
        }
    }
}

#[test]
fn orders_outside_the_range_are_refused() {
    let integrator = Integrator::with_tolerance(2, 1, 0.0, 1e-3);
    for transform in [LATQMC_TRANSFORM_KOROBOV, LATQMC_TRANSFORM_SIDI + 13, 4, -1] {
        let status = unsafe { latqmc_integrator_set_transform(integrator.0, transform) };
        fails(status, LATQMC_INVALID_ARGUMENT, "from 1 to 12");
    }
}
