//! Weights from a frequency list that adds no words.

use crate::builder::lexicon::Lexicon;
use crate::builder::sort::SortEntry;
use crate::builder::sorted::SortedEntries;
use crate::builder::{Builder, weight_fact};
use crate::dictionary::Dictionary;
use crate::error::{Error, Result, Setting, remedy};
use crate::score::Score;

impl Builder {
    /// Gives each word the weight that it has in `frequencies`, whose other words are not added.
    ///
    /// Frequency lists are often in lower case. So a word that the list lacks gets the weight of
    /// its form in lower case, unless that is a word too. Another call replaces the list.
    ///
    /// ```
    /// use lexigraph::Builder;
    ///
    /// let mut counts = Builder::new();
    /// counts.insert_weight("london", 70)?;
    /// counts.insert_weight("teh", 2)?;
    /// let mut builder = Builder::new();
    /// builder.insert("London")?;
    /// builder.weigh_by(counts.finish()?)?;
    /// let dict = builder.finish()?;
    /// assert_eq!((dict.len(), dict.text().weight("London")?), (1, Some(70)));
    /// # Ok::<(), lexigraph::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `frequencies` has no weights, or the options ask for a cover.
    pub fn weigh_by(&mut self, frequencies: Dictionary) -> Result<()> {
        if !frequencies.info().has_weights {
            let error = Error::request(
                "the frequency list has no weights",
                remedy!["check ", Setting::WeightColumn],
            );
            return Err(frequencies.view().bounds().name_file(error));
        }
        self.prepare_for(true, false)?;
        self.frequencies = Some(frequencies);
        Ok(())
    }
}

impl Lexicon {
    /// Copies its entries to `weighed`, with what `frequencies` adds to their weights.
    pub(crate) fn weighed(
        &self,
        frequencies: &Dictionary,
        mut weighed: SortedEntries,
    ) -> Result<Self> {
        let mut run = self.run();
        let mut is_first = true;
        while let Some(shared) = run.advance()? {
            let entry = run.entry();
            weighed.push_sharing(shared, entry)?;
            let is_new = shared < entry.word.len() || is_first;
            is_first = false;
            if is_new && let Some(score) = self.frequency(entry.word, frequencies)? {
                let weight = SortEntry { word: entry.word, data: weight_fact(score) };
                weighed.push_sharing(entry.word.len(), weight)?;
            }
        }
        weighed.finish()
    }

    fn frequency(&self, word: &[u8], frequencies: &Dictionary) -> Result<Option<Score>> {
        let score_of =
            |word: &[u8]| Ok(frequencies.text().bytes().get(word)?.and_then(|entry| entry.score()));
        let Ok(text) = std::str::from_utf8(word) else { return score_of(word) };
        if let Some(score) = score_of(word)? {
            return Ok(Some(score));
        }
        // Lists have the plain apostrophe, and French dictionaries the other.
        let plain = text.replace('’', "'");
        let lower = |text: &str| text.replace('İ', "i").to_lowercase();
        let mut others = vec![plain.clone(), lower(text), lower(&plain)];
        others.dedup();
        for other in others.iter().filter(|&other| other != text) {
            if let Some(score) = score_of(other.as_bytes())?
                && !self.dfa.accepts(other.bytes().map(u32::from))
            {
                return Ok(Some(score));
            }
        }
        Ok(None)
    }
}
