//! Asks of a file system only what it can do.

use std::fs::File;
use std::io;

/// Whether the file system lacks the operation. Each has its own way to say so.
pub fn is_unsupported(error: &io::Error) -> bool {
    let codes = [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOSYS, libc::ENOTTY, libc::EINVAL];
    // ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    let codes = if cfg!(windows) { &[1, 50][..] } else { &codes };
    error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Brings the file as near to the disk as its file system can. A true failure is never tried again,
/// since a second `fsync` can succeed after the data is lost.
pub fn flush(file: &File) -> io::Result<()> {
    let outcome = file.sync_all();
    // On macOS that was F_FULLFSYNC, which SMB shares lack although they have fsync.
    #[cfg(unix)]
    let outcome = outcome.or_else(|error| {
        if !is_unsupported(&error) {
            return Err(error);
        }
        // SAFETY: the descriptor is open.
        let status = unsafe { libc::fsync(std::os::fd::AsRawFd::as_raw_fd(file)) };
        if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    });
    outcome.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}
