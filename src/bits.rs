//! A bit for each byte of a text.

/// The first bit is the lowest of the first byte.
#[derive(Default)]
pub(crate) struct BitSet(Vec<u8>);

/// Zeros after the last bit, so that a word can be read at any.
const PADDING_BYTES: usize = 16;

impl BitSet {
    /// Makes the bits say which of `marks` have `flag`, which is one bit.
    pub fn gather(&mut self, marks: &[u8], flag: u8) {
        const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;
        // Multiplying by this brings the lowest bits of eight bytes together in the highest byte.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let shift = flag.trailing_zeros();
        let gather = |&eight: &[u8; 8]| {
            ((u64::from_le_bytes(eight) >> shift & LOWEST_BITS).wrapping_mul(GATHER) >> 56) as u8
        };
        let (eights, rest) = marks.as_chunks();
        let mut last = [0; 8];
        last[..rest.len()].copy_from_slice(rest);
        self.0.clear();
        self.0.reserve(eights.len() + 1 + PADDING_BYTES);
        self.0.extend(eights.iter().map(gather));
        self.0.push(gather(&last));
        self.0.extend([0; PADDING_BYTES]);
    }

    /// Makes them `count` zeros.
    pub fn clear(&mut self, count: usize) {
        self.0.clear();
        self.0.resize(count / 8 + 1 + PADDING_BYTES, 0);
    }

    /// `at` may be just past the last bit.
    pub fn set(&mut self, at: usize) {
        self.0[at / 8] |= 1 << (at % 8);
    }

    #[inline(always)]
    pub fn has(&self, at: usize) -> bool {
        self.0.get(at / 8).is_some_and(|byte| byte >> (at % 8) & 1 == 1)
    }

    /// The first bit that is set from `at` on, if that is before `end`.
    #[inline(always)]
    pub fn next(&self, mut at: usize, end: usize) -> Option<usize> {
        while at < end {
            let bits = self.from(at);
            if bits != 0 {
                return Some(at + bits.trailing_zeros() as usize).filter(|&next| next < end);
            }
            at += 56;
        }
        None
    }

    /// Eight bits to a byte.
    #[cfg(target_arch = "x86_64")]
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }

    /// At least 57 bits from `at` on; all 64 at a multiple of 8.
    #[inline(always)]
    pub fn from(&self, at: usize) -> u64 {
        let eight = self.0.get(at / 8..at / 8 + 8).and_then(<[u8]>::first_chunk);
        eight.map_or(0, |eight| u64::from_le_bytes(*eight)) >> (at % 8)
    }
}

/// The places of the bits that are set, from `first` on.
#[inline(always)]
pub(crate) fn set_positions(bits: &BitSet, first: usize) -> impl Iterator<Item = usize> {
    let mut base = first / 8 * 8;
    let mut unread = bits.from(base) >> (first % 8) << (first % 8);
    std::iter::from_fn(move || {
        while unread == 0 {
            base += 64;
            if base / 8 >= bits.0.len() {
                return None;
            }
            unread = bits.from(base);
        }
        let place = base + unread.trailing_zeros() as usize;
        unread &= unread - 1;
        Some(place)
    })
}
