use crate::sampler::{fill, fill_f32, sampler, set_shift};
use crate::support::*;
use latqmc::ffi::*;
use std::collections::VecDeque;

#[test]
fn normal_quantiles_match_80_digit_values() {
    let rows: Vec<[f64; 2]> = csv(include_str!("../data/normal_quantiles.csv"))
        .map(|row| [0, 1].map(|k| row[k].parse().unwrap()))
        .collect();
    let u: Vec<_> = rows.iter().map(|row| row[0]).collect();
    normal_quantiles(&u).iter().zip(&rows).for_each(|(&x, row)| assert_close(x, row[1], 2e-15));
}

#[test]
fn normal_quantiles_invert_erfc_densely() {
    let u: Vec<_> = (1..200_000).map(|k| 0.4 * (-(f64::from(k) / 7600.0).powi(2)).exp()).collect();
    for (x, u) in normal_quantiles(&u).into_iter().zip(u) {
        let density = (-x * x / 2.0).exp() / std::f64::consts::TAU.sqrt();
        let error = (libm::erfc(-x / std::f64::consts::SQRT_2) / 2.0 - u) / density;
        assert!((error / x).abs() < 4e-15, "u = {u}, x = {x}");
    }
}

#[test]
fn a_zero_coordinate_counts_as_half_a_step() {
    assert_eq!(fill(&sampler(1000, &[1, 7], LATQMC_NORMAL), 0, 1), normal_quantiles(&[0.0005; 2]));
}

#[test]
fn both_ends_of_the_tent_count_as_half_a_step() {
    let folded = sampler(4, &[1], LATQMC_TENT_NORMAL);
    let expected = normal_quantiles(&[0.125, 0.5, 0.875, 0.5]);
    assert_eq!(fill(&folded, 0, 4), expected);
    for (single, double) in fill_f32(&folded, 0, 4).into_iter().zip(expected) {
        assert_close(single.into(), double, 3.0 * f64::from(f32::EPSILON));
    }
    let finest = sampler(1 << 52, &[1; 5], LATQMC_TENT_NORMAL);
    set_shift(&finest, &[0.0, 0.5f64.next_down(), 0.5, 0.5f64.next_up(), 1f64.next_down()]);
    assert!(fill(&finest, 0, 1).iter().all(|x| (5.0..9.0).contains(&x.abs())));
    assert!(fill_f32(&finest, 0, 1).iter().all(|x| (5.0..9.0).contains(&x.abs())));
}

/// A plain normal sampler that is shifted to a folded point has that point first.
#[test]
fn the_tent_comes_before_paths_and_covariances() {
    const DIM: usize = 5;
    let (n, z, shift) = (101, [1, 27, 40, 12, 33], random_shift(2, 0, DIM));
    let times = [0.5, 1.0, 2.0, 2.5, 4.0f64];
    let covariance = times.map(|s| times.map(|t| s.min(t)));
    for is_path in [false, true] {
        let [folded, plain] = [LATQMC_TENT_NORMAL, LATQMC_NORMAL].map(|distribution| {
            let (made, matrix) = (sampler(n, &z, distribution), covariance.as_ptr().cast());
            ok(unsafe {
                match is_path {
                    true => latqmc_sampler_set_brownian(made.0, times.as_ptr(), DIM),
                    false => latqmc_sampler_set_covariance(made.0, times.as_ptr(), matrix, DIM),
                }
            });
            made
        });
        set_shift(&folded, &shift);
        for (index, point) in (0..).zip(fill(&folded, 0, n as usize).chunks(DIM)) {
            let x = reference::shifted_point(n, &z, &shift, index);
            set_shift(&plain, &x.iter().map(|x| 1.0 - (2.0 * x - 1.0).abs()).collect::<Vec<_>>());
            for (found, expected) in point.iter().zip(fill(&plain, 0, 1)) {
                assert!((found - expected).abs() < 1e-11, "{found} is not {expected}");
            }
        }
    }
}

fn single_quantiles(u: &[f64]) -> Vec<f32> {
    let normal = sampler(2, &vec![1; u.len()], LATQMC_NORMAL);
    set_shift(&normal, u);
    fill_f32(&normal, 0, 1)
}

/// Draws all over both halves: in every octave, around the median, and where `u(1-u)` passes from one
/// of the kernels' segments to the next.
fn awkward_draws() -> Vec<f64> {
    let spread = random_shift(1, 0, 300_000);
    let octaves = spread.iter().zip((1..24).cycle()).map(|(u, k)| (1.0 + u) / f64::from(2 << k));
    let ends = (-17..-2).flat_map(|e| (16..=32).map(move |k| f64::from(k) / 16.0 * 2f64.powi(e)));
    let ends = ends.map(|y| y / (0.5 + (0.25 - y).sqrt())).flat_map(|u| {
        [-1e-7, -1e-8, -2e-16, 0.0, 2e-16, 1e-8, 1e-7].map(|offset| u * (1.0 + offset))
    });
    let middle = (2..54).map(|k| 0.5 - 0.5f64.powi(k));
    let draws = octaves.chain(ends).chain(middle.clone()).chain(middle.map(|u| 0.5 - u));
    let far = [0.0, 5e-324, 1e-310, 1e-300, 1e-46, 1e-39, 1e-20];
    draws.flat_map(|u| [u, 1.0 - u]).chain(far).collect()
}

#[test]
fn normal_quantiles_invert_erf_on_every_segment() {
    let u: Vec<_> = awkward_draws().into_iter().filter(|&u| u >= 1e-300).collect();
    for (x, u) in normal_quantiles(&u).into_iter().zip(u) {
        let density = (-x * x / 2.0).exp() / std::f64::consts::TAU.sqrt();
        let (scaled, tail) = (x.abs() / std::f64::consts::SQRT_2, u.min(1.0 - u));
        let error = match tail < 0.25 {
            true => libm::erfc(scaled) / 2.0 - tail,
            false => libm::erf(scaled) / 2.0 - (0.5 - tail),
        };
        assert!((error / density).abs() <= 2e-15 * x.abs(), "u = {u}, x = {x}");
        assert_eq!(x < 0.0, u < 0.5);
    }
}

#[test]
fn single_normals_are_near_the_doubles() {
    let u = awkward_draws();
    for (single, double) in single_quantiles(&u).into_iter().zip(normal_quantiles(&u)) {
        assert_close(single.into(), double, 3.0 * f64::from(f32::EPSILON));
    }
}

#[test]
fn a_quantile_does_not_depend_on_its_neighbours() {
    let mut u = random_shift(2, 0, 600);
    for (at, outlier) in [(2, 1e-9), (40, 0.0), (255, 1.0 - 1e-7), (256, 1e-200), (599, 2e-5)] {
        u[at] = outlier;
    }
    let doubles: Vec<_> = u.iter().map(|&u| normal_quantiles(&[u])[0]).collect();
    let singles: Vec<_> = u.iter().map(|&u| single_quantiles(&[u])[0]).collect();
    for len in (1..70).chain([255, 256, 257, 599, 600]) {
        assert_eq!(normal_quantiles(&u[..len]), doubles[..len]);
        assert_eq!(single_quantiles(&u[..len]), singles[..len]);
    }
}

/// The textbook's bridge, which bisects breadth first.
fn plain_bridge(times: &[f64], draws: &[f64]) -> Vec<f64> {
    let knots: Vec<_> = [0.0].into_iter().chain(times.iter().copied()).collect();
    let (end, mut draws) = (times.len(), draws.iter());
    let mut path = vec![0.0; end + 1];
    path[end] = knots[end].sqrt() * draws.next().unwrap();
    let mut gaps = VecDeque::from([(usize::from(times[0] == 0.0), end)]);
    while let Some((left, right)) = gaps.pop_front() {
        if right - left > 1 {
            let middle = (left + right) / 2;
            let share = (knots[middle] - knots[left]) / (knots[right] - knots[left]);
            let spread = (share * (knots[right] - knots[middle])).sqrt();
            path[middle] =
                path[left] + share * (path[right] - path[left]) + spread * draws.next().unwrap();
            gaps.extend([(left, middle), (middle, right)]);
        }
    }
    path.split_off(1)
}

#[test]
fn paths_match_a_plain_bridge() {
    let dims = (1..20).chain([127, 128, 129, 130, 257, 501, 2049, 5000]);
    for (dim, start) in dims.flat_map(|dim| [(dim, 0), (dim, 1)]) {
        let n = [1_000_003, 1 << 20, (1 << 50) - 27][(dim + start) % 3];
        let times: Vec<_> =
            (start..start + dim).map(|j| (j as f64 / dim as f64).powf(1.3)).collect();
        let made = sampler(n, &random_vector(3, dim, n), LATQMC_NORMAL);
        if dim % 4 != 0 {
            set_shift(&made, &random_shift(4, 0, dim));
        }
        // Enough paths for bundles of both widths, a pair and a single one.
        let (first, count) = (if start == 0 { 0 } else { n - 23 }, 23);
        let draws = fill(&made, first, count);
        ok(unsafe { latqmc_sampler_set_brownian(made.0, times.as_ptr(), dim) });
        for (path, draws) in fill(&made, first, count).chunks(dim).zip(draws.chunks(dim)) {
            for (x, expected) in path.iter().zip(plain_bridge(&times, draws)) {
                assert!((x - expected).abs() < 1e-13, "dim = {dim}: {x} is not {expected}");
            }
        }
    }
}
