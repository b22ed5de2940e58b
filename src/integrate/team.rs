//! The processes that share a run. Their only link is a sum of arrays, so failures and the check
//! that their settings agree travel as numbers too.

use crate::error::{Error, Kind, Result, ensure, error};

const MAX_RANKS: u32 = 1 << 20;

/// The processes that share a run.
#[derive(Clone, Copy)]
pub struct Team<'a> {
    pub(super) rank: usize,
    pub(super) ranks: usize,
    /// Replaces each value by its sum over all ranks, and returns whether that worked.
    sum: &'a dyn Fn(&mut [f64]) -> bool,
}

/// What each rank tells the others beside its records.
pub(super) struct Roll;

impl Roll {
    /// A count of ranks for each kind of failure.
    const FAILURES: [Kind; 7] = [
        Kind::NullPointer,
        Kind::InvalidArgument,
        Kind::TooLarge,
        Kind::OutOfMemory,
        Kind::Cancelled,
        Kind::NotConverged,
        Kind::Internal,
    ];
    pub(super) const LEN: usize = Self::FAILURES.len();

    pub(super) fn mark(roll: &mut [f64], failure: Option<&Error>) {
        if let Some(error) = failure {
            roll[Self::FAILURES
                .iter()
                .position(|&kind| kind == error.kind)
                .unwrap_or(Self::LEN - 1)] = 1.0;
        }
    }

    /// The same kind of failure on every rank, with this rank's own message if it has one.
    pub(super) fn check(roll: &[f64], own: Option<Error>) -> Result<()> {
        let Some((&kind, _)) = Self::FAILURES.iter().zip(roll).find(|(_, ranks)| **ranks > 0.0)
        else {
            return Ok(());
        };
        let elsewhere = || {
            Error::new(
                kind,
                format_args!("another rank stopped the run; its message has the cause"),
            )
        };
        Err(own.filter(|error| error.kind == kind).unwrap_or_else(elsewhere))
    }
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

    pub(super) fn add_up(&self, values: &mut [f64]) -> Result<()> {
        ensure!((self.sum)(values), Io, "the sum over the ranks failed");
        Ok(())
    }

    /// Checks that every rank is ready, and has the same settings.
    pub(super) fn agree<T>(&self, fingerprint: u64, ready: Result<T>) -> Result<T> {
        // Numbers are all equal exactly when the square of their sum is their count times the sum
        // of their squares. With 16-bit pieces those sums are exact.
        let mut roll = [0.0; Roll::LEN + 8];
        Roll::mark(&mut roll, ready.as_ref().err());
        for (piece, pair) in roll[Roll::LEN..].chunks_mut(2).enumerate() {
            let number = f64::from((fingerprint >> (16 * piece)) as u16);
            pair.copy_from_slice(&[number, number * number]);
        }
        self.add_up(&mut roll)?;
        let (ready, own) =
            ready.map_or_else(|error| (None, Some(error)), |ready| (Some(ready), None));
        Roll::check(&roll, own)?;
        let same = roll[Roll::LEN..].chunks(2).all(|pair| {
            (pair[0] as u128).checked_pow(2) == (pair[1] as u128).checked_mul(self.ranks as u128)
        });
        ready.filter(|_| same).ok_or_else(|| {
            error!(
                InvalidArgument,
                "the ranks' integrators differ; all need the same settings and seed"
            )
        })
    }
}

/// Fails the run on every rank, for a rank that cannot even start it.
pub fn refuse_together(team: Team, error: Error) -> Result<()> {
    team.agree(0, Err(error))
}
