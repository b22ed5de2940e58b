//! The state of a run: its method, and how far the current pass has come. It outlives a stop, so
//! that the run can be resumed.

use super::team::Link;
use crate::arith::Exact;
use crate::error::{Result, ensure};
use crate::integrate::method::{Method, Resumption};
use crate::integrate::pass::{Keep, Pass};
use crate::integrate::report::Report;
use crate::integrate::settings::Settings;
use crate::memory;
use crate::random::scramble;
use crate::store::{Persist, Reader, Writer, damaged};

pub struct Engine<M> {
    pub pass: Pass,
    /// The pass's first cell that has not been taken.
    pub next_cell: u64,
    /// The values of a pass that keeps them; 0 where they are still to come.
    values: Vec<f64>,
    /// In the pull form, the integrand's values so far in the next cell, and the points that have been
    /// handed out after those.
    pub told: Vec<f64>,
    pub asked: usize,
    method: M,
    /// False while other ranks hold part of it, or after a failure in the middle of a change.
    pub is_whole: bool,
}

#[derive(PartialEq)]
pub enum Step {
    GoOn,
    Converged,
}

impl<M: Method> Engine<M> {
    fn new(settings: &Settings, method: M) -> Result<Self> {
        let (pass, told) = (method.pass(settings)?, Vec::new());
        let values = memory::filled(pass.values_len(), 0.0)?;
        Ok(Self { pass, next_cell: 0, values, told, asked: 0, method, is_whole: true })
    }

    /// Takes up the run in `slot` under the present tolerance and budget, or starts one.
    pub fn take_up<'a>(
        slot: &'a mut Option<Self>,
        settings: &Settings,
        report: &Report,
    ) -> Result<&'a mut Self> {
        let mut kept = slot.take().filter(|engine| engine.is_whole);
        let resumption = kept.as_mut().map(|engine| {
            let untouched = engine.next_cell == 0 && engine.told.is_empty() && engine.asked == 0;
            engine.method.reconsider(settings, untouched)
        });
        let engine = slot.insert(match kept.zip(resumption) {
            Some((engine, Resumption::GoesOn)) => engine,
            Some((engine, Resumption::DropsPass)) => Self::new(settings, engine.method)?,
            _ => Self::new(settings, M::start(settings, report)?)?,
        });
        report.set_evaluations(engine.method.spent() + engine.points_done(settings));
        Ok(engine)
    }

    /// Of the current pass.
    pub fn points_done(&self, settings: &Settings) -> u64 {
        self.pass.points_in(self.next_cell) + (self.told.len() / settings.outputs) as u64
    }

    /// A hash of everything that the rest of the run depends on.
    pub fn fingerprint(&self, settings: &Settings) -> u64 {
        let mut hash = settings.fingerprint();
        self.put(&mut |word| hash = scramble(hash ^ word));
        hash
    }

    /// About the most evaluations that the run can take.
    pub fn planned(&self, settings: &Settings) -> u64 {
        self.method.planned(settings)
    }

    /// Takes the record of a cell of the pass, in any order.
    pub fn take(&mut self, number: u64, record: &[f64]) {
        let cell = self.pass.cell(number);
        match self.pass.keep {
            Keep::Tally => self.method.tally().add(cell.shift, record),
            Keep::Values { channels, .. } => {
                let (start, len) = (self.pass.points_in(number) as usize, cell.rows * channels);
                self.values[start * channels..][..len].copy_from_slice(&record[..len]);
            }
        }
    }

    /// Leaves what has been taken so far to another rank.
    pub fn disown(&mut self) {
        match self.pass.keep {
            Keep::Tally => self.method.tally().parts().0.fill(Exact::default()),
            Keep::Values { .. } => self.values.fill(0.0),
        }
    }

    /// Gives every rank what all have taken.
    pub fn merge(&mut self, link: &mut Link) -> Result<()> {
        match self.pass.keep {
            Keep::Tally => {
                let (sums, maxima) = self.method.tally().parts();
                link.merge_sums(sums).and_then(|()| link.merge_maxima(maxima))
            }
            Keep::Values { .. } => link.merge_values(&mut self.values),
        }
    }

    /// Once a pass is finished, publishes its result, and ends the run or sets up the next pass. An
    /// exhausted budget is an error.
    pub fn advance(&mut self, settings: &Settings, report: &Report) -> Result<Step> {
        while self.next_cell == self.pass.cells() {
            let decides = self.pass.is_empty();
            if decides {
                self.method.decide(settings, report)?;
            }
            self.is_whole = false;
            if !decides {
                self.method.absorb(settings, report, &self.pass, &self.values)?;
            }
            (self.next_cell, self.pass) = (0, self.method.pass(settings)?);
            self.values = memory::filled(self.pass.values_len(), 0.0)?;
            self.is_whole = true;
            if decides && self.pass.is_empty() {
                return Ok(Step::Converged);
            }
        }
        let end = self.method.spent() + self.pass.points();
        ensure!(
            end <= settings.budget,
            NotConverged,
            "the budget of {} evaluations is below the {end} that the next step takes the run to",
            settings.budget
        );
        Ok(Step::GoOn)
    }

    pub fn put(&self, out: Writer) {
        self.method.put(out);
        self.next_cell.put(out);
        if !self.pass.is_empty() {
            self.values.put(out);
        }
        self.told.put(out);
        self.asked.put(out);
    }

    pub fn get(from: &mut Reader, settings: &Settings) -> Result<Self> {
        let mut engine = Self::new(settings, M::get(from, settings)?)?;
        let (idle, cells) = (engine.pass.is_empty(), engine.pass.cells());
        engine.next_cell = from.get()?;
        if !idle {
            engine.values = from.get()?;
        }
        (engine.told, engine.asked) = from.get()?;
        let (rows, rest) =
            (engine.told.len() / settings.outputs, engine.told.len() % settings.outputs);
        let sound = engine.next_cell <= cells
            && engine.values.len() == engine.pass.values_len()
            && rest == 0
            && (rows == 0
                || engine.next_cell < cells && rows < engine.pass.cell(engine.next_cell).rows)
            && engine.asked as u64 <= engine.pass.points() - engine.points_done(settings);
        sound.then_some(engine).ok_or_else(|| damaged("its run stands outside its pass"))
    }
}
