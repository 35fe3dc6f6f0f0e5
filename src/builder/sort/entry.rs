//! What is sorted: a word with one fact about it.

use crate::varint;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SortEntry<'a> {
    pub word: &'a [u8],
    pub data: WordData<'a>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum WordData<'a> {
    #[default]
    None,
    /// A whole term of its weight.
    Weight(u64),
    /// Any other term: a significand, in little-endian bytes to keep entries small, and the power
    /// of ten that scales it.
    Score([u8; 16], i16),
    Value(&'a [u8]),
    /// How many entries came before it.
    Position(u64),
    /// The number of one of its records, among the builder's rows.
    Record(u32),
    /// The same for one of its spellings.
    Spelling(u32),
}

impl<'a> SortEntry<'a> {
    #[inline]
    pub fn bare(word: &'a [u8]) -> Self {
        Self { word, data: WordData::None }
    }

    #[inline]
    pub fn is_bare(&self) -> bool {
        matches!(self.data, WordData::None)
    }
}

impl<'a> WordData<'a> {
    const WEIGHT: u8 = 0;
    const SCORE: u8 = 1;
    const VALUE: u8 = 2;
    const POSITION: u8 = 3;
    const RECORD: u8 = 4;
    const SPELLING: u8 = 5;

    /// Appends its kind and its content; nothing for `None`.
    pub(super) fn write(self, out: &mut Vec<u8>) {
        let mut numbered = |kind: u8, number: u64| {
            out.push(kind);
            varint::write(number, out);
        };
        match self {
            Self::None => {}
            Self::Weight(weight) => numbered(Self::WEIGHT, weight),
            Self::Position(position) => numbered(Self::POSITION, position),
            Self::Record(row) => numbered(Self::RECORD, row.into()),
            Self::Spelling(row) => numbered(Self::SPELLING, row.into()),
            Self::Score(significand, exponent) => {
                numbered(Self::SCORE, (exponent as u16).into());
                out.extend(significand);
            }
            Self::Value(value) => {
                numbered(Self::VALUE, value.len() as u64);
                out.extend_from_slice(value);
            }
        }
    }

    /// Takes what `write` wrote off the front of `bytes`.
    pub(super) fn read(bytes: &mut &'a [u8]) -> Self {
        let kind = bytes.split_off_first().copied();
        let number = varint::read(bytes);
        let mut take = |length: usize| bytes.split_off(..length).unwrap_or_default();
        match kind {
            Some(Self::WEIGHT) => Self::Weight(number),
            Some(Self::POSITION) => Self::Position(number),
            Some(Self::RECORD) => Self::Record(number as u32),
            Some(Self::SPELLING) => Self::Spelling(number as u32),
            Some(Self::SCORE) => {
                Self::Score(take(16).try_into().unwrap_or_default(), number as i16)
            }
            Some(Self::VALUE) => Self::Value(take(number as usize)),
            _ => Self::None,
        }
    }
}
