//! Running an integrator, by callback or by pulling.

use super::boundary::{guard, handle, input, optional, output, place};
use super::integrator::State;
use super::{latqmc_integrator, latqmc_status};
use crate::error::{Result, ensure, error};
use crate::host::CallerModes;
use crate::integrate::{
    Auto, Engine, Job, Preset, Pull, Report, Settings, Team, refuse_together, run,
};
use crate::memory;
use crate::probability::{Probability, Way};
use crate::progress::Progress;
use std::ffi::c_void;

/// Writes `values[i * outputs + k]` for each of the `count` points, whose coordinates are
/// `points[i * dim + j]`. Returning non-zero ends the run with `LATQMC_CANCELLED`. It may call the
/// library.
pub type latqmc_integrand = Option<
    unsafe extern "C" fn(
        points: *const f64,
        count: usize,
        dim: usize,
        values: *mut f64,
        outputs: usize,
        user: *mut c_void,
    ) -> i32,
>;

/// Replaces each of the `len` values by its sum over all ranks, and returns 0 if that worked.
pub type latqmc_sum =
    Option<unsafe extern "C" fn(values: *mut f64, len: usize, user: *mut c_void) -> i32>;

/// An integrand, with its argument and the floating-point modes that it runs in.
struct Callback {
    f: latqmc_integrand,
    user: *mut c_void,
    modes: CallerModes,
}

// SAFETY: other threads see the pointer only if the caller opted in to workers, and so promised
// that the integrand is thread-safe.
unsafe impl Sync for Callback {}

impl Callback {
    fn new(f: latqmc_integrand, user: *mut c_void) -> Result<Self> {
        ensure!(f.is_some(), NullPointer, "f is NULL");
        Ok(Self { f, user, modes: CallerModes::get() })
    }

    unsafe fn call(
        &self,
        points: &[f64],
        dim: usize,
        values: &mut [f64],
        outputs: usize,
    ) -> Result<()> {
        let (count, values) = (values.len() / outputs, values.as_mut_ptr());
        let call = |f: unsafe extern "C" fn(_, _, _, _, _, _) -> i32| {
            self.modes.call(|| f(points.as_ptr(), count, dim, values, outputs, self.user))
        };
        ensure!(
            self.f.map(call) == Some(0),
            Cancelled,
            "the integrand cancelled the run by returning non-zero"
        );
        Ok(())
    }
}

#[derive(PartialEq)]
enum Origin {
    Start,
    LastStop,
}

unsafe fn run_in(
    team: Team,
    from: Origin,
    integrator: *mut latqmc_integrator,
    f: latqmc_integrand,
    user: *mut c_void,
) -> Result<()> {
    let ready = || {
        let integrator = handle(integrator, "integrator")?;
        let mut state = integrator.take()?;
        let is_own = f.is_none() && state.settings.problem.probability.is_some();
        let f = (!is_own).then(|| Callback::new(f, user)).transpose()?;
        if !is_own {
            state.leave_probability();
        }
        Ok((integrator, f, state))
    };
    let (integrator, f, mut state) = match ready() {
        Ok(ready) => ready,
        Err(error) => return refuse_together(team, error),
    };
    (state.pull, state.is_loaded) = (None, false);
    let State { settings, reporter, engine, .. } = &mut *state;
    engine.take_if(|_| from == Origin::Start);
    let (dim, outputs) = (integrator.dim, integrator.outputs);
    let integrand = |points: &[f64], values: &mut [f64]| match (&f, &settings.problem.probability) {
        (Some(f), _) => f.call(points, dim, values, outputs),
        (None, Some(Probability { way: Way::Run(own, _), .. })) => own.evaluate(points, values),
        (None, _) => unreachable!("a known probability takes no points"),
    };
    let goes_on = |fraction| reporter.goes_on(fraction);
    run(&settings.job(), &integrator.report, engine, &integrand, Progress::new(&goes_on), team)
}

/// Integrates a function with one output from `lower[j]` to `upper[j]`, with tuning, until the error
/// at 99% confidence is at most `relative` times the value. An integral that cancels to 0 is judged
/// against that of `|f|`. Limits may be infinite; a NULL `lower` is all 0, and a NULL `upper` all 1.
/// `error` may be NULL. The statuses, the budget and the seed are those of a new integrator, and
/// `*value` and `*error` get the last estimate whenever the run has started. Use `LATQMC_PRESET_INTEGRAL` for more
/// options, or to read warnings, as after an integrand that was 0 at every point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrate(
    f: latqmc_integrand,
    user: *mut c_void,
    dim: usize,
    lower: *const f64,
    upper: *const f64,
    relative: f64,
    value: *mut f64,
    error: *mut f64,
) -> latqmc_status {
    guard(|| {
        let f = Callback::new(f, user)?;
        let (mut settings, report) = (Settings::new(dim, 1, Preset::Integral)?, Report::default());
        let value = place(value, "value")?;
        let error = output(error, 1, usize::from(!error.is_null()), "error")?;
        ensure!(relative >= 0.0, InvalidArgument, "relative = {relative:e}; it must be 0 or more");
        settings.set_tolerance(0.0, relative)?;
        let limits = [optional(lower, dim, "lower")?, optional(upper, dim, "upper")?];
        if limits != [None, None] {
            let unit = [memory::filled(dim, 0.0)?, memory::filled(dim, 1.0)?];
            settings
                .problem
                .set_box(limits[0].unwrap_or(&unit[0]), limits[1].unwrap_or(&unit[1]))?;
        }
        let integrand = |points: &[f64], values: &mut [f64]| f.call(points, dim, values, 1);
        let outcome = run(
            &settings.job(),
            &report,
            &mut None::<Engine<Auto>>,
            &integrand,
            Progress::new(&|_| true),
            Team::ALONE,
        );
        outcome.and(report.read(std::slice::from_mut(value), error, false))
    })
}

/// Integrates `f`, from the start or from its checkpoint.
/// `LATQMC_NOT_CONVERGED` means that the budget ended first, and
/// `LATQMC_NOT_FINITE` that `f` gave NaN or infinity; the message names the point. Whatever the
/// status, `latqmc_integrator_result` has the last completed estimate. For a probability that has been
/// set, `f` is NULL, here and in the other forms with a callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_run(
    integrator: *mut latqmc_integrator,
    f: latqmc_integrand,
    user: *mut c_void,
) -> latqmc_status {
    guard(|| run_in(Team::ALONE, Origin::Start, integrator, f, user))
}

/// Goes on from where the latest run stopped, in either form, and ends with the bits of a run that never
/// stopped. No finished block of points is evaluated again, and the budget is for the whole run. In
/// between, the tolerance, the budget, the workers, the progress callback, the time limit and the
/// checkpoint may change. After any other setter, or with no run to go on with, it starts afresh.
/// After loading, it first evaluates up to 24 saved points, and gives `LATQMC_WARN_CHANGED` if their values
/// have changed by more than their noise.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_resume(
    integrator: *mut latqmc_integrator,
    f: latqmc_integrand,
    user: *mut c_void,
) -> latqmc_status {
    guard(|| run_in(Team::ALONE, Origin::LastStop, integrator, f, user))
}

unsafe fn with_team(
    [rank, ranks]: [u32; 2],
    sum: latqmc_sum,
    user: *mut c_void,
    body: impl FnOnce(Team) -> Result<()>,
) -> latqmc_status {
    guard(|| {
        let (sum, modes) =
            (sum.ok_or_else(|| error!(NullPointer, "sum is NULL"))?, CallerModes::get());
        let add_up =
            |values: &mut [f64]| modes.call(|| sum(values.as_mut_ptr(), values.len(), user)) == 0;
        body(Team::new(rank, ranks, &add_up)?)
    })
}

/// Like `latqmc_integrator_run`, shared between `ranks` processes, up to 2^20, that all make this
/// call with the same settings. `sum` is their only link, and is called on the calling thread.
/// Every rank gets the same status, and the bits that one process would get. `latqmc_mpi.h` wraps
/// this for MPI. If `sum` fails, the status is `LATQMC_IO_ERROR`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_run_distributed(
    integrator: *mut latqmc_integrator,
    f: latqmc_integrand,
    user: *mut c_void,
    rank: u32,
    ranks: u32,
    sum: latqmc_sum,
    sum_user: *mut c_void,
) -> latqmc_status {
    with_team([rank, ranks], sum, sum_user, |team| run_in(team, Origin::Start, integrator, f, user))
}

/// Like `latqmc_integrator_resume`, shared as by `latqmc_integrator_run_distributed`. Every rank holds
/// the whole state at a stop, and needs it to go on, so after a restart each loads the same file. Their
/// number may change. Only a failure of `sum` loses the state.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_resume_distributed(
    integrator: *mut latqmc_integrator,
    f: latqmc_integrand,
    user: *mut c_void,
    rank: u32,
    ranks: u32,
    sum: latqmc_sum,
    sum_user: *mut c_void,
) -> latqmc_status {
    with_team([rank, ranks], sum, sum_user, |team| {
        run_in(team, Origin::LastStop, integrator, f, user)
    })
}

unsafe fn pull_from(from: Origin, integrator: *mut latqmc_integrator) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let state = &mut *integrator.take()?;
        state.leave_probability();
        let State { settings, engine, pull, is_loaded, .. } = state;
        (*pull, *is_loaded) = (None, false);
        engine.take_if(|_| from == Origin::Start);
        *pull = Some(Pull::new(&settings.job(), &integrator.report, engine, true)?);
        Ok(())
    })
}

/// Starts a run in the pull form, in which the library never calls the caller. Alternate
/// `latqmc_integrator_ask` and `latqmc_integrator_tell` until the former gives no points. The result
/// has the bits of `latqmc_integrator_run`. A setter abandons it, and so does `latqmc_integrator_stop`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_start(
    integrator: *mut latqmc_integrator,
) -> latqmc_status {
    pull_from(Origin::Start, integrator)
}

/// Like `latqmc_integrator_start`, but goes on as `latqmc_integrator_resume` does. Points that had been
/// asked for can still be told, or asked for again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_resume_pull(
    integrator: *mut latqmc_integrator,
) -> latqmc_status {
    pull_from(Origin::LastStop, integrator)
}

/// Ends a run in the pull form, and writes its checkpoint if one is set. Call it when an error or an
/// interrupt leaves the loop. The run can be resumed. It does nothing if none is under way.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_stop(
    integrator: *mut latqmc_integrator,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let State { settings, engine, pull, .. } = &mut *integrator.take()?;
        let running = pull.as_mut().zip(engine.as_ref());
        running
            .map_or(Ok(()), |(pull, engine)| pull.stop(&settings.job(), &integrator.report, engine))
    })
}

fn started<'a>(
    state: &'a mut State,
    report: &Report,
) -> Result<(Job<'a>, &'a mut Engine<Auto>, &'a mut Pull)> {
    let State { settings, engine, pull, is_loaded, .. } = state;
    if *is_loaded && engine.is_some() && settings.problem.probability.is_none() {
        (*pull, *is_loaded) = (Some(Pull::new(&settings.job(), report, engine, false)?), false);
    }
    let both = engine.as_mut().zip(pull.as_mut());
    both.map(|(engine, pull)| (settings.job(), engine, pull)).ok_or_else(|| {
        error!(InvalidArgument, "no run is under way; call latqmc_integrator_start or latqmc_integrator_resume_pull first")
    })
}

/// Writes the next points, as many as fit with any weights, and their number to `*count`. Once
/// the run has ended, `*count` is 0 and the status is the run's, as from `latqmc_integrator_run`.
/// Asking twice gives the same points again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_ask(
    integrator: *mut latqmc_integrator,
    points: *mut f64,
    points_len: usize,
    count: *mut usize,
) -> latqmc_status {
    guard(|| {
        let (integrator, count) = (handle(integrator, "integrator")?, place(count, "count")?);
        let state = &mut *integrator.take()?;
        let (job, engine, pull) = started(state, &integrator.report)?;
        if let Some(end) = pull.end() {
            *count = 0;
            return end;
        }
        let least = points_len.max(job.point_len());
        *count = pull.ask(&job, engine, output(points, points_len, least, "points")?);
        Ok(())
    })
}

/// Hands back `values[i * outputs + k]` for the points of the last `latqmc_integrator_ask`.
/// `values_len` is exactly their count times `outputs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_integrator_tell(
    integrator: *mut latqmc_integrator,
    values: *const f64,
    values_len: usize,
) -> latqmc_status {
    guard(|| {
        let integrator = handle(integrator, "integrator")?;
        let state = &mut *integrator.take()?;
        let (job, engine, pull) = started(state, &integrator.report)?;
        let due = pull.due(&job, engine)?;
        ensure!(
            values_len == due,
            InvalidArgument,
            "values has {values_len} values, but {due} are due"
        );
        pull.tell(&job, &integrator.report, engine, input(values, due, "values")?)
    })
}
