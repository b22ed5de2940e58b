//! The lattice rule at growing sizes, under one set of shifts.
//!
//! An embedded lattice of `2n` points is that of `n` points and the odd indices, so refining evaluates
//! nothing twice. A small budget that may be tuned goes to one stage, of a lattice that is made for it.

use super::vector::{Vector, interleave};
use crate::error::{Result, ensure};
use crate::integrate::estimator::Standing;
use crate::integrate::evidence::verdict::{Evidence, Finding, Heights, Judgement, Verdict, mean};
use crate::integrate::evidence::{Record, probe};
use crate::integrate::pass::tally::{Among, COARSE, Tally};
use crate::integrate::pass::{Pass, Source};
use crate::integrate::settings::{Job, USUAL_SHIFTS};
use crate::lattice::{Lattice, MAX_SIZE, Shape};
use crate::measure::{Boundary, Plan};
use crate::simd::Order;
use crate::store::{Persist, Reader, SectionWriter, Sections, Writer};
use crate::{memory, random};
use std::ops::Range;

/// Points under each shift before the error is first trusted.
const FIRST_SIZE: u64 = 256;
/// The same for a run that has been told to explore less. Growth can just be measured from this.
const LEAST_FIRST_SIZE: u64 = 4 * COARSE;
/// Monte Carlo's error halves in two doublings, give or take a third.
const STALLED: f64 = 0.85;
/// Growth is measured over this many doublings.
const SPAN: usize = COARSE.ilog2() as usize;

/// Brings some shifts up to a size.
#[derive(Clone)]
pub struct Stage {
    pub size: u64,
    pub shifts: Range<usize>,
}

pub struct Series {
    pub plan: Plan,
    pub vector: Vector,
    /// The relative errors at the last three sizes, the earliest first. NaN says nothing of the lattice.
    errors: [f64; 3],
    /// How many came before it in the run. Each has shifts of its own.
    pub number: u64,
    /// Whether it is sure to be replaced.
    pub pilot: bool,
    /// Whether its shifts [interleave](interleave), so that its first stage explores well.
    interleaves: bool,
    first_size: u64,
    shifts: usize,
    /// The first `stage.shifts.end` shifts count, once this is finished. Any others are a size behind.
    pub stage: Stage,
    /// The one before, from which the run can think again until `stage` has begun.
    last_stage: Option<Stage>,
    pub tally: Tally,
    /// For each output, the heights at the latest sizes, at their number of doublings modulo the length.
    history: Vec<[Heights; SPAN + 1]>,
}

impl Persist for Stage {
    fn put(&self, out: Writer) {
        (self.size, [self.shifts.start, self.shifts.end]).put(out);
    }

    fn get(from: &mut Reader) -> Result<Self> {
        Ok(Self { size: from.get()?, shifts: from.get()?..from.get()? })
    }
}

impl Series {
    pub fn put(&self, out: &mut SectionWriter) {
        out.put("plan", &self.plan);
        out.put("vector", &self.vector);
        out.put("~errors", &self.errors);
        out.put("series", &(self.number, self.pilot));
        let stages = (self.stage.clone(), self.last_stage.clone());
        out.put("stages", &((self.first_size, self.shifts), stages));
        out.put("interleaves", &self.interleaves);
        out.put("tally", &self.tally);
        out.put("heights", &self.history);
    }

    pub fn get(from: &mut Sections) -> Result<Self> {
        let (plan, (number, pilot)) = (from.need("plan")?, from.need("series")?);
        let ((first_size, shifts), (stage, last_stage)) = from.need("stages")?;
        let (tally, history) = (from.need("tally")?, from.need("heights")?);
        let interleaves = from.get("interleaves")?.unwrap_or(false);
        Ok(Self {
            interleaves,
            vector: from.get("vector")?.unwrap_or(Vector::Builtin),
            errors: from.get("~errors")?.unwrap_or([f64::NAN; 3]),
            plan,
            number,
            pilot,
            first_size,
            shifts,
            stage,
            last_stage,
            tally,
            history,
        })
    }

    /// What the probes leave of a budget.
    fn room(job: &Job, budget: u64) -> u64 {
        budget - if job.wants_probes() && budget >= 4 * probe::MOST { probe::MOST } else { 0 }
    }

    /// The only stage of a run with a small budget.
    fn only_stage(job: &Job) -> Option<(u64, usize)> {
        job.is_frugal()
            .then(|| Vector::fill(Self::room(job, job.goal.budget), job.choices.shifts))?
    }

    /// A `budget` too small for the first stage shrinks the embedded lattice, and then drops shifts.
    fn first_stage(job: &Job, shifts: u32, budget: u64) -> (u64, usize) {
        let wanted = u64::from(shifts);
        let size = match job.lattice {
            Some(lattice) => lattice.size(),
            None => {
                let room = Self::room(job, budget);
                let explores = job.tunes && job.unit.is_none();
                let most = if explores {
                    job.choices.exploration.div_ceil(USUAL_SHIFTS.into())
                } else {
                    FIRST_SIZE
                };
                1 << (room / wanted).clamp(1, most.clamp(LEAST_FIRST_SIZE, FIRST_SIZE)).ilog2()
            }
        };
        (size, if job.known.is_some() { 1 } else { wanted.min(budget / size) as usize })
    }

    pub fn new(job: &Job, plan: Plan, number: u64, wanted: u32, budget: u64) -> Result<Self> {
        let only = Self::only_stage(job).filter(|_| number == 0);
        let (first_size, shifts) = only.unwrap_or_else(|| Self::first_stage(job, wanted, budget));
        ensure!(
            shifts > 0,
            NotConverged,
            "the budget of {budget} evaluations is below the {first_size} that one estimate takes"
        );
        let stage = Stage { size: first_size, shifts: 0..shifts };
        // On the caller's lattice, a larger budget can add the rest of the shifts later.
        let shifts = if job.lattice.is_some() { wanted as usize } else { shifts };
        Ok(Self {
            plan,
            number,
            pilot: false,
            vector: if only.is_some() {
                Vector::made(job.dim, first_size)?
            } else {
                Vector::Tailored
            },
            errors: [f64::NAN; 3],
            interleaves: number == 0 && job.tunes && job.unit.is_none(),
            first_size,
            shifts,
            stage,
            last_stage: None,
            tally: Tally::new(shifts, job.outputs)?,
            history: memory::filled(job.outputs, Default::default())?,
        })
    }

    /// Whether a budget shrank its first stage, and the present one would not as much.
    pub fn is_stunted(&self, job: &Job) -> bool {
        if !self.vector.is_embedded() {
            let more = |(size, shifts): (u64, usize)| size * shifts as u64 > self.first_points();
            return Self::only_stage(job).map_or(job.goal.budget > self.first_points(), more);
        }
        let (size, shifts) = Self::first_stage(job, job.shifts(), job.goal.budget);
        job.lattice.is_none()
            && (size > self.first_size || self.first_size == 1 && shifts > self.shifts)
    }

    pub fn fits(&self, job: &Job) -> bool {
        let is_size = |size: u64| match job.lattice {
            Some(lattice) => size == lattice.size(),
            None if !self.vector.is_embedded() => {
                size == self.first_size && (2..=MAX_SIZE).contains(&size)
            }
            None => size.is_power_of_two() && (self.first_size..=MAX_SIZE).contains(&size),
        };
        let is_stage = |Stage { size, shifts }: &Stage| {
            is_size(*size)
                && !shifts.is_empty()
                && shifts.end <= self.shifts
                && size.checked_mul(shifts.end as u64).is_some()
        };
        self.shifts <= job.shifts().max(16) as usize
            && is_size(self.first_size)
            && self.first_size.checked_mul(self.shifts as u64).is_some()
            && self.last_stage.iter().chain([&self.stage]).all(is_stage)
            && self.plan.fits(job.dim)
            && self.vector.fits(job.dim)
            && self.tally.fits(self.shifts, job.outputs)
            && self.history.len() == job.outputs
    }

    pub fn is_plain(&self, job: &Job) -> bool {
        self.plan == Plan::plain(job.transform())
    }

    pub fn first_points(&self) -> u64 {
        self.first_size * self.shifts as u64
    }

    pub fn counted_shifts(&self) -> usize {
        self.stage.shifts.end
    }

    /// The points that the estimate rests on.
    pub fn points(&self) -> u64 {
        self.stage.size * self.counted_shifts() as u64
    }

    /// Those, and the points of any shifts that were left behind.
    pub fn evaluations(&self) -> u64 {
        let behind = if self.stage.size > self.first_size { self.stage.size / 2 } else { 0 };
        self.points() + (self.shifts - self.counted_shifts()) as u64 * behind
    }

    /// The next stage, if the budget allows it. Where it is short of no more than was diverted to tuning
    /// and `probes`, it leaves a few shifts behind, so that half the budget does not go unused.
    pub fn next_stage(&self, job: &Job, spent: u64, probes: u64) -> Option<Stage> {
        let room = job.room(spent);
        let diverted = job.choices.shifts.map_or(spent - self.evaluations(), |_| probes);
        let Stage { size, shifts: Range { end: counted, .. } } = self.stage;
        if job.lattice.is_some() || !self.vector.is_embedded() {
            let end = counted + ((self.shifts - counted) as u64).min(room / size) as usize;
            return (end > counted).then_some(Stage { size, shifts: counted..end });
        }
        let (size, start) = if counted < self.shifts { (size, counted) } else { (2 * size, 0) };
        let (each, wanted) = (size / 2, (self.shifts - start) as u64);
        let end = start + wanted.min(room / each) as usize;
        let enough = 2 * end > self.shifts && room.saturating_add(diverted) / each >= wanted;
        (size <= MAX_SIZE && end > start && enough).then_some(Stage { size, shifts: start..end })
    }

    /// Whether the last two doublings have gained nothing, as on a plateau of the lattice.
    pub fn has_stalled(&self, standing: &Standing) -> bool {
        standing.scatter > STALLED * self.errors[1]
    }

    pub fn begin(&mut self, stage: Stage, standing: &Standing) {
        if stage.size > self.stage.size {
            self.errors = [self.errors[1], self.errors[2], standing.scatter];
        }
        self.last_stage = Some(std::mem::replace(&mut self.stage, stage));
    }

    /// Undoes [`Series::begin`], and returns whether there was anything to undo.
    pub fn take_back(&mut self) -> bool {
        let Some(stage) = self.last_stage.take() else { return false };
        if stage.size < self.stage.size {
            self.errors = [f64::NAN, self.errors[0], self.errors[1]];
        }
        self.stage = stage;
        true
    }

    /// The points of the current stage.
    pub fn pass(&self, job: &Job, record: &Record) -> Result<Pass> {
        let (Stage { size, shifts }, dim) = (self.stage.clone(), job.dim);
        let lattice = match job.lattice {
            Some(lattice) => Lattice::new(Shape::new(dim, size)?, lattice.generating_vector())?,
            None => self.plan.arrange(self.vector.lattice(dim, size)?)?,
        };
        let mut offsets = memory::filled(memory::area(shifts.len(), dim)?, 0.0)?;
        for (shift, replicate) in offsets.chunks_mut(dim).zip(shifts.clone()) {
            random::fill_shift(job.goal.seed, self.number << 32 | replicate as u64, shift);
        }
        if self.interleaves {
            interleave(
                &mut offsets,
                dim,
                shifts.start,
                [self.shifts as u64, self.first_size],
                job.goal.seed,
            );
        }
        let (order, count) = match size == self.first_size {
            true => (Order::NATURAL, size),
            false => (Order::Linear { start: 1, stride: 2 }, size / 2),
        };
        let boundary = Boundary::avoided_by(&offsets, size);
        let source = Source::Lattice { lattice, order, offsets };
        let are_first_even = self.number == 0 && size == self.first_size && self.is_plain(job);
        let keep = record.keep(job, count * shifts.len() as u64, are_first_even)?;
        let pass = Pass::new(job, &self.plan, source, count, keep)?;
        Ok(Pass { boundary, shifts, tallies: true, counts: !self.pilot, ..pass })
    }

    /// How the outputs stand after a finished stage, given what the probes found in each.
    pub fn standing(
        &mut self,
        job: &Job,
        record: &mut Record,
        finding: impl Fn(usize) -> Option<Finding>,
    ) -> Result<Standing> {
        let (points, shifts) = (self.points(), self.counted_shifts());
        Standing::new(job, points, shifts, |take| self.judge(job, record, finding, take))
    }

    fn judge(
        &mut self,
        job: &Job,
        record: &mut Record,
        finding: impl Fn(usize) -> Option<Finding>,
        take: &mut dyn FnMut(Judgement, &[f64]),
    ) -> Result<()> {
        let (size, shifts, tally) = (self.stage.size, self.counted_shifts(), &self.tally);
        let doublings = (size / self.first_size).ilog2() as usize;
        let verdict = Verdict::new(
            job.goal.confidence,
            shifts,
            job.lattice.is_none() && self.vector.is_embedded(),
        );
        let verdict = if self.is_plain(job) { verdict } else { verdict.tuned() };
        let (mut means, mut extremes) =
            (memory::filled(shifts, 0.0)?, memory::filled(shifts, [0.0; 2])?);
        let (evaluated, points) = (self.evaluations(), self.points() as f64);
        let doubts = record.doubts(&self.plan, points, verdict.missed)?;
        for (output, history) in self.history.iter_mut().enumerate() {
            for shift in 0..shifts {
                means[shift] = tally.mean(shift, output, size);
                extremes[shift] = tally.extremes(Among::Shift(shift), output);
            }
            let value = mean(&means);
            let heights = Heights::new(size, value, extremes.iter().copied());
            let earlier = if doublings >= SPAN {
                history[(doublings - SPAN) % (SPAN + 1)]
            } else {
                let coarse = (0..shifts).map(|shift| tally.extremes(Among::Coarse(shift), output));
                Heights::new(self.first_size.div_ceil(COARSE), value, coarse)
            };
            let (sizes, mut doubt) =
                (tally.sizes(output, evaluated), doubts.get(output).copied().unwrap_or_default());
            let top = extremes.iter().flatten().copied().fold(0.0, f64::max);
            doubt.neglected =
                record.sightings(output).neglect(&self.plan, sizes[0])?.missed(points, top);
            let judgement = verdict.judge(&Evidence {
                means: &means,
                extremes: &extremes,
                unweighted: tally.extremes(Among::Unweighted, output),
                sizes,
                heights: [heights, earlier],
                finding: finding(output),
                doubt,
            });
            let [low, high] = tally.extremes(Among::Shift(0), output);
            record.note(job, output, &judgement, verdict.missed * (low + high) / points);
            history[doublings % (SPAN + 1)] = heights;
            take(judgement, &means);
        }
        Ok(())
    }
}
