//! What the comments and headings above a file's numbers say.

use super::number::Head;
use crate::error::{Result, ensure};

pub fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| c.is_ascii_whitespace() || ",;|\"'".contains(c))
        .filter(|field| !field.is_empty())
}

pub fn is_any(word: &str, wanted: &[&str]) -> bool {
    wanted.iter().any(|wanted| word.eq_ignore_ascii_case(wanted))
}

pub fn has_word(text: &str, wanted: &[&str]) -> bool {
    text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| is_any(word, wanted))
}

/// Like [`has_word`], but passes over the names of files and folders, which users choose freely.
/// Of a command line, only the options for the type and the construction count.
fn says(text: &str, wanted: &[&str]) -> bool {
    let command = has_word(text, &["command"])
        && fields(text).any(|field| field.len() > 1 && field.starts_with('-'));
    let mut previous = "";
    fields(text).any(|field| {
        let before = std::mem::replace(&mut previous, field);
        let (option, value) = field.split_once('=').unwrap_or((before, field));
        let counts = if command {
            ["-t", "--set-type", "-c", "--construction"].contains(&option)
        } else {
            let named = ["-o", "--output-folder", "folder", "directory"];
            !value.trim_start_matches('/').contains(['/', '\\', '_'])
                && !is_any(option.trim_end_matches(':'), &named)
        };
        counts && has_word(if command { value } else { field }, wanted)
    })
}

/// Takes in the words of a line above the numbers.
pub fn note(head: &mut Head, words: &str, line: usize) -> Result<()> {
    let others = ["plattice", "polynomial", "dnet", "sobol", "soboljk", "digital"];
    ensure!(
        *head != Head::Unknown || !says(words, &others),
        Parse,
        "line {line}: this is a polynomial lattice or another digital net, not a rank-1 lattice"
    );
    let parameters =
        |has: fn(&str, &[&str]) -> bool| has(words, &["parameters"]) && has(words, &["lattice"]);
    let mut leading = fields(words.trim_start_matches('/'));
    let titled = leading.next().is_some_and(|w| is_any(w.trim_end_matches(':'), &["lattice"]));
    let said = if fields(words).map(|w| is_any(w, &["lattice"])).eq([true]) || parameters(says) {
        Head::Present
    } else if parameters(has_word) {
        Head::IfCounted
    } else if titled {
        Head::Likely
    } else {
        Head::Unknown
    };
    if said > *head {
        *head = said;
    }
    Ok(())
}
