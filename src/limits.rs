//! The limits that `docs/limits.md` states, and the errors for passing them.

use crate::error::{Argument, Error, Setting, remedy};

/// The longest word, value or line of input, in bytes.
pub(crate) const MAX_KEY_BYTES: usize = 16 << 20;

/// The most text that a scan holds while it does not know whether an entry matches.
pub(crate) const MAX_WINDOW_BYTES: usize = 128 << 20;

/// The most fields of a record.
pub(crate) const MAX_FIELDS: usize = 4096;

/// The most states, and the most transitions, of one automaton.
pub(crate) const MAX_TRANSITIONS: usize = 2_000_000_000;

/// The most memory for each stage of compiling a regular expression.
#[cfg(feature = "regex")]
pub(crate) const MAX_PATTERN_BYTES: usize = 64 << 20;

/// The most words of a dictionary with ids: a count must fit in one read.
#[cfg(feature = "build")]
pub(crate) const MAX_WORDS_WITH_IDS: u64 = 1 << 56;

/// The most letters of a stem, affix or condition in a Hunspell dictionary.
#[cfg(feature = "build")]
pub(crate) const MAX_HUNSPELL_LETTERS: usize = 255;

/// The most forms that get their stems, which takes some memory for each.
#[cfg(feature = "build")]
pub(crate) const MAX_STEMMED_FORMS: u64 = 50_000_000;

/// The most cells in the table of distances of one fuzzy search.
pub(crate) const MAX_DISTANCE_CELLS: u64 = 1 << 27;

/// The most cells that a fuzzy search may be sure to fill, if its rows have more than
/// [`WIDE_ROW`]. With narrower rows, its time is that of its output.
pub(crate) const MAX_FILLED_CELLS: u64 = 1 << 30;
pub(crate) const WIDE_ROW: u64 = 256;

/// A limit on work. Fifty states can hold 2^50 words, so no fixed number would both stop a small
/// input in seconds and let every real lexicon pass. This one grows with the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WorkBudget {
    pub floor: u64,
    /// For each transition of the automata that are worked on, or each byte of a scanned text.
    pub rate: u64,
}

impl WorkBudget {
    pub fn for_size(self, size: u64) -> u64 {
        self.floor.max(self.rate.saturating_mul(size))
    }
}

/// The bytes of all words, where a job must take them out of an automaton one by one. Polish, which
/// shares more than other languages, has 114 for each transition.
#[cfg(feature = "build")]
pub(crate) const LISTED_BYTES: WorkBudget = WorkBudget { floor: 1 << 30, rate: 4096 };

/// The memory for the matches that a search must hold to rank them.
pub(crate) const RANKED_BYTES: WorkBudget = WorkBudget { floor: 1 << 28, rate: 4096 };

/// The steps that a search may take from one result to the next.
pub(crate) const IDLE_STEPS: WorkBudget = WorkBudget { floor: 1 << 25, rate: 4096 };

/// The transitions of an automaton that is derived from others: a product, a spelling, or a
/// cycle unrolled.
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) const DERIVED_TRANSITIONS: WorkBudget = WorkBudget { floor: 1 << 22, rate: 64 };

/// The steps for making a Hunspell dictionary's forms, by the bytes of its files.
#[cfg(feature = "build")]
pub(crate) const AFFIXING_STEPS: WorkBudget = WorkBudget { floor: 1 << 26, rate: 256 };

/// The steps for counting a cover's words, which takes no memory for them.
pub(crate) const COUNTING_STEPS: WorkBudget = WorkBudget { floor: 1 << 28, rate: 4096 };

/// The bytes that a scan may follow into entries that then do not match.
pub(crate) const FAILED_SCAN_STEPS: WorkBudget = WorkBudget { floor: 1 << 26, rate: 1024 };

/// `what` is longer than [`MAX_KEY_BYTES`].
pub(crate) fn too_long(what: &str) -> Error {
    Error::limit(
        format!("{what} is longer than the limit of 16 MiB ({MAX_KEY_BYTES} bytes)"),
        "check that the input has line ends, one entry to a line",
    )
}

/// An automaton has grown past [`MAX_TRANSITIONS`].
pub(crate) fn too_large() -> Error {
    Error::limit(
        format!("the automaton passes the limit of {MAX_TRANSITIONS} states or transitions"),
        "split the input into several dictionaries",
    )
}

/// A language has more words than a `u64` counts.
pub(crate) fn too_many_words() -> Error {
    Error::limit(
        "the language passes the limit of 2^64 - 1 words",
        remedy!["choose a smaller ", Argument::COVER_LENGTH],
    )
}

/// An automaton has grown past the `allowed` [`DERIVED_TRANSITIONS`].
#[cfg(any(feature = "build", feature = "regex"))]
pub(crate) fn grows_too_much(allowed: u64, remedy: impl Into<crate::error::Remedy>) -> Error {
    let cause =
        format!("the result passes the limit on derived automata, here {allowed} transitions");
    Error::limit(cause, remedy)
}

/// Counts the memory of results that are held, against [`RANKED_BYTES`].
pub(crate) struct RankedBytes {
    allowed: u64,
    held: u64,
}

impl RankedBytes {
    pub fn new(transitions: u64) -> Self {
        Self { allowed: RANKED_BYTES.for_size(transitions), held: 0 }
    }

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
