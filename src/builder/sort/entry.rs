//! What is sorted: a word together with at most one item of its data.
//!
//! An entry of the input can give its word several items of data. Each item travels through the
//! sort as a [`SortEntry`] of its own. A row with the word `cat`, the weight 3 and the value `pet`
//! becomes two:
//!
//! ```text
//! SortEntry { word: "cat", data: Weight(3) }
//! SortEntry { word: "cat", data: Value("pet") }
//! ```
//!
//! Sorting brings the items of one word together, but in no particular order. Whatever combines
//! the items must therefore give the same result for every order.
//!
//! A *kept spelling* is the form that a word had before it was folded.

use crate::score::Score;
use crate::varint;

/// A word with at most one item of its data. The sort compares only the words.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SortEntry<'a> {
    /// The word, already normalized.
    pub word: &'a [u8],
    pub data: WordData<'a>,
}

/// One item of a word's data.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum WordData<'a> {
    /// No data: the entry says only that the word is in the dictionary.
    #[default]
    None,
    /// A whole number to add to the word's weight.
    Weight(u64),
    /// Any other number to add to the word's weight: `significand` times ten to the `exponent`.
    Score {
        /// An `i128` in little-endian bytes. The alignment of a real `i128` would make every entry
        /// larger.
        significand: [u8; size_of::<i128>()],
        exponent: i16,
    },
    /// One of the word's values.
    Value(&'a [u8]),
    /// The word's input position, which is the number of entries that the builder took before it.
    Position(u64),
    /// One of the word's records, as the number of a row in the builder's interner of records.
    Record(u32),
    /// One of the word's kept spellings, as the number of a row in the interner of spellings.
    Spelling(u32),
    /// A number to add to the weight of the kept spelling in `row`, in the form that `Score` has.
    /// These weights are not stored, and only put the word's spellings in order.
    SpellingWeight { row: u32, significand: [u8; size_of::<i128>()], exponent: i16 },
    /// The index that the kept spelling in `row` has among the word's spellings in a dictionary
    /// that is being merged.
    SpellingIndex { row: u32, index: u32 },
}

impl<'a> SortEntry<'a> {
    /// An entry for `word` that has no data.
    #[inline]
    pub fn bare(word: &'a [u8]) -> Self {
        Self { word, data: WordData::None }
    }

    /// Whether the entry has no data.
    #[inline]
    pub fn is_bare(&self) -> bool {
        matches!(self.data, WordData::None)
    }

    /// Packs `length` and a flag for whether the entry has data into one number, with the flag in
    /// the lowest bit. A bare entry is thus stored without a byte to say that no data follows.
    #[inline]
    pub(super) fn length_and_flag(&self, length: usize) -> u32 {
        (length as u32) << 1 | u32::from(!self.is_bare())
    }
}

/// The length in a number from [`SortEntry::length_and_flag`].
#[inline]
pub(super) fn unpack_length(length_and_flag: u32) -> usize {
    length_and_flag as usize / 2
}

/// Whether a number from [`SortEntry::length_and_flag`] says that the entry has data.
#[inline]
pub(super) fn unpack_has_data(length_and_flag: u32) -> bool {
    length_and_flag & 1 == 1
}

impl<'a> WordData<'a> {
    // The tag bytes of encoded items. They appear only in memory and in temporary files, so they
    // are no part of the dictionary's format.
    const WEIGHT: u8 = 0;
    const SCORE: u8 = 1;
    const VALUE: u8 = 2;
    const POSITION: u8 = 3;
    const RECORD: u8 = 4;
    const SPELLING: u8 = 5;
    const SPELLING_WEIGHT: u8 = 6;
    const SPELLING_INDEX: u8 = 7;

    /// The smallest item that adds `score` to a word's weight. Adding 0 takes no data at all.
    pub fn from_score(score: Score) -> Self {
        match score.to_u64() {
            Some(0) => Self::None,
            Some(weight) => Self::Weight(weight),
            None => Self::Score {
                significand: score.significand.to_le_bytes(),
                exponent: score.exponent,
            },
        }
    }

    /// The item that adds `score` to the weight of the kept spelling in `row`.
    pub fn of_spelling(row: u32, score: Score) -> Self {
        let significand = score.significand.to_le_bytes();
        Self::SpellingWeight { row, significand, exponent: score.exponent }
    }

    /// Appends the item to `out` as a tag byte and a varint. An item that has more than one
    /// number is followed by the others, and a value by its bytes. [`WordData::None`] appends
    /// nothing.
    pub(super) fn write(self, out: &mut Vec<u8>) {
        let mut write_head = |tag: u8, number: u64| {
            out.push(tag);
            varint::write(number, out);
        };
        match self {
            Self::None => {}
            Self::Weight(weight) => write_head(Self::WEIGHT, weight),
            Self::Position(position) => write_head(Self::POSITION, position),
            Self::Record(row) => write_head(Self::RECORD, row.into()),
            Self::Spelling(row) => write_head(Self::SPELLING, row.into()),
            Self::Score { significand, exponent } => {
                write_head(Self::SCORE, (exponent as u16).into());
                out.extend(significand);
            }
            Self::SpellingWeight { row, significand, exponent } => {
                write_head(Self::SPELLING_WEIGHT, row.into());
                out.extend(significand);
                out.extend(exponent.to_le_bytes());
            }
            Self::SpellingIndex { row, index } => {
                write_head(Self::SPELLING_INDEX, row.into());
                out.extend(index.to_le_bytes());
            }
            Self::Value(value) => {
                write_head(Self::VALUE, value.len() as u64);
                out.extend_from_slice(value);
            }
        }
    }

    /// Reads the item that [`write`](Self::write) put at the front of `bytes`, and moves `bytes`
    /// past it. The caller must know that an item is there, since `None` leaves no trace.
    pub(super) fn read(bytes: &mut &'a [u8]) -> Self {
        let tag = bytes.split_off_first().copied();
        let number = varint::read(bytes);
        let mut take = |length: usize| bytes.split_off(..length).unwrap_or_default();
        match tag {
            Some(Self::WEIGHT) => Self::Weight(number),
            Some(Self::POSITION) => Self::Position(number),
            Some(Self::RECORD) => Self::Record(number as u32),
            Some(Self::SPELLING) => Self::Spelling(number as u32),
            Some(Self::SCORE) => Self::Score {
                significand: take(size_of::<i128>()).try_into().unwrap_or_default(),
                exponent: number as i16,
            },
            Some(Self::SPELLING_WEIGHT) => Self::SpellingWeight {
                row: number as u32,
                significand: take(size_of::<i128>()).try_into().unwrap_or_default(),
                exponent: i16::from_le_bytes(take(size_of::<i16>()).try_into().unwrap_or_default()),
            },
            Some(Self::SPELLING_INDEX) => Self::SpellingIndex {
                row: number as u32,
                index: u32::from_le_bytes(take(size_of::<u32>()).try_into().unwrap_or_default()),
            },
            Some(Self::VALUE) => Self::Value(take(number as usize)),
            _ => Self::None,
        }
    }
}
