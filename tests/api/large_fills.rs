//! Outputs large enough to be stored past the cache, in every form and at odd alignments.

use crate::support::*;
use latqmc::ffi::*;

const STREAMED_BYTES: usize = 1 << 24;
/// Cells on either side of the output, which must stay untouched.
const MARGIN: usize = 24;

#[derive(Clone, Copy, Debug)]
struct Case {
    n: u64,
    dim: usize,
    tent: bool,
    boxed: bool,
    by_coordinate: bool,
    reversed: bool,
    gap: usize,
    offset: usize,
}

type Fill<T> = unsafe extern "C" fn(*const latqmc_sampler, u64, usize, *mut T, usize) -> i32;

/// `round` takes a coordinate and the bound that it must stay below.
fn check<T: Copy + Into<f64>>(case: Case, fill: Fill<T>, blank: T, round: fn(f64, f64) -> f64) {
    let Case { n, dim, gap, .. } = case;
    let (first, count) = (5, (STREAMED_BYTES / size_of::<T>()).div_ceil(dim) + 3);
    let (z, shift) = (random_vector(7, dim, n), random_shift(7, 0, dim));
    let upper: Vec<_> = (0..dim).map(|j| 0.3 + j as f64).collect();
    let (lines, line) = if case.by_coordinate { (dim, count) } else { (count, dim) };
    let (leading, start) = (line + gap, MARGIN + case.offset);
    let mut out = vec![blank; start + lines * leading + MARGIN];
    unsafe {
        let distribution = if case.tent { LATQMC_TENT } else { LATQMC_UNIFORM };
        let sampler = Owned::new(latqmc_sampler_free, |out| {
            latqmc_sampler_new(Lattice::from_vector(n, &z).0, distribution, out)
        });
        ok(latqmc_sampler_set_shift(sampler.0, shift.as_ptr(), dim));
        if case.boxed {
            ok(latqmc_sampler_set_box(sampler.0, vec![-1.0; dim].as_ptr(), upper.as_ptr(), dim));
        }
        ok(latqmc_sampler_set_order(sampler.0, case.reversed.into()));
        ok(latqmc_sampler_set_layout(sampler.0, case.by_coordinate.into(), leading));
        ok(fill(sampler.0, first, count, out[start..].as_mut_ptr(), lines * leading));
    }
    for i in 0..count {
        let position = first + i as u64;
        let index =
            if case.reversed { position.reverse_bits() >> (64 - n.ilog2()) } else { position };
        for j in 0..dim {
            let y = (index * z[j] % n) as f64 / n as f64 + shift[j];
            let x = if y < 1.0 { y } else { y - 1.0 };
            let x = if case.tent { 2.0 * x.min(1.0 - x) } else { x };
            let expected = match (case.boxed, case.tent) {
                (true, _) => round(-1.0 + (upper[j] + 1.0) * x, upper[j]),
                (false, true) => round(x, 2.0),
                (false, false) => round(x, 1.0),
            };
            let at = if case.by_coordinate { j * leading + i } else { i * leading + j };
            let found: f64 = std::mem::replace(&mut out[start + at], blank).into();
            assert!(found == expected, "{case:?}: [{i}][{j}] = {found}, not {expected}");
        }
    }
    assert!(out.iter().all(|&cell| cell.into().is_nan()), "{case:?} wrote outside its points");
}

#[test]
fn streamed_forms_match_the_formula() {
    let dims = [1, 2, 3, 5, 10, 16, 33, 129, 501, 1600, 4097, 65536];
    for (k, dim) in dims.into_iter().cycle().take(2 * dims.len()).enumerate() {
        let choice = random_vector(k as u64, 2, 1 << 20)[1] as usize;
        let n = [5_000_011, 1 << 23, (1 << 31) - 1][choice % 3];
        let bit = |place: u32| (choice / 3) >> place & 1 == 1;
        let case = Case {
            n,
            dim,
            tent: bit(0),
            boxed: bit(1),
            by_coordinate: k >= dims.len(),
            reversed: bit(2) && n.is_power_of_two(),
            gap: if bit(3) && bit(4) { 3 } else { 0 },
            offset: k % 7,
        };
        check(case, latqmc_sampler_fill, f64::NAN, |x, bound| x.min(bound.next_down()));
        check(case, latqmc_sampler_fill_f32, f32::NAN, |x, bound| {
            let mut single = x as f32;
            while f64::from(single) >= bound {
                single = single.next_down();
            }
            single.into()
        });
    }
}
