//! Reading AT&T text, line by line.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::{AttOptions, Dialect, Labels, SymbolTable};
use crate::automaton::{Dfa, StateId};
use crate::error::{Error, Phrase, Result, Setting, pass, quoted, remedy};
use crate::interchange::automaton::{Alphabet, Automaton};
use crate::interchange::names::{is_epsilon, is_wildcard, not_text};
use crate::limits::{MAX_TRANSITIONS, too_large};

/// One more than any line may have.
const MAX_FIELDS: usize = 6;

/// Collects the lines of one automaton. What labels mean is decided at the end, since a digit is
/// a number in one file and a character in another.
pub(crate) struct AttParser<'a> {
    options: &'a AttOptions,
    /// States are numbered as they appear, so that large numbers cost nothing.
    states: FxHashMap<u64, StateId>,
    finals: Vec<bool>,
    token_numbers: FxHashMap<String, u32>,
    /// Each label as it is written, with the line where it first appears.
    tokens: Vec<(String, u64)>,
    transitions: Vec<ParsedTransition>,
    has_output_labels: bool,
}

/// A transition whose label is still a token, with the line that it stands on.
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
                // With foma's spaces in labels, stray ones at the end of a line stay on the last.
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

    /// Only foma has spaces in labels. A line that plainly has one is read its way in any dialect,
    /// since it would otherwise pass for a final state.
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

    fn token(&mut self, label: &str, line: u64) -> u32 {
        self.token_numbers.get(label).copied().unwrap_or_else(|| {
            self.token_numbers.insert(label.to_owned(), self.tokens.len() as u32);
            self.tokens.push((label.to_owned(), line));
            self.tokens.len() as u32 - 1
        })
    }

    /// `path` is for errors.
    pub fn finish(mut self, path: &Path) -> Result<Automaton> {
        let is_first_start = self.options.dialect == Dialect::OpenFst;
        if !is_first_start && !self.states.is_empty() && !self.states.contains_key(&0) {
            let remedy = remedy![
                pass([Setting::Dialect.choice(Dialect::OpenFst)]),
                " if the first line's state is the start"
            ];
            return Err(Error::input("there is no state 0 to start from", remedy).in_file(path));
        }
        let start = if is_first_start && !self.states.is_empty() {
            StateId(0)
        } else {
            self.numbered_state(0)
        };
        let (alphabet, labels) = self.labels(path)?;
        let label = |token: u32| labels[token as usize];
        self.transitions.sort_unstable_by_key(|arc| (arc.source, label(arc.token), arc.line));
        let neighbours = self.transitions.iter().zip(self.transitions.iter().skip(1));
        let clashes = neighbours.filter(|(a, b)| {
            (a.source, label(a.token)) == (b.source, label(b.token)) && a.target != b.target
        });
        if let Some((earlier, later)) = clashes.min_by_key(|(_, later)| later.line) {
            let cause = format!(
                "the automaton is nondeterministic: line {} has another transition on {} from \
                 the same state",
                earlier.line,
                quoted(&self.tokens[later.token as usize].0)
            );
            return Err(Error::input(
                cause,
                "determinize it first (fstdeterminize, hfst-determinize)",
            )
            .at(path, later.line));
        }
        let finals = (0..)
            .map(StateId)
            .zip(&self.finals)
            .filter(|&(_, &is_final)| is_final)
            .map(|(state, _)| state);
        let transitions =
            self.transitions.iter().map(|arc| (arc.source, label(arc.token), arc.target));
        let dfa = Dfa::new(self.finals.len(), start, finals, transitions)?;
        Ok(Automaton { dfa, alphabet, has_three_columns: !self.has_output_labels })
    }

    /// A token that is another symbol as a number than as a name, if all are valid as numbers.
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

    /// The alphabet, and each token's label in it.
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
        let is_open = self.options.labels.is_none() && may_be_numbers && may_be_names;
        let ambiguous = table.filter(|_| is_open).and_then(|table| self.ambiguous_token(table));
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

/// A token's number, if it `is_number`, and its name.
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
    if number == Some(0)
        || is_epsilon(token)
        || table.zip(name).is_some_and(|(table, name)| table.number(name) == Some(0))
    {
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

/// Whether a final state or a transition with this weight is there at all.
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
