use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::ptr::null;

fn cbc(n: u64, weights: &[f64]) -> Lattice {
    Lattice::make(|out| unsafe {
        latqmc_lattice_cbc(weights.len(), n, weights.as_ptr(), null(), out)
    })
}

fn squared_error(n: u64, z: &[u64], weights: &[f64]) -> f64 {
    get(|out| unsafe {
        latqmc_lattice_squared_error(
            Lattice::from_vector(n, z).0,
            weights.as_ptr(),
            weights.len(),
            out,
        )
    })
}

fn decaying(first: f64, dim: usize) -> Vec<f64> {
    (1..=dim).map(|j| first / (j * j) as f64).collect()
}

/// From the tutorial of LatNet Builder, and from Frances Kuo's vector lattice-29102-1024.
#[test]
fn published_values() {
    let errors: [(&[u64], f64); 4] = [
        (&[1], 3.51396e-05),
        (&[1, 75], 0.00123717),
        (&[1, 75, 23], 0.0239383),
        (&[1, 37, 89], 0.0235313),
    ];
    for (z, published) in errors {
        assert_close(squared_error(256, z, &[0.7; 3]), published, 5e-6);
    }
    assert_eq!(cbc(256, &[0.7; 3]).vector(), [1, 75, 23]);
    let weights = decaying(0.5 / std::f64::consts::PI.powi(2), 8);
    assert_eq!(cbc(1024, &weights).vector(), [1, 275, 179, 319, 299, 451, 417, 167]);
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn fast_cbc_equals_plain_cbc(n in 2..200u64, prime: bool, weights in prop::collection::vec(0.02..2.0f64, 1..7)) {
        let n = if prime { get(|prime| unsafe { latqmc_next_prime(n, prime) }) } else { 2 << (n % 8) };
        prop_assert_eq!(cbc(n, &weights).vector(), reference::cbc(n, &weights));
    }

    #[test]
    fn squared_error_equals_its_definition(n in 2..2000u64, weights in prop::collection::vec(0.02..2.0f64, 1..12), seed: u64) {
        let z = random_vector(seed, weights.len(), n);
        assert_close(squared_error(n, &z, &weights), reference::squared_error(n, &z, &weights), 1e-8);
    }
}

/// The first four are padded to 5, 3, 7 and 1 times a power of two. The last two are halved.
#[test]
fn every_route_of_the_correlation_finds_the_best_component_slow() {
    for n in [523, 719, 887, 1019, 12_289, 8192] {
        let weights = decaying(1.0, 3);
        let z = cbc(n, &weights).vector();
        // Errors are compared, since at these sizes the reference's rounding splits exact ties.
        for j in 1..z.len() {
            let error = |c| reference::squared_error(n, &[&z[..j], &[c]].concat(), &weights);
            let units = (1..=n / 2).filter(|&c| num_integer::gcd(c, n) == 1);
            let least = units.map(error).fold(f64::INFINITY, f64::min);
            assert!(error(z[j]) <= least * (1.0 + 1e-7), "n = {n}, component {j}");
        }
    }
}

/// These sizes share their transforms between threads, which small ones never do.
#[test]
fn large_cbc_beats_other_last_components_on_any_thread_count() {
    for n in [100_003, 262_147, 1 << 21] {
        let weights = decaying(1.0, 4);
        let z = with_threads(1, || cbc(n, &weights).vector());
        assert_eq!(with_threads(3, || cbc(n, &weights).vector()), z);
        let least = squared_error(n, &z, &weights);
        for other in random_vector(1, if n < 1 << 20 { 400 } else { 40 }, n) {
            assert!(squared_error(n, &[z[0], z[1], z[2], other | 1], &weights) >= least);
        }
    }
}

#[test]
fn null_weights_decay_as_the_inverse_square() {
    let lattice = Lattice::make(|out| unsafe { latqmc_lattice_cbc(9, 1021, null(), null(), out) });
    assert_eq!(lattice.vector(), cbc(1021, &decaying(1.0, 9)).vector());
    assert_eq!(
        get(|out| unsafe { latqmc_lattice_squared_error(lattice.0, null(), 0, out) }),
        squared_error(1021, &lattice.vector(), &decaying(1.0, 9))
    );
}

#[test]
fn an_embedded_vector_is_near_the_best_at_every_size() {
    let weights = decaying(0.3, 20);
    let embedded = Lattice::make(|out| unsafe {
        latqmc_lattice_cbc_embedded(20, 64, 1 << 14, weights.as_ptr(), null(), out)
    })
    .vector();
    let worst_loss = |z: &[u64]| {
        let loss = |n| {
            squared_error(n, z, &weights) / squared_error(n, &cbc(n, &weights).vector(), &weights)
        };
        (6..=14).map(|bits| loss(1 << bits)).fold(0.0, f64::max)
    };
    assert!(worst_loss(&embedded) < 1.7, "{}", worst_loss(&embedded));
    assert!(worst_loss(&cbc(1 << 14, &weights).vector()) > 2.0);
}

#[test]
fn extreme_weights_give_a_lattice_or_a_status() {
    for (weight, n) in [(0.0, 101), (1e-300, 128), (1.0, 1021), (1e100, 1024)] {
        let weights = vec![weight; 2000];
        assert!(cbc(n, &weights).vector().iter().all(|&z| num_integer::gcd(z, n) == 1));
        Lattice::make(|out| unsafe {
            latqmc_lattice_cbc_embedded(2000, 1, 256, weights.as_ptr(), null(), out)
        });
    }
    let lattice = Lattice::from_vector(101, &[1; 2000]);
    fails(
        unsafe { latqmc_lattice_squared_error(lattice.0, [1.0; 2000].as_ptr(), 2000, &mut 0.0) },
        LATQMC_NOT_FINITE,
        "overflows",
    );
    fails(
        unsafe { latqmc_lattice_squared_error(lattice.0, [1.0].as_ptr(), 1, &mut 0.0) },
        LATQMC_INVALID_ARGUMENT,
        "2000",
    );
    refuses(LATQMC_INVALID_ARGUMENT, "weights[1]", |out| unsafe {
        latqmc_lattice_cbc(2, 101, [1.0, f64::NAN].as_ptr(), null(), out)
    });
    refuses(LATQMC_INVALID_ARGUMENT, "power of two", |out| unsafe {
        latqmc_lattice_cbc(2, 100, null(), null(), out)
    });
}

#[test]
fn an_error_near_rounding_level_is_not_negative() {
    for (n, weight) in [(1 << 27, 1.0), (100_000_007, 1.0), (1_000_003, 1e-20)] {
        let exact = weight * std::f64::consts::PI.powi(2) / 3.0 / (n as f64).powi(2);
        let error = squared_error(n, &[1], &[weight]);
        assert!(error >= 0.0 && (error - exact).abs() < 1e-15 * weight, "{error} for {exact}");
    }
}
