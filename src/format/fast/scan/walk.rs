//! The fast walk from one position of a text, and the types that it shares with the vector kernel.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use crate::bits::BitSet;
use crate::format::Narrow;
use crate::traverse::Traverse;

/// The length of text from whose starts a kernel walks at once. The state of this many walks stays
/// in the first-level cache.
pub(crate) const BATCH_BYTES: usize = 1024;
/// A walk that takes this many steps is given up. The number cannot be raised, because the 32 bits
/// of a [`MatchLengths`] have no room for a longer match.
pub(super) const MAX_DEPTH: usize = 31;

/// A text to walk through.
#[derive(Clone, Copy)]
pub(crate) struct ScanText<'a> {
    pub text: &'a [u8],
    /// The positions from which to walk.
    pub starts: &'a BitSet,
    /// The positions that need the slow path. A walk that reaches one after its start is given up.
    /// The end of the text must be among them.
    pub slow_path: &'a BitSet,
    /// No walk is longer than this. A cover would otherwise accept keys that are not words.
    pub longest_word: usize,
}

/// The result of one walk. Bit `n` is set if the first `n` bytes from its start are a word.
///
/// So with the words `New` and `New York`, the text `New York` gives the bits 3 and 8. A walk never
/// reports the empty word, which leaves bit 0 free to mean that the walk was given up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct MatchLengths(pub u32);

impl MatchLengths {
    /// The result of a walk that was given up, and must be repeated on the slow path.
    pub const NEEDS_SLOW_PATH: Self = Self(1);

    /// Walks from `start`.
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

    /// The result of a walk from `start` that took `depth` steps and found `lengths`. It is those
    /// lengths, unless the walk must be given up.
    #[inline(always)]
    pub(super) fn checked(
        lengths: u32,
        scan_text: ScanText<'_>,
        start: usize,
        depth: usize,
    ) -> Self {
        // These are the positions from `start + 1` to `start + depth`, where the walk stopped.
        let slow_path = scan_text.slow_path.from(start + 1) & !(u64::MAX << depth);
        let is_given_up = (slow_path != 0) | (depth == MAX_DEPTH);
        std::hint::select_unpredictable(is_given_up, Self::NEEDS_SLOW_PATH, Self(lengths))
    }
}

/// The results of a kernel for one batch. Positions count from the start of the batch.
#[derive(Default)]
pub(crate) struct ScanBatch {
    /// The [`MatchLengths`] for each position, or 0 where no walk starts.
    pub match_lengths: Vec<u32>,
    /// The positions whose `match_lengths` are not 0.
    pub found: BitSet,
    /// The kernel's working memory, which is reused from one batch to the next.
    #[cfg(target_arch = "x86_64")]
    pub(super) scratch: Vec<u32>,
}

/// Walks from all the starts of one batch, and fills the [`ScanBatch`]. The third argument is the
/// batch's offset in the text, which must be a multiple of [`BATCH_BYTES`].
pub(crate) type ScanKernel = fn(Narrow<'_>, ScanText<'_>, usize, &mut ScanBatch);
