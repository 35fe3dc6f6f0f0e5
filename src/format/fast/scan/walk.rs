//! What a walk through a text is given, and what it finds.

use crate::bits::BitSet;
use crate::format::Narrow;
use crate::traverse::Traverse;

/// So many bytes are walked from at once. Their lanes stay in the first-level cache.
pub(crate) const BATCH_BYTES: usize = 1024;
/// Walks that get so far are given up.
pub(super) const MAX_DEPTH: usize = 31;

/// A text to walk through.
#[derive(Clone, Copy)]
pub(crate) struct ScanText<'a> {
    pub text: &'a [u8],
    pub starts: &'a BitSet,
    /// A walk that reaches one of these places is given up. The end of the text must be one.
    pub slow_path: &'a BitSet,
    /// No word is longer. A cover accepts longer keys too.
    pub longest_word: usize,
}

/// Bit `n` is set if the first `n` bytes are a word, or bit 0 alone if the walk was given up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct MatchLengths(pub u32);

impl MatchLengths {
    pub const NEEDS_SLOW_PATH: Self = Self(1);

    /// That of one walk from `start`.
    #[inline(always)]
    pub fn of<T: Traverse>(graph: T, scan_text: ScanText<'_>, start: usize) -> Self {
        let mut state = graph.start();
        let mut lengths = 0;
        let mut depth = 0;
        for &byte in scan_text.text[start..].iter().take(MAX_DEPTH.min(scan_text.longest_word)) {
            let Some(next) = graph.step(state, byte) else { break };
            state = next;
            depth += 1;
            lengths |= u32::from(graph.is_final(state)) << depth;
        }
        Self::checked(lengths, scan_text, start, depth)
    }

    /// That of a walk from `start` that found `lengths`, and took `depth` steps.
    #[inline(always)]
    pub(super) fn checked(
        lengths: u32,
        scan_text: ScanText<'_>,
        start: usize,
        depth: usize,
    ) -> Self {
        let slow_path = scan_text.slow_path.from(start + 1) & !(u64::MAX << depth);
        let is_given_up = (slow_path != 0) | (depth == MAX_DEPTH);
        std::hint::select_unpredictable(is_given_up, Self::NEEDS_SLOW_PATH, Self(lengths))
    }
}

/// The traces of a batch, by where in it they start.
#[derive(Default)]
pub(crate) struct ScanBatch {
    pub match_lengths: Vec<u32>,
    /// Those that are not empty.
    pub found: BitSet,
    /// Room for five numbers for each walk, kept from one batch to the next.
    #[cfg(target_arch = "x86_64")]
    pub(super) scratch: Vec<u32>,
}

/// Fills a batch for the starts from a multiple of [`BATCH_BYTES`] on.
pub(crate) type ScanKernel = fn(Narrow<'_>, ScanText<'_>, usize, &mut ScanBatch);
