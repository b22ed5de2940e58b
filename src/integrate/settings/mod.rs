//! The integrator's settings, each checked as it is set.

use crate::error::{Result, ensure};
use crate::lattice::{Lattice, Shape, check_dim};
use crate::measure::{Base, Domain, Periodiser, Region};
use crate::random::scramble;
use crate::store::{Persist, Reader, Writer, persist};
use std::path::PathBuf;

const MAX_OUTPUTS: usize = 1 << 20;
const MAX_SHIFTS: u32 = 1 << 16;
/// Bounds the memory for the shifts and for their running sums.
const MAX_VALUES_OVER_SHIFTS: u64 = 1 << 28;
/// The smooth transform's Jacobian has variance `(10/7)^dim - 1`. Far past this dimension it is
/// nearly 0 at every point, and so the integral would seem to be.
const MAX_SMOOTH_DIM: usize = 16;

#[derive(Clone, Copy)]
struct Tolerance {
    absolute: f64,
    relative: f64,
    /// Whether an integral that cancels to 0 is judged against that of the integrand's size.
    cancelling: bool,
}

impl Tolerance {
    const USUAL: Self = Self { absolute: 1e-8, relative: 1e-4, cancelling: false };
}

persist!(Tolerance { absolute, relative, cancelling });

/// The settings that belong to a job, and not to its integral.
#[derive(Default)]
pub struct Timing {
    pub limit: Option<f64>,
    /// A file, and the seconds between saves.
    pub checkpoint: Option<(PathBuf, f64)>,
}

pub struct Settings {
    /// What the integrand takes, and the dimension of the cube from which they come.
    pub variables: usize,
    pub(super) dim: usize,
    pub outputs: usize,
    tolerance: Option<Tolerance>,
    transform: Option<Periodiser>,
    pub(super) domain: Domain,
    pub(super) lattice: Option<Lattice>,
    shifts: Option<u32>,
    pub(super) confidence: f64,
    pub budget: u64,
    pub least_evaluations: u64,
    pub seed: u64,
    pub probes: bool,
    pub on_workers: bool,
    pub adaptive: bool,
    pub keeps_tuning: bool,
    pub gives_weights: bool,
    pub timing: Timing,
    /// For an integrand of the library's own, the logarithm of the unit of its values and the tolerance.
    pub(super) unit: Option<f64>,
}

impl Settings {
    pub fn new(dim: usize, outputs: usize) -> Result<Self> {
        check_dim(dim)?;
        ensure!(outputs >= 1, InvalidArgument, "outputs = 0; it must be at least 1");
        ensure!(outputs <= MAX_OUTPUTS, TooLarge, "outputs = {outputs} is past the limit of 2^20");
        Ok(Self {
            dim,
            outputs,
            tolerance: None,
            transform: None,
            variables: dim,
            domain: Domain::Cube,
            lattice: None,
            shifts: None,
            confidence: 0.99,
            budget: 1 << 26,
            least_evaluations: 0,
            seed: 0,
            probes: true,
            on_workers: false,
            adaptive: false,
            keeps_tuning: false,
            gives_weights: false,
            timing: Timing::default(),
            unit: None,
        })
    }

    /// The same demands on a thread-safe integrand over the unit cube, whose values are in a unit with
    /// this logarithm.
    pub fn for_own_integrand(&self, dim: usize, unit: f64) -> Result<Self> {
        let Tolerance { absolute, relative, .. } = self.tolerance.unwrap_or(Tolerance::USUAL);
        let absolute = libm::exp(libm::log(absolute) - unit).min(f64::MAX);
        Ok(Self {
            tolerance: Some(Tolerance { absolute, relative, cancelling: false }),
            shifts: self.shifts,
            confidence: self.confidence,
            budget: self.budget,
            least_evaluations: self.least_evaluations,
            seed: self.seed,
            on_workers: true,
            // In more dimensions the tilt leaves a map too little to gain.
            adaptive: dim <= 3,
            timing: Timing { limit: self.timing.limit, checkpoint: None },
            unit: Some(unit),
            ..Self::new(dim, 1)?
        })
    }

    pub fn set_tolerance(&mut self, absolute: f64, relative: f64) -> Result<()> {
        ensure!(
            absolute >= 0.0 && relative >= 0.0,
            InvalidArgument,
            "absolute = {absolute:e} and relative = {relative:e}; tolerances are 0 or more"
        );
        self.tolerance = Some(Tolerance { absolute, relative, cancelling: false });
        Ok(())
    }

    /// A relative tolerance alone, which an integral of 0 can still meet.
    pub fn set_relative_tolerance(&mut self, relative: f64) -> Result<()> {
        ensure!(relative >= 0.0, InvalidArgument, "relative = {relative:e}; it must be 0 or more");
        self.tolerance = Some(Tolerance { absolute: 0.0, relative, cancelling: true });
        Ok(())
    }

    /// A fixed rule is held only to a tolerance that the caller set.
    fn tolerance(&self) -> Option<Tolerance> {
        self.tolerance.or(self.lattice.is_none().then_some(Tolerance::USUAL))
    }

    /// The error that an output of this value may have.
    pub(super) fn allowed(&self, value: f64) -> f64 {
        let allowed = |Tolerance { absolute, relative, .. }| absolute.max(relative * value.abs());
        self.tolerance().map_or(f64::INFINITY, allowed)
    }

    pub(super) fn allows_cancelling(&self) -> bool {
        self.tolerance.is_some_and(|tolerance| tolerance.cancelling)
    }

    /// Whether both tolerances are 0, so that only the budget ends a run.
    pub(super) fn is_exacting(&self) -> bool {
        self.allowed(1.0) == 0.0
    }

    /// The evaluations that the budget leaves.
    pub(super) fn room(&self, spent: u64) -> u64 {
        self.budget.saturating_sub(spent)
    }

    /// Whether a run may have a plan other than the plain rule.
    pub(super) fn may_tune(&self) -> bool {
        self.adaptive && self.lattice.is_none()
    }

    /// The doubles that the integrand is given for each point.
    pub fn point_len(&self) -> usize {
        self.variables + usize::from(self.gives_weights)
    }

    /// Whether a pair of limits is equal.
    pub(super) fn is_empty(&self) -> bool {
        self.domain.volume() == 0.0
    }

    pub fn set_confidence(&mut self, confidence: f64) -> Result<()> {
        ensure!(
            confidence > 0.0 && confidence < 1.0,
            InvalidArgument,
            "confidence = {confidence} is not between 0 and 1; 99% is 0.99"
        );
        self.confidence = confidence;
        Ok(())
    }

    pub fn set_shifts(&mut self, shifts: u32) -> Result<()> {
        ensure!(shifts >= 1, InvalidArgument, "shifts = 0; it must be at least 1");
        ensure!(shifts <= MAX_SHIFTS, TooLarge, "shifts = {shifts} is past the limit of 2^16");
        let widest = self.variables.max(self.outputs) as u64;
        ensure!(
            u64::from(shifts) * widest <= MAX_VALUES_OVER_SHIFTS,
            TooLarge,
            "shifts * max(dim, outputs) = {shifts} * {widest} is past the limit of 2^28"
        );
        self.shifts = Some(shifts);
        Ok(())
    }

    pub(super) fn chosen_shifts(&self) -> Option<u32> {
        self.shifts
    }

    pub(super) fn shifts(&self) -> u32 {
        self.shifts.unwrap_or(16)
    }

    /// `None` restores the domain's default.
    pub fn set_transform(&mut self, transform: Option<Periodiser>) -> Result<()> {
        ensure!(
            !transform.is_some_and(Periodiser::is_weighted) || self.variables <= MAX_SMOOTH_DIM,
            InvalidArgument,
            "a smooth transform suits at most {MAX_SMOOTH_DIM} dimensions, and dim = {}; use the tent",
            self.variables
        );
        self.transform = transform;
        Ok(())
    }

    pub(super) fn chosen_transform(&self) -> Option<Periodiser> {
        self.transform
    }

    pub(super) fn transform(&self) -> Periodiser {
        self.transform.unwrap_or(if self.domain.base() == Base::Normal {
            Periodiser::None
        } else {
            Periodiser::Tent
        })
    }

    /// Whether a run may probe. Without a tolerance there is no claim to check.
    pub(super) fn wants_probes(&self) -> bool {
        self.probes && self.lattice.is_none() && self.shifts() > 1 && !self.is_exacting()
    }

    pub fn set_domain(&mut self, domain: Domain) {
        (self.dim, self.domain) = (domain.draws(self.variables), domain);
    }

    pub fn set_box(&mut self, lower: &[f64], upper: &[f64]) -> Result<()> {
        Region::between(lower, upper).map(|region| self.set_domain(Domain::Box(region)))
    }

    /// `None` restores the built-in lattice, with refinement.
    pub fn set_lattice(&mut self, lattice: Option<&Lattice>) -> Result<()> {
        let (given, dim) = (lattice.map_or(self.variables, Lattice::dim), self.variables);
        ensure!(
            given == dim,
            InvalidArgument,
            "the lattice has {given} dimensions, but the integrator has {dim}"
        );
        self.lattice = lattice.map(Lattice::try_clone).transpose()?;
        Ok(())
    }

    /// A hash of everything that the result depends on.
    pub(super) fn fingerprint(&self) -> u64 {
        let tolerance = self
            .tolerance()
            .map_or([-1.0; 2], |tolerance| [tolerance.absolute, tolerance.relative]);
        let mut domain = 0;
        self.domain.put(&mut |word| domain = scramble(domain ^ word));
        let (n, z) = self
            .lattice
            .as_ref()
            .map_or((0, &[][..]), |lattice| (lattice.size(), lattice.components()));
        let reals = [&tolerance[..], &[self.confidence], z];
        [
            self.dim as u64,
            self.outputs as u64,
            self.transform().code() as u64,
            domain,
            n,
            self.shifts().into(),
            (self.may_tune() && self.shifts.is_some()).into(),
            (self.may_tune() && self.transform.is_some()).into(),
            self.adaptive.into(),
            self.gives_weights.into(),
            self.budget,
            self.least_evaluations,
            self.seed,
            self.probes.into(),
        ]
        .into_iter()
        .chain(reals.into_iter().flatten().map(|real| real.to_bits()))
        .fold(0, |hash, word| scramble(hash ^ word))
    }
}

impl Persist for Settings {
    fn put(&self, out: Writer) {
        [self.variables, self.outputs].put(out);
        (self.tolerance, self.transform).put(out);
        (self.shifts, self.confidence).put(out);
        [self.budget, self.least_evaluations, self.seed].put(out);
        [self.probes, self.on_workers, self.adaptive, self.keeps_tuning, self.gives_weights]
            .put(out);
        self.domain.put(out);
        self.lattice.is_some().put(out);
        if let Some(lattice) = &self.lattice {
            (lattice.size(), self.variables).put(out);
            lattice.generating_vector().for_each(out);
        }
    }

    /// Everything goes through its setter, and so is checked.
    fn get(from: &mut Reader) -> Result<Self> {
        let mut new = Self::new(from.get()?, from.get()?)?;
        if let Some(tolerance) = from.get::<Option<Tolerance>>()? {
            new.set_tolerance(tolerance.absolute, tolerance.relative)?;
            new.tolerance = Some(tolerance);
        }
        new.set_transform(from.get()?)?;
        from.get::<Option<u32>>()?.map_or(Ok(()), |shifts| new.set_shifts(shifts))?;
        new.set_confidence(from.get()?)?;
        [new.budget, new.least_evaluations, new.seed] = from.get()?;
        [new.probes, new.on_workers, new.adaptive, new.keeps_tuning, new.gives_weights] =
            from.get()?;
        let dim = new.variables;
        new.set_domain(Domain::get(from, dim)?);
        if let Some(n) = from.get::<Option<u64>>()? {
            new.lattice = Some(Lattice::new(Shape::new(dim, n)?, from.list::<u64>(dim)?)?);
        }
        Ok(new)
    }
}
