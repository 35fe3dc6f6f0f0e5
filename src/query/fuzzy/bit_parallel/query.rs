//! The letters of a query, as bit masks.

/// A place before each letter, and one after the last, must fit in a word.
pub(super) const MAX_LETTERS: usize = 63;

/// A query, ready to say which of its letters a character is.
pub(super) struct QueryMasks<'a> {
    pub text: &'a [u8],
    pub letters: usize,
    /// Where each letter starts in `text`, and where the last ends.
    starts: [u8; MAX_LETTERS + 1],
    /// For each first byte, the letters that have it.
    by_lead: [u64; 256],
    /// The same for each later byte, without its two fixed bits. A character is those letters that
    /// have all its bytes, so no script needs a table of its own.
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

    /// Makes the empty query `text`, which must have at most [`MAX_LETTERS`]. That is done in
    /// place, since moving the tables would take a tenth of a short search.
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

    /// The places before the letters that are `character`, or start with it if it is cut short.
    #[inline(always)]
    pub fn positions_of(&self, character: &[u8]) -> u64 {
        let mut positions = self.by_lead[usize::from(character[0])];
        for (table, byte) in self.by_tail.iter().zip(&character[1..]) {
            positions &= table[usize::from(byte % 64)];
        }
        positions
    }

    /// The letter after `position`.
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
