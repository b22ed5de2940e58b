//! The bytes of a state file: a head with the version and the length, the contents, and a checksum.

use super::{Persist, Reader, Sections, Writer, format_1};
use crate::error::{Result, ensure};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

const MAGIC: &[u8; 24] = b"latqmc integrator\r\n\x1a\n\0\0\0";
/// The contents are [sections](super::sections), so it need not rise with them.
const VERSION: u64 = 2;
/// The magic, the version and the length.
const HEAD: usize = MAGIC.len() + 16;

/// In bytes.
pub fn len(contents: &dyn Fn(Writer)) -> usize {
    let mut len = HEAD + 8;
    contents(&mut |_| len += 8);
    len
}

pub fn write(contents: &dyn Fn(Writer), out: &mut dyn Write) -> io::Result<()> {
    let (mut checksum, mut outcome) = (crc32fast::Hasher::new(), Ok(()));
    let mut put = |word: u64| {
        checksum.update(&word.to_le_bytes());
        if outcome.is_ok() {
            outcome = out.write_all(&word.to_le_bytes());
        }
    };
    MAGIC.as_chunks().0.iter().for_each(|&word| put(u64::from_le_bytes(word)));
    [VERSION, len(contents) as u64].put(&mut put);
    contents(&mut put);
    outcome?;
    out.write_all(&u64::from(checksum.finalize()).to_le_bytes())
}

/// Returns the version.
fn check_head(head: &[u8], len: u64) -> Result<u64> {
    let known = head.len().min(MAGIC.len());
    ensure!(len > 0, Parse, "the file is empty");
    ensure!(head[..known] == MAGIC[..known], Parse, "this is not a saved latqmc integrator");
    ensure!(len >= HEAD as u64 + 8, Parse, "the file is cut short, at {len} bytes");
    let [version, stated]: [u64; 2] = Reader(head[known..HEAD].as_chunks().0).get()?;
    ensure!(
        (1..=VERSION).contains(&version),
        Parse,
        "the file's format has version {version}, and this library reads up to {VERSION}; it is from a newer release, or damaged"
    );
    ensure!(len >= stated, Parse, "the file is cut short: it has {len} of {stated} bytes");
    ensure!(len == stated, Parse, "the file has {} bytes after its end", len - stated);
    Ok(version)
}

/// Nothing after the head is read unless that admits the length.
pub fn open<'a>(len: usize, bytes: impl Fn(usize) -> Result<&'a [u8]>) -> Result<Sections<'a>> {
    let version = check_head(bytes(len.min(HEAD))?, len as u64)?;
    let (contents, checksum) = bytes(len)?.split_at(len - 8);
    ensure!(
        checksum == u64::from(crc32fast::hash(contents)).to_le_bytes() && len.is_multiple_of(8),
        Parse,
        "the file's checksum does not match, so it has been changed or damaged"
    );
    let words = contents[HEAD..].as_chunks().0;
    if version == 1 { format_1::sections(words) } else { Sections::split(words) }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    super::read(path, |head, len| check_head(head, len).map(drop))
}

/// Whether a file starts as a state file does, whatever follows.
pub fn is_one(path: &Path) -> bool {
    let mut head = [0; MAGIC.len()];
    File::open(path).and_then(|mut file| file.read_exact(&mut head)).is_ok() && head == *MAGIC
}
