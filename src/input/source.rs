//! A named stream of bytes, unpacked if it is gzip.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use crate::error::{Error, InFile, Result};
use crate::format::sniff::FileKind;

/// How much is read at a time.
pub(super) const CHUNK_BYTES: usize = 64 << 10;

/// A file or stream to read, with the name that messages call it by.
pub struct Input<'a> {
    name: PathBuf,
    /// Bytes that were looked at, and are still to be read.
    ahead: Cursor<Vec<u8>>,
    reader: Box<dyn Read + 'a>,
    is_unpacked: bool,
}

impl<'a> Input<'a> {
    /// Opens the file at `path`; `-` is standard input.
    ///
    /// # Errors
    /// If the file cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Ok(Self::new("standard input", io::stdin()));
        }
        Ok(Self::new(path, File::open(path).in_file(path)?))
    }

    /// Reads from `reader`. The extension of `name` counts as a file's would.
    pub fn new(name: impl Into<PathBuf>, reader: impl Read + 'a) -> Self {
        Self {
            name: name.into(),
            ahead: Cursor::default(),
            reader: Box::new(reader),
            is_unpacked: false,
        }
    }

    /// The name given when it was opened.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The name's extension in lower case, a last `.gz` aside.
    pub(crate) fn extension(&self) -> String {
        let name = self.name.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
    }

    /// The first bytes, without using them up. It does not wait once a line is complete, since
    /// the writer may be waiting for the answer to it.
    pub(crate) fn start(&mut self) -> Result<&[u8]> {
        let mut ahead = std::mem::take(&mut self.ahead).into_inner();
        while ahead.len() < FileKind::TELLING_BYTES && !ahead.contains(&b'\n') {
            if self.read_chunk(&mut ahead)? == 0 {
                break;
            }
        }
        self.ahead = Cursor::new(ahead);
        Ok(self.ahead.get_ref())
    }

    /// Unpacks from here on if the bytes are gzip. `raw` bytes can start with anything, so for
    /// those the name must say so too.
    pub(crate) fn unpack(&mut self, raw: bool) -> Result<()> {
        let is_meant = !raw || self.name.extension().is_some_and(|extension| extension == "gz");
        if !self.is_unpacked && is_meant && FileKind::of(self.start()?) == FileKind::Gzip {
            let packed = std::mem::replace(&mut self.reader, Box::new(io::empty()));
            self.reader =
                Box::new(MultiGzDecoder::new(std::mem::take(&mut self.ahead).chain(packed)));
            self.is_unpacked = true;
        }
        Ok(())
    }

    /// All the bytes that are left, undecoded.
    ///
    /// # Errors
    /// If reading fails.
    pub fn into_bytes(mut self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while self.read_chunk(&mut bytes)? > 0 {}
        Ok(bytes)
    }

    /// Appends what one read gives to `bytes`, and returns how much that is; 0 at the end.
    pub(crate) fn read_chunk(&mut self, bytes: &mut Vec<u8>) -> Result<usize> {
        let start = bytes.len();
        bytes.resize(start + CHUNK_BYTES, 0);
        let outcome = loop {
            let outcome = match self.ahead.read(&mut bytes[start..]) {
                Ok(0) => self.reader.read(&mut bytes[start..]),
                ahead => ahead,
            };
            if !outcome.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {
                break outcome;
            }
        };
        bytes.truncate(start + outcome.as_ref().map_or(0, |&count| count));
        let explain = |error: io::Error| match error.raw_os_error() {
            None if self.is_unpacked => Error::input(
                format!("the gzip data is damaged or cut short ({error})"),
                "get the file again",
            ),
            _ => error.into(),
        };
        outcome.map_err(explain).in_file(&self.name)
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Input").field(&self.name).finish()
    }
}
