//! Fast component-by-component construction (Nuyens and Cools, 2006), and its embedded form (Cools,
//! Kuo and Nuyens, 2006).
//!
//! The nonzero points fall into orbits under multiplication by the units: one for a prime, and one
//! for each denominator `2^l` for a power of two. Within an orbit, ordered by powers of a generator,
//! the errors of all candidates for the next component are one cyclic correlation.

use crate::arith::{Prime, Progression, folded_powers};
use crate::error::{Result, ensure};
use crate::fft::{Correlator, Workspace};
use crate::lattice::{Lattice, MAX_SIZE, Shape, Weights, bernoulli_kernel};
use crate::progress::Progress;
use crate::simd::{Isa, dispatch, load, slices, splat, store};
use crate::{memory, parallel};
use fearless_simd::prelude::*;

/// Entries that a thread takes at a time.
const SHARE: usize = 1 << 14;
/// A pass over this many entries or fewer stays on one thread.
const SERIAL_LEN: usize = 2 * SHARE;
/// Products are rescaled when they leave `1/RANGE..RANGE`.
const RANGE: f64 = 1e50;

/// The points with one denominator, without their mirror images.
struct Orbit {
    denominator: u64,
    kernel: Vec<f64>,
    correlator: Correlator,
    space: Workspace,
    /// Each point's product over the components so far, less [`Construction::one`]. Keeping the
    /// difference keeps the digits that small weights contribute.
    excess: Vec<f64>,
    /// For each candidate, half the sum of `excess * kernel` over this orbit and the smaller ones.
    costs: Vec<f64>,
}

impl Orbit {
    fn new(residues: &[u32], denominator: u64) -> Result<Self> {
        let len = residues.len();
        let kernel = memory::collect(
            len,
            residues.iter().map(|&r| bernoulli_kernel(u64::from(r) % denominator, denominator)),
        )?;
        let (correlator, space) = (Correlator::new(&kernel)?, Workspace::default());
        Ok(Self {
            denominator,
            kernel,
            correlator,
            space,
            excess: memory::filled(len, 0.0)?,
            costs: memory::filled(len, 0.0)?,
        })
    }

    /// Takes in a component, and returns the largest excess.
    fn multiply(&mut self, candidate: usize, weight: f64, one: f64) -> f64 {
        let (len, kernel) = (self.kernel.len(), &self.kernel);
        let (straight, wrapped) = self.excess.split_at_mut(len - candidate % len);
        let shares = straight.chunks_mut(SHARE).zip(kernel[candidate % len..].chunks(SHARE));
        let shares = shares.chain(wrapped.chunks_mut(SHARE).zip(kernel.chunks(SHARE)));
        extreme(
            len,
            shares,
            f64::max,
            |(excess, kernel)| dispatch!(s => multiply_share(s, excess, kernel, weight, one)),
        )
    }
}

/// [`Orbit::multiply`] for one share. Nothing is fused, so every instruction set rounds alike.
#[inline(always)]
fn multiply_share<S: Isa>(s: S, excess: &mut [f64], kernel: &[f64], weight: f64, one: f64) -> f64 {
    let (run, mut most) = (4 * S::LANES, [splat(s, 0.0); 4]);
    let (whole, rest) = excess.split_at_mut(excess.len() / run * run);
    for (excess, kernel) in whole.chunks_exact_mut(run).zip(kernel.chunks_exact(run)) {
        for (k, most) in most.iter_mut().enumerate() {
            let (old, kernel) = (load(s, excess, k * S::LANES), load(s, kernel, k * S::LANES));
            let new = old + kernel * weight * (old + one);
            store::<S>(new, excess, k * S::LANES);
            *most = most.max(new.abs());
        }
    }
    let mut most = most[0].max(most[1]).max(most[2].max(most[3])).reduce_max();
    for (excess, kernel) in rest.iter_mut().zip(&kernel[whole.len()..]) {
        *excess += kernel * weight * (*excess + one);
        most = most.max(excess.abs());
    }
    most
}

/// Takes one more size into each candidate's regret.
#[inline(always)]
fn add_regrets(regrets: &mut [f64], costs: &[f64], least: f64, scale: f64) {
    for (so_far, cost) in regrets.iter_mut().zip(costs) {
        let regret = (cost - least) * scale;
        // A little of the lesser regret breaks ties between candidates that agree at one size.
        *so_far = so_far.max(regret) + 0.01 * so_far.min(regret);
    }
}

/// The least or greatest `value` of any share of `len` entries. Order does not matter to either.
fn extreme<I: Iterator + Send>(
    len: usize,
    shares: I,
    pick: fn(f64, f64) -> f64,
    value: impl Fn(I::Item) -> f64 + Sync,
) -> f64 {
    let found = std::sync::Mutex::new(f64::NAN);
    parallel::for_each(len > SERIAL_LEN, shares, |share| {
        let (value, mut found) = (value(share), parallel::lock(&found));
        *found = pick(*found, value);
    });
    *parallel::lock(&found)
}

struct Construction {
    /// The candidates, by the logarithm that indexes costs.
    candidates: Vec<u32>,
    /// From the smallest denominator.
    orbits: Vec<Orbit>,
    /// What stands for 1 after rescaling.
    one: f64,
    largest_excess: f64,
    /// The excess of points 0 and 1/2, which are the same for every candidate.
    fixed_excess: [f64; 2],
}

impl Construction {
    /// `n` is a prime above 3, or a power of two above 4.
    fn new(n: u64) -> Result<Self> {
        let (generator, len) =
            Prime::new(n).map_or((5, n / 4), |prime| (prime.primitive_root(), n / 2));
        let candidates = folded_powers(generator, n, len as usize)?;
        let mut orbits = memory::with_capacity(n.ilog2() as usize)?;
        if n.is_power_of_two() {
            for bits in 2..=n.ilog2() {
                orbits.push(Orbit::new(&candidates[..1 << (bits - 2)], 1 << bits)?);
            }
        } else {
            orbits.push(Orbit::new(&candidates, n)?);
        }
        Ok(Self { candidates, orbits, one: 1.0, largest_excess: 0.0, fixed_excess: [0.0; 2] })
    }

    fn take(&mut self, candidate: usize, weight: f64) {
        let one = self.one;
        self.largest_excess = self
            .orbits
            .iter_mut()
            .map(|orbit| orbit.multiply(candidate, weight, one))
            .fold(0.0, f64::max);
        for (excess, r) in self.fixed_excess.iter_mut().zip(0..) {
            // Point 0 can outgrow all others. Once it has, its size no longer matters.
            *excess = (*excess + weight * bernoulli_kernel(r, 2) * (one + *excess))
                .clamp(-RANGE.powi(3), RANGE.powi(3));
        }
        let size = self.largest_excess.max(one);
        if !(1.0 / RANGE..RANGE).contains(&size) && size.is_normal() {
            let orbits = self.orbits.iter_mut().flat_map(|orbit| &mut orbit.excess);
            let others = [&mut self.one, &mut self.largest_excess];
            orbits.chain(&mut self.fixed_excess).chain(others).for_each(|value| *value /= size);
        }
    }

    fn update_costs(&mut self) -> Result<()> {
        // The largest orbit is half of the work, so it goes first.
        let threaded = self.candidates.len() >= SHARE / 2;
        parallel::try_for_each(
            threaded,
            self.orbits.iter_mut().rev(),
            || Ok(()),
            |(), orbit| {
                orbit.correlator.correlate(&orbit.excess, &mut orbit.costs, &mut orbit.space)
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

    /// A bound on the rounding error in the costs of an orbit.
    fn noise(&self, orbit: &Orbit) -> f64 {
        100.0 * f64::EPSILON * self.largest_excess * (orbit.costs.len() as f64).sqrt()
    }

    /// The smallest component among those that tie for the least cost.
    fn cheapest(&self, costs: &[f64], noise: f64) -> Result<usize> {
        let mut leasts = memory::filled(costs.len().div_ceil(SHARE), 0.0)?;
        let least = extreme(
            costs.len(),
            costs.chunks(SHARE).zip(&mut leasts),
            f64::min,
            |(costs, least)| {
                *least = slices::least(costs);
                *least
            },
        );
        let shares =
            costs.chunks(SHARE).enumerate().filter(|(share, _)| leasts[*share] <= least + noise);
        let tied = shares.flat_map(|(share, costs)| {
            slices::at_most(costs, least + noise).map(move |c| share * SHARE + c)
        });
        Ok(tied.min_by_key(|&c| self.candidates[c]).expect("the least is one of them"))
    }

    /// For each candidate, the most by which its squared error at any size from `least_n` on
    /// exceeds the best for that size, relatively. Also returns the rounding error in that.
    fn regrets(&self, least_n: u64, weight: f64, regrets: &mut [f64]) -> f64 {
        let kernel_at = |r| bernoulli_kernel(r, 2);
        let fixed_cost = self.fixed_excess[0] * kernel_at(0) + self.fixed_excess[1] * kernel_at(1);
        let (mut total, mut noise, mut known) =
            (self.fixed_excess[0] + self.fixed_excess[1], 0.0, 1);
        regrets[0] = 0.0;
        for orbit in &self.orbits {
            total += 2.0 * orbit.excess.iter().sum::<f64>();
            let len = orbit.costs.len();
            regrets.copy_within(..len - known, known);
            known = len;
            if orbit.denominator >= least_n {
                let (n, least) = (orbit.denominator as f64, slices::least(&orbit.costs));
                // n times the least squared error. The kernel sums to its peak over n.
                let error =
                    total + weight * (2.0 * least + fixed_cost + self.one * kernel_at(0) / n);
                let scale = 2.0 * weight.max(f64::EPSILON)
                    / error.max(self.noise(orbit)).max(RANGE.powi(-4));
                dispatch!(_s => add_regrets(regrets, &orbit.costs, least, scale));
                noise = f64::max(noise, self.noise(orbit) * scale);
            }
        }
        noise
    }
}

/// Chooses each component after the first, which is 1, by `choose(construction, weight)`.
fn construct(
    shape: Shape,
    weights: Weights,
    progress: Progress,
    mut choose: impl FnMut(&Construction, f64) -> Result<usize>,
) -> Result<Lattice> {
    let (n, dim) = (shape.n(), shape.dim());
    let mut z = memory::filled(dim, 1)?;
    // Up to n = 4 the only candidate is 1.
    if n > 4 && dim > 1 {
        let mut construction = Construction::new(n)?;
        let mut chosen = 0;
        for (j, component) in z.iter_mut().enumerate().skip(1) {
            progress.report(j as u64, dim as u64)?;
            construction.take(chosen, weights.get(j - 1));
            construction.update_costs()?;
            chosen = choose(&construction, weights.get(j))?;
            *component = construction.candidates[chosen].into();
        }
    }
    progress.report(1, 1)?;
    Lattice::new(shape, z)
}

fn check_limits(shape: Shape) -> Result<()> {
    shape.check_limits("CBC", 27, 36)
}

pub fn cbc(shape: Shape, weights: Weights, progress: Progress) -> Result<Lattice> {
    check_limits(shape)?;
    if !shape.n().is_power_of_two() {
        Progression { step: 1, limit: MAX_SIZE }
            .member(shape.n(), format_args!("a prime or a power of two"))?;
    }
    construct(shape, weights, progress, |construction, _| {
        let whole = construction.orbits.last().expect("n > 4");
        construction.cheapest(&whole.costs, construction.noise(whole))
    })
}

/// A vector that is good at every power of two from `least_n` to `shape.n`.
pub fn cbc_embedded(
    shape: Shape,
    least_n: u64,
    weights: Weights,
    progress: Progress,
) -> Result<Lattice> {
    check_limits(shape)?;
    let n = shape.n();
    ensure!(
        least_n.is_power_of_two() && n.is_power_of_two() && least_n <= n,
        InvalidArgument,
        "min_n = {least_n} and n = {n} must be powers of two, with min_n <= n"
    );
    let mut regrets = memory::filled(n as usize / 4, 0.0)?;
    let mut used = memory::with_capacity(shape.dim())?;
    used.push(0);
    construct(shape, weights, progress, |construction, weight| {
        let noise = construction.regrets(least_n, weight, &mut regrets);
        // A repeated component ties two coordinates together at every size.
        if used.len() == regrets.len() {
            used.clear();
        }
        used.iter().for_each(|&candidate| regrets[candidate] = f64::INFINITY);
        let chosen = construction.cheapest(&regrets, noise)?;
        used.push(chosen);
        Ok(chosen)
    })
}
