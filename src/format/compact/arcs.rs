//! Reading the stream: records, and the search among one state's arcs.

use super::code_entry::{CodeEntry, PacketKind};
use super::code_tables::CodeTable;
use super::skip_index::IndexHeader;
use super::{Compact, Node};
use crate::format::arrays::packed::{low_bits, window};
use crate::text::Symbol;

/// An arc or the head of an index.
#[derive(Clone, Copy)]
pub(super) struct Packet {
    pub address: u64,
    pub code: CodeEntry,
    bits: u64,
}

impl Packet {
    #[inline(always)]
    pub fn end(self) -> u64 {
        self.address + u64::from(self.code.length())
    }
}

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub packet: Packet,
    pub label: Symbol,
    /// The label's place, which chooses the table of the next arc, or else `NO_CONTEXT`.
    context: u32,
}

/// The context of all arcs in a state with an index.
const NO_CONTEXT: u32 = u32::MAX;

/// A state's index.
#[derive(Clone, Copy)]
pub(super) struct SkipIndex {
    pub head: IndexHeader,
    offsets: u64,
}

impl SkipIndex {
    #[inline(always)]
    pub fn of(packet: Packet) -> Option<Self> {
        let Packet { code, bits, .. } = packet;
        let unpack = || Self {
            head: IndexHeader::unpack(code.label_index(bits), code.operand(bits)),
            offsets: packet.end(),
        };
        (code.kind() == PacketKind::IndexHeader).then(unpack)
    }

    #[inline(always)]
    fn offset_address(self, bucket: u32) -> u64 {
        self.offsets + u64::from(bucket) * u64::from(self.head.width)
    }

    #[inline(always)]
    pub fn first_arc(self) -> u64 {
        self.offset_address(self.head.last_bucket + 1)
    }
}

impl Compact<'_> {
    /// The record at `address`; `None` at the end of the stream.
    #[inline(always)]
    fn packet(&self, address: u64, table: CodeTable) -> Option<Packet> {
        if address >= self.end {
            return None;
        }
        let bits = window(self.stream, address);
        Some(Packet { address, code: self.tables.entry(table, bits)?, bits })
    }

    #[inline(always)]
    pub(super) fn first_packet(&self, node: Node) -> Option<Packet> {
        self.packet(node.address(), self.tables.first(node.is_final()))
    }

    #[inline(always)]
    fn arc(&self, packet: Packet, is_indexed: bool) -> Option<Arc> {
        let place = packet.code.label_index(packet.bits);
        let context = if is_indexed { NO_CONTEXT } else { place as u32 };
        Some(Arc { packet, label: self.label(place as usize)?, context })
    }

    #[inline(always)]
    pub(super) fn label(&self, place: usize) -> Option<Symbol> {
        let start = place * self.label_bytes;
        let bytes = self.labels.get(start..start + 4)?.first_chunk()?;
        Some(Symbol(u32::from_be_bytes(*bytes) & self.label_mask))
    }

    /// The arc after `arc` in its state. Labels must rise, which bounds a search in a damaged file.
    #[inline(always)]
    pub(super) fn next_arc(&self, arc: Arc) -> Option<Arc> {
        self.arc_after(arc, arc.context == NO_CONTEXT)
    }

    #[inline(always)]
    fn arc_after(&self, arc: Arc, is_indexed: bool) -> Option<Arc> {
        if arc.packet.code.is_last() {
            return None;
        }
        let table =
            if is_indexed { self.tables.other } else { self.tables.after(arc.context as usize) };
        self.arc(self.packet(arc.packet.end(), table)?, is_indexed)
            .filter(|next| next.label > arc.label)
    }

    /// The first arc of `bucket`, or of a later one if that is empty.
    #[inline(always)]
    pub(super) fn bucket_start(&self, index: SkipIndex, bucket: u32) -> Option<Arc> {
        let offset = low_bits(window(self.stream, index.offset_address(bucket)), index.head.width);
        self.arc(self.packet(index.first_arc() + offset, self.tables.other)?, true)
    }

    /// The arc of `node` at which the search for `wanted` starts, and its bucket if there are any.
    #[inline(always)]
    pub(super) fn search_start(&self, node: Node, wanted: Symbol) -> Option<(Arc, Option<u32>)> {
        let head = self.first_packet(node)?;
        let Some(index) = SkipIndex::of(head) else { return Some((self.arc(head, false)?, None)) };
        let bucket = index.head.bucket(self.spread.hash(wanted));
        Some((self.bucket_start(index, bucket)?, Some(bucket)))
    }

    /// The first arc of `node` whose label is not below `wanted`.
    #[inline(always)]
    pub(super) fn seek(&self, node: Node, wanted: Symbol) -> Option<Arc> {
        // Each kind of state has a loop of its own, which need not ask how tables are chosen.
        match self.search_start(node, wanted)? {
            (arc, Some(_)) => self.seek_from(arc, wanted, true),
            (arc, None) => self.seek_from(arc, wanted, false),
        }
    }

    #[inline(always)]
    fn seek_from(&self, mut arc: Arc, wanted: Symbol, is_indexed: bool) -> Option<Arc> {
        while arc.label < wanted {
            arc = self.arc_after(arc, is_indexed)?;
        }
        Some(arc)
    }

    #[inline(always)]
    pub(super) fn target(&self, arc: Arc) -> Node {
        let Packet { code, bits, .. } = arc.packet;
        match code.kind() {
            PacketKind::Popular => Node(self.popular.get(code.operand(bits))),
            kind => Node::new(
                arc.packet.end().wrapping_add(code.operand(bits)),
                kind == PacketKind::DistanceToFinal,
            ),
        }
    }

    /// Follows the whole labels at the start of `bytes`, and returns the rest of them too.
    #[inline(always)]
    pub(super) fn follow_labels<'b>(
        &self,
        mut node: Node,
        mut bytes: &'b [u8],
    ) -> Option<(Node, &'b [u8])> {
        loop {
            while self.hot.holds(node) {
                let Some(&byte) = bytes.split_off_first() else { return Some((node, bytes)) };
                node = self.hot.step(node, byte)?;
            }
            let (wanted, rest) = match *bytes {
                [a, ref rest @ ..] if a < 0xC0 || !self.spread.has_characters => {
                    ([a, 0, 0, 0], rest)
                }
                [a @ ..0xE0, b, ref rest @ ..] => ([a, b, 0, 0], rest),
                [a @ ..0xF0, b, c, ref rest @ ..] => ([a, b, c, 0], rest),
                [a, b, c, d, ref rest @ ..] => ([a, b, c, d], rest),
                _ => return Some((node, bytes)),
            };
            let wanted = Symbol(u32::from_be_bytes(wanted));
            node = self.target(self.seek(node, wanted).filter(|arc| arc.label == wanted)?);
            bytes = rest;
        }
    }
}
