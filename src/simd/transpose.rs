//! Transpositions of four vectors, with the fewest shuffles that cross the halves of a register.

use super::Isa;
use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f64x4};
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

#[inline(always)]
pub fn doubles<S: Isa>(s: S, [a, b, c, d]: [f64x4<S>; 4]) -> [f64x4<S>; 4] {
    #[cfg(target_arch = "x86_64")]
    if s.level().as_avx2().is_some() {
        let (a, b, c, d) = (a.into(), b.into(), c.into(), d.into());
        // SAFETY: `s` proves AVX2.
        return unsafe {
            let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(even_ab, even_cd).simd_into(s),
                _mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd).simd_into(s),
                _mm256_permute2f128_pd::<0x31>(even_ab, even_cd).simd_into(s),
                _mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd).simd_into(s),
            ]
        };
    }
    let (a, b) = (s.split_f64x4(a), s.split_f64x4(b));
    let (c, d) = (s.split_f64x4(c), s.split_f64x4(d));
    [
        a.0.zip_low(b.0).combine(c.0.zip_low(d.0)),
        a.0.zip_high(b.0).combine(c.0.zip_high(d.0)),
        a.1.zip_low(b.1).combine(c.1.zip_low(d.1)),
        a.1.zip_high(b.1).combine(c.1.zip_high(d.1)),
    ]
}

/// Transposes the low halves and the high halves, each as a matrix of its own.
#[inline(always)]
pub fn singles<S: Isa>(s: S, [a, b, c, d]: [f32x8<S>; 4]) -> [f32x8<S>; 4] {
    let ((low_ac, high_ac), (low_bd, high_bd)) = (zip_halves(s, a, c), zip_halves(s, b, d));
    let (low, high) = (zip_halves(s, low_ac, low_bd), zip_halves(s, high_ac, high_bd));
    [low.0, low.1, high.0, high.1]
}

#[inline(always)]
fn zip_halves<S: Isa>(s: S, a: f32x8<S>, b: f32x8<S>) -> (f32x8<S>, f32x8<S>) {
    #[cfg(target_arch = "x86_64")]
    if s.level().as_avx2().is_some() {
        let (a, b) = (a.into(), b.into());
        // SAFETY: `s` proves AVX2.
        let (low, high) = unsafe { (_mm256_unpacklo_ps(a, b), _mm256_unpackhi_ps(a, b)) };
        return (low.simd_into(s), high.simd_into(s));
    }
    let (a, b) = (s.split_f32x8(a), s.split_f32x8(b));
    (a.0.zip_low(b.0).combine(a.1.zip_low(b.1)), a.0.zip_high(b.0).combine(a.1.zip_high(b.1)))
}
