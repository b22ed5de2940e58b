//! An integrator's settings, result and run, as a file. `docs/long-runs.md` gives the format.

mod format_1;

use super::engine::Engine;
use crate::error::{Kind, Result, ensure, error};
use crate::integrate::method::Method;
use crate::integrate::report::Report;
use crate::integrate::settings::{Job, Settings};
use crate::store::{self, Persist, Reader, SectionWriter, Sections, Writer};
use std::io::{self, Write};
use std::path::Path;

const MAGIC: &[u8; 24] = b"latqmc integrator\r\n\x1a\n\0\0\0";
const VERSION: u64 = 2;
/// The magic, the version and the length.
const HEAD: usize = MAGIC.len() + 16;

pub struct Snapshot<'a, M> {
    pub job: &'a Job<'a>,
    pub report: &'a Report,
    pub engine: Option<&'a Engine<M>>,
}

pub type Loaded<M> = (Settings, Report, Option<Engine<M>>);

impl<M: Method> Snapshot<'_, M> {
    fn put(&self, out: Writer) {
        let out = &mut SectionWriter(out);
        self.job.settings.put(out);
        self.report.put(out);
        self.engine.filter(|engine| engine.is_whole).inspect(|engine| engine.put(self.job, out));
    }

    /// In bytes.
    pub fn len(&self) -> usize {
        let mut len = HEAD + 8;
        self.put(&mut |_| len += 8);
        len
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (mut checksum, mut outcome) = (crc32fast::Hasher::new(), Ok(()));
        let mut put = |word: u64| {
            checksum.update(&word.to_le_bytes());
            if outcome.is_ok() {
                outcome = out.write_all(&word.to_le_bytes());
            }
        };
        MAGIC.as_chunks().0.iter().for_each(|&word| put(u64::from_le_bytes(word)));
        [VERSION, self.len() as u64].put(&mut put);
        self.put(&mut put);
        outcome?;
        out.write_all(&u64::from(checksum.finalize()).to_le_bytes())
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        store::replace(path, |out| self.write(out))
    }

    /// Saves to the checkpoint file, if one is set.
    pub fn checkpoint(&self) -> Result<()> {
        self.job.settings.checkpoint.as_ref().map_or(Ok(()), |(path, _)| self.save(path))
    }

    /// The same unless the file exists, so that a bad path is found before any work is done.
    pub fn first_checkpoint(&self) -> Result<()> {
        match &self.job.settings.checkpoint {
            Some((path, _)) if !store::is_file(path)? => self.save(path),
            _ => Ok(()),
        }
    }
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
pub fn parse<'a, M: Method>(
    len: usize,
    bytes: impl Fn(usize) -> Result<&'a [u8]>,
) -> Result<Loaded<M>> {
    let version = check_head(bytes(len.min(HEAD))?, len as u64)?;
    let (contents, checksum) = bytes(len)?.split_at(len - 8);
    ensure!(
        checksum == u64::from(crc32fast::hash(contents)).to_le_bytes() && len.is_multiple_of(8),
        Parse,
        "the file's checksum does not match, so it has been changed or damaged"
    );
    let words = contents[HEAD..].as_chunks().0;
    let read = || {
        let mut from =
            if version == 1 { format_1::sections(words) } else { Sections::split(words) }?;
        let settings = Settings::get(&mut from)?;
        let report = Report::get(&mut from, &settings.problem)?;
        let engine = Engine::get(&mut from, &settings.job(), report.evaluations())?;
        from.finish().map(|()| (settings, report, engine))
    };
    read().map_err(|error| match error.kind {
        Kind::Parse | Kind::OutOfMemory => error,
        _ => error!(Parse, "the file is damaged: {error}"),
    })
}

pub fn load<M: Method>(path: &Path) -> Result<Loaded<M>> {
    store::read(path, |head, len| check_head(head, len).map(drop))
        .and_then(|bytes| parse(bytes.len(), |len| Ok(&bytes[..len])))
        .map_err(|error| error.about(path.display()))
}
