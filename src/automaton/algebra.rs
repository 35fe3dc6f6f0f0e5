//! Finite sets of words as values, which can be united and subtracted without listing them.
//!
//! A Hunspell dictionary describes its words as stems with affixes, and the combinations can be far
//! too many to list. Its reader therefore computes with whole sets of words.
//!
//! All the sets live in one automaton. A set, called a [`Language`], is just a state, and its words
//! are those that lead from that state to a final state. Here is `{s, ed}`, and then what is added
//! for `{talk, walk}` followed by `{s, ed}`:
//!
//! ```text
//! state 1: final       {the empty word}       state 4: k→3        {ks, ked}
//! state 2: d→1         {d}                    state 5: l→4        {lks, lked}
//! state 3: e→2 s→1     {s, ed}                state 6: a→5        {alks, alked}
//!                                             state 7: t→6 w→6    {talks, talked, walks, walked}
//! ```
//!
//! The stems add four states, and would add no more if state 3 had a billion words.
//!
//! Every state is made through a [`Register`], which returns the existing state if it has one with
//! the same signature. So equal sets are the same state, comparing two sets is comparing two
//! numbers, and the automaton of each set is minimal from the start. The technique is known as hash
//! consing.
//!
//! An operation takes its sets apart by first letter with [`Languages::branches`], recurses on what
//! follows each letter, and puts the result together with [`Languages::of_branches`]. It caches its
//! results, because many paths lead to the same states. A new operation should follow that pattern.
//! The recursion is as deep as the words are long, so callers must keep their words short.

use rustc_hash::FxHashMap;

use super::construct::register::{Register, StateSink};
use super::{Dfa, StateId, Transition};
use crate::error::{Error, Result};
use crate::text::Symbol;

/// A finite set of words. It is a handle, which has a meaning only for the [`Languages`] that made
/// it. Two handles are equal exactly if their sets are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Language(StateId);

impl Language {
    /// The set without words.
    pub const NOTHING: Self = Self(StateId(0));
    /// The set whose one word has no letters.
    pub const EMPTY_WORD: Self = Self(StateId(1));
}

/// An operation on two sets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum BinaryOperation {
    Union,
    Difference,
}

/// The store that holds every [`Language`], and computes new ones within a work budget. Nothing is
/// ever removed from it.
pub(crate) struct Languages {
    /// The automaton whose states are the sets. Its labels are code points.
    register: Register,
    /// The result of each operation that has been computed, by the operation and its operands.
    results: FxHashMap<(BinaryOperation, Language, Language), Language>,
    spent_steps: u64,
    allowed_steps: u64,
    /// Makes the error for a spent budget from `allowed_steps`.
    too_many_steps: fn(u64) -> Error,
}

impl Languages {
    /// A store that has only the two constants of [`Language`].
    ///
    /// Once more than `allowed_steps` have been spent, operations fail with the error
    /// `too_many_steps(allowed_steps)`.
    pub fn new(allowed_steps: u64, too_many_steps: fn(u64) -> Error) -> Self {
        let mut register = Register::new();
        let nothing = Language(register.add(false, &[]));
        let empty_word = Language(register.add(true, &[]));
        debug_assert_eq!([nothing, empty_word], [Language::NOTHING, Language::EMPTY_WORD]);
        let results = FxHashMap::default();
        Self { register, results, spent_steps: 0, allowed_steps, too_many_steps }
    }

    /// Counts `steps` of work against the budget. Fails if the budget is spent, or if the automaton
    /// has grown too large. The operations call this themselves, and a caller adds its own work.
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.spent_steps += steps as u64;
        if self.spent_steps > self.allowed_steps {
            return Err((self.too_many_steps)(self.allowed_steps));
        }
        self.register.dfa().check_size()
    }

    /// Whether `language` has the word without letters.
    pub fn has_empty_word(&self, language: Language) -> bool {
        self.register.dfa().is_final(language.0)
    }

    /// Takes `language` apart into its *branches*: each first letter in rising order, with the set
    /// of what can follow that letter. The branches of `{s, ed}` are `e` with `{d}`, and `s` with
    /// the empty word.
    pub fn branches(&self, language: Language) -> Vec<(char, Language)> {
        let branch = |t: &Transition| (letter_of(t.label), Language(t.target));
        self.register.dfa().transitions(language.0).iter().map(branch).collect()
    }

    /// The set of what can follow `prefix` in the words of `language`. After `walk`, the set
    /// `{talks, walks, walked}` has `{s, ed}`.
    pub fn after(&self, language: Language, prefix: &[char]) -> Language {
        let mut state = language.0;
        for &letter in prefix {
            let Some(target) = self.register.dfa().step(state, letter.into()) else {
                return Language::NOTHING;
            };
            state = target;
        }
        Language(state)
    }

    /// Whether `language` has `word`.
    pub fn contains(&self, language: Language, word: &[char]) -> bool {
        self.has_empty_word(self.after(language, word))
    }

    /// Puts a set together from its [`branches`](Self::branches), whose letters must rise strictly.
    /// The set also has the word without letters if `has_empty_word` is `true`.
    pub fn of_branches(
        &mut self,
        has_empty_word: bool,
        branches: &[(char, Language)],
    ) -> Result<Language> {
        debug_assert!(branches.is_sorted_by(|(a, _), (b, _)| a < b));
        self.spend(1 + branches.len())?;
        // A branch without words must not become a transition. Otherwise one set could have two
        // signatures, and so be two states.
        let transitions: Vec<Transition> = branches
            .iter()
            .filter(|&&(_, suffixes)| suffixes != Language::NOTHING)
            .map(|&(letter, suffixes)| Transition { label: letter.into(), target: suffixes.0 })
            .collect();
        Ok(Language(self.register.add(has_empty_word, &transitions)))
    }

    /// The union of `pieces`, each of which stands for a prefix followed by any word of a set. The
    /// pieces `(talk, {s})` and `(walk, {s, ed})` give `{talks, walks, walked}`.
    pub fn join<W: AsRef<[char]>>(&mut self, mut pieces: Vec<(W, Language)>) -> Result<Language> {
        pieces.sort_unstable_by(|(prefix_a, suffixes_a), (prefix_b, suffixes_b)| {
            (prefix_a.as_ref(), suffixes_a).cmp(&(prefix_b.as_ref(), suffixes_b))
        });
        self.join_sorted(&pieces, 0)
    }

    /// Joins sorted `pieces` whose prefixes agree in their first `depth` letters. Those letters are
    /// left out of the result.
    fn join_sorted<W: AsRef<[char]>>(
        &mut self,
        pieces: &[(W, Language)],
        depth: usize,
    ) -> Result<Language> {
        let next_letter = |(prefix, _): &(W, Language)| prefix.as_ref().get(depth).copied();
        let mut of_ended_prefixes = Language::NOTHING;
        let mut branches = Vec::new();
        for group in pieces.chunk_by(|a, b| next_letter(a) == next_letter(b)) {
            if let Some(letter) = next_letter(&group[0]) {
                branches.push((letter, self.join_sorted(group, depth + 1)?));
            } else {
                // The prefixes that end here sort together, so there is only one such group.
                of_ended_prefixes = self.union_of(group.iter().map(|&(_, suffixes)| suffixes))?;
            }
        }
        let of_longer_prefixes = self.of_branches(false, &branches)?;
        self.union(of_ended_prefixes, of_longer_prefixes)
    }

    /// The words that are in any of the `languages`.
    pub fn union_of(&mut self, languages: impl IntoIterator<Item = Language>) -> Result<Language> {
        let mut union = Language::NOTHING;
        for language in languages {
            union = self.union(union, language)?;
        }
        Ok(union)
    }

    /// The words that are in `a` or in `b`.
    pub fn union(&mut self, a: Language, b: Language) -> Result<Language> {
        // The order of the operands does not matter, so a fixed order lets both share one result.
        self.apply(BinaryOperation::Union, a.max(b), a.min(b))
    }

    /// The words that are in `a` but not in `b`.
    pub fn difference(&mut self, a: Language, b: Language) -> Result<Language> {
        self.apply(BinaryOperation::Difference, a, b)
    }

    /// Computes the union or the difference of `a` and `b`, branch by branch.
    fn apply(&mut self, operation: BinaryOperation, a: Language, b: Language) -> Result<Language> {
        let is_union = operation == BinaryOperation::Union;
        if b == Language::NOTHING {
            return Ok(a);
        }
        if a == b || a == Language::NOTHING {
            return Ok(if is_union { b } else { Language::NOTHING });
        }
        if let Some(&cached) = self.results.get(&(operation, a, b)) {
            return Ok(cached);
        }

        // A branch that only `a` has stays as it is, in both operations.
        let mut branches = self.branches(a);
        let branches_of_a = branches.len();
        for (letter, suffixes_in_b) in self.branches(b) {
            // A union appends branches out of order, so only those of `a` can be bisected.
            let shared = branches[..branches_of_a].binary_search_by_key(&letter, |&(own, _)| own);
            if let Ok(index) = shared {
                let (_, suffixes) = &mut branches[index];
                *suffixes = self.apply(operation, *suffixes, suffixes_in_b)?;
            } else if is_union {
                branches.push((letter, suffixes_in_b));
            }
        }
        branches.sort_unstable();

        let has_empty_word = match operation {
            BinaryOperation::Union => self.has_empty_word(a) || self.has_empty_word(b),
            BinaryOperation::Difference => self.has_empty_word(a) && !self.has_empty_word(b),
        };
        let result = self.of_branches(has_empty_word, &branches)?;
        self.results.insert((operation, a, b), result);
        Ok(result)
    }

    /// The words of `language` in which every letter is `allowed`.
    pub fn made_of(&mut self, language: Language, allowed: fn(char) -> bool) -> Result<Language> {
        self.made_of_cached(language, allowed, &mut FxHashMap::default())
    }

    /// The recursion of [`made_of`](Self::made_of). `cache` has the result for each set that has
    /// been filtered with this `allowed`.
    fn made_of_cached(
        &mut self,
        language: Language,
        allowed: fn(char) -> bool,
        cache: &mut FxHashMap<Language, Language>,
    ) -> Result<Language> {
        if let Some(&cached) = cache.get(&language) {
            return Ok(cached);
        }
        let mut branches = self.branches(language);
        branches.retain(|&(letter, _)| allowed(letter));
        for (_, suffixes) in &mut branches {
            *suffixes = self.made_of_cached(*suffixes, allowed, cache)?;
        }
        let result = self.of_branches(self.has_empty_word(language), &branches)?;
        cache.insert(language, result);
        Ok(result)
    }

    /// Calls `take` for each word of `language` in rising order, with `prefix` put before the word.
    /// `prefix` serves as the buffer, and is as it was when the function returns without an error.
    pub fn list(
        &self,
        language: Language,
        prefix: &mut Vec<char>,
        take: &mut impl FnMut(&[char]) -> Result<()>,
    ) -> Result<()> {
        if self.has_empty_word(language) {
            take(prefix)?;
        }
        for transition in self.register.dfa().transitions(language.0) {
            prefix.push(letter_of(transition.label));
            self.list(Language(transition.target), prefix, take)?;
            prefix.pop();
        }
        Ok(())
    }

    /// An automaton of the words of `language` in UTF-8, with bytes as labels. It need not be
    /// minimal.
    pub fn to_bytes(&self, language: Language) -> Result<Dfa> {
        // UTF-8 sorts as code points do, so the new labels keep their order.
        let characters = self.to_dfa(language).relabel(|label| Symbol::of(letter_of(label)).0);
        characters.characters_to_bytes()
    }

    /// The set of the words of `language` read backwards, letter by letter.
    pub fn reverse(&mut self, language: Language) -> Result<Language> {
        let reversed = self.to_dfa(language).reversed()?;
        // The reversed automaton is copied into the store, targets before sources.
        let mut language_of_state = vec![Language::NOTHING; reversed.state_count()];
        for state in reversed.postorder() {
            let branch = |t: &Transition| (letter_of(t.label), language_of_state[t.target.index()]);
            let branches: Vec<_> = reversed.transitions(state).iter().map(branch).collect();
            language_of_state[state.index()] =
                self.of_branches(reversed.is_final(state), &branches)?;
        }
        Ok(language_of_state[reversed.start().index()])
    }

    /// Copies the minimal automaton of `language` out of the store, with code points as labels.
    fn to_dfa(&self, language: Language) -> Dfa {
        self.register.dfa().quotient_from(language.0, Some)
    }
}

/// The letter whose code point is `label`. Every label in the store was made from a `char`, so the
/// replacement character is never needed.
fn letter_of(label: u32) -> char {
    char::from_u32(label).unwrap_or(char::REPLACEMENT_CHARACTER)
}
