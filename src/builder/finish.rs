//! The stages that turn all that a builder has taken into a dictionary.
//!
//! [`Builder::finish_with_summary`] lists the stages. The words pass from stage to stage as a
//! [`Lexicon`], and a [`PendingFile`] collects everything else that the file will hold.
//!
//! Say that the options ask for reversed words, and that the entries were `be` with the weight 5,
//! `at` with 2, `be` again with 1, and `by` with no weight:
//!
//! | stage | result |
//! |---|---|
//! | merge the words | the minimal automaton of {at, be, by}, with 4 states; one duplicate |
//! | cut to the cover length | no change, since there is no cover |
//! | fill in the header | 3 words of at most 2 bytes; ids, because weights are found by rank |
//! | add the arrays by rank | the weights 2, 6, 0 |
//! | add the reversed words | a second, inner file of {eb, ta, yb} |
//! | add the records | no change, since there are neither records nor kept spellings |
//! | encode | the bytes of the file |
//!
//! The second stage matters only for a *cover*, an automaton that need be right only about keys up
//! to the *cover length*. With the cover length 3, the stage cuts the words {a, aa, aaa, aaaaa} to
//! {a, aa, aaa}. Their minimal automaton has 4 states. The last stage stores a cover of 2 states in
//! its place, which accepts any number of `a`s from one on. A lookup checks the length first.
//!
//! A *record* is a row of fields that belongs to a word, such as a lemma and a tag. A *kept
//! spelling* is `Straße` for the folded word `strasse`. These are the last data to be added,
//! because storing them can split states. After that the automaton is no longer minimal, and so is
//! no longer fit to be a `Lexicon`.

use std::io::Write;
use std::path::Path;

use super::data::collected::CollectedData;
use super::data::prepare::DataKinds;
use super::data::records::{FieldPlacer, RowInterner, RowSets};
use super::lexicon::Lexicon;
use super::{BuildOptions, Builder, Summary};
use crate::automaton::Dfa;
use crate::cover::GapTree;
use crate::dictionary::{Dictionary, Storage};
use crate::error::{Error, Result, Setting, remedy};
use crate::format::Info;
use crate::format::write::{DataSections, InnerFile, encode};
use crate::limits::MAX_WORDS_WITH_IDS;

impl Builder {
    /// Finishes the build, and returns the dictionary in memory.
    ///
    /// # Errors
    /// If the options contradict each other, a limit is exceeded, or a temporary file fails.
    pub fn finish(self) -> Result<Dictionary> {
        let (dictionary, _) = self.finish_with_summary()?;
        Ok(dictionary)
    }

    /// Like [`finish`](Self::finish), but also says what the build did. [`Summary`] has an example.
    ///
    /// # Errors
    /// As for `finish`.
    pub fn finish_with_summary(mut self) -> Result<(Dictionary, Summary)> {
        self.prepare_to_finish()?;
        let (lexicon, mut file) = self.merge_words()?;
        let mut lexicon = file.cut_to_cover_length(lexicon)?;
        file.fill_in_header(&lexicon)?;
        file.add_arrays_by_rank(&mut lexicon.word_data)?;
        file.add_reversed_words(&lexicon)?;
        let dfa = file.add_records(lexicon)?;
        file.encode(dfa)
    }

    /// Finishes the build, and writes the dictionary to `writer`.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to(self, mut writer: impl Write) -> Result<()> {
        writer.write_all(self.finish()?.as_bytes())?;
        Ok(writer.flush()?)
    }

    /// Finishes the build, and writes the dictionary to `path` as
    /// [`replace_file`](crate::replace_file) does. After a failure, any file that was at `path` is
    /// unchanged.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to_path(self, path: impl AsRef<Path>) -> Result<()> {
        self.finish()?.write_to_path(path)
    }

    /// Prepares for all that the options ask for, and fails if they contradict each other.
    ///
    /// Inserting does the same as the need arises. But the options must take effect even if no
    /// entry called for them, as in a build without any words.
    fn prepare_to_finish(&mut self) -> Result<()> {
        // No data is announced here. The call only checks that a cover is not to have ids.
        self.prepare_for(DataKinds::NONE)?;
        if !self.options.fields.is_empty() {
            self.prepare_for_records(&[])?;
        }
        self.prepare_for_spellings()
    }

    /// Merges all the words into one lexicon, and begins a file with the rest of the builder.
    fn merge_words(self) -> Result<(Lexicon, PendingFile)> {
        let has_word_data = self.has_word_data();
        let rules = self.rules.encode()?;
        let lexicon = self.words.merge(&self.options, has_word_data, self.frequencies.as_ref())?;
        self.options.check_interrupt()?;
        let file = PendingFile {
            frequencies: self.frequencies.filter(|_| self.spellings.is_some()),
            options: self.options,
            has_weights: self.has_weights,
            has_values: self.has_values,
            records: self.records,
            spellings: self.spellings,
            info: Info { unicode: self.unicode, ..Info::default() },
            sections: DataSections { rules, ..DataSections::default() },
            duplicates: self.entry_count.saturating_sub(lexicon.statistics.words),
            left_out: self.left_out,
        };
        Ok((lexicon, file))
    }
}

/// A dictionary's file while it is being put together, without its automaton.
struct PendingFile {
    options: BuildOptions,
    has_weights: bool,
    has_values: bool,
    /// The distinct records, until [`add_records`](Self::add_records) takes them.
    records: Option<RowInterner>,
    /// The distinct kept spellings, until `add_records` takes them.
    spellings: Option<RowInterner>,
    /// The frequency list, if there is one and there are kept spellings for it to put in order.
    frequencies: Option<Dictionary>,
    /// What the header will say. Encoding works out the rest, such as the number of states.
    info: Info,
    /// The sections that are ready so far.
    sections: DataSections,
    /// For [`Summary::duplicates`].
    duplicates: u64,
    /// For [`Summary::left_out`].
    left_out: Option<u64>,
}

impl PendingFile {
    /// Leaves out the words that are longer than the cover length, if the options give a length.
    fn cut_to_cover_length(&mut self, lexicon: Lexicon) -> Result<Lexicon> {
        let Some(max_length) = self.options.max_word_length()? else { return Ok(lexicon) };
        let words_before = lexicon.statistics.words;
        let lexicon = lexicon.without_words_longer_than(max_length)?;
        let dropped = words_before - lexicon.statistics.words;
        self.left_out = self.left_out.and_then(|earlier| earlier.checked_add(dropped));
        Ok(lexicon)
    }

    /// Notes what the header says about the options and about the words of `lexicon`.
    fn fill_in_header(&mut self, lexicon: &Lexicon) -> Result<()> {
        let Self { options, info, .. } = self;
        info.words = lexicon.statistics.words;
        info.longest_word = lexicon.statistics.longest;
        info.layout = options.layout;
        info.normalization = options.normalization;
        if options.cover.is_some() {
            info.cover_length = Some(options.max_word_length()?.unwrap_or(info.longest_word));
        }
        // Weights and values are found by rank, and only a file with ids can work out ranks.
        info.has_ids = options.ids || options.input_ids || self.has_weights || self.has_values;
        if info.has_ids && info.words > MAX_WORDS_WITH_IDS {
            return Err(Error::limit(
                "the words pass the limit of 2^56 on ids",
                remedy!["drop ", Setting::Ids],
            ));
        }
        Ok(())
    }

    /// Adds the sections that have an item for each word: weights, values and input ids.
    fn add_arrays_by_rank(&mut self, word_data: &mut CollectedData) -> Result<()> {
        if self.has_weights {
            self.sections.weights = Some(word_data.take_weights(self.info.words)?);
        }
        if self.has_values {
            self.sections.values = Some(word_data.value_lists(self.info.words));
        }
        if self.options.input_ids {
            self.sections.input_order = Some(word_data.input_order());
        }
        Ok(())
    }

    /// Adds the words read backwards as an inner file, if the options ask for them.
    fn add_reversed_words(&mut self, lexicon: &Lexicon) -> Result<()> {
        if self.options.reversed {
            let reversed = lexicon.reversed(&self.options)?;
            let bytes = reversed.lexicon.encode_words_only(self.options.layout)?;
            // The one flag of this section says how the words were reversed.
            self.sections.reversed = Some(InnerFile { bytes, flag: reversed.is_by_characters });
        }
        Ok(())
    }

    /// Adds the sections of kept spellings and of records, and returns the automaton to store.
    ///
    /// That automaton is the one of `lexicon`, unless states were split to tell records apart.
    fn add_records(&mut self, lexicon: Lexicon) -> Result<Dfa> {
        let Lexicon { word_data, .. } = &lexicon;
        let frequencies = self.frequencies.take();
        let by_usualness = |rank, spellings: &[(u32, &[u8])]| {
            word_data.spelling_weights.usualness(rank, spellings, frequencies.as_ref())
        };
        let spellings = self.spellings.take().map(|interner| {
            RowSets::new(interner, &word_data.spellings, &lexicon, Some(&by_usualness))
        });
        let spellings = spellings.transpose()?;
        let records = self
            .records
            .take()
            .map(|interner| RowSets::new(interner, &word_data.records, &lexicon, None));
        let records = records.transpose()?;
        // The placer decides for each field whether a word's final state or its rank leads to the
        // value. It makes copies of the automaton to do so, so the words' data is freed first.
        drop(lexicon.word_data);

        let Info { words, layout, has_ids, .. } = self.info;
        let mut placer = FieldPlacer::new(lexicon.dfa, words, layout, has_ids);
        let spellings = spellings.map(|sets| placer.place(&sets)).transpose()?;
        let records = records.map(|sets| placer.place(&sets)).transpose()?;

        // Either placement may split states, so neither section can be made until both are done.
        self.sections.spellings = spellings.map(|placement| placer.record_lists(placement));
        self.sections.records = records.map(|placement| placer.record_lists(placement));
        // A field that is stored by rank turns ids on. Words with records were all listed, so they
        // are far fewer than the limit on ids.
        self.info.has_ids = placer.has_ids();
        Ok(placer.into_dfa())
    }

    /// Lays out `dfa`, or its minimal cover if the options ask for one, together with the sections.
    fn encode(self, dfa: Dfa) -> Result<(Dictionary, Summary)> {
        self.options.check_interrupt()?;
        let minimal_states = dfa.state_count() as u64;
        let bytes = match self.info.cover_length {
            None => encode(&dfa, None, self.info, self.sections)?,
            Some(length) => {
                // A cover has no records, so no state was split and `dfa` is still minimal.
                let tree = GapTree::of_minimal(dfa);
                let cover = tree.cover(length);
                encode(tree.minimal(), Some(&cover), self.info, self.sections)?
            }
        };
        // The bytes have never left memory, so verifying them would only cost time.
        let dictionary = Dictionary::from_bytes_unverified(Storage::from(bytes))?;
        let summary = Summary {
            info: dictionary.info(),
            duplicates: self.duplicates,
            left_out: self.left_out,
            minimal_states,
        };
        Ok((dictionary, summary))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::builder::CoverLength;

    #[test]
    fn weights_and_reversed_words_are_added_to_the_merged_words() {
        let mut builder = Builder::with_options(BuildOptions::new().reversed(true));
        for (word, weight) in [("be", 5), ("at", 2), ("be", 1)] {
            builder.insert_weight(word, weight).unwrap();
        }
        builder.insert("by").unwrap();
        let (dict, summary) = builder.finish_with_summary().unwrap();

        assert_eq!((summary.minimal_states, summary.duplicates), (4, 1));
        assert_eq!((summary.info.words, summary.info.longest_word), (3, 2));
        assert!(summary.info.has_ids && summary.info.has_reversed);
        let weights = ["at", "be", "by"].map(|word| dict.text().weight(word).unwrap());
        assert_eq!(weights, [Some(2), Some(6), Some(0)]);
    }

    #[test]
    fn a_cover_is_made_of_the_words_that_are_short_enough() {
        let mut builder = Builder::with_options(BuildOptions::new().cover(CoverLength::Bytes(3)));
        for word in ["a", "aa", "aaa", "aaaaa"] {
            builder.insert(word).unwrap();
        }
        let (_, summary) = builder.finish_with_summary().unwrap();

        assert_eq!((summary.info.words, summary.left_out), (3, Some(1)));
        assert_eq!((summary.minimal_states, summary.info.states), (4, 2));
    }
}
