use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::f64::consts::PI;

type Features = Owned<latqmc_features>;
const KERNELS: [i32; 3] = [LATQMC_GAUSSIAN, LATQMC_ARCCOS0, LATQMC_ARCCOS1];

fn best(kernel: i32, dim: usize, budget: usize, bandwidth: f64, seed: u64) -> Features {
    Features::new(latqmc_features_free, |out| unsafe {
        latqmc_features_new(kernel, dim, budget, bandwidth, seed, out)
    })
}

fn from_lattice(kernel: i32, lattice: &Lattice, bandwidth: f64, seed: u64) -> Features {
    Features::new(latqmc_features_free, |out| unsafe {
        latqmc_features_from_lattice(kernel, lattice.0, bandwidth, seed, out)
    })
}

fn transform(features: &Features, x: &[f64]) -> Vec<Vec<f64>> {
    let (rows, len) =
        unsafe { (x.len() / latqmc_features_dim(features.0), latqmc_features_len(features.0)) };
    let mut out = vec![f64::NAN; rows * len];
    ok(unsafe {
        latqmc_features_transform(features.0, x.as_ptr(), rows, out.as_mut_ptr(), out.len())
    });
    out.chunks(len).map(Vec::from).collect()
}

fn exact(kernel: i32, bandwidth: f64, x: &[f64], y: &[f64]) -> f64 {
    let lengths = (dot(x, x) * dot(y, y)).sqrt();
    let angle = (dot(x, y) / lengths).clamp(-1.0, 1.0).acos();
    match kernel {
        LATQMC_GAUSSIAN => {
            (-(dot(x, x) + dot(y, y) - 2.0 * dot(x, y)) / (2.0 * bandwidth * bandwidth)).exp()
        }
        LATQMC_ARCCOS0 => 1.0 - angle / PI,
        _ => lengths * (angle.sin() + (PI - angle) * angle.cos()) / PI,
    }
}

/// Rows about a unit apart: dense ones, and ones with a single entry, which Fourier bases find hard.
fn data(dim: usize) -> Vec<f64> {
    let dense =
        random_shift(1, 0, 6 * dim).into_iter().map(|u| (u - 0.4) * (6.0 / dim as f64).sqrt());
    dense
        .chain((0..6 * dim).map(|at| if at % dim == at / dim * 7 % dim { 0.7 } else { 0.0 }))
        .collect()
}

/// The root-mean-square error of the kernel matrix, over a few seeds.
fn error(kernel: i32, dim: usize, bandwidth: f64, make: impl Fn(u64) -> Features) -> f64 {
    let (x, mut squares) = (data(dim), 0.0);
    for seed in 0..4 {
        let rows: Vec<_> = transform(&make(seed), &x).into_iter().zip(x.chunks(dim)).collect();
        for ((a, x), (b, y)) in
            rows.iter().flat_map(|row| rows.iter().map(move |other| (row, other)))
        {
            squares += (dot(a, b) - exact(kernel, bandwidth, x, y)).powi(2);
        }
    }
    (squares / (4.0 * 144.0)).sqrt()
}

#[test]
fn lattice_features_follow_the_papers_formulas() {
    let (lattice, x) = (Lattice::subgroup(5, 101), data(5));
    let sampler = Owned::new(latqmc_sampler_free, |out| unsafe {
        latqmc_sampler_new(lattice.0, LATQMC_NORMAL, out)
    });
    let mut w = [0.0; 505];
    ok(unsafe { latqmc_sampler_set_random_shift(sampler.0, 4, 0) });
    ok(unsafe { latqmc_sampler_fill(sampler.0, 0, 101, w.as_mut_ptr(), 505) });
    for kernel in KERNELS {
        for (features, x) in
            transform(&from_lattice(kernel, &lattice, 0.5, 4), &x).iter().zip(x.chunks(5))
        {
            let t = || w.chunks(5).map(|w| dot(w, x));
            let expected: Vec<_> = match kernel {
                LATQMC_GAUSSIAN => {
                    t().map(|t| (t / 0.5).cos()).chain(t().map(|t| (t / 0.5).sin())).collect()
                }
                LATQMC_ARCCOS0 => t().map(|t| 2f64.sqrt() * f64::from(t > 0.0)).collect(),
                _ => t().map(|t| 2f64.sqrt() * t.max(0.0)).collect(),
            };
            assert!(
                features.len() == expected.len()
                    && features
                        .iter()
                        .zip(expected)
                        .all(|(a, b)| (a * 101f64.sqrt() - b).abs() < 1e-14)
            );
        }
    }
}

/// With one dimension and inputs that are powers of two, the arguments can be had exactly.
#[test]
fn sines_and_cosines_stay_accurate_at_large_arguments() {
    let features = from_lattice(LATQMC_GAUSSIAN, &Lattice::from_vector(256, &[1]), 1.0, 0);
    let tiny = 0.5f64.powi(100);
    let w: Vec<_> =
        transform(&features, &[tiny])[0][256..].iter().map(|sine| sine * 16.0 / tiny).collect();
    for x in (-4..70).chain([300, 900]).map(|exponent| 2f64.powi(exponent)) {
        let row = &transform(&features, &[x])[0];
        for (k, w) in w.iter().enumerate() {
            let (sin, cos) = (w * x).sin_cos();
            assert!(
                (16.0 * row[k] - cos).abs() < 4e-16 && (16.0 * row[256 + k] - sin).abs() < 4e-16,
                "at {}",
                w * x
            );
        }
    }
}

#[test]
fn the_error_keeps_falling_as_the_budget_grows() {
    let cases = [
        (LATQMC_GAUSSIAN, 3.0),
        (LATQMC_GAUSSIAN, 0.4),
        (LATQMC_ARCCOS0, 1.0),
        (LATQMC_ARCCOS1, 1.0),
    ];
    for (dim, (kernel, bandwidth)) in
        [2, 3, 7, 33, 90].into_iter().flat_map(|dim| cases.map(|case| (dim, case)))
    {
        let errors = [500, 4000, 32_000].map(|budget| {
            error(kernel, dim, bandwidth, |seed| best(kernel, dim, budget, bandwidth, seed))
        });
        assert!(
            errors.windows(2).all(|pair| pair[1] < 0.55 * pair[0]),
            "kernel {kernel}, dim {dim}: {errors:?}"
        );
    }
}

#[test]
fn a_million_features_show_no_bias_slow() {
    for (kernel, dim) in [(LATQMC_GAUSSIAN, 33), (LATQMC_ARCCOS1, 33), (LATQMC_ARCCOS0, 400)] {
        let [few, many] = [1 << 14, 1 << 20]
            .map(|budget| error(kernel, dim, 1.0, |seed| best(kernel, dim, budget, 1.0, seed)));
        assert!(many < few / 6.0, "kernel {kernel}: {few} to {many}");
    }
}

#[test]
fn the_default_beats_the_papers_method() {
    let lattice = Lattice::subgroup(50, 601);
    for kernel in KERNELS {
        let papers = error(kernel, 50, 3.0, |seed| from_lattice(kernel, &lattice, 3.0, seed));
        let budget = if kernel == LATQMC_GAUSSIAN { 1202 } else { 601 };
        assert!(error(kernel, 50, 3.0, |seed| best(kernel, 50, budget, 3.0, seed)) < papers / 2.0);
    }
}

#[test]
fn tiny_budgets_are_right_on_average() {
    let x = [0.5, -0.2, 0.1, 0.3, 0.4, -0.6];
    for (kernel, budget) in [
        (LATQMC_GAUSSIAN, 1),
        (LATQMC_GAUSSIAN, 5),
        (LATQMC_ARCCOS0, 2),
        (LATQMC_ARCCOS1, 3),
        (LATQMC_ARCCOS1, 9),
    ] {
        let product = |rows: Vec<Vec<f64>>| dot(&rows[0], &rows[1]);
        let mean = (0..4000)
            .map(|seed| product(transform(&best(kernel, 3, budget, 1.5, seed), &x)))
            .sum::<f64>()
            / 4000.0;
        assert!(
            (mean - exact(kernel, 1.5, &x[..3], &x[3..])).abs() < 0.03,
            "kernel {kernel}: {mean}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_shape_fits_its_budget_in_both_precisions(kernel in 0..3, dim in 1..70usize, budget in prop_oneof![1..20usize, 1..3000usize], seed: u64) {
        let features = best(kernel, dim, budget, 1.0, seed);
        let singles: Vec<_> = data(dim).iter().map(|&x| x as f32).collect();
        let x: Vec<_> = singles.iter().map(|&x| f64::from(x)).collect();
        let rows = transform(&features, &x);
        let len = rows[0].len();
        prop_assert!(len <= budget && 4 * len + 8 > 3 * budget, "{len} features");
        prop_assert_eq!(&transform(&features, &x[5 * dim..6 * dim])[0], &rows[5]);
        let mut out = vec![f32::NAN; 12 * len];
        ok(unsafe { latqmc_features_transform_f32(features.0, singles.as_ptr(), 12, out.as_mut_ptr(), out.len()) });
        prop_assert!(out.into_iter().eq(rows.concat().into_iter().map(|x| x as f32)));
    }

    #[test]
    fn the_kernel_matrix_follows_its_definition(kernel in 0..3, dim in 2..70usize, seed: u64) {
        let (x, y, mut out) = (data(dim), random_shift(seed, 0, 3 * dim), [f64::NAN; 36]);
        ok(unsafe { latqmc_kernel_matrix(kernel, dim, 2.0, x.as_ptr(), 12, y.as_ptr(), 3, out.as_mut_ptr(), 36) });
        let expected = x.chunks(dim).flat_map(|x| y.chunks(dim).map(move |y| exact(kernel, 2.0, x, y)));
        prop_assert!(out.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-11));
    }
}

#[test]
fn threads_do_not_change_the_bits() {
    let x = random_shift(0, 0, 300 * 700);
    for features in [
        best(LATQMC_GAUSSIAN, 300, 700, 9.0, 0),
        from_lattice(LATQMC_ARCCOS1, &Lattice::subgroup(300, 601), 1.0, 0),
    ] {
        let whole = with_threads(1, || transform(&features, &x));
        assert!(
            with_threads(3, || transform(&features, &x)) == whole
                && transform(&features, &x[300 * 5..]) == whole[5..]
        );
    }
}

#[test]
fn zero_and_extreme_rows() {
    let x = [0.0, 0.0, 3e-200, 4e-200, 3e200, 4e200, 3.0, 4.0];
    let rows = transform(&best(LATQMC_ARCCOS0, 2, 50, 1.0, 0), &x);
    assert!(rows[0].iter().all(|&x| x == 0.0));
    assert_close(dot(&rows[1], &rows[2]), dot(&rows[3], &rows[3]), 1e-14);
    let mut out = [f64::NAN; 4];
    ok(unsafe {
        latqmc_kernel_matrix(
            LATQMC_ARCCOS0,
            2,
            1.0,
            x.as_ptr(),
            4,
            x[6..].as_ptr(),
            1,
            out.as_mut_ptr(),
            4,
        )
    });
    assert!(out[0] == 0.0 && out[1..].iter().all(|k| (k - 1.0).abs() < 1e-15));
}

#[test]
fn bad_input_is_refused_with_its_row() {
    for bandwidth in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        refuses(LATQMC_INVALID_ARGUMENT, "bandwidth", |out| unsafe {
            latqmc_features_new(LATQMC_GAUSSIAN, 2, 8, bandwidth, 0, out)
        });
    }
    refuses(LATQMC_INVALID_ARGUMENT, "kernel = 3", |out| unsafe {
        latqmc_features_new(3, 2, 8, 1.0, 0, out)
    });
    let mut out = [-1.0; 24];
    for (kernel, bad) in [
        (LATQMC_GAUSSIAN, f64::NAN),
        (LATQMC_ARCCOS0, f64::INFINITY),
        (LATQMC_GAUSSIAN, f64::MAX),
        (LATQMC_ARCCOS1, 1e200),
    ] {
        let (features, x) = (best(kernel, 2, 8, 1.0, 0), [0.0, 1.0, 2.0, 3.0, 4.0, bad]);
        fails(
            unsafe { latqmc_features_transform(features.0, x.as_ptr(), 3, out.as_mut_ptr(), 24) },
            LATQMC_NOT_FINITE,
            "row 2 of x",
        );
        fails(
            unsafe {
                latqmc_kernel_matrix(
                    kernel,
                    2,
                    1.0,
                    x.as_ptr(),
                    2,
                    x.as_ptr(),
                    3,
                    out.as_mut_ptr(),
                    24,
                )
            },
            LATQMC_NOT_FINITE,
            "row 2 of y",
        );
    }
    assert_eq!(out, [-1.0; 24]);
}
