//! What a run has found so far.

use super::estimator::{Estimates, logarithm};
use super::evidence::warning;
use crate::error::{Result, ensure, error};
use crate::integrate::settings::{Job, Settings};
use crate::measure::Plan;
use crate::parallel::lock;
use crate::store::{Persist, SectionWriter, Sections, damaged};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

const NO_RESULT: &str = "the integrator has no result yet; run it first";

/// The plan of the latest series.
#[derive(Default)]
struct Choice {
    plan: Option<Plan>,
    /// The evaluations that went into choosing it, if tuning did.
    cost: Option<u64>,
}

/// How the latest run stopped. State files hold the number.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum End {
    /// It was cut off, or is under way.
    #[default]
    Open,
    Converged,
    /// Its budget ended, or it could not improve.
    Short,
}

/// The latest result. It is apart from the engine so that callbacks can read it during a run.
#[derive(Default)]
pub struct Report {
    estimates: Mutex<Estimates>,
    evaluations: AtomicU64,
    choice: Mutex<Choice>,
    /// With the warnings about the run as a whole.
    end: Mutex<(End, u32)>,
}

impl Report {
    pub(super) fn put(&self, out: &mut SectionWriter) {
        let (estimates, choice) = (lock(&self.estimates), lock(&self.choice));
        out.write("result", |out| {
            estimates.outputs.put(out);
            estimates.by_shift.put(out);
            estimates.warnings.put(out);
        });
        out.put_some("logarithm", &estimates.logarithm);
        let (end, notes) = *lock(&self.end);
        out.put("end", &[end as u32, notes & !warning::SET_ASIDE]);
        out.put("evaluations", &self.evaluations());
        out.put_some("plan used", &choice.plan);
        out.put_some("tuning cost", &choice.cost);
    }

    pub(super) fn get(from: &mut Sections, settings: &Settings) -> Result<Self> {
        let problem = &settings.problem;
        let ((outputs, by_shift), warnings) = from.need("result")?;
        let estimates =
            Estimates { outputs, by_shift, warnings, logarithm: from.get("logarithm")? };
        let choice = Choice { plan: from.get("plan used")?, cost: from.get("tuning cost")? };
        let fits = [0, problem.outputs].contains(&estimates.outputs.len())
            && estimates.by_shift.len().is_multiple_of(estimates.outputs.len())
            && choice.plan.as_ref().is_none_or(|plan| plan.fits_within(problem.variables));
        // Format 1 did not say how its run had ended. It had values just while a pass was under way.
        let is_met = |&[value, error]: &[f64; 2]| error <= settings.job().allowed(value);
        let met = !estimates.outputs.is_empty()
            && estimates.outputs.iter().all(is_met)
            && estimates.warnings & warning::FEW_POINTS == 0;
        let is_idle = !from.has("~values");
        let [end, notes] = from.get("end")?.unwrap_or([u32::from(met && is_idle), 0]);
        let end = [End::Converged, End::Short]
            .into_iter()
            .find(|&known| known as u32 == end)
            .unwrap_or_default();
        let report = Self {
            end: (end, notes).into(),
            estimates: estimates.into(),
            evaluations: from.need::<u64>("evaluations")?.into(),
            choice: choice.into(),
        };
        fits.then_some(report).ok_or_else(|| damaged("its result does not fit its settings"))
    }

    pub(super) fn set_evaluations(&self, evaluations: u64) {
        self.evaluations.store(evaluations, Ordering::Relaxed);
    }

    /// Clears it for a new run, and returns the tuned plan if that run is to keep it.
    pub(super) fn reset(&self, job: &Job) -> Result<Option<Plan>> {
        self.set_evaluations(0);
        *lock(&self.end) = Default::default();
        self.publish(Estimates::default());
        self.publish(Estimates::before_a_run(job)?);

        let Choice { plan, cost } = &mut *lock(&self.choice);
        if let (Some(plan), Some(cost)) = (&mut *plan, &mut *cost)
            && job.choices.keep_tuning
            && job.tunes
            && plan.fits(job.dim)
        {
            (plan.periodiser, *cost) = (job.chosen_transform.unwrap_or(plan.periodiser), 0);
            return plan.try_clone().map(Some);
        }
        // A probability's plan says nothing of the caller's integrands.
        let plain = if job.unit.is_some() { Plan::default() } else { Plan::plain(job.transform()) };
        (*plan, *cost) = (Some(plain), None);
        Ok(None)
    }

    pub(super) fn replace(&self, other: Self) {
        self.set_evaluations(other.evaluations());
        self.publish(std::mem::take(&mut lock(&other.estimates)));
        *lock(&self.choice) = std::mem::take(&mut lock(&other.choice));
        *lock(&self.end) = *lock(&other.end);
    }

    pub fn end(&self) -> End {
        lock(&self.end).0
    }

    pub(super) fn set_end(&self, end: End) {
        lock(&self.end).0 = end;
    }

    pub(super) fn note(&self, warning: u32) {
        lock(&self.end).1 |= warning;
    }

    pub(super) fn publish(&self, estimates: Estimates) {
        *lock(&self.estimates) = estimates;
    }

    pub(super) fn choose(&self, job: &Job, plan: &Plan, cost: u64) -> Result<()> {
        if job.unit.is_none() {
            *lock(&self.choice) = Choice { plan: Some(plan.try_clone()?), cost: Some(cost) };
        }
        Ok(())
    }

    pub fn tuning_evaluations(&self) -> u64 {
        lock(&self.choice).cost.unwrap_or(0)
    }

    /// The constant of the periodiser in use; 0 before the first run.
    pub fn transform(&self) -> i32 {
        lock(&self.choice).plan.as_ref().map_or(0, |plan| plan.periodiser.code())
    }

    fn with_plan(&self, read: impl FnOnce(&Plan)) -> Result<()> {
        lock(&self.choice)
            .plan
            .as_ref()
            .map(read)
            .ok_or_else(|| error!(InvalidArgument, "{NO_RESULT}"))
    }

    pub fn read_order(&self, out: &mut [usize]) -> Result<()> {
        self.with_plan(|plan| {
            let axis = |place: usize| plan.order.get(place).copied().unwrap_or(place);
            out.iter_mut().enumerate().for_each(|(place, out)| *out = axis(place));
        })
    }

    /// Cuts the unit interval into parts that get equal shares of an axis's points.
    pub fn read_map(&self, axis: usize, edges: &mut [f64]) -> Result<()> {
        let parts = edges.len() as f64 - 1.0;
        self.with_plan(|plan| {
            for (k, edge) in edges.iter_mut().enumerate() {
                let u = k as f64 / parts;
                let offset = plan.map.get(axis).map_or(u, |density| density.quantile(u));
                *edge = if offset.is_sign_negative() { 1.0 + offset } else { offset };
            }
        })
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations.load(Ordering::Relaxed)
    }

    pub(super) fn count(&self, evaluations: u64) {
        self.evaluations.fetch_add(evaluations, Ordering::Relaxed);
    }

    pub fn warnings(&self) -> u32 {
        lock(&self.estimates).warnings | lock(&self.end).1
    }

    pub fn shifts(&self) -> usize {
        let estimates = lock(&self.estimates);
        estimates.by_shift.len().checked_div(estimates.outputs.len()).unwrap_or(0)
    }

    fn with_result(&self, read: impl FnOnce(&Estimates) -> Result<()>) -> Result<()> {
        let estimates = lock(&self.estimates);
        ensure!(!estimates.outputs.is_empty(), InvalidArgument, "{NO_RESULT}");
        read(&estimates)
    }

    /// `errors` may be empty.
    pub fn read(&self, values: &mut [f64], errors: &mut [f64], as_logs: bool) -> Result<()> {
        self.with_result(|estimates| {
            let shown = |&pair| {
                if as_logs { estimates.logarithm.unwrap_or_else(|| logarithm(pair)) } else { pair }
            };
            for (part, out) in [values, errors].into_iter().enumerate() {
                out.iter_mut()
                    .zip(estimates.outputs.iter().map(shown))
                    .for_each(|(cell, pair)| *cell = pair[part]);
            }
            Ok(())
        })
    }

    /// `room` gives a buffer for a number of values.
    pub fn read_shifts<'a>(&self, room: impl FnOnce(usize) -> Result<&'a mut [f64]>) -> Result<()> {
        self.with_result(|Estimates { by_shift, .. }| {
            room(by_shift.len()).map(|out| out.copy_from_slice(by_shift))
        })
    }
}
