//! Choosing, by size, which fields go by state and which by rank.
//!
//! The fewer distinct values a field has, the fewer states it splits. So the fields are put in that
//! order, and each cut through them is tried: those before it go by state.

use super::row_sets::{Projection, RowSets, StoredField};
use super::split_states::{self, SplitAutomaton};
use crate::automaton::Dfa;
use crate::error::Result;
use crate::format::sections::records::table::RecordTable;
use crate::format::sections::records::write::{Part, RecordLists};
use crate::format::{Layout, Rank};
use crate::limits::MAX_TRANSITIONS;

/// Places the records of one automaton's words, and then perhaps their spellings.
pub(crate) struct FieldPlacer {
    layout: Layout,
    words: u64,
    /// Whether the file has ids, for whatever reason so far.
    pub has_ids: bool,
    /// Until a part goes by state, the minimal automaton without any witnesses.
    automaton: SplitAutomaton,
    /// For each part that goes by state, the set of each word.
    marks: Vec<Vec<u32>>,
}

/// Records that have their place. The states may still be split further by others.
pub(crate) struct Placement {
    fields: Vec<StoredField>,
    /// The table, and which of the marks are its sets.
    by_state: Option<(RecordTable, usize)>,
    by_rank: Option<Part>,
}

/// One way to cut the fields.
struct Candidate {
    cut: usize,
    by_state: Option<(Projection, SplitAutomaton)>,
    by_rank: Option<Part>,
    /// About how many it adds to the file, beside the fields' values.
    bits: u64,
}

impl FieldPlacer {
    pub fn new(dfa: Dfa, words: u64, layout: Layout, has_ids: bool) -> Self {
        let automaton = SplitAutomaton { dfa, representatives: Vec::new() };
        Self { layout, words, has_ids, automaton, marks: Vec::new() }
    }

    pub fn place(&mut self, sets: &RowSets) -> Result<Placement> {
        let mut fields = sets.stored_fields(self.layout);
        let mut order: Vec<usize> = (0..fields.len()).collect();
        order.sort_by_key(|&field| fields[field].distinct_values());
        let mut best: Option<Candidate> = None;
        for cut in cuts(&fields, &order) {
            let to_beat = best.as_ref().map_or(u64::MAX, |best| best.bits);
            // More fields split still more states, so no later cut can win either.
            let Some(candidate) = self.try_cut(sets, &fields, &order, cut, to_beat)? else { break };
            if candidate.bits < to_beat {
                best = Some(candidate);
            }
        }
        let Candidate { cut, by_state, by_rank, .. } = best.expect("no state is split at cut 0");
        for &field in &order[cut..] {
            fields[field].field.is_by_rank = true;
        }
        self.has_ids |= by_rank.is_some();
        let by_state = by_state.map(|(Projection { table, sets }, automaton)| {
            self.automaton = automaton;
            self.marks.push(sets);
            (table, self.marks.len() - 1)
        });
        Ok(Placement { fields, by_state, by_rank })
    }

    /// `None` if the new states alone would take more bits than `to_beat`.
    fn try_cut(
        &self,
        sets: &RowSets,
        fields: &[StoredField],
        order: &[usize],
        cut: usize,
        to_beat: u64,
    ) -> Result<Option<Candidate>> {
        let project = |chosen: &[usize]| {
            let mut chosen = chosen.to_vec();
            chosen.sort_unstable();
            sets.project(fields, &chosen)
        };
        let before = self.automaton.dfa.transition_count() as u64;
        let mut transitions = before;
        let mut candidate = Candidate { cut, by_state: None, by_rank: None, bits: 0 };
        if cut > 0 {
            let projection = project(&order[..cut])?;
            let marks = self.marks.iter().chain([&projection.sets]);
            let marks: Vec<&[u32]> = marks.map(Vec::as_slice).collect();
            let most = (before + to_beat / self.transition_bits(false)).min(MAX_TRANSITIONS as u64);
            let Some(marked) = split_states::split(&self.automaton.dfa, &marks, most as usize)
            else {
                return Ok(None);
            };
            transitions = marked.dfa.transition_count() as u64;
            let sets = sets_of_states(&projection.sets, &marked);
            candidate.bits += projection.table.bits_by_state(&sets, self.layout);
            candidate.by_state = Some((projection, marked));
        }
        if cut < order.len() {
            let Projection { table, sets } = project(&order[cut..])?;
            let part = Part { table, sets: sets.into_iter().map(u64::from).collect() };
            candidate.bits += part.bits_by_rank(self.layout);
            candidate.by_rank = Some(part);
        }
        let has_ids = self.has_ids || candidate.by_rank.is_some();
        candidate.bits += transitions * self.transition_bits(has_ids)
            - before * self.transition_bits(self.has_ids);
        Ok(Some(candidate))
    }

    /// About what a transition takes in the file.
    fn transition_bits(&self, has_ids: bool) -> u64 {
        let (bits, id_bits) = match self.layout {
            Layout::Fast => (32, u64::from(self.words.max(1).ilog2()) + 1),
            Layout::Compact => (14, 2),
        };
        bits + u64::from(has_ids) * id_bits
    }

    /// What to write for `placement`, once all have been placed.
    pub fn lists(&self, placement: Placement) -> RecordLists {
        let Placement { fields, by_state, by_rank } = placement;
        let by_state = by_state.map(|(table, index)| Part {
            table,
            sets: sets_of_states(&self.marks[index], &self.automaton),
        });
        let fields = fields.into_iter().map(|stored| stored.field).collect();
        RecordLists { fields, by_state, by_rank }
    }

    /// The automaton to store.
    pub fn into_dfa(self) -> Dfa {
        self.automaton.dfa
    }
}

fn sets_of_states(sets_of_words: &[u32], marked: &SplitAutomaton) -> Vec<u64> {
    marked
        .representatives
        .iter()
        .map(|&rank| sets_of_words[Rank(rank as u64).index()].into())
        .collect()
}

/// Each cut costs a walk through all words, so fields with about as many values stay together.
fn cuts(fields: &[StoredField], order: &[usize]) -> Vec<usize> {
    let values = |place: usize| fields[order[place]].distinct_values();
    let mut cuts = vec![0];
    for place in 1..order.len() {
        if values(place) > 2 * values(cuts[cuts.len() - 1]) {
            cuts.push(place);
        }
    }
    cuts.push(order.len());
    cuts
}
