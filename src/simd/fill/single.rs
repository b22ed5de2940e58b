//! One point, or one coordinate of many points.

use super::{load_or_zero, shifted};
use crate::simd::modulus::{Reduction, dispatch_reduction};
use crate::simd::{Doubles, Isa, MAX_LANES, Modulus, load, splat, store};

/// Multiplies each of `factors` by one number. With components and an index that is a point; with
/// indices and a component it is a coordinate of many points.
#[inline(always)]
fn scaled<S: Isa, R: Reduction>(
    s: S,
    m: &Modulus,
    number: f64,
    factors: &[f64],
    shift: impl Fn(usize) -> Doubles<S>,
    out: &mut [f64],
) {
    let last = out.len() - S::LANES;
    let mut at = 0;
    loop {
        let x = R::coordinate(s, m, splat(s, number), load(s, factors, at));
        store::<S>(shifted(s, x, shift(at)), out, at);
        if at == last {
            return;
        }
        at = last.min(at + S::LANES);
    }
}

/// One point, with no setting up. `shift` is empty or as long as `z` and `out`.
#[inline]
pub fn fill_point(modulus: &Modulus, z: &[f64], shift: &[f64], index: u64, out: &mut [f64]) {
    let i = index as i64 as f64;
    dispatch_reduction!(modulus, index, s, R => point::<_, R>(s, modulus, z, shift, i, out))
}

#[inline(always)]
fn point<S: Isa, R: Reduction>(
    s: S,
    m: &Modulus,
    z: &[f64],
    shift: &[f64],
    i: f64,
    out: &mut [f64],
) {
    if out.len() >= S::LANES {
        return scaled::<S, R>(
            s,
            m,
            i,
            z,
            #[inline(always)]
            |at| load_or_zero(s, shift, at),
            out,
        );
    }
    for (j, cell) in out.iter_mut().enumerate() {
        let x = R::coordinate(s, m, splat(s, i), splat(s, z[j]));
        *cell = shifted(s, x, splat(s, *shift.get(j).unwrap_or(&0.0)))[0];
    }
}

/// The coordinate with component `z` of the points with the given indices.
pub fn fill_column(modulus: &Modulus, z: f64, shift: f64, indices: &[f64], out: &mut [f64]) {
    if out.len() < MAX_LANES {
        return fill_point(modulus, indices, &[shift; MAX_LANES], z as u64, out);
    }
    dispatch_reduction!(modulus, z as u64, s, R => {
        scaled::<_, R>(s, modulus, z, indices, #[inline(always)] |_| splat(s, shift), out)
    })
}
