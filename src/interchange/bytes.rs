//! Labels as bytes.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::Dialect;
use super::automaton::{Alphabet, Automaton};
use super::names::{self, NUL_NUMBER};
use crate::automaton::subsets::expand_edges;
use crate::automaton::{Dfa, StateId};
use crate::error::{Error, Phrase, Remedy, Result, Setting, pass, remedy};
use crate::text::Symbol;

impl Automaton {
    /// Why integer labels may not be the bytes of text that they are taken for, and the remedy.
    pub(crate) fn warning_as_text(&self) -> Option<(&'static str, Remedy)> {
        /// A file of text in characters has a few transitions for each one over bytes, at most.
        const GROWTH: usize = 8;
        let highest = self.dfa.all_transitions().iter().map(|t| t.label).max();
        let is_no_utf8 =
            |bytes: Cow<'_, Dfa>| bytes.to_characters(GROWTH * bytes.transition_count()).is_none();
        match highest.filter(|_| matches!(self.alphabet, Alphabet::Numbers))? {
            ..10 => Some((
                "the labels are taken as control bytes",
                remedy![
                    pass([Setting::Dialect.choice(Dialect::Foma)]),
                    " or ",
                    pass([Setting::Dialect.choice(Dialect::Hfst)]),
                    " if they are digits"
                ],
            )),
            0x80.. if self.to_bytes().is_ok_and(is_no_utf8) => Some((
                "the labels are taken as bytes, but do not spell UTF-8",
                remedy!["name them with ", Setting::Symbols, ", or ", Phrase::PASS_RAW],
            )),
            _ => None,
        }
    }

    /// The automaton of the bytes that the words spell.
    ///
    /// # Errors
    /// If a label stands for no bytes, or the labels can be read in two ways.
    pub fn to_bytes(&self) -> Result<Cow<'_, Dfa>> {
        self.check_unambiguous()?;
        let expansions: Vec<Vec<u32>> = match &self.alphabet {
            Alphabet::Bytes => return Ok(Cow::Borrowed(&self.dfa)),
            Alphabet::Numbers => {
                if let Some(large) =
                    self.dfa.all_transitions().iter().find(|t| t.label > NUL_NUMBER)
                {
                    let cause = format!("the label {} is not a byte", large.label);
                    return Err(Error::input(
                        cause,
                        remedy!["say what the labels stand for with ", Setting::Symbols],
                    ));
                }
                (0..=NUL_NUMBER).map(|number| vec![number % NUL_NUMBER]).collect()
            }
            Alphabet::Names { names, .. } => {
                let encode =
                    |name: &String| Ok(names::bytes_of(name)?.into_iter().map(u32::from).collect());
                names.iter().map(encode).collect::<Result<_>>()?
            }
        };
        expand_labels(&self.dfa, &expansions).map(Cow::Owned)
    }

    /// For an automaton of bytes: one with a label for each character if its words are UTF-8,
    /// otherwise for each byte; and the bytes of each label.
    pub(super) fn by_characters(&self) -> (Dfa, Vec<Vec<u8>>) {
        // Beyond this, whole characters would make the output far larger than the automaton.
        let most = 8 * self.dfa.transition_count() + (1 << 22);
        let text = self.dfa.to_characters(most).and_then(|dfa| {
            let labels = Vec::from_iter(
                dfa.all_transitions().iter().map(|t| t.label).collect::<BTreeSet<_>>(),
            );
            let letters: Vec<Vec<u8>> =
                labels.iter().map(|&label| Symbol(label).to_vec()).collect();
            let is_text = letters.iter().all(|letter| std::str::from_utf8(letter).is_ok());
            is_text.then(|| {
                (dfa.relabel(|label| labels.partition_point(|&l| l < label) as u32), letters)
            })
        });
        text.unwrap_or_else(|| (self.dfa.clone(), (0..=255).map(|byte| vec![byte]).collect()))
    }
}

/// Replaces each label by its spelling, which is not empty. Spellings may begin alike.
pub(super) fn expand_labels(dfa: &Dfa, expansions: &[Vec<u32>]) -> Result<Dfa> {
    let edges = |state: StateId| {
        dfa.transitions(state).iter().map(|t| (&expansions[t.label as usize][..], t.target))
    };
    expand_edges(dfa.start(), dfa.transition_count(), |state| dfa.is_final(state), edges)
}
