//! Suffixes: from a stem to all its endings, worked out once for all stems that end alike.
//!
//! With the rules `y ies [^aeiou]y` and `0 s [aeiou]y`, nothing looks at more of `carry` than `ry`.
//! So the result is kept as "`ry` becomes one of {`ry`, `ries`}", and `marry` finds it there. The
//! same is done for second suffixes, which is where Hungarian gets its billions.
//!
//! Which affixes combine follows libhunspell 1.7.1, also where its manual says otherwise:
//!
//! - A first suffix and the prefix are both circumfixes, or neither is. A prefix alone may be one.
//! - `NEEDAFFIX` on a first suffix is met by a second, or by a prefix that does not need one too.
//! - A second suffix's special flags are ignored, and there is no third.
//! - A prefix and a suffix may allow each other, and then attach to a stem that has neither flag.

use rustc_hash::FxHashMap;

use super::aff::Aff;
use super::affix::Affix;
use super::flags::{Flag, FlagSet};
use super::prefixes::PrefixGroup;
use crate::automaton::algebra::{Language, Languages};
use crate::error::Result;

/// For the limit on affixing, in which making a transition is a step.
const LETTERS_FOR_A_STEP: usize = 8;
const STEPS_FOR_A_NODE: usize = 32;

/// The forms of a word: its first `kept` letters, followed by any of the `endings`.
#[derive(Clone, Copy)]
pub(super) struct Forms {
    pub kept: usize,
    pub endings: Language,
}

/// What is asked about a word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subproblem {
    /// Its forms as a stem with these flags: those that are words, or those that take the prefixes
    /// with this index.
    Stem(FlagSet, Option<usize>),
    /// Those with a first suffix of one class, which the stem has or only the prefix allows.
    First {
        class: Flag,
        is_on_stem: bool,
        prefix: Option<PrefixContext>,
    },
    /// Its forms with a second suffix of these classes, or of one.
    Seconds(FlagSet, Seconds),
    Second(Flag, Seconds),
}

/// All that a suffix needs to know of the prefix. The less that is, the more answers are shared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PrefixContext {
    /// `None` if no suffix names it.
    flag: Option<Flag>,
    is_on_stem: bool,
    is_circumfix: bool,
    needs_affix: bool,
    is_only_in_compounds: bool,
}

/// Which second suffixes may follow a first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Seconds {
    All,
    /// Those that combine with prefixes, by whether they name this one.
    Crossing {
        prefix: Option<Flag>,
        if_naming: bool,
        otherwise: bool,
    },
}

/// A node in the tries of known answers, which spell the ends of words backwards.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CacheNode(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum CacheEdge {
    Root(Subproblem),
    Before(CacheNode, char),
}

pub(super) struct Suffixer<'a> {
    aff: &'a Aff,
    prefixes: &'a [PrefixGroup<'a>],
    pub languages: Languages,
    nodes: FxHashMap<CacheEdge, CacheNode>,
    /// For each node: what those last letters of a longer word become, if that is known.
    cached_endings: Vec<Option<Language>>,
}

/// An answer in the making.
struct FormsBuilder<'w> {
    word: &'w [char],
    /// How many of the word's first letters nothing has looked at.
    unread: usize,
    /// Each starts with those letters.
    pieces: Vec<(Vec<char>, Language)>,
    /// How many rules and letters have been looked at.
    looks: usize,
}

impl<'a> Suffixer<'a> {
    pub fn new(aff: &'a Aff, prefixes: &'a [PrefixGroup<'a>], languages: Languages) -> Self {
        Self { aff, prefixes, languages, nodes: FxHashMap::default(), cached_endings: Vec::new() }
    }

    /// The forms of a stem that have no prefix, or else that take the `prefixes` with that index.
    pub fn forms(
        &mut self,
        stem: &[char],
        flags: FlagSet,
        prefixes: Option<usize>,
    ) -> Result<Forms> {
        self.solve(Subproblem::Stem(flags, prefixes), stem)
    }

    fn solve(&mut self, subproblem: Subproblem, word: &[char]) -> Result<Forms> {
        self.languages.spend(1 + word.len() / LETTERS_FOR_A_STEP)?;
        if let Some(known) = self.recall(subproblem, word) {
            return Ok(known);
        }
        let mut builder = FormsBuilder { word, unread: word.len(), pieces: Vec::new(), looks: 0 };
        match subproblem {
            Subproblem::Stem(flags, prefixes) => self.add_stem(flags, prefixes, &mut builder)?,
            Subproblem::First { class, is_on_stem, prefix } => {
                self.add_firsts(class, is_on_stem, prefix, &mut builder)?;
            }
            Subproblem::Seconds(classes, which) => {
                for &class in self.aff.flags.of(classes) {
                    if self.aff.suffixes.contains_key(&class) {
                        builder.add(word, self.solve(Subproblem::Second(class, which), word)?);
                    }
                }
            }
            Subproblem::Second(class, which) => self.add_seconds(class, which, &mut builder)?,
        }
        let kept = builder.unread;
        let copied: usize = builder.pieces.iter().map(|(start, _)| start.len()).sum();
        self.languages.spend((builder.looks + copied) / LETTERS_FOR_A_STEP)?;
        let pieces = builder.pieces.iter().map(|(start, endings)| (&start[kept..], *endings));
        let endings = self.languages.join(pieces.collect())?;
        // If all of the word was seen, the answer may depend on its being so short.
        if kept > 0 {
            self.languages.spend(STEPS_FOR_A_NODE * (word.len() - kept))?;
            self.remember(subproblem, &word[kept..], endings);
        }
        Ok(Forms { kept, endings })
    }

    fn recall(&self, subproblem: Subproblem, word: &[char]) -> Option<Forms> {
        let mut node = *self.nodes.get(&CacheEdge::Root(subproblem))?;
        for kept in (1..=word.len()).rev() {
            if let Some(endings) = self.cached_endings[node.0 as usize] {
                return Some(Forms { kept, endings });
            }
            node = *self.nodes.get(&CacheEdge::Before(node, word[kept - 1]))?;
        }
        None
    }

    fn remember(&mut self, subproblem: Subproblem, end: &[char], endings: Language) {
        let mut node = self.node_at(CacheEdge::Root(subproblem));
        for &letter in end.iter().rev() {
            node = self.node_at(CacheEdge::Before(node, letter));
        }
        self.cached_endings[node.0 as usize] = Some(endings);
    }

    fn node_at(&mut self, edge: CacheEdge) -> CacheNode {
        *self.nodes.entry(edge).or_insert_with(|| {
            self.cached_endings.push(None);
            CacheNode(self.cached_endings.len() as u32 - 1)
        })
    }

    fn add_stem(
        &mut self,
        flags: FlagSet,
        index: Option<usize>,
        builder: &mut FormsBuilder<'_>,
    ) -> Result<()> {
        let Aff { flags: sets, special, .. } = self.aff;
        let prefixes = index.map(|index| &self.prefixes[index]);
        let prefix = prefixes.map(|prefixes| PrefixContext {
            flag: prefixes.is_named_by_a_suffix().then_some(prefixes.flag),
            is_on_stem: sets.has(flags, prefixes.flag),
            is_circumfix: sets.has(prefixes.continuation, special.circumfix),
            needs_affix: sets.has(prefixes.continuation, special.needs_affix),
            is_only_in_compounds: sets.has(prefixes.continuation, special.only_in_compounds),
        });
        let needs_no_suffix = match prefix {
            None => !sets.has(flags, special.needs_affix),
            Some(prefix) => {
                prefix.is_on_stem && !prefix.needs_affix && !prefix.is_only_in_compounds
            }
        };
        if needs_no_suffix {
            builder.pieces.push((builder.word.to_vec(), Language::EMPTY_WORD));
        }
        let allowed_by_prefix = match prefixes {
            Some(prefixes) if !prefixes.is_cross_product => return Ok(()),
            Some(prefixes) => sets.of(prefixes.continuation),
            None => &[],
        };
        for &class in sets.of(flags).iter().chain(allowed_by_prefix) {
            if self.aff.suffixes.contains_key(&class) {
                let subproblem =
                    Subproblem::First { class, is_on_stem: sets.has(flags, class), prefix };
                builder.add(builder.word, self.solve(subproblem, builder.word)?);
            }
        }
        Ok(())
    }

    fn add_firsts(
        &mut self,
        class: Flag,
        is_on_stem: bool,
        prefix: Option<PrefixContext>,
        builder: &mut FormsBuilder<'_>,
    ) -> Result<()> {
        let aff = self.aff;
        for rule in aff.suffixes_of(class) {
            let Some(form) = builder.with_suffix(rule, aff.full_strip) else { continue };
            let has = |flag: Option<Flag>| aff.flags.has(rule.continuation, flag);
            if has(aff.special.only_in_compounds) {
                continue;
            }
            let is_circumfix = has(aff.special.circumfix);
            let needs_affix = has(aff.special.needs_affix);
            let fits_alone = is_on_stem && !is_circumfix;
            let (may_be_last, seconds) = match prefix {
                None => (fits_alone && !needs_affix, fits_alone.then_some(Seconds::All)),
                Some(prefix) => {
                    let fits = rule.is_cross_product
                        && is_circumfix == prefix.is_circumfix
                        && (prefix.is_on_stem || has(prefix.flag));
                    // A second suffix that names the prefix hides it from the first.
                    let if_naming = fits_alone && prefix.flag.is_some();
                    let seconds =
                        Seconds::Crossing { prefix: prefix.flag, if_naming, otherwise: fits };
                    let is_whole =
                        !(prefix.is_only_in_compounds || (needs_affix && prefix.needs_affix));
                    (fits && is_whole, (fits || if_naming).then_some(seconds))
                }
            };
            if let Some(which) = seconds.filter(|_| !aff.flags.of(rule.continuation).is_empty()) {
                builder
                    .add(&form, self.solve(Subproblem::Seconds(rule.continuation, which), &form)?);
            }
            if may_be_last {
                builder.pieces.push((form, Language::EMPTY_WORD));
            }
        }
        Ok(())
    }

    fn add_seconds(
        &mut self,
        class: Flag,
        which: Seconds,
        builder: &mut FormsBuilder<'_>,
    ) -> Result<()> {
        let aff = self.aff;
        for rule in aff.suffixes_of(class) {
            let may_follow = match which {
                Seconds::All => true,
                Seconds::Crossing { prefix, if_naming, otherwise } => {
                    let is_naming = aff.flags.has(rule.continuation, prefix);
                    rule.is_cross_product && if is_naming { if_naming } else { otherwise }
                }
            };
            builder.looks += 1;
            if may_follow && let Some(form) = builder.with_suffix(rule, aff.full_strip) {
                builder.pieces.push((form, Language::EMPTY_WORD));
            }
        }
        Ok(())
    }
}

impl FormsBuilder<'_> {
    /// Adds the `forms` of `word`, which starts with the unseen letters.
    fn add(&mut self, word: &[char], forms: Forms) {
        self.unread = self.unread.min(forms.kept);
        if forms.endings != Language::NOTHING {
            self.pieces.push((word[..forms.kept].to_vec(), forms.endings));
        }
    }

    /// The word with the suffix, if that fits.
    fn with_suffix(&mut self, rule: &Affix, full_strip: bool) -> Option<Vec<char>> {
        self.looks += 1;
        for (from_end, &letter) in rule.strip.iter().rev().enumerate() {
            self.look(from_end).filter(|&own| own == letter)?;
        }
        for (from_end, letters) in rule.condition.iter().rev().enumerate() {
            self.look(from_end).filter(|&own| letters.allow(own))?;
        }
        let kept = &self.word[..self.word.len() - rule.strip.len()];
        (full_strip || !kept.is_empty()).then(|| [kept, &rule.add].concat())
    }

    fn look(&mut self, from_end: usize) -> Option<char> {
        self.looks += 1;
        let place = self.word.len().checked_sub(from_end + 1);
        self.unread = self.unread.min(place.unwrap_or(0));
        Some(self.word[place?])
    }
}
