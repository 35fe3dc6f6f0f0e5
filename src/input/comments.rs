//! Leaving out the lines that start with a stated prefix.

/// Whether `line` is a comment. Spaces before the prefix do not count, and a prefix that ends in
/// a space also takes the line that has its mark alone. The empty prefix takes nothing.
pub(super) fn is_comment(line: &str, prefix: &str) -> bool {
    let line = line.trim_start_matches(' ');
    let prefix = prefix.trim_start_matches(' ');
    !prefix.is_empty() && (line.starts_with(prefix) || line == prefix.trim_end_matches(' '))
}

/// [`is_comment`] for text that arrives in pieces, whose lines may be of any length.
pub(super) struct CommentFilter {
    prefix: Vec<u8>,
    /// Raw lines end in LF alone, have no indentation, and are keys even when they are empty.
    is_raw: bool,
    position: LinePosition,
}

#[derive(Clone, Copy)]
enum LinePosition {
    /// The line has matched so many bytes of the prefix, which are held back.
    LineStart(usize),
    InComment,
    InLine,
}

impl CommentFilter {
    /// `None` for the empty prefix.
    pub fn new(prefix: &str, is_raw: bool) -> Option<Self> {
        let prefix = if is_raw { prefix } else { prefix.trim_start_matches(' ') };
        let filter = Self { prefix: prefix.into(), is_raw, position: LinePosition::LineStart(0) };
        (!prefix.is_empty()).then_some(filter)
    }

    /// Takes the comments out of `text[start..]`, the next piece. Their line ends stay, so that
    /// later lines keep their numbers.
    pub fn apply(&mut self, text: &mut Vec<u8>, start: usize, is_last: bool) {
        for byte in text.split_off(start) {
            self.take(byte, text);
        }
        if is_last && let LinePosition::LineStart(matched) = self.position {
            self.position = LinePosition::InLine;
            if !self.is_mark_alone(matched) {
                text.extend_from_slice(&self.prefix[..matched]);
            }
        }
    }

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
            // The space keeps a CR before the comment and an LF after it from becoming one.
            _ if ends_line && !self.is_raw => text.extend([b' ', byte]),
            _ => {}
        }
        if ends_line {
            self.position = LinePosition::LineStart(0);
        }
    }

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

            let expected = text.split('\n').map(|line| match is_comment(line, prefix) {
                true => "",
                false => line.trim(),
            });
            let filtered = String::from_utf8(filtered).unwrap();
            assert!(filtered.split('\n').map(str::trim).eq(expected), "{text:?} {prefix:?}");
        }
    }
}
