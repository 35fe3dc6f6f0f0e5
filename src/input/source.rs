//! A named stream of bytes, unpacked if it is compressed.

use std::fmt;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use super::compression::{is_named_as_compressed, unpacked_name};
use crate::error::{Error, InFile, Result};
use crate::format::magic::{Compression, FileKind};

/// How much is read at a time.
pub(super) const CHUNK_BYTES: usize = 64 << 10;

/// A file or stream to be read, with the name by which messages call it. Input that is compressed
/// with gzip, xz, zstd or bzip2 is unpacked.
pub struct Input<'a> {
    name: PathBuf,
    /// Bytes that were read to detect the format, and that the real reader must still get.
    ahead: Cursor<Vec<u8>>,
    reader: Box<dyn Read + 'a>,
    /// Whether `reader` has reported its end. It is not asked again, because a terminal would then
    /// wait for more.
    has_ended: bool,
    /// The compression that `reader` unpacks, if it does.
    compression: Option<Compression>,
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

    /// Reads from `reader`. The extension of `name` helps to detect the format, as that of a file
    /// does.
    pub fn new(name: impl Into<PathBuf>, reader: impl Read + 'a) -> Self {
        Self {
            name: name.into(),
            ahead: Cursor::default(),
            reader: Box::new(reader),
            has_ended: false,
            compression: None,
        }
    }

    /// An input for `text` that has been decoded already. A byte-order mark is put before it, so
    /// that it cannot be detected as anything but UTF-8.
    pub(super) fn decoded(name: &Path, text: &'a str) -> Self {
        Self::new(name, "\u{FEFF}".as_bytes().chain(text.as_bytes()))
    }

    /// The name given when it was opened.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The name's extension in lower case, without that of a compression after it. For
    /// `words.CSV.gz` it is `csv`.
    pub(crate) fn extension(&self) -> String {
        let path = unpacked_name(&self.name);
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
    }

    /// The first bytes, for detecting the encoding and the kind of file. They are not consumed.
    ///
    /// This does not wait for more once a line is complete, since the writer of a pipe may be
    /// waiting for the answer to that line.
    pub(crate) fn start(&mut self) -> Result<&[u8]> {
        let ahead = self
            .look_ahead(|ahead| ahead.len() >= FileKind::TELLING_BYTES || ahead.contains(&b'\n'))?;
        Ok(&ahead[..ahead.len().min(CHUNK_BYTES)])
    }

    /// The first `count` bytes, or all bytes if there are fewer. They are not consumed.
    pub(super) fn peek(&mut self, count: usize) -> Result<&[u8]> {
        let ahead = self.look_ahead(|ahead| ahead.len() >= count)?;
        Ok(&ahead[..ahead.len().min(count)])
    }

    /// Reads ahead until the bytes satisfy `is_enough`, or the input ends.
    fn look_ahead(&mut self, is_enough: impl Fn(&[u8]) -> bool) -> Result<&[u8]> {
        debug_assert_eq!(self.ahead.position(), 0, "reading has begun");
        // The bytes are taken out of `self.ahead`, so that `read_chunk` goes to the reader. They
        // are put back even after an error.
        let mut ahead = std::mem::take(&mut self.ahead).into_inner();
        let mut outcome = Ok(());
        while outcome.is_ok() && !self.has_ended && !is_enough(&ahead) {
            outcome = self.read_chunk(&mut ahead).map(drop);
        }
        self.ahead = Cursor::new(ahead);
        outcome.map(|()| self.ahead.get_ref().as_slice())
    }

    /// If the input is compressed, makes all further reads unpack it. `raw` keys can start with any
    /// bytes, so they are unpacked only if the name also says that they are compressed.
    pub(crate) fn unpack(&mut self, raw: bool) -> Result<()> {
        if self.compression.is_some() || (raw && !is_named_as_compressed(&self.name)) {
            return Ok(());
        }
        if let FileKind::Compressed(compression) = FileKind::of(self.start()?) {
            let packed = std::mem::replace(&mut self.reader, Box::new(io::empty()));
            let packed = std::mem::take(&mut self.ahead).chain(packed);
            self.reader = compression.decoder(BufReader::with_capacity(CHUNK_BYTES, packed));
            self.has_ended = false;
            self.compression = Some(compression);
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

    /// Reads once, appends the result to `bytes`, and returns its length. That is 0 only at the
    /// end.
    pub(crate) fn read_chunk(&mut self, bytes: &mut Vec<u8>) -> Result<usize> {
        let start = bytes.len();
        // Some formats are read into memory whole, and a small compressed file may hold any amount.
        bytes.try_reserve(CHUNK_BYTES).map_err(|_| {
            let cause = "a file of this format must fit in memory, and this one does not";
            Error::limit(cause, "check that it is the right file").in_file(&self.name)
        })?;
        bytes.resize(start + CHUNK_BYTES, 0);
        let outcome = loop {
            let outcome = match self.ahead.read(&mut bytes[start..]) {
                Ok(0) if !self.has_ended => self.reader.read(&mut bytes[start..]),
                ahead => ahead,
            };
            if !outcome.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted) {
                break outcome;
            }
        };
        self.has_ended |= matches!(outcome, Ok(0));
        bytes.truncate(start + outcome.as_ref().map_or(0, |&count| count));
        // An error that does not come from the system comes from the decoder that unpacks.
        let explain = |error: io::Error| match self.compression {
            Some(compression) if error.raw_os_error().is_none() => compression.explain(&error),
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
