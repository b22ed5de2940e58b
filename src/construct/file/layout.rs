//! Decides whether a column of numbers starts with the dimension and the size.

use super::number::{Head, Number, Numbers, check_count};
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
fn starts_with_head(numbers: &[Number], caller_n: Option<u64>, likely: bool) -> Result<bool> {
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
    let ambiguous = counted && (dim.value != 1 || rest[0].value == 1);
    ensure!(
        !ambiguous || likely,
        Parse,
        "line {line}: ambiguous: {} and {} could be the dimension and n, or components; if they are the former, add a first line \"# lattice\", and if the latter, number the rows",
        dim.value,
        n.value
    );
    Ok(ambiguous)
}

pub fn interpret(numbers: &Numbers, caller_n: Option<u64>) -> Result<Vector<'_>> {
    let (all, last) = (&numbers.all[..], numbers.last_line());
    let headed = match numbers.head {
        Head::Absent => false,
        Head::Present => true,
        Head::IfCounted if all[0].value.checked_add(2) == Some(all.len() as u64) => true,
        head => starts_with_head(all, caller_n, head == Head::Likely)?,
    };
    let (components, n) = match all {
        _ if !headed => {
            numbers.strays.check(all[0])?;
            (all, numbers.size)
        }
        [dim, n, components @ ..] => {
            check_count(components, *dim, last)?;
            (components, Some(*n))
        }
        _ => {
            return Err(error!(
                Parse,
                "line {last}: the file ends before the number of points; it is truncated"
            ));
        }
    };
    if let Some(Number { value, line }) = n {
        ensure!(value >= 2, Parse, "line {line}: n = {value}; a lattice has at least 2 points");
        Shape::new(components.len(), value)
            .map_err(|error| error.about(format_args!("line {line}")))?;
    }
    Ok(Vector { components, n: n.map(|n| n.value) })
}
