//! The driver with a method that knows nothing of lattices' series: a midpoint rule.

use super::*;
use crate::integrate::drive::{Pull, Team, run};
use crate::integrate::estimator::Estimates;
use crate::integrate::pass::Source;
use crate::integrate::pass::tally::Tally;
use crate::integrate::settings::{Preset, Settings};
use crate::lattice::{Lattice, Shape};
use crate::measure::{Periodiser, Plan};
use crate::progress::Progress;
use crate::simd::Order;

const SIZE: u64 = 1000;

struct Midpoint {
    spent: u64,
    tally: Tally,
}

impl Method for Midpoint {
    fn start(job: &Job, report: &Report) -> Result<Self> {
        report.reset(job)?;
        Ok(Self { spent: 0, tally: Tally::new(1, 1)? })
    }

    fn pass(&self, job: &Job) -> Result<Pass> {
        if self.spent > 0 {
            return Pass::empty(job);
        }
        let (lattice, offsets) =
            (Lattice::new(Shape::new(1, SIZE)?, [1])?, vec![0.5 / SIZE as f64]);
        let source = Source::Lattice { lattice, order: Order::NATURAL, offsets };
        Ok(Pass {
            tallies: true,
            ..Pass::new(job, &Plan::plain(Periodiser::None), source, SIZE, Keep::Nothing)?
        })
    }

    fn tally(&mut self) -> &mut Tally {
        &mut self.tally
    }

    fn absorb(&mut self, _: &Job, _: &Report, pass: &Pass, _: &[f64]) -> Result<()> {
        self.spent += pass.points();
        Ok(())
    }

    fn decide(&mut self, _: &Job, report: &Report) -> Result<()> {
        let outputs = vec![[self.tally.mean(0, 0, SIZE), 0.0]];
        report.publish(Estimates { outputs, ..Estimates::default() });
        Ok(())
    }

    fn reconsider(&mut self, _: &Job, _: bool) -> Resumption {
        Resumption::GoesOn
    }

    fn spent(&self) -> u64 {
        self.spent
    }

    fn planned(&self, _: &Job) -> u64 {
        SIZE
    }

    fn put(&self, out: &mut SectionWriter) {
        out.put("spent", &self.spent);
        out.put("tally", &self.tally);
    }

    fn get(from: &mut Sections, _: &Job, _: u64) -> Result<(Self, Resumption)> {
        Ok((Self { spent: from.need("spent")?, tally: from.need("tally")? }, Resumption::GoesOn))
    }
}

#[test]
fn a_new_method_can_be_pulled_saved_and_resumed_by_callback() {
    let (settings, report) = (Settings::new(1, 1, Preset::Plain).unwrap(), Report::default());
    let (job, mut slot, mut points) = (settings.job(), None::<Engine<Midpoint>>, [0.0; 300]);
    let mut pull = Pull::new(&job, &report, &mut slot, true).unwrap();
    let engine = slot.as_mut().unwrap();
    assert_eq!(pull.ask(&job, engine, &mut points), 300);
    pull.tell(&job, &report, engine, &points.map(|x| x * x)).unwrap();

    let mut words = Vec::new();
    engine.put(&job, &mut SectionWriter(&mut |word| words.push(word.to_le_bytes())));
    let mut slot =
        Engine::<Midpoint>::get(&mut Sections::split(&words).unwrap(), &job, 300).unwrap();
    let square = |points: &[f64], values: &mut [f64]| {
        assert!(points[0] > 0.256 || points.len() <= 24, "a finished cell is evaluated again");
        values.iter_mut().zip(points).for_each(|(value, x)| *value = x * x);
        Ok(())
    };
    run(&job, &report, &mut slot, &square, Progress::new(&|_| true), Team::ALONE).unwrap();

    let mut value = [0.0];
    report.read(&mut value, &mut [], false).unwrap();
    assert!((value[0] - (1.0 / 3.0 - 1e-6 / 12.0)).abs() < 1e-15);
    assert_eq!(report.evaluations(), SIZE);
}
