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
        ($store:ident) => {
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

    impl Isa for Sse2 {
        const FUSED: bool = false;
        streaming!(_mm_stream_pd);
    }

    impl Isa for Avx2 {
        const FUSED: bool = true;
        streaming!(_mm256_stream_pd);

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
        streaming!(_mm512_stream_pd);

        /// As unsigned integers, negative doubles are above all others.
        #[inline(always)]
        fn wrap(self, x: Doubles<Self>, period: f64) -> Doubles<Self> {
            Doubles::<Self>::from_bits(x.to_bits().min((x - period).to_bits()))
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
