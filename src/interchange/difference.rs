//! Comparing two automata.

use std::collections::BTreeSet;
use std::fmt;

use super::automaton::{Alphabet, Automaton};
use super::bytes::expand_labels;
use super::names;
use crate::automaton::Dfa;
use crate::error::Result;
use crate::minimize::distinguish;
use crate::text::Shown;

/// A shortest word that only one of two automata accepts.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The word. If both automata have plain numbers as labels, those with spaces between them.
    pub word: Vec<u8>,
    /// Whether it is the first automaton that accepts the word.
    pub in_first: bool,
}

impl fmt::Debug for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Difference");
        fields.field("word", &Shown(&self.word)).field("in_first", &self.in_first).finish()
    }
}

impl Automaton {
    /// A shortest word that tells the two apart; `None` if their languages are the same.
    ///
    /// Two automata with plain numbers, or two with names, are compared label by label. Any other
    /// two are compared by the bytes that their labels spell.
    ///
    /// # Errors
    /// If bytes are needed, and a label stands for none; if the labels can be read in two ways; or
    /// if the two differ in a way that flag diacritics might undo.
    pub fn difference(&self, other: &Self) -> Result<Option<Difference>> {
        self.check_unambiguous()?;
        other.check_unambiguous()?;
        let find = |a: &Dfa, b: &Dfa, encode: &dyn Fn(&[u32]) -> Vec<u8>| {
            distinguish(a, b)
                .map(|labels| Difference { word: encode(&labels), in_first: a.accepts(labels) })
        };
        Ok(match (&self.alphabet, &other.alphabet) {
            (Alphabet::Numbers, Alphabet::Numbers) => find(&self.dfa, &other.dfa, &|labels| {
                labels.iter().map(u32::to_string).collect::<Vec<_>>().join(" ").into_bytes()
            }),
            (Alphabet::Names { names: ours, .. }, Alphabet::Names { names: theirs, .. }) => {
                let text = |name: &String| {
                    names::bytes_of(name).unwrap_or_else(|_| name.clone().into_bytes())
                };
                let all =
                    Vec::from_iter(ours.iter().chain(theirs).map(text).collect::<BTreeSet<_>>());
                let shared = |dfa: &Dfa, names: &[String]| {
                    let numbers = names
                        .iter()
                        .map(|name| vec![all.partition_point(|t| *t < text(name)) as u32]);
                    expand_labels(dfa, &numbers.collect::<Vec<_>>())
                };
                let found =
                    find(&shared(&self.dfa, ours)?, &shared(&other.dfa, theirs)?, &|labels| {
                        labels.iter().flat_map(|&label| all[label as usize].clone()).collect()
                    });
                let flag = ours.iter().chain(theirs).find(|name| names::is_flag(name));
                if let Some(flag) = flag.filter(|_| found.is_some()) {
                    return Err(names::not_text(flag));
                }
                found
            }
            _ => find(&*self.to_bytes()?, &*other.to_bytes()?, &|labels| {
                labels.iter().map(|&byte| byte as u8).collect()
            }),
        })
    }
}
