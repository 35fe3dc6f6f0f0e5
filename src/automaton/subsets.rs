//! The subset construction, which turns a nondeterministic automaton (NFA) into a [`Dfa`].
//!
//! In an NFA, one label may lead from a state to several states. The construction follows all of
//! them at once: each state of the result is the set of NFA states that some word leads to.
//!
//! ```text
//! the NFA of {ab, ac}     the result
//! p: a→q a→r              0 = {p}:    a→1
//! q: b→s                  1 = {q, r}: b→2 c→2
//! r: c→s                  2 = {s}:    final
//! s: final
//! ```
//!
//! The NFA is never stored. A caller of [`determinize`] chooses a type for its states, and gives a
//! function that lists the transitions of one state. That makes one loop serve for every automaton
//! that is derived from other automata:
//!
//! | to derive | a state of the NFA is |
//! |---|---|
//! | the reversed words | a state, whose transitions are followed backwards |
//! | a union, intersection or difference | the index of one automaton, and a state of it |
//! | labels expanded into several labels | a state, and the labels to read before reaching it |
//! | the words that match a pattern | a state of the dictionary, and a state of the pattern |
//!
//! A result has its start at state 0 and is numbered breadth first. It may have dead ends and need
//! not be minimal, so most callers minimize it.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Dfa, StateId, Transition};
use crate::error::Result;
use crate::limits::{DERIVED_TRANSITIONS, grows_too_much};

/// The deterministic automaton for an NFA whose states have the type `S`.
///
/// - `starts` are the NFA's start states.
/// - `is_final` says whether a set of NFA states makes a final state of the result.
/// - `append_moves` appends the transitions of one NFA state, as `(label, target)` in any order.
///
/// The result can be exponentially larger than the automata that it is derived from, which have
/// `given_transitions` in all. So the function fails once it has followed more transitions of the
/// NFA than the limit on derived automata allows for that size.
pub(crate) fn determinize<S: Copy + Ord + Hash>(
    starts: Vec<S>,
    given_transitions: usize,
    is_final: impl Fn(&[S]) -> bool,
    append_moves: impl Fn(S, &mut Vec<(u32, S)>),
) -> Result<Dfa> {
    let allowed_moves = DERIVED_TRANSITIONS.for_size(given_transitions as u64);
    let mut moves_made = 0;
    // A subset gets its number when it joins the queue. The queue is first in, first out, so the
    // subsets are pushed to `dfa` in the order of their numbers.
    let mut state_of_subset = FxHashMap::from_iter([(starts.clone(), StateId(0))]);
    let mut queue = VecDeque::from([starts]);
    let mut dfa = Dfa::without_states();
    // These three buffers are reused for every subset.
    let mut moves = Vec::new();
    let mut target_subset = Vec::new();
    let mut transitions = Vec::new();

    while let Some(subset) = queue.pop_front() {
        moves.clear();
        for &nfa_state in &subset {
            append_moves(nfa_state, &mut moves);
        }
        moves_made += moves.len() as u64;
        if moves_made > allowed_moves {
            let remedy = "split the words among several dictionaries";
            return Err(grows_too_much(allowed_moves, remedy));
        }
        // Sorting groups the moves by label. It also sorts the targets of each label, so that equal
        // subsets are equal as vectors.
        moves.sort_unstable();
        moves.dedup();
        for same_label in moves.chunk_by(|(a, _), (b, _)| a == b) {
            let (label, _) = same_label[0];
            target_subset.clear();
            target_subset.extend(same_label.iter().map(|&(_, target)| target));
            let target = match state_of_subset.get(&target_subset) {
                Some(&known) => known,
                None => {
                    let new = StateId(state_of_subset.len() as u32);
                    state_of_subset.insert(target_subset.clone(), new);
                    queue.push_back(target_subset.clone());
                    new
                }
            };
            transitions.push(Transition { label, target });
        }
        dfa.push_state(is_final(&subset), transitions.drain(..));
        dfa.check_size()?;
    }
    Ok(dfa)
}

#[cfg(feature = "build")]
impl Dfa {
    /// An automaton of the words read backwards, label by label.
    pub(crate) fn reversed(&self) -> Result<Self> {
        // A reversed word starts in any final state, and must arrive at the start state.
        let finals = self.states().filter(|&state| self.is_final(state)).collect();
        let has_start = |subset: &[StateId]| subset.contains(&self.start());
        let incoming = self.incoming();
        determinize(finals, self.transition_count(), has_start, |state, moves| {
            for transition in incoming.of(state) {
                let label = self.all_transitions()[transition.index as usize].label;
                moves.push((label, transition.source));
            }
        })
    }
}

/// An automaton of the words of several `parts` for which `keeps` returns `true`.
///
/// For each word, `keeps` is given the indexes of the parts that accept it, in rising order. So a
/// union keeps a word if there is any index, and an intersection if all indexes are there. `keeps`
/// must return `false` for no indexes, since a word that leaves all parts is not followed.
#[cfg(feature = "build")]
pub(crate) fn combine(parts: &[Dfa], keeps: impl Fn(&[usize]) -> bool) -> Result<Dfa> {
    /// A state of one of the parts. The derived order sorts a subset by part.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct PartState {
        part: usize,
        state: StateId,
    }

    let starts = (0..parts.len()).map(|part| PartState { part, state: parts[part].start() });
    let given_transitions = parts.iter().map(Dfa::transition_count).sum();
    let is_final = |subset: &[PartState]| {
        let mut accepting_parts = Vec::new();
        for &PartState { part, state } in subset {
            if parts[part].is_final(state) {
                accepting_parts.push(part);
            }
        }
        keeps(&accepting_parts)
    };
    determinize(
        starts.collect(),
        given_transitions,
        is_final,
        |PartState { part, state }, moves| {
            let transitions = parts[part].transitions(state).iter();
            moves.extend(transitions.map(|t| (t.label, PartState { part, state: t.target })));
        },
    )
}

/// An automaton with one label on each transition, made from a graph with several on each edge.
///
/// `edges` gives the edges of a state as `(labels, target)`. Each edge must have at least one
/// label. The edges of a state may begin with the same labels, as `è` and `é` do in UTF-8, which
/// is why this needs the subset construction. `given_transitions` sets the limit on the result's
/// size, as for [`determinize`].
#[cfg(feature = "build")]
pub(crate) fn expand_edges<'a, E: Iterator<Item = (&'a [u32], StateId)>>(
    start: StateId,
    given_transitions: usize,
    is_final: impl Fn(StateId) -> bool,
    edges: impl Fn(StateId) -> E,
) -> Result<Dfa> {
    /// A point on an edge: its `target` is reached once the `unread` labels have been read.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct EdgePoint<'a> {
        target: StateId,
        unread: &'a [u32],
    }

    /// The next label on the edge and the point after it, or `None` at the end of the edge.
    fn advance(point: EdgePoint<'_>) -> Option<(u32, EdgePoint<'_>)> {
        let (&label, unread) = point.unread.split_first()?;
        Some((label, EdgePoint { target: point.target, unread }))
    }

    let starts = vec![EdgePoint { target: start, unread: &[] }];
    let ends_a_word = |subset: &[EdgePoint<'a>]| {
        subset.iter().any(|point| point.unread.is_empty() && is_final(point.target))
    };
    determinize(starts, given_transitions, ends_a_word, |point, moves| {
        if let Some(only_move) = advance(point) {
            moves.push(only_move);
            return;
        }
        // The edge has been read to its end, so any edge of its target may come next.
        for (labels, target) in edges(point.target) {
            if let Some(first_move) = advance(EdgePoint { target, unread: labels }) {
                moves.push(first_move);
            }
        }
    })
}
