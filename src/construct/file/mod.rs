//! Generating vectors in files. `docs/vector-files.md` gives the layouts and the rules.
//!
//! Loading has four stages: `text` undoes the encoding, `table`, `list` or `latnet` reads the
//! numbers, `layout` decides what they mean, and this module fits the result to what the caller
//! asked for.

mod items;
mod latnet;
mod layout;
mod list;
mod name;
mod number;
mod save;
mod table;
mod text;
mod token;
mod words;

pub use save::{save, write};

use crate::error::{Kind, Result, ensure, error};
use crate::lattice::{Lattice, Shape, check_dim};
use crate::store;
use layout::Vector;
use name::Name;
use number::{Number, Numbers};
use std::path::Path;

/// Above any file that [`save`] writes.
const MAX_BYTES: u64 = 512 << 20;

/// The leading dimensions and the size that the caller wants; `None` for the file's own.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub dim: Option<usize>,
    pub n: Option<u64>,
}

impl Wanted {
    fn check(self) -> Result<()> {
        Shape::new(self.dim.unwrap_or(1), self.n.unwrap_or(2)).map(|_| ())
    }
}

pub fn check_len(len: u64) -> Result<()> {
    ensure!(len <= MAX_BYTES, TooLarge, "the file has {len} bytes, past the limit of 512 MiB");
    Ok(())
}

pub fn load(path: &Path, wanted: Wanted) -> Result<Lattice> {
    wanted.check()?;
    let name = Name::read(path.file_name().and_then(|name| name.to_str()).unwrap_or_default());
    store::read(path, |_, len| check_len(len))
        .and_then(|bytes| parse_named(&bytes, name, wanted))
        .map_err(|error| error.about(path.display()))
}

pub fn parse(bytes: &[u8], wanted: Wanted) -> Result<Lattice> {
    wanted.check()?;
    parse_named(bytes, Name::default(), wanted)
}

/// A file that reads as a table is one: `1, 275` is an index and a component, not a row.
fn read(text: &str) -> Result<Numbers> {
    let machine = latnet::recognise(text);
    if machine == Some(true) {
        return latnet::read(text);
    }
    let as_table = match table::read(text) {
        Err(error) if error.kind == Kind::Parse => error,
        settled => return settled,
    };
    if machine.is_some() {
        return latnet::read(text)
            .map_err(|error| if error.kind == Kind::Parse { as_table } else { error });
    }
    let mut list = list::Reader::new(text);
    match list.read() {
        Ok(found) => found.ok_or(as_table),
        Err(error) if error.kind == Kind::Parse && !list.marked && table::has_rows(text) => {
            Err(as_table)
        }
        Err(error) => Err(error),
    }
}

fn parse_named(bytes: &[u8], name: Name, wanted: Wanted) -> Result<Lattice> {
    let numbers = read(&text::decode(bytes)?)?;
    let vector = layout::interpret(&numbers, wanted.n)?;
    let have = vector.components.len();
    let dim = wanted.dim.unwrap_or(have);
    check_dim(dim)?;

    if let Some(named) = name.dim.filter(|&named| vector.n.is_none() && have < named && dim >= have)
    {
        let line = numbers.last_line();
        return Err(error!(
            Parse,
            "line {line}: the file ends after {have} components, but its name says {named}; it is truncated"
        ));
    }
    ensure!(
        dim <= have,
        InvalidArgument,
        "dim = {dim} was asked for, but the file has only {have} components"
    );
    let n = size(&vector, name, wanted)?;
    if dim == have {
        numbers.check_last(vector.components, vector.n.unwrap_or(n))?;
    }
    Lattice::new(Shape::new(dim, n)?, vector.components.iter().map(|component| component.value))
}

/// The size to use, once it is known to suit the components.
fn size(vector: &Vector, name: Name, wanted: Wanted) -> Result<u64> {
    let n = wanted.n.or(vector.n).or(name.n).ok_or_else(|| {
        error!(
            InvalidArgument,
            "n is missing: neither the file nor its name gives the number of points, so pass it"
        )
    })?;
    if let Some(own) = vector.n {
        ensure!(
            n == own || n < own && n.is_power_of_two() && own.is_power_of_two(),
            InvalidArgument,
            "n = {n} was asked for, but the file's is {own}; only a smaller power of two can be taken, from a power of two"
        );
    }
    // A base-2 vector, which is all odd, serves every smaller power of two.
    let base_two =
        n.is_power_of_two() && vector.components.iter().all(|component| component.value % 2 == 1);
    let bound = vector.n.or((wanted.n.is_none() || !base_two).then_some(n)).unwrap_or(u64::MAX);
    match vector.components.iter().find(|component| component.value >= bound) {
        Some(Number { value, line }) => {
            Err(error!(Parse, "line {line}: the component {value} is not below n = {bound}"))
        }
        None => Ok(n),
    }
}
