//! What a set of points has gathered from the components so far.

use super::recurrence::{Level, Recurrence};
use crate::arith::wide::{self, Wide};
use crate::error::Result;
use crate::simd::{dispatch, slices};
use crate::{memory, parallel};
use std::sync::Mutex;

/// Points that go through the orders together, in registers.
const BLOCK: usize = 16;
/// Points that a thread takes at a time, with product weights.
const SHARE: usize = 1 << 14;
/// Points that are still in the first-level cache when they are read again.
const STRETCH: usize = 1 << 10;

type Block<const N: usize> = [Wide<N>; BLOCK];

/// A block's sums of one order, in whole cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Sums<const N: usize>(Block<N>);

pub struct Terms<const N: usize> {
    /// What multiplies each point's next kernel value, less [`Recurrence::one`]. Keeping the
    /// difference keeps the digits that small weights contribute.
    pub excess: Vec<Wide<N>>,
    /// For each block of points, its sums of each order.
    sums: Vec<Sums<N>>,
    orders: usize,
}

/// A sum of points' terms, and of their sizes.
#[derive(Clone, Copy, Default)]
pub struct Total {
    sum: Wide<4>,
    size: f64,
}

impl Total {
    /// Adds `other` once or twice.
    pub fn add(&mut self, other: Self, times: f64) {
        self.sum = wide::add(self.sum, other.sum.map(|limb| times * limb));
        self.size += times * other.size;
    }

    pub fn value(self) -> f64 {
        wide::value(self.sum)
    }

    /// A generous estimate of the rounding error, after `dim` components in `N` doubles.
    pub fn noise<const N: usize>(self, dim: usize) -> f64 {
        4.0 * (dim as f64).sqrt() * wide::epsilon::<N>() * self.size
    }
}

impl<const N: usize> Terms<N> {
    pub fn new(len: usize, recurrence: &Recurrence) -> Result<Self> {
        let orders = recurrence.orders();
        let sums =
            memory::filled(memory::area(len.div_ceil(BLOCK), orders)?, Sums([[0.0; N]; BLOCK]))?;
        Ok(Self { excess: memory::filled(len, [0.0; N])?, sums, orders })
    }

    /// Takes in a component whose kernel at point `i` is `kernel[(i + turn) mod len]`. Returns the
    /// largest excess.
    pub fn take(&mut self, step: &Recurrence, kernel: &[Wide<N>], turn: usize) -> f64 {
        let (len, largest) = (kernel.len(), Mutex::new(0.0f64));
        let note = |excess: &[Wide<N>]| {
            let (found, mut largest) =
                (slices::largest(excess.as_flattened()), parallel::lock(&largest));
            *largest = largest.max(found);
        };
        if self.orders == 0 {
            let (straight, wrapped) = self.excess.split_at_mut(len - turn);
            let shares = straight.chunks_mut(SHARE).zip(kernel[turn..].chunks(SHARE));
            let shares = shares.chain(wrapped.chunks_mut(SHARE).zip(kernel.chunks(SHARE)));
            parallel::for_each(len > 2 * SHARE, shares, |(excess, kernel)| {
                for (excess, kernel) in excess.chunks_mut(STRETCH).zip(kernel.chunks(STRETCH)) {
                    dispatch!(_s => multiply(excess, kernel, step.weight, step.one));
                    note(excess);
                }
            });
        } else {
            let (orders, threaded) = (self.orders, len * step.levels.len() > 8 * SHARE);
            let sums = self.sums.chunks_mut(STRETCH / BLOCK * orders);
            let shares = self.excess.chunks_mut(STRETCH).zip(sums).zip((turn..).step_by(STRETCH));
            parallel::for_each(threaded, shares, |((excess, sums), first)| {
                let blocks = excess.chunks_mut(BLOCK).zip(sums.chunks_mut(orders));
                dispatch!(_s => for (k, (excess, sums)) in blocks.enumerate() {
                    let row = cyclic_block(kernel, (first + k * BLOCK) % len, excess.len());
                    let new = raise(sums, &step.levels, &row);
                    excess.copy_from_slice(&new[..excess.len()]);
                });
                note(excess);
            });
        }
        *parallel::lock(&largest)
    }

    pub fn total(&self, step: &Recurrence) -> Total {
        let (mut lanes, mut sizes) = ([[0.0; N]; BLOCK], [0.0; BLOCK]);
        dispatch!(_s => for (block, excess) in self.excess.chunks(BLOCK).enumerate() {
            let mut terms = [[0.0; N]; BLOCK];
            if self.orders == 0 {
                terms = cyclic_block(excess, 0, excess.len());
            }
            for (Sums(sums), level) in self.sums[block * self.orders..].iter().zip(&step.levels) {
                for k in 0..BLOCK {
                    terms[k] = wide::add_product(terms[k], sums[k], [level.in_total]);
                }
            }
            for k in 0..BLOCK {
                lanes[k] = wide::add(lanes[k], terms[k]);
                sizes[k] += terms[k][0].abs();
            }
        });
        Total { sum: lanes.into_iter().fold([0.0; 4], wide::add), size: sizes.iter().sum() }
    }

    /// Raises each entry of `largest` to the largest sum of its order.
    pub fn measure_orders(&self, largest: &mut [f64]) {
        dispatch!(_s => for sums in self.sums.chunks(self.orders) {
            for (largest, Sums(sums)) in largest.iter_mut().zip(sums) {
                // The bits of positive doubles are in their order, and integers vectorise.
                let mut most = largest.to_bits();
                for sum in sums {
                    most = most.max(sum[0].abs().to_bits());
                }
                *largest = f64::from_bits(most);
            }
        })
    }

    /// Multiplies the sums of order `l + 1`, or with product weights the excess, and keeps them below
    /// `most`.
    pub fn rescale(&mut self, l: usize, factor: f64, most: f64) {
        let scale = |x: &mut Wide<N>| {
            *x = if x[0] * factor > most { wide::from(most) } else { wide::product(*x, [factor]) };
        };
        if self.orders == 0 {
            self.excess.iter_mut().for_each(scale);
        } else {
            self.sums[l..]
                .iter_mut()
                .step_by(self.orders)
                .flat_map(|sums| &mut sums.0)
                .for_each(scale);
        }
    }
}

#[inline(always)]
fn multiply<const N: usize>(excess: &mut [Wide<N>], kernel: &[Wide<N>], weight: f64, one: f64) {
    for (excess, &kernel) in excess.iter_mut().zip(kernel) {
        let factor = wide::product(kernel, [weight]);
        *excess = wide::add_product(*excess, factor, wide::add(*excess, [one]));
    }
}

/// `count` values from `start` on, going round, and then zeros.
#[inline(always)]
fn cyclic_block<const N: usize>(values: &[Wide<N>], start: usize, count: usize) -> Block<N> {
    if let (BLOCK, Some(block)) = (count, values[start..].first_chunk()) {
        return *block;
    }
    let mut block = [[0.0; N]; BLOCK];
    for (k, cell) in block[..count].iter_mut().enumerate() {
        *cell = values[(start + k) % values.len()];
    }
    block
}

/// Takes a block's kernel values into its sums, and returns its new excess.
#[inline(always)]
fn raise<const N: usize>(sums: &mut [Sums<N>], levels: &[Level], row: &Block<N>) -> Block<N> {
    let (mut below, mut excess) = ([wide::from::<N>(1.0); BLOCK], [[0.0; N]; BLOCK]);
    let orders = sums.len();
    for (Sums(sums), &Level { kept, raised, in_excess, .. }) in sums.iter_mut().zip(levels) {
        // The processor does not foresee the jump over the orders that have no sets yet.
        let next = sums.as_ptr().wrapping_add(orders * BLOCK);
        slices::prefetch(next);
        slices::prefetch(next.wrapping_add(BLOCK / 2));
        for k in 0..BLOCK {
            let (old, gain) = (sums[k], wide::product(row[k], below[k]));
            sums[k] = wide::add_product(wide::product(old, [kept]), gain, [raised]);
            excess[k] = wide::add_product(excess[k], sums[k], [in_excess]);
            below[k] = old;
        }
    }
    excess
}
