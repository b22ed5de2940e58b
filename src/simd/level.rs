//! The instruction sets, the choice between them at run time, and the few operations that differ.

use super::{Doubles, splat};
use fearless_simd::prelude::*;

/// Adding and subtracting this rounds a double below 2^51 in magnitude to an integer.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

pub trait Isa: Simd {
    /// Whether `mul_add` rounds once. Where it does, `floor` is one instruction too.
    const FUSED: bool;
    const LANES: usize = <Self::f64s as SimdBase<Self>>::LEN;

    /// `x mod period` for `0 <= x < 2 * period`.
    #[inline(always)]
    fn wrap(self, x: Doubles<Self>, period: f64) -> Doubles<Self> {
        x - x.simd_ge(period).select(splat(self, period), splat(self, 0.0))
    }

    /// `y - floor(y)` for `0 <= y < 2`, in a loop whose products keep the multipliers busy. A floor
    /// goes to the adders instead.
    #[inline(always)]
    fn fraction(self, y: Doubles<Self>) -> Doubles<Self> {
        if Self::FUSED { y - y.floor() } else { self.wrap(y, 1.0) }
    }

    /// The same, in a loop that keeps the adders busy.
    #[inline(always)]
    fn wrap_unit(self, y: Doubles<Self>) -> Doubles<Self> {
        self.wrap(y, 1.0)
    }

    /// `y` less its nearest integer, for `|y| < 2^51`.
    #[inline(always)]
    fn off_integer(self, y: Doubles<Self>) -> Doubles<Self> {
        y - if Self::FUSED { y.round_ties_even() } else { (y + ROUNDER) - ROUNDER }
    }

    /// `floor(x)` for `0 <= x < 2^51`.
    #[inline(always)]
    fn floor(self, x: Doubles<Self>) -> Doubles<Self> {
        if Self::FUSED {
            return x.floor();
        }
        let nearest = (x + ROUNDER) - ROUNDER;
        nearest - nearest.simd_gt(x).select(splat(self, 1.0), splat(self, 0.0))
    }

    /// Stores past the cache, if `to` is aligned to a vector. Follow with [`Isa::end_streaming`].
    #[inline(always)]
    fn stream(self, x: Doubles<Self>, to: &mut [f64]) {
        x.store_slice(to);
    }

    /// Rounds a vector to singles, at the start of `to`.
    #[inline(always)]
    fn store_singles(self, x: Doubles<Self>, to: &mut [f32]) {
        for (lane, cell) in to[..Self::LANES].iter_mut().enumerate() {
            *cell = x[lane] as f32;
        }
    }

    /// As [`Isa::stream`], if `to` is aligned to the singles that it takes.
    #[inline(always)]
    fn stream_singles(self, x: Doubles<Self>, to: &mut [f32]) {
        self.store_singles(x, to);
    }

    #[inline(always)]
    fn stream_double(self, x: f64, to: &mut f64) {
        *to = x;
    }

    #[inline(always)]
    fn stream_single(self, x: f32, to: &mut f32) {
        *to = x;
    }

    #[inline(always)]
    fn end_streaming(self) {}
}

#[cfg(target_arch = "x86_64")]
mod platform {
    use super::*;
    use fearless_simd::{Avx2, Avx512, Sse2};
    use std::arch::x86_64::*;
    use std::ffi::CStr;
    use std::sync::atomic::{AtomicU8, Ordering};

    macro_rules! streaming {
        ($store:ident, $round:ident, $store_singles:ident, $stream_singles:ident) => {
            #[inline(always)]
            fn store_singles(self, x: Doubles<Self>, to: &mut [f32]) {
                // SAFETY: `self` proves the instruction set, and the slicing checks the length.
                unsafe { $store_singles(to[..Self::LANES].as_mut_ptr(), $round(x.into())) }
            }

            #[inline(always)]
            fn stream_singles(self, x: Doubles<Self>, to: &mut [f32]) {
                let address = to[..Self::LANES].as_mut_ptr();
                if address.addr().is_multiple_of(Self::LANES * size_of::<f32>()) {
                    // SAFETY: as below.
                    unsafe { $stream_singles(address, $round(x.into())) }
                } else {
                    self.store_singles(x, to);
                }
            }

            #[inline(always)]
            fn stream_double(self, x: f64, to: &mut f64) {
                // SAFETY: every x86-64 processor has SSE2, and `to` has the integer's size.
                unsafe { _mm_stream_si64(std::ptr::from_mut(to).cast(), x.to_bits() as i64) }
            }

            #[inline(always)]
            fn stream_single(self, x: f32, to: &mut f32) {
                // SAFETY: as above.
                unsafe { _mm_stream_si32(std::ptr::from_mut(to).cast(), x.to_bits() as i32) }
            }

            #[inline(always)]
            fn stream(self, x: Doubles<Self>, to: &mut [f64]) {
                let address = to[..Self::LANES].as_mut_ptr();
                if address.cast::<Doubles<Self>>().is_aligned() {
                    // SAFETY: `self` proves the instruction set, and length and alignment are
                    // checked above.
                    unsafe { $store(address, x.into()) }
                } else {
                    x.store_slice(to);
                }
            }

            #[inline(always)]
            fn end_streaming(self) {
                // SAFETY: every x86-64 processor has SSE.
                unsafe { _mm_sfence() }
            }
        };
    }

    /// Stores the lower two lanes, for which `to` must have room.
    #[inline(always)]
    unsafe fn store_two(to: *mut f32, x: __m128) {
        // SAFETY: the caller's promise.
        unsafe { _mm_storeu_si64(to.cast(), _mm_castps_si128(x)) }
    }

    #[inline(always)]
    unsafe fn stream_two(to: *mut f32, x: __m128) {
        // SAFETY: as for `store_two`.
        unsafe { _mm_stream_si64(to.cast(), _mm_cvtsi128_si64(_mm_castps_si128(x))) }
    }

    impl Isa for Sse2 {
        const FUSED: bool = false;
        streaming!(_mm_stream_pd, _mm_cvtpd_ps, store_two, stream_two);
    }

    impl Isa for Avx2 {
        const FUSED: bool = true;
        streaming!(_mm256_stream_pd, _mm256_cvtpd_ps, _mm_storeu_ps, _mm_stream_ps);

        /// The blend reads the sign bit, so no comparison is needed.
        #[inline(always)]
        fn wrap(self, x: Doubles<Self>, period: f64) -> Doubles<Self> {
            let less = (x - period).into();
            // SAFETY: `self` proves AVX2.
            unsafe { _mm256_blendv_pd(less, x.into(), less) }.simd_into(self)
        }
    }

    impl Isa for Avx512 {
        const FUSED: bool = true;
        streaming!(_mm512_stream_pd, _mm512_cvtpd_ps, _mm256_storeu_ps, _mm256_stream_ps);

        /// As unsigned integers, negative doubles are above all others.
        #[inline(always)]
        fn wrap(self, x: Doubles<Self>, period: f64) -> Doubles<Self> {
            // SAFETY: `self` proves AVX-512, here and below.
            unsafe {
                let less = _mm512_castpd_si512((x - period).into());
                _mm512_castsi512_pd(_mm512_min_epu64(_mm512_castpd_si512(x.into()), less))
            }
            .simd_into(self)
        }

        /// Rounding down would give -0 at an integer.
        #[inline(always)]
        fn fraction(self, y: Doubles<Self>) -> Doubles<Self> {
            const TRUNCATE: i32 = _MM_FROUND_TO_ZERO | _MM_FROUND_NO_EXC;
            // SAFETY: as above.
            unsafe { _mm512_reduce_pd::<TRUNCATE>(y.into()) }.simd_into(self)
        }

        #[inline(always)]
        fn wrap_unit(self, y: Doubles<Self>) -> Doubles<Self> {
            self.fraction(y)
        }

        #[inline(always)]
        fn off_integer(self, y: Doubles<Self>) -> Doubles<Self> {
            const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
            // SAFETY: as above.
            unsafe { _mm512_reduce_pd::<NEAREST>(y.into()) }.simd_into(self)
        }
    }

    #[derive(Clone, Copy)]
    pub enum Level {
        Baseline(Sse2),
        Avx2(Avx2),
        Avx512(Avx512),
    }

    impl Level {
        pub fn name(self) -> &'static CStr {
            match self {
                Self::Baseline(_) => c"baseline",
                Self::Avx2(_) => c"avx2",
                Self::Avx512(_) => c"avx512",
            }
        }
    }

    /// The level's rank from 1, or 0 before the first use. A lock could be held across `fork()`.
    static RANK: AtomicU8 = AtomicU8::new(0);

    #[cold]
    fn detect() -> u8 {
        let cpu = fearless_simd::Level::new();
        let best = 1 + u8::from(cpu.as_avx2().is_some()) + u8::from(cpu.as_avx512().is_some());
        let allowed = |name: &str| ["baseline", "avx2"].iter().position(|&level| level == name);
        let allowed = crate::host::environment::read(c"LATQMC_SIMD", allowed);
        let rank = allowed.map_or(best, |place| best.min(place as u8 + 1));
        RANK.store(rank, Ordering::Relaxed);
        rank
    }

    /// The best level that the processor has and `LATQMC_SIMD` allows.
    #[inline]
    pub fn level() -> Level {
        let known = RANK.load(Ordering::Relaxed);
        // SAFETY: `detect` gives no rank above what the processor supports.
        unsafe {
            match if known == 0 { detect() } else { known } {
                3 => Level::Avx512(Avx512::assume_supported()),
                2 => Level::Avx2(Avx2::assume_supported()),
                _ => Level::Baseline(Sse2::assume_supported()),
            }
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod platform {
    #[cfg(not(target_arch = "aarch64"))]
    use fearless_simd::Fallback as Only;
    #[cfg(target_arch = "aarch64")]
    use fearless_simd::Neon as Only;

    impl super::Isa for Only {
        const FUSED: bool = cfg!(target_arch = "aarch64");
    }

    #[derive(Clone, Copy)]
    pub enum Level {
        Baseline(Only),
    }

    impl Level {
        pub fn name(self) -> &'static std::ffi::CStr {
            if cfg!(target_arch = "aarch64") { c"neon" } else { c"baseline" }
        }
    }

    #[inline]
    pub fn level() -> Level {
        #[cfg(target_arch = "aarch64")]
        // SAFETY: NEON is part of the aarch64 baseline.
        let only = unsafe { Only::assume_supported() };
        #[cfg(not(target_arch = "aarch64"))]
        let only = Only::new();
        Level::Baseline(only)
    }
}

pub use platform::{Level, level};

/// Evaluates the expression with `$s` bound to the chosen instruction set's token.
macro_rules! dispatch {
    ($s:ident => $body:expr) => {
        match $crate::simd::level() {
            $crate::simd::Level::Baseline($s) => $crate::simd::dispatch!(@on $s, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx2($s) => $crate::simd::dispatch!(@on $s, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx512($s) => $crate::simd::dispatch!(@on $s, $body),
        }
    };
    (@on $s:ident, $body:expr) => {
        fearless_simd::Simd::vectorize($s, #[inline(always)] || $body)
    };
}

pub(crate) use dispatch;
