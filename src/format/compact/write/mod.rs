//! Writing the compact layout. The [parent module](super) describes what is written.
//!
//! The writer first decides how each state is stored, then fits prefix codes to the arcs that
//! result, and then writes the stream with those codes. [`write()`] runs these stages:
//!
//! | stage | modules |
//! |---|---|
//! | take characters or bytes as labels, and number them by frequency | [`alphabet`] |
//! | choose the hot states | [`hot`] |
//! | choose the states that get a skip index | [`skip_indexes`] |
//! | choose the targets for the table of popular nodes | [`popular`] |
//! | first pass over the stream: count the arcs of each sort | [`stream`], [`sinks`], [`bins`] |
//! | choose how many code tables there are, and which context uses which | [`contexts`] |
//! | choose the classes of packets that get a code | [`classes`], [`histogram`] |
//! | give each class its code | [`codebook`], [`package_merge`] |
//! | second pass over the stream: write it | [`stream`], [`sinks`], [`bit_writer`] |
//! | lay out the double array of the hot states | [`hot_array`] |
//!
//! The choices rest on estimates, and on constants that trade size against speed. A reader knows
//! nothing of them, so tuning them changes the bytes of new files but not the format.

mod alphabet;
mod bins;
mod bit_writer;
mod classes;
mod codebook;
mod contexts;
mod histogram;
mod hot;
mod hot_array;
mod package_merge;
mod popular;
mod sinks;
mod skip_indexes;
mod stream;

use super::code_tables::CodeTable;
use super::{LABEL_PADDING_BYTES, LEAD_BYTES, Node};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::format::arrays::packed::{self, PADDING_BYTES, bit_length};
use crate::format::sections::file_writer::FileWriter;
use crate::format::sections::header::{COMPACT, COMPACT_WITH_CONTEXTS};
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};
use alphabet::Alphabet;
use bins::Bins;
use classes::MaxWidths;
use codebook::Codebook;
use contexts::{ContextMap, LABEL_CONTEXTS, TABLE_COST_BITS};
use hot_array::HotArray;
use popular::PopularTargets;
use sinks::{Encoder, Estimator};
use skip_indexes::SkipIndexPlan;
use stream::StreamPlan;

/// Several code tables slow a search down a little, so they must save this much of the stream.
const MIN_CONTEXT_SAVING_PERCENT: u64 = 5;

/// Adds the section for `byte_dfa` to `file`, and returns the addresses of the final states, in the
/// order of those states.
///
/// The states must be numbered with targets before sources, except for transitions that close a
/// cycle. With `has_ids` there must be no cycle.
pub(in crate::format) fn write(
    byte_dfa: &Dfa,
    has_ids: bool,
    file: &mut FileWriter,
) -> Result<Vec<u64>> {
    let alphabet = Alphabet::choose(byte_dfa);
    let dfa = &*alphabet.dfa;
    let visit_counts = VisitCounts::of(dfa);
    let is_hot = hot::choose(&alphabet, &visit_counts);
    let skip_indexes = SkipIndexPlan::choose(&alphabet, &visit_counts, &is_hot);
    let popular = PopularTargets::choose(&alphabet, &is_hot);
    let accepted_words = if has_ids { Some(dfa.word_counts(dfa.states())?) } else { None };
    let plan = StreamPlan {
        alphabet: &alphabet,
        is_hot: &is_hot,
        skip_indexes: &skip_indexes,
        popular: &popular,
        accepted_words: accepted_words.as_deref(),
    };

    let encoder = fit_codes(&plan);
    let section = EncodedSection::encode(&plan, encoder);
    section.add_to(file);

    let final_states = dfa.states().filter(|&state| dfa.is_final(state));
    Ok(final_states.map(|state| section.node(state).address()).collect())
}

/// Counts the packets of `plan` in a first pass, and returns an encoder whose codes suit them.
fn fit_codes(plan: &StreamPlan<'_>) -> Encoder {
    let label_count = plan.alphabet.labels.len();
    let popular_count = plan.popular.states.len();
    let arc_count = plan.alphabet.dfa.transition_count();

    let mut estimator = Estimator::new(Bins::new(label_count, popular_count), arc_count);
    plan.write(&mut estimator);

    let max_widths = MaxWidths {
        label_index: bit_length(label_count.saturating_sub(1) as u64),
        popular_index: bit_length(popular_count as u64),
        distance: estimator.max_distance_width(arc_count),
    };
    let context_map = choose_context_map(&estimator, arc_count as u64);
    let mut codebooks = Vec::new();
    for histogram in estimator.histograms(&context_map) {
        codebooks.push(Codebook::new(&histogram, max_widths));
    }
    Encoder::new(estimator.bins, context_map, codebooks)
}

/// Gives the contexts several code tables if that saves enough, and otherwise one table for all.
fn choose_context_map(estimator: &Estimator, arc_count: u64) -> ContextMap {
    // A second table saves at most a bit for each arc, so with few arcs it cannot pay for itself.
    if arc_count < TABLE_COST_BITS {
        return ContextMap::ONE_TABLE;
    }
    let (context_map, saved_bits) = ContextMap::choose(&estimator.features_by_context());
    let stream_bits = arc_count * TYPICAL_ARC_BITS;
    let saves_enough = 100 * saved_bits >= MIN_CONTEXT_SAVING_PERCENT * stream_bits;
    if saves_enough { context_map } else { ContextMap::ONE_TABLE }
}

/// The section once its stream is written, which fixes the address of every state.
struct EncodedSection<'a> {
    plan: &'a StreamPlan<'a>,
    context_map: ContextMap,
    /// The codebook of each code table.
    codebooks: Vec<Codebook>,
    hot_array: HotArray,
    stream: Vec<u8>,
    /// For each state in the stream, how many bits before `stream_end` it starts.
    positions: Vec<u64>,
    /// The address just after the last packet.
    stream_end: u64,
}

impl<'a> EncodedSection<'a> {
    /// Writes the stream in a second pass, and places the hot states.
    fn encode(plan: &'a StreamPlan<'a>, mut encoder: Encoder) -> Self {
        let positions = plan.write(&mut encoder);
        let Encoder { context_map, codebooks, output, .. } = encoder;
        let stream = output.into_bytes();
        let hot_array = HotArray::new(plan.alphabet, plan.is_hot);
        // Addresses count bits from the start of the hot labels, which take a byte for each slot.
        let stream_end = 8 * (hot_array.slot_count + LEAD_BYTES + stream.len()) as u64;
        Self { plan, context_map, codebooks, hot_array, stream, positions, stream_end }
    }

    /// The number by which the file refers to `state`.
    fn node(&self, state: StateId) -> Node {
        // The positions past the end of the stream are negative, so the subtraction must wrap.
        let stream_address = self.stream_end.wrapping_sub(self.positions[state.index()]);
        let address = self.hot_array.base(state).unwrap_or(stream_address);
        Node::new(address, self.plan.alphabet.dfa.is_final(state))
    }

    /// Appends the section to `file`, with its parts in the order of `CompactSpans::read`.
    fn add_to(&self, file: &mut FileWriter) {
        let StreamPlan { alphabet, skip_indexes, popular, accepted_words, .. } = *self.plan;
        let label_bytes = alphabet.label_bytes();
        let popular_nodes: Vec<u64> =
            popular.states.iter().map(|&state| self.node(state).0).collect();
        let hot_slots = self.hot_array.slots(|state| self.node(state));
        let hot_counts = match accepted_words {
            Some(accepted_words) => self.hot_array.counts(accepted_words),
            None => Vec::new(),
        };
        // One byte sizes the code tables. It holds the bits that index the only table, or else the
        // number of labels that are contexts.
        let (tag, tables_size) = match &self.codebooks[..] {
            [only] => (COMPACT, only.table.len().ilog2() as u8),
            _ => (COMPACT_WITH_CONTEXTS, LABEL_CONTEXTS as u8),
        };

        file.section(tag, |out| {
            out.extend(self.node(alphabet.dfa.start()).0.to_le_bytes());
            out.extend([tables_size, label_bytes as u8]);
            out.extend((alphabet.labels.len() as u16).to_le_bytes());
            out.extend((skip_indexes.spread_table.len() as u16).to_le_bytes());
            if self.codebooks.len() > 1 {
                self.write_contexts(out);
            }
            for codebook in &self.codebooks {
                out.extend(codebook.table.iter().flat_map(|entry| entry.0.to_le_bytes()));
            }
            for label in &alphabet.labels {
                out.extend(&label.0.to_be_bytes()[..label_bytes]);
            }
            out.extend([0; LABEL_PADDING_BYTES]);
            out.extend(skip_indexes.spread_table.as_flattened());
            packed::write(&popular_nodes, out);
            packed::write(&hot_slots.targets, out);
            packed::write(&hot_counts, out);
            out.extend(&hot_slots.labels);
            out.extend([0; LEAD_BYTES]);
            out.extend(&self.stream);
            out.extend([0; PADDING_BYTES]);
        });
    }

    /// Writes what `CMPX` has before the entries of its code tables: the number of entries, and
    /// for each context where its table lies among them.
    fn write_contexts(&self, out: &mut Vec<u8>) {
        let mut tables = Vec::new();
        let mut entry_count = 0;
        for codebook in &self.codebooks {
            let mask = (codebook.table.len() - 1) as u16;
            tables.push(CodeTable { start: entry_count as u16, mask });
            entry_count += codebook.table.len() as u32;
        }
        debug_assert!(entry_count <= 1 << u16::BITS, "a table's start must fit its field");
        out.extend(entry_count.to_le_bytes());
        for table_index in self.context_map.table_of {
            out.extend(tables[table_index].to_bytes());
        }
    }
}
