//! PrefixGroup, which are put before whole sets of words.
//!
//! A prefix's condition tests the word with its suffixes, and a prefix may allow suffixes or be
//! allowed by them. So the words that can take a prefix are collected first, and then changed all
//! at once.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::aff::Aff;
use super::affix::{Affix, LetterSet};
use super::flags::{Flag, FlagSet};
use crate::automaton::algebra::{Language, Languages};
use crate::error::Result;

/// The rules of a prefix class that differ only in their letters.
pub(super) struct PrefixGroup<'a> {
    pub flag: Flag,
    pub continuation: FlagSet,
    pub is_cross_product: bool,
    rules: Vec<&'a Affix>,
    /// The suffix classes that allow this one, by themselves or by a second suffix.
    allowed_by: Rc<FxHashSet<Flag>>,
}

impl<'a> PrefixGroup<'a> {
    pub fn all_of(aff: &'a Aff, languages: &mut Languages) -> Result<Vec<Self>> {
        let mut naming = BTreeMap::<Flag, BTreeSet<Flag>>::new();
        for (&suffix, rules) in &aff.suffixes {
            let continuations: BTreeSet<FlagSet> =
                rules.iter().map(|rule| rule.continuation).collect();
            for &named in continuations.iter().flat_map(|&set| aff.flags.of(set)) {
                languages.spend(1)?;
                naming.entry(named).or_default().insert(suffix);
            }
        }
        let suffixes_naming = |flag: Flag| naming.get(&flag).into_iter().flatten().copied();
        let mut all = Vec::new();
        for (&flag, rules) in &aff.prefixes {
            let firsts = suffixes_naming(flag).flat_map(suffixes_naming);
            let mut allowed_by = FxHashSet::default();
            for suffix in suffixes_naming(flag).chain(firsts) {
                languages.spend(1)?;
                allowed_by.insert(suffix);
            }
            let allowed_by = Rc::new(allowed_by);
            let mut groups = BTreeMap::<(FlagSet, bool), Vec<&Affix>>::new();
            for rule in rules {
                groups.entry((rule.continuation, rule.is_cross_product)).or_default().push(rule);
            }
            for ((continuation, is_cross_product), rules) in groups {
                all.push(Self {
                    flag,
                    continuation,
                    is_cross_product,
                    rules,
                    allowed_by: allowed_by.clone(),
                });
            }
        }
        Ok(all)
    }

    pub fn is_named_by_a_suffix(&self) -> bool {
        !self.allowed_by.is_empty()
    }

    /// Whether any form of a stem with these flags can have such a prefix.
    pub fn may_attach(&self, stem_flags: FlagSet, aff: &Aff) -> bool {
        let mut suffixes = aff.flags.of(stem_flags).iter().chain(aff.flags.of(self.continuation));
        aff.flags.has(stem_flags, self.flag) || suffixes.any(|flag| self.allowed_by.contains(flag))
    }

    /// What the rules make of `words`.
    pub fn attach(
        &self,
        words: Language,
        aff: &Aff,
        languages: &mut Languages,
    ) -> Result<Language> {
        let mut pieces = Vec::new();
        for rule in &self.rules {
            let (stripped, kept) =
                rule.condition.split_at(rule.condition.len().min(rule.strip.len()));
            if !stripped.iter().zip(&rule.strip).all(|(letters, &letter)| letters.allow(letter)) {
                continue;
            }
            let mut rests = starting_as(kept, languages.after(words, &rule.strip), languages)?;
            if !aff.full_strip {
                rests = languages.difference(rests, Language::EMPTY_WORD)?;
            }
            pieces.push((&rule.add, rests));
        }
        languages.join(pieces)
    }
}

/// Those of `words` whose first letters meet the `condition`.
fn starting_as(
    condition: &[LetterSet],
    words: Language,
    languages: &mut Languages,
) -> Result<Language> {
    let Some((first, later)) = condition.split_first() else { return Ok(words) };
    let mut branches = languages.branches(words);
    branches.retain(|&(letter, _)| first.allow(letter));
    for branch in &mut branches {
        branch.1 = starting_as(later, branch.1, languages)?;
    }
    languages.of_branches(false, &branches)
}
