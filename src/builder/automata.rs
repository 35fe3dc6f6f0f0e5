//! Adding whole automata, which may have more words than could ever be listed.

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
    /// Adds the words of `automaton`: the bytes that its labels spell.
    ///
    /// They are not enumerated, even to normalize them, unless some are not UTF-8.
    ///
    /// # Errors
    /// If a label stands for no bytes, a limit is passed, or the language is infinite and the
    /// options give no [`CoverLength::Bytes`](crate::CoverLength::Bytes) at which to cut it.
    pub fn insert_automaton(&mut self, automaton: &Automaton) -> Result<()> {
        let lexicon = self.finite_part(minimal(&*automaton.to_bytes()?))?;
        if self.needs_originals() {
            return self.insert_one_by_one(&lexicon);
        }
        let entries = lexicon.statistics.words;
        let normalized = match normalize(&lexicon.dfa, self.options.normalization) {
            Ok(Normalized::Unchanged) => lexicon,
            Ok(Normalized::Changed(dfa)) => Lexicon::from_dfa(dfa)?,
            Err(error) if error.kind() != ErrorKind::LimitExceeded => return Err(error),
            // Few words with many marks are still quickly listed.
            Ok(Normalized::NotText) | Err(_) => return self.insert_one_by_one(&lexicon),
        };
        self.entries = self.entries.saturating_add(entries);
        self.automata.push(normalized);
        Ok(())
    }

    /// The words of the minimal automaton `dfa`, as far as the options' cover length.
    fn finite_part(&mut self, dfa: Dfa) -> Result<Lexicon> {
        let Some(length) = self.options.cut_length()? else {
            if dfa.is_acyclic() {
                return Lexicon::from_dfa(dfa);
            }
            return Err(Error::request(
                "the automaton has a cycle, so its language is infinite",
                remedy![pass([Argument::COVER_LENGTH]), " to keep the words of at most L bytes"],
            ));
        };
        let all = dfa.is_acyclic().then(|| dfa.acyclic_statistics().ok()).flatten();
        let kept = Lexicon::from_dfa(unroll(&dfa, length)?)?;
        let dropped = all.map(|all| all.words - kept.statistics.words);
        self.left_out =
            self.left_out.zip(dropped).and_then(|(before, now)| before.checked_add(now));
        Ok(kept)
    }

    fn insert_one_by_one(&mut self, lexicon: &Lexicon) -> Result<()> {
        let (job, remedy) = match self.options.input_ids {
            true => (
                "giving input ids to an automaton",
                remedy![pass([Setting::Ids.on()]), ", which counts in byte order"],
            ),
            false if self.needs_originals() => (
                "keeping the spelling of an automaton",
                remedy!["fold with ", Phrase::ONLY_FOLD_CASE],
            ),
            false => ("normalizing", remedy![Phrase::PASS_RAW, " to take the words as they are"]),
        };
        lexicon.dfa.check_listable(job, remedy)?;
        let mut run = lexicon.run();
        while run.advance()?.is_some() {
            self.insert(run.entry().word)?;
        }
        Ok(())
    }
}
