//! Writes the LDData `lattice` format.

use crate::error::Result;
use crate::lattice::Lattice;
use crate::lattice::merit::Origin;
use crate::store;
use std::io::{self, Write};
use std::path::Path;

/// Lists numbers in comments, with the digits that give the same doubles back.
fn write_list(
    name: &str,
    values: impl Iterator<Item = f64>,
    out: &mut impl Write,
) -> io::Result<()> {
    const PER_LINE: usize = 4;
    write!(out, "# {name}:")?;
    for (k, value) in values.enumerate() {
        let start = if k > 0 && k.is_multiple_of(PER_LINE) { "\n#" } else { "" };
        if value == 0.0 || (1e-3..1e15).contains(&value) {
            write!(out, "{start} {value}")?;
        } else {
            write!(out, "{start} {value:e}")?;
        }
    }
    writeln!(out)
}

/// It stands after the first number, from where on the loader reads no comment.
fn write_origin(origin: &Origin, n: u64, out: &mut impl Write) -> io::Result<()> {
    let Origin { merit, least_n, given, value } = origin;
    write!(out, "# construction: component by component")?;
    if *least_n < n {
        write!(out, ", for the powers of two from {least_n} to {n}")?;
    }
    if *given > 0 {
        write!(out, ", after {given} given components")?;
    }
    writeln!(out, "\n# smoothness: {}", merit.smoothness())?;
    match value {
        Some(value) => writeln!(out, "# merit: {value:.6e} (the squared worst-case error)")?,
        None => writeln!(out, "# merit: too large or too small to compute")?,
    }
    write_list("product weights", (0..merit.dim()).map(|j| merit.weight(j)), out)?;
    if !merit.ratios().is_empty() {
        write_list("ratios of the order weights", merit.ratios().iter().copied(), out)?;
    }
    Ok(())
}

pub fn write(lattice: &Lattice, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# lattice")?;
    writeln!(out, "{} # dimensions", lattice.dim())?;
    writeln!(out, "{} # points", lattice.size())?;
    if let Some(origin) = lattice.origin() {
        write_origin(origin, lattice.size(), out)?;
    }
    writeln!(out, "# generating vector")?;
    lattice.generating_vector().try_for_each(|z| writeln!(out, "{z}"))
}

pub fn save(lattice: &Lattice, path: &Path) -> Result<()> {
    store::replace(path, |mut out| write(lattice, &mut out))
}
