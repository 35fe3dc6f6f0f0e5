//! What a scan reports.

use crate::choice::impl_choice;
use crate::text::{Normalization, Symbol, Units};

/// Where a match may start and end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Boundaries {
    /// On Unicode's word boundaries. `London` is not found in `London's`, nor in `city:London`.
    #[default]
    Unicode,
    /// Anywhere but inside a run of letters and digits. In Han, kana, Hangul, Thai, Lao, Khmer and
    /// Myanmar, and where they meet other scripts, between any two graphemes.
    Letters,
    /// At any character.
    None,
}

impl_choice!(Boundaries, "kind of boundaries", {
    Unicode => "unicode",
    Letters => "letters",
    None => "none",
});

/// The unit in which a scan counts offsets. A byte that is not UTF-8 counts as one in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Offsets {
    /// Bytes of the original, which slice a Rust string.
    #[default]
    Bytes,
    /// Code points, which index a Python string.
    Chars,
    /// Units of UTF-16, which index a string of Java or JavaScript.
    Utf16,
}

impl_choice!(Offsets, "unit of offsets", {
    Bytes => "bytes",
    Chars => "chars",
    Utf16 => "utf16",
});

/// What a scan reports. By default: from left to right, the longest entry that starts and ends on
/// Unicode word boundaries, going on after it.
///
/// Invisible characters, such as soft hyphens and marks of direction, hide no entry. One that holds
/// them itself matches where the text has them too.
///
/// ```
/// use lexigraph::{Boundaries, Offsets, ScanOptions};
///
/// let dict = lexigraph::Dictionary::from_words(["New York"])?;
/// let options = ScanOptions::new().boundaries(Boundaries::Letters).any_space(true);
/// let found = dict.scan("à New\n  York's", options.offsets(Offsets::Chars)).next().unwrap()?;
/// assert_eq!((found.start, found.end), (2, 12));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScanOptions {
    /// Every match, however they overlap: by start, then shortest first.
    pub overlapping: bool,
    /// The same as [`Boundaries::None`], whatever `boundaries` says.
    pub ignore_boundaries: bool,
    /// Reports instead the words that no match covers. With other boundaries than Unicode's, those
    /// that touch are one.
    pub unknown: bool,
    /// Where a match may start and end.
    pub boundaries: Boundaries,
    /// A space in an entry also matches any run of white space with at most one line break.
    pub any_space: bool,
    /// The unit of `start` and `end`.
    pub offsets: Offsets,
}

impl ScanOptions {
    /// The defaults. Each setter changes one.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`overlapping`](field@Self::overlapping).
    #[must_use]
    pub fn overlapping(mut self, overlapping: bool) -> Self {
        self.overlapping = overlapping;
        self
    }

    /// Sets [`ignore_boundaries`](field@Self::ignore_boundaries).
    #[must_use]
    pub fn ignore_boundaries(mut self, ignore_boundaries: bool) -> Self {
        self.ignore_boundaries = ignore_boundaries;
        self
    }

    /// Sets [`unknown`](field@Self::unknown).
    #[must_use]
    pub fn unknown(mut self, unknown: bool) -> Self {
        self.unknown = unknown;
        self
    }

    /// Sets [`boundaries`](field@Self::boundaries).
    #[must_use]
    pub fn boundaries(mut self, boundaries: Boundaries) -> Self {
        self.boundaries = boundaries;
        self
    }

    /// Sets [`any_space`](field@Self::any_space).
    #[must_use]
    pub fn any_space(mut self, any_space: bool) -> Self {
        self.any_space = any_space;
        self
    }

    /// Sets [`offsets`](field@Self::offsets).
    #[must_use]
    pub fn offsets(mut self, offsets: Offsets) -> Self {
        self.offsets = offsets;
        self
    }

    /// The units between whose boundaries matches lie, for words in `normalization`.
    pub(super) fn units(self, normalization: Normalization) -> Units {
        let boundaries = if self.ignore_boundaries { Boundaries::None } else { self.boundaries };
        match (boundaries, normalization) {
            (Boundaries::Unicode, _) => Units::Words,
            (Boundaries::Letters, _) => Units::Letters,
            (Boundaries::None, Normalization::None) => Units::Characters,
            (Boundaries::None, Normalization::FoldAll) => Units::Foldable,
            (Boundaries::None, _) => Units::Composable,
        }
    }
}

impl Offsets {
    /// The length of `text` in this unit.
    pub(super) fn length_of(self, text: &[u8]) -> u64 {
        if self == Self::Bytes || text.is_ascii() {
            return text.len() as u64;
        }
        let mut length = 0;
        for chunk in text.utf8_chunks() {
            length += chunk.valid().chars().count() + chunk.invalid().len();
            if self == Self::Utf16 {
                length +=
                    chunk.valid().bytes().filter(|&lead| Symbol::len_after(lead) == 4).count();
            }
        }
        length as u64
    }
}
