//! A dictionary as a spell checker.

use super::TextView;
use crate::error::Result;
use crate::spell::{Misspellings, Speller, SpellingRules};

impl<'a, D: AsRef<[u8]>> TextView<'a, str, D> {
    /// Whether `word` is spelled rightly: a number, or a word of the dictionary as writers use it.
    ///
    /// It may start with a capital or be all capitals, have either apostrophe, end with a full
    /// stop, or be several words with hyphens. A Hunspell dictionary adds its own rules.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["Paris", "it's", "well", "known"])?;
    /// let text = dict.text();
    /// assert!(["PARIS", "It’s", "well-known", "3.5"].iter().all(|word| text.is_correct(word)));
    /// assert!(!text.is_correct("paris"));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    #[inline]
    pub fn is_correct(self, word: &str) -> bool {
        self.speller().is_correct(word)
    }

    /// Up to `top` corrections of `word`, with its capitals. The likeliest is first, by the slips
    /// that people make and by weight. A word that is in the dictionary is its own first.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["receive", "relieve", "London"])?;
    /// assert_eq!(dict.text().suggest("RECIEVE", 5)?, ["RECEIVE", "RELIEVE"]);
    /// assert_eq!(dict.text().suggest("londn", 5)?, ["London"]);
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn suggest(self, word: &str, top: usize) -> Result<Vec<String>> {
        self.speller().suggest(word, top)
    }

    /// The words of `text` that are not [correct](Self::is_correct). URLs and e-mail addresses are
    /// skipped.
    ///
    /// ```
    /// let dict = lexigraph::Dictionary::from_words(["see", "well", "known"])?;
    /// let text = "See www.example.org (well-knwon).";
    /// let found = dict.text().misspellings(text).collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!((found.len(), &text[found[0].range()]), (1, "knwon"));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    pub fn misspellings(self, text: &'a str) -> Misspellings<'a> {
        Misspellings::new(self.speller(), text, None)
    }

    /// Like [`misspellings`](Self::misspellings), for a file or stream of any length. Of `options`,
    /// the encoding counts. Offsets are those of the file, after unpacking if it is gzip.
    ///
    /// # Errors
    /// If the first bytes cannot be read, or the encoding is not supported.
    #[cfg(feature = "build")]
    pub fn misspellings_in(
        self,
        input: crate::input::Input<'a>,
        options: &crate::input::InputOptions,
    ) -> Result<Misspellings<'a>> {
        use crate::input::{InputOptions, text::RunningText};
        let options = InputOptions { encoding: options.encoding, ..InputOptions::default() };
        let source = RunningText::with_offsets(input, &options)?;
        Ok(Misspellings::new(self.speller(), "", Some(Box::new(source))))
    }

    #[inline]
    fn speller(self) -> Speller<'a> {
        let view = self.dictionary.view();
        let rules =
            self.dictionary.spelling_rules.get_or_init(|| Box::new(SpellingRules::of(view)));
        Speller { view, rules }
    }
}
