//! The state of a run: its method, and how far the current pass has come. It outlives a stop, so
//! that the run can be resumed.

use super::reference::Reference;
use super::team::Link;
use crate::arith::Exact;
use crate::error::{Kind, Result, ensure};
use crate::integrate::method::{Method, Resumption};
use crate::integrate::pass::{Keep, Pass};
use crate::integrate::report::{End, Report};
use crate::integrate::settings::{Effect, Job};
use crate::memory;
use crate::store::{SectionWriter, Sections, damaged};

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
    /// Points that were handed out for a check, or for a pass that loading has dropped. No sum gets their values.
    pub orphans: usize,
    pub reference: Reference,
    /// Whether it came from a file, and its integrand has not been checked since.
    pub is_unchecked: bool,
    /// If it came from a checkpoint unasked, whether that run had been cut off.
    pub taken_over: Option<bool>,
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
    fn new(job: &Job, method: M, reference: Reference) -> Result<Self> {
        let mut pass = method.pass(job)?;
        pass.raw_len = if method.spent() == 0 { reference.values.len() } else { 0 };
        let values = memory::filled(pass.values_len(), 0.0)?;
        Ok(Self {
            pass,
            next_cell: 0,
            values,
            told: Vec::new(),
            asked: 0,
            orphans: 0,
            reference,
            is_unchecked: false,
            taken_over: None,
            method,
            is_whole: true,
        })
    }

    pub fn start(job: &Job, report: &Report) -> Result<Self> {
        let mut new = Self::new(job, M::start(job, report)?, Reference::default())?;
        new.reference = Reference::new(job, &new.pass)?;
        new.pass.raw_len = new.reference.values.len();
        Ok(new)
    }

    /// Whether any cell has been finished.
    pub fn has_begun(&self) -> bool {
        self.next_cell > 0 || self.method.spent() > 0
    }

    /// Drops the pull form's unfinished cell.
    pub fn forget_pulled(&mut self) {
        (self.told, self.asked, self.orphans) = (Vec::new(), 0, 0);
    }

    /// Takes up the run in `slot` under the present tolerance and budget, or starts one.
    pub fn take_up<'a>(
        slot: &'a mut Option<Self>,
        job: &Job,
        report: &Report,
    ) -> Result<&'a mut Self> {
        let mut kept = slot.take().filter(|engine| engine.is_whole);
        let resumption = kept.as_mut().map(|engine| {
            let untouched = engine.next_cell == 0 && engine.told.is_empty() && engine.asked == 0;
            engine.method.reconsider(job, untouched)
        });
        let engine = slot.insert(match kept.zip(resumption) {
            Some((engine, Resumption::GoesOn)) => engine,
            Some((engine, Resumption::DropsPass)) => Self {
                is_unchecked: engine.is_unchecked,
                ..Self::new(job, engine.method, engine.reference)?
            },
            _ => Self::start(job, report)?,
        });
        report.set_end(if job.known.is_some() { End::Converged } else { End::Open });
        report.set_evaluations(engine.method.spent() + engine.points_done(job));
        Ok(engine)
    }

    /// Of the current pass.
    pub fn points_done(&self, job: &Job) -> u64 {
        self.pass.points_in(self.next_cell) + (self.told.len() / job.outputs) as u64
    }

    /// A hash of everything that the rest of the run depends on.
    pub fn fingerprint(&self, job: &Job) -> u64 {
        SectionWriter::hash(|out| {
            job.describe(Effect::Resumes, out);
            self.put(job, out);
        })
    }

    /// About the most evaluations that the run can take.
    pub fn planned(&self, job: &Job) -> u64 {
        self.method.planned(job)
    }

    /// Takes the record of a cell of the pass, in any order.
    pub fn take(&mut self, job: &Job, number: u64, record: &[f64]) {
        let (cell, (sums, kept)) =
            (self.pass.cell(number), record.split_at(self.pass.record_parts(job)[0]));
        let (kept, raw) = kept.split_at(kept.len() - self.pass.raw_len);
        if number == 0 {
            // Adding 0 leaves one kind of zero, as a sum over ranks does.
            self.reference.values.iter_mut().zip(raw).for_each(|(value, raw)| *value = raw + 0.0);
        }
        if self.pass.tallies {
            self.method.tally().add(cell.shift, sums);
        }
        match self.pass.keep {
            Keep::Nothing => {}
            Keep::Values { channels, .. } => {
                let (start, len) = (self.pass.points_in(number) as usize, cell.rows * channels);
                self.values[start * channels..][..len].copy_from_slice(&kept[..len]);
            }
            Keep::Tops { channels } => {
                let tops = &mut self.values[(cell.shift - self.pass.shifts.start) * channels..];
                tops.iter_mut().zip(kept).for_each(|(top, new)| *top = top.max(*new));
            }
        }
    }

    /// Leaves what has been taken so far to another rank.
    pub fn disown(&mut self) {
        if self.pass.tallies {
            self.method.tally().parts().0.fill(Exact::default());
        }
        self.values.fill(0.0);
        self.reference.values[..self.pass.raw_len].fill(0.0);
    }

    /// Gives every rank what all have taken.
    pub fn merge(&mut self, link: &mut Link) -> Result<()> {
        if self.pass.tallies {
            let (sums, maxima) = self.method.tally().parts();
            link.merge_sums(sums).and_then(|()| link.merge_maxima(maxima))?;
        }
        if self.pass.raw_len > 0 {
            link.merge_values(&mut self.reference.values)?;
        }
        match self.pass.keep {
            Keep::Nothing => Ok(()),
            Keep::Values { .. } => link.merge_values(&mut self.values),
            Keep::Tops { .. } => link.merge_maxima(&mut self.values),
        }
    }

    /// Once a pass is finished, publishes its result, and ends the run or sets up the next pass. An
    /// exhausted budget is an error.
    pub fn advance(&mut self, job: &Job, report: &Report) -> Result<Step> {
        while self.next_cell == self.pass.cells() {
            let decides = self.pass.is_empty();
            if decides {
                let outcome = self.method.decide(job, report);
                outcome.inspect_err(|error| {
                    if error.kind == Kind::NotConverged {
                        report.set_end(End::Short)
                    }
                })?;
            }
            self.is_whole = false;
            if !decides {
                self.method.absorb(job, report, &self.pass, &self.values)?;
            }
            (self.next_cell, self.pass) = (0, self.method.pass(job)?);
            self.values = memory::filled(self.pass.values_len(), 0.0)?;
            self.is_whole = true;
            if decides && self.pass.is_empty() {
                report.set_end(End::Converged);
                return Ok(Step::Converged);
            }
        }
        let end = self.method.spent() + self.pass.points();
        ensure!(
            end <= job.goal.budget,
            NotConverged,
            "the budget of {} evaluations is below the {end} that the next step takes the run to",
            job.goal.budget
        );
        Ok(Step::GoOn)
    }

    pub fn put(&self, job: &Job, out: &mut SectionWriter) {
        self.method.put(out);
        out.put_some("unit", &job.unit.map(|unit| (unit, job.dim)));
        out.put("next cell", &self.next_cell);
        out.put("~values", &self.values);
        out.put("reference", &self.reference);
        out.put("told", &self.told);
        out.put("asked", &self.asked);
        out.put_some("orphans", &(self.orphans > 0).then_some(self.orphans));
    }

    /// The run in a file that counts so many `evaluations`, if it has one.
    pub fn get(from: &mut Sections, job: &Job, evaluations: u64) -> Result<Option<Self>> {
        let Some(next_cell) = from.get("next cell")? else { return Ok(None) };
        // Another processor or release may take another way to a probability.
        let is_same = |(unit, dim): (f64, usize)| {
            dim == job.dim && job.unit.is_some_and(|now| (now - unit).abs() <= 1e-13 * unit.abs())
        };
        if !from.get("unit")?.is_none_or(is_same) {
            *from = Sections::default();
            return Ok(None);
        }
        let (method, resumption) = M::get(from, job, evaluations)?;
        let (told, asked): (Vec<f64>, usize) = (from.need("told")?, from.need("asked")?);
        let orphans = from.get("orphans")?.unwrap_or(0);
        let reference: Reference = from.get("reference")?.unwrap_or_default();
        if !reference.fits(job) {
            return Err(damaged("its first values do not fit its settings"));
        }
        let fresh = Self { is_unchecked: true, ..Self::new(job, method, reference)? };
        if resumption == Resumption::DropsPass {
            return Ok(Some(Self { orphans: asked.max(orphans), ..fresh }));
        }
        let (mut values, cells): (Vec<f64>, _) =
            (from.get("~values")?.unwrap_or_default(), fresh.pass.cells());
        if values.is_empty() && fresh.pass.tallies {
            // The sums count without them.
            values = memory::filled(fresh.values.len(), 0.0)?;
        }
        let (rows, rest) = (told.len() / job.outputs, told.len() % job.outputs);
        let engine = Self { next_cell, values, told, asked, orphans, ..fresh };
        let sound = next_cell <= cells
            && engine.values.len() == engine.pass.values_len()
            && rest == 0
            && (rows == 0 || next_cell < cells && rows < engine.pass.cell(next_cell).rows)
            && asked as u64 <= engine.pass.points() - engine.points_done(job);
        sound.then_some(Some(engine)).ok_or_else(|| damaged("its run stands outside its pass"))
    }
}

#[cfg(test)]
#[path = "../../../tests/unit/engine.rs"]
mod tests;
