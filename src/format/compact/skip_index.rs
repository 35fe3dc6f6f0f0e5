//! Skip indexes, which let a search jump into a state's arcs instead of reading them all.
//!
//! Arcs vary in length, so they cannot be bisected. A skip index divides them into *buckets* by
//! the hashes of their labels, which [`spread`](super::spread) computes and which rise with the
//! labels. For each bucket it stores the offset in bits from the state's first arc to the bucket's.
//!
//! ```text
//! │ header │ an offset for each bucket │ the arcs
//! ```
//!
//! Take a state with five arcs of 10 bits each, whose buckets start at the hash 512 and span 2^14
//! hashes each:
//!
//! | bucket | labels, with their hashes | offset |
//! |--:|---|--:|
//! | 0 | `a` 1,000; `c` 9,000 | 0 |
//! | 1 | `e` 20,000 | 20 |
//! | 2 | none, so the offset leads to the next arc | 30 |
//! | 3 | `s` 50,000; `t` 60,000 | 30 |
//!
//! A search for `t` computes the bucket `(60,000 - 512) >> 14` = 3, jumps 30 bits to `s`, and reads
//! on from there.

use super::code_entry::BitField;

/// The header of a skip index.
///
/// The header is stored as one packet. The packet has `last_bucket` in place of a label index, and
/// the other fields in its operand.
#[derive(Clone, Copy, Debug)]
pub(super) struct IndexHeader {
    /// The number of buckets, less one.
    pub last_bucket: u32,
    /// The hash at which bucket 0 starts. It is a multiple of `2^FIRST_HASH_SHIFT`.
    pub first_hash: u32,
    /// Each bucket spans `2^bucket_shift` hashes.
    pub bucket_shift: u32,
    /// The width of each offset, in bits.
    pub offset_width: u32,
}

// The fields of the header's operand, from its lowest bit.
const OFFSET_WIDTH: BitField = BitField::lowest(5);
const BUCKET_SHIFT: BitField = OFFSET_WIDTH.then(4);
const FIRST_HASH: BitField = BUCKET_SHIFT.then(u16::BITS - IndexHeader::FIRST_HASH_SHIFT);

impl IndexHeader {
    /// How many low bits of `first_hash` are zero, and are not stored.
    pub const FIRST_HASH_SHIFT: u32 = 9;
    /// The width of the operand, with all three of its fields.
    #[cfg(feature = "build")]
    pub const OPERAND_BITS: u32 = 16;

    /// Decodes a header from the two numbers of its packet.
    #[inline(always)]
    pub fn unpack(label_index: u64, operand: u64) -> Self {
        let operand = operand as u32;
        Self {
            last_bucket: label_index as u32,
            first_hash: FIRST_HASH.get(operand) << Self::FIRST_HASH_SHIFT,
            bucket_shift: BUCKET_SHIFT.get(operand),
            offset_width: OFFSET_WIDTH.get(operand),
        }
    }

    /// The operand of the header's packet.
    #[cfg(feature = "build")]
    pub fn operand(self) -> u64 {
        let packed = OFFSET_WIDTH.put(self.offset_width)
            | BUCKET_SHIFT.put(self.bucket_shift)
            | FIRST_HASH.put(self.first_hash >> Self::FIRST_HASH_SHIFT);
        packed.into()
    }

    /// The bucket of a label with `hash`. A hash outside all buckets gets the nearest bucket.
    #[inline(always)]
    pub fn bucket(self, hash: u32) -> u32 {
        (hash.saturating_sub(self.first_hash) >> self.bucket_shift).min(self.last_bucket)
    }
}

/// The skip index of one state in the stream.
#[derive(Clone, Copy)]
pub(super) struct SkipIndex {
    pub header: IndexHeader,
    /// The address of the offset for bucket 0, which is where the header's packet ends.
    pub offsets_start: u64,
}

impl SkipIndex {
    /// The address at which the offset for `bucket` is stored.
    #[inline(always)]
    pub fn offset_address(self, bucket: u32) -> u64 {
        self.offsets_start + u64::from(bucket) * u64::from(self.header.offset_width)
    }

    /// The address of the state's first arc, which follows the last offset.
    #[inline(always)]
    pub fn first_arc_address(self) -> u64 {
        self.offset_address(self.header.last_bucket + 1)
    }
}
