//! Capitals as writers use them: at the start of a word, or throughout.
//!
//! Writing a word in capitals loses information, so undoing it is a search. `STRASSE` may stand for
//! `Straße`, `IPOD` for `iPod`, and `ΟΔΟΣ` for `οδός`. [`DottedI::possible_words`] tries each
//! letter that a capital may stand for, and lets the dictionary prune the choices.

/// Which capital belongs to the letter `i`. Every conversion of case depends on that, so the
/// conversions are methods of this type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DottedI {
    /// The capital of `i` is `I`.
    Usual,
    /// The capital of `i` is `İ`, and the capital of `ı` is `I`. Hunspell's `LANG` asks for this.
    Turkic,
    /// Both ways are accepted, because a plain word list does not name its language.
    Unknown,
}

/// The pattern of capitals that a word has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    /// `walk`, `1999`, `東京`
    Lower,
    /// `Walk`, `I`, `L'Europe`
    Initial,
    /// `WALK`, `3D`
    Upper,
    /// `iPod`, `McDonald`, `WAlk`
    Mixed,
}

/// The most words and beginnings of words that [`DottedI::possible_words`] tries.
const MAX_TRIED: usize = 4096;

/// Greek words lose their accents when they are written in capitals. Each capital here may
/// therefore also stand for the letters beside it.
const GREEK: [(char, &str); 10] = [
    ('Α', "άΆ"),
    ('Ε', "έΈ"),
    ('Η', "ήΉ"),
    ('Ι', "ίΊ"),
    ('Ϊ', "ΐϊ"),
    ('Ο', "όΌ"),
    ('Σ', "ς"),
    ('Υ', "ύΎ"),
    ('Ϋ', "ΰϋ"),
    ('Ω', "ώΏ"),
];

/// The vowel after a dropped accent may gain a diaeresis: `μάιος` is `ΜΑΪΟΣ`.
const GAINED_DIAERESES: [(char, &str); 2] = [('Ϊ', "ι"), ('Ϋ', "υ")];

/// Pairs of capitals, each with the single small letter that it may stand for.
const DOUBLES: [(&str, char); 3] = [("SS", 'ß'), ("ԵՒ", 'և'), ("ԵՎ", 'և')];

#[inline]
pub(super) fn is_capital(letter: char) -> bool {
    // The second test finds the capitals that only titles have, such as `ǅ` and `ᾍ`.
    letter.is_uppercase()
        || (!letter.is_ascii() && !letter.is_lowercase() && letter.to_lowercase().ne([letter]))
}

impl Case {
    pub fn of(word: &str) -> Self {
        let mut letters = word.chars();
        let starts_with_capital = letters.next().is_some_and(is_capital);
        let rest = letters.as_str();
        if !rest.contains(is_capital) {
            return if starts_with_capital { Self::Initial } else { Self::Lower };
        }
        if !word.contains(char::is_lowercase) {
            return Self::Upper;
        }
        // Capitals after an apostrophe or a hyphen, as in `L'Europe`, do not make a word mixed.
        let first_part = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        if starts_with_capital && !first_part.contains(is_capital) {
            Self::Initial
        } else {
            Self::Mixed
        }
    }
}

impl DottedI {
    /// The small letters that `capital` may stand for. `is_initial` says whether it starts its
    /// word.
    pub fn small_letters(self, capital: char, is_initial: bool) -> impl Iterator<Item = char> {
        let [usual, turkic] = match capital {
            'I' => [Some('i'), Some('ı')],
            // Any dictionary may have the name `İzmir`, and `İZMİR` is then correct. So an `İ`
            // inside a word stands for `i` in every language.
            'İ' => [(!is_initial).then_some('i'), Some('i')],
            _ => [capital.to_lowercase().next(); 2],
        };
        let letters = match self {
            Self::Usual => [usual, None],
            Self::Turkic => [turkic, None],
            Self::Unknown => [usual, turkic.filter(|_| turkic != usual)],
        };
        letters.into_iter().flatten().filter(move |&small| small != capital)
    }

    /// The rule to use in corrections for a typed `word`. If the rule is unknown, a Turkic letter
    /// in the word decides it.
    pub fn for_typed(self, word: &str) -> Self {
        match self {
            Self::Unknown if word.contains(['İ', 'ı']) => Self::Turkic,
            Self::Unknown => Self::Usual,
            known => known,
        }
    }

    /// `word` in small letters.
    pub fn lower(self, word: &str) -> String {
        match self {
            Self::Turkic => word.replace('I', "ı").replace('İ', "i").to_lowercase(),
            _ => word.to_lowercase(),
        }
    }

    /// `text` in capitals, with any accents kept.
    fn capitals(self, text: &str) -> String {
        match self {
            Self::Turkic => text.replace('i', "İ").to_uppercase(),
            _ => text.to_uppercase(),
        }
    }

    /// `word` as it is written all in capitals, where Greek letters lose their accents.
    pub fn upper(self, word: &str) -> String {
        if word.is_ascii() {
            return self.capitals(word);
        }
        let without_accent = |letter| {
            let row = GREEK.iter().find(|(_, accented)| accented.contains(letter));
            row.map_or(letter, |&(capital, _)| capital)
        };
        self.capitals(&word.chars().map(without_accent).collect::<String>())
    }

    /// `word` with a capital for its first letter.
    pub fn with_initial(self, word: &str) -> String {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        self.capitals(first) + rest
    }

    /// The texts that `capitals` may stand for, with any mix of small and capital letters.
    ///
    /// This is a depth-first search, letter by letter. A beginning is continued only if
    /// `starts_a_word` accepts it. The caller must still check that a result is a whole word.
    pub fn possible_words(
        self,
        capitals: &str,
        starts_a_word: impl Fn(&str) -> bool,
    ) -> Vec<String> {
        let mut words = Vec::new();
        // Each item is a beginning, and the capitals that are left after it.
        let mut unfinished = vec![(String::new(), capitals)];
        for _ in 0..MAX_TRIED {
            let Some((mut beginning, rest)) = unfinished.pop() else { break };
            let Some(capital) = rest.chars().next() else {
                words.push(beginning);
                continue;
            };
            let is_initial = beginning.is_empty();
            let mut try_letter = |letter: char, after| {
                beginning.push(letter);
                if starts_a_word(&beginning) {
                    unfinished.push((beginning.clone(), after));
                }
                beginning.pop();
            };

            let after = &rest[capital.len_utf8()..];
            for small in self.small_letters(capital, is_initial) {
                try_letter(small, after);
            }
            try_letter(capital, after);
            for &(greek_capital, letters) in GREEK.iter().chain(&GAINED_DIAERESES) {
                if greek_capital == capital {
                    for letter in letters.chars() {
                        try_letter(letter, after);
                    }
                }
            }
            for (pair, letter) in DOUBLES {
                if let Some(after_pair) = rest.strip_prefix(pair) {
                    try_letter(letter, after_pair);
                }
            }
        }
        words
    }
}
