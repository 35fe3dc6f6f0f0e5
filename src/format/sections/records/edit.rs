//! A field's value as an edit of its word.
//!
//! An edit keeps one stretch of the word, and puts text around it. The stretch is counted from both
//! ends, so that words of any length can share the edit:
//!
//! | word | value | cut in front, behind | before, after |
//! |---|---|---|---|
//! | `niepisanej` | `pisać` | 3, 3 | nothing, `ć` |
//! | `nieczytanej` | `czytać` | 3, 3 | nothing, `ć` |
//!
//! Where words are folded, it may then *restore_spelling* the result. A replacement says which
//! occurrence of some text it means, and not at which byte, for that too is the same in more words:
//!
//! | word | value | replace | capitals |
//! |---|---|---|---|
//! | `giessen` | `Gießen` | the first `ss` by `ß` | the first letter |
//! | `strasse` | `Straße` | the first `ss` by `ß` | the first letter |
//!
//! `docs/format.md` has the bytes. Any bytes are some edit, so none can be damaged.

use unicode_normalization::UnicodeNormalization;

pub(crate) use super::capitals::Capitals;
use crate::varint;

/// The first byte of a value that is stored as it is.
pub(crate) const LITERAL: u8 = 0;
/// Flags in the first byte of any other.
pub(crate) const EDIT: u8 = 1;
/// Put the text in Form C before replacing, which joins jamo to syllables.
pub(crate) const COMPOSE: u8 = 2;
pub(crate) const CAPITALS_SHIFT: u8 = 2;

/// Room for decoding, which is kept from one value to the next.
#[derive(Clone, Default)]
pub(crate) struct Scratch {
    pub(super) code: Vec<u8>,
    pub text: Vec<u8>,
}

/// Appends the value that `code` stands for with `word`. `text` is room for the steps between.
#[inline]
pub(crate) fn apply(code: &[u8], word: &[u8], text: &mut Vec<u8>, out: &mut Vec<u8>) {
    let Some((&flags, mut code)) = code.split_first() else { return };
    if flags == LITERAL {
        return out.extend_from_slice(code);
    }
    let kept_start = varint::read(&mut code).min(word.len() as u64) as usize;
    let kept_end = (word.len() as u64).saturating_sub(varint::read(&mut code)) as usize;
    let start = out.len();
    out.extend_from_slice(varint::read_bytes(&mut code));
    out.extend_from_slice(word.get(kept_start..kept_end).unwrap_or_default());
    out.extend_from_slice(varint::read_bytes(&mut code));
    if flags != EDIT || !code.is_empty() {
        restore_spelling(flags, code, start, text, out);
    }
}

/// The value that `code` stands for with `word`.
#[cfg(feature = "build")]
pub(crate) fn value(code: &[u8], word: &[u8]) -> Vec<u8> {
    let mut value = Vec::new();
    apply(code, word, &mut Vec::new(), &mut value);
    value
}

/// Respells `out` from `start` on.
fn restore_spelling(
    flags: u8,
    mut replacements: &[u8],
    start: usize,
    text: &mut Vec<u8>,
    out: &mut Vec<u8>,
) {
    if flags & COMPOSE != 0 {
        text.clear();
        text.extend(out.drain(start..));
        for letter in String::from_utf8_lossy(text).nfc() {
            out.extend(letter.encode_utf8(&mut [0; 4]).as_bytes());
        }
    }
    text.clear();
    let mut rest = &out[start..];
    while !replacements.is_empty() {
        let passed = varint::read(&mut replacements);
        let old = varint::read_bytes(&mut replacements);
        let new = varint::read_bytes(&mut replacements);
        let Some(at) = occurrences(rest, old).nth(passed as usize) else { break };
        text.extend_from_slice(&rest[..at]);
        text.extend_from_slice(new);
        rest = &rest[at + old.len()..];
    }
    text.extend_from_slice(rest);
    out.truncate(start);
    Capitals::ALL[usize::from(flags >> CAPITALS_SHIFT) % Capitals::ALL.len()].apply(text, out);
}

/// Where `part` starts in `text`. Occurrences may overlap.
pub(crate) fn occurrences(text: &[u8], part: &[u8]) -> impl Iterator<Item = usize> {
    /// A longer part occurs nowhere, which keeps the search linear.
    const MAX_PART_BYTES: usize = 255;
    let starts = if part.len() <= MAX_PART_BYTES { text.len() + 1 } else { 0 };
    (0..starts).filter(move |&at| text[at..].starts_with(part))
}
