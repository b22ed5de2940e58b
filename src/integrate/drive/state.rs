//! An integrator's settings, result and run, as a file. `docs/long-runs.md` gives the format.

use super::engine::Engine;
use crate::error::{Kind, Result, error};
use crate::integrate::method::Method;
use crate::integrate::report::Report;
use crate::integrate::settings::{Job, Settings};
use crate::store::{self, SectionWriter, Writer, state_file};
use std::io::{self, Write};
use std::path::Path;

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
        state_file::len(&|out| self.put(out))
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        state_file::write(&|out| self.put(out), out)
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

pub fn parse<'a, M: Method>(
    len: usize,
    bytes: impl Fn(usize) -> Result<&'a [u8]>,
) -> Result<Loaded<M>> {
    let mut from = state_file::open(len, bytes)?;
    let read = || {
        let settings = Settings::get(&mut from)?;
        let report = Report::get(&mut from, &settings)?;
        let engine = Engine::get(&mut from, &settings.job(), report.evaluations())?;
        from.finish().map(|()| (settings, report, engine))
    };
    read().map_err(|error| match error.kind {
        Kind::Parse | Kind::OutOfMemory => error,
        _ => error!(Parse, "the file is damaged: {error}"),
    })
}

pub fn load<M: Method>(path: &Path) -> Result<Loaded<M>> {
    state_file::read(path)
        .and_then(|bytes| parse(bytes.len(), |len| Ok(&bytes[..len])))
        .map_err(|error| error.about(path.display()))
}
