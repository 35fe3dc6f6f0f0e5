//! The depth-first walk under every query that enumerates.

mod guide;
mod lazy;

pub(crate) use guide::{Everything, Guide};
pub(crate) use lazy::{AnyWalk, LazyWalk};

use super::KeyRange;
use crate::error::{Error, Result, Setting, remedy};
use crate::format::Bounds;
use crate::limits::IDLE_STEPS;
use crate::traverse::{ByteSet, Traverse};

/// What is left to do at one state of the current path.
#[derive(Clone, Copy)]
struct Frame<T: Traverse> {
    depth: usize,
    untried: Untried<T>,
}

#[derive(Clone, Copy)]
enum Untried<T: Traverse> {
    All(T::Pending),
    Only(T::State, ByteSet),
}

pub(crate) struct Walk<'a, T: Traverse, G> {
    graph: T,
    guide: G,
    /// The states on `path` that have transitions left.
    frames: Vec<Frame<T>>,
    path: Vec<u8>,
    range: KeyRange,
    started: bool,
    /// How many bytes `path` shares with the end of the range. Deeper steps cannot leave it.
    bytes_shared_with_end: usize,
    bounds: Bounds<'a>,
    /// An intact file has no more words, and their trie no more edges, than these.
    words_left: u64,
    steps_left: u64,
    /// The most steps from one result to the next, and the value of `steps_left` after as many.
    max_steps_per_result: u64,
    give_up_at: u64,
}

impl<'a, T: Traverse, G: Guide> Walk<'a, T, G> {
    pub fn new(graph: T, bounds: Bounds<'a>, range: KeyRange, guide: G) -> Self {
        Self {
            max_steps_per_result: IDLE_STEPS.for_size(bounds.transitions) / guide.step_cost(),
            give_up_at: 0,
            graph,
            guide,
            frames: Vec::new(),
            path: Vec::new(),
            range,
            started: false,
            bytes_shared_with_end: 0,
            bounds,
            words_left: bounds.words,
            steps_left: bounds.words.saturating_mul(bounds.longest_word as u64),
        }
    }

    /// Goes down to the start of the range, and says whether that is itself to be reported.
    #[inline(never)]
    fn seek(&mut self) -> Result<bool> {
        if self.range.is_empty() {
            return Ok(false);
        }
        let mut state = self.graph.start();
        for byte in std::mem::take(&mut self.range.from) {
            let mut larger = ByteSet::default();
            let labels = self.graph.transitions(state).map(|(label, _)| label);
            for label in labels.filter(|&label| label > byte) {
                larger.insert(label);
            }
            let depth = self.path.len();
            self.frames.push(Frame { depth, untried: Untried::Only(state, larger) });
            match self.graph.step(state, byte) {
                Some(next) if self.enter(depth, byte)? => state = next,
                _ => return Ok(false),
            }
        }
        let (reports, frame) = self.arrive(state)?;
        self.push_unless_exhausted(frame);
        Ok(reports)
    }

    /// Makes the path its first `depth` bytes and `byte`, and says whether to go on below.
    #[inline(always)]
    fn enter(&mut self, depth: usize, byte: u8) -> Result<bool> {
        self.path.truncate(depth);
        self.path.push(byte);
        if depth >= self.bounds.longest_word || self.steps_left == self.give_up_at {
            return Err(self.give_up(depth));
        }
        self.steps_left -= 1;
        if depth <= self.bytes_shared_with_end && self.reaches_end(depth, byte) {
            self.frames.clear();
            return Ok(false);
        }
        Ok(self.guide.enter(&self.path))
    }

    /// Whether `byte`, after the first `depth` bytes of the range's end, leaves the range.
    fn reaches_end(&mut self, depth: usize, byte: u8) -> bool {
        let Some(end) = &self.range.to else { return false };
        if depth < self.bytes_shared_with_end || byte > end[depth] {
            return true;
        }
        self.bytes_shared_with_end += usize::from(byte == end[depth]);
        self.bytes_shared_with_end == end.len()
    }

    /// Opens `state`, to which the path leads, and says whether to report the path.
    #[inline(always)]
    fn arrive(&mut self, state: T::State) -> Result<(bool, Frame<T>)> {
        let is_word = self.graph.is_final(state);
        let Some(words_left) = self.words_left.checked_sub(is_word.into()) else {
            return Err(self.fail_as_damaged("its automaton has more words than its header says"));
        };
        self.words_left = words_left;
        let reports = self.guide.reports(&self.path, is_word);
        let depth = self.path.len();
        let untried = match self.guide.only_bytes(&self.path) {
            None => Untried::All(self.graph.pending(state)),
            Some(bytes) => Untried::Only(state, bytes),
        };
        Ok((reports, Frame { depth, untried }))
    }

    #[inline(always)]
    fn is_exhausted(&self, frame: &Frame<T>) -> bool {
        match &frame.untried {
            Untried::All(pending) => self.graph.is_exhausted(pending),
            Untried::Only(_, bytes) => bytes.is_empty(),
        }
    }

    /// Puts `frame` on the stack unless it is done with.
    #[inline(always)]
    fn push_unless_exhausted(&mut self, frame: Frame<T>) {
        let is_exhausted = self.is_exhausted(&frame);
        self.frames.push(frame);
        self.frames.truncate(self.frames.len() - usize::from(is_exhausted));
    }

    #[inline(always)]
    fn take_next(&self, frame: &mut Frame<T>) -> Option<(u8, T::State)> {
        match &mut frame.untried {
            Untried::All(pending) => self.graph.take_next(pending),
            Untried::Only(state, bytes) => loop {
                let byte = bytes.take_first()?;
                if let Some(next) = self.graph.step(*state, byte) {
                    return Some((byte, next));
                }
            },
        }
    }

    #[cold]
    fn give_up(&mut self, depth: usize) -> Error {
        if depth >= self.bounds.longest_word || self.steps_left == 0 {
            return self
                .fail_as_damaged("its automaton has more or longer paths than its header says");
        }
        self.frames.clear();
        let cause = format!(
            "the search passes the limit on searching, here {} steps without a result",
            self.max_steps_per_result
        );
        self.bounds.name_file(Error::limit(
            cause,
            remedy!["choose a smaller ", Setting::Distance, ", or a narrower pattern"],
        ))
    }

    #[cold]
    fn fail_as_damaged(&mut self, fault: &str) -> Error {
        self.frames.clear();
        self.bounds.damaged(fault)
    }
}

impl<T: Traverse, G: Guide + Send + Sync> AnyWalk<G> for Walk<'_, T, G> {
    fn advance(&mut self) -> Result<bool> {
        self.give_up_at = self.steps_left.saturating_sub(self.max_steps_per_result);
        if !std::mem::replace(&mut self.started, true) && self.seek()? {
            return Ok(true);
        }
        while let Some(mut frame) = self.frames.pop() {
            // Going down needs no trip through the stack.
            while let Some((byte, state)) = self.take_next(&mut frame) {
                self.push_unless_exhausted(frame);
                if !self.enter(frame.depth, byte)? {
                    break;
                }
                let reports;
                (reports, frame) = self.arrive(state)?;
                if reports {
                    // Whether this is a leaf has just been branched on, so it is predicted here.
                    if !self.is_exhausted(&frame) {
                        self.frames.push(frame);
                    }
                    return Ok(true);
                }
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
