//! Remembering the line of each entry, to name both where a word comes twice.

use std::path::{Path, PathBuf};

use super::collected::Duplicate;
use crate::error::{Error, Phrase, quoted, remedy};

#[derive(Default)]
pub(crate) struct SourceLines {
    files: Vec<PathBuf>,
    stretches: Vec<ConsecutiveLines>,
}

/// Entries on consecutive lines of one file, or else from no file.
struct ConsecutiveLines {
    first_position: u64,
    /// The file's number, and the line of the first entry.
    start: Option<(usize, u64)>,
}

impl SourceLines {
    /// The lines that are noted from now on belong to this file.
    pub fn begin_file(&mut self, path: &Path) {
        self.files.push(path.to_owned());
    }

    /// Notes the `line` of the next entry, if it has one.
    pub fn note(&mut self, position: u64, line: Option<u64>) {
        let place = self.files.len().checked_sub(1).zip(line);
        if self.stretches.last().map(|last| last.place_of(position)) != Some(place) {
            self.stretches.push(ConsecutiveLines { first_position: position, start: place });
        }
    }

    fn place_of(&self, position: u64) -> Option<(usize, u64)> {
        let after = self.stretches.partition_point(|stretch| stretch.first_position <= position);
        self.stretches[..after].last()?.place_of(position)
    }

    pub fn error(&self, duplicate: &Duplicate) -> Error {
        let again = self.place_of(duplicate.again);
        let first = match self.place_of(duplicate.first) {
            Some((file, line)) if again.is_some_and(|again| again.0 == file) => {
                format!("on line {line}")
            }
            Some((file, line)) => format!("on line {line} of {}", self.files[file].display()),
            None => format!("as entry {}", duplicate.first),
        };
        let word = quoted(&duplicate.word);
        let error = Error::input(
            format!("{word} came {first} already, and cannot also have the id {}", duplicate.again),
            remedy![
                "remove one of the two, or if they differ as written, choose otherwise among ",
                Phrase::NORMALIZATIONS
            ],
        );
        match again {
            Some((file, line)) => error.at(&self.files[file], line),
            None => error,
        }
    }
}

impl ConsecutiveLines {
    fn place_of(&self, position: u64) -> Option<(usize, u64)> {
        self.start.map(|(file, line)| (file, line + (position - self.first_position)))
    }
}
