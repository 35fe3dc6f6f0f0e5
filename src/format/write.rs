//! From an automaton to the bytes of a file.

use super::sections::file_writer::{FileWriter, Section};
use super::sections::header;
use super::sections::records::write::RecordLists;
use super::sections::values::{self, ValueLists};
use super::sections::weights::WeightList;
use super::sections::{input_ids, unicode};
use super::{Info, Layout, compact, fast};
use crate::automaton::Dfa;
use crate::error::Result;

/// What a file holds about its words.
#[derive(Default)]
pub(crate) struct DataSections {
    pub weights: Option<WeightList>,
    pub values: Option<ValueLists>,
    /// With ids in the order of the input: the rank of each.
    pub input_order: Option<Vec<u64>>,
    pub records: Option<RecordLists>,
    pub spellings: Option<RecordLists>,
    /// The file of the words read backwards, and whether that is by characters.
    pub reversed: Option<(Vec<u8>, bool)>,
    /// The file of the spelling rules, and whether compounds were left out.
    pub rules: Option<(Vec<u8>, bool)>,
}

impl DataSections {
    /// Those that do not depend on where the states lie.
    fn sections(self, info: &Info) -> Vec<Section> {
        let mut sections = self.weights.map_or(Vec::new(), |list| list.sections(info.layout));
        if let Some(lists) = self.values {
            let fill = |out: &mut Vec<u8>| values::write(&lists, info.words, out);
            sections.push(Section::new(header::VALUES, fill));
        }
        if let Some(ranks) = self.input_order {
            sections.push(Section::new(header::INPUT_IDS, |out| input_ids::write(&ranks, out)));
        }
        for (tag, inner) in
            [(header::REVERSED, self.reversed), (header::SPELLING_RULES, self.rules)]
        {
            let Some((file, flag)) = inner else { continue };
            sections
                .push(Section { tag, bytes: [&u64::from(flag).to_le_bytes()[..], &file].concat() });
        }
        if let Some(versions) = info.unicode {
            sections.push(Section::new(header::UNICODE, |out| unicode::write(versions, out)));
        }
        sections
    }
}

/// The file for a set of words, given their `minimal` automaton and perhaps a `cover`. Both are
/// canonically numbered and have bytes for labels. `info` gives what cannot be read off them.
pub(crate) fn encode(
    minimal: &Dfa,
    cover: Option<&Dfa>,
    info: Info,
    mut data: DataSections,
) -> Result<Vec<u8>> {
    let record_lists: Vec<(header::Tag, RecordLists)> =
        [(header::RECORDS, data.records.take()), (header::SPELLINGS, data.spellings.take())]
            .into_iter()
            .filter_map(|(tag, lists)| Some((tag, lists?)))
            .collect();
    let sections = data.sections(&info);
    let counted = cover.unwrap_or(minimal);
    let info = Info {
        states: counted.state_count() as u64,
        transitions: counted.transition_count() as u64,
        ..info
    };
    let encode_one = |stored: &Dfa, is_unrolled: bool| -> Result<Vec<u8>> {
        let plan = (info.layout == Layout::Fast).then(|| fast::Plan::new(stored, info.has_ids));
        let layout_sections = plan.as_ref().map_or(1, fast::Plan::section_count);
        let mut file = FileWriter::new(layout_sections + record_lists.len() + sections.len());
        let finals = match plan {
            Some(plan) => plan.write(&mut file)?,
            None => compact::write(stored, info.has_ids, &mut file)?,
        };
        for (tag, lists) in &record_lists {
            file.section(*tag, |out| lists.write(&finals, info.layout, out));
        }
        for section in &sections {
            file.section(section.tag, |out| out.extend(&section.bytes));
        }
        Ok(file.finish(stored, is_unrolled, &info))
    };
    let exact = encode_one(minimal, cover.is_some())?;
    // Fewer states are not always fewer bytes: they may pack worse, or cost more addresses.
    let smaller = cover.filter(|cover| cover.state_count() < minimal.state_count());
    let folded = smaller.map(|cover| encode_one(cover, false)).transpose()?;
    Ok(folded.filter(|folded| folded.len() < exact.len()).unwrap_or(exact))
}
