//! The built-in embedded base-2 vector. `make builtin-vector` regenerates its file.
//!
//! Past the file's size and dimension, components are continued with pseudo-random bits. That keeps
//! every size inside the next, and leaves no short relation between coordinates that would outlast
//! all sizes, so the error has no floor.

use crate::error::{Result, ensure};
use crate::lattice::{Lattice, Shape};
use crate::random::scramble;

const DIM: usize = 4096;
const BITS: u32 = 22;

/// The file's dimension and size, and then its components.
static NUMBERS: [u32; 2 + DIM] = {
    let text = include_bytes!("builtin_vector.txt");
    let (mut numbers, mut count, mut at, mut in_comment) = ([0; 2 + DIM], 0, 0, false);
    while at < text.len() {
        match text[at] {
            b'#' => in_comment = true,
            b'\n' => (in_comment, count) = (false, count + (numbers[count] != 0) as usize),
            digit @ b'0'..=b'9' if !in_comment => {
                numbers[count] = 10 * numbers[count] + (digit - b'0') as u32
            }
            _ => {}
        }
        at += 1;
    }
    assert!(count == 2 + DIM && numbers[0] == DIM as u32 && numbers[1] == 1 << BITS);
    numbers
};

fn component(searched: &[u32], bits: u32, j: usize) -> u64 {
    let noise = scramble(j as u64);
    match searched.get(j) {
        Some(1) => 1,
        Some(&z) => noise << bits | u64::from(z),
        None => noise | 1,
    }
}

pub fn lattice(shape: Shape) -> Result<Lattice> {
    continued(shape, &NUMBERS[2..], BITS)
}

/// The lattice of an embedded vector whose first components have `bits` searched bits.
pub(super) fn continued(shape: Shape, searched: &[u32], bits: u32) -> Result<Lattice> {
    let n = shape.n();
    ensure!(
        n.is_power_of_two(),
        InvalidArgument,
        "n = {n} is not a power of two; the next is {}",
        n.next_power_of_two()
    );
    Lattice::new(shape, (0..).map(|j| component(searched, bits, j) & (n - 1)))
}
