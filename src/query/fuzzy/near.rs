//! The usual fuzzy search: a short query, a few edits, and words that are UTF-8.
//!
//! It walks the automaton with the query's [`Levels`], in one of three ways at each state:
//!
//! | if | then |
//! |---|---|
//! | any letter would leave the word near | it tries all transitions |
//! | only letters of the query would | it tries just those |
//! | no edit is left | it follows the rest of the query at once |
//!
//! Most of the work goes into the first letters, where any edit is allowed. With the words read
//! backwards too, two searches can each spare edits there (Mihov and Schulz 2004). The query is cut
//! in two: a word at distance 2 has at most one edit in the first part, or none in the second.

use super::FuzzyOptions;
use super::found::Paths;
use super::levels::{Levels, MAX_LETTERS, Query, Rules};
use crate::error::Result;
use crate::format::{View, with_words};
use crate::limits::IDLE_STEPS;
use crate::text::{Symbol, first_char, reverse_characters};
use crate::traverse::Traverse;

const MAX_DISTANCE: usize = 3;
/// No path is entered that is longer than the query by more than the distance and one letter. That
/// also bounds the recursion.
const MAX_PATH_BYTES: usize = 4 * (MAX_LETTERS + MAX_DISTANCE + 1);
/// More would be better listed lazily.
const MAX_FOUND: usize = 1 << 18;

/// What is wanted of a search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Words,
    /// The paths, whether words or not, that are nearer than all their prefixes.
    Prefixes,
}

/// `None` if this is not the usual case, and the general search must be taken.
pub(crate) fn find(
    view: View<'_>,
    query: &[u8],
    options: FuzzyOptions,
    goal: Goal,
) -> Result<Option<Paths>> {
    let is_short = |query: &&str| query.chars().nth(MAX_LETTERS).is_none();
    let query = std::str::from_utf8(query).ok().filter(is_short);
    let Some(query) = query.filter(|_| !options.graphemes) else { return Ok(None) };
    let swaps = options.transpositions;
    let found = match options.distance {
        1 => find_both_ways::<2>(view, query, swaps, goal)?,
        2 => find_both_ways::<3>(view, query, swaps, goal)?,
        MAX_DISTANCE => find_both_ways::<{ MAX_DISTANCE + 1 }>(view, query, swaps, goal)?,
        _ => None,
    };
    Ok(found.map(|mut found| {
        found.sort_out();
        found
    }))
}

fn find_both_ways<const N: usize>(
    view: View<'_>,
    query: &str,
    swaps: bool,
    goal: Goal,
) -> Result<Option<Paths>> {
    let letters = query.chars().count();
    let rules = Rules::<N>::new(letters, swaps);
    let reversed =
        view.reversed().filter(|reversed| reversed.is_by_characters && goal == Goal::Words);
    let Some(reversed) = reversed else {
        return find_one_way(view, query, rules, goal, Paths::new());
    };

    // If the first part has more edits than its share, the second has no more than its own.
    let distance = N - 1;
    let first_edits = distance / 2;
    let second_edits = distance - 1 - first_edits;
    // The part with an edit more to spare is the longer.
    let first_places =
        if first_edits > second_edits { 3 * (letters + 1) / 5 } else { letters.div_ceil(2) };
    let backwards: String = query.chars().rev().collect();
    let second = rules.sparing(second_edits, letters + 1 - first_places);
    let found = find_one_way(reversed.view, &backwards, second, goal, Paths::new())?;
    let Some(mut found) = found else { return Ok(None) };
    found.change_each(reverse_characters);
    find_one_way(view, query, rules.sparing(first_edits, first_places), goal, found)
}

/// Adds to what has been `found`.
fn find_one_way<const N: usize>(
    view: View<'_>,
    text: &str,
    rules: Rules<N>,
    goal: Goal,
    found: Paths,
) -> Result<Option<Paths>> {
    let mut query = Query::EMPTY;
    query.fill(text);
    let query = &query;
    let steps_left = IDLE_STEPS.floor;
    Ok(with_words!(view, graph => {
        let path = [0; MAX_PATH_BYTES];
        let mut search = Search { graph, query, rules, goal, path, steps_left, found };
        search.visit(graph.start(), 0, &rules.start(), N).map(|()| search.found)
    }))
}

/// Its methods return `None` where the general search must take over: at a word that is not UTF-8,
/// or after too much work.
struct Search<'a, T, const N: usize> {
    graph: T,
    query: &'a Query<'a>,
    rules: Rules<N>,
    goal: Goal,
    path: [u8; MAX_PATH_BYTES],
    steps_left: u64,
    found: Paths,
}

/// What the letters after one state have in common.
struct Siblings<'a, const N: usize> {
    /// The length of the path to the state.
    depth: usize,
    before: &'a Levels<N>,
    /// The places whose letters make a difference, and the levels after any other letter.
    expected: u64,
    after_others: Levels<N>,
    /// Only smaller distances are of interest.
    to_beat: usize,
}

impl<T: Traverse, const N: usize> Search<'_, T, N> {
    /// Goes on from `state`, to which the first `depth` bytes of the path lead.
    fn visit(
        &mut self,
        state: T::State,
        depth: usize,
        levels: &Levels<N>,
        mut to_beat: usize,
    ) -> Option<()> {
        let counts = self.goal == Goal::Prefixes || self.graph.is_final(state);
        if counts && let Some(distance) = self.rules.distance(levels) {
            self.report(depth, [&[], &[]], distance)?;
            if self.goal == Goal::Prefixes {
                to_beat = distance;
            }
        }
        let mut after_others = self.rules.advance(levels, 0);
        after_others.keep_below(to_beat);
        let expected = self.rules.expected(levels);
        let siblings = Siblings { depth, before: levels, expected, after_others, to_beat };
        match after_others.places_below(N) {
            0 => self.try_expected_letters(state, &siblings),
            _ => self.try_all_letters(state, depth, &siblings),
        }
    }

    fn try_expected_letters(&mut self, state: T::State, siblings: &Siblings<'_, N>) -> Option<()> {
        let mut untried = siblings.expected;
        while untried != 0 {
            let letter = self.query.letter(untried.trailing_zeros() as usize);
            let places = self.query.places_of(letter);
            untried &= !places;
            if let Some(next) = self.graph.follow(state, letter) {
                for (room, &byte) in self.path[siblings.depth..].iter_mut().zip(letter) {
                    *room = byte;
                }
                self.enter(next, siblings.depth + letter.len(), places, siblings)?;
            }
        }
        Some(())
    }

    /// `state` is at `depth`, which is past that of the `siblings` inside a character.
    fn try_all_letters(
        &mut self,
        state: T::State,
        depth: usize,
        siblings: &Siblings<'_, N>,
    ) -> Option<()> {
        for (byte, next) in self.graph.transitions(state) {
            self.steps_left = self.steps_left.checked_sub(1)?;
            self.path[depth] = byte;
            if byte.is_ascii() && depth == siblings.depth {
                self.enter(next, depth + 1, self.query.places_of(&[byte]), siblings)?;
                continue;
            }
            let letter = &self.path[siblings.depth..=depth];
            if letter.len() == Symbol::len_after(letter[0]) {
                first_char(letter)?;
                self.enter(next, depth + 1, self.query.places_of(letter), siblings)?;
            } else if self.graph.is_final(next) {
                return None;
            } else {
                self.try_all_letters(next, depth + 1, siblings)?;
            }
        }
        Some(())
    }

    /// Goes on after a letter that the query has at `places`.
    #[inline(always)]
    fn enter(
        &mut self,
        state: T::State,
        depth: usize,
        places: u64,
        siblings: &Siblings<'_, N>,
    ) -> Option<()> {
        let mut levels = siblings.after_others;
        if places & siblings.expected != 0 {
            levels = self.rules.advance(siblings.before, places);
            levels.keep_below(siblings.to_beat);
        }
        if levels.places_below(N - 1) == 0 && self.goal == Goal::Words {
            return self.follow_rests(state, depth, &levels);
        }
        if levels.places_below(N) == 0 {
            return Some(());
        }
        self.visit(state, depth, &levels, siblings.to_beat)
    }

    /// With no edit left, the word must end as the query does from one of the places reached.
    #[inline(always)]
    fn follow_rests(&mut self, state: T::State, depth: usize, levels: &Levels<N>) -> Option<()> {
        let graph = self.graph;
        let ends_word =
            |state, rest| graph.follow(state, rest).is_some_and(|end| graph.is_final(end));
        let letters = graph.screen_labels(state, |label| self.query.places_of(label));
        let possible = letters | 1 << self.query.letters;
        let [reached, swapping] =
            [levels.reached[N - 1] & possible, levels.swapping[N - 1] & possible];
        for place in places_in(reached) {
            let rest = self.query.rest(place);
            if ends_word(state, rest) {
                self.report(depth, [rest, &[]], N - 1)?;
            }
        }
        for place in places_in(swapping) {
            let [letter, rest] = [self.query.letter(place), self.query.rest(place + 2)];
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
fn places_in(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = std::num::NonZeroU64::new(bits)?.trailing_zeros();
        bits &= bits - 1;
        Some(place as usize)
    })
}
