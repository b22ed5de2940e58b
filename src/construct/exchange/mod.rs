//! The search over unions of cosets that lattices and spheres share.
//!
//! In a cyclic group, with logarithms for elements, a set is scored by sums `sum_e table[e + t]`,
//! and the least of them should be as large as possible. If the set is a union of cosets of a
//! subgroup, the sums repeat, and with fewer of them the least tends to be larger; but there are
//! fewer such sets. Each subgroup is a [`Level`], and the levels that do best get the most steps.

mod level;
mod walker;

pub use level::Level;

use super::Search;
use crate::arith::Multiplier;
use crate::error::Result;
use crate::random::Random;
use crate::{memory, parallel};
use std::sync::Mutex;
use walker::{Scratch, Walker};

/// Walks in a round.
const WALKS: usize = 8;
/// The work of a round, in the units of [`Level::step_cost`]: about 10 ms.
const ROUND_WORK: usize = 1 << 20;
/// Levels with more cosets than this are used only where there is nothing smaller to search.
const MANY_COSETS: usize = 1 << 16;

/// A set made of whole cosets.
pub struct Union {
    pub coset_size: usize,
    coset_count: usize,
    /// The logarithm of one member of each coset. The first is 0.
    offsets: Vec<usize>,
    /// Orders sets as their least sums do.
    pub rank: i64,
}

impl Union {
    /// The members, given the group's generator.
    pub fn members(&self, generator: Multiplier) -> impl Iterator<Item = u64> {
        let subgroup = generator.raised(self.coset_count as u64);
        self.offsets.iter().flat_map(move |&offset| {
            subgroup.multiples(generator.power(offset as u64)).take(self.coset_size)
        })
    }
}

/// Sums a table over the cosets of the subgroup with `coset_size` members.
pub fn sum_cosets(table: &[f64], coset_size: usize) -> Result<Vec<f64>> {
    let mut sums = memory::filled(table.len() / coset_size, 0.0)?;
    for row in table.chunks(sums.len()) {
        sums.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry);
    }
    Ok(sums)
}

struct Contender {
    coset_size: usize,
    level: Level,
    walkers: Vec<Walker>,
    /// Walks in this round.
    walks: usize,
}

impl Contender {
    fn leader(&self) -> &Walker {
        self.walkers
            .iter()
            .reduce(|best, walker| if walker.beats(best) { walker } else { best })
            .expect("starts with one")
    }

    fn is_open(&self) -> bool {
        (self.walkers.iter().map(Walker::steps).sum::<u64>() as f64) < self.level.steps_to_exhaust()
    }

    fn add_walker(&mut self, seed: u64) -> Result<()> {
        let random = Random::new(seed, (self.coset_size * WALKS + self.walkers.len()) as u64);
        self.walkers.push(Walker::new(&self.level, random)?);
        Ok(())
    }
}

/// The `wanted` coset sizes that are worth trying, from the largest. The subgroup itself always is.
pub fn coset_sizes(
    order: usize,
    members: usize,
    wanted: impl Fn(usize) -> bool,
) -> Result<Vec<usize>> {
    let common = num_integer::gcd(order, members);
    let divisors =
        || (1..=common).rev().filter(|&h| common.is_multiple_of(h) && (h == members || wanted(h)));
    let first_searchable = divisors().find(|&h| h < members);
    let kept = || {
        divisors()
            .filter(|&h| h == members || order / h <= MANY_COSETS || Some(h) == first_searchable)
    };
    memory::collect(kept().count(), kept())
}

/// Deals out a round's walks, and returns how many there are. The leading levels get most, and the
/// others take turns at the rest.
fn deal(contenders: &mut [Contender], round: usize) -> Result<usize> {
    contenders.iter_mut().for_each(|contender| contender.walks = 0);
    let mut open = memory::collect(
        contenders.len(),
        contenders.iter_mut().filter(|contender| contender.is_open()),
    )?;
    open.sort_unstable_by_key(|contender| {
        (std::cmp::Reverse(contender.leader().rank()), contender.coset_size)
    });
    let Some(cheapest) = open.iter().map(|contender| contender.level.step_cost()).min() else {
        return Ok(0);
    };
    let walks = (ROUND_WORK / cheapest).clamp(2, WALKS) / 2 * 2;
    // The ranking grows more trustworthy with every turn that the levels have had.
    let favoured: &[usize] = match round * walks / open.len() {
        0..2 => &[],
        2..16 => &[0, 1, 0, 2, 1, 0],
        _ => &[0, 0, 0, 1, 0, 0, 0],
    };
    let favoured = &favoured[..favoured.len() * walks / WALKS];
    let (count, others) = (open.len(), walks - favoured.len());
    for place in favoured.iter().copied().chain(round * others..).take(walks) {
        open[place % count].walks += 1;
    }
    Ok(walks)
}

/// Runs a round's walks. Each is cut into slices, so that threads finish together; a walker's
/// slices continue one another, whichever thread takes them.
fn walk(contenders: &mut [Contender], walks: usize) -> Result<()> {
    const SLICES: usize = 4;
    let walkers = contenders.iter_mut().flat_map(|Contender { level, walkers, walks, .. }| {
        let level = &*level;
        walkers[..*walks].iter_mut().map(move |walker| (level, Mutex::new(walker)))
    });
    let walkers = memory::collect(walks, walkers)?;
    let slices = (0..SLICES).flat_map(|slice| walkers.iter().map(move |walker| (slice, walker)));
    parallel::try_for_each(
        true,
        slices,
        || Ok(Scratch::default()),
        |scratch, (slice, (level, walker))| {
            let steps = (ROUND_WORK / walks).div_ceil(level.step_cost());
            parallel::lock(walker).walk(level, (steps + SLICES - 1 - slice) / SLICES, scratch)
        },
    )
}

/// The best set found for each of the coset `sizes`, in a group of the given `order`.
/// `make_level` takes a coset size.
pub fn search(
    order: usize,
    sizes: Vec<usize>,
    make_level: impl Fn(usize) -> Result<Level>,
    search: Search,
) -> Result<Vec<Union>> {
    let mut contenders = memory::with_capacity(sizes.len())?;
    for coset_size in sizes {
        let mut contender = Contender {
            coset_size,
            level: make_level(coset_size)?,
            walkers: memory::with_capacity(WALKS)?,
            walks: 0,
        };
        contender.add_walker(search.seed)?;
        contenders.push(contender);
    }

    for round in 0..search.effort {
        search.progress.report(round.into(), search.effort.into())?;
        let walks = deal(&mut contenders, round as usize)?;
        if walks == 0 {
            break;
        }
        for contender in &mut contenders {
            while contender.walkers.len() < contender.walks {
                contender.add_walker(search.seed)?;
            }
        }
        walk(&mut contenders, walks)?;
    }
    search.progress.report(1, 1)?;

    let mut unions = memory::with_capacity(contenders.len())?;
    for contender in &contenders {
        let (coset_size, leader) = (contender.coset_size, contender.leader());
        let offsets = leader.best();
        let coset_count = order / coset_size;
        let offsets = memory::collect(
            offsets.len(),
            offsets.iter().map(|offset| (offset + coset_count - offsets[0]) % coset_count),
        )?;
        unions.push(Union { coset_size, coset_count, offsets, rank: leader.rank() });
    }
    Ok(unions)
}
