//! The minimal covers for all lengths in turn, each made from the one before by merging states.
//!
//! The gap tree gives each state a parent, and a threshold below which a cover merges the state
//! into that parent. So as ℓ falls, states only ever merge, and a [`UnionFind`] can hold the
//! current cover. No automaton is built unless the caller asks for one. For {a, aba}:
//!
//! ```text
//! start (3)──a──▶((2))──b──▶(1)──a──▶((0))      state       3      2      1   0
//!                                               parent      sink   sink   3   2
//!                                               threshold   1      1      5   5
//! ℓ      merges                  states
//! 3      1 into 3, 0 into 2      2
//! 2, 1   nothing                 2
//! 0      2 and 3 into the sink   1, a start state that accepts nothing
//! ```

use super::gap_tree::{GapTree, GapTreeNode};
use crate::automaton::union_find::UnionFind;
use crate::automaton::{Dfa, StateId};

/// The size of the minimal cover for one length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CoverSize {
    /// The length ℓ, in labels, up to which the cover is right.
    pub length: usize,
    /// The number of the cover's states.
    pub states: usize,
}

/// An iterator that steps through the minimal covers for falling ℓ, and yields their sizes. It
/// comes from [`GapTree::covers`].
///
/// Each step only merges states, so all steps together take O(n log n) time for n states. The
/// *current* cover is the cover whose size was yielded last, or the minimal automaton before the
/// first step. [`accepts`](Self::accepts) looks a word up in it, and [`to_dfa`](Self::to_dfa)
/// copies it out.
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
/// use lexigraph::cover::GapTree;
///
/// // The words that consist of at most two sevens.
/// let [a, b, c] = [0, 1, 2].map(StateId);
/// let tree = GapTree::new(&Dfa::new(3, a, [a, b, c], [(a, 7, b), (b, 7, c)])?);
///
/// // A `for` loop would keep `covers` borrowed, so the loop calls `next` itself.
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
    /// The nodes of the states that the current cover has, by rising threshold.
    unmerged: Vec<GapTreeNode>,
    /// The states of `minimal`, and the sink as the last member. The representative of each set is
    /// the state that the current cover has in place of all the set's states.
    merged: UnionFind,
    /// The ℓ of the next step, or `None` after the step for 0.
    next_length: Option<usize>,
}

impl GapTree {
    /// Steps through the covers for all the lengths of [`sizes`](Self::sizes), longest first.
    pub fn covers(&self) -> Covers<'_> {
        let mut unmerged = self.nodes.clone();
        unmerged.sort_by_key(|node| node.threshold);
        Covers {
            minimal: self.minimal(),
            unmerged,
            merged: UnionFind::new(self.minimal().state_count() + 1),
            next_length: Some(self.last_length()),
        }
    }
}

impl Covers<'_> {
    /// Whether the current cover accepts the word made of `labels`. The word's length is not
    /// checked.
    pub fn accepts(&self, labels: impl IntoIterator<Item = u32>) -> bool {
        self.state_after(labels).is_some_and(|state| self.minimal.is_final(state))
    }

    /// A copy of the current cover. Before the first step, that is the minimal automaton.
    pub fn to_dfa(&self) -> Dfa {
        self.minimal.quotient(|state| self.representative(state))
    }

    /// The state that `labels` lead to in the current cover, or `None` if they lead to the sink.
    fn state_after(&self, labels: impl IntoIterator<Item = u32>) -> Option<StateId> {
        let mut state = self.representative(self.minimal.start())?;
        for label in labels {
            let target = self.minimal.step(state, label)?;
            state = self.representative(target)?;
        }
        Some(state)
    }

    /// The state that the current cover has in place of `state`, or `None` for the sink.
    fn representative(&self, state: StateId) -> Option<StateId> {
        let member = self.merged.find(state.index());
        if member == self.sink_member() { None } else { Some(StateId(member as u32)) }
    }

    /// The number of the sink in `merged`.
    fn sink_member(&self) -> usize {
        self.minimal.state_count()
    }
}

impl Iterator for Covers<'_> {
    type Item = CoverSize;

    fn next(&mut self) -> Option<CoverSize> {
        let length = self.next_length?;
        self.next_length = length.checked_sub(1);
        while let Some(node) = self.unmerged.pop_if(|node| node.threshold > length) {
            let parent = node.parent.map_or(self.sink_member(), StateId::index);
            self.merged.merge(node.state.index(), parent);
        }
        // A cover that accepts nothing still has its start state.
        Some(CoverSize { length, states: self.unmerged.len().max(1) })
    }
}

impl std::iter::FusedIterator for Covers<'_> {}
