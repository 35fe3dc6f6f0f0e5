//! One depth-first search through a dictionary's automaton, in step with a Levenshtein automaton.
//!
//! At each state, the search goes on in one of three ways. The examples are for the query `cart`
//! and one edit.
//!
//! 1. If any letter would keep the path near, it tries all transitions. That is so after `ca`,
//!    where the edit is still unused.
//! 2. If only letters of the query would, it tries only those. That is so after `ca` if
//!    [`limit_edits`](LevenshteinNfa::limit_edits) forbids an edit so early.
//! 3. If no edit is left, it simply looks up the rest of the query. After `co` it looks up `coart`
//!    and `cort`.
//!
//! This is a recursion of its own rather than a guide for the shared walk, because it steps by
//! whole characters and keeps the active states in registers.

use super::nfa::{ActiveStates, LevenshteinNfa};
use super::query::{MAX_LETTERS, QueryMasks};
use super::{MAX_DISTANCE, PathList};
use crate::error::Result;
use crate::format::{View, with_words};
use crate::limits::IDLE_STEPS;
use crate::query::fuzzy::Goal;
use crate::text::{Symbol, first_char};
use crate::traverse::Traverse;

/// The longest path that the search enters. A path with more letters than the query plus the
/// distance has no active state, and a letter has at most four bytes. This also bounds the depth of
/// the recursion.
const MAX_PATH_BYTES: usize = 4 * (MAX_LETTERS + MAX_DISTANCE + 1);
/// A search with more results is left to the general engine, which need not hold them in memory.
const MAX_FOUND: usize = 1 << 18;

/// Searches `view` for the paths that `nfa` accepts with the query `text`, and adds them to
/// `found`. The result is `None` if the general engine must take over.
pub(super) fn find_one_way<const N: usize>(
    view: View<'_>,
    text: &str,
    nfa: LevenshteinNfa<N>,
    goal: Goal,
    found: PathList,
) -> Result<Option<PathList>> {
    let mut query = QueryMasks::EMPTY;
    query.fill(text);
    let query = &query;
    let steps_left = IDLE_STEPS.floor;
    Ok(with_words!(view, graph => {
        let path = [0; MAX_PATH_BYTES];
        let mut search = NfaSearch { graph, query, nfa, goal, path, steps_left, found };
        search.visit(graph.start(), 0, &nfa.start(), N).map(|()| search.found)
    }))
}

/// The state of one search.
///
/// Its methods return `Option<()>`, so that `?` can abandon the search. `None` means that the
/// general engine must take over, because a word is not UTF-8, or because there is too much work or
/// there are too many results.
struct NfaSearch<'a, T, const N: usize> {
    graph: T,
    query: &'a QueryMasks<'a>,
    nfa: LevenshteinNfa<N>,
    goal: Goal,
    /// The current path. Each method is told by its `depth` how many of these bytes are valid.
    path: [u8; MAX_PATH_BYTES],
    steps_left: u64,
    found: PathList,
}

/// What is the same for all the letters that can follow one state, and so is computed only once.
struct LetterChoice<'a, const N: usize> {
    /// The length in bytes of the path to the state.
    depth: usize,
    /// The active states at the end of that path.
    before: &'a ActiveStates<N>,
    /// The positions of the [expected](LevenshteinNfa::expected) letters.
    expected: u64,
    /// The active states after any letter that is not expected.
    after_others: ActiveStates<N>,
    /// Only distances below this one are wanted. It is `N` unless the goal is prefixes, where it is
    /// the distance of the nearest prefix of the path so far.
    distance_to_beat: usize,
}

impl<T: Traverse, const N: usize> NfaSearch<'_, T, N> {
    /// Reports the path if it is near, and searches below it. The first `depth` bytes of the path
    /// lead to `state`, and leave the `active` states.
    fn visit(
        &mut self,
        state: T::State,
        depth: usize,
        active: &ActiveStates<N>,
        mut distance_to_beat: usize,
    ) -> Option<()> {
        let is_candidate = self.goal == Goal::Prefixes || self.graph.is_final(state);
        if is_candidate && let Some(distance) = self.nfa.distance(active) {
            self.report(depth, [&[], &[]], distance)?;
            if self.goal == Goal::Prefixes {
                distance_to_beat = distance;
            }
        }
        // No position has its bit set in 0, so this is the effect of a letter that the query lacks.
        let mut after_others = self.nfa.advance(active, 0);
        after_others.keep_below(distance_to_beat);
        let expected = self.nfa.expected(active);
        let choice =
            LetterChoice { depth, before: active, expected, after_others, distance_to_beat };
        if after_others.positions_below(N) == 0 {
            self.try_expected_letters(state, &choice)
        } else {
            self.try_all_letters(state, depth, &choice)
        }
    }

    /// Tries each expected letter after `state`.
    fn try_expected_letters(
        &mut self,
        state: T::State,
        choice: &LetterChoice<'_, N>,
    ) -> Option<()> {
        let mut untried_positions = choice.expected;
        while untried_positions != 0 {
            let letter = self.query.letter(untried_positions.trailing_zeros() as usize);
            let positions = self.query.positions_of(letter);
            // The query may have this letter at several positions, but one try serves them all.
            untried_positions &= !positions;
            if let Some(next) = self.graph.follow(state, letter) {
                for (slot, &byte) in self.path[choice.depth..].iter_mut().zip(letter) {
                    *slot = byte;
                }
                self.enter(next, choice.depth + letter.len(), positions, choice)?;
            }
        }
        Some(())
    }

    /// Tries every letter after the state of `choice`.
    ///
    /// Transitions read bytes, so this function calls itself until it has a whole character. In
    /// such a call, `state` and `depth` are those in the middle of the character.
    fn try_all_letters(
        &mut self,
        state: T::State,
        depth: usize,
        choice: &LetterChoice<'_, N>,
    ) -> Option<()> {
        for (byte, next) in self.graph.transitions(state) {
            self.steps_left = self.steps_left.checked_sub(1)?;
            self.path[depth] = byte;
            // An ASCII byte is a whole letter, which is the usual case.
            if byte.is_ascii() && depth == choice.depth {
                self.enter(next, depth + 1, self.query.positions_of(&[byte]), choice)?;
                continue;
            }
            let letter = &self.path[choice.depth..=depth];
            if letter.len() == Symbol::len_after(letter[0]) {
                // This gives up if the bytes are not valid UTF-8.
                first_char(letter)?;
                self.enter(next, depth + 1, self.query.positions_of(letter), choice)?;
            } else if self.graph.is_final(next) {
                // A word that ends inside a character is not UTF-8.
                return None;
            } else {
                self.try_all_letters(next, depth + 1, choice)?;
            }
        }
        Some(())
    }

    /// Continues at `state`, which was reached by one of the letters of `choice`. The query has
    /// that letter at `positions`.
    #[inline(always)]
    fn enter(
        &mut self,
        state: T::State,
        depth: usize,
        positions: u64,
        choice: &LetterChoice<'_, N>,
    ) -> Option<()> {
        let mut active = choice.after_others;
        if positions & choice.expected != 0 {
            active = self.nfa.advance(choice.before, positions);
            active.keep_below(choice.distance_to_beat);
        }
        let is_out_of_edits = active.positions_below(N - 1) == 0;
        if is_out_of_edits && self.goal == Goal::Words {
            return self.follow_query_suffixes(state, depth, &active);
        }
        if active.positions_below(N) == 0 {
            return Some(());
        }
        self.visit(state, depth, &active, choice.distance_to_beat)
    }

    /// Finishes a path that has used all its edits. A near word must now continue exactly as the
    /// query does from one of the active positions, so each such ending is simply looked up.
    #[inline(always)]
    fn follow_query_suffixes(
        &mut self,
        state: T::State,
        depth: usize,
        active: &ActiveStates<N>,
    ) -> Option<()> {
        let graph = self.graph;
        let ends_word =
            |state, rest| graph.follow(state, rest).is_some_and(|end| graph.is_final(end));
        // Positions whose letter cannot follow `state` are ruled out first, which is cheaper than a
        // failed step in the compact layout. The end of the query has no letter, and always stays.
        let with_next_letter =
            graph.mask_of_next_letters(state, |label| self.query.positions_of(label));
        let possible = with_next_letter | 1 << self.query.letters;
        let reached = active.reached[N - 1] & possible;
        let swapping = active.swapping[N - 1] & possible;
        for position in positions_in(reached) {
            let rest = self.query.rest(position);
            if ends_word(state, rest) {
                self.report(depth, [rest, &[]], N - 1)?;
            }
        }
        for position in positions_in(swapping) {
            // The letter after this one has come already, so this one completes the swap.
            let letter = self.query.letter(position);
            let rest = self.query.rest(position + 2);
            if graph.follow(state, letter).is_some_and(|next| ends_word(next, rest)) {
                self.report(depth, [letter, rest], N - 1)?;
            }
        }
        Some(())
    }

    /// Records a result: the first `depth` bytes of the path, followed by the two pieces of
    /// `ending`.
    #[inline(never)]
    fn report(&mut self, depth: usize, ending: [&[u8]; 2], distance: usize) -> Option<()> {
        self.found.push([&self.path[..depth], ending[0], ending[1]], distance);
        (self.found.len() < MAX_FOUND).then_some(())
    }
}

/// The indexes of the set bits of `bits`, in rising order.
#[inline(always)]
fn positions_in(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = std::num::NonZeroU64::new(bits)?.trailing_zeros();
        bits &= bits - 1;
        Some(position as usize)
    })
}
