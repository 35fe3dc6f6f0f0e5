//! Corrections for a word: the near words, by their slips and their weights.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::capitals::{Case, DottedI};
use super::distance::WeightedDistance;
use super::{APOSTROPHES, MAX_WORD_BYTES, Speller, with_other_apostrophes};
use crate::error::{ErrorKind, Result};
use crate::format::sections::rules::{KEEPS_CASE, NOT_SUGGESTED};
use crate::query::{FuzzyMatches, FuzzyOptions, Match, Spellings};

const MAX_DISTANCE: usize = 3;
/// With so many words at distance 1, none at distance 2 would be among the best. There could be
/// millions of those, where a script has thousands of letters.
const PLENTY: usize = 32;
/// Distance 3 takes ten times as long. It is not searched if one edit gives a word, or two edits
/// give so many.
const ENOUGH: usize = 5;

/// What a word gains by being ten times as frequent, in the units of [`WeightedDistance`].
const TENFOLD_WEIGHT: f32 = 0.1;
/// What a word costs that has a capital which the typed word lacks.
const MISSING_CAPITAL: f32 = 0.3;
/// A word that differs in its capitals or ligatures alone comes first, whatever the weights.
const SAME_LETTERS: f32 = -1000.0;

/// What case folding makes of `İ`.
const FOLDED_DOTTED_I: &str = "i\u{307}";

struct Candidate {
    word: String,
    cost: f32,
}

impl Speller<'_> {
    pub fn suggest(&self, typed: &str, top: usize) -> Result<Vec<String>> {
        let short = |word: Cow<'_, str>| (word.len() <= MAX_WORD_BYTES).then(|| word.into_owned());
        let inside = short(typed.into()).and_then(|typed| short(self.to_internal_form(&typed)));
        let word = inside.and_then(|inside| short(self.rules.converted_out.apply(&inside)));
        let Some(word) = word.filter(|word| top > 0 && !word.is_empty()) else {
            return Ok(Vec::new());
        };
        let case = Case::of(&word);
        let dotted_i = self.rules.dotted_i.for_typed(&word);
        let mut candidates = Vec::new();
        let mut distance = WeightedDistance::to(&dotted_i.lower(&word));
        for (near, gain) in self.near_words(&word, case, dotted_i)? {
            let lacks_capital = case == Case::Lower && Case::of(&near) != Case::Lower;
            let mut cost = match distance.cost_from(&near) {
                _ if near == word => 2.0 * SAME_LETTERS,
                0.0 => SAME_LETTERS,
                cost => cost,
            };
            if lacks_capital {
                cost += MISSING_CAPITAL;
            }
            candidates.push(Candidate { word: near, cost: cost - gain });
        }
        candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));

        let apostrophe = typed.chars().find(|c| APOSTROPHES.contains(c)).map(String::from);
        let mut best = Vec::new();
        let mut in_lower_case = FxHashSet::default();
        for Candidate { word: near, .. } in candidates {
            if self.is_listed(NOT_SUGGESTED, &near) {
                continue;
            }
            let undotted = self.has_lost_case().then(|| near.replace(FOLDED_DOTTED_I, "i"));
            let near = undotted.filter(|word| self.is_correct(word)).unwrap_or(near);
            let mut suggestion = self.in_case(near, case, dotted_i);
            if let Some(apostrophe) = &apostrophe {
                suggestion = suggestion.replace(APOSTROPHES, apostrophe);
            }
            if in_lower_case.insert(suggestion.to_lowercase()) {
                best.push(suggestion);
            }
            if best.len() == top {
                break;
            }
        }
        Ok(best)
    }

    /// `word` with the capitals of a typed word in this `case`, if it may have them.
    fn in_case(&self, word: String, case: Case, dotted_i: DottedI) -> String {
        let changed = match case {
            Case::Lower | Case::Mixed => return word,
            _ if self.is_listed(KEEPS_CASE, &word) => return word,
            Case::Upper => dotted_i.upper(&self.rules.converted_in.apply(&word)),
            // Inside, Dutch has `ĳ` as one letter.
            Case::Initial => dotted_i.with_initial(&self.rules.converted_in.apply(&word)),
        };
        let changed = self.rules.converted_out.apply(&changed).into_owned();
        // `iPod` stays as it is.
        if self.is_correct(&changed) { changed } else { word }
    }

    /// The words that may have been meant, in byte order, each with what its weight gains it.
    fn near_words(&self, word: &str, case: Case, dotted_i: DottedI) -> Result<Vec<(String, f32)>> {
        let normalization = self.view.info().normalization;
        let lower = dotted_i.lower(word);
        let small = self.queries_for([lower.nfkc().collect(), lower.clone()]);
        let as_typed = matches!(case, Case::Upper | Case::Mixed).then(|| word.to_owned());
        let mut others =
            self.queries_for([dotted_i.with_initial(&lower)].into_iter().chain(as_typed));
        others.retain(|query| !small.contains(query));

        let mut matches: Vec<Match> = Vec::new();
        // Those that differ in their capitals alone may be any number of edits away.
        for spelling in self.words_with_upper_case(&dotted_i.upper(word)) {
            self.add_matches(&normalization.apply(&spelling), 0, &mut matches)?;
        }
        let letters = small.iter().map(|query| query.chars().count()).max().unwrap_or(0);
        let mut enough = PLENTY;
        'widening: for distance in 1..=MAX_DISTANCE.min(letters.saturating_sub(1)).max(1) {
            // A name that was typed without its capital has one edit less to spare at the end.
            if distance == MAX_DISTANCE && case == Case::Lower {
                others.clear();
            }
            for query in small.iter().chain(&others) {
                match self.add_matches(query, distance, &mut matches) {
                    // What is nearer will have to do.
                    Err(error) if error.kind() == ErrorKind::LimitExceeded => break 'widening,
                    outcome => outcome?,
                }
            }
            matches.sort_unstable_by(|a, b| a.word.cmp(&b.word));
            matches.dedup_by(|a, b| a.word == b.word);
            if matches.len() >= enough {
                break;
            }
            enough = if matches.is_empty() { ENOUGH } else { 1 };
        }
        let mut near = Vec::new();
        for found in matches {
            let gain = TENFOLD_WEIGHT * powers_of_ten(&found);
            let spellings = Spellings::of(self.view, found.word).map(String::from_utf8);
            near.extend(spellings.flatten().map(|spelling| (spelling, gain)));
        }
        Ok(near)
    }

    /// The distinct keys of `texts`, with each kind of apostrophe.
    fn queries_for(&self, texts: impl IntoIterator<Item = String>) -> Vec<String> {
        let normalization = self.view.info().normalization;
        let mut queries = Vec::new();
        for text in texts {
            for variant in with_other_apostrophes(&text).chain([text.clone()]) {
                queries.push(normalization.apply(&variant).into_owned());
            }
        }
        queries.sort_unstable();
        queries.dedup();
        queries
    }

    fn add_matches(&self, query: &str, distance: usize, matches: &mut Vec<Match>) -> Result<()> {
        const MAX_MATCHES: usize = 1 << 16;
        let options = FuzzyOptions::new(distance);
        for found in FuzzyMatches::new(self.view, query.as_bytes(), options).take(MAX_MATCHES) {
            matches.push(found?);
        }
        Ok(())
    }
}

/// The logarithm of a word's weight. A negative weight is taken to be one already.
fn powers_of_ten(found: &Match) -> f32 {
    const LEAST: f64 = -30.0;
    let powers = match (found.weight, found.score.map(|score| score.to_f64())) {
        (Some(count), _) => (count as f64 + 1.0).log10(),
        (None, Some(logarithm)) if logarithm < 0.0 => logarithm,
        (None, Some(share)) => share.log10(),
        (None, None) => 0.0,
    };
    powers.max(LEAST) as f32
}
