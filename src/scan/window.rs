//! One window of normalized text, and the matches in it. All offsets here count bytes of that text.

use crate::bits::BitSet;

/// Normalized text whose boundaries are settled, so that no later text can move them.
pub(super) struct Window<'a> {
    pub normalized: &'a [u8],
    /// The positions at which a match may start and end. The end of the text is one of them.
    pub boundaries: &'a BitSet,
    /// The positions that a walk can pass only on the [slow path](super::slow_path). The end of the
    /// text is one of them.
    pub slow_path: &'a BitSet,
    /// Whether the whole text ends where this window ends.
    pub is_last: bool,
    /// Whether a space in an entry matches any run of white space.
    pub any_space: bool,
}

impl Window<'_> {
    /// The outcome for a walk that reaches the end of the window. Unless the whole text ends there,
    /// the walk has to be repeated with more text.
    pub fn at_end_of_text(&self) -> Result<(), StopReason> {
        if self.is_last { Ok(()) } else { Err(StopReason::NeedsText) }
    }
}

/// A match, or an unknown word, at `start..end` of the window.
#[derive(Clone, Copy, Default)]
pub(super) struct WindowMatch {
    pub start: u32,
    pub end: u32,
    /// The start and end of the entry in [`WindowMatches::words`]. Both are 0 if the entry is
    /// exactly the matched text, as is usual.
    pub word: [u32; 2],
}

impl WindowMatch {
    /// A match whose entry is exactly the text at `start..end`.
    #[inline(always)]
    pub fn between(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32, word: [0; 2] }
    }

    /// Where the entry is in [`WindowMatches::words`], if it differs from the matched text.
    #[inline(always)]
    pub fn word_range(self) -> Option<std::ops::Range<usize>> {
        match self.word {
            [0, 0] => None,
            [start, end] => Some(start as usize..end as usize),
        }
    }
}

/// What has been found in a window.
#[derive(Default)]
pub(super) struct WindowMatches {
    /// The matches by rising start. Those with one start go from the shortest to the longest.
    pub spans: Vec<WindowMatch>,
    /// The bytes of the entries that differ from the text that they matched, one after the other.
    pub words: Vec<u8>,
}

/// Why a walk could not be finished.
#[derive(Clone, Copy)]
pub(super) enum StopReason {
    /// The walk reached the end of the window, and the text goes on.
    NeedsText,
    /// The scan has exceeded its limit on steps that lead to no match.
    TooManySteps,
}
