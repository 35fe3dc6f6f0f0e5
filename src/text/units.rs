//! Cutting text into characters, graphemes or words. A byte that is not UTF-8 is a unit by itself.

use unicode_segmentation::UnicodeSegmentation;

use super::combining::may_combine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Units {
    Characters,
    /// A character with those that normalization may join to it or move.
    Composable,
    Graphemes,
    /// What lies between Unicode's word boundaries: words, but also spaces and punctuation.
    Words,
}

impl Units {
    pub fn split(self, bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
        bytes.utf8_chunks().flat_map(move |chunk| {
            let mut text = chunk.valid();
            let valid = std::iter::from_fn(move || {
                let (unit, rest) = text.split_at(self.first_len(text)?);
                text = rest;
                Some(unit.as_bytes())
            });
            valid.chain(chunk.invalid().chunks(1))
        })
    }

    /// The length of the first unit of `text`; `None` if it is empty.
    fn first_len(self, text: &str) -> Option<usize> {
        match self {
            Self::Characters => text.chars().next().map(char::len_utf8),
            Self::Composable => {
                let mut starts = text.char_indices();
                starts.next()?;
                Some(starts.find(|&(_, c)| !may_combine(c)).map_or(text.len(), |(at, _)| at))
            }
            Self::Graphemes => text.graphemes(true).next().map(str::len),
            Self::Words => text.split_word_bounds().next().map(str::len),
        }
    }
}

/// Whether a unit has a letter or a digit.
pub(crate) fn is_wordlike(unit: &[u8]) -> bool {
    unit.utf8_chunks().any(|chunk| chunk.valid().chars().any(char::is_alphanumeric))
}

/// How many of the last bytes are the start of a character that more bytes could finish.
pub(crate) fn unfinished_len(bytes: &[u8]) -> usize {
    let is_unfinished = |&length: &usize| {
        let error = std::str::from_utf8(&bytes[bytes.len() - length..]).err();
        error.is_some_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=bytes.len().min(3)).find(is_unfinished).unwrap_or(0)
}
