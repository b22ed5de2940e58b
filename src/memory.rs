//! Allocation that reports failure. Rust's own aborts the process, so everything whose size
//! depends on input comes from here.

use crate::error::{Result, error};
use std::path::{Path, PathBuf};

/// An empty vector that takes `capacity` elements without growing.
pub fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(capacity).map_err(|_| {
        let bytes = capacity as u128 * size_of::<T>() as u128;
        error!(OutOfMemory, "out of memory: could not allocate {bytes} bytes")
    })?;
    Ok(vector)
}

/// Makes room for `more` elements.
pub fn reserve<T>(vector: &mut Vec<T>, more: usize) -> Result<()> {
    vector
        .try_reserve(more)
        .map_err(|_| error!(OutOfMemory, "out of memory: could not grow a list"))
}

pub fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut vector = with_capacity(len)?;
    vector.resize(len, value);
    Ok(vector)
}

/// The first `len` items.
pub fn collect<T>(len: usize, items: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let mut vector = with_capacity(len)?;
    vector.extend(items.into_iter().take(len));
    Ok(vector)
}

pub fn copy<T: Copy>(items: &[T]) -> Result<Vec<T>> {
    collect(items.len(), items.iter().copied())
}

pub fn copy_path(path: &Path) -> Result<PathBuf> {
    ensure_room(path.as_os_str().len()).map(|()| path.into())
}

/// Checks that `bytes` could be allocated now. Call it before code that allocates unchecked, such
/// as FFT planning and matrix products.
pub fn ensure_room(bytes: usize) -> Result<()> {
    // Without black_box the compiler removes the allocation, and with it the failure.
    std::hint::black_box(with_capacity::<u8>(bytes)?);
    Ok(())
}

/// The number of elements in a `rows` by `columns` array.
#[inline(always)]
pub fn area(rows: usize, columns: usize) -> Result<usize> {
    rows.checked_mul(columns)
        .filter(|&elements| elements <= isize::MAX as usize / size_of::<f64>())
        .ok_or_else(|| error!(TooLarge, "{rows} rows of {columns} values exceed the address space"))
}

/// Doubles in a cache line.
pub const LINE: usize = 8;

/// The first `len` values from the start of a cache line, in a buffer [`LINE`] longer than that.
pub fn aligned(buffer: &mut [f64], len: usize) -> &mut [f64] {
    let skip = buffer.as_ptr().align_offset(LINE * size_of::<f64>()) % LINE;
    &mut buffer[skip..skip + len]
}

/// The first `len` elements of a buffer that grows as needed.
pub fn at_least<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> Result<&mut [T]> {
    if buffer.len() < len {
        *buffer = Vec::new();
        *buffer = filled(len, T::default())?;
    }
    Ok(&mut buffer[..len])
}
