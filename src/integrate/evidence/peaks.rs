//! Finds the peaks that points have seen, if only by their tails.
//!
//! A point is explained by a summit if the way there leads through no valley. That takes a few values to
//! test. The points that are tested are those that stand out, and the highest in each shell around the
//! known summits, since a second peak shows as a point that is too high for its distance from the first.
//! A point that is not explained is climbed from.

use super::climb::{Climb, Start};
use super::ray::Ray;
use super::summit::Summit;
use crate::error::Result;
use crate::measure::{Domain, Plan};
use crate::memory;
use crate::store::persist;

/// The places on the way to a summit. The first is the point itself.
const WAY: [f64; 5] = [0.0, 1.0 / 32.0, 0.25, 0.5, 0.75];
/// A valley is at least this deep, so that noise makes none.
const DEPTH: f64 = 0.1;
const SHELLS: usize = 32;
const MOST_SUMMITS: usize = 24;
/// A sample is given up after this many climbs that found nothing new, or a peak so wide that this share
/// of even points samples it.
const STRIKES: u64 = 3;
const WIDE: f64 = 0.02;

/// Points as scores, and the channels' values there.
#[derive(Default)]
pub struct Sample {
    pub scores: Vec<f64>,
    pub rows: Vec<f64>,
    /// Those that are worth a search.
    pub channels: Vec<usize>,
}

#[derive(Default)]
pub struct Peaks {
    pub summits: Vec<Summit>,
    /// Each channel's level ground.
    pub grounds: Vec<f64>,
    sample: Sample,
    /// Points that are to be tested, and those that have failed the test. The last goes first.
    untested: Vec<Start>,
    unexplained: Vec<Start>,
    climb: Option<Climb>,
    strikes: u64,
}

persist!(Sample { scores, rows, channels });
persist!(Peaks { summits, grounds, sample, untested, unexplained, climb, strikes });

impl Peaks {
    pub fn new(channels: usize) -> Result<Self> {
        Ok(Self { grounds: memory::filled(channels, 0.0)?, ..Self::default() })
    }

    pub fn fits(&self, dim: usize, channels: usize) -> bool {
        let (Sample { scores, rows, channels: searched }, starts) =
            (&self.sample, [&self.untested, &self.unexplained]);
        self.grounds.len() == channels
            && self.summits.iter().all(|summit| summit.fits(dim, channels))
            && scores.len().is_multiple_of(dim)
            && scores.len() / dim * channels == rows.len()
            && searched.iter().all(|&channel| channel < channels)
            && starts
                .into_iter()
                .flatten()
                .all(|start| start.scores.len() == dim && start.channel < channels)
            && (self.untested.is_empty() || !self.summits.is_empty())
            && self.climb.as_ref().is_none_or(|climb| {
                climb.fits(dim, channels) && (!climb.is_over() || !climb.row.is_empty())
            })
            && self.strikes < 1 << 32
    }

    pub fn is_busy(&self) -> bool {
        self.climb.is_some() || !self.untested.is_empty()
    }

    pub fn give_up(&mut self) {
        (self.sample, self.untested, self.unexplained, self.climb) = Default::default();
    }

    /// Takes a point that stands out.
    pub fn notice(&mut self, start: Start) -> Result<()> {
        let skips_test = start.crossed || self.summits.is_empty();
        let starts = if skips_test { &mut self.unexplained } else { &mut self.untested };
        if self.summits.len() < MOST_SUMMITS && starts.len() < 4 * SHELLS {
            memory::reserve(starts, 1)?;
            starts.push(start);
        }
        self.strikes = self.strikes.min(STRIKES - 1);
        self.go_on()
    }

    /// Takes evenly spread points. It must have been given one of them, or have a summit.
    pub fn search(&mut self, sample: Sample, dim: usize) -> Result<()> {
        (self.sample, self.strikes) = (sample, 0);
        self.add_shells(dim).and_then(|()| self.go_on())
    }

    fn nearest(&self, scores: &[f64]) -> Option<(f64, &Summit)> {
        self.summits
            .iter()
            .map(|summit| (summit.distance(scores), summit))
            .min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn add_shells(&mut self, dim: usize) -> Result<()> {
        let (Sample { scores, rows, channels }, width) = (&self.sample, self.grounds.len());
        let distances =
            scores.chunks(dim).enumerate().filter_map(|(i, y)| Some((self.nearest(y)?.0, i)));
        let mut order = memory::collect(scores.len() / dim, distances)?;
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        memory::reserve(&mut self.untested, SHELLS + channels.len())?;
        for &channel in channels {
            let start = Start { channel, ground: self.grounds[channel], ..Start::default() };
            for shell in order.chunks((order.len() * channels.len()).div_ceil(SHELLS).max(1)) {
                let points = shell
                    .iter()
                    .map(|&(_, i)| (&scores[i * dim..][..dim], &rows[i * width..][..width]));
                let highest = points
                    .map(|(y, row)| (start.height(y, row), y))
                    .max_by(|a, b| a.0.total_cmp(&b.0));
                if let Some((_, y)) = highest.filter(|highest| highest.0.is_finite()) {
                    self.untested.push(Start { scores: memory::copy(y)?, ..start });
                }
            }
        }
        Ok(())
    }

    /// Starts the next climb if it is idle, or ends the search.
    fn go_on(&mut self) -> Result<()> {
        if self.strikes >= STRIKES || self.summits.len() >= MOST_SUMMITS {
            self.untested.clear();
            self.unexplained.retain(|start| start.crossed);
        }
        if !self.is_busy() {
            self.climb = self.unexplained.pop().map(Climb::new).transpose()?;
        }
        if !self.is_busy() {
            self.sample = Sample::default();
        }
        Ok(())
    }

    fn way<'a>(&'a self, start: &'a Start) -> impl Iterator<Item = f64> {
        let top = self.nearest(&start.scores).map_or(&start.scores, |nearest| &nearest.1.scores);
        WAY.iter().flat_map(move |share| {
            start.scores.iter().zip(top).map(move |(y, top)| y + share * (top - y))
        })
    }

    /// The scores of the points to evaluate next, while it is busy.
    pub fn points(&self, dim: usize) -> Result<Vec<f64>> {
        match &self.climb {
            Some(climb) if climb.is_over() => Summit::points(climb),
            Some(climb) => climb.points(),
            None => memory::collect(
                self.untested.len() * WAY.len() * dim,
                self.untested.iter().flat_map(|start| self.way(start)),
            ),
        }
    }

    /// Takes the channels' values at [`Peaks::points`]. A pole or a corner needs the rays that it returns.
    pub fn take(&mut self, domain: &Domain, dim: usize, rows: &[f64]) -> Result<Vec<Ray>> {
        let mut rays = Vec::new();
        match self.climb.take() {
            Some(climb) if climb.is_over() => {
                let summit = Summit::new(&climb, domain, rows, &self.grounds)?;
                rays = summit.rays(&climb, domain)?;
                let is_pole = climb.axes.iter().any(|axis| axis.sharp);
                self.strikes += u64::from(is_pole || summit.chance(&Plan::default()) > WIDE);
                memory::reserve(&mut self.summits, 1)?;
                self.summits.push(summit);
                let others = self.unexplained.extract_if(.., |start| !start.crossed);
                memory::reserve(&mut self.untested, others.size_hint().1.unwrap_or(0))?;
                self.untested.extend(others);
                self.add_shells(dim)?;
            }
            Some(mut climb) => {
                climb.take(domain, rows)?;
                let is_known =
                    climb.is_over() && self.summits.iter().any(|summit| summit.is_end_of(&climb));
                let is_vain = is_known || !climb.height().is_finite();
                self.strikes += u64::from(is_vain);
                self.climb = (!is_vain).then_some(climb);
            }
            None => self.test(dim, rows)?,
        }
        self.go_on().map(|()| rays)
    }

    fn test(&mut self, dim: usize, rows: &[f64]) -> Result<()> {
        let (points, width) = (self.points(dim)?, self.grounds.len());
        let ways = points.chunks(WAY.len() * dim).zip(rows.chunks(WAY.len() * width));
        let mut failed = memory::with_capacity(self.untested.len())?;
        for (start, (way, rows)) in std::mem::take(&mut self.untested).into_iter().zip(ways) {
            let top = self
                .nearest(&start.scores)
                .map(|(_, summit)| (&summit.scores[..], &summit.row[..]));
            let mut places = way.chunks(dim).zip(rows.chunks(width)).chain(top);
            let heights: [f64; WAY.len() + 1] = std::array::from_fn(|_| {
                places.next().map_or(f64::NAN, |(y, row)| start.height(y, row))
            });
            let highest =
                |heights: &[f64]| heights.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            let dips = |k: usize| {
                heights[k] + DEPTH < highest(&heights[..k]).min(highest(&heights[k + 1..]))
            };
            // A summit that is far lower than the way to it explains nothing.
            if (1..WAY.len()).any(dips) || heights[WAY.len()] + 1.0 < highest(&heights) {
                failed.push((heights[0], start));
            }
        }
        failed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        memory::reserve(&mut self.unexplained, failed.len())?;
        self.unexplained.extend(failed.into_iter().map(|failed| failed.1));
        Ok(())
    }
}
