use super::*;
use crate::integrate::evidence::climb::Start;

/// The climb from a point, its summit, and the evaluations that both took.
fn summit(f: impl Fn(&[f64]) -> f64, from: &[f64]) -> (Climb, Summit, usize) {
    let values = |points: Vec<f64>| -> Vec<f64> {
        let points: Vec<_> = points.iter().map(|&y| scores::offset(y).rem_euclid(1.0)).collect();
        points.chunks(from.len()).map(&f).collect()
    };
    let (mut climb, mut count) =
        (Climb::new(Start { scores: from.into(), ..Start::default() }).unwrap(), 0);
    while !climb.is_over() {
        let rows = values(climb.points().unwrap());
        climb.take(&Domain::Cube, &rows).unwrap();
        count += rows.len();
    }
    let rows = values(Summit::points(&climb).unwrap());
    let summit = Summit::new(&climb, &Domain::Cube, &rows, &[0.0]).unwrap();
    (climb, summit, count + rows.len())
}

#[test]
fn a_bell_is_measured_from_its_far_tail_and_then_covered() {
    let bell = |x: &[f64]| x.iter().map(|x| (-((x - 0.3) / 0.01).powi(2) / 2.0).exp()).product();
    let (_, summit, count) = summit(bell, &[-0.2, -0.8, -0.4, -0.3]);
    assert!(summit.scores.iter().all(|&y| (scores::offset(y) - 0.3).abs() < 0.003) && count < 200);
    assert!((summit.masses[0] / (0.01 * TAU.sqrt()).powi(4) - 1.0).abs() < 0.15);

    // An even point samples it with the chance exp(entropy).
    let (mut plan, even) = (Plan::default(), (0.01 * 4.1327f64).powi(4));
    assert!((summit.chance(&plan) / even).ln().abs() < 0.3);
    summit.cover(0.9, &mut plan).unwrap();
    assert!(summit.chance(&plan) > 0.2);
}

#[test]
fn a_climb_ends_on_a_pole_with_a_ray_to_each_side() {
    let (climb, summit, _) = summit(|x| (x[1] - 0.37).abs().powf(-0.5), &[1.0, -0.333]);
    assert_eq!([0, 1].map(|axis| climb.axes[axis].sharp), [false, true]);
    assert!((scores::offset(summit.scores[1]) - 0.37).abs() < 1e-13);
    assert_eq!(summit.rays(&climb, &Domain::Cube).unwrap().len(), 2);
}
