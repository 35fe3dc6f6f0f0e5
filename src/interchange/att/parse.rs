//! Reading AT&T text.
//!
//! The lines are collected first, with each label as the *token* that was written. What the tokens
//! mean is decided only at the end, because it depends on all of them. `97` is the byte `a` in a
//! file whose labels are all numbers, but it is the text `97` in a file that also has the label
//! `x`.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::{AttOptions, Dialect, Labels, SymbolTable};
use crate::automaton::{Dfa, StateId};
use crate::error::{Error, Phrase, Result, Setting, pass, quoted, remedy};
use crate::interchange::automaton::{Alphabet, Automaton};
use crate::interchange::names::{is_epsilon, is_wildcard, not_text};
use crate::limits::{MAX_TRANSITIONS, too_large};

/// One more than the fields that any valid line has, so that a line with too many is noticed.
const MAX_FIELDS: usize = 6;

/// Collects the lines of one automaton. Call [`parse_line`](Self::parse_line) for each line, and
/// then [`finish`](Self::finish).
pub(crate) struct AttParser<'a> {
    options: &'a AttOptions,
    /// The state for each number in the file. States are numbered again in the order in which they
    /// appear, so that a huge number costs no memory.
    states: FxHashMap<u64, StateId>,
    /// Whether each state is final.
    finals: Vec<bool>,
    /// The index of each token in `tokens`.
    token_numbers: FxHashMap<String, u32>,
    /// Each distinct token, with the line on which it first appears.
    tokens: Vec<(String, u64)>,
    transitions: Vec<ParsedTransition>,
    /// Whether any transition has its label twice.
    has_output_labels: bool,
}

/// A transition whose label is still the index of a token.
struct ParsedTransition {
    source: StateId,
    token: u32,
    line: u64,
    target: StateId,
}

impl<'a> AttParser<'a> {
    pub fn new(options: &'a AttOptions) -> Self {
        Self {
            options,
            states: FxHashMap::default(),
            finals: Vec::new(),
            token_numbers: FxHashMap::default(),
            tokens: Vec::new(),
            transitions: Vec::new(),
            has_output_labels: false,
        }
    }

    /// Parses the `line` that has this `number`.
    pub fn parse_line(&mut self, number: u64, line: &str) -> Result<()> {
        let (fields, count) = self.split(line);
        let (source, target, label, weight) = match (&fields[..count], self.options.acceptor) {
            ([], _) => return Ok(()),
            (["--"], _) => {
                return Err(Error::input(
                    "a second automaton starts here",
                    "give each a file of its own",
                ));
            }
            ([state, weight @ ..], _) if weight.len() < 2 => {
                let state = self.state(state)?;
                self.finals[state.index()] = is_present(weight.first().copied())?;
                return Ok(());
            }
            ([source, target, label], _) => (source, target, label, None),
            ([source, target, label, weight], true) => (source, target, label, Some(*weight)),
            ([source, target, label, output, weight @ ..], false) if weight.len() < 2 => {
                // foma's labels may contain spaces, so stray spaces at the end of a line become
                // part of the output label. They are ignored here.
                if label != output && *label != output.trim_end_matches(' ') {
                    return Err(Error::input(
                        format!(
                            "this is a transducer: it reads {} and writes {}",
                            quoted(label),
                            quoted(output)
                        ),
                        remedy![
                            "keep one side (fstproject, hfst-project -p input), or ",
                            pass([Setting::Acceptor.on()]),
                            " if the fourth column is a weight"
                        ],
                    ));
                }
                self.has_output_labels = true;
                (source, target, label, weight.first().copied())
            }
            _ => {
                let remedy = remedy![
                    "write `source target label` or `state`, and check ",
                    Setting::Dialect,
                    " and ",
                    Setting::Acceptor
                ];
                return Err(Error::input(format!("{} has too many columns", quoted(line)), remedy));
            }
        };
        let source = self.state(source)?;
        let target = self.state(target)?;
        if is_present(weight)? {
            let token = self.token(label, number);
            self.transitions.push(ParsedTransition { source, token, line: number, target });
        }
        if self.transitions.len().max(self.finals.len()) > MAX_TRANSITIONS {
            Err(too_large())
        } else {
            Ok(())
        }
    }

    /// The fields of `line`, and their number.
    ///
    /// Only foma has spaces in labels, and separates fields by tabs alone. A line that plainly has
    /// a space as its label is split that way in any dialect, because it would otherwise be misread
    /// as a final state.
    fn split<'l>(&self, line: &'l str) -> ([&'l str; MAX_FIELDS], usize) {
        let by_tabs = (self.options.dialect == Dialect::Foma && line.contains('\t'))
            || line.ends_with("\t \t ");
        let separates = |c: char| c == '\t' || (c == ' ' && !by_tabs);
        let mut fields = [""; MAX_FIELDS];
        let mut count = 0;
        for (slot, field) in
            fields.iter_mut().zip(line.split(separates).filter(|field| !field.is_empty()))
        {
            *slot = field;
            count += 1;
        }
        (fields, count)
    }

    /// The state whose number is written in `field`.
    fn state(&mut self, field: &str) -> Result<StateId> {
        let number = field.trim_ascii().parse().map_err(|_| {
            let remedy = remedy![
                "AT&T text has `source target label` or `state` on each line; \
                 compile a word list with ",
                Phrase::BUILD_LIST
            ];
            Error::input(format!("{} is not the number of a state", quoted(field)), remedy)
        })?;
        Ok(self.numbered_state(number))
    }

    fn numbered_state(&mut self, number: u64) -> StateId {
        *self.states.entry(number).or_insert_with(|| {
            self.finals.push(false);
            StateId(self.finals.len() as u32 - 1)
        })
    }

    /// The index of the token `label`, which is added if it is new.
    fn token(&mut self, label: &str, line: u64) -> u32 {
        self.token_numbers.get(label).copied().unwrap_or_else(|| {
            self.token_numbers.insert(label.to_owned(), self.tokens.len() as u32);
            self.tokens.push((label.to_owned(), line));
            self.tokens.len() as u32 - 1
        })
    }

    /// The automaton of all the lines. `path` names the file in errors.
    pub fn finish(mut self, path: &Path) -> Result<Automaton> {
        let start = self.start_state().map_err(|error| error.in_file(path))?;
        let (alphabet, labels) = self.labels(path)?;
        let label = |transition: &ParsedTransition| labels[transition.token as usize];
        self.transitions.sort_unstable_by_key(|t| (t.source, label(t), t.line));
        self.check_deterministic(label, path)?;

        let states = (0..self.finals.len() as u32).map(StateId);
        let finals = states.filter(|state| self.finals[state.index()]);
        let transitions = self.transitions.iter().map(|t| (t.source, label(t), t.target));
        let dfa = Dfa::new(self.finals.len(), start, finals, transitions)?;
        Ok(Automaton { dfa, alphabet, has_three_columns: !self.has_output_labels })
    }

    /// OpenFst starts at the first state of the first line, and the other tools at state 0.
    fn start_state(&mut self) -> Result<StateId> {
        if self.states.is_empty() {
            // An empty file is the automaton without words.
            return Ok(self.numbered_state(0));
        }
        if self.options.dialect == Dialect::OpenFst {
            return Ok(StateId(0));
        }
        self.states.get(&0).copied().ok_or_else(|| {
            let remedy = remedy![
                pass([Setting::Dialect.choice(Dialect::OpenFst)]),
                " if the first line's state is the start"
            ];
            Error::input("there is no state 0 to start from", remedy)
        })
    }

    /// Fails at the first line that gives a state a second target for the same `label`. The
    /// transitions must be sorted by source, label and line.
    fn check_deterministic(
        &self,
        label: impl Fn(&ParsedTransition) -> u32,
        path: &Path,
    ) -> Result<()> {
        let neighbours = self.transitions.iter().zip(self.transitions.iter().skip(1));
        let clashes = neighbours
            .filter(|(a, b)| a.source == b.source && label(a) == label(b) && a.target != b.target);
        let Some((earlier, later)) = clashes.min_by_key(|(_, later)| later.line) else {
            return Ok(());
        };
        let (token, _) = &self.tokens[later.token as usize];
        let cause = format!(
            "the automaton is nondeterministic: line {} has another transition on {} from the \
             same state",
            earlier.line,
            quoted(token)
        );
        let remedy = "determinize it first (fstdeterminize, hfst-determinize)";
        Err(Error::input(cause, remedy).at(path, later.line))
    }

    /// The first token that stands for one symbol as a name, and for another as a number. The
    /// result is `None` if there is no such token, or if the tokens are not all valid as numbers.
    fn ambiguous_token(&self, table: &SymbolTable) -> Option<String> {
        let mut differing = None;
        for (token, _) in &self.tokens {
            let (_, as_number) = resolve_token(token, true, Some(table)).ok()?;
            if as_number != token {
                differing.get_or_insert(token);
            }
        }
        differing.cloned()
    }

    /// Decides what the tokens mean. Returns the alphabet, and the label that each token has in it.
    fn labels(&self, path: &Path) -> Result<(Alphabet, Vec<u32>)> {
        let tokens = || self.tokens.iter().map(|(token, _)| token.as_str());
        let table = self.options.symbols.as_ref();
        let may_be_numbers = self.options.dialect == Dialect::OpenFst
            && tokens().all(|token| token.bytes().all(|byte| byte.is_ascii_digit()));
        let may_be_names =
            table.is_some_and(|table| tokens().all(|token| table.number(token).is_some()));
        let are_numbers = match self.options.labels {
            Some(stated) => stated == Labels::Numbers,
            None => may_be_numbers && !may_be_names,
        };
        // If both readings are possible, the tokens are taken as names. That is harmless for
        // minimizing, so the ambiguity is only recorded, and becomes an error when the words are
        // needed.
        let may_be_either = self.options.labels.is_none() && may_be_numbers && may_be_names;
        let ambiguous =
            table.filter(|_| may_be_either).and_then(|table| self.ambiguous_token(table));
        let mut numbers = Vec::new();
        let mut texts = Vec::new();
        for (token, line) in &self.tokens {
            let (number, text) =
                resolve_token(token, are_numbers, table).map_err(|error| error.at(path, *line))?;
            numbers.push(number);
            texts.push(text);
        }
        if are_numbers && table.is_none() {
            return Ok((Alphabet::Numbers, numbers));
        }
        // A name's label is its index among all names in byte order.
        let mut sorted = texts.clone();
        sorted.sort_unstable();
        sorted.dedup();
        let labels: Vec<u32> =
            texts.iter().map(|text| sorted.partition_point(|other| other < text) as u32).collect();
        let mut written = vec![String::new(); sorted.len()];
        for (&label, token) in std::iter::zip(&labels, tokens()) {
            written[label as usize] = token.to_owned();
        }
        Ok((
            Alphabet::Names {
                names: sorted.into_iter().map(str::to_owned).collect(),
                written,
                ambiguous,
            },
            labels,
        ))
    }
}

/// The number and the name of `token`. The number is 0 unless the token `is_number`. It fails for
/// an epsilon, a wildcard, and a token that `table` lacks.
fn resolve_token<'t>(
    token: &'t str,
    is_number: bool,
    table: Option<&'t SymbolTable>,
) -> Result<(u32, &'t str)> {
    let no_number = |_| {
        let cause = format!("the label {} is not a number that fits in 32 bits", quoted(token));
        Error::input(cause, remedy!["number the labels anew, and check ", Setting::Labels])
    };
    let number: Option<u32> = is_number.then(|| token.parse().map_err(no_number)).transpose()?;
    let name = match (table, number) {
        (None, _) => Some(token),
        (Some(table), Some(number)) => table.name(number.into()),
        (Some(table), None) => table.number(token).map(|_| token),
    };
    let is_numbered_0 = table.zip(name).is_some_and(|(table, name)| table.number(name) == Some(0));
    if number == Some(0) || is_numbered_0 || is_epsilon(token) {
        let remove = "remove those first (fstrmepsilon, hfst-remove-epsilons)";
        let remedy = if is_number {
            remedy![
                remove,
                ", or ",
                pass([Setting::Dialect.choice(Dialect::Foma)]),
                " if 0 is a digit"
            ]
        } else {
            remedy![remove]
        };
        return Err(Error::input(format!("{} is an epsilon transition", quoted(token)), remedy));
    }
    if let Some(wildcard) = name.filter(|name| is_wildcard(name)) {
        return Err(not_text(wildcard));
    }
    let missing = || {
        Error::input(
            format!("the label {} is not in the symbol table", quoted(token)),
            remedy!["check ", Setting::Symbols],
        )
    };
    Ok((number.unwrap_or(0), name.ok_or_else(missing)?))
}

/// Whether a final state or a transition with this `weight` exists at all. OpenFst's weights are
/// costs, so 0 means that it does, and infinity that it does not.
fn is_present(weight: Option<&str>) -> Result<bool> {
    let Some(weight) = weight else { return Ok(true) };
    match weight.trim_ascii().parse::<f64>() {
        Ok(0.0) => Ok(true),
        Ok(f64::INFINITY) => Ok(false),
        Ok(_) => Err(Error::input(
            format!("the weight {weight} is not 0, and weighted automata are not supported"),
            "remove the weights first (fstmap --map_type=rmweight, hfst-reweight -b 0)",
        )),
        Err(_) => Err(Error::input(
            format!("{} is not a weight", quoted(weight)),
            remedy![
                "write `source target label` or `state`, and check ",
                Setting::Dialect,
                " and ",
                Setting::Acceptor
            ],
        )),
    }
}
