//! Weights by id, under a tree of maxima that finds the heaviest words of any range.

use super::bytes::{Fields, Span};
use super::packed::{Packed, PackedSpan};
use crate::error::{Result, check_intact};

/// How many entries of one level lie under an entry of the next.
pub(crate) const FAN_OUT: u64 = 16;

/// The lengths of the levels: that of the weights, then of ever fewer maxima.
fn level_lengths(words: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(words), |&length| {
        (length > FAN_OUT).then(|| length.div_ceil(FAN_OUT))
    })
}

#[derive(Debug)]
pub(super) struct WeightSpans {
    numbers: PackedSpan,
    /// Where each level starts, and where the last one ends.
    bounds: Vec<u64>,
}

impl WeightSpans {
    pub fn read(file: &[u8], section: Span, words: u64) -> Result<Self> {
        let numbers = PackedSpan::read(&mut Fields::new(file, section), "the weights")?;
        let mut bounds = vec![0u64];
        for length in level_lengths(words) {
            bounds.push(length.saturating_add(bounds[bounds.len() - 1]));
        }
        check_intact(bounds.last() == Some(&numbers.len), "it has not one weight for each word")?;
        Ok(Self { numbers, bounds })
    }

    pub fn view<'a>(&'a self, file: &'a [u8]) -> Weights<'a> {
        Weights { numbers: self.numbers.view(file), bounds: &self.bounds }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    numbers: Packed<'a>,
    bounds: &'a [u64],
}

impl Weights<'_> {
    /// The weight of the word `id`.
    pub fn of(&self, id: u64) -> u64 {
        self.numbers.get(id)
    }

    pub fn top_level(&self) -> usize {
        self.bounds.len() - 2
    }

    pub fn level_length(&self, level: usize) -> u64 {
        self.bounds[level + 1] - self.bounds[level]
    }

    /// The greatest weight under entry `index` of `level`.
    #[inline]
    pub fn maximum(&self, level: usize, index: u64) -> u64 {
        self.numbers.get(self.bounds[level] + index)
    }

    /// The entries of the level below that lie under entry `index` of `level`.
    pub fn below(&self, level: usize, index: u64) -> std::ops::Range<u64> {
        index * FAN_OUT..((index + 1) * FAN_OUT).min(self.level_length(level - 1))
    }

    pub(super) fn check(&self) -> Result<()> {
        let mut entries = (1..=self.top_level())
            .flat_map(|level| (0..self.level_length(level)).map(move |index| (level, index)));
        let is_right = |(level, index): (usize, u64)| {
            self.below(level, index).map(|child| self.maximum(level - 1, child)).max()
                == Some(self.maximum(level, index))
        };
        check_intact(entries.all(is_right), "a maximum of weights is wrong")
    }
}

/// The words past the end of `weights` weigh 0.
#[cfg(feature = "build")]
pub(super) fn write(weights: &[u64], words: u64, out: &mut Vec<u8>) {
    let mut numbers = weights.to_vec();
    let mut level_start = 0;
    numbers.resize(words as usize, 0);
    for _ in level_lengths(words).skip(1) {
        let maxima: Vec<u64> = numbers[level_start..]
            .chunks(FAN_OUT as usize)
            .filter_map(|under| under.iter().copied().max())
            .collect();
        level_start = numbers.len();
        numbers.extend(maxima);
    }
    super::packed::write(&numbers, out);
}
