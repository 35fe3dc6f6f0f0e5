//! The compact layout as an automaton over bytes, which is what every query expects.
//!
//! An arc may have a whole character as its label, but [`Traverse`] steps one byte at a time. The
//! file has no states inside a character, so this module derives them: a [`ByteState`] is a stored
//! node together with the bytes that have been read of the next label. Take a node *n* with arcs on
//! `a` (61), `è` (C3 A8) and `é` (C3 A9):
//!
//! | state | byte | next state |
//! |---|---|---|
//! | *n* | 61 | the target of `a` |
//! | *n* | C3 | *n* with the prefix C3 |
//! | *n* with the prefix C3 | A8 | the target of `è` |
//! | *n* with the prefix C3 | A9 | the target of `é` |
//!
//! Arcs are sorted by label, so those that share a prefix are neighbours, and together they make
//! one transition. Hot states need none of this, since their double array is over bytes already.
//!
//! Each step inside a character searches the node's arcs again. So `follow` and `accepts`, which
//! have the whole key, take a whole label at a time.

use super::arcs::{Arc, SearchStart};
use super::{Compact, Node};
use crate::text::Symbol;
use crate::traverse::{ByteSet, Traverse};

/// A state of the automaton over bytes: a stored node, and the start of one of its labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteState {
    pub(super) node: Node,
    /// The bytes that have been read since `node`, followed by zeros. The zeros make this the least
    /// symbol with the prefix, and so the one to seek.
    pub(super) prefix: Symbol,
    /// How many bytes have been read since `node`. It is 0 except inside a character.
    pub(super) prefix_len: u32,
}

impl From<Node> for ByteState {
    #[inline(always)]
    fn from(node: Node) -> Self {
        Self { node, prefix: Symbol(0), prefix_len: 0 }
    }
}

impl ByteState {
    /// This state with `byte` added to its prefix, whether or not any label starts that way.
    #[inline(always)]
    pub(super) fn extended(self, byte: u8) -> Self {
        Self {
            node: self.node,
            prefix: self.prefix.with_byte(self.prefix_len as usize, byte),
            prefix_len: self.prefix_len + 1,
        }
    }

    /// How many low bits of a [`Symbol`] come after the prefix.
    #[inline(always)]
    fn bits_after_prefix(self) -> u32 {
        u32::BITS - 8 * self.prefix_len
    }

    /// Whether `label` starts with the bytes that have been read.
    #[inline(always)]
    fn is_prefix_of(self, label: Symbol) -> bool {
        // An empty prefix shifts by 32 bits, which is too far for a `u32`.
        u64::from(label.0 ^ self.prefix.0) >> self.bits_after_prefix() == 0
    }

    /// Whether the whole label of `arc` has been read. The label must start with the prefix.
    #[inline(always)]
    fn completes(self, arc: Arc) -> bool {
        self.prefix_len as usize >= arc.label.len()
    }
}

/// The transitions of a state that are still to be visited.
#[derive(Clone, Copy)]
pub(crate) struct PendingTransitions {
    source: ByteState,
    remaining: Remaining,
}

#[derive(Clone, Copy)]
enum Remaining {
    /// For a hot state, the labels that are left.
    Hot(ByteSet),
    /// For a state in the stream, the first arc of the next transition, or `None` if none is left.
    Arcs(Option<Arc>),
}

impl Compact<'_> {
    /// The first arc of the node of `state` whose label starts with the prefix of `state`, or
    /// `None` if no label does. The node must not be hot.
    #[inline(always)]
    pub(super) fn first_arc_with_prefix(&self, state: ByteState) -> Option<Arc> {
        self.seek(state.node, state.prefix).filter(|arc| state.is_prefix_of(arc.label))
    }

    /// The target of `arc` if `state` has read the arc's whole label. Otherwise `state` itself,
    /// which is then inside a character.
    #[inline(always)]
    pub(super) fn cross_if_complete(&self, state: ByteState, arc: Arc) -> ByteState {
        if state.completes(arc) { self.target(arc).into() } else { state }
    }

    /// The first arc after `arc` whose label does not start with the prefix of `state`, or `None`
    /// if there is no such arc. The state must be inside a character.
    fn first_arc_past_prefix(&self, state: ByteState, mut arc: Arc) -> Option<Arc> {
        // Few states have more arcs than this with one prefix. Those that do have a skip index,
        // which makes a new search quicker than reading on.
        const MAX_ARCS_READ_IN_TURN: usize = 8;
        for _ in 0..MAX_ARCS_READ_IN_TURN {
            arc = self.next_arc(arc)?;
            if !state.is_prefix_of(arc.label) {
                return Some(arc);
            }
        }
        // Adding 1 to the last byte of the prefix gives the least symbol that is past it.
        let next_prefix = state.prefix.0.checked_add(1 << state.bits_after_prefix())?;
        self.seek(state.node, Symbol(next_prefix))
    }

    /// Whether the automaton accepts `word`, with instructions that every processor has.
    #[inline(always)]
    fn accepts_portably(&self, word: &[u8]) -> bool {
        self.follow_labels(self.root, word)
            .is_some_and(|end| end.rest.is_empty() && end.node.is_final())
    }

    /// Whether the automaton accepts `word`. The portable code is inlined here, and so is compiled
    /// a second time, with the shifts and masks of BMI2.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "bmi2")]
    fn accepts_with_bmi2(&self, word: &[u8]) -> bool {
        self.accepts_portably(word)
    }
}

impl Traverse for Compact<'_> {
    type State = ByteState;
    type Pending = PendingTransitions;

    #[inline]
    fn start(&self) -> ByteState {
        self.root.into()
    }

    #[inline]
    fn is_final(&self, state: ByteState) -> bool {
        state.prefix_len == 0 && state.node.is_final()
    }

    #[inline]
    fn step(&self, state: ByteState, byte: u8) -> Option<ByteState> {
        if self.hot.contains(state.node) {
            return self.hot.step(state.node, byte).map(ByteState::from);
        }
        let extended = state.extended(byte);
        let arc = self.first_arc_with_prefix(extended)?;
        Some(self.cross_if_complete(extended, arc))
    }

    #[inline(always)]
    fn pending(&self, state: ByteState) -> PendingTransitions {
        let remaining = if self.hot.contains(state.node) {
            Remaining::Hot(self.hot.labels_of(state.node))
        } else {
            Remaining::Arcs(self.first_arc_with_prefix(state))
        };
        PendingTransitions { source: state, remaining }
    }

    #[inline]
    fn is_exhausted(&self, pending: &PendingTransitions) -> bool {
        match &pending.remaining {
            Remaining::Hot(labels) => labels.is_empty(),
            Remaining::Arcs(upcoming) => upcoming.is_none(),
        }
    }

    #[inline(always)]
    fn take_next(&self, pending: &mut PendingTransitions) -> Option<(u8, ByteState)> {
        let PendingTransitions { source, remaining } = pending;
        let upcoming = match remaining {
            Remaining::Hot(labels) => {
                let byte = labels.take_first()?;
                return Some((byte, self.hot.step(source.node, byte)?.into()));
            }
            Remaining::Arcs(upcoming) => upcoming,
        };
        let arc = (*upcoming)?;
        let byte = arc.label.byte(source.prefix_len as usize);
        let extended = source.extended(byte);

        // All arcs that go on with `byte` belong to this transition, so the next starts after them.
        let following = if extended.completes(arc) {
            self.next_arc(arc)
        } else {
            self.first_arc_past_prefix(extended, arc)
        };
        // The first test ends the transitions of a state inside a character. The second keeps a
        // damaged file from giving the same byte twice.
        *upcoming = following.filter(|later| {
            source.is_prefix_of(later.label) && !extended.is_prefix_of(later.label)
        });
        Some((byte, self.cross_if_complete(extended, arc)))
    }

    /// Each step from a plain state in the stream reads its arcs from the first. One pass over the
    /// labels here spares the caller the steps that would fail. A step from a hot state or through
    /// a skip index is quick, so those states are not screened, nor are states inside a character.
    #[inline(always)]
    fn mask_of_next_letters(&self, state: ByteState, bits: impl Fn(&[u8]) -> u64) -> u64 {
        const NOT_SCREENED: u64 = u64::MAX;
        if self.hot.contains(state.node) || state.prefix_len > 0 {
            return NOT_SCREENED;
        }
        let mut next = match self.search_start(state.node, Symbol(0)) {
            Some(SearchStart { bucket: Some(_), .. }) => return NOT_SCREENED,
            Some(SearchStart { bucket: None, arc }) => Some(arc),
            None => None,
        };
        let mut union = 0;
        while let Some(arc) = next {
            union |= bits(&arc.label.0.to_be_bytes()[..arc.label.len()]);
            next = self.next_arc(arc);
        }
        union
    }

    fn follow(&self, mut state: ByteState, mut bytes: &[u8]) -> Option<ByteState> {
        if state.prefix_len == 0 {
            let followed = self.follow_labels(state.node, bytes)?;
            state.node = followed.node;
            bytes = followed.rest;
        }
        // Bytes are left only if the path starts or ends inside a character.
        for &byte in bytes {
            state = self.step(state, byte)?;
        }
        Some(state)
    }

    fn accepts(&self, word: &[u8]) -> bool {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("bmi2") {
            #[allow(
                unsafe_code,
                reason = "one-instruction shifts and masks make lookups a tenth faster"
            )]
            // SAFETY: the processor has BMI2.
            return unsafe { self.accepts_with_bmi2(word) };
        }
        self.accepts_portably(word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{Graph, Layout};
    use crate::{BuildOptions, Builder};

    #[test]
    fn whole_labels_and_single_bytes_agree_on_every_processor() {
        let words = include_str!("../../../data/words.txt");
        let mut builder = Builder::with_options(BuildOptions {
            layout: Layout::Compact,
            ..BuildOptions::default()
        });
        for word in words.lines() {
            builder.insert(word).unwrap();
        }
        let dictionary = builder.finish().unwrap();
        let Graph::Compact(graph) = dictionary.view().graph() else { panic!("not compact") };
        for word in words.lines().map(str::as_bytes) {
            for start in (0..=word.len()).map(|length| &word[..length]) {
                let end =
                    start.iter().try_fold(graph.start(), |state, &byte| graph.step(state, byte));
                assert!(end.is_some() && end == graph.follow(graph.start(), start));
                let is_word = end.is_some_and(|state| graph.is_final(state));
                assert_eq!([graph.accepts(start), graph.accepts_portably(start)], [is_word; 2]);
            }
        }
    }
}
