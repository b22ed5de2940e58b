//! Integrators and their settings.

use super::boundary::{construct, destroy, guard, handle, optional, per_coordinate, property};
use super::search::Reporter;
use super::{latqmc_lattice, latqmc_progress, latqmc_status};
use crate::error::{Result, ensure, error};
use crate::integrate::{Auto, Effect, Engine, Preset, Pull, Report, Settings};
use crate::measure::{Domain, Periodiser};
use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, TryLockError};

/// Transform: the tent on a cube or a box, and for the Gaussian measure the tent with tuning and none without.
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

/// Preset: that of `latqmc_integrate`. It tunes, unless a transform or a lattice is set. With an absolute
/// tolerance of 0, an integral that cancels to 0 is judged against that of `|f|`. With no tolerance set it
/// aims at a relative 1e-4, and a budget that ends with a trustworthy error below 1e-8 will do too.
pub const LATQMC_PRESET_INTEGRAL: i32 = 1;
/// Preset: for probabilities. The tolerance is a relative 1e-3 alone, so that tails keep their digits.
pub const LATQMC_PRESET_PROBABILITY: i32 = 2;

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

    pub fn forget_run(&mut self) {
        (self.pull, self.engine, self.is_loaded) = (None, None, false);
    }

    /// Makes the caller's integrand the problem again, if a probability has taken its place.
    pub fn leave_probability(&mut self) {
        if self.settings.problem.probability.take().is_some() {
            self.forget_run();
        }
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
        let Settings { problem, choices, .. } = &state.settings;
        let (dim, outputs) = (problem.variables, problem.outputs);
        Self {
            dim,
            outputs,
            gives_weights: choices.point_weights.into(),
            report,
            state: Mutex::new(state),
        }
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

/// The body of a setter. It interrupts a run in the pull form.
pub(super) unsafe fn change(
    integrator: *mut latqmc_integrator,
    change: impl FnOnce(&mut Settings) -> Result<Effect>,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let state = &mut *integrator.take()?;
        if change(&mut state.settings)? == Effect::Restarts {
            state.forget_run();
        }
        state.pull = None;
        integrator.gives_weights.store(state.settings.choices.point_weights, Ordering::Relaxed);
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
    latqmc_integrator_new_preset(dim, outputs, 0, out)
}

/// The same with the defaults of a `LATQMC_PRESET_` constant, or for 0 with the usual ones. The one call of
/// every language is such an integrator, with its options set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_new_preset(
    dim: usize,
    outputs: usize,
    preset: i32,
    out: *mut *mut latqmc_integrator,
) -> latqmc_status {
    construct(out, || {
        let settings = Settings::new(dim, outputs, Preset::from_code(preset as u32)?)?;
        Ok(latqmc_integrator::new(State::new(settings), Report::default()))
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
    change(integrator, |settings| settings.set_tolerance(absolute, relative))
}

/// The periodising transform: one of the `LATQMC_TRANSFORM_` constants.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_transform(
    integrator: *mut latqmc_integrator,
    transform: i32,
) -> latqmc_status {
    change(integrator, |settings| {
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
    change(integrator, |settings| Ok(settings.problem.set_domain(Domain::Cube)))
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
    change(integrator, |settings| {
        let dim = latqmc_integrator_dim(integrator);
        settings.problem.set_box(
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
    change(integrator, |settings| Ok(settings.problem.set_domain(Domain::Gaussian)))
}

/// Runs a copy of this lattice once under each shift, with no refinement; NULL restores the
/// default. The run then fails to converge only if a tolerance that was set is missed, or if the
/// budget does not cover every shift.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_set_lattice(
    integrator: *mut latqmc_integrator,
    lattice: *const latqmc_lattice,
) -> latqmc_status {
    change(integrator, |settings| {
        settings.set_lattice(optional(lattice, 1, "lattice")?.map(|given| &given[0].0))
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
