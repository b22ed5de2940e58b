//! Races between rules in one dimension whose errors fall at known rates.

use super::*;
use crate::integrate::settings::{Preset, Settings};

const ROOM: u64 = 1 << 40;

/// Enters the values of `f` on a grid, under a periodiser that only names them. Returns the leader's.
fn enter(race: &mut Race, tolerance: f64, name: u32, f: impl Fn(f64) -> f64) -> Periodiser {
    let mut settings = Settings::new(1, 1, Preset::Plain).unwrap();
    settings.set_tolerance(tolerance, 0.0).unwrap();
    let rows: Vec<f64> = (0..512).map(|k| 1.0 + f((f64::from(k) + 0.3) / 512.0)).collect();
    let plan = Plan::plain(Periodiser::Korobov(name));
    let entry = race.observe(plan, &rows, &Sightings::default()).unwrap();
    race.enter(&settings.job(), entry, name == 1, ROOM);
    race.leader.plan.periodiser
}

#[test]
fn the_tolerance_decides_between_a_small_error_and_a_fast_rate() {
    for (tolerance, winner) in [(1e-7, 1), (1e-13, 2)] {
        let mut race = Race::new(1).unwrap();
        enter(&mut race, tolerance, 1, |x| 1e-5 * x);
        let leader = enter(&mut race, tolerance, 2, |x| x * (1.0 - x));
        assert!(leader == Periodiser::Korobov(winner), "at {tolerance:e}");
        assert_eq!(race.invites_more_than(2), winner == 2);
    }
}

#[test]
fn a_rival_must_be_finite_and_clearly_better() {
    let mut race = Race::new(1).unwrap();
    for (name, slope, leader) in [(1, 1.0, 1), (2, 0.9, 1), (3, f64::NAN, 1), (4, 0.7, 4)] {
        assert!(enter(&mut race, 1e-6, name, |x| slope * x) == Periodiser::Korobov(leader));
    }
}
