//! Sets and maps of the `fst` crate.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fst::Streamer;
use fst::raw::Fst;

use crate::error::{Error, Result};

/// Hands each key of the file to `take`, in byte order, with its value; that is 0 in a set.
pub(crate) fn read(file: &[u8], mut take: impl FnMut(&[u8], u64) -> Result<()>) -> Result<()> {
    let damaged = |cause: &dyn Display| {
        Error::input(
            format!("not a sound file of the fst crate ({cause})"),
            "check --format, or build the file again",
        )
    };
    let read_all = || {
        let fst = Fst::new(file).map_err(|error| damaged(&error))?;
        match fst.verify() {
            Ok(()) | Err(fst::Error::Fst(fst::raw::Error::ChecksumMissing)) => {}
            Err(error) => return Err(damaged(&error)),
        }
        let (mut stream, mut left) = (fst.stream(), fst.len());
        while let Some((key, output)) = stream.next() {
            left = left.checked_sub(1).ok_or_else(|| damaged(&"it has more keys than it says"))?;
            take(key, output.value())?;
        }
        if left == 0 { Ok(()) } else { Err(damaged(&"it has fewer keys than it says")) }
    };
    // The crate panics on damage, and its older files have no checksum to rule that out.
    catch_unwind(AssertUnwindSafe(read_all))
        .unwrap_or_else(|_| Err(damaged(&"its nodes are damaged")))
}

/// The file for keys in byte order. With all values 0 it is a set.
pub(crate) fn write(entries: impl Iterator<Item = Result<(Vec<u8>, u64)>>) -> Result<Vec<u8>> {
    let mut builder = fst::raw::Builder::memory();
    for entry in entries {
        let (key, value) = entry?;
        builder.insert(key, value).map_err(Error::damaged)?;
    }
    builder.into_inner().map_err(Error::damaged)
}
