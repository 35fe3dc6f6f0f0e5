//! A stream of bits that is written from its end, as [`stream`](super::stream) needs.
//!
//! In the finished stream, the first bit is the lowest bit of the first byte. So prepending is a
//! shift to the left. Prepending `0b101` and then `0b10` gives the five bits `0b10110`. Zeros in
//! front fill them up to the byte `0b1011_0000`, so that the stream ends where the byte does.

/// Collects bits, each group before all the earlier ones.
#[derive(Default)]
pub(super) struct BackwardBitWriter {
    /// Complete groups of 64 bits, with the end of the stream first.
    chunks: Vec<u64>,
    /// Its lowest `pending_count` bits come before all of `chunks`. Its higher bits are left over
    /// from earlier chunks, and are ignored.
    pending: u128,
    /// Less than 64 between calls.
    pending_count: u32,
}

impl BackwardBitWriter {
    /// How many bits have been written.
    #[inline]
    pub fn len(&self) -> u64 {
        64 * self.chunks.len() as u64 + u64::from(self.pending_count)
    }

    /// Puts `bits` in front of the stream. They must fit in `width` bits, which must be below 64.
    #[inline]
    pub fn prepend(&mut self, bits: u64, width: u32) {
        // Neither `% 64` changes its number. They tell the compiler that the shifts are short,
        // which makes shifting 128 bits cheaper.
        self.pending = self.pending << (width % 64) | u128::from(bits);
        self.pending_count += width;
        if self.pending_count >= 64 {
            self.pending_count -= 64;
            self.chunks.push((self.pending >> (self.pending_count % 64)) as u64);
        }
    }

    /// The stream, with zeros in front up to a whole byte.
    pub fn into_bytes(self) -> Vec<u8> {
        // The pending bits move to the top of a chunk, of which only the bytes in use are kept.
        let front_chunk = (self.pending as u64).checked_shl(64 - self.pending_count).unwrap_or(0);
        let used_bytes = self.pending_count.div_ceil(8) as usize;
        let mut bytes = front_chunk.to_le_bytes()[8 - used_bytes..].to_vec();
        bytes.extend(self.chunks.iter().rev().flat_map(|chunk| chunk.to_le_bytes()));
        bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn later_bits_come_first_and_zeros_fill_the_front() {
        let mut writer = BackwardBitWriter::default();
        writer.prepend(0b101, 3);
        writer.prepend(0b10, 2);
        assert_eq!(writer.len(), 5);
        assert_eq!(writer.into_bytes(), [0b1011_0000]);
    }
}
