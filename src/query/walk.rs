//! The depth-first walk under every query that enumerates.

use super::KeyRange;
use crate::error::Result;
use crate::format::{Bounds, View, with_words};
use crate::traverse::{ByteSet, Traverse};

/// Steers a walk: says which paths to enter and which words to report.
///
/// A walk goes back without saying so; the length of `path` tells how far.
pub(crate) trait Guide {
    /// Called when `path` has grown by its last byte. `false` skips all that lies below.
    fn enter(&mut self, path: &[u8]) -> bool;

    /// Whether to report `path`, which has just been entered and is a word if `is_word`.
    fn reports(&mut self, _path: &[u8], is_word: bool) -> bool {
        is_word
    }

    /// The only bytes worth trying after `path`, if they are few enough to try one by one.
    fn only_bytes(&mut self, _path: &[u8]) -> Option<ByteSet> {
        None
    }
}

/// Enters everything.
#[derive(Clone, Default)]
pub(crate) struct Everything;

impl Guide for Everything {
    #[inline]
    fn enter(&mut self, _path: &[u8]) -> bool {
        true
    }
}

/// A [`Walk`] with its layout hidden.
pub(crate) trait Paths<G>: Send + Sync {
    /// Moves to the next path that the guide reports, in byte order; `false` at the end.
    fn advance(&mut self) -> Result<bool>;
    fn path(&self) -> &[u8];
    fn guide(&self) -> &G;
}

/// A walk over the part of a dictionary within a range, which starts when it is first asked.
pub(crate) struct Search<'a, G> {
    unstarted: Option<(View<'a>, KeyRange, G)>,
    walk: Option<Box<dyn Paths<G> + 'a>>,
}

impl<'a, G: Guide + Send + Sync + 'a> Search<'a, G> {
    pub fn new(view: View<'a>, range: KeyRange, guide: G) -> Self {
        Self { unstarted: Some((view, range, guide)), walk: None }
    }

    /// The walk, standing on the next path that its guide reports.
    #[inline]
    pub fn next(&mut self) -> Result<Option<&dyn Paths<G>>> {
        if self.unstarted.is_some() {
            self.start()?;
        }
        let Some(walk) = &mut self.walk else { return Ok(None) };
        Ok(walk.advance()?.then_some(&**walk))
    }

    #[cold]
    fn start(&mut self) -> Result<()> {
        if let Some((view, range, guide)) = self.unstarted.take() {
            self.walk = Some(
                with_words!(view, graph => Box::new(Walk::new(graph, view.bounds(), range, guide))),
            );
        }
        Ok(())
    }
}

/// What is left to do at one state of the current path.
enum Frame<T: Traverse> {
    All(T::Pending),
    Only(T::State, ByteSet),
}

pub(crate) struct Walk<'a, T: Traverse, G> {
    graph: T,
    guide: G,
    /// One frame for each state on `path`, the start state included.
    frames: Vec<Frame<T>>,
    path: Vec<u8>,
    range: KeyRange,
    started: bool,
    /// How many bytes `path` shares with the end of the range. Deeper steps cannot leave it.
    end_shared: usize,
    bounds: Bounds<'a>,
    /// A sound file has no more words, and their trie no more edges, than these.
    words_left: u64,
    steps_left: u64,
}

impl<'a, T: Traverse, G: Guide> Walk<'a, T, G> {
    pub fn new(graph: T, bounds: Bounds<'a>, range: KeyRange, guide: G) -> Self {
        Self {
            graph,
            guide,
            frames: Vec::new(),
            path: Vec::new(),
            range,
            started: false,
            end_shared: 0,
            bounds,
            words_left: bounds.words,
            steps_left: bounds.words.saturating_mul(bounds.longest as u64),
        }
    }

    /// Goes down to the start of the range, and says whether that is itself to be reported.
    fn seek(&mut self) -> Result<bool> {
        if self.range.is_empty() {
            return Ok(false);
        }
        let mut state = self.graph.start();
        for byte in std::mem::take(&mut self.range.from) {
            let mut larger = ByteSet::default();
            let labels = self.graph.transitions(state).map(|(label, _)| label);
            labels.filter(|&label| label > byte).for_each(|label| larger.insert(label));
            self.frames.push(Frame::Only(state, larger));
            match self.graph.step(state, byte) {
                Some(next) if self.enter(byte)? => state = next,
                _ => return Ok(false),
            }
        }
        self.arrive(state)
    }

    /// Extends the path of the top frame by `byte`, and says whether to go on below.
    #[inline]
    fn enter(&mut self, byte: u8) -> Result<bool> {
        let depth = self.frames.len() - 1;
        self.path.truncate(depth);
        self.path.push(byte);
        if depth >= self.bounds.longest || self.steps_left == 0 {
            return self.fail("its automaton has more or longer paths than its header says");
        }
        self.steps_left -= 1;
        if depth <= self.end_shared && self.reaches_end(depth, byte) {
            self.frames.clear();
            return Ok(false);
        }
        Ok(self.guide.enter(&self.path))
    }

    /// Whether `byte`, after the first `depth` bytes of the range's end, leaves the range.
    fn reaches_end(&mut self, depth: usize, byte: u8) -> bool {
        let Some(end) = &self.range.to else { return false };
        if depth < self.end_shared || byte > end[depth] {
            return true;
        }
        self.end_shared += usize::from(byte == end[depth]);
        self.end_shared == end.len()
    }

    /// Opens `state`, to which the path leads, and says whether to report the path.
    #[inline]
    fn arrive(&mut self, state: T::State) -> Result<bool> {
        let is_word = self.graph.is_final(state);
        if is_word {
            if self.words_left == 0 {
                return self.fail("its automaton has more words than its header says");
            }
            self.words_left -= 1;
        }
        let reports = self.guide.reports(&self.path, is_word);
        self.frames.push(match self.guide.only_bytes(&self.path) {
            None => Frame::All(self.graph.pending(state)),
            Some(bytes) => Frame::Only(state, bytes),
        });
        Ok(reports)
    }

    #[cold]
    fn fail(&mut self, fault: &str) -> Result<bool> {
        self.frames.clear();
        Err(self.bounds.damaged(fault))
    }
}

impl<T: Traverse, G: Guide + Send + Sync> Paths<G> for Walk<'_, T, G> {
    fn advance(&mut self) -> Result<bool> {
        if !std::mem::replace(&mut self.started, true) && self.seek()? {
            return Ok(true);
        }
        while let Some(frame) = self.frames.last_mut() {
            let next = match frame {
                Frame::All(pending) => self.graph.take_next(pending),
                Frame::Only(state, bytes) => std::iter::from_fn(|| bytes.take_first())
                    .find_map(|byte| Some((byte, self.graph.step(*state, byte)?))),
            };
            let Some((byte, state)) = next else {
                self.frames.pop();
                continue;
            };
            if self.enter(byte)? && self.arrive(state)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn path(&self) -> &[u8] {
        &self.path
    }

    fn guide(&self) -> &G {
        &self.guide
    }
}
