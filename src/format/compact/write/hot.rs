//! Choosing the hot states, and laying out their double array.

use super::alphabet::Alphabet;
use crate::automaton::{Dfa, StateId, Transition};
use crate::format::compact::Node;
use crate::format::fast::place::place;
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
            && pays(slot_count(alphabet, state))
    };
    dfa.states().map(is_hot).collect()
}

/// The edges of the trie that spells the labels of `state`.
fn slot_count(alphabet: &Alphabet<'_>, state: StateId) -> usize {
    let mut previous: Option<Symbol> = None;
    let new_bytes = |(symbol, _): (Symbol, StateId)| {
        let shared = previous
            .replace(symbol)
            .map_or(0, |previous| (previous.0 ^ symbol.0).leading_zeros() / 8);
        symbol.len() - shared as usize
    };
    alphabet.arcs(state).map(new_bytes).sum()
}

/// The hot states as an automaton over bytes, placed in an array.
pub(super) struct HotArray {
    /// A target is a state of the whole automaton, or past those a state of this one.
    states: Dfa,
    outside_count: u32,
    bases: Vec<u32>,
    /// For each state of the whole automaton, its state here if it is hot.
    inside: Vec<StateId>,
    pub slots: usize,
}

impl HotArray {
    pub fn new(alphabet: &Alphabet<'_>, is_hot: &[bool]) -> Self {
        let dfa = &*alphabet.dfa;
        let mut array = Self {
            states: Dfa::without_states(),
            outside_count: dfa.state_count() as u32,
            bases: Vec::new(),
            inside: vec![StateId::NONE; dfa.state_count()],
            slots: 0,
        };
        for state in dfa.states().filter(|state| is_hot[state.index()]) {
            array.inside[state.index()] = array.add(&alphabet.arcs(state).collect::<Vec<_>>(), 0);
        }
        (array.bases, array.slots) = place(&array.states, array.states.states());
        array
    }

    /// Adds the state that tells `arcs` apart by the byte at `depth`.
    fn add(&mut self, arcs: &[(Symbol, StateId)], depth: usize) -> StateId {
        let transition = |alike: &[(Symbol, StateId)]| {
            let (symbol, target) = alike[0];
            let target = if symbol.len() == depth + 1 {
                target
            } else {
                StateId(self.add(alike, depth + 1).0 + self.outside_count)
            };
            Transition { label: symbol.byte(depth).into(), target }
        };
        let transitions: Vec<Transition> =
            arcs.chunk_by(|a, b| a.0.byte(depth) == b.0.byte(depth)).map(transition).collect();
        self.states.push_state(false, transitions)
    }

    /// The address of `state`, if it is hot.
    pub fn base(&self, state: StateId) -> Option<u64> {
        self.bases.get(self.inside[state.index()].index()).map(|&base| base.into())
    }

    fn slots_of(&self, state: StateId) -> impl Iterator<Item = (usize, Transition)> {
        self.states
            .transitions(state)
            .iter()
            .map(move |t| ((self.bases[state.index()] + t.label) as usize, *t))
    }

    /// For a target that is a state of this automaton, its index.
    fn inner(&self, target: StateId) -> Option<usize> {
        target.0.checked_sub(self.outside_count).map(|inner| inner as usize)
    }

    /// The labels and the targets of the slots. `node` maps the whole automaton's states.
    pub fn fill(&self, node: impl Fn(StateId) -> Node) -> (Vec<u8>, Vec<u64>) {
        let (mut labels, mut targets): (Vec<u8>, Vec<u64>) =
            (0..self.slots).map(|slot| (slot as u8, 0)).unzip();
        for (slot, Transition { label, target }) in
            self.states.states().flat_map(|state| self.slots_of(state))
        {
            labels[slot] = label as u8;
            targets[slot] = self
                .inner(target)
                .map_or_else(|| node(target), |inner| Node::new(self.bases[inner].into(), false))
                .0;
        }
        (labels, targets)
    }

    /// `Hot::counts`, given the number of words of each state of the whole automaton.
    pub fn counts(&self, words: &[u64]) -> Vec<u64> {
        let mut counts = vec![0; 2 * self.slots];
        let total = |inner: usize| 2 * self.bases[inner] as usize + 1;
        for state in self.states.states() {
            for (slot, Transition { target, .. }) in self.slots_of(state) {
                counts[2 * slot] = counts[total(state.index())];
                counts[total(state.index())] += self
                    .inner(target)
                    .map_or_else(|| words[target.index()], |inner| counts[total(inner)]);
            }
        }
        counts
    }
}
