//! Writing the layout.
//!
//! | step | module |
//! |---|---|
//! | take whole characters as labels, and rank them by frequency | `alphabet` |
//! | choose the states for the double array, and those for an index | `hot`, `indexes` |
//! | choose the targets to name by rank | `popular` |
//! | count the records of the stream | `stream` into a `sinks::Estimator`, by `cells` |
//! | choose how many code tables there are, and which context has which | `contexts` |
//! | fit the prefix codes to the counts | `shapes`, `lengths`, `codebook` |
//! | write the stream | `stream` into a `sinks::Encoder` |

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
use super::spread::SpreadTable;
use super::{LABEL_PADDING_BYTES, LEAD_BYTES, Node};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::format::arrays::packed::{self, PADDING_BYTES, bit_length};
use crate::format::sections::file_writer::FileWriter;
use crate::format::sections::header::{COMPACT, COMPACT_WITH_CONTEXTS};
use crate::format::visit_counts::{TYPICAL_ARC_BITS, VisitCounts};
use alphabet::Alphabet;
use bins::Bins;
use bit_writer::BackwardBitWriter;
use classes::MaxWidths;
use codebook::Codebook;
use contexts::{ContextMap, LABEL_CONTEXTS, TABLE_COST};
use hot_array::HotArray;
use popular::Popular;
use sinks::{Encoder, Estimator};
use stream::StreamPlan;

/// Several code tables slow a search down a little, so they must save this much of the stream.
const MIN_SAVING_PERCENT: u64 = 5;

/// Adds the layout's section to `file`, and returns the addresses of the final states.
pub(in crate::format) fn write(
    bytes: &Dfa,
    has_ids: bool,
    file: &mut FileWriter,
) -> Result<Vec<u64>> {
    let alphabet = Alphabet::choose(bytes);
    let dfa = &*alphabet.dfa;
    let visit_counts = VisitCounts::of(dfa);
    let is_hot = hot::choose(&alphabet, &visit_counts);
    let mut spread = alphabet.spread();
    let spreader = SpreadTable { hashes: &spread, has_characters: alphabet.has_characters };
    let hashes: Vec<u32> = alphabet.symbols.iter().map(|&symbol| spreader.hash(symbol)).collect();
    let mut indexes = skip_indexes::choose(&alphabet, &hashes, &visit_counts, &is_hot);
    if !skip_indexes::earn_spread(dfa, &indexes, size_of_val(spread.as_slice())) {
        indexes.clear();
        spread.clear();
    }
    let popular = Popular::choose(&alphabet, &is_hot);
    let counts = has_ids.then(|| dfa.word_counts(dfa.states())).transpose()?;
    let plan = StreamPlan {
        alphabet: &alphabet,
        hashes: &hashes,
        indexes: &indexes,
        popular: &popular,
        is_hot: &is_hot,
        counts: counts.as_deref(),
    };

    let mut writer = fit_codes(&plan);
    let positions = plan.write(&mut writer);
    let stream = std::mem::take(&mut writer.bits).into_bytes();
    let hot = HotArray::new(&alphabet, &is_hot);
    let end = 8 * (hot.slots + LEAD_BYTES + stream.len()) as u64;
    let node = |state: StateId| {
        let address = hot.base(state).unwrap_or(end.wrapping_sub(positions[state.index()]));
        Node::new(address, dfa.is_final(state))
    };
    let popular_nodes: Vec<u64> = popular.targets.iter().map(|&state| node(state).0).collect();
    let (hot_labels, hot_targets) = hot.fill(node);
    let hot_counts = counts.as_ref().map(|counts| hot.counts(counts)).unwrap_or_default();
    let label_bytes = alphabet.symbols.iter().map(|symbol| symbol.len()).fold(1, usize::max);
    let (tag, tables_size) = match &writer.codebooks[..] {
        [only] => (COMPACT, only.table.len().ilog2() as u8),
        _ => (COMPACT_WITH_CONTEXTS, LABEL_CONTEXTS as u8),
    };

    // In the order in which `CompactSpans::read` takes them.
    file.section(tag, |out| {
        out.extend(node(dfa.start()).0.to_le_bytes());
        out.extend([tables_size, label_bytes as u8]);
        out.extend((alphabet.symbols.len() as u16).to_le_bytes());
        out.extend((spread.len() as u16).to_le_bytes());
        write_tables(&writer, out);
        for symbol in &alphabet.symbols {
            out.extend(&symbol.0.to_be_bytes()[..label_bytes]);
        }
        out.extend([0; LABEL_PADDING_BYTES]);
        out.extend(spread.as_flattened());
        packed::write(&popular_nodes, out);
        packed::write(&hot_targets, out);
        packed::write(&hot_counts, out);
        out.extend(&hot_labels);
        out.extend([0; LEAD_BYTES]);
        out.extend(&stream);
        out.extend([0; PADDING_BYTES]);
    });
    let finals = dfa.states().filter(|&state| dfa.is_final(state));
    Ok(finals.map(|state| node(state).address()).collect())
}

/// Counts the records of `plan`, and returns a writer whose codes suit them.
fn fit_codes(plan: &StreamPlan<'_>) -> Encoder {
    let labels = plan.alphabet.symbols.len();
    let ranks = plan.popular.targets.len();
    let arcs = plan.alphabet.dfa.transition_count();
    let mut estimator = Estimator::new(Bins::new(labels, ranks), arcs);
    plan.write(&mut estimator);
    let widest = MaxWidths {
        label: bit_length(labels.saturating_sub(1) as u64),
        rank: bit_length(ranks as u64),
        distance: estimator.distance_width(arcs),
    };
    let sharing = choose_sharing(&estimator, arcs as u64);
    let histograms = estimator.histograms(&sharing);
    let codebooks = histograms.iter().map(|histogram| Codebook::new(histogram, widest)).collect();
    Encoder { cells: estimator.cells, sharing, codebooks, bits: BackwardBitWriter::default() }
}

fn choose_sharing(estimator: &Estimator, arcs: u64) -> ContextMap {
    // A second table saves at most a bit for each arc.
    if arcs < TABLE_COST {
        return ContextMap::ONE_TABLE;
    }
    let (sharing, saving) = ContextMap::choose(&estimator.profiles());
    let pays = 100 * saving >= MIN_SAVING_PERCENT * arcs * TYPICAL_ARC_BITS;
    if pays { sharing } else { ContextMap::ONE_TABLE }
}

/// As `CodeTableSpans` reads them: if there are several, first where each context finds its own.
fn write_tables(writer: &Encoder, out: &mut Vec<u8>) {
    if writer.codebooks.len() > 1 {
        let mut tables = Vec::new();
        let mut entries = 0;
        for codebook in &writer.codebooks {
            tables
                .push(CodeTable { start: entries as u16, mask: (codebook.table.len() - 1) as u16 });
            entries += codebook.table.len() as u32;
        }
        debug_assert!(entries <= 1 << u16::BITS, "a table's start must fit its field");
        out.extend(entries.to_le_bytes());
        for table in writer.sharing.table_of {
            out.extend(tables[table].to_bytes());
        }
    }
    for codebook in &writer.codebooks {
        out.extend(codebook.table.iter().flat_map(|code| code.0.to_le_bytes()));
    }
}
