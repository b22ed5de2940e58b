//! Sums that do not depend on the order of their terms.
//!
//! The binary digits of all doubles are cut into bins of 64 at fixed places. A sum keeps whole-number
//! totals of the highest bin that any term reached, and of the one below. Nothing carries from bin to
//! bin, so dropping a bin loses the same digits whenever it happens. That leaves at least 65 bits
//! below the top of the largest term. After Demmel and Nguyen's reproducible summation.

use crate::error::Result;
use crate::store::{Persist, Reader, Writer, damaged};

/// The exponent of the last digit of bin 0, which lies below every double.
const BOTTOM: i32 = -1074 - 64;

#[derive(Clone, Copy, Default)]
#[repr(Rust, packed(4))]
pub struct Exact {
    /// The totals of bins `top` and `top - 1`.
    bins: [i128; 2],
    top: u32,
}

impl Exact {
    /// The numbers in [`Exact::limbs`].
    pub const LIMBS: usize = 8;
    /// The bits in [`Exact::top`].
    pub const TOP_BITS: u32 = 6;

    /// Takes up to 2^63 finite terms.
    #[inline]
    pub fn add(&mut self, term: f64) {
        if term == 0.0 {
            return;
        }
        let (field, fraction) = ((term.to_bits() >> 52) as u32 & 0x7ff, term.to_bits() << 12 >> 12);
        let digits = u128::from(fraction | u64::from(field > 0) << 52);
        // The place of the last digit.
        let place = field.max(1) + 63;
        self.raise((place + 52) / 64);
        let digits = match place.checked_sub(64 * (self.top - 1)) {
            Some(up) => digits << up,
            None => digits.checked_shr(64 * (self.top - 1) - place).unwrap_or(0),
        };
        let (sign, [high, low]) = (if term < 0.0 { -1 } else { 1 }, self.bins);
        self.bins = [high + sign * (digits >> 64) as i128, low + sign * i128::from(digits as u64)];
    }

    pub fn top(&self) -> u32 {
        self.top
    }

    /// Makes `top` the highest bin, unless a higher one is.
    #[inline]
    pub fn raise(&mut self, top: u32) {
        if top > self.top {
            let [high, _] = self.bins;
            (self.bins, self.top) = ([0, if top == self.top + 1 { high } else { 0 }], top);
        }
    }

    /// The totals in pieces of 32 bits. Those of 2^20 sums with the same top add up exactly.
    pub fn limbs(&self) -> [f64; Self::LIMBS] {
        let bins = self.bins;
        std::array::from_fn(|k| match bins[k / 4] >> (32 * (k % 4)) {
            last if k % 4 == 3 => last as i32 as f64,
            piece => piece as u32 as f64,
        })
    }

    pub fn set_limbs(&mut self, limbs: &[f64]) {
        let join = |pieces: &[f64]| {
            pieces.iter().rev().fold(0i128, |bin, &piece| (bin << 32).wrapping_add(piece as i128))
        };
        self.bins = [join(&limbs[..4]), join(&limbs[4..])];
    }

    /// The sum over `count`. It overflows only if that does.
    pub fn mean(&self, count: f64) -> f64 {
        let [high, low] = self.bins;
        let (high, last) = (high.wrapping_add(low >> 64), BOTTOM + 64 * self.top as i32);
        if high.unsigned_abs() < 1 << 62 {
            libm::ldexp((high << 64 | i128::from(low as u64)) as f64 / count, last - 64)
        } else {
            libm::ldexp(high as f64 / count, last)
        }
    }
}

impl Persist for Exact {
    fn put(&self, out: Writer) {
        let (bins, top) = (self.bins, self.top);
        (bins.map(|bin| [bin as u64, (bin >> 64) as u64]), top).put(out);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        let (bins, top): ([[u64; 2]; 2], u32) = from.get()?;
        let bins = bins.map(|[low, high]| i128::from(high as i64) << 64 | i128::from(low));
        (top < 40)
            .then_some(Self { bins, top })
            .ok_or_else(|| damaged("a sum is beyond any double"))
    }
}
