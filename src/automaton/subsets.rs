//! The subset construction, under every automaton that is derived from others.

use std::collections::VecDeque;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Dfa, StateId, Transition};
use crate::error::Result;
use crate::limits::{DERIVED_TRANSITIONS, grows_too_much};

/// The automaton whose states are the sets of places that can be reached from `starts`.
/// `moves` appends the labelled moves of one place.
///
/// The result can be exponentially larger than what it is made from, which has
/// `given_transitions`. It is refused beyond the limit on derived automata.
pub(crate) fn determinize<P: Copy + Ord + Hash>(
    starts: Vec<P>,
    given_transitions: usize,
    is_final: impl Fn(&[P]) -> bool,
    moves: impl Fn(P, &mut Vec<(u32, P)>),
) -> Result<Dfa> {
    let allowed = DERIVED_TRANSITIONS.for_size(given_transitions as u64);
    let mut numbers = FxHashMap::from_iter([(starts.clone(), StateId(0))]);
    let mut queue = VecDeque::from([starts]);
    let mut dfa = Dfa::without_states();
    let mut moves_made = 0;
    let mut all_moves = Vec::new();
    let mut targets = Vec::new();
    let mut transitions = Vec::new();
    while let Some(places) = queue.pop_front() {
        all_moves.clear();
        for &place in &places {
            moves(place, &mut all_moves);
        }
        moves_made += all_moves.len() as u64;
        if moves_made > allowed {
            return Err(grows_too_much(allowed, "split the words among several dictionaries"));
        }
        all_moves.sort_unstable();
        all_moves.dedup();
        for alike in all_moves.chunk_by(|a, b| a.0 == b.0) {
            targets.clear();
            targets.extend(alike.iter().map(|&(_, place)| place));
            let target = numbers.get(&targets).copied().unwrap_or_else(|| {
                let new = StateId(numbers.len() as u32);
                numbers.insert(targets.clone(), new);
                queue.push_back(targets.clone());
                new
            });
            transitions.push(Transition { label: alike[0].0, target });
        }
        dfa.push_state(is_final(&places), transitions.drain(..));
        dfa.check_size()?;
    }
    Ok(dfa)
}

#[cfg(feature = "build")]
impl Dfa {
    /// An automaton of the words read backwards, label by label.
    pub(crate) fn reversed(&self) -> Result<Self> {
        let incoming = self.incoming();
        determinize(
            self.states().filter(|&state| self.is_final(state)).collect(),
            self.transition_count(),
            |states| states.contains(&self.start()),
            |state, moves| {
                for &(source, index) in incoming.of(state) {
                    moves.push((self.all_transitions()[index as usize].label, source));
                }
            },
        )
    }
}

/// An automaton of the words for which `keeps` holds. It is given the indexes of the `parts` that
/// accept a word, in rising order, and must not hold for none.
#[cfg(feature = "build")]
pub(crate) fn combine(parts: &[Dfa], keeps: impl Fn(&[usize]) -> bool) -> Result<Dfa> {
    determinize(
        parts.iter().map(Dfa::start).enumerate().collect(),
        parts.iter().map(Dfa::transition_count).sum(),
        |places| {
            let accepting = places.iter().filter(|&&(part, state)| parts[part].is_final(state));
            keeps(&accepting.map(|&(part, _)| part).collect::<Vec<_>>())
        },
        |(part, state), moves| {
            moves.extend(parts[part].transitions(state).iter().map(|t| (t.label, (part, t.target))))
        },
    )
}

/// An automaton with single labels, from one whose `edges` are spelled with several. No spelling
/// is empty, but they may begin alike.
#[cfg(feature = "build")]
pub(crate) fn expand_edges<'a, E: Iterator<Item = (&'a [u32], StateId)>>(
    start: StateId,
    given_transitions: usize,
    is_final: impl Fn(StateId) -> bool,
    edges: impl Fn(StateId) -> E,
) -> Result<Dfa> {
    /// A state, and the rest of a spelling that must be read before reaching it.
    type Place<'a> = (StateId, &'a [u32]);
    let first_move = |(spelling, target): (&'a [u32], StateId)| {
        spelling.split_first().map(|(&label, rest)| (label, (target, rest)))
    };
    determinize::<Place<'a>>(
        vec![(start, &[])],
        given_transitions,
        |places| places.iter().any(|&(state, rest)| rest.is_empty() && is_final(state)),
        |(state, rest), moves| match first_move((rest, state)) {
            Some(only) => moves.push(only),
            None => moves.extend(edges(state).filter_map(first_move)),
        },
    )
}
