//! The fast engine of fuzzy search, for a short query, a few edits, and words that are UTF-8.
//!
//! It walks the dictionary's automaton and runs a Levenshtein automaton (`nfa.rs`) along each path.
//! `search.rs` has the walk.
//!
//! Most of the work goes into the first letters of the words, since any letter is still allowed
//! there and nearly every letter exists. If the dictionary also has its words backwards, two
//! searches can avoid most of that work (Mihov and Schulz 2004). The query is cut in two halves.
//! Take the query `lexicon` and 2 edits. A near word then has at most one edit in `lexi`, or else
//! it has none in `con`. So:
//!
//! 1. One search reads the words forwards, and allows only one edit until it is past `lexi`.
//! 2. The other reads the words backwards, and allows no edit until it is past `noc`.
//!
//! Each near word is found by at least one of the two, and both start far more narrowly than a
//! single search would.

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

/// The greatest distance that this engine handles. The search is compiled once for each distance.
const MAX_DISTANCE: usize = 3;

/// The paths that are near `query`, ready to be popped in byte order. The result is `None` if this
/// engine cannot handle the search, which the general engine must then do from the beginning.
pub(crate) fn find(
    view: View<'_>,
    query: &[u8],
    options: FuzzyOptions,
    goal: Goal,
) -> Result<Option<PathList>> {
    let Ok(query) = std::str::from_utf8(query) else { return Ok(None) };
    let is_too_long = query.chars().nth(MAX_LETTERS).is_some();
    if is_too_long || options.graphemes {
        return Ok(None);
    }
    let swaps = options.transpositions;
    // The constant parameter is the number of levels, one for each distance from 0 up.
    let mut found = match options.distance {
        1 => find_both_ways::<2>(view, query, swaps, goal)?,
        2 => find_both_ways::<3>(view, query, swaps, goal)?,
        MAX_DISTANCE => find_both_ways::<{ MAX_DISTANCE + 1 }>(view, query, swaps, goal)?,
        _ => None,
    };
    if let Some(found) = &mut found {
        found.sort_and_dedup();
    }
    Ok(found)
}

/// Searches for the paths within `N - 1` edits: forwards and backwards if the dictionary allows
/// that, and otherwise only forwards. A path may be listed more than once.
fn find_both_ways<const N: usize>(
    view: View<'_>,
    query: &str,
    swaps: bool,
    goal: Goal,
) -> Result<Option<PathList>> {
    let letters = query.chars().count();
    let nfa = LevenshteinNfa::<N>::new(letters, swaps);
    // Reading backwards finds whole words only, and needs their characters intact.
    let reversed =
        view.reversed().filter(|reversed| reversed.is_by_characters && goal == Goal::Words);
    let Some(reversed) = reversed else {
        return find_one_way(view, query, nfa, goal, PathList::new());
    };

    // The two allowances add up to one less than the distance. So a near word that exceeds the
    // allowance in one half cannot also exceed it in the other.
    let distance = N - 1;
    let front_edits = distance / 2;
    let back_edits = distance - 1 - front_edits;
    // The query has a position before each letter and one after the last, and each position belongs
    // to one half. The half that allows more edits prunes less, and gets 3/5 of them to make up.
    let positions = letters + 1;
    let front_positions = if front_edits > back_edits { 3 * positions / 5 } else { positions / 2 };
    let back_positions = positions - front_positions;

    let reversed_query: String = query.chars().rev().collect();
    let backward_nfa = nfa.limit_edits(back_edits, back_positions);
    let found = find_one_way(reversed.view, &reversed_query, backward_nfa, goal, PathList::new())?;
    let Some(mut found) = found else { return Ok(None) };
    found.change_each(reverse_characters);

    let forward_nfa = nfa.limit_edits(front_edits, front_positions);
    find_one_way(view, query, forward_nfa, goal, found)
}
