//! Suggesting corrections for a word.
//!
//! There are three stages. Take the typed word `Recieve`, in a dictionary with weights:
//!
//! 1. **Find candidates** by fuzzy search, for `recieve` and for `Recieve`. The search starts at
//!    one edit, and widens only while it has found too few words.
//! 2. **Rank them** by their cost. That is their [`WeightedDistance`] from the typed word, less a
//!    bonus for being frequent.
//! 3. **Present the best** with the capitals and the apostrophes of the typed word.
//!
//! | candidate | distance | weight | bonus | cost | suggestion |
//! |---|--:|--:|--:|--:|---|
//! | `receive` | 0.6, a swap | 100,000 | 0.5 | 0.1 | `Receive` |
//! | `relieve` | 1.0, a wrong letter | 1,000 | 0.3 | 0.7 | `Relieve` |

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::capitals::{Case, DottedI};
use super::distance::WeightedDistance;
use super::{APOSTROPHES, MAX_WORD_BYTES, Speller, with_other_apostrophes};
use crate::error::{ErrorKind, Result};
use crate::format::sections::rules::{KEEPS_CASE, NOT_SUGGESTED};
use crate::query::{FuzzyMatches, FuzzyOptions, Match, Spellings};

/// The most edits between the typed word and a candidate.
const MAX_EDITS: usize = 3;
/// With this many words at one edit, none at two edits would be among the best. In a script with
/// thousands of letters, there could be millions of words at two edits.
const ENOUGH_AT_ONE_EDIT: usize = 32;
/// Three edits take ten times as long as two. They are searched only if one edit has given no word,
/// and two edits have given fewer words than this.
const ENOUGH_AT_TWO_EDITS: usize = 5;
/// The most matches that are taken from one fuzzy search.
const MAX_MATCHES: usize = 1 << 16;

/// The bonus for being ten times as frequent, in the units of [`WeightedDistance`].
const TENFOLD_WEIGHT_BONUS: f32 = 0.1;
/// The added cost of a word with a capital, if the typed word has none.
const MISSING_CAPITAL_COST: f32 = 0.3;
/// The cost of a word that differs from the typed word only in its capitals or ligatures. It is so
/// low that such a word comes first, whatever the weights are.
const SAME_LETTERS_COST: f32 = -1000.0;
/// The cost of the typed word itself, which comes before even those.
const SAME_WORD_COST: f32 = 2.0 * SAME_LETTERS_COST;

/// What case folding makes of `İ`: an `i` with a second, combining dot.
const FOLDED_DOTTED_I: &str = "i\u{307}";

/// The word to be corrected.
struct TypedWord {
    /// The word as the dictionary would store it: normalized, and after a Hunspell dictionary's
    /// conversions for input and output. `check.rs` says more about those.
    text: String,
    case: Case,
    /// How the dictionary's language maps between capitals and small letters. Turkish pairs `i`
    /// with `İ`, and most other languages pair it with `I`.
    dotted_i: DottedI,
    /// The first apostrophe that the user typed, whose kind the suggestions use too.
    apostrophe: Option<char>,
}

/// A word that may have been meant. The lower its cost, the more likely that is.
struct Candidate {
    word: String,
    cost: f32,
}

impl Speller<'_> {
    /// Up to `top` corrections of `word`, the most likely first.
    pub fn suggest(&self, word: &str, top: usize) -> Result<Vec<String>> {
        let Some(typed) = self.typed_word(word).filter(|_| top > 0) else { return Ok(Vec::new()) };
        let matches = self.find_near_words(&typed)?;
        let candidates = self.rank(matches, &typed);
        Ok(self.present(candidates, &typed, top))
    }

    /// Converts `word` to the stored form. The result is `None` if the word is empty or too long.
    fn typed_word(&self, word: &str) -> Option<TypedWord> {
        // Each conversion can make the word longer, so the length is checked after each.
        let is_short = |text: &str| text.len() <= MAX_WORD_BYTES;
        if !is_short(word) {
            return None;
        }
        // A Hunspell dictionary may have letters of its own, such as the Dutch `ĳ`. `ICONV`
        // converts to those, and `OCONV` converts back to what people write, which is how words are
        // stored. Going there and back brings all ways of typing a word to the stored one.
        let internal = self.internal_form(word);
        if !is_short(&internal) {
            return None;
        }
        let text = self.rules.converted_out.apply(&internal).into_owned();
        if !is_short(&text) || text.is_empty() {
            return None;
        }
        Some(TypedWord {
            case: Case::of(&text),
            dotted_i: self.rules.dotted_i.for_typed(&text),
            apostrophe: word.chars().find(|c| APOSTROPHES.contains(c)),
            text,
        })
    }

    /// The dictionary's words that are near `typed`, in byte order and without repeats.
    fn find_near_words(&self, typed: &TypedWord) -> Result<Vec<Match>> {
        let TypedWord { text, case, dotted_i, .. } = typed;
        let mut matches = Vec::new();
        // A word that differs only in its capitals, as `NASA` does from `nasa`, may be any number
        // of edits away. So the words that have the same form in capitals are looked up directly.
        let normalization = self.view.info().normalization;
        for word in self.words_with_upper_case(&dotted_i.upper(text)) {
            self.add_matches(&normalization.apply(&word), 0, &mut matches)?;
        }

        // A fuzzy search counts a capital as an edit. So it runs for the word in small letters,
        // with and without ligatures, and separately for the word with capitals.
        let lower = dotted_i.lower(text);
        let small_queries = self.queries_for([lower.nfkc().collect(), lower.clone()]);
        let mut with_capitals = vec![dotted_i.with_initial(&lower)];
        if matches!(case, Case::Upper | Case::Mixed) {
            with_capitals.push(text.clone());
        }
        let mut capital_queries = self.queries_for(with_capitals);
        capital_queries.retain(|query| !small_queries.contains(query));

        // With as many edits as it has letters, a word would be near every word of its length.
        let letters = small_queries.iter().map(|query| query.chars().count()).max().unwrap_or(0);
        let max_edits = letters.saturating_sub(1).clamp(1, MAX_EDITS);
        let mut has_word_at_one_edit = false;
        for edits in 1..=max_edits {
            // The widest search is slow, and a name that was typed without its capital and with
            // three more mistakes is not worth a second one.
            if edits == MAX_EDITS && *case == Case::Lower {
                capital_queries.clear();
            }
            let mut queries = small_queries.iter().chain(&capital_queries);
            let outcome =
                queries.try_for_each(|query| self.add_matches(query, edits, &mut matches));
            // Each search finds the words of the narrower searches again.
            matches.sort_unstable_by(|a, b| a.word.cmp(&b.word));
            matches.dedup_by(|a, b| a.word == b.word);
            match outcome {
                Ok(()) => {}
                // The words that were found so far will have to do.
                Err(error) if error.kind() == ErrorKind::LimitExceeded => break,
                Err(error) => return Err(error),
            }
            let has_enough = if edits == 1 {
                has_word_at_one_edit = !matches.is_empty();
                matches.len() >= ENOUGH_AT_ONE_EDIT
            } else {
                has_word_at_one_edit || matches.len() >= ENOUGH_AT_TWO_EDITS
            };
            if has_enough {
                break;
            }
        }
        Ok(matches)
    }

    /// The distinct queries for `texts`: each with every kind of apostrophe, and normalized.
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

    /// Appends to `matches` the words within this many `edits` of `query`.
    fn add_matches(&self, query: &str, edits: usize, matches: &mut Vec<Match>) -> Result<()> {
        let options = FuzzyOptions::new(edits);
        for found in FuzzyMatches::new(self.view, query.as_bytes(), options).take(MAX_MATCHES) {
            matches.push(found?);
        }
        Ok(())
    }

    /// A candidate for each spelling of the `matches`, by rising cost.
    fn rank(&self, matches: Vec<Match>, typed: &TypedWord) -> Vec<Candidate> {
        let mut distance = WeightedDistance::to(&typed.dotted_i.lower(&typed.text));
        let mut candidates = Vec::new();
        for found in matches {
            let bonus = TENFOLD_WEIGHT_BONUS * log_weight(&found);
            for spelling in Spellings::of(self.view, found.word) {
                // A word that is not UTF-8 cannot be suggested.
                let Ok(word) = String::from_utf8(spelling) else { continue };
                let mut cost = distance.cost_from(&word);
                if word == typed.text {
                    cost = SAME_WORD_COST;
                } else if cost == 0.0 {
                    // The distance ignores capitals and ligatures, so only those differ.
                    cost = SAME_LETTERS_COST;
                }
                if typed.case == Case::Lower && Case::of(&word) != Case::Lower {
                    cost += MISSING_CAPITAL_COST;
                }
                candidates.push(Candidate { word, cost: cost - bonus });
            }
        }
        // The sort is stable, so equal costs stay in byte order.
        candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        candidates
    }

    /// The first `top` of the `candidates` that may be suggested, written in the style of `typed`.
    fn present(&self, candidates: Vec<Candidate>, typed: &TypedWord, top: usize) -> Vec<String> {
        let mut suggestions = Vec::new();
        // Of `polish` and `Polish`, only the better one is suggested.
        let mut seen_in_lower_case = FxHashSet::default();
        for Candidate { mut word, .. } in candidates {
            // Hunspell dictionaries keep offensive words from being suggested (`NOSUGGEST`).
            if self.is_listed(NOT_SUGGESTED, &word) {
                continue;
            }
            // A case-folded dictionary has `İzmir` as `i̇zmir`, which nobody would write.
            if self.has_lost_case() {
                let with_plain_i = word.replace(FOLDED_DOTTED_I, "i");
                if self.is_correct(&with_plain_i) {
                    word = with_plain_i;
                }
            }
            word = self.with_capitals_of(typed, word);
            if let Some(apostrophe) = typed.apostrophe {
                word = word.replace(APOSTROPHES, &apostrophe.to_string());
            }
            if seen_in_lower_case.insert(word.to_lowercase()) {
                suggestions.push(word);
            }
            if suggestions.len() == top {
                break;
            }
        }
        suggestions
    }

    /// `word` with the same pattern of capitals as `typed`, if it is still correct that way.
    fn with_capitals_of(&self, typed: &TypedWord, word: String) -> String {
        if matches!(typed.case, Case::Lower | Case::Mixed) || self.is_listed(KEEPS_CASE, &word) {
            return word;
        }
        // Capitals are made in the internal form, where the Dutch `ij` is one letter.
        let internal = self.rules.converted_in.apply(&word);
        let capitalized = if typed.case == Case::Upper {
            typed.dotted_i.upper(&internal)
        } else {
            typed.dotted_i.with_initial(&internal)
        };
        let capitalized = self.rules.converted_out.apply(&capitalized).into_owned();
        // `IPod` is wrong, so `iPod` stays as it is.
        if self.is_correct(&capitalized) { capitalized } else { word }
    }
}

/// The logarithm to base 10 of a word's weight, or 0 if the dictionary has no weights. A weight is
/// either a count, or a *score* that may have a sign or a fraction.
fn log_weight(found: &Match) -> f32 {
    /// A score of 0 has the logarithm minus infinity, which would swamp every distance.
    const LEAST: f64 = -30.0;
    let logarithm = match (found.weight, found.score.map(|score| score.to_f64())) {
        (Some(count), _) => (count as f64 + 1.0).log10(),
        // A negative score is taken to be a logarithm already.
        (None, Some(score)) if score < 0.0 => score,
        (None, Some(score)) => score.log10(),
        (None, None) => 0.0,
    };
    logarithm.max(LEAST) as f32
}
