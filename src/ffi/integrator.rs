//! Integrators and their settings.

use super::boundary::{construct, destroy, guard, handle, optional, per_coordinate, property};
use super::search::Reporter;
use super::{latqmc_lattice, latqmc_progress, latqmc_status};
use crate::error::{Result, ensure, error};
use crate::integrate::{Auto, Engine, Pull, Report, Settings};
use crate::measure::{Domain, Periodiser};
use std::ffi::c_void;
use std::sync::atomic::AtomicBool;
use std::sync::{Mutex, MutexGuard, TryLockError};

/// Transform: the tent on a cube or a box, and none for the Gaussian measure.
pub const LATQMC_TRANSFORM_DEFAULT: i32 = 0;
/// Transform: none, for integrands that are periodic.
pub const LATQMC_TRANSFORM_NONE: i32 = 1;
/// Transform: `1 - |2x - 1|`, which costs nothing in any dimension.
pub const LATQMC_TRANSFORM_TENT: i32 = 2;
/// Transform: `x^3 (10 - 15x + 6x^2)` with its Jacobian, in at most 16 dimensions. It converges
/// faster on smooth integrands in up to about 4, and tames singularities on the boundary.
pub const LATQMC_TRANSFORM_SMOOTH: i32 = 3;
/// Transform: add an order `r` from 1 to 12 for Korobov's, whose Jacobian is proportional to
/// `(x (1 - x))^r`. Order 2 is `LATQMC_TRANSFORM_SMOOTH`, and the same limit applies. Higher orders
/// converge faster, but need fewer dimensions or more points before they do.
pub const LATQMC_TRANSFORM_KOROBOV: i32 = 256;
/// Transform: add an order `r` from 1 to 12 for Sidi's, whose Jacobian is proportional to
/// `sin^r(pi x)`. In at most 16 dimensions.
pub const LATQMC_TRANSFORM_SIDI: i32 = 512;

/// What a run has to itself.
pub(super) struct State {
    pub settings: Settings,
    pub reporter: Reporter,
    /// The latest run, for as long as it can be resumed.
    pub engine: Option<Engine<Auto>>,
    pub pull: Option<Pull>,
    /// Whether that run came from a file, and has not been taken up since.
    pub is_loaded: bool,
}

impl State {
    pub fn new(settings: Settings) -> Self {
        Self { settings, reporter: Reporter::SILENT, engine: None, pull: None, is_loaded: false }
    }
}

/// The settings and the latest result of an integration. It averages a lattice rule over
/// independent random shifts, and doubles the lattice until the tolerance is met. Its memory does
/// not grow with the number of evaluations.
///
/// During a run, callbacks and other threads may read its result, evaluations and sizes. Any other
/// call on it fails with `LATQMC_INVALID_ARGUMENT`, and it must not be freed.
pub struct latqmc_integrator {
    pub(super) dim: usize,
    pub(super) outputs: usize,
    pub(super) gives_weights: AtomicBool,
    pub(super) report: Report,
    state: Mutex<State>,
}

impl latqmc_integrator {
    pub(super) fn new(state: State, report: Report) -> Self {
        let Settings { variables: dim, outputs, gives_weights, .. } = state.settings;
        Self { dim, outputs, gives_weights: gives_weights.into(), report, state: Mutex::new(state) }
    }

    pub(super) fn take(&self) -> Result<MutexGuard<'_, State>> {
        match self.state.try_lock() {
            Ok(state) => Ok(state),
            Err(TryLockError::Poisoned(state)) => Ok(state.into_inner()),
            Err(TryLockError::WouldBlock) => Err(error!(
                InvalidArgument,
                "this integrator is running; a nested or concurrent run needs its own"
            )),
        }
    }
}

/// The body of a setter after which a run can be resumed. It interrupts one in the pull form.
pub(super) unsafe fn adjust(
    integrator: *mut latqmc_integrator,
    change: impl FnOnce(&mut Settings) -> Result<()>,
) -> latqmc_status {
    guard(|| {
        let mut state = handle(integrator, "integrator")?.take()?;
        change(&mut state.settings)?;
        state.pull = None;
        Ok(())
    })
}

/// The body of any other setter.
pub(super) unsafe fn set(
    integrator: *mut latqmc_integrator,
    change: impl FnOnce(&mut Settings) -> Result<()>,
) -> latqmc_status {
    guard(|| {
        let mut state = handle(integrator, "integrator")?.take()?;
        change(&mut state.settings)?;
        (state.pull, state.engine, state.is_loaded) = (None, None, false);
        Ok(())
    })
}

/// The body of a setter that any value suits.
pub(super) unsafe fn assign(
    integrator: *mut latqmc_integrator,
    change: impl FnOnce(&mut Settings),
) -> latqmc_status {
    set(integrator, |settings| {
        change(settings);
        Ok(())
    })
}

/// An integrator over the unit cube, for an integrand with `outputs` values, up to 2^20.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_new(
    dim: usize,
    outputs: usize,
    out: *mut *mut latqmc_integrator,
) -> latqmc_status {
    construct(out, || {
        Ok(latqmc_integrator::new(State::new(Settings::new(dim, outputs)?), Report::default()))
    })
}

/// Releases an integrator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_free(integrator: *mut latqmc_integrator) {
    destroy(integrator);
}

/// The dimension.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_dim(integrator: *const latqmc_integrator) -> usize {
    property(integrator, |integrator| integrator.dim)
}

/// The number of values that the integrand gives at each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_outputs(integrator: *const latqmc_integrator) -> usize {
    property(integrator, |integrator| integrator.outputs)
}

/// A run ends when every output's error is at most `absolute`, or at most `relative` times the size
/// of its value. The defaults are 1e-8 and 1e-4. Neither ends a run that has only grazed a peak, and
/// one whose values have all been the same goes on to 2^20 evaluations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_tolerance(
    integrator: *mut latqmc_integrator,
    absolute: f64,
    relative: f64,
) -> latqmc_status {
    adjust(integrator, |settings| settings.set_tolerance(absolute, relative))
}

/// The most points at which a run evaluates the integrand; 2^26 by default. Each refinement doubles
/// the count, so a run can end with almost half of it unused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_budget(
    integrator: *mut latqmc_integrator,
    max_evaluations: u64,
) -> latqmc_status {
    adjust(integrator, |settings| {
        settings.budget = max_evaluations;
        Ok(())
    })
}

/// A run goes on until its estimate rests on this many points, even if it meets the tolerance sooner;
/// 0 by default. Raise it where a narrow peak may hide. The budget has the last word.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_min_evaluations(
    integrator: *mut latqmc_integrator,
    min_evaluations: u64,
) -> latqmc_status {
    assign(integrator, |settings| settings.least_evaluations = min_evaluations)
}

/// Before it claims an error, a run looks for jumps and singularities at up to 512 probes. They count
/// against the budget, and are the only points that are not evenly distributed. If `enabled` is 0
/// there are none, and a small jump can go unnoticed. Nor are there any on the caller's own lattice,
/// or when both tolerances are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_probes(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    assign(integrator, |settings| settings.probes = enabled != 0)
}

/// Shift `k` is `latqmc_random_shift(seed, k, ...)`. The default seed is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_seed(
    integrator: *mut latqmc_integrator,
    seed: u64,
) -> latqmc_status {
    assign(integrator, |settings| settings.seed = seed)
}

/// The probability, strictly between 0 and 1, with which a reported error is meant to cover the
/// true one; 0.99 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_confidence(
    integrator: *mut latqmc_integrator,
    confidence: f64,
) -> latqmc_status {
    set(integrator, |settings| settings.set_confidence(confidence))
}

/// The number of random shifts; 16 by default. With one, the error is infinite. Limits: 2^16, and
/// `shifts * max(dim, outputs) <= 2^28`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_shifts(
    integrator: *mut latqmc_integrator,
    shifts: u32,
) -> latqmc_status {
    set(integrator, |settings| settings.set_shifts(shifts))
}

/// The periodising transform: one of the `LATQMC_TRANSFORM_` constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_transform(
    integrator: *mut latqmc_integrator,
    transform: i32,
) -> latqmc_status {
    set(integrator, |settings| {
        let periodiser = Periodiser::from_code(transform);
        ensure!(
            periodiser.is_some() || transform == LATQMC_TRANSFORM_DEFAULT,
            InvalidArgument,
            "transform = {transform} is not a LATQMC_TRANSFORM_ constant; Korobov's and Sidi's need an order from 1 to 12 added"
        );
        settings.set_transform(periodiser)
    })
}

/// Integrates over the unit cube, as a new integrator does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_cube(
    integrator: *mut latqmc_integrator,
) -> latqmc_status {
    assign(integrator, |settings| settings.set_domain(Domain::Cube))
}

/// Integrates each variable from `lower[j]` to `upper[j]`. `len` is `dim`. A limit may be infinite.
/// Reversed limits change the sign, and equal ones give 0 without a call of the integrand. No point
/// is infinite or on the boundary, unless no double lies between a pair of limits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_box(
    integrator: *mut latqmc_integrator,
    lower: *const f64,
    upper: *const f64,
    len: usize,
) -> latqmc_status {
    set(integrator, |settings| {
        let dim = latqmc_integrator_dim(integrator);
        settings.set_box(
            per_coordinate(lower, len, dim, "lower")?,
            per_coordinate(upper, len, dim, "upper")?,
        )
    })
}

/// Takes the expectation over `dim` independent standard normal variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_gaussian(
    integrator: *mut latqmc_integrator,
) -> latqmc_status {
    assign(integrator, |settings| settings.set_domain(Domain::Gaussian))
}

/// Runs a copy of this lattice once under each shift, with no refinement; NULL restores the
/// default. The run then fails to converge only if a tolerance that was set is missed, or if the
/// budget does not cover every shift.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_lattice(
    integrator: *mut latqmc_integrator,
    lattice: *const latqmc_lattice,
) -> latqmc_status {
    set(integrator, |settings| {
        settings.set_lattice(optional(lattice, 1, "lattice")?.map(|given| &given[0].0))
    })
}

/// If `enabled` is non-zero, the integrand is called from the library's worker threads too, several
/// at a time, so it must be thread-safe. By default it runs on the calling thread only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_workers(
    integrator: *mut latqmc_integrator,
    enabled: i32,
) -> latqmc_status {
    adjust(integrator, |settings| {
        settings.on_workers = enabled != 0;
        Ok(())
    })
}

/// Sets the progress callback of the callback form, or with NULL removes it. Its fraction is of the
/// most evaluations that the run can take, so a run that converges ends before it reaches 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_progress(
    integrator: *mut latqmc_integrator,
    progress: latqmc_progress,
    user: *mut c_void,
) -> latqmc_status {
    guard(|| {
        handle(integrator, "integrator")?.take()?.reporter = Reporter(progress, user);
        Ok(())
    })
}
