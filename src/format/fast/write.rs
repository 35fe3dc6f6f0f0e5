//! Writing an automaton in the `fast` layout.
//!
//! [`Plan::new`] decides where each state goes: it chooses the runs, and then places the other
//! states in the double array. [`Plan::write`] turns the plan into sections. The two are separate
//! because a file begins with a table of its sections, whose number depends on the plan.

use super::choose_runs::{Run, choose_runs};
use super::labels::LABELS_PER_GROUP;
use super::place::{Placement, place};
use super::runs::MARK;
use super::unit::LEAF_BASE;
use super::view::ROOT_BYTES;
use super::{NARROW_BYTES, Unit, WIDE_BYTES};
use crate::automaton::{Dfa, StateId, Transition};
use crate::error::Result;
use crate::format::arrays::packed;
use crate::format::sections::file_writer::FileWriter;
use crate::format::sections::header::{NARROW, RANKS, RUNS, Tag, WIDE};
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};
use crate::limits::too_large;

/// A state is busy if lookups read its slots more than this many times as often as they would if
/// each lookup read a single slot of the array at random.
const BUSY_FACTOR: u64 = 12;

/// Where each state of an automaton goes.
pub(in crate::format) struct Plan<'a> {
    dfa: &'a Dfa,
    runs: Vec<Run>,
    /// For each state, whether it is part of one of the `runs`.
    is_in_run: Vec<bool>,
    /// The bases of the other states.
    array: Placement,
    has_ids: bool,
}

/// The part of a unit that describes its target: twice the base, plus one if the target is final.
/// Keeping both in one number saves the writer a cache miss for each transition.
#[derive(Clone, Copy)]
struct TargetBits(u32);

impl TargetBits {
    fn new(base: u32, is_final: bool) -> Self {
        Self(base << 1 | u32::from(is_final))
    }

    fn base(self) -> u32 {
        self.0 >> 1
    }

    fn is_final(self) -> bool {
        self.0 & 1 == 1
    }
}

impl<'a> Plan<'a> {
    /// Lays out `dfa`, which must be numbered in postorder and have bytes as labels.
    pub fn new(dfa: &'a Dfa, has_ids: bool) -> Self {
        let visit_counts = VisitCounts::of(dfa);
        let runs = choose_runs(dfa, &visit_counts);
        let mut is_in_run = vec![false; dfa.state_count()];
        for run in &runs {
            is_in_run[run.last().index()..=run.first().index()].fill(true);
        }

        // The busy states are placed first, so that together they fill few cache lines. That makes
        // lookups about a tenth faster.
        let is_in_array = |state: &StateId| !is_in_run[state.index()];
        let busy_states: Vec<StateId> = dfa
            .states()
            .filter(|state| is_busy(dfa, &visit_counts, *state) && is_in_array(state))
            .collect();
        // Placing needs memory of its own, so the counts are freed first.
        drop(visit_counts);
        let array_states = dfa.states().filter(is_in_array);
        let mut array = place(dfa, busy_states.into_iter().chain(array_states));

        if !runs.is_empty() {
            // If the runs hold every transition, the array is empty. The state without transitions
            // would then seem to be in a run.
            array.slot_count = array.slot_count.max(LEAF_BASE + 1);
        }
        Self { dfa, runs, is_in_run, array, has_ids }
    }

    /// The number of sections that [`write`](Self::write) adds.
    pub fn section_count(&self) -> usize {
        1 + usize::from(!self.runs.is_empty()) + usize::from(self.has_ids)
    }

    /// Adds the layout's sections to `file`, with the narrowest units that can hold every base.
    ///
    /// Returns the bases of the final states, in the order of the states' numbers. Records know
    /// their states by these bases.
    pub fn write(&self, file: &mut FileWriter) -> Result<Vec<u64>> {
        let final_bases = if self.bases_fit(NARROW_BYTES) {
            self.write_automaton::<NARROW_BYTES>(NARROW, file)
        } else if self.bases_fit(WIDE_BYTES) {
            self.write_automaton::<WIDE_BYTES>(WIDE, file)
        } else {
            return Err(too_large());
        };
        if self.has_ids {
            let ranks = self.ranks()?;
            file.section(RANKS, |out| packed::write(&ranks, out));
        }
        Ok(final_bases)
    }

    /// Whether units of this size can hold the bases of all slots and of all bytes of the runs.
    fn bases_fit(&self, unit_bytes: usize) -> bool {
        let base_count = self.array.slot_count + self.run_bytes(unit_bytes);
        (base_count as u64) < Unit::base_bound(unit_bytes)
    }

    /// The size of all runs together.
    fn run_bytes(&self, unit_bytes: usize) -> usize {
        self.runs.iter().map(|run| run.stored_bytes(unit_bytes)).sum()
    }

    /// The states of the array, each with its base.
    fn array_states(&self) -> impl Iterator<Item = (StateId, u32)> {
        let all_states = self.dfa.states().zip(self.array.bases.iter().copied());
        all_states.filter(|(state, _)| !self.is_in_run[state.index()])
    }

    /// Writes the array and the runs with units of `N` bytes. Returns the final states' bases.
    fn write_automaton<const N: usize>(&self, tag: Tag, file: &mut FileWriter) -> Vec<u64> {
        let targets = self.target_bits(N);
        file.section(tag, |out| {
            let root = Transition { label: 0, target: self.dfa.start() };
            out.extend(&encode_unit(root, &targets)[..ROOT_BYTES]);
            out.extend(label_groups(self.dfa).to_le_bytes());
            self.write_array::<N>(&targets, out);
        });
        if !self.runs.is_empty() {
            file.section(RUNS, |out| self.write_runs::<N>(&targets, out));
        }
        let final_states = targets.iter().filter(|target| target.is_final());
        final_states.map(|target| u64::from(target.base())).collect()
    }

    /// For each state, the bits by which a unit leads to it.
    fn target_bits(&self, unit_bytes: usize) -> Vec<TargetBits> {
        let bits_of = |state, base| TargetBits::new(base, self.dfa.is_final(state));
        let all_states = self.dfa.states().zip(&self.array.bases);
        let mut targets: Vec<_> = all_states.map(|(state, &base)| bits_of(state, base)).collect();

        // The bases of the runs follow the array. A run's last state gets the base of the mark
        // here. That base is never used, because no unit leads to the state and it is not final.
        let mut first_base = self.array.slot_count;
        for run in &self.runs {
            for (state, base) in run.states().zip(first_base as u32..) {
                targets[state.index()] = bits_of(state, base);
            }
            first_base += run.stored_bytes(unit_bytes);
        }
        targets
    }

    fn write_array<const N: usize>(&self, targets: &[TargetBits], out: &mut Vec<u8>) {
        let start = out.len();
        let array_bytes = self.array.slot_count * N;
        // The array is most of the file, and `resize` alone might reserve far more than it needs.
        out.reserve_exact(array_bytes);
        out.resize(start + array_bytes, 0);

        let (units, _) = out[start..].as_chunks_mut::<N>();
        for (slot, unit) in units.iter_mut().enumerate() {
            unit.copy_from_slice(&Unit::vacant(slot).0.to_le_bytes()[..N]);
        }
        for (state, base) in self.array_states() {
            for &transition in self.dfa.transitions(state) {
                let slot = (base + transition.label) as usize;
                units[slot].copy_from_slice(&encode_unit(transition, targets)[..N]);
            }
        }
    }

    fn write_runs<const N: usize>(&self, targets: &[TargetBits], out: &mut Vec<u8>) {
        let only_transition = |state| self.dfa.transitions(state)[0];
        let start = out.len();
        out.reserve_exact(self.run_bytes(N));
        for run in &self.runs {
            let all_but_last = run.states().take(run.state_count() - 1);
            out.extend(all_but_last.map(|state| only_transition(state).label as u8));
            out.push(MARK);
            out.extend(&encode_unit(only_transition(run.last()), targets)[..N]);
        }
        debug_assert_eq!(out.len() - start, self.run_bytes(N), "the bases rely on these sizes");
    }

    /// For each slot, the count that `query/rank.rs` defines: 1 if the slot's state is final, plus
    /// the endings that the state's smaller labels lead to.
    fn ranks(&self) -> Result<Vec<u64>> {
        let word_counts = self.dfa.word_counts(self.dfa.states())?;
        let mut ranks = vec![0; self.array.slot_count];
        for (state, base) in self.array_states() {
            let mut words_passed = u64::from(self.dfa.is_final(state));
            for transition in self.dfa.transitions(state) {
                ranks[(base + transition.label) as usize] = words_passed;
                words_passed += word_counts[transition.target.index()];
            }
        }
        Ok(ranks)
    }
}

/// Whether lookups read the slots of `state` far more often than most slots.
fn is_busy(dfa: &Dfa, visit_counts: &VisitCounts, state: StateId) -> bool {
    let slot_count = dfa.transitions(state).len() as u64;
    // On the scale of `share_in_bits`, one slot's even share of the lookups is `TYPICAL_ARC_BITS`.
    let threshold = BUSY_FACTOR * TYPICAL_ARC_BITS * slot_count;
    visit_counts.state_share_in_bits(state) > threshold as f64
}

/// The unit for `transition`, padded with zeros to eight bytes.
#[inline]
fn encode_unit(transition: Transition, targets: &[TargetBits]) -> [u8; 8] {
    let target = targets[transition.target.index()];
    (u64::from(target.0) << Unit::FINAL_BIT | u64::from(transition.label)).to_le_bytes()
}

/// A bit for each group of labels, which is set if `dfa` has a label of that group.
fn label_groups(dfa: &Dfa) -> u16 {
    let mut groups = 0;
    for transition in dfa.all_transitions() {
        groups |= 1 << (transition.label / LABELS_PER_GROUP);
    }
    groups
}
