//! Collects the items of one list, and refuses those that may not be one whole vector.

use super::number::{Number, Numbers};
use super::token::{Kind, Token};
use crate::error::{Result, ensure, error};

/// NumPy wraps an array before this column.
const NUMPY_WIDTH: usize = 75;

/// What stood between two items.
#[derive(Default)]
struct Gap {
    commas: usize,
    line_end: bool,
    row_end: bool,
}

/// The lines of a list that is wrapped with no sign that rules out a matrix.
struct Lines {
    first_len: usize,
    as_numpy: bool,
    all_equal: bool,
}

pub struct Items<'a> {
    text: &'a str,
    /// The innermost bracket around the first item.
    open: Option<Token<'a>>,
    numbers: Numbers,
    last: Option<Token<'a>>,
    gap: Gap,
    /// Whether semicolons or inner brackets have made several rows, and whether one has two items.
    several_rows: bool,
    wide_row: bool,
    lines: Option<Lines>,
    on_line: usize,
    /// For a comma and for a space: two items that it alone parts as it would thousands, and whether
    /// something else parts other items.
    thousands: [(Option<[Token<'a>; 2]>, bool); 2],
    /// The last column that MATLAB's headings have announced.
    announced: Option<u64>,
    continued: Option<usize>,
}

impl<'a> Items<'a> {
    pub fn new(text: &'a str, open: Option<Token<'a>>) -> Self {
        Self {
            text,
            open,
            numbers: Numbers::default(),
            last: None,
            gap: Gap::default(),
            several_rows: false,
            wide_row: false,
            lines: None,
            on_line: 0,
            thousands: [(None, false); 2],
            announced: None,
            continued: None,
        }
    }

    /// Whether a list without brackets goes on after the end of this line.
    pub fn goes_on(&self) -> bool {
        self.announced.is_some()
            || self.gap.commas == 1 && (self.on_line > 2 || self.lines.is_some())
    }

    pub fn take(&mut self, token: Token<'a>) -> Result<()> {
        let line = token.line;
        match token.kind {
            Kind::Number | Kind::Word | Kind::Assign => return self.push(token),
            Kind::Comma => self.gap.commas += 1,
            Kind::Semicolon | Kind::Close => self.gap.row_end = true,
            Kind::LineEnd => self.gap.line_end = true,
            Kind::Open => {}
            Kind::Continuation if !self.gap.line_end => self.continued = Some(line),
            Kind::Continuation | Kind::Ellipsis => return Err(elided(line)),
            Kind::Columns(first, last) => {
                self.check_announced(first.saturating_sub(1), line)?;
                self.check_announced(self.announced.unwrap_or(0), line)?;
                self.announced = Some(last);
            }
        }
        Ok(())
    }

    fn check_announced(&self, due: u64, line: usize) -> Result<()> {
        let have = self.numbers.all.len() as u64;
        ensure!(
            have == due,
            Parse,
            "line {line}: {have} numbers so far, where the \"Columns\" headings give {due}; this is a matrix, or a part is missing"
        );
        Ok(())
    }

    fn push(&mut self, token: Token<'a>) -> Result<()> {
        let Token { text, line, .. } = token;
        let number = Number::read(text, line)?;
        ensure!(
            !(self.open.is_some_and(|open| open.text == "{")
                && text.starts_with('0')
                && number.value > 7),
            Parse,
            "line {line}: ambiguous: {text:.40} could be octal, as in C, or decimal; remove the leading zero"
        );
        let gap = std::mem::take(&mut self.gap);
        if let Some(last) = self.last {
            ensure!(gap.commas <= 1, Parse, "line {line}: an item is missing before {text:.40}");
            self.several_rows |= gap.row_end;
            self.wide_row |= !gap.row_end;
            ensure!(
                !(self.several_rows && self.wide_row),
                Parse,
                "line {line}: this is a matrix, or several lists; keep only the vector"
            );
            if last.line == line {
                self.note_separator(last, token);
            } else if gap.line_end
                && self.announced.is_none()
                && (gap.commas == 0 || self.open.is_none())
            {
                self.end_line(last);
            }
        }
        (self.last, self.continued) = (Some(token), None);
        self.on_line += 1;
        self.numbers.push(number)
    }

    fn note_separator(&mut self, left: Token<'a>, right: Token<'a>) {
        let between = &self.text[left.end..right.start];
        let grouped = left.text.len() <= 3 && right.text.len() == 3 && right.end - right.start == 3;
        let others = [between != ",", between.contains([',', ';', '\t'])];
        for ((sign, other), (pair, mixed)) in
            [",", " "].into_iter().zip(others).zip(&mut self.thousands)
        {
            *mixed |= other;
            if grouped && between == sign {
                pair.get_or_insert([left, right]);
            }
        }
    }

    fn end_line(&mut self, last: Token) {
        let len = std::mem::take(&mut self.on_line);
        // NumPy pads the items to one width, and wraps where the next would not fit.
        let as_numpy = self.open.is_some_and(|open| {
            let width = last.end - open.start;
            width.is_multiple_of(len)
                && width < NUMPY_WIDTH
                && width + width / len >= NUMPY_WIDTH - 1
        });
        let lines = self.lines.get_or_insert(Lines { first_len: len, as_numpy, all_equal: true });
        lines.all_equal &= len == lines.first_len;
    }

    pub fn finish(mut self, line: usize) -> Result<Numbers> {
        if let Some(line) = self.continued.filter(|_| self.open.is_none()) {
            return Err(elided(line));
        }
        if let Some(due) = self.announced {
            self.check_announced(due, line)?;
        }
        if let Some(Lines { first_len, as_numpy: false, all_equal: true }) = self.lines {
            ensure!(
                first_len == 1 || first_len != self.on_line,
                Parse,
                "line {line}: ambiguous: lines of {first_len} numbers each could be a matrix, or one wrapped vector; put a vector on one line"
            );
        }
        if let Some([left, right]) =
            self.thousands.iter().find_map(|&(pair, mixed)| pair.filter(|_| mixed))
        {
            return Err(error!(
                Parse,
                "line {}: ambiguous: \"{}\" could be two components, or one with a thousands separator; use one separator throughout",
                left.line,
                &self.text[left.start..right.end]
            ));
        }
        self.numbers.open_ended = self.last.is_some_and(|last| last.end == self.text.len());
        Ok(self.numbers)
    }
}

fn elided(line: usize) -> crate::error::Error {
    error!(
        Parse,
        "line {line}: \"...\" stands for components that were left out; print them all, in NumPy with tolist()"
    )
}
