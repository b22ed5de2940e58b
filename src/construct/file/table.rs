//! Reads a file with a component on each line, perhaps beside an index and a remark.

use super::number::{Head, Number, Numbers, Strays, integer, is_missing};
use super::words::{self, fields, has_word};
use crate::error::{Result, ensure, error};

fn starts_with_number(data: &str) -> bool {
    fields(data).next().is_some_and(|field| {
        field.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
            && !field.bytes().all(|c| c == b'-')
    })
}

/// Whether the line is a row whose first cell holds a stand-in for a number.
fn starts_with_gap(data: &str) -> bool {
    let mut cells = fields(data);
    cells.next().is_some_and(is_missing) && cells.next().is_none_or(|cell| integer(cell).is_some())
}

/// A heading that could be a row with words in its first cell.
#[derive(Clone, Copy)]
struct Labelled<'a> {
    label: &'a str,
    /// The one or two numbers that end it, from the right.
    values: [Option<u64>; 2],
    line: usize,
}

impl<'a> Labelled<'a> {
    fn read(data: &'a str, line: usize) -> Option<Self> {
        let (mut values, mut words) = ([None; 2], 0);
        for field in fields(data) {
            values = integer(field).map_or([None; 2], |value| [Some(value), values[0]]);
            words += usize::from(values[0].is_none());
        }
        let label = data.split([',', ';', '\t', '|']).find(|cell| !cell.trim().is_empty())?;
        let label = if label == data { fields(data).next()? } else { label.trim() };
        (values[0].is_some() && words > 0 && !data.contains(['=', ':'])).then_some(Self {
            label,
            values,
            line,
        })
    }

    /// Whether it could be the row before one with this index.
    fn precedes(&self, index: u64) -> bool {
        match self.values {
            [_, None] => index == 2,
            values => index.checked_sub(1).is_some_and(|due| values.contains(&Some(due))),
        }
    }

    fn refusal(&self) -> crate::error::Error {
        let Self { label, line, .. } = self;
        error!(
            Parse,
            "line {line}: \"{label:.40}\" stands where a row's first number is due; put remarks in the last column, and start a heading with \"#\""
        )
    }
}

/// Whether more than one line could be a row.
pub fn has_rows(text: &str) -> bool {
    let is_row = |row: &&str| {
        starts_with_number(row) || Labelled::read(words::split_comment(row).0, 0).is_some()
    };
    text.lines().filter(is_row).nth(1).is_some()
}

/// Whether the line opens a list and holds its first components, so that it is no heading.
fn opens_list(data: &str) -> bool {
    data.rsplit_once(['[', '{', '(']).is_some_and(|(_, items)| {
        let mut items = fields(items).take_while(|&item| item != "..." && item != "//").peekable();
        items.peek().is_some() && items.all(|item| integer(item).is_some())
    })
}

/// Whether the field could be what follows the decimal comma of `1,83E+05`.
fn is_decimals(field: &str) -> bool {
    field.split_once(['e', 'E']).is_some_and(|(digits, exponent)| {
        digits.parse::<u64>().is_ok() && exponent.starts_with('+')
    })
}

struct Row<'a> {
    values: [u64; 2],
    columns: usize,
    /// The first field after the numbers.
    remark: Option<&'a str>,
}

impl<'a> Row<'a> {
    fn read(data: &'a str, line: usize) -> Result<Self> {
        let mut row = Self { values: [0; 2], columns: 0, remark: None };
        for field in fields(data) {
            let number = Number::read(field, line);
            let is_remark = || match row.columns {
                1 => {
                    field.starts_with(|c: char| c.is_ascii_alphabetic() || "?(<".contains(c))
                        && !is_missing(field)
                }
                2 => {
                    !field.starts_with([']', '}', ')', '\\'])
                        && !field.starts_with("...")
                        && !is_decimals(field)
                }
                _ => false,
            };
            if number.is_err() && is_remark() {
                row.remark = Some(field);
                break;
            }
            row.values[row.columns.min(1)] = number?.value;
            row.columns += 1;
        }
        ensure!(
            row.columns <= 2,
            Parse,
            "line {line}: {} numbers, in a file of several lines: they could be a row of a matrix, or part of a wrapped vector; put a vector on one line, or keep only an index and a component on each",
            row.columns
        );
        Ok(row)
    }

    /// Names a word that stands where another row has its second number.
    fn check_remark(&self, line: usize) -> Result<()> {
        match self.remark {
            Some(field) if self.columns == 1 => Number::read(field, line).map(|_| ()),
            _ => Ok(()),
        }
    }
}

pub fn read(text: &str) -> Result<Numbers> {
    let mut numbers = Numbers::default();
    let (mut first, mut padded_width) = (None, None);
    // Whether each column has counted the rows so far, and whether each row had a remark.
    let (mut counts, mut all_remarked) = ([true; 2], true);
    // The first and the last heading that could be rows.
    let mut labelled: Option<[Labelled; 2]> = None;
    for (whole, line) in text.lines().zip(1..) {
        let (data, comment) = words::split_comment(whole);
        if first.is_none() && !starts_with_number(data) && !starts_with_gap(data) {
            ensure!(!opens_list(data), Parse, "line {line}: the bracket is never closed");
            if let Some(row) = Labelled::read(data, line) {
                labelled.get_or_insert([row; 2])[1] = row;
            }
            words::note_strays(&mut numbers.strays, data, line);
            let heading = fields(data).next().is_some();
            words::note(&mut numbers.head, if heading { data } else { comment }, line)?;
            continue;
        }
        let (data, comment) = data.split_once("//").unwrap_or((data, comment));
        let row = Row::read(data, line)?;
        let Row { values, columns, remark } = row;
        if columns == 0 {
            continue;
        }

        let (top, top_line) = first.get_or_insert_with(|| {
            if columns == 2 {
                numbers.head = Head::Absent;
            } else if has_word(comment, &["dimensions"]) {
                numbers.head = Head::Present;
            }
            padded_width = whole.starts_with("  ").then_some(whole.len());
            (Row { ..row }, line)
        });
        if columns != top.columns {
            top.check_remark(*top_line).and(row.check_remark(line))?;
            return Err(error!(
                Parse,
                "line {line}: {columns} number(s), where line {top_line} has {}; one is missing, the file is truncated, or a number has a separator in it",
                top.columns
            ));
        }
        let due = top.values.map(|start| start.min(1) + numbers.all.len() as u64);
        let counted = counts;
        counts = [0, 1].map(|column| counted[column] && values[column] == due[column]);
        all_remarked &= remark.is_some();
        if columns == 2 {
            let index = top.values[usize::from(top.values[1] < top.values[0])];
            if let Some([_, row]) = labelled.filter(|[_, row]| row.precedes(index)) {
                return Err(row.refusal());
            }
            if numbers.all.len() == 1 {
                // The index shows where the vector starts, but a row 0 could stand above a row 1.
                let possible = numbers.strays.possible.filter(|_| index == 1);
                numbers.strays = Strays { likely: None, possible };
            }
            let index = usize::from(!counted[0]);
            ensure!(
                counts != [false; 2],
                Parse,
                "line {line}: the {} column should count the rows, but has {} where {} is due",
                ["first", "second"][index],
                values[index],
                due[index]
            );
            if counted[0] && !counts[0] {
                // The index is second, so the components so far were those that seemed to count.
                numbers.all.iter_mut().zip(top.values[0]..).for_each(|(old, z)| old.value = z);
            }
        }
        numbers.push(Number { value: values[usize::from(columns == 2 && counts[0])], line })?;

        numbers.narrow_ended =
            numbers.all.len() > 2 && padded_width.is_some_and(|width| whole.len() < width);
        padded_width = padded_width.filter(|&width| width == whole.len());
        numbers.open_ended = whole.as_bytes().as_ptr_range().end
            == text.as_bytes().as_ptr_range().end
            && data.len() == whole.len()
            && remark.is_none()
            && whole.ends_with(|c: char| c.is_ascii_digit());
    }

    let Some((top, line)) = first else {
        if let Some([row, _]) = labelled.filter(|[top, last]| top.line < last.line) {
            return Err(row.refusal());
        }
        let line = text.lines().count().max(1);
        return Err(error!(Parse, "line {line}: the file ends without any number"));
    };
    // A lone line with more to it than an index and a component is a row of components.
    ensure!(
        numbers.all.len() > 1 || top.remark.is_none() && (top.columns == 1 || counts[0]),
        Parse,
        "line {line}: neither a component, nor an index and a component"
    );
    // An index beside nothing but words has lost its components.
    if counts[0] && all_remarked {
        top.check_remark(line)?;
    }
    Ok(numbers)
}
