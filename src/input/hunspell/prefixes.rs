//! Prefixes, which are attached to whole sets of words.
//!
//! A prefix's condition tests the word together with its suffixes. And a prefix may allow suffixes
//! that the stem lacks, or be allowed by a suffix. So all the forms that can take a prefix are
//! collected first, and the prefix is then attached to that set in one operation.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::aff::Aff;
use super::affix::{Affix, LetterSet};
use super::flags::{Flag, FlagSet};
use crate::automaton::algebra::{Language, Languages};
use crate::error::Result;

/// Those rules of one prefix class that have the same flags, and differ only in their letters. They
/// all combine with the same suffixes.
pub(super) struct PrefixGroup<'a> {
    /// The flag of the class.
    pub flag: Flag,
    pub continuation: FlagSet,
    pub is_cross_product: bool,
    rules: Vec<&'a Affix>,
    /// The suffix classes that can allow this prefix class, because one of their rules has its flag
    /// or leads to a second suffix that has it.
    allowed_by: Rc<FxHashSet<Flag>>,
}

impl<'a> PrefixGroup<'a> {
    /// The groups of all prefix rules in `aff`. `languages` serves only to count the work.
    pub fn all_of(aff: &'a Aff, languages: &mut Languages) -> Result<Vec<Self>> {
        // For each flag, the suffix classes that have a rule with that flag among its continuation
        // flags.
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
            let through_a_second_suffix = suffixes_naming(flag).flat_map(suffixes_naming);
            let mut allowed_by = FxHashSet::default();
            for suffix in suffixes_naming(flag).chain(through_a_second_suffix) {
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

    /// Whether any suffix can allow this prefix.
    pub fn is_named_by_a_suffix(&self) -> bool {
        !self.allowed_by.is_empty()
    }

    /// Whether any form of a stem with these flags could take a prefix of this group. It is a quick
    /// filter, and may say `true` although no form can.
    pub fn may_attach(&self, stem_flags: FlagSet, aff: &Aff) -> bool {
        let mut suffixes = aff.flags.of(stem_flags).iter().chain(aff.flags.of(self.continuation));
        aff.flags.has(stem_flags, self.flag) || suffixes.any(|flag| self.allowed_by.contains(flag))
    }

    /// The words that the group's rules make from `words`.
    pub fn attach(
        &self,
        words: Language,
        aff: &Aff,
        languages: &mut Languages,
    ) -> Result<Language> {
        let mut pieces = Vec::new();
        for rule in &self.rules {
            // The first letters of the condition test what the rule strips, which is known already.
            // Only the others need to test the words.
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
