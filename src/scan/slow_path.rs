//! All entries that start at one place, however long, and whatever they must pass over.
//!
//! At a *soft* place a walk has two ways. It can take an invisible character or leave it, and it
//! can take a run of white space as it is or for one space. It goes the first way first, so where
//! two entries fit the same text, the one that is spelled like it wins.

use super::window::{StopReason, Window, WindowMatch};
use crate::text::{first_char, is_invisible, last_char};
use crate::traverse::Traverse;

pub(super) struct SlowPath<T: Traverse> {
    graph: T,
    longest_word: usize,
    /// The soft places on the current path whose second way is still to be gone.
    forks: Vec<PathEnd<T::State>>,
    /// The bytes that led to the current state.
    path: Vec<u8>,
    /// The matches of the last walk, the shortest first.
    pub matches: Vec<WindowMatch>,
    /// The work of the last walk. There may be exponentially many ways, so it is counted.
    pub steps: u64,
}

#[derive(Clone, Copy)]
struct PathEnd<S> {
    at: usize,
    state: S,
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

    /// Finds the `matches` from `start`. Entries that are not spelled as in the keys are appended
    /// to `words`.
    pub fn walk(
        &mut self,
        window: &Window<'_>,
        start: usize,
        most_steps: u64,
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
        if self.forks.is_empty() {
            return Ok(());
        }
        while let Some(fork) = self.forks.pop() {
            if self.steps > most_steps {
                return Err(StopReason::TooManySteps);
            }
            self.path.truncate(fork.depth);
            if let Some(next) = self.take_alternative(window, fork)? {
                if next.depth > fork.depth {
                    self.note_match(window, start, next, Some(words));
                }
                self.follow(window, start, next, Some(words))?;
            }
        }
        self.matches.sort_by_key(|span| span.end);
        self.matches.dedup_by_key(|span| span.end);
        Ok(())
    }

    /// Takes the keys as they are from `place` on. `words` is given if the path has left them.
    #[inline(always)]
    fn follow(
        &mut self,
        window: &Window<'_>,
        start: usize,
        mut place: PathEnd<T::State>,
        mut words: Option<&mut Vec<u8>>,
    ) -> Result<(), StopReason> {
        while place.depth < self.longest_word {
            let Some(&byte) = window.normalized.get(place.at) else {
                return window.at_end_of_text();
            };
            let may_fork = window.slow_path.has(place.at)
                || (byte == b' ' && window.slow_path.has(place.at + 1));
            if may_fork && place.at > start {
                self.forks.push(place);
            }
            let Some(state) = self.graph.step(place.state, byte) else { break };
            self.path.push(byte);
            self.steps += 1;
            place = PathEnd { at: place.at + 1, state, depth: place.depth + 1 };
            self.note_match(window, start, place, words.as_deref_mut());
        }
        Ok(())
    }

    /// Where the walk is after leaving an invisible character out, or taking white space for a
    /// space.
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
        let starts_run = window.any_space && !last_char(before).is_some_and(char::is_whitespace);
        let Some(state) = self.graph.step(fork.state, b' ').filter(|_| starts_run) else {
            return Ok(None);
        };
        let (length, line_breaks) = white_space(rest);
        self.steps += length as u64;
        if line_breaks > 1 || &rest[..length] == b" " && length < rest.len() {
            return Ok(None);
        }
        if length == rest.len() {
            window.at_end_of_text()?;
        }
        self.path.push(b' ');
        Ok(Some(PathEnd { at: fork.at + length, state, depth: fork.depth + 1 }))
    }

    #[inline(always)]
    fn note_match(
        &mut self,
        window: &Window<'_>,
        start: usize,
        place: PathEnd<T::State>,
        words: Option<&mut Vec<u8>>,
    ) {
        if !self.graph.is_final(place.state) {
            return;
        }
        // Invisible characters at the end of a word are in its unit, but need not be in the match.
        let mut end = place.at;
        while !window.boundaries.has(end) {
            let next = first_char(&window.normalized[end..]).filter(|&next| is_invisible(next));
            let Some(invisible) = next else { return };
            end += invisible.len_utf8();
            self.steps += 1;
        }
        let mut span = WindowMatch::between(start, place.at);
        if let Some(words) = words {
            span.word = [words.len(), words.len() + self.path.len()].map(|at| at as u32);
            words.extend_from_slice(&self.path);
            self.steps += self.path.len() as u64;
        }
        self.matches.push(span);
    }
}

/// The length of the white space with which `text` starts, and its line breaks. It is measured only
/// as far as the second.
fn white_space(text: &[u8]) -> (usize, usize) {
    let mut length = 0;
    let mut line_breaks = 0;
    while let Some(space) =
        first_char(&text[length..]).filter(|c| c.is_whitespace() && line_breaks < 2)
    {
        length += space.len_utf8();
        line_breaks += match space {
            '\r' if text.get(length) == Some(&b'\n') => 0,
            '\n'..='\r' | '\u{85}' | '\u{2028}' => 1,
            // The paragraph separator is as good as a blank line.
            '\u{2029}' => 2,
            _ => 0,
        };
    }
    (length, line_breaks)
}
