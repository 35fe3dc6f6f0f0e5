//! Remembering the line of each entry, so that an error can name both lines of a repeated word.
//!
//! If ids follow the input, no word may come twice. A repeat may come to light only after sorting,
//! when all that is left of an entry is its input position. Keeping a line for each position would
//! take much memory. But most entries stand on the line after the entry before, so only the
//! exceptions are kept:
//!
//! | position | line | what is kept |
//! |--:|---|---|
//! | 0 | 2 of `a.csv`, after the header | position 0 is line 2 of `a.csv` |
//! | 1 | 3 | nothing |
//! | 2 | 5, after an empty line | position 2 is line 5 of `a.csv` |
//! | 3 | 1 of `b.txt` | position 3 is line 1 of `b.txt` |

use std::path::{Path, PathBuf};

use super::collected::Duplicate;
use crate::error::{Error, Phrase, quoted, remedy};

/// The file and line of every entry, by input position.
#[derive(Default)]
pub(crate) struct SourceLines {
    /// The files that have been begun. The last one is being read.
    files: Vec<PathBuf>,
    /// The groups of entries, by rising position. Each group lasts until the next begins.
    groups: Vec<ConsecutiveLines>,
}

/// Where an entry stood.
#[derive(Clone, Copy, PartialEq, Eq)]
struct SourceLine {
    /// An index into [`SourceLines::files`].
    file_index: usize,
    line: u64,
}

/// Consecutive entries that stood on consecutive lines of one file, or that all came from no file.
struct ConsecutiveLines {
    /// The input position of the first entry.
    first_position: u64,
    /// Where the first entry stood, or `None` if the entries came from no file.
    first_line: Option<SourceLine>,
}

impl ConsecutiveLines {
    /// Where the entry at `position` stood, supposing that it belongs to this group.
    fn line_of(&self, position: u64) -> Option<SourceLine> {
        let first = self.first_line?;
        Some(SourceLine { line: first.line + (position - self.first_position), ..first })
    }
}

impl SourceLines {
    /// Says that the lines that are noted from here on belong to the file at `path`.
    pub fn begin_file(&mut self, path: &Path) {
        self.files.push(path.to_owned());
    }

    /// Notes the `line` of the entry at `position`, or `None` if the entry came from no file. Call
    /// this for every entry, in order.
    pub fn note(&mut self, position: u64, line: Option<u64>) {
        let source_line = match (self.files.len().checked_sub(1), line) {
            (Some(file_index), Some(line)) => Some(SourceLine { file_index, line }),
            _ => None,
        };
        let continues_last_group =
            self.groups.last().is_some_and(|last| last.line_of(position) == source_line);
        if !continues_last_group {
            self.groups
                .push(ConsecutiveLines { first_position: position, first_line: source_line });
        }
    }

    /// Where the entry at `position` stood, or `None` if it came from no file.
    fn line_of(&self, position: u64) -> Option<SourceLine> {
        let begun = self.groups.partition_point(|group| group.first_position <= position);
        self.groups[..begun].last()?.line_of(position)
    }

    /// The error for a word that came twice. It is located at the word's second line, and its text
    /// names the first.
    pub fn duplicate_error(&self, duplicate: &Duplicate) -> Error {
        let second = self.line_of(duplicate.second_position);
        let where_first = match self.line_of(duplicate.first_position) {
            Some(SourceLine { file_index, line }) => {
                if second.is_some_and(|second| second.file_index == file_index) {
                    format!("on line {line}")
                } else {
                    format!("on line {line} of {}", self.files[file_index].display())
                }
            }
            None => format!("as entry {}", duplicate.first_position),
        };
        let word = quoted(&duplicate.word);
        let id = duplicate.second_position;
        let error = Error::input(
            format!("{word} came {where_first} already, and cannot also have the id {id}"),
            remedy![
                "remove one of the two, or if they differ as written, choose otherwise among ",
                Phrase::NORMALIZATIONS
            ],
        );
        match second {
            Some(SourceLine { file_index, line }) => error.at(&self.files[file_index], line),
            None => error,
        }
    }
}
