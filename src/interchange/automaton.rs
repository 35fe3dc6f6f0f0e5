//! An automaton together with the meaning of its labels.

use super::Labels;
use crate::automaton::Dfa;
use crate::error::{Error, Result, Setting, pass, remedy};

/// A [`Dfa`] that knows what its labels stand for, so that it can be written or compiled.
///
/// It comes from [`Input::read_att`](crate::input::Input::read_att), from
/// [`Dictionary::to_automaton`](crate::Dictionary::to_automaton), or from a `Dfa` through `From`,
/// whose labels are then plain numbers.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(super) dfa: Dfa,
    pub(super) alphabet: Alphabet,
    /// It was read from lines with one label, and is written back that way.
    pub(super) has_three_columns: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Alphabet {
    Bytes,
    /// OpenFst's integers.
    Numbers,
    /// A label is an index into both lists.
    Names {
        /// In byte order.
        names: Vec<String>,
        /// As the file had them: the names, or their numbers in a symbol table.
        written: Vec<String>,
        /// A label that is one name in the symbol table, and the number of another, if all labels
        /// can be read both ways. The automaton can be minimized, but its words are in doubt.
        ambiguous: Option<String>,
    },
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Self {
        Self { dfa, alphabet: Alphabet::Numbers, has_three_columns: false }
    }
}

impl Automaton {
    pub(crate) fn of_bytes(dfa: Dfa) -> Self {
        Self { alphabet: Alphabet::Bytes, ..dfa.into() }
    }

    /// The automaton itself.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Another automaton over the same labels, such as this one's minimal automaton.
    ///
    /// # Errors
    /// If `dfa` has a label that means nothing here.
    pub fn with_dfa(&self, dfa: Dfa) -> Result<Self> {
        let bound = match &self.alphabet {
            Alphabet::Bytes => 256,
            Alphabet::Numbers => u64::MAX,
            Alphabet::Names { names, .. } => names.len() as u64,
        };
        if let Some(stranger) = dfa.all_transitions().iter().find(|t| u64::from(t.label) >= bound) {
            let cause = format!("the label {} is not in the automaton's alphabet", stranger.label);
            return Err(Error::request(cause, "use `Automaton::from` for plain numbers"));
        }
        Ok(Self { dfa, alphabet: self.alphabet.clone(), has_three_columns: self.has_three_columns })
    }

    pub(super) fn check_unambiguous(&self) -> Result<()> {
        let Alphabet::Names { ambiguous: Some(label), .. } = &self.alphabet else { return Ok(()) };
        Err(Error::input(
            format!(
                "the labels can be read as names and as numbers, \
                 and {label} is not the same symbol both ways"
            ),
            remedy![
                pass([Setting::Labels.choice(Labels::Names)]),
                ", or ",
                pass([Setting::Labels.choice(Labels::Numbers)]),
                " if fstprint wrote them without the symbol table"
            ],
        ))
    }
}
