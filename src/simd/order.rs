//! Which lattice index stands at each position of a stream of points.

use std::mem::MaybeUninit;

#[derive(Clone, Copy)]
pub enum Order<'a> {
    /// Position `k` holds index `start + k * stride`.
    Linear { start: u64, stride: u64 },
    /// Position `k` holds `k` with its lowest `bits` bits reversed.
    RadicalInverse { bits: u32 },
    /// Position `k` holds `indices[k]`, with its lowest `reversed` bits reversed if that is given.
    Listed { indices: &'a [u64], reversed: Option<u32> },
}

#[inline(always)]
fn reverse(value: u64, bits: u32) -> u64 {
    value.reverse_bits() >> (u64::BITS - bits)
}

impl Order<'_> {
    pub const NATURAL: Self = Self::Linear { start: 0, stride: 1 };

    /// Except for a list, `index(k + r) = index(k) + index(r) - index(0)` whenever `k` is a
    /// multiple of a power of two above `r`.
    #[inline(always)]
    pub fn index(&self, position: u64) -> u64 {
        match *self {
            Self::Linear { start, stride } => start + position * stride,
            Self::RadicalInverse { bits } => reverse(position, bits),
            Self::Listed { indices, reversed } => {
                let index = indices[position as usize];
                reversed.map_or(index, |bits| reverse(index, bits))
            }
        }
    }

    /// The indices at `len` positions from `first` on.
    #[inline(always)]
    pub(super) fn list<'s>(
        &self,
        first: u64,
        len: usize,
        space: &'s mut [MaybeUninit<f64>],
    ) -> &'s [f64] {
        let space = &mut space[..len];
        if let Self::Linear { stride, .. } = *self {
            let (start, stride) = (self.index(first) as f64, stride as f64);
            for (cell, k) in space.iter_mut().zip(0i32..) {
                cell.write(start + f64::from(k) * stride);
            }
        } else {
            for (cell, position) in space.iter_mut().zip(first..) {
                cell.write(self.index(position) as i64 as f64);
            }
        }
        // SAFETY: either loop wrote every element of `space`.
        unsafe { std::slice::from_raw_parts(space.as_ptr().cast(), len) }
    }

    /// A bound on the indices at positions below `end`, in a lattice of `n` points.
    #[inline]
    pub(super) fn last_index(&self, end: u64, n: u64) -> u64 {
        match self {
            Self::Linear { .. } => self.index(end.saturating_sub(1)),
            _ => n - 1,
        }
    }
}
