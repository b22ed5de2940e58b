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

    /// The x87 unit's modes. The library does not use it, but `long double` and `fegetround` do.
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

thread_local! {
    /// The modes in which this thread entered the library, while it is in there.
    static ENTRY: Cell<Option<u32>> = const { Cell::new(None) };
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
    let result = apart(body);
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
        Self(ENTRY.get().unwrap_or(registers::DEFAULT), registers::read_legacy())
    }

    /// Whatever the callback does to the modes is undone.
    pub fn call<T>(self, callback: impl FnOnce() -> T) -> T {
        let switch = |modes: u32, legacy: u16| {
            if registers::read() != modes {
                registers::write(modes);
            }
            if registers::read_legacy() != legacy {
                registers::write_legacy(legacy);
            }
        };
        let legacy = registers::read_legacy();
        switch(self.0, self.1);
        let result = apart(callback);
        switch(registers::DEFAULT, legacy);
        result
    }
}
