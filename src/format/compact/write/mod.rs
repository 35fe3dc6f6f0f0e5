//! Writing the layout.
//!
//! | step | module |
//! |---|---|
//! | take whole characters as labels, and rank them by frequency | `alphabet` |
//! | choose the states for the double array, and those for an index | `hot`, `indexes` |
//! | choose the targets to name by rank | `popular` |
//! | count the records of the stream | `stream` into a `sinks::Estimator` |
//! | fit the prefix codes to the counts | `shapes`, `lengths`, `codebook` |
//! | write the stream | `stream` into a `sinks::Writer` |

mod alphabet;
mod bits;
mod codebook;
mod hot;
mod indexes;
mod lengths;
mod popular;
mod shapes;
mod sinks;
mod stream;

use super::index::Spread;
use super::{LABEL_PADDING_BYTES, LEAD_BYTES, Node};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::format::file_writer::FileWriter;
use crate::format::header::COMPACT;
use crate::format::packed::{self, PADDING_BYTES, bit_length};
use crate::format::traffic::Traffic;
use alphabet::Alphabet;
use bits::BackwardBits;
use codebook::Codebook;
use hot::HotArray;
use popular::Popular;
use shapes::Widest;
use sinks::{Estimator, Writer};
use stream::Plan;

/// Adds the layout's section to `file`.
pub(in crate::format) fn write(bytes: &Dfa, has_ids: bool, file: &mut FileWriter) -> Result<()> {
    let alphabet = Alphabet::choose(bytes);
    let dfa = &*alphabet.dfa;
    let traffic = Traffic::of(dfa);
    let is_hot = hot::choose(&alphabet, &traffic);
    let mut spread = alphabet.spread();
    let spreader = Spread { keys: &spread, has_characters: alphabet.has_characters };
    let keys: Vec<u32> = alphabet.symbols.iter().map(|&symbol| spreader.key(symbol)).collect();
    let mut indexes = indexes::choose(&alphabet, &keys, &traffic, &is_hot);
    if !indexes::earn_spread(dfa, &indexes, size_of_val(spread.as_slice())) {
        indexes.clear();
        spread.clear();
    }
    let popular = Popular::choose(dfa, &is_hot);
    let counts = has_ids.then(|| dfa.word_counts(dfa.states())).transpose()?;
    let plan = Plan {
        alphabet: &alphabet,
        keys: &keys,
        indexes: &indexes,
        popular: &popular,
        is_hot: &is_hot,
        counts: counts.as_deref(),
    };

    let mut writer = Writer { codebook: fit_codebook(&plan), bits: BackwardBits::default() };
    let positions = plan.write(&mut writer);
    let stream = writer.bits.into_bytes();
    let hot = HotArray::new(&alphabet, &is_hot);
    let end = 8 * (hot.slots + LEAD_BYTES + stream.len()) as u64;
    let node = |state: StateId| {
        Node::new(hot.base(state).unwrap_or(end - positions[state.index()]), dfa.is_final(state))
    };
    let popular_nodes: Vec<u64> = popular.targets.iter().map(|&state| node(state).0).collect();
    let (hot_labels, hot_targets) = hot.fill(node);
    let hot_counts = counts.as_ref().map(|counts| hot.counts(counts)).unwrap_or_default();
    let label_bytes = alphabet.symbols.iter().map(|symbol| symbol.len()).fold(1, usize::max);
    let table = &writer.codebook.table;

    // In the order in which `CompactSpans::read` takes them.
    file.section(COMPACT, |out| {
        out.extend(node(dfa.start()).0.to_le_bytes());
        out.extend([table.len().ilog2() as u8, label_bytes as u8]);
        out.extend((alphabet.symbols.len() as u16).to_le_bytes());
        out.extend((spread.len() as u16).to_le_bytes());
        out.extend(table.iter().flat_map(|code| code.0.to_le_bytes()));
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
    Ok(())
}

fn fit_codebook(plan: &Plan<'_>) -> Codebook {
    let labels = plan.alphabet.symbols.len();
    let arcs = plan.alphabet.dfa.transition_count();
    let mut estimator = Estimator::new(labels);
    plan.write(&mut estimator);
    let widest = Widest {
        label: bit_length(labels.saturating_sub(1) as u64),
        rank: bit_length(plan.popular.targets.len() as u64),
        distance: estimator.distance_width(arcs),
    };
    Codebook::new(&estimator.histogram, widest, arcs)
}
