//! Forecasts against the errors that rules are known to have.

use super::*;
use crate::random::Random;

/// Of `f` on a grid, which is the lattice of one dimension.
fn forecast(size: usize, f: impl Fn(f64) -> f64) -> Forecast {
    let values: Vec<f64> = (0..size).map(|k| f(k as f64 / size as f64)).collect();
    Forecast::new(&values).unwrap()
}

#[test]
fn the_rate_is_that_of_the_fourier_coefficients() {
    let bernoulli: [fn(f64) -> f64; 3] = [|x| x, |x| x * (1.0 - x), |x| x * (1.0 - x) * (x - 0.5)];
    for (f, rate) in bernoulli.into_iter().zip([1.0, 2.0, 3.0]) {
        let found = forecast(4096, |x| 1.0 + f(x)).rate;
        assert!((found - rate).abs() < 0.1, "{found} is not {rate}");
    }
}

#[test]
fn noise_has_monte_carlos_error() {
    let mut random = Random::new(1, 0);
    let values: Vec<f64> = (0..4096).map(|_| random.uniform()).collect();
    let noise = Forecast::new(&values).unwrap();
    for size in [4096.0, 65536.0f64] {
        let ratio = noise.error_at(size, &noise) * (12.0 * size).sqrt();
        assert!((0.25..1.0).contains(&ratio), "{ratio} of the standard error");
    }
}

#[test]
fn a_trial_that_missed_most_of_the_integral_is_not_believed() {
    let (whole, part) = (forecast(512, |_| 1.0), forecast(512, |_| 0.1));
    let spike = forecast(512, |x| if x < 1e-3 { 1e4 } else { 0.0 });
    assert!(whole.is_sound(&whole) && !part.is_sound(&whole) && !spike.is_sound(&whole));
    assert!(whole.knows_more_than(&part) && whole.knows_more_than(&spike));
    assert!(whole.error_at(1e4, &whole) < 1e-15 && part.error_at(1e4, &whole) > 1e-2);
}
