//! Combining all stems with their affixes into sets of forms.
//!
//! For `do/US`, with the prefix `un` and the suffix `es`:
//!
//! 1. The [`Suffixer`] gives the stem's forms twice: those that are words by themselves, and those
//!    that can take the prefix. Here both are {do, does}.
//! 2. The forms of all stems are united, separately for no prefix and for each group of prefixes.
//! 3. Each group of prefixes is attached to its whole set at once, which gives {undo, undoes}.
//! 4. All those sets are united.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::aff::Aff;
use super::dic::Stem;
use super::flags::{Flag, FlagSet};
use super::prefixes::PrefixGroup;
use super::suffixes::Suffixer;
use crate::automaton::algebra::{Language, Languages};
use crate::error::Result;

/// The forms of all stems, in the dictionary's internal letters.
pub(super) struct FormSets {
    /// The forms that are correct. None of them is forbidden.
    pub correct: Language,
    pub forbidden: Language,
    /// The forms that only stems with `KEEPCASE` give.
    pub keep_case: Language,
    /// The forms that only stems with `NOSUGGEST` or `SUBSTANDARD` give.
    pub not_suggested: Language,
}

/// Makes the forms of stems.
pub(super) struct Affixer<'a> {
    aff: &'a Aff,
    prefixes: &'a [PrefixGroup<'a>],
    suffixer: Suffixer<'a>,
    /// A cache: for a stem's flags, the indexes of the groups of prefixes that may attach to it.
    attaching: FxHashMap<FlagSet, Vec<usize>>,
}

impl<'a> Affixer<'a> {
    pub fn new(aff: &'a Aff, prefixes: &'a [PrefixGroup<'a>], languages: Languages) -> Self {
        let suffixer = Suffixer::new(aff, prefixes, languages);
        Self { aff, prefixes, suffixer, attaching: FxHashMap::default() }
    }

    pub fn languages(&mut self) -> &mut Languages {
        &mut self.suffixer.languages
    }

    fn has(&self, stem: &Stem, flag: Option<Flag>) -> bool {
        self.aff.flags.has(stem.flags, flag)
    }

    pub fn is_forbidden(&self, stem: &Stem) -> bool {
        let Aff { special, forbids_warned, .. } = self.aff;
        self.has(stem, special.forbidden) || (*forbids_warned && self.has(stem, special.warns))
    }

    /// All forms of `stems`, whether or not they are forbidden.
    pub fn forms<'s>(&mut self, stems: impl IntoIterator<Item = &'s Stem>) -> Result<Language> {
        let aff = self.aff;
        // The key is the index of a group of prefixes, or `None` for the forms without a prefix.
        // Each piece is the beginning of a stem, with the set of its endings.
        let mut by_prefixes = BTreeMap::<Option<usize>, Vec<(&[char], Language)>>::new();
        for stem in stems {
            if stem.letters.is_empty() || self.has(stem, aff.special.only_in_compounds) {
                continue;
            }
            if !self.attaching.contains_key(&stem.flags) {
                self.suffixer
                    .languages
                    .spend(self.prefixes.len() * (1 + aff.flags.of(stem.flags).len()))?;
            }
            let attaching = self.attaching.entry(stem.flags).or_insert_with(|| {
                let attaches = |&index: &usize| self.prefixes[index].may_attach(stem.flags, aff);
                (0..self.prefixes.len()).filter(attaches).collect()
            });
            for index in attaching.iter().copied().map(Some).chain([None]) {
                let forms = self.suffixer.forms(&stem.letters, stem.flags, index)?;
                if forms.endings != Language::NOTHING {
                    let piece = (&stem.letters[..forms.kept], forms.endings);
                    by_prefixes.entry(index).or_default().push(piece);
                }
            }
        }
        let languages = &mut self.suffixer.languages;
        let mut all = Language::NOTHING;
        // The set without a prefix is the largest. Taking it last means that it goes through only
        // one union.
        for (index, pieces) in by_prefixes.into_iter().rev() {
            let mut forms = languages.join(pieces)?;
            if let Some(index) = index {
                forms = self.prefixes[index].attach(forms, aff, languages)?;
            }
            all = languages.union(all, forms)?;
        }
        languages.difference(all, Language::EMPTY_WORD)
    }

    /// The forms of all `stems`, sorted into sets by their special flags. *Homonyms*, which are
    /// stems with the same letters, must be neighbours and in the order of the file.
    pub fn words(&mut self, stems: &[Stem]) -> Result<FormSets> {
        let special = &self.aff.special;
        // A stem is *cased* if it keeps its case, and *hidden* if it is not to be suggested.
        let (mut plain, mut hidden) = (Vec::new(), Vec::new());
        let (mut cased, mut cased_hidden) = (Vec::new(), Vec::new());
        for stem in stems.iter().filter(|stem| !self.is_forbidden(stem)) {
            let keeps_case = self.has(stem, special.keeps_case);
            let is_hidden =
                self.has(stem, special.not_suggested) || self.has(stem, special.substandard);
            match (keeps_case, is_hidden) {
                (false, false) => plain.push(stem),
                (false, true) => hidden.push(stem),
                (true, false) => cased.push(stem),
                (true, true) => cased_hidden.push(stem),
            }
        }
        let plain = self.forms(plain)?;
        let hidden = self.forms(hidden)?;
        let cased = self.forms(cased)?;
        let cased_hidden = self.forms(cased_hidden)?;
        let forbidden = self.forbidden(stems)?;

        let languages = self.languages();
        // A form that several stems give is restricted only if all of them restrict it.
        let in_any_case = languages.union(plain, hidden)?;
        let suggested = languages.union(plain, cased)?;
        let all = languages.union_of([cased, cased_hidden, in_any_case])?;
        Ok(FormSets {
            correct: languages.difference(all, forbidden)?,
            forbidden,
            keep_case: languages.difference(all, in_any_case)?,
            not_suggested: languages.difference(all, suggested)?,
        })
    }

    /// The forms that are forbidden (`FORBIDDENWORD`).
    ///
    /// Hunspell goes by the first stem that explains a word. It looks the word up as a stem before
    /// it tries any affix, and it tries homonyms in their order. That gives these rules:
    ///
    /// | the `.dic` file has, in this order | so |
    /// |---|---|
    /// | `foo/S` forbidden | `foo` and `foos` are forbidden |
    /// | `foo/S`, then `foo/SD` forbidden | `fooed` is forbidden; the first gives the rest |
    /// | `foo/S` forbidden, and `foos` | `foos` is correct, since it is a stem itself |
    ///
    /// If two different stems give a form by affixes and one is forbidden, Hunspell's verdict
    /// depends on the order of its rules. Here the form is forbidden.
    fn forbidden(&mut self, stems: &[Stem]) -> Result<Language> {
        let special = &self.aff.special;
        // Forbidden stems that no allowed homonym precedes. All their forms are forbidden.
        let mut first_homonyms = Vec::new();
        // The forms of the other forbidden stems, without those that an earlier homonym gives.
        let mut of_later_homonyms = Language::NOTHING;
        // Stems as words by themselves, whose verdict overrules any that comes from an affix.
        let mut correct_stems = Vec::new();
        let mut forbidden_stems = Vec::new();
        for homonyms in stems.chunk_by(|a, b| a.letters == b.letters) {
            let itself = (&homonyms[0].letters, Language::EMPTY_WORD);
            let stands_alone = |stem: &Stem| {
                !self.has(stem, special.needs_affix) && !self.has(stem, special.only_in_compounds)
            };
            if self.is_forbidden(&homonyms[0]) {
                forbidden_stems.push(itself);
            } else if homonyms.iter().any(stands_alone) {
                correct_stems.push(itself);
            }
            // The forms of the allowed homonyms so far. Homonyms after the last forbidden one do
            // not matter.
            let mut of_earlier = Language::NOTHING;
            let last_forbidden = homonyms.iter().rposition(|stem| self.is_forbidden(stem));
            for stem in &homonyms[..last_forbidden.map_or(0, |last| last + 1)] {
                if self.is_forbidden(stem) && of_earlier == Language::NOTHING {
                    first_homonyms.push(stem);
                    continue;
                }
                let own = self.forms([stem])?;
                if self.is_forbidden(stem) {
                    let new = self.languages().difference(own, of_earlier)?;
                    of_later_homonyms = self.languages().union(of_later_homonyms, new)?;
                } else {
                    of_earlier = self.languages().union(of_earlier, own)?;
                }
            }
        }
        let of_first_homonyms = self.forms(first_homonyms)?;
        let languages = self.languages();
        let mut forbidden = languages.union(of_first_homonyms, of_later_homonyms)?;
        if forbidden != Language::NOTHING {
            let correct_stems = languages.join(correct_stems)?;
            forbidden = languages.difference(forbidden, correct_stems)?;
        }
        let forbidden_stems = languages.join(forbidden_stems)?;
        languages.union(forbidden, forbidden_stems)
    }
}
