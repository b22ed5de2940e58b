//! Writes the LDData `lattice` format.

use crate::error::{Result, error};
use crate::lattice::Lattice;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

pub fn write(lattice: &Lattice, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# lattice")?;
    writeln!(out, "{} # dimensions", lattice.dim())?;
    writeln!(out, "{} # points", lattice.size())?;
    writeln!(out, "# generating vector")?;
    lattice.generating_vector().try_for_each(|z| writeln!(out, "{z}"))
}

/// Writes beside the file and renames, so a reader or a crash finds the old file or the new one.
fn replace(lattice: &Lattice, path: &Path) -> io::Result<()> {
    // Write through a link, not over it.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("not a regular file"));
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened as any new file is, so that its permissions follow the umask.
    let temporary = tempfile::Builder::new()
        .prefix(".latqmc-")
        .make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    let mut out = BufWriter::new(temporary.as_file());
    write(lattice, &mut out)?;
    out.into_inner()?.sync_all()?;
    temporary.persist(&path)?;
    Ok(())
}

pub fn save(lattice: &Lattice, path: &Path) -> Result<()> {
    super::ensure_room_to_open(path)?;
    replace(lattice, path)
        .map_err(|cause| error!(Io, "cannot write the file: {cause}").about(path.display()))
}
