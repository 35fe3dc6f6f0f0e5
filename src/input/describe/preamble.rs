//! Finding the *preamble* that stands before a file's data: a YAML head, Excel's `sep=` line, or a
//! line that counts the rows.

use super::count_line::CountLine;
use super::sample::{SAMPLE_ROWS, Sample};
use crate::error::{Setting, pass, remedy};
use crate::input::comments::is_comment;
use crate::input::{InputOptions, Warning, WarningText};

/// The lines at the top of a file that are neither entries nor comments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Preamble {
    /// The first line after the preamble, which is 1 if there is none.
    pub next_line: u64,
    pub kind: PreambleKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PreambleKind {
    None,
    Yaml,
    /// Excel's line `sep=;`, with that delimiter.
    SepLine(char),
    /// A line that counts the rows. If the options say that there is a header, this is it.
    Count,
}

impl Preamble {
    const NONE: Self = Self { next_line: 1, kind: PreambleKind::None };

    /// The preamble of a list. A header is not a part of it, since the reader skips that.
    pub fn of_list(sample: &Sample, options: &InputOptions) -> Self {
        let count = CountLine::of(sample).filter(|count| !options.header && count.is_right());
        count.map(Self::of_count).or_else(|| yaml(sample)).unwrap_or(Self::NONE)
    }

    pub fn of_table(sample: &Sample, options: &InputOptions) -> Self {
        // If the user says that the first line is a header, even a wrong count is that header.
        let count = CountLine::of(sample)
            .filter(|count| count.is_right() || (options.header && count.stands_above_data()));
        let count = count.map(Self::of_count);
        count.or_else(|| announcement(sample)).or_else(|| yaml(sample)).unwrap_or(Self::NONE)
    }

    fn of_count(count: CountLine<'_>) -> Self {
        Self { next_line: count.line + 1, kind: PreambleKind::Count }
    }

    /// The warning that this preamble is left out, if that could be wrong.
    pub fn warning(self, sample: &Sample, options: &InputOptions) -> Option<Warning> {
        let warning = match self.kind {
            PreambleKind::Yaml => WarningText::notice(
                "a YAML head ends here, and is left out, as are a table's lines that start with #",
            ),
            PreambleKind::Count if !options.header => WarningText::new(
                "this line only counts the rows, and is left out",
                remedy![pass([Setting::Header.on()]), " to say so"],
            ),
            PreambleKind::None | PreambleKind::SepLine(_) | PreambleKind::Count => return None,
        };
        Some(sample.warning(self.next_line - 1, warning))
    }
}

/// The preamble, if the first line is Excel's `sep=` and a delimiter.
fn announcement(sample: &Sample) -> Option<Preamble> {
    let first = sample.lines().next()?;
    let delimiter: char = first.text.strip_prefix("sep=")?.parse().ok()?;
    Some(Preamble { next_line: first.number + 1, kind: PreambleKind::SepLine(delimiter) })
}

/// The preamble, if the file starts with YAML keys and their values. They must end with a line
/// `...`, as in Rime's dictionaries, or stand between two lines `---`.
fn yaml(sample: &Sample) -> Option<Preamble> {
    let mut is_opened = false;
    let mut has_key = false;
    let lines = sample.lines().filter(|line| !is_comment(line.text, "#"));
    for line in lines.take(SAMPLE_ROWS) {
        match line.text.trim_ascii_end() {
            "---" if !is_opened && !has_key => is_opened = true,
            end @ ("..." | "---") if has_key && (is_opened || end == "...") => {
                return Some(Preamble { next_line: line.number + 1, kind: PreambleKind::Yaml });
            }
            text if is_yaml_key(text) => has_key = true,
            // These lines continue the value of a key.
            text if has_key && text.starts_with([' ', '-', ']']) => {}
            _ => return None,
        }
    }
    None
}

fn is_yaml_key(line: &str) -> bool {
    line.split_once(':').is_some_and(|(key, value)| {
        let is_name = key.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
        !key.is_empty() && is_name && (value.is_empty() || value.starts_with(' '))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_head_is_found_only_where_there_is_one() {
        let cases = [
            ("# about\n---\nname: x\ncolumns:\n  - text\n...\n\na\tb\n", 7),
            ("name: x\n...\na\n", 3),
            ("---\ntitle: x\n---\na\n", 4),
            ("sep=;\na;b\n", 2),
            ("---\n...\na\n", 1),
            ("Note: a phrase\nanother\n...\n", 1),
            ("re: cat\n---\n", 1),
            ("2\ncat\ndog\n", 2),
            ("2 3\nthe 0.1 0.2 0.3\nof 0.4 0.5 0.6\n", 2),
            ("400000 3\nthe 0.1 0.2 0.3\n", 2),
            ("2 1\nthe 0.1\nof 0.4\n", 2),
            ("3\ncat\ndog\n", 1),
            ("2\n3\n4\n", 1),
            ("2 70\nthe 50\nof 40\n", 1),
            ("1990 2\nthe 50\nof 40\n", 1),
        ];
        for (text, next_line) in cases {
            let preamble = Preamble::of_table(&Sample::of("f", text), &InputOptions::default());
            assert_eq!(preamble.next_line, next_line, "{text:?}");
        }
    }
}
