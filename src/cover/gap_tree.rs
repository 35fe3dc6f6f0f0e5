//! The algorithm of Jeż and Maletti (2011): one tree that gives the minimal ℓ-cover for every ℓ.
//!
//! An ℓ-cover must be right only about words of at most ℓ labels. Two numbers decide which states
//! of the minimal automaton it can merge:
//!
//! - The *level* of a state is the length of the shortest word that leads to it.
//! - The *gap* of two states is the length of the shortest word that tells them apart, which means
//!   that it leads to a final state from just one of them.
//!
//! Suppose that a state q is replaced by a state p of no higher level. A word that notices the
//! change must first reach q, and then tell q from p. So the word has at least level(q) + gap(p, q)
//! labels, and if that sum is more than ℓ, the change does no harm. The *sink*, an imagined state
//! that accepts nothing, can serve as p too. Replacing q by the sink means dropping q.
//!
//! The *gap tree* hangs each state under the best replacement for it, which is the lower state with
//! the largest gap. The sum of level and gap is the state's *threshold*: an ℓ-cover needs the state
//! exactly if ℓ reaches the threshold. Here is the minimal automaton of {a, aba}:
//!
//! ```text
//! start (3)──a──▶((2))──b──▶(1)──a──▶((0))
//!
//! state   level   parent   gap, and a word that shows it   threshold
//! 3       0       sink     1   a                           1
//! 2       1       sink     0   the empty word              1
//! 1       2       3        3   aba                         5
//! 0       3       2        2   ba                          5
//! ```
//!
//! For ℓ = 3, the states 1 and 0 give way to their parents. Two states remain, in which `b` leads
//! from state 2 back to state 3. The first word about which they are wrong is `ababa`, of length 5.
//!
//! # Building the tree
//!
//! Comparing all pairs of states would take quadratic time. But Hopcroft's algorithm splits blocks
//! of states in the order of rising gaps, and records each split in a [`Refinement`]. Undoing the
//! splits, last first, therefore joins the states with the largest gaps first. Each block is
//! represented by its lowest state. When two blocks join, the higher of their two representatives
//! becomes a child of the lower, with the gap of that split:
//!
//! ```text
//! the split that is undone   gap   representatives   new edge of the tree
//! {1} from {3}               3     1 and 3           1 under 3
//! {0} from {2}               2     0 and 2           0 under 2
//! {1 3} from {sink}          1     3 and sink        3 under sink
//! {0 2} from {sink 1 3}      0     2 and sink        2 under sink
//! ```

use crate::automaton::{Dfa, StateId};
use crate::minimize::hopcroft::{Refinement, SINK_BLOCK};
use crate::minimize::minimal;

/// The minimal automaton of a language, with all that is needed to make its minimal ℓ-cover for any
/// ℓ. The [module's documentation](crate::cover) has an example.
///
/// The *level* of a state is the length of the shortest word that leads to it. The *gap* of two
/// states is the length of the shortest word that tells them apart. The tree hangs each state under
/// a parent of no higher level. The minimal ℓ-cover keeps a state if its level plus its gap to the
/// parent is at most ℓ, and otherwise merges the state into the parent.
#[derive(Clone, Debug)]
pub struct GapTree {
    minimal: Dfa,
    /// A node for each state, each after the node of its parent. If the language is empty, there
    /// are no nodes, because the only state is equivalent to the sink.
    pub(super) nodes: Vec<GapTreeNode>,
}

/// A state of the minimal automaton, with its edge in the gap tree.
#[derive(Clone, Copy, Debug)]
pub(super) struct GapTreeNode {
    pub state: StateId,
    /// The state that replaces `state` in the covers that do not need it. `None` is the sink, which
    /// is the root of the tree.
    pub parent: Option<StateId>,
    /// The smallest ℓ whose cover needs the state: its level plus its gap to the parent.
    pub threshold: usize,
}

impl GapTree {
    /// Builds the tree for the language of `dfa`, which may have cycles and need not be minimal.
    /// The time is O(m log n) for m transitions and n states.
    pub fn new(dfa: &Dfa) -> Self {
        Self::of_minimal(minimal(dfa))
    }

    /// Builds the tree for an automaton that is minimal and has the canonical numbering.
    pub(crate) fn of_minimal(minimal: Dfa) -> Self {
        let refinement = Refinement::of(&minimal);
        let targets = |state| minimal.transitions(state).iter().map(|t| t.target);
        let levels = minimal.distances(vec![minimal.start()], targets);
        let nodes = undo_splits(&minimal, &refinement, &levels);
        Self { minimal, nodes }
    }

    /// The minimal automaton of the whole language.
    pub fn minimal(&self) -> &Dfa {
        &self.minimal
    }

    /// The number of states of the minimal ℓ-cover for each ℓ, with ℓ as the index.
    ///
    /// The list ends at the length of the longest word. For an infinite language, it ends where the
    /// number of states stops growing.
    pub fn sizes(&self) -> Vec<usize> {
        // First each item counts the states whose threshold is its index.
        let mut sizes = vec![0; self.last_length() + 1];
        for node in &self.nodes {
            if let Some(count) = sizes.get_mut(node.threshold) {
                *count += 1;
            }
        }
        let mut needed_states = 0;
        for size in &mut sizes {
            needed_states += *size;
            // A cover that accepts nothing still has its start state.
            *size = needed_states.max(1);
        }
        sizes
    }

    /// The minimal cover for the words of at most `length` labels. Making it takes linear time.
    pub fn cover(&self, length: usize) -> Dfa {
        let mut representatives = vec![None; self.minimal.state_count()];
        for &GapTreeNode { state, parent, threshold } in &self.nodes {
            representatives[state.index()] = if threshold <= length {
                Some(state)
            } else {
                // The parent may have been replaced too. Its node came earlier, so that is known.
                parent.and_then(|parent| representatives[parent.index()])
            };
        }
        self.minimal.quotient(|state| representatives[state.index()])
    }

    /// The number of labels in the longest word, or `None` if the language is infinite.
    pub fn longest_word(&self) -> Option<usize> {
        if !self.minimal.is_acyclic() {
            return None;
        }
        let heights = self.minimal.heights(self.minimal.states());
        Some(heights[self.minimal.start().index()] as usize)
    }

    /// The largest ℓ in [`sizes`](Self::sizes).
    pub(super) fn last_length(&self) -> usize {
        if let Some(length) = self.longest_word() {
            return length;
        }
        // Every cover has a start state, so the size does not grow at that state's threshold.
        let other_nodes = self.nodes.iter().filter(|node| node.state != self.minimal.start());
        other_nodes.map(|node| node.threshold).max().unwrap_or(0)
    }
}

/// The nodes of the gap tree, parents before children. `refinement` is the run of Hopcroft's
/// algorithm on `minimal`, and `levels` has the level of each state.
fn undo_splits(minimal: &Dfa, refinement: &Refinement, levels: &[u32]) -> Vec<GapTreeNode> {
    // States are ordered by level, and then by number. The sink is `None`, and so is the lowest of
    // all. It is the best replacement, because it is never stored.
    let sort_key = |state: Option<StateId>| state.map(|state| (levels[state.index()], state));

    // The automaton is minimal, so at the end of the run each state has a block of its own.
    let mut lowest_in_block = vec![None; refinement.splits.len() + 1];
    for state in minimal.states() {
        let block = refinement.block_of(state);
        if block != SINK_BLOCK {
            lowest_in_block[block.index()] = Some(state);
        }
    }

    let mut nodes = Vec::with_capacity(refinement.splits.len());
    for (index, split) in refinement.splits.iter().enumerate().rev() {
        let new_block = index + 1;
        let stayed = lowest_in_block[split.parent.index()];
        let left = lowest_in_block[new_block];
        let (lower, higher) =
            if sort_key(left) < sort_key(stayed) { (left, stayed) } else { (stayed, left) };
        lowest_in_block[split.parent.index()] = lower;
        // The sink is never the higher of the two, so each split gives a node.
        if let Some(state) = higher {
            let threshold = levels[state.index()] as usize + split.gap as usize;
            nodes.push(GapTreeNode { state, parent: lower, threshold });
        }
    }
    // A state gets its node when it stops representing a block, which is after all its children.
    nodes.reverse();
    nodes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automaton::examples::trie;

    /// Each node as its state, its parent and its threshold, by rising state.
    fn edges(tree: &GapTree) -> Vec<(u32, Option<u32>, usize)> {
        let edge = |node: &GapTreeNode| (node.state.0, node.parent.map(|p| p.0), node.threshold);
        let mut edges: Vec<_> = tree.nodes.iter().map(edge).collect();
        edges.sort_unstable();
        edges
    }

    #[test]
    fn the_example_has_the_tree_shown() {
        let tree = GapTree::new(&trie(&["a", "aba"]));
        assert_eq!(edges(&tree), [(0, Some(2), 5), (1, Some(3), 5), (2, None, 1), (3, None, 1)]);
        assert_eq!(tree.sizes(), [1, 2, 2, 2]);

        let difference = crate::minimize::distinguish(&tree.cover(3), tree.minimal());
        assert_eq!(difference, Some("ababa".bytes().map(u32::from).collect()));
    }
}
