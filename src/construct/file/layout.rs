//! Decides whether a column of numbers starts with the dimension and the size.

use super::table::{Number, Table};
use crate::error::{Result, ensure, error};
use crate::lattice::Shape;

pub struct Vector<'a> {
    pub components: &'a [Number],
    /// The size, if the file holds it.
    pub n: Option<u64>,
}

/// Whether the numbers are shaped like a polynomial lattice's: an optional base 2, the dimension,
/// a degree, a modulus of that degree, and the components.
fn is_polynomial(numbers: &[Number]) -> bool {
    let shaped = |numbers: &[Number]| match numbers {
        [dim, degree, modulus, rest @ ..] => {
            dim.value > 1
                && dim.value == rest.len() as u64
                && modulus.value.checked_ilog2().map(u64::from) == Some(degree.value)
        }
        _ => false,
    };
    shaped(numbers) || numbers[0].value == 2 && shaped(&numbers[1..])
}

/// For a column with no telling comments. Published vectors start with 1, so a head shows as two
/// numbers before a 1, of which the second is above all that follow.
fn starts_with_head(numbers: &[Number], caller_n: Option<u64>) -> Result<bool> {
    let line = numbers[0].line;
    ensure!(
        !is_polynomial(numbers),
        Parse,
        "line {line}: the numbers are laid out as a polynomial lattice's, not a rank-1 lattice's"
    );
    ensure!(
        numbers[0].value != 0,
        Parse,
        "line {line}: ambiguous: 0 could be a column heading or a component; remove it, or use the LDData layout"
    );
    let [dim, n, rest @ ..] = numbers else { return Ok(false) };
    if rest.is_empty() || rest.iter().any(|component| component.value >= n.value) {
        return Ok(false);
    }
    let counted = dim.value == rest.len() as u64;
    if caller_n == Some(n.value) || dim.value != 1 && rest[0].value == 1 {
        return Ok(true);
    }
    ensure!(
        !counted || dim.value == 1 && rest[0].value != 1,
        Parse,
        "line {line}: ambiguous: {} and {} could be the dimension and n, or components; if they are the former, add a first line \"# lattice\", and if the latter, number the rows",
        dim.value,
        n.value
    );
    Ok(false)
}

pub fn interpret(table: &Table, caller_n: Option<u64>) -> Result<Vector<'_>> {
    let numbers = &table.numbers[..];
    if table.indexed || !table.headed && !starts_with_head(numbers, caller_n)? {
        return Ok(Vector { components: numbers, n: None });
    }
    let last = table.last_line();
    let [dim, n, components @ ..] = numbers else {
        return Err(error!(
            Parse,
            "line {last}: the file ends before the number of points; it is truncated"
        ));
    };
    let (declared, have) = (dim.value, components.len() as u64);
    ensure!(declared >= 1, Parse, "line {}: the dimension is 0", dim.line);
    ensure!(
        have >= declared,
        Parse,
        "line {last}: the file ends after {have} of the {declared} components that line {} declares; it is truncated",
        dim.line
    );
    if let Some(extra) = components.get(declared as usize) {
        return Err(error!(
            Parse,
            "line {}: more than the {declared} components that line {} declares",
            extra.line,
            dim.line
        ));
    }
    ensure!(
        n.value >= 2,
        Parse,
        "line {}: n = {}; a lattice has at least 2 points",
        n.line,
        n.value
    );
    Shape::new(components.len(), n.value)
        .map_err(|error| error.about(format_args!("line {}", n.line)))?;
    Ok(Vector { components, n: Some(n.value) })
}
