//! Putting a word's kept spellings in order, so that the usual one comes first.
//!
//! A *kept spelling* is the form that a word had before it was folded. The file has no weight for
//! each spelling, only for the word. So the weights are collected while building, and all that
//! remains of them is the order:
//!
//! | entries | the word's weight | its spellings |
//! |---|--:|---|
//! | `CAT` 1, `cat` 900, `Cat` 50, `cat` 99 | 1,050 | `cat`, `Cat`, `CAT` |
//!
//! The weights may also come from the *frequency list* that `--weights` names. Spellings that no
//! weight tells apart stay in byte order: `RowSets::new` sorts each word's spellings by their
//! [`Usualness`], and then by their bytes.
//!
//! Here a word is known by its *rank*, which is its number in byte order. A spelling is known by
//! its *row*, which is its number in the builder's interner of spellings.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::by_rank::ListsByRank;
use crate::builder::sort::WordData;
use crate::dictionary::Dictionary;
use crate::error::Result;
use crate::format::Rank;
use crate::score::Score;

/// This many of a word's terms are searched for a [`SpellingTerm`] of the same spelling, to which a
/// new weight can be added. Searching all could take quadratic time, so failing that, the weight
/// becomes a new term.
const SEARCHED_TERMS: usize = 32;

/// What is known about how usual each word's spellings are.
#[derive(Default)]
pub(crate) struct SpellingWeights {
    /// For each word, the parts of its spellings' weights.
    terms: ListsByRank<SpellingTerm>,
    /// For each word, pairs of a spelling and its index in a dictionary that is being merged.
    indexes: ListsByRank<(u32, u32)>,
}

/// A part of the weight of the spelling in `row`: `significand` times ten to the `exponent`.
#[derive(Clone, Copy)]
struct SpellingTerm {
    row: u32,
    /// An `i128` in little-endian bytes. A real `i128` would pad each term from 24 bytes to 32.
    significand: [u8; size_of::<i128>()],
    exponent: i16,
}

/// How usual a spelling is. The derived order compares the fields from top to bottom, and puts the
/// most usual spelling first. Having no weight comes after every weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Usualness {
    /// The sum of the weights with which the spelling was inserted.
    own_weight: Reverse<Option<Score>>,
    /// Its weight in the frequency list. If that list is folded too, all spellings have the same.
    listed_weight: Reverse<Option<Score>>,
    /// Where it stands among the word's spellings in the frequency list. In a merge, which has no
    /// such list, it is the best position that it has in any of the merged dictionaries.
    position: Position,
}

/// A position in a list of spellings. The derived order puts `Absent` last.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    At(u32),
    #[default]
    Absent,
}

impl SpellingWeights {
    /// Adds an item of the word with this `rank`, if it is about a spelling's weight or index. No
    /// earlier call may have had a greater rank.
    pub fn add(&mut self, rank: Rank, item: WordData<'_>) {
        if let WordData::SpellingIndex { row, index } = item {
            self.indexes.start_or_continue(rank);
            self.indexes.push((row, index));
        } else if let WordData::SpellingWeight { row, significand, exponent } = item {
            let mut terms = self.terms.start_or_continue(rank).iter_mut().take(SEARCHED_TERMS);
            match terms.find(|term| (term.row, term.exponent) == (row, exponent)) {
                Some(term) => {
                    let [old, new] = [term.significand, significand].map(i128::from_le_bytes);
                    term.significand = old.saturating_add(new).to_le_bytes();
                }
                None => self.terms.push(SpellingTerm { row, significand, exponent }),
            }
        }
    }

    /// Appends the items of the word with this `rank`, in the form that [`add`](Self::add) takes.
    pub fn append_data_of(&self, rank: Rank, items: &mut Vec<WordData<'_>>) {
        for &SpellingTerm { row, significand, exponent } in self.terms.get(rank) {
            items.push(WordData::SpellingWeight { row, significand, exponent });
        }
        for &(row, index) in self.indexes.get(rank) {
            items.push(WordData::SpellingIndex { row, index });
        }
    }

    /// How usual each of the `spellings` of the word with this `rank` is. Each spelling comes as
    /// its row and its text, and the rows must rise.
    pub fn usualness(
        &self,
        rank: Rank,
        spellings: &[(u32, &[u8])],
        frequencies: Option<&Dictionary>,
    ) -> Result<Vec<Usualness>> {
        let mut all = vec![Usualness::default(); spellings.len()];
        let index_of = |row: u32| spellings.binary_search_by_key(&row, |&(row, _)| row).ok();

        let mut terms = self.terms.get(rank).to_vec();
        // `Score::sum` needs the greatest exponent first.
        terms.sort_unstable_by_key(|term| (term.row, Reverse(term.exponent)));
        for of_spelling in terms.chunk_by(|a, b| a.row == b.row) {
            // Terms with one exponent are added exactly, so that their order cannot matter.
            let sums = of_spelling.chunk_by(|a, b| a.exponent == b.exponent).map(|alike| {
                let significands = alike.iter().map(|term| i128::from_le_bytes(term.significand));
                (significands.fold(0, i128::saturating_add), alike[0].exponent)
            });
            if let Some(index) = index_of(of_spelling[0].row) {
                all[index].own_weight = Reverse(Score::sum(sums));
            }
        }
        for &(row, merged_index) in self.indexes.get(rank) {
            if let Some(index) = index_of(row) {
                all[index].position = all[index].position.min(Position::At(merged_index));
            }
        }

        if let Some(frequencies) = frequencies {
            consult_list(frequencies, spellings, &mut all)?;
        }
        Ok(all)
    }
}

/// Notes in `all` what the list of `frequencies` says about each of one word's `spellings`.
fn consult_list(
    frequencies: &Dictionary,
    spellings: &[(u32, &[u8])],
    all: &mut [Usualness],
) -> Result<()> {
    let list = frequencies.text().bytes();
    let mut listed_indexes = FxHashMap::<Vec<u8>, u32>::default();
    if let Some(&(_, any_spelling)) = spellings.first()
        && frequencies.info().keeps_spelling
    {
        listed_indexes.extend(list.spellings(any_spelling)?.into_iter().zip(0..));
    }
    for (usualness, &(_, text)) in all.iter_mut().zip(spellings) {
        usualness.listed_weight = Reverse(list.get(text)?.and_then(|entry| entry.score()));
        usualness.position =
            listed_indexes.get(text).map_or(Position::Absent, |&index| Position::At(index));
    }
    Ok(())
}
