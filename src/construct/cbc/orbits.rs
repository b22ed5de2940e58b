//! The points of a construction in `N` doubles, and from them the cost of every candidate.

use super::exact::{add_correlation, cyclic_dot};
use super::{Component, SERIAL_LEN, SHARE, TIE};
use crate::arith::wide::{self, Wide};
use crate::error::{Result, ensure};
use crate::fft::{Correlator, Workspace};
use crate::lattice::merit::{Kernel, Merit, Recurrence, Terms, Total};
use crate::simd::slices;
use crate::{memory, parallel};

/// Sums are rescaled when they leave `1/RANGE..RANGE`.
pub const RANGE: f64 = 1e50;
/// Point 0 can outgrow all others. Once it has, its size no longer matters.
const MOST: f64 = RANGE * RANGE * RANGE;
/// Components between two looks at the size of each order's sums.
const RESCALING_PERIOD: usize = 32;
/// Of `n * orders * N`, which takes 8 GiB.
const MAX_SUMS_BITS: u32 = 31;

/// The points with one denominator, without their mirror images.
pub struct Orbit<const N: usize> {
    pub denominator: u64,
    kernel: Vec<Wide<N>>,
    pub terms: Terms<N>,
    /// Only in plain doubles.
    transform: Option<(Correlator, Workspace)>,
    /// For each candidate, half the sum of `excess * kernel` over this orbit and the smaller ones.
    pub costs: Vec<f64>,
}

pub struct Points<'a, const N: usize> {
    pub merit: &'a Merit,
    /// The candidates, by the logarithm that indexes costs.
    pub candidates: &'a [u32],
    /// From the smallest denominator.
    pub orbits: Vec<Orbit<N>>,
    /// Point 0, and for a power of two point 1/2, which are the same for every candidate.
    fixed: Vec<Terms<N>>,
    /// The kernel at those.
    fixed_kernel: [Wide<N>; 2],
    /// What they add to twice a cost.
    pub fixed_cost: f64,
    pub recurrence: Recurrence<'a>,
    largest_excess: f64,
    /// The number of components so far.
    pub taken: usize,
    was_rescaled: bool,
}

/// The kernel at the multiples of `z` by the first `len` candidates, over `denominator`.
fn kernel_row<const N: usize>(
    merit: &Merit,
    residues: &[u32],
    z: u64,
    denominator: u64,
) -> Result<Vec<Wide<N>>> {
    let mut row = memory::filled(residues.len(), [0.0; N])?;
    let residues = residues.iter().map(|&r| u64::from(r) * z % denominator);
    Kernel::new(merit.smoothness(), denominator).fill(residues, &mut row);
    Ok(row)
}

impl<'a, const N: usize> Points<'a, N> {
    /// `n` is a prime above 3, or a power of two above 4.
    pub fn new(merit: &'a Merit, n: u64, candidates: &'a [u32]) -> Result<Self> {
        let recurrence = Recurrence::new(merit)?;
        let orders = recurrence.orders() as u64;
        ensure!(
            n * orders * N as u64 <= 1 << MAX_SUMS_BITS,
            TooLarge,
            "n * orders = {n} * {orders} is past the limit of 2^{} for CBC in the {N}-fold precision of a double that this merit needs",
            MAX_SUMS_BITS - N.ilog2()
        );
        let mut orbits = memory::with_capacity(n.ilog2() as usize)?;
        let halvings = if n.is_power_of_two() { n.ilog2() - 2 } else { 0 };
        for halved in (0..=halvings).rev() {
            let (len, denominator) = (candidates.len() >> halved, n >> halved);
            let kernel = kernel_row(merit, &candidates[..len], 1, denominator)?;
            let correlator =
                (N == 1).then(|| Correlator::new(kernel.as_flattened())).transpose()?;
            orbits.push(Orbit {
                denominator,
                kernel,
                terms: Terms::new(len, &recurrence)?,
                transform: correlator.map(|correlator| (correlator, Workspace::default())),
                costs: memory::filled(len, 0.0)?,
            });
        }
        let mut fixed = memory::with_capacity(2)?;
        for _ in 0..2 - n % 2 {
            fixed.push(Terms::new(1, &recurrence)?);
        }
        Ok(Self {
            merit,
            candidates,
            orbits,
            fixed,
            fixed_kernel: [0.0, 1.0].map(|r| Kernel::new(merit.smoothness(), 2).at(r)),
            fixed_cost: 0.0,
            recurrence,
            largest_excess: 0.0,
            taken: 0,
            was_rescaled: false,
        })
    }

    /// Takes in those of `components` that are new.
    pub fn catch_up(
        &mut self,
        components: &[Component],
        pulse: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        for &component in &components[self.taken..] {
            if self.taken + 1 < components.len() {
                pulse()?;
            }
            self.take(component)?;
        }
        Ok(())
    }

    fn take(&mut self, Component { z, candidate }: Component) -> Result<()> {
        if self.recurrence.orders() > 0 && (self.taken + 1).is_multiple_of(RESCALING_PERIOD) {
            self.rescale_orders()?;
        }
        self.recurrence.advance(self.taken);
        self.taken += 1;
        self.largest_excess = 0.0;
        for Orbit { terms, kernel, denominator, .. } in &mut self.orbits {
            let largest = if let Some(candidate) = candidate {
                terms.take(&self.recurrence, kernel, candidate % kernel.len())
            } else {
                let row =
                    kernel_row(self.merit, &self.candidates[..kernel.len()], z, *denominator)?;
                terms.take(&self.recurrence, &row, 0)
            };
            self.largest_excess = self.largest_excess.max(largest);
        }
        for (terms, r) in self.fixed.iter_mut().zip([0, z as usize % 2]) {
            terms.take(&self.recurrence, &self.fixed_kernel[r..=r], 0);
        }
        if self.recurrence.orders() == 0 {
            self.rescale_products();
        }
        Ok(())
    }

    fn rescale(&mut self, l: usize, factor: f64) {
        self.orbits.iter_mut().for_each(|orbit| orbit.terms.rescale(l, factor, f64::MAX));
        self.fixed.iter_mut().for_each(|terms| terms.rescale(l, factor, MOST));
        self.was_rescaled = true;
    }

    fn rescale_products(&mut self) {
        for terms in self.fixed.iter_mut().filter(|terms| terms.excess[0][0].abs() > MOST) {
            terms.excess[0] = wide::from(MOST.copysign(terms.excess[0][0]));
            self.was_rescaled = true;
        }
        let size = self.largest_excess.max(self.recurrence.one);
        if !(1.0 / RANGE..RANGE).contains(&size) && size.is_normal() {
            let factor = 1.0 / size;
            self.rescale(0, factor);
            self.recurrence.one *= factor;
            self.largest_excess *= factor;
        }
    }

    fn rescale_orders(&mut self) -> Result<()> {
        let mut largest = memory::filled(self.recurrence.orders().min(self.taken), 0.0)?;
        self.orbits.iter().for_each(|orbit| orbit.terms.measure_orders(&mut largest));
        for (l, size) in largest.into_iter().enumerate() {
            if size < 1.0 / RANGE && size.is_normal() {
                self.rescale(l, 1.0 / size);
                self.recurrence.note_division(l, size);
            }
        }
        Ok(())
    }

    fn wide_fixed_cost(&self) -> Wide<N> {
        let pairs = self.fixed.iter().zip(self.fixed_kernel);
        pairs.fold([0.0; N], |sum, (terms, kernel)| wide::add_product(sum, terms.excess[0], kernel))
    }

    pub fn update_costs(&mut self, pulse: &dyn Fn() -> Result<()>) -> Result<()> {
        if N > 1 {
            return self.update_wide_costs(pulse);
        }
        self.fixed_cost = self.wide_fixed_cost()[0];
        // The largest orbit is half of the work, so it goes first.
        let threaded = self.candidates.len() >= SHARE / 2;
        parallel::try_for_each(
            threaded,
            self.orbits.iter_mut().rev(),
            || Ok(()),
            |(), orbit| {
                let (correlator, space) = orbit.transform.as_mut().expect("N is 1");
                correlator.correlate(orbit.terms.excess.as_flattened(), &mut orbit.costs, space)
            },
        )?;
        for l in 1..self.orbits.len() {
            let (smaller, larger) = self.orbits.split_at_mut(l);
            let below = &smaller[l - 1].costs;
            let (costs, share) = (&mut larger[0].costs, below.len().min(SHARE));
            let threaded = costs.len() > SERIAL_LEN;
            let shares = costs.chunks_mut(share).zip(below.chunks(share).cycle());
            parallel::for_each(threaded, shares, |(costs, below)| {
                slices::update(costs, below, |a, b| a + b)
            });
        }
        Ok(())
    }

    /// The fixed points go into the costs, so that all cancellation comes before the rounding.
    fn update_wide_costs(&mut self, pulse: &dyn Fn() -> Result<()>) -> Result<()> {
        let mut sums =
            memory::filled(self.candidates.len(), self.wide_fixed_cost().map(|x| x / 2.0))?;
        let mut known = 0;
        for Orbit { terms, kernel, costs, .. } in &mut self.orbits {
            sums.copy_within(..known, known);
            known = costs.len();
            add_correlation(&terms.excess, kernel, &mut sums[..known], pulse)?;
            costs.iter_mut().zip(&sums).for_each(|(cost, &sum)| *cost = wide::value(sum));
        }
        Ok(())
    }

    /// Like [`Points::update_wide_costs`] for the whole lattice, ruling out all other candidates.
    pub fn update_listed_costs(&mut self, listed: &[usize]) {
        let fixed = self.wide_fixed_cost().map(|x| x / 2.0);
        let mut costs = std::mem::take(&mut self.orbits.last_mut().expect("n > 4").costs);
        costs.fill(f64::INFINITY);
        for &candidate in listed {
            let parts = self.orbits.iter().map(|Orbit { terms, kernel, .. }| {
                cyclic_dot(&terms.excess, kernel, candidate % kernel.len())
            });
            costs[candidate] = wide::value(parts.fold(fixed, wide::add));
        }
        self.orbits.last_mut().expect("n > 4").costs = costs;
    }

    /// A bound on the rounding error in those costs of an orbit that are near `least`.
    pub fn noise(&self, orbit: &Orbit<N>, least: f64) -> f64 {
        let unit = 100.0 * wide::epsilon::<N>() * (orbit.costs.len() as f64).sqrt();
        let rounding = if N == 1 { 0.0 } else { 8.0 * f64::EPSILON * least.abs() };
        // Orders can cancel within an excess, which leaves point 0's as the only bound on its error.
        // That is far too wide for telling ties, so it counts only where it could matter.
        let widest = unit * self.fixed[0].excess[0][0] + rounding;
        let matters =
            self.recurrence.orders() > 0 && widest > TIE * (2.0 * least + self.fixed_cost);
        if matters { widest } else { unit * self.largest_excess + rounding }
    }

    /// The terms of the lattice that ends with each orbit.
    pub fn totals(&self) -> impl Iterator<Item = Total> {
        let mut total = Total::default();
        self.fixed.iter().for_each(|terms| total.add(terms.total(&self.recurrence), 1.0));
        self.orbits.iter().map(move |orbit| {
            total.add(orbit.terms.total(&self.recurrence), 2.0);
            total
        })
    }

    /// The merit so far, if it is known to seven digits.
    pub fn value(&self, n: u64) -> Option<f64> {
        let total = self.totals().last()?;
        let is_known = !self.was_rescaled && total.noise::<N>(self.taken) <= 1e-7 * total.value();
        is_known.then(|| self.recurrence.merit(total.value(), n)).filter(|merit| merit.is_finite())
    }
}
