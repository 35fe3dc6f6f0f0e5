//! Finding the endings of a stem, with work that is shared between all stems that end alike.
//!
//! A stem has *flags*, and each flag names a *class* of rules. A rule says what to strip from the
//! word's end, what to add, and how the word must end. `0` stands for nothing.
//!
//! Take the stem `carry` with the flag `S`, whose class has the two rules `y ies [^aeiou]y` and
//! `0 s [aeiou]y`. Trying them reads only the last two letters of the stem. So the result is
//! expressed as "keep `car`, and add one of {`ry`, `ries`}". That holds for every stem with these
//! flags that ends in `ry`, and is cached. `marry/S` then finds its endings without trying a rule.
//!
//! A set of endings is a [`Language`], which is a handle to an automaton that [`Languages`] owns.
//!
//! An affix may have flags of its own, its *continuation* flags, which allow a second suffix. That
//! is where Hungarian gets its billions of forms. So the work is split into [`Subproblem`]s, and
//! each is cached that way:
//!
//! ```text
//! Stem                       the stem itself, and for each of its flags:
//! └ FirstSuffixes            each rule of that class that fits, and for the form that it makes:
//!   └ AllSecondSuffixes      each of that rule's flags:
//!     └ SecondSuffixes       each rule of that class that fits
//! ```
//!
//! Prefixes are attached later, to whole sets. But a prefix decides which suffixes may come with
//! it, so a stem is worked out once without a prefix, and once for each *group* of prefixes, which
//! are the rules of one class that have the same flags.
//!
//! Which affixes combine follows libhunspell 1.7.1, even where its manual says otherwise:
//!
//! - A prefix and a suffix combine only if both their classes allow the *cross product*.
//! - `CIRCUMFIX` marks the two halves of an affix such as the German `ge-…-t`. The first suffix and
//!   the prefix must both have that flag, or neither. But a prefix that has it may also stand
//!   without any suffix.
//! - `NEEDAFFIX` marks an affix that gives no word without a further affix. On a first suffix, it
//!   is satisfied by a second suffix, or by a prefix that does not have that flag too.
//! - The special flags of a second suffix are ignored, and there is no third suffix.
//! - A prefix and a suffix may allow each other. With the prefix `un/A` of the class `U` and the
//!   suffix `able/U` of the class `A`, even a stem without flags gets `un…able`.
//! - An affix with `ONLYINCOMPOUND` gives no word here, since it may occur only inside a compound.

use rustc_hash::FxHashMap;

use super::aff::Aff;
use super::affix::Affix;
use super::flags::{Flag, FlagSet};
use super::prefixes::PrefixGroup;
use crate::automaton::algebra::{Language, Languages};
use crate::error::Result;

/// The work budget counts steps, and one step is the work of making a transition. Reading or
/// copying this many letters takes about as long.
const LETTERS_PER_STEP: usize = 8;
/// A node of the cache counts as this many steps, which keeps the cache's memory within bounds too.
const STEPS_PER_CACHE_NODE: usize = 32;

/// The forms of a word: its first `kept` letters, followed by any one of the `endings`.
#[derive(Clone, Copy)]
pub(super) struct Forms {
    pub kept: usize,
    pub endings: Language,
}

/// A set of forms that can be asked for, given a word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subproblem {
    /// All forms of a stem with these `flags` that can take the group of prefixes with this index.
    /// Without an index, all its forms that are words without a prefix.
    Stem { flags: FlagSet, prefix_group: Option<usize> },
    /// The forms of a stem whose first suffix is of this `class`.
    FirstSuffixes {
        class: Flag,
        /// Whether the stem has the class's flag. If not, only the prefix allows the class.
        is_on_stem: bool,
        prefix: Option<PrefixContext>,
    },
    /// The forms that a second suffix of any of these `classes` makes.
    AllSecondSuffixes { classes: FlagSet, filter: SecondSuffixFilter },
    /// The forms that a second suffix of this one `class` makes.
    SecondSuffixes { class: Flag, filter: SecondSuffixFilter },
}

/// All that a suffix needs to know about the prefix that will be attached. It is part of the
/// cache's key, so the less it says, the more groups of prefixes share their results.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PrefixContext {
    /// The flag of the prefix's class. It is `None` if no suffix has that flag, since it then makes
    /// no difference which flag it is.
    flag: Option<Flag>,
    /// Whether the stem has the flag. If not, a suffix must have it.
    is_on_stem: bool,
    is_circumfix: bool,
    needs_affix: bool,
    is_only_in_compounds: bool,
}

/// Which second suffixes may follow a certain first suffix.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SecondSuffixFilter {
    /// There is no prefix, so any may.
    All,
    /// There is a prefix, so only those that combine with prefixes may. They fall in two kinds.
    WithPrefix {
        prefix_flag: Option<Flag>,
        /// Whether those may follow that have the prefix's flag.
        allows_with_flag: bool,
        /// Whether the others may follow.
        allows_without_flag: bool,
    },
}

/// What may come after a first suffix.
struct AfterSuffix {
    /// Whether the form is complete without a second suffix.
    may_end: bool,
    /// The second suffixes that may follow, or `None` if none may.
    second_suffixes: Option<SecondSuffixFilter>,
}

/// The solved subproblems, each for all words with some last letters.
///
/// There is a trie for each subproblem. It reads a word backwards, so the result for `ry` is at the
/// end of the path `y`, `r`.
#[derive(Default)]
struct EndingCache {
    nodes: FxHashMap<CacheEdge, CacheNode>,
    /// For each node, what the letters of its path become, if that is known.
    endings: Vec<Option<Language>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CacheNode(u32);

/// The way to a node of the cache.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum CacheEdge {
    Root(Subproblem),
    Child(CacheNode, char),
}

impl EndingCache {
    /// The forms of `word`, if a word with the same last letters has been solved.
    fn get(&self, subproblem: Subproblem, word: &[char]) -> Option<Forms> {
        let mut node = *self.nodes.get(&CacheEdge::Root(subproblem))?;
        // At least one letter is kept, since results that keep no letter are never cached.
        for kept in (1..=word.len()).rev() {
            if let Some(endings) = self.endings[node.0 as usize] {
                return Some(Forms { kept, endings });
            }
            node = *self.nodes.get(&CacheEdge::Child(node, word[kept - 1]))?;
        }
        None
    }

    /// Notes that `last_letters`, at the end of any longer word, become the `endings`.
    fn insert(&mut self, subproblem: Subproblem, last_letters: &[char], endings: Language) {
        let mut node = self.node_at(CacheEdge::Root(subproblem));
        for &letter in last_letters.iter().rev() {
            node = self.node_at(CacheEdge::Child(node, letter));
        }
        self.endings[node.0 as usize] = Some(endings);
    }

    /// The node that `edge` leads to, which is made if it is new.
    fn node_at(&mut self, edge: CacheEdge) -> CacheNode {
        *self.nodes.entry(edge).or_insert_with(|| {
            self.endings.push(None);
            CacheNode(self.endings.len() as u32 - 1)
        })
    }
}

/// Finds the forms of stems.
pub(super) struct Suffixer<'a> {
    aff: &'a Aff,
    prefix_groups: &'a [PrefixGroup<'a>],
    pub languages: Languages,
    cache: EndingCache,
}

impl<'a> Suffixer<'a> {
    pub fn new(aff: &'a Aff, prefix_groups: &'a [PrefixGroup<'a>], languages: Languages) -> Self {
        Self { aff, prefix_groups, languages, cache: EndingCache::default() }
    }

    /// The forms of `stem` that can take the group of prefixes with the index `prefix_group`. If
    /// that is `None`, the forms that are words without a prefix.
    pub fn forms(
        &mut self,
        stem: &[char],
        flags: FlagSet,
        prefix_group: Option<usize>,
    ) -> Result<Forms> {
        self.solve(Subproblem::Stem { flags, prefix_group }, stem)
    }

    /// Solves `subproblem` for `word`, from the cache if possible.
    fn solve(&mut self, subproblem: Subproblem, word: &[char]) -> Result<Forms> {
        self.languages.spend(1 + word.len() / LETTERS_PER_STEP)?;
        if let Some(cached) = self.cache.get(subproblem, word) {
            return Ok(cached);
        }
        let mut builder = FormsBuilder::new(word);
        match subproblem {
            Subproblem::Stem { flags, prefix_group } => {
                self.add_stem(flags, prefix_group, &mut builder)?;
            }
            Subproblem::FirstSuffixes { class, is_on_stem, prefix } => {
                self.add_first_suffixes(class, is_on_stem, prefix, &mut builder)?;
            }
            Subproblem::AllSecondSuffixes { classes, filter } => {
                for &class in self.aff.flags.of(classes) {
                    if self.aff.suffixes.contains_key(&class) {
                        let forms =
                            self.solve(Subproblem::SecondSuffixes { class, filter }, word)?;
                        builder.add_forms(word, forms);
                    }
                }
            }
            Subproblem::SecondSuffixes { class, filter } => {
                self.add_second_suffixes(class, filter, &mut builder);
            }
        }
        let forms = builder.finish(&mut self.languages)?;
        // If the whole word was read, a rule may have failed only because the word is so short. The
        // result then says nothing about longer words.
        if forms.kept > 0 {
            let last_letters = &word[forms.kept..];
            self.languages.spend(STEPS_PER_CACHE_NODE * last_letters.len())?;
            self.cache.insert(subproblem, last_letters, forms.endings);
        }
        Ok(forms)
    }

    /// Solves [`Subproblem::Stem`].
    fn add_stem(
        &mut self,
        stem_flags: FlagSet,
        prefix_group: Option<usize>,
        builder: &mut FormsBuilder<'_>,
    ) -> Result<()> {
        let Aff { flags, special, .. } = self.aff;
        let group = prefix_group.map(|index| &self.prefix_groups[index]);
        let prefix = group.map(|group| PrefixContext {
            flag: group.is_named_by_a_suffix().then_some(group.flag),
            is_on_stem: flags.has(stem_flags, group.flag),
            is_circumfix: flags.has(group.continuation, special.circumfix),
            needs_affix: flags.has(group.continuation, special.needs_affix),
            is_only_in_compounds: flags.has(group.continuation, special.only_in_compounds),
        });

        let is_complete_without_suffix = match prefix {
            None => !flags.has(stem_flags, special.needs_affix),
            // The prefix is the affix that the stem may need, so only its own needs are left.
            Some(prefix) => {
                prefix.is_on_stem && !prefix.needs_affix && !prefix.is_only_in_compounds
            }
        };
        if is_complete_without_suffix {
            builder.add_word(builder.word.to_vec());
        }

        let classes_of_prefix = match group {
            Some(group) if !group.is_cross_product => return Ok(()),
            Some(group) => flags.of(group.continuation),
            None => &[],
        };
        for &class in flags.of(stem_flags).iter().chain(classes_of_prefix) {
            if self.aff.suffixes.contains_key(&class) {
                let is_on_stem = flags.has(stem_flags, class);
                let subproblem = Subproblem::FirstSuffixes { class, is_on_stem, prefix };
                builder.add_forms(builder.word, self.solve(subproblem, builder.word)?);
            }
        }
        Ok(())
    }

    /// Solves [`Subproblem::FirstSuffixes`].
    fn add_first_suffixes(
        &mut self,
        class: Flag,
        is_on_stem: bool,
        prefix: Option<PrefixContext>,
        builder: &mut FormsBuilder<'_>,
    ) -> Result<()> {
        let aff = self.aff;
        for rule in aff.suffixes_of(class) {
            let Some(form) = builder.try_suffix(rule, aff.full_strip) else { continue };
            if aff.flags.has(rule.continuation, aff.special.only_in_compounds) {
                continue;
            }
            let after_suffix = what_may_follow(rule, is_on_stem, prefix, aff);
            let classes = rule.continuation;
            if let Some(filter) = after_suffix.second_suffixes
                && !aff.flags.of(classes).is_empty()
            {
                let forms = self.solve(Subproblem::AllSecondSuffixes { classes, filter }, &form)?;
                builder.add_forms(&form, forms);
            }
            if after_suffix.may_end {
                builder.add_word(form);
            }
        }
        Ok(())
    }

    /// Solves [`Subproblem::SecondSuffixes`].
    fn add_second_suffixes(
        &self,
        class: Flag,
        filter: SecondSuffixFilter,
        builder: &mut FormsBuilder<'_>,
    ) {
        let aff = self.aff;
        for rule in aff.suffixes_of(class) {
            let may_follow = match filter {
                SecondSuffixFilter::All => true,
                SecondSuffixFilter::WithPrefix {
                    prefix_flag,
                    allows_with_flag,
                    allows_without_flag,
                } => {
                    let has_flag = aff.flags.has(rule.continuation, prefix_flag);
                    let is_allowed = if has_flag { allows_with_flag } else { allows_without_flag };
                    rule.is_cross_product && is_allowed
                }
            };
            builder.work += 1;
            if may_follow && let Some(form) = builder.try_suffix(rule, aff.full_strip) {
                builder.add_word(form);
            }
        }
    }
}

/// What may come after the first suffix `rule`, if the word also gets the `prefix`. `is_on_stem`
/// says whether the stem has the flag of the rule's class.
fn what_may_follow(
    rule: &Affix,
    is_on_stem: bool,
    prefix: Option<PrefixContext>,
    aff: &Aff,
) -> AfterSuffix {
    let rule_has = |flag: Option<Flag>| aff.flags.has(rule.continuation, flag);
    let is_circumfix = rule_has(aff.special.circumfix);
    let needs_affix = rule_has(aff.special.needs_affix);
    let fits_without_prefix = is_on_stem && !is_circumfix;
    let Some(prefix) = prefix else {
        return AfterSuffix {
            may_end: fits_without_prefix && !needs_affix,
            second_suffixes: fits_without_prefix.then_some(SecondSuffixFilter::All),
        };
    };

    let fits_with_prefix = rule.is_cross_product
        && is_circumfix == prefix.is_circumfix
        && (prefix.is_on_stem || rule_has(prefix.flag));
    let both_need_another_affix = needs_affix && prefix.needs_affix;
    let is_complete = !prefix.is_only_in_compounds && !both_need_another_affix;
    // If the second suffix has the prefix's flag, libhunspell considers the prefix dealt with, and
    // checks the first suffix as if there were none. `prefix.flag` is `None` if no suffix has it.
    let allows_with_flag = fits_without_prefix && prefix.flag.is_some();
    let filter = SecondSuffixFilter::WithPrefix {
        prefix_flag: prefix.flag,
        allows_with_flag,
        allows_without_flag: fits_with_prefix,
    };
    AfterSuffix {
        may_end: fits_with_prefix && is_complete,
        second_suffixes: (fits_with_prefix || allows_with_flag).then_some(filter),
    }
}

/// Collects the forms of one word, and tracks how much of the word was read to find them.
struct FormsBuilder<'w> {
    word: &'w [char],
    /// The number of the word's first letters that no rule has read. Every form starts with them.
    unread: usize,
    /// The forms so far. Each piece is a beginning, followed by any word of a set.
    pieces: Vec<(Vec<char>, Language)>,
    /// The number of rules and letters that were looked at, for the work budget.
    work: usize,
}

impl<'w> FormsBuilder<'w> {
    fn new(word: &'w [char]) -> Self {
        Self { word, unread: word.len(), pieces: Vec::new(), work: 0 }
    }

    fn add_word(&mut self, form: Vec<char>) {
        self.pieces.push((form, Language::EMPTY_WORD));
    }

    /// Adds the `forms` that a subproblem has for `base`, which is this word or a form of it.
    fn add_forms(&mut self, base: &[char], forms: Forms) {
        // What the subproblem has read counts as read here too, even if it found nothing.
        self.unread = self.unread.min(forms.kept);
        if forms.endings != Language::NOTHING {
            self.pieces.push((base[..forms.kept].to_vec(), forms.endings));
        }
    }

    /// The word with the suffix `rule` applied, or `None` if the rule does not fit.
    fn try_suffix(&mut self, rule: &Affix, full_strip: bool) -> Option<Vec<char>> {
        self.work += 1;
        for (from_end, &letter) in rule.strip.iter().rev().enumerate() {
            if self.read_letter(from_end)? != letter {
                return None;
            }
        }
        for (from_end, letters) in rule.condition.iter().rev().enumerate() {
            if !letters.allow(self.read_letter(from_end)?) {
                return None;
            }
        }
        let kept = &self.word[..self.word.len() - rule.strip.len()];
        if kept.is_empty() && !full_strip {
            return None;
        }
        Some([kept, &rule.add].concat())
    }

    /// The letter that has `from_end` letters after it, or `None` if the word is too short. Rules
    /// must read the word only through this method, or the cache would be wrong.
    fn read_letter(&mut self, from_end: usize) -> Option<char> {
        self.work += 1;
        let index = self.word.len().checked_sub(from_end + 1);
        self.unread = self.unread.min(index.unwrap_or(0));
        Some(self.word[index?])
    }

    /// The collected forms, as the unread letters and one set of endings.
    fn finish(self, languages: &mut Languages) -> Result<Forms> {
        let kept = self.unread;
        let copied: usize = self.pieces.iter().map(|(start, _)| start.len()).sum();
        languages.spend((self.work + copied) / LETTERS_PER_STEP)?;
        debug_assert!(self.pieces.iter().all(|(start, _)| start[..kept] == self.word[..kept]));
        let pieces = self.pieces.iter().map(|(start, endings)| (&start[kept..], *endings));
        Ok(Forms { kept, endings: languages.join(pieces.collect())? })
    }
}
