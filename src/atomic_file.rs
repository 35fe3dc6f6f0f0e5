//! Writing a file so that the old one stays whole until the new one is.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::error::{InFile, Result};

/// Writes `bytes` beside `path`, syncs them and renames them over it.
///
/// A program that has the old file mapped is not disturbed, and after a failure or a crash the
/// old file is still there. A symbolic link is followed. A device, a pipe or an open descriptor
/// such as `/dev/stdout` is written in place. A file that is replaced passes on its permissions,
/// and its owner and group as far as the caller may give them away.
///
/// # Errors
/// If the operating system refuses; the error names `path`.
pub fn replace_file(path: impl AsRef<Path>, bytes: &[u8]) -> Result<()> {
    replace(path.as_ref(), bytes).in_file(path.as_ref())
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = follow_links(path);
    if let Some(descriptor) = descriptor_of(&target) {
        return write_to_descriptor(descriptor, &target, bytes);
    }
    let old = match fs::metadata(path) {
        Ok(old) if !old.is_file() => {
            return File::options().write(true).open(path)?.write_all(bytes);
        }
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
    let folder = folder.unwrap_or(Path::new("."));
    let (mut file, temporary) = tempfile::Builder::new()
        .prefix(".lexigraph-")
        .make_in(folder, |path| create(path, old.as_ref()))
        .map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::new(error.kind(), "its folder does not exist"),
            _ => error,
        })?
        .into_parts();
    if let Some(old) = &old {
        inherit_access(&file, old)?;
    }
    file.write_all(bytes)?;
    file.sync_all()?;
    drop(file);
    // On Windows this can replace a file that is mapped, and tempfile's `persist` cannot.
    fs::rename(&temporary, &target)?;
    // There is nothing left under that name to remove.
    let _ = temporary.keep();
    // Makes the rename durable where folders can be synced; the file is whole either way.
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Where `path` leads, even if nothing is there yet. It stops at an open descriptor.
fn follow_links(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let (None, Ok(next)) = (descriptor_of(&path), fs::read_link(&path)) else { break };
        path.pop();
        path.push(next);
    }
    path
}

/// The number of this process's open file that `path` names, as `/dev/fd/1` does.
fn descriptor_of(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    let is_folder = |name: &&str| Path::new(name).canonicalize().is_ok_and(|own| own == folder);
    ["/dev/fd", "/proc/self/fd"].iter().any(is_folder).then_some(number)
}

/// Whoever opened it may have written to it already, and may go on afterwards.
fn write_to_descriptor(descriptor: u32, path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut stream: Box<dyn Write> = match descriptor {
        1 => Box::new(io::stdout()),
        2 => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(path)?),
    };
    stream.write_all(bytes)?;
    stream.flush()
}

/// The umask decides about a new file. One that will replace `old` starts out closed to others,
/// since whoever opens it now can read it later.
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
        // The members of this group were mere others to the old file.
        mode &= !GROUP_BITS | (mode & OTHER_BITS) << 3;
    }
    new.set_permissions(fs::Permissions::from_mode(mode))
}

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
