//! Running text: counted into words, or handed to a scan.

use rustc_hash::FxHashMap;

use super::decode::Decoder;
use super::{Entry, Input, InputOptions, Warning};
use crate::error::{Error, InFile, Result};
use crate::query::scan::TextSource;
use crate::text::{Normalization, Segmenter, Units, is_wordlike};

/// Counts are passed on once their words take about this much memory.
const MAX_COUNTED_BYTES: usize = 16 << 20;
const BYTES_PER_COUNT: usize = 64;

/// Hands `take` the words of the text with their counts as weights. A word may come again.
pub(crate) fn count_words(
    input: Input<'_>,
    options: &InputOptions,
    normalization: Normalization,
    mut take: impl FnMut(Entry<'_>) -> Result<()>,
) -> Result<Vec<Warning>> {
    let mut text = RunningText::new(input, &options.decoded())?;
    let mut segmenter = Segmenter::new(Units::Words);
    let (mut counts, mut bytes) = (FxHashMap::<Vec<u8>, u64>::default(), 0);
    loop {
        let is_end = !text.read(&mut segmenter.text)?;
        let cut = segmenter.cut(is_end, |unit| {
            if let Some(count) = counts.get_mut(unit) {
                *count += 1;
            } else if is_wordlike(unit) {
                counts.insert(unit.to_vec(), 1);
                bytes += unit.len() + BYTES_PER_COUNT;
            }
            Ok(())
        });
        cut.map_err(|error| text.locate(error))?;
        if is_end || bytes > MAX_COUNTED_BYTES {
            counts.drain().try_for_each(|(word, weight)| {
                take(Entry { word: &normalization.apply_bytes(&word), weight, value: None })
            })?;
            bytes = 0;
        }
        if is_end {
            return Ok(text.0.warnings);
        }
    }
}

pub(crate) struct RunningText<'a>(Decoder<'a>);

impl<'a> RunningText<'a> {
    fn new(input: Input<'a>, options: &InputOptions) -> Result<Self> {
        Decoder::new(input, options).map(Self)
    }

    /// For a scan, whose offsets must be those of the file.
    pub fn with_offsets(input: Input<'a>, options: &InputOptions) -> Result<Self> {
        let text = Self::new(input, options)?;
        if text.0.encoding == Some(encoding_rs::ISO_2022_JP) {
            let error = Error::request(
                "ISO-2022-JP has no byte offsets for its characters",
                "convert the text to UTF-8",
            );
            return Err(error).in_file(text.0.name());
        }
        Ok(text)
    }
}

impl TextSource for RunningText<'_> {
    fn read(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        let goes_on = self.0.read(text)?;
        if !self.0.is_raw() {
            // A mark would stick to the word before it; the zero-width space, as long, does not.
            super::lines::replace_marks(&mut text[start..], "\u{200B}".as_bytes());
        }
        Ok(goes_on)
    }

    fn start(&self) -> u64 {
        self.0.mark_bytes as u64
    }

    fn original_len(&self, text: &[u8]) -> usize {
        use encoding_rs::{EUC_JP, UTF_8, UTF_16BE, UTF_16LE};
        let Some(encoding) = self.0.encoding.filter(|&encoding| encoding != UTF_8) else {
            return text.len();
        };
        let length = |c: char| match encoding {
            _ if encoding == UTF_16LE || encoding == UTF_16BE => 2 * c.len_utf16(),
            _ if c.is_ascii() || encoding.is_single_byte() => 1,
            _ => match encoding.encode(c.encode_utf8(&mut [0; 4])) {
                (bytes, _, false) => bytes.len(),
                // These can be read but not written: JIS X 0212, and Hong Kong's part of Big5.
                _ if encoding == EUC_JP => 3,
                _ => 2,
            },
        };
        String::from_utf8_lossy(text).chars().map(length).sum()
    }

    fn locate(&self, error: Error) -> Error {
        error.at(self.0.name(), self.0.line())
    }
}
