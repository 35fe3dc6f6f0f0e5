//! An automaton together with the meaning of its labels.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;

use super::names::{self, NUL_NUMBER};
use crate::automaton::subsets::expand_edges;
use crate::automaton::{Dfa, StateId};
use crate::error::{Error, Phrase, Remedy, Result, Setting, pass, remedy};
use crate::interchange::{Dialect, Labels};
use crate::minimize::distinguish;
use crate::text::{Shown, Symbol};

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
        let find = |a: &Dfa, b: &Dfa, spell: &dyn Fn(&[u32]) -> Vec<u8>| {
            distinguish(a, b)
                .map(|labels| Difference { word: spell(&labels), in_first: a.accepts(labels) })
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
                    respell(dfa, &numbers.collect::<Vec<_>>())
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

    fn check_unambiguous(&self) -> Result<()> {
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

    /// Why integer labels may not be the bytes of text that they are taken for, and the remedy.
    pub(crate) fn doubt_as_text(&self) -> Option<(&'static str, Remedy)> {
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
        let spellings: Vec<Vec<u32>> = match &self.alphabet {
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
                let spell =
                    |name: &String| Ok(names::bytes_of(name)?.into_iter().map(u32::from).collect());
                names.iter().map(spell).collect::<Result<_>>()?
            }
        };
        respell(&self.dfa, &spellings).map(Cow::Owned)
    }

    /// For an automaton of bytes: one with a label for each character if its words are UTF-8,
    /// otherwise for each byte; and the bytes of each label.
    pub(super) fn letters(&self) -> (Dfa, Vec<Vec<u8>>) {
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
fn respell(dfa: &Dfa, spellings: &[Vec<u32>]) -> Result<Dfa> {
    let edges = |state: StateId| {
        dfa.transitions(state).iter().map(|t| (&spellings[t.label as usize][..], t.target))
    };
    expand_edges(dfa.start(), dfa.transition_count(), |state| dfa.is_final(state), edges)
}

/// The reachable states in the order of writing, the start first, and each state's place in it.
pub(super) fn writing_order(dfa: &Dfa) -> (Vec<StateId>, Vec<usize>) {
    let mut order = dfa.postorder().0;
    order.reverse();
    let mut numbers = vec![0; dfa.state_count()];
    for (number, state) in order.iter().enumerate() {
        numbers[state.index()] = number;
    }
    (order, numbers)
}
