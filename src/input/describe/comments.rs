//! Recognizing lines that are probably comments, so that a warning can suggest `--comment`.

use super::sample::{COMMENT_MARKS, Line};
use crate::input::comments::is_comment;

/// The comment mark with which `line` starts, if the line reads like a comment rather than an
/// entry.
///
/// It does if the mark is followed by a space and some text, as in `# stop words`. After `#`, three
/// words without that space are enough too. So `#nlp`, `#` and `#1 hit` are entries.
pub(super) fn comment_mark(line: &str) -> Option<&'static str> {
    const FEWEST_WORDS_WITHOUT_SPACE: usize = 3;
    let line = line.trim_ascii();
    let mark = COMMENT_MARKS.into_iter().find(|mark| line.starts_with(mark))?;
    let text = line.trim_start_matches(|c| mark.contains(c));
    let has_words = match text.chars().next()? {
        ' ' => text.contains(char::is_alphanumeric),
        first => {
            mark == "#"
                && !first.is_numeric()
                && !text.contains('\t')
                && text.split_ascii_whitespace().count() >= FEWEST_WORDS_WITHOUT_SPACE
        }
    };
    has_words.then_some(mark)
}

/// The prefix for `--comment` that matches the comments with `mark`, but none of the `entries`. If
/// a hashtag is among the entries, that is `# ` with a space.
pub(super) fn comment_prefix(mark: &str, entries: &[Line<'_>]) -> String {
    let is_shared = entries.iter().any(|line| is_comment(line.text, mark));
    if is_shared { format!("{mark} ") } else { mark.to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_are_told_from_entries() {
        let comments = ["# stop words", "## 2020", " | about", ";;; # x", "#!comment: a list of"];
        for line in comments {
            assert!(comment_mark(line).is_some(), "{line:?}");
        }
        for line in ["#nlp", "#", "###", "#1 hit of all", "#me too", "-- --", ";-)", "C# code"] {
            assert_eq!(comment_mark(line), None, "{line:?}");
        }
    }
}
