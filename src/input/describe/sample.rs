//! The beginning of a file, decoded, from which the file is described.

use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::input::comments::is_comment;
use crate::input::decode::Decoder;
use crate::input::lines::split_lines;
use crate::input::source::CHUNK_BYTES;
use crate::input::{Input, InputOptions, Warning, WarningText};
use crate::limits::MAX_KEY_BYTES;

/// The rules look at no more than this many lines, rows or items.
pub(super) const SAMPLE_ROWS: usize = 500;
/// A sample grows until it has more than so many lines that cannot be comments. Some files start
/// with thousands of lines of licence.
const FEWEST_ROWS: usize = 20;
/// The marks with which lexicons start their comments. A longer mark must come before its prefixes.
pub(super) const COMMENT_MARKS: [&str; 7] = ["#", "//", ";;;", ";", "%", "--", "|"];

/// The first bytes of a file, as text. Their number is fixed, so the description does not depend on
/// the pieces in which a pipe delivers the file.
pub(super) struct Sample {
    pub name: PathBuf,
    pub extension: String,
    text: String,
    /// Whether `text` is the whole file.
    is_whole: bool,
}

/// A line that is not blank, without its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'s> {
    pub number: u64,
    pub text: &'s str,
}

impl Sample {
    /// Takes ever longer samples of `input` until one `is_enough`, is the whole file, or is as long
    /// as a line may be.
    pub fn take(
        input: &mut Input<'_>,
        options: &InputOptions,
        is_enough: impl Fn(&Self) -> bool,
    ) -> Result<Self> {
        let mut size = CHUNK_BYTES;
        loop {
            let (sample, error) = Self::decode(input, options, size)?;
            if let Some(error) = error {
                return Err(error);
            }
            if sample.is_whole || size >= MAX_KEY_BYTES || is_enough(&sample) {
                return Ok(sample);
            }
            size *= 4;
        }
    }

    /// The sample of the first `size` bytes, as far as they can be decoded. If not all can, the
    /// error comes with it.
    pub fn decode(
        input: &mut Input<'_>,
        options: &InputOptions,
        size: usize,
    ) -> Result<(Self, Option<Error>)> {
        let name = input.name().to_owned();
        let extension = input.extension();
        let bytes = input.peek(size)?;
        let is_whole = bytes.len() < size;
        let options = InputOptions { comment: None, ..options.decoded() };
        let mut text = Vec::new();
        let error = Decoder::new(Input::new(&name, bytes), &options).and_then(|mut decoder| {
            loop {
                match decoder.read(&mut text) {
                    Ok(true) => {}
                    // A character that the end of the sample cuts in two is no error of the file.
                    Err(error) if is_whole || !decoder.is_done() => return Err(error),
                    Ok(false) | Err(_) => return Ok(()),
                }
            }
        });
        let text = String::from_utf8(text).unwrap_or_default();
        Ok((Self { name, extension, text, is_whole }, error.err()))
    }

    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Whether the sample has enough lines that cannot be comments.
    pub fn has_rows(&self) -> bool {
        self.lines().filter(|line| !may_be_comment(line.text)).nth(FEWEST_ROWS).is_some()
    }

    /// The text, which may end in the middle of a line.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text without an unfinished last line, unless that is its only one.
    pub fn whole_lines(&self) -> &str {
        match self.text.rfind(['\n', '\r']) {
            Some(end) if !self.is_whole => &self.text[..=end],
            _ => &self.text,
        }
    }

    /// The whole lines that are not blank.
    pub fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        let lines = split_lines(self.whole_lines().as_bytes()).zip(1..);
        lines.filter(|(text, _)| !text.trim_ascii().is_empty()).map(|(text, number)| Line {
            number,
            text: std::str::from_utf8(text).unwrap_or_default(),
        })
    }

    /// The lines that the rules look at, from the line `first` on. Lines that are comments by the
    /// `options` are left out. Lines that only might be comments are included, but do not count
    /// towards [`SAMPLE_ROWS`].
    pub fn first_lines(&self, first: u64, options: &InputOptions) -> Vec<Line<'_>> {
        let prefix = options.comment.as_deref().unwrap_or_default();
        let mut lines = Vec::new();
        let mut rows = 0;
        for line in self.lines().filter(|line| line.number >= first) {
            if rows == SAMPLE_ROWS {
                break;
            }
            if !is_comment(line.text, prefix) {
                rows += usize::from(!may_be_comment(line.text));
                lines.push(line);
            }
        }
        lines
    }

    /// Wraps `text`, which is a part of the sample, so that one of the readers can read it.
    pub fn input<'t>(&self, text: &'t str) -> Input<'t> {
        Input::decoded(&self.name, text)
    }

    pub fn warning(&self, line: u64, warning: WarningText) -> Warning {
        Warning::new(&self.name, line, warning)
    }

    #[cfg(test)]
    pub fn of(name: &str, text: &str) -> Self {
        Self::take(&mut Input::new(name, text.as_bytes()), &InputOptions::default(), |_| true)
            .unwrap()
    }
}

/// Whether `line` starts with one of the [`COMMENT_MARKS`].
pub(super) fn may_be_comment(line: &str) -> bool {
    COMMENT_MARKS.iter().any(|mark| is_comment(line, mark))
}
