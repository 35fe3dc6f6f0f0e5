//! The depth-first walk under every query that lists words.
//!
//! The walk visits the paths of an automaton in byte order. A [`Guide`] tells it which paths to
//! enter and which to report, and a [`KeyRange`] where to begin and end. It stops at each reported
//! path and resumes from there, so it keeps a stack of *frames* instead of recursing. A frame holds
//! the untried transitions of one state on the current path. In {at, be, by}:
//!
//! ```text
//! path   frames, with their depths   what happens
//!        0: a b
//! a      0: b     1: t
//! at     0: b                        reported; the frame at depth 1 has run out and is gone
//! b      1: e y                      the path is cut to depth 0 and gets `b`
//! be     1: y                        reported
//! by                                 reported
//! ```
//!
//! The walk also protects every query in two ways. It fails on a damaged file, as soon as it has
//! seen more or longer paths than the header allows. And it fails if it takes too many steps
//! between two results, which a search that hardly prunes can do in a huge language.

mod guide;
mod lazy;

pub(crate) use guide::{Everything, Guide};
pub(crate) use lazy::{AnyWalk, LazyWalk};

use super::KeyRange;
use crate::error::{Error, Result, Setting, remedy};
use crate::format::Bounds;
use crate::limits::IDLE_STEPS;
use crate::traverse::{ByteSet, Traverse};

/// The transitions that are left to try at one state of the current path.
#[derive(Clone, Copy)]
struct Frame<T: Traverse> {
    /// The length of the path that leads to the state.
    depth: usize,
    untried: Untried<T>,
}

#[derive(Clone, Copy)]
enum Untried<T: Traverse> {
    /// The rest of all the state's transitions.
    All(T::Pending),
    /// Only the transitions on these bytes, as far as the state has them.
    Only(T::State, ByteSet),
}

/// A walk through the automaton `T`, steered by the guide `G`. [`AnyWalk`] has its methods.
#[derive(Clone)]
pub(crate) struct Walk<'a, T: Traverse, G> {
    graph: T,
    guide: G,
    /// A frame for each state on `path` that may have transitions left, by rising depth.
    frames: Vec<Frame<T>>,
    path: Vec<u8>,
    range: KeyRange,
    /// Whether the walk has gone down to the start of the range.
    started: bool,
    /// The length of the common prefix of `path` and the range's end. A step that is deeper than
    /// this cannot leave the range, and so needs no comparison.
    bytes_shared_with_end: usize,
    bounds: Bounds<'a>,
    /// How many more words the walk can meet in an intact file.
    words_left: u64,
    /// How many more steps the walk can take in an intact file. At worst, no two words share a
    /// step.
    steps_left: u64,
    /// The limit on searching: the most steps from one result to the next.
    max_steps_per_result: u64,
    /// The value of `steps_left` at which the current call of `advance` fails. It is 0 or more, so
    /// one comparison for each step guards both limits.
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

    /// Goes down to the start of the range, and returns whether that path is itself to be reported.
    ///
    /// Each state on the way gets a frame with its greater labels. So even if the start has no
    /// path, the walk continues with the first path after it.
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

    /// Cuts the path to `depth` bytes and appends `byte`. Returns whether the new path is within
    /// the range and accepted by the guide.
    #[inline(always)]
    fn enter(&mut self, depth: usize, byte: u8) -> Result<bool> {
        self.path.truncate(depth);
        self.path.push(byte);
        if depth >= self.bounds.longest_word || self.steps_left == self.give_up_at {
            return Err(self.give_up(depth));
        }
        self.steps_left -= 1;
        if depth <= self.bytes_shared_with_end && self.reaches_end(depth, byte) {
            // All later paths are greater still, so the walk is over.
            self.frames.clear();
            return Ok(false);
        }
        Ok(self.guide.enter(&self.path))
    }

    /// Whether the path has reached or passed the end of the range. The path consists of the first
    /// `depth` bytes of that end, followed by `byte`.
    fn reaches_end(&mut self, depth: usize, byte: u8) -> bool {
        let Some(end) = &self.range.to else { return false };
        // If an earlier path shared more than `depth` bytes with the end, then `byte` comes after
        // the end's own byte at this depth.
        if depth < self.bytes_shared_with_end || byte > end[depth] {
            return true;
        }
        if byte == end[depth] {
            self.bytes_shared_with_end += 1;
        }
        self.bytes_shared_with_end == end.len()
    }

    /// Asks the guide about the current path, which leads to `state`. Returns whether to report the
    /// path, and the frame for going on below it.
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

    /// Puts `frame` on the stack, unless it is known to have no transition left.
    #[inline(always)]
    fn push_unless_exhausted(&mut self, frame: Frame<T>) {
        let is_exhausted = self.is_exhausted(&frame);
        // Pushing and then truncating needs no branch, and this one would often be mispredicted.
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

    /// Ends the walk, and returns the error for whichever limit it has passed at `depth`.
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

impl<'a, T, G> AnyWalk<'a, G> for Walk<'a, T, G>
where
    T: Traverse + 'a,
    G: Guide + Clone + Send + Sync + 'a,
{
    fn advance(&mut self) -> Result<bool> {
        self.give_up_at = self.steps_left.saturating_sub(self.max_steps_per_result);
        if !self.started {
            self.started = true;
            if self.seek()? {
                return Ok(true);
            }
        }
        while let Some(mut frame) = self.frames.pop() {
            // This loop goes down. The deepest frame stays in `frame` rather than on the stack,
            // which saves a push and a pop for each step.
            while let Some((byte, state)) = self.take_next(&mut frame) {
                self.push_unless_exhausted(frame);
                if !self.enter(frame.depth, byte)? {
                    break;
                }
                let reports;
                (reports, frame) = self.arrive(state)?;
                if reports {
                    // Here a branch is cheap. Most reported paths are leaves, and the processor has
                    // just branched on whether this one is a word.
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

    fn clone_boxed(&self) -> Box<dyn AnyWalk<'a, G> + 'a> {
        Box::new(self.clone())
    }
}
