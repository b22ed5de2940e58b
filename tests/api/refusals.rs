//! Bad arguments to the lattice functions: the status, the message, and nothing written.

use crate::support::*;
use latqmc::ffi::*;
use std::ptr::{null, null_mut};

#[test]
fn invalid_sizes() {
    let subgroup = |dim, n| move |out| unsafe { latqmc_lattice_subgroup(dim, n, out) };
    let advice = "n = 1000 is not a prime with 2*dim = 100 dividing n - 1; the nearest valid sizes are 701 and 1201";
    refuses(LATQMC_INVALID_ARGUMENT, advice, subgroup(50, 1000));
    refuses(LATQMC_INVALID_ARGUMENT, "nearest valid size is 101", subgroup(50, 7));
    refuses(LATQMC_INVALID_ARGUMENT, "dim = 0", subgroup(0, 101));
    refuses(LATQMC_INVALID_ARGUMENT, "n = 1", subgroup(1, 1));
    refuses(LATQMC_TOO_LARGE, "2^24", subgroup(LATQMC_MAX_DIM + 1, 101));
    refuses(LATQMC_TOO_LARGE, "2^52", subgroup(1, LATQMC_MAX_SIZE + 1));
    refuses(LATQMC_NULL_POINTER, "z is NULL", |out| unsafe {
        latqmc_lattice_from_vector(2, 5, null(), out)
    });
    let mut n = 7;
    fails(unsafe { latqmc_subgroup_size(3, u64::MAX, &mut n) }, LATQMC_TOO_LARGE, "limit");
    fails(unsafe { latqmc_next_prime(LATQMC_MAX_SIZE, &mut n) }, LATQMC_TOO_LARGE, "limit");
    assert_eq!(n, 7);
}

#[test]
fn bad_fills_write_nothing() {
    let lattice = Lattice::from_vector(10, &[1, 3]);
    let mut buffer = [-1.0; 20];
    let out = buffer.as_mut_ptr();
    let shifted = |shift: &[f64]| unsafe {
        latqmc_lattice_shifted_points(lattice.0, shift.as_ptr(), shift.len(), 0, 10, out, 20)
    };
    unsafe {
        fails(latqmc_lattice_points(null(), 0, 1, out, 20), LATQMC_NULL_POINTER, "lattice is NULL");
        fails(
            latqmc_lattice_points(lattice.0, 0, 1, null_mut(), 20),
            LATQMC_NULL_POINTER,
            "out is NULL",
        );
        fails(
            latqmc_lattice_points(lattice.0, 0, 10, out, 19),
            LATQMC_BUFFER_TOO_SMALL,
            "19 values, but 20",
        );
        fails(
            latqmc_lattice_points(lattice.0, 0, 1, out.byte_add(1), 2),
            LATQMC_INVALID_ARGUMENT,
            "aligned",
        );
        for (first, count) in [(5, 6), (11, 0), (u64::MAX, 2), (2, usize::MAX)] {
            fails(
                latqmc_lattice_points(lattice.0, first, count, out, 20),
                LATQMC_INVALID_ARGUMENT,
                "10 points",
            );
        }
        for bad in [f64::NAN, 1.0, -1e-300, f64::INFINITY] {
            fails(shifted(&[0.5, bad]), LATQMC_INVALID_ARGUMENT, "shift[1]");
        }
        fails(shifted(&[0.5]), LATQMC_INVALID_ARGUMENT, "dimension is 2");
        for p in [0.999, -2.0, f64::NAN, f64::NEG_INFINITY] {
            fails(
                latqmc_lattice_distances(lattice.0, p, 0, 10, out, 20),
                LATQMC_INVALID_ARGUMENT,
                "p >= 1",
            );
            fails(
                latqmc_lattice_min_distance(lattice.0, p, out),
                LATQMC_INVALID_ARGUMENT,
                "p >= 1",
            );
        }
        fails(
            latqmc_lattice_distance(lattice.0, 2.0, 0, 10, out),
            LATQMC_INVALID_ARGUMENT,
            "index 10",
        );
        fails(
            latqmc_distance_bounds(2, 11, 3.0, out, out.add(1)),
            LATQMC_INVALID_ARGUMENT,
            "p = 1 and p = 2",
        );
        fails(latqmc_distance_bounds(6, 11, 2.0, out, out.add(1)), LATQMC_INVALID_ARGUMENT, "13");
        fails(
            latqmc_distance_bounds(2, 12, 2.0, out, out.add(1)),
            LATQMC_INVALID_ARGUMENT,
            "11 and 13",
        );
        let (mut times, mut count) = ([0; 1], 0);
        let status = latqmc_lattice_distinct_distances(
            lattice.0,
            2.0,
            out,
            times.as_mut_ptr(),
            1,
            &mut count,
        );
        fails(status, LATQMC_BUFFER_TOO_SMALL, "distances holds 1");

        let wide = Lattice::from_vector(1 << 52, &[1; 8192]);
        fails(
            latqmc_lattice_points(wide.0, 0, 1 << 51, out, usize::MAX),
            LATQMC_TOO_LARGE,
            "address space",
        );
        fails(latqmc_lattice_min_distance(wide.0, 2.0, out), LATQMC_TOO_LARGE, "2^36");
        ok(latqmc_lattice_points(lattice.0, 10, 0, null_mut(), 0));
    }
    assert_eq!(buffer, [-1.0; 20]);
}

#[test]
fn a_shift_inside_the_output_is_refused() {
    let lattice = Lattice::from_vector(10, &[1, 3]);
    let mut buffer = [0.5; 4];
    let out = buffer.as_mut_ptr();
    fails(
        unsafe { latqmc_lattice_shifted_points(lattice.0, out, 2, 0, 2, out, 4) },
        LATQMC_INVALID_ARGUMENT,
        "overlaps",
    );
}

#[test]
fn the_last_error_is_per_thread() {
    fails(latqmc_set_threads(u32::MAX), LATQMC_TOO_LARGE, "1024");
    assert_eq!(std::thread::spawn(last_error).join().unwrap(), "");
}
