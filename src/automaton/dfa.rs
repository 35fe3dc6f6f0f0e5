//! The type [`Dfa`]: an automaton in three flat arrays.
//!
//! All transitions lie in one array, state after state. A second array says where the transitions
//! of each state start, and a third says which states are final. This is the automaton of {at, it},
//! whose start is state 2:
//!
//! ```text
//! state               0      1      2
//! finals              true   false  false
//! transition_starts   0      0      1      3      state s has those from [s] up to [s + 1]
//!
//! index               0      1      2
//! transitions         t→0    a→1    i→1
//! ```
//!
//! So a state needs no allocation of its own, but its transitions cannot change once the next state
//! has been added. The algorithms of this crate therefore never edit an automaton. They build a new
//! one with [`Dfa::without_states`], [`Dfa::push_state`] for each state, and [`Dfa::started_at`].

use crate::error::{Error, Result};
use crate::limits::{MAX_TRANSITIONS, too_large};
use crate::traverse::Traverse;

/// A state of a [`Dfa`]. States are numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// Stands for "no state" in tables. The limit on states keeps this number free.
    pub(crate) const NONE: Self = Self(u32::MAX);

    /// The state's number as an index into a slice that has an item for each state.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A transition out of a state: the label that it reads, and the state that it leads to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// The label that the transition reads. In a dictionary's automaton, a label is a byte.
    pub label: u32,
    /// The state that the transition leads to.
    pub target: StateId,
}

/// A deterministic finite automaton.
///
/// The automaton may have cycles. It may also be *partial*: a state need not have a transition for
/// every label, and a word that meets a missing transition is rejected. There is always a start
/// state, so even the automaton of the empty language has one state.
///
/// `==` compares the numbers of the states too. All minimizers number their results in the same
/// way, so two of their results are equal exactly if they accept the same language.
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
///
/// // The words that consist of an even number of sevens.
/// let (even, odd) = (StateId(0), StateId(1));
/// let dfa = Dfa::new(2, even, [even], [(even, 7, odd), (odd, 7, even)])?;
/// assert!(dfa.accepts([7, 7]));
/// assert!(!dfa.accepts([7]));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// For each state, the index of its first transition. A last item ends the last state.
    transition_starts: Vec<u32>,
    /// The transitions of all states, sorted by source state and then by label.
    transitions: Vec<Transition>,
    /// For each state, whether it is final.
    finals: Vec<bool>,
    start: StateId,
}

impl Dfa {
    /// Makes an automaton whose states have the numbers below `states`.
    ///
    /// The `transitions` are `(source, label, target)` triples. They may come in any order, and a
    /// triple that is repeated counts once.
    ///
    /// # Errors
    /// If a state's number is not below `states`, if a state has two targets for one label, or if
    /// there are more than 2,000,000,000 states or transitions.
    pub fn new(
        states: usize,
        start: StateId,
        finals: impl IntoIterator<Item = StateId>,
        transitions: impl IntoIterator<Item = (StateId, u32, StateId)>,
    ) -> Result<Self> {
        let finals: Vec<StateId> = finals.into_iter().collect();
        let mut given: Vec<GivenTransition> = transitions
            .into_iter()
            .map(|(source, label, target)| GivenTransition { source, label, target })
            .collect();
        if states.max(given.len()) > MAX_TRANSITIONS {
            return Err(too_large());
        }
        check_states_exist(states, start, &finals, &given)?;
        given.sort_unstable();
        given.dedup();
        check_deterministic(&given)?;

        let mut dfa = Self::without_states();
        let mut remaining = given.into_iter().peekable();
        for state in (0..states as u32).map(StateId) {
            let outgoing = std::iter::from_fn(|| remaining.next_if(|next| next.source == state));
            dfa.push_state(
                false,
                outgoing.map(|t| Transition { label: t.label, target: t.target }),
            );
        }
        for state in &finals {
            dfa.finals[state.index()] = true;
        }
        Ok(dfa.started_at(start))
    }

    /// The state in which every word begins.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The number of states. A missing transition does not count as leading to a sink state, so
    /// the number includes a sink only if one was given explicitly.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of transitions of all states together.
    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    /// All states, in the order of their numbers.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.finals.len() as u32).map(StateId)
    }

    /// Whether a word may end in `state`. The answer is `false` if there is no such state.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.get(state.index()) == Some(&true)
    }

    /// The transitions out of `state`, by rising label. The slice is empty if there is no such
    /// state.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        match self.transition_starts.get(state.index()..) {
            Some(&[first, end, ..]) => &self.transitions[first as usize..end as usize],
            _ => &[],
        }
    }

    /// The state that `label` leads to from `state`, or `None` if there is no such transition.
    pub fn step(&self, state: StateId, label: u32) -> Option<StateId> {
        let transitions = self.transitions(state);
        let index = transitions.binary_search_by_key(&label, |t| t.label).ok()?;
        Some(transitions[index].target)
    }

    /// Whether the automaton accepts the word made of `labels`.
    pub fn accepts(&self, labels: impl IntoIterator<Item = u32>) -> bool {
        let mut state = self.start;
        for label in labels {
            let Some(target) = self.step(state, label) else { return false };
            state = target;
        }
        self.is_final(state)
    }

    /// Begins an automaton, to which [`push_state`](Self::push_state) adds the states.
    ///
    /// The start is state 0 unless [`started_at`](Self::started_at) changes it. The automaton is
    /// valid once its start state and the targets of all its transitions have been pushed.
    pub(crate) fn without_states() -> Self {
        Self {
            transition_starts: vec![0],
            transitions: Vec::new(),
            finals: Vec::new(),
            start: StateId(0),
        }
    }

    /// Appends a state and returns its number. The labels of `transitions` must rise strictly.
    /// Their targets may be states that are pushed later.
    #[inline]
    pub(crate) fn push_state(
        &mut self,
        is_final: bool,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> StateId {
        self.transitions.extend(transitions);
        self.transition_starts.push(self.transitions.len() as u32);
        self.finals.push(is_final);
        StateId(self.finals.len() as u32 - 1)
    }

    /// The automaton with `start` as its start state.
    pub(crate) fn started_at(mut self, start: StateId) -> Self {
        self.start = start;
        self
    }

    /// Replaces each label by `rename(label)`. The transitions are not sorted again, so `rename`
    /// must keep the labels distinct and in their order.
    #[cfg(feature = "build")]
    pub(crate) fn relabel(mut self, rename: impl Fn(u32) -> u32) -> Self {
        for transition in &mut self.transitions {
            transition.label = rename(transition.label);
        }
        self
    }

    /// Removes state 0 and the transitions that lead to it, so that the number of every other state
    /// falls by one. It works in place, because a copy would double the memory. The start must be
    /// set afterwards.
    #[cfg(feature = "build")]
    pub(crate) fn without_first_state(mut self) -> Self {
        let mut kept = 0;
        for state in 1..self.state_count() {
            let old =
                self.transition_starts[state] as usize..self.transition_starts[state + 1] as usize;
            // This overwrites the start of the state before, which has been read already.
            self.transition_starts[state - 1] = kept as u32;
            for index in old {
                let Transition { label, target } = self.transitions[index];
                if let Some(number) = target.0.checked_sub(1) {
                    self.transitions[kept] = Transition { label, target: StateId(number) };
                    kept += 1;
                }
            }
        }
        self.finals.remove(0);
        self.transitions.truncate(kept);
        self.transition_starts.truncate(self.finals.len());
        self.transition_starts.push(kept as u32);
        self
    }

    /// Every transition, state after state. An algorithm that keeps data for each transition uses
    /// the index in this slice to identify the transition.
    pub(crate) fn all_transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// The index in [`all_transitions`](Self::all_transitions) at which the transitions of `state`
    /// start.
    #[cfg(feature = "build")]
    pub(crate) fn first_transition(&self, state: StateId) -> usize {
        self.transition_starts[state.index()] as usize
    }

    /// Fails if the automaton has grown past the limit on transitions.
    ///
    /// The limit is so far below `u32::MAX` that any one more word still fits. So it is enough to
    /// check after each word or state, and [`push_state`](Self::push_state) need not check at all.
    #[inline]
    pub(crate) fn check_size(&self) -> Result<()> {
        if self.transitions.len() > MAX_TRANSITIONS { Err(too_large()) } else { Ok(()) }
    }
}

/// A transition as it is given to [`Dfa::new`]. The order of the fields makes these sort as a
/// [`Dfa`] stores its transitions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct GivenTransition {
    source: StateId,
    label: u32,
    target: StateId,
}

/// Fails if any state that is mentioned has a number of `state_count` or more.
fn check_states_exist(
    state_count: usize,
    start: StateId,
    finals: &[StateId],
    transitions: &[GivenTransition],
) -> Result<()> {
    let mut highest = start;
    for &state in finals {
        highest = highest.max(state);
    }
    for transition in transitions {
        highest = highest.max(transition.source).max(transition.target);
    }
    if highest.index() >= state_count {
        let cause = format!("state {} is not among the {state_count} states", highest.0);
        return Err(Error::input(cause, "number the states from 0"));
    }
    Ok(())
}

/// Fails if a state has two targets for one label. The transitions must be `sorted` and without
/// repeats, so that two such transitions are neighbours.
fn check_deterministic(sorted: &[GivenTransition]) -> Result<()> {
    for pair in sorted.windows(2) {
        let GivenTransition { source, label, .. } = pair[0];
        if pair[1].source == source && pair[1].label == label {
            let cause = format!("state {} has two targets for label {label}", source.0);
            return Err(Error::input(cause, "determinize the automaton first"));
        }
    }
    Ok(())
}

/// Lets the queries walk an automaton in memory. Its labels must be bytes.
impl<'a> Traverse for &'a Dfa {
    type State = StateId;
    type Pending = &'a [Transition];

    fn start(&self) -> StateId {
        self.start
    }

    fn is_final(&self, state: StateId) -> bool {
        Dfa::is_final(self, state)
    }

    fn step(&self, state: StateId, byte: u8) -> Option<StateId> {
        Dfa::step(self, state, byte.into())
    }

    fn pending(&self, state: StateId) -> Self::Pending {
        Dfa::transitions(self, state)
    }

    fn is_exhausted(&self, pending: &Self::Pending) -> bool {
        pending.is_empty()
    }

    fn take_next(&self, pending: &mut Self::Pending) -> Option<(u8, StateId)> {
        let first = pending.split_off_first()?;
        Some((first.label as u8, first.target))
    }
}
