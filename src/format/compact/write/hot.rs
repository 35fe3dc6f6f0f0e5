//! Choosing the [hot states](crate::format::compact::hot).
//!
//! A step through the double array is quicker than a step through the stream, but a slot takes more
//! space than an arc. To compare the two, time is priced in bits: making every step of every search
//! hot is worth 17.5% of the file. Take a large file of 10,000,000 bits, whose words have 10 arcs
//! on average, and a state with 5 arcs that one search in a thousand passes:
//!
//! | | bits |
//! |---|--:|
//! | one hot step in every search is worth 10,000,000 × 17.5% / 10 | 175,000 |
//! | this state has a thousandth of that, doubled because its 5 arcs are slow to read | 350 |
//! | 5 slots of 32 bits replace 5 arcs of 14 bits, which costs | 90 |
//!
//! So that state becomes hot.

use super::alphabet::Alphabet;
use crate::automaton::StateId;
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};
use crate::text::Symbol;

/// The share of the file's size that it would be worth to have every step of every search hot.
const ALL_STEPS_WORTH: f64 = 0.175;
/// A small file can spare a larger share of its size. So each file may spend as much as if it had
/// this many more arcs.
const BONUS_ARCS: f64 = 4096.0;
/// A search is taken to have at least this many steps. Where words are shorter their states are
/// wide, and making one step hot saves no larger a part of the time.
const MIN_STEPS_PER_WORD: f64 = 8.0;
/// By what share each arc of a state slows a step through the stream.
const SLOWDOWN_PER_ARC: f64 = 0.2;
/// Arcs beyond this many slow a step no further, since a wide state would get a skip index.
const MAX_SLOWING_ARCS: usize = 10;
/// About how many bits a slot of the double array takes.
const SLOT_BITS: u64 = 32;
/// An automaton with fewer arcs has no hot states. A double array starts and ends with vacant
/// slots, which a small file cannot afford.
const MIN_AUTOMATON_ARCS: usize = 1024;
/// A state with more arcs is never hot. Such states occur in scripts with thousands of characters,
/// and a skip index serves them as well.
const MAX_STATE_ARCS: usize = 256;

/// For each state, whether it is to be hot: whether the time that this saves is worth the space.
pub(super) fn choose(alphabet: &Alphabet<'_>, visit_counts: &VisitCounts) -> Vec<bool> {
    let dfa = &*alphabet.dfa;
    if dfa.transition_count() < MIN_AUTOMATON_ARCS {
        return vec![false; dfa.state_count()];
    }
    let small_file_factor = 1.0 + BONUS_ARCS / dfa.transition_count() as f64;
    let steps_per_word = visit_counts.mean_steps().max(MIN_STEPS_PER_WORD);
    let step_worth = small_file_factor * ALL_STEPS_WORTH / steps_per_word;

    let should_be_hot = |state: StateId| {
        let arc_count = dfa.transitions(state).len();
        if !(1..=MAX_STATE_ARCS).contains(&arc_count) {
            return false;
        }
        let slowdown = 1.0 + SLOWDOWN_PER_ARC * arc_count.min(MAX_SLOWING_ARCS) as f64;
        let saving = step_worth * visit_counts.state_share_in_bits(state) * slowdown;
        let pays_for = |slots: usize| {
            let extra_bits = slots as u64 * SLOT_BITS - arc_count as u64 * TYPICAL_ARC_BITS;
            saving > extra_bits as f64
        };
        // Each arc needs at least one slot. That rules out most states without a look at labels.
        pays_for(arc_count) && pays_for(slots_needed(alphabet, state))
    };
    dfa.states().map(should_be_hot).collect()
}

/// How many slots `state` would fill: one for each edge in the trie of its labels' bytes. The
/// labels `è` (C3 A8) and `é` (C3 A9) need three.
fn slots_needed(alphabet: &Alphabet<'_>, state: StateId) -> usize {
    let mut slots = 0;
    let mut previous_label: Option<Symbol> = None;
    for transition in alphabet.transitions(state) {
        let label = transition.label;
        let shared_bytes = match previous_label {
            Some(previous) => (previous.0 ^ label.0).leading_zeros() as usize / 8,
            None => 0,
        };
        slots += label.len() - shared_bytes;
        previous_label = Some(label);
    }
    slots
}
