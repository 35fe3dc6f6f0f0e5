//! Turning an automaton and its words' data into the bytes of a file.
//!
//! The sections are written in this order:
//!
//! 1. The automaton, in the chosen layout. This fixes the address of each final state.
//! 2. The records and the kept spellings, which refer to those addresses.
//! 3. All other sections, which do not depend on the layout of the automaton.
//!
//! A *cover* is an automaton that is right only about keys up to some length. A *kept spelling* is
//! the form that a word had before it was folded.

use super::sections::file_writer::{FileWriter, Section};
use super::sections::header::{self, Tag};
use super::sections::records::write::RecordLists;
use super::sections::values::{self, ValueLists};
use super::sections::weights::WeightList;
use super::sections::{input_ids, unicode};
use super::{Info, Layout, compact, fast};
use crate::automaton::Dfa;
use crate::error::Result;

/// All that a file holds beside its automaton, ready to be written.
#[derive(Default)]
pub(crate) struct DataSections {
    pub weights: Option<WeightList>,
    pub values: Option<ValueLists>,
    /// If ids follow the order of the input: the rank of the word with each id.
    pub input_order: Option<Vec<u64>>,
    pub records: Option<RecordLists>,
    pub spellings: Option<RecordLists>,
    /// The words read backwards. The flag says that they were reversed character by character.
    pub reversed: Option<InnerFile>,
    /// The spelling rules. The flag says that compounds were left out.
    pub rules: Option<InnerFile>,
}

/// A whole dictionary file that is to be stored as a section of another.
pub(crate) struct InnerFile {
    pub bytes: Vec<u8>,
    /// The section's one flag, whose meaning [`DataSections`] gives.
    pub flag: bool,
}

impl InnerFile {
    fn into_section(self, tag: Tag) -> Section {
        Section::new(tag, |out| {
            out.extend(u64::from(self.flag).to_le_bytes());
            out.extend(self.bytes);
        })
    }
}

/// The sections other than the automaton's, encoded as far as is possible without the automaton.
struct PreparedSections {
    /// The records and the kept spellings, which still need the addresses of the final states.
    record_lists: Vec<(Tag, RecordLists)>,
    finished: Vec<Section>,
}

impl PreparedSections {
    fn new(data: DataSections, info: &Info) -> Self {
        let mut record_lists = Vec::new();
        if let Some(lists) = data.records {
            record_lists.push((header::RECORDS, lists));
        }
        if let Some(lists) = data.spellings {
            record_lists.push((header::SPELLINGS, lists));
        }

        let mut finished = Vec::new();
        if let Some(weights) = data.weights {
            finished.extend(weights.sections(info.layout));
        }
        if let Some(lists) = data.values {
            let write = |out: &mut Vec<u8>| values::write(&lists, info.words, out);
            finished.push(Section::new(header::VALUES, write));
        }
        if let Some(ranks) = data.input_order {
            finished.push(Section::new(header::INPUT_IDS, |out| input_ids::write(&ranks, out)));
        }
        if let Some(reversed) = data.reversed {
            finished.push(reversed.into_section(header::REVERSED));
        }
        if let Some(rules) = data.rules {
            finished.push(rules.into_section(header::SPELLING_RULES));
        }
        if let Some(versions) = info.unicode {
            finished.push(Section::new(header::UNICODE, |out| unicode::write(versions, out)));
        }
        Self { record_lists, finished }
    }

    /// The file that has these sections and the automaton `stored`. If `is_unrolled`, the file is
    /// a cover, but `stored` is the minimal automaton of its words.
    fn write_file(&self, stored: &Dfa, is_unrolled: bool, info: &Info) -> Result<Vec<u8>> {
        // The header comes first and its size depends on the number of sections. The fast layout
        // has up to three, so it is planned before anything is written.
        let fast_plan = match info.layout {
            Layout::Fast => Some(fast::Plan::new(stored, info.has_ids)),
            Layout::Compact => None,
        };
        let layout_sections = fast_plan.as_ref().map_or(1, fast::Plan::section_count);
        let section_count = layout_sections + self.record_lists.len() + self.finished.len();
        let mut file = FileWriter::new(section_count);

        let final_addresses = match fast_plan {
            Some(plan) => plan.write(&mut file)?,
            None => compact::write(stored, info.has_ids, &mut file)?,
        };
        for (tag, lists) in &self.record_lists {
            file.section(*tag, |out| lists.write(&final_addresses, info.layout, out));
        }
        for section in &self.finished {
            file.section(section.tag, |out| out.extend(&section.bytes));
        }
        Ok(file.finish(stored, is_unrolled, info))
    }
}

/// The file for a set of words, given their `minimal` automaton and, if one was asked for, their
/// `cover`. Both must be canonically numbered, and have bytes as labels.
///
/// `info` gives the header's fields, except for the numbers of states and transitions.
pub(crate) fn encode(
    minimal: &Dfa,
    cover: Option<&Dfa>,
    mut info: Info,
    data: DataSections,
) -> Result<Vec<u8>> {
    let described = cover.unwrap_or(minimal);
    info.states = described.state_count() as u64;
    info.transitions = described.transition_count() as u64;
    let sections = PreparedSections::new(data, &info);
    let Some(cover) = cover else { return sections.write_file(minimal, false, &info) };

    // Fewer states are not always fewer bytes, since a cover may pack worse or need longer
    // addresses. So the file is written both ways, and the smaller one is kept.
    let unrolled_file = sections.write_file(minimal, true, &info)?;
    if cover.state_count() < minimal.state_count() {
        let cover_file = sections.write_file(cover, false, &info)?;
        if cover_file.len() < unrolled_file.len() {
            return Ok(cover_file);
        }
    }
    Ok(unrolled_file)
}
