//! The hot states: the few that most searches pass, kept in a small double array over bytes.

use super::Node;
use crate::format::arrays::packed::Packed;
use crate::format::fast::labels;
use crate::traverse::ByteSet;

/// A hot state's address is its base, and its transition on byte `b` is in slot `base + b`.
#[derive(Clone, Copy)]
pub(super) struct HotStates<'a> {
    /// A vacant slot holds its own number's lowest byte, as in the fast layout.
    pub labels: &'a [u8],
    pub targets: Packed<'a>,
    /// With ids, two numbers for each slot: the words through the smaller labels of the slot's
    /// state, and the words through all labels of the state whose base the slot is.
    pub counts: Packed<'a>,
}

impl HotStates<'_> {
    #[inline(always)]
    pub fn holds(&self, node: Node) -> bool {
        node.address() < self.labels.len() as u64
    }

    #[inline(always)]
    pub fn step(&self, node: Node, byte: u8) -> Option<Node> {
        let slot = node.address() + u64::from(byte);
        (self.labels.get(slot as usize) == Some(&byte)).then(|| Node(self.targets.get(slot)))
    }

    #[inline]
    pub fn labels_of(&self, node: Node) -> ByteSet {
        let block = self.labels.get(node.address() as usize..).unwrap_or_default();
        labels::in_block::<1>(block.as_chunks().0, u16::MAX)
    }

    pub fn words_before(&self, node: Node, byte: u8) -> u64 {
        self.counts.get(2 * (node.address() + u64::from(byte)))
    }

    pub fn count(&self, node: Node) -> u64 {
        self.counts.get(2 * node.address() + 1)
    }
}
