//! Contents as named sections, so that a release can add one without a new format. Each is a name of 16
//! bytes, padded with zeros, the number of its words, and those words.
//!
//! What a name holds is fixed for good. A name that starts with `~` is scratch: work that can be done
//! again, which a reader skips if it does not know it. Any other unknown name makes it refuse the file.

use super::{Persist, Reader, Writer, damaged};
use crate::error::{Result, error};
use crate::memory;
use crate::random::scramble;

type Name = [u8; 16];

fn padded(name: &str) -> Name {
    let mut padded = Name::default();
    padded[..name.len()].copy_from_slice(name.as_bytes());
    padded
}

pub struct SectionWriter<'a>(pub Writer<'a>);

impl SectionWriter<'_> {
    /// Calls `contents` twice.
    pub fn write(&mut self, name: &str, contents: impl Fn(Writer)) {
        let mut len = 0;
        contents(&mut |_| len += 1);
        padded(name).as_chunks().0.iter().for_each(|&word| self.0(u64::from_le_bytes(word)));
        self.0(len);
        contents(self.0);
    }

    pub fn put(&mut self, name: &str, value: &impl Persist) {
        self.write(name, |out| value.put(out));
    }

    /// `None` gets no section.
    pub fn put_some<T: Persist>(&mut self, name: &str, value: &Option<T>) {
        value.iter().for_each(|value| self.put(name, value));
    }

    /// A hash of all that `contents` writes.
    pub fn hash(contents: impl FnOnce(&mut SectionWriter)) -> u64 {
        let mut hash = 0;
        contents(&mut SectionWriter(&mut |word| hash = scramble(hash ^ word)));
        hash
    }
}

/// The sections that have not been read yet.
#[derive(Default)]
pub struct Sections<'a>(Vec<(Name, &'a [[u8; 8]])>);

impl<'a> Sections<'a> {
    pub fn split(mut words: &'a [[u8; 8]]) -> Result<Self> {
        let mut sections = Self::default();
        let short = || damaged("a section is longer than the file");
        while !words.is_empty() {
            let head = words.split_off(..3).ok_or_else(short)?;
            let contents = words.split_off(..Reader(&head[2..]).get()?).ok_or_else(short)?;
            memory::reserve(&mut sections.0, 1)?;
            sections.0.push((std::array::from_fn(|k| head[k / 8][k % 8]), contents));
        }
        Ok(sections)
    }

    pub fn insert(&mut self, name: &str, contents: &'a [[u8; 8]]) -> Result<()> {
        memory::reserve(&mut self.0, 1).map(|()| self.0.push((padded(name), contents)))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|section| section.0 == padded(name))
    }

    /// Takes the section out, if there is one. `contents` has to read all of it.
    pub fn read<T>(
        &mut self,
        name: &str,
        contents: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(place) = self.0.iter().position(|section| section.0 == padded(name)) else {
            return Ok(None);
        };
        let mut from = Reader(self.0.swap_remove(place).1);
        let value = contents(&mut from)?;
        let long = || error!(Parse, "the file is damaged: its section \"{name}\" is too long");
        from.0.is_empty().then_some(Some(value)).ok_or_else(long)
    }

    pub fn get<T: Persist>(&mut self, name: &str) -> Result<Option<T>> {
        self.read(name, T::get)
    }

    pub fn need<T: Persist>(&mut self, name: &str) -> Result<T> {
        self.get(name)?.ok_or_else(|| error!(Parse, "the file is damaged: it has no \"{name}\""))
    }

    /// Refuses what is left, unless it is scratch.
    pub fn finish(self) -> Result<()> {
        let Some((name, _)) = self.0.iter().find(|(name, _)| name[0] != b'~') else {
            return Ok(());
        };
        let name = name.split(|&byte| byte == 0).next().unwrap_or_default().escape_ascii();
        Err(error!(
            Parse,
            "the file has a section \"{name}\" that this library has no use for; it is from a newer release, or damaged"
        ))
    }
}

#[cfg(test)]
#[path = "../../tests/unit/sections.rs"]
mod tests;
