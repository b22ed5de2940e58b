//! The settings as a run reads them.

use super::table::{self, Choices, Goal};
use super::tolerance::Tolerance;
use super::{Effect, Preset, Settings};
use crate::lattice::Lattice;
use crate::measure::{Base, Domain, Periodiser};
use crate::probability::{Integrand, Way};
use crate::store::{Persist, SectionWriter};

pub const USUAL_SHIFTS: u32 = 16;
/// In more dimensions, the tilt of a probability leaves a map too little to gain.
const MOST_DIM_TO_TUNE_A_PROBABILITY: usize = 3;
/// A relative tolerance holds `1 - P` to this share at least, so that it can serve as a p-value.
const SHARE_OF_COMPLEMENT: f64 = 0.01;

/// The budgets that a lattice is made for: up to 16 shifts of 256 points and the probes. In more dimensions
/// that would take long, and gain little.
const FRUGAL: std::ops::Range<u64> = 16..4608;
const MOST_DIM_IF_FRUGAL: usize = 1024;

pub struct Job<'a> {
    /// What it was made from, and what a checkpoint saves.
    pub settings: &'a Settings,
    /// What the integrand takes, and the dimension of the cube from which they come.
    pub variables: usize,
    pub dim: usize,
    pub outputs: usize,
    pub domain: &'a Domain,
    /// For a probability, the logarithm of the unit of the values and of the tolerance.
    pub unit: Option<f64>,
    /// If the mean is that of `1 - P`, a bound on what its rare dips take from it.
    pub complement: Option<f64>,
    /// The logarithm of an answer that takes no evaluations, and its error.
    pub known: Option<[f64; 2]>,
    /// A fixed rule is held only to a tolerance that the caller set.
    pub tolerance: Option<Tolerance>,
    pub goal: Goal,
    pub choices: Choices,
    pub chosen_transform: Option<Periodiser>,
    pub lattice: Option<&'a Lattice>,
    /// Whether it may have a plan other than the plain rule.
    pub tunes: bool,
}

impl Settings {
    pub fn job(&self) -> Job<'_> {
        let Self { problem, preset, tolerance, goal, choices, transform, lattice, .. } = self;
        let tunes = choices.adaptive.unwrap_or(*preset == Preset::Integral && transform.is_none());
        let held = tolerance.is_some() || lattice.is_none();
        let job = Job {
            settings: self,
            variables: problem.variables,
            dim: problem.domain.draws(problem.variables),
            outputs: problem.outputs,
            domain: &problem.domain,
            unit: None,
            complement: None,
            known: (problem.domain.volume() == 0.0).then_some([f64::NEG_INFINITY, 0.0]),
            tolerance: held.then(|| preset.tolerance(*tolerance)),
            goal: *goal,
            choices: *choices,
            chosen_transform: *transform,
            lattice: lattice.as_ref(),
            tunes: tunes && lattice.is_none(),
        };
        let Some(probability) = &problem.probability else { return job };
        let (dim, unit, known) = match &probability.way {
            Way::Known(known) => (1, 0.0, Some(*known)),
            Way::Run(integrand, unit) => (integrand.dim(), *unit, None),
        };
        let tolerance = preset.tolerance(*tolerance);
        let absolute = libm::exp(libm::log(tolerance.absolute) - unit).min(f64::MAX);
        Job {
            variables: dim,
            dim,
            domain: &Domain::Cube,
            unit: Some(unit),
            complement: match &probability.way {
                Way::Run(Integrand::Outside(outside), _) => Some(outside.overlap),
                _ => None,
            },
            known,
            tolerance: Some(Tolerance {
                absolute,
                cancelling: false,
                at_the_end: 0.0,
                ..tolerance
            }),
            goal: Goal { workers: true, ..*goal },
            choices: Choices { shifts: choices.shifts, ..Choices::default() },
            chosen_transform: None,
            lattice: None,
            tunes: dim <= MOST_DIM_TO_TUNE_A_PROBABILITY,
            ..job
        }
    }
}

impl Job<'_> {
    /// The error that an output of this value may have.
    pub fn allowed(&self, value: f64) -> f64 {
        let Some(Tolerance { absolute, relative, .. }) = self.tolerance else {
            return f64::INFINITY;
        };
        let Some(unit) = self.unit else { return absolute.max(relative * value.abs()) };
        let rest = (libm::exp(-unit) - value).clamp(0.0, f64::MAX);
        let (inside, outside) =
            if self.complement.is_some() { (rest, value) } else { (value, rest) };
        absolute.max((relative * inside).min(relative.max(SHARE_OF_COMPLEMENT) * outside))
    }

    /// Whether both tolerances are 0, so that only the budget ends a run.
    pub fn is_exacting(&self) -> bool {
        self.tolerance.is_some_and(|tolerance| tolerance.absolute.max(tolerance.relative) == 0.0)
    }

    /// The evaluations that the budget leaves.
    pub fn room(&self, spent: u64) -> u64 {
        self.goal.budget.saturating_sub(spent)
    }

    /// The doubles that the integrand is given for each point.
    pub fn point_len(&self) -> usize {
        self.variables + usize::from(self.choices.point_weights)
    }

    pub fn shifts(&self) -> u32 {
        self.choices.shifts.unwrap_or(USUAL_SHIFTS)
    }

    /// That of the plain rule. Before a quantile the tent usually wins, and tuning finds out where it does not.
    pub fn transform(&self) -> Periodiser {
        self.chosen_transform.unwrap_or(match self.domain.base() {
            Base::Normal if !self.tunes => Periodiser::None,
            Base::Normal | Base::Uniform => Periodiser::Tent,
        })
    }

    /// Whether it may tune, but has too small a budget even to explore in full.
    pub fn is_frugal(&self) -> bool {
        let budget = self.goal.budget;
        self.tunes
            && self.unit.is_none()
            && self.known.is_none()
            && self.dim <= MOST_DIM_IF_FRUGAL
            && FRUGAL.contains(&budget)
            && 2 * budget.min(self.choices.exploration) > budget
    }

    /// Whether a run may probe. Without a tolerance there is no claim to check.
    pub fn wants_probes(&self) -> bool {
        self.choices.probes && self.lattice.is_none() && self.shifts() > 1 && !self.is_exacting()
    }

    /// A hash of the settings that cannot change during a run.
    pub fn identity(&self) -> u64 {
        SectionWriter::hash(|out| self.describe(Effect::Restarts, out))
    }

    /// Writes each setting whose effect is at most `last`. A default that was set counts as one that was not.
    pub fn describe(&self, last: Effect, out: &mut SectionWriter) {
        self.settings.problem.put(out);
        let shifts = if self.tunes { self.choices.shifts } else { Some(self.shifts()) };
        let choices = Choices { shifts, adaptive: Some(self.tunes), ..self.choices };
        table::put(&self.goal, &choices, last, out);
        out.write("job", |out| {
            if let Some(Tolerance { absolute, relative, cancelling, at_the_end }) =
                self.tolerance.filter(|_| last >= Effect::Resumes)
            {
                ([absolute, relative, at_the_end], cancelling).put(out);
            }
            (self.transform(), self.tunes && self.chosen_transform.is_some()).put(out);
            if let Some(lattice) = self.lattice {
                lattice.generating_vector().chain([lattice.size()]).for_each(out);
            }
        });
    }
}
