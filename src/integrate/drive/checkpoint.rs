//! What a run does about a file that is at its checkpoint's path already. No unfinished run is lost: the
//! same one goes on, and any other is set aside.

use super::engine::Engine;
use super::state;
use crate::error::{Kind, Result};
use crate::integrate::evidence::warning;
use crate::integrate::method::Method;
use crate::integrate::report::{End, Report};
use crate::integrate::settings::Job;
use crate::store::{self, state_file};

pub enum Found<M> {
    /// No file, or none that holds work to go on with.
    Nothing,
    Same(Box<(Report, Engine<M>)>),
    Other,
}

pub fn find<M: Method>(job: &Job) -> Result<Found<M>> {
    let Some((path, _)) = &job.settings.checkpoint else { return Ok(Found::Nothing) };
    if job.known.is_some() || !store::is_file(path)? || !state_file::is_one(path) {
        return Ok(Found::Nothing);
    }
    let (settings, report, engine) = match state::load::<M>(path) {
        Err(error) if error.kind == Kind::Parse => return Ok(Found::Other),
        loaded => loaded?,
    };
    let is_unfinished = |engine: &Engine<M>| engine.has_begun() && report.end() != End::Converged;
    let Some(engine) = engine.filter(is_unfinished) else { return Ok(Found::Nothing) };
    // A histogram would lack the points that came before.
    let is_same = settings.job().identity() == job.identity()
        && settings.goal.budget <= job.goal.budget
        && !job.choices.point_weights;
    Ok(match report.end() {
        _ if is_same => Found::Same(Box::new((report, engine))),
        End::Open => Found::Other,
        End::Converged | End::Short => Found::Nothing,
    })
}

/// Every rank notes it, and one `renames` the file.
pub fn set_aside(job: &Job, report: &Report, renames: bool) -> Result<()> {
    report.note(warning::SET_ASIDE);
    job.settings
        .checkpoint
        .iter()
        .filter(|_| renames)
        .try_for_each(|(path, _)| store::set_aside(path))
}

/// Goes on with a run from the file, in the place of a fresh one.
pub fn take_over<M: Method>(
    job: &Job,
    report: &Report,
    fresh: &mut Engine<M>,
    (saved, engine): (Report, Engine<M>),
) -> Result<()> {
    let was_open = saved.end() == End::Open;
    report.replace(saved);
    let mut slot = Some(engine);
    slot.iter_mut().for_each(Engine::forget_pulled);
    Engine::take_up(&mut slot, job, report)?;
    *fresh = slot.expect("it was taken up");
    fresh.taken_over = Some(was_open);
    Ok(())
}

/// For an integrand that is not the one which the run had. One that was taken over unasked makes way for a
/// fresh run. Its file is set aside by the rank that `renames`.
pub fn note_change<M: Method>(
    job: &Job,
    report: &Report,
    engine: &mut Engine<M>,
    renames: bool,
) -> Result<()> {
    let Some(was_open) = engine.taken_over else {
        report.note(warning::CHANGED);
        return Ok(());
    };
    *engine = Engine::start(job, report)?;
    if was_open { set_aside(job, report, renames) } else { Ok(()) }
}
