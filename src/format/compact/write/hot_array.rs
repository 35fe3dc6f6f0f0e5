//! Laying out the double array of the hot states.

use super::alphabet::Alphabet;
use crate::automaton::{Dfa, StateId, Transition};
use crate::format::compact::Node;
use crate::format::fast::place::place;
use crate::text::Symbol;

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

    /// `HotStates::counts`, given the number of words of each state of the whole automaton.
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
