//! The automaton of a file, whichever its layout.

use super::compact::{Compact, CompactSpans};
use super::fast::{FastSpans, Narrow, Wide};

#[derive(Debug)]
pub(super) enum GraphSpans {
    Narrow(FastSpans),
    Wide(FastSpans),
    Compact(CompactSpans),
}

/// The automaton of a file, whichever its layout.
#[derive(Clone, Copy)]
pub(crate) enum Graph<'a> {
    Narrow(Narrow<'a>),
    Wide(Wide<'a>),
    Compact(Compact<'a>),
}

/// Evaluates `$body` with `$graph` bound to the automaton in its own type, so that generic code
/// is compiled for each layout and dispatches once.
macro_rules! with_graph {
    ($view:expr, $graph:ident => $body:expr) => {
        match $view.graph() {
            $crate::format::Graph::Narrow($graph) => $body,
            $crate::format::Graph::Wide($graph) => $body,
            $crate::format::Graph::Compact($graph) => $body,
        }
    };
}
pub(crate) use with_graph;

/// Like [`with_graph`], for queries that enumerate: on a cover, dead ends are cut off. It must
/// stand in a function that returns a `Result`.
macro_rules! with_words {
    ($view:expr, $graph:ident => $body:expr) => {
        match $view.bounded_cover()? {
            Some($graph) => $body,
            None => $crate::format::with_graph!($view, $graph => $body),
        }
    };
}
pub(crate) use with_words;
