//! The spelling rules of a dictionary, read into memory.

use super::capitals::DottedI;
use super::{APOSTROPHES, with_other_apostrophes};
use crate::format::View;
use crate::format::sections::rules;
use crate::query::Words;
use crate::text::Conversion;

/// No more of one kind are read. Only a damaged file has so many.
const MAX_RULES: usize = 1 << 16;
/// The same for those that are tried one by one. Brazilian has 64 breaks.
const MAX_TRIED_RULES: usize = 256;
const DEFAULT_BREAKS: [&str; 3] = ["-", "^-", "-$"];

/// A dictionary that is not from Hunspell has the defaults.
#[derive(Clone, Debug)]
pub(crate) struct SpellingRules {
    pub(super) converted_in: Conversion,
    pub(super) converted_out: Conversion,
    pub(super) ignored: Vec<char>,
    pub(super) word_characters: Vec<char>,
    pub(super) breaks: Vec<BreakPattern>,
    pub(super) dotted_i: DottedI,
    /// The kinds of words that the file lists. Those lists may be huge, and stay there.
    pub(super) lists: Vec<u8>,
}

/// A text that may stand between words, or before or after one.
#[derive(Clone, Debug)]
pub(super) enum BreakPattern {
    Between(String),
    Before(String),
    After(String),
}

impl SpellingRules {
    pub fn of(view: View<'_>) -> Self {
        let texts = |kind: u8, most: usize| -> Vec<String> {
            let keys = view.rules().into_iter().flat_map(|rules| Words::new(rules).prefix([kind]));
            let text = |key: Vec<u8>| String::from_utf8(key.get(1..)?.to_vec()).ok();
            keys.map_while(Result::ok).take(most).filter_map(text).collect()
        };
        let has = |kind: u8| !texts(kind, 1).is_empty();
        let characters = |kind: u8| texts(kind, MAX_TRIED_RULES).concat().chars().collect();
        let conversion = |kind: u8| {
            let mut conversion = Conversion::default();
            for (from, to) in texts(kind, MAX_RULES).iter().filter_map(|pair| pair.split_once('\0'))
            {
                // Checking tries each apostrophe anyway, and merged dictionaries may disagree.
                if !(is_apostrophe(from) && is_apostrophe(to)) {
                    conversion.add(from, to);
                }
            }
            conversion
        };
        let mut breaks = texts(rules::BREAK, MAX_TRIED_RULES);
        if breaks.is_empty() {
            breaks.extend(DEFAULT_BREAKS.map(str::to_owned));
        }
        breaks.extend(Vec::from_iter(breaks.iter().flat_map(|text| with_other_apostrophes(text))));
        let lists = [rules::FORBIDDEN, rules::KEEPS_CASE, rules::NOT_SUGGESTED];
        Self {
            converted_in: conversion(rules::CONVERTED_IN),
            converted_out: conversion(rules::CONVERTED_OUT),
            ignored: characters(rules::IGNORED),
            word_characters: characters(rules::WORD_CHARACTER),
            breaks: breaks.into_iter().filter_map(BreakPattern::parse).collect(),
            dotted_i: match view.rules() {
                None => DottedI::Unknown,
                Some(_) if has(rules::TURKIC) => DottedI::Turkic,
                Some(_) => DottedI::Usual,
            },
            lists: lists.into_iter().filter(|&kind| has(kind)).collect(),
        }
    }
}

fn is_apostrophe(text: &str) -> bool {
    text.strip_prefix(APOSTROPHES) == Some("")
}

impl BreakPattern {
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
