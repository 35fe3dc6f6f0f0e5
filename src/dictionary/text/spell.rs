//! A dictionary as a spell checker.

use super::TextView;
use crate::error::Result;
use crate::spell::{Misspellings, Speller, SpellingRules};

impl<'a, D: AsRef<[u8]>> TextView<'a, str, D> {
    /// Whether `word` is spelled correctly.
    ///
    /// Numbers are correct, and so are the dictionary's words in the forms that writers give them.
    /// A word may start with a capital or be all in capitals, have a straight or a curly
    /// apostrophe, end with a full stop, or consist of several words joined by hyphens. A
    /// dictionary that was built from Hunspell files adds its own rules.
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

    /// Up to `top` corrections of `word`, the most likely first.
    ///
    /// Corrections are ranked by how typical their edits are of people's mistakes, and by their
    /// weights. They follow the capitals of `word`. If `word` is itself in the dictionary, it comes
    /// first.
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
        Misspellings::of_text(self.speller(), text)
    }

    /// Like [`misspellings`](Self::misspellings), for a file or stream of any length.
    ///
    /// Only the encoding of `options` is used. Offsets refer to the file, or to the unpacked file
    /// if it is gzip.
    ///
    /// Needs the feature `build`.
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
        Ok(Misspellings::of_source(self.speller(), Box::new(source)))
    }

    #[inline]
    fn speller(self) -> Speller<'a> {
        let view = self.dictionary.view();
        let rules =
            self.dictionary.spelling_rules.get_or_init(|| Box::new(SpellingRules::of(view)));
        Speller { view, rules }
    }
}
