//! Choosing which fields of the records are stored by state, and which by rank.
//!
//! A field that goes *by state* costs nothing for each word, but splits the states whose words
//! differ in it. A field that goes *by rank* costs an item in an array for each word, and needs
//! ids. The choice that makes the file smallest wins.
//!
//! Trying every subset of the fields would take too long. But the fewer distinct codes a field has,
//! the fewer states it splits. So the fields are put in that order, and only *cuts* through the
//! order are tried. The fields before the cut go by state, and the others by rank. For a tag with
//! 20 codes, a lemma with 300 and a frequency with 50,000:
//!
//! | cut | by state | by rank |
//! |--:|---|---|
//! | 0 | | tag, lemma, frequency |
//! | 1 | tag | lemma, frequency |
//! | 2 | tag, lemma | frequency |
//! | 3 | tag, lemma, frequency | |
//!
//! For each cut the states are really split and the tables are really made. Only the size of a
//! transition and of an entry in the map of states is estimated.
//!
//! A *kept spelling* is the form that a word had before it was folded.

use super::row_sets::{Projection, RowSets, StoredField};
use super::split_states::{self, SplitAutomaton};
use crate::automaton::Dfa;
use crate::error::Result;
use crate::format::sections::records::table::RecordTable;
use crate::format::sections::records::write::{Part, RecordLists};
use crate::format::{Layout, Rank};
use crate::limits::MAX_TRANSITIONS;

/// About how many bits a transition takes in the fast layout, without ids.
const FAST_TRANSITION_BITS: u64 = 32;

/// About how many bits a transition takes in the compact layout, without ids.
const COMPACT_TRANSITION_BITS: u64 = 14;

/// About how many bits ids add to a transition in the compact layout.
const COMPACT_ID_BITS: u64 = 2;

/// A cut is tried only if the field after it has more than this many times the codes of the field
/// after the previous cut. Each cut costs a walk through all words, so fields with about as many
/// codes stay together.
const CODE_RATIO_BETWEEN_CUTS: usize = 2;

/// Places the fields of a dictionary's kept spellings and records, and splits its states to suit.
///
/// 1. Call [`place`](Self::place) for each section of records. Each call may split states further.
/// 2. Only then call [`record_lists`](Self::record_lists) for each [`Placement`], because the lists
///    refer to the states as they finally are.
/// 3. Take the automaton with [`into_dfa`](Self::into_dfa).
pub(crate) struct FieldPlacer {
    layout: Layout,
    word_count: u64,
    /// Whether the file has ids, either from the start or because a field goes by rank.
    has_ids: bool,
    /// The automaton as split so far. Until a field goes by state, this is the minimal automaton.
    automaton: SplitAutomaton,
    /// A list for each part that goes by state, with the number of each word's set, by rank.
    mark_lists: Vec<Vec<u32>>,
}

/// The decision about one section of records.
pub(crate) struct Placement {
    fields: Vec<StoredField>,
    /// The part that goes by state, or `None` if no field does.
    by_state: Option<PlacedByState>,
    /// The part that goes by rank, or `None` if no field does.
    by_rank: Option<Part>,
}

/// A part that goes by state, while later placements may still split the states.
struct PlacedByState {
    table: RecordTable,
    /// The index in [`FieldPlacer::mark_lists`] of the words' sets in `table`.
    mark_list_index: usize,
}

/// What one cut would give.
struct Candidate {
    /// How many fields go by state.
    cut: usize,
    by_state: Option<CandidateByState>,
    by_rank: Option<Part>,
    /// About how many bits the candidate adds to the file. The fields' pools of codes are not
    /// counted, since they are the same for every cut.
    bits: u64,
}

/// The part of a [`Candidate`] that goes by state, with the automaton that the part needs.
struct CandidateByState {
    projection: Projection,
    /// It is `None` if all words have the same set, so that no state need be split.
    automaton: Option<SplitAutomaton>,
}

impl FieldPlacer {
    /// `dfa` is the minimal automaton of `word_count` words. `has_ids` says whether the file has
    /// ids whatever becomes of the records.
    pub fn new(dfa: Dfa, word_count: u64, layout: Layout, has_ids: bool) -> Self {
        // As long as no two words have different marks, the first word can stand for any state.
        let final_count = dfa.states().filter(|&state| dfa.is_final(state)).count();
        let automaton = SplitAutomaton { dfa, representatives: vec![Rank::FIRST; final_count] };
        Self { layout, word_count, has_ids, automaton, mark_lists: Vec::new() }
    }

    /// Decides which fields of `records` go by state, and splits the states accordingly.
    pub fn place(&mut self, records: &RowSets) -> Result<Placement> {
        let mut fields = records.stored_fields(self.layout);
        let mut field_order: Vec<usize> = (0..fields.len()).collect();
        field_order.sort_by_key(|&field| fields[field].distinct_codes());

        let best = self.best_candidate(records, &fields, &field_order)?;

        for &field in &field_order[best.cut..] {
            fields[field].field.is_by_rank = true;
        }
        self.has_ids |= best.by_rank.is_some();
        let mut by_state = None;
        if let Some(CandidateByState { projection, automaton }) = best.by_state {
            let mark_list_index = self.mark_lists.len();
            self.mark_lists.push(projection.set_of_word);
            if let Some(automaton) = automaton {
                self.automaton = automaton;
            }
            by_state = Some(PlacedByState { table: projection.table, mark_list_index });
        }
        Ok(Placement { fields, by_state, by_rank: best.by_rank })
    }

    /// The cut through `field_order` that adds the fewest bits. Among equals the earliest wins.
    fn best_candidate(
        &self,
        records: &RowSets,
        fields: &[StoredField],
        field_order: &[usize],
    ) -> Result<Candidate> {
        let mut best: Option<Candidate> = None;
        for cut in cuts_to_try(fields, field_order) {
            let bits_to_beat = best.as_ref().map_or(u64::MAX, |best| best.bits);
            let Some(candidate) = self.try_cut(records, fields, field_order, cut, bits_to_beat)?
            else {
                // More fields split still more states, so no later cut can win either.
                break;
            };
            if candidate.bits < bits_to_beat {
                best = Some(candidate);
            }
        }
        Ok(best.expect("no state is split at cut 0"))
    }

    /// Works out what it takes to store the first `cut` fields of `field_order` by state.
    ///
    /// Returns `None` if the added transitions alone would take more than `bits_to_beat`, or if the
    /// automaton would exceed the limit on transitions.
    fn try_cut(
        &self,
        records: &RowSets,
        fields: &[StoredField],
        field_order: &[usize],
        cut: usize,
        bits_to_beat: u64,
    ) -> Result<Option<Candidate>> {
        let project = |chosen: &[usize]| {
            let mut chosen = chosen.to_vec();
            chosen.sort_unstable();
            records.project(fields, &chosen)
        };
        let (state_fields, rank_fields) = field_order.split_at(cut);
        let transitions_before = self.automaton.dfa.transition_count() as u64;
        let mut transitions_after = transitions_before;
        let mut candidate = Candidate { cut, by_state: None, by_rank: None, bits: 0 };

        if !state_fields.is_empty() {
            let projection = project(state_fields)?;
            let set_of_word = &projection.set_of_word;
            // Splitting makes a second automaton, which for long words is most of the memory.
            let mut automaton = None;
            if set_of_word.iter().any(|&set| set != set_of_word[0]) {
                automaton = self.split_states(set_of_word, bits_to_beat);
                if automaton.is_none() {
                    return Ok(None);
                }
            }
            let split = automaton.as_ref().unwrap_or(&self.automaton);
            transitions_after = split.dfa.transition_count() as u64;
            let sets = sets_of_final_states(set_of_word, split);
            candidate.bits += projection.table.bits_by_state(&sets, self.layout);
            candidate.by_state = Some(CandidateByState { projection, automaton });
        }
        if !rank_fields.is_empty() {
            let Projection { table, set_of_word } = project(rank_fields)?;
            let part = Part { table, sets: set_of_word.into_iter().map(u64::from).collect() };
            candidate.bits += part.bits_by_rank(self.layout);
            candidate.by_rank = Some(part);
        }

        // The automaton grows in two ways: by more transitions, and by ids in every transition.
        let has_ids_after = self.has_ids || candidate.by_rank.is_some();
        candidate.bits += transitions_after * self.transition_bits(has_ids_after)
            - transitions_before * self.transition_bits(self.has_ids);
        Ok(Some(candidate))
    }

    /// The automaton whose final states tell `set_of_word` apart, and also the sets of all earlier
    /// parts that go by state. `None` if it adds transitions worth more than `max_added_bits`, or
    /// exceeds the limit on transitions.
    fn split_states(&self, set_of_word: &[u32], max_added_bits: u64) -> Option<SplitAutomaton> {
        let mut mark_lists: Vec<&[u32]> = self.mark_lists.iter().map(Vec::as_slice).collect();
        mark_lists.push(set_of_word);
        let transitions = self.automaton.dfa.transition_count() as u64;
        // A transition is cheapest without ids, so this bound rules out no winner.
        let max_added = max_added_bits / self.transition_bits(false);
        let max_transitions = (transitions + max_added).min(MAX_TRANSITIONS as u64);
        split_states::split(&self.automaton.dfa, &mark_lists, max_transitions as usize)
    }

    /// About how many bits a transition takes in a file with or without ids.
    fn transition_bits(&self, has_ids: bool) -> u64 {
        // In the fast layout, ids add a count that can be as great as the number of words.
        let count_bits = u64::from(self.word_count.max(1).ilog2()) + 1;
        let (plain_bits, id_bits) = match self.layout {
            Layout::Fast => (FAST_TRANSITION_BITS, count_bits),
            Layout::Compact => (COMPACT_TRANSITION_BITS, COMPACT_ID_BITS),
        };
        if has_ids { plain_bits + id_bits } else { plain_bits }
    }

    /// The section to write for `placement`. All sections must have been placed by now.
    pub fn record_lists(&self, placement: Placement) -> RecordLists {
        let Placement { fields, by_state, by_rank } = placement;
        let by_state = by_state.map(|PlacedByState { table, mark_list_index }| Part {
            table,
            sets: sets_of_final_states(&self.mark_lists[mark_list_index], &self.automaton),
        });
        let fields = fields.into_iter().map(|stored| stored.field).collect();
        RecordLists { fields, by_state, by_rank }
    }

    /// Whether the file needs ids, either from the start or because a field goes by rank.
    pub fn has_ids(&self) -> bool {
        self.has_ids
    }

    /// The automaton to store.
    pub fn into_dfa(self) -> Dfa {
        self.automaton.dfa
    }
}

/// The set of each final state of `automaton`, in the order of the states. The automaton must have
/// been split by `set_of_word`, so that any one word of a state speaks for all.
fn sets_of_final_states(set_of_word: &[u32], automaton: &SplitAutomaton) -> Vec<u64> {
    automaton.representatives.iter().map(|rank| set_of_word[rank.index()].into()).collect()
}

/// The cuts through `field_order` that are worth trying, in rising order. The first puts all fields
/// by rank, and the last puts all by state.
fn cuts_to_try(fields: &[StoredField], field_order: &[usize]) -> Vec<usize> {
    let codes_after = |cut: usize| fields[field_order[cut]].distinct_codes();
    let mut cuts = vec![0];
    let mut previous = 0;
    for cut in 1..field_order.len() {
        if codes_after(cut) > CODE_RATIO_BETWEEN_CUTS * codes_after(previous) {
            cuts.push(cut);
            previous = cut;
        }
    }
    cuts.push(field_order.len());
    cuts
}
