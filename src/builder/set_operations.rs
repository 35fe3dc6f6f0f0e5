//! Set operations on dictionaries.

use super::lexicon::Lexicon;
use super::sort::{self, SortEntry, SortedRun, WordData};
use super::{BuildOptions, Builder, Summary};
use crate::automaton::Dfa;
use crate::automaton::subsets::combine;
use crate::choice::impl_choice;
use crate::dictionary::{self, Dictionary};
use crate::error::{Error, ErrorKind, Phrase, Result, remedy};
use crate::format::Rank;
use crate::minimize::minimal;
use crate::query::{Record, Records, Words};

/// Up to so many words for each transition, listing them is quicker than a product of automata.
const MOST_LISTED_WORDS: u64 = 4;

/// How [`merge`] combines dictionaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SetOperation {
    /// The words of any. Weights add up; values, records and spellings are united.
    Union,
    /// The words of all. Weights add up; values, records and spellings are united.
    Intersect,
    /// The words of the first that no other has, with what the first one holds for them.
    Subtract,
}

impl_choice!(SetOperation, "operation", {
    Union => "union",
    Intersect => "intersect",
    Subtract => "subtract",
});

/// Combines `dictionaries` into a new one.
///
/// If they hold words alone it can work on their automata, so they may have any number of words.
///
/// The result takes its normalization from them, not from `options`. It has ids if `options` or
/// they do, unless it is to be a cover. The same holds for input ids, which then count the first
/// dictionary's words by their ids, and after them the new words of each other one.
///
/// ```
/// use lexigraph::{BuildOptions, Dictionary, SetOperation};
///
/// let plain = Dictionary::open("tests/golden/v1/fast.lxg")?;
/// let weighted = Dictionary::open("tests/golden/v1/fast-table.lxg")?;
/// let options = BuildOptions::default();
/// let (both, _) = lexigraph::merge(SetOperation::Intersect, [&plain, &weighted], options)?;
/// assert_eq!(both.get("cart")?.unwrap().weight(), Some(9));
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// # Errors
/// If the dictionaries were normalized differently or have different fields, or as for
/// [`Builder::finish`].
pub fn merge<'a, D: AsRef<[u8]> + 'a>(
    operation: SetOperation,
    dictionaries: impl IntoIterator<Item = &'a Dictionary<D>>,
    mut options: BuildOptions,
) -> Result<(Dictionary, Summary)> {
    let all: Vec<&Dictionary<D>> = dictionaries.into_iter().collect();
    let first = all
        .first()
        .ok_or_else(|| Error::request("there is nothing to merge", "give a dictionary"))?;
    options.normalization = first.info().normalization;
    if let Some(odd) = all.iter().find(|other| other.info().normalization != options.normalization)
    {
        let [theirs, ours] =
            [odd.info().normalization, options.normalization].map(crate::Normalization::name);
        let cause =
            format!("its normalization is {theirs}, but that of the first dictionary is {ours}");
        return Err(odd.view().bounds().name_file(Error::request(
            cause,
            remedy!["build all with the same ", Phrase::NORMALIZATIONS],
        )));
    }
    let (givers, excluders) =
        all.split_at(if operation == SetOperation::Subtract { 1 } else { all.len() });
    options.ids |= options.cover.is_none() && givers.iter().any(|giver| giver.info().has_ids);
    options.input_ids |=
        options.cover.is_none() && givers.iter().any(|giver| giver.info().has_input_ids);
    options.ids |= options.input_ids;
    options.reversed |= givers.iter().any(|giver| giver.info().has_reversed);
    options.keep_spelling = givers.iter().any(|giver| giver.info().keeps_spelling);
    let mut builder = Builder::with_options(options);
    builder.source_lines = None;
    // The words are not normalized again, so the oldest version among them is the one that holds.
    builder.unicode = givers.iter().map(|giver| giver.info().unicode).min().flatten();
    for giver in givers {
        builder.prepare_for(giver.info().has_weights, giver.info().has_values)?;
        builder.rules.add_stored(giver.view())?;
        if giver.info().has_records {
            let prepared = builder.prepare_for_records(&giver.fields());
            prepared.map_err(|error| giver.view().bounds().name_file(error))?;
        }
    }
    let is_bare = !builder.has_word_data();
    let is_dense =
        |given: &&Dictionary<D>| given.len() > MOST_LISTED_WORDS * given.info().transitions;
    match (is_bare && all.iter().any(is_dense)).then(|| product(operation, &all)) {
        Some(Ok(lexicon)) => {
            builder.entries = match operation {
                SetOperation::Union => {
                    all.iter().fold(0, |sum, given| given.len().saturating_add(sum))
                }
                _ => lexicon.statistics.words,
            };
            builder.automata.push(lexicon);
        }
        Some(Err(error)) if error.kind() != ErrorKind::LimitExceeded => return Err(error),
        // Automata that are unlike can have a product far larger than their lists of words.
        _ if operation == SetOperation::Union => builder.copy_all(givers)?,
        _ => builder.copy_common(givers, excluders)?,
    }
    builder.finish_with_summary()
}

/// The result of `operation`, made from the automata of `all`.
fn product<D: AsRef<[u8]>>(operation: SetOperation, all: &[&Dictionary<D>]) -> Result<Lexicon> {
    let parts: Vec<Dfa> = all.iter().map(|given| given.exact_dfa()).collect::<Result<_>>()?;
    if let [only] = parts.as_slice() {
        return Lexicon::from_dfa(minimal(only));
    }
    let keeps = |accepting: &[usize]| match operation {
        SetOperation::Union => !accepting.is_empty(),
        SetOperation::Intersect => accepting.len() == parts.len(),
        SetOperation::Subtract => accepting == [0],
    };
    Lexicon::from_dfa(minimal(&combine(&parts, keeps)?))
}

const MERGE_REMEDY: &str = "keep these words in a dictionary of their own";

impl Builder {
    /// Adds the words of any of `givers`.
    fn copy_all<D: AsRef<[u8]>>(&mut self, givers: &[&Dictionary<D>]) -> Result<()> {
        let mut runs: Vec<Box<dyn SortedRun>> = Vec::new();
        for giver in givers {
            giver.check_listable("merging", MERGE_REMEDY)?;
            runs.push(Box::new(WordRun { words: giver.words(), word: Vec::new() }));
        }
        let mut next_ranks = vec![0; givers.len()];
        sort::merge(runs, |index, _, entry| {
            let rank = next_ranks[index];
            next_ranks[index] += 1;
            self.entries += 1;
            self.copy(givers, index, entry.word, Some(rank))
        })
    }

    /// Adds the words of all `givers` that none of `excluders` has.
    fn copy_common<D: AsRef<[u8]>>(
        &mut self,
        givers: &[&Dictionary<D>],
        excluders: &[&Dictionary<D>],
    ) -> Result<()> {
        let Some(smallest) = givers.iter().min_by_key(|giver| giver.len()) else { return Ok(()) };
        smallest.check_listable("merging", MERGE_REMEDY)?;
        let mut words = smallest.words();
        while let Some(word) = words.next_word()? {
            let has_word = |dictionary: &&Dictionary<D>| dictionary.contains(word);
            if givers.iter().all(has_word) && !excluders.iter().any(has_word) {
                self.entries += 1;
                for index in 0..givers.len() {
                    self.copy(givers, index, word, None)?;
                }
            }
        }
        Ok(())
    }

    /// Adds `word` with all that the giver at `index` holds for it. `rank` is its rank there, if
    /// that is known. Words must come in order.
    fn copy<D: AsRef<[u8]>>(
        &mut self,
        givers: &[&Dictionary<D>],
        index: usize,
        word: &[u8],
        rank: Option<u64>,
    ) -> Result<()> {
        self.push(SortEntry::bare(word))?;
        if !self.has_word_data() {
            return Ok(());
        }
        let from = givers[index];
        let view = from.view();
        let mut record = Record::new();
        let mut records = from.records(word);
        while records.read(&mut record) {
            self.push_record(word, record.iter())?;
        }
        for spelling in Records::find(view, view.contents.spellings.as_ref(), word.into()) {
            self.push_spelling(word, &spelling[0])?;
        }
        let stored = match rank {
            _ if !from.info().has_ids => None,
            Some(rank) => Some(dictionary::Entry::new(view, Rank(rank))?),
            None => from.get(word)?,
        };
        if self.options.input_ids {
            // Only the order of positions counts, so any number that rises can stand for a rank.
            let id = stored.map_or(rank.unwrap_or(self.entries - 1), |stored| stored.id().0);
            let before = givers[..index].iter().map(|giver| giver.len());
            self.push(SortEntry {
                word,
                data: WordData::Position(before.fold(id, u64::saturating_add)),
            })?;
        }
        let Some(stored) = stored else { return Ok(()) };
        if let Some(score) = stored.score() {
            self.push_weight(word, score)?;
        }
        for value in stored.values() {
            self.push_value(word, value)?;
        }
        Ok(())
    }
}

struct WordRun<'a> {
    words: Words<'a>,
    word: Vec<u8>,
}

impl SortedRun for WordRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        Ok(self.words.next_word()?.map(|word| sort::replace_word(&mut self.word, word)))
    }

    fn entry(&self) -> SortEntry<'_> {
        SortEntry::bare(&self.word)
    }
}
