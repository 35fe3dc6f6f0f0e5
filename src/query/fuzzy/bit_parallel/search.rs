//! One search through the automaton, in one direction.

use super::nfa::{ActiveStates, LevenshteinNfa};
use super::query::{MAX_LETTERS, QueryMasks};
use super::{MAX_DISTANCE, PathList};
use crate::error::Result;
use crate::format::{View, with_words};
use crate::limits::IDLE_STEPS;
use crate::query::fuzzy::Goal;
use crate::text::{Symbol, first_char};
use crate::traverse::Traverse;

/// No path is entered that is longer than the query by more than the distance and one letter. That
/// also bounds the recursion.
const MAX_PATH_BYTES: usize = 4 * (MAX_LETTERS + MAX_DISTANCE + 1);
/// More would be better listed lazily.
const MAX_FOUND: usize = 1 << 18;

/// Adds to what has been `found`.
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

/// Its methods return `None` where the general search must take over: at a word that is not UTF-8,
/// or after too much work.
struct NfaSearch<'a, T, const N: usize> {
    graph: T,
    query: &'a QueryMasks<'a>,
    nfa: LevenshteinNfa<N>,
    goal: Goal,
    path: [u8; MAX_PATH_BYTES],
    steps_left: u64,
    found: PathList,
}

/// What the letters after one state have in common.
struct LetterChoice<'a, const N: usize> {
    /// The length of the path to the state.
    depth: usize,
    before: &'a ActiveStates<N>,
    /// The places whose letters make a difference, and the active after any other letter.
    expected: u64,
    after_others: ActiveStates<N>,
    /// Only smaller distances are of interest.
    distance_to_beat: usize,
}

impl<T: Traverse, const N: usize> NfaSearch<'_, T, N> {
    /// Goes on from `state`, to which the first `depth` bytes of the path lead.
    fn visit(
        &mut self,
        state: T::State,
        depth: usize,
        active: &ActiveStates<N>,
        mut distance_to_beat: usize,
    ) -> Option<()> {
        let counts = self.goal == Goal::Prefixes || self.graph.is_final(state);
        if counts && let Some(distance) = self.nfa.distance(active) {
            self.report(depth, [&[], &[]], distance)?;
            if self.goal == Goal::Prefixes {
                distance_to_beat = distance;
            }
        }
        let mut after_others = self.nfa.advance(active, 0);
        after_others.keep_below(distance_to_beat);
        let expected = self.nfa.expected(active);
        let choice =
            LetterChoice { depth, before: active, expected, after_others, distance_to_beat };
        match after_others.positions_below(N) {
            0 => self.try_expected_letters(state, &choice),
            _ => self.try_all_letters(state, depth, &choice),
        }
    }

    fn try_expected_letters(
        &mut self,
        state: T::State,
        choice: &LetterChoice<'_, N>,
    ) -> Option<()> {
        let mut untried = choice.expected;
        while untried != 0 {
            let letter = self.query.letter(untried.trailing_zeros() as usize);
            let positions = self.query.positions_of(letter);
            untried &= !positions;
            if let Some(next) = self.graph.follow(state, letter) {
                for (room, &byte) in self.path[choice.depth..].iter_mut().zip(letter) {
                    *room = byte;
                }
                self.enter(next, choice.depth + letter.len(), positions, choice)?;
            }
        }
        Some(())
    }

    /// `state` is at `depth`, which is past that of the `choice` inside a character.
    fn try_all_letters(
        &mut self,
        state: T::State,
        depth: usize,
        choice: &LetterChoice<'_, N>,
    ) -> Option<()> {
        for (byte, next) in self.graph.transitions(state) {
            self.steps_left = self.steps_left.checked_sub(1)?;
            self.path[depth] = byte;
            if byte.is_ascii() && depth == choice.depth {
                self.enter(next, depth + 1, self.query.positions_of(&[byte]), choice)?;
                continue;
            }
            let letter = &self.path[choice.depth..=depth];
            if letter.len() == Symbol::len_after(letter[0]) {
                first_char(letter)?;
                self.enter(next, depth + 1, self.query.positions_of(letter), choice)?;
            } else if self.graph.is_final(next) {
                return None;
            } else {
                self.try_all_letters(next, depth + 1, choice)?;
            }
        }
        Some(())
    }

    /// Goes on after a letter that the query has at `positions`.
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
        if active.positions_below(N - 1) == 0 && self.goal == Goal::Words {
            return self.follow_query_suffixes(state, depth, &active);
        }
        if active.positions_below(N) == 0 {
            return Some(());
        }
        self.visit(state, depth, &active, choice.distance_to_beat)
    }

    /// With no edit left, the word must end as the query does from one of the places reached.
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
        let letters = graph.mask_of_next_letters(state, |label| self.query.positions_of(label));
        let possible = letters | 1 << self.query.letters;
        let [reached, swapping] =
            [active.reached[N - 1] & possible, active.swapping[N - 1] & possible];
        for position in positions_in(reached) {
            let rest = self.query.rest(position);
            if ends_word(state, rest) {
                self.report(depth, [rest, &[]], N - 1)?;
            }
        }
        for position in positions_in(swapping) {
            let [letter, rest] = [self.query.letter(position), self.query.rest(position + 2)];
            if graph.follow(state, letter).is_some_and(|next| ends_word(next, rest)) {
                self.report(depth, [letter, rest], N - 1)?;
            }
        }
        Some(())
    }

    /// Reports the first `depth` bytes of the path, followed by the `ending`.
    #[inline(never)]
    fn report(&mut self, depth: usize, ending: [&[u8]; 2], distance: usize) -> Option<()> {
        self.found.push([&self.path[..depth], ending[0], ending[1]], distance);
        (self.found.len() < MAX_FOUND).then_some(())
    }
}

#[inline(always)]
fn positions_in(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = std::num::NonZeroU64::new(bits)?.trailing_zeros();
        bits &= bits - 1;
        Some(position as usize)
    })
}
