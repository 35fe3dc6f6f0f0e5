//! A nondeterministic Levenshtein automaton, simulated with bit operations (Wu and Manber 1992).
//!
//! The automaton reads a word letter by letter, and tells how far the word is from the query. A
//! *position* in the query is a number of its letters, from 0 to all of them. A state of the
//! automaton is a position together with a number of edits. The state is *active* if this many
//! edits can turn the query up to that position into the word so far.
//!
//! The states with the same number of edits form a *level*, which is one machine word with a bit
//! for each position. Here the query is `cat`, and the word `cot` is read:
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
//! Moving one position on is a shift to the left by one bit, so a few operations advance a whole
//! level. A swap of two neighbouring letters takes two steps, so each level has a second machine
//! word for the swaps that are half done.

use super::query::MAX_LETTERS;

/// The automaton for one query. It has `N` levels, for 0 to `N - 1` edits.
///
/// It knows only the query's length. The caller looks each letter up in the query, and passes on
/// the positions at which the query has that letter.
#[derive(Clone, Copy)]
pub(super) struct LevenshteinNfa<const N: usize> {
    /// For each level, the positions that may be active. Level 0 is never restricted.
    allowed: [u64; N],
    /// A mask of all ones if swapping neighbours counts as one edit, and otherwise 0.
    swaps: u64,
    /// The bit of the position after the query's last letter.
    end: u64,
}

impl<const N: usize> LevenshteinNfa<N> {
    /// The automaton for a query of this many `letters`, which must be at most [`MAX_LETTERS`].
    pub fn new(letters: usize, counts_swaps: bool) -> Self {
        let allowed = [u64::MAX >> (MAX_LETTERS - letters); N];
        Self { allowed, swaps: if counts_swaps { u64::MAX } else { 0 }, end: 1 << letters }
    }

    /// Allows at most this many `edits` as long as the search is within the query's first
    /// `positions`.
    pub fn limit_edits(mut self, edits: usize, positions: usize) -> Self {
        for allowed in &mut self.allowed[edits + 1..] {
            *allowed &= u64::MAX.unbounded_shl(positions as u32);
        }
        self
    }

    /// The active states for the empty word. Each edit can delete one more letter of the query.
    pub fn start(&self) -> ActiveStates<N> {
        let mut reached = [1; N];
        for edits in 1..N {
            reached[edits] = reached[edits - 1] << 1 & self.allowed[edits];
        }
        ActiveStates { reached, swapping: [0; N] }
    }

    /// The active states after one more letter of the word. `positions` has a bit for each
    /// position at which the query continues with that letter.
    #[inline(always)]
    pub fn advance(&self, before: &ActiveStates<N>, positions: u64) -> ActiveStates<N> {
        let mut after = ActiveStates { reached: [0; N], swapping: [0; N] };
        after.reached[0] = (before.reached[0] & positions) << 1;
        for edits in 1..N {
            // These two moves cost no further edit, so they stay on their level.
            let matched = (before.reached[edits] & positions) << 1;
            let swap_finished = (before.swapping[edits] & positions) << 2;

            // The other moves cost an edit, so they come from the level below.
            let one_edit_fewer = before.reached[edits - 1];
            let inserted = one_edit_fewer;
            let replaced = one_edit_fewer << 1;
            // Deleting a letter of the query reads nothing, so it starts from the new states.
            let deleted = after.reached[edits - 1] << 1;
            // A swap begins where the letter is the query's next but one.
            let swap_begun = one_edit_fewer & (positions >> 1);

            let allowed = self.allowed[edits];
            after.reached[edits] =
                (matched | swap_finished | inserted | replaced | deleted) & allowed;
            // A swap will end two positions on, so that position must be allowed.
            after.swapping[edits] = swap_begun & (allowed >> 2) & self.swaps;
        }
        after
    }

    /// The distance between the whole query and the word so far, if it is less than `N`.
    #[inline(always)]
    pub fn distance(&self, active: &ActiveStates<N>) -> Option<usize> {
        active.reached.iter().position(|reached| reached & self.end != 0)
    }

    /// The positions whose letters are *expected* next. Reading any other letter has the same
    /// effect as reading a letter that the query does not have at all.
    #[inline(always)]
    pub fn expected(&self, active: &ActiveStates<N>) -> u64 {
        // A state with an edit to spare also expects the next letter but one, to begin a swap.
        let mut swap_starts = 0;
        for reached in &active.reached[..N - 1] {
            swap_starts |= reached << 1;
        }
        let positions_with_a_letter = self.end - 1;
        (active.positions_below(N) | (swap_starts & self.swaps)) & positions_with_a_letter
    }
}

/// The states that are active after some word.
#[derive(Clone, Copy)]
pub(super) struct ActiveStates<const N: usize> {
    /// For each level, the active positions.
    pub reached: [u64; N],
    /// For each level, the positions at which a swap has begun: the word's last letter was the
    /// query's next but one. If the query's next letter comes now, the swap is complete.
    pub swapping: [u64; N],
}

impl<const N: usize> ActiveStates<N> {
    /// The positions that are active on any level with fewer than this many `edits`.
    #[inline(always)]
    pub fn positions_below(&self, edits: usize) -> u64 {
        (0..edits).fold(0, |all, level| all | self.reached[level] | self.swapping[level])
    }

    /// Clears the levels with this many `edits` or more.
    #[inline(always)]
    pub fn keep_below(&mut self, edits: usize) {
        // A loop of constant length is unrolled, so that the levels can stay in registers.
        for level in 0..N {
            if level >= edits {
                self.reached[level] = 0;
                self.swapping[level] = 0;
            }
        }
    }
}
