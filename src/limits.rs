//! The limits that `docs/limits.md` states, and the errors for passing them.
//!
//! There are two kinds. A *size* is a fixed number, such as [`MAX_KEY_BYTES`]. A [`WorkBudget`]
//! grows with the input, and stops a job that would run for hours. A change to either needs the
//! same change in `docs/limits.md`.

use crate::error::{Argument, Error, Setting, remedy};

/// The longest word, value or line of input, in bytes.
pub(crate) const MAX_KEY_BYTES: usize = 16 << 20;

/// The most bytes of text that a scan holds while it cannot yet tell whether an entry matches.
pub(crate) const MAX_WINDOW_BYTES: usize = 128 << 20;

/// The most memory that a compressed file may ask for, in order to be unpacked. The highest levels
/// of `xz` and `zstd` ask for 64 and 128 MiB.
#[cfg(feature = "build")]
pub(crate) const MAX_UNPACKING_BYTES: usize = 256 << 20;

/// The most cells of a table's row. Each takes forty bytes of memory, however short it is.
#[cfg(feature = "build")]
pub(crate) const MAX_CELLS: usize = 1 << 20;

/// The most fields of a record.
pub(crate) const MAX_FIELDS: usize = 4096;

/// The most states, and the most transitions, of one automaton.
pub(crate) const MAX_TRANSITIONS: usize = 2_000_000_000;

/// The most memory for each stage of compiling a regular expression.
#[cfg(feature = "regex")]
pub(crate) const MAX_PATTERN_BYTES: usize = 64 << 20;

/// The most words of a dictionary with ids. A file stores counts of words at any bit offset, and
/// each count must fit in one read of eight bytes.
#[cfg(feature = "build")]
pub(crate) const MAX_WORDS_WITH_IDS: u64 = 1 << 56;

/// The most letters of a stem, affix or condition in a Hunspell dictionary.
#[cfg(feature = "build")]
pub(crate) const MAX_HUNSPELL_LETTERS: usize = 255;

/// The most entries of a Hunspell `.dic` file, all of which are held in memory. The largest that
/// are published have a tenth of that.
#[cfg(feature = "build")]
pub(crate) const MAX_HUNSPELL_ENTRIES: usize = 5_000_000;

/// The most bytes of a Hunspell `.dic` or `.aff` file, once it is unpacked.
#[cfg(feature = "build")]
pub(crate) const MAX_HUNSPELL_FILE_BYTES: usize = 256 << 20;

/// The most word forms of a Hunspell dictionary that is built with stems. Finding the stems lists
/// the forms, and takes memory for each.
#[cfg(feature = "build")]
pub(crate) const MAX_STEMMED_FORMS: u64 = 50_000_000;

/// The most cells in the table of distances of one fuzzy search.
pub(crate) const MAX_DISTANCE_CELLS: u64 = 1 << 27;

/// The most cells that a fuzzy search may be certain to compute, over all the words that it visits.
/// A search whose distance reaches every word computes a row of the table for each of them. The
/// limit applies only if such a row has more than [`WIDE_ROW`] cells.
pub(crate) const MAX_FILLED_CELLS: u64 = 1 << 30;

/// With at most this many cells in a row, a fuzzy search takes time in proportion to its output,
/// and needs no limit.
pub(crate) const WIDE_ROW: u64 = 256;

/// A limit on work that grows with the input.
///
/// Fifty states can hold 2^50 words. So no fixed number would both stop such a small input within
/// seconds, and let every large real lexicon pass. The limit is therefore the larger of two
/// numbers: a fixed minimum, and an amount for each unit of the input's size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WorkBudget {
    /// The work that is allowed however small the input is.
    pub floor: u64,
    /// The work that is allowed for each unit of the input. The unit is a transition of the
    /// automata that are worked on, unless the budget's constant names another.
    pub rate: u64,
}

impl WorkBudget {
    /// The work that is allowed for an input of `size` units.
    pub fn for_size(self, size: u64) -> u64 {
        self.floor.max(self.rate.saturating_mul(size))
    }
}

/// The total bytes of the words, for a job that must list them one by one. Polish, whose words
/// share more than those of other languages, has 114 bytes for each transition.
#[cfg(feature = "build")]
pub(crate) const LISTED_BYTES: WorkBudget = WorkBudget { floor: 1 << 30, rate: 4096 };

/// The bytes of the matches that a search must hold in order to sort them.
pub(crate) const RANKED_BYTES: WorkBudget = WorkBudget { floor: 1 << 28, rate: 4096 };

/// The steps that a search may take from one result to the next.
pub(crate) const IDLE_STEPS: WorkBudget = WorkBudget { floor: 1 << 25, rate: 4096 };

/// The transitions of an automaton that is derived from others: as a product, by expanding long
/// labels into bytes, or by unrolling cycles.
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) const DERIVED_TRANSITIONS: WorkBudget = WorkBudget { floor: 1 << 22, rate: 64 };

/// The steps for making a Hunspell dictionary's forms. The unit is a byte of its two files.
#[cfg(feature = "build")]
pub(crate) const AFFIXING_STEPS: WorkBudget = WorkBudget { floor: 1 << 26, rate: 256 };

/// The steps for counting a cover's words.
pub(crate) const COUNTING_STEPS: WorkBudget = WorkBudget { floor: 1 << 28, rate: 4096 };

/// The bytes that a scan may follow into entries that then do not match. The unit is a byte of the
/// text.
pub(crate) const FAILED_SCAN_STEPS: WorkBudget = WorkBudget { floor: 1 << 26, rate: 1024 };

/// The error for something that is longer than [`MAX_KEY_BYTES`]. `what` names it, as in "a word".
pub(crate) fn too_long(what: &str) -> Error {
    Error::limit(
        format!("{what} is longer than the limit of 16 MiB ({MAX_KEY_BYTES} bytes)"),
        "check that the input has line ends, one entry to a line",
    )
}

/// The error for an automaton that has grown past [`MAX_TRANSITIONS`].
pub(crate) fn too_large() -> Error {
    Error::limit(
        format!("the automaton passes the limit of {MAX_TRANSITIONS} states or transitions"),
        "split the input into several dictionaries",
    )
}

/// The error for a language that has more words than a `u64` counts.
pub(crate) fn too_many_words() -> Error {
    Error::limit(
        "the language passes the limit of 2^64 - 1 words",
        remedy!["choose a smaller ", Argument::COVER_LENGTH],
    )
}

/// The error for an automaton that has grown past the `allowed` [`DERIVED_TRANSITIONS`].
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) fn grows_too_much(allowed: u64, remedy: impl Into<crate::error::Remedy>) -> Error {
    let cause =
        format!("the result passes the limit on derived automata, here {allowed} transitions");
    Error::limit(cause, remedy)
}

/// Counts the memory of the matches that a search holds, against [`RANKED_BYTES`].
pub(crate) struct RankedBytes {
    allowed: u64,
    held: u64,
}

impl RankedBytes {
    /// A count of zero, for a search of an automaton with this many `transitions`.
    pub fn new(transitions: u64) -> Self {
        Self { allowed: RANKED_BYTES.for_size(transitions), held: 0 }
    }

    /// Counts one more match, and fails if the matches now take too much memory.
    pub fn hold(&mut self, word: &[u8]) -> Result<(), Error> {
        /// About what a result takes beside its word.
        const OVERHEAD_BYTES: usize = 64;
        self.held += (word.len() + OVERHEAD_BYTES) as u64;
        if self.held <= self.allowed {
            return Ok(());
        }
        let cause = format!("the matches pass the limit on ranking, here {} bytes", self.allowed);
        Err(Error::limit(cause, remedy!["choose a smaller ", Setting::Distance]))
    }
}
