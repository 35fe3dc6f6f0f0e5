//! Finding the [edit] that makes a value from its word.
//!
//! The code of a value depends on nothing but it, its word and the [`Resemblance`], so not on the
//! order of the input.

use std::ops::Range;

use crate::automaton::construct::incremental::shared_prefix;
use crate::format::sections::records::edit::{
    self, CAPITALS_SHIFT, COMPOSE, Capitals, EDIT, LITERAL,
};
use crate::text::{Normalization, Units};
use crate::varint;

/// How far into the word, and into the value, their common stretch may start. That is enough for
/// the prefixes of inflection, in letters of two or three bytes too.
const MAX_PREFIX_BYTES: usize = 12;
/// A shorter common stretch is chance, unless it is the whole word.
const MIN_KEPT_BYTES: usize = 3;

/// How a field's values relate to their words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Resemblance {
    /// Each value is judged by itself.
    Unknown,
    /// So even one common letter is no chance: `sang` and `rang` share an edit to `sing` and
    /// `ring`.
    Usual,
    /// So any likeness is chance, and would only make the value differ from its equals.
    Rare,
}

pub(super) struct ValueEncoder {
    normalization: Normalization,
    code: Vec<u8>,
}

impl ValueEncoder {
    pub fn new(normalization: Normalization) -> Self {
        Self { normalization, code: Vec::new() }
    }

    /// The code that gives `value` with the stored `word`.
    pub fn code(&mut self, word: &[u8], value: &[u8], resemblance: Resemblance) -> &[u8] {
        if resemblance == Resemblance::Rare || self.code_edit(word, value, resemblance).is_none() {
            self.code.clear();
            self.code.push(LITERAL);
            self.code.extend_from_slice(value);
        }
        &self.code
    }

    fn code_edit(&mut self, word: &[u8], value: &[u8], resemblance: Resemblance) -> Option<()> {
        let folding = Some(self.normalization).filter(|form| form.folds()).unwrap_or_default();
        let folded = folding.apply_bytes(value);
        let least = match resemblance {
            Resemblance::Usual => word.len().min(1),
            _ => word.len().min(folded.len()).div_ceil(2).max(word.len().min(MIN_KEPT_BYTES)),
        };
        let (in_word, in_value) = common_stretch(word, &folded, least)?;
        self.code.clear();
        self.code.push(EDIT);
        varint::write(in_word.start as u64, &mut self.code);
        varint::write((word.len() - in_word.end) as u64, &mut self.code);
        varint::write_bytes(&folded[..in_value.start], &mut self.code);
        varint::write_bytes(&folded[in_value.end..], &mut self.code);
        if *folded == *value {
            return Some(());
        }
        let composed = Normalization::Nfc.apply_bytes(&folded);
        if composed != folded {
            self.code[0] |= COMPOSE;
        }
        let mut shortest: Option<Vec<u8>> = None;
        for (capitals, number) in Capitals::ALL.into_iter().zip(0..) {
            let mut code = self.code.clone();
            code[0] |= number << CAPITALS_SHIFT;
            let mut small = Vec::new();
            capitals.undo(value, &mut small);
            let is_shorter = self.add_replacements(&composed, &small, &mut code).is_some()
                && shortest.as_ref().is_none_or(|shortest| code.len() < shortest.len());
            if is_shorter && edit::value(&code, word) == value {
                let needs_no_replacement = code.len() == self.code.len();
                shortest = Some(code);
                if needs_no_replacement {
                    break;
                }
            }
        }
        self.code = shortest?;
        Some(())
    }

    /// Appends the replacements that make `spelled` from `folded`. `None` in the rare case that
    /// its letters fold to something else one by one than together.
    fn add_replacements(&self, folded: &[u8], spelled: &[u8], code: &mut Vec<u8>) -> Option<()> {
        // What follows the last replacement, and how much of that has been passed.
        let mut rest = folded;
        let mut passed = 0;
        for letter in Units::Composable.split(spelled) {
            if rest[passed..].starts_with(letter) {
                passed += letter.len();
                continue;
            }
            let old = self.normalization.apply_bytes(letter);
            let old = Normalization::Nfc.apply_bytes(&old);
            let earlier = edit::occurrences(rest, &old).position(|at| at == passed)?;
            varint::write(earlier as u64, code);
            varint::write_bytes(&old, code);
            varint::write_bytes(letter, code);
            rest = &rest[passed + old.len()..];
            passed = 0;
        }
        Some(())
    }
}

/// The longest stretch that `word` and `value` share, as it lies in each, if it has `least` bytes.
fn common_stretch(word: &[u8], value: &[u8], least: usize) -> Option<(Range<usize>, Range<usize>)> {
    let mut best = None;
    let mut to_reach = least;
    for in_word in 0..=MAX_PREFIX_BYTES {
        let Some(head) = word.get(in_word..).filter(|head| head.len() >= to_reach) else { break };
        for in_value in 0..=MAX_PREFIX_BYTES.min(value.len()) {
            if value.get(in_value) != head.first() {
                continue;
            }
            let length = shared_prefix(head, &value[in_value..]);
            if length >= to_reach {
                best = Some((in_word..in_word + length, in_value..in_value + length));
                to_reach = length + 1;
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
            .code(word.as_bytes(), value.as_bytes(), Resemblance::Unknown)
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
