//! Disjoint sets, for merging states.

/// The numbers below some bound, in sets that only ever merge. The smaller set goes under the
/// larger, so finding takes logarithmic time and changes nothing.
#[derive(Clone, Debug)]
pub(crate) struct UnionFind {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    parent: u32,
    size: u32,
    /// At a root: the member that stands for the set.
    representative: u32,
}

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self {
            nodes: (0..count as u32)
                .map(|own| Node { parent: own, size: 1, representative: own })
                .collect(),
        }
    }

    fn root(&self, mut member: usize) -> usize {
        while self.nodes[member].parent as usize != member {
            member = self.nodes[member].parent as usize;
        }
        member
    }

    pub fn find(&self, member: usize) -> usize {
        self.nodes[self.root(member)].representative as usize
    }

    /// Puts `member`'s set into that of `into`, which keeps its name. `false` if they were one.
    pub fn merge(&mut self, member: usize, into: usize) -> bool {
        let from = self.root(member);
        let into = self.root(into);
        if from == into {
            return false;
        }
        let (small, large) =
            if self.nodes[from].size > self.nodes[into].size { (into, from) } else { (from, into) };
        self.nodes[large].representative = self.nodes[into].representative;
        self.nodes[large].size += self.nodes[small].size;
        self.nodes[small].parent = large as u32;
        true
    }
}
