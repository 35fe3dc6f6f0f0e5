//! Normalization and case folding.

use std::borrow::Cow;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::combining::{is_inert, may_combine};
use super::fold_table::{Folded, Folding};
use crate::choice::impl_choice;

/// The form in which a dictionary stores its words.
///
/// The file records the form, and [`Dictionary::text`](crate::Dictionary::text) puts each query in
/// the same form.
///
/// ```
/// use lexigraph::Normalization;
/// assert_eq!(Normalization::Nfc.apply("Cafe\u{301}"), "Café");
/// assert_eq!(Normalization::NfcFoldCase.apply("Straße"), "strasse");
/// assert_eq!(Normalization::FoldAll.apply("Côte d’Ivoire"), "cote d'ivoire");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Normalization {
    /// The bytes stay as they are.
    #[default]
    None,
    /// Unicode's Normalization Form C (NFC), in which a letter and its accents are one character
    /// wherever possible.
    Nfc,
    /// Full Unicode case folding, and then NFC.
    NfcFoldCase,
    /// Folding for search. It erases case, compatibility forms, the accents on Latin, Greek and
    /// Cyrillic letters, the dot of `i`, the kinds of apostrophes and hyphens, and invisible
    /// characters.
    ///
    /// Hangul is stored as its letters, so that the first part of a syllable is a prefix of it.
    /// With this form, a builder always keeps the words' spellings.
    FoldAll,
}

impl_choice!(Normalization, "normalization", {
    None => "none",
    Nfc => "nfc",
    NfcFoldCase => "nfc-fold-case",
    FoldAll => "fold-all",
});

/// The versions of Unicode, each as major, minor and update, by which words were normalized.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct UnicodeVersions {
    /// The version by which the words were put in NFC.
    pub normalization: [u8; 3],
    /// The version by which case was folded, or `None` if it was not. Capitals that were added to
    /// Unicode after this version were left as they are.
    pub case_folding: Option<[u8; 3]>,
}

impl Normalization {
    /// `text` in this form. The result is usually borrowed if the text has the form already.
    pub fn apply(self, text: &str) -> Cow<'_, str> {
        match self {
            Self::None => Cow::Borrowed(text),
            Self::Nfc
                if is_plainly_nfc(text) || is_nfc_quick(text.chars()) == IsNormalized::Yes =>
            {
                Cow::Borrowed(text)
            }
            Self::Nfc => Cow::Owned(text.nfc().collect()),
            Self::NfcFoldCase | Self::FoldAll if text.is_ascii() => {
                if text.bytes().any(|byte| byte.is_ascii_uppercase()) {
                    Cow::Owned(text.to_ascii_lowercase())
                } else {
                    Cow::Borrowed(text)
                }
            }
            Self::NfcFoldCase => Folding::Case.apply(text),
            Self::FoldAll => Folding::All.apply(text),
        }
    }

    /// Like [`apply`](Self::apply), for bytes. If they are not valid UTF-8, all of them stay as
    /// they are.
    #[inline]
    pub fn apply_bytes(self, bytes: &[u8]) -> Cow<'_, [u8]> {
        if self == Self::None || (self == Self::Nfc && precedes_all_marks(bytes)) {
            return Cow::Borrowed(bytes);
        }
        match std::str::from_utf8(bytes).map(|text| self.apply(text)) {
            Ok(Cow::Owned(text)) => Cow::Owned(text.into_bytes()),
            _ => Cow::Borrowed(bytes),
        }
    }

    /// What this form makes of `letter`.
    #[inline]
    pub(crate) fn of_letter(self, letter: char) -> Folded {
        match self {
            Self::Nfc if may_combine(letter) => Folded::Joins,
            Self::Nfc if !is_inert(letter) => Folded::Other,
            Self::None | Self::Nfc => Folded::To(letter),
            Self::NfcFoldCase => Folding::Case.of(letter),
            Self::FoldAll => Folding::All.of(letter),
        }
    }

    /// The versions of Unicode by which this program normalizes, or `None` if this form changes
    /// nothing.
    #[cfg(feature = "build")]
    pub(crate) fn unicode_versions(self) -> Option<UnicodeVersions> {
        let folding = <[u64; 3]>::from(caseless::UNICODE_VERSION).map(|part| part as u8);
        (self != Self::None).then_some(UnicodeVersions {
            normalization: unicode_normalization::UNICODE_VERSION.into(),
            case_folding: self.folds().then_some(folding),
        })
    }

    /// Whether this form folds case, and perhaps more.
    pub(crate) fn folds(self) -> bool {
        matches!(self, Self::NfcFoldCase | Self::FoldAll)
    }

    /// This form without its folding, for text that must keep its case.
    #[cfg(feature = "build")]
    pub(crate) fn without_folding(self) -> Self {
        if self.folds() { Self::Nfc } else { self }
    }

    /// The form in which a dictionary shows its words: NFC if it `keeps_spelling`, and otherwise
    /// this form. The words in a dictionary's spelling rules are stored that way.
    pub(crate) fn as_shown(self, keeps_spelling: bool) -> Self {
        if keeps_spelling { Self::Nfc } else { self }
    }

    /// Whether this form leaves `text` unchanged, even next to any other text of which the same
    /// holds. Such texts can be joined without normalizing the result.
    #[cfg(feature = "build")]
    pub(crate) fn keeps_anywhere(self, text: &str) -> bool {
        is_plainly_nfc(text) && self.apply(text) == text
    }

    /// The name that `lexigraph info` prints: `none`, `nfc`, `nfc-fold-case` or `fold-all`.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Nfc => "nfc",
            Self::NfcFoldCase => "nfc-fold-case",
            Self::FoldAll => "fold-all",
        }
    }
}

/// A quick test that no character of `text` can combine with its neighbour. If it holds, the text
/// is in NFC. If it fails, the text may still be.
fn is_plainly_nfc(text: &str) -> bool {
    precedes_all_marks(text.as_bytes()) || text.chars().all(is_inert)
}

/// Whether every character lies before U+0300, the first combining mark.
#[inline]
fn precedes_all_marks(bytes: &[u8]) -> bool {
    /// The first byte of U+0300 in UTF-8. All bytes of earlier characters are smaller.
    const FIRST_MARK_LEAD: u8 = 0xCC;
    // Unlike `all`, a maximum has no early exit, and so compiles to vector instructions.
    bytes.iter().copied().fold(0, u8::max) < FIRST_MARK_LEAD
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_can_be_normalized_in_pieces_that_start_where_nothing_may_combine() {
        let befores =
            ["e", "E\u{301}", "\u{1100}", "가", "\u{F40}\u{F72}", "\u{3B1}\u{345}", "\u{1611E}"];
        for c in (0..0x2_0000).filter_map(char::from_u32).filter(|&c| !may_combine(c)) {
            for form in [Normalization::Nfc, Normalization::NfcFoldCase] {
                let alone = form.apply(c.encode_utf8(&mut [0; 4])).into_owned();
                for before in befores {
                    let pieces = form.apply(before).into_owned() + &alone;
                    assert_eq!(form.apply(&format!("{before}{c}")), pieces, "{c:?}");
                }
            }
        }
    }

    #[test]
    fn the_shortcut_agrees_with_full_normalization() {
        for c in (0..0x2_0000).filter_map(char::from_u32) {
            for before in ["", "e", "\u{1100}", "か", "\u{301}"] {
                let text = format!("{before}{c}");
                assert_eq!(Normalization::Nfc.apply(&text), text.nfc().collect::<String>());
            }
        }
    }
}
