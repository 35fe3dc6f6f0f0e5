//! Writing AT&T text.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::{AttOptions, Dialect};
use crate::automaton::Dfa;
use crate::error::{Error, Result};
use crate::interchange::automaton::{Alphabet, Automaton};
use crate::interchange::names::{NUL_NUMBER, name_of};
use crate::interchange::numbering::writing_order;

impl Automaton {
    /// The automaton as AT&T text, with state 0 as the start and on the first line.
    ///
    /// Labels that were read from AT&T text are written as they were read.
    ///
    /// The labels of a dictionary are bytes. For OpenFst without a symbol table they are written as
    /// numbers, with 256 for NUL. In all other cases, whole characters are written. Any that
    /// `options.symbols` lacks are added to it.
    ///
    /// # Errors
    /// If the dialect cannot express a label.
    pub fn to_att(&self, options: &mut AttOptions) -> Result<String> {
        let is_openfst = options.dialect == Dialect::OpenFst;
        let columns =
            if is_openfst && (options.acceptor || self.has_three_columns) { 1 } else { 2 };
        Ok(match &self.alphabet {
            Alphabet::Numbers => {
                if is_openfst && self.dfa.all_transitions().iter().any(|t| t.label == 0) {
                    return Err(Error::request(
                        "OpenFst takes the label 0 for epsilon",
                        "number the labels from 1",
                    ));
                }
                text(&self.dfa, columns, |label| label)
            }
            Alphabet::Names { written, .. } => {
                text(&self.dfa, columns, |label| &written[label as usize])
            }
            Alphabet::Bytes if is_openfst && options.symbols.is_none() => {
                text(&self.dfa, columns, |byte| if byte == 0 { NUL_NUMBER } else { byte })
            }
            Alphabet::Bytes => {
                let (dfa, letters) = self.by_characters();
                let mut names = vec![String::new(); letters.len()];
                let used_labels: BTreeSet<usize> =
                    dfa.all_transitions().iter().map(|t| t.label as usize).collect();
                for label in used_labels {
                    names[label] = name_of(&letters[label], options.dialect)?;
                }
                if let Some(table) = &mut options.symbols {
                    let used: Vec<&str> =
                        names.iter().map(String::as_str).filter(|name| !name.is_empty()).collect();
                    table.include(&used);
                }
                text(&dfa, columns, |label| &names[label as usize])
            }
        })
    }
}

/// The lines for `dfa`. Each label is written by its `name`, in this many `label_columns`.
fn text<N: std::fmt::Display>(dfa: &Dfa, label_columns: usize, name: impl Fn(u32) -> N) -> String {
    let (order, numbers) = writing_order(dfa);
    let mut text = String::new();
    // Writing to a string cannot fail.
    for (number, &state) in order.iter().enumerate() {
        let source = number.to_string();
        for transition in dfa.transitions(state) {
            text.push_str(&source);
            let _ = write!(text, "\t{}", numbers[transition.target.index()]);
            for _ in 0..label_columns {
                let _ = write!(text, "\t{}", name(transition.label));
            }
            text.push('\n');
        }
        if dfa.is_final(state) {
            let _ = writeln!(text, "{source}");
        }
    }
    text
}
