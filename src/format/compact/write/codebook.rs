//! Giving each [class of packets](super::classes) a prefix code, and encoding packets with them.
//!
//! A codebook is the writer's side of one code table. Frequent classes get short codes: three
//! classes with 50, 30 and 20 packets get `0`, `10` and `11`. The reader looks up the next two bits
//! of the stream, with the first of them as the lowest bit of the index. So the table is:
//!
//! | index | bits in the stream | entry |
//! |--:|---|---|
//! | 0 | `00` | the first class, whose code uses only one of the bits |
//! | 1 | `10` | the second class |
//! | 2 | `01` | the first class again |
//! | 3 | `11` | the third class |
//!
//! Classes overlap, so an arc may belong to several that have codes. The codebook takes whichever
//! of them gives the shortest packet.

use rustc_hash::FxHashMap;

use super::bins::BinId;
use super::classes::{MaxWidths, PacketClass, PlannedArc};
use super::histogram::{ClassCount, Histogram};
use super::package_merge::code_lengths;
use crate::format::arrays::packed::{MAX_SHIFTED_WIDTH, bit_length, low_bits};
use crate::format::compact::code_entry::CodeEntry;
use crate::format::compact::skip_index::IndexHeader;

/// A code table usually has about one entry for this many packets. A larger table makes the packets
/// shorter, but takes space in the file and in the cache.
const PACKETS_PER_ENTRY: u64 = 128;
/// The bits that index the smallest table, which just has room for the escapes.
const MIN_TABLE_BITS: u32 = 4;
/// The bits that index the largest table, which takes 16 KB.
const MAX_TABLE_BITS: u32 = 12;

/// A packet as it goes into the stream.
#[derive(Clone, Copy)]
pub(super) struct EncodedPacket {
    /// The packet's bits, the first in the lowest bit.
    pub bits: u64,
    pub length: u32,
}

/// How to write the packets of one class.
#[derive(Clone, Copy, Default)]
struct ClassEncoding {
    /// The prefix code, with its first bit as the lowest bit.
    code: u16,
    code_length: u8,
    /// How many low bits of the label index follow the code.
    label_width: u8,
    /// How many low bits of the operand follow those.
    operand_width: u8,
    /// The length of a whole packet. It is 0 only in the default value.
    packet_length: u8,
}

impl ClassEncoding {
    /// The packet with these two numbers, which must be in the class's ranges.
    #[inline]
    fn encode(self, label_index: u32, operand: u64) -> EncodedPacket {
        let label_bits = low_bits(label_index.into(), self.label_width.into());
        let operand_bits = low_bits(operand, self.operand_width.into());
        let extra_bits = label_bits | operand_bits << self.label_width;
        let bits = u64::from(self.code) | extra_bits << self.code_length;
        debug_assert!(bit_length(bits) <= MAX_SHIFTED_WIDTH, "one read must get the whole packet");
        EncodedPacket { bits, length: self.packet_length.into() }
    }
}

/// One code table, with what is needed to encode packets for it.
pub(super) struct Codebook {
    /// The code table, as it goes into the file.
    pub table: Vec<CodeEntry>,
    /// The encoding of each class that has a code.
    encodings: FxHashMap<PacketClass, ClassEncoding>,
    /// A cache of the shortest encoding for each bin. It has the default value for a bin that has
    /// not been asked for.
    shortest_by_bin: Vec<ClassEncoding>,
    max_widths: MaxWidths,
}

impl Codebook {
    /// A codebook that suits the packets in `histogram`. It can encode any other packet within
    /// `max_widths` too.
    pub fn new(histogram: &Histogram, max_widths: MaxWidths) -> Self {
        let CandidateCode { table_bits, classes, lengths } =
            CandidateCode::best(histogram, max_widths);
        let mut table = vec![CodeEntry(0); 1 << table_bits];
        let mut encodings = FxHashMap::default();

        // This is a canonical code. Think of each code as the range of the `table_bits`-bit numbers
        // that start with it. The shortest code comes first, and each starts where the last ended.
        let mut range_start = 0u32;
        for (&ClassCount { class, .. }, &code_length) in classes.iter().zip(&lengths).rev() {
            // The stream has a code's first bit lowest, so the bits are reversed.
            let code = range_start.reverse_bits() >> (u32::BITS - table_bits);
            range_start += 1 << (table_bits - code_length);

            let length = code_length + class.extra_bits();
            let entry =
                CodeEntry::new(length, class.labels, class.operands, class.is_last, class.kind);
            // The entry goes to every index whose low bits are the code.
            for index in (code as usize..table.len()).step_by(1 << code_length) {
                table[index] = entry;
            }
            let encoding = ClassEncoding {
                code: code as u16,
                code_length: code_length as u8,
                label_width: class.labels.width as u8,
                operand_width: class.operands.width as u8,
                packet_length: length as u8,
            };
            encodings.insert(class, encoding);
        }
        debug_assert_eq!(range_start as usize, table.len(), "the codes must fill the table");
        Self { table, encodings, shortest_by_bin: Vec::new(), max_widths }
    }

    /// The packet for `arc`, which must be in `bin`.
    #[inline]
    pub fn encode_arc(&mut self, arc: PlannedArc, bin: BinId) -> EncodedPacket {
        // All arcs of a bin belong to the same classes, so only the first needs a search.
        let bin = bin.index();
        if bin >= self.shortest_by_bin.len() {
            self.shortest_by_bin.resize(bin + 1, ClassEncoding::default());
        }
        if self.shortest_by_bin[bin].packet_length == 0 {
            self.shortest_by_bin[bin] = self.shortest_encoding(arc);
        }
        let packet = self.shortest_by_bin[bin].encode(arc.label_index, arc.operand);
        debug_assert!(self.decodes_to(packet, arc), "{arc:?} is encoded wrongly");
        packet
    }

    /// The packet for the header of a skip index.
    pub fn encode_header(&self, header: IndexHeader) -> EncodedPacket {
        self.encodings[&PacketClass::of_header(header)].encode(header.last_bucket, header.operand())
    }

    /// The shortest encoding among those of the classes that hold `arc`.
    #[cold]
    fn shortest_encoding(&self, arc: PlannedArc) -> ClassEncoding {
        let escape = self.max_widths.escape(arc.kind, arc.is_last);
        // The width of distances was chosen before they were known. If it were too small, a
        // distance would silently lose its high bits, so a release build checks this too.
        assert!(
            bit_length(arc.operand) <= escape.operands.width,
            "{arc:?} is past {:?}",
            self.max_widths
        );

        // Follow both ways in which the histogram may have widened the arc's class.
        let narrowest = arc.narrowest_class();
        let mut best = self.encodings[&escape];
        best = self.shortest_while_widening(narrowest, PacketClass::widened, best);
        if narrowest.single_target().is_some() {
            best = self.shortest_while_widening(narrowest, PacketClass::widened_labels_first, best);
        }
        best
    }

    /// The shortest encoding among `best`, that of `start`, and those of the classes that repeated
    /// calls of `widen` make of `start`.
    fn shortest_while_widening(
        &self,
        start: PacketClass,
        widen: fn(PacketClass, MaxWidths) -> Option<PacketClass>,
        mut best: ClassEncoding,
    ) -> ClassEncoding {
        let mut next = Some(start);
        // Once the extra bits alone are as long as the best packet, no wider class can beat it.
        while let Some(class) = next
            && class.extra_bits() < best.packet_length.into()
        {
            if let Some(&encoding) = self.encodings.get(&class)
                && encoding.packet_length < best.packet_length
            {
                best = encoding;
            }
            next = widen(class, self.max_widths);
        }
        best
    }

    /// Whether a reader would decode `packet` as `arc`.
    fn decodes_to(&self, packet: EncodedPacket, arc: PlannedArc) -> bool {
        let entry = self.table[packet.bits as usize % self.table.len()];
        entry.length() == packet.length
            && entry.kind() == arc.kind
            && entry.is_last() == arc.is_last
            && entry.label_index(packet.bits) == u64::from(arc.label_index)
            && entry.operand(packet.bits) == arc.operand
    }
}

/// The classes that would get codes in a table of one size, and the lengths of those codes.
struct CandidateCode {
    /// The table has `2^table_bits` entries.
    table_bits: u32,
    /// The classes, by rising count.
    classes: Vec<ClassCount>,
    /// The length of the code of each of `classes`.
    lengths: Vec<u32>,
}

impl CandidateCode {
    /// The code for a table of the usual size. If a table of twice that size makes the file
    /// smaller, or else a table of half that size, then the code for that table.
    fn best(histogram: &Histogram, max_widths: MaxWidths) -> Self {
        let usual_bits = bit_length(histogram.packet_count() / PACKETS_PER_ENTRY)
            .clamp(MIN_TABLE_BITS + 1, MAX_TABLE_BITS - 1);
        let usual = Self::new(histogram, max_widths, usual_bits);
        for table_bits in [usual_bits + 1, usual_bits - 1] {
            let other = Self::new(histogram, max_widths, table_bits);
            if other.total_bits() < usual.total_bits() {
                return other;
            }
        }
        usual
    }

    fn new(histogram: &Histogram, max_widths: MaxWidths, table_bits: u32) -> Self {
        // With a class for every entry, all codes would be equally long. So a fifth of the entries
        // is kept free, for the short codes, which take several entries each.
        let entry_count = 1usize << table_bits;
        let max_classes = entry_count - entry_count / 5;

        // The longest code suits a class that has one packet in `entry_count`. A class is worth a
        // code from three fifths of that on. The threshold rises until the classes fit.
        let mut threshold = ((histogram.packet_count() * 3 / 5) >> table_bits) + 1;
        let mut classes = histogram.merge_rare_classes(threshold, max_widths);
        while classes.len() > max_classes {
            threshold += threshold.div_ceil(3);
            classes = histogram.merge_rare_classes(threshold, max_widths);
        }

        let counts: Vec<u64> = classes.iter().map(|class| class.count).collect();
        Self { table_bits, classes, lengths: code_lengths(&counts, table_bits) }
    }

    /// The size of the table and of all packets together.
    fn total_bits(&self) -> u64 {
        let mut bits = u64::from(u32::BITS) << self.table_bits;
        for (&ClassCount { count, class }, code_length) in self.classes.iter().zip(&self.lengths) {
            bits += count * u64::from(code_length + class.extra_bits());
        }
        bits
    }
}
