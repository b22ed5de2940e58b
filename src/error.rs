//! Failures. Each kind is one C status, and carries a message that names the cause.

use std::fmt::{self, Write};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    NullPointer,
    InvalidArgument,
    BufferTooSmall,
    TooLarge,
    OutOfMemory,
    Io,
    Parse,
    Cancelled,
    NotConverged,
    NotFinite,
    Internal,
    TimedOut,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", if .message.is_empty() { "no memory was left to describe the failure" } else { .message })]
pub struct Error {
    pub kind: Kind,
    message: String,
}

impl Error {
    /// Never aborts: with the heap exhausted the message is cut short instead.
    #[cold]
    pub fn new(kind: Kind, message: fmt::Arguments) -> Self {
        let mut error = Self { kind, message: String::new() };
        let _cut_short = error.write_fmt(message);
        error
    }

    /// Says where it happened, briefly enough to leave room for the cause.
    pub fn about(self, place: impl fmt::Display) -> Self {
        Self::new(self.kind, format_args!("{place:.400}: {self}"))
    }
}

impl Clone for Error {
    fn clone(&self) -> Self {
        Self::new(self.kind, format_args!("{self}"))
    }
}

impl Write for Error {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.message.try_reserve(text.len()).map_err(|_| fmt::Error)?;
        self.message.push_str(text);
        Ok(())
    }
}

/// The error for an entry that is not finite, or would overflow, at `place` in rows of `width`.
pub fn not_finite(name: &str, place: usize, width: usize, value: f64) -> Error {
    let (row, column) = (place / width, place % width);
    let fault = if value.is_finite() { "large enough to overflow" } else { "not finite" };
    Error::new(
        Kind::NotFinite,
        format_args!(
            "row {row} of {name} has {value:e} in column {column}, which is {fault} (counting from 0)"
        ),
    )
}

/// An [`Error`] of the named [`Kind`] with a formatted message.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error::new($crate::error::Kind::$kind, format_args!($($message)+))
    };
}

/// Returns an [`Error`] from the enclosing function unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::error!($($error)+));
        }
    };
}

pub(crate) use {ensure, error};
