use crate::support::*;

#[test]
fn replicates_and_seeds_all_differ() {
    let mut values: Vec<_> = (0..64).flat_map(|k| random_shift(k / 8, k % 8, 4)).collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    assert_eq!(values.len(), 256);
}

#[test]
fn a_seed_repeats_whatever_came_between() {
    let first = random_shift(0, 3, 5);
    random_shift(1, 1, 100);
    assert_eq!(random_shift(0, 3, 50)[..5], first);
}

#[test]
fn shifts_are_uniform_along_replicates_and_coordinates() {
    let across: Vec<_> = (0..10_000).map(|replicate| random_shift(0, replicate, 1)[0]).collect();
    for mut values in [across, random_shift(0, 0, 10_000)] {
        values.sort_by(f64::total_cmp);
        let gap =
            values.iter().zip(0..).map(|(x, k)| (x - f64::from(k) / 1e4).abs()).fold(0.0, f64::max);
        assert!(gap < 0.02 && values[0] >= 0.0 && values[9999] < 1.0, "Kolmogorov distance {gap}");
    }
}
