//! Products and powers modulo `n`.

#[inline]
pub fn mul_mod(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)) as u64
}

pub fn pow_mod(mut base: u64, mut exponent: u64, n: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul_mod(power, base, n);
        }
        base = mul_mod(base, base, n);
        exponent >>= 1;
    }
    power
}

/// The smaller of `r` and `n - r`: the distance of a residue from 0.
#[inline]
pub fn fold(r: u64, n: u64) -> u64 {
    r.min(n - r)
}

/// A fixed factor with its quotient by `n` precomputed, so products need no division (Shoup).
#[derive(Clone, Copy)]
pub struct Multiplier {
    factor: u64,
    quotient: u64,
    n: u64,
}

impl Multiplier {
    pub fn new(factor: u64, n: u64) -> Self {
        let factor = factor % n;
        Self { factor, quotient: ((u128::from(factor) << 64) / u128::from(n)) as u64, n }
    }

    #[inline]
    pub fn times(self, x: u64) -> u64 {
        let quotient = ((u128::from(x) * u128::from(self.quotient)) >> 64) as u64;
        let r = x.wrapping_mul(self.factor).wrapping_sub(quotient.wrapping_mul(self.n));
        r.min(r.wrapping_sub(self.n))
    }

    pub fn power(self, exponent: u64) -> u64 {
        pow_mod(self.factor, exponent, self.n)
    }

    pub fn raised(self, exponent: u64) -> Self {
        Self::new(self.power(exponent), self.n)
    }

    /// `next` times each power of the factor, without end.
    pub fn multiples(self, mut next: u64) -> impl Iterator<Item = u64> + Clone {
        std::iter::repeat_with(move || {
            let multiple = next;
            next = self.times(multiple);
            multiple
        })
    }

    /// The factor's powers from the `first`-th on, without end.
    pub fn powers(self, first: u64) -> impl Iterator<Item = u64> + Clone {
        self.multiples(self.power(first))
    }
}
