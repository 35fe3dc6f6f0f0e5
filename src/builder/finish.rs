//! From all that a builder has taken to the dictionary.

use std::io::Write;
use std::path::Path;

use super::data::records::{FieldPlacer, RowSets};
use super::lexicon::Lexicon;
use super::lexicon_builder::LexiconBuilder;
use super::sort::{self, Sorter};
use super::{Builder, Summary};
use crate::cover::GapTree;
use crate::dictionary::{Dictionary, Storage};
use crate::error::{Error, Phrase, Result, Setting, remedy};
use crate::format::Info;
use crate::format::write::{DataSections, encode};
use crate::limits::MAX_WORDS_WITH_IDS;

impl Builder {
    /// The dictionary, in memory.
    ///
    /// # Errors
    /// If the options contradict each other, a limit is passed, or a temporary file fails.
    pub fn finish(self) -> Result<Dictionary> {
        Ok(self.finish_with_summary()?.0)
    }

    /// Like [`finish`](Self::finish), and says what the build did.
    ///
    /// # Errors
    /// As for `finish`.
    pub fn finish_with_summary(mut self) -> Result<(Dictionary, Summary)> {
        self.prepare_for(false, false)?;
        if !self.options.fields.is_empty() {
            self.prepare_for_records(&[])?;
        }
        self.spellings()?;
        let has_word_data = self.has_word_data();
        let [spellings, records] = [&mut self.spellings, &mut self.records].map(Option::take);
        let Self { has_weights, has_values, entries, left_out, unicode, .. } = self;
        let options = self.options.clone();
        let rules = std::mem::take(&mut self.rules).encode()?;
        let all = self.into_lexicon(has_word_data)?;
        options.check_interrupt()?;
        let all_words = all.statistics.words;
        let cut_length = options.cut_length()?;
        let mut lexicon = all.cut(cut_length.unwrap_or(usize::MAX))?;
        let statistics = lexicon.statistics;
        let mut info = Info {
            words: statistics.words,
            longest_word: statistics.longest,
            layout: options.layout,
            cover_length: options.cover.map(|_| cut_length.unwrap_or(statistics.longest)),
            normalization: options.normalization,
            has_ids: options.ids || options.input_ids || has_weights || has_values,
            unicode,
            ..Info::default()
        };
        if info.has_ids && info.words > MAX_WORDS_WITH_IDS {
            return Err(Error::limit(
                "the words pass the limit of 2^56 on ids",
                remedy!["drop ", Setting::Ids],
            ));
        }
        let mut word_data = std::mem::take(&mut lexicon.word_data);
        let mut data = DataSections {
            weights: has_weights.then(|| word_data.take_weights(info.words)).transpose()?,
            values: has_values.then(|| word_data.value_lists(info.words)),
            input_order: options.input_ids.then(|| word_data.input_order()),
            rules,
            ..DataSections::default()
        };
        if options.reversed {
            let (reversed, is_by_characters) = lexicon.reversed(&options)?;
            data.reversed = Some((reversed.encode_words_only(options.layout)?, is_by_characters));
        }
        let spellings = spellings.map(|rows| RowSets::new(rows, &word_data.spellings, &lexicon));
        let records = records.map(|rows| RowSets::new(rows, &word_data.records, &lexicon));
        drop(word_data);
        let mut placer = FieldPlacer::new(lexicon.dfa, info.words, info.layout, info.has_ids);
        let spellings = spellings.map(|sets| placer.place(&sets?)).transpose()?;
        let records = records.map(|sets| placer.place(&sets?)).transpose()?;
        data.spellings = spellings.map(|placed| placer.record_lists(placed));
        data.records = records.map(|placed| placer.record_lists(placed));
        info.has_ids = placer.has_ids();
        let dfa = placer.into_dfa();
        options.check_interrupt()?;
        let minimal_states = dfa.state_count() as u64;
        let bytes = match info.cover_length {
            None => encode(&dfa, None, info, data)?,
            Some(length) => {
                let tree = GapTree::of_minimal(dfa);
                encode(tree.minimal(), Some(&tree.cover(length)), info, data)?
            }
        };
        let dictionary = Dictionary::from_bytes_unverified(Storage::from(bytes))?;
        let summary = Summary {
            info: dictionary.info(),
            duplicates: entries.saturating_sub(all_words),
            left_out: left_out
                .and_then(|earlier| earlier.checked_add(all_words - statistics.words)),
            minimal_states,
        };
        Ok((dictionary, summary))
    }

    /// Writes the dictionary to `writer`.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to(self, mut writer: impl Write) -> Result<()> {
        writer.write_all(self.finish()?.as_bytes())?;
        Ok(writer.flush()?)
    }

    /// Writes the dictionary to `path` as [`replace_file`](crate::replace_file) does: after a
    /// failure, what was there is as it was.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to_path(self, path: impl AsRef<Path>) -> Result<()> {
        self.finish()?.write_to_path(path)
    }

    /// Whether the dictionary holds anything about its words but their ranks.
    pub(super) fn has_word_data(&self) -> bool {
        let has_rows = self.records.is_some() || self.options.keeps_spelling();
        self.has_weights || self.has_values || self.options.input_ids || has_rows
    }

    pub(super) fn into_lexicon(self, has_word_data: bool) -> Result<Lexicon> {
        // Facts go by rank, so with those the words of automata must be merged in too.
        let (listed, united) = match has_word_data {
            true => (self.automata, Vec::new()),
            false => (Vec::new(), self.automata),
        };
        let check_repeats =
            |lexicon: &Lexicon| match (&self.source_lines, &lexicon.word_data.duplicate) {
                (Some(source_lines), Some(duplicate)) => Err(source_lines.error(duplicate)),
                _ => Ok(()),
            };
        let mut lexicon = self.in_order.finish()?;
        check_repeats(&lexicon)?;
        for lexicon in &listed {
            let remedy = match self.frequencies {
                Some(_) => remedy!["drop ", Phrase::WEIGHTS],
                None => "build the automaton into a dictionary of its own".into(),
            };
            lexicon.dfa.check_listable("giving weights or values to an automaton", remedy)?;
        }
        let mut sorter = self.out_of_order;
        if sorter.is_some() || !listed.is_empty() {
            let mut runs = sorter.as_mut().map_or(Ok(Vec::new()), Sorter::runs)?;
            runs.extend(listed.iter().chain([&lexicon]).map(Lexicon::run));
            let mut all = LexiconBuilder::new(&self.options);
            sort::merge(runs, |_, shared, entry| {
                self.options.check_interrupt()?;
                all.push_sharing(shared, entry)
            })?;
            drop(sorter);
            lexicon = all.finish()?;
            check_repeats(&lexicon)?;
        }
        if let Some(frequencies) = &self.frequencies {
            lexicon = lexicon.with_frequencies(frequencies, LexiconBuilder::new(&self.options))?;
        }
        lexicon.union(united)
    }
}
