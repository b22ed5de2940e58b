//! Reads a file's numbers as one or two columns, and notes what its comments and headings say.

use crate::error::{Result, ensure, error};
use crate::lattice::MAX_DIM;
use crate::memory;

#[derive(Clone, Copy)]
pub struct Number {
    pub value: u64,
    pub line: usize,
}

#[derive(Default)]
pub struct Table {
    /// The last column. A first column, if there is one, was checked to count the rows.
    pub numbers: Vec<Number>,
    pub indexed: bool,
    /// Whether the words say that the dimension and the size come first.
    pub headed: bool,
    /// Whether the file stops right after a digit, so that its last number could be cut.
    open_ended: bool,
    /// Whether the last row is narrower than the earlier ones, which are padded to one width.
    narrow_ended: bool,
}

fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| c.is_ascii_whitespace() || ",;|\"'".contains(c))
        .filter(|field| !field.is_empty())
}

/// An integer, also as numerical programs write them (`75.0`, `7.500e+01`), but only if every digit
/// is there: a spreadsheet's `1.83E+05` has lost some, and `182.000` could mean thousands.
fn integer(field: &str) -> Option<u64> {
    let (mantissa, exponent) = field.split_once(['e', 'E']).unwrap_or((field, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (moved, rest) = decimals.split_at_checked(exponent.parse().ok()?)?;
    if rest.bytes().any(|digit| digit != b'0') || decimals.len() == 3 && mantissa == field {
        return None;
    }
    moved.chars().try_fold(whole.parse().ok()?, |value: u64, digit| {
        value.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
    })
}

fn has_word(text: &str, wanted: &[&str]) -> bool {
    text.split(|c: char| !c.is_ascii_alphabetic())
        .any(|word| wanted.iter().any(|wanted| word.eq_ignore_ascii_case(wanted)))
}

impl Table {
    /// Takes in the words of a line above the numbers.
    fn note(&mut self, words: &str, line: usize) -> Result<()> {
        let is = |phrase: &str| {
            fields(words).map(str::len).eq(phrase.split(' ').map(str::len))
                && fields(words).zip(phrase.split(' ')).all(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        let other =
            has_word(words, &["plattice", "polynomial", "dnet", "sobol", "soboljk", "digital"]);
        ensure!(
            !other || self.headed,
            Parse,
            "line {line}: this is a polynomial lattice or another digital net, not a rank-1 lattice"
        );
        self.headed |=
            is("lattice") || has_word(words, &["parameters"]) && has_word(words, &["lattice"]);
        Ok(())
    }

    pub fn last_line(&self) -> usize {
        self.numbers.last().map_or(1, |number| number.line)
    }

    /// Refuses a last component that shows signs of having lost digits.
    pub fn check_last_number(&self, components: &[Number], n: u64) -> Result<()> {
        let Some((last, earlier)) = components.split_last() else { return Ok(()) };
        let odd = |component: &Number| component.value % 2 == 1;
        let lone_even =
            n.is_power_of_two() && earlier.len() >= 2 && !odd(last) && earlier.iter().all(odd);
        let Number { value, line } = last;
        ensure!(
            !(self.open_ended && (lone_even || self.narrow_ended)),
            Parse,
            "line {line}: the file stops at {value}, which seems to be truncated; if it is whole, add a line end"
        );
        Ok(())
    }
}

pub fn read(text: &str) -> Result<Table> {
    // Past the dimension limit, and a heading's worth more, the rest need not be read.
    let most = text.lines().count().min(MAX_DIM + 3);
    let mut table = Table { numbers: memory::with_capacity(most)?, ..Table::default() };
    let (mut first_index, mut padded_width) = (0, None);
    for (row, line) in text.lines().zip(1..) {
        let (data, comment) = row.split_once(['#', '%']).unwrap_or((row, ""));
        let (columns, first_row) = (fields(data).count(), table.numbers.is_empty());
        let is_number =
            |field: &str| field.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
        let heading = first_row
            && fields(data)
                .next()
                .is_some_and(|field| !is_number(field) || field.bytes().all(|c| c == b'-'));
        if columns == 0 || heading {
            if first_row {
                table.note(if heading { data } else { comment }, line)?;
            }
            continue;
        }

        let mut values = [0; 2];
        for (column, field) in fields(data).enumerate() {
            values[column.min(1)] = integer(field).ok_or_else(|| error!(Parse, "line {line}: \"{field:.40}\" is not a whole number below 2^64 with all its digits and no separators"))?;
        }
        ensure!(
            columns <= 2,
            Parse,
            "line {line}: {columns} numbers; a line holds one component, or an index and a component"
        );
        if first_row {
            table.indexed = columns == 2;
            table.headed |= has_word(comment, &["dimensions"]);
            (first_index, padded_width) =
                (values[0].min(1), row.starts_with("  ").then_some(row.len()));
        }
        let expected = 1 + usize::from(table.indexed);
        ensure!(
            columns == expected,
            Parse,
            "line {line}: {columns} number(s), where earlier lines have {expected}; the file is truncated, or a number has a separator in it"
        );
        let index = first_index + table.numbers.len() as u64;
        ensure!(
            !table.indexed || values[0] == index,
            Parse,
            "line {line}: the first column should count the rows, but has {} where {index} is due",
            values[0]
        );
        ensure!(
            table.numbers.len() < most,
            TooLarge,
            "line {line}: the dimension is past the limit of 2^24"
        );
        table.numbers.push(Number { value: values[columns - 1], line });

        table.narrow_ended =
            table.numbers.len() > 2 && padded_width.is_some_and(|width| row.len() < width);
        padded_width = padded_width.filter(|&width| width == row.len());
        table.open_ended = row.as_bytes().as_ptr_range().end == text.as_bytes().as_ptr_range().end
            && data.len() == row.len()
            && row.ends_with(|c: char| c.is_ascii_digit());
    }
    ensure!(
        !table.numbers.is_empty(),
        Parse,
        "line {}: the file ends without any number",
        text.lines().count().max(1)
    );
    Ok(table)
}
