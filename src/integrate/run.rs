//! The callback form, on one thread, on the pool, or across the processes of a team.
//!
//! Each rank tallies its own cells, and the tallies are merged at the end of a pass. Every rank then
//! holds the same numbers, and takes the same decisions.

use super::batch::{Batch, Integrand};
use super::engine::{Engine, Step};
use super::report::Report;
use super::settings::Settings;
use super::team::{Link, Team};
use crate::error::{Error, Kind, Result};
use crate::progress::Progress;

struct Run<'a> {
    settings: &'a Settings,
    report: &'a Report,
    f: Integrand<'a>,
    progress: Progress<'a>,
    team: Team<'a>,
    batch: Batch,
}

pub fn run(
    settings: &Settings,
    report: &Report,
    f: Integrand,
    progress: Progress,
    team: Team,
) -> Result<()> {
    let ready = Engine::start(settings, report).and_then(|engine| Ok((engine, Link::new(team)?)));
    let fingerprint = ready.as_ref().map_or(0, |(engine, _)| engine.fingerprint(settings));
    let (mut engine, mut link) = team.agree(fingerprint, ready)?;
    if settings.is_empty() {
        return Ok(());
    }
    let mut run = Run { settings, report, f, progress, team, batch: Batch::default() };
    loop {
        if team.rank > 0 {
            engine.disown();
        }
        run.evaluate_pass(&mut engine)?;
        if team.ranks > 1 {
            engine.merge(&mut link)?;
        }
        // Only a lack of memory can set one rank's decision apart.
        let step = engine.decide(settings, report);
        let own = match &step {
            Ok(Step::GoOn) => run.report_progress(&engine).err(),
            Err(error) if error.kind == Kind::OutOfMemory => Some(error.clone()),
            _ => None,
        };
        team.roll_call(own, &mut [])?.map_or(Ok(()), Err)?;
        if step? == Step::Converged {
            return Ok(());
        }
    }
}

impl Run<'_> {
    fn report_progress(&self, engine: &Engine) -> Result<()> {
        self.progress.report(self.report.evaluations(), engine.planned(self.settings))
    }

    fn evaluate_pass(&mut self, engine: &mut Engine) -> Result<()> {
        let (team, batch_start) = (self.team, engine.next_cell);
        while engine.next_cell < engine.pass.cells() {
            let wanted = match engine.next_cell == batch_start {
                true => Ok(()),
                false => self.report_progress(engine),
            };
            self.batch.plan(self.settings, engine, team);
            let own =
                wanted.and_then(|()| self.batch.evaluate(self.settings, engine, team, self.f));
            let mut counts = [self.batch.evaluations as f64];
            let failure = team.roll_call(own.err(), &mut counts)?;
            self.report.count(counts[0] as u64);
            self.keep_finished(engine, failure)?;
        }
        Ok(())
    }

    fn keep_finished(&self, engine: &mut Engine, failure: Option<Error>) -> Result<()> {
        let (team, batch) = (self.team, &self.batch);
        let mut lost = [batch.first_gap(team).map_or(0, |gap| batch.cells - gap)];
        if failure.is_some() {
            team.greatest(&mut lost, u32::BITS, &mut [0.0])?;
        }
        batch.hand_over(engine, team, batch.cells - lost[0]);
        failure.map_or(Ok(()), Err)
    }
}
