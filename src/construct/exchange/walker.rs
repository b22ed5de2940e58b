//! A tabu search on one level. Each step removes the coset that is missed least and adds the one
//! that helps most, and neither move may be undone for a few steps.

use super::level::{Channel, Level, MOST_WEIGHED};
use crate::error::Result;
use crate::fft::Workspace;
use crate::memory;
use crate::random::Random;
use crate::simd::slices;

/// Values this close, relatively, are a tie, so that rounding does not steer the walk and every
/// instruction set takes the same path.
const TIE: f64 = 1e-9;
/// The most steps for which an added coset must stay, and a removed one must stay out.
const LONGEST_STAY: usize = 2;
const LONGEST_BAN: usize = 4;

/// A thread's buffers, which grow to fit any level.
#[derive(Default)]
pub struct Scratch {
    values: Vec<f64>,
    space: Workspace,
}

#[derive(Clone, Copy)]
struct Member {
    coset: usize,
    /// The step from which it may be removed.
    free_from: u64,
}

pub struct Walker {
    random: Random,
    steps: u64,
    members: Vec<Member>,
    /// Cosets removed lately, each with the step from which it may return.
    banned: [Member; LONGEST_BAN],
    /// The sums of all channels, end to end.
    sums: Vec<f64>,
    best_score: f64,
    best: Vec<usize>,
}

/// Pairs each channel with its stretch of a buffer laid out like the sums.
fn by_channel<'a>(
    level: &'a Level,
    mut values: &'a mut [f64],
) -> impl Iterator<Item = (&'a Channel, &'a mut [f64])> {
    level.channels.iter().map(move |channel| {
        (channel, values.split_off_mut(..channel.period).expect("one value a sum"))
    })
}

impl Walker {
    pub fn new(level: &Level, mut random: Random) -> Result<Self> {
        let mut cosets = memory::collect(level.cosets, 0..level.cosets as u32)?;
        for k in 0..level.chosen {
            cosets.swap(k, k + random.below(level.cosets - k));
        }
        let best = memory::collect(level.chosen, cosets.iter().map(|&coset| coset as usize))?;
        let members = memory::collect(
            level.chosen,
            best.iter().map(|&coset| Member { coset, free_from: 0 }),
        )?;
        let sums = memory::filled(level.channels.iter().map(|channel| channel.period).sum(), 0.0)?;
        let banned = [Member { coset: 0, free_from: 0 }; LONGEST_BAN];
        let mut walker = Self { random, steps: 0, members, banned, sums, best_score: 0.0, best };
        for k in 0..level.chosen {
            walker.add_to_sums(level, walker.best[k], 1.0);
        }
        walker.best_score = slices::least(&walker.sums);
        Ok(walker)
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    pub fn best(&self) -> &[usize] {
        &self.best
    }

    /// The best score, coarse enough that rounding does not reorder equal ones.
    pub fn rank(&self) -> i64 {
        (self.best_score * 1e7).round() as i64
    }

    pub fn beats(&self, other: &Self) -> bool {
        self.rank() > other.rank()
    }

    fn add_to_sums(&mut self, level: &Level, coset: usize, sign: f64) {
        for (channel, sums) in by_channel(level, &mut self.sums) {
            slices::update(sums, &channel.table[coset % channel.period..], |sum, entry| {
                sum + sign * entry
            });
        }
    }

    pub fn walk(&mut self, level: &Level, steps: usize, scratch: &mut Scratch) -> Result<()> {
        let values = memory::at_least(&mut scratch.values, self.sums.len() + 2 * level.cosets)?;
        let (terms, potentials) = values.split_at_mut(self.sums.len());
        let (total, part) = potentials.split_at_mut(level.cosets);
        let mut least = slices::least(&self.sums);
        for _ in 0..steps {
            terms.copy_from_slice(&self.sums);
            slices::exponentials(terms, -level.rate, least);
            let place = self.least_missed(level, terms);
            let old = self.members[place].coset;
            self.add_to_sums(level, old, -1.0);
            for (channel, terms) in by_channel(level, terms) {
                slices::update(terms, &channel.removal[old % channel.period..], |term, factor| {
                    term * factor
                });
            }

            let new =
                self.most_helpful(level, terms, [&mut *total, &mut *part], &mut scratch.space)?;
            self.add_to_sums(level, new, 1.0);
            self.steps += 1;
            let stay = self.random.below((level.chosen / 2).min(LONGEST_STAY) + 1) as u64;
            let ban =
                self.random.below(((level.cosets - level.chosen) / 2).clamp(1, LONGEST_BAN)) as u64;
            self.members[place] = Member { coset: new, free_from: self.steps + stay.max(1) };
            self.banned[self.steps as usize % LONGEST_BAN] =
                Member { coset: old, free_from: self.steps + ban };

            least = slices::least(&self.sums);
            if least > self.best_score + TIE * least.abs() {
                self.best_score = least;
                self.best
                    .iter_mut()
                    .zip(&self.members)
                    .for_each(|(best, member)| *best = member.coset);
            }
        }
        Ok(())
    }

    /// The place of the member to remove. Now and then it is any member, to break cycles.
    fn least_missed(&mut self, level: &Level, terms: &mut [f64]) -> usize {
        let start = self.random.below(level.chosen);
        let mut best = (f64::INFINITY, start);
        if self.random.below(64) == 0 {
            return start;
        }
        let places = (start..level.chosen).chain(0..start);
        for place in
            places.filter(|&place| self.members[place].free_from <= self.steps).take(MOST_WEIGHED)
        {
            let coset = self.members[place].coset;
            let potential: f64 = by_channel(level, terms)
                .map(|(channel, terms)| {
                    slices::dot(terms, &channel.removal[coset % channel.period..])
                })
                .sum();
            if potential < best.0 * (1.0 - TIE) {
                best = (potential, place);
            }
        }
        best.1
    }

    /// The coset to add. The one just removed still counts as a member, so it cannot return.
    fn most_helpful(
        &self,
        level: &Level,
        terms: &mut [f64],
        [total, part]: [&mut [f64]; 2],
        space: &mut Workspace,
    ) -> Result<usize> {
        total.fill(0.0);
        for (channel, terms) in by_channel(level, terms) {
            let part = &mut part[..channel.period];
            channel
                .addition
                .as_ref()
                .expect("the level is searched")
                .correlate(terms, part, space)?;
            for total in total.chunks_mut(channel.period) {
                slices::update(total, part, |total, part| total + part);
            }
        }
        let noise = 1e-12 * slices::largest(total);
        let banned = self.banned.iter().filter(|banned| banned.free_from > self.steps);
        for excluded in self.members.iter().chain(banned) {
            total[excluded.coset] = f64::INFINITY;
        }
        let least = slices::least(total);
        Ok(slices::at_most(total, least + TIE * least.abs() + noise)
            .next()
            .expect("the least is one of them"))
    }
}
