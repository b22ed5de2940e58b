//! Fast component-by-component construction (Nuyens and Cools, 2006), and its embedded form (Cools,
//! Kuo and Nuyens, 2006), for any [`Merit`].
//!
//! The nonzero points fall into orbits under multiplication by the units: one for a prime, and one
//! for each denominator `2^l` for a power of two. Within an orbit, ordered by powers of a generator,
//! the errors of all candidates for the next component are one cyclic correlation.
//!
//! Each component is tried in doubles first. Where rounding could decide the choice, it is tried
//! again in two doubles and then in four, whose points catch up only when they are needed.

mod choice;
mod exact;
mod orbits;

use crate::arith::{Prime, Progression, fold, folded_powers};
use crate::error::{Kind, Result, ensure};
use crate::lattice::merit::{Merit, Origin};
use crate::lattice::{Lattice, MAX_SIZE, Shape};
use crate::memory;
use crate::progress::Progress;
use choice::{Choice, Rule};
use orbits::Points;

/// Entries that a thread takes at a time.
const SHARE: usize = 1 << 14;
/// A pass over this many entries or fewer stays on one thread.
const SERIAL_LEN: usize = 2 * SHARE;
/// Rounding may choose among candidates whose additions to the merit differ by less, relatively.
const TIE: f64 = 1e-6;

#[derive(Clone, Copy)]
struct Component {
    z: u64,
    /// Its place among the candidates. A given component that shares a factor with `n` has none.
    candidate: Option<usize>,
}

/// The sizes that a vector is made for.
#[derive(Clone, Copy)]
pub enum Sizes {
    One(u64),
    /// Every power of two from the first to the second.
    Embedded(u64, u64),
}

struct Construction<'a> {
    n: u64,
    rule: Rule,
    components: Vec<Component>,
    plain: Points<'a, 1>,
}

impl<'a> Construction<'a> {
    fn push(&mut self, component: Component) {
        component.candidate.inspect(|&candidate| self.rule.note(candidate));
        self.components.push(component);
    }

    /// Makes an unsettled choice again, with the points in `wide`.
    fn refine<const N: usize>(
        &mut self,
        choice: Choice,
        wide: &mut Option<Points<'a, N>>,
        pulse: &dyn Fn() -> Result<()>,
    ) -> Result<Choice> {
        if choice.is_settled {
            return Ok(choice);
        }
        let points = match wide {
            Some(points) => points,
            None => wide.insert(Points::new(self.plain.merit, self.n, self.plain.candidates)?),
        };
        points.catch_up(&self.components, pulse)?;
        match &choice.listed {
            Some(listed) => points.update_listed_costs(listed),
            None => points.update_costs(pulse)?,
        }
        self.rule.choose(points)
    }

    fn complete(&mut self, progress: Progress) -> Result<()> {
        let (merit, n) = (self.plain.merit, self.n);
        // Doubles serve the simplest merit at every size within the limits.
        let trusts_doubles = merit.smoothness() == 2 && merit.ratios().is_empty();
        let (mut twofold, mut fourfold) = (None, None);
        for j in self.components.len()..merit.dim() {
            let pulse = || progress.report(j as u64, merit.dim() as u64);
            pulse()?;
            self.plain.catch_up(&self.components, &pulse)?;
            self.plain.update_costs(&pulse)?;
            let mut choice = self.rule.choose(&self.plain)?;
            choice.is_settled |= trusts_doubles;
            choice = self.refine::<2>(choice, &mut twofold, &pulse)?;
            choice = self.refine::<4>(choice, &mut fourfold, &pulse)?;
            ensure!(
                choice.is_settled,
                TooLarge,
                "with smoothness {} and n = {n}, rounding would decide component {j} (counting from 0), even at four times the precision of a double; lower either",
                merit.smoothness()
            );
            let z = self.plain.candidates[choice.candidate].into();
            self.push(Component { z, candidate: Some(choice.candidate) });
        }
        self.plain.catch_up(&self.components, &|| Ok(()))
    }
}

/// Replaces the components of `z` from `given` on, and returns the merit if that comes free.
fn construct(
    merit: &Merit,
    sizes: Sizes,
    z: &mut [u64],
    given: usize,
    progress: Progress,
) -> Result<Option<f64>> {
    let (Sizes::One(n) | Sizes::Embedded(_, n)) = sizes;
    let (generator, len) =
        Prime::new(n).map_or((5, n / 4), |prime| (prime.primitive_root(), n / 2));
    let candidates = folded_powers(generator, n, len as usize)?;
    let rule = match sizes {
        Sizes::One(_) => Rule::OneSize,
        Sizes::Embedded(least_n, _) => Rule::Embedded {
            least_n,
            regrets: memory::filled(candidates.len(), 0.0)?,
            used: memory::with_capacity(z.len())?,
        },
    };
    let (components, plain) =
        (memory::with_capacity(z.len())?, Points::new(merit, n, &candidates)?);
    let mut construction = Construction { n, rule, components, plain };
    for (j, &z) in z[..given].iter().enumerate() {
        if j > 0 {
            progress.report(j as u64, merit.dim() as u64)?;
        }
        let candidate = candidates.iter().position(|&c| u64::from(c) == fold(z, n));
        construction.push(Component { z, candidate });
        construction.plain.catch_up(&construction.components, &|| Ok(()))?;
    }
    construction.complete(progress)?;
    z.iter_mut().zip(&construction.components).for_each(|(z, component)| *z = component.z);
    Ok(construction.plain.value(n))
}

/// The shape of the result, and the least of its sizes.
fn check(merit: &Merit, sizes: Sizes, start: Option<&Lattice>) -> Result<(Shape, u64)> {
    let (Sizes::One(n @ least_n) | Sizes::Embedded(least_n, n)) = sizes;
    let shape = Shape::new(merit.dim(), n)?;
    shape.check_limits("CBC", 27, 36)?;
    merit.check_work(shape, "CBC")?;
    if let Sizes::Embedded(..) = sizes {
        ensure!(
            least_n.is_power_of_two() && n.is_power_of_two() && least_n <= n,
            InvalidArgument,
            "min_n = {least_n} and n = {n} must be powers of two, with min_n <= n"
        );
    } else if !n.is_power_of_two() {
        Progression { step: 1, limit: MAX_SIZE }
            .member(n, format_args!("a prime or a power of two"))?;
    }
    if let Some(start) = start {
        let (size, dim) = (start.size(), start.dim());
        ensure!(size == n, InvalidArgument, "start has {size} points, but n = {n}");
        ensure!(
            dim <= merit.dim(),
            InvalidArgument,
            "start has {dim} dimensions, more than the merit's {}",
            merit.dim()
        );
    }
    Ok((shape, least_n))
}

/// Chooses each component after those of `start`, or after a first one of 1.
pub fn cbc(
    merit: Merit,
    sizes: Sizes,
    start: Option<&Lattice>,
    progress: Progress,
) -> Result<Lattice> {
    let (shape, least_n) = check(&merit, sizes, start)?;
    let given = start.map_or(0, Lattice::dim);
    let leading = start.into_iter().flat_map(Lattice::generating_vector);
    let mut z = memory::collect(shape.dim(), leading.chain(std::iter::repeat(1)))?;
    let mut value = None;
    // Up to n = 4 the only candidate is 1.
    if shape.n() > 4 && shape.dim() > given.max(1) {
        value = construct(&merit, sizes, &mut z, given.max(1), progress)?;
    }
    let lattice = Lattice::new(shape, z)?;
    if value.is_none() {
        let last = (shape.dim() - 1) as f64 / shape.dim() as f64;
        value = match merit.evaluate(&lattice, progress.stage(last, last)) {
            Err(error) if matches!(error.kind, Kind::NotFinite | Kind::TooLarge) => None,
            other => Some(other?),
        };
    }
    progress.report(1, 1)?;
    Ok(lattice.with_origin(Origin { merit, least_n, given, value }))
}
