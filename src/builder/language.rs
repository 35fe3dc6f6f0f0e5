//! Steps on whole automata, which may have more words than could ever be listed.

use super::sorted::Lexicon;
use super::{BuildOptions, Builder, CoverLength};
use crate::automaton::subsets::union;
use crate::automaton::{Census, Dfa};
use crate::cover::unroll;
use crate::error::{Error, Result};
use crate::interchange::Automaton;
use crate::limits::{MAX_KEY_BYTES, MAX_WORDS_TO_NORMALIZE, too_long};
use crate::minimize::minimal;
use crate::text::{Normalization, Symbol};

impl Builder {
    /// Adds the words of `automaton`: the bytes that its labels spell.
    ///
    /// They are not enumerated unless normalization may change some.
    ///
    /// # Errors
    /// If a label stands for no bytes, or the language is infinite and the options give no
    /// [`CoverLength::Bytes`] at which to cut it.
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
            self.automata.push(lexicon);
            return Ok(());
        }
        if lexicon.census.words > MAX_WORDS_TO_NORMALIZE {
            let cause =
                format!("normalizing {} words passes the limit of 2^32", lexicon.census.words);
            return Err(Error::limit(cause, "pass --raw to take them as they are"));
        }
        let mut run = lexicon.run();
        while run.advance()? {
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

impl BuildOptions {
    /// The length beyond which words are left out, if there is one.
    pub(super) fn cut_length(&self) -> Result<Option<usize>> {
        match self.cover {
            Some(CoverLength::Bytes(length)) if length > MAX_KEY_BYTES => {
                let cause =
                    format!("the cover length {length} passes the limit of 16 MiB on a word");
                Err(Error::limit(cause, "choose a smaller --cover=L"))
            }
            Some(CoverLength::Bytes(length)) => Ok(Some(length)),
            _ => Ok(None),
        }
    }
}

impl Lexicon {
    /// `dfa` must be minimal, acyclic and canonically numbered.
    fn of(dfa: Dfa) -> Result<Self> {
        let census: Census = dfa.acyclic_census()?;
        if census.longest > MAX_KEY_BYTES {
            return Err(too_long("a word"));
        }
        Ok(Self { dfa, census, duplicates: 0 })
    }

    /// The words of `self` and of `others`.
    pub(super) fn with_all(self, mut others: Vec<Self>) -> Result<Self> {
        if others.is_empty() {
            return Ok(self);
        }
        let duplicates = self.duplicates;
        others.push(self);
        let entries: u128 = others.iter().map(|part| u128::from(part.census.words)).sum();
        let all = Self::of(minimal(&union(
            &others.into_iter().map(|part| part.dfa).collect::<Vec<_>>(),
        )?))?;
        let repeated = u64::try_from(entries - u128::from(all.census.words)).unwrap_or(u64::MAX);
        Ok(Self { duplicates: duplicates.saturating_add(repeated), ..all })
    }

    /// Without the words of more than `length` bytes.
    pub(super) fn cut(self, length: usize) -> Result<Self> {
        if self.census.longest <= length {
            return Ok(self);
        }
        Ok(Self { duplicates: self.duplicates, ..Self::of(unroll(&self.dfa, length)?)? })
    }
}
