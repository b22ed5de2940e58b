//! Writes beside a file and renames, so that a reader or a crash finds the old file or the new one.

use crate::error::{Result, error};
use crate::host::disk;
use crate::random::scramble;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::{NamedTempFile, TempPath};

/// Where links lead, whether or not a file is there.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = path.parent().unwrap_or(Path::new("")).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("its links form a loop"))
}

/// On Windows, a program that has a file open can keep others from writing or replacing it. Virus
/// scanners and indexers do that to every new file for a moment, so this tries for about a second.
fn patiently<T>(action: impl Fn() -> io::Result<T>) -> io::Result<T> {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let may_pass = |error: &io::Error| {
        cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION))
    };
    for doublings in 0..10 {
        match action() {
            Err(error) if may_pass(&error) => {
                std::thread::sleep(Duration::from_millis(1 << doublings))
            }
            outcome => return outcome,
        }
    }
    action()
}

/// Renaming needs only the folder's permission, so the file's own is checked here.
fn check_replaceable(path: &Path, existing: &Metadata) -> io::Result<()> {
    if !existing.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    if existing.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    patiently(|| File::options().write(true).open(path)).map(drop)
}

fn inherit(file: &File, existing: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root can give a file away, and only a member can give it to a group.
        let _kept_if_allowed = fchown(file, Some(existing.uid()), Some(existing.gid()))
            .or_else(|_| fchown(file, None, Some(existing.gid())));
    }
    match file.set_permissions(existing.permissions()) {
        // On CIFS, FAT and WSL's drives, the mount decides the permissions.
        Err(error) if error.kind() == io::ErrorKind::PermissionDenied => Ok(()),
        Err(error) if disk::is_unsupported(&error) => Ok(()),
        outcome => outcome,
    }
}

/// Opened as any new file is, so that its permissions follow the umask. The name is our own, since
/// tempfile's makes valgrind report a leak in the caller's program.
fn create_in(folder: &Path) -> io::Result<NamedTempFile> {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos() as u64;
    let mut name = scramble(now) ^ u64::from(std::process::id());
    loop {
        name = scramble(name);
        let path = std::path::absolute(folder.join(format!(".latqmc-{name:016x}")))?;
        match File::create_new(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => return Ok(NamedTempFile::from_parts(file?, TempPath::try_from_path(path)?)),
        }
    }
}

fn attempt(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let path = follow_links(path)?;
    let existing = fs::metadata(&path).ok();
    existing.as_ref().map_or(Ok(()), |existing| check_replaceable(&path, existing))?;
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let temporary = create_in(folder)?;
    existing.map_or(Ok(()), |existing| inherit(temporary.as_file(), &existing))?;
    let mut out = BufWriter::new(temporary.as_file());
    write(&mut out)?;
    disk::flush(out.into_inner()?)?;
    // On Windows, tempfile's own renaming takes no long path, and replaces no file that is open.
    let mut temporary = temporary.into_temp_path();
    patiently(|| fs::rename(&temporary, &path))?;
    temporary.disable_cleanup(true);
    // So that the new name outlasts a power cut. Not every file system can do this.
    let _done_if_possible = File::open(folder).and_then(|folder| disk::flush(&folder));
    Ok(())
}

pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    super::ensure_room_to_open(path)?;
    attempt(path, write)
        .map_err(|cause| error!(Io, "cannot write the file: {cause}").about(path.display()))
}
