//! Environment variables, read without the allocation and the lock that `std::env` takes.

use std::ffi::CStr;

/// What `parse` makes of the variable, if it is set and is UTF-8.
#[cfg(not(windows))]
pub fn read<T>(name: &CStr, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    // SAFETY: getenv returns NULL or a C string, which lasts while the host leaves its environment
    // alone, as it must while any thread may read it.
    let text = unsafe {
        let value = libc::getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value))?
    };
    parse(text.to_str().ok()?)
}

/// Each C runtime in a Windows process has its own copy of the environment, so `getenv` would miss
/// what the host has set since ours was loaded.
#[cfg(windows)]
pub fn read<T>(name: &CStr, parse: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    parse(str::from_utf8(super::windows::variable(name, &mut [0; 1024])?).ok()?)
}
