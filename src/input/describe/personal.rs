//! Recognizing the *personal dictionaries* in which spell checkers keep the words that a user adds.
//!
//! Each is a list below a header that no other file has, so it is read without a warning:
//!
//! | program | header |
//! |---|---|
//! | aspell | `personal_ws-1.1 en 2`, perhaps with an encoding after it |
//! | Word | `#LID 1033`, which is the number of a language |
//! | LibreOffice | `OOoUserDict1`, then lines such as `lang: en-US`, then `---` |

use super::sample::{SAMPLE_ROWS, Sample};
use crate::input::list::{ListDescription, Markup};
use crate::input::{Encoding, Warning, WarningText};

const ASPELL_WORDS: &str = "personal_ws-";
/// The header of aspell's other file, which pairs misspellings with their corrections.
const ASPELL_CORRECTIONS: &str = "personal_repl-";

/// The description of the personal dictionary that starts with `sample`, if it is one.
pub(super) fn describe(sample: &Sample, warnings: &mut Vec<Warning>) -> Option<ListDescription> {
    let first = sample.lines().next()?;
    let header = first.text.trim_ascii();
    let is_of_word = header.strip_prefix("#LID ").is_some_and(|id| id.parse::<u32>().is_ok());
    let mut list = ListDescription::from_line(first.number + 1);
    let mut has_wrong_words = header.starts_with(ASPELL_CORRECTIONS);
    if header == "OOoUserDict1" {
        let mut lines = sample.lines().take(SAMPLE_ROWS);
        let end = lines.find(|line| line.text.starts_with("---"))?.number;
        let mut settings = sample.lines().take_while(|line| line.number < end);
        has_wrong_words = settings.any(|line| line.text.trim_ascii() == "type: negative");
        list.first_line = end + 1;
        list.markup = Markup::LibreOffice;
    } else if !(header.starts_with(ASPELL_WORDS) || is_of_word || has_wrong_words) {
        return None;
    }
    if has_wrong_words {
        let warning = WarningText::new(
            "this personal dictionary lists words that are wrong, so they are all left out",
            "name the one that has the correct words",
        );
        warnings.push(sample.warning(first.number, warning));
        // No file has that many lines, so the reader skips them all.
        list.first_line = u64::MAX;
    }
    Some(list)
}

/// The encoding that the file which begins with `start` names, if it is aspell's and does so.
pub(super) fn named_encoding(start: &[u8]) -> Option<Encoding> {
    let rest = start.strip_prefix(ASPELL_WORDS.as_bytes())?;
    let header =
        std::str::from_utf8(rest.split(|&byte| byte == b'\n' || byte == b'\r').next()?).ok()?;
    // The version, the language and the number of words come first.
    header.split_ascii_whitespace().nth(3)?.parse().ok()
}
