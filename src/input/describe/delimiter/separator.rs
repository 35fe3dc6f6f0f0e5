//! The rule by which any run of symbols is recognized as a delimiter. Such a delimiter is called a
//! *separator* here, to tell it from the usual *marks*: tab, comma, semicolon and bar.
//!
//! Synonym files have `nyc=>New York`, lists of corrections have `teh->the`, and glossaries have
//! `cat: Katze`. What they share is that nearly every line has the same symbols between two texts.
//! But so does a list of hyphenated words, or of web addresses. So symbols that words commonly hold
//! count only if something more shows them to separate:
//!
//! | lines | separator | because |
//! |---|---|---|
//! | `teh->the` | `->` | no word has an arrow, so a third of the lines are enough |
//! | `cat=Katze` and `dog=Hund` | `=` | words do not commonly have `=` |
//! | `E=mc2` | none | a single line shows no pattern |
//! | `well-known` and `far-off` | none | words have hyphens |
//! | `cat - Katze` and `dog - Hund` | ` - ` | words have no spaces around their hyphens |
//! | `cat/NOUN` and `run/VERB` | `/` | a part of speech in capitals follows the slash |
//! | `Category:Cats` and `Category:Dogs` | none | the left side repeats, as a namespace does |

use rustc_hash::FxHashSet;

use super::marks::{is_data_after, separates};
use crate::input::describe::share::nearly_all;
use crate::input::weight::is_numeric;

/// A run of only these symbols is no separator, except for a slash before a tag. Words, names,
/// paths and addresses commonly hold them, or they are marks, which have their own rules in
/// `marks.rs`. The space is not among them, and so ` - ` can be a separator.
const COMMON_IN_WORDS: &str = "-–—'\"._/\\@&!?()[]{}*,;|";
/// Those of them that do separate if they have a space on both sides.
const SEPARATING_IF_SPACED: &str = "-–—/";
/// The runs of symbols in this many rows are tried as separators.
const PROPOSING_ROWS: usize = 5;
/// This many runs of each of those rows are tried.
const RUNS_PER_ROW: usize = 8;
/// A longer run of symbols is a drawing, or binary data.
const MAX_SEPARATOR_BYTES: usize = 12;

/// The separator of `rows`, if they have one.
pub(super) fn find<'s>(rows: &[&'s str]) -> Option<&'s str> {
    let mut candidates: Vec<&str> = Vec::new();
    for row in rows.iter().take(PROPOSING_ROWS) {
        candidates.extend(runs_of_symbols(row).into_iter().take(RUNS_PER_ROW));
    }
    // In `C++=>x`, the run has symbols of the word in it. Another row then proposes `=>`, which
    // more rows have. The sort is stable, so of two that are equally common, the earlier one wins.
    let count = |candidate: &str| rows.iter().filter(|row| row.contains(candidate)).count();
    candidates.sort_by_cached_key(|candidate| std::cmp::Reverse(count(candidate)));
    candidates.into_iter().find(|candidate| is_separator(candidate, rows))
}

/// Whether `row` is cut by `mark` into cells, one of which merely has the `separator` in it. That
/// is so if the mark comes first, as in `cat,a->b`, or if it sets off a number, as in `a->b,5`.
pub(super) fn follows_mark(row: &str, separator: &str, mark: &str) -> bool {
    let Some((before, after)) = row.split_once(separator) else { return false };
    let ends_in_number = after.rsplit_once(mark).is_some_and(|(_, last)| is_numeric(last.trim()));
    separates(before, mark) || (ends_in_number && !is_numeric(after.trim()))
}

/// Whether all of `row` before its first `separator`, or all after it, is a number. The separator
/// then sets that number off, as in `cat = 5`. In `a=b 5`, it is the space that does.
pub(super) fn borders_number(row: &str, separator: &str) -> bool {
    row.split_once(separator)
        .is_some_and(|(before, after)| is_numeric(before.trim()) || is_numeric(after.trim()))
}

/// Whether `character` may be a part of a separator. Letters, digits, accents and vowel signs
/// may not.
fn is_symbol(character: char) -> bool {
    character.is_ascii_punctuation()
        || is_arrow(character)
        || "–—¦§•│‖，、：；＝｜".contains(character)
}

fn is_arrow(character: char) -> bool {
    matches!(character, '\u{2190}'..='\u{21FF}' | '\u{27F0}'..='\u{27FF}')
}

/// The runs of symbols in `row`. A run of dashes or slashes includes the spaces on both sides, if
/// it has them.
fn runs_of_symbols(row: &str) -> Vec<&str> {
    let mut runs = Vec::new();
    let mut end = 0;
    while let Some(skipped) = row[end..].find(is_symbol) {
        let start = end + skipped;
        end = row[start..].find(|c| !is_symbol(c)).map_or(row.len(), |length| start + length);
        let run = &row[start..end];
        let is_spaced = row[..start].ends_with(' ') && row[end..].starts_with(' ');
        if is_spaced && run.chars().all(|c| SEPARATING_IF_SPACED.contains(c)) {
            runs.push(&row[start - 1..end + 1]);
        } else {
            runs.push(run);
        }
    }
    runs.retain(|run| run.len() <= MAX_SEPARATOR_BYTES && !run.contains('"'));
    runs
}

/// Whether `candidate` separates two cells in nearly all `rows`, or in a third if it is an arrow.
fn is_separator(candidate: &str, rows: &[&str]) -> bool {
    // The drive of a Windows path ends in `:\`.
    let is_common_in_words =
        candidate == ":\\" || candidate.chars().all(|c| COMMON_IN_WORDS.contains(c));
    let separates_cells = |row: &&str| {
        let Some((before, after)) = row.split_once(candidate) else { return false };
        let has_texts = [before, after].iter().all(|side| side.contains(char::is_alphanumeric));
        // All symbols from the `://` on belong to a web address.
        let is_address =
            row.split_once("://").is_some_and(|(scheme, _)| scheme.len() <= before.len());
        // Times, ratios and the verses of `John 3:16` have a colon between digits.
        let is_in_number = candidate == ":"
            && before.ends_with(|c: char| c.is_ascii_digit())
            && after.starts_with(|c: char| c.is_ascii_digit());
        let is_tagged = candidate == "/" && !after.contains('/') && is_data_after(before, after);
        has_texts && !is_address && !is_in_number && (!is_common_in_words || is_tagged)
    };
    if ["->", "=>"].iter().any(|arrow| candidate.contains(arrow)) || candidate.contains(is_arrow) {
        // Solr's files mix lines that have an arrow with lines of equal synonyms.
        let count = rows.iter().filter(|row| separates_cells(row)).count();
        return count == rows.len() || (count >= 2 && 3 * count >= rows.len());
    }
    if rows.len() < 2 || !nearly_all(rows, separates_cells) {
        return false;
    }
    let sides: Vec<(&str, &str)> =
        rows.iter().filter_map(|row| row.split_once(candidate)).collect();
    let (first_before, first_after) = sides[0];
    let left_sides: FxHashSet<&str> = sides.iter().map(|&(before, _)| before).collect();
    let is_prefix = 2 * left_sides.len() <= sides.len() && !is_numeric(first_before);
    // German writes `Lehrer:innen`. But all words of a table may well have the same tag.
    let is_suffix = sides.iter().all(|&(_, after)| after == first_after)
        && !is_data_after(first_before, first_after);
    !is_prefix && !is_suffix
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separators_are_told_from_the_symbols_in_words() {
        let cases = [
            ("teh->the", Some("->")),
            ("C++=>cpp\nnyc=>New York\nsf=>San Francisco", Some("=>")),
            ("well-known=bekannt\nfar-off=fern", Some("=")),
            ("cat: Katze\ndog: Hund", Some(":")),
            ("1::cat::5\n2::dog::7", Some("::")),
            ("cat - Katze\nhot-dog - Wurst", Some(" - ")),
            ("cat → Katze\ndog → Hund", Some("→")),
            ("猫：ねこ\n犬：いぬ", Some("：")),
            ("cat/NOUN\ndog/NOUN", Some("/")),
            ("E=mc2", None),
            ("well-known\nfar-off", None),
            ("usr/bin\netc/passwd", None),
            ("http://a.org/?q=1\nhttps://b.org/?r=2", None),
            ("ann@a.org\nbob@b.org", None),
            ("Category:Cats\nCategory:Dogs", None),
            ("Lehrer:innen\nLeser:innen", None),
            ("John 3:16\nMark 1:1", None),
            (":-)\n:-(\n;-)", None),
            ("हिन्दी\nशब्द", None),
        ];
        for (text, expected) in cases {
            assert_eq!(find(&text.lines().collect::<Vec<_>>()), expected, "{text:?}");
        }
    }
}
