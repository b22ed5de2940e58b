//! Densities against closed forms.

use super::*;

#[test]
fn a_factor_multiplies_the_density() {
    let density = multiplied(&uniform().unwrap(), |u| 1.0 + 2.0 * u).unwrap();
    for x in [0.01, 0.3, 0.8] {
        let (height, below) = density.at(if x < 0.5 { x } else { x - 1.0 });
        assert!((height - (0.5 + x)).abs() < 1e-9 && (below - 0.5 * x * (1.0 + x)).abs() < 1e-9);
    }
}

#[test]
fn only_a_singular_end_gets_a_tail() {
    let even = uniform().unwrap();
    let slope = multiplied(&even, |u| 2.0 - u).unwrap();
    assert!(with_tails(&slope).unwrap().half(0).len() == slope.half(0).len());
    let tailed = with_tails(&multiplied(&even, |u| (u + 1e-6).powf(-0.3)).unwrap()).unwrap();
    let power = (tailed.at(1e-10).0 / tailed.at(1e-8).0).log10() / 2.0;
    assert!((0.3..0.5).contains(&power), "the power is {power}");
}

#[test]
fn a_wide_map_gives_each_decade_the_same_share() {
    let map = wide(2).unwrap();
    let below = |x| map.get(1).unwrap().at(x).1;
    for x in [1e-11, 1e-8, 1e-5] {
        // Two fifths of the points lie in twelve decades.
        assert!((below(10.0 * x) - below(x) - 0.4 / 12.0).abs() < 2e-3);
    }
}
