//! Choosing which states to store as [runs](super::runs) instead of in the double array.
//!
//! A run saves room: a state takes one byte in it, and four in the array. But a lookup that enters
//! a run takes a branch that cannot be predicted. So a long chain of states always becomes a run,
//! and a short chain only if few lookups pass it.
//!
//! The double array stores each transition as a *unit* of four bytes, with its label and its
//! target. A run stores all but its last transition as *plain labels*, which are single bytes whose
//! target is simply the next state of the run. The byte FF, the *mark*, says that a unit follows:
//!
//! ```text
//! r  l  i  n  g  t  o  FF  [n, and its target]      the run `rlington`: 7 + 1 + 4 bytes
//! ```
//!
//! # An example
//!
//! This is the minimal automaton of `arlington` and `wellington`:
//!
//! ```text
//!      a           r
//!   ┌─────► 8 ───────────┐
//!   │                    ▼  l     i     n     g     t     o     n
//!  11                    7 ──► 6 ──► 5 ──► 4 ──► 3 ──► 2 ──► 1 ──► 0 (final)
//!   │  w        e      l ▲
//!   └─────► 10 ──► 9 ────┘
//! ```
//!
//! States are numbered in postorder, so the numbers along a chain fall by one at each step. The
//! search therefore needs no traversal. It goes through the states by rising number, and meets each
//! chain at its end.
//!
//! 1. **Find the chains.** A state *falls through* if its only transition can be stored as a plain
//!    label, which leads to the state numbered one lower. Here the states 2 to 8 and 10 do. State 9
//!    does not because its target is 7, and state 1 does not because its target is final.
//!
//!    A state is *inner* if it has one transition, and falling through is the only way into it.
//!    Here these are 1 to 6, and 9. State 7 is not inner, because 9 leads to it too.
//!
//!    A chain is a stretch of inner states together with the state that falls into the stretch. So
//!    the chains are 7 to 1, which reads `lington`, and 10 to 9, which reads `el`. Each ends with
//!    an inner state, as a run must. A run's last state lies behind the mark, where only the
//!    run's own last plain label can lead.
//!
//! 2. **Weigh each chain.** The twelve transitions would take 48 bytes in the array. The share of
//!    them that a run saves must be greater than its cost. The cost is [`RUN_ENTRY_COST`], times
//!    how far the chain falls short of 8 states, times the share of the lookups that pass it,
//!    divided by the length of the mean word, which is 9.5 bytes here.
//!
//!    ```text
//!    chain     in the array   as a run   saving   lookups that pass   cost
//!    lington   28 bytes       11 bytes   35%      all                 3 × 1/8 × 1 / 9.5   =  4%
//!    el         8 bytes        6 bytes    4%      half                3 × 6/8 × 0.5 / 9.5 = 12%
//!    ```
//!
//!    So `lington` becomes a run, and `el` stays in the array.
//!
//! 3. **Extend the run at its front.** State 8 falls through to 7, so it joins the run, which then
//!    reads `rlington`. This costs nothing, because the lookups that pass state 8 would enter the
//!    run one step later anyway. The unit of state 9 leads into the middle of the run.
//!
//! 4. **Check the total.** Runs are used only if together they make the array notably smaller. Here
//!    the one run saves 20 of the 48 bytes.

use std::ops::Range;

use super::NARROW_BYTES;
use super::runs::MARK;
use crate::automaton::{Dfa, StateId};
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};

/// The exchange rate between the time for entering a run and the room that the run saves. Suppose
/// that the mean lookup has ten steps, and that all lookups pass some very short run. That run must
/// then save 3/10 of the array. A greater number gives fewer runs, and so larger and faster files.
/// It is an estimate that was tuned on word lists.
const RUN_ENTRY_COST: f64 = 3.0;

/// A run of this many states is followed as fast as the same states in the array. Its cheaper steps
/// make up for the entry.
const BREAK_EVEN_STATES: f64 = 8.0;

/// The share of the array's size that all runs together must save.
const MIN_SAVING_PERCENT: usize = 5;

/// States with consecutive numbers, of which all but the lowest fall through. A lookup passes them
/// from the highest number to the lowest.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Run(Range<u32>);

impl Run {
    /// The states, in the order in which a lookup passes them.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.0.clone().rev().map(StateId)
    }

    /// The state of the first plain label, which has the highest number.
    pub fn first(&self) -> StateId {
        StateId(self.0.end - 1)
    }

    /// The state behind the mark, which has the lowest number.
    pub fn last(&self) -> StateId {
        StateId(self.0.start)
    }

    pub fn state_count(&self) -> usize {
        self.0.len()
    }

    /// The size in the file. Each state but the last takes a byte, the mark takes a byte, and the
    /// last state takes a unit.
    pub fn stored_bytes(&self, unit_bytes: usize) -> usize {
        self.state_count() + unit_bytes
    }

    /// How much smaller the run is than its states would be in the array. The size of the units is
    /// not known until the runs are chosen, so they are taken to be narrow.
    fn saved_bytes(&self) -> usize {
        (self.state_count() * NARROW_BYTES).saturating_sub(self.stored_bytes(NARROW_BYTES))
    }
}

/// The runs for `dfa`, ordered by the numbers of their states.
pub(super) fn choose_runs(dfa: &Dfa, visit_counts: &VisitCounts) -> Vec<Run> {
    let is_inner = find_inner_states(dfa);
    let entry_cost = RUN_ENTRY_COST / visit_counts.mean_steps();

    let mut runs = Vec::new();
    let mut next_state = 0;
    while let Some(chain) = next_chain(&is_inner, next_state) {
        if is_worth_a_run(&chain, entry_cost, visit_counts) {
            let run = extend_front(dfa, chain);
            next_state = run.0.end;
            runs.push(run);
        } else {
            next_state = chain.0.end;
        }
    }

    if !save_enough(dfa, &runs) {
        runs.clear();
    }
    runs
}

/// For each state, whether it is inner: a run can hold its transition, and the only way into it is
/// to fall through from the state numbered one higher.
fn find_inner_states(dfa: &Dfa) -> Vec<bool> {
    // Only "exactly one" matters, so the counts may saturate. The root counts as a way in.
    let mut ways_in = vec![0u8; dfa.state_count()];
    ways_in[dfa.start().index()] = 1;
    for transition in dfa.all_transitions() {
        let count = &mut ways_in[transition.target.index()];
        *count = count.saturating_add(1);
    }

    let mut is_inner = vec![false; dfa.state_count()];
    for (state, one_higher) in dfa.states().zip(dfa.states().skip(1)) {
        // Here and in the two functions below, `&` stands for `&&`. It avoids branches that could
        // not be predicted.
        is_inner[state.index()] = (ways_in[state.index()] == 1)
            & fits_in_run(dfa, state)
            & falls_through(dfa, one_higher);
    }
    is_inner
}

/// Whether `state` has exactly one transition, and its label is not the mark.
#[inline]
fn fits_in_run(dfa: &Dfa, state: StateId) -> bool {
    let transitions = dfa.transitions(state);
    let label_fits = transitions.first().is_some_and(|first| first.label != u32::from(MARK));
    (transitions.len() == 1) & label_fits
}

/// Whether the transition of `state` can be a plain label. Its target must be the state numbered
/// one lower, and must not be final.
#[inline]
fn falls_through(dfa: &Dfa, state: StateId) -> bool {
    let Some(transition) = dfa.transitions(state).first() else { return false };
    let Some(one_lower) = state.0.checked_sub(1).map(StateId) else { return false };
    fits_in_run(dfa, state) & (transition.target == one_lower) & !dfa.is_final(one_lower)
}

/// The first chain among the states from the number `from` on.
fn next_chain(is_inner: &[bool], from: u32) -> Option<Run> {
    let skipped = is_inner[from as usize..].iter().position(|&is_inner| is_inner)?;
    let last = from + skipped as u32;
    // The state with the highest number is never inner, so this loop stays within the slice.
    let mut first = last;
    while is_inner[first as usize] {
        first += 1;
    }
    Some(Run(last..first + 1))
}

/// Whether the room that `chain` would save as a run is worth the time that lookups would lose.
///
/// The saving, as a share of the array's size, must be greater than the product of three numbers:
///
/// - `entry_cost`, which is [`RUN_ENTRY_COST`] divided by the steps of the mean lookup;
/// - the part of the entry's delay that the run does not win back, which falls to zero at
///   [`BREAK_EVEN_STATES`];
/// - the share of all lookups that pass the chain.
fn is_worth_a_run(chain: &Run, entry_cost: f64, visit_counts: &VisitCounts) -> bool {
    // With T transitions in the automaton, the rule above is
    //
    //     saved_units / T  >  entry_cost × remaining_delay × share of the lookups
    //
    // `VisitCounts` gives that share already multiplied by T × `TYPICAL_ARC_BITS`, so the left side
    // is multiplied by the same, and T drops out.
    let saved_units = chain.saved_bytes() as f64 / NARROW_BYTES as f64;
    let saving = saved_units * TYPICAL_ARC_BITS as f64;
    let remaining_delay = 1.0 - chain.state_count() as f64 / BREAK_EVEN_STATES;
    let lookups = visit_counts.state_share_in_bits(chain.last());
    saving > entry_cost * remaining_delay * lookups
}

/// Adds to `chain` the states that fall through into its first state, directly or in turn. They may
/// have several ways in, because a unit can lead to any plain label.
fn extend_front(dfa: &Dfa, chain: Run) -> Run {
    let Range { start, mut end } = chain.0;
    while (end as usize) < dfa.state_count() && falls_through(dfa, StateId(end)) {
        end += 1;
    }
    Run(start..end)
}

/// Whether `runs` together save [`MIN_SAVING_PERCENT`] of an array that holds all transitions.
fn save_enough(dfa: &Dfa, runs: &[Run]) -> bool {
    let saved_bytes: usize = runs.iter().map(Run::saved_bytes).sum();
    let array_bytes = NARROW_BYTES * dfa.transition_count();
    100 * saved_bytes >= MIN_SAVING_PERCENT * array_bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The automaton in the module's documentation.
    fn arlington_and_wellington() -> Dfa {
        let branches = [(11, b'a', 8), (8, b'r', 7), (11, b'w', 10), (10, b'e', 9), (9, b'l', 7)];
        let ending = (1..=7).rev().zip(*b"lington").map(|(state, label)| (state, label, state - 1));
        let transitions = ending
            .chain(branches)
            .map(|(source, label, target)| (StateId(source), label.into(), StateId(target)));
        Dfa::new(12, StateId(11), [StateId(0)], transitions).unwrap()
    }

    #[test]
    fn the_long_chain_becomes_a_run_and_the_short_one_does_not() {
        let dfa = arlington_and_wellington();
        let falling: Vec<u32> = (0..12).filter(|&n| falls_through(&dfa, StateId(n))).collect();
        assert_eq!(falling, [2, 3, 4, 5, 6, 7, 8, 10]);

        let is_inner = find_inner_states(&dfa);
        assert_eq!(next_chain(&is_inner, 0), Some(Run(1..8)));
        assert_eq!(next_chain(&is_inner, 8), Some(Run(9..11)));
        assert_eq!(next_chain(&is_inner, 11), None);

        let runs = choose_runs(&dfa, &VisitCounts::of(&dfa));
        assert_eq!(runs, [Run(1..9)]);
        assert_eq!(runs[0].saved_bytes(), 20);
    }
}
