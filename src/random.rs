//! Seeded random numbers. A seed means the same in every release, so nothing here may change its
//! output; the tests pin it.

use rand_pcg::{Pcg64, rand_core::Rng};

#[derive(Clone)]
pub struct Random(Pcg64);

/// A bijection under which nearby inputs give unrelated outputs (the SplitMix64 finaliser).
pub fn scramble(value: u64) -> u64 {
    let mut x = value.wrapping_add(0x9e37_79b9_7f4a_7c15);
    x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}

impl Random {
    /// Different `(seed, replicate)` pairs give independent streams.
    pub fn new(seed: u64, replicate: u64) -> Self {
        let high = scramble(seed);
        let low = scramble(high ^ scramble(replicate));
        let state = u128::from(high) << 64 | u128::from(low);
        Self(Pcg64::new(state, u128::from(scramble(low))))
    }

    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A multiple of 2^-53 in [0, 1).
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// An integer in `0..bound`, with a bias below `bound / 2^64`.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }
}

/// A uniform random shift. A longer one starts with the shorter one.
pub fn fill_shift(seed: u64, replicate: u64, shift: &mut [f64]) {
    let mut random = Random::new(seed, replicate);
    shift.fill_with(|| random.uniform());
}
