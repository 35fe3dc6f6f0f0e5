//! Leaving out the lines that start with the prefix that `--comment` gives.

/// Whether `line` is a comment that starts with `prefix`.
///
/// Spaces before the prefix are ignored. The prefix `# ` also matches a line that is only `#`,
/// since editors remove trailing spaces. The empty prefix matches nothing.
pub(super) fn is_comment(line: &str, prefix: &str) -> bool {
    let line = line.trim_start_matches(' ');
    let prefix = prefix.trim_start_matches(' ');
    !prefix.is_empty() && (line.starts_with(prefix) || line == prefix.trim_end_matches(' '))
}

/// Removes comments from a text that arrives in pieces. It needs no whole lines, which may be of
/// any length. It follows the rule of [`is_comment`], except that tabs may indent a comment too. In
/// a table, which does not use this filter, a tab at the start of a line is an empty cell.
pub(super) struct CommentFilter {
    prefix: Vec<u8>,
    /// Whether the lines are *raw* keys, which are taken byte for byte. Those end only at LF, and
    /// may start with spaces. An empty raw line is a key, so a comment's line end must be removed
    /// too.
    is_raw: bool,
    position: LinePosition,
}

/// Where in a line the filter stands.
#[derive(Clone, Copy)]
enum LinePosition {
    /// The line has matched this many bytes of the prefix so far. They are held back until it is
    /// known whether the line is a comment.
    LineStart(usize),
    InComment,
    /// In a line that is not a comment.
    InLine,
}

impl CommentFilter {
    /// The filter for `prefix`, or `None` if the prefix is empty.
    pub fn new(prefix: &str, is_raw: bool) -> Option<Self> {
        let prefix = if is_raw { prefix } else { prefix.trim_start_matches(' ') };
        let filter = Self { prefix: prefix.into(), is_raw, position: LinePosition::LineStart(0) };
        (!prefix.is_empty()).then_some(filter)
    }

    /// Removes the comments from `text[start..]`, which is the next piece of the text. Except in
    /// raw text, their line ends stay, so that later lines keep their numbers.
    pub fn apply(&mut self, text: &mut Vec<u8>, start: usize, is_last: bool) {
        for byte in text.split_off(start) {
            self.take(byte, text);
        }
        // The text has ended in the middle of what might have become the prefix.
        if is_last && let LinePosition::LineStart(matched) = self.position {
            self.position = LinePosition::InLine;
            if !self.is_mark_alone(matched) {
                text.extend_from_slice(&self.prefix[..matched]);
            }
        }
    }

    /// Processes one byte, and appends to `text` whatever is now known to be no comment.
    fn take(&mut self, byte: u8, text: &mut Vec<u8>) {
        let ends_line = byte == b'\n' || (byte == b'\r' && !self.is_raw);
        if let LinePosition::LineStart(matched) = self.position {
            if matched == 0 && !self.is_raw && matches!(byte, b' ' | b'\t') {
                return text.push(byte);
            }
            if byte == self.prefix[matched] && !ends_line {
                let is_whole = matched + 1 == self.prefix.len();
                self.position = if is_whole {
                    LinePosition::InComment
                } else {
                    LinePosition::LineStart(matched + 1)
                };
                return;
            }
            if ends_line && self.is_mark_alone(matched) {
                self.position = LinePosition::InComment;
            } else {
                text.extend_from_slice(&self.prefix[..matched]);
                self.position = LinePosition::InLine;
            }
        }
        match self.position {
            LinePosition::InLine => text.push(byte),
            // Without the space, a CR before the comment and an LF after it would become one line
            // end.
            LinePosition::InComment if ends_line && !self.is_raw => text.extend([b' ', byte]),
            LinePosition::InComment | LinePosition::LineStart(_) => {}
        }
        if ends_line {
            self.position = LinePosition::LineStart(0);
        }
    }

    /// Whether the first `matched` bytes are the whole prefix except for its trailing spaces.
    fn is_mark_alone(&self, matched: usize) -> bool {
        matched > 0 && self.prefix[matched..].iter().all(|&byte| byte == b' ')
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_filter_agrees_with_the_rule_for_whole_lines() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let prefix = ["#", "# ", ";;;", "#a"][rng.usize(..4)];
            let text: String =
                (0..20).map(|_| rng.choice(['#', ';', ' ', 'a', '\n']).unwrap()).collect();
            let mut filter = CommentFilter::new(prefix, false).unwrap();
            let (first, second) = text.as_bytes().split_at(rng.usize(..=text.len()));
            let mut filtered = first.to_vec();
            filter.apply(&mut filtered, 0, false);
            let start = filtered.len();
            filtered.extend_from_slice(second);
            filter.apply(&mut filtered, start, true);

            let expected = text
                .split('\n')
                .map(|line| if is_comment(line, prefix) { "" } else { line.trim() });
            let filtered = String::from_utf8(filtered).unwrap();
            assert!(filtered.split('\n').map(str::trim).eq(expected), "{text:?} {prefix:?}");
        }
    }
}
