//! Tables that replace parts of a word, as Hunspell's `ICONV` and `OCONV` do.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;

/// Replaces texts from left to right, the longest that fits first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conversion {
    replacements: BTreeMap<String, Vec<Replacement>>,
    /// The first characters of those texts, and the length of the longest in bytes.
    initials: BTreeSet<char>,
    longest: usize,
}

#[derive(Clone, Debug)]
struct Replacement {
    only_at_end: bool,
    only_at_start: bool,
    text: String,
}

impl Conversion {
    /// An underscore before or after `from` ties it to that end of the word. Any other is a space.
    pub fn add(&mut self, from: &str, to: &str) {
        let after_start = from.strip_prefix('_');
        let from = after_start.unwrap_or(from);
        let before_end = from.strip_suffix('_');
        let from = before_end.unwrap_or(from).replace('_', " ");
        let Some(initial) = from.chars().next() else { return };
        self.initials.insert(initial);
        self.longest = self.longest.max(from.len());
        self.replacements.entry(from).or_default().push(Replacement {
            only_at_end: before_end.is_some(),
            only_at_start: after_start.is_some(),
            text: to.replace('_', " "),
        });
    }

    #[cfg(feature = "build")]
    pub fn is_empty(&self) -> bool {
        self.replacements.is_empty()
    }

    pub fn apply<'a>(&self, word: &'a str) -> Cow<'a, str> {
        if self.initials.is_empty() || !word.contains(|c| self.initials.contains(&c)) {
            return Cow::Borrowed(word);
        }
        Cow::Owned(self.apply_to_part(word, true, true).0)
    }

    /// Converts a part of a word as far as nothing that follows could change the result. Gives that
    /// result, and the rest of the part.
    pub fn apply_to_part<'a>(
        &self,
        part: &'a str,
        starts_word: bool,
        ends_word: bool,
    ) -> (String, &'a str) {
        let mut result = String::new();
        let mut rest = part;
        while let Some(initial) = rest.chars().next() {
            if !ends_word && self.starts_a_text(rest) {
                break;
            }
            let is_start = starts_word && rest.len() == part.len();
            let kept = (initial.len_utf8(), &rest[..initial.len_utf8()]);
            let (length, text) = self.first_replacement(rest, is_start).unwrap_or(kept);
            result.push_str(text);
            rest = &rest[length..];
        }
        (result, rest)
    }

    fn starts_a_text(&self, start: &str) -> bool {
        let mut later =
            self.replacements.range::<str, _>((Bound::Included(start), Bound::Unbounded));
        later.next().is_some_and(|(text, _)| text.starts_with(start))
    }

    /// How many bytes at the start of `rest` are replaced, and by what. As in Hunspell, no shorter
    /// text is tried where the longest is tied to another place.
    fn first_replacement(&self, rest: &str, is_start: bool) -> Option<(usize, &str)> {
        let mut lengths = (1..=self.longest.min(rest.len())).rev();
        let (length, replacements) = lengths
            .find_map(|length| Some((length, self.replacements.get(rest.get(..length)?)?)))?;
        let fits = |replacement: &&Replacement| {
            (is_start || !replacement.only_at_start)
                && (length == rest.len() || !replacement.only_at_end)
        };
        let best =
            replacements.iter().filter(fits).max_by_key(|r| (r.only_at_end, r.only_at_start));
        Some((length, &best?.text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_text_that_fits_its_place_is_replaced() {
        let mut conversion = Conversion::default();
        for (from, to) in [("a", "1"), ("ab", "2"), ("_c", "3"), ("c_", "4"), ("é", "e_e")] {
            conversion.add(from, to);
        }
        for (word, converted) in [("aab", "12"), ("ccc", "3c4"), ("xéx", "xe ex"), ("c", "4")] {
            assert_eq!(conversion.apply(word), converted);
        }
        assert_eq!(conversion.apply_to_part("xaa", true, false), ("x1".to_owned(), "a"));
    }
}
