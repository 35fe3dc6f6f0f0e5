//! Phrases that are written token by token, as spaCy's entity rulers have them.
//!
//! | the cell of the words | is |
//! |---|---|
//! | `[{"LOWER": "san"}, {"LOWER": "francisco"}]` | the phrase `san francisco` |
//! | `[{"LOWER": "route"}, {"IS_DIGIT": true}]` | open: it stands for many phrases |

use super::cells::{elements, field_of, members};

/// The attributes that give a token's text. spaCy takes them in any case.
const TEXT_ATTRIBUTES: [&str; 4] = ["ORTH", "TEXT", "LOWER", "NORM"];

/// What a pattern of tokens stands for.
pub(super) enum TokenPattern {
    /// One phrase, whose tokens are joined by spaces.
    Phrase(String),
    /// Whatever meets some conditions.
    Open,
}

impl TokenPattern {
    /// The pattern that the JSON text `value` is, or `None` if it is something else.
    pub fn of(value: &str) -> Option<Self> {
        if !value.strip_prefix('[')?.trim_ascii_start().starts_with('{') {
            return None;
        }
        let is_text_attribute =
            |name: &str| TEXT_ATTRIBUTES.iter().any(|known| name.eq_ignore_ascii_case(known));
        let mut texts = Vec::new();
        let mut is_open = false;
        let mut has_attribute = false;
        for token in elements(value).ok()? {
            let attributes = members(token).ok()?;
            let names = || attributes.iter().filter_map(|attribute| attribute.name.as_deref());
            // spaCy's other attributes, such as `IS_DIGIT`, are known by their capitals.
            has_attribute |=
                names().any(|name| is_text_attribute(name) || !name.contains(char::is_lowercase));
            match attributes.as_slice() {
                [only] if names().all(is_text_attribute) && only.value.starts_with('"') => {
                    texts.push(field_of(only.value).ok()?);
                }
                _ => is_open = true,
            }
        }
        has_attribute.then(|| if is_open { Self::Open } else { Self::Phrase(texts.join(" ")) })
    }
}
