//! The spectral test, and the tailored lattices that are chosen by it.

use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::ptr::null_mut;

/// The squared length, after checking that the vector has it and is in the dual lattice.
fn shortest_square(lattice: &Lattice) -> i128 {
    let mut h = vec![0; lattice.dim()];
    let length =
        get(|out| unsafe { latqmc_lattice_spectral(lattice.0, out, h.as_mut_ptr(), h.len()) });
    let phase: i128 = h.iter().zip(lattice.vector()).map(|(&h, z)| h as i128 * z as i128).sum();
    let square: i128 = h.iter().map(|&h| (h as i128).pow(2)).sum();
    assert_eq!(phase % lattice.size() as i128, 0);
    assert!(h.iter().find(|&&h| h != 0).is_some_and(|&h| h > 0));
    assert_eq!(length, (square as f64).sqrt());
    square
}

/// Tries every `h` with entries up to `reach`, keeping the least square for each `h . z mod n`.
fn by_brute_force(n: u64, z: &[u64], reach: i64) -> i128 {
    let mut least = vec![i64::MAX / 2; n as usize];
    for &z in z {
        let before = least.clone();
        for h in (-reach..=reach).filter(|&h| h != 0) {
            let step = (h * z as i64).rem_euclid(n as i64) as usize;
            least[step] = least[step].min(h * h);
            let (low, high) = least.split_at_mut(step);
            for (to, from) in high.iter_mut().chain(low).zip(&before) {
                *to = (*to).min(from + h * h);
            }
        }
    }
    least[0].into()
}

fn assert_shortest(n: u64, z: &[u64]) {
    let square = shortest_square(&Lattice::from_vector(n, z));
    assert_eq!(square, by_brute_force(n, z, square.isqrt() as i64), "n = {n}, z = {z:?}");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn small_lattices_agree_with_brute_force(dim in 1..7usize, n in 2..400u64, seed: u64) {
        assert_shortest(n, &random_vector(seed, dim, n));
    }

    #[test]
    fn many_dimensions_agree_with_brute_force(dim in 7..=32usize, n in 2..200_000u64, seed: u64) {
        assert_shortest(n, &random_vector(seed, dim, n));
    }

    /// The bases on the way have nothing in common. Small components make them very uneven.
    #[test]
    fn the_order_of_components_does_not_matter_at_the_largest_sizes(
        dim in 1..=32usize, below in 0..100u64, small in 0..3usize, seed: u64,
    ) {
        let n = LATQMC_MAX_SIZE - below;
        let mut z = random_vector(seed, dim, n);
        z.iter_mut().take(small).for_each(|z| *z >>= seed % 53);
        let square = shortest_square(&Lattice::from_vector(n, &z));
        z.reverse();
        assert_eq!(shortest_square(&Lattice::from_vector(n, &z)), square);
    }
}

/// Knuth, The Art of Computer Programming, volume 2, third edition, section 3.3.4, table 1.
#[test]
fn linear_congruential_generators_have_their_published_figures() {
    let korobov =
        |dim, n, a| Lattice::make(|out| unsafe { latqmc_lattice_korobov(dim, n, a, out) });
    for (a, n, squares) in [
        (23, 100_000_001, [530, 530, 530, 530, 447]),
        ((1 << 18) + 1, 1 << 35, [34359738368, 6, 4, 4, 4]),
        (137, 256, [274, 30, 14, 6, 4]),
        (3141592621, 10_000_000_000, [4577114792, 1034718, 62454, 1776, 542]),
        (65539, 1 << 29, [536936458, 118, 116, 116, 116]),
        (1664525, 1 << 32, [4938916874, 2322494, 63712, 4092, 1038]),
        (16807, (1 << 31) - 1, [282475250, 408197, 21682, 4439, 895]),
        (48271, (1 << 31) - 1, [1990735345, 1433881, 47418, 4404, 1402]),
    ] {
        assert_eq!([2, 3, 4, 5, 6].map(|dim| shortest_square(&korobov(dim, n, a))), squares);
    }
    assert_eq!(shortest_square(&korobov(6, 1 << 48, 31167285)), 59278);
}

#[test]
fn the_vector_is_optional_and_bad_calls_are_refused() {
    let spectral = |lattice: &Lattice, vector, len| unsafe {
        latqmc_lattice_spectral(lattice.0, &mut 0.0, vector, len)
    };
    // Here x1 - x2 + x3 is an integer at every point.
    let lattice = Lattice::subgroup(3, 1_000_003);
    let length = get(|out| unsafe { latqmc_lattice_spectral(lattice.0, out, null_mut(), 0) });
    assert_eq!(length, 3f64.sqrt());
    fails(spectral(&lattice, [0; 2].as_mut_ptr(), 2), LATQMC_BUFFER_TOO_SMALL, "vector");
    fails(spectral(&lattice, null_mut(), 3), LATQMC_NULL_POINTER, "vector");
    fails(spectral(&builtin(33, 10), null_mut(), 0), LATQMC_TOO_LARGE, "limit of 32");
    refuses(LATQMC_INVALID_ARGUMENT, "power of two", |out| unsafe {
        latqmc_lattice_tailored(3, 1000, out)
    });
}

fn tailored(dim: usize, bits: u32) -> Lattice {
    Lattice::make(|out| unsafe { latqmc_lattice_tailored(dim, 1 << bits, out) })
}

fn builtin(dim: usize, bits: u32) -> Lattice {
    Lattice::make(|out| unsafe { latqmc_lattice_builtin(dim, 1 << bits, out) })
}

#[test]
fn tailored_lattices_nest_and_go_on_past_their_table() {
    for dim in 1..=17 {
        let z = tailored(dim, 52).vector();
        assert!(z[0] == 1 && z[1..].iter().all(|z| z % 2 == 1 && z >> 32 != 0));
        assert_eq!(z == builtin(dim, 52).vector(), dim == 1 || dim == 17);
        for bits in 1..52 {
            assert!(z.iter().map(|z| z % (1 << bits)).eq(tailored(dim, bits).vector()));
        }
    }
}

#[test]
fn tailored_lattices_stay_near_hermites_bound() {
    // Hermite's constant to the power of the dimension.
    for (dim, power) in (2..).zip([4.0 / 3.0, 2.0, 4.0, 8.0, 64.0 / 3.0, 64.0, 256.0]) {
        for bits in 6..=22 {
            let bound = (power * 4f64.powi(bits as i32)).powf(0.5 / dim as f64);
            let ratio = (shortest_square(&tailored(dim, bits)) as f64).sqrt() / bound;
            assert!((0.6..=1.0 + 1e-12).contains(&ratio), "{ratio} in dim {dim} at 2^{bits}");
        }
    }
}

#[test]
fn slow_tailored_lattices_have_better_merits_than_the_builtin_one() {
    for dim in 2..=16 {
        for (smoothness, decay) in [(2, 1.5), (2, 0.0), (4, 1.5), (4, 0.0)] {
            let weights: Vec<_> = (1..=dim).map(|j| 0.1 / (j as f64).powf(decay)).collect();
            let merit = Owned::new(latqmc_merit_free, |out| unsafe {
                latqmc_merit_new(dim, weights.as_ptr(), out)
            });
            ok(unsafe { latqmc_merit_set_smoothness(merit.0, smoothness) });
            let of = |at: Lattice| get(|out| unsafe { latqmc_merit_evaluate(merit.0, at.0, out) });
            let ratio: f64 =
                (6..=20).map(|bits| of(tailored(dim, bits)) / of(builtin(dim, bits))).product();
            assert!(ratio < 1.0, "{ratio} in dim {dim}, smoothness {smoothness}, decay {decay}");
        }
    }
}
