//! Converting between an automaton's own labels and the bytes of words.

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
    /// A reason and a remedy, if the labels are integers that do not look like the bytes of text.
    pub(crate) fn warning_as_text(&self) -> Option<(&'static str, Remedy)> {
        /// With characters as labels, real text has at most this many times as many transitions.
        const MAX_GROWTH: usize = 8;
        if !matches!(self.alphabet, Alphabet::Numbers) {
            return None;
        }
        let is_not_utf8 = |bytes: Cow<'_, Dfa>| {
            bytes.to_characters(MAX_GROWTH * bytes.transition_count()).is_none()
        };
        match self.dfa.all_transitions().iter().map(|t| t.label).max()? {
            // These are probably the digits of another tool, which are text there.
            ..10 => Some((
                "the labels are taken as control bytes",
                remedy![
                    pass([Setting::Dialect.choice(Dialect::Foma)]),
                    " or ",
                    pass([Setting::Dialect.choice(Dialect::Hfst)]),
                    " if they are digits"
                ],
            )),
            0x80.. if self.to_bytes().is_ok_and(is_not_utf8) => Some((
                "the labels are taken as bytes, but do not spell UTF-8",
                remedy!["name them with ", Setting::Symbols, ", or ", Phrase::PASS_RAW],
            )),
            _ => None,
        }
    }

    /// The automaton of the same words with bytes as labels. A name becomes the bytes of its text,
    /// and an integer becomes the byte with that value.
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

    /// For an automaton of bytes: the same automaton with a label for each character, and the bytes
    /// of each label. If the words are not UTF-8, the labels stay single bytes.
    pub(super) fn by_characters(&self) -> (Dfa, Vec<Vec<u8>>) {
        // Beyond this, whole characters would make the output far larger than the automaton.
        let max_transitions = 8 * self.dfa.transition_count() + (1 << 22);
        if let Some(dfa) = self.dfa.to_characters(max_transitions) {
            // The labels are now `Symbol`s. They are numbered again from 0, in the same order.
            let symbols: BTreeSet<u32> = dfa.all_transitions().iter().map(|t| t.label).collect();
            let symbols = Vec::from_iter(symbols);
            let letters: Vec<Vec<u8>> = symbols.iter().map(|&bits| Symbol(bits).to_vec()).collect();
            if letters.iter().all(|letter| std::str::from_utf8(letter).is_ok()) {
                let index_of = |label| symbols.partition_point(|&symbol| symbol < label) as u32;
                return (dfa.relabel(index_of), letters);
            }
        }
        (self.dfa.clone(), (0..=u8::MAX).map(|byte| vec![byte]).collect())
    }
}

/// Replaces each label of `dfa` by the sequence of labels that `expansions` has at its index. No
/// sequence may be empty, but several may begin alike.
pub(super) fn expand_labels(dfa: &Dfa, expansions: &[Vec<u32>]) -> Result<Dfa> {
    let edges = |state: StateId| {
        dfa.transitions(state).iter().map(|t| (&expansions[t.label as usize][..], t.target))
    };
    expand_edges(dfa.start(), dfa.transition_count(), |state| dfa.is_final(state), edges)
}
