//! A character as the bytes that spell it.

/// One to four bytes, the first in the highest place and zeros after the last; only the first can
/// itself be zero. Symbols order as their bytes do, and need no decoding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(pub u32);

impl Symbol {
    /// The length of a character that starts with `lead`; 1 if none can.
    #[inline]
    pub fn len_after(lead: u8) -> usize {
        1 + usize::from(lead >= 0xC0) + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
    }

    #[inline]
    pub fn is_continuation(byte: u8) -> bool {
        byte & 0xC0 == 0x80
    }

    #[inline]
    pub fn len(self) -> usize {
        4 - (self.0 | 1 << 24).trailing_zeros() as usize / 8
    }

    #[inline]
    pub fn byte(self, index: usize) -> u8 {
        (self.0 >> (24 - 8 * index)) as u8
    }

    /// Fills in the byte at `index`, which must still be zero.
    #[inline]
    pub fn with_byte(self, index: usize, byte: u8) -> Self {
        Self(self.0 | u32::from(byte) << (24 - 8 * index))
    }

    #[cfg(feature = "build")]
    pub fn of(character: char) -> Self {
        let mut bytes = [0; 4];
        character.encode_utf8(&mut bytes);
        Self(u32::from_be_bytes(bytes))
    }

    #[cfg(feature = "build")]
    pub fn to_vec(self) -> Vec<u8> {
        self.0.to_be_bytes()[..self.len()].to_vec()
    }
}

/// Puts the characters of `text`, which is shaped like UTF-8, in the opposite order.
pub(crate) fn reverse_characters(text: &mut [u8]) {
    text.reverse();
    // Each character now ends with its first byte.
    for character in text.split_inclusive_mut(|&byte| !Symbol::is_continuation(byte)) {
        character.reverse();
    }
}

/// Reverses `word` as a file's reversed words are: character by character, or else byte by byte.
pub(crate) fn reverse_word(word: &mut [u8], is_by_characters: bool) {
    if is_by_characters { reverse_characters(word) } else { word.reverse() }
}
