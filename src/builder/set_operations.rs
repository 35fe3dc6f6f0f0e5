//! The union, intersection and difference of dictionaries.
//!
//! The result is made by an ordinary [`Builder`]. The dictionaries whose data and settings go into
//! the result are its *sources*. In a subtraction only the first dictionary is a source, and the
//! others are *subtracted*. With A = {ant, bee} and B = {bee, cat}:
//!
//! | operation | sources | how the words are found | result |
//! |---|---|---|---|
//! | union | A, B | merge the sorted lists of the sources | ant, bee, cat |
//! | intersect | A, B | list the smallest source, and look each word up in all | bee |
//! | subtract | A | list A, and look each word up in B | ant |
//!
//! Each way finds the words in byte order, so the builder never has to sort.
//!
//! Listing is hopeless for a small automaton with a vast number of words. If no word has data, such
//! dictionaries are combined by the product construction instead, which lists nothing.
//!
//! A *cover* is an automaton that is right only about keys up to some length. A *kept spelling* is
//! the form that a word had before it was folded.

use super::data::prepare::DataKinds;
use super::lexicon::Lexicon;
use super::sort::{self, SortEntry, SortedRun, WordData};
use super::{BuildOptions, Builder, Summary};
use crate::automaton::Dfa;
use crate::automaton::subsets::combine;
use crate::choice::impl_choice;
use crate::dictionary::{Dictionary, Entry};
use crate::error::{Error, ErrorKind, Phrase, Result, remedy};
use crate::format::{Info, Rank};
use crate::minimize::minimal;
use crate::query::{Record, Records, Words};
use crate::score::Score;
use crate::text::Normalization;

/// Up to this many words per transition, listing the words is quicker than a product of automata.
const MAX_LISTED_WORDS_PER_TRANSITION: u64 = 4;

/// The remedy for a dictionary that has too many words to list.
const TOO_MANY_WORDS_REMEDY: &str = "keep these words in a dictionary of their own";

/// How [`merge`] combines dictionaries.
///
/// `Display` and `FromStr` use the names `union`, `intersect` and `subtract`.
///
/// Needs the feature `build`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SetOperation {
    /// The words that any dictionary has. Their weights add up, and their values, records and
    /// spellings are united.
    Union,
    /// The words that all dictionaries have. Their data is combined as in a union.
    Intersect,
    /// The words of the first dictionary that no other has, with their data from the first.
    Subtract,
}

impl_choice!(SetOperation, "operation", {
    Union => "union",
    Intersect => "intersect",
    Subtract => "subtract",
});

/// Combines `dictionaries` into a new dictionary.
///
/// Dictionaries that hold only words can be combined as automata, so they may have any number of
/// words.
///
/// The result takes its normalization from the dictionaries, and not from `options`. It has ids if
/// `options` ask for them, or if the dictionaries have ids and the result is not to be a cover. The
/// same holds for input ids. These count the first dictionary's words in the order of their ids,
/// and then the new words of each further dictionary.
///
/// ```
/// use lexigraph::{BuildOptions, Builder, Dictionary, SetOperation};
///
/// let correct = Dictionary::from_words(["cart", "cat"])?;
/// let mut counts = Builder::new();
/// counts.insert_weight("cart", 9)?;
/// counts.insert_weight("teh", 2)?;
/// let counts = counts.finish()?;
///
/// let options = BuildOptions::new();
/// let (both, _) = lexigraph::merge(SetOperation::Intersect, [&correct, &counts], options)?;
/// assert_eq!(both.len(), 1);
/// assert_eq!(both.text().weight("cart")?, Some(9));
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// Needs the feature `build`.
///
/// # Errors
/// If there are no dictionaries, if they were normalized differently or have different fields, or
/// as for [`Builder::finish`].
pub fn merge<'a, D: AsRef<[u8]> + 'a>(
    operation: SetOperation,
    dictionaries: impl IntoIterator<Item = &'a Dictionary<D>>,
    mut options: BuildOptions,
) -> Result<(Dictionary, Summary)> {
    let all: Vec<&Dictionary<D>> = dictionaries.into_iter().collect();
    options.normalization = common_normalization(&all)?;
    let source_count = if operation == SetOperation::Subtract { 1 } else { all.len() };
    let (sources, subtracted) = all.split_at(source_count);

    inherit_options(&mut options, sources);
    let mut builder = Builder::for_sources(sources, options)?;
    if !builder.try_add_product(operation, &all)? {
        if operation == SetOperation::Union {
            builder.copy_all_words(sources)?;
        } else {
            builder.copy_common_words(sources, subtracted)?;
        }
    }
    builder.finish_with_summary()
}

/// The normalization of `all` the dictionaries. Fails if they differ in it, or if there are none.
fn common_normalization<D: AsRef<[u8]>>(all: &[&Dictionary<D>]) -> Result<Normalization> {
    let Some((first, others)) = all.split_first() else {
        return Err(Error::request("there is nothing to merge", "give a dictionary"));
    };
    let expected = first.info().normalization;
    for other in others {
        let found = other.info().normalization;
        if found != expected {
            let cause = format!(
                "its normalization is {}, but that of the first dictionary is {}",
                found.name(),
                expected.name()
            );
            let remedy = remedy!["build all with the same ", Phrase::NORMALIZATIONS];
            return Err(other.view().bounds().name_file(Error::request(cause, remedy)));
        }
    }
    Ok(expected)
}

/// Changes `options` so that the result can do whatever any of its `sources` can.
fn inherit_options<D: AsRef<[u8]>>(options: &mut BuildOptions, sources: &[&Dictionary<D>]) {
    let any_source = |has: fn(Info) -> bool| sources.iter().any(|source| has(source.info()));
    // A cover cannot have ids, so asking for a cover is a way to drop them.
    if options.cover.is_none() {
        options.ids |= any_source(|info| info.has_ids);
        options.input_ids |= any_source(|info| info.has_input_ids);
    }
    options.ids |= options.input_ids;
    options.reversed |= any_source(|info| info.has_reversed);
    // Spellings can come only from the sources, whatever the options asked for.
    options.keep_spelling = any_source(|info| info.keeps_spelling);
}

/// The result of `operation`, made from the automata of `all` the dictionaries.
fn product<D: AsRef<[u8]>>(operation: SetOperation, all: &[&Dictionary<D>]) -> Result<Lexicon> {
    let mut automata: Vec<Dfa> = Vec::new();
    for dictionary in all {
        automata.push(dictionary.exact_dfa()?);
    }
    if let [only] = automata.as_slice() {
        return Lexicon::from_dfa(minimal(only));
    }
    // `accepting` has the indexes of the automata that accept a word.
    let keeps_word = |accepting: &[usize]| match operation {
        SetOperation::Union => !accepting.is_empty(),
        SetOperation::Intersect => accepting.len() == automata.len(),
        SetOperation::Subtract => accepting == [0],
    };
    Lexicon::from_dfa(minimal(&combine(&automata, keeps_word)?))
}

impl Builder {
    /// A builder that has the spelling rules of the `sources`, and is prepared for their data.
    fn for_sources<D: AsRef<[u8]>>(
        sources: &[&Dictionary<D>],
        options: BuildOptions,
    ) -> Result<Self> {
        let mut builder = Self::with_options(options);
        // Several sources may have the same word, and that is no error even with input ids.
        builder.words.source_lines = None;
        // The words are not normalized again, so the oldest version of Unicode among the sources
        // is the one that holds for the result.
        builder.unicode = sources.iter().map(|source| source.info().unicode).min().flatten();
        for source in sources {
            let info = source.info();
            builder
                .prepare_for(DataKinds { weights: info.has_weights, values: info.has_values })?;
            builder.rules.add_stored(source.view())?;
            if info.has_records {
                let prepared = builder.prepare_for_records(&source.fields());
                prepared.map_err(|error| source.view().bounds().name_file(error))?;
            }
        }
        Ok(builder)
    }

    /// Adds the result of `operation` as a product of automata, if that is possible and likely to
    /// be quicker than listing the words. Returns whether it did.
    fn try_add_product<D: AsRef<[u8]>>(
        &mut self,
        operation: SetOperation,
        all: &[&Dictionary<D>],
    ) -> Result<bool> {
        let is_slow_to_list = |dictionary: &&Dictionary<D>| {
            dictionary.len() > MAX_LISTED_WORDS_PER_TRANSITION * dictionary.info().transitions
        };
        if self.has_word_data() || !all.iter().any(is_slow_to_list) {
            return Ok(false);
        }
        let lexicon = match product(operation, all) {
            Ok(lexicon) => lexicon,
            // Automata that are unlike can have a product far larger than their lists of words.
            Err(error) if error.kind() == ErrorKind::LimitExceeded => return Ok(false),
            Err(error) => return Err(error),
        };
        // The entries are counted as listing would count them: only a union has duplicates.
        if operation == SetOperation::Union {
            for dictionary in all {
                self.count_entries(dictionary.len());
            }
        } else {
            self.count_entries(lexicon.statistics.words);
        }
        self.words.automata.push(lexicon);
        Ok(true)
    }

    /// Adds the words that any of the `sources` has.
    fn copy_all_words<D: AsRef<[u8]>>(&mut self, sources: &[&Dictionary<D>]) -> Result<()> {
        let mut runs: Vec<Box<dyn SortedRun>> = Vec::new();
        for source in sources {
            source.check_listable("merging", TOO_MANY_WORDS_REMEDY)?;
            runs.push(Box::new(DictionaryRun { words: source.words(), word: Vec::new() }));
        }
        // Counting each source's words gives their ranks, and saves looking them up.
        let mut next_ranks = vec![Rank::FIRST; sources.len()];
        sort::merge(runs, |source_index, _, entry| {
            let rank = next_ranks[source_index];
            next_ranks[source_index] = rank.plus(1);
            self.count_entries(1);
            self.copy_word(sources, source_index, entry.word, Some(rank))
        })
    }

    /// Adds the words that all the `sources` have, and that none of the `subtracted` has.
    fn copy_common_words<D: AsRef<[u8]>>(
        &mut self,
        sources: &[&Dictionary<D>],
        subtracted: &[&Dictionary<D>],
    ) -> Result<()> {
        let Some(smallest) = sources.iter().min_by_key(|source| source.len()) else {
            return Ok(());
        };
        smallest.check_listable("merging", TOO_MANY_WORDS_REMEDY)?;
        let mut words = smallest.words();
        while let Some(word) = words.next_word()? {
            let has_word = |dictionary: &&Dictionary<D>| dictionary.contains(word);
            if sources.iter().all(has_word) && !subtracted.iter().any(has_word) {
                self.count_entries(1);
                for source_index in 0..sources.len() {
                    self.copy_word(sources, source_index, word, None)?;
                }
            }
        }
        Ok(())
    }

    /// Adds `word` with all the data that the source at `source_index` holds for it. `rank` is the
    /// word's rank in that source, if the caller knows it. The entry must be counted already.
    fn copy_word<D: AsRef<[u8]>>(
        &mut self,
        sources: &[&Dictionary<D>],
        source_index: usize,
        word: &[u8],
        rank: Option<Rank>,
    ) -> Result<()> {
        self.push(SortEntry::bare(word))?;
        if !self.has_word_data() {
            return Ok(());
        }
        let source = sources[source_index];
        self.copy_records(source, word)?;

        // A source without ids has neither weights nor values.
        let stored = match rank {
            _ if !source.info().has_ids => None,
            Some(rank) => Some(Entry::new(source.view(), rank)?),
            None => source.get(word)?,
        };
        if self.options.input_ids {
            let mut position = match (stored, rank) {
                (Some(stored), _) => stored.id().0,
                (None, Some(rank)) => rank.0,
                // Only the order of the positions counts, so the number of the entry, which rises
                // with the rank, can stand in for the rank.
                (None, None) => self.entry_count - 1,
            };
            // The words of a source come after all the words of the earlier sources.
            for earlier in &sources[..source_index] {
                position = position.saturating_add(earlier.len());
            }
            self.push(SortEntry { word, data: WordData::Position(position) })?;
        }
        self.copy_spellings(source, word, stored.and_then(|stored| stored.score()))?;
        let Some(stored) = stored else { return Ok(()) };
        if let Some(score) = stored.score() {
            self.push_weight(word, score)?;
        }
        for value in stored.values() {
            self.push_value(word, value)?;
        }
        Ok(())
    }

    /// Adds the records that `source` holds for `word`.
    fn copy_records<D: AsRef<[u8]>>(&mut self, source: &Dictionary<D>, word: &[u8]) -> Result<()> {
        let mut record = Record::new();
        let mut records = source.records(word);
        while records.read(&mut record) {
            self.push_record(word, record.iter())?;
        }
        Ok(())
    }

    /// Adds the kept spellings that `source` holds for `word`, whose weight there is `score`.
    ///
    /// The source does not have the weight of each spelling, but has them in the order of those
    /// weights. So the first spelling gets the whole weight, and the others keep their order.
    fn copy_spellings<D: AsRef<[u8]>>(
        &mut self,
        source: &Dictionary<D>,
        word: &[u8],
        score: Option<Score>,
    ) -> Result<()> {
        let view = source.view();
        let spellings = Records::find(view, view.contents.spellings.as_ref(), word.into());
        for (spelling, index) in spellings.zip(0..) {
            // A spelling is stored as a record with one field.
            let Some(row) = self.intern_spelling(word, &spelling[0])? else { break };
            self.push(SortEntry { word, data: WordData::Spelling(row) })?;
            let data = match score {
                Some(score) if index == 0 => WordData::of_spelling(row, score),
                Some(_) => WordData::SpellingIndex { row, index },
                None => continue,
            };
            self.push(SortEntry { word, data })?;
        }
        Ok(())
    }
}

/// The words of a dictionary as a sorted run of bare entries.
struct DictionaryRun<'a> {
    words: Words<'a>,
    /// The word of the current entry.
    word: Vec<u8>,
}

impl SortedRun for DictionaryRun<'_> {
    fn advance(&mut self) -> Result<Option<usize>> {
        let Some(next) = self.words.next_word()? else { return Ok(None) };
        Ok(Some(sort::replace_word(&mut self.word, next)))
    }

    fn entry(&self) -> SortEntry<'_> {
        SortEntry::bare(&self.word)
    }
}
