//! The callback form, on one thread, on the pool, or across the processes of a team.
//!
//! Cells are evaluated a batch at a time, each into its own record. A process fills the records of
//! its share and leaves the rest zero, so summing over the team is exact, and every process then
//! holds the same batch and takes the same decisions. Failures travel in the records too.

use super::engine::{Engine, Step};
use super::report::Report;
use super::settings::Settings;
use super::stage::Culprit;
use super::team::{Roll, Team};
use crate::error::{Error, Kind, Result, ensure, error};
use crate::measure::Weights;
use crate::progress::Progress;
use crate::{memory, parallel};
use std::sync::atomic::{AtomicU64, Ordering};

/// Writes the values at a block of points, and returns whether to go on.
pub type Integrand<'a> = &'a (dyn Fn(&[f64], &mut [f64]) -> bool + Sync);

/// Bounds the doubles in a batch's records, except that each rank gets a few cells.
const BATCH_LEN: usize = 1 << 20;

/// A record's first field. A value above 0 is the place of a [`Culprit`], plus 1.
const SUMMED: f64 = 0.0;
const CANCELLED: f64 = -1.0;

/// Evaluates the cells from `first` on into `records`. Returns the number of evaluations, and any
/// failure that no record tells of.
fn evaluate(
    settings: &Settings,
    engine: &Engine,
    f: Integrand,
    first: u64,
    records: &mut [f64],
) -> (u64, Option<Error>) {
    let (stage, evaluations) = (&engine.stage, AtomicU64::new(0));
    let rows = stage.cell(0).rows;
    let scratch = || {
        Ok((
            memory::filled(rows * settings.dim + memory::LINE, 0.0)?,
            memory::filled(rows * settings.outputs, 0.0)?,
            Weights::with_room(rows, settings.dim)?,
        ))
    };
    let cells = records.chunks_mut(1 + settings.outputs).zip(first..);
    let outcome = parallel::try_for_each(
        settings.on_workers,
        cells,
        scratch,
        |(points, values, weights), (record, number)| {
            let cell = stage.cell(number);
            let (points, values) = (
                memory::aligned(points, cell.rows * settings.dim),
                &mut values[..cell.rows * settings.outputs],
            );
            stage.fill(settings, cell, points, weights);
            // A value that the integrand forgets is then reported, not summed.
            values.fill(f64::NAN);
            evaluations.fetch_add(cell.rows as u64, Ordering::Relaxed);
            record[0] = match f(points, values).then(|| stage.sum(settings, weights, values)) {
                Some(Ok(sums)) => {
                    record[1..].copy_from_slice(sums);
                    return Ok(());
                }
                Some(Err(Culprit(place))) => (place + 1) as f64,
                None => CANCELLED,
            };
            Err(error!(Cancelled, "see the record"))
        },
    );
    (evaluations.into_inner(), outcome.err().filter(|error| error.kind != Kind::Cancelled))
}

pub fn run(
    settings: &Settings,
    report: &Report,
    f: Integrand,
    progress: Progress,
    team: Team,
) -> Result<()> {
    let width = 1 + settings.outputs;
    let most = team.ranks * (BATCH_LEN / width / team.ranks).clamp(4, 256);
    let ready = Engine::start(settings, report).and_then(|engine| {
        let batch = memory::with_capacity(Roll::LEN + 1 + memory::area(most, width)?)?;
        Ok((
            engine,
            batch,
            memory::filled(settings.dim, 0.0)?,
            Weights::with_room(1, settings.dim)?,
        ))
    });
    let (mut engine, mut batch, mut point, mut weights) =
        team.agree(settings.fingerprint(), ready)?;
    if settings.volume == 0.0 {
        return Ok(());
    }
    let planned = engine.planned(settings);

    let mut failure = None;
    loop {
        let count = (engine.stage.cells() - engine.next_cell).min(most as u64) as usize;
        batch.clear();
        batch.resize(Roll::LEN + 1 + count * width, SUMMED);
        let (head, records) = batch.split_at_mut(Roll::LEN + 1);
        if failure.is_none() {
            let [start, end] = [team.rank, team.rank + 1]
                .map(|rank| (count as u64 * rank as u64 / team.ranks as u64) as usize);
            let evaluations;
            (evaluations, failure) = evaluate(
                settings,
                &engine,
                f,
                engine.next_cell + start as u64,
                &mut records[start * width..end * width],
            );
            head[Roll::LEN] = evaluations as f64;
        }
        Roll::mark(head, failure.as_ref());
        team.add_up(&mut batch)?;
        report.count(batch[Roll::LEN] as u64);
        Roll::check(&batch, failure.take())?;

        // A rank skips cells only after one that failed, so no skipped record is reached.
        for record in batch[Roll::LEN + 1..].chunks(width) {
            ensure!(
                record[0] != CANCELLED,
                Cancelled,
                "the integrand cancelled the run by returning non-zero"
            );
            if record[0] != SUMMED {
                let (cell, culprit) =
                    (engine.stage.cell(engine.next_cell), Culprit(record[0] as usize - 1));
                return Err(engine.stage.blame(settings, cell, culprit, &mut point, &mut weights));
            }
            match engine.add(settings, &record[1..], report) {
                Ok(Step::GoOn) => {}
                Ok(Step::Converged) => return Ok(()),
                // The one failure that the other ranks have not met too.
                Err(error) if error.kind == Kind::OutOfMemory => failure = Some(error),
                Err(error) => return Err(error),
            }
        }
        failure = failure.or_else(|| progress.report(report.evaluations(), planned).err());
    }
}
