//! Running text, either counted into words for `--format text`, or handed to a scan.

use rustc_hash::FxHashMap;

use super::decode::{Decoder, count_line_ends};
use super::{Destination, Input, InputOptions, RowData, Warning};
use crate::error::{Error, Result};
use crate::text::{Segmenter, TextSource, Units, is_wordlike};

/// The counts are passed on and forgotten once they take about this much memory.
const MAX_COUNTED_BYTES: usize = 16 << 20;
/// About what a word takes in the table of counts, beside its own bytes.
const BYTES_PER_COUNT: usize = 64;

/// Gives the words of the text to `destination`, with their counts as weights. A word may be given
/// several times, and its weights then add up.
pub(crate) fn count_words(
    input: Input<'_>,
    options: &InputOptions,
    destination: &mut impl Destination,
) -> Result<Vec<Warning>> {
    let mut text = RunningText(Decoder::new(input, &options.decoded())?);
    let mut segmenter = Segmenter::new(Units::Words);
    let mut counts = FxHashMap::<Vec<u8>, u64>::default();
    let mut bytes = 0;
    loop {
        let is_end = !text.read(&mut segmenter.text)?;
        let cut = segmenter.cut(is_end, |unit| {
            if let Some(count) = counts.get_mut(unit) {
                *count += 1;
            } else if is_wordlike(unit) {
                counts.insert(unit.to_vec(), 1);
                bytes += unit.len() + BYTES_PER_COUNT;
            }
        });
        cut.map_err(|error| text.locate(error, &segmenter.text))?;
        if is_end || bytes > MAX_COUNTED_BYTES {
            for (word, count) in counts.drain() {
                let data = RowData { weight: Some(count.into()), ..RowData::default() };
                destination.add_row(&word, &data)?;
            }
            bytes = 0;
        }
        if is_end {
            return Ok(text.0.warnings);
        }
    }
}

/// A decoded input as a [`TextSource`].
pub(crate) struct RunningText<'a>(Decoder<'a>);

impl<'a> RunningText<'a> {
    /// Opens `input` for a scan or a spell check, whose offsets must be those of the file.
    pub fn with_offsets(input: Input<'a>, options: &InputOptions) -> Result<Self> {
        let mut decoder = Decoder::new(input, options)?;
        decoder.track_offsets()?;
        Ok(Self(decoder))
    }
}

impl TextSource for RunningText<'_> {
    fn read(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        let goes_on = self.0.read(text)?;
        if !self.0.is_raw() {
            // A byte-order mark in the middle would become part of the word before it. A zero-width
            // space has the same length, and ends that word.
            super::lines::replace_boms(&mut text[start..], "\u{200B}".as_bytes());
        }
        Ok(goes_on)
    }

    fn start(&self) -> u64 {
        self.0.bom_length as u64
    }

    fn original_widths(&mut self, text: &[u8], widths: &mut Vec<u8>) {
        self.0.original_widths(text, widths);
    }

    fn locate(&self, error: Error, rest: &[u8]) -> Error {
        let later_lines = if self.0.is_raw() {
            memchr::memchr_iter(b'\n', rest).count() as u64
        } else {
            count_line_ends(rest)
        };
        error.at(self.0.name(), self.0.line().saturating_sub(later_lines))
    }
}
