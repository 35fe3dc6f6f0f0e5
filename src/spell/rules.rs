//! The spelling rules of a dictionary, read from its file into memory.
//!
//! [`format::sections::rules`](crate::format::sections::rules) says how each kind of rule is
//! stored.

use super::capitals::DottedI;
use super::{APOSTROPHES, with_other_apostrophes};
use crate::format::View;
use crate::format::sections::rules;
use crate::query::Words;
use crate::text::Conversion;

/// The most conversions that are read. Only a damaged file has so many.
const MAX_RULES: usize = 1 << 16;
/// The most rules that are read of a kind whose rules are tried one by one for each word. The real
/// dictionary with the most is Brazilian Portuguese, with 64 break patterns.
const MAX_TRIED_RULES: usize = 256;
/// Hunspell's default: a hyphen may stand between words, before one or after one.
const DEFAULT_BREAKS: [&str; 3] = ["-", "^-", "-$"];

/// A dictionary's spelling rules. One that was not built from Hunspell files has the defaults.
#[derive(Clone, Debug)]
pub(crate) struct SpellingRules {
    /// Converts a word from what was typed to the dictionary's internal form (`ICONV`).
    pub(super) converted_in: Conversion,
    /// Converts a word from the internal form to the form that is stored and shown (`OCONV`).
    pub(super) converted_out: Conversion,
    /// Characters that are dropped from a word before it is checked (`IGNORE`).
    pub(super) ignored: Vec<char>,
    /// Characters that may be part of a word although they are no letters (`WORDCHARS`).
    pub(super) word_characters: Vec<char>,
    /// The patterns at which a word may be broken (`BREAK`).
    pub(super) breaks: Vec<BreakPattern>,
    pub(super) dotted_i: DottedI,
    /// The kinds of word lists that the file has, such as that of forbidden words. The lists
    /// themselves may be huge, and are looked up in the file.
    pub(super) lists: Vec<u8>,
}

/// A text that may stand between two words, before a word or after a word. It is never empty.
#[derive(Clone, Debug)]
pub(super) enum BreakPattern {
    Between(String),
    Before(String),
    After(String),
}

impl SpellingRules {
    /// Reads the rules of the dictionary `view`.
    pub fn of(view: View<'_>) -> Self {
        let has = |kind: u8| !rule_texts(view, kind, 1).is_empty();
        let characters =
            |kind: u8| rule_texts(view, kind, MAX_TRIED_RULES).concat().chars().collect();
        let lists = [rules::FORBIDDEN, rules::KEEPS_CASE, rules::NOT_SUGGESTED];
        Self {
            converted_in: read_conversion(view, rules::CONVERTED_IN),
            converted_out: read_conversion(view, rules::CONVERTED_OUT),
            ignored: characters(rules::IGNORED),
            word_characters: characters(rules::WORD_CHARACTER),
            breaks: read_breaks(view),
            dotted_i: match view.rules() {
                None => DottedI::Unknown,
                Some(_) if has(rules::TURKIC) => DottedI::Turkic,
                Some(_) => DottedI::Usual,
            },
            lists: lists.into_iter().filter(|&kind| has(kind)).collect(),
        }
    }
}

/// Up to `max_count` rules of this `kind`, each without the byte that gives its kind. Rules that
/// are damaged are left out, because checking a word cannot return an error.
fn rule_texts(view: View<'_>, kind: u8, max_count: usize) -> Vec<String> {
    let Some(rules) = view.rules() else { return Vec::new() };
    let keys = Words::new(rules).prefix([kind]).map_while(Result::ok).take(max_count);
    keys.filter_map(|key| String::from_utf8(key.get(1..)?.to_vec()).ok()).collect()
}

fn read_conversion(view: View<'_>, kind: u8) -> Conversion {
    let mut conversion = Conversion::default();
    for rule in rule_texts(view, kind, MAX_RULES) {
        let Some((from, to)) = rule.split_once('\0') else { continue };
        // A conversion between apostrophes is left out. Checking tries each kind anyway, and
        // dictionaries that were merged may convert them in opposite directions.
        if !(is_apostrophe(from) && is_apostrophe(to)) {
            conversion.add(from, to);
        }
    }
    conversion
}

fn read_breaks(view: View<'_>) -> Vec<BreakPattern> {
    let mut texts = rule_texts(view, rules::BREAK, MAX_TRIED_RULES);
    if texts.is_empty() {
        texts.extend(DEFAULT_BREAKS.map(str::to_owned));
    }
    let variants: Vec<String> =
        texts.iter().flat_map(|text| with_other_apostrophes(text)).collect();
    texts.into_iter().chain(variants).filter_map(BreakPattern::parse).collect()
}

fn is_apostrophe(text: &str) -> bool {
    text.strip_prefix(APOSTROPHES) == Some("")
}

impl BreakPattern {
    /// Parses Hunspell's notation: `^-` stands before a word, `-$` after one, and `-` between two.
    fn parse(text: String) -> Option<Self> {
        let not_empty = |part: &&str| !part.is_empty();
        if let Some(start) = text.strip_prefix('^').filter(not_empty) {
            return Some(Self::Before(start.to_owned()));
        }
        if let Some(end) = text.strip_suffix('$').filter(not_empty) {
            return Some(Self::After(end.to_owned()));
        }
        (!text.is_empty()).then_some(Self::Between(text))
    }
}
