//! Tables that replace parts of a word, as Hunspell's `ICONV` and `OCONV` do.
//!
//! A word is converted from left to right. At each position, the longest *pattern* of the table
//! that stands there is replaced. With `a` → `1` and `ab` → `2`, the word `aab` becomes `12`.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Bound;

/// A table of patterns and their replacements.
#[derive(Clone, Debug, Default)]
pub(crate) struct Conversion {
    /// The replacements of each pattern. There are several if they apply at different ends of a
    /// word.
    replacements: BTreeMap<String, Vec<Replacement>>,
    /// The first characters of the patterns. A word without any of them stays as it is.
    initials: BTreeSet<char>,
    /// The length of the longest pattern, in bytes.
    longest: usize,
}

#[derive(Clone, Debug)]
struct Replacement {
    only_at_end: bool,
    only_at_start: bool,
    text: String,
}

impl Conversion {
    /// Adds a rule in Hunspell's notation. An underscore at the start or the end of `from` means
    /// that the rule applies only at that end of a word. Any other underscore stands for a space.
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

    /// Converts a whole `word`.
    pub fn apply<'a>(&self, word: &'a str) -> Cow<'a, str> {
        if self.initials.is_empty() || !word.contains(|c| self.initials.contains(&c)) {
            return Cow::Borrowed(word);
        }
        Cow::Owned(self.apply_to_part(word, true, true).0)
    }

    /// Converts one `part` of a word, which may be at the word's start and at its end.
    ///
    /// If the word goes on after the part, a pattern may reach across the join. The conversion then
    /// stops where such a pattern could begin. It returns the converted text, and the rest of the
    /// part, which the caller must put in front of the next part.
    pub fn apply_to_part<'a>(
        &self,
        part: &'a str,
        starts_word: bool,
        ends_word: bool,
    ) -> (String, &'a str) {
        let mut result = String::new();
        let mut rest = part;
        while let Some(initial) = rest.chars().next() {
            if !ends_word && self.is_prefix_of_a_pattern(rest) {
                break;
            }
            let is_start = starts_word && rest.len() == part.len();
            let unchanged = (initial.len_utf8(), &rest[..initial.len_utf8()]);
            let (length, text) = self.first_replacement(rest, is_start).unwrap_or(unchanged);
            result.push_str(text);
            rest = &rest[length..];
        }
        (result, rest)
    }

    /// Whether some pattern begins with `start`, or is equal to it.
    fn is_prefix_of_a_pattern(&self, start: &str) -> bool {
        let mut later =
            self.replacements.range::<str, _>((Bound::Included(start), Bound::Unbounded));
        later.next().is_some_and(|(text, _)| text.starts_with(start))
    }

    /// The number of bytes at the start of `rest` that are replaced, and the text that replaces
    /// them. `is_start` says whether `rest` is the whole word.
    ///
    /// As in Hunspell, only the longest pattern counts. If it is tied to another place in the word,
    /// no shorter pattern is tried.
    fn first_replacement(&self, rest: &str, is_start: bool) -> Option<(usize, &str)> {
        let mut lengths = (1..=self.longest.min(rest.len())).rev();
        let (length, replacements) = lengths
            .find_map(|length| Some((length, self.replacements.get(rest.get(..length)?)?)))?;
        let fits = |replacement: &&Replacement| {
            (is_start || !replacement.only_at_start)
                && (length == rest.len() || !replacement.only_at_end)
        };
        // A rule that is tied to an end of the word wins over one that applies anywhere.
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
