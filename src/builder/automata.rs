//! Adding whole automata, which may have more words than could ever be listed.
//!
//! An automaton of 19 states accepts all 10^18 strings of 18 digits. So the builder works on
//! the automaton itself wherever it can: it minimizes the automaton, cuts it to the cover length,
//! and normalizes it. Only where that is impossible are the words listed and inserted one by one.
//!
//! A *cover* is an automaton that is right only about keys up to some length. A *kept spelling* is
//! the form that a word had before it was folded.

use super::Builder;
use super::lexicon::Lexicon;
use super::normalize::{Normalized, normalize};
use crate::automaton::Dfa;
use crate::cover::unroll;
use crate::error::{Argument, Error, ErrorKind, Phrase, Result, Setting, pass, remedy};
use crate::input::Destination;
use crate::interchange::Automaton;
use crate::minimize::minimal;

impl Builder {
    /// Adds the words of `automaton`. Each word is the bytes that the labels of a path stand for.
    ///
    /// The words are not listed, even to normalize them, so there may be any number of them. They
    /// do have to be listed if the dictionary holds data about its words, or if they are to be
    /// normalized and some are not UTF-8.
    ///
    /// # Errors
    /// If a label stands for no bytes, a limit is exceeded, or the language is infinite and the
    /// options give no [`CoverLength::Bytes`](crate::CoverLength::Bytes) at which to cut it.
    pub fn insert_automaton(&mut self, automaton: &Automaton) -> Result<()> {
        let dfa = minimal(&*automaton.to_bytes()?);
        let lexicon = self.finite_part(dfa)?;
        if self.needs_originals() {
            // Each word needs its own input position or kept spelling.
            return self.insert_one_by_one(&lexicon);
        }
        // Words that normalize alike are duplicates, so the entries are counted beforehand.
        let word_count = lexicon.statistics.words;
        let normalized = match normalize(&lexicon.dfa, self.options.normalization) {
            Ok(Normalized::Unchanged) => lexicon,
            Ok(Normalized::Changed(dfa)) => Lexicon::from_dfa(dfa)?,
            Ok(Normalized::NotText) => return self.insert_one_by_one(&lexicon),
            // Many combining marks can exceed the limit with words that are few enough to list.
            Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                return self.insert_one_by_one(&lexicon);
            }
            Err(error) => return Err(error),
        };
        self.count_entries(word_count);
        self.words.automata.push(normalized);
        Ok(())
    }

    /// The words of the minimal automaton `dfa` that are no longer than the cover length. If the
    /// options give no such length, `dfa` must have finitely many words.
    fn finite_part(&mut self, dfa: Dfa) -> Result<Lexicon> {
        let Some(max_length) = self.options.max_word_length()? else {
            if dfa.is_acyclic() {
                return Lexicon::from_dfa(dfa);
            }
            return Err(Error::request(
                "the automaton has a cycle, so its language is infinite",
                remedy![pass([Argument::COVER_LENGTH]), " to keep the words of at most L bytes"],
            ));
        };
        // `None` if the words are infinitely many, or too many to count.
        let uncut = if dfa.is_acyclic() { dfa.acyclic_statistics().ok() } else { None };
        let kept = Lexicon::from_dfa(unroll(&dfa, max_length)?)?;
        self.left_out = match (self.left_out, uncut) {
            (Some(earlier), Some(uncut)) => {
                earlier.checked_add(uncut.words - kept.statistics.words)
            }
            _ => None,
        };
        Ok(kept)
    }

    /// Lists the words of `lexicon` and inserts each. If they are too many, the error names the
    /// option that made the listing necessary.
    fn insert_one_by_one(&mut self, lexicon: &Lexicon) -> Result<()> {
        let (job, remedy) = if self.options.input_ids {
            let remedy = remedy![pass([Setting::Ids.on()]), ", which counts in byte order"];
            ("giving input ids to an automaton", remedy)
        } else if self.options.keeps_spelling() {
            ("keeping the spelling of an automaton", remedy!["fold with ", Phrase::ONLY_FOLD_CASE])
        } else {
            ("normalizing", remedy![Phrase::PASS_RAW, " to take the words as they are"])
        };
        lexicon.dfa.check_listable(job, remedy)?;
        let mut run = lexicon.run();
        while run.advance()?.is_some() {
            self.insert(run.entry().word)?;
        }
        Ok(())
    }
}
