//! The front door for writing: from words in any order to a dictionary.

mod language;
mod options;
mod read;
mod sorted;

use std::fmt;
use std::io::Write;
use std::path::Path;

pub use options::{BuildOptions, CoverLength, Summary};

use crate::cover::GapTree;
use crate::dictionary::{Dictionary, Storage};
use crate::error::Result;
use crate::format::replace::replace_file;
use crate::format::{Info, write::encode};
use crate::input::Entry;
use crate::input::sort::{Sorter, merge};
use crate::limits::{MAX_KEY_BYTES, too_long};
use sorted::{Lexicon, SortedEntries};

/// Compiles words, given in any order and with any duplicates, into a [`Dictionary`].
///
/// Words in byte order stream through without being held. From the first one that is out of
/// order they are collected, on disk beyond [`BuildOptions::memory`], and sorted at the end.
///
/// ```
/// let mut builder = lexigraph::Builder::new();
/// builder.insert("cats")?;
/// builder.insert("cat")?;
/// let dict = builder.finish()?;
/// assert!(dict.contains("cat"));
/// assert_eq!(dict.len(), 2);
/// # Ok::<(), lexigraph::Error>(())
/// ```
pub struct Builder {
    options: BuildOptions,
    in_order: SortedEntries,
    /// All that came after the order broke.
    out_of_order: Option<Sorter>,
    /// Sets of words that came as automata, and how many words were cut off them.
    automata: Vec<Lexicon>,
    left_out: Option<u64>,
}

impl Builder {
    /// A builder for the fast layout that stores bytes as given.
    pub fn new() -> Self {
        Self::with_options(BuildOptions::default())
    }

    /// A builder that follows `options`.
    pub fn with_options(options: BuildOptions) -> Self {
        Self {
            in_order: SortedEntries::new(&options),
            out_of_order: None,
            automata: Vec::new(),
            left_out: Some(0),
            options,
        }
    }

    /// Adds a word.
    ///
    /// # Errors
    /// If the word is longer than 16 MiB, or a temporary file cannot be written.
    #[inline]
    pub fn insert(&mut self, word: impl AsRef<[u8]>) -> Result<()> {
        self.push(Entry::bare(&self.options.normalization.apply_bytes(word.as_ref())))
    }

    /// Adds an entry whose word has been normalized.
    fn push(&mut self, entry: Entry<'_>) -> Result<()> {
        if entry.word.len() > MAX_KEY_BYTES {
            return Err(too_long("a word"));
        }
        if self.out_of_order.is_none() && self.in_order.push(entry)? {
            return Ok(());
        }
        let sorter = self.out_of_order.get_or_insert_with(|| {
            let folder = self.options.temp_dir.clone().unwrap_or_else(std::env::temp_dir);
            Sorter::new(self.options.memory, self.options.thread_count(), folder)
        });
        sorter.push(entry)
    }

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
        let options = self.options.clone();
        let (automata, left_out) = (std::mem::take(&mut self.automata), self.left_out);
        let all = self.into_lexicon()?.with_all(automata)?;
        let (all_words, cut_length) = (all.census.words, options.cut_length()?);
        let Lexicon { dfa, census, duplicates } = all.cut(cut_length.unwrap_or(usize::MAX))?;
        let left_out = left_out.and_then(|earlier| earlier.checked_add(all_words - census.words));
        let minimal_states = dfa.state_count() as u64;
        let cover_length = options.cover.map(|_| cut_length.unwrap_or(census.longest));

        let info = Info {
            words: census.words,
            longest_word: census.longest,
            layout: options.layout,
            cover_length,
            normalization: options.normalization,
            ..Info::default()
        };
        let bytes = match cover_length {
            None => encode(&dfa, None, info)?,
            Some(length) => {
                let tree = GapTree::of_minimal(dfa);
                encode(tree.minimal(), Some(&tree.cover(length)), info)?
            }
        };
        let dictionary = Dictionary::from_bytes_unverified(Storage::owned(bytes))?;
        let summary = Summary { info: dictionary.info(), duplicates, left_out, minimal_states };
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

    /// Writes the dictionary to `path` as [`replace_file`] does: after a failure, what was there
    /// is as it was.
    ///
    /// # Errors
    /// As for [`finish`](Self::finish), or if writing fails.
    pub fn write_to_path(self, path: impl AsRef<Path>) -> Result<()> {
        replace_file(path, self.finish()?.as_bytes())
    }

    fn into_lexicon(self) -> Result<Lexicon> {
        let first = self.in_order.finish()?;
        let Some(mut sorter) = self.out_of_order else { return Ok(first) };
        let mut all = SortedEntries::new(&self.options);
        let mut runs = sorter.runs()?;
        runs.push(first.run());
        merge(runs, |_, entry| all.push(entry).map(|in_order| debug_assert!(in_order)))?;
        drop(sorter);
        let lexicon = all.finish()?;
        Ok(Lexicon { duplicates: lexicon.duplicates + first.duplicates, ..lexicon })
    }
}

impl Default for Builder {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("options", &self.options).finish_non_exhaustive()
    }
}
