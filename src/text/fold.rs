//! What folding means: of case, and for search of all the differences that people do not type.

use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

/// `text` with full case folding, in Form C.
pub(super) fn fold_case(text: &str) -> String {
    // Decomposing first makes canonically equivalent texts fold alike.
    text.nfd().default_case_fold().nfc().collect()
}

/// `text` without case, compatibility forms, accents and invisible characters, in Form C but with
/// Hangul as jamo.
pub(super) fn fold_all(text: &str) -> String {
    // The spacing acute would decompose into a space and a mark.
    let text = text.chars().map(|c| if c == '´' { '\'' } else { c });
    // Accents go before case does, or the iota below a Greek letter would become one of its own.
    // Folding case can uncover more of both, so they go again.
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

/// Drops the invisible characters and the accents of decomposed text, and unifies the rest.
fn simplify(text: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    let mut is_after_letter = false;
    let kept = text.filter(|&c| !is_invisible(c)).filter(move |&c| {
        // In other scripts marks are vowels or make other letters, and on symbols they negate.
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

/// Whether `c` is one of the marks that those scripts use.
pub(super) fn is_accent(c: char) -> bool {
    matches!(c,
        '\u{300}'..='\u{36F}'
        | '\u{483}'..='\u{489}'
        | '\u{1AB0}'..='\u{1AFF}'
        | '\u{1DC0}'..='\u{1DFF}'
        | '\u{FE20}'..='\u{FE2F}')
}

/// Unicode's default ignorable code points: soft hyphens, joiners, marks of direction, variation
/// selectors and the like.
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
