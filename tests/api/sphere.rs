use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::f64::consts::TAU;
use std::ptr::null;

type Sphere = Owned<latqmc_sphere>;

fn subgroup(dim: usize, n: u64) -> Sphere {
    Sphere::new(latqmc_sphere_free, |out| unsafe { latqmc_sphere_subgroup(dim, n, out) })
}

fn searched(dim: usize, n: u64, search: *const latqmc_search) -> Sphere {
    Sphere::new(latqmc_sphere_free, |out| unsafe { latqmc_sphere_search(dim, n, search, out) })
}

fn coherence(sphere: &Sphere) -> f64 {
    get(|out| unsafe { latqmc_sphere_coherence(sphere.0, out) })
}

fn index_set(sphere: &Sphere) -> Vec<u64> {
    let mut indices = vec![0; unsafe { latqmc_sphere_dim(sphere.0) } / 2];
    ok(unsafe { latqmc_sphere_index_set(sphere.0, indices.as_mut_ptr(), indices.len()) });
    indices
}

type Product =
    unsafe extern "C" fn(*const latqmc_sphere, *const f64, usize, *mut f64, usize) -> latqmc_status;

fn multiply(
    product: Product,
    sphere: &Sphere,
    input: &[f64],
    rows: usize,
    width: usize,
) -> Vec<f64> {
    let mut out = vec![f64::NAN; rows * width];
    ok(unsafe { product(sphere.0, input.as_ptr(), rows, out.as_mut_ptr(), out.len()) });
    out
}

/// Column `c` of `V`, from its definition.
fn column(indices: &[u64], n: u64, c: u64) -> Vec<f64> {
    let scale = (indices.len() as f64).sqrt();
    let phases =
        || reference::point(n, indices, c % n + 1).into_iter().map(|turn| (TAU * turn).sin_cos());
    let (re, im) = (phases().map(|phase| phase.1 / scale), phases().map(|phase| phase.0 / scale));
    if c < n { re.chain(im).collect() } else { im.map(|x| -x).chain(re).collect() }
}

/// Each row's dimension, `n`, and the paper's subgroup and optimised coherence.
fn table() -> Vec<(usize, u64, Printed, Printed)> {
    let row = |cells: Vec<&str>| {
        (
            cells[0].parse().unwrap(),
            cells[1].parse::<u64>().unwrap() / 2,
            Printed::new(cells[2]),
            Printed::new(cells[3]),
        )
    };
    let rows: Vec<_> = csv(include_str!("../data/sphere_coherence.csv")).map(row).collect();
    assert_eq!(rows.len(), 50);
    rows
}

#[test]
fn subgroups_match_the_papers_table_and_its_bound() {
    for (dim, n, printed, _) in table() {
        let sphere = subgroup(dim, n);
        printed.assert_matches(coherence(&sphere));
        let bound = get(|out| unsafe { latqmc_sphere_coherence_bound(sphere.0, out) });
        assert!(coherence(&sphere) <= bound && bound == 2.0 * (n as f64).sqrt() / dim as f64);
    }
}

#[test]
fn the_search_beats_the_papers_table_slow() {
    let (mut better, mut log_ratio) = (0, 0.0);
    for (dim, n, subgroup, optimised) in table() {
        let (found, best) =
            (coherence(&searched(dim, n, null())), subgroup.value.min(optimised.value));
        assert!(found <= best + subgroup.rounding, "dim {dim}, n {n}: {found}");
        better += u32::from(found < best - subgroup.rounding);
        log_ratio += (found / best).ln() / 50.0;
    }
    println!("better in {better} rows, by a geometric mean ratio of {:.3}", log_ratio.exp());
    assert!(better >= 46 && log_ratio.exp() <= 0.805);
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn everything_agrees_with_the_dense_matrix(m in 1..30usize, least in 0..130u64, search: bool, seed: u64) {
        let dim = 2 * m;
        let n = get(|n| unsafe { if search { latqmc_next_prime(m as u64 + 1 + least / (1 + seed % 20), n) } else { latqmc_sphere_subgroup_size(dim, least, n) } });
        let sphere = if search { searched(dim, n, search_options(seed, 1).0) } else { subgroup(dim, n) };
        let (mut indices, count) = (index_set(&sphere), 2 * n as usize);
        let columns: Vec<_> = (0..2 * n).map(|c| column(&indices, n, c)).collect();
        let assert_near = |actual: &[f64], expected: Vec<f64>| {
            assert!(actual.len() == expected.len() && actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12));
        };

        let first = seed as usize % count;
        let mut points = vec![f64::NAN; (count - first) * dim];
        ok(unsafe { latqmc_sphere_points(sphere.0, first as u64, count - first, points.as_mut_ptr(), points.len()) });
        assert_near(&points, columns[first..].concat());

        let pairs = (0..count).flat_map(|i| (0..i).map(move |j| (i, j)));
        assert_near(&[coherence(&sphere)], vec![pairs.map(|(i, j)| dot(&columns[i], &columns[j]).abs()).fold(0.0, f64::max)]);

        let (x, y) = (random_shift(seed, 0, 3 * dim), random_shift(seed, 1, 3 * count));
        let projections = x.chunks(dim).flat_map(|x| columns.iter().map(|column| dot(column, x)));
        assert_near(&multiply(latqmc_sphere_project, &sphere, &x, 3, count), projections.collect());
        let sums = y.chunks(count).flat_map(|y| (0..dim).map(|j| columns.iter().zip(y).map(|(column, y)| column[j] * y).sum()).collect::<Vec<f64>>());
        assert_near(&multiply(latqmc_sphere_combine, &sphere, &y, 3, dim), sums.collect());

        indices.sort();
        indices.dedup();
        prop_assert!(indices.len() == m && indices[0] > 0);
    }
}

#[test]
fn large_products_invert_each_other_on_any_thread_count() {
    for sphere in [subgroup(1000, 19001), searched(1000, 19013, search_options(0, 1).0)] {
        let (x, count) =
            (random_shift(1, 0, 9000), unsafe { latqmc_sphere_size(sphere.0) } as usize);
        let round_trip = || {
            multiply(
                latqmc_sphere_combine,
                &sphere,
                &multiply(latqmc_sphere_project, &sphere, &x, 9, count),
                9,
                1000,
            )
        };
        let back = with_threads(1, round_trip);
        assert!(
            back.iter().zip(&x).all(|(back, x)| (back * 1000.0 / count as f64 - x).abs() < 1e-13)
        );
        assert!(with_threads(3, round_trip) == back);
    }
    let search = || index_set(&searched(60, 1201, search_options(3, 4).0));
    assert_eq!(with_threads(1, search), with_threads(3, search));
}

#[test]
fn bad_arguments_are_refused() {
    refuses(LATQMC_INVALID_ARGUMENT, "odd", |out| unsafe { latqmc_sphere_subgroup(5, 11, out) });
    refuses(LATQMC_INVALID_ARGUMENT, "11 and 31", |out| unsafe {
        latqmc_sphere_subgroup(10, 13, out)
    });
    refuses(LATQMC_INVALID_ARGUMENT, "above dim/2", |out| unsafe {
        latqmc_sphere_search(10, 5, null(), out)
    });
    let (sphere, mut out) = (subgroup(2, 3), [-1.0; 12]);
    fails(
        unsafe { latqmc_sphere_points(sphere.0, 5, 2, out.as_mut_ptr(), 12) },
        LATQMC_INVALID_ARGUMENT,
        "6 points",
    );
    let x = [1.0, 2.0, 3.0, f64::NAN];
    fails(
        unsafe { latqmc_sphere_project(sphere.0, x.as_ptr(), 2, out.as_mut_ptr(), 12) },
        LATQMC_NOT_FINITE,
        "row 1",
    );
    let y = [f64::MAX; 6];
    for product in [latqmc_sphere_project, latqmc_sphere_combine] {
        let status = unsafe { product(sphere.0, y.as_ptr(), 1, out.as_mut_ptr(), 12) };
        fails(status, LATQMC_NOT_FINITE, "overflow");
    }
    assert_eq!(out, [-1.0; 12]);
}
