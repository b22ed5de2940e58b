//! Loading and saving generating vectors.

use super::boundary::{compute, guard, input, output, path_at};
use super::construct::new_lattice;
use super::lattice::lattice_at;
use super::{latqmc_lattice, latqmc_status};
use crate::construct::file::{self, Wanted};
use std::ffi::c_char;
use std::io::{self, Write};

fn wanted(dim: usize, n: u64) -> Wanted {
    Wanted { dim: (dim != 0).then_some(dim), n: (n != 0).then_some(n) }
}

/// Loads a generating vector from a regular file of at most 512 MiB, in the LDData `lattice`
/// format, as LatNet Builder writes it, as index and component in two columns, as one column, or
/// as one list, such as `z = [1 275 179];`, from MATLAB, Python, C or JSON.
///
/// `dim` takes the leading components, and 0 all of them. `n = 0` takes the file's size, or where
/// it holds none, the one in a customary file name such as `lattice-39102-1024-1048576.3600`.
/// Where the file holds a size, any other `n` must be that size or, if both are powers of two,
/// smaller. Where it holds none, `n` overrides the name, and must be above every component unless
/// it is a power of two and they are all odd.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_load(
    path: *const c_char,
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || file::load(path_at(path)?, wanted(dim, n)))
}

/// Like `latqmc_lattice_load`, from the `len` bytes of a file's contents.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_load_memory(
    data: *const c_char,
    len: usize,
    dim: usize,
    n: u64,
    out: *mut *mut latqmc_lattice,
) -> latqmc_status {
    new_lattice(out, || {
        file::check_len(len as u64)?;
        file::parse(input(data.cast(), len, "data")?, wanted(dim, n))
    })
}

/// Saves the generating vector in the LDData `lattice` format. An existing file is replaced in one
/// step, or if that fails, left as it was. It keeps its owner and permissions where it can, links are
/// followed, and a read-only file is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_save(
    lattice: *const latqmc_lattice,
    path: *const c_char,
) -> latqmc_status {
    guard(|| file::save(lattice_at(lattice)?, path_at(path)?))
}

struct Counter(usize);

impl Write for Counter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes what `latqmc_lattice_save` would, and a terminating zero. `*len` gets the length without
/// the zero, so `out_len` must be above it. With `out` NULL and `out_len == 0`, only `*len` is
/// written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn latqmc_lattice_save_memory(
    lattice: *const latqmc_lattice,
    out: *mut c_char,
    out_len: usize,
    len: *mut usize,
) -> latqmc_status {
    compute(len, "len", || {
        let (lattice, mut counter) = (lattice_at(lattice)?, Counter(0));
        file::write(lattice, &mut counter).expect("counting cannot fail");
        if out_len > 0 || !out.is_null() {
            let mut text = output(out.cast::<u8>(), out_len, counter.0 + 1, "out")?;
            file::write(lattice, &mut text).expect("the text was measured");
            text[0] = 0;
        }
        Ok(counter.0)
    })
}
