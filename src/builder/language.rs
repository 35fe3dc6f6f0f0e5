//! Adding whole automata, which may have more words than could ever be listed.

use super::Builder;
use super::lexicon::Lexicon;

use crate::automaton::Dfa;
use crate::cover::unroll;
use crate::error::{Error, Result};
use crate::interchange::Automaton;
use crate::limits::MAX_WORDS_TO_NORMALIZE;
use crate::minimize::minimal;
use crate::text::{Normalization, Symbol};

impl Builder {
    /// Adds the words of `automaton`: the bytes that its labels spell.
    ///
    /// They are not enumerated unless normalization may change some.
    ///
    /// # Errors
    /// If a label stands for no bytes, or the language is infinite and the options give no
    /// [`CoverLength::Bytes`](crate::CoverLength::Bytes) at which to cut it.
    pub fn insert_automaton(&mut self, automaton: &Automaton) -> Result<()> {
        let mut dfa = minimal(&*automaton.to_bytes()?);
        if let Some(length) = self.options.cut_length()? {
            let all = dfa.is_acyclic().then(|| dfa.acyclic_census().ok()).flatten();
            let kept = dfa.census(length)?;
            let dropped = all.map(|all| all.words - kept.words);
            self.left_out =
                self.left_out.zip(dropped).and_then(|(before, now)| before.checked_add(now));
            dfa = unroll(&dfa, length)?;
        } else if !dfa.is_acyclic() {
            let remedy = "pass --cover=L to keep the words of at most L bytes";
            return Err(Error::request(
                "the automaton has a cycle, so its language is infinite",
                remedy,
            ));
        }
        let lexicon = Lexicon::of(dfa)?;
        if is_normalized(&lexicon.dfa, self.options.normalization) {
            self.entries = self.entries.saturating_add(lexicon.census.words);
            self.automata.push(lexicon);
            return Ok(());
        }
        if lexicon.census.words > MAX_WORDS_TO_NORMALIZE {
            let cause =
                format!("normalizing {} words passes the limit of 2^32", lexicon.census.words);
            return Err(Error::limit(cause, "pass --raw to take them as they are"));
        }
        let mut run = lexicon.run();
        while run.advance()?.is_some() {
            self.insert(run.entry().word)?;
        }
        Ok(())
    }
}

/// Whether `normalization` leaves every word alone because it leaves every character alone.
fn is_normalized(dfa: &Dfa, normalization: Normalization) -> bool {
    let is_stable = |label: u32| {
        String::from_utf8(Symbol(label).to_vec()).is_ok_and(|c| normalization.keeps_anywhere(&c))
    };
    normalization == Normalization::None
        || dfa
            .to_characters(8 * dfa.transition_count())
            .is_some_and(|dfa| dfa.all_transitions().iter().all(|t| is_stable(t.label)))
}
