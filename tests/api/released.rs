//! What every later release must keep. Add to these; never change them.

use crate::support::c_program::{in_project, scratch};
use crate::support::*;
use latqmc::ffi::*;
use std::fs;

/// Computed apart from the library, from the definitions of SplitMix64 and PCG XSL RR 128/64.
#[test]
fn seeded_shifts() {
    for (seed, replicate, shift) in [
        (0, 0, [0.7752889589792065, 0.10926095435313055, 0.7212012601157254]),
        (0, 1, [0.04037218141006105, 0.6212462261881863, 0.45966624711476634]),
        (2020, 7, [0.8884101051805673, 0.12066677360144784, 0.7877508903259474]),
        (u64::MAX, u64::MAX, [0.49803309647314553, 0.9983229832456917, 0.2963302758586136]),
    ] {
        assert_eq!(random_shift(seed, replicate, 3), shift);
    }
}

#[test]
fn a_saved_file_opens_and_is_saved_the_same() {
    let (path, copy) = (in_project("tests/data/released/format-1.txt"), scratch("format-1.txt"));
    let lattice = Lattice::make(load(&path, 0, 0));
    assert_eq!((lattice.size(), lattice.vector()), (1 << 52, vec![1, 0, 275, 275, (1 << 52) - 1]));
    ok(unsafe { latqmc_lattice_save(lattice.0, c_path(&copy).as_ptr()) });
    assert_eq!(fs::read(copy).unwrap(), fs::read(path).unwrap());
}
