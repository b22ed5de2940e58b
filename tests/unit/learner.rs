//! Rounds on integrands whose best map is known.

use super::*;
use crate::integrate::settings::{Preset, Settings};
use crate::measure::Plan;

/// Runs rounds in three dimensions until the learner wants no more.
fn learned(f: impl Fn([f64; 3]) -> f64) -> Learner {
    let settings = Settings::new(3, 1, Preset::Plain).unwrap();
    let (job, mut learner, mut trial) = (settings.job(), Learner::default(), Trial::default());
    learner.restart(ROUND);
    while learner.goes_on {
        let plan = Plan { map: learner.map.try_clone().unwrap(), ..Plan::default() };
        trial = trial.next(plan, learner.round_size, false);
        let pass = trial.pass(&job, &[0]).unwrap();
        let value = |index| {
            let mut offsets = [0.0; 3];
            offsets.copy_from_slice(&pass.locate(job.dim, index as u64, 1).unwrap().0);
            f(offsets.map(|offset: f64| offset.rem_euclid(1.0))) / learner.map.at(&offsets)
        };
        let values: Vec<f64> = (0..trial.size as usize).map(value).collect();
        learner.learn(&job, &trial, &values, &Sightings::NONE, 1 << 18).unwrap();
    }
    learner
}

#[test]
fn a_product_becomes_its_own_density() {
    let learner = learned(|x| x[0] * x[0] * (-30.0 * x[2]).exp());
    let median = |axis| learner.map.get(axis).map_or(0.5, |q| q.quantile(0.5).rem_euclid(1.0));
    for (axis, exact) in [0.5f64.cbrt(), 0.5, 2f64.ln() / 30.0].into_iter().enumerate() {
        assert!((median(axis) / exact - 1.0).abs() < 0.03, "{} is not {exact}", median(axis));
    }
    assert!(learner.variance < 0.05 && learner.rounds < MOST_ROUNDS / 2);
}

#[test]
fn a_constant_teaches_nothing() {
    for (constant, rounds) in [(2.0, 1), (0.0, MOST_BLANK_ROUNDS)] {
        let learner = learned(|_| constant);
        assert_eq!((learner.map.is_uniform(), learner.rounds), (true, rounds));
    }
}
