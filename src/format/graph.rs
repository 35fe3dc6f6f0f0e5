//! The automaton of a file, whichever its layout.
//!
//! Each layout is a type that implements [`Traverse`](crate::traverse::Traverse), and each query is
//! a function that is generic over that trait. The two macros here join them. They look at the
//! layout once, and then run a copy of the query that was compiled for that layout, so that no step
//! of the query pays for a virtual call:
//!
//! ```text
//! let is_word = with_graph!(view, graph => graph.accepts(b"cat"));
//! ```
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use super::compact::{Compact, CompactSpans};
use super::fast::{FastSpans, Narrow, Wide};

/// Where the automaton lies in the file. The variants are those of [`Graph`].
#[derive(Clone, Debug)]
pub(super) enum GraphSpans {
    Narrow(FastSpans),
    Wide(FastSpans),
    Compact(CompactSpans),
}

/// The automaton of a file, whichever its layout.
#[derive(Clone, Copy)]
pub(crate) enum Graph<'a> {
    /// The fast layout, with units of four bytes.
    Narrow(Narrow<'a>),
    /// The fast layout with units of five bytes, for very large automata.
    Wide(Wide<'a>),
    /// The compact layout.
    Compact(Compact<'a>),
}

/// Evaluates `$body` with `$graph` bound to the automaton that `$view` stores.
///
/// This suits a query that follows one path. A cover also accepts keys that are longer than its
/// longest word, so such a query must check the length itself.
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

/// Like [`with_graph`], but `$graph` accepts exactly the dictionary's words, and each of its paths
/// leads to one. This suits a query that explores many paths.
///
/// The two macros differ only for a cover, where this one uses
/// [`View::bounded_cover`](super::View::bounded_cover). That can fail, and the macro applies `?` to
/// the error, so it must stand in a function that returns a `Result`.
macro_rules! with_words {
    ($view:expr, $graph:ident => $body:expr) => {
        match $view.bounded_cover()? {
            Some($graph) => $body,
            None => $crate::format::with_graph!($view, $graph => $body),
        }
    };
}
pub(crate) use with_words;
