//! Holding the words that a builder has taken, and merging them into one [`Lexicon`] at the end.
//!
//! A word waits in one of three places, depending on how it came:
//!
//! | how the word came | where it waits | for `ant`, `cat`, `bee`, `dog` |
//! |---|---|---|
//! | while all words were in byte order | in an automaton under construction | `ant`, `cat` |
//! | with or after the first word out of order | in the sorter | `bee`, `dog` |
//! | as part of a whole automaton | in that automaton | |
//!
//! If the input is sorted, the first automaton is the result and nothing is left to do. Otherwise
//! its words are read back as one more sorted run. Merging the runs gives `ant`, `bee`, `cat`,
//! `dog`, from which a new automaton is built.
//!
//! Whole automata may have far too many words to list, so they are united with the result as
//! automata. That is not possible if words have data. Data is kept by rank, and a union would
//! change the ranks. In that case the automata are read as sorted runs too.

use super::data::source_lines::SourceLines;
use super::lexicon::Lexicon;
use super::lexicon_builder::LexiconBuilder;
use super::options::BuildOptions;
use super::sort::{self, SortEntry, Sorter};
use crate::dictionary::Dictionary;
use crate::error::{Phrase, Result, remedy};
use crate::limits::{MAX_KEY_BYTES, too_long};

/// The normalized words that a builder has taken so far, with their data.
pub(super) struct PendingWords {
    /// The entries that came before the first word that was out of order.
    in_order: LexiconBuilder,
    /// That word and all later entries. `None` as long as the input is sorted.
    out_of_order: Option<Sorter>,
    /// How many [`SortEntry`]s have been pushed.
    pushed_count: u64,
    /// The sets of words that came as automata.
    pub automata: Vec<Lexicon>,
    /// Where each entry stood, if ids follow the input and so no word may come twice. `None` in a
    /// merge of dictionaries, where words may repeat even then.
    pub source_lines: Option<SourceLines>,
}

impl PendingWords {
    pub fn new(options: &BuildOptions) -> Self {
        Self {
            in_order: LexiconBuilder::new(options),
            out_of_order: None,
            pushed_count: 0,
            automata: Vec::new(),
            source_lines: options.input_ids.then(SourceLines::default),
        }
    }

    /// How many calls of [`push`](Self::push) there have been.
    #[inline(always)]
    pub fn pushed_count(&self) -> u64 {
        self.pushed_count
    }

    /// Takes `entry`, whose word must be normalized already.
    #[inline]
    pub fn push(&mut self, entry: SortEntry<'_>, options: &BuildOptions) -> Result<()> {
        check_length(entry.word)?;
        options.check_interrupt()?;
        self.pushed_count += 1;
        if self.out_of_order.is_none() && self.in_order.push_if_in_order(entry)? {
            return Ok(());
        }
        let sorter = self.out_of_order.get_or_insert_with(|| {
            Sorter::new(options.memory, options.thread_count(), options.temp_folder())
        });
        sorter.push(entry)
    }

    /// All the words as one lexicon. `has_word_data` says whether the dictionary is to hold
    /// anything about its words beyond their ranks. The `frequencies` are added to their weights.
    pub fn merge(
        self,
        options: &BuildOptions,
        has_word_data: bool,
        frequencies: Option<&Dictionary>,
    ) -> Result<Lexicon> {
        let Self { in_order, out_of_order, automata, source_lines, .. } = self;
        let (automata_to_list, automata_to_unite) =
            if has_word_data { (automata, Vec::new()) } else { (Vec::new(), automata) };

        let mut lexicon = in_order.finish()?;
        // Reading a lexicon back gives only the first position of each word. So a word that came
        // twice in the sorted part must be reported now, or it would go unnoticed.
        refuse_duplicate(&lexicon, source_lines.as_ref())?;

        if out_of_order.is_some() || !automata_to_list.is_empty() {
            check_listable(&automata_to_list, frequencies.is_some())?;
            lexicon = merge_sorted(out_of_order, &automata_to_list, &lexicon, options)?;
            refuse_duplicate(&lexicon, source_lines.as_ref())?;
        }
        if let Some(frequencies) = frequencies {
            lexicon = lexicon.with_frequencies(frequencies, options)?;
        }
        lexicon.union(automata_to_unite)
    }
}

/// Builds one lexicon from the entries of `sorter`, of `automata` and of `in_order`.
fn merge_sorted(
    mut sorter: Option<Sorter>,
    automata: &[Lexicon],
    in_order: &Lexicon,
    options: &BuildOptions,
) -> Result<Lexicon> {
    let mut runs = match &mut sorter {
        Some(sorter) => sorter.runs()?,
        None => Vec::new(),
    };
    runs.extend(automata.iter().map(Lexicon::run));
    runs.push(in_order.run());

    let mut merged = LexiconBuilder::new(options);
    sort::merge(runs, |_, shared, entry| {
        options.check_interrupt()?;
        merged.push(shared, entry)
    })?;
    // Finishing may need much memory, so the sorter's buffer is freed first.
    drop(sorter);
    merged.finish()
}

/// Fails if a word of `lexicon` came twice although ids follow the input.
fn refuse_duplicate(lexicon: &Lexicon, source_lines: Option<&SourceLines>) -> Result<()> {
    match (source_lines, &lexicon.word_data.duplicate) {
        (Some(source_lines), Some(duplicate)) => Err(source_lines.duplicate_error(duplicate)),
        _ => Ok(()),
    }
}

/// Fails if one of the `automata` has too many words to be read as a sorted run.
fn check_listable(automata: &[Lexicon], has_frequencies: bool) -> Result<()> {
    for automaton in automata {
        let remedy = if has_frequencies {
            remedy!["drop ", Phrase::WEIGHTS]
        } else {
            "build the automaton into a dictionary of its own".into()
        };
        automaton.dfa.check_listable("giving weights or values to an automaton", remedy)?;
    }
    Ok(())
}

/// Fails if `text`, which is a word or a value, exceeds the limit on length.
#[inline]
pub(super) fn check_length(text: &[u8]) -> Result<()> {
    if text.len() > MAX_KEY_BYTES { Err(too_long("a word or value")) } else { Ok(()) }
}
