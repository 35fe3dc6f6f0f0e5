//! Splitting states, so that words share a final state only if they have the same records.
//!
//! To store records by state, the file must be able to tell a word's set of records from its final
//! state alone. The minimal automaton does not allow that. All of {as, is, us} end in one state:
//!
//! ```text
//! start ──a,i,u──▶ ( ) ─s─▶ (final)
//! ```
//!
//! Give each word a *mark*, which is the index of its set among all distinct sets. If `as` and `is`
//! have mark 0 and `us` has mark 1, there must be two final states. Then the states before those
//! differ too:
//!
//! ```text
//! start ──a,i──▶ ( ) ─s─▶ (final, mark 0)
//!   └──────u───▶ ( ) ─s─▶ (final, mark 1)
//! ```
//!
//! Words with equal marks go on sharing their states. In general the result is the minimal Moore
//! machine that gives each word its mark.
//!
//! # Method
//!
//! The automaton is built again, much as in incremental construction. A depth-first walk follows
//! the path of every word, as if the automaton were a trie. When the walk leaves a state, the state
//! goes to a *register*. That is a hash table which keeps one state for each *signature*, the
//! state's finality together with its transitions.
//!
//! The register knows nothing of marks. So a mark is disguised as one more transition of its final
//! state, with the mark in its label and the dummy state 0 as its target. Different marks then make
//! different signatures. These are the steps for the words above:
//!
//! ```text
//! the walk leaves   signature          state
//! as                final, mark 0→0    1, new
//! a                 s→1                2, new
//! is                final, mark 0→0    1
//! i                 s→1                2
//! us                final, mark 1→0    3, new
//! u                 s→3                4, new
//! the start         a→2 i→2 u→4        5, new
//! ```
//!
//! At the end the dummy state and the transitions to it are removed. The marks are not lost,
//! because each final state remembers the rank of the word that created it: here 0 for `as`, and 2
//! for `us`.
//!
//! A dictionary may store two things this way: the records, and the spellings that words had before
//! they were folded. A word then has two marks, and each is a transition of its own.

use crate::automaton::construct::register::{Register, StateSink};
use crate::automaton::{Dfa, StateId, Transition};
use crate::format::Rank;

/// The bit that is set in the label of a mark's transition, so that the label is not a byte. The
/// numbers of sets are below 2^31, and leave this bit free.
const MARK_BIT: u32 = 1 << 31;

/// The target of every mark's transition. It is the first state to be registered.
const DUMMY_STATE: StateId = StateId(0);

/// An automaton in which all the words of one final state have the same marks.
pub(super) struct SplitAutomaton {
    /// The automaton, canonically numbered. It has only the transitions of the words.
    pub dfa: Dfa,
    /// For each final state, in the order of the states, the rank of one word that ends there. The
    /// marks of that word are the marks of the state.
    pub representatives: Vec<Rank>,
}

/// Splits the states of the acyclic `dfa` as far as the words' marks require.
///
/// Each list in `mark_lists` has one mark for every word, indexed by rank. Returns `None` as soon
/// as the result has more than `max_transitions` transitions. `placement.rs` sets that bound where
/// storing the records by rank would be smaller, and does so if it gets `None`.
pub(super) fn split(
    dfa: &Dfa,
    mark_lists: &[&[u32]],
    max_transitions: usize,
) -> Option<SplitAutomaton> {
    let mut splitter = StateSplitter::new(dfa, mark_lists);
    // No transition leads to the start, so its label is never used.
    splitter.enter(Transition { label: 0, target: dfa.start() });
    while let Some(current) = splitter.path.last_mut() {
        if let Some(&transition) = current.unvisited.split_off_first() {
            splitter.enter(transition);
            continue;
        }
        splitter.leave();
        if splitter.transition_count > max_transitions {
            return None;
        }
    }
    // The marks go with the dummy state. The walk left the start state last.
    let dfa = splitter.register.into_dfa().without_first_state();
    let start = StateId(dfa.state_count() as u32 - 1);
    Some(SplitAutomaton { dfa: dfa.started_at(start), representatives: splitter.representatives })
}

/// A depth-first walk over all words of the old automaton, which builds the new automaton.
struct StateSplitter<'a> {
    old: &'a Dfa,
    mark_lists: &'a [&'a [u32]],
    /// The states from the start to the one that the walk is in.
    path: Vec<PathState<'a>>,
    /// The new transitions that the states on `path` have so far, one state's after another's.
    pending: Vec<Transition>,
    /// The rank of the next word to end. The walk meets the words in byte order.
    next_rank: Rank,
    /// The new automaton, still with the dummy state and the marks.
    register: Register,
    /// The rank of one word for each final state in `register`.
    representatives: Vec<Rank>,
    /// How many transitions `register` has, not counting those of marks.
    transition_count: usize,
}

/// A state that the walk has entered and not yet left.
struct PathState<'a> {
    /// The state's transitions in the old automaton that the walk has yet to follow.
    unvisited: &'a [Transition],
    /// The label of the transition that led here.
    incoming_label: u32,
    /// The index in [`StateSplitter::pending`] at which the state's new transitions start.
    first_pending: usize,
    /// The rank of the word that ends here, or `None` if the state is not final.
    rank: Option<Rank>,
}

impl<'a> StateSplitter<'a> {
    fn new(old: &'a Dfa, mark_lists: &'a [&'a [u32]]) -> Self {
        let mut register = Register::new();
        // With no transitions, the dummy state would have the signature of the start state of an
        // empty dictionary, and the register would merge the two. So it gets a transition that no
        // real state has, to a state that does not exist.
        let nowhere = Transition { label: MARK_BIT, target: StateId(u32::MAX - 1) };
        let dummy = register.add(false, &[nowhere]);
        debug_assert_eq!(dummy, DUMMY_STATE);
        Self {
            old,
            mark_lists,
            path: Vec::new(),
            pending: Vec::new(),
            next_rank: Rank::FIRST,
            register,
            representatives: Vec::new(),
            transition_count: 0,
        }
    }

    /// Follows `transition` of the old automaton. If a word ends at the target, the word's marks
    /// become the target's first new transitions.
    #[inline(always)]
    fn enter(&mut self, transition: Transition) {
        let rank = self.old.is_final(transition.target).then_some(self.next_rank);
        self.path.push(PathState {
            unvisited: self.old.transitions(transition.target),
            incoming_label: transition.label,
            first_pending: self.pending.len(),
            rank,
        });
        if let Some(rank) = rank {
            // The marks' labels are out of order among the others. That does no harm, because the
            // register only compares signatures, and the marks always come in the same order.
            for marks in self.mark_lists {
                let label = MARK_BIT | marks[rank.index()];
                self.pending.push(Transition { label, target: DUMMY_STATE });
            }
            self.next_rank = rank.plus(1);
        }
    }

    /// Registers the last state of the path, all of whose transitions have been followed, and steps
    /// back to its parent.
    #[inline(always)]
    fn leave(&mut self) {
        let Some(state) = self.path.pop() else { return };
        let transitions = &self.pending[state.first_pending..];
        let states_before = self.register.dfa().state_count();
        let registered = self.register.add(state.rank.is_some(), transitions);
        let is_new = registered.index() == states_before;
        if is_new {
            self.transition_count += transitions.len();
            if let Some(rank) = state.rank {
                self.transition_count -= self.mark_lists.len();
                self.representatives.push(rank);
            }
        }
        // The state's own transitions give way to the one transition from its parent to it.
        self.pending.truncate(state.first_pending);
        self.pending.push(Transition { label: state.incoming_label, target: registered });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The minimal automaton of {as, is, us}.
    fn three_words() -> Dfa {
        let on = |byte: u8, target| Transition { label: byte.into(), target };
        let mut dfa = Dfa::without_states();
        let end = dfa.push_state(true, []);
        let middle = dfa.push_state(false, [on(b's', end)]);
        let start = dfa.push_state(false, [b'a', b'i', b'u'].map(|byte| on(byte, middle)));
        dfa.started_at(start)
    }

    #[test]
    fn only_words_with_different_marks_are_separated() {
        let different = split(&three_words(), &[&[0, 0, 1]], usize::MAX).unwrap();
        assert_eq!((different.dfa.state_count(), different.dfa.transition_count()), (5, 5));
        assert_eq!(different.representatives, [Rank(0), Rank(2)]);

        let equal = split(&three_words(), &[&[7, 7, 7]], usize::MAX).unwrap();
        assert_eq!((equal.dfa.state_count(), equal.dfa.transition_count()), (3, 4));
        assert_eq!(equal.representatives, [Rank(0)]);
    }

    #[test]
    fn the_limit_counts_only_the_transitions_of_words() {
        assert!(split(&three_words(), &[&[0, 0, 1]], 5).is_some());
        assert!(split(&three_words(), &[&[0, 0, 1]], 4).is_none());
    }
}
