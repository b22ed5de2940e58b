//! The generating vector of a series, and the shifts that go with it.

use crate::arith::Prime;
use crate::construct::{Sizes, builtin, cbc, tailored};
use crate::error::Result;
use crate::lattice::merit::Merit;
use crate::lattice::{Lattice, Shape};
use crate::progress::Progress;
use crate::store::{Persist, Reader, Writer, damaged};
use crate::{memory, random};
use num_integer::Integer;
use std::ops::RangeInclusive;

/// The shifts that share a small budget. Each more costs about a quarter in accuracy, and fewer would
/// widen the error by more than they gain.
const FEW_SHIFTS: RangeInclusive<u64> = 4..=8;
/// They are as few as can fill this share of it, in percent, with a lattice of prime size.
const FILL: u64 = 93;
/// The weight of axis `j` in such a lattice is this over `j`. It suits equal and decaying axes alike.
const WEIGHT: f64 = 0.05;

#[derive(PartialEq)]
pub enum Vector {
    /// The embedded ones. A file that names none has the first.
    Builtin,
    Tailored,
    /// One that is made for a single size.
    Made(Vec<u64>),
}

impl Vector {
    /// The size and the number of shifts that spend most of `room`, unless that number is `chosen`.
    pub fn fill(room: u64, chosen: Option<u32>) -> Option<(u64, usize)> {
        let counts = chosen.map_or(FEW_SHIFTS, |count| count.into()..=count.into());
        let fits = counts.filter_map(|count| {
            Some(((3..=room / count).rev().find(|&n| Prime::new(n).is_some())?, count))
        });
        let best =
            fits.min_by_key(|(size, count)| (room * FILL).saturating_sub(100 * size * count));
        best.map(|(size, count)| (size, count as usize))
    }

    pub fn made(dim: usize, size: u64) -> Result<Self> {
        let weights = memory::collect(dim, (1..).map(|j| WEIGHT / f64::from(j)))?;
        let lattice = cbc(
            Merit::new(dim, Some(&weights))?,
            Sizes::One(size),
            None,
            Progress::new(&|_| true),
        )?;
        memory::collect(dim, lattice.generating_vector()).map(Self::Made)
    }

    pub fn is_embedded(&self) -> bool {
        !matches!(self, Self::Made(_))
    }

    /// One with other short dual vectors, to try after this.
    pub fn other(&self, dim: usize) -> Option<Self> {
        (*self == Self::Tailored && tailored::has_own(dim)).then_some(Self::Builtin)
    }

    pub fn fits(&self, dim: usize) -> bool {
        !matches!(self, Self::Made(components) if components.len() != dim)
    }

    pub fn lattice(&self, dim: usize, size: u64) -> Result<Lattice> {
        let shape = Shape::new(dim, size.max(2))?;
        match self {
            Self::Builtin => builtin::lattice(shape),
            Self::Tailored => tailored::lattice(shape),
            Self::Made(components) => Lattice::new(shape, components.iter().copied()),
        }
    }
}

impl Persist for Vector {
    fn put(&self, out: Writer) {
        match self {
            Self::Builtin => out(0),
            Self::Tailored => out(1),
            Self::Made(components) => {
                out(2);
                components.put(out);
            }
        }
    }

    fn get(from: &mut Reader) -> Result<Self> {
        match from.get::<u64>()? {
            0 => Ok(Self::Builtin),
            1 => Ok(Self::Tailored),
            2 => from.get().map(Self::Made),
            _ => Err(damaged("an unknown vector")),
        }
    }
}

/// Moves the shifts from number `first` on, by less than a step of a lattice of `size` points, so that on each
/// axis each of the `count` has its own part of that step. All their points are then spread as those of one
/// large lattice are. Each shift is still uniform, and their spread overstates their mean's error, if anything.
pub fn interleave(
    shifts: &mut [f64],
    dim: usize,
    first: usize,
    [count, size]: [u64; 2],
    seed: u64,
) {
    for axis in 0..dim {
        let key = random::scramble(random::scramble(seed) ^ axis as u64);
        let stride = ((key >> 32) % count..).find(|stride| stride.gcd(&count) == 1).unwrap_or(1);
        for (shift, number) in shifts[axis..].iter_mut().step_by(dim).zip(first as u64..) {
            let (steps, part) = (*shift * size as f64, (key % count + stride * number) % count);
            *shift = ((steps.floor() + (part as f64 + steps.fract()) / count as f64) / size as f64)
                .min(1f64.next_down());
        }
    }
}
