//! Telling a table's comments from its rows.

use super::dialect::Dialect;
use crate::input::comments::is_comment;
use crate::input::weight::is_numeric;

/// Which lines of a table are comments.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Comments {
    #[default]
    None,
    /// All lines that start with this prefix, which the user or a YAML head has stated.
    Stated(String),
    /// The lines that start with this mark and do not look like rows.
    Guessed(&'static str),
}

impl Comments {
    /// Whether `line` is a comment.
    pub fn include(&self, line: &str, dialect: &Dialect) -> bool {
        // A tab at the start of a line is indentation, unless tabs separate the cells.
        let line = if dialect.delimiter == "\t" { line } else { line.trim_ascii_start() };
        match self {
            Self::None => false,
            Self::Stated(prefix) => is_comment(line, prefix),
            Self::Guessed(mark) => is_guessed_comment(line, mark, dialect),
        }
    }
}

/// Whether `line` starts with `mark` and does not look like a row. The mark alone is not enough,
/// because `#` is a word in many frequency lists, and so are hashtags.
fn is_guessed_comment(line: &str, mark: &str, dialect: &Dialect) -> bool {
    let delimiter = dialect.delimiter.as_str();
    // If the mark is the delimiter, the line could only be a row without a word, and so is a
    // comment.
    if mark.starts_with(delimiter) {
        return is_comment(line, mark);
    }
    // Spreadsheets pad comments with delimiters too.
    let line = line.trim_start_matches(' ').trim_end_matches(|c| c == ' ' || delimiter.contains(c));
    if !line.starts_with(mark) {
        return false;
    }
    let after_mark = line.trim_start_matches(|c| mark.contains(c));
    if dialect.is_spaced() {
        // `# 30 x` is the word `#` with a count and a tag, but `# 2020 counts of words` is a
        // comment.
        const WIDEST_COUNTED_ROW: usize = 3;
        let is_counted = after_mark.split_ascii_whitespace().next().is_some_and(is_numeric)
            && dialect.literal_width(line) <= WIDEST_COUNTED_ROW;
        return after_mark.is_empty() || (after_mark.starts_with(' ') && !is_counted);
    }
    // `# made in May, 2020` is prose, and `#note` has too few cells. But `#,5` and `# ,5` are rows.
    let is_prose = after_mark.starts_with(' ') && !after_mark.trim_ascii().starts_with(delimiter);
    let is_too_narrow = !line.contains(delimiter) && dialect.usual_width != Some(1);
    is_prose || is_too_narrow
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn remarks_are_told_from_rows() {
        let cases = [
            ("# made in May, 2020", "#", ",", true),
            ("#note,,", "#", ",", true),
            ("#\t\t", "#", "\t", true),
            ("## 2020 counts of words", "#", " ", true),
            (";;; # version 1", ";;;", " ", true),
            ("   |no word", "|", "|", true),
            ("#,5", "#", ",", false),
            ("# ,5", "#", ",", false),
            ("#nlp\t5", "#", "\t", false),
            ("# 30 x", "#", " ", false),
            ("#HASH-MARK  HH AE1 SH", "#", " ", false),
            ("am | verb", "|", "|", false),
        ];
        for (line, mark, delimiter, expected) in cases {
            let dialect = Dialect {
                delimiter: delimiter.to_owned(),
                has_quoting: true,
                usual_width: Some(2),
            };
            assert_eq!(is_guessed_comment(line, mark, &dialect), expected, "{line:?}");
        }
    }
}
