//! Which lines read like comments.

use super::sample::{COMMENT_MARKS, Line};
use crate::input::comments::is_comment;

/// The mark with which `line` starts, if it reads like a comment among entries: words follow the
/// mark, after a space or at least three of them. `#nlp`, `#` and `#1 hit` are entries.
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

/// The prefix that takes the comments with `mark`, and none of the `entries`.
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
