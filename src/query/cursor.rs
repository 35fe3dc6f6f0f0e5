//! The traversal trait as users see it.

use std::fmt;

use crate::automaton::Bounded;
use crate::error::Result;
use crate::format::{Compact, Graph, Narrow, View, Wide};
use crate::traverse::Traverse;

/// A place in a dictionary's automaton, for writing searches of your own.
///
/// Every cursor that a step gives lies on the path of a word, in a cover too, and no path is
/// longer than the longest word.
///
/// ```
/// # let dict = lexigraph::Dictionary::open("tests/golden/v1/fast.lxg")?;
/// let car = dict.cursor()?.follow("car").unwrap();
/// assert!(car.is_word());
/// let next_bytes: Vec<u8> = car.transitions().map(|(byte, _)| byte).collect();
/// assert_eq!(next_bytes, b"pt");
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    any_state: AnyState<'a>,
    bytes_left: usize,
}

/// An automaton with one of its states.
type At<T> = (T, <T as Traverse>::State);

#[derive(Clone, Copy)]
enum AnyState<'a> {
    Narrow(At<Narrow<'a>>),
    Wide(At<Wide<'a>>),
    Compact(At<Compact<'a>>),
    Cover(At<&'a Bounded>),
}

/// Evaluates `$body` with the place's automaton and state, and `$wrap` to make another place.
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

    /// The place after `byte`, if a word goes on with it.
    #[must_use]
    pub fn step(&self, byte: u8) -> Option<Self> {
        self.follow([byte])
    }

    /// The place after `bytes`, if a word goes on with them.
    #[must_use]
    pub fn follow(&self, bytes: impl AsRef<[u8]>) -> Option<Self> {
        let bytes_left = self.bytes_left.checked_sub(bytes.as_ref().len())?;
        let any_state = with_state!(self.any_state, |graph, state, wrap| wrap(
            graph.follow(state, bytes.as_ref())?
        ));
        Some(Self { any_state, bytes_left })
    }

    /// The bytes with which words go on, in rising order, each with the place after it.
    pub fn transitions(&self) -> impl Iterator<Item = (u8, Self)> + use<'a> {
        let here = *self;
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
