//! Figures of merit and their construction, against the sum over all subsets and the dual lattice.

use crate::support::*;
use latqmc::ffi::*;
use proptest::prelude::*;
use std::f64::consts::PI;
use std::ffi::c_void;
use std::ptr::{null, null_mut};

#[derive(Clone, Debug)]
struct Merit {
    weights: Vec<f64>,
    ratios: Vec<f64>,
    alpha: u32,
}

impl Merit {
    /// Weights `j^-decay`, and order weights `l!`.
    fn factorial(dim: usize, decay: f64, alpha: u32) -> Self {
        let ratios: Vec<f64> = (1..=dim).map(|l| l as f64).collect();
        Self { weights: ratios.iter().map(|j| j.powf(-decay)).collect(), ratios, alpha }
    }

    fn handle(&self) -> Owned<latqmc_merit> {
        let new = |out| unsafe { latqmc_merit_new(self.weights.len(), self.weights.as_ptr(), out) };
        let merit = Owned::new(latqmc_merit_free, new);
        ok(unsafe { latqmc_merit_set_smoothness(merit.0, self.alpha) });
        if !self.ratios.is_empty() {
            ok(unsafe {
                latqmc_merit_set_orders(merit.0, self.ratios.as_ptr(), self.ratios.len())
            });
        }
        merit
    }

    fn of(&self, n: u64, z: &[u64]) -> f64 {
        get(|out| unsafe {
            latqmc_merit_evaluate(self.handle().0, Lattice::from_vector(n, z).0, out)
        })
    }

    fn lattice(&self, min_n: u64, n: u64, start: &[u64]) -> Lattice {
        let start = (!start.is_empty()).then(|| Lattice::from_vector(n, start));
        let start = start.as_ref().map_or(null_mut(), |start| start.0);
        Lattice::make(|out| unsafe {
            latqmc_lattice_cbc_merit(self.handle().0, min_n, n, start, null(), out)
        })
    }

    /// The weight of order `l + 1` over that of order `l`.
    fn ratio(&self, l: usize) -> f64 {
        self.ratios.get(l).copied().unwrap_or(self.ratios.is_empty().into())
    }

    /// The definition, with the Bernoulli polynomials in powers of `x`.
    fn over_subsets(&self, n: u64, z: &[u64]) -> f64 {
        let bernoulli: &[f64] = match self.alpha {
            2 => &[1.0, -1.0, 1.0 / 6.0],
            4 => &[1.0, -2.0, 1.0, 0.0, -1.0 / 30.0],
            6 => &[1.0, -3.0, 2.5, 0.0, -0.5, 0.0, 1.0 / 42.0],
            _ => &[1.0, -4.0, 14.0 / 3.0, 0.0, -7.0 / 3.0, 0.0, 2.0 / 3.0, 0.0, -1.0 / 30.0],
        };
        let factorial = f64::from((1..=self.alpha).product::<u32>());
        let factor = -(-4.0 * PI * PI).powi(self.alpha as i32 / 2) / factorial;
        let kernel = |x: f64| factor * bernoulli.iter().fold(0.0, |sum, c| sum * x + c);
        let term = |set: u32, x: &[f64]| -> f64 {
            let members = (0..z.len()).filter(|j| set >> j & 1 == 1).enumerate();
            members.map(|(l, j)| self.ratio(l) * self.weights[j] * kernel(x[j])).product()
        };
        let at_point = |x: Vec<f64>| (1..1 << z.len()).map(|set| term(set, &x)).sum::<f64>();
        (0..n).map(|i| at_point(reference::point(n, z, i))).sum::<f64>() / n as f64
    }
}

/// The merit as a sum over the dual lattice, whose terms are positive and so keep their digits.
struct Dual<'a> {
    merit: &'a Merit,
    /// The sum of `|h|^-alpha` over each nonzero class of `h` modulo `n`.
    classes: Vec<f64>,
    /// By order, and by the residue of `h . z`.
    sums: Vec<Vec<f64>>,
}

impl<'a> Dual<'a> {
    fn new(merit: &'a Merit, n: usize) -> Self {
        const TURNS: usize = 300;
        let alpha = merit.alpha as i32;
        let side = |m: usize| {
            let tail = (m as f64 + (TURNS as f64 - 0.5) * n as f64).powi(1 - alpha)
                / ((alpha - 1) as f64 * n as f64);
            tail + (0..TURNS).map(|t| ((m + t * n) as f64).powi(-alpha)).sum::<f64>()
        };
        let classes = (0..n).map(|m| side(if m == 0 { n } else { m }) + side(n - m)).collect();
        Self { merit, classes, sums: vec![(0..n).map(|k| (k == 0).into()).collect()] }
    }

    /// What a next component `z` brings from order `l` to residue `k`.
    fn raised(&self, l: usize, z: u64, mut k: usize) -> f64 {
        let (n, mut sum) = (self.classes.len(), 0.0);
        for class in &self.classes {
            sum += class * self.sums[l][k];
            k += z as usize;
            k -= if k >= n { n } else { 0 };
        }
        self.merit.ratio(l) * self.merit.weights[self.sums.len() - 1] * sum
    }

    fn added_by(&self, z: u64) -> f64 {
        (0..self.sums.len()).map(|l| self.raised(l, z, 0)).sum()
    }

    fn take(&mut self, z: u64) {
        let (n, mut sums) = (self.classes.len(), self.sums.clone());
        sums.push(vec![0.0; n]);
        for (l, sums) in sums[1..].iter_mut().enumerate() {
            sums.iter_mut().enumerate().for_each(|(k, sum)| *sum += self.raised(l, z, k));
        }
        self.sums = sums;
    }
}

fn merits(dims: std::ops::Range<usize>) -> impl Strategy<Value = Merit> {
    let values = |lens| prop::collection::vec(0.05..3.0f64, lens);
    (values(dims), values(0..7), 1..=4u32).prop_map(|(weights, ratios, half)| Merit {
        weights,
        ratios,
        alpha: 2 * half,
    })
}

fn units(n: u64) -> impl Iterator<Item = u64> {
    (1..=n / 2).filter(move |&c| num_integer::gcd(c, n) == 1)
}

/// Checks each component from `given` on against every candidate.
fn assert_best(merit: &Merit, n: u64, z: &[u64], given: usize) {
    let (mut dual, mut total) = (Dual::new(merit, n as usize), 0.0);
    for (j, &component) in z.iter().enumerate() {
        let added = dual.added_by(component);
        if j >= given {
            let least = units(n).map(|c| dual.added_by(c)).fold(f64::INFINITY, f64::min);
            assert!(
                added <= least * (1.0 + 3e-6),
                "{merit:?}, n = {n}: {z:?} adds {added:e} at {j}, not {least:e}"
            );
        }
        total += added;
        if j + 1 < z.len() {
            dual.take(component);
        }
    }
    assert_close(merit.of(n, z), total, 1e-7);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_merit_is_the_sum_over_all_subsets(merit in merits(1..7), n in 2..300u64, seed: u64) {
        let z = random_vector(seed, merit.weights.len(), n);
        let (found, expected) = (merit.of(n, &z), merit.over_subsets(n, &z));
        let rounding = 1e-13 * merit.over_subsets(2, &vec![0; z.len()]);
        prop_assert!((found - expected).abs() <= 1e-9 * expected + rounding, "{found} and {expected}");
    }

    /// A start's components need not be units.
    #[test]
    fn every_component_is_the_best(merit in merits(3..6), n in 2..200u64, prime: bool, given in 0..3usize, seed: u64) {
        let n = if prime { get(|prime| unsafe { latqmc_next_prime(n, prime) }) } else { 2 << (n % 8) };
        let start = &random_vector(seed, 3, n)[1..=given];
        let z = merit.lattice(n, n, start).vector();
        prop_assert_eq!(&z[..given], start);
        assert_best(&merit, n, &z, given);
    }

    #[test]
    fn extending_a_construction_continues_it(merit in merits(4..7), least in 1..10u32, given in 1..5usize) {
        let whole = merit.lattice(1 << least, 512, &[]).vector();
        prop_assert_eq!(&merit.lattice(1 << least, 512, &whole[..given]).vector(), &whole);
    }
}

/// The second component's merit is near 1e-13, 1e-19 and 1e-25.
#[test]
fn high_smoothness_finds_the_best_where_doubles_cannot() {
    for (alpha, n) in [(4, 4096), (6, 4093), (8, 4096), (8, 3001)] {
        let mut merit = Merit::factorial(3, 4.0, alpha);
        merit.ratios.truncate(if n % 2 == 0 { 3 } else { 0 });
        assert_best(&merit, n, &merit.lattice(n, n, &[]).vector(), 1);
    }
}

/// This takes four doubles. The merit of a good lattice in two dimensions is below `(10 / n)^8`.
#[test]
fn smoothness_8_at_a_large_size() {
    let (merit, n) = (Merit::factorial(2, 0.0, 8), 1 << 16);
    let z = merit.lattice(n, n, &[]).vector();
    let mut dual = Dual::new(&merit, n as usize);
    let alone = dual.added_by(1);
    dual.sums.push(dual.classes.clone());
    assert_close(merit.of(n, &z), alone + dual.added_by(z[1]), 1e-7);
    assert!(merit.of(n, &z) < (10.0 / n as f64).powi(8));
}

#[test]
fn an_embedded_lattice_is_good_at_each_of_its_sizes() {
    for (alpha, most) in [(2, 1.6), (4, 6.0), (8, 60.0)] {
        let merit = Merit::factorial(6, 3.0, alpha);
        let z = merit.lattice(256, 4096, &[]).vector();
        for n in [256, 512, 1024, 2048, 4096] {
            let excess = merit.of(n, &z) / merit.of(n, &merit.lattice(n, n, &[]).vector());
            assert!(excess < most, "alpha = {alpha}, n = {n}: {excess}");
        }
    }
}

#[test]
fn the_simplest_merit_gives_the_vectors_of_plain_cbc() {
    let product = Merit { ratios: vec![], ..Merit::factorial(40, 1.5, 2) };
    let (by_order, weights) =
        (Merit { ratios: vec![1.0; 40], ..product.clone() }, product.weights.as_ptr());
    let plain = Lattice::make(|out| unsafe { latqmc_lattice_cbc(40, 4001, weights, null(), out) });
    let embedded = Lattice::make(|out| unsafe {
        latqmc_lattice_cbc_embedded(40, 64, 4096, weights, null(), out)
    });
    for merit in [product, by_order] {
        assert_eq!(merit.lattice(4001, 4001, &[]).vector(), plain.vector());
        assert_eq!(merit.lattice(64, 4096, &[]).vector(), embedded.vector());
    }
}

#[test]
fn hundreds_of_factorial_orders_do_not_overflow() {
    let mut merit = Merit::factorial(400, 4.0, 2);
    merit.ratios.iter_mut().for_each(|l| *l *= *l);
    let z = merit.lattice(1024, 1024, &[]).vector();
    let value = merit.of(1024, &z);
    assert!(value < merit.of(1024, &random_vector(1, 400, 1024)));
    // Moving a factor from the weights to the ratios changes nothing.
    merit.weights.iter_mut().for_each(|weight| *weight *= 2f64.powi(-200));
    merit.ratios.iter_mut().for_each(|ratio| *ratio *= 2f64.powi(200));
    assert_close(merit.of(1024, &z), value, 1e-10);
    assert_eq!(merit.lattice(1024, 1024, &[]).vector(), z);
}

/// Point 0 outgrows the others by far more than the range of a double.
#[test]
fn a_merit_that_overflows_is_refused_but_still_guides_the_construction() {
    let merit = Merit { weights: vec![1e20; 1500], ratios: vec![1.0; 1500], alpha: 2 };
    let lattice = merit.lattice(251, 251, &[]);
    let product = Merit { ratios: vec![], ..merit.clone() };
    assert_eq!(lattice.vector(), product.lattice(251, 251, &[]).vector());
    let status = unsafe { latqmc_merit_evaluate(merit.handle().0, lattice.0, &mut 0.0) };
    fails(status, LATQMC_NOT_FINITE, "overflows");
}

#[test]
fn threads_change_nothing() {
    let (merit, n) = (Merit::factorial(8, 2.0, 4), 1 << 17);
    let run = || {
        let z = merit.lattice(n, n, &[]).vector();
        (merit.of(n, &z), z)
    };
    assert_eq!(with_threads(1, run), with_threads(3, run));
}

#[test]
fn a_saved_vector_records_its_merit() {
    let merit =
        Merit { weights: vec![1.0, 0.25, 1e-7, 0.5, 0.1], ratios: vec![1.0, 2.0], alpha: 4 };
    let (lattice, mut bytes) = (merit.lattice(64, 256, &[1, 75]), vec![0u8; 1000]);
    let len = get(|len| unsafe {
        latqmc_lattice_save_memory(lattice.0, bytes.as_mut_ptr().cast(), 1000, len)
    });
    let expected = format!(
        "# lattice\n5 # dimensions\n256 # points\n\
         # construction: component by component, for the powers of two from 64 to 256, after 2 given components\n\
         # smoothness: 4\n# merit: {:.6e} (the squared worst-case error)\n\
         # product weights: 1 0.25 1e-7 0.5\n# 0.1\n# ratios of the order weights: 1 2\n# generating vector\n1\n75\n",
        merit.over_subsets(256, &lattice.vector())
    );
    assert_eq!(String::from_utf8_lossy(&bytes[..expected.len()]), expected);
    let loaded = Lattice::make(|out| unsafe {
        latqmc_lattice_load_memory(bytes.as_ptr().cast(), len, 0, 0, out)
    });
    assert_eq!((loaded.size(), loaded.vector()), (256, lattice.vector()));
}

/// At `lambda = 1`, `rho` is 1/6. `zeta(3/2)` is from the OEIS, A078434.
#[test]
fn weights_from_bounds_follow_their_formula() {
    let (bounds, sobolev) = ([0.5, 0.01, 0.0], 2.0 * PI * PI);
    for (lambda, rho) in [(1.0, 1.0 / 6.0), (0.75, 2.0 * 2.612375348685488 / sobolev.powf(0.75))] {
        let (mut weights, mut ratios, exponent) = ([0.0; 3], [0.0; 3], 2.0 / (1.0 + lambda));
        ok(unsafe {
            latqmc_weights_from_bounds(
                3,
                bounds.as_ptr(),
                2.0,
                lambda,
                weights.as_mut_ptr(),
                ratios.as_mut_ptr(),
                3,
            )
        });
        for j in 0..3 {
            assert_close(weights[j], (bounds[j] / f64::sqrt(rho)).powf(exponent) / sobolev, 1e-12);
            assert_close(ratios[j], (j as f64 + 1.0).powf(2.0 * exponent), 1e-12);
        }
    }
}

#[test]
fn bad_input_names_its_cause() {
    unsafe extern "C" fn halfway(fraction: f64, _: *mut c_void) -> i32 {
        (fraction >= 0.5).into()
    }
    let (merit, bad) = (Merit::factorial(4, 2.0, 8).handle(), LATQMC_INVALID_ARGUMENT);
    let (small, long) = (Lattice::from_vector(32, &[1, 7]), Lattice::from_vector(64, &[1; 5]));
    let (search, mut cells) = (search_options(0, 1), [0.0; 2]);
    let [weight, ratio] = cells.each_mut().map(std::ptr::from_mut);
    unsafe {
        let cbc = |min_n, n, start| {
            latqmc_lattice_cbc_merit(merit.0, min_n, n, start, search.0, &mut null_mut())
        };
        fails(latqmc_merit_new(2, [1.0, -1.0].as_ptr(), &mut null_mut()), bad, "weights[1]");
        fails(latqmc_merit_new(0, null(), &mut null_mut()), bad, "dim = 0");
        fails(
            latqmc_merit_set_orders(merit.0, [1.0, f64::NAN].as_ptr(), 2),
            bad,
            "ratios[1] = NaN",
        );
        fails(latqmc_merit_set_orders(merit.0, [1.0].as_ptr(), 0), bad, "empty");
        fails(latqmc_merit_set_orders(merit.0, null(), 2), LATQMC_NULL_POINTER, "ratios");
        fails(latqmc_merit_set_smoothness(merit.0, 3), bad, "alpha = 3");
        fails(latqmc_merit_evaluate(merit.0, long.0, &mut 0.0), bad, "5 dimensions");
        fails(cbc(64, 64, small.0), bad, "start has 32 points");
        fails(cbc(64, 64, long.0), bad, "start has 5 dimensions");
        fails(cbc(100, 100, null_mut()), bad, "a prime or a power of two");
        fails(cbc(64, 101, null_mut()), bad, "powers of two");
        fails(cbc(1 << 28, 1 << 28, null_mut()), LATQMC_TOO_LARGE, "limit");
        fails(latqmc_weights_from_bounds(1, &1.0, 1.0, 0.5, weight, ratio, 1), bad, "lambda");
        fails(latqmc_weights_from_bounds(1, &-1.0, 1.0, 0.6, weight, ratio, 1), bad, "bounds[0]");
        fails(latqmc_weights_from_bounds(1, &1.0, 1.0, 0.6, weight, weight, 1), bad, "overlaps");
        ok(latqmc_search_set_progress(search.0, Some(halfway), null_mut()));
        fails(cbc(64, 64, null_mut()), LATQMC_CANCELLED, "cancelled");
        // This merit is 2 zeta(8) / n^8, or 3e-53.
        let line = Lattice::from_vector(1 << 22, &[1]);
        fails(
            latqmc_merit_evaluate(merit.0, line.0, &mut 0.0),
            LATQMC_TOO_LARGE,
            "lost in rounding",
        );
    }
}
