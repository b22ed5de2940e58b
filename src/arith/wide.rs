//! Numbers held as sums of `N` doubles, for about `53 N` bits.
//!
//! An error is small beside the operands, not beside the result, which is all that sums with
//! cancellation need. With `N = 1` every function is the plain, unfused operation. The functions
//! inline into vector loops, which those of the crates for long floats do not.

use super::sum::exact_sum;

pub type Wide<const N: usize> = [f64; N];

/// A bound on the relative rounding error of one operation.
pub const fn epsilon<const N: usize>() -> f64 {
    let (mut epsilon, mut limbs) = (f64::EPSILON, 1);
    while limbs < N {
        (epsilon, limbs) = (epsilon * 4.0 * f64::EPSILON, limbs + 1);
    }
    epsilon
}

#[inline(always)]
pub fn from<const N: usize>(x: f64) -> Wide<N> {
    let mut wide = [0.0; N];
    wide[0] = x;
    wide
}

/// Adds `x`, which has about the size of the limb at `place`.
#[inline(always)]
fn push<const N: usize>(total: &mut Wide<N>, place: usize, mut x: f64) {
    for limb in &mut total[place..N - 1] {
        (*limb, x) = exact_sum(*limb, x);
    }
    total[N - 1] += x;
}

/// Moves what it can into the leading limbs.
#[inline(always)]
pub fn tidy<const N: usize>(mut x: Wide<N>) -> Wide<N> {
    for place in (1..N).rev() {
        (x[place - 1], x[place]) = exact_sum(x[place - 1], x[place]);
    }
    x
}

/// `total + x`, where `x` has no more limbs.
#[inline(always)]
pub fn add<const N: usize, const M: usize>(mut total: Wide<N>, x: Wide<M>) -> Wide<N> {
    for (place, &limb) in x.iter().enumerate() {
        push(&mut total, place, limb);
    }
    tidy(total)
}

/// `total + a * b`.
#[inline(always)]
pub fn add_product<const N: usize, const M: usize>(
    mut total: Wide<N>,
    a: Wide<N>,
    b: Wide<M>,
) -> Wide<N> {
    for (j, &b) in b.iter().enumerate() {
        for (i, &a) in a[..N - j].iter().enumerate() {
            let product = a * b;
            push(&mut total, i + j, product);
            if i + j + 1 < N {
                push(&mut total, i + j + 1, a.mul_add(b, -product));
            }
        }
    }
    tidy(total)
}

#[inline(always)]
pub fn product<const N: usize, const M: usize>(a: Wide<N>, b: Wide<M>) -> Wide<N> {
    // Adding to -0 changes nothing, so the compiler drops it.
    add_product([-0.0; N], a, b)
}

/// `1 / x` for a whole number `x`.
pub fn reciprocal<const N: usize>(x: f64) -> Wide<N> {
    let mut rest = 1.0;
    std::array::from_fn(|_| {
        let digit = rest / x;
        rest = (-digit).mul_add(x, rest);
        digit
    })
}

/// The value, to the precision of a double even after cancellation.
#[inline(always)]
pub fn value<const N: usize>(mut x: Wide<N>) -> f64 {
    for _ in 1..N {
        x = tidy(x);
    }
    x[0]
}
