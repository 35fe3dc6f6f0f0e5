//! The counts from a file's header that keep every query finite.

use std::path::Path;

use crate::error::Error;

/// What the header says about the automaton, and the path to name in errors.
///
/// A damaged automaton may have a cycle. A query that finds more words or longer words than these
/// counts allow therefore stops, and reports the file as [`damaged`](Self::damaged).
#[derive(Clone, Copy)]
pub(crate) struct Bounds<'a> {
    /// The number of words.
    pub words: u64,
    /// The length of the longest word, in bytes.
    pub longest_word: usize,
    /// The number of stored transitions. Work budgets grow with this number.
    pub transitions: u64,
    /// The path of the file, or `None` for a dictionary that is only in memory.
    pub path: Option<&'a Path>,
}

impl Bounds<'_> {
    /// Adds the file's path to `error`, if there is a file.
    pub fn name_file(self, error: Error) -> Error {
        match self.path {
            Some(path) => error.in_file(path),
            None => error,
        }
    }

    /// The error for a damaged file. `fault` says what is wrong, as in "its ids are wrong".
    pub fn damaged(self, fault: &str) -> Error {
        self.name_file(Error::damaged(fault))
    }
}
