//! Writing the double array and its runs.

use super::choose_runs::{self, Run};
use super::place::place;
use super::runs::MARK;
use super::{NARROW_BYTES, Unit, WIDE_BYTES};
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::Result;
use crate::format::arrays::packed;
use crate::format::sections::file_writer::FileWriter;
use crate::format::sections::header::{NARROW, RANKS, RUNS, Tag, WIDE};
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};
use crate::limits::too_large;

/// Where each state goes.
pub(in crate::format) struct Plan<'a> {
    dfa: &'a Dfa,
    runs: Vec<Run>,
    is_in_run: Vec<bool>,
    /// Of the states in the array.
    bases: Vec<u32>,
    slots: usize,
    has_ids: bool,
}

impl<'a> Plan<'a> {
    pub fn new(dfa: &'a Dfa, has_ids: bool) -> Self {
        let visit_counts = VisitCounts::of(dfa);
        let runs = choose_runs::choose(dfa, &visit_counts);
        let mut is_in_run = vec![false; dfa.state_count()];
        for run in &runs {
            is_in_run[run.last().index()..=run.first().index()].fill(true);
        }
        let is_in_array = |state: &StateId| !is_in_run[state.index()];
        let busy: Vec<StateId> = dfa
            .states()
            .filter(|state| is_busy(dfa, &visit_counts, *state) && is_in_array(state))
            .collect();
        drop(visit_counts);
        let (bases, mut slots) =
            place(dfa, busy.into_iter().chain(dfa.states().filter(is_in_array)));
        if !runs.is_empty() {
            // The base of the state without transitions must not be taken for a run's.
            slots = slots.max(super::unit::LEAF_BASE + 1);
        }
        Self { dfa, runs, is_in_run, bases, slots, has_ids }
    }

    pub fn section_count(&self) -> usize {
        1 + usize::from(!self.runs.is_empty()) + usize::from(self.has_ids)
    }

    /// Adds the layout's sections to `file`, with the narrowest units that reach every base.
    /// Returns the addresses of the final states.
    pub fn write(&self, file: &mut FileWriter) -> Result<Vec<u64>> {
        let fits = |unit_bytes: usize| {
            let run_bytes: usize = self.runs.iter().map(|run| run.bytes(unit_bytes)).sum();
            ((self.slots + run_bytes) as u64) < Unit::base_bound(unit_bytes)
        };
        let finals = if fits(NARROW_BYTES) {
            self.write_automaton::<NARROW_BYTES>(NARROW, file)
        } else if fits(WIDE_BYTES) {
            self.write_automaton::<WIDE_BYTES>(WIDE, file)
        } else {
            return Err(too_large());
        };
        if self.has_ids {
            let ranks = self.ranks()?;
            file.section(RANKS, |out| packed::write(&ranks, out));
        }
        Ok(finals)
    }

    /// The states of the array, each with its base.
    fn placed_states(&self) -> impl Iterator<Item = (StateId, u32)> {
        let all = self.dfa.states().zip(self.bases.iter().copied());
        all.filter(|(state, _)| !self.is_in_run[state.index()])
    }

    fn write_automaton<const N: usize>(&self, tag: Tag, file: &mut FileWriter) -> Vec<u64> {
        let dfa = self.dfa;
        let targets = self.targets(N);
        let unit = |Transition { label, target }| {
            (u64::from(targets[target.index()]) << Unit::FINAL_BIT | u64::from(label)).to_le_bytes()
        };
        file.section(tag, |out| {
            let labels = dfa.all_transitions().iter().map(|t| t.label);
            let groups = labels.fold(0u16, |groups, label| groups | 1 << (label / 16));
            out.extend(&unit(Transition { label: 0, target: dfa.start() })[..6]);
            out.extend(groups.to_le_bytes());

            let start = out.len();
            out.reserve_exact(self.slots * N);
            out.resize(start + self.slots * N, 0);
            let units: &mut [[u8; N]] = out[start..].as_chunks_mut().0;
            for (slot, bytes) in units.iter_mut().enumerate() {
                bytes.copy_from_slice(&Unit::vacant(slot).0.to_le_bytes()[..N]);
            }
            for (state, base) in self.placed_states() {
                for &t in dfa.transitions(state) {
                    units[(base + t.label) as usize].copy_from_slice(&unit(t)[..N]);
                }
            }
        });
        let finals = targets.iter().filter(|&target| target & 1 == 1);
        let finals = finals.map(|&target| u64::from(target >> 1)).collect();
        if self.runs.is_empty() {
            return finals;
        }
        file.section(RUNS, |out| {
            out.reserve_exact(self.runs.iter().map(|run| run.bytes(N)).sum());
            for run in &self.runs {
                let plain = run.states().take(run.len() - 1);
                out.extend(plain.map(|state| dfa.transitions(state)[0].label as u8));
                out.push(MARK);
                out.extend(&unit(dfa.transitions(run.last())[0])[..N]);
            }
        });
        finals
    }

    /// For each state that a unit can lead to, twice its base, plus one if it is final. So one
    /// read gives a transition both.
    fn targets(&self, unit_bytes: usize) -> Vec<u32> {
        let target = |state, base: u32| base << 1 | u32::from(self.dfa.is_final(state));
        let states = self.dfa.states().zip(&self.bases);
        let mut targets: Vec<u32> = states.map(|(state, &base)| target(state, base)).collect();
        let mut base = self.slots;
        for run in &self.runs {
            for (state, base) in run.states().zip(base as u32..) {
                targets[state.index()] = target(state, base);
            }
            base += run.bytes(unit_bytes);
        }
        targets
    }

    /// For each slot, the words that end in its state or go through smaller labels.
    fn ranks(&self) -> Result<Vec<u64>> {
        let counts = self.dfa.word_counts(self.dfa.states())?;
        let mut ranks = vec![0; self.slots];
        for (state, base) in self.placed_states() {
            let mut before = u64::from(self.dfa.is_final(state));
            for t in self.dfa.transitions(state) {
                ranks[(base + t.label) as usize] = before;
                before += counts[t.target.index()];
            }
        }
        Ok(ranks)
    }
}

/// Whether searches read the slots of `state` far more often than most. Such states are kept
/// together, where they fill few cache lines. That makes lookups about a tenth faster.
fn is_busy(dfa: &Dfa, visit_counts: &VisitCounts, state: StateId) -> bool {
    /// How often a slot must be read, in reads of each slot if every search read just one.
    const BUSY: u64 = 12;
    let slots = dfa.transitions(state).len() as u64;
    visit_counts.weight(state, state) > (BUSY * TYPICAL_ARC_BITS * slots) as f64
}
