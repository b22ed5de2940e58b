//! The numbers that a reader finds, and how one is spelled.

use crate::error::{Result, ensure, error};
use crate::lattice::MAX_DIM;
use crate::memory;

#[derive(Clone, Copy)]
pub struct Number {
    pub value: u64,
    pub line: usize,
}

impl Number {
    pub fn read(field: &str, line: usize) -> Result<Self> {
        integer(field).map(|value| Self { value, line }).ok_or_else(|| error!(Parse, "line {line}: \"{field:.40}\" is not a whole number below 2^64 with all its digits and no separators"))
    }
}

/// What a file says about whether its numbers start with the dimension and the size.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Head {
    #[default]
    Unknown,
    /// They do, where the numbers alone could be read either way.
    Likely,
    /// They do, if the first counts the components.
    IfCounted,
    Present,
    Absent,
}

/// Numbers in the headings that could be the first components.
#[derive(Default)]
pub struct Strays {
    /// One that is written as components are.
    pub likely: Option<Number>,
    /// One that matters only if the vector below lacks its customary first 1.
    pub possible: Option<Number>,
}

impl Strays {
    pub fn check(&self, first: Number) -> Result<()> {
        let stray = self.likely.or(self.possible.filter(|_| first.value != 1));
        stray.map_or(Ok(()), |Number { value, line }| {
            Err(error!(
                Parse,
                "line {line}: ambiguous: the vector could start here at {value}, or on line {}; put it on one line, or start a heading with \"#\"",
                first.line
            ))
        })
    }
}

#[derive(Default)]
pub struct Numbers {
    pub all: Vec<Number>,
    pub head: Head,
    /// The size, if it stands apart from the numbers.
    pub size: Option<Number>,
    /// Whether the file stops right after a digit, so that its last number could be cut.
    pub open_ended: bool,
    /// Whether the last row is narrower than the earlier ones, which are padded to one width.
    pub narrow_ended: bool,
    /// Numbers in the headings, where nothing marks the start of the vector.
    pub strays: Strays,
}

impl Numbers {
    pub fn push(&mut self, number: Number) -> Result<()> {
        // Past the dimension limit, and a heading's worth more, the rest need not be read.
        ensure!(
            self.all.len() < MAX_DIM + 3,
            TooLarge,
            "line {}: the dimension is past the limit of 2^24",
            number.line
        );
        memory::reserve(&mut self.all, 1)?;
        self.all.push(number);
        Ok(())
    }

    pub fn last_line(&self) -> usize {
        self.all.last().map_or(1, |number| number.line)
    }

    /// Refuses a last component that shows signs of having lost digits.
    pub fn check_last(&self, components: &[Number], n: u64) -> Result<()> {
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

/// Refuses another count of components than the file declares.
pub fn check_count(components: &[Number], dim: Number, last_line: usize) -> Result<()> {
    let (declared, have) = (dim.value, components.len() as u64);
    ensure!(declared >= 1, Parse, "line {}: the dimension is 0", dim.line);
    ensure!(
        have >= declared,
        Parse,
        "line {last_line}: the file ends after {have} of the {declared} components that line {} declares; it is truncated",
        dim.line
    );
    components.get(declared as usize).map_or(Ok(()), |extra| {
        Err(error!(
            Parse,
            "line {}: more than the {declared} components that line {} declares",
            extra.line,
            dim.line
        ))
    })
}

/// An integer, also as numerical programs write them (`75.0`, `7.500e+01`), but only if every digit
/// is there: a spreadsheet's `1.83E+05` has lost some, and `182.000` could mean thousands.
pub fn integer(field: &str) -> Option<u64> {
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

/// Whether the text starts with a spreadsheet's error value, which is a cell and no comment.
pub fn starts_with_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|rest| {
        ["N/A", "REF!", "VALUE!", "DIV/0!", "NUM!", "NAME?", "NULL!", "SPILL!", "CALC!", "ERROR!"]
            .iter()
            .any(|name| rest.starts_with(name))
    })
}

/// Whether the field is what programs write in place of a number.
pub fn is_missing(field: &str) -> bool {
    let field = field.trim_start_matches(['+', '-']);
    starts_with_error(field)
        || ["nan", "np.nan", "na", "n/a", "<na>", "inf", "infinity", "null", "none", "missing"]
            .iter()
            .any(|word| field.eq_ignore_ascii_case(word))
}
