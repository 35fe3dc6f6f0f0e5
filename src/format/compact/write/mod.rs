//! Writing the layout: plan the tables, rehearse the stream to fit the codes, then write it.

mod alphabet;
mod bits;
mod codebook;
mod hot;
mod indexes;
mod lengths;
mod popular;
mod stream;

use super::index::Spread;
use super::{LEAD_BYTES, Node};
use crate::automaton::{Dfa, StateId};
use crate::error::Result;
use crate::format::header::COMPACT;
use crate::format::packed::{self, PADDING_BYTES, bit_length};
use crate::format::traffic::Traffic;
use crate::format::write::FileWriter;
use alphabet::Alphabet;
use bits::BackwardBits;
use codebook::{Codebook, Histogram, Widest};
use hot::HotArray;
use popular::Popular;
use stream::{Plan, Rehearsal, Writer};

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

    let mut rehearsal =
        Rehearsal { histogram: Histogram::new(alphabet.symbols.len()), position: 0 };
    plan.perform(&mut rehearsal);
    let widest = Widest {
        label: bit_length(alphabet.symbols.len().saturating_sub(1) as u64),
        rank: bit_length(popular.targets.len() as u64),
        // No arc is longer than 64 bits, and no index three times as long as rehearsed.
        distance: bit_length(64 * dfa.transition_count() as u64 + 3 * rehearsal.position),
    };
    let codebook = Codebook::new(&rehearsal.histogram, widest, dfa.transition_count());
    let mut writer = Writer { codebook, bits: BackwardBits::default() };
    let positions = plan.perform(&mut writer);

    let stream = writer.bits.into_bytes();
    let hot = HotArray::new(&alphabet, &is_hot);
    let end = 8 * (hot.slots + LEAD_BYTES + stream.len()) as u64;
    let node = |state: StateId| {
        Node::new(hot.base(state).unwrap_or(end - positions[state.index()]), dfa.is_final(state))
    };
    let (hot_labels, hot_targets) = hot.fill(node);
    let label_bytes = alphabet.symbols.iter().map(|symbol| symbol.len()).fold(1, usize::max);
    file.section(COMPACT, |out| {
        out.extend(node(dfa.start()).0.to_le_bytes());
        out.extend([writer.codebook.table.len().ilog2() as u8, label_bytes as u8]);
        for length in [alphabet.symbols.len(), spread.len()] {
            out.extend((length as u16).to_le_bytes());
        }
        out.extend(writer.codebook.table.iter().flat_map(|code| code.0.to_le_bytes()));
        out.extend(
            alphabet
                .symbols
                .iter()
                .flat_map(|symbol| symbol.0.to_be_bytes().into_iter().take(label_bytes)),
        );
        out.extend([0; 3]);
        out.extend(spread.as_flattened());

        packed::write(
            &popular.targets.iter().map(|&state| node(state).0).collect::<Vec<u64>>(),
            out,
        );
        packed::write(&hot_targets, out);
        packed::write(&counts.as_ref().map(|counts| hot.counts(counts)).unwrap_or_default(), out);
        out.extend(&hot_labels);
        out.extend([0; LEAD_BYTES]);
        out.extend(&stream);
        out.extend([0; PADDING_BYTES]);
    });
    Ok(())
}
