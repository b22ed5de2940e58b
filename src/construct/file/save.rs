//! Writes the LDData `lattice` format.

use crate::error::Result;
use crate::lattice::Lattice;
use crate::store;
use std::io::{self, Write};
use std::path::Path;

pub fn write(lattice: &Lattice, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# lattice")?;
    writeln!(out, "{} # dimensions", lattice.dim())?;
    writeln!(out, "{} # points", lattice.size())?;
    writeln!(out, "# generating vector")?;
    lattice.generating_vector().try_for_each(|z| writeln!(out, "{z}"))
}

pub fn save(lattice: &Lattice, path: &Path) -> Result<()> {
    store::replace(path, |mut out| write(lattice, &mut out))
}
