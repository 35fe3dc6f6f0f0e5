//! Replacing a file atomically, so that the old file stays whole until the new one is.
//!
//! Other programs may have the old dictionary mapped, and writing into it would crash them. So
//! writing `words.lxg` takes these steps:
//!
//! 1. Create a temporary file such as `.lexigraph-Ab3xYz` in the same folder. A rename is atomic
//!    only within one file system.
//! 2. Give it the owner and the permissions of the old `words.lxg`, if there is one.
//! 3. Write the bytes, and sync them to the disk.
//! 4. Rename it to `words.lxg`. Programs that have the old file open keep the old file.
//!
//! After a failure the temporary file is removed. Some paths cannot be renamed over, such as
//! `/dev/stdout` or a named pipe, and those are written in place.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::{InFile, Result};

/// Replaces the file at `path` atomically: writes `bytes` to a temporary file beside it, syncs that
/// file, and renames it to `path`.
///
/// A program that has the old file mapped is not disturbed, and after a failure or a crash the
/// old file is still there. A symbolic link is followed. A device, a pipe or an open descriptor
/// such as `/dev/stdout` is written in place. A file that is replaced passes on its permissions,
/// and its owner and group as far as the caller may give them away.
///
/// Needs the feature `build`.
///
/// # Errors
/// If the operating system refuses; the error names `path`.
pub fn replace_file(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    replace(path.as_ref(), bytes).in_file(path.as_ref())
}

/// Chooses between writing in place and renaming, by the kind of file at `path`.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = follow_links(path);
    if let Some(descriptor) = descriptor_of(&target) {
        return write_to_descriptor(descriptor, &target, bytes);
    }
    match fs::metadata(path) {
        Ok(old) if old.is_file() => write_and_rename(&target, Some(&old), bytes),
        // This is a device or a pipe, or else a folder, which fails to open.
        Ok(_) => File::options().write(true).open(path)?.write_all(bytes),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            write_and_rename(&target, None, bytes)
        }
        Err(error) => Err(error),
    }
}

/// Takes the four steps that the module describes. `old` describes the file at `target`, if any.
fn write_and_rename(target: &Path, old: Option<&Metadata>, bytes: &[u8]) -> io::Result<()> {
    // The parent of a bare file name is the empty path, which cannot be opened.
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    // Dropping `temporary_path` removes the file, so every early return below cleans up.
    let (mut file, temporary_path) = tempfile::Builder::new()
        .prefix(".lexigraph-")
        .make_in(folder, |path| create(path, old))
        .map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::new(error.kind(), "its folder does not exist"),
            _ => error,
        })?
        .into_parts();
    if let Some(old) = old {
        inherit_access(&file, old)?;
    }
    file.write_all(bytes)?;
    file.sync_all()?;
    drop(file);
    // On Windows `fs::rename` can replace a file that is mapped, and tempfile's `persist` cannot.
    fs::rename(&temporary_path, target)?;
    // There is nothing left under the temporary name to remove.
    let _ = temporary_path.keep();
    // Syncing the folder makes the rename durable. Not every system allows that, and the file is
    // whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// The path that the symbolic links at `path` lead to, even if no file is there yet. Renaming over
/// a link would replace the link and not its target.
fn follow_links(path: &Path) -> PathBuf {
    /// Linux gives up after as many. Links that form a loop are then reported by the system.
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        // A descriptor is a link too, but to a file that someone has open and may write more to.
        if descriptor_of(&path).is_some() {
            break;
        }
        let Ok(link_target) = fs::read_link(&path) else { break };
        // A relative target starts from the link's folder. An absolute one replaces the path.
        path.pop();
        path.push(link_target);
    }
    path
}

/// The file descriptor of this process that `path` names, such as 1 for `/dev/fd/1`.
fn descriptor_of(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    for descriptor_folder in ["/dev/fd", "/proc/self/fd"] {
        if Path::new(descriptor_folder).canonicalize().is_ok_and(|real| real == folder) {
            return Some(number);
        }
    }
    None
}

/// Appends `bytes` to the open file `descriptor`, which `path` names. The file is not truncated,
/// because whoever opened it may have written to it already, and may go on afterwards.
fn write_to_descriptor(descriptor: u32, path: &Path, bytes: &[u8]) -> io::Result<()> {
    const STANDARD_OUTPUT: u32 = 1;
    const STANDARD_ERROR: u32 = 2;
    let mut stream: Box<dyn Write> = match descriptor {
        STANDARD_OUTPUT => Box::new(io::stdout()),
        STANDARD_ERROR => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(path)?),
    };
    stream.write_all(bytes)?;
    stream.flush()
}

/// Creates the temporary file at `path`.
///
/// If there is no `old` file, the umask decides the permissions. Otherwise the file starts out
/// closed to all but its owner, because anyone who opens it now could still read it after its
/// permissions have been narrowed.
fn create(path: &Path, old: Option<&Metadata>) -> io::Result<File> {
    let mut options = File::options();
    options.write(true).create_new(true);
    if let Some(_old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
            const OWNER_BITS: u32 = 0o700;
            options.mode(_old.mode() & OWNER_BITS);
        }
    }
    options.open(path)
}

/// Gives the `new` file the owner, group and permissions of the `old` one, as far as is allowed.
#[cfg(unix)]
fn inherit_access(new: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    const GROUP_BITS: u32 = 0o070;
    const OTHER_BITS: u32 = 0o007;
    // Only root can give a file away, but anyone can choose among their own groups.
    let _ = fchown(new, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(new, None, Some(old.gid())));
    let mut mode = old.mode();
    if new.metadata()?.gid() != old.gid() {
        // The new file has another group, whose members counted as "others" for the old file. So
        // that group keeps only those of its permissions that others had too.
        let others_as_group = (mode & OTHER_BITS) << 3;
        mode &= !GROUP_BITS | others_as_group;
    }
    new.set_permissions(fs::Permissions::from_mode(mode))
}

/// Gives the `new` file the permissions of the `old` one.
#[cfg(not(unix))]
fn inherit_access(new: &File, old: &Metadata) -> io::Result<()> {
    match new.set_permissions(old.permissions()) {
        // WASI has no permissions to pass on.
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(()),
        outcome => outcome,
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};

    use super::*;

    #[test]
    fn the_temporary_file_starts_no_more_open_than_its_target() {
        let folder = tempfile::tempdir().unwrap();
        let old = File::create(folder.path().join("old")).unwrap();
        old.set_permissions(fs::Permissions::from_mode(0o640)).unwrap();
        let new = create(&folder.path().join("new"), Some(&old.metadata().unwrap())).unwrap();
        assert_eq!(new.metadata().unwrap().mode() & 0o177, 0);
    }
}
