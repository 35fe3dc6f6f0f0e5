//! Choosing the hot states.

use super::alphabet::Alphabet;
use crate::automaton::StateId;
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};
use crate::text::Symbol;

/// The share of the file's size that it would be worth to have every step of a search hot.
const STEP_WORTH: f64 = 0.175;
/// A small file can spare a larger share: that of a file with so many more arcs.
const SPARE_ARCS: f64 = 4096.0;
/// In shorter words, a step is no larger a part of the time: their states are wide.
const SHORT_WORD: f64 = 8.0;
/// What each arc of a state adds to the time of a step through the stream, up to ten.
const ARC_COST: f64 = 0.2;
/// About how long a slot is.
const SLOT_BITS: u64 = 32;
/// A double array starts and ends with vacant slots, which a small automaton cannot afford.
const MIN_ARCS: usize = 1024;

/// Wider states, of scripts with thousands of characters, are served as well by an index.
const MAX_ARCS: usize = 256;

/// For each state, whether the time that it saves as a hot one is worth the room.
pub(super) fn choose(alphabet: &Alphabet<'_>, visit_counts: &VisitCounts) -> Vec<bool> {
    let dfa = &*alphabet.dfa;
    let generosity = 1.0 + SPARE_ARCS / dfa.transition_count() as f64;
    let worth = generosity * STEP_WORTH / visit_counts.mean_steps().max(SHORT_WORD);
    let is_hot = |state: StateId| {
        let arcs = dfa.transitions(state).len();
        let saving =
            worth * visit_counts.weight(state, state) * (1.0 + ARC_COST * arcs.min(10) as f64);
        let pays = |slots: usize| {
            saving > (slots as u64 * SLOT_BITS - arcs as u64 * TYPICAL_ARC_BITS) as f64
        };
        (1..=MAX_ARCS).contains(&arcs)
            && dfa.transition_count() >= MIN_ARCS
            && pays(arcs)
            && pays(slots_needed(alphabet, state))
    };
    dfa.states().map(is_hot).collect()
}

/// The edges of the trie that spells the labels of `state`.
fn slots_needed(alphabet: &Alphabet<'_>, state: StateId) -> usize {
    let mut previous: Option<Symbol> = None;
    let new_bytes = |(symbol, _): (Symbol, StateId)| {
        let shared = previous
            .replace(symbol)
            .map_or(0, |previous| (previous.0 ^ symbol.0).leading_zeros() / 8);
        symbol.len() - shared as usize
    };
    alphabet.arcs(state).map(new_bytes).sum()
}
