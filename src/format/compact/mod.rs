//! The `compact` layout, which stores the automaton as one stream of bits and searches it in place.
//!
//! A state is stored as its *arcs*, one after another in the order of their labels. An arc is a
//! coded transition: it holds a label, a target, and a flag that marks the last arc of the state.
//! A state's *address* is the bit at which its arcs start, and an arc usually gives its target as
//! the distance from its own end to that address. Here is the stream for {at, cat, cats}:
//!
//! | address | state | label | last | distance | target |
//! |--:|---|---|---|--:|---|
//! | 132 | the root | `a` | no | 25 | 165 |
//! | 140 | | `c` | yes | 0 | 143 |
//! | 143 | after `c` | `a` | yes | 0 | 147 |
//! | 147 | after `ca` | `t` | yes | 0 | 150, final |
//! | 150 | after `cat` | `s` | yes | 3 | 168, final |
//! | 165 | after `a` | `t` | yes | 0 | 168, final |
//!
//! The stream ends at 168, which is the address of the state without arcs. To look up `cat`, a
//! search passes over the arc at 132, and takes the arcs at 140, 143 and 147.
//!
//! Each item of the stream is called a *packet*. A packet starts with a prefix code, which stands
//! for a range of labels and a range of targets, and further bits choose within those ranges. A
//! common arc is its code alone, and so takes only a few bits.
//!
//! The rest of the layout makes this scheme smaller or faster:
//!
//! - A label is a whole UTF-8 character where that needs no more arcs than bytes do. A search then
//!   takes one step for each character.
//! - A few states are the targets of many distant arcs. They are listed in a table of *popular
//!   nodes*, and an arc may give its target as an index into that table.
//! - Reading a state's arcs one by one is slow if there are many. So a much visited state may start
//!   with a *skip index*, which leads into the middle of its arcs.
//! - The *hot states*, the few that most searches pass, are not in the stream at all. They are in
//!   a small double array, where a step needs no decoding.
//!
//! | file | its job |
//! |---|---|
//! | `mod.rs` | finds the parts of the section |
//! | [`code_entry`] | says what one prefix code stands for |
//! | [`code_tables`] | finds the entry for a packet's code |
//! | [`arcs`] | decodes packets, and searches the arcs of a state |
//! | [`skip_index`], [`spread`] | map a label to its bucket in a skip index |
//! | [`hot`] | reads the double array of the hot states |
//! | [`traverse`] | presents the layout as an automaton over bytes |
//! | [`counts`] | reads the word counts from which ranks are summed |
//! | [`check`] | verifies the layout |
//! | `write/` | writes the section |
//!
//! `docs/compact.md` specifies every bit, and gives the measurements behind the design.

mod arcs;
mod check;
mod code_entry;
mod code_tables;
mod counts;
mod hot;
mod skip_index;
mod spread;
mod traverse;
#[cfg(feature = "build")]
mod write;

#[cfg(feature = "build")]
pub(super) use write::write;

use super::arrays::bytes::{FieldReader, Span, slice};
use super::arrays::packed::{PADDING_BYTES, Packed, PackedSpan};
use crate::error::{Result, check_intact};
use code_tables::{CodeTableSpans, CodeTables};
use hot::HotStates;
use spread::SpreadTable;

/// The number of zero bytes before the stream. A state's word count is read from the sixteen bytes
/// before the state, and these zeros give even the first state that many.
const LEAD_BYTES: usize = 16;
/// The length of the longest label, which is a UTF-8 character.
const MAX_LABEL_BYTES: usize = 4;
/// The number of zero bytes after the label table. Every label is read as four bytes and then
/// masked, and these zeros allow that for the last label too.
const LABEL_PADDING_BYTES: usize = MAX_LABEL_BYTES - 1;

/// A reference to a stored state, as one number: twice its address, plus one if it is final.
///
/// The address also tells where the state is stored:
///
/// | address | state |
/// |---|---|
/// | below the number of hot slots | a hot state, whose base in the double array is the address |
/// | within the stream | a state whose first packet starts at that bit |
/// | the end of the stream | the state without arcs |
/// | past the end | further states without arcs, which differ only in their words' records |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Node(u64);

impl Node {
    #[inline(always)]
    fn new(address: u64, is_final: bool) -> Self {
        Self(address << 1 | u64::from(is_final))
    }

    #[inline(always)]
    fn address(self) -> u64 {
        self.0 >> 1
    }

    #[inline(always)]
    fn is_final(self) -> bool {
        self.0 & 1 == 1
    }
}

/// Where the parts of the section lie in the file. [`Compact`] describes each part.
#[derive(Clone, Debug)]
pub(super) struct CompactSpans {
    root: Node,
    label_bytes: usize,
    code_tables: CodeTableSpans,
    labels: Span,
    spread: Span,
    popular: PackedSpan,
    hot_targets: PackedSpan,
    hot_counts: PackedSpan,
    hot_labels: Span,
    stream: Span,
}

impl CompactSpans {
    /// Finds the parts of `section`, and fails if they do not fit in it. Their contents are not
    /// checked. `has_contexts` is true for the section `CMPX`, and false for `CMPT`.
    pub fn read(file: &[u8], section: Span, has_contexts: bool) -> Result<Self> {
        let mut fields = FieldReader::new(file, section);
        let root = Node(fields.u64("the root")?);
        // The first byte sizes the code tables, in a way that depends on the section's tag.
        let [tables_size, label_bytes] = fields.array("the kinds of tables")?;
        let label_count = fields.u16("the label count")?;
        let spread_count = fields.u16("the spread size")?;
        check_intact(
            (1..=MAX_LABEL_BYTES).contains(&label_bytes.into()),
            "its tables are of no known kind",
        )?;

        let code_tables = if has_contexts {
            CodeTableSpans::read_with_contexts(&mut fields, tables_size)?
        } else {
            CodeTableSpans::read_single(&mut fields, tables_size)?
        };
        let labels = fields.span(
            u64::from(label_bytes) * u64::from(label_count) + LABEL_PADDING_BYTES as u64,
            "the label table",
        )?;
        let spread = fields.span(2 * u64::from(spread_count), "the spread table")?;
        let popular = PackedSpan::read(&mut fields, "the popular targets")?;
        let hot_targets = PackedSpan::read(&mut fields, "the hot targets")?;
        let hot_counts = PackedSpan::read(&mut fields, "the hot counts")?;

        // Addresses count bits from the start of the hot labels. No packet can then have one of
        // the lowest addresses, which leaves those free to be the bases of hot states.
        let stream = fields.clone().rest();
        let hot_labels = fields.span(hot_targets.len, "the hot labels")?;
        check_intact(fields.rest().len() >= LEAD_BYTES + PADDING_BYTES, "its stream is cut short")?;
        Ok(Self {
            root,
            label_bytes: label_bytes.into(),
            code_tables,
            labels,
            spread,
            popular,
            hot_targets,
            hot_counts,
            hot_labels,
            stream,
        })
    }

    /// A reader of the automaton. `file` must be the file in which the spans were found.
    #[inline(always)]
    pub fn view<'a>(&'a self, file: &'a [u8]) -> Compact<'a> {
        let stream = slice(file, &self.stream);
        Compact {
            root: self.root,
            code_tables: self.code_tables.view(file),
            labels: slice(file, &self.labels),
            label_bytes: self.label_bytes,
            label_mask: u32::MAX << (32 - 8 * self.label_bytes),
            spread: SpreadTable {
                hashes: slice(file, &self.spread).as_chunks().0,
                has_characters: self.label_bytes > 1,
            },
            popular: self.popular.view(file),
            hot: HotStates {
                labels: slice(file, &self.hot_labels),
                targets: self.hot_targets.view(file),
                counts: self.hot_counts.view(file),
            },
            stream,
            stream_end: 8 * stream.len().saturating_sub(PADDING_BYTES) as u64,
        }
    }
}

/// A view of an automaton in the compact layout.
///
/// The file may be damaged. The methods may then answer wrongly, but they never panic.
#[derive(Clone, Copy)]
pub(crate) struct Compact<'a> {
    root: Node,
    code_tables: CodeTables<'a>,
    /// The label table, with its padding. The most frequent label is first, and a packet gives its
    /// label as an index into this table.
    labels: &'a [u8],
    /// The bytes that each label takes in the table, from 1 to 4. Shorter labels end with zeros.
    label_bytes: usize,
    /// Keeps the highest `label_bytes` bytes of a big-endian read from the label table.
    label_mask: u32,
    spread: SpreadTable<'a>,
    /// The popular nodes, which an arc may give by their index here in place of a distance.
    popular: Packed<'a>,
    hot: HotStates<'a>,
    /// The bytes in which addresses count bits: the hot labels, and then the stream with the zeros
    /// before and after it.
    stream: &'a [u8],
    /// The address just after the last packet.
    stream_end: u64,
}

impl Compact<'_> {
    /// Whether the labels are whole characters. If not, they are bytes.
    #[inline(always)]
    fn has_characters(&self) -> bool {
        self.spread.has_characters
    }
}
