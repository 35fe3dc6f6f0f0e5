//! The `compact` layout: one stream of bits in which each state is a run of coded arcs.
//!
//! An *arc* is a transition on a whole character, or on a byte if the words are not UTF-8. Its
//! prefix code stands for a range of labels and a range of targets, and further bits choose
//! within them. `docs/compact.md` has the full picture and the reasons.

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

use super::arrays::bytes::{Fields, Span, slice};
use super::arrays::packed::{PADDING_BYTES, Packed, PackedSpan};
use crate::error::{Result, check_intact};
use code_tables::{CodeTableSpans, CodeTables};
use hot::HotStates;
use spread::SpreadTable;

/// Zero bytes before the first state, so that its count can be read sixteen bytes at a time.
const LEAD_BYTES: usize = 16;
/// Zero bytes after the last label, so that it too can be read four bytes at a time.
const LABEL_PADDING_BYTES: usize = 3;

/// A stored state: twice its address, plus one if it is final. The state without arcs has the
/// end of the stream as its address. If records make several such, the others follow it.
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

/// Where the parts of the layout are in the file.
#[derive(Debug)]
pub(super) struct CompactSpans {
    root: Node,
    label_bytes: usize,
    tables: CodeTableSpans,
    labels: Span,
    spread: Span,
    popular: PackedSpan,
    hot_targets: PackedSpan,
    hot_counts: PackedSpan,
    hot_labels: Span,
    stream: Span,
}

impl CompactSpans {
    /// `has_contexts` tells the section `CMPX` from `CMPT`.
    pub fn read(file: &[u8], section: Span, has_contexts: bool) -> Result<Self> {
        let mut fields = Fields::new(file, section);
        let root = Node(fields.u64("the root")?);
        let [tables_size, label_bytes] = fields.array("the kinds of tables")?;
        let label_count = fields.u16("the label count")?;
        let spread_count = fields.u16("the spread size")?;
        check_intact((1..=4).contains(&label_bytes), "its tables are of no known kind")?;
        let tables = match has_contexts {
            true => CodeTableSpans::read_several(&mut fields, tables_size)?,
            false => CodeTableSpans::read_one(&mut fields, tables_size)?,
        };
        let labels = fields.span(
            u64::from(label_bytes) * u64::from(label_count) + LABEL_PADDING_BYTES as u64,
            "the label table",
        )?;
        let spread = fields.span(2 * u64::from(spread_count), "the spread table")?;
        let popular = PackedSpan::read(&mut fields, "the popular targets")?;
        let hot_targets = PackedSpan::read(&mut fields, "the hot targets")?;
        let hot_counts = PackedSpan::read(&mut fields, "the hot counts")?;
        // Addresses count bits from the hot labels on, so that the lowest are free to be bases.
        let stream = fields.clone().rest();
        let hot_labels = fields.span(hot_targets.len, "the hot labels")?;
        check_intact(fields.rest().len() >= LEAD_BYTES + PADDING_BYTES, "its stream is cut short")?;
        Ok(Self {
            root,
            label_bytes: label_bytes.into(),
            tables,
            labels,
            spread,
            popular,
            hot_targets,
            hot_counts,
            hot_labels,
            stream,
        })
    }

    #[inline(always)]
    pub fn view<'a>(&'a self, file: &'a [u8]) -> Compact<'a> {
        let stream = slice(file, &self.stream);
        Compact {
            root: self.root,
            tables: self.tables.view(file),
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
            end: 8 * stream.len().saturating_sub(PADDING_BYTES) as u64,
        }
    }
}

/// The layout's tables and its stream.
#[derive(Clone, Copy)]
pub(crate) struct Compact<'a> {
    root: Node,
    tables: CodeTables<'a>,
    /// Symbols of `label_bytes` each, the most frequent first, and three bytes of padding.
    labels: &'a [u8],
    label_bytes: usize,
    label_mask: u32,
    spread: SpreadTable<'a>,
    /// The nodes that arcs name by rank.
    popular: Packed<'a>,
    hot: HotStates<'a>,
    stream: &'a [u8],
    /// The address after the last arc.
    end: u64,
}
