//! Reads the `outputMachine.txt` of LatNet Builder's older releases: the word `Ordinary`, the size,
//! the dimension, a base, a level, the components, the merit and the time, one on each line.

use super::number::{Head, Number, Numbers, check_count, integer};
use super::words::{fields, is_any};
use crate::error::{Result, error};

/// The lines that hold a value: the value, the line's number, and whether it has a `//` comment.
fn values(text: &str) -> impl Iterator<Item = (&str, usize, bool)> {
    text.lines().zip(1..).filter_map(|(row, line)| {
        let row = row.split(['#', '%']).next()?;
        let data = row.split("//").next()?;
        let value = data.trim_matches(|c: char| fields(c.encode_utf8(&mut [0; 4])).count() == 0);
        (!value.is_empty()).then_some((value, line, data.len() < row.len()))
    })
}

/// Whether the file starts as this layout does and, if so, whether its comments rule out a column
/// under the heading `Ordinary`.
pub fn recognise(text: &str) -> Option<bool> {
    let mut values = values(text);
    is_any(values.next()?.0, &["ordinary"])
        .then(|| values.take(4).any(|(value, _, comment)| comment && integer(value).is_some()))
}

pub fn read(text: &str) -> Result<Numbers> {
    let mut values = values(text).skip(1);
    let mut next = || {
        let (value, line, _) = values.next().ok_or_else(|| {
            let line = text.lines().count();
            error!(Parse, "line {line}: the file ends before the components; it is truncated")
        })?;
        Number::read(value, line)
    };
    let (size, dim, _base, _level) = (next()?, next()?, next()?, next()?);
    let mut numbers = Numbers { head: Head::Absent, size: Some(size), ..Numbers::default() };
    for (value, line, _) in values.by_ref().take(dim.value.try_into().unwrap_or(usize::MAX)) {
        numbers.push(Number::read(value, line)?)?;
        numbers.open_ended =
            value.as_bytes().as_ptr_range().end == text.as_bytes().as_ptr_range().end;
    }
    check_count(&numbers.all, dim, numbers.last_line().max(dim.line))?;
    match values.nth(2) {
        Some((_, line, _)) => Err(error!(
            Parse,
            "line {line}: more than the merit and the time after the {} components that line {} declares",
            dim.value,
            dim.line
        )),
        None => Ok(numbers),
    }
}
