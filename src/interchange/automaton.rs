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
    /// Whether the automaton was read from lines with a single label, and so is written back that
    /// way.
    pub(super) has_three_columns: bool,
}

/// What the labels of an automaton stand for.
#[derive(Clone, Debug)]
pub(super) enum Alphabet {
    /// Each label is a byte, as in a dictionary.
    Bytes,
    /// OpenFst's integers.
    Numbers,
    /// Each label is an index into `names` and `written`.
    Names {
        /// The names of the labels, in byte order.
        names: Vec<String>,
        /// Each label as the file had it: its name, or its number in a symbol table.
        written: Vec<String>,
        /// If the file's labels can be read both as names and as numbers: one label for which that
        /// makes a difference. Such an automaton can be minimized, but its words are not known.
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

    /// An automaton whose labels mean the same as this one's, such as its minimal automaton.
    ///
    /// # Errors
    /// If `dfa` has a label that this automaton's alphabet lacks.
    pub fn with_dfa(&self, dfa: Dfa) -> Result<Self> {
        let bound = match &self.alphabet {
            Alphabet::Bytes => 256,
            Alphabet::Numbers => u64::MAX,
            Alphabet::Names { names, .. } => names.len() as u64,
        };
        if let Some(unknown) = dfa.all_transitions().iter().find(|t| u64::from(t.label) >= bound) {
            let cause = format!("the label {} is not in the automaton's alphabet", unknown.label);
            return Err(Error::request(cause, "use `Automaton::from` for plain numbers"));
        }
        Ok(Self { dfa, alphabet: self.alphabet.clone(), has_three_columns: self.has_three_columns })
    }

    /// Fails if the labels can be read in two ways that give different words.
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
