//! The definitions of folding. They are plain and slow, and `fold_table.rs` caches their results.
//!
//! | function | erases | example |
//! |---|---|---|
//! | [`fold_case`] | case | `Straße` → `strasse` |
//! | [`fold_all`] | all that people do not type | `Côte d’Or` → `cote d'or` |
//!
//! Dictionaries store their words folded, so a change here would make old files miss their words.

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

/// `text` with full case folding, in NFC.
pub(super) fn fold_case(text: &str) -> String {
    // Decomposing first makes canonically equivalent texts fold alike.
    text.nfd().default_case_fold().nfc().collect()
}

/// `text` without case, compatibility forms, accents and invisible characters. The result is in
/// NFC, except that Hangul syllables are split into their letters, the jamo.
pub(super) fn fold_all(text: &str) -> String {
    // People type `´` as an apostrophe. It must be replaced first, since it would otherwise
    // decompose into a space and an accent.
    let text = text.chars().map(|c| if c == '´' { '\'' } else { c });
    // Accents are removed before case is folded, or the iota below a Greek letter would become a
    // letter of its own. Folding can uncover more accents, so they are removed once more after it.
    let plain = simplify(simplify(text.nfkd()).default_case_fold().nfkd());
    let mut folded = String::new();
    for c in plain.nfc() {
        match c {
            '가'..='힣' => decompose_canonical(c, |jamo| folded.push(jamo)),
            _ => folded.push(c),
        }
    }
    folded
}

/// Drops the invisible characters and the accents of a decomposed `text`, and replaces the
/// remaining characters by their plain forms.
fn simplify(text: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    let mut is_after_letter = false;
    let kept = text.filter(|&c| !is_invisible(c)).filter(move |&c| {
        // An accent is dropped only from a Latin, Greek or Cyrillic letter. On a symbol it changes
        // the meaning, as the stroke does in `≠`.
        if is_accent(c) {
            return !is_after_letter;
        }
        is_after_letter = takes_accents(c);
        true
    });
    kept.flat_map(|c| {
        let (first, second) = match c {
            'æ' => ('a', Some('e')),
            'œ' => ('o', Some('e')),
            _ => (plain_form(c), None),
        };
        std::iter::once(first).chain(second)
    })
}

/// The letter, apostrophe or hyphen that people type for `c`.
fn plain_form(c: char) -> char {
    match c {
        // Unicode does not decompose letters with a stroke, or without their dot.
        'ƀ' => 'b',
        'đ' => 'd',
        'ǥ' => 'g',
        'ħ' => 'h',
        'ı' | 'ɨ' => 'i',
        'ȷ' => 'j',
        'ł' => 'l',
        'ø' => 'o',
        'ŧ' => 't',
        'ƶ' => 'z',
        '‘' | '’' | '‛' | '′' | 'ʹ' | 'ʻ' | 'ʼ' | 'ʽ' | '՚' | '׳' | 'ꞌ' => '\'',
        '\u{2010}'..='\u{2015}' | '−' | '⁃' | '֊' | '־' => '-',
        _ => c,
    }
}

/// Whether `c` is a Latin, Greek or Cyrillic letter.
fn takes_accents(c: char) -> bool {
    let is_in_their_blocks = matches!(c,
        '\0'..='\u{2AF}'
        | '\u{370}'..='\u{52F}'
        | '\u{1C80}'..='\u{1C8F}'
        | '\u{1D00}'..='\u{1DBF}'
        | '\u{1E00}'..='\u{1FFF}'
        | '\u{2C60}'..='\u{2C7F}'
        | '\u{A640}'..='\u{A69F}'
        | '\u{A720}'..='\u{A7FF}'
        | '\u{AB30}'..='\u{AB6F}');
    is_in_their_blocks && c.is_alphabetic()
}

/// Whether `c` is one of the combining marks that Latin, Greek and Cyrillic use. The marks of other
/// scripts are vowels or make different letters, and are kept.
pub(super) fn is_accent(c: char) -> bool {
    matches!(c,
        '\u{300}'..='\u{36F}'
        | '\u{483}'..='\u{489}'
        | '\u{1AB0}'..='\u{1AFF}'
        | '\u{1DC0}'..='\u{1DFF}'
        | '\u{FE20}'..='\u{FE2F}')
}

/// Whether `c` is one of Unicode's default ignorable code points: a soft hyphen, a joiner, a mark
/// of direction, a variation selector or the like.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{3164}' | '\u{FEFF}' | '\u{FFA0}'
        | '\u{115F}'..='\u{1160}'
        | '\u{17B4}'..='\u{17B5}'
        | '\u{180B}'..='\u{180F}'
        | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{206F}'
        | '\u{FE00}'..='\u{FE0F}'
        | '\u{FFF0}'..='\u{FFF8}'
        | '\u{1BCA0}'..='\u{1BCA3}'
        | '\u{1D173}'..='\u{1D17A}'
        | '\u{E0000}'..='\u{E0FFF}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_people_do_not_type_goes() {
        let cases = [
            ("Préface", "preface"),
            ("İzin ILIK ılık", "izin ilik ilik"),
            ("Côte d’Ivoire l´eau", "cote d'ivoire l'eau"),
            ("Łódź Ærø cœur Gießen", "lodz aero coeur giessen"),
            ("Ｔｏｋｙｏ ﬁn x² ｶﾞ", "tokyo fin x2 ガ"),
            ("Ὀδυσσεύς ᾠδῇ Ёлка за\u{301}мок", "οδυσσευσ ωδη елка замок"),
            ("well\u{2011}known win\u{AD}dow\u{200E}", "well-known window"),
            ("한", "\u{1112}\u{1161}\u{11AB}"),
            ("काल कल น้ำ が ≠", "काल कल น้ํา が ≠"),
        ];
        for (text, folded) in cases {
            assert_eq!(fold_all(text), folded);
        }
    }

    #[test]
    fn folding_again_changes_nothing() {
        for c in (0..0x2_0000).filter_map(char::from_u32) {
            for text in [format!("{c}"), format!("E{c}\u{301}"), format!("か{c}\u{3099}")] {
                let folded = fold_all(&text);
                assert_eq!(fold_all(&folded), folded, "{text:?}");
            }
        }
    }
}
