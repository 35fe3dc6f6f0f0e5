//! Converting forms from a dictionary's internal letters to what people write, and collecting the
//! spelling rules that a file keeps.
//!
//! The internal letters differ in two ways. The words may be mirrored, and `OCONV` may replace some
//! letters: Dutch has `ĳ` for `ij` internally, and Korean has single letters in place of syllables.

use rustc_hash::FxHashMap;

use super::aff::Aff;
use super::forms::FormSets;
use crate::automaton::Dfa;
use crate::automaton::algebra::{Language, Languages};
use crate::error::{Error, Result};
use crate::format::sections::rules;
use crate::limits::MAX_HUNSPELL_LETTERS;
use crate::text::{Conversion, Normalization};

/// The longest form, which has a prefix, a stem and two suffixes. `OCONV` may not make a word
/// longer, because the recursion over sets is as deep as their words are long.
const MAX_FORM_LETTERS: usize = 4 * MAX_HUNSPELL_LETTERS;

/// Undoes mirroring, and applies `OCONV`.
pub(super) struct OutputConverter<'a> {
    aff: &'a Aff,
    conversion: Conversion,
    /// The results of [`convert`](Self::convert), by its arguments.
    known: FxHashMap<(Language, String, bool), (Language, usize)>,
}

impl<'a> OutputConverter<'a> {
    pub fn new(aff: &'a Aff) -> Self {
        let mut conversion = Conversion::default();
        for [from, to] in &aff.converted_out {
            conversion.add(from, to);
        }
        Self { aff, conversion, known: FxHashMap::default() }
    }

    /// Converts one word.
    pub fn word(&self, letters: &[char]) -> String {
        let word: String = if self.aff.is_mirrored {
            letters.iter().rev().collect()
        } else {
            letters.iter().collect()
        };
        self.conversion.apply(&word).into_owned()
    }

    /// Converts a whole set of words, without listing them.
    pub fn words(&mut self, mut words: Language, languages: &mut Languages) -> Result<Language> {
        if self.aff.is_mirrored {
            words = languages.reverse(words)?;
        }
        if self.conversion.is_empty() {
            return Ok(words);
        }
        Ok(self.convert(words, "", true, languages)?.0)
    }

    /// Applies `OCONV` to the texts that consist of `waiting` and a word of `rests`. Returns the
    /// set of the results, and the number of letters of the longest.
    ///
    /// The function goes through the set letter by letter. `waiting` holds the letters that could
    /// be the beginning of a pattern, and so cannot be converted until more is known. `is_start`
    /// says whether those letters start the whole word.
    fn convert(
        &mut self,
        rests: Language,
        waiting: &str,
        is_start: bool,
        languages: &mut Languages,
    ) -> Result<(Language, usize)> {
        let key = (rests, waiting.to_owned(), is_start);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let mut pieces: Vec<(Vec<char>, Language)> = Vec::new();
        let mut longest = 0;
        let mut add = |start: String, (endings, length): (Language, usize)| {
            let start: Vec<char> = start.chars().collect();
            longest = longest.max(start.len() + length);
            pieces.push((start, endings));
        };
        if languages.has_empty_word(rests) {
            add(
                self.conversion.apply_to_part(waiting, is_start, true).0,
                (Language::EMPTY_WORD, 0),
            );
        }
        for (letter, after) in languages.branches(rests) {
            let part = format!("{waiting}{letter}");
            let (settled, still_waiting) = self.conversion.apply_to_part(&part, is_start, false);
            add(
                settled,
                self.convert(after, still_waiting, is_start && still_waiting == part, languages)?,
            );
        }
        if longest > MAX_FORM_LETTERS {
            let cause = format!("OCONV makes a word pass the limit of {MAX_FORM_LETTERS} letters");
            return Err(Error::limit(cause, "shorten its replacements"));
        }
        let result = (languages.join(pieces)?, longest);
        self.known.insert(key, result);
        Ok(result)
    }

    /// The lists of words among the spelling [`rules`], each with the byte that gives its kind.
    pub fn lists(&mut self, words: &FormSets, languages: &mut Languages) -> Result<Vec<(u8, Dfa)>> {
        let aff = self.aff;
        // A forbidden word is already missing from the dictionary. It must be listed only if
        // checking could accept it in another way, by changing its capitals or breaking it. That
        // cannot happen to a word of small letters alone.
        let harmless = languages.made_of(words.forbidden, char::is_lowercase)?;
        let forbidden = languages.difference(words.forbidden, harmless)?;
        let keep_case = if aff.checks_sharp_s {
            languages.made_of(words.keep_case, |letter| letter != 'ß')?
        } else {
            words.keep_case
        };
        let mut lists = Vec::new();
        for (kind, listed) in [
            (rules::FORBIDDEN, forbidden),
            (rules::KEEPS_CASE, keep_case),
            (rules::NOT_SUGGESTED, words.not_suggested),
        ] {
            let listed = self.words(listed, languages)?;
            lists.push((kind, languages.to_bytes(listed)?));
        }
        Ok(lists)
    }

    /// The keys of all other spelling [`rules`], for a dictionary with this `normalization`.
    pub fn rules(&self, normalization: Normalization, languages: &mut Languages) -> Result<Dfa> {
        let aff = self.aff;
        let mut keys: Vec<(Vec<char>, Language)> = Vec::new();
        let mut add = |kind: u8, text: &str| {
            let key = [char::from(kind)].into_iter().chain(text.chars()).collect();
            keys.push((key, Language::EMPTY_WORD));
        };
        // The conversions are left out if normalizing does the same, as it does for the 22,000 of
        // Korean.
        let is_implied =
            |[from, to]: &[String; 2]| normalization.apply(from) == normalization.apply(to);
        if !aff.converted_in.iter().chain(&aff.converted_out).all(is_implied) {
            for (kind, pairs) in [
                (rules::CONVERTED_IN, &aff.converted_in),
                (rules::CONVERTED_OUT, &aff.converted_out),
            ] {
                for pair in pairs {
                    add(kind, &pair.join("\0"));
                }
            }
        }
        for ignored in &aff.ignored {
            add(rules::IGNORED, &ignored.to_string());
        }
        for character in aff.word_characters.iter().filter(|c| !c.is_alphanumeric()) {
            add(rules::WORD_CHARACTER, &character.to_string());
        }
        if let Some(breaks) = &aff.breaks {
            // The empty pattern is always added. It shows that the default is off, even if there is
            // no other pattern.
            for text in breaks.iter().map(String::as_str).chain([""]) {
                add(rules::BREAK, text);
            }
        }
        if aff.is_turkic {
            add(rules::TURKIC, "");
        }
        let keys = languages.join(keys)?;
        languages.to_bytes(keys)
    }
}
