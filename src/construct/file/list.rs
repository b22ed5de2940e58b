//! Finds a vector that is written as one list, among the code or the words around it.

use super::items::Items;
use super::number::{Head, Number, Numbers, check_count, integer};
use super::token::{Kind, Token, Tokens};
use super::words::{self, is_any};
use crate::error::{Result, ensure, error};
use crate::memory;

const MAX_DEPTH: usize = 32;

pub struct Reader<'a> {
    tokens: Tokens<'a>,
    /// The brackets that are open.
    brackets: Vec<Token<'a>>,
    list: Option<Numbers>,
    size: Option<Number>,
    dim: Option<Number>,
    /// Whether brackets, a continuation or MATLAB's headings have shown that this is no table.
    pub marked: bool,
}

/// A size such as `1024`, `2^10`, `2**10` or `1<<10`.
fn size(token: Token) -> Result<Number> {
    let parts = |sign| {
        let (left, right) = token.text.split_once(sign)?;
        Some((integer(left)?, u32::try_from(integer(right)?).ok()?))
    };
    let power = parts("^").or_else(|| parts("**")).and_then(|(base, k)| base.checked_pow(k));
    let shift = || parts("<<").and_then(|(one, k)| one.checked_mul(2u64.checked_pow(k)?));
    match power.or_else(shift) {
        Some(value) => Ok(Number { value, line: token.line }),
        None => Number::read(token.text, token.line),
    }
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        let tokens = Tokens::new(text);
        Self { tokens, brackets: Vec::new(), list: None, size: None, dim: None, marked: false }
    }

    /// The list, or `None` if the text has none.
    pub fn read(&mut self) -> Result<Option<Numbers>> {
        // The last two tokens, and how many brackets have opened with nothing in them yet.
        let (mut before, mut fresh): ([Option<Token>; 2], usize) = ([None; 2], 0);
        while let Some(token) = self.next()? {
            match token.kind {
                Kind::Number | Kind::Columns(..) if self.starts_list(token, fresh) => {
                    self.read_items(token, fresh, before[1])?;
                }
                Kind::Number => self.take_lone(token, before)?,
                Kind::Ellipsis if fresh > 0 || self.list.is_some() || before[1].is_none() => {
                    Items::new(self.tokens.text, None).take(token)?;
                }
                _ => {}
            }
            match token.kind {
                Kind::Open => fresh += 1,
                Kind::LineEnd | Kind::Continuation if !self.brackets.is_empty() => continue,
                _ => fresh = 0,
            }
            before = [before[1], Some(token)];
        }
        self.check_closed()?;
        let Some(mut list) = self.list.take() else { return Ok(None) };
        if let Some(dim) = self.dim {
            check_count(&list.all, dim, list.last_line())?;
        }
        (list.head, list.size) = (Head::Absent, self.size);
        Ok(Some(list))
    }

    /// The next token, with the brackets kept up to date.
    fn next(&mut self) -> Result<Option<Token<'a>>> {
        let Some(token) = self.tokens.next() else { return Ok(None) };
        let Token { text, line, .. } = token;
        if token.kind == Kind::Open {
            ensure!(self.brackets.len() < MAX_DEPTH, Parse, "line {line}: too many open brackets");
            memory::reserve(&mut self.brackets, 1)?;
            self.brackets.push(token);
        } else if token.kind == Kind::Close {
            let open = self.brackets.pop().map(|open| open.text);
            ensure!(
                matches!((open, text), (Some("("), ")") | (Some("["), "]") | (Some("{"), "}")),
                Parse,
                "line {line}: \"{text}\" has no opening bracket to match it"
            );
        }
        Ok(Some(token))
    }

    fn check_closed(&self) -> Result<()> {
        self.brackets.last().map_or(Ok(()), |Token { text, line, .. }| {
            Err(error!(Parse, "line {line}: \"{text}\" is never closed; the list is truncated"))
        })
    }

    /// Whether the token is the first of a list, and not a number that stands alone.
    fn starts_list(&self, token: Token, fresh: usize) -> bool {
        let mut ahead = self.tokens.clone().map(|token| token.kind);
        match self.brackets.last().filter(|_| fresh > 0) {
            _ if token.kind != Kind::Number => true,
            Some(open) => match (ahead.next(), ahead.next()) {
                // The length in `z[4] = {`, and asides such as `(1024)` or `(4 dimensions)`.
                (Some(Kind::Close), Some(Kind::Assign | Kind::Open)) | (Some(Kind::Word), _) => {
                    false
                }
                (Some(Kind::Close), _) => open.text != "(",
                _ => true,
            },
            None => matches!(
                ahead.find(|kind| !matches!(kind, Kind::Comma | Kind::Semicolon)),
                Some(Kind::Number | Kind::Continuation | Kind::Ellipsis)
            ),
        }
    }

    /// Takes the size or the dimension from a number outside the list, or passes over it.
    fn take_lone(&mut self, token: Token, before: [Option<Token>; 2]) -> Result<()> {
        let Token { text, line, .. } = token;
        let mut ahead = self.tokens.clone();
        let [next, after] = [(); 2].map(|()| ahead.next());
        let is = |token: Option<Token>, kind| token.is_some_and(|token| token.kind == kind);
        let key = before[0].filter(|_| is(before[1], Kind::Assign)).map(|key| key.text);
        let names = |keys: &[&str]| key.is_some_and(|key| is_any(key, keys));
        if names(&["n", "modulus", "points", "n_points", "npoints", "num_points"]) {
            let operator =
                next.is_some_and(|next| next.text.starts_with(['<', '*', '^', '+', '-', '/']));
            ensure!(
                !(operator && is(after, Kind::Number)),
                Parse,
                "line {line}: n is a formula; write it as a number"
            );
            let size = size(token)?;
            let earlier = self.size.replace(size).unwrap_or(size).value;
            ensure!(
                earlier == size.value,
                Parse,
                "line {line}: ambiguous: n could be {earlier} or {}",
                size.value
            );
        } else if names(&["dim", "dimension", "dimensions"])
            || before[1].is_some_and(|open| open.text == "[") && is(next, Kind::Close)
        {
            self.dim = Some(Number::read(text, line)?);
        } else {
            let in_title =
                self.list.is_none() && before[1].is_some_and(|t| t.kind != Kind::LineEnd);
            // As in `z(4) = 319` or `z[end + 1] = 319`.
            let is_element = key.is_some_and(|key| key == "]")
                || before[0].is_some_and(|key| {
                    let (_, index) =
                        self.tokens.text[..key.start].rsplit_once('(').unwrap_or_default();
                    key.text == ")" && (integer(index).is_some() || index.starts_with("end"))
                });
            ensure!(
                key.is_some() && !(is_element && integer(text).is_some()) || in_title,
                Parse,
                "line {line}: \"{text:.40}\" stands outside the list; it could be a component, or something else such as n"
            );
        }
        Ok(())
    }

    /// Reads the list that starts at `first`, inside the last `fresh` of the open brackets.
    fn read_items(&mut self, first: Token<'a>, fresh: usize, before: Option<Token>) -> Result<()> {
        let (text, depth, mut line) = (self.tokens.text, self.brackets.len(), first.line);
        self.marked |= fresh > 0;
        if let Some(list) = &self.list {
            return Err(error!(
                Parse,
                "line {line}: ambiguous: there are two lists, and the vector could be this one or that of line {}; keep only one",
                list.all[0].line
            ));
        }
        ensure!(
            fresh > 0 || depth == 0,
            Parse,
            "line {line}: the list has something other than a number before {:.40}, at \"{:.40}\"",
            first.text,
            before.map_or("", |token| token.text)
        );
        let mut head = Head::Unknown;
        for (words, line) in text[..first.start].lines().zip(1..) {
            words::note(&mut head, words.trim_start_matches(['#', '%']), line)?;
        }

        let mut items = Items::new(text, self.brackets.last().copied());
        let mut token = Some(first);
        while let Some(this) = token {
            self.marked |= matches!(this.kind, Kind::Continuation | Kind::Columns(..));
            match this.kind {
                Kind::Close if self.brackets.len() == depth - fresh => break,
                Kind::LineEnd if fresh == 0 && !items.goes_on() => break,
                // Further arguments, such as `dtype=np.uint64`.
                Kind::Word if self.brackets.len() < depth => break,
                Kind::Number => ensure_level(self.brackets.len() == depth, this)?,
                _ => {}
            }
            items.take(this)?;
            (line, token) = (this.line, self.next()?);
        }
        if token.is_none() {
            self.check_closed()?;
        }
        let mut list = items.finish(line)?;
        ensure!(!list.all.is_empty(), Parse, "line {line}: the list is empty");
        if !self.marked {
            check_bare(&list.all)?;
            for (heading, line) in text.lines().zip(1..first.line) {
                words::note_strays(&mut list.strays, words::split_comment(heading).0, line);
            }
        }
        self.list = Some(list);
        Ok(())
    }
}

fn ensure_level(same: bool, Token { text, line, .. }: Token) -> Result<()> {
    ensure!(
        same,
        Parse,
        "line {line}: {text:.40} is not in as many brackets as the first component"
    );
    Ok(())
}

/// Refuses a row without brackets that could be another layout on one line.
fn check_bare(row: &[Number]) -> Result<()> {
    let (first, line) = (row[0].value, row[0].line);
    let [_, second, rest @ ..] = row else { return Ok(()) };
    let headed = first > 1
        && first == rest.len() as u64
        && rest.iter().all(|component| component.value < second.value);
    let indexed = rest.is_empty() && first > 1 && second.value <= 1;
    ensure!(
        !headed && !indexed,
        Parse,
        "line {line}: ambiguous: {first} and {} could be {}, or two components; if they are the latter, put the row in brackets",
        second.value,
        if headed { "the dimension and n" } else { "a component and its index" }
    );
    Ok(())
}
