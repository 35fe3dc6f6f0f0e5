//! Finite sets of words as values, which can be united and subtracted without listing them.
//!
//! All sets are states of one register, so equal sets are the same state and each is minimal from
//! the start. `{walk, talk}` followed by `{s, ed}` adds four states to those of `{s, ed}`, and
//! would add no more if that had a billion words.
//!
//! The operations recurse on the length of words, so their callers must keep those short.

use rustc_hash::FxHashMap;

use super::construct::register::{Register, StateSink};
use super::{Dfa, StateId, Transition};
use crate::error::{Error, Result};
use crate::text::Symbol;

/// A set of words among some [`Languages`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Language(StateId);

impl Language {
    pub const NOTHING: Self = Self(StateId(0));
    /// The set whose one word has no letters.
    pub const EMPTY_WORD: Self = Self(StateId(1));
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Difference,
}

pub(crate) struct Languages {
    /// Its labels are code points.
    register: Register,
    known: FxHashMap<(Operation, Language, Language), Language>,
    steps: u64,
    allowed_steps: u64,
    too_many_steps: fn(u64) -> Error,
}

impl Languages {
    /// Beyond the `allowed_steps`, operations fail with what `too_many_steps` makes of that number.
    pub fn new(allowed_steps: u64, too_many_steps: fn(u64) -> Error) -> Self {
        let mut register = Register::new();
        let constants = [false, true].map(|is_final| Language(register.add(is_final, &[])));
        debug_assert_eq!(constants, [Language::NOTHING, Language::EMPTY_WORD]);
        Self { register, known: FxHashMap::default(), steps: 0, allowed_steps, too_many_steps }
    }

    /// Counts work against the limit.
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps > self.allowed_steps {
            return Err((self.too_many_steps)(self.allowed_steps));
        }
        self.register.dfa().check_size()
    }

    pub fn has_empty_word(&self, language: Language) -> bool {
        self.register.dfa().is_final(language.0)
    }

    /// Each first letter in rising order, with what can follow it.
    pub fn branches(&self, language: Language) -> Vec<(char, Language)> {
        let branch = |t: &Transition| (letter_of(t.label), Language(t.target));
        self.register.dfa().transitions(language.0).iter().map(branch).collect()
    }

    /// What can follow `start`.
    pub fn after(&self, language: Language, start: &[char]) -> Language {
        let step = |state, &letter: &char| self.register.dfa().step(state, letter.into());
        start.iter().try_fold(language.0, step).map_or(Language::NOTHING, Language)
    }

    pub fn contains(&self, language: Language, word: &[char]) -> bool {
        self.has_empty_word(self.after(language, word))
    }

    /// The opposite of [`branches`](Self::branches).
    pub fn of_branches(
        &mut self,
        has_empty_word: bool,
        branches: &[(char, Language)],
    ) -> Result<Language> {
        debug_assert!(branches.is_sorted_by(|a, b| a.0 < b.0));
        self.spend(1 + branches.len())?;
        let live = branches.iter().filter(|branch| branch.1 != Language::NOTHING);
        let transitions: Vec<Transition> = live
            .map(|&(letter, rest)| Transition { label: letter.into(), target: rest.0 })
            .collect();
        Ok(Language(self.register.add(has_empty_word, &transitions)))
    }

    /// The union of `pieces`, each of which is some letters followed by any word of a language.
    pub fn join<W: AsRef<[char]>>(&mut self, mut pieces: Vec<(W, Language)>) -> Result<Language> {
        pieces.sort_unstable_by(|a, b| (a.0.as_ref(), a.1).cmp(&(b.0.as_ref(), b.1)));
        self.join_sorted(&pieces, 0)
    }

    /// The `pieces` share their first `depth` letters, which are left out.
    fn join_sorted<W: AsRef<[char]>>(
        &mut self,
        pieces: &[(W, Language)],
        depth: usize,
    ) -> Result<Language> {
        let letter = |piece: &(W, Language)| piece.0.as_ref().get(depth).copied();
        let mut ended = Language::NOTHING;
        let mut branches = Vec::new();
        for alike in pieces.chunk_by(|a, b| letter(a) == letter(b)) {
            match letter(&alike[0]) {
                Some(letter) => branches.push((letter, self.join_sorted(alike, depth + 1)?)),
                None => ended = self.union_of(alike.iter().map(|piece| piece.1))?,
            }
        }
        let longer = self.of_branches(false, &branches)?;
        self.union(ended, longer)
    }

    pub fn union_of(&mut self, all: impl IntoIterator<Item = Language>) -> Result<Language> {
        all.into_iter().try_fold(Language::NOTHING, |union, next| self.union(union, next))
    }

    pub fn union(&mut self, a: Language, b: Language) -> Result<Language> {
        self.apply(Operation::Union, a.max(b), a.min(b))
    }

    /// The words of `a` that `b` lacks.
    pub fn difference(&mut self, a: Language, b: Language) -> Result<Language> {
        self.apply(Operation::Difference, a, b)
    }

    fn apply(&mut self, operation: Operation, a: Language, b: Language) -> Result<Language> {
        let is_union = operation == Operation::Union;
        if b == Language::NOTHING {
            return Ok(a);
        }
        if a == b || a == Language::NOTHING {
            return Ok(if is_union { b } else { Language::NOTHING });
        }
        if let Some(&known) = self.known.get(&(operation, a, b)) {
            return Ok(known);
        }
        let mut branches = self.branches(a);
        let own = branches.len();
        for (letter, theirs) in self.branches(b) {
            match branches[..own].binary_search_by_key(&letter, |branch| branch.0) {
                Ok(at) => branches[at].1 = self.apply(operation, branches[at].1, theirs)?,
                Err(_) if is_union => branches.push((letter, theirs)),
                Err(_) => {}
            }
        }
        branches.sort_unstable();
        let [in_a, in_b] = [a, b].map(|language| self.has_empty_word(language));
        let result =
            self.of_branches(if is_union { in_a || in_b } else { in_a && !in_b }, &branches)?;
        self.known.insert((operation, a, b), result);
        Ok(result)
    }

    /// The words that have only `allowed` letters.
    pub fn made_of(&mut self, language: Language, allowed: fn(char) -> bool) -> Result<Language> {
        self.keep_letters(language, allowed, &mut FxHashMap::default())
    }

    fn keep_letters(
        &mut self,
        language: Language,
        allowed: fn(char) -> bool,
        known: &mut FxHashMap<Language, Language>,
    ) -> Result<Language> {
        if let Some(&kept) = known.get(&language) {
            return Ok(kept);
        }
        let mut branches = self.branches(language);
        branches.retain(|&(letter, _)| allowed(letter));
        for branch in &mut branches {
            branch.1 = self.keep_letters(branch.1, allowed, known)?;
        }
        let kept = self.of_branches(self.has_empty_word(language), &branches)?;
        known.insert(language, kept);
        Ok(kept)
    }

    /// Calls `take` with `word` followed by each word of `language`.
    pub fn list(
        &self,
        language: Language,
        word: &mut Vec<char>,
        take: &mut impl FnMut(&[char]) -> Result<()>,
    ) -> Result<()> {
        if self.has_empty_word(language) {
            take(word)?;
        }
        for transition in self.register.dfa().transitions(language.0) {
            word.push(letter_of(transition.label));
            self.list(Language(transition.target), word, take)?;
            word.pop();
        }
        Ok(())
    }

    /// The minimal automaton of `language`, with code points as labels.
    fn to_dfa(&self, language: Language) -> Dfa {
        self.register.dfa().quotient_from(language.0, Some)
    }

    /// An automaton of the words in UTF-8.
    pub fn to_bytes(&self, language: Language) -> Result<Dfa> {
        self.to_dfa(language).relabel(|label| Symbol::of(letter_of(label)).0).characters_to_bytes()
    }

    /// The words read backwards.
    pub fn reverse(&mut self, language: Language) -> Result<Language> {
        let dfa = self.to_dfa(language).reversed()?;
        let mut languages = vec![Language::NOTHING; dfa.state_count()];
        for state in dfa.postorder().0 {
            let branch = |t: &Transition| (letter_of(t.label), languages[t.target.index()]);
            let branches: Vec<_> = dfa.transitions(state).iter().map(branch).collect();
            languages[state.index()] = self.of_branches(dfa.is_final(state), &branches)?;
        }
        Ok(languages[dfa.start().index()])
    }
}

fn letter_of(label: u32) -> char {
    char::from_u32(label).unwrap_or(char::REPLACEMENT_CHARACTER)
}
