//! The pull form: the caller asks for points and hands back their values, in blocks of any size.

use super::engine::{Engine, Step};
use super::report::Report;
use super::settings::Settings;
use super::stage::Cell;
use crate::error::{Kind, Result, ensure};
use crate::measure::Weights;
use crate::memory;

pub struct Pull {
    engine: Engine,
    /// The values received for the engine's next cell.
    values: Vec<f64>,
    /// Room for a cell's points.
    scratch: Vec<f64>,
    weights: Weights,
    /// Points handed out whose values are due.
    asked: usize,
    /// How the run ended, once it has.
    end: Option<Result<()>>,
}

impl Pull {
    pub fn start(settings: &Settings, report: &Report) -> Result<Self> {
        let engine = Engine::start(settings, report)?;
        let rows = engine.stage.cell_rows;
        let (values, scratch) = (
            memory::with_capacity(rows * settings.outputs)?,
            memory::filled(rows * settings.dim, 0.0)?,
        );
        let weights = Weights::with_room(rows, settings.dim)?;
        Ok(Self {
            engine,
            values,
            scratch,
            weights,
            asked: 0,
            end: (settings.volume == 0.0).then_some(Ok(())),
        })
    }

    /// The outcome, once the run has ended.
    pub fn end(&self) -> Option<Result<()>> {
        self.end.clone()
    }

    /// Writes as many points as fit, up to the end of the stage, and returns their number. Asking
    /// again before telling gives the same points.
    pub fn ask(&mut self, settings: &Settings, mut points: &mut [f64]) -> usize {
        let stage = &self.engine.stage;
        let mut known = self.values.len() / settings.outputs;
        self.asked = 0;
        for cell in (self.engine.next_cell..stage.cells()).map(|number| stage.cell(number)) {
            let rows = (cell.rows - known).min(points.len() / settings.dim);
            if rows == 0 {
                break;
            }
            let block = points.split_off_mut(..rows * settings.dim).expect("the rows fit");
            stage.fill(
                settings,
                Cell { first: cell.first + known as u64, rows, ..cell },
                block,
                &mut self.weights,
            );
            (self.asked, known) = (self.asked + rows, 0);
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
        while !values.is_empty() && self.end.is_none() {
            let (stage, cell) = (&self.engine.stage, self.engine.stage.cell(self.engine.next_cell));
            let missing = cell.rows * settings.outputs - self.values.len();
            self.values.extend(
                values.split_off(..missing.min(values.len())).expect("no more than there are"),
            );
            if self.values.len() < cell.rows * settings.outputs {
                break;
            }
            let scratch = &mut self.scratch[..cell.rows * settings.dim];
            if settings.measure().is_weighted() {
                stage.fill(settings, cell, scratch, &mut self.weights);
            }
            let step = match stage.sum(settings, &self.weights, &mut self.values) {
                Ok(sums) => self.engine.add(settings, sums, report),
                Err(culprit) => {
                    Err(stage.blame(settings, cell, culprit, scratch, &mut self.weights))
                }
            };
            self.values.clear();
            self.end = step.map(|step| (step == Step::Converged).then_some(())).transpose();
        }
        match self.end() {
            Some(Err(error)) if error.kind != Kind::NotConverged => Err(error),
            _ => Ok(()),
        }
    }
}
