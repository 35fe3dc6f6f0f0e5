//! The covers for falling ℓ, each made from the one before by merging states.

use super::GapTree;
use super::gap_tree::TreeNode;
use crate::automaton::union_find::UnionFind;
use crate::automaton::{Dfa, StateId};

/// The size of one minimal cover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CoverSize {
    /// ℓ.
    pub length: usize,
    /// The number of states.
    pub states: usize,
}

/// Steps through the minimal covers for falling ℓ, in O(n log n) time for all steps together.
///
/// Each step only merges states. The cover last reached can be asked about words as it is, or be
/// copied out.
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
/// use lexigraph::cover::GapTree;
///
/// // The words of at most two labels.
/// let [a, b, c] = [0, 1, 2].map(StateId);
/// let tree = GapTree::new(&Dfa::new(3, a, [a, b, c], [(a, 7, b), (b, 7, c)])?);
/// let mut covers = tree.covers();
/// while let Some(size) = covers.next() {
///     assert_eq!(covers.to_dfa().state_count(), size.states);
///     assert!(covers.accepts(vec![7; size.length]));
/// }
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Covers<'a> {
    minimal: &'a Dfa,
    /// The states that are not merged yet, by rising value.
    unmerged: Vec<TreeNode>,
    /// Each set is named after the state that survives. The last member is the sink.
    merged: UnionFind,
    next_length: Option<usize>,
}

impl GapTree {
    /// The covers for all the lengths of [`sizes`](Self::sizes), longest first.
    pub fn covers(&self) -> Covers<'_> {
        Covers::new(self)
    }
}

impl<'a> Covers<'a> {
    fn new(tree: &'a GapTree) -> Self {
        let mut unmerged = tree.nodes.clone();
        unmerged.sort_by_key(|node| node.value);
        let merged = UnionFind::new(tree.minimal().state_count() + 1);
        Self { minimal: tree.minimal(), unmerged, merged, next_length: Some(tree.last_length()) }
    }

    /// Whether the current cover accepts the word made of `labels`.
    pub fn accepts(&self, labels: impl IntoIterator<Item = u32>) -> bool {
        let step = |state: StateId, label: u32| self.survivor(self.minimal.step(state, label)?);
        let end = self
            .survivor(self.minimal.start())
            .and_then(|start| labels.into_iter().try_fold(start, step));
        end.is_some_and(|state| self.minimal.is_final(state))
    }

    /// A copy of the current cover; before the first step, of the minimal automaton.
    pub fn to_dfa(&self) -> Dfa {
        self.minimal.quotient(|state| self.survivor(state))
    }

    fn survivor(&self, state: StateId) -> Option<StateId> {
        let name = self.merged.find(state.index());
        (name < self.minimal.state_count()).then_some(StateId(name as u32))
    }
}

impl Iterator for Covers<'_> {
    type Item = CoverSize;

    fn next(&mut self) -> Option<CoverSize> {
        let length = self.next_length?;
        self.next_length = length.checked_sub(1);
        while let Some(node) = self.unmerged.pop_if(|node| node.value > length) {
            let parent = node.parent.map_or(self.minimal.state_count(), StateId::index);
            self.merged.merge(node.state.index(), parent);
        }
        Some(CoverSize { length, states: self.unmerged.len().max(1) })
    }
}

impl std::iter::FusedIterator for Covers<'_> {}
