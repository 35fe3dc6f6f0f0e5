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
    /// A stream of bits, coded to fit the words: about half the size, and several times slower.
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
    /// The states of the automaton over bytes, without a sink. Records and spellings may tell
    /// states apart that the words alone would not.
    pub states: u64,
    /// Its transitions.
    pub transitions: u64,
    /// The size of the file.
    pub bytes: u64,
    /// The length of the longest word, in bytes.
    pub longest_word: usize,
    /// How the automaton is stored.
    pub layout: Layout,
    /// ℓ, if the automaton is an ℓ-cover.
    pub cover_length: Option<usize>,
    /// The form in which words are stored, and in which to put queries.
    pub normalization: Normalization,
    /// The versions of Unicode by which they were put in that form. `None` without normalization,
    /// and for files of the first release, which did not record them.
    pub unicode: Option<UnicodeVersions>,
    /// Whether words can be turned into ids and back.
    pub has_ids: bool,
    /// Whether ids count the entries in the order in which they came, and not in byte order.
    pub has_input_ids: bool,
    /// Whether each word has a weight.
    pub has_weights: bool,
    /// Whether some weights have a sign or a fraction, so that all are given as scores only.
    pub has_scores: bool,
    /// Whether words have values.
    pub has_values: bool,
    /// Whether words have records. [`Dictionary::fields`](crate::Dictionary::fields) names their
    /// fields.
    pub has_records: bool,
    /// Whether it knows how its folded words were spelled, and shows them so.
    pub keeps_spelling: bool,
    /// Whether it also has the words read backwards, for fuzzy searches and suffixes.
    pub has_reversed: bool,
    /// Whether it is from a Hunspell dictionary that makes compounds, which are left out.
    pub lacks_compounds: bool,
    /// The version of the file format.
    pub format_version: u32,
}

impl Info {
    /// What to tell whoever checks spelling with the dictionary, if there is anything: that it
    /// [lacks compounds](field@Self::lacks_compounds).
    pub fn caveat(&self) -> Option<&'static str> {
        self.lacks_compounds.then_some(super::sections::rules::LACKS_COMPOUNDS)
    }
}
