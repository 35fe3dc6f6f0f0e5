//! Unpacking gzip, xz, zstd and bzip2.
//!
//! A file's first bytes say whether it is compressed, and [`Compression`] recognizes them. Each
//! decoder here reads what its program would: the parts of a file that `cat` has joined come one
//! after the other, and a wrong checksum is an error.

mod gzip;
mod zstd;

use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::format::magic::Compression;
use crate::limits::MAX_UNPACKING_BYTES;

/// The extensions of compressed files, in lower case.
pub(super) const EXTENSIONS: [&str; 5] = ["gz", "xz", "zst", "zstd", "bz2"];

/// Whether `path` ends in one of the [`EXTENSIONS`], in any case.
pub(super) fn is_named_as_compressed(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
}

/// `path` without the extension of its compression, if it has one.
pub(super) fn unpacked_name(path: &Path) -> PathBuf {
    if is_named_as_compressed(path) { path.with_extension("") } else { path.to_owned() }
}

impl Compression {
    /// A reader of the bytes that `packed` holds in this compression.
    pub(super) fn decoder<'a>(self, packed: impl BufRead + 'a) -> Box<dyn Read + 'a> {
        match self {
            Self::Gzip => Box::new(gzip::MultiMemberDecoder::new(packed)),
            Self::Xz => {
                let reads_joined_files = true;
                let kibibytes = (MAX_UNPACKING_BYTES / 1024) as u32;
                Box::new(lzma_rust2::XzReader::new_mem_limit(packed, reads_joined_files, kibibytes))
            }
            Self::Zstd => Box::new(zstd::MultiFrameDecoder::new(packed)),
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(packed)),
        }
    }

    /// The error for a `fault` that this compression's [`decoder`](Self::decoder) has found.
    pub(super) fn explain(self, fault: &io::Error) -> Error {
        let name = self.name();
        if fault.kind() == io::ErrorKind::OutOfMemory {
            let limit = MAX_UNPACKING_BYTES >> 20;
            return Error::limit(
                format!("unpacking the {name} data passes the limit of {limit} MiB of memory"),
                format!("unpack it with {name} first"),
            );
        }
        let cause = format!("the {name} data is damaged or cut short ({fault})");
        Error::input(cause, "get the file again")
    }
}
