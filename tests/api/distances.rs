use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::ptr::null_mut;

pub fn norms() -> impl Strategy<Value = f64> {
    prop::sample::select(vec![1.0, 2.0, f64::INFINITY, 1.5, 3.0, 700.0, 1e300])
}

fn distinct(lattice: &Lattice, p: f64) -> Vec<(f64, u64)> {
    let len = get(|count| unsafe {
        latqmc_lattice_distinct_distances(lattice.0, p, null_mut(), null_mut(), 0, count)
    });
    let (mut values, mut times) = (vec![0.0; len], vec![0; len]);
    let count = get(|count| unsafe {
        latqmc_lattice_distinct_distances(
            lattice.0,
            p,
            values.as_mut_ptr(),
            times.as_mut_ptr(),
            len,
            count,
        )
    });
    assert_eq!(count, len);
    values.into_iter().zip(times).collect()
}

fn bounds(dim: usize, n: u64, p: f64) -> (f64, f64) {
    let mut upper = 0.0;
    (get(|lower| unsafe { latqmc_distance_bounds(dim, n, p, lower, &mut upper) }), upper)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn distances_equal_the_reference(n in crate::points::sizes(), dim in 1..40usize, p in norms(), seed: u64) {
        let z = random_vector(seed, dim, n);
        let lattice = Lattice::from_vector(n, &z);
        let count = (seed % 300).min(n);
        let first = seed % (n - count + 1);
        let mut out = vec![f64::NAN; count as usize + 1];
        ok(unsafe { latqmc_lattice_distances(lattice.0, p, first, count as usize, out.as_mut_ptr(), out.len()) });
        prop_assert!(out.pop().unwrap().is_nan());
        for (&distance, i) in out.iter().zip(first..) {
            assert_close(distance, reference::norm(n, &z, i, p), 4e-15);
            prop_assert_eq!(distance, get(|out| unsafe { latqmc_lattice_distance(lattice.0, p, 0, i, out) }));
        }
    }

    #[test]
    fn small_lattices_agree_with_all_pairs(n in 2..70u64, dim in 1..12usize, p in norms(), seed: u64) {
        let z = random_vector(seed, dim, n);
        let lattice = Lattice::from_vector(n, &z);
        let pairs = reference::all_pairs(n, &z, p);
        let least = lattice.min_distance(p);
        assert_close(least, pairs.iter().copied().fold(f64::INFINITY, f64::min), 1e-13);
        prop_assert_eq!(get(|out| unsafe { latqmc_lattice_packing_radius(lattice.0, p, out) }), least / 2.0);

        let (i, j) = (seed % n, seed / n % n);
        let between = reference::toroidal_distance(&reference::point(n, &z, i), &reference::point(n, &z, j), p);
        assert_close(get(|out| unsafe { latqmc_lattice_distance(lattice.0, p, i, j, out) }), between, 1e-13);

        let found = distinct(&lattice, p);
        prop_assert_eq!(found.iter().map(|found| found.1).sum::<u64>(), n - 1);
        // At p = 700 some distinct distances differ by less than the reference's rounding.
        for &(distance, multiplicity) in found.iter().filter(|_| p != 700.0) {
            let matching = pairs.iter().filter(|&&pair| (pair - distance).abs() < 1e-12).count();
            prop_assert_eq!(2 * matching as u64, n * multiplicity);
        }
    }
}

#[test]
fn theorems_1_and_2_hold() {
    for row in distance_table() {
        let lattice = Lattice::subgroup(row.dim, row.n);
        let (found, coset) = (distinct(&lattice, row.p), 2 * row.dim as u64);
        assert!(found.iter().all(|found| found.1.is_multiple_of(coset)));
        assert_eq!(found.iter().map(|found| found.1).sum::<u64>(), row.n - 1);
        let (lower, upper) = bounds(row.dim, row.n, row.p);
        assert!(lower <= found[0].0 * (1.0 + 1e-15) && found[0].0 <= upper * (1.0 + 1e-15));
    }
}

#[test]
fn corollary_1_and_the_lower_bound_are_attained() {
    for p in [1.0, 2.0] {
        for dim in [1, 2, 5, 50, 200, 504] {
            let n = 2 * dim as u64 + 1;
            let found = distinct(&Lattice::subgroup(dim, n), p);
            assert_eq!(found.len(), 1);
            assert_close(found[0].0, bounds(dim, n, p).1, 1e-15);
        }
        assert_close(
            Lattice::from_vector(1009, &[1, 2, 3, 4]).min_distance(p),
            bounds(4, 1009, p).0,
            1e-15,
        );
    }
}

#[test]
fn cosets_give_what_a_full_scan_gives() {
    for p in [1.0, 2.0, 2.5, f64::INFINITY] {
        let subgroup = Lattice::subgroup(12, 2017);
        let mut z = subgroup.vector();
        assert_close(subgroup.min_distance(p), reference::least_norm(2017, &z, p), 4e-15);
        z.reverse();
        let (by_cosets, by_scan) =
            (distinct(&subgroup, p), distinct(&Lattice::from_vector(2017, &z), p));
        assert!(by_cosets.iter().map(|found| found.1).eq(by_scan.iter().map(|found| found.1)));
    }
    // These powers reach -1 at the sixth, but first at the second: they are no subgroup of order 12.
    let z = reference::powers(6, 6, 37);
    assert_close(
        Lattice::from_vector(37, &z).min_distance(2.0),
        reference::least_norm(37, &z, 2.0),
        4e-15,
    );
}

#[test]
fn minimum_distance_on_any_thread_count() {
    for (n, p) in [(50_021, 2.0), (65_536, 1.0), (30_030, 3.0), (50_021, f64::INFINITY)] {
        let z = random_vector(n, 50, n);
        let lattice = Lattice::from_vector(n, &z);
        let least = [1, 2, 5].map(|threads| with_threads(threads, || lattice.min_distance(p)));
        assert_eq!(least, [least[0]; 3]);
        assert_close(least[0], reference::least_norm(n, &z, p), 4e-15);
    }
}

/// Many dimensions send a prime size by way of the FFT; the list of all distances never goes there.
#[test]
fn the_fft_route_finds_what_the_scan_finds() {
    for (dim, n, p) in [
        (3000, 4001, 1.0),
        (2500, 70_001, 2.0),
        (200, 10_007, 2.5),
        (200, 10_007, 900.0),
        (3000, 5003, 2.0),
    ] {
        let z = if n == 5003 { (0..3000).collect() } else { random_vector(n, dim, n) };
        let lattice = Lattice::from_vector(n, &z);
        assert_eq!(with_threads(1, || lattice.min_distance(p)), distinct(&lattice, p)[0].0);
    }
}

#[test]
fn covering_radius_is_the_farthest_probe() {
    let covering = |lattice: &Lattice, p, probes| {
        get(|out| unsafe { latqmc_lattice_covering_radius(lattice.0, p, probes, 5, out) })
    };
    for p in [1.0, 2.0, 3.5, f64::INFINITY] {
        let (n, z) = (300, [1, 47, 122, 60]);
        let nearest = |k| {
            (0..n)
                .map(|i| {
                    reference::toroidal_distance(
                        &reference::point(n, &z, i),
                        &random_shift(5, k, 4),
                        p,
                    )
                })
                .fold(1e9, f64::min)
        };
        assert_close(
            covering(&Lattice::from_vector(n, &z), p, 50),
            (0..50).map(nearest).fold(0.0, f64::max),
            1e-13,
        );
    }
    // This lattice is a square grid with sides 1/sqrt(13), so its radius is half a diagonal.
    let (grid, radius) = (Lattice::from_vector(13, &[1, 5]), (0.5f64 / 13.0).sqrt());
    let found = with_threads(3, || covering(&grid, 2.0, 100_000));
    assert!(0.99 * radius < found && found <= radius);
    assert_eq!(with_threads(1, || covering(&grid, 2.0, 100_000)), found);
    fails(
        unsafe { latqmc_lattice_covering_radius(grid.0, 2.0, u64::MAX, 0, &mut 0.0) },
        LATQMC_TOO_LARGE,
        "probes",
    );
}
