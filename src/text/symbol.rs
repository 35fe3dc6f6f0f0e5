//! A character as its UTF-8 bytes, packed into one number.

/// One to four bytes in a `u32`, with the first in the highest place and zeros after the last. So
/// `é`, which is C3 A9, is `0xC3A9_0000`. Only the first byte can itself be zero.
///
/// Symbols are ordered as their bytes are, and are made without decoding anything.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol(pub u32);

impl Symbol {
    /// The length of a character whose first byte is `lead`. It is 1 for a continuation byte.
    #[inline]
    pub fn len_after(lead: u8) -> usize {
        1 + usize::from(lead >= 0xC0) + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
    }

    /// Whether `byte` is the second or a later byte of a character.
    #[inline]
    pub fn is_continuation(byte: u8) -> bool {
        byte & 0xC0 == 0x80
    }

    /// The number of bytes.
    #[inline]
    pub fn len(self) -> usize {
        // The added bit makes the first byte count even if it is zero.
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

/// Reverses the order of the characters of `text`, which should be UTF-8.
pub(crate) fn reverse_characters(text: &mut [u8]) {
    text.reverse();
    // Each character is now backwards, and ends with its first byte.
    for character in text.split_inclusive_mut(|&byte| !Symbol::is_continuation(byte)) {
        character.reverse();
    }
}

/// Reverses `word` as a file's reversed words are: character by character, or else byte by byte.
pub(crate) fn reverse_word(word: &mut [u8], is_by_characters: bool) {
    if is_by_characters { reverse_characters(word) } else { word.reverse() }
}
