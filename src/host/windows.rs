//! The few calls that the library makes to Windows itself.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::null_mut;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetCurrentProcess() -> *mut c_void;
    fn GetEnvironmentVariableA(name: *const c_char, buffer: *mut u8, size: u32) -> u32;
    fn GetModuleHandleExW(flags: u32, name: *const u16, module: *mut *mut c_void) -> i32;
    fn GetProcessAffinityMask(process: *mut c_void, own: *mut usize, system: *mut usize) -> i32;
}

/// The variable's value, if it is not empty and fits in `buffer`.
pub fn variable<'a>(name: &CStr, buffer: &'a mut [u8]) -> Option<&'a [u8]> {
    let size = u32::try_from(buffer.len()).ok()?;
    // SAFETY: the name is a C string, and the size is the buffer's.
    let len = unsafe { GetEnvironmentVariableA(name.as_ptr(), buffer.as_mut_ptr(), size) };
    (1..size).contains(&len).then(|| &buffer[..len as usize])
}

/// How many cores the process is bound to, unless its threads are in several processor groups.
pub fn bound_cores() -> Option<usize> {
    let (mut own, mut system) = (0, 0);
    // SAFETY: both pointers are to integers of the size of a mask.
    let known = unsafe { GetProcessAffinityMask(GetCurrentProcess(), &mut own, &mut system) } != 0;
    (known && own != 0).then_some(own.count_ones() as usize)
}

/// Keeps the module that holds this code loaded until the process ends, whatever `FreeLibrary` is
/// told. With the static library, that is the user's own DLL or MEX file.
pub fn pin() -> bool {
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    static INSIDE: u16 = 0;
    // SAFETY: with FROM_ADDRESS, the name is any address in the module, and is not read.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, &INSIDE, &mut null_mut()) != 0 }
}

// Outside code that is compiled for the instruction, `mul_add` calls C's `fma`. MinGW's rounds
// several times, which spoils exact remainders and long floats, so the linker is given this one
// first. Defined in assembly, it is not exported from the DLL.
#[cfg(all(target_env = "gnu", target_arch = "x86_64"))]
mod fused {
    extern "C" fn fma(a: f64, b: f64, c: f64) -> f64 {
        libm::fma(a, b, c)
    }

    std::arch::global_asm!(".globl fma", "fma:", "jmp {}", sym fma);
}
