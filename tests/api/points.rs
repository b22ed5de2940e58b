use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;

/// Checks a range bit for bit, at an odd alignment, and that nothing around it is written.
#[track_caller]
fn check_range(n: u64, z: &[u64], shift: Option<&[f64]>, first: u64, count: usize, offset: usize) {
    let lattice = Lattice::from_vector(n, z);
    let (dim, len) = (z.len(), count * z.len());
    let mut buffer = vec![f64::NAN; offset + len + 9];
    let out = buffer[offset..].as_mut_ptr();
    ok(match shift {
        None => unsafe { latqmc_lattice_points(lattice.0, first, count, out, len + 9) },
        Some(shift) => unsafe {
            latqmc_lattice_shifted_points(lattice.0, shift.as_ptr(), dim, first, count, out, len)
        },
    });
    for (row, i) in buffer[offset..offset + len].chunks(dim).zip(first..) {
        let expected = shift.map_or_else(
            || reference::point(n, z, i),
            |shift| reference::shifted_point(n, z, shift, i),
        );
        let same = row.iter().zip(&expected).all(|(a, b)| a.to_bits() == b.to_bits());
        assert!(same, "n = {n}, point {i}: {row:?} is not {expected:?}");
    }
    assert!(buffer[..offset].iter().chain(&buffer[offset + len..]).all(|x| x.is_nan()));
}

/// Sizes of every magnitude, with powers of two and their neighbours.
pub fn sizes() -> impl Strategy<Value = u64> {
    (1..=52u32, any::<u64>(), 0..6).prop_map(|(bits, noise, kind)| match kind {
        0 => 1 << bits,
        1 => (1u64 << bits).saturating_sub(1 + noise % 3).max(2),
        2 => (1 << bits.min(51)) + 1,
        _ => (1 << (bits - 1)) + 1 + noise % (1 << (bits - 1)),
    })
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn ranges_equal_the_reference(
        n in sizes(),
        dim in prop_oneof![1..10usize, 1..70usize, 120..140usize],
        count in prop_oneof![0..4u64, 0..300u64],
        seed: u64,
        place in 0..4,
        shifted: bool,
    ) {
        let count = count.min(n);
        let room = n - count;
        let first = [0, room, seed % (room + 1), ((1 << 50) / n).saturating_sub(seed % 300).min(room)][place as usize];
        let mut z = random_vector(seed, dim, n);
        z[seed as usize % dim] = n - 1;
        let shift = random_shift(seed, 0, dim);
        check_range(n, &z, shifted.then_some(&shift), first, count as usize, seed as usize % 8);
    }
}

#[test]
fn indices_around_32_bits_and_products_past_64() {
    for n in [(1 << 33) + 17, (1 << 52) - 47, 1 << 52] {
        for first in [(1 << 31) - 20, (1 << 32) - 20, n - 40] {
            check_range(n, &[1, n - 1, n / 2, n / 3, 0], None, first, 40, 0);
        }
    }
}

#[test]
fn shifts_at_the_ends_of_their_range() {
    let shift = [0.0, -0.0, 5e-324, 0.5, 1f64.next_down()];
    for n in [8, 1009, (1 << 52) - 1] {
        check_range(n, &[1, 3, 5, n - 1, n - 1], Some(&shift), 0, 8, 0);
    }
}

#[test]
fn large_outputs_on_any_thread_count() {
    for (threads, dim, n) in
        [(1, 1, 1 << 22), (1, 3, 1_000_003), (2, 10, 1 << 40), (3, 501, 96_001), (2, 70_001, 999)]
    {
        let (z, shift) = (random_vector(1, dim, n), random_shift(1, 0, dim));
        let count = 2_200_000 / dim;
        with_threads(threads, || {
            check_range(n, &z, (dim != 3).then_some(&shift), 5, count, dim % 7)
        });
    }
}

#[test]
fn components_are_reduced_and_may_repeat() {
    assert_eq!(Lattice::from_vector(10, &[3, 13, 10, u64::MAX]).vector(), [3, 3, 0, 5]);
}
