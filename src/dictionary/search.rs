//! A dictionary's searches for words. They take and return bytes, and do not normalize.

use std::ops::Bound;

use super::Dictionary;
use crate::error::Result;
use crate::format::{Graph, with_words};
use crate::query::{Completions, Cursor, FuzzyMatches, FuzzyOptions, Prefixes, Words, neighbours};
use crate::scan::{Scan, ScanOptions};

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Whether `word` is in the dictionary, byte for byte.
    ///
    /// **This does not normalize `word`.** In a dictionary with folded case it finds `cat` but not
    /// `Cat`, and in any normalized dictionary it misses an `é` that is written as two characters.
    /// [`dict.text().contains(word)`](crate::TextView::contains) finds all of these.
    #[inline(always)]
    pub fn contains(&self, word: impl AsRef<[u8]>) -> bool {
        self.view().contains(word.as_ref())
    }

    /// [`contains`](Self::contains) for each of `words`, which are not normalized either.
    ///
    /// On the fast layout, this is faster than a loop if there are 64 words or more. It walks them
    /// side by side, with vector instructions if the processor has them.
    pub fn contains_many<K: AsRef<[u8]>>(&self, words: &[K]) -> Vec<bool> {
        let longest = self.info().longest_word;
        let batched = match self.view().graph() {
            Graph::Narrow(graph) => graph.accepts_many(words, longest),
            Graph::Wide(graph) => graph.accepts_many(words, longest),
            Graph::Compact(_) => None,
        };
        batched.unwrap_or_else(|| words.iter().map(|word| self.contains(word)).collect())
    }

    /// All words in byte order. The methods of [`Words`] narrow them to a prefix, a suffix, a range
    /// or a pattern.
    pub fn words(&self) -> Words<'_> {
        Words::new(self.view())
    }

    /// The greatest word that is smaller than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_before(&self, key: impl AsRef<[u8]>) -> Result<Option<Vec<u8>>> {
        let view = self.view();
        with_words!(view, graph => neighbours::word_before(graph, view.bounds(), key.as_ref()))
    }

    /// The smallest word that is greater than `key`, which need not be a word.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn word_after(&self, key: impl AsRef<[u8]>) -> Result<Option<Vec<u8>>> {
        self.words().range((Bound::Excluded(key), Bound::Unbounded)).next().transpose()
    }

    /// The words that `text` starts with, shortest first.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["car", "carpet", "cat"])?;
    /// let words: Vec<&[u8]> = dict.prefixes_of("carpets").collect();
    /// assert_eq!(words, [&b"car"[..], b"carpet"]);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    #[inline(always)]
    pub fn prefixes_of<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Prefixes<'_, 't> {
        Prefixes::new(self.view(), text.as_ref())
    }

    /// The longest word that `text` starts with.
    #[inline]
    pub fn longest_prefix_of<'t>(&self, text: &'t (impl AsRef<[u8]> + ?Sized)) -> Option<&'t [u8]> {
        self.prefixes_of(text).last()
    }

    /// The words that start with `prefix`, by falling weight and then in byte order.
    ///
    /// ```
    /// let mut builder = lexigraph::Builder::new();
    /// for (word, weight) in [("car", 12), ("carpet", 30), ("cat", 50)] {
    ///     builder.insert_weight(word, weight)?;
    /// }
    /// let dict = builder.finish()?;
    /// let best = dict.complete("car").next().unwrap()?;
    /// assert_eq!((&best.word[..], best.weight), (&b"carpet"[..], Some(30)));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    pub fn complete(&self, prefix: impl AsRef<[u8]>) -> Completions<'_> {
        self.complete_fuzzy(prefix, FuzzyOptions::new(0))
    }

    /// Like [`complete`](Self::complete), but goes on with the words that start with something near
    /// `prefix`. Words with fewer edits come first.
    pub fn complete_fuzzy(
        &self,
        prefix: impl AsRef<[u8]>,
        options: FuzzyOptions,
    ) -> Completions<'_> {
        Completions::new(self.view(), prefix.as_ref(), options)
    }

    /// The words within some edits of `word`, in byte order.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["кіт", "пес"])?;
    /// let found = dict.fuzzy("кит", lexigraph::FuzzyOptions::new(1)).ranked()?;
    /// assert_eq!((&found[0].word[..], found[0].distance), ("кіт".as_bytes(), 1));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    pub fn fuzzy(&self, word: impl AsRef<[u8]>, options: FuzzyOptions) -> FuzzyMatches<'_> {
        FuzzyMatches::new(self.view(), word.as_ref(), options)
    }

    /// The entries that occur in `text`.
    ///
    /// Unlike the other searches on this type, a scan normalizes its text. It has to do that
    /// itself, so that its offsets can refer to the original text.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["New York", "cat"])?;
    /// let mut scan = dict.scan("New York concatenates", Default::default());
    /// let found = scan.next().unwrap()?;
    /// assert_eq!((found.start, found.end, &found.word[..]), (0, 8, &b"New York"[..]));
    /// assert!(scan.next().is_none());
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    pub fn scan<'a>(
        &'a self,
        text: &'a (impl AsRef<[u8]> + ?Sized),
        options: ScanOptions,
    ) -> Scan<'a> {
        Scan::of_text(self.view(), text.as_ref(), options)
    }

    /// Like [`scan`](Self::scan), for a file or stream of any length.
    ///
    /// Only the encoding and `raw` of `input_options` are used. Offsets refer to the file, or to
    /// the unpacked file if it is gzip.
    ///
    /// Needs the feature `build`.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or the encoding is not supported.
    #[cfg(feature = "build")]
    pub fn scan_input<'a>(
        &'a self,
        input: crate::input::Input<'a>,
        input_options: &crate::input::InputOptions,
        options: ScanOptions,
    ) -> Result<Scan<'a>> {
        let text = crate::input::text::RunningText::with_offsets(input, input_options)?;
        Ok(Scan::of_source(self.view(), Box::new(text), options))
    }

    /// A cursor at the start of the automaton, for writing searches of your own.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn cursor(&self) -> Result<Cursor<'_>> {
        Cursor::new(self.view())
    }
}

/// Iterates over all words in byte order, as [`Dictionary::words`] does.
impl<'a, D: AsRef<[u8]>> IntoIterator for &'a Dictionary<D> {
    type Item = Result<Vec<u8>>;
    type IntoIter = Words<'a>;

    fn into_iter(self) -> Words<'a> {
        self.words()
    }
}
