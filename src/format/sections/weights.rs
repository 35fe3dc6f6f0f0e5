//! The sections `WGHT` and `WGTT`: the words' weights, under a tree of their maxima.
//!
//! Completion needs the heaviest words among those with some prefix, and the ranks of those words
//! form a range. The tree finds the heaviest in a range without reading all of it. *Level* 0 has
//! the weight of each word, by rank. Each *entry* of a higher level is the maximum of [`FAN_OUT`]
//! entries of the level below. With a fan-out of 4 in place of 16:
//!
//! ```text
//! level 1    7           9           5
//! level 0    3  7  1  2  9  4  4  8  5  0
//! ```
//!
//! Levels are added until one has at most `FAN_OUT` entries. All levels are stored one after the
//! other in a single array, which is packed in `WGHT` and tiered in `WGTT`. The search itself is in
//! `query/heaviest.rs`.

use std::ops::Range;

use super::scores::ScoreSpans;
use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::arrays::numbers::{NumberSpans, Numbers};
use crate::score::Score;

/// How many entries of one level lie under an entry of the next.
pub(crate) const FAN_OUT: u64 = 16;

/// The number of entries of each level, from level 0 up, for this many `words`.
fn level_lengths(words: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(words), |&length| {
        (length > FAN_OUT).then(|| length.div_ceil(FAN_OUT))
    })
}

/// Where the weights lie, and the table of scores if there is one.
#[derive(Clone, Debug)]
pub(crate) struct WeightSpans {
    numbers: NumberSpans,
    /// The index in `numbers` at which each level starts, and at which the last level ends.
    level_bounds: Vec<u64>,
    scores: Option<ScoreSpans>,
}

impl WeightSpans {
    pub fn read(file: &[u8], section: Span, scores: Option<Span>, words: u64) -> Result<Self> {
        let numbers = NumberSpans::read(&mut FieldReader::new(file, section), "the weights")?;
        let mut level_bounds = vec![0u64];
        for length in level_lengths(words) {
            level_bounds.push(length.saturating_add(level_bounds[level_bounds.len() - 1]));
        }
        check_intact(
            level_bounds.last() == Some(&numbers.len()),
            "it has not one weight for each word",
        )?;
        let scores = scores.map(|section| ScoreSpans::read(file, section)).transpose()?;
        Ok(Self { numbers, level_bounds, scores })
    }

    pub fn view<'a>(&'a self, file: &'a [u8]) -> Weights<'a> {
        let scores = self.scores.as_ref().map(|scores| (scores, file));
        Weights { numbers: self.numbers.view(file), level_bounds: &self.level_bounds, scores }
    }
}

/// The number that is stored as a word's weight. It is the weight itself, or an index into the
/// [table of scores](super::scores) if the file has one. Either way, a greater number is heavier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StoredWeight(u64);

/// The weights of all words, for reading.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    numbers: Numbers<'a>,
    level_bounds: &'a [u64],
    /// The table of scores, with the bytes of the file that it lies in.
    scores: Option<(&'a ScoreSpans, &'a [u8])>,
}

impl Weights<'_> {
    /// The weight of the word with this `rank`.
    #[inline]
    pub fn of(&self, rank: Rank) -> StoredWeight {
        StoredWeight(self.numbers.get(rank.0))
    }

    /// `stored` as a whole number, or `None` if the dictionary has scores.
    #[inline]
    pub fn whole(&self, stored: StoredWeight) -> Option<u64> {
        self.scores.is_none().then_some(stored.0)
    }

    /// `stored` as a score, which every kind of weight can be.
    pub fn score(&self, stored: StoredWeight) -> Score {
        match self.scores {
            Some((scores, file)) => scores.get(file, stored.0).unwrap_or_default(),
            None => stored.0.into(),
        }
    }

    /// The number of the highest level. It is 0 if there are at most [`FAN_OUT`] words.
    pub fn top_level(&self) -> usize {
        self.level_bounds.len() - 2
    }

    pub fn level_length(&self, level: usize) -> u64 {
        self.level_bounds[level + 1] - self.level_bounds[level]
    }

    /// The greatest weight among the `entries` of `level`, and the first entry that has it. The
    /// result is `None` if the range is empty.
    #[inline]
    pub fn heaviest(&self, level: usize, entries: Range<u64>) -> Option<(StoredWeight, u64)> {
        if entries.is_empty() {
            return None;
        }
        let level_start = self.level_bounds[level];
        // Each entry becomes one key, with the weight in the high half and the inverted index in
        // the low half. The greatest key is then the first of the heaviest entries, and finding it
        // needs no branch that the processor could mispredict.
        let mut best_key = 0;
        let indexes = level_start + entries.start..level_start + entries.end;
        self.numbers.visit(indexes, |index, weight| {
            best_key = best_key.max(u128::from(weight) << 64 | u128::from(!index));
        });
        let weight = StoredWeight((best_key >> 64) as u64);
        let index = !(best_key as u64);
        Some((weight, index - level_start))
    }

    /// The entries of the level below that lie under entry `index` of `level`.
    pub fn below(&self, level: usize, index: u64) -> Range<u64> {
        index * FAN_OUT..((index + 1) * FAN_OUT).min(self.level_length(level - 1))
    }

    /// Checks that each maximum is right, and that each word's score is in the table.
    pub(crate) fn check(&self) -> Result<()> {
        let maximum = |level, entries| self.heaviest(level, entries).map(|(weight, _)| weight);
        for level in 1..=self.top_level() {
            for index in 0..self.level_length(level) {
                let below = maximum(level - 1, self.below(level, index));
                let is_right = below == maximum(level, index..index + 1);
                check_intact(is_right, "a maximum of weights is wrong")?;
            }
        }
        let Some((scores, file)) = self.scores else { return Ok(()) };
        let greatest = maximum(self.top_level(), 0..self.level_length(self.top_level()));
        check_intact(greatest < Some(StoredWeight(scores.len())), "a word's score is missing")?;
        scores.check(file)
    }
}

/// The weights of all words, ready to be written.
#[cfg(feature = "build")]
pub(crate) struct WeightList {
    /// The [`StoredWeight`] of each word, by rank.
    pub numbers: Vec<u64>,
    /// The distinct scores in rising order, or `None` if all weights are whole numbers.
    pub scores: Option<Vec<Score>>,
}

#[cfg(feature = "build")]
impl WeightList {
    /// The section of weights, followed by the section of scores if there are any.
    pub(crate) fn sections(
        self,
        layout: crate::format::Layout,
    ) -> Vec<super::file_writer::Section> {
        use super::file_writer::Section;
        use super::header::{SCORES, TIERED_WEIGHTS, WEIGHTS};

        // Each higher level is appended to the array, and is computed from the level before it.
        let mut numbers = self.numbers;
        let mut level_start = 0;
        for _ in level_lengths(numbers.len() as u64).skip(1) {
            let maxima: Vec<u64> = numbers[level_start..]
                .chunks(FAN_OUT as usize)
                .filter_map(|under| under.iter().copied().max())
                .collect();
            level_start = numbers.len();
            numbers.extend(maxima);
        }
        let encoder = crate::format::arrays::numbers::NumbersWriter::new(&numbers, layout);
        let tag = if encoder.is_tiered() { TIERED_WEIGHTS } else { WEIGHTS };
        let mut sections = vec![Section::new(tag, |out| encoder.write(out))];
        if let Some(scores) = self.scores {
            sections.push(Section::new(SCORES, |out| super::scores::write(&scores, layout, out)));
        }
        sections
    }
}
