//! Fits to values whose marginal is known.

use super::*;
use crate::random::Random;

/// The marginal times noise whose mean is 1, at 16 points in each bin.
fn fit(basis: &Basis, marginal: impl Fn(f64) -> f64, seed: u64) -> Option<Fit> {
    let mut random = Random::new(seed, 0);
    let bins: Vec<u8> = (0..16 * BINS).map(|k| k as u8).collect();
    let value = |&bin| marginal((f64::from(bin) + 0.5) / BINS as f64) * (0.5 + random.uniform());
    basis.fit(&bins, &bins.iter().map(value).collect::<Vec<_>>())
}

#[test]
fn the_polynomials_are_orthonormal_over_the_bins() {
    let rows = Basis::new().unwrap().at_bins;
    for (k, l) in (0..DEGREE).flat_map(|k| (0..=k).map(move |l| (k, l))) {
        let product = rows.iter().map(|row| row[k] * row[l]).sum::<f64>() / BINS as f64;
        assert!((product - f64::from(k == l)).abs() < 1e-12, "degrees {k} and {l}: {product}");
    }
}

#[test]
fn a_marginal_is_found_and_kept_positive() {
    let basis = Basis::new().unwrap();
    let fit = fit(&basis, |u| 3.0 * u * u, 0).unwrap();
    for u in [0.3, 0.6, 0.9] {
        assert!((basis.positive(&fit, u) - 3.0 * u * u).abs() < 0.05);
    }
    // The variance of 3 u^2.
    assert!((fit.gain - 0.8).abs() < 0.03);
    assert!(basis.positive(&fit, 0.0) > FLOORS[0]);
}

#[test]
fn noise_is_seldom_fitted() {
    let basis = Basis::new().unwrap();
    assert!((0..100).filter_map(|seed| fit(&basis, |_| 1.0, seed)).count() < 35);
}
