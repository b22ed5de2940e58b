use super::*;

/// At volumes that halve from 0.1 down to about `least`.
fn profile(f: impl Fn(f64) -> f64, least: f64) -> Profile {
    let volumes = std::iter::successors(Some(0.1), |volume| Some(volume / 2.03));
    let rungs: Vec<_> = volumes
        .take_while(|&volume| volume > least)
        .map(|volume| Rung { volume, value: f(volume) })
        .collect();
    let last = rungs[rungs.len() - 1].volume;
    Profile::new(rungs, last, 1.0).unwrap()
}

#[track_caller]
fn assert_near(found: f64, exact: f64, share: f64) {
    assert!((found / exact - 1.0).abs() < share, "{found} for {exact}");
}

#[test]
fn a_smooth_end_hides_nothing() {
    let smooth = profile(|x| (3.0 * x).cos() + x, 1e-16);
    assert!(!smooth.matters() && smooth.hidden(1e-3) == 0.0);
}

#[test]
fn layers_and_powers_have_their_masses() {
    assert_near(profile(|x| 1.0 + 1e5 * (-x / 1e-7).exp(), 1e-16).hidden(1e-3), 0.01, 0.15);
    for power in [0.3, 0.95] {
        let (singular, decay) = (profile(|x| 10.0 * x.powf(-power), 1e-16), 1.0 - power);
        assert_near(
            singular.hidden(1e-4) + singular.beyond().0,
            10.0 * power / decay * 1e-4f64.powf(decay),
            0.1,
        );
        assert_near(
            singular.beyond().0,
            10.0 * power / decay * singular.least_volume.powf(decay),
            1e-6,
        );
    }
    let slow = profile(|x| 1.0 / (x * x.ln().powi(2)), 1e-16);
    assert_near(slow.beyond().0, -1.0 / slow.least_volume.ln(), 0.1);
}

#[test]
fn divergence_oscillation_and_rounding_are_told_apart() {
    assert_eq!(profile(|x| 1.0 + 1e-9 / x, 1e-16).beyond(), (f64::INFINITY, warning::GROWING));
    assert_eq!(profile(|x| (1.0 / x).sin() / x, 1e-16).beyond().1, warning::OSCILLATING);
    assert!(profile(|x| (x.exp() - 1.0 - x) / (x * x), 1e-30).beyond().0 < 1e-9);
}

#[test]
fn an_overflow_has_a_horizon_only_after_negligible_values() {
    let cut =
        |decay: f64| profile(move |x| if x < 1e-3 { f64::NAN } else { (-decay / x).exp() }, 1e-16);
    assert!(cut(1.0).horizon().is_some_and(|volume| (0.01..0.04).contains(&volume)));
    assert_eq!(cut(0.01).horizon(), None);
}
