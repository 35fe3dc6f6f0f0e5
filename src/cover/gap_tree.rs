//! The gap tree, the sizes for every ℓ, and the cover for one.

use crate::automaton::{Dfa, StateId};
use crate::minimize::hopcroft::{Refinement, SINK_BLOCK};
use crate::minimize::minimal;

/// All that is needed to make the minimal ℓ-cover of a language for any ℓ.
///
/// The *level* of a state is the length of the shortest word that leads to it, and the *gap* of two
/// states that of the shortest word that tells them apart. The tree hangs each state under one of
/// no higher level, and gives it the *value* of its level plus their gap. The states of the
/// ℓ-cover are those with a value of at most ℓ.
#[derive(Clone, Debug)]
pub struct GapTree {
    minimal: Dfa,
    /// Every state, each after its parent.
    pub(super) nodes: Vec<TreeNode>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TreeNode {
    pub state: StateId,
    /// `None` is the sink, the root of the tree.
    pub parent: Option<StateId>,
    pub value: usize,
}

impl GapTree {
    /// The tree for `dfa`'s language, in O(m log n) time for m transitions and n states.
    pub fn new(dfa: &Dfa) -> Self {
        Self::of_minimal(minimal(dfa))
    }

    pub(crate) fn of_minimal(minimal: Dfa) -> Self {
        let run = Refinement::of(&minimal);
        let levels = minimal
            .distances(vec![minimal.start()], |s| minimal.transitions(s).iter().map(|t| t.target));
        // The sink counts as lowest, since it is free: it is never stored.
        let level = |state: Option<StateId>| state.map(|state| levels[state.index()]);

        // Undoes the splits, last first. Of two blocks that rejoin, the lower state leads both.
        let mut leaders = vec![None; run.splits.len() + 1];
        for state in minimal.states().filter(|&state| run.block_of(state) != SINK_BLOCK) {
            leaders[run.block_of(state).index()] = Some(state);
        }
        let mut nodes = Vec::with_capacity(run.splits.len());
        for (index, split) in run.splits.iter().enumerate().rev() {
            let old = leaders[split.parent.index()];
            let new = leaders[index + 1];
            let (parent, child) =
                if (level(new), new) < (level(old), old) { (new, old) } else { (old, new) };
            leaders[split.parent.index()] = parent;
            let value = |state: StateId| levels[state.index()] as usize + split.gap as usize;
            nodes.extend(child.map(|state| TreeNode { state, parent, value: value(state) }));
        }
        nodes.reverse();
        Self { minimal, nodes }
    }

    /// The minimal automaton of the whole language.
    pub fn minimal(&self) -> &Dfa {
        &self.minimal
    }

    /// The number of states of the minimal ℓ-cover, with ℓ as index: up to the longest word, or
    /// for an infinite language up to where the number stops growing.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.last_length() + 1];
        for node in &self.nodes {
            if let Some(size) = sizes.get_mut(node.value) {
                *size += 1;
            }
        }
        let mut total = 0;
        for size in &mut sizes {
            total += *size;
            // The start state counts even where it accepts nothing.
            *size = total.max(1);
        }
        sizes
    }

    /// The minimal `length`-cover, in linear time.
    pub fn cover(&self, length: usize) -> Dfa {
        let mut representatives = vec![None; self.minimal.state_count()];
        for &TreeNode { state, parent, value } in &self.nodes {
            representatives[state.index()] = if value <= length {
                Some(state)
            } else {
                parent.and_then(|parent| representatives[parent.index()])
            };
        }
        self.minimal.quotient(|state| representatives[state.index()])
    }

    /// The length of the longest word; `None` if the language is infinite.
    pub fn longest_word(&self) -> Option<usize> {
        let minimal = &self.minimal;
        minimal
            .is_acyclic()
            .then(|| minimal.heights(minimal.states())[minimal.start().index()] as usize)
    }

    pub(super) fn last_length(&self) -> usize {
        // The start state alone does not make the size grow: it counts for every length.
        let values = self
            .nodes
            .iter()
            .filter(|node| node.state != self.minimal.start())
            .map(|node| node.value);
        self.longest_word().or_else(|| values.max()).unwrap_or(0)
    }
}
