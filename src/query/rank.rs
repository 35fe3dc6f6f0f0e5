//! Converting a word to its [`Rank`] in byte order, and a rank back to its word.
//!
//! A word's id is its rank, unless the file maps ranks to the order of its input. A file with ids
//! stores a count with each transition. The count is 1 if the transition's source state is final,
//! plus the number of paths to a final state that leave the source by a smaller label. These
//! are exactly the words that a path overtakes by taking the transition. So a word's rank is the
//! sum of the counts along its path. Here are the counts for {at, be, bet, by}:
//!
//! ```text
//! start ──a/0──▶ ( ) ─────────t/0──────────▶ (final)      at  = 0 + 0
//!   │                                          ▲ ▲        be  = 1 + 0
//!   └────b/1──▶ ( ) ──e/0──▶ (final) ──t/1─────┘ │        bet = 1 + 0 + 1
//!                └────────────y/2────────────────┘        by  = 1 + 2
//! ```
//!
//! Every function here needs a file with ids, since other files do not store the counts.

use std::ops::Range;

use crate::error::Result;
use crate::format::stored::{CountedState, Stored};
use crate::format::{Bounds, Rank};

/// The room reserved for a word that is rebuilt. Few words are longer, so the buffer rarely grows.
const USUAL_WORD_BYTES: usize = 24;

/// The rank of `word`, or `None` if the dictionary does not have it.
#[inline]
pub(crate) fn rank_of<T: Stored>(graph: T, word: &[u8]) -> Option<Rank> {
    let end = graph.follow_counting(word)?;
    graph.is_final(end.state).then_some(end.words_before)
}

/// The ranks of the words that start with `prefix`.
///
/// Those words are neighbours in byte order, so their ranks form one range. For the prefix `b` in
/// {at, be, bet, by} it is `1..4`.
pub(super) fn ranks_with_prefix<T: Stored>(
    graph: T,
    bounds: Bounds<'_>,
    prefix: &[u8],
) -> Range<Rank> {
    let Some(after_prefix) = graph.follow_counting(prefix) else {
        return Rank::FIRST..Rank::FIRST;
    };
    // The last word with the prefix is the one that takes the greatest label at every state. The
    // number of steps is limited, because a damaged file may have a cycle.
    let mut last_word = after_prefix;
    for _ in 0..bounds.longest_word {
        let Some((greatest_label, _)) = graph.transitions(last_word.state).last() else { break };
        let Some(next) = graph.step_adding(last_word, greatest_label) else { break };
        last_word = next;
    }
    // The range must not pass the last word, even if the file's counts are damaged.
    let end = last_word.words_before.0.saturating_add(1).min(bounds.words);
    after_prefix.words_before..Rank(end)
}

/// The word that has `rank` words before it. `rank` must be less than the number of words.
///
/// In {at, be, bet, by}, rank 3 takes `b`, which has one word before it, and then `y`, which has
/// two more. So at each state the walk takes the last transition whose sum does not pass `rank`.
pub(crate) fn word_of<T: Stored>(graph: T, bounds: Bounds<'_>, rank: Rank) -> Result<Vec<u8>> {
    let no_word = || bounds.damaged("an id leads to no word");
    let mut word = Vec::with_capacity(USUAL_WORD_BYTES);
    let mut label_buffer = [0; 256];
    let mut current = graph.counted_start();
    loop {
        // The sum alone does not end the walk: the prefix `b` already has the sum of `be`.
        if current.words_before == rank && graph.is_final(current.state) {
            return Ok(word);
        }
        // Only a damaged file can lead past its longest word, perhaps around a cycle.
        if word.len() >= bounds.longest_word {
            return Err(no_word());
        }
        let labels = labels_of(graph, current.state, &mut label_buffer);
        let label = label_towards(graph, current, labels, rank).ok_or_else(no_word)?;
        current = graph.step_adding(current, label).ok_or_else(no_word)?;
        word.push(label);
    }
}

/// Copies the labels of `state` into `buffer` in rising order, so that they can be bisected.
#[inline]
fn labels_of<T: Stored>(graph: T, state: T::State, buffer: &mut [u8; 256]) -> &[u8] {
    let mut count = 0;
    for (slot, (label, _)) in buffer.iter_mut().zip(graph.transitions(state)) {
        *slot = label;
        count += 1;
    }
    &buffer[..count]
}

/// The last of the `labels` of `from` that has at most `rank` words before it, or `None` if the
/// state has no labels.
#[inline]
fn label_towards<T: Stored>(
    graph: T,
    from: CountedState<T::State>,
    labels: &[u8],
    rank: Rank,
) -> Option<u8> {
    let is_not_past_rank =
        |&label: &u8| graph.step_adding(from, label).is_some_and(|next| next.words_before <= rank);
    // The first label is the answer unless a later one is, so the search leaves it out. Most
    // states have only that label, and then no count is read here at all.
    let later_labels = labels.get(1..)?;
    // If n of the later labels qualify, the last of them has index n among all labels.
    let chosen = later_labels.partition_point(is_not_past_rank);
    Some(labels[chosen])
}
