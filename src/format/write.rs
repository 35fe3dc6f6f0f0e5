//! From an automaton to the bytes of a file.

use super::file_writer::FileWriter;
use super::header::{self, Info, Layout};
use super::values::{self, ValueLists};
use super::{compact, fast, unicode, weights};
use crate::automaton::Dfa;
use crate::error::Result;

/// The file for a set of words, given their `minimal` automaton and perhaps a `cover`. Both are
/// canonically numbered and have bytes for labels. `info` gives what cannot be read off them.
pub(crate) fn encode(
    minimal: &Dfa,
    cover: Option<&Dfa>,
    info: Info,
    weights: &[u64],
    values: &ValueLists,
) -> Result<Vec<u8>> {
    let counted = cover.unwrap_or(minimal);
    let info = Info {
        states: counted.state_count() as u64,
        transitions: counted.transition_count() as u64,
        ..info
    };
    let encode_one = |stored: &Dfa, is_unrolled: bool| -> Result<Vec<u8>> {
        let plan = (info.layout == Layout::Fast).then(|| fast::Plan::new(stored, info.has_ids));
        let optional = [info.has_weights, info.has_values, info.unicode.is_some()];
        let mut file = FileWriter::new(
            plan.as_ref().map_or(1, fast::Plan::section_count)
                + optional.into_iter().filter(|&is_there| is_there).count(),
        );
        match plan {
            Some(plan) => plan.write(&mut file)?,
            None => compact::write(stored, info.has_ids, &mut file)?,
        }
        if info.has_weights {
            file.section(header::WEIGHTS, |out| weights::write(weights, info.words, out));
        }
        if info.has_values {
            file.section(header::VALUES, |out| values::write(values, info.words, out));
        }
        if let Some(versions) = info.unicode {
            file.section(header::UNICODE, |out| unicode::write(versions, out));
        }
        Ok(file.finish(stored, is_unrolled, &info))
    };
    let exact = encode_one(minimal, cover.is_some())?;
    // Fewer states are not always fewer bytes: they may pack worse, or cost more addresses.
    let smaller = cover.filter(|cover| cover.state_count() < minimal.state_count());
    let folded = smaller.map(|cover| encode_one(cover, false)).transpose()?;
    Ok(folded.filter(|folded| folded.len() < exact.len()).unwrap_or(exact))
}
