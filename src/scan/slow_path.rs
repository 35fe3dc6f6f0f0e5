//! The careful walk, which finds all entries at one start, however long they are and whatever they
//! must pass over.
//!
//! At some positions a walk *forks*, because an entry need not follow the text byte for byte:
//!
//! | at | the literal way | the alternative |
//! |---|---|---|
//! | an invisible character | reads it | skips it |
//! | a run of white space, with `any_space` | reads it | reads a single space |
//!
//! So the text `New\n  York` matches the entry `New York` by the alternative at the line break.
//!
//! The walk always goes the literal way first, and keeps the forks on a stack for later. If two
//! entries fit the same text, the one that is more like the text is therefore found first, and
//! wins.

use super::window::{StopReason, Window, WindowMatch};
use crate::text::{first_char, is_invisible, last_char};
use crate::traverse::Traverse;

/// The buffers and the results of careful walks. One value serves all the walks of a window.
pub(super) struct SlowPath<T: Traverse> {
    graph: T,
    longest_word: usize,
    /// The forks on the current path whose alternative has not been tried.
    forks: Vec<PathEnd<T::State>>,
    /// The bytes that led to the current state, which are the entry if that state is final.
    path: Vec<u8>,
    /// The matches of the last walk, from the shortest to the longest, with one for each end.
    pub matches: Vec<WindowMatch>,
    /// The work that the last walk took. Each fork can double it, so it has to be counted and
    /// limited.
    pub steps: u64,
}

/// How far a walk has come.
#[derive(Clone, Copy)]
struct PathEnd<S> {
    /// The offset of the next byte of the window.
    at: usize,
    state: S,
    /// The length of the path through the automaton. After an alternative, this differs from the
    /// length of the text that was read.
    depth: usize,
}

impl<T: Traverse> SlowPath<T> {
    pub fn new(graph: T, longest_word: usize) -> Self {
        Self {
            graph,
            longest_word,
            forks: Vec::new(),
            path: Vec::new(),
            matches: Vec::new(),
            steps: 0,
        }
    }

    /// Finds the matches that begin at `start`, and leaves them in `self.matches`. An entry that
    /// differs from the text that it matches is appended to `words`.
    pub fn walk(
        &mut self,
        window: &Window<'_>,
        start: usize,
        max_steps: u64,
        words: &mut Vec<u8>,
    ) -> Result<(), StopReason> {
        self.forks.clear();
        self.path.clear();
        self.matches.clear();
        self.steps = 0;
        self.follow(
            window,
            start,
            PathEnd { at: start, state: self.graph.start(), depth: 0 },
            None,
        )?;
        // Without forks, the matches are in order already and all have different ends.
        if self.forks.is_empty() {
            return Ok(());
        }
        while let Some(fork) = self.forks.pop() {
            if self.steps > max_steps {
                return Err(StopReason::TooManySteps);
            }
            self.path.truncate(fork.depth);
            if let Some(next) = self.take_alternative(window, fork)? {
                // Reading a space may have completed an entry. Skipping a character has not.
                if next.depth > fork.depth {
                    self.note_match(window, start, next, Some(words));
                }
                self.follow(window, start, next, Some(words))?;
            }
        }
        // The sort is stable, so of the matches with one end, the one that was found first is kept.
        self.matches.sort_by_key(|span| span.end);
        self.matches.dedup_by_key(|span| span.end);
        Ok(())
    }

    /// Goes the literal way from `path_end` as far as it leads, and notes the matches and forks on
    /// it.
    ///
    /// `words` is `None` as long as the path is exactly the text since `start`. The entries then
    /// need not be stored.
    #[inline(always)]
    fn follow(
        &mut self,
        window: &Window<'_>,
        start: usize,
        mut path_end: PathEnd<T::State>,
        mut words: Option<&mut Vec<u8>>,
    ) -> Result<(), StopReason> {
        while path_end.depth < self.longest_word {
            let Some(&byte) = window.normalized.get(path_end.at) else {
                return window.at_end_of_text();
            };
            // A run of white space that begins with a plain space is flagged only from its second
            // byte.
            let may_fork = window.slow_path.has(path_end.at)
                || (byte == b' ' && window.slow_path.has(path_end.at + 1));
            if may_fork && path_end.at > start {
                self.forks.push(path_end);
            }
            let Some(state) = self.graph.step(path_end.state, byte) else { break };
            self.path.push(byte);
            self.steps += 1;
            path_end = PathEnd { at: path_end.at + 1, state, depth: path_end.depth + 1 };
            self.note_match(window, start, path_end, words.as_deref_mut());
        }
        Ok(())
    }

    /// Takes the alternative at `fork`: skips an invisible character, or reads a run of white space
    /// as one space. Returns where that leads, or `None` if the alternative does not apply.
    fn take_alternative(
        &mut self,
        window: &Window<'_>,
        fork: PathEnd<T::State>,
    ) -> Result<Option<PathEnd<T::State>>, StopReason> {
        self.steps += 1;
        let (before, rest) = window.normalized.split_at(fork.at);
        if let Some(invisible) = first_char(rest).filter(|&letter| is_invisible(letter)) {
            return Ok(Some(PathEnd { at: fork.at + invisible.len_utf8(), ..fork }));
        }
        // Only a whole run stands for a space, so this must be the start of one.
        let is_inside_run = last_char(before).is_some_and(char::is_whitespace);
        if !window.any_space || is_inside_run {
            return Ok(None);
        }
        let Some(state) = self.graph.step(fork.state, b' ') else { return Ok(None) };
        let (length, line_breaks) = white_space(rest);
        self.steps += length as u64;
        // An entry does not reach across a blank line. And a single plain space is what the literal
        // way has read already, unless the run could go on after the window.
        let is_single_space = &rest[..length] == b" " && length < rest.len();
        if line_breaks > 1 || is_single_space {
            return Ok(None);
        }
        if length == rest.len() {
            window.at_end_of_text()?;
        }
        self.path.push(b' ');
        Ok(Some(PathEnd { at: fork.at + length, state, depth: fork.depth + 1 }))
    }

    /// Records a match from `start` to `path_end`, if the path is an entry and ends at a boundary.
    #[inline(always)]
    fn note_match(
        &mut self,
        window: &Window<'_>,
        start: usize,
        path_end: PathEnd<T::State>,
        words: Option<&mut Vec<u8>>,
    ) {
        if !self.graph.is_final(path_end.state) {
            return;
        }
        // Invisible characters after a word belong to its unit, so the boundary comes only after
        // them. They are passed over here, but are not made part of the match.
        let mut end = path_end.at;
        while !window.boundaries.has(end) {
            let next = first_char(&window.normalized[end..]).filter(|&next| is_invisible(next));
            let Some(invisible) = next else { return };
            end += invisible.len_utf8();
            self.steps += 1;
        }
        let mut span = WindowMatch::between(start, path_end.at);
        if let Some(words) = words {
            span.word = [words.len(), words.len() + self.path.len()].map(|at| at as u32);
            words.extend_from_slice(&self.path);
            self.steps += self.path.len() as u64;
        }
        self.matches.push(span);
    }
}

/// The length of the white space with which `text` starts, and the number of line breaks in it.
/// Counting stops at the second line break.
fn white_space(text: &[u8]) -> (usize, usize) {
    let mut length = 0;
    let mut line_breaks = 0;
    while let Some(space) =
        first_char(&text[length..]).filter(|c| c.is_whitespace() && line_breaks < 2)
    {
        length += space.len_utf8();
        line_breaks += match space {
            // CR LF is one line break, which is counted at its LF.
            '\r' if text.get(length) == Some(&b'\n') => 0,
            '\n'..='\r' | '\u{85}' | '\u{2028}' => 1,
            // The paragraph separator is as good as a blank line.
            '\u{2029}' => 2,
            _ => 0,
        };
    }
    (length, line_breaks)
}
