//! The automaton itself, in flat arrays.

use crate::error::{Error, Result};
use crate::limits::{MAX_TRANSITIONS, too_large};
use crate::traverse::Traverse;

/// A state of a [`Dfa`]. States are numbered from 0 without gaps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// Stands for "no state" in tables; the limit on states keeps it free.
    pub(crate) const NONE: Self = Self(u32::MAX);

    /// The number as an index into a slice.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A labelled way out of a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// What the transition reads. In a dictionary's automaton, a byte.
    pub label: u32,
    /// Where it leads.
    pub target: StateId,
}

/// A deterministic finite automaton. It may be partial and may have cycles.
///
/// It always has a start state, so the empty language has one state. `==` compares numbering
/// too; the minimizers number their results alike, so for those it compares languages.
///
/// ```
/// use lexigraph::automaton::{Dfa, StateId};
///
/// let (even, odd) = (StateId(0), StateId(1));
/// let dfa = Dfa::new(2, even, [even], [(even, 7, odd), (odd, 7, even)])?;
/// assert!(dfa.accepts([7, 7]));
/// assert!(!dfa.accepts([7]));
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    /// State `s` owns `transitions[bounds[s]..bounds[s + 1]]`, sorted by label.
    bounds: Vec<u32>,
    transitions: Vec<Transition>,
    finals: Vec<bool>,
    start: StateId,
}

impl Dfa {
    /// An automaton of `states` states, from `(source, label, target)` triples in any order.
    ///
    /// # Errors
    /// If a state is not below `states`, or has two targets for one label.
    pub fn new(
        states: usize,
        start: StateId,
        finals: impl IntoIterator<Item = StateId>,
        transitions: impl IntoIterator<Item = (StateId, u32, StateId)>,
    ) -> Result<Self> {
        let finals: Vec<StateId> = finals.into_iter().collect();
        let mut triples: Vec<(StateId, u32, StateId)> = transitions.into_iter().collect();
        if states.max(triples.len()) > MAX_TRANSITIONS {
            return Err(too_large());
        }
        let ends = triples.iter().map(|&(source, _, target)| source.max(target));
        let highest = ends.chain(finals.iter().copied()).fold(start, StateId::max);
        if highest.index() >= states {
            let cause = format!("state {} is not among the {states} states", highest.0);
            return Err(Error::input(cause, "number the states from 0"));
        }
        triples.sort_unstable();
        triples.dedup();
        if let Some(pair) = triples.windows(2).find(|p| (p[0].0, p[0].1) == (p[1].0, p[1].1)) {
            let (StateId(state), label, _) = pair[0];
            let cause = format!("state {state} has two targets for label {label}");
            return Err(Error::input(cause, "determinize the automaton first"));
        }
        let mut dfa = Self::without_states();
        let mut rest = triples.into_iter().peekable();
        for state in (0..states as u32).map(StateId) {
            let own = std::iter::from_fn(|| rest.next_if(|triple| triple.0 == state));
            dfa.push_state(false, own.map(|(_, label, target)| Transition { label, target }));
        }
        for state in &finals {
            dfa.finals[state.index()] = true;
        }
        Ok(dfa.started_at(start))
    }

    /// The state where every word begins.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// The number of states. There is no sink among them unless one was put in.
    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.transitions.len()
    }

    /// All states, in the order of their numbers.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.finals.len() as u32).map(StateId)
    }

    /// Whether a word may end in `state`.
    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.finals.get(state.index()) == Some(&true)
    }

    /// The transitions out of `state`, by rising label; none if there is no such state.
    #[inline]
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        match self.bounds.get(state.index()..) {
            Some(&[first, end, ..]) => &self.transitions[first as usize..end as usize],
            _ => &[],
        }
    }

    /// Where `label` leads from `state`.
    pub fn step(&self, state: StateId, label: u32) -> Option<StateId> {
        let transitions = self.transitions(state);
        let index = transitions.binary_search_by_key(&label, |t| t.label).ok()?;
        Some(transitions[index].target)
    }

    /// Whether the automaton accepts the word made of `labels`.
    pub fn accepts(&self, labels: impl IntoIterator<Item = u32>) -> bool {
        let end = labels.into_iter().try_fold(self.start, |state, label| self.step(state, label));
        end.is_some_and(|state| self.is_final(state))
    }

    /// The beginning of an automaton; it is whole once its start state has been pushed.
    pub(crate) fn without_states() -> Self {
        Self { bounds: vec![0], transitions: Vec::new(), finals: Vec::new(), start: StateId(0) }
    }

    /// Appends a state. `transitions` must rise by label.
    #[inline]
    pub(crate) fn push_state(
        &mut self,
        is_final: bool,
        transitions: impl IntoIterator<Item = Transition>,
    ) -> StateId {
        self.transitions.extend(transitions);
        self.bounds.push(self.transitions.len() as u32);
        self.finals.push(is_final);
        StateId(self.finals.len() as u32 - 1)
    }

    pub(crate) fn started_at(mut self, start: StateId) -> Self {
        self.start = start;
        self
    }

    /// Renames the labels, in a way that keeps their order.
    #[cfg(feature = "build")]
    pub(crate) fn relabel(mut self, rename: impl Fn(u32) -> u32) -> Self {
        for t in &mut self.transitions {
            t.label = rename(t.label);
        }
        self
    }

    /// Every transition, state after state.
    pub(crate) fn all_transitions(&self) -> &[Transition] {
        &self.transitions
    }

    /// Where the transitions of `state` start in `all_transitions`.
    #[cfg(feature = "build")]
    pub(crate) fn first_transition(&self, state: StateId) -> usize {
        self.bounds[state.index()] as usize
    }

    /// Fails once the automaton is past its limit, which leaves room for any one more word.
    #[inline]
    pub(crate) fn check_size(&self) -> Result<()> {
        if self.transitions.len() > MAX_TRANSITIONS { Err(too_large()) } else { Ok(()) }
    }
}

/// For automata whose labels are bytes.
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

    fn is_spent(&self, pending: &Self::Pending) -> bool {
        pending.is_empty()
    }

    fn take_next(&self, pending: &mut Self::Pending) -> Option<(u8, StateId)> {
        pending.split_off_first().map(|first| (first.label as u8, first.target))
    }
}
