//! The spread table.

use crate::text::Symbol;

/// Maps labels to 16-bit keys that keep their order and lie apart in proportion to the labels'
/// frequency. Equal ranges of keys then make equally full buckets, in any script.
#[derive(Clone, Copy)]
pub(super) struct SpreadTable<'a> {
    /// The key at which each slot starts.
    pub hashes: &'a [[u8; 2]],
    pub has_characters: bool,
}

impl SpreadTable<'_> {
    /// A label's slot, by its first two bytes, and how far into it the third leads, in 64ths.
    #[inline(always)]
    pub fn segment(label: Symbol, has_characters: bool) -> (usize, u32) {
        match usize::from(label.byte(0)) {
            lead @ 0xC0.. if has_characters => (
                0xC0 + (lead - 0xC0) * 64 + usize::from(label.byte(1) & 63),
                u32::from(label.byte(2) & 63),
            ),
            byte => (byte, 0),
        }
    }

    #[inline(always)]
    pub fn hash(self, label: Symbol) -> u32 {
        let (slot, fraction) = Self::segment(label, self.has_characters);
        let Some(&[start, end]) = self.hashes.get(slot..slot + 2) else { return u16::MAX.into() };
        let [start, end] = [start, end].map(u16::from_le_bytes);
        u32::from(start) + u32::from(end.wrapping_sub(start)) * fraction / 64
    }
}
