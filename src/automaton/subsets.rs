//! The subset construction, for unions and for labels that are spelled with several bytes.

use rustc_hash::FxHashMap;

use super::{Dfa, StateId, Transition};
use crate::error::Result;

/// The automaton whose states are the sets of places that can be reached from `starts`.
/// `moves` appends the labelled moves of one place.
pub(crate) fn determinize<P: Copy + Ord + std::hash::Hash>(
    starts: Vec<P>,
    is_final: impl Fn(P) -> bool,
    moves: impl Fn(P, &mut Vec<(u32, P)>),
) -> Result<Dfa> {
    let mut numbers = FxHashMap::from_iter([(starts.clone(), StateId(0))]);
    let mut queue = std::collections::VecDeque::from([starts]);
    let (mut dfa, mut all_moves) = (Dfa::without_states(), Vec::new());
    while let Some(places) = queue.pop_front() {
        all_moves.clear();
        places.iter().for_each(|&place| moves(place, &mut all_moves));
        all_moves.sort_unstable();
        all_moves.dedup();
        let transitions = all_moves.chunk_by(|a, b| a.0 == b.0).map(|alike| {
            let next = StateId(numbers.len() as u32);
            let target = *numbers
                .entry(alike.iter().map(|step| step.1).collect())
                .or_insert_with_key(|places| {
                    queue.push_back(places.clone());
                    next
                });
            Transition { label: alike[0].0, target }
        });
        dfa.push_state(places.iter().any(|&place| is_final(place)), transitions);
        dfa.check_size()?;
    }
    Ok(dfa)
}

/// An automaton of the words that any of `parts` accepts.
pub(crate) fn union(parts: &[Dfa]) -> Result<Dfa> {
    determinize(
        parts.iter().map(Dfa::start).enumerate().collect(),
        |(part, state)| parts[part].is_final(state),
        |(part, state), moves| {
            moves.extend(parts[part].transitions(state).iter().map(|t| (t.label, (part, t.target))))
        },
    )
}
