//! Union-find: disjoint sets of numbers that can be merged, for algorithms that merge states.
//!
//! Each set is a tree in which every member points to its parent. Merging hangs the root of the
//! smaller tree under the root of the larger one, so no tree gets deeper than the logarithm of its
//! size. Paths are never compressed, which lets [`UnionFind::find`] work on a shared reference.
//!
//! In the textbook version, the root also stands for its set. Here the caller decides which member
//! does, because a cover must keep one particular state of those that it merges. So each root
//! stores the *representative* of its set:
//!
//! ```text
//!                 sets           root   representative
//! merge(0, 1)     {0, 1} {2}     1      1
//! merge(0, 2)     {0, 1, 2}      1      2       the larger tree keeps its root, but find(0) is 2
//! ```
//!
//! A *cover* is an automaton that is right only about keys up to some length.

/// The numbers below some bound, divided into sets that only ever merge.
#[derive(Clone, Debug)]
pub(crate) struct UnionFind {
    /// A node for each number.
    nodes: Vec<UnionFindNode>,
}

#[derive(Clone, Copy, Debug)]
struct UnionFindNode {
    /// The next node on the way to the root. A root is its own parent.
    parent: u32,
    /// The number of members of the set. It is kept up to date only at a root.
    size: u32,
    /// The member that stands for the set. It is kept up to date only at a root.
    representative: u32,
}

impl UnionFind {
    /// Puts each number below `count` in a set of its own.
    pub fn new(count: usize) -> Self {
        let alone = |member| UnionFindNode { parent: member, size: 1, representative: member };
        Self { nodes: (0..count as u32).map(alone).collect() }
    }

    /// The representative of the set that has `member`. Finding it takes logarithmic time.
    pub fn find(&self, member: usize) -> usize {
        self.nodes[self.root(member)].representative as usize
    }

    /// Merges the set of `member` into the set of `into`, which keeps its representative. Returns
    /// `false`, and changes nothing, if the two are in one set already.
    pub fn merge(&mut self, member: usize, into: usize) -> bool {
        let member_root = self.root(member);
        let into_root = self.root(into);
        if member_root == into_root {
            return false;
        }
        let (smaller, larger) = if self.nodes[member_root].size > self.nodes[into_root].size {
            (into_root, member_root)
        } else {
            (member_root, into_root)
        };
        self.nodes[larger].representative = self.nodes[into_root].representative;
        self.nodes[larger].size += self.nodes[smaller].size;
        self.nodes[smaller].parent = larger as u32;
        true
    }

    /// The root of the tree that has `member`.
    fn root(&self, mut member: usize) -> usize {
        while self.nodes[member].parent as usize != member {
            member = self.nodes[member].parent as usize;
        }
        member
    }
}
