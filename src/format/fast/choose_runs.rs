//! Choosing the states to store as runs.
//!
//! A run saves room, but a search that enters one takes a branch that cannot be predicted. So a
//! short run is taken only if few searches pass it, and runs are used at all only if together they
//! make the file notably smaller.

use std::ops::Range;

use super::NARROW_BYTES;
use super::runs::MARK;
use crate::automaton::{Dfa, StateId};
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};

/// Entering a run takes as long as some steps. This is their number, times the share of the file's
/// size that would be worth all steps of a search.
const ENTRY_WORTH: f64 = 3.0;
/// A run of so many states is followed as fast as their slots would be.
const LONG_RUN: f64 = 8.0;
/// What all runs together must save.
const MIN_SAVING_PERCENT: usize = 5;

/// States that each lead to the one numbered before it. The highest is the run's first.
pub(super) struct Run(Range<u32>);

impl Run {
    /// In the order in which a search passes them.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.0.clone().rev().map(StateId)
    }

    pub fn first(&self) -> StateId {
        StateId(self.0.end - 1)
    }

    pub fn last(&self) -> StateId {
        StateId(self.0.start)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The plain labels, the mark, and the unit.
    pub fn bytes(&self, unit_bytes: usize) -> usize {
        self.len() + unit_bytes
    }

    fn saved_bytes(&self) -> usize {
        (self.len() * NARROW_BYTES).saturating_sub(self.bytes(NARROW_BYTES))
    }
}

/// The runs, by rising state.
pub(super) fn choose(dfa: &Dfa, visit_counts: &VisitCounts) -> Vec<Run> {
    let worth = ENTRY_WORTH / visit_counts.mean_steps();
    let pays = |run: &Run| {
        // Traffic is weighed by the size of the compact layout's arcs.
        let saving = run.saved_bytes() as f64 / NARROW_BYTES as f64 * TYPICAL_ARC_BITS as f64;
        let delay = 1.0 - run.len() as f64 / LONG_RUN;
        saving > worth * delay * visit_counts.weight(run.last(), run.last())
    };
    let is_inner = inner_states(dfa);
    let mut runs = Vec::new();
    let mut end = 0;
    while let Some(skipped) = is_inner[end as usize..].iter().position(|&is_inner| is_inner) {
        let last = end + skipped as u32;
        end = last + 1;
        while is_inner[end as usize - 1] {
            end += 1;
        }
        if pays(&Run(last..end)) {
            // Any plain label can be a target, so the run can go on past states with several
            // parents. The searches that come this way would enter it anyway.
            while (end as usize) < dfa.state_count() && falls_through(dfa, StateId(end)) {
                end += 1;
            }
            runs.push(Run(last..end));
        }
    }
    let saved: usize = runs.iter().map(Run::saved_bytes).sum();
    if 100 * saved < MIN_SAVING_PERCENT * NARROW_BYTES * dfa.transition_count() {
        runs.clear();
    }
    runs
}

/// Whether `state` has just one transition, and a run can hold that. Here and below there is no
/// branch, for none could be predicted.
#[inline]
fn is_single(dfa: &Dfa, state: StateId) -> bool {
    let transitions = dfa.transitions(state);
    (transitions.len() == 1) & transitions.first().is_some_and(|t| t.label != u32::from(MARK))
}

/// Whether the transition of `state` can be a plain label: its target is numbered just before it,
/// and is not final. In postorder, that is where a state's only parent stands.
#[inline]
fn falls_through(dfa: &Dfa, state: StateId) -> bool {
    let (Some(first), Some(before)) = (dfa.transitions(state).first(), state.0.checked_sub(1))
    else {
        return false;
    };
    is_single(dfa, state) & (first.target.0 == before) & !dfa.is_final(StateId(before))
}

/// For each state, whether it is single, and the only way into it is to fall through. The last
/// state of a run must be such a one, for no unit can lead behind a mark.
fn inner_states(dfa: &Dfa) -> Vec<bool> {
    let mut parents = vec![0u8; dfa.state_count()];
    parents[dfa.start().index()] = 1;
    for transition in dfa.all_transitions() {
        let count = &mut parents[transition.target.index()];
        *count = count.saturating_add(1);
    }
    let mut is_inner = vec![false; dfa.state_count()];
    for (state, next) in dfa.states().zip(dfa.states().skip(1)) {
        is_inner[state.index()] =
            (parents[state.index()] == 1) & is_single(dfa, state) & falls_through(dfa, next);
    }
    is_inner
}
