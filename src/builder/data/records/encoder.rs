//! Encoding a field's value, as an [edit] of its word or as a literal.
//!
//! Words that inflect alike have different lemmas, but the same edit leads from each word to its
//! lemma. Storing the edit lets those words share one record. The encoder finds the longest
//! substring that word and value have in common, and describes what lies around it:
//!
//! | word | value | common | cut from the word | put around what is left |
//! |---|---|---|---|---|
//! | `walked` | `walk` | `walk` | 2 bytes at the end | nothing |
//! | `machen` | `gemacht` | `mach` | 2 bytes at the end | `ge` before, `t` after |
//! | `went` | `go` | nothing | | the code is the literal `go` |
//!
//! If the dictionary folds its words, the word is compared with the *folded* value, and the edit
//! goes on to undo the folding. For the word `strasse` and the value `Straße`, the edit keeps the
//! whole word, replaces the first `ss` by `ß`, and makes the first letter a capital.
//!
//! A code depends only on the value, the word and the [`Resemblance`], and so not on the order of
//! the input. [`edit`] decodes what is written here, and `docs/format.md` describes the bytes.

use crate::automaton::construct::incremental::shared_prefix;
use crate::format::sections::records::edit::{
    self, CAPITALS_SHIFT, COMPOSE, Capitals, EDIT, LITERAL,
};
use crate::text::{Normalization, Units};
use crate::varint;

/// The greatest offset, in the word and in the value, at which their common substring may start.
/// It is enough for the prefixes of inflection, even in letters of two or three bytes.
const MAX_PREFIX_BYTES: usize = 12;

/// A common substring with fewer bytes than this is taken for chance, unless it is the whole word.
const MIN_KEPT_BYTES: usize = 3;

/// How often the values of a field resemble their words. It decides how readily a value becomes an
/// edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Resemblance {
    /// Nothing is known of the field, or its values are mixed. Each value is judged by itself.
    Unknown,
    /// Most values resemble their words, as lemmas do. Then even one common letter is not chance:
    /// `sang` and `rang` share an edit to `sing` and `ring`.
    Usual,
    /// Few values resemble their words, as with tags. Then any likeness is chance, and an edit
    /// would only give equal values different codes. Every value becomes a literal.
    Rare,
}

/// Encodes values against their words, one at a time.
pub(super) struct ValueEncoder {
    /// How the words were normalized.
    normalization: Normalization,
    /// The code of the current value.
    code: Vec<u8>,
}

impl ValueEncoder {
    pub fn new(normalization: Normalization) -> Self {
        Self { normalization, code: Vec::new() }
    }

    /// The code from which [`edit::value`] rebuilds `value`, given the normalized `word`. A code is
    /// never empty.
    pub fn encode(&mut self, word: &[u8], value: &[u8], resemblance: Resemblance) -> &[u8] {
        let is_edit = resemblance != Resemblance::Rare && self.try_edit(word, value, resemblance);
        if !is_edit {
            self.code.clear();
            self.code.push(LITERAL);
            self.code.extend_from_slice(value);
        }
        &self.code
    }

    /// Makes `self.code` an edit from `word` to `value`. Returns `false`, and leaves nothing useful
    /// in `self.code`, if the two have too little in common or no edit gives exactly `value`.
    fn try_edit(&mut self, word: &[u8], value: &[u8], resemblance: Resemblance) -> bool {
        let folding =
            if self.normalization.folds() { self.normalization } else { Normalization::None };
        let folded = folding.apply_bytes(value);
        let min_length = min_common_bytes(word, &folded, resemblance);
        let Some(kept) = longest_common_substring(word, &folded, min_length) else { return false };

        let cut_from_end = word.len() - (kept.word_offset + kept.length);
        self.code.clear();
        self.code.push(EDIT);
        varint::write(kept.word_offset as u64, &mut self.code);
        varint::write(cut_from_end as u64, &mut self.code);
        varint::write_bytes(&folded[..kept.value_offset], &mut self.code);
        varint::write_bytes(&folded[kept.value_offset + kept.length..], &mut self.code);

        // So far the edit gives the folded value.
        *folded == *value || self.try_undo_folding(word, &folded, value)
    }

    /// Extends `self.code`, which makes `folded` from `word`, so that it makes `value`. Returns
    /// `false` if no edit does.
    ///
    /// Each pattern of capitals is tried, with replacements for whatever the pattern leaves wrong.
    /// The shortest code wins, and among equals the first.
    fn try_undo_folding(&mut self, word: &[u8], folded: &[u8], value: &[u8]) -> bool {
        // Folding can leave text decomposed, such as Hangul syllables as their jamo. One flag puts
        // that right, where replacements would have to name every syllable.
        let composed = Normalization::Nfc.apply_bytes(folded);
        if *composed != *folded {
            self.code[0] |= COMPOSE;
        }
        let mut shortest: Option<Vec<u8>> = None;
        for (number, capitals) in Capitals::ALL.into_iter().enumerate() {
            let mut candidate = self.code.clone();
            candidate[0] |= (number as u8) << CAPITALS_SHIFT;
            // The decoder applies the capitals last, so the replacements must lead to the value as
            // it is without those capitals.
            let mut without_capitals = Vec::new();
            capitals.undo(value, &mut without_capitals);
            if !self.append_replacements(&composed, &without_capitals, &mut candidate) {
                continue;
            }
            let is_shorter = shortest.as_ref().is_none_or(|best| candidate.len() < best.len());
            // A pattern may make a capital where the value has none. Decoding finds that out.
            if is_shorter && edit::value(&candidate, word) == value {
                let has_no_replacements = candidate.len() == self.code.len();
                shortest = Some(candidate);
                if has_no_replacements {
                    break;
                }
            }
        }
        let Some(shortest) = shortest else { return false };
        self.code = shortest;
        true
    }

    /// Appends to `code` the replacements that turn `folded` into `wanted`.
    ///
    /// Returns `false` in the rare case that the letters of `wanted` fold to something else one by
    /// one than they do together.
    fn append_replacements(&self, folded: &[u8], wanted: &[u8], code: &mut Vec<u8>) -> bool {
        // `rest` is the part of `folded` after the last replacement. Its first `matched` bytes
        // agree with `wanted` as they are.
        let mut rest = folded;
        let mut matched = 0;
        for letter in Units::Composable.split(wanted) {
            if rest[matched..].starts_with(letter) {
                matched += letter.len();
                continue;
            }
            let folded_letter = self.normalization.apply_bytes(letter);
            let folded_letter = Normalization::Nfc.apply_bytes(&folded_letter);
            // A replacement says how many occurrences to skip, and not at which offset it applies,
            // because more words agree in that count.
            let mut occurrences = edit::occurrences(rest, &folded_letter);
            let Some(skipped) = occurrences.position(|offset| offset == matched) else {
                return false;
            };
            varint::write(skipped as u64, code);
            varint::write_bytes(&folded_letter, code);
            varint::write_bytes(letter, code);
            rest = &rest[matched + folded_letter.len()..];
            matched = 0;
        }
        true
    }
}

/// How many consecutive bytes `word` and `value` must share for the value to become an edit.
#[inline]
fn min_common_bytes(word: &[u8], value: &[u8], resemblance: Resemblance) -> usize {
    if resemblance == Resemblance::Usual {
        return word.len().min(1);
    }
    let half_of_shorter = word.len().min(value.len()).div_ceil(2);
    half_of_shorter.max(word.len().min(MIN_KEPT_BYTES))
}

/// Bytes that a word and a value both have.
struct CommonSubstring {
    word_offset: usize,
    value_offset: usize,
    length: usize,
}

/// The longest substring that starts within [`MAX_PREFIX_BYTES`] in both `word` and `value`, or
/// `None` if none has `min_length` bytes. Among equals, the earliest in the word wins, and then the
/// earliest in the value.
fn longest_common_substring(
    word: &[u8],
    value: &[u8],
    min_length: usize,
) -> Option<CommonSubstring> {
    let mut best = None;
    let mut needed_length = min_length;
    for word_offset in 0..=MAX_PREFIX_BYTES {
        let Some(word_suffix) = word.get(word_offset..) else { break };
        if word_suffix.len() < needed_length {
            break;
        }
        for value_offset in 0..=MAX_PREFIX_BYTES.min(value.len()) {
            if value.get(value_offset) != word_suffix.first() {
                continue;
            }
            let length = shared_prefix(word_suffix, &value[value_offset..]);
            if length >= needed_length {
                best = Some(CommonSubstring { word_offset, value_offset, length });
                needed_length = length + 1;
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(normalization: Normalization, word: &str, value: &str) -> Vec<u8> {
        let word = normalization.apply(word);
        let code = ValueEncoder::new(normalization)
            .encode(word.as_bytes(), value.as_bytes(), Resemblance::Unknown)
            .to_vec();
        assert_eq!(edit::value(&code, word.as_bytes()), value.as_bytes());
        code
    }

    #[test]
    fn words_that_change_alike_share_their_edit() {
        use Normalization::{FoldAll, Nfc, NfcFoldCase};
        let cases = [
            (Nfc, ["walked", "walk"], ["wandered", "wander"]),
            (Nfc, ["niepisanej", "pisać"], ["nieczytanej", "czytać"]),
            (Nfc, ["machen", "gemacht"], ["sagen", "gesagt"]),
            (Nfc, ["найкращий", "кращий"], ["найбільший", "більший"]),
            (NfcFoldCase, ["Gießen", "Gießen"], ["Großstadt", "Großstadt"]),
            (NfcFoldCase, ["Warszawy", "Warszawa"], ["Łomży", "Łomża"]),
            (NfcFoldCase, ["New York", "New York"], ["Улан-Удэ", "Улан-Удэ"]),
            (NfcFoldCase, ["NATO", "NATO"], ["O'CLOCK", "O'CLOCK"]),
            (FoldAll, ["préface", "préface"], ["thé", "thé"]),
            (FoldAll, ["한국", "한국"], ["서울특별시", "서울특별시"]),
        ];
        for (normalization, one, other) in cases {
            let codes = [one, other].map(|[word, value]| code(normalization, word, value));
            assert!(codes[0] == codes[1] && codes[0][0] != LITERAL, "{one:?} {other:?}");
        }
    }

    #[test]
    fn unlike_values_stay_as_they_are() {
        for (word, value) in [("suma", "subst:sg"), ("went", "go"), ("a", "")] {
            assert_eq!(code(Normalization::Nfc, word, value)[0], LITERAL, "{word}");
        }
    }
}
