use crate::support::*;
use latqmc::ffi::*;

#[test]
fn subgroup_and_hua_match_the_papers_tables() {
    for row in distance_table() {
        row.subgroup.assert_matches(Lattice::subgroup(row.dim, row.n).min_distance(row.p));
        let hua = Lattice::make(|out| unsafe { latqmc_lattice_hua(row.dim, row.n, out) });
        row.hua.assert_matches(hua.min_distance(row.p));
    }
}

#[test]
fn subgroup_vector_uses_the_least_primitive_root() {
    // The least primitive roots of 3, 41 and 191 are 2, 6 and 19.
    for (dim, n, root) in [(1, 3, 2), (20, 41, 6), (4, 41, 6), (5, 191, 19)] {
        let unit = reference::powers(root, n as usize, n)[(n as usize - 1) / (2 * dim)];
        assert_eq!(Lattice::subgroup(dim, n).vector(), reference::powers(unit, dim, n));
    }
}

#[test]
fn subgroup_near_the_size_limit_is_a_root_of_minus_one() {
    let n = get(|n| unsafe { latqmc_subgroup_size(12, (1 << 52) - 100_000, n) });
    let z = Lattice::subgroup(12, n).vector();
    assert_eq!(reference::powers(z[1], 13, n), [z, vec![n - 1]].concat());
}

#[test]
fn sizes_are_the_least_valid_ones() {
    for at_least in 0..300 {
        let next = |step| {
            (at_least..).find(|&n| reference::is_prime(n) && (n - 1).is_multiple_of(step)).unwrap()
        };
        assert_eq!(get(|n| unsafe { latqmc_next_prime(at_least, n) }), next(1));
        for dim in [1, 2, 7, 50] {
            assert_eq!(
                get(|n| unsafe { latqmc_subgroup_size(dim, at_least, n) }),
                next(2 * dim as u64)
            );
        }
    }
}

#[test]
fn korobov_is_the_powers_of_its_multiplier() {
    for (n, a) in [(1021, 76), (1024, 0), (1 << 52, u64::MAX - 6), ((1 << 52) - 1, 1 << 51)] {
        let lattice = Lattice::make(|out| unsafe { latqmc_lattice_korobov(9, n, a, out) });
        assert_eq!(lattice.vector(), reference::powers(a, 9, n));
    }
}

/// The mean relative error on the paper's integrand, with the tent transform.
fn tent_error(lattice: &Lattice) -> f64 {
    let (n, z) = (lattice.size(), lattice.vector());
    let error = |replicate| {
        let shift = random_shift(1, replicate, z.len());
        let tent = |i| {
            reference::shifted_point(n, &z, &shift, i)
                .iter()
                .map(|x| 1.0 - (2.0 * x - 1.0).abs())
                .collect::<Vec<_>>()
        };
        let sum: f64 = (0..n).map(|i| reference::paper_function(&tent(i))).sum();
        (sum / n as f64 / reference::paper_integral(z.len()) - 1.0).abs()
    };
    (0..6).map(error).sum::<f64>() / 6.0
}

#[test]
fn padded_lattices_converge_where_plain_ones_stall_slow() {
    for dim in [3, 6, 12] {
        let plain = |least| {
            tent_error(&Lattice::subgroup(
                dim,
                get(|n| unsafe { latqmc_subgroup_size(dim, least, n) }),
            ))
        };
        let padded = |least| {
            tent_error(&Lattice::make(|out| unsafe {
                latqmc_lattice_subgroup_padded(dim, least, out)
            }))
        };
        let floor = plain(1 << 18);
        assert!(floor > 0.2 * plain(1 << 12), "dim {dim}");
        assert!(padded(1 << 18) < 0.01 * floor.min(padded(1 << 10)), "dim {dim}");
    }
}

#[test]
fn padding_adds_nothing_when_dim_is_a_power_of_two() {
    let padded = Lattice::make(|out| unsafe { latqmc_lattice_subgroup_padded(8, 1000, out) });
    assert_eq!(padded.vector(), Lattice::subgroup(8, 1009).vector());
}
