//! The floating-point modes: rounding, traps, and the flushing of tiny numbers.
//!
//! The library computes in the default modes, whatever its caller's are, and callbacks run in the
//! caller's. The flags that record exceptions are left to accumulate, as in any other code.

use std::cell::Cell;

#[cfg(target_arch = "x86_64")]
mod registers {
    use std::arch::asm;

    pub const DEFAULT: u32 = 0x1f80;
    const FLAGS: u32 = 0x3f;

    #[inline(always)]
    fn status() -> u32 {
        let mut status = std::mem::MaybeUninit::<u32>::uninit();
        // SAFETY: the instruction writes these four bytes, and nothing else.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) status.as_mut_ptr(), options(nostack, preserves_flags));
            status.assume_init()
        }
    }

    #[inline(always)]
    pub fn read() -> u32 {
        status() & !FLAGS
    }

    pub fn write(modes: u32) {
        let status = modes | status() & FLAGS;
        // SAFETY: the modes came from this register, so no reserved bit is set.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &status, options(nostack)) };
    }

    /// The x87 unit's modes. `long double` and `fegetround` use it, and see [`OWN_LEGACY`].
    pub fn read_legacy() -> u16 {
        let mut modes = 0u16;
        // SAFETY: the instruction writes these two bytes, and nothing else.
        unsafe { asm!("fnstcw [{}]", in(reg) &mut modes, options(nostack, preserves_flags)) };
        modes
    }

    pub fn write_legacy(modes: u16) {
        // SAFETY: any modes are valid. An old flag would spring a trap that is turned on, so they are
        // cleared first.
        unsafe { asm!("fnclex", "fldcw [{}]", in(reg) &modes, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod registers {
    use std::arch::asm;

    pub const DEFAULT: u32 = 0;

    #[inline(always)]
    pub fn read() -> u32 {
        let modes: u64;
        // SAFETY: any program may read this register.
        unsafe { asm!("mrs {}, fpcr", out(reg) modes, options(nostack, preserves_flags)) };
        modes as u32
    }

    pub fn write(modes: u32) {
        // SAFETY: the modes came from this register, or are its default.
        unsafe { asm!("msr fpcr, {}", in(reg) u64::from(modes), options(nostack)) };
    }

    pub fn read_legacy() -> u16 {
        0
    }

    pub fn write_legacy(_: u16) {}
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod registers {
    pub const DEFAULT: u32 = 0;

    pub fn read() -> u32 {
        DEFAULT
    }

    pub fn write(_: u32) {}

    pub fn read_legacy() -> u16 {
        0
    }

    pub fn write_legacy(_: u16) {}
}

/// The x87 modes that the library needs, if any. MinGW computes `sin`, `exp` and the like on that
/// unit, and Windows starts threads at a lower precision than MinGW gives a program's first.
const OWN_LEGACY: Option<u16> =
    if cfg!(all(windows, target_env = "gnu", target_arch = "x86_64")) { Some(0x37f) } else { None };

/// Sets the x87 modes, and returns those that it found.
#[inline(always)]
fn swap_legacy(modes: u16) -> u16 {
    let found = registers::read_legacy();
    if found != modes {
        registers::write_legacy(modes);
    }
    found
}

/// A new thread has the default modes, from the library's thread that started it or from Windows,
/// but for these.
pub fn prepare_worker() {
    OWN_LEGACY.map(swap_legacy);
}

thread_local! {
    /// The modes in which this thread entered the library, while it is in there.
    static ENTRY: Cell<Option<u32>> = const { Cell::new(None) };
    /// The same for the x87 unit, where the library changes them.
    static LEGACY_ENTRY: Cell<Option<u16>> = const { Cell::new(None) };
}

/// The compiler takes the modes to be fixed, and would move arithmetic across a change of them, but
/// not out of a call.
#[inline(never)]
fn apart<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Runs `body`, which must not unwind, in the default modes.
#[inline(always)]
pub fn with_own_modes<T>(body: impl FnOnce() -> T) -> T {
    let modes = registers::read();
    let outer = ENTRY.replace(Some(modes));
    if modes != registers::DEFAULT {
        registers::write(registers::DEFAULT);
    }
    let legacy = OWN_LEGACY.map(swap_legacy).map(|old| (old, LEGACY_ENTRY.replace(Some(old))));
    let result = apart(body);
    if let Some((modes, outer)) = legacy {
        swap_legacy(modes);
        LEGACY_ENTRY.set(outer);
    }
    if modes != registers::DEFAULT {
        registers::write(modes);
    }
    ENTRY.set(outer);
    result
}

/// Whether this thread is inside [`with_own_modes`].
pub fn is_entered() -> bool {
    ENTRY.get().is_some()
}

/// The modes of the library's caller, for its callbacks on any thread.
#[derive(Clone, Copy)]
pub struct CallerModes(u32, u16);

impl CallerModes {
    /// On the thread that called the library.
    pub fn get() -> Self {
        let legacy = LEGACY_ENTRY.get().unwrap_or_else(registers::read_legacy);
        Self(ENTRY.get().unwrap_or(registers::DEFAULT), legacy)
    }

    /// Whatever the callback does to the modes is undone.
    pub fn call<T>(self, callback: impl FnOnce() -> T) -> T {
        let switch = |modes: u32, legacy: u16| {
            if registers::read() != modes {
                registers::write(modes);
            }
            swap_legacy(legacy)
        };
        let legacy = switch(self.0, self.1);
        let result = apart(callback);
        switch(registers::DEFAULT, legacy);
        result
    }
}
