//! Undoes a file's encoding and line ends.
//!
//! Only ASCII carries meaning in a vector file, so every other character becomes `?` and no code
//! page has to be guessed.

use crate::error::{Result, ensure};
use crate::memory;

/// The width of a code unit, whether it is big-endian, and the length of the byte-order mark.
fn encoding(bytes: &[u8]) -> (usize, bool, usize) {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => (4, false, 4),
        [0, 0, 0xfe, 0xff, ..] => (4, true, 4),
        [0xff, 0xfe, ..] => (2, false, 2),
        [0xfe, 0xff, ..] => (2, true, 2),
        [1..=127, 0, ..] => (2, false, 0),
        [0, 1..=127, ..] => (2, true, 0),
        _ => (1, false, 0),
    }
}

/// ASCII text whose lines end in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let (width, big_endian, mark) = encoding(bytes);
    let bytes = &bytes[mark..];
    let mut text =
        String::from_utf8(memory::with_capacity(bytes.len() / width)?).expect("it is empty");
    let mut previous = ' ';
    let mut push = |character: char| {
        match character {
            '\n' if previous == '\r' => {}
            '\r' => text.push('\n'),
            // Byte-order marks, zero-width spaces and the end-of-file mark of DOS.
            '\u{feff}' | '\u{200b}' | '\u{1a}' => {}
            // The full-width forms of ASCII, as East Asian keyboards type them.
            '\u{ff01}'..='\u{ff5e}' => text.push(char::from((u32::from(character) - 0xfee0) as u8)),
            _ if character.is_ascii() => text.push(character),
            _ => text.push(if character.is_whitespace() { ' ' } else { '?' }),
        }
        previous = character;
    };
    if width == 1 {
        for chunk in bytes.utf8_chunks() {
            chunk
                .valid()
                .chars()
                .chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
                .for_each(&mut push);
        }
    } else {
        let add = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        for unit in bytes.chunks_exact(width) {
            let code =
                if big_endian { unit.iter().fold(0, add) } else { unit.iter().rev().fold(0, add) };
            push(char::from_u32(code).unwrap_or('?'));
        }
    }
    let line_at = |end: usize| text[..end].matches('\n').count() + 1;
    ensure!(
        bytes.len().is_multiple_of(width),
        Parse,
        "line {}: the file ends inside a character; it is truncated",
        line_at(text.len())
    );
    let binary = text.find('\0');
    ensure!(
        binary.is_none(),
        Parse,
        "line {}: a zero byte; this is not a text file",
        line_at(binary.unwrap_or(0))
    );
    Ok(text)
}
