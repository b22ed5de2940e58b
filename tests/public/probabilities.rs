//! Normal probabilities with published values.

use crate::support::integration::Integrator;
use crate::support::ok;

/// The numbers between a key and the next, where infinities are strings.
fn field(case: &str, key: &str) -> Vec<f64> {
    let text = case.split_once(&format!("\"{key}\"")).unwrap().1[1..].split(':').next().unwrap();
    let words = text.split(|c: char| c.is_whitespace() || "[],\"{}".contains(c));
    words.filter_map(|word| word.parse().ok()).collect()
}

#[test]
fn published_normal_probabilities_are_met() {
    let text = std::fs::read_to_string(crate::public("normal_probabilities.json")).unwrap();
    let cases: Vec<_> = text.split("\"case\"").skip(1).collect();
    assert!(cases.len() >= 11);
    for case in cases {
        let (lower, upper) = (field(case, "lower"), field(case, "upper"));
        let integrator = Integrator::with_tolerance(lower.len(), 1, 1e-6, 0.0);
        ok(integrator.normal(&lower, &upper, &field(case, "cov")));
        let (value, error) = integrator.result()[0];
        // The published values have six decimals.
        let allowed = field(case, "published_tolerance")[0] + 5e-7 + error;
        assert!((value - field(case, "published")[0]).abs() <= allowed, "{value} in {case}");
    }
}
