//! Decoding the packets of the stream, and searching the arcs of a state.
//!
//! A state in the stream is a sequence of arcs with rising labels, the last of which is marked.
//! Each arc is one *packet*: a prefix code and some further bits. A search reads arcs until it
//! comes to a label that is not below the wanted one. In a state with the arcs `a`, `e` and `s`:
//!
//! | wanted | arcs read | result of [`Compact::seek`] |
//! |---|---|---|
//! | `e` | `a`, `e` | the arc on `e` |
//! | `f` | `a`, `e`, `s` | the arc on `s`, which shows that there is none on `f` |
//! | `t` | `a`, `e`, `s` | `None` |
//!
//! If the state's first packet is the header of a [`SkipIndex`], the search starts at the bucket of
//! the wanted label, and not at the first arc.
//!
//! This is the inner loop of every lookup, so all of it is inlined. In a damaged file, whatever
//! cannot be decoded gives `None`, as if the state had no more arcs.

use super::code_entry::{CodeEntry, PacketKind};
use super::code_tables::CodeTable;
use super::skip_index::{IndexHeader, SkipIndex};
use super::{Compact, MAX_LABEL_BYTES, Node};
use crate::format::arrays::packed::{low_bits, window};
use crate::text::Symbol;

/// One coded item of the stream: an arc, or the header of a skip index.
#[derive(Clone, Copy)]
pub(super) struct Packet {
    /// The address of the packet's first bit.
    pub address: u64,
    /// What the packet's prefix code stands for.
    pub entry: CodeEntry,
    /// The bits of the stream from `address` on, the first in the lowest bit.
    bits: u64,
}

impl Packet {
    /// The address just after the packet.
    #[inline(always)]
    pub fn end(self) -> u64 {
        self.address + u64::from(self.entry.length())
    }

    /// The skip index whose header is this packet, or `None` if the packet is an arc.
    #[inline(always)]
    pub fn as_skip_index(self) -> Option<SkipIndex> {
        let Self { entry, bits, .. } = self;
        if entry.kind() != PacketKind::IndexHeader {
            return None;
        }
        let header = IndexHeader::unpack(entry.label_index(bits), entry.operand(bits));
        Some(SkipIndex { header, offsets_start: self.end() })
    }
}

/// An arc whose label has been decoded. Most arcs are only passed over, so the target is left for
/// [`Compact::target`] to decode.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub packet: Packet,
    pub label: Symbol,
    /// Chooses the code table of the next arc. It is the index of `label` in the label table, or
    /// [`IN_INDEXED_STATE`].
    next_context: u32,
}

/// The `next_context` of every arc in a state with a skip index. All arcs of such a state use the
/// default code table.
const IN_INDEXED_STATE: u32 = u32::MAX;

/// Where the search for a label starts among the arcs of a state.
#[derive(Clone, Copy)]
pub(super) struct SearchStart {
    /// The first arc to read. All arcs before it have labels below the wanted one.
    pub arc: Arc,
    /// The bucket of the wanted label, or `None` if the state has no skip index.
    pub bucket: Option<u32>,
}

/// How far [`Compact::follow_labels`] got through a key.
pub(super) struct Followed<'k> {
    /// The state after the last whole label.
    pub node: Node,
    /// The bytes left over. There are none unless the key ends inside a character.
    pub rest: &'k [u8],
}

/// Decoding.
impl Compact<'_> {
    /// The packet at `address`, decoded by `table`. `None` at or past the end of the stream.
    #[inline(always)]
    fn packet(&self, address: u64, table: CodeTable) -> Option<Packet> {
        if address >= self.stream_end {
            return None;
        }
        let bits = window(self.stream, address);
        Some(Packet { address, entry: self.code_tables.entry(table, bits)?, bits })
    }

    /// The first packet of `node`, which must not be hot. `None` for a state without arcs.
    #[inline(always)]
    pub(super) fn first_packet(&self, node: Node) -> Option<Packet> {
        self.packet(node.address(), self.code_tables.first_in_state(node.is_final()))
    }

    /// Reads `packet` as an arc. `is_indexed` says whether its state has a skip index.
    #[inline(always)]
    fn decode_arc(&self, packet: Packet, is_indexed: bool) -> Option<Arc> {
        let label_index = packet.entry.label_index(packet.bits);
        let next_context = if is_indexed { IN_INDEXED_STATE } else { label_index as u32 };
        Some(Arc { packet, label: self.label(label_index as usize)?, next_context })
    }

    /// The label at `index` in the label table, or `None` past the end of the table.
    #[inline(always)]
    pub(super) fn label(&self, index: usize) -> Option<Symbol> {
        // One read of a fixed size gets a label of any length. The mask drops what follows it.
        let start = index * self.label_bytes;
        let bytes = self.labels.get(start..start + MAX_LABEL_BYTES)?.first_chunk()?;
        Some(Symbol(u32::from_be_bytes(*bytes) & self.label_mask))
    }

    /// The state to which `arc` leads.
    #[inline(always)]
    pub(super) fn target(&self, arc: Arc) -> Node {
        let Packet { entry, bits, .. } = arc.packet;
        match entry.kind() {
            PacketKind::Popular => Node(self.popular.get(entry.operand(bits))),
            // Only a damaged file has a header among its arcs. It is read as a distance.
            kind => {
                let address = arc.packet.end().wrapping_add(entry.operand(bits));
                Node::new(address, kind == PacketKind::DistanceToFinal)
            }
        }
    }

    /// The arc after `arc` in its state, or `None` if `arc` is the last.
    #[inline(always)]
    pub(super) fn next_arc(&self, arc: Arc) -> Option<Arc> {
        self.arc_after(arc, arc.next_context == IN_INDEXED_STATE)
    }

    /// The arc after `arc` in its state, or `None` if `arc` is the last. The caller says whether
    /// the state has a skip index, so that a loop can pass a constant and need not test for it.
    #[inline(always)]
    fn arc_after(&self, arc: Arc, is_indexed: bool) -> Option<Arc> {
        if arc.packet.entry.is_last() {
            return None;
        }
        let table = if is_indexed {
            self.code_tables.default
        } else {
            self.code_tables.after_label(arc.next_context as usize)
        };
        let packet = self.packet(arc.packet.end(), table)?;
        // Labels must rise. That bounds a search in a damaged file, where no arc may be marked.
        self.decode_arc(packet, is_indexed).filter(|next| next.label > arc.label)
    }
}

/// Searching.
impl Compact<'_> {
    /// The first arc of `bucket`. If the bucket is empty, the first arc of a later bucket.
    #[inline(always)]
    pub(super) fn bucket_start(&self, index: SkipIndex, bucket: u32) -> Option<Arc> {
        let offset_bits = window(self.stream, index.offset_address(bucket));
        let offset = low_bits(offset_bits, index.header.offset_width);
        let packet = self.packet(index.first_arc_address() + offset, self.code_tables.default)?;
        self.decode_arc(packet, true)
    }

    /// Where the search for `wanted` starts in `node`, which must not be hot. `None` for a state
    /// without arcs.
    #[inline(always)]
    pub(super) fn search_start(&self, node: Node, wanted: Symbol) -> Option<SearchStart> {
        let first = self.first_packet(node)?;
        let Some(index) = first.as_skip_index() else {
            return Some(SearchStart { arc: self.decode_arc(first, false)?, bucket: None });
        };
        let bucket = index.header.bucket(self.spread.hash(wanted));
        Some(SearchStart { arc: self.bucket_start(index, bucket)?, bucket: Some(bucket) })
    }

    /// The first arc of `node` whose label is not below `wanted`, or `None` if all labels are
    /// below it. The node must not be hot.
    #[inline(always)]
    pub(super) fn seek(&self, node: Node, wanted: Symbol) -> Option<Arc> {
        // The two calls are inlined as two loops, neither of which tests for a skip index.
        match self.search_start(node, wanted)? {
            SearchStart { arc, bucket: Some(_) } => self.seek_from(arc, wanted, true),
            SearchStart { arc, bucket: None } => self.seek_from(arc, wanted, false),
        }
    }

    /// The first arc, from `arc` on, whose label is not below `wanted`.
    #[inline(always)]
    fn seek_from(&self, mut arc: Arc, wanted: Symbol, is_indexed: bool) -> Option<Arc> {
        while arc.label < wanted {
            arc = self.arc_after(arc, is_indexed)?;
        }
        Some(arc)
    }

    /// Follows `key` from `node` a whole label at a time, until the key ends or only a part of a
    /// character is left. `None` means that some label has no transition.
    #[inline(always)]
    pub(super) fn follow_labels<'k>(
        &self,
        mut node: Node,
        mut key: &'k [u8],
    ) -> Option<Followed<'k>> {
        loop {
            // Hot states take single bytes, even where the labels are characters.
            while self.hot.contains(node) {
                let Some(&byte) = key.split_off_first() else {
                    return Some(Followed { node, rest: key });
                };
                node = self.hot.step(node, byte)?;
            }
            // The first byte of a UTF-8 character gives its length. The other bytes need no check,
            // because a malformed character equals no label.
            let (label_bytes, rest) = match *key {
                [a, ref rest @ ..] if a < 0xC0 || !self.has_characters() => ([a, 0, 0, 0], rest),
                [a @ ..0xE0, b, ref rest @ ..] => ([a, b, 0, 0], rest),
                [a @ ..0xF0, b, c, ref rest @ ..] => ([a, b, c, 0], rest),
                [a, b, c, d, ref rest @ ..] => ([a, b, c, d], rest),
                _ => return Some(Followed { node, rest: key }),
            };
            let wanted = Symbol(u32::from_be_bytes(label_bytes));
            let arc = self.seek(node, wanted).filter(|arc| arc.label == wanted)?;
            node = self.target(arc);
            key = rest;
        }
    }
}
