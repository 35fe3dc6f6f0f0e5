//! The public description of a file.

use crate::choice::impl_choice;
use crate::text::{Normalization, UnicodeVersions};

/// How a file stores its automaton. Every query works on every layout.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A double array: one memory read for each byte of a word.
    #[default]
    Fast,
    /// A stream of bits, in codes that are fitted to the words. It has about half the size of
    /// `Fast`, and lookups are several times slower.
    Compact,
}

impl_choice!(Layout, "layout", {
    Fast => "fast",
    Compact => "compact",
});

impl Layout {
    /// The name that the command line uses: `fast` or `compact`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fast => "fast",
            Self::Compact => "compact",
        }
    }
}

/// What a dictionary's header says about it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// The number of words.
    pub words: u64,
    /// The number of states of the automaton over bytes, without a sink. With records or kept
    /// spellings, there may be more states than the minimal automaton of the words has.
    pub states: u64,
    /// The number of transitions of that automaton.
    pub transitions: u64,
    /// The size of the file, in bytes.
    pub bytes: u64,
    /// The length of the longest word, in bytes.
    pub longest_word: usize,
    /// How the automaton is stored.
    pub layout: Layout,
    /// ℓ, if the automaton is an ℓ-cover.
    pub cover_length: Option<usize>,
    /// The form in which the words are stored. A query must be in the same form, and
    /// [`Dictionary::text`](crate::Dictionary::text) sees to that.
    pub normalization: Normalization,
    /// The versions of Unicode by which the words were normalized. It is `None` if they were not
    /// normalized, or if the file has no `UNIC` section to record the versions.
    pub unicode: Option<UnicodeVersions>,
    /// Whether words can be turned into ids and back. Weights and values imply ids. Records may or
    /// may not, so ask for ids when you build if you need them.
    pub has_ids: bool,
    /// Whether ids count the words in the order of the input, rather than in byte order.
    pub has_input_ids: bool,
    /// Whether each word has a weight.
    pub has_weights: bool,
    /// Whether some weight has a sign or a fraction. If so, every weight is given only as a
    /// [`Score`](crate::Score), and [`Entry::weight`](crate::Entry::weight) is `None` for every
    /// word.
    pub has_scores: bool,
    /// Whether words have values.
    pub has_values: bool,
    /// Whether words have records. [`Dictionary::fields`](crate::Dictionary::fields) names their
    /// fields.
    pub has_records: bool,
    /// Whether the dictionary knows how its words were spelled before they were folded, and shows
    /// them that way in results.
    pub keeps_spelling: bool,
    /// Whether the dictionary also stores its words backwards, which speeds up fuzzy searches and
    /// searches by suffix.
    pub has_reversed: bool,
    /// Whether the dictionary was built from a Hunspell dictionary that forms compounds, and the
    /// compounds were left out.
    pub lacks_compounds: bool,
    /// The version of the file format.
    pub format_version: u32,
}

impl Info {
    /// A warning for whoever checks spelling with this dictionary, or `None` if there is nothing to
    /// warn of. The only warning is that the dictionary [lacks
    /// compounds](field@Self::lacks_compounds).
    pub fn caveat(&self) -> Option<&'static str> {
        self.lacks_compounds.then_some(super::sections::rules::LACKS_COMPOUNDS)
    }
}
