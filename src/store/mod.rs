//! Files: reading them, replacing them in one step, and a binary form for what goes into them.

mod binary;
mod format_1;
mod replace;
mod sections;
pub mod state_file;

pub(crate) use binary::persist;
pub use binary::{Persist, Reader, Writer, damaged};
pub use replace::replace;
pub use sections::{SectionWriter, Sections};

use crate::error::{Result, ensure, error};
use crate::memory;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

/// File operations allocate unchecked, for copies of the path, buffers and the system's messages.
fn ensure_room_to_open(path: &Path) -> Result<()> {
    memory::ensure_room((1 << 16) + 8 * path.as_os_str().len())
}

pub fn is_file(path: &Path) -> Result<bool> {
    ensure_room_to_open(path).map(|()| path.is_file())
}

/// Renames a file, by adding a dot and the first number that is free.
pub fn set_aside(path: &Path) -> Result<()> {
    ensure_room_to_open(path)?;
    let numbered = |number: u32| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".{number}"));
        name
    };
    let free = (1..u32::MAX).map(numbered).find(|name| fs::symlink_metadata(name).is_err());
    fs::rename(path, free.unwrap_or_default()).map_err(|cause| {
        error!(Io, "cannot set aside the unfinished run: {cause}").about(path.display())
    })
}

/// Reads a whole file, unless `admit` refuses it by its first few bytes and its length.
pub fn read(path: &Path, admit: impl FnOnce(&[u8], u64) -> Result<()>) -> Result<Vec<u8>> {
    ensure_room_to_open(path)?;
    let failed = |cause| error!(Io, "cannot read the file: {cause}");
    // A pipe or a device could block, or never end.
    ensure!(fs::metadata(path).map_err(failed)?.is_file(), Io, "not a regular file");
    // The name may by now be another file's.
    let mut file = File::open(path).map_err(failed)?;
    let (len, mut head) = (file.metadata().map_err(failed)?.len(), [0; 64]);
    let head = &mut head[..len.min(64) as usize];
    file.read_exact(head).map_err(failed)?;
    admit(head, len)?;
    let mut bytes = memory::filled(len as usize, 0)?;
    bytes[..head.len()].copy_from_slice(head);
    ensure_room_to_open(path)?;
    file.read_exact(&mut bytes[head.len()..]).map_err(failed)?;
    Ok(bytes)
}
