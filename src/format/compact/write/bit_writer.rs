//! A stream of bits that is written from its end.

/// Targets are written before the arcs that lead to them, so every distance is known when it is
/// needed, and one pass is enough.
#[derive(Default)]
pub(super) struct BackwardBitWriter {
    /// Full words, the last of the stream first.
    words: Vec<u64>,
    /// The lowest `held_count` bits come before all of `words`.
    held: u128,
    held_count: u32,
}

impl BackwardBitWriter {
    /// How many bits have been written, which is how far from the end the stream now starts.
    #[inline]
    pub fn len(&self) -> u64 {
        64 * self.words.len() as u64 + u64::from(self.held_count)
    }

    /// Puts `bits`, which must fit in `count` bits, in front.
    #[inline]
    pub fn prepend(&mut self, bits: u64, count: u32) {
        self.held = self.held << (count % 64) | u128::from(bits);
        self.held_count += count;
        if self.held_count >= 64 {
            self.held_count -= 64;
            self.words.push((self.held >> (self.held_count % 64)) as u64);
        }
    }

    /// The stream, with zeros in front up to a whole byte.
    pub fn into_bytes(self) -> Vec<u8> {
        let front_bytes = self.held_count.div_ceil(8) as usize;
        let front = (self.held as u64).checked_shl(64 - self.held_count).unwrap_or(0);
        let mut bytes = front.to_le_bytes()[8 - front_bytes..].to_vec();
        bytes.extend(self.words.iter().rev().flat_map(|word| word.to_le_bytes()));
        bytes
    }
}
