//! Regular expressions, which prune a walk as it goes.

use std::sync::Arc;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};

use super::walk::Guide;
use crate::error::{Error, Result, quoted};
use crate::limits::MAX_PATTERN_BYTES;
use crate::text::Normalization;

/// A compiled pattern, and its state after each prefix of the current path.
#[derive(Clone)]
pub(super) struct Pattern {
    dfa: Arc<dense::DFA<Vec<u32>>>,
    states: Vec<StateID>,
}

impl Pattern {
    /// `pattern` for words that are stored in `normalization`.
    pub fn new(pattern: &str, normalization: Normalization) -> Result<Self> {
        let limit = Some(MAX_PATTERN_BYTES);
        let text =
            with_long_foldings(&normalization.without_folding().apply(pattern), normalization);
        let dfa = dense::Builder::new()
            .syntax(
                syntax::Config::new()
                    .utf8(false)
                    .case_insensitive(normalization != normalization.without_folding()),
            )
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
        let states = vec![start.map_err(|error| Error::input(error, "simplify the pattern"))?];
        Ok(Self { dfa: Arc::new(dfa), states })
    }
}

/// Ignoring case does all that folding the pattern would, which must not be done since it turns
/// `\W` into `\w`, except for letters like `ß` that fold to several. Outside classes, this does it.
fn with_long_foldings(pattern: &str, normalization: Normalization) -> String {
    let (mut text, mut class_depth, mut is_escaped) = (String::new(), 0usize, false);
    for letter in pattern.split_inclusive(|_| true) {
        match letter {
            "[" if !is_escaped => class_depth += 1,
            "]" if !is_escaped => class_depth = class_depth.saturating_sub(1),
            _ => {}
        }
        is_escaped = !is_escaped && letter == "\\";
        match normalization.apply(letter) {
            folded if class_depth == 0 && folded.chars().count() > 1 => {
                text += &format!("(?:{folded})")
            }
            _ => text += letter,
        }
    }
    text
}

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

impl Guide for Pattern {
    #[inline]
    fn enter(&mut self, path: &[u8]) -> bool {
        let depth = path.len() - 1;
        let state = self.dfa.next_state(self.states[depth], path[depth]);
        self.states.truncate(depth + 1);
        self.states.push(state);
        !self.dfa.is_dead_state(state)
    }

    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        is_word && self.dfa.is_match_state(self.dfa.next_eoi_state(self.states[path.len()]))
    }
}

/// All of the patterns must match.
impl Guide for Vec<Pattern> {
    #[inline]
    fn enter(&mut self, path: &[u8]) -> bool {
        self.iter_mut().all(|pattern| pattern.enter(path))
    }

    #[inline]
    fn reports(&mut self, path: &[u8], is_word: bool) -> bool {
        is_word && self.iter_mut().all(|pattern| pattern.reports(path, is_word))
    }
}
