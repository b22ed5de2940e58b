//! Splits text from MATLAB, Python, C or JSON into tokens, and drops its comments and quotes.

use super::number::{integer, is_missing, starts_with_error};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Anything that starts as a number does, or stands in for one.
    Number,
    Word,
    Open,
    Close,
    Comma,
    Semicolon,
    /// `=` or `:`.
    Assign,
    LineEnd,
    /// `...` or a backslash, with the line end after it.
    Continuation,
    /// Any other `...`.
    Ellipsis,
    /// MATLAB's `Columns 1 through 8`.
    Columns(u64, u64),
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    /// For a number, without its type: `275` of `275ULL` or `np.int64(275)`.
    pub text: &'a str,
    pub line: usize,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    at: usize,
    line: usize,
}

fn first_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) && !starts_with_error(text) || text.starts_with("//")
}

fn columns(line: &str) -> Option<Kind> {
    let mut words = line.trim_end().trim_end_matches(':').split_ascii_whitespace();
    match [(); 5].map(|()| words.next().unwrap_or("")) {
        ["Column", only, "", ..] => Some(Kind::Columns(integer(only)?, integer(only)?)),
        ["Columns", first, "through" | "to" | "and", last, ""] => {
            Some(Kind::Columns(integer(first)?, integer(last)?))
        }
        _ => None,
    }
}

/// The length of the number or word that `text` starts with.
fn atom_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends = |&at: &usize| match bytes[at] {
        b'\'' => !bytes.get(at + 1).is_some_and(u8::is_ascii_digit),
        b'.' => text[at..].starts_with("..."),
        b'/' => matches!(bytes.get(at + 1), Some(b'/' | b'*')),
        byte => byte.is_ascii_whitespace() || b"()[]{},;|=:\"#%\\".contains(&byte),
    };
    (1..bytes.len()).find(ends).unwrap_or(bytes.len())
}

fn without_suffix(number: &str) -> &str {
    let typed = ["u64", "i64", "u32", "i32", "usize"].iter().find_map(|s| number.strip_suffix(s));
    match typed {
        Some(digits) => digits.trim_end_matches('_'),
        None if is_missing(number) => number,
        None => number.trim_end_matches(['u', 'U', 'l', 'L']),
    }
}

/// A number, a word, or a number in a cast such as `np.int64(1)`: its kind, text and length.
fn atom(text: &str) -> (Kind, &str, usize) {
    let (word, rest) = text.split_at(atom_len(text));
    let is_number = |word: &str| {
        word.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit())
            || is_missing(word)
    };
    if is_number(word) {
        return (Kind::Number, without_suffix(word), word.len());
    }
    if let Some(rest) = rest.strip_prefix('(')
        && ["int", "Int", "INT", "float", "long"].iter().any(|name| word.contains(name))
        && let (inner, rest) = rest.split_at(atom_len(rest))
        && is_number(inner)
        && rest.starts_with(')')
    {
        return (Kind::Number, inner, word.len() + inner.len() + 2);
    }
    (Kind::Word, word, word.len())
}

impl<'a> Tokens<'a> {
    /// `text` is ASCII.
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, line: 1 }
    }

    fn advance(&mut self, len: usize) {
        self.line += self.text[self.at..self.at + len].bytes().filter(|&c| c == b'\n').count();
        self.at += len;
    }

    /// The length of what carries no meaning at the start of `rest`.
    fn blank_len(&self, rest: &str) -> usize {
        let line_start = self.at == 0 || self.text.as_bytes()[self.at - 1] == b'\n';
        // MATLAB displays the size and the type above integers: `1x4 uint64 row vector`.
        if is_comment(rest) || line_start && first_line(rest).trim_end().ends_with(" row vector") {
            first_line(rest).len()
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.find("*/").map_or(rest.len(), |end| end + 4)
        } else {
            rest.len() - rest.trim_start_matches([' ', '\t', '\x0c', '"', '\'']).len()
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        while let len @ 1.. = self.blank_len(&self.text[self.at..]) {
            self.advance(len);
        }
        let rest = &self.text[self.at..];
        let sign = |kind| (kind, &rest[..1], 1);
        let (kind, text, len) = match rest.bytes().next()? {
            b'(' | b'[' | b'{' => sign(Kind::Open),
            b')' | b']' | b'}' => sign(Kind::Close),
            b',' | b'|' => sign(Kind::Comma),
            b';' => sign(Kind::Semicolon),
            b'=' | b':' => sign(Kind::Assign),
            b'\n' => sign(Kind::LineEnd),
            b'\\' if rest.starts_with("\\\n") => (Kind::Continuation, "\\", 2),
            b'.' if rest.starts_with("...") => {
                let after = rest[3..].trim_start_matches([' ', '\t']);
                if after.starts_with('\n') || is_comment(after) {
                    (Kind::Continuation, "...", rest.len().min(first_line(rest).len() + 1))
                } else {
                    (Kind::Ellipsis, "...", 3)
                }
            }
            b'C' if self.text[..self.at]
                .bytes()
                .rev()
                .find(|c| !b" \t\"".contains(c))
                .is_none_or(|c| c == b'\n') =>
            {
                let line = first_line(rest);
                columns(line).map_or_else(|| atom(rest), |kind| (kind, line, line.len()))
            }
            _ => atom(rest),
        };
        let token = Token { kind, text, line: self.line, start: self.at, end: self.at + len };
        self.advance(len);
        Some(token)
    }
}
