//! Brute force, written from the definitions and sharing nothing with the library's algorithms.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use lexigraph::automaton::{Dfa, StateId};

use crate::samples::WordSet;

/// The states and transitions of the minimal automaton: one state for each distinct set of
/// suffixes that can follow a prefix.
pub fn minimal_size(words: &WordSet) -> (u64, u64) {
    let mut suffixes: BTreeMap<&[u8], BTreeSet<&[u8]>> =
        BTreeMap::from([(&[][..], BTreeSet::new())]);
    for word in words {
        for (prefix, suffix) in (0..=word.len()).map(|cut| word.split_at(cut)) {
            suffixes.entry(prefix).or_default().insert(suffix);
        }
    }
    let states: BTreeSet<_> = suffixes.into_values().collect();
    let labels = |state: &BTreeSet<&[u8]>| {
        state.iter().filter_map(|s| s.first()).collect::<BTreeSet<_>>().len()
    };
    (states.len() as u64, states.iter().map(labels).sum::<usize>() as u64)
}

/// A state, or the sink that missing transitions lead to.
pub type Place = Option<StateId>;

/// The length of the shortest word that is accepted from just one of two places.
pub fn gap(a: &Dfa, p: Place, b: &Dfa, q: Place) -> Option<usize> {
    let labels = |dfa: &Dfa, place: Place| {
        place.map_or(vec![], |s| dfa.transitions(s).iter().map(|t| t.label).collect())
    };
    let (mut seen, mut queue) = (BTreeSet::from([(p, q)]), VecDeque::from([(p, q, 0)]));
    while let Some((p, q, length)) = queue.pop_front() {
        if p.is_some_and(|p| a.is_final(p)) != q.is_some_and(|q| b.is_final(q)) {
            return Some(length);
        }
        for label in [labels(a, p), labels(b, q)].concat() {
            let next = (p.and_then(|p| a.step(p, label)), q.and_then(|q| b.step(q, label)));
            if seen.insert(next) {
                queue.push_back((next.0, next.1, length + 1));
            }
        }
    }
    None
}

/// The length of the shortest word in just one of two languages.
pub fn difference(a: &Dfa, b: &Dfa) -> Option<usize> {
    gap(a, Some(a.start()), b, Some(b.start()))
}

/// The reachable states by rising level: the length of the shortest word that leads there.
pub fn levels(dfa: &Dfa) -> Vec<(StateId, usize)> {
    let mut levels = vec![(dfa.start(), 0)];
    for index in 0.. {
        let Some(&(state, level)) = levels.get(index) else { break };
        for transition in dfa.transitions(state) {
            if levels.iter().all(|&(seen, _)| seen != transition.target) {
                levels.push((transition.target, level + 1));
            }
        }
    }
    levels
}

/// The states of a minimal ℓ-cover for each of `lengths`, without the sink but with the start.
/// Two states are similar if their larger level plus their gap exceeds ℓ; choosing, by rising
/// level, each state that is similar to no chosen one gives a minimal cover (Jeż and Maletti 2011,
/// Theorem 2).
pub fn cover_sizes(dfa: &Dfa, lengths: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let places: Vec<(Place, usize)> = [(None, 0)]
        .into_iter()
        .chain(levels(dfa).into_iter().map(|(state, level)| (Some(state), level)))
        .collect();
    let gaps: Vec<Vec<Option<usize>>> = places
        .iter()
        .map(|&(p, _)| places.iter().map(|&(q, _)| gap(dfa, p, dfa, q)).collect())
        .collect();
    let size = |length: usize| {
        let mut chosen: Vec<usize> = Vec::new();
        for (p, &(_, level)) in places.iter().enumerate() {
            if chosen
                .iter()
                .all(|&q| gaps[p][q].is_some_and(|gap| level.max(places[q].1) + gap <= length))
            {
                chosen.push(p);
            }
        }
        (chosen.len() - 1).max(1)
    };
    lengths.into_iter().map(size).collect()
}

/// The states of the minimal automaton.
pub fn minimal_states(dfa: &Dfa) -> usize {
    cover_sizes(dfa, [usize::MAX])[0]
}
