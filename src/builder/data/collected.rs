//! Gathering the data of words that come in order, and making the file's sections of it.
//!
//! The items of one word arrive together, but in no particular order, and the file must not depend
//! on that order. Most kinds of data are sets, which are sorted at the end. Weights need more care,
//! because a sum that is rounded does depend on the order of its terms. So a word keeps one exact
//! sum for each power of ten, and these are added in a fixed order at the end:
//!
//! | the word's items | whole sum | other terms | weight at the end |
//! |---|--:|---|--:|
//! | 2, 3 | 5 | | 5 |
//! | 0.5, 2, 0.25, 0.1 | 2 | 6 × 10⁻¹, 25 × 10⁻² | 2.85 |
//!
//! A *kept spelling* is the form that a word had before it was folded.

use std::cmp::Reverse;

use super::by_rank::{ListsByRank, SetsByRank};
use super::spelling_order::SpellingWeights;
use crate::builder::sort::{SortEntry, WordData};
use crate::error::{Error, Result, quoted};
use crate::format::Rank;
use crate::format::sections::values::ValueLists;
use crate::format::sections::weights::WeightList;
use crate::interner::Interner;
use crate::score::Score;

/// The data of all words so far, by rank.
///
/// Each container reaches only as far as the last word that has data of its kind.
#[derive(Default)]
pub(crate) struct CollectedData {
    /// The sum of each word's whole weights.
    weights: Vec<u64>,
    /// The sums of each word's other weights, one sum for each exponent.
    terms: ListsByRank<WeightTerm>,
    /// The distinct values of all words.
    value_interner: Interner<u8>,
    /// Each word's values, as numbers from `value_interner`.
    values: SetsByRank,
    /// Each word's records, as row numbers from the builder's interner of records.
    pub records: SetsByRank,
    /// Each word's kept spellings, as row numbers from the builder's interner of spellings.
    pub spellings: SetsByRank,
    /// The weights of those spellings, which decide their order.
    pub spelling_weights: SpellingWeights,
    /// The earliest input position of each word. It is empty unless ids follow the input.
    positions: Vec<u64>,
    /// Of the words that have several input positions, the one that was repeated first.
    pub duplicate: Option<Duplicate>,
}

/// A part of a word's weight: `significand` times ten to the `exponent`.
#[derive(Clone, Copy)]
struct WeightTerm {
    significand: i128,
    exponent: i16,
}

/// A word that came twice, with its two input positions.
pub(crate) struct Duplicate {
    pub word: Vec<u8>,
    pub first_position: u64,
    pub second_position: u64,
}

impl CollectedData {
    /// Adds the data of `entry`, whose word has this `rank`. No earlier call may have had a greater
    /// rank.
    pub fn add(&mut self, rank: Rank, entry: SortEntry<'_>) -> Result<()> {
        let overflow = || weight_overflow(&quoted(entry.word));
        match entry.data {
            WordData::None => {}
            WordData::Weight(weight) => {
                self.weights.resize(rank.index() + 1, 0);
                let sum = &mut self.weights[rank.index()];
                *sum = sum.checked_add(weight).ok_or_else(overflow)?;
            }
            WordData::Score { significand, exponent } => {
                let significand = i128::from_le_bytes(significand);
                let terms = self.terms.start_or_continue(rank);
                if let Some(term) = terms.iter_mut().find(|term| term.exponent == exponent) {
                    let sum = term.significand.checked_add(significand);
                    term.significand = sum.ok_or_else(overflow)?;
                } else {
                    self.terms.push(WeightTerm { significand, exponent });
                }
            }
            WordData::Value(value) => self.values.add(rank, self.value_interner.number(value)?),
            WordData::Record(row) => self.records.add(rank, row),
            WordData::Spelling(row) => self.spellings.add(rank, row),
            WordData::SpellingWeight { .. } | WordData::SpellingIndex { .. } => {
                self.spelling_weights.add(rank, entry.data);
            }
            WordData::Position(position) => self.add_position(rank, entry.word, position),
        }
        Ok(())
    }

    /// Notes that `word` came at `position` in the input. A word keeps its earliest position.
    fn add_position(&mut self, rank: Rank, word: &[u8], position: u64) {
        let Some(earliest) = self.positions.get_mut(rank.index()) else {
            debug_assert_eq!(self.positions.len(), rank.index(), "each word has a position");
            self.positions.push(position);
            return;
        };
        // Sorting does not keep equal words in their order, so either position may be the earlier.
        let first_position = position.min(*earliest);
        let second_position = position.max(*earliest);
        *earliest = first_position;
        // An error should name the repeat that a reader of the input would meet first.
        if self.duplicate.as_ref().is_none_or(|known| second_position < known.second_position) {
            self.duplicate =
                Some(Duplicate { word: word.to_vec(), first_position, second_position });
        }
    }

    /// Appends to `items` all the data of the word with this `rank`, in the form that
    /// [`add`](Self::add) takes.
    pub fn append_data_of<'a>(&'a self, rank: Rank, items: &mut Vec<WordData<'a>>) {
        if let Some(&weight) = self.weights.get(rank.index()) {
            items.push(WordData::Weight(weight));
        }
        if let Some(&position) = self.positions.get(rank.index()) {
            items.push(WordData::Position(position));
        }
        for &row in self.records.get(rank) {
            items.push(WordData::Record(row));
        }
        for &row in self.spellings.get(rank) {
            items.push(WordData::Spelling(row));
        }
        self.spelling_weights.append_data_of(rank, items);
        for &WeightTerm { significand, exponent } in self.terms.get(rank) {
            items.push(WordData::Score { significand: significand.to_le_bytes(), exponent });
        }
        for &number in self.values.get(rank) {
            items.push(WordData::Value(self.value_interner.get(number)));
        }
    }

    /// Takes out the weights of all `word_count` words. They are whole numbers if every word's sum
    /// is one, and otherwise they are all scores.
    pub fn take_weights(&mut self, word_count: u64) -> Result<WeightList> {
        let mut numbers = std::mem::take(&mut self.weights);
        numbers.resize(word_count as usize, 0);
        if self.terms.is_empty() {
            return Ok(WeightList { numbers, scores: None });
        }

        let sums = self.add_terms_to(&numbers)?;
        // Fractions can add up to whole numbers, as 0.5 and 0.5 do.
        let whole_sums: Option<Vec<u64>> = sums.iter().map(|sum| sum.to_u64()).collect();
        if let Some(numbers) = whole_sums {
            return Ok(WeightList { numbers, scores: None });
        }

        // The file lists the distinct scores in rising order, and a word has an index into them.
        let mut scores = sums.clone();
        scores.sort_unstable();
        scores.dedup();
        for (number, sum) in numbers.iter_mut().zip(sums) {
            *number = scores.partition_point(|&score| score < sum) as u64;
        }
        Ok(WeightList { numbers, scores: Some(scores) })
    }

    /// The complete weight of each word: its sum in `whole_sums` plus its other terms.
    fn add_terms_to(&self, whole_sums: &[u64]) -> Result<Vec<Score>> {
        let mut sums = Vec::with_capacity(whole_sums.len());
        let mut terms = Vec::new();
        for (index, &whole_sum) in whole_sums.iter().enumerate() {
            self.terms.get(Rank(index as u64)).clone_into(&mut terms);
            terms.push(WeightTerm { significand: whole_sum.into(), exponent: 0 });
            // `Score::sum` needs the greatest exponent first.
            terms.sort_unstable_by_key(|term| (Reverse(term.exponent), term.significand));
            let sum = Score::sum(terms.iter().map(|term| (term.significand, term.exponent)));
            sums.push(sum.ok_or_else(|| weight_overflow("a word"))?);
        }
        Ok(sums)
    }

    /// The values of all `word_count` words.
    pub fn value_lists(&self, word_count: u64) -> ValueLists {
        // The interner's numbers depend on the order of the input, so the file numbers the values
        // in byte order instead.
        let (sorted_values, sorted_index_of_number) = self.value_interner.sorted();
        let mut pairs = Vec::new();
        for rank in (0..word_count).map(Rank) {
            for &number in self.values.get(rank) {
                pairs.push((rank.0, sorted_index_of_number[number as usize].into()));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        ValueLists { values: sorted_values.into_iter().map(<[u8]>::to_vec).collect(), pairs }
    }

    /// The ranks of the words, in the order in which the words first came. The index of a rank in
    /// the result is therefore the word's input id.
    pub fn input_order(&self) -> Vec<u64> {
        let mut ranks: Vec<u64> = (0..self.positions.len() as u64).collect();
        ranks.sort_unstable_by_key(|&rank| self.positions[rank as usize]);
        ranks
    }
}

/// The error for a sum of weights that is too large. `word` is how the message names the word.
fn weight_overflow(word: &str) -> Error {
    let cause = format!("the weights of {word} add up to more than the limit of 2^64 - 1");
    Error::limit(cause, "scale the weights down")
}
