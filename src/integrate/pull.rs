//! The pull form: the caller asks for points and hands back their values, in blocks of any size.

use super::engine::{Engine, Step};
use super::pass::{Cell, Scratch, cell_rows};
use super::report::Report;
use super::settings::Settings;
use crate::error::{Kind, Result, ensure};
use crate::memory;

pub struct Pull {
    engine: Engine,
    scratch: Scratch,
    record: Vec<f64>,
    /// Points of the engine's next cell whose values are in `scratch`.
    known: usize,
    /// Points handed out whose values are due.
    asked: usize,
    /// How the run ended, once it has.
    end: Option<Result<()>>,
}

impl Pull {
    pub fn start(settings: &Settings, report: &Report) -> Result<Self> {
        Ok(Self {
            engine: Engine::start(settings, report)?,
            scratch: Scratch::new(settings, cell_rows(settings))?,
            record: Vec::new(),
            known: 0,
            asked: 0,
            end: settings.is_empty().then_some(Ok(())),
        })
    }

    /// The outcome, once the run has ended.
    pub fn end(&self) -> Option<Result<()>> {
        self.end.clone()
    }

    /// Writes as many points as fit, up to the end of the pass, and returns their number. Asking
    /// again before telling gives the same points.
    pub fn ask(&mut self, settings: &Settings, buffer: &mut [f64]) -> usize {
        let (pass, mut known) = (&self.engine.pass, self.known);
        let left = pass.points() - pass.points_in(self.engine.next_cell) - known as u64;
        self.asked = left.min((buffer.len() / settings.point_len()) as u64) as usize;
        let buffer = &mut buffer[..self.asked * settings.point_len()];
        let (mut points, mut weights) = buffer.split_at_mut(self.asked * settings.dim);
        for cell in (self.engine.next_cell..pass.cells()).map(|number| pass.cell(number)) {
            let rows = (cell.rows - known).min(points.len() / settings.dim);
            if rows == 0 {
                break;
            }
            let block = points.split_off_mut(..rows * settings.dim).expect("the rows fit");
            let given = weights.split_off_mut(..rows).unwrap_or_default();
            let part = Cell { first: cell.first + known as u64, rows, ..cell };
            pass.fill(settings, part, block, given, &mut self.scratch.weights);
            known = 0;
        }
        self.asked
    }

    /// The number of values that are due.
    pub fn due(&self, settings: &Settings) -> Result<usize> {
        ensure!(self.asked > 0, InvalidArgument, "no values are due; ask for points first");
        memory::area(self.asked, settings.outputs)
    }

    /// Takes the values that are due. Running out of budget is left for [`Pull::end`] to report.
    pub fn tell(&mut self, settings: &Settings, report: &Report, mut values: &[f64]) -> Result<()> {
        report.count(std::mem::take(&mut self.asked) as u64);
        let outputs = settings.outputs;
        while !values.is_empty() && self.end.is_none() {
            let cell = self.engine.pass.cell(self.engine.next_cell);
            let rows = (cell.rows - self.known).min(values.len() / outputs);
            let block = values.split_off(..rows * outputs).expect("no more than there are");
            self.scratch.values[self.known * outputs..][..block.len()].copy_from_slice(block);
            self.known = (self.known + rows) % cell.rows;
            if self.known == 0 {
                let step = self.finish(cell, settings, report);
                self.end = step.map(|step| (step == Step::Converged).then_some(())).transpose();
            }
        }
        match self.end() {
            Some(Err(error)) if error.kind != Kind::NotConverged => Err(error),
            _ => Ok(()),
        }
    }

    fn finish(&mut self, cell: Cell, settings: &Settings, report: &Report) -> Result<Step> {
        let Self { engine, scratch, .. } = self;
        let record = memory::at_least(&mut self.record, engine.pass.record_len(settings))?;
        if engine.pass.measure(settings).is_weighted() {
            scratch.fill(settings, &engine.pass, cell);
        }
        engine.pass.reduce(settings, cell, scratch, record)?;
        engine.take(engine.next_cell, record);
        engine.next_cell += 1;
        if engine.next_cell < engine.pass.cells() {
            Ok(Step::GoOn)
        } else {
            engine.decide(settings, report)
        }
    }
}
