//! Finding the positions at which a query has some letter, as a bit mask.
//!
//! For the query `tête`, the letter `t` is at the positions 0 and 2, which is the mask `0b0101`.
//!
//! A table with a mask for every character of Unicode would be too large to fill for each query. So
//! there is one small table for each byte of a character, and a character's mask is the
//! intersection of the masks of its bytes. The `ê` above is C3 AA in UTF-8. It is found at the
//! positions whose letter has C3 as its first byte, and also has AA as its second.

/// The longest query, in letters. There is a position before each letter and one after the last,
/// and each needs a bit in a `u64`.
pub(super) const MAX_LETTERS: usize = 63;

/// A query, with tables that give the positions of any letter in it.
pub(super) struct QueryMasks<'a> {
    pub text: &'a [u8],
    /// The number of characters in `text`.
    pub letters: usize,
    /// Where each letter starts in `text`, and where the last ends.
    starts: [u8; MAX_LETTERS + 1],
    /// For each value of a character's first byte, the positions of the letters that start with it.
    by_lead: [u64; 256],
    /// The same for the second, third and fourth byte. Those bytes all start with the bits `10`, so
    /// only their low six bits are used as the index.
    by_tail: [[u64; 64]; 3],
}

impl<'a> QueryMasks<'a> {
    pub const EMPTY: Self = Self {
        text: &[],
        letters: 0,
        starts: [0; MAX_LETTERS + 1],
        by_lead: [0; 256],
        by_tail: [[0; 64]; 3],
    };

    /// Turns [`EMPTY`](Self::EMPTY) into the masks of `text`, which must have at most
    /// [`MAX_LETTERS`] letters.
    ///
    /// This is not a constructor, because returning the tables would copy them, and that takes a
    /// tenth of the time of a short search.
    pub fn fill(&mut self, text: &'a str) {
        self.text = text.as_bytes();
        for (start, letter) in text.char_indices() {
            let bit = 1 << self.letters;
            let end = start + letter.len_utf8();
            self.by_lead[usize::from(self.text[start])] |= bit;
            for (table, byte) in self.by_tail.iter_mut().zip(&self.text[start + 1..end]) {
                table[usize::from(byte % 64)] |= bit;
            }
            self.letters += 1;
            self.starts[self.letters] = end as u8;
        }
    }

    /// The positions at which the query continues with `character`. If only the first bytes of a
    /// character are given, the result covers all the letters that start with them.
    #[inline(always)]
    pub fn positions_of(&self, character: &[u8]) -> u64 {
        let mut positions = self.by_lead[usize::from(character[0])];
        for (table, byte) in self.by_tail.iter().zip(&character[1..]) {
            positions &= table[usize::from(byte % 64)];
        }
        positions
    }

    /// The letter with which the query continues at `position`.
    #[inline(always)]
    pub fn letter(&self, position: usize) -> &'a [u8] {
        &self.text[self.starts[position].into()..self.starts[position + 1].into()]
    }

    /// All letters from `position` on.
    #[inline(always)]
    pub fn rest(&self, position: usize) -> &'a [u8] {
        &self.text[self.starts[position].into()..]
    }
}
