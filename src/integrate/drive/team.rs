//! The processes that share a run. Their only link is a sum of arrays, so failures, maxima and the
//! check that their settings agree travel as sums too. No message grows with the points or the ranks.

use crate::arith::Exact;
use crate::error::{Error, Kind, Result, ensure, error};
use crate::memory;

const MAX_RANKS: u32 = 1 << 20;
/// The most doubles in a message that is built for the purpose.
const MESSAGE_LEN: usize = 1 << 13;

/// The kinds of failure that one rank can have alone.
const FAILURES: [Kind; 10] = [
    Kind::NullPointer,
    Kind::InvalidArgument,
    Kind::TooLarge,
    Kind::OutOfMemory,
    Kind::Io,
    Kind::NotFinite,
    Kind::Cancelled,
    Kind::NotConverged,
    Kind::TimedOut,
    Kind::Internal,
];

/// The processes that share a run.
#[derive(Clone, Copy)]
pub struct Team<'a> {
    pub(super) rank: usize,
    pub(super) ranks: usize,
    /// Replaces each value by its sum over all ranks, and returns whether that worked.
    sum: &'a dyn Fn(&mut [f64]) -> bool,
}

impl<'a> Team<'a> {
    pub const ALONE: Team<'static> = Team { rank: 0, ranks: 1, sum: &|_| true };

    pub fn new(rank: u32, ranks: u32, sum: &'a dyn Fn(&mut [f64]) -> bool) -> Result<Self> {
        ensure!(
            ranks >= 1,
            InvalidArgument,
            "ranks = 0; with MPI, initialise it and pass a communicator that is not null"
        );
        ensure!(ranks <= MAX_RANKS, TooLarge, "ranks = {ranks} is past the limit of 2^20");
        ensure!(rank < ranks, InvalidArgument, "rank = {rank} is not below ranks = {ranks}");
        Ok(Self { rank: rank as usize, ranks: ranks as usize, sum })
    }

    /// How many of `cells` cells, taken in turn, fall to this rank.
    pub(super) fn share(&self, cells: u64) -> usize {
        (cells as usize).saturating_sub(self.rank).div_ceil(self.ranks)
    }

    pub(super) fn add_up(&self, values: &mut [f64]) -> Result<()> {
        ensure!((self.sum)(values), Io, "the sum over the ranks failed");
        Ok(())
    }

    /// Adds up a few `counts`, and finds out whether any rank has failed. Every rank gets the same
    /// kind of failure, with its own message if it has one.
    pub(super) fn roll_call(
        &self,
        own: Option<Error>,
        counts: &mut [f64],
    ) -> Result<Option<Error>> {
        let mut roll = [0.0; FAILURES.len() + 8];
        let roll = &mut roll[..FAILURES.len() + counts.len()];
        if let Some(error) = &own {
            let place = FAILURES.iter().position(|&kind| kind == error.kind);
            roll[place.unwrap_or(FAILURES.len() - 1)] = 1.0;
        }
        roll[FAILURES.len()..].copy_from_slice(counts);
        self.add_up(roll)?;
        counts.copy_from_slice(&roll[FAILURES.len()..]);
        Ok(FAILURES.iter().zip(roll).find(|(_, ranks)| **ranks > 0.0).map(|(&kind, _)| {
            own.filter(|error| error.kind == kind).unwrap_or_else(|| {
                Error::new(
                    kind,
                    format_args!("another rank stopped the run; its message has the cause"),
                )
            })
        }))
    }

    /// Checks that every rank is ready, and has the same settings.
    pub(super) fn agree<T>(&self, fingerprint: u64, ready: Result<T>) -> Result<T> {
        // Numbers are all equal exactly when the square of their sum is their count times the sum
        // of their squares. With 16-bit pieces those sums are exact.
        let mut pieces = [0.0; 8];
        for (piece, pair) in pieces.chunks_mut(2).enumerate() {
            let number = f64::from((fingerprint >> (16 * piece)) as u16);
            pair.copy_from_slice(&[number, number * number]);
        }
        let (ready, own) =
            ready.map_or_else(|error| (None, Some(error)), |ready| (Some(ready), None));
        self.roll_call(own, &mut pieces)?.map_or(Ok(()), Err)?;
        let same = pieces.chunks(2).all(|pair| {
            (pair[0] as u128).checked_pow(2) == (pair[1] as u128).checked_mul(self.ranks as u128)
        });
        ready.filter(|_| same).ok_or_else(|| {
            error!(
                InvalidArgument,
                "the ranks' integrators differ; all need the same settings and seed, and to resume, the same state"
            )
        })
    }

    /// Replaces each key, of `bits` bits, by the greatest that any rank has. A digit `d` travels as
    /// `2^(21 d)`, which 2^20 lower ones cannot reach, so the sum's exponent tells the greatest.
    pub(super) fn greatest(&self, keys: &mut [u64], bits: u32, message: &mut [f64]) -> Result<()> {
        const LOWEST: u64 = 300;
        let message = &mut message[..keys.len()];
        for below in (0..bits.div_ceil(6)).rev().map(|digit| 6 * digit) {
            for (key, number) in keys.iter().zip(&mut *message) {
                *number = f64::from_bits((LOWEST + 21 * (key >> below & 63)) << 52);
            }
            self.add_up(message)?;
            for (key, number) in keys.iter_mut().zip(&*message) {
                let digit = ((number.to_bits() >> 52).saturating_sub(LOWEST) / 21) & 63;
                if digit != *key >> below & 63 {
                    // A key that has lost goes on as the least one with the winning digits.
                    *key = (*key >> below & !63 | digit) << below;
                }
            }
        }
        Ok(())
    }
}

/// A team, with the room that merging takes, so that no rank can fail in the middle of it.
pub struct Link<'a> {
    team: Team<'a>,
    keys: Vec<u64>,
    message: Vec<f64>,
}

impl<'a> Link<'a> {
    pub fn new(team: Team<'a>) -> Result<Self> {
        let len = if team.ranks > 1 { MESSAGE_LEN } else { 0 };
        Ok(Self { team, keys: memory::with_capacity(len)?, message: memory::filled(len, 0.0)? })
    }

    fn greatest(&mut self, keys: impl Iterator<Item = u64>, bits: u32) -> Result<&[u64]> {
        self.keys.clear();
        self.keys.extend(keys);
        self.team.greatest(&mut self.keys, bits, &mut self.message)?;
        Ok(&self.keys)
    }

    pub fn merge_sums(&mut self, sums: &mut [Exact]) -> Result<()> {
        for sums in sums.chunks_mut(MESSAGE_LEN / Exact::LIMBS) {
            let tops = self.greatest(sums.iter().map(|sum| sum.top().into()), Exact::TOP_BITS)?;
            sums.iter_mut().zip(tops).for_each(|(sum, &top)| sum.raise(top as u32));
            let message = &mut self.message[..sums.len() * Exact::LIMBS];
            for (limbs, sum) in message.chunks_mut(Exact::LIMBS).zip(&*sums) {
                limbs.copy_from_slice(&sum.limbs());
            }
            self.team.add_up(message)?;
            message.chunks(Exact::LIMBS).zip(sums).for_each(|(limbs, sum)| sum.set_limbs(limbs));
        }
        Ok(())
    }

    /// For values that are 0 on every rank but one.
    pub fn merge_values(&mut self, values: &mut [f64]) -> Result<()> {
        self.team.add_up(values)
    }

    pub fn merge_maxima(&mut self, maxima: &mut [f64]) -> Result<()> {
        const SIGN: u64 = 1 << 63;
        let key = |x: &f64| if x.is_sign_negative() { !x.to_bits() } else { x.to_bits() | SIGN };
        for maxima in maxima.chunks_mut(MESSAGE_LEN) {
            let keys = self.greatest(maxima.iter().map(key), u64::BITS)?;
            for (most, &key) in maxima.iter_mut().zip(keys) {
                *most = f64::from_bits(if key & SIGN == 0 { !key } else { key & !SIGN });
            }
        }
        Ok(())
    }
}

/// Fails the run on every rank, for a rank that cannot even start it.
pub fn refuse_together(team: Team, error: Error) -> Result<()> {
    team.agree(0, Err(error))
}
