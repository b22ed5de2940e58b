//! What the comments and headings above a file's numbers say.

use super::number::{Head, Number, Strays, integer, starts_with_error};
use crate::error::{Result, ensure};

pub fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c: char| c.is_ascii_whitespace() || ",;|\"'".contains(c))
        .filter(|field| !field.is_empty())
}

/// A line's data, and its comment.
pub fn split_comment(line: &str) -> (&str, &str) {
    let start = line.match_indices(['#', '%']).find(|&(at, _)| !starts_with_error(&line[at..]));
    start.map_or((line, ""), |(at, _)| (&line[..at], &line[at + 1..]))
}

/// Takes in the numbers of a heading.
pub fn note_strays(strays: &mut Strays, heading: &str, line: usize) {
    let heading = heading.split("//").next().unwrap_or(heading);
    let names = ["z", "vector", "components", "gen_vec", "generating_vector", "generator"];
    // The last word, whether "=" or ":" follows it, and the numbers since.
    let (mut key, mut assigned, mut run, mut first) = ("", false, 0, 0);
    for field in fields(heading) {
        // The colons of a time of day assign nothing.
        let is_time = field.starts_with(|c: char| c.is_ascii_digit());
        let item = match field.rsplit_once(['=', ':']).filter(|_| !is_time) {
            Some((name, item)) => {
                (key, assigned, run) = (if name.is_empty() { key } else { name }, true, 0);
                item
            }
            None => field,
        };
        match integer(item.trim_matches(|c: char| !c.is_ascii_alphanumeric())) {
            Some(value) => (first, run) = (if run == 0 { value } else { first }, run + 1),
            None if item.is_empty() => {}
            None => (key, assigned, run) = (item, false, 0),
        }
        let number = Number { value: first, line };
        if run >= 3 || run >= 1 && assigned && is_any(key, &names) {
            strays.likely.get_or_insert(number);
        }
        if run == 2 || run == 1 && first == 1 {
            strays.possible.get_or_insert(number);
        }
    }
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
