//! Numbers from 0 up with an exponent that cannot overflow, for factorials and long products.

use std::ops::{Add, Mul};

#[derive(Clone, Copy, Default)]
pub struct Scaled {
    fraction: f64,
    exponent: i64,
}

fn shifted(x: f64, exponent: i64) -> f64 {
    libm::ldexp(x, exponent.clamp(-4000, 4000) as i32)
}

impl Scaled {
    pub const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    fn new(x: f64, exponent: i64) -> Self {
        let (fraction, more) = libm::frexp(x);
        Self { fraction, exponent: exponent + i64::from(more) }
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    /// The quotient as a double, and 0 if `whole` is.
    pub fn over(self, whole: Self) -> f64 {
        if whole.is_zero() {
            return 0.0;
        }
        shifted(self.fraction / whole.fraction, self.exponent - whole.exponent)
    }
}

impl Mul<f64> for Scaled {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.fraction * factor, self.exponent)
    }
}

impl Add for Scaled {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let leads = other.is_zero() || !self.is_zero() && self.exponent >= other.exponent;
        let (large, small) = if leads { (self, other) } else { (other, self) };
        let lesser = shifted(small.fraction, small.exponent - large.exponent);
        Self::new(large.fraction + lesser, large.exponent)
    }
}
