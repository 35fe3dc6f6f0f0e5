//! A dictionary as a file, and in the forms of other tools.

use std::path::Path;

use super::Dictionary;
use crate::atomic_file::replace_file;
use crate::automaton::Dfa;
use crate::cover::{GapTree, unroll};
use crate::error::{Phrase, Remedy, Result, remedy};
use crate::format::Info;
#[cfg(feature = "fst")]
use crate::format::Rank;
use crate::interchange::Automaton;
use crate::limits::LISTED_BYTES;
use crate::minimize::minimal;

impl<D: AsRef<[u8]>> Dictionary<D> {
    /// Writes the dictionary to `path` as [`replace_file`] does, which is safe for programs that
    /// have the old file open.
    ///
    /// # Errors
    /// If writing fails. What was there is then as it was.
    pub fn write_to_path(&self, path: impl AsRef<Path>) -> Result<()> {
        replace_file(path, self.as_bytes())
    }

    /// The minimal automaton of exactly the dictionary's words, with bytes as labels.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn to_automaton(&self) -> Result<Automaton> {
        Ok(Automaton::of_bytes(self.exact_dfa()?))
    }

    /// The acyclic automaton of the words.
    pub(crate) fn exact_dfa(&self) -> Result<Dfa> {
        let bounds = self.view().bounds();
        let stored = self.view().to_dfa()?;
        if !self.contents.stored.is_exact {
            return unroll(&stored, bounds.longest_word).map_err(|error| bounds.name_file(error));
        }
        if !stored.is_acyclic() {
            return Err(bounds.damaged("its automaton has a cycle"));
        }
        Ok(if self.contents.splits_states() { minimal(&stored) } else { stored.quotient(Some) })
    }

    /// Fails if the words are too many for `job` to list them.
    pub(crate) fn check_listable(&self, job: &str, remedy: impl Into<Remedy>) -> Result<()> {
        let Info { words, longest_word, has_weights, has_values, .. } = self.info();
        let bounds = self.view().bounds();
        let most_bytes = words.saturating_mul(longest_word as u64 + 1);
        // A file with something for each word is as large as their number.
        if has_weights || has_values || most_bytes <= LISTED_BYTES.for_size(bounds.transitions) {
            return Ok(());
        }
        self.exact_dfa()?.check_listable(job, remedy).map_err(|error| bounds.name_file(error))
    }

    /// Like [`to_automaton`](Self::to_automaton), but a cover stays a cover: it also accepts
    /// words that are longer than ℓ and not in the dictionary.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged.
    pub fn to_cover_automaton(&self) -> Result<Automaton> {
        let stored = self.view().to_dfa()?;
        Ok(Automaton::of_bytes(match self.info().cover_length {
            Some(length) if self.contents.stored.is_exact => GapTree::new(&stored).cover(length),
            None if self.contents.splits_states() => minimal(&stored),
            _ => stored.quotient(Some),
        }))
    }

    /// The bytes of an `fst::Set` of the words; of an `fst::Map` to their weights if they have
    /// whole ones.
    ///
    /// # Errors
    /// If the dictionary turns out to be damaged, or has too many words to list: that crate takes
    /// them one by one.
    #[cfg(feature = "fst")]
    pub fn to_fst(&self) -> Result<Vec<u8>> {
        self.check_listable(
            "the fst crate",
            remedy!["write the automaton with ", Phrase::EXPORT_ATT],
        )?;
        let weights = self.view().weights();
        let weight = |rank: u64| weights.and_then(|all| all.whole(all.of(Rank(rank)))).unwrap_or(0);
        crate::interchange::fst::write(
            self.words().zip(0..).map(|(word, rank)| Ok((word?, weight(rank)))),
        )
    }
}
