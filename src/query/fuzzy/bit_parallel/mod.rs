//! The usual fuzzy search: a short query, a few edits, and words that are UTF-8.
//!
//! It walks the automaton with the query's levels, in one of three ways at each state:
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

mod nfa;
mod path_list;
mod query;
mod search;

pub(super) use path_list::PathList;

use super::{FuzzyOptions, Goal};
use crate::error::Result;
use crate::format::View;
use crate::text::reverse_characters;
use nfa::LevenshteinNfa;
use query::MAX_LETTERS;
use search::find_one_way;

const MAX_DISTANCE: usize = 3;

/// `None` if this is not the usual case, and the general search must be taken.
pub(crate) fn find(
    view: View<'_>,
    query: &[u8],
    options: FuzzyOptions,
    goal: Goal,
) -> Result<Option<PathList>> {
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
        found.sort_and_dedup();
        found
    }))
}

fn find_both_ways<const N: usize>(
    view: View<'_>,
    query: &str,
    swaps: bool,
    goal: Goal,
) -> Result<Option<PathList>> {
    let letters = query.chars().count();
    let nfa = LevenshteinNfa::<N>::new(letters, swaps);
    let reversed =
        view.reversed().filter(|reversed| reversed.is_by_characters && goal == Goal::Words);
    let Some(reversed) = reversed else {
        return find_one_way(view, query, nfa, goal, PathList::new());
    };

    // If the first part has more edits than its share, the second has no more than its own.
    let distance = N - 1;
    let first_edits = distance / 2;
    let second_edits = distance - 1 - first_edits;
    // The part with an edit more to spare is the longer.
    let first_places =
        if first_edits > second_edits { 3 * (letters + 1) / 5 } else { letters.div_ceil(2) };
    let backwards: String = query.chars().rev().collect();
    let second = nfa.limit_edits(second_edits, letters + 1 - first_places);
    let found = find_one_way(reversed.view, &backwards, second, goal, PathList::new())?;
    let Some(mut found) = found else { return Ok(None) };
    found.change_each(reverse_characters);
    find_one_way(view, query, nfa.limit_edits(first_edits, first_places), goal, found)
}
