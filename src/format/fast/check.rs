//! Finding the kinds of damage that only the `fast` layout can have.
//!
//! Any bytes can be read as some automaton. The checks here make sure that the bytes are also laid
//! out as the writer would do it: every unit and every byte of the runs belongs to exactly one
//! state that can be reached.

use super::unit::BLOCK_SLOTS;
use super::{Fast, Unit};
use crate::error::{Result, check_intact};

/// Checks `graph`, given all `states` that can be reached in it and their number of transitions.
pub(super) fn check_encoding<const N: usize>(
    graph: &Fast<'_, N>,
    states: impl Iterator<Item = Unit>,
    transition_count: usize,
) -> Result<()> {
    // In a file without runs, a base past the array is that of a state without transitions.
    let has_runs = !graph.runs().is_empty();
    let (run_states, array_states): (Vec<Unit>, Vec<Unit>) =
        states.partition(|&state| has_runs && graph.is_in_run(state));

    check_runs(graph, &run_states)?;
    check_bases(array_states)?;
    // A state in a run has one transition, and every other transition takes a slot.
    let stored_transitions = used_slot_count(graph) + run_states.len();
    check_intact(stored_transitions == transition_count, "a unit belongs to no state")
}

/// Checks that `run_states` use each byte of the runs exactly once.
fn check_runs<const N: usize>(graph: &Fast<'_, N>, run_states: &[Unit]) -> Result<()> {
    let mut byte_ranges = Vec::new();
    for &state in run_states {
        check_intact(graph.run_transition(state).is_some(), "a state lies outside the runs")?;
        let offset = state.offset_in_runs(graph.units.len());
        if state.is_behind_mark() {
            // The last state of a run owns the mark before it, and a whole unit.
            byte_ranges.push(offset - 1..offset + N);
        } else {
            byte_ranges.push(offset..offset + 1);
        }
    }

    byte_ranges.sort_unstable_by_key(|range| range.start);
    let mut covered = 0;
    for range in byte_ranges {
        check_intact(range.start >= covered, "two states share a byte of a run")?;
        check_intact(range.start == covered, "a byte of a run belongs to no state")?;
        covered = range.end;
    }
    check_intact(covered == graph.runs().len(), "a byte of a run belongs to no state")
}

/// Checks that each state has a base of its own, which is not one of those that
/// [vacant](Unit::vacant) slots seem to belong to.
fn check_bases(array_states: Vec<Unit>) -> Result<()> {
    let mut bases: Vec<usize> = array_states.into_iter().map(Unit::base).collect();
    let has_reserved_base = bases.iter().any(|base| base.is_multiple_of(BLOCK_SLOTS));
    check_intact(!has_reserved_base, "a state has a reserved base")?;

    bases.sort_unstable();
    let are_distinct = bases.windows(2).all(|pair| pair[0] < pair[1]);
    check_intact(are_distinct, "two states share a base")
}

/// The number of slots that are not vacant.
fn used_slot_count<const N: usize>(graph: &Fast<'_, N>) -> usize {
    let slots = graph.units.iter().enumerate();
    slots.filter(|&(slot, unit)| Unit::from_bytes(unit) != Unit::vacant(slot)).count()
}
