//! Words that are probably mistakes, whatever kind of file they come from.

use std::path::Path;

use super::warning::{FirstWarning, WarningText, quote_as_stored};
use crate::text::Normalization;

/// The no-break, zero-width and ideographic spaces, which trimming does not remove.
pub(super) const WIDE_SPACES: [&str; 3] = ["\u{A0}", "\u{200B}", "\u{3000}"];
pub(super) const REPLACEMENT: &str = "\u{FFFD}";

/// Whether `word` has a character that shows its file to be damaged: U+FFFD, or a control character
/// other than a tab.
pub(super) fn is_garbled(word: &str) -> bool {
    word.chars().any(|c| c == '\u{FFFD}' || (c < ' ' && c != '\t'))
}

/// The warning about `word`, if it has a character that is hardly ever meant.
pub(super) fn about_word(word: &str, normalization: Normalization) -> Option<WarningText> {
    const REMOVE: &str = "remove it if it is not meant";
    let is_at_an_end = |space: &&str| word.starts_with(space) || word.ends_with(space);
    let (what, remedy) = if word.bytes().any(|byte| byte < b' ') {
        ("has a control character, which becomes part of the entry", REMOVE)
    } else if word.contains(REPLACEMENT) {
        ("has U+FFFD, the trace of a failed conversion", "convert the original again")
    } else if is_at_an_end(&" ") {
        ("starts or ends with a space, which stays in the entry", REMOVE)
    } else if WIDE_SPACES.iter().any(is_at_an_end) {
        ("starts or ends with a space that is not ASCII, which stays in the entry", REMOVE)
    } else {
        return None;
    };
    Some(WarningText::new(format!("{} {what}", quote_as_stored(word, normalization)), remedy))
}

impl FirstWarning {
    /// Keeps the warning [about `word`](about_word), unless there is one already. Words that are
    /// not normalized are meant as they are, and get none.
    pub fn check_word(&mut self, word: &str, normalization: Normalization, path: &Path, line: u64) {
        if self.0.is_none()
            && normalization != Normalization::None
            && let Some(warning) = about_word(word, normalization)
        {
            self.set(path, line, || warning);
        }
    }
}
