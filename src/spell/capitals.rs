//! Capitals as writers use them: at the start of a word, or throughout.

/// Whether `I` and `İ` are the capitals of `ı` and `i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum DottedI {
    Usual,
    Turkic,
    /// A word list does not say, so both ways are right.
    Unknown,
}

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

/// A word in capitals may stand for no more spellings and beginnings of spellings than this.
const MAX_TRIED: usize = 4096;

/// What else a Greek capital stands for where all are capitals: those drop their accents.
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

/// The letters that become two capitals.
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
        let first_part = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        if starts_with_capital && !first_part.contains(is_capital) {
            Self::Initial
        } else {
            Self::Mixed
        }
    }
}

impl DottedI {
    /// The small letters that `capital` stands for.
    pub fn small_letters(self, capital: char, is_initial: bool) -> impl Iterator<Item = char> {
        let [usual, turkic] = match capital {
            'I' => [Some('i'), Some('ı')],
            // Any dictionary may have `İzmir`, and then `İZMİR` is right.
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

    /// The way to follow for a word that someone typed.
    pub fn for_typed(self, word: &str) -> Self {
        match self {
            Self::Unknown if word.contains(['İ', 'ı']) => Self::Turkic,
            Self::Unknown => Self::Usual,
            known => known,
        }
    }

    pub fn lower(self, word: &str) -> String {
        match self {
            Self::Turkic => word.replace('I', "ı").replace('İ', "i").to_lowercase(),
            _ => word.to_lowercase(),
        }
    }

    fn capitals(self, text: &str) -> String {
        match self {
            Self::Turkic => text.replace('i', "İ").to_uppercase(),
            _ => text.to_uppercase(),
        }
    }

    pub fn upper(self, word: &str) -> String {
        if word.is_ascii() {
            return self.capitals(word);
        }
        let without_accent = |letter| {
            GREEK.iter().find(|pair| pair.1.contains(letter)).map_or(letter, |pair| pair.0)
        };
        self.capitals(&word.chars().map(without_accent).collect::<String>())
    }

    pub fn with_initial(self, word: &str) -> String {
        let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
        self.capitals(first) + rest
    }

    /// The texts that give `capitals` when they are written in capitals, as far as `starts_a_word`
    /// holds for them: `STRASSE` may be `Straße`, and `IPOD` may be `iPod`.
    pub fn possible_words(
        self,
        capitals: &str,
        starts_a_word: impl Fn(&str) -> bool,
    ) -> Vec<String> {
        let mut spellings = Vec::new();
        let mut unfinished = vec![(String::new(), capitals)];
        for _ in 0..MAX_TRIED {
            let Some((mut start, rest)) = unfinished.pop() else { break };
            let Some(capital) = rest.chars().next() else {
                spellings.push(start);
                continue;
            };
            let greek = GREEK
                .iter()
                .chain(&GAINED_DIAERESES)
                .filter(|pair| pair.0 == capital)
                .flat_map(|pair| pair.1.chars());
            let letters =
                self.small_letters(capital, start.is_empty()).chain([capital]).chain(greek);
            let after = &rest[capital.len_utf8()..];
            let doubles =
                DOUBLES.iter().filter_map(|&(two, letter)| Some((letter, rest.strip_prefix(two)?)));
            for (letter, after) in letters.map(|letter| (letter, after)).chain(doubles) {
                start.push(letter);
                if starts_a_word(&start) {
                    unfinished.push((start.clone(), after));
                }
                start.pop();
            }
        }
        spellings
    }
}
