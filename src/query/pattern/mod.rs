//! Searching by regular expression.
//!
//! `regex-automata` compiles a pattern to a DFA over bytes. A walk then runs that DFA along each
//! path of the dictionary, and leaves a path as soon as the DFA can no longer match. So `ca.*`
//! visits only the words that start with `ca`.

mod guide;
mod literals;

use std::sync::Arc;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};

pub(super) use guide::PatternGuide;

use crate::error::{Error, Result, quoted};
use crate::limits::MAX_PATTERN_BYTES;
use crate::text::Normalization;

/// A pattern, compiled to a DFA that matches whole words.
#[derive(Clone)]
pub(super) struct Pattern {
    dfa: Arc<dense::DFA<Vec<u32>>>,
    start: StateID,
}

impl Pattern {
    /// Compiles `pattern` for words that are stored in `normalization`.
    pub fn new(pattern: &str, normalization: Normalization) -> Result<Self> {
        let limit = Some(MAX_PATTERN_BYTES);
        let text = literals::normalized(pattern, normalization);
        // Words need not be UTF-8, so the pattern may match any bytes. `MatchKind::All` keeps the
        // DFA going after a first match, which `a|ab` needs to match all of `ab`.
        let dfa = dense::Builder::new()
            .syntax(syntax::Config::new().utf8(false).case_insensitive(normalization.folds()))
            .thompson(thompson::Config::new().utf8(false).nfa_size_limit(limit))
            .configure(
                dense::Config::new()
                    .start_kind(StartKind::Anchored)
                    .match_kind(MatchKind::All)
                    .accelerate(false)
                    .dfa_size_limit(limit)
                    .determinize_size_limit(limit),
            )
            .build(&text)
            .map_err(|error| explain(pattern, &error))?;
        let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes));
        let start = start.map_err(|error| Error::input(error, "simplify the pattern"))?;
        Ok(Self { dfa: Arc::new(dfa), start })
    }

    /// Whether the pattern matches all of `word`.
    pub fn matches_word(&self, word: &[u8]) -> bool {
        self.matches(word.iter().fold(self.start, |state, &byte| self.dfa.next_state(state, byte)))
    }

    /// Whether the word that led to `state` matches as a whole.
    fn matches(&self, state: StateID) -> bool {
        // These DFAs report a match one step late, so the end of the input is a step of its own.
        self.dfa.is_match_state(self.dfa.next_eoi_state(state))
    }
}

/// Turns the `error` from compiling `pattern` into one with a cause and a remedy.
fn explain(pattern: &str, error: &dense::BuildError) -> Error {
    let causes: Vec<&dyn std::error::Error> =
        std::iter::successors(Some(error as &dyn std::error::Error), |cause| cause.source())
            .collect();
    let is_too_large = |cause: &&(dyn std::error::Error + 'static)| {
        cause
            .downcast_ref::<thompson::BuildError>()
            .is_some_and(|error| error.size_limit().is_some())
    };
    if error.is_size_limit_exceeded() || causes.iter().any(is_too_large) {
        let cause = format!(
            "the pattern {} would need more memory than the limit of 64 MiB",
            quoted(pattern)
        );
        return Error::limit(
            cause,
            "use smaller counts in {n}, and narrow classes such as [a-z] for \\w or .",
        );
    }
    // The crate has no method that tells this kind of error from others.
    if error.to_string().contains("word boundar") {
        let cause = format!("the pattern {} has a Unicode word boundary", quoted(pattern));
        return Error::input(
            cause,
            "patterns match whole words anyway; for an ASCII boundary write (?-u:\\b)",
        );
    }
    let cause =
        format!("the pattern {} is not valid: {}", quoted(pattern), causes[causes.len() - 1]);
    Error::input(cause, "the syntax is that of the regex crate")
}
