//! What the caller has set, each part checked as it is set. A [`Job`] is the same with every default
//! filled in, and is all that a run reads.

mod job;
mod problem;
pub mod table;
mod tolerance;

pub use job::{Job, USUAL_SHIFTS};
pub use problem::Problem;
pub use table::Effect;
pub use tolerance::Preset;

use crate::error::{Result, ensure};
use crate::lattice::{Lattice, Shape};
use crate::measure::Periodiser;
use crate::store::{Persist, SectionWriter, Sections};
use std::path::PathBuf;
use table::{Choices, Goal};

/// The smooth transform's Jacobian has variance `(10/7)^dim - 1`. Far past this dimension it is
/// nearly 0 at every point, and so the integral would seem to be.
const MAX_SMOOTH_DIM: usize = 16;

pub struct Settings {
    pub problem: Problem,
    preset: Preset,
    /// Absolute and relative.
    tolerance: Option<[f64; 2]>,
    pub goal: Goal,
    pub choices: Choices,
    transform: Option<Periodiser>,
    lattice: Option<Lattice>,
    /// A file, and the seconds between saves.
    pub checkpoint: Option<(PathBuf, f64)>,
}

impl Settings {
    pub fn new(dim: usize, outputs: usize, preset: Preset) -> Result<Self> {
        Ok(Self {
            problem: Problem::new(dim, outputs)?,
            preset,
            tolerance: None,
            goal: Goal::default(),
            choices: Choices::default(),
            transform: None,
            lattice: None,
            checkpoint: None,
        })
    }

    pub fn set_tolerance(&mut self, absolute: f64, relative: f64) -> Result<Effect> {
        ensure!(
            absolute >= 0.0 && relative >= 0.0,
            InvalidArgument,
            "absolute = {absolute:e} and relative = {relative:e}; tolerances are 0 or more"
        );
        self.tolerance = Some([absolute, relative]);
        Ok(Effect::Resumes)
    }

    /// `None` restores the domain's default.
    pub fn set_transform(&mut self, transform: Option<Periodiser>) -> Result<Effect> {
        let dim = self.problem.variables;
        ensure!(
            !transform.is_some_and(Periodiser::is_weighted) || dim <= MAX_SMOOTH_DIM,
            InvalidArgument,
            "a smooth transform suits at most {MAX_SMOOTH_DIM} dimensions, and dim = {dim}; use the tent"
        );
        self.transform = transform;
        Ok(Effect::Restarts)
    }

    /// `None` restores the built-in lattice, with refinement.
    pub fn set_lattice(&mut self, lattice: Option<&Lattice>) -> Result<Effect> {
        let dim = self.problem.variables;
        let given = lattice.map_or(dim, Lattice::dim);
        ensure!(
            given == dim,
            InvalidArgument,
            "the lattice has {given} dimensions, but the integrator has {dim}"
        );
        self.lattice = lattice.map(Lattice::try_clone).transpose()?;
        Ok(Effect::Restarts)
    }

    pub fn put(&self, out: &mut SectionWriter) {
        self.problem.put(out);
        out.put("preset", &self.preset.code());
        out.put_some("tolerance", &self.tolerance);
        table::put(&self.goal, &self.choices, Effect::Local, out);
        out.put_some("transform", &self.transform);
        if let Some(lattice) = &self.lattice {
            out.write("lattice", |out| {
                (lattice.size(), lattice.dim()).put(out);
                lattice.generating_vector().for_each(out);
            });
        }
    }

    /// Everything goes through its setter, and so is checked.
    pub fn get(from: &mut Sections) -> Result<Self> {
        let [dim, outputs] = from.need("sizes")?;
        let mut new =
            Self::new(dim, outputs, Preset::from_code(from.get("preset")?.unwrap_or(0))?)?;
        new.problem.get(from)?;
        if let Some([absolute, relative]) = from.get::<[f64; 2]>("tolerance")? {
            new.set_tolerance(absolute, relative)?;
        }
        table::get(&mut new, from)?;
        new.set_transform(from.get("transform")?)?;
        new.lattice = from.read("lattice", |from| {
            Lattice::new(Shape::new(dim, from.get()?)?, from.list::<u64>(dim)?)
        })?;
        Ok(new)
    }
}
