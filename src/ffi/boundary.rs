//! Pointer checks, panics and the last error, so that an exported function reads as check, call,
//! write. Every `unsafe fn` here relies on the contract in the parent module.

use super::status::{LATQMC_OK, latqmc_status, status_of};
use crate::error::{Error, Result, ensure, error};
use crate::{host, memory, parallel};
use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::io::Write;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

const MESSAGE_LEN: usize = 1024;

thread_local! {
    // A plain array needs no allocation to report a lack of memory, and no destructor.
    static LAST_ERROR: Cell<[u8; MESSAGE_LEN]> = const { Cell::new([0; MESSAGE_LEN]) };
}

pub(super) fn last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast())
}

#[cold]
fn report(error: &Error) -> latqmc_status {
    let mut message = [0; MESSAGE_LEN];
    let _cut_short = write!(&mut message[..MESSAGE_LEN - 1], "{error}");
    if let Err(cut) = std::str::from_utf8(&message) {
        message[cut.valid_up_to()] = 0;
    }
    LAST_ERROR.set(message);
    status_of(error.kind)
}

static PANICS_SILENCED: AtomicBool = AtomicBool::new(false);

/// Keeps our own panics off stderr. Other Rust code in the process may share the hook, so its
/// panics go on to the hook that was there.
#[cold]
fn silence_panics() {
    let possible = !std::thread::panicking() && memory::ensure_room(MESSAGE_LEN).is_ok();
    if possible && !PANICS_SILENCED.swap(true, Ordering::Relaxed) {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !host::is_entered() && !parallel::on_worker() {
                previous(info);
            }
        }));
    }
}

/// Runs the body of an exported function in the default floating-point modes, and turns its failure or
/// panic into a status.
#[inline(always)]
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> latqmc_status {
    if !PANICS_SILENCED.load(Ordering::Relaxed) {
        silence_panics();
    }
    host::with_own_modes(|| match panic::catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => LATQMC_OK,
        Ok(Err(error)) => report(&error),
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let cause = text.or_else(|| panic.downcast_ref().copied()).unwrap_or("unknown cause");
            report(&error!(Internal, "a bug in latqmc stopped this call: {cause}"))
        }
    })
}

#[inline(always)]
fn check_pointer<T>(pointer: *const T, name: &str) -> Result<()> {
    ensure!(!pointer.is_null(), NullPointer, "{name} is NULL");
    ensure!(pointer.is_aligned(), InvalidArgument, "{name} is not aligned for its type");
    Ok(())
}

#[inline(always)]
pub(super) unsafe fn handle<'a, T>(pointer: *const T, name: &str) -> Result<&'a T> {
    check_pointer(pointer, name)?;
    Ok(&*pointer)
}

/// A handle to change, or a place for one result.
#[inline(always)]
pub(super) unsafe fn place<'a, T>(pointer: *mut T, name: &str) -> Result<&'a mut T> {
    check_pointer(pointer, name)?;
    Ok(&mut *pointer)
}

/// A property of a handle, or 0 for NULL.
#[inline(always)]
pub(super) unsafe fn property<T, N: Default>(pointer: *const T, get: impl FnOnce(&T) -> N) -> N {
    pointer.as_ref().map(get).unwrap_or_default()
}

#[inline(always)]
pub(super) unsafe fn input<'a, T>(pointer: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_pointer(pointer, name)?;
    memory::area(1, len)?;
    Ok(std::slice::from_raw_parts(pointer, len))
}

/// An input for which NULL means a default.
pub(super) unsafe fn optional<'a, T>(
    pointer: *const T,
    len: usize,
    name: &str,
) -> Result<Option<&'a [T]>> {
    (!pointer.is_null()).then(|| input(pointer, len, name)).transpose()
}

pub(super) unsafe fn path_at<'a>(pointer: *const c_char) -> Result<&'a Path> {
    check_pointer(pointer, "path")?;
    let text = CStr::from_ptr(pointer);
    #[cfg(unix)]
    let text: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(text.to_bytes());
    #[cfg(not(unix))]
    let text = text.to_str().map_err(|_| error!(InvalidArgument, "path is not UTF-8"))?;
    Ok(Path::new(text))
}

/// An input with one value for each of `dim` coordinates.
#[inline(always)]
pub(super) unsafe fn per_coordinate<'a>(
    pointer: *const f64,
    len: usize,
    dim: usize,
    name: &str,
) -> Result<&'a [f64]> {
    check_pointer(pointer, name)?;
    ensure!(len == dim, InvalidArgument, "{name} has {len} values, but the dimension is {dim}");
    Ok(std::slice::from_raw_parts(pointer, len))
}

/// The first `needed` elements of an output buffer of length `len`.
#[inline(always)]
pub(super) unsafe fn output<'a, T>(
    pointer: *mut T,
    len: usize,
    needed: usize,
    name: &str,
) -> Result<&'a mut [T]> {
    if needed == 0 {
        return Ok(&mut []);
    }
    check_pointer(pointer, name)?;
    ensure!(len >= needed, BufferTooSmall, "{name} holds {len} values, but {needed} are needed");
    memory::area(1, needed)?;
    Ok(std::slice::from_raw_parts_mut(pointer, needed))
}

/// Refuses an output that overlaps an input. Call it before [`output`], which reports the rest.
#[inline(always)]
pub(super) fn check_apart<A, B>(
    input: &[A],
    name: &str,
    out: *mut B,
    needed: usize,
    len: usize,
) -> Result<()> {
    let (start, end) = (out.addr(), out.wrapping_add(needed).addr());
    let input = input.as_ptr_range();
    let overlap = start.max(input.start.addr()) < end.min(input.end.addr());
    ensure!(!overlap || out.is_null() || len < needed, InvalidArgument, "out overlaps {name}");
    Ok(())
}

/// An input of `rows` rows, and an output with a row for each. Both are given with their widths.
pub(super) unsafe fn rows_to_rows<'a, T>(
    rows: usize,
    (name, x, width): (&str, *const T, usize),
    (out, out_len, out_width): (*mut T, usize, usize),
) -> Result<(&'a [T], &'a mut [T])> {
    let (x, needed) = (input(x, memory::area(rows, width)?, name)?, memory::area(rows, out_width)?);
    check_apart(x, name, out, needed, out_len)?;
    Ok((x, output(out, out_len, needed, "out")?))
}

/// The body of a function with one result.
pub(super) unsafe fn compute<T>(
    out: *mut T,
    name: &str,
    body: impl FnOnce() -> Result<T>,
) -> latqmc_status {
    guard(|| {
        check_pointer(out, name)?;
        out.write(body()?);
        Ok(())
    })
}

/// The body of a constructor.
pub(super) unsafe fn construct<T>(
    out: *mut *mut T,
    body: impl FnOnce() -> Result<T>,
) -> latqmc_status {
    compute(out, "out", || {
        out.write(std::ptr::null_mut());
        // A box of one element has the layout of a box of that element, and can fail gently.
        let boxed = memory::collect(1, [body()?])?.into_boxed_slice();
        Ok(Box::into_raw(boxed).cast())
    })
}

/// The body of a destructor.
pub(super) unsafe fn destroy<T>(pointer: *mut T) {
    if !pointer.is_null() {
        drop(Box::from_raw(pointer));
    }
}
