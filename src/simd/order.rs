//! Which lattice index stands at each position of a stream of points.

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

    /// A bound on the indices at positions below `end`, in a lattice of `n` points.
    #[inline]
    pub(super) fn last_index(&self, end: u64, n: u64) -> u64 {
        match self {
            Self::Linear { .. } => self.index(end.saturating_sub(1)),
            _ => n - 1,
        }
    }
}
