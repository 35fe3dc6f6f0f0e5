//! The words that a text starts with.
//!
//! They all lie on the one path that the text takes through the automaton. In {car, carpet, cat},
//! the text `carpets` passes final states after `car` and after `carpet`.
//!
//! A *cover* is an automaton that is right only about keys up to some length.

use std::fmt;

use crate::format::{Compact, Graph, Narrow, View, Wide};
use crate::text::Shown;
use crate::traverse::Traverse;

/// The words that are prefixes of a text, shortest first, as slices of the text.
#[derive(Clone)]
#[must_use = "prefixes are found only when they are asked for"]
pub struct Prefixes<'a, 't>(AnyLayout<'a, 't>);

/// The walk for whichever layout the dictionary has. This is an enum rather than a boxed iterator,
/// because a tokenizer starts a walk at every position of its text, and cannot afford to allocate.
#[derive(Clone)]
enum AnyLayout<'a, 't> {
    Narrow(PrefixWalk<'t, Narrow<'a>>),
    Wide(PrefixWalk<'t, Wide<'a>>),
    Compact(PrefixWalk<'t, Compact<'a>>),
}

#[derive(Clone)]
struct PrefixWalk<'t, T: Traverse> {
    graph: T,
    text: &'t [u8],
    /// The state that `text[..length]` leads to, or `None` once the path has ended. That prefix has
    /// not been reported yet.
    state: Option<T::State>,
    length: usize,
}

impl<'t, T: Traverse> PrefixWalk<'t, T> {
    #[inline(always)]
    fn new(graph: T, text: &'t [u8]) -> Self {
        Self { graph, text, state: Some(graph.start()), length: 0 }
    }
}

impl<'t, T: Traverse> Iterator for PrefixWalk<'t, T> {
    type Item = &'t [u8];

    #[inline(always)]
    fn next(&mut self) -> Option<&'t [u8]> {
        loop {
            let state = self.state?;
            let length = self.length;
            self.state = self.text.get(length).and_then(|&byte| self.graph.step(state, byte));
            self.length += 1;
            if self.graph.is_final(state) {
                return self.text.get(..length);
            }
        }
    }
}

impl<'a, 't> Prefixes<'a, 't> {
    #[inline(always)]
    pub(crate) fn new(view: View<'a>, text: &'t [u8]) -> Self {
        // A cover also accepts keys that are longer than its longest word, so the text is cut
        // there.
        let text = &text[..text.len().min(view.info().longest_word)];
        Self(match view.graph() {
            Graph::Narrow(graph) => AnyLayout::Narrow(PrefixWalk::new(graph, text)),
            Graph::Wide(graph) => AnyLayout::Wide(PrefixWalk::new(graph, text)),
            Graph::Compact(graph) => AnyLayout::Compact(PrefixWalk::new(graph, text)),
        })
    }
}

impl<'t> Iterator for Prefixes<'_, 't> {
    type Item = &'t [u8];

    #[inline(always)]
    fn next(&mut self) -> Option<&'t [u8]> {
        match &mut self.0 {
            AnyLayout::Narrow(walk) => walk.next(),
            AnyLayout::Wide(walk) => walk.next(),
            AnyLayout::Compact(walk) => walk.next(),
        }
    }

    /// Looks at the layout once, rather than once for each word. `last`, `count` and `for_each` all
    /// go through this method.
    #[inline(always)]
    fn fold<B, F: FnMut(B, &'t [u8]) -> B>(self, init: B, f: F) -> B {
        match self.0 {
            AnyLayout::Narrow(walk) => walk.fold(init, f),
            AnyLayout::Wide(walk) => walk.fold(init, f),
            AnyLayout::Compact(walk) => walk.fold(init, f),
        }
    }
}

impl std::iter::FusedIterator for Prefixes<'_, '_> {}

impl fmt::Debug for Prefixes<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone().map(Shown)).finish()
    }
}
