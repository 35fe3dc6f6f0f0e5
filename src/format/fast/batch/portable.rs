//! Lanes without vectors, for any processor and both widths of unit.
//!
//! Before each step, a short loop reads a byte of what every lane will need. Nothing waits for
//! those reads, so their cache misses overlap. Lanes that come to a run wait until all have, and
//! then their runs are fetched in the same way.

use std::hint::{black_box, select_unpredictable};
use std::mem::take;

use super::Lanes;
use crate::format::fast::{Fast, Unit};
use crate::traverse::Traverse;

/// A run may end in the next cache line, so that is fetched too.
const TYPICAL_RUN_BYTES: usize = 15;

/// The lanes by what is to happen to them. Bit `i` of a set stands for lane `i`.
#[derive(Default)]
struct Sets {
    in_array: u64,
    in_runs: u64,
    accepted: u64,
}

impl Sets {
    /// Puts `lane` into the set where it belongs at `state`, with `rest` still to read. One that
    /// is not alive goes into none.
    #[inline(always)]
    fn sort<const N: usize>(
        &mut self,
        graph: &Fast<'_, N>,
        (lane, is_alive): (usize, bool),
        state: Unit,
        rest: &[u8],
    ) {
        let bit = u64::from(is_alive) << lane;
        // This branch goes by the word alone, so it does not wait for memory.
        if rest.is_empty() {
            self.accepted |= select_unpredictable(graph.is_final(state), bit, 0);
        } else {
            let in_run = select_unpredictable(graph.is_in_run(state), bit, 0);
            self.in_runs |= in_run;
            self.in_array |= bit ^ in_run;
        }
    }
}

pub(super) fn accepted<const N: usize>(graph: Fast<'_, N>, lanes: &Lanes<'_>) -> u64 {
    let mut walks = lanes.map(|word| (graph.start(), word));
    let mut sets = Sets::default();
    for (lane, &(state, word)) in walks.iter().enumerate() {
        sets.sort(&graph, (lane, true), state, word);
    }
    while sets.in_array | sets.in_runs != 0 {
        while sets.in_array != 0 {
            for lane in members(sets.in_array) {
                fetch_slot(&graph, walks[lane]);
            }
            for lane in members(take(&mut sets.in_array)) {
                let (state, bytes) = walks[lane];
                let Some((&byte, rest)) = bytes.split_first() else { continue };
                let Some(unit) = graph.units.get(state.base() + usize::from(byte)) else {
                    continue;
                };
                let target = Unit::from_bytes(unit);
                walks[lane] = (target, rest);
                sets.sort(&graph, (lane, target.label() == byte), target, rest);
            }
        }
        for lane in members(sets.in_runs) {
            fetch_run(&graph, walks[lane].0);
        }
        for lane in members(take(&mut sets.in_runs)) {
            let (state, bytes) = walks[lane];
            let Some((target, rest)) = graph.follow_run(state, bytes) else { continue };
            walks[lane] = (target, rest);
            sets.sort(&graph, (lane, true), target, rest);
        }
    }
    sets.accepted
}

/// Reading a byte is the one way to fetch memory that every processor has.
#[inline(always)]
fn fetch_slot<const N: usize>(graph: &Fast<'_, N>, (state, bytes): (Unit, &[u8])) {
    if let Some(&byte) = bytes.first()
        && let Some(unit) = graph.units.get(state.base() + usize::from(byte))
    {
        black_box(unit[0]);
    }
}

#[inline(always)]
fn fetch_run<const N: usize>(graph: &Fast<'_, N>, state: Unit) {
    let place = state.place_in_runs(graph.units.len());
    for ahead in [0, TYPICAL_RUN_BYTES] {
        if let Some(&byte) = graph.runs().get(place + ahead) {
            black_box(byte);
        }
    }
}

/// The members of a set of lanes.
#[inline(always)]
fn members(mut lanes: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = std::num::NonZeroU64::new(lanes)?.trailing_zeros() as usize;
        lanes &= lanes - 1;
        Some(lane)
    })
}
