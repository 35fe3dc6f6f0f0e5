//! The bytes behind a dictionary that owns them.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};

use memmap2::Mmap;

use crate::format::magic::MAGIC;

/// The bytes of a [`Dictionary`](crate::Dictionary) that was opened or built. They are either a
/// memory map or a buffer.
pub struct Storage(Backing);

enum Backing {
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl Storage {
    /// Maps `file`. A file that cannot be mapped is read instead, such as a pipe, or any file on
    /// WASI.
    pub(super) fn map(file: File) -> io::Result<Self> {
        if !file.metadata()?.is_file() {
            return Self::read(file);
        }
        #[allow(unsafe_code, reason = "searching from a memory map is the point of the format")]
        // SAFETY: the map is read-only, and this crate replaces files by renaming, never in
        // place. `Dictionary::open` tells callers that other programs must do the same.
        let map = unsafe { Mmap::map(&file) };
        match map {
            Ok(map) => Ok(Self(Backing::Mapped(map))),
            // Reading would need even more memory than the map.
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => Err(error),
            Err(_) => Self::read(file),
        }
    }

    /// Reads all of `stream` if it is a dictionary. Of anything else it reads only the beginning,
    /// since that is enough for the error, and a stream such as `/dev/zero` has no end.
    pub(super) fn read(mut stream: impl Read) -> io::Result<Self> {
        const SAMPLE_BYTES: u64 = 512;
        let mut bytes = Vec::new();
        stream.by_ref().take(SAMPLE_BYTES).read_to_end(&mut bytes)?;
        if bytes.starts_with(&MAGIC) {
            stream.read_to_end(&mut bytes)?;
        }
        Ok(bytes.into())
    }
}

/// Lets a dictionary made from a program's own bytes have the same type as a mapped one.
impl From<Vec<u8>> for Storage {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Backing::Owned(bytes))
    }
}

/// Copies the bytes into a buffer, even if they are mapped. The clone does not depend on the file.
impl Clone for Storage {
    fn clone(&self) -> Self {
        self.as_ref().to_vec().into()
    }
}

impl AsRef<[u8]> for Storage {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        match &self.0 {
            Backing::Mapped(map) => map,
            Backing::Owned(bytes) => bytes,
        }
    }
}

impl fmt::Debug for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Storage").field("bytes", &self.as_ref().len()).finish()
    }
}
