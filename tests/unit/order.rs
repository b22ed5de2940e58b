//! Orders from the stars of linear functions, whose effects are their squared slopes.

use super::*;

fn order_for(slopes: &[f64]) -> Vec<usize> {
    let star: Vec<f64> = [0.0].iter().chain(slopes).map(|slope| 7.0 + slope).collect();
    let mut order = Vec::new();
    sort_by_total_effect(&mut order, slopes.len(), &star.repeat(2)).unwrap();
    order
}

#[test]
fn only_strong_evidence_changes_the_order() {
    assert_eq!(order_for(&[0.1, 0.0, -0.5, 0.2, 3.0]), [4, 2, 3, 0, 1]);
    assert!(order_for(&[1.0, 1.2, 0.1, 0.5, 0.3]).is_empty());
    assert!(order_for(&[0.0; 5]).is_empty());
    for bad in [f64::NAN, f64::INFINITY] {
        assert!(order_for(&[0.1, 0.0, bad, 0.2, 3.0]).is_empty());
    }
}

#[test]
fn a_shuffle_moves_only_the_minor_axes() {
    let mut order = Vec::new();
    shuffle_minor(&mut order, 40, Random::new(0, 0)).unwrap();
    assert!(order[..MAJOR].iter().copied().eq(0..MAJOR) && !order.is_sorted());
    order.sort_unstable();
    assert!(order.into_iter().eq(0..40));
}
