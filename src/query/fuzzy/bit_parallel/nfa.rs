//! The edits between a query and a growing word, a bit for each place in the query (Wu and Manber
//! 1992).
//!
//! There is a machine word for each number of edits, its *level*. Bit `j` of level `e` says that
//! the word so far can be made from the query's first `j` letters by `e` edits. For the query
//! `cat`:
//!
//! ```text
//! word     level 0     level 1
//!          0 1 2 3     0 1 2 3
//!          ● · · ·     ● ● · ·     deleting `c` is one edit
//! c        · ● · ·     ● ● ● ·
//! co       · · · ·     · ● ● ·     `o` is inserted, or replaces `a`
//! cot      · · · ·     · · · ●     the whole query, at distance 1
//! ```
//!
//! A swap takes two letters, so a second word for each level remembers those that are half done.

use super::query::MAX_LETTERS;

/// Where a search may be with how many edits. There are `N` levels, for up to `N - 1` edits.
#[derive(Clone, Copy)]
pub(super) struct LevenshteinNfa<const N: usize> {
    allowed: [u64; N],
    /// All ones if swapping neighbours is one edit.
    swaps: u64,
    /// The place after the last letter.
    end: u64,
}

impl<const N: usize> LevenshteinNfa<N> {
    pub fn new(letters: usize, counts_swaps: bool) -> Self {
        let allowed = [u64::MAX >> (MAX_LETTERS - letters); N];
        Self { allowed, swaps: if counts_swaps { u64::MAX } else { 0 }, end: 1 << letters }
    }

    /// Allows at most so many `edits` at the first so many `positions`.
    pub fn limit_edits(mut self, edits: usize, positions: usize) -> Self {
        for allowed in &mut self.allowed[edits + 1..] {
            *allowed &= u64::MAX.unbounded_shl(positions as u32);
        }
        self
    }

    /// Those of the empty word.
    pub fn start(&self) -> ActiveStates<N> {
        let mut reached = [1; N];
        for edits in 1..N {
            reached[edits] = reached[edits - 1] << 1 & self.allowed[edits];
        }
        ActiveStates { reached, swapping: [0; N] }
    }

    /// The levels after one more letter of the word, which the query has at `positions`.
    #[inline(always)]
    pub fn advance(&self, before: &ActiveStates<N>, positions: u64) -> ActiveStates<N> {
        let mut after = ActiveStates { reached: [0; N], swapping: [0; N] };
        after.reached[0] = (before.reached[0] & positions) << 1;
        for edits in 1..N {
            let spare = before.reached[edits - 1];
            let matched = (before.reached[edits] & positions) << 1;
            let swapped = (before.swapping[edits] & positions) << 2;
            let inserted_or_replaced = spare | spare << 1;
            let deleted = after.reached[edits - 1] << 1;
            let allowed = self.allowed[edits];
            after.reached[edits] = (matched | swapped | inserted_or_replaced | deleted) & allowed;
            after.swapping[edits] = spare & positions >> 1 & allowed >> 2 & self.swaps;
        }
        after
    }

    /// The fewest edits that make the word from the whole query, if it is near.
    #[inline(always)]
    pub fn distance(&self, levels: &ActiveStates<N>) -> Option<usize> {
        levels.reached.iter().position(|reached| reached & self.end != 0)
    }

    /// The places whose letters lead somewhere that a letter which the query lacks does not.
    #[inline(always)]
    pub fn expected(&self, levels: &ActiveStates<N>) -> u64 {
        let swap_starts = levels.reached[..N - 1].iter().fold(0, |all, reached| all | reached << 1);
        (levels.positions_below(N) | (swap_starts & self.swaps)) & (self.end - 1)
    }
}

#[derive(Clone, Copy)]
pub(super) struct ActiveStates<const N: usize> {
    pub reached: [u64; N],
    /// The places whose next but one letter has just come. If their own does now, that is a swap.
    pub swapping: [u64; N],
}

impl<const N: usize> ActiveStates<N> {
    /// All places of the levels with fewer than so many `edits`.
    #[inline(always)]
    pub fn positions_below(&self, edits: usize) -> u64 {
        (0..edits).fold(0, |all, level| all | self.reached[level] | self.swapping[level])
    }

    /// Forgets the levels with so many `edits` or more.
    #[inline(always)]
    pub fn keep_below(&mut self, edits: usize) {
        for level in 0..N {
            if level >= edits {
                self.reached[level] = 0;
                self.swapping[level] = 0;
            }
        }
    }
}
