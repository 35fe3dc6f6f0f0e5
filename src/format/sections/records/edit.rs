//! Decoding a field's value, which may be stored as an edit of its word.
//!
//! The stored bytes are the value's *code*. A code is either the literal value or an edit. An edit
//! cuts some bytes from each end of the word, and puts text before and after the rest. It counts
//! from both ends, so words of different lengths can share one edit:
//!
//! | word | value | bytes cut in front, behind | text before, after |
//! |---|---|---|---|
//! | `niepisanej` | `pisać` | 3, 3 | nothing, `ć` |
//! | `nieczytanej` | `czytać` | 3, 3 | nothing, `ć` |
//!
//! If the words are folded, an edit may go on to restore the spelling, with replacements and a
//! pattern of capitals. A replacement names an occurrence of some text rather than a byte offset,
//! because that too is the same in more words:
//!
//! | word | value | replacement | capitals |
//! |---|---|---|---|
//! | `giessen` | `Gießen` | the first `ss` by `ß` | the first letter |
//! | `strasse` | `Straße` | the first `ss` by `ß` | the first letter |
//!
//! The bytes of an edit are as follows, where a *text* is a varint length and this many bytes:
//!
//! ```text
//! flags │ varint: cut in front │ varint: cut behind │ text before │ text after │ replacements…
//! each replacement:  varint: occurrences to skip │ old text │ new text
//! ```
//!
//! The section "Codes" of `docs/format.md` specifies them. Any bytes decode to some value, so
//! decoding cannot fail. The encoder is in `builder/data/records/encoder.rs`.

use unicode_normalization::UnicodeNormalization;

pub(crate) use super::capitals::Capitals;
use crate::varint;

/// The first byte of a code that is the value itself. Any other first byte holds an edit's flags.
pub(crate) const LITERAL: u8 = 0;
/// The flag that every edit has, so that its first byte is never [`LITERAL`].
pub(crate) const EDIT: u8 = 1;
/// The flag that puts the text in NFC before the replacements. Folding splits Korean syllables into
/// their letters, and this joins them again.
pub(crate) const COMPOSE: u8 = 2;
/// The position in the flags of the two bits that give the [`Capitals`].
pub(crate) const CAPITALS_SHIFT: u8 = 2;

/// Buffers for decoding, which are reused from one value to the next.
#[derive(Clone, Default)]
pub(crate) struct Scratch {
    /// For a code that the pool has to put together.
    pub(super) code: Vec<u8>,
    /// For a value while its spelling is restored.
    pub text: Vec<u8>,
}

/// Appends to `out` the value that `code` stands for with `word`. `text` is a scratch buffer.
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
    // What is left of the code are the replacements. Most edits have none, and no further flags.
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

/// Applies the last steps of an edit to the value in `out[start..]`: composing, the `replacements`,
/// and the capitals. `text` is a scratch buffer.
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
        let skipped = varint::read(&mut replacements);
        let old = varint::read_bytes(&mut replacements);
        let new = varint::read_bytes(&mut replacements);
        let Some(at) = occurrences(rest, old).nth(skipped as usize) else { break };
        text.extend_from_slice(&rest[..at]);
        text.extend_from_slice(new);
        rest = &rest[at + old.len()..];
    }
    text.extend_from_slice(rest);
    out.truncate(start);
    let capitals = Capitals::ALL[usize::from(flags >> CAPITALS_SHIFT) % Capitals::ALL.len()];
    capitals.apply(text, out);
}

/// The offsets at which `part` starts in `text`. Occurrences may overlap.
pub(crate) fn occurrences(text: &[u8], part: &[u8]) -> impl Iterator<Item = usize> {
    /// By the format's definition a longer part occurs nowhere. That keeps this simple search
    /// linear in the length of the text.
    const MAX_PART_BYTES: usize = 255;
    let starts = if part.len() <= MAX_PART_BYTES { text.len() + 1 } else { 0 };
    (0..starts).filter(move |&at| text[at..].starts_with(part))
}
