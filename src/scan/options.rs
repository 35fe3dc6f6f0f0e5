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
    /// Anywhere except inside a run of letters and digits, so `London` is found in `London's`.
    ///
    /// Han, kana, Hangul, Thai, Lao, Khmer and Myanmar do not put spaces between all words. In
    /// these scripts, and where they meet another script, there is a boundary between any two
    /// graphemes.
    Letters,
    /// Between any two characters, so `London` is found in `Londoner`.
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

/// What a scan reports.
///
/// By default a scan goes from left to right. It reports the longest entry that starts and ends on
/// Unicode word boundaries, and continues after that entry.
///
/// Invisible characters in the text, such as soft hyphens and marks of direction, do not hide an
/// entry. An entry that itself contains invisible characters matches only where the text has them.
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
    /// Whether to report every match, even if matches overlap. They come in the order of their
    /// starts, and for each start from the shortest to the longest.
    pub overlapping: bool,
    /// Whether to use [`Boundaries::None`], whatever `boundaries` says.
    pub ignore_boundaries: bool,
    /// Whether to report the words that no match covers, instead of the matches. With other
    /// boundaries than [`Boundaries::Unicode`], unknown words that touch are reported as one.
    pub unknown: bool,
    /// Where a match may start and end.
    pub boundaries: Boundaries,
    /// Whether a space in an entry also matches any run of white space with at most one line break.
    pub any_space: bool,
    /// The unit of `start` and `end`.
    pub offsets: Offsets,
}

impl ScanOptions {
    /// The default options.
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

    /// The units whose boundaries a match must respect, in a dictionary with this `normalization`.
    /// Even without boundaries, a match must not split characters that normalization would combine.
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
            // A character of four bytes takes two units of UTF-16, and has been counted once.
            if self == Self::Utf16 {
                length +=
                    chunk.valid().bytes().filter(|&lead| Symbol::len_after(lead) == 4).count();
            }
        }
        length as u64
    }
}
