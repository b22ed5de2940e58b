use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;

pub type Sampler = Owned<latqmc_sampler>;

pub fn sampler(n: u64, z: &[u64], distribution: i32) -> Sampler {
    Sampler::new(latqmc_sampler_free, |out| unsafe {
        latqmc_sampler_new(Lattice::from_vector(n, z).0, distribution, out)
    })
}

pub fn set_shift(sampler: &Sampler, shift: &[f64]) {
    ok(unsafe { latqmc_sampler_set_shift(sampler.0, shift.as_ptr(), shift.len()) });
}

pub fn fill(sampler: &Sampler, first: u64, count: usize) -> Vec<f64> {
    let mut out = vec![f64::NAN; count * unsafe { latqmc_sampler_dim(sampler.0) }];
    ok(unsafe { latqmc_sampler_fill(sampler.0, first, count, out.as_mut_ptr(), out.len()) });
    out
}

pub fn fill_f32(sampler: &Sampler, first: u64, count: usize) -> Vec<f32> {
    let mut out = vec![f32::NAN; count * unsafe { latqmc_sampler_dim(sampler.0) }];
    ok(unsafe { latqmc_sampler_fill_f32(sampler.0, first, count, out.as_mut_ptr(), out.len()) });
    out
}

#[test]
fn floats_stay_below_one_and_near_the_doubles() {
    let uniform = sampler(1 << 25, &[1, 12_345_677], LATQMC_UNIFORM);
    for (single, double) in
        fill_f32(&uniform, (1 << 24) + 1, 1).iter().zip(fill(&uniform, (1 << 24) + 1, 1))
    {
        assert_close(f64::from(*single), double, f64::from(f32::EPSILON));
    }
    set_shift(&uniform, &[1.0 - 0.5f64.powi(26); 2]);
    assert!(fill_f32(&uniform, 0, 100).iter().all(|&x| x < 1.0));
    set_shift(&uniform, &[1f64.next_down(); 2]);
    ok(unsafe { latqmc_sampler_set_box(uniform.0, [2.0, -1.0].as_ptr(), [3.0, 0.1].as_ptr(), 2) });
    let (singles, doubles) = (fill_f32(&uniform, 0, 1), fill(&uniform, 0, 1));
    assert!(
        singles[0] < 3.0 && f64::from(singles[1]) < 0.1 && doubles[0] < 3.0 && doubles[1] < 0.1
    );
}

#[test]
fn radical_inverse_order() {
    let uniform = sampler(8, &[1], LATQMC_UNIFORM);
    ok(unsafe { latqmc_sampler_set_order(uniform.0, LATQMC_RADICAL_INVERSE) });
    assert_eq!(fill(&uniform, 0, 4), [0.0, 0.5, 0.25, 0.75]);
    assert_eq!(fill(&uniform, 0, 8)[..4], fill(&uniform, 0, 4));
}

/// A path is linear in its draws, so unit draws give the columns of a factor of its covariance.
#[test]
fn brownian_paths_have_the_right_covariance() {
    for (dim, first) in [1, 2, 3, 8, 13].into_iter().flat_map(|dim| [(dim, 0), (dim, 1)]) {
        let times: Vec<_> = (first..first + dim).map(|j| (j as f64).powf(1.3) / 7.0).collect();
        let paths = sampler(2, &vec![1; dim], LATQMC_NORMAL);
        let unit = normal_quantiles(&[0.8])[0];
        let columns: Vec<Vec<_>> = (0..dim)
            .map(|k| {
                set_shift(
                    &paths,
                    &(0..dim).map(|j| if j == k { 0.8 } else { 0.5 }).collect::<Vec<_>>(),
                );
                ok(unsafe { latqmc_sampler_set_brownian(paths.0, times.as_ptr(), dim) });
                fill(&paths, 0, 1).iter().map(|x| x / unit).collect()
            })
            .collect();
        assert_close(columns[0][dim - 1], times[dim - 1].sqrt(), 1e-14);
        for (i, j) in (0..dim).flat_map(|i| (0..dim).map(move |j| (i, j))) {
            assert_close(
                columns.iter().map(|column| column[i] * column[j]).sum(),
                times[i.min(j)],
                1e-13,
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(1200))]

    /// Every way of asking gives the reference's points, and leaves gaps alone.
    #[test]
    fn every_form_agrees(
        n in crate::points::sizes(),
        (dim, count) in prop_oneof![8 => (1..20usize, 0..400usize), 1 => (1..20usize, 1..2usize), 1 => (2040..2060usize, 1..40usize), 1 => (1..4usize, 2000..3000usize)],
        distribution in 0..4,
        [mapped, reversed, by_coordinate, gathered] in any::<[bool; 4]>(),
        gap in 0..3usize,
        seed: u64,
    ) {
        let count = count.min(n as usize);
        let (z, shift) = (random_vector(seed, dim, n), random_shift(seed, 1, dim));
        let first = seed % (n - count as u64 + 1);
        let positions: Vec<_> = if gathered { random_vector(seed, count + 1, n)[1..].into() } else { (first..first + count as u64).collect() };
        let reversed = reversed && n.is_power_of_two();
        let index = |k: u64| if reversed { k.reverse_bits() >> (64 - n.ilog2()) } else { k };

        let made = sampler(n, &z, distribution);
        let ramp: Vec<_> = (1..=dim).map(|j| j as f64).collect();
        ok(unsafe { latqmc_sampler_set_random_shift(made.0, seed, 1) });
        let normal = matches!(distribution, LATQMC_NORMAL | LATQMC_TENT_NORMAL);
        if mapped && normal {
            ok(unsafe { latqmc_sampler_set_brownian(made.0, ramp.as_ptr(), dim) });
        } else if mapped {
            ok(unsafe { latqmc_sampler_set_box(made.0, vec![-1.0; dim].as_ptr(), ramp.as_ptr(), dim) });
        }
        let expected: Vec<Vec<f64>> = positions.iter().map(|&k| {
            let x = reference::shifted_point(n, &z, &shift, index(k));
            let scale = |(x, upper): (f64, &f64)| if mapped { -1.0 + (upper + 1.0) * x } else { x };
            match distribution {
                LATQMC_UNIFORM => x.into_iter().zip(&ramp).map(scale).collect(),
                LATQMC_TENT => x.iter().map(|&x| 2.0 * x.min(1.0 - x)).zip(&ramp).map(scale).collect(),
                _ if mapped => fill(&made, index(k), 1),
                LATQMC_NORMAL => normal_quantiles(&x),
                _ => normal_quantiles(&x.iter().map(|&x| 2.0 * x.min(1.0 - x)).collect::<Vec<_>>()),
            }
        }).collect();

        let (lines, line) = if by_coordinate { (dim, count) } else { (count, dim) };
        let leading = line + gap;
        ok(unsafe { latqmc_sampler_set_order(made.0, reversed.into()) });
        ok(unsafe { latqmc_sampler_set_layout(made.0, by_coordinate.into(), if gap == 0 { 0 } else { leading }) });
        let (mut doubles, mut singles) = (vec![f64::NAN; lines * leading], vec![f32::NAN; lines * leading]);
        let len = doubles.len().saturating_sub(gap);
        unsafe {
            if gathered {
                ok(latqmc_sampler_gather(made.0, positions.as_ptr(), count, doubles.as_mut_ptr(), len));
                ok(latqmc_sampler_gather_f32(made.0, positions.as_ptr(), count, singles.as_mut_ptr(), len));
            } else {
                ok(latqmc_sampler_fill(made.0, first, count, doubles.as_mut_ptr(), len));
                ok(latqmc_sampler_fill_f32(made.0, first, count, singles.as_mut_ptr(), len));
            }
        }
        for (at, (&double, &single)) in doubles.iter().zip(&singles).enumerate() {
            let (outer, inner) = (at / leading, at % leading);
            if inner >= line {
                assert!(double.is_nan() && single.is_nan());
                continue;
            }
            assert_eq!(double, if by_coordinate { expected[inner][outer] } else { expected[outer][inner] });
            let epsilons = if normal && !mapped { 3.0 } else { 1.0 };
            assert_close(single.into(), double, epsilons * f64::from(f32::EPSILON));
        }
    }
}

#[test]
fn threads_do_not_change_the_bits() {
    for (dim, layout) in
        [(5, LATQMC_POINT_MAJOR), (5, LATQMC_COORDINATE_MAJOR), (3000, LATQMC_POINT_MAJOR)]
    {
        let normal = sampler(1_000_003, &random_vector(1, dim, 1_000_003), LATQMC_NORMAL);
        ok(unsafe { latqmc_sampler_set_layout(normal.0, layout, 0) });
        let both = || (fill(&normal, 3, 300_000 / dim), fill_f32(&normal, 3, 300_000 / dim));
        assert!(with_threads(1, both) == with_threads(3, both));
    }
}

#[test]
fn bad_settings_are_refused() {
    let (uniform, normal) =
        (sampler(10, &[1, 3], LATQMC_UNIFORM), sampler(10, &[1, 3], LATQMC_NORMAL));
    let (low, high, mut out) = ([0.0, 1.0], [1.0, 1.0], [-1.0; 6]);
    let invalid = |status, words| fails(status, LATQMC_INVALID_ARGUMENT, words);
    unsafe {
        refuses(LATQMC_INVALID_ARGUMENT, "distribution = 4", |out| {
            latqmc_sampler_new(Lattice::subgroup(2, 5).0, 4, out)
        });
        invalid(latqmc_sampler_set_box(uniform.0, low.as_ptr(), high.as_ptr(), 2), "lower[1]");
        invalid(latqmc_sampler_set_box(normal.0, low.as_ptr(), high.as_ptr(), 2), "LATQMC_UNIFORM");
        invalid(latqmc_sampler_set_brownian(uniform.0, high.as_ptr(), 2), "LATQMC_NORMAL");
        invalid(latqmc_sampler_set_brownian(normal.0, high.as_ptr(), 2), "times[1]");
        invalid(latqmc_sampler_set_order(uniform.0, LATQMC_RADICAL_INVERSE), "power of two");
        invalid(latqmc_sampler_set_layout(uniform.0, LATQMC_POINT_MAJOR, 1), "dim = 2");
        invalid(
            latqmc_sampler_gather(uniform.0, [0, 10].as_ptr(), 2, out.as_mut_ptr(), 6),
            "indices[1] = 10",
        );
        ok(latqmc_sampler_set_layout(uniform.0, LATQMC_COORDINATE_MAJOR, 2));
        invalid(latqmc_sampler_fill(uniform.0, 0, 3, out.as_mut_ptr(), 6), "count = 3");
    }
    assert_eq!(out, [-1.0; 6]);
}
