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
    /// The word. If both automata have plain numbers as labels, it is those numbers in decimal,
    /// with spaces between them.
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
        match (&self.alphabet, &other.alphabet) {
            (Alphabet::Numbers, Alphabet::Numbers) => {
                Ok(find_difference(&self.dfa, &other.dfa, |labels| {
                    labels.iter().map(u32::to_string).collect::<Vec<_>>().join(" ").into_bytes()
                }))
            }
            (Alphabet::Names { names: ours, .. }, Alphabet::Names { names: theirs, .. }) => {
                difference_by_names(&self.dfa, ours, &other.dfa, theirs)
            }
            _ => Ok(find_difference(&*self.to_bytes()?, &*other.to_bytes()?, |labels| {
                labels.iter().map(|&byte| byte as u8).collect()
            })),
        }
    }
}

/// A shortest word that only one of `a` and `b` accepts. `encode` turns its labels into bytes.
fn find_difference(a: &Dfa, b: &Dfa, encode: impl Fn(&[u32]) -> Vec<u8>) -> Option<Difference> {
    let labels = distinguish(a, b)?;
    Some(Difference { word: encode(&labels), in_first: a.accepts(labels) })
}

/// The difference of two automata whose labels are indexes into their own lists of names.
fn difference_by_names(
    a: &Dfa,
    a_names: &[String],
    b: &Dfa,
    b_names: &[String],
) -> Result<Option<Difference>> {
    // Names are compared by their text, since tools have different names for a space.
    let text = |name: &String| names::bytes_of(name).unwrap_or_else(|_| name.clone().into_bytes());
    let all_names = || a_names.iter().chain(b_names);
    let texts = Vec::from_iter(all_names().map(text).collect::<BTreeSet<_>>());
    let with_common_labels = |dfa: &Dfa, names: &[String]| {
        let label_of = |name| vec![texts.partition_point(|other| *other < text(name)) as u32];
        expand_labels(dfa, &names.iter().map(label_of).collect::<Vec<_>>())
    };
    let (a, b) = (with_common_labels(a, a_names)?, with_common_labels(b, b_names)?);
    let difference = find_difference(&a, &b, |labels| {
        labels.iter().flat_map(|&label| texts[label as usize].clone()).collect()
    });
    // A flag diacritic may rule out the very path on which the two differ.
    if difference.is_some()
        && let Some(flag) = all_names().find(|name| names::is_flag(name))
    {
        return Err(names::not_text(flag));
    }
    Ok(difference)
}
