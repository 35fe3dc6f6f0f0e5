//! From all stems to the sets of their forms: the right ones, and those with special properties.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::aff::Aff;
use super::dic::Stem;
use super::flags::{Flag, FlagSet};
use super::prefixes::PrefixGroup;
use super::suffixes::Suffixer;
use crate::automaton::algebra::{Language, Languages};
use crate::error::Result;

/// What a dictionary's stems give, in its own letters.
pub(super) struct FormSets {
    pub correct: Language,
    pub forbidden: Language,
    pub keep_case: Language,
    pub not_suggested: Language,
}

pub(super) struct Affixer<'a> {
    aff: &'a Aff,
    prefixes: &'a [PrefixGroup<'a>],
    suffixer: Suffixer<'a>,
    /// For a stem's flags: the indexes of the prefixes that may attach.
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

    /// All forms of `stems`, forbidden or not.
    pub fn forms<'s>(&mut self, stems: impl IntoIterator<Item = &'s Stem>) -> Result<Language> {
        let aff = self.aff;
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
        // The forms without a prefix are the most, so they are united with the others only once.
        for (index, pieces) in by_prefixes.into_iter().rev() {
            let mut forms = languages.join(pieces)?;
            if let Some(index) = index {
                forms = self.prefixes[index].attach(forms, aff, languages)?;
            }
            all = languages.union(all, forms)?;
        }
        languages.difference(all, Language::EMPTY_WORD)
    }

    /// `stems` must have their homonyms side by side, in the order of the file.
    pub fn words(&mut self, stems: &[Stem]) -> Result<FormSets> {
        let special = &self.aff.special;
        // By whether they keep their case, and whether they are hidden from suggestions.
        let mut kinds: [[Vec<&Stem>; 2]; 2] = Default::default();
        for stem in stems.iter().filter(|stem| !self.is_forbidden(stem)) {
            let keeps_case = self.has(stem, special.keeps_case);
            let is_hidden =
                self.has(stem, special.not_suggested) || self.has(stem, special.substandard);
            kinds[usize::from(keeps_case)][usize::from(is_hidden)].push(stem);
        }
        let [[plain, hidden], [cased, cased_hidden]] =
            kinds.map(|row| row.map(|stems| self.forms(stems)));
        let (plain, hidden, cased, cased_hidden) = (plain?, hidden?, cased?, cased_hidden?);
        let forbidden = self.forbidden(stems)?;

        let languages = self.languages();
        let free = languages.union(plain, hidden)?;
        let suggested = languages.union(plain, cased)?;
        let all = languages.union_of([cased, cased_hidden, free])?;
        Ok(FormSets {
            correct: languages.difference(all, forbidden)?,
            forbidden,
            keep_case: languages.difference(all, free)?,
            not_suggested: languages.difference(all, suggested)?,
        })
    }

    /// Hunspell goes by the first stem that explains a word. It tries the word itself before any
    /// affix, and homonyms in their order. Between different stems, the forbidden one wins here.
    fn forbidden(&mut self, stems: &[Stem]) -> Result<Language> {
        let special = &self.aff.special;
        let mut first_homonyms = Vec::new();
        let mut of_later_homonyms = Language::NOTHING;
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
