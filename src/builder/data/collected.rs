//! Collecting the facts about words that come in order.

use super::by_rank::{ListsByRank, SetsByRank};
use crate::builder::sort::{SortEntry, WordData};
use crate::error::{Error, Result, quoted};
use crate::format::sections::values::ValueLists;
use crate::format::sections::weights::WeightList;
use crate::interner::Interner;
use crate::score::Score;

/// All is kept by the words' ranks, and grows only as far as there are words with such a fact.
#[derive(Default)]
pub(crate) struct CollectedData {
    /// The sum of each word's whole weights.
    weights: Vec<u64>,
    /// The sums of its other weights, one for each exponent. Those are exact, so they do not
    /// depend on the order of the input.
    terms: ListsByRank<(i128, i16)>,
    value_numbers: Interner<u8>,
    values: SetsByRank,
    pub records: SetsByRank,
    pub spellings: SetsByRank,
    /// Where each word first came.
    positions: Vec<u64>,
    /// The first word that came again.
    pub duplicate: Option<Duplicate>,
}

/// A word with two of its positions. The earliest repeat is the least.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Duplicate {
    pub again: u64,
    pub first: u64,
    pub word: Vec<u8>,
}

fn too_heavy(word: &str) -> Error {
    let cause = format!("the weights of {word} add up to more than the limit of 2^64 - 1");
    Error::limit(cause, "scale the weights down")
}

impl CollectedData {
    /// Adds to the word `rank`, which must be the last one so far.
    pub fn add(&mut self, rank: u64, SortEntry { word, data }: SortEntry<'_>) -> Result<()> {
        let overflow = || too_heavy(&quoted(word));
        match data {
            WordData::None => {}
            WordData::Weight(weight) => {
                self.weights.resize(rank as usize + 1, 0);
                let sum = &mut self.weights[rank as usize];
                *sum = sum.checked_add(weight).ok_or_else(overflow)?;
            }
            WordData::Score { significand, exponent } => {
                let significand = i128::from_le_bytes(significand);
                match self.terms.start_or_continue(rank).iter_mut().find(|term| term.1 == exponent)
                {
                    Some((sum, _)) => *sum = sum.checked_add(significand).ok_or_else(overflow)?,
                    None => self.terms.push((significand, exponent)),
                }
            }
            WordData::Value(value) => self.values.add(rank, self.value_numbers.number(value)?),
            WordData::Record(row) => self.records.add(rank, row),
            WordData::Spelling(row) => self.spellings.add(rank, row),
            WordData::Position(position) => self.add_position(rank, word, position),
        }
        Ok(())
    }

    fn add_position(&mut self, rank: u64, word: &[u8], position: u64) {
        let Some(first) = self.positions.get_mut(rank as usize) else {
            debug_assert_eq!(self.positions.len() as u64, rank, "each word has a position");
            return self.positions.push(position);
        };
        let again = position.max(*first);
        *first = position.min(*first);
        if self.duplicate.as_ref().is_none_or(|earlier| again < earlier.again) {
            self.duplicate = Some(Duplicate { again, first: *first, word: word.to_vec() });
        }
    }

    /// Appends facts that say all that is known of the word `rank`.
    pub fn append_data_of<'a>(&'a self, rank: u64, facts: &mut Vec<WordData<'a>>) {
        facts.extend(self.weights.get(rank as usize).map(|&weight| WordData::Weight(weight)));
        facts.extend(
            self.positions.get(rank as usize).map(|&position| WordData::Position(position)),
        );
        facts.extend(self.records.of(rank).iter().map(|&row| WordData::Record(row)));
        facts.extend(self.spellings.of(rank).iter().map(|&row| WordData::Spelling(row)));
        for &(significand, exponent) in self.terms.of(rank) {
            facts.push(WordData::Score { significand: significand.to_le_bytes(), exponent });
        }
        for &number in self.values.of(rank) {
            facts.push(WordData::Value(self.value_numbers.get(number)));
        }
    }

    /// The weights of so many `words`: whole if they all come out so, and else scores.
    pub fn take_weights(&mut self, words: u64) -> Result<WeightList> {
        let mut numbers = std::mem::take(&mut self.weights);
        numbers.resize(words as usize, 0);
        if self.terms.is_empty() {
            return Ok(WeightList { numbers, scores: None });
        }
        let mut sums = Vec::with_capacity(numbers.len());
        let mut terms = Vec::new();
        for (&whole, rank) in numbers.iter().zip(0..) {
            self.terms.of(rank).clone_into(&mut terms);
            terms.push((whole.into(), 0));
            terms.sort_unstable_by_key(|&(significand, exponent)| (-exponent, significand));
            sums.push(Score::sum(terms.iter().copied()).ok_or_else(|| too_heavy("a word"))?);
        }
        if let Some(numbers) = sums.iter().map(|sum| sum.to_u64()).collect() {
            return Ok(WeightList { numbers, scores: None });
        }
        let mut scores = sums.clone();
        scores.sort_unstable();
        scores.dedup();
        for (number, sum) in numbers.iter_mut().zip(sums) {
            *number = scores.partition_point(|&score| score < sum) as u64;
        }
        Ok(WeightList { numbers, scores: Some(scores) })
    }

    /// The values of so many `words`, numbered in byte order.
    pub fn value_lists(&self, words: u64) -> ValueLists {
        let (values, places) = self.value_numbers.sorted();
        let mut pairs = Vec::new();
        for rank in 0..words {
            for &number in self.values.of(rank) {
                pairs.push((rank, places[number as usize].into()));
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        ValueLists { values: values.into_iter().map(<[u8]>::to_vec).collect(), pairs }
    }

    /// The ranks of the words, in the order in which they first came.
    pub fn input_order(&self) -> Vec<u64> {
        let mut ranks: Vec<u64> = (0..self.positions.len() as u64).collect();
        ranks.sort_unstable_by_key(|&rank| self.positions[rank as usize]);
        ranks
    }
}
