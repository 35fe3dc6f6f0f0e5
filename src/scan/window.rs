//! One window of keys, and what is found in it.

use crate::bits::BitSet;

/// Keys whose boundaries are settled.
pub(super) struct Window<'a> {
    pub normalized: &'a [u8],
    /// Both have a bit at the end of the keys too.
    pub boundaries: &'a BitSet,
    pub slow_path: &'a BitSet,
    /// Whether the text ends with them.
    pub is_last: bool,
    pub any_space: bool,
}

impl Window<'_> {
    /// What a walk comes to at the end of the keys.
    pub fn at_end_of_text(&self) -> Result<(), StopReason> {
        if self.is_last { Ok(()) } else { Err(StopReason::NeedsText) }
    }
}

/// A match, or an unknown word, by its place among the keys.
#[derive(Clone, Copy, Default)]
pub(super) struct WindowMatch {
    pub start: u32,
    pub end: u32,
    /// Where its entry starts and ends among the respelled words; both 0 if that is just its keys.
    pub word: [u32; 2],
}

impl WindowMatch {
    #[inline(always)]
    pub fn between(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32, word: [0; 2] }
    }
}

/// What has been found in a window.
#[derive(Default)]
pub(super) struct WindowMatches {
    pub spans: Vec<WindowMatch>,
    /// The entries that match with other bytes than their own.
    pub words: Vec<u8>,
}

/// Why a walk has no result.
pub(super) enum StopReason {
    /// It came to the end of the window, and the text goes on.
    NeedsText,
    TooManySteps,
}
