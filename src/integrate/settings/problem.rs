//! What is integrated.

use super::Effect;
use crate::error::{Result, ensure};
use crate::lattice::check_dim;
use crate::measure::{Domain, Region};
use crate::probability::Probability;
use crate::store::SectionWriter;
use crate::store::Sections;

const MAX_OUTPUTS: usize = 1 << 20;

pub struct Problem {
    /// What the integrand takes and gives at each point.
    pub variables: usize,
    pub outputs: usize,
    pub(super) domain: Domain,
    /// While there is one, it takes the place of the caller's integrand and domain.
    pub probability: Option<Probability>,
}

impl Problem {
    pub(super) fn new(variables: usize, outputs: usize) -> Result<Self> {
        check_dim(variables)?;
        ensure!(outputs >= 1, InvalidArgument, "outputs = 0; it must be at least 1");
        ensure!(outputs <= MAX_OUTPUTS, TooLarge, "outputs = {outputs} is past the limit of 2^20");
        Ok(Self { variables, outputs, domain: Domain::Cube, probability: None })
    }

    pub fn set_domain(&mut self, domain: Domain) -> Effect {
        (self.domain, self.probability) = (domain, None);
        Effect::Restarts
    }

    pub fn set_box(&mut self, lower: &[f64], upper: &[f64]) -> Result<Effect> {
        Region::between(lower, upper).map(|region| self.set_domain(Domain::Box(region)))
    }

    pub fn set_probability(
        &mut self,
        make: impl FnOnce() -> Result<Probability>,
    ) -> Result<Effect> {
        let outputs = self.outputs;
        ensure!(
            outputs == 1,
            InvalidArgument,
            "a probability needs an integrator with 1 output, not {outputs}"
        );
        self.probability = Some(make()?);
        Ok(Effect::Restarts)
    }

    pub(super) fn put(&self, out: &mut SectionWriter) {
        out.put("sizes", &[self.variables, self.outputs]);
        out.write("domain", |out| self.domain.put(out));
        if let Some(probability) = &self.probability {
            out.write("probability", |out| probability.put(out));
        }
    }

    pub(super) fn get(&mut self, from: &mut Sections) -> Result<()> {
        let dim = self.variables;
        from.read("domain", |from| Domain::get(from, dim).map(|domain| self.set_domain(domain)))?;
        from.read("probability", |from| self.set_probability(|| Probability::get(from, dim)))?;
        Ok(())
    }
}
