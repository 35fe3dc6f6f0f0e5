//! The public way to walk an automaton step by step.
//!
//! The [`Traverse`] trait is private, and each layout has its own type of state. A [`Cursor`] hides
//! both behind one type, at the cost of looking at the layout on each call.

use std::fmt;

use crate::automaton::Bounded;
use crate::error::Result;
use crate::format::{Compact, Graph, Narrow, View, Wide};
use crate::traverse::Traverse;

/// A position in a dictionary's automaton, for writing searches of your own.
///
/// A cursor stands for the bytes that led to it from the start. Those bytes are always the
/// beginning of some word, even in a cover, so a search that takes every transition visits exactly
/// the words.
///
/// ```
/// let dict = lexigraph::Dictionary::from_words(["car", "carpet", "cart"])?;
/// let car = dict.cursor()?.follow("car").unwrap();
/// assert!(car.is_word());
/// let next_bytes: Vec<u8> = car.transitions().map(|(byte, _)| byte).collect();
/// assert_eq!(next_bytes, b"pt");
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    any_state: AnyState<'a>,
    /// How many more bytes the longest word has. This ends every path even in a damaged file, whose
    /// automaton may have a cycle.
    bytes_left: usize,
}

/// An automaton with one of its states.
type GraphAndState<T> = (T, <T as Traverse>::State);

#[derive(Clone, Copy)]
enum AnyState<'a> {
    Narrow(GraphAndState<Narrow<'a>>),
    Wide(GraphAndState<Wide<'a>>),
    Compact(GraphAndState<Compact<'a>>),
    Cover(GraphAndState<&'a Bounded>),
}

/// Evaluates `$body` for whichever layout the [`AnyState`] `$any` has. The body sees the automaton
/// as `$graph` and the state as `$state`. `$wrap` is a function that turns another state of the
/// same automaton into an `AnyState`.
macro_rules! with_state {
    ($any:expr, |$graph:ident, $state:ident, $wrap:pat_param| $body:expr) => {
        with_state!($any, $graph, $state, $wrap, $body, Narrow Wide Compact Cover)
    };
    ($any:expr, $graph:ident, $state:ident, $wrap:pat_param, $body:expr, $($layout:ident)*) => {
        match $any {
            $(AnyState::$layout(($graph, $state)) => {
                let $wrap = move |state| AnyState::$layout(($graph, state));
                $body
            })*
        }
    };
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(view: View<'a>) -> Result<Self> {
        let any_state = match (view.bounded_cover()?, view.graph()) {
            (Some(graph), _) => AnyState::Cover((graph, graph.start())),
            (None, Graph::Narrow(graph)) => AnyState::Narrow((graph, graph.start())),
            (None, Graph::Wide(graph)) => AnyState::Wide((graph, graph.start())),
            (None, Graph::Compact(graph)) => AnyState::Compact((graph, graph.start())),
        };
        Ok(Self { any_state, bytes_left: view.info().longest_word })
    }

    /// Whether the bytes that led here are a word.
    pub fn is_word(&self) -> bool {
        with_state!(self.any_state, |graph, state, _| graph.is_final(state))
    }

    /// The cursor after `byte`, or `None` if no word continues with that byte.
    #[must_use]
    pub fn step(&self, byte: u8) -> Option<Self> {
        self.follow([byte])
    }

    /// The cursor after `bytes`, or `None` if no word continues with those bytes.
    #[must_use]
    pub fn follow(&self, bytes: impl AsRef<[u8]>) -> Option<Self> {
        let bytes_left = self.bytes_left.checked_sub(bytes.as_ref().len())?;
        let any_state = with_state!(self.any_state, |graph, state, wrap| {
            let target = graph.follow(state, bytes.as_ref())?;
            wrap(target)
        });
        Some(Self { any_state, bytes_left })
    }

    /// The bytes with which some word continues, in rising order, each with the cursor after it.
    pub fn transitions(&self) -> impl Iterator<Item = (u8, Self)> + use<'a> {
        let here = *self;
        // Each layout has its own type of iterator, but this method must return one type. So it
        // collects the labels first, and takes each step when it is asked for.
        let mut bytes = crate::traverse::ByteSet::default();
        with_state!(self.any_state, |graph, state, _| {
            for (byte, _) in graph.transitions(state) {
                bytes.insert(byte);
            }
        });
        std::iter::from_fn(move || bytes.take_first())
            .filter_map(move |byte| Some((byte, here.step(byte)?)))
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("is_word", &self.is_word()).finish_non_exhaustive()
    }
}
