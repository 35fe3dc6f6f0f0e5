//! A set of positions in a text, with one bit for each byte.
//!
//! A scan keeps its boundaries in such a set, because one read then gives the boundaries of the
//! next 57 bytes.

/// Bit `i % 8` of byte `i / 8` stands for position `i`. There is always room for the position just
/// past the text's last byte.
#[derive(Default)]
pub(crate) struct BitSet(Vec<u8>);

/// Zero bytes after the last bit, so that eight bytes can be read at any position.
const PADDING_BYTES: usize = 16;

impl BitSet {
    /// Makes this the set of the positions at which `flags` has the one bit `flag`.
    pub fn gather(&mut self, flags: &[u8], flag: u8) {
        const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;
        // Multiplying by this brings the lowest bits of eight bytes together in the highest byte.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let shift = flag.trailing_zeros();
        let gather = |&eight: &[u8; 8]| {
            ((u64::from_le_bytes(eight) >> shift & LOWEST_BITS).wrapping_mul(GATHER) >> 56) as u8
        };
        let (eights, rest) = flags.as_chunks();
        let mut last = [0; 8];
        last[..rest.len()].copy_from_slice(rest);
        self.0.clear();
        self.0.reserve(eights.len() + 1 + PADDING_BYTES);
        self.0.extend(eights.iter().map(gather));
        self.0.push(gather(&last));
        self.0.extend([0; PADDING_BYTES]);
    }

    /// Makes this the empty set, for a text of `count` bytes.
    pub fn clear(&mut self, count: usize) {
        self.0.clear();
        self.0.resize(count / 8 + 1 + PADDING_BYTES, 0);
    }

    /// Adds the position `at`, which may be the one just past the text.
    pub fn set(&mut self, at: usize) {
        self.0[at / 8] |= 1 << (at % 8);
    }

    #[inline(always)]
    pub fn has(&self, at: usize) -> bool {
        self.0.get(at / 8).is_some_and(|byte| byte >> (at % 8) & 1 == 1)
    }

    /// The first position of the set in `at..end`, if there is one.
    #[inline(always)]
    pub fn next(&self, mut at: usize, end: usize) -> Option<usize> {
        while at < end {
            let bits = self.from(at);
            if bits != 0 {
                return Some(at + bits.trailing_zeros() as usize).filter(|&next| next < end);
            }
            // `from` has shown at least this many bits to be zero.
            at += 56;
        }
        None
    }

    /// The bits themselves, for vector code that fills eight at a time.
    #[cfg(target_arch = "x86_64")]
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }

    /// The bits from position `at` on, with that position in the lowest bit. At least 57 bits
    /// are valid, and all 64 if `at` is a multiple of 8.
    #[inline(always)]
    pub fn from(&self, at: usize) -> u64 {
        let eight = self.0.get(at / 8..at / 8 + 8).and_then(<[u8]>::first_chunk);
        eight.map_or(0, |eight| u64::from_le_bytes(*eight)) >> (at % 8)
    }
}

/// The positions in `bits` from `first` on, in rising order.
#[inline(always)]
pub(crate) fn set_positions(bits: &BitSet, first: usize) -> impl Iterator<Item = usize> {
    // `unread` has the bits from `base` on that have not been returned. The two shifts clear those
    // before `first`.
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
        let position = base + unread.trailing_zeros() as usize;
        unread &= unread - 1;
        Some(position)
    })
}
