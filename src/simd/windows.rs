//! Sliding sums over a cyclic table, at a stride, for sixteen neighbouring starts at once.

use super::{Isa, dispatch};
use fearless_simd::{prelude::*, u32x16};
use num_integer::gcd;

/// The table must repeat its first `WINDOWS` entries at its end.
pub const WINDOWS: usize = 16;

/// Whether for some start `t` the sum of `table[t + j * stride]` over `j < len` is at most `bound`.
/// Places wrap at the table's period, and no sum may overflow.
pub fn any_window_at_most(table: &[u32], stride: usize, len: usize, bound: u32) -> bool {
    dispatch!(s => scan(s, table, stride, len, bound))
}

#[inline(always)]
fn scan<S: Isa>(s: S, table: &[u32], stride: usize, len: usize, bound: u32) -> bool {
    const STEPS_BETWEEN_LOOKS: usize = 32;
    let period = table.len() - WINDOWS;
    let next = |place: usize| (place + stride).min((place + stride).wrapping_sub(period));
    // Sliding by the stride stays in one residue class modulo this.
    let classes = gcd(stride, period);
    for start in (0..classes).step_by(WINDOWS) {
        let (mut head, mut tail, mut sums) = (start, start, u32x16::splat(s, 0));
        for _ in 0..len {
            sums += u32x16::from_slice(s, &table[head..head + WINDOWS]);
            head = next(head);
        }
        let (mut least, mut left) = (sums, period / classes - 1);
        loop {
            if least.simd_le(bound).any_true() {
                return true;
            }
            if left == 0 {
                break;
            }
            let steps = left.min(STEPS_BETWEEN_LOOKS);
            for _ in 0..steps {
                sums += u32x16::from_slice(s, &table[head..head + WINDOWS])
                    - u32x16::from_slice(s, &table[tail..tail + WINDOWS]);
                least = least.min(sums);
                (head, tail) = (next(head), next(tail));
            }
            left -= steps;
        }
    }
    false
}
