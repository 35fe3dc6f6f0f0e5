//! What the header promises of every walk.

use std::path::Path;

use crate::error::Error;

/// What the header promises of every walk. One that finds more has met a damaged file.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    pub words: u64,
    pub longest_word: usize,
    /// Those of the stored automaton, by which work is limited.
    pub transitions: u64,
    pub path: Option<&'a Path>,
}

impl Bounds<'_> {
    /// Puts the file's name on `error`.
    pub fn name_file(self, error: Error) -> Error {
        match self.path {
            Some(path) => error.in_file(path),
            None => error,
        }
    }

    pub fn damaged(self, fault: &str) -> Error {
        self.name_file(Error::damaged(fault))
    }
}
