//! Weights by id, under a tree of maxima that finds the heaviest words of any range.

use std::ops::Range;

use super::scores::ScoreSpans;
use crate::error::{Result, check_intact};
use crate::format::Rank;
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::arrays::numbers::{NumberSpans, Numbers};
use crate::score::Score;

/// How many entries of one level lie under an entry of the next.
pub(crate) const FAN_OUT: u64 = 16;

/// The lengths of the levels: that of the weights, then of ever fewer maxima.
fn level_lengths(words: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(words), |&length| {
        (length > FAN_OUT).then(|| length.div_ceil(FAN_OUT))
    })
}

#[derive(Debug)]
pub(crate) struct WeightSpans {
    numbers: NumberSpans,
    /// Where each level starts, and where the last one ends.
    bounds: Vec<u64>,
    scores: Option<ScoreSpans>,
}

impl WeightSpans {
    pub fn read(file: &[u8], section: Span, scores: Option<Span>, words: u64) -> Result<Self> {
        let numbers = NumberSpans::read(&mut FieldReader::new(file, section), "the weights")?;
        let mut bounds = vec![0u64];
        for length in level_lengths(words) {
            bounds.push(length.saturating_add(bounds[bounds.len() - 1]));
        }
        check_intact(bounds.last() == Some(&numbers.len()), "it has not one weight for each word")?;
        let scores = scores.map(|section| ScoreSpans::read(file, section)).transpose()?;
        Ok(Self { numbers, bounds, scores })
    }

    pub fn view<'a>(&'a self, file: &'a [u8]) -> Weights<'a> {
        let scores = self.scores.as_ref().map(|scores| (scores, file));
        Weights { numbers: self.numbers.view(file), bounds: &self.bounds, scores }
    }
}

/// What is stored as a word's weight: that itself, or its score's place in the table of scores.
/// Either way a greater one is heavier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct StoredWeight(u64);

#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    numbers: Numbers<'a>,
    bounds: &'a [u64],
    scores: Option<(&'a ScoreSpans, &'a [u8])>,
}

impl Weights<'_> {
    /// That of the word with this `rank` in byte order.
    #[inline]
    pub fn of(&self, rank: Rank) -> StoredWeight {
        StoredWeight(self.numbers.get(rank.0))
    }

    /// `None` if the dictionary has scores.
    #[inline]
    pub fn whole(&self, stored: StoredWeight) -> Option<u64> {
        self.scores.is_none().then_some(stored.0)
    }

    pub fn score(&self, stored: StoredWeight) -> Score {
        match self.scores {
            Some((scores, file)) => scores.get(file, stored.0).unwrap_or_default(),
            None => stored.0.into(),
        }
    }

    pub fn top_level(&self) -> usize {
        self.bounds.len() - 2
    }

    pub fn level_length(&self, level: usize) -> u64 {
        self.bounds[level + 1] - self.bounds[level]
    }

    /// The heaviest among the `entries` of `level`, and the first entry that has it.
    #[inline]
    pub fn heaviest(&self, level: usize, entries: Range<u64>) -> Option<(StoredWeight, u64)> {
        let first = self.bounds[level];
        // One number orders the entries, so that finding the best takes no branches.
        let mut best = 0;
        self.numbers.visit(first + entries.start..first + entries.end, |index, number| {
            best = best.max(u128::from(number) << 64 | u128::from(!index));
        });
        (!entries.is_empty()).then(|| (StoredWeight((best >> 64) as u64), !(best as u64) - first))
    }

    /// The entries of the level below that lie under entry `index` of `level`.
    pub fn below(&self, level: usize, index: u64) -> Range<u64> {
        index * FAN_OUT..((index + 1) * FAN_OUT).min(self.level_length(level - 1))
    }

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
    /// By rank. With scores, each is a place among those.
    pub numbers: Vec<u64>,
    /// The distinct scores, rising, unless all are whole weights.
    pub scores: Option<Vec<Score>>,
}

#[cfg(feature = "build")]
impl WeightList {
    pub(crate) fn sections(
        self,
        layout: crate::format::Layout,
    ) -> Vec<super::file_writer::Section> {
        use super::file_writer::Section;
        use super::header::{SCORES, TIERED_WEIGHTS, WEIGHTS};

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
