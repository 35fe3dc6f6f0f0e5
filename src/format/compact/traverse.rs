//! The automaton over bytes that the arcs over characters stand for.

use super::arcs::Arc;
use super::{Compact, Node};
use crate::text::Symbol;
use crate::traverse::{ByteSet, Traverse};

/// A node, and the first bytes of a character that have been read from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ByteState {
    pub(super) node: Node,
    pub(super) begun: Symbol,
    pub(super) begun_len: u32,
}

impl From<Node> for ByteState {
    #[inline(always)]
    fn from(node: Node) -> Self {
        Self { node, begun: Symbol(0), begun_len: 0 }
    }
}

impl ByteState {
    /// Whether `label` starts with the bytes that have been read.
    #[inline(always)]
    fn leads_to(self, label: Symbol) -> bool {
        u64::from(label.0 ^ self.begun.0) >> (32 - 8 * self.begun_len) == 0
    }

    /// Whether all of the label of `arc` has been read.
    #[inline(always)]
    fn completes(self, arc: Arc) -> bool {
        self.begun_len as usize >= arc.label.len()
    }

    #[inline(always)]
    pub(super) fn after(self, byte: u8) -> Self {
        Self {
            begun: self.begun.with_byte(self.begun_len as usize, byte),
            begun_len: self.begun_len + 1,
            ..self
        }
    }
}

/// The transitions of a place that are still to be visited.
#[derive(Clone, Copy)]
pub(crate) struct Pending(ByteState, Remaining);

#[derive(Clone, Copy)]
enum Remaining {
    Hot(ByteSet),
    /// From this arc on.
    Arcs(Option<Arc>),
}

impl Compact<'_> {
    /// The first arc that goes on from `place`.
    #[inline(always)]
    pub(super) fn arc_from(&self, place: ByteState) -> Option<Arc> {
        self.seek(place.node, place.begun).filter(|arc| place.leads_to(arc.label))
    }

    /// `place` as a state: the target of `arc` if the whole label has been read.
    #[inline(always)]
    pub(super) fn settle(&self, place: ByteState, arc: Arc) -> ByteState {
        if place.completes(arc) { self.target(arc).into() } else { place }
    }

    /// The first arc after `arc` that does not go on from `place`, a character begun.
    fn skip(&self, place: ByteState, mut arc: Arc) -> Option<Arc> {
        // Few states have more; those that do have an index.
        const READ_IN_TURN: usize = 8;
        for _ in 0..READ_IN_TURN {
            arc = self.next_arc(arc)?;
            if !place.leads_to(arc.label) {
                return Some(arc);
            }
        }
        self.seek(place.node, Symbol(place.begun.0.checked_add(1 << (32 - 8 * place.begun_len))?))
    }
}

impl Compact<'_> {
    #[inline(always)]
    fn accepts_portably(&self, word: &[u8]) -> bool {
        self.follow_labels(self.root, word)
            .is_some_and(|(node, rest)| rest.is_empty() && node.is_final())
    }

    /// The same code, compiled for other instructions.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "bmi2")]
    fn accepts_with_bmi2(&self, word: &[u8]) -> bool {
        self.accepts_portably(word)
    }
}

impl Traverse for Compact<'_> {
    type State = ByteState;
    type Pending = Pending;

    #[inline]
    fn start(&self) -> ByteState {
        self.root.into()
    }

    #[inline]
    fn is_final(&self, state: ByteState) -> bool {
        state.begun_len == 0 && state.node.is_final()
    }

    #[inline]
    fn step(&self, state: ByteState, byte: u8) -> Option<ByteState> {
        if self.hot.holds(state.node) {
            return self.hot.step(state.node, byte).map(ByteState::from);
        }
        let next = state.after(byte);
        Some(self.settle(next, self.arc_from(next)?))
    }

    #[inline(always)]
    fn pending(&self, state: ByteState) -> Pending {
        let rest = if self.hot.holds(state.node) {
            Remaining::Hot(self.hot.labels_of(state.node))
        } else {
            Remaining::Arcs(self.arc_from(state))
        };
        Pending(state, rest)
    }

    #[inline]
    fn is_spent(&self, Pending(_, rest): &Pending) -> bool {
        match rest {
            Remaining::Hot(labels) => labels.is_empty(),
            Remaining::Arcs(upcoming) => upcoming.is_none(),
        }
    }

    #[inline(always)]
    fn take_next(&self, Pending(place, rest): &mut Pending) -> Option<(u8, ByteState)> {
        let upcoming = match rest {
            Remaining::Hot(labels) => {
                return labels
                    .take_first()
                    .and_then(|byte| Some((byte, self.hot.step(place.node, byte)?.into())));
            }
            Remaining::Arcs(upcoming) => upcoming,
        };
        let arc = (*upcoming)?;
        let byte = arc.label.byte(place.begun_len as usize);
        let next = place.after(byte);
        let following = if next.completes(arc) { self.next_arc(arc) } else { self.skip(next, arc) };
        *upcoming =
            following.filter(|later| place.leads_to(later.label) && !next.leads_to(later.label));
        Some((byte, self.settle(next, arc)))
    }

    /// Each step would read the state's arcs from the first, unless it is hot or has an index.
    #[inline(always)]
    fn screen_labels(&self, state: ByteState, bits: impl Fn(&[u8]) -> u64) -> u64 {
        if self.hot.holds(state.node) || state.begun_len > 0 {
            return u64::MAX;
        }
        let mut next = match self.search_start(state.node, Symbol(0)) {
            Some((_, Some(_))) => return u64::MAX,
            first => first.map(|(arc, _)| arc),
        };
        let mut all = 0;
        while let Some(arc) = next {
            all |= bits(&arc.label.0.to_be_bytes()[..arc.label.len()]);
            next = self.next_arc(arc);
        }
        all
    }

    fn follow(&self, mut state: ByteState, mut bytes: &[u8]) -> Option<ByteState> {
        if state.begun_len == 0 {
            (state.node, bytes) = self.follow_labels(state.node, bytes)?;
        }
        bytes.iter().try_fold(state, |state, &byte| self.step(state, byte))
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
