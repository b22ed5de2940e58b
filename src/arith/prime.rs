//! Primes, their primitive roots, and primes in the progression `1 + k * step`.

use super::{Multiplier, fold, pow_mod};
use crate::error::{Error, Result, error};
use crate::memory;
use std::fmt;

/// A number known to be prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prime(u64);

impl Prime {
    pub fn new(n: u64) -> Option<Self> {
        primal_check::miller_rabin(n).then_some(Self(n))
    }

    pub fn get(self) -> u64 {
        self.0
    }

    /// The least primitive root.
    pub fn primitive_root(self) -> u64 {
        let n = self.0;
        // A 64-bit number has at most 15 distinct prime factors.
        let mut exponents = [0; 15];
        let count = prime_factors(n - 1).zip(&mut exponents).map(|(q, e)| *e = (n - 1) / q).count();
        (1..n)
            .find(|&g| exponents[..count].iter().all(|&e| pow_mod(g, e, n) != 1))
            .expect("every prime has a primitive root")
    }
}

/// The first `len` powers of `root` modulo `n < 2^32`, folded into `0..=n/2`. For a primitive root
/// of a prime they have period `(n - 1) / 2`, and multiplying by a power of the root rotates them.
pub fn folded_powers(root: u64, n: u64, len: usize) -> Result<Vec<u32>> {
    memory::collect(len, Multiplier::new(root, n).powers(0).map(|power| fold(power, n) as u32))
}

/// The distinct prime factors, in increasing order.
fn prime_factors(mut rest: u64) -> impl Iterator<Item = u64> {
    let mut trial = 2;
    std::iter::from_fn(move || {
        if rest < 2 {
            return None;
        }
        if primal_check::miller_rabin(rest) {
            trial = rest;
        }
        while !rest.is_multiple_of(trial) {
            trial += 1 + trial % 2;
        }
        while rest.is_multiple_of(trial) {
            rest /= trial;
        }
        Some(trial)
    })
}

/// Euler's totient.
pub fn totient(n: u64) -> u64 {
    prime_factors(n).fold(n, |count, q| count / q * (q - 1))
}

/// The primes up to `limit` that are 1 modulo `step`: those with a subgroup of order `step`.
#[derive(Clone, Copy)]
pub struct Progression {
    pub step: u64,
    pub limit: u64,
}

impl Progression {
    pub fn at_or_above(self, least: u64) -> Result<Prime> {
        (least.saturating_sub(1).div_ceil(self.step)..=(self.limit - 1) / self.step)
            .find_map(|k| Prime::new(k * self.step + 1))
            .ok_or_else(|| {
                let limit = self.limit;
                error!(TooLarge, "there is no valid size between {least} and the limit, {limit}")
            })
    }

    fn below(self, n: u64) -> Option<Prime> {
        (1..=n.saturating_sub(2) / self.step).rev().find_map(|k| Prime::new(k * self.step + 1))
    }

    /// `n`, if it is a member. Otherwise the error says that it is not `wanted`, and names the
    /// nearest members.
    pub fn member(self, n: u64, wanted: fmt::Arguments) -> Result<Prime> {
        Prime::new(n)
            .filter(|_| (n - 1).is_multiple_of(self.step))
            .ok_or_else(|| self.refuse(n, wanted))
    }

    fn refuse(self, n: u64, wanted: fmt::Arguments) -> Error {
        match (self.below(n), self.at_or_above(n).ok()) {
            (Some(Prime(low)), Some(Prime(high))) => error!(
                InvalidArgument,
                "n = {n} is not {wanted}; the nearest valid sizes are {low} and {high}"
            ),
            (Some(Prime(size)), None) | (None, Some(Prime(size))) => {
                error!(InvalidArgument, "n = {n} is not {wanted}; the nearest valid size is {size}")
            }
            (None, None) => error!(InvalidArgument, "n = {n} is not {wanted}"),
        }
    }
}
