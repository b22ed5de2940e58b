//! Climbs from a point to the summit of its peak.
//!
//! It works in normal scores, where the cube's faces are infinitely far and the height is the logarithm
//! of the integral's density. A far tail or a singular face is then a peak like any other, and a bell is
//! a parabola. Each round takes a step both ways along every axis, and then tries the moves that those
//! parabolas suggest together. The steps settle at a quarter of the peak's width. At a pole they never
//! do, and the climb ends where doubles do.

use crate::error::Result;
use crate::measure::{Domain, scores};
use crate::memory;
use crate::store::persist;

/// The step over the width, and the longest step.
const STEP: f64 = 0.25;
/// The most steps in one move, which is enough to come in from where a bell underflows.
const FURTHEST: f64 = 32.0;
/// The longest move. A longer one could hop over the valley between a far tail and the bulk.
const LONGEST: f64 = 1.0;
/// A pole takes about 30.
const MOST_ROUNDS: u64 = 60;
/// The moves that a round tries: all of it, a third, and twice the last two together.
const TRIES: usize = 3;

/// A point to climb from.
#[derive(Default)]
pub struct Start {
    pub scores: Vec<f64>,
    pub channel: usize,
    /// The value that counts as level ground.
    pub ground: f64,
    /// Whether a curve has crossed it, so that it is a surface and not a point.
    pub crossed: bool,
}

persist!(Start { scores, channel, ground, crossed });

impl Start {
    /// The height at a point, given its channels' values.
    pub fn height(&self, scores: &[f64], row: &[f64]) -> f64 {
        let height =
            libm::log((row[self.channel] - self.ground).abs()) + scores::log_density(scores);
        if height.is_nan() { f64::NEG_INFINITY } else { height }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Axis {
    pub step: f64,
    /// Whether the step has shrunk to the spacing of doubles.
    pub sharp: bool,
    settled: bool,
    next_move: f64,
    last_move: f64,
}

pub struct Climb {
    /// The highest point so far, and the channels' values there. Those are empty at first.
    pub top: Start,
    pub row: Vec<f64>,
    pub axes: Vec<Axis>,
    /// Where this round began, once its steps have been taken.
    origin: Vec<f64>,
    rounds: u64,
    /// Whether this round has taken a step on every axis.
    thorough: bool,
}

persist!(Axis { step, sharp, settled, next_move, last_move });
persist!(Climb { top, row, axes, origin, rounds, thorough });

impl Axis {
    /// Takes the gains in height of a step down the axis and of a step up.
    fn learn(&mut self, [down, up]: [f64; 2], least_step: f64) {
        let (gain, bend) = (down.max(up), -(down + up));
        if bend > 0.0 && bend.is_finite() {
            let steps = ((up - down) / (2.0 * bend)).clamp(-FURTHEST, FURTHEST);
            self.next_move = steps * self.step;
            self.settled = bend < STEP && steps.abs() * bend.sqrt() < STEP;
            self.step *= if self.settled { 1.0 } else { (STEP / bend.sqrt()).clamp(0.125, 4.0) };
        } else if gain > 0.0 {
            self.next_move = (4.0 * self.step).copysign(up - down);
            self.step *= if gain < STEP / 2.0 && bend.is_finite() { 2.0 } else { 1.0 };
        } else {
            // It is at the edge of a cliff, or between two.
            self.settled = gain > -STEP / 2.0;
            self.step *= if self.settled { 1.0 } else { 0.25 };
        }
        self.step = self.step.min(STEP);
        // Next to a limit, doubles are too sparse to show a pole.
        self.sharp = self.step < least_step && least_step < 1e-6;
        self.settled |= self.step < least_step;
    }
}

impl Climb {
    pub fn new(top: Start) -> Result<Self> {
        // A curve has come far nearer to its peak than even points do.
        let axis = Axis { step: if top.crossed { 1e-5 } else { 0.03 }, ..Axis::default() };
        let axes = memory::filled(top.scores.len(), axis)?;
        Ok(Self { top, row: Vec::new(), axes, origin: Vec::new(), rounds: 0, thorough: false })
    }

    pub fn fits(&self, dim: usize, channels: usize) -> bool {
        [self.top.scores.len(), self.axes.len()] == [dim; 2]
            && self.axes.iter().all(|axis| (1e-20..=STEP).contains(&axis.step))
            && [0, dim].contains(&self.origin.len())
            && [0, channels].contains(&self.row.len())
            && self.top.channel < channels
            && self.rounds <= MOST_ROUNDS
    }

    pub fn height(&self) -> f64 {
        if self.row.is_empty() {
            f64::NEG_INFINITY
        } else {
            self.top.height(&self.top.scores, &self.row)
        }
    }

    pub fn is_over(&self) -> bool {
        self.rounds == MOST_ROUNDS || self.origin.is_empty() && self.open().next().is_none()
    }

    fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.axes.len()).filter(|&j| !self.axes[j].settled)
    }

    /// The scores of the points to evaluate next.
    pub fn points(&self) -> Result<Vec<f64>> {
        let (top, dim) = (&self.top.scores, self.axes.len());
        let mut points = memory::with_capacity(dim * (2 * dim + TRIES))?;
        if self.origin.is_empty() {
            for (j, sign) in self.open().flat_map(|j| [(j, -1.0), (j, 1.0)]) {
                let step = |k| if k == j { sign * self.axes[j].step } else { 0.0 };
                points.extend((0..dim).map(|k| top[k] + step(k)));
            }
            points.extend(top.iter().filter(|_| self.row.is_empty()));
        } else {
            for [next, last] in [[1.0, 0.0], [1.0 / 3.0, 0.0], [2.0, 1.0]] {
                let moves =
                    self.axes.iter().map(|axis| next * axis.next_move + last * axis.last_move);
                let length = moves.clone().map(|step| step * step).sum::<f64>().sqrt();
                let share = (LONGEST * next.min(1.0) / length).min(1.0);
                points.extend(self.origin.iter().zip(moves).map(|(y, step)| y + share * step));
            }
        }
        Ok(points)
    }

    /// Takes the channels' values at [`Climb::points`].
    pub fn take(&mut self, domain: &Domain, rows: &[f64]) -> Result<()> {
        let (points, dim) = (self.points()?, self.axes.len());
        let found = points.chunks(dim).zip(rows.chunks(rows.len() * dim / points.len()));
        if self.row.is_empty() {
            self.row = memory::copy(found.clone().next_back().map_or(rows, |last| last.1))?;
        }
        let height = |(scores, row): (&[f64], &[f64])| match scores::are_within(domain, scores) {
            true => self.top.height(scores, row),
            false => f64::NEG_INFINITY,
        };
        let (heights, before) =
            (memory::collect(points.len() / dim, found.clone().map(height))?, self.height());
        let steps = self.origin.is_empty();
        if steps {
            self.origin = memory::copy(&self.top.scores)?;
            self.thorough = self.axes.iter().all(|axis| axis.sharp || !axis.settled);
            let open = self.axes.iter_mut().enumerate().filter(|(_, axis)| !axis.settled);
            for ((j, axis), pair) in open.zip(heights.as_chunks::<2>().0) {
                axis.learn(
                    pair.map(|height| height - before),
                    scores::spacing(domain, j, self.origin[j]),
                );
            }
        }
        let best = found.zip(&heights).max_by(|a, b| a.1.total_cmp(b.1));
        if let Some(((scores, row), _)) = best.filter(|best| *best.1 > before) {
            self.top.scores.copy_from_slice(scores);
            self.row.copy_from_slice(row);
        }
        if !steps {
            self.end_round();
        }
        Ok(())
    }

    /// Axes that settled early are looked at once more from the end.
    fn end_round(&mut self) {
        let again = !self.thorough && self.open().next().is_none();
        for ((axis, to), from) in self.axes.iter_mut().zip(&self.top.scores).zip(&self.origin) {
            (axis.next_move, axis.last_move) = (0.0, to - from);
            axis.settled &= axis.sharp || !again;
        }
        self.origin.clear();
        self.rounds = if self.height().is_finite() { self.rounds + 1 } else { MOST_ROUNDS };
    }
}
