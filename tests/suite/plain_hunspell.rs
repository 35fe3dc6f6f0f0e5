//! Random Hunspell dictionaries, and their forms listed one by one: the reference for the builder,
//! which never lists any. The real-data tests hold this to libhunspell.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;

pub const LETTERS: [char; 3] = ['a', 'b', 'é'];

/// Flags are numbers from 0. The first are affix classes, and then come these.
const PREFIX_CLASSES: usize = 3;
const CLASSES: usize = 7;
const CIRCUMFIX: usize = 7;
const NEEDS_AFFIX: usize = 8;
const ONLY_IN_COMPOUNDS: usize = 9;
const FORBIDDEN: usize = 10;
const SPECIAL_KEYWORDS: [&str; 4] = ["CIRCUMFIX", "NEEDAFFIX", "ONLYINCOMPOUND", "FORBIDDENWORD"];

type Word = Vec<char>;
type Flags = BTreeSet<usize>;

struct Rule {
    class: usize,
    strip: Word,
    add: Word,
    /// The letters that each place allows.
    condition: Vec<Word>,
    flags: Flags,
}

pub struct Pair {
    rules: Vec<Rule>,
    crosses: [bool; CLASSES],
    stems: Vec<(Word, Flags)>,
    full_strip: bool,
    /// How a condition says "any letter".
    pub any_letter: &'static str,
}

fn word(rng: &mut Rng, lengths: std::ops::RangeInclusive<usize>) -> Word {
    (0..rng.usize(lengths)).map(|_| LETTERS[rng.usize(..LETTERS.len())]).collect()
}

impl Pair {
    pub fn random(rng: &mut Rng, may_forbid: bool) -> Self {
        let flags = |rng: &mut Rng, of_classes: f32, special: &[usize]| -> Flags {
            let mut flags: Flags = (0..CLASSES).filter(|_| rng.f32() < of_classes).collect();
            flags.extend(special.iter().filter(|_| rng.u8(..7) == 0));
            flags
        };
        let rule = |rng: &mut Rng| {
            let class = rng.usize(..CLASSES);
            let strip = word(rng, 0..=3).into_iter().skip(1).collect::<Word>();
            // As in real files, a condition agrees with what is stripped, and may look further.
            let mut condition: Vec<Word> = strip.iter().map(|&letter| vec![letter]).collect();
            for later in (0..rng.usize(..4).saturating_sub(1)).rev() {
                // Hunspell lets a prefix's last `.` or `[^a]` match the end of a word. We do not.
                if class < PREFIX_CLASSES {
                    condition.push(word(rng, 1..=if later == 0 { 2 } else { 4 }));
                } else {
                    condition.insert(0, word(rng, 1..=4));
                }
            }
            if rng.u8(..4) == 0 {
                condition.clear();
            }
            let flags = flags(rng, 0.2, &[CIRCUMFIX, NEEDS_AFFIX, ONLY_IN_COMPOUNDS]);
            Rule { class, strip, add: word(rng, 0..=3), condition, flags }
        };
        let special = &[NEEDS_AFFIX, ONLY_IN_COMPOUNDS, FORBIDDEN][..2 + usize::from(may_forbid)];
        let stem = |rng: &mut Rng| {
            let mut flags = flags(rng, 0.35, special);
            // With a prefix, Hunspell lets such a stem hide the forms of others. We do not.
            if flags.contains(&ONLY_IN_COMPOUNDS) {
                flags.retain(|&flag| flag >= PREFIX_CLASSES);
            }
            (word(rng, 1..=5), flags)
        };
        Self {
            rules: (0..rng.usize(..25)).map(|_| rule(rng)).collect(),
            crosses: [(); CLASSES].map(|()| rng.u8(..5) > 0),
            stems: (0..rng.usize(1..25)).map(|_| stem(rng)).collect(),
            full_strip: rng.bool(),
            any_letter: ".",
        }
    }

    /// The `.aff` file and the `.dic` file, in any notation. If they are to be `mirrored`, the
    /// forms are those of [`forms`](Self::forms) read backwards.
    pub fn files(&self, rng: &mut Rng, mirrored: bool) -> [String; 2] {
        let notation = rng.usize(..4);
        let name = |flag: usize| match notation {
            0 => char::from(b'A' + flag as u8).to_string(),
            1 => format!("{}{}", flag / 3, flag % 3),
            2 => (1000 * flag + 1).to_string(),
            _ => char::from_u32(0x430 + flag as u32).unwrap().to_string(),
        };
        let names = |flags: &Flags| {
            Vec::from_iter(flags.iter().map(|&flag| name(flag))).join(if notation == 2 {
                ","
            } else {
                ""
            })
        };
        let all_sets =
            self.rules.iter().map(|rule| &rule.flags).chain(self.stems.iter().map(|stem| &stem.1));
        let mut aliases: Vec<&Flags> = all_sets.filter(|flags| !flags.is_empty()).collect();
        aliases.truncate(if rng.bool() { 0 } else { usize::MAX });
        let slashed = |flags: &Flags| match aliases.iter().position(|&alias| alias == flags) {
            Some(place) => format!("/{}", place + 1),
            None if flags.is_empty() => String::new(),
            None => format!("/{}", names(flags)),
        };
        let in_order = |mut parts: Vec<String>, if_empty: &str| {
            if mirrored {
                parts.reverse();
            }
            if parts.is_empty() { if_empty.to_owned() } else { parts.concat() }
        };
        let text = |word: &Word| in_order(word.iter().map(char::to_string).collect(), "0");
        let place = |allowed: &Word| {
            let others: String =
                LETTERS.iter().filter(|letter| !allowed.contains(letter)).collect();
            match allowed.len() {
                1 => allowed[0].to_string(),
                _ if others.is_empty() => self.any_letter.to_owned(),
                2 => format!("[{}]", String::from_iter(allowed)),
                _ => format!("[^{others}]"),
            }
        };

        let mut aff =
            format!("SET UTF-8\n{}", ["", "FLAG long\n", "FLAG num\n", "FLAG UTF-8\n"][notation]);
        aff += if mirrored { "COMPLEXPREFIXES\n" } else { "" };
        aff += if self.full_strip { "FULLSTRIP\n" } else { "" };
        if !aliases.is_empty() {
            writeln!(aff, "AF {}", aliases.len()).unwrap();
        }
        for alias in &aliases {
            writeln!(aff, "AF {}", names(alias)).unwrap();
        }
        for (keyword, flag) in SPECIAL_KEYWORDS.iter().zip(CIRCUMFIX..) {
            writeln!(aff, "{keyword} {}", name(flag)).unwrap();
        }
        for class in 0..CLASSES {
            let rules: Vec<&Rule> = self.rules.iter().filter(|rule| rule.class == class).collect();
            let kind = if (class < PREFIX_CLASSES) != mirrored { "PFX" } else { "SFX" };
            let start = format!("{kind} {}", name(class));
            if !rules.is_empty() {
                let crosses = if self.crosses[class] { "Y" } else { "N" };
                writeln!(aff, "{start} {crosses} {}", rules.len()).unwrap();
            }
            for Rule { strip, add, condition, flags, .. } in rules {
                let condition = in_order(condition.iter().map(place).collect(), ".");
                writeln!(
                    aff,
                    "{start} {} {}{} {condition}",
                    text(strip),
                    text(add),
                    slashed(flags)
                )
                .unwrap();
            }
        }
        let lines =
            self.stems.iter().map(|(stem, flags)| format!("{}{}\n", text(stem), slashed(flags)));
        [aff, format!("{}\n{}", self.stems.len(), lines.collect::<String>())]
    }

    fn attach(&self, rule: &Rule, word: &[char]) -> Option<Word> {
        let Rule { strip, add, condition, .. } = rule;
        let spare = word.len().checked_sub(condition.len())?;
        let (tested, rest) = if rule.class < PREFIX_CLASSES {
            (word, word.strip_prefix(&strip[..])?)
        } else {
            (&word[spare..], word.strip_suffix(&strip[..])?)
        };
        let fits = condition.iter().zip(tested).all(|(allowed, letter)| allowed.contains(letter));
        let parts = if rule.class < PREFIX_CLASSES { [add, rest] } else { [rest, add] };
        (fits && (self.full_strip || !rest.is_empty())).then(|| parts.concat())
    }

    /// Whether the flags let these affixes stand on a stem.
    fn combine(&self, stem: &Flags, [prefix, first, second]: [Option<&Rule>; 3]) -> bool {
        let has =
            |rule: Option<&Rule>, flag: usize| rule.is_some_and(|rule| rule.flags.contains(&flag));
        let crosses = |rule: Option<&Rule>| rule.is_none_or(|rule| self.crosses[rule.class]);
        if stem.contains(&ONLY_IN_COMPOUNDS) || (second.is_none() && has(prefix, ONLY_IN_COMPOUNDS))
        {
            return false;
        }
        let Some(Rule { class, .. }) = first else {
            return match prefix {
                None => !stem.contains(&NEEDS_AFFIX),
                Some(rule) => stem.contains(&rule.class) && !has(prefix, NEEDS_AFFIX),
            };
        };
        let seen_prefix = prefix.filter(|prefix| !has(second, prefix.class));
        let is_complete = second.is_some()
            || !has(first, NEEDS_AFFIX)
            || (prefix.is_some() && !has(prefix, NEEDS_AFFIX));
        is_complete
            && !has(first, ONLY_IN_COMPOUNDS)
            && has(first, CIRCUMFIX) == has(seen_prefix, CIRCUMFIX)
            && (stem.contains(class) || has(seen_prefix, *class))
            && second.is_none_or(|second| has(first, second.class))
            && (prefix.is_none() || (crosses(prefix) && crosses(second)))
            && seen_prefix.is_none_or(|prefix| {
                crosses(first) && (stem.contains(&prefix.class) || has(first, prefix.class))
            })
    }

    fn forms_of(&self, (stem, flags): &(Word, Flags)) -> BTreeSet<Word> {
        let rules = |are_prefixes: bool| {
            let all =
                self.rules.iter().filter(move |rule| (rule.class < PREFIX_CLASSES) == are_prefixes);
            all.map(Some).chain([None])
        };
        let attach = |rule: Option<&Rule>, word: &Word| match rule {
            Some(rule) => self.attach(rule, word),
            None => Some(word.clone()),
        };
        let mut forms = BTreeSet::new();
        for first in rules(false) {
            let Some(once) = attach(first, stem) else { continue };
            for second in rules(false).filter(|second| first.is_some() || second.is_none()) {
                let Some(twice) = attach(second, &once) else { continue };
                for prefix in
                    rules(true).filter(|&prefix| self.combine(flags, [prefix, first, second]))
                {
                    forms.extend(attach(prefix, &twice).filter(|form| !form.is_empty()));
                }
            }
        }
        forms
    }

    /// Each right form with each of its stems.
    pub fn forms(&self) -> BTreeSet<(String, String)> {
        let forms: Vec<BTreeSet<Word>> =
            self.stems.iter().map(|stem| self.forms_of(stem)).collect();
        let entries = || self.stems.iter().zip(&forms);
        let is_forbidden = |form: &Word| {
            let homonyms: Vec<&Flags> =
                self.stems.iter().filter(|stem| stem.0 == *form).map(|stem| &stem.1).collect();
            if homonyms.first().is_some_and(|flags| flags.contains(&FORBIDDEN)) {
                return true;
            }
            let stands_alone = |flags: &&Flags| {
                !flags.contains(&NEEDS_AFFIX) && !flags.contains(&ONLY_IN_COMPOUNDS)
            };
            let mut seen = BTreeSet::new();
            let mut first_explanations =
                entries().filter(|(stem, forms)| forms.contains(form) && seen.insert(&stem.0));
            !homonyms.iter().any(stands_alone)
                && first_explanations.any(|(stem, _)| stem.1.contains(&FORBIDDEN))
        };
        let mut pairs = BTreeSet::new();
        for ((stem, _), forms) in entries().filter(|(stem, _)| !stem.1.contains(&FORBIDDEN)) {
            for form in forms.iter().filter(|form| !is_forbidden(form)) {
                pairs.insert((form.iter().collect(), stem.iter().collect()));
            }
        }
        pairs
    }
}
