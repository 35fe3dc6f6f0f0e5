//! The register: an automaton under construction in which no two states are alike.

use crate::automaton::{Dfa, StateId, Transition};

/// Takes finished states, targets before sources.
pub(crate) trait StateSink {
    /// A state with this finality and these transitions, new or not.
    fn add(&mut self, is_final: bool, transitions: &[Transition]) -> StateId;
    fn dfa(&self) -> &Dfa;
    fn into_dfa(self) -> Dfa;
}

/// Keeps every state, so that sorted words make a trie.
impl StateSink for Dfa {
    fn add(&mut self, is_final: bool, transitions: &[Transition]) -> StateId {
        self.push_state(is_final, transitions.iter().copied())
    }

    fn dfa(&self) -> &Dfa {
        self
    }

    fn into_dfa(self) -> Dfa {
        self
    }
}

/// Keeps one state of each signature.
///
/// Most new states come straight after the target of their last transition. Those stay out of
/// the hash table until they are asked for again, since that target's number finds them. So the
/// table holds little more than the shared states, and stays in the cache.
#[derive(Debug)]
pub(crate) struct Register {
    dfa: Dfa,
    slots: Vec<RegisterSlot>,
    used: usize,
}

#[derive(Clone, Copy, Debug)]
struct RegisterSlot {
    /// The transition itself if there is just one, otherwise a hash of them all.
    key: u64,
    /// Twice the number of transitions, plus one if the state is final.
    shape: u32,
    state: StateId,
}

const FREE: RegisterSlot = RegisterSlot { key: 0, shape: 0, state: StateId::NONE };
const MIXER: u64 = 0x9E37_79B9_7F4A_7C15;

impl Register {
    pub fn new() -> Self {
        Self { dfa: Dfa::without_states(), slots: vec![FREE; 256], used: 0 }
    }

    #[inline]
    fn home(&self, key: u64, shape: u32) -> usize {
        let hash = (key ^ u64::from(shape) << 52).wrapping_mul(MIXER);
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    /// Compares without stopping early: lists that get this far are nearly always equal.
    #[inline(always)]
    fn has(&self, state: StateId, transitions: &[Transition]) -> bool {
        let stored = self.dfa.transitions(state);
        let differences = stored
            .iter()
            .zip(transitions)
            .map(|(a, b)| (a.label ^ b.label) | (a.target.0 ^ b.target.0));
        stored.len() == transitions.len()
            && differences.fold(0, |all, difference| all | difference) == 0
    }

    /// Handles a signature that the table lacks; `index` is its free slot.
    #[inline(never)]
    fn admit(&mut self, index: usize, key: u64, shape: u32, transitions: &[Transition]) -> StateId {
        let is_final = shape & 1 == 1;
        let follower = transitions.last().map(|last| StateId(last.target.0 + 1));
        let state = follower
            .filter(|&s| self.has(s, transitions) && self.dfa.is_final(s) == is_final)
            .unwrap_or_else(|| self.dfa.push_state(is_final, transitions.iter().copied()));
        self.slots[index] = RegisterSlot { key, shape, state };
        self.used += 1;
        if self.used * 2 > self.slots.len() {
            self.grow();
        }
        state
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![FREE; self.slots.len() * 2];
        let old = std::mem::replace(&mut self.slots, larger);
        for slot in old.into_iter().filter(|slot| slot.state != StateId::NONE) {
            let mut index = self.home(slot.key, slot.shape);
            while self.slots[index].state != StateId::NONE {
                index = (index + 1) & (self.slots.len() - 1);
            }
            self.slots[index] = slot;
        }
    }
}

impl StateSink for Register {
    #[inline(always)]
    fn add(&mut self, is_final: bool, transitions: &[Transition]) -> StateId {
        if transitions.last().is_some_and(|last| last.target.index() + 1 == self.dfa.state_count())
        {
            return self.dfa.push_state(is_final, transitions.iter().copied());
        }
        let shape = (transitions.len() as u32) << 1 | u32::from(is_final);
        let key = transitions.iter().fold(0u64, |key, t| {
            key.wrapping_mul(MIXER).rotate_left(23)
                ^ (u64::from(t.label) << 32 | u64::from(t.target.0))
        });
        let mut index = self.home(key, shape);
        loop {
            let slot = self.slots[index];
            if slot.state == StateId::NONE {
                return self.admit(index, key, shape, transitions);
            }
            if (slot.key, slot.shape) == (key, shape)
                && (transitions.len() < 2 || self.has(slot.state, transitions))
            {
                return slot.state;
            }
            index = (index + 1) & (self.slots.len() - 1);
        }
    }

    fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    fn into_dfa(self) -> Dfa {
        self.dfa
    }
}
