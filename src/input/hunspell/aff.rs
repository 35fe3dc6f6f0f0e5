//! Reading the `.aff` file.
//!
//! Each line starts with a keyword, which Hunspell's manual calls an option. A line that cannot be
//! understood is left out with a warning, because published dictionaries have such lines and
//! Hunspell accepts them. To support another keyword, add a field to [`Aff`] and an arm to
//! [`AffParser::read_line`].

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::affix::{Affix, parse_condition};
use super::file::{Charset, LineError, LineErrors, SourceFile, fields, number};
use super::flags::{Flag, Flags, Notation};
use crate::error::quoted;

/// The values of a line after this many are ignored. Only morphological notes can be that many.
const MAX_VALUES: usize = 1024;
/// The keywords whose first line only says how many lines follow.
const TABLES: &[&[u8]] = &[b"AF", b"AM", b"BREAK", b"ICONV", b"OCONV"];
/// A dictionary with one of these makes compounds.
const COMPOUNDING: &[&[u8]] = &[b"COMPOUNDFLAG", b"COMPOUNDBEGIN", b"COMPOUNDRULE"];
/// The beginnings of the keywords that are ignored here. They concern compounds, Hunspell's own
/// suggestions, or other programs. `SET` is read before this parser runs.
const PASSED_OVER: &str = "CHECKCOMPOUND CHECKNUM COMPOUND FORCEUCASE GENERATE HOME HU_ KEY \
    LANGCODE LEFTHYPHENMIN LEMMA_PRESENT MAP MAX NAME NONGRAMSUGGEST NOSPLITSUGS ONLYMAXDIFF \
    ONLYROOT PHONE REP SET SIMPLIFIEDTRIPLE SUGSWITHDOTS SYLLABLENUM TRY VERSION";

/// All that the `.aff` file says about word forms and about checking them.
#[derive(Default)]
pub(super) struct Aff {
    pub flags: Flags,
    pub special: SpecialFlags,
    /// The rules of each prefix class (`PFX`).
    pub prefixes: BTreeMap<Flag, Vec<Affix>>,
    /// The rules of each suffix class (`SFX`).
    pub suffixes: BTreeMap<Flag, Vec<Affix>>,
    /// Whether a word may have two prefixes and one suffix, instead of the reverse
    /// (`COMPLEXPREFIXES`). All stems and rules are then kept backwards, with the prefixes as
    /// suffixes, so that the usual way of making forms applies.
    pub is_mirrored: bool,
    /// Whether an affix may strip the whole stem (`FULLSTRIP`).
    pub full_strip: bool,
    pub has_compounds: bool,
    /// Characters that are dropped from stems and affixes, such as Arabic vowel marks (`IGNORE`).
    pub ignored: BTreeSet<char>,
    /// The `.dic` file may refer to the `AM` lines by number. This has the stem that each of them
    /// names.
    pub stem_aliases: Vec<Option<String>>,
    /// The pattern and the replacement of each `ICONV` line.
    pub converted_in: Vec<[String; 2]>,
    /// The pattern and the replacement of each `OCONV` line.
    pub converted_out: Vec<[String; 2]>,
    /// The `BREAK` patterns, or `None` if the file leaves them at their default.
    pub breaks: Option<Vec<String>>,
    /// The characters of `WORDCHARS`.
    pub word_characters: BTreeSet<char>,
    /// Whether `LANG` names a language in which the capital of `i` is `İ`.
    pub is_turkic: bool,
    /// Whether a word with `ß` may be written in capitals even if it keeps its case
    /// (`CHECKSHARPS`).
    pub checks_sharp_s: bool,
    /// Whether words with the `WARN` flag are forbidden (`FORBIDWARN`).
    pub forbids_warned: bool,
}

/// The flags that mark a stem or an affix as special. Each is `None` if the file does not define
/// it.
#[derive(Default)]
pub(super) struct SpecialFlags {
    /// An affix with this flag needs one at the other end that has it too, as in `ge-sag-t`
    /// (`CIRCUMFIX`).
    pub circumfix: Option<Flag>,
    /// The stem and its forms are wrong, even if other stems give them (`FORBIDDENWORD`).
    pub forbidden: Option<Flag>,
    /// The forms are wrong with other capitals, as `kg` is (`KEEPCASE`).
    pub keeps_case: Option<Flag>,
    /// The stem or affix is no word without a further affix (`NEEDAFFIX`).
    pub needs_affix: Option<Flag>,
    /// The forms are correct, but are never suggested (`NOSUGGEST`).
    pub not_suggested: Option<Flag>,
    /// The stem or affix occurs only inside compounds, as German `Arbeits-` does
    /// (`ONLYINCOMPOUND`).
    pub only_in_compounds: Option<Flag>,
    /// The forms are not standard, and are treated as if they had `NOSUGGEST` (`SUBSTANDARD`).
    pub substandard: Option<Flag>,
    /// The forms are rare, and are usually mistakes (`WARN`).
    pub warns: Option<Flag>,
}

impl Aff {
    /// Parses `file`. Also returns the lines that could not be understood.
    pub fn read(file: &SourceFile, charset: Charset) -> (Self, LineErrors) {
        let mut parser =
            AffParser { aff: Self::default(), charset, class: None, tables: FxHashSet::default() };
        let mut errors = LineErrors::default();
        for pass in [Pass::Settings, Pass::Aliases, Pass::Rest] {
            for (line, text) in file.lines() {
                let keyword = fields(text).next().unwrap_or_default();
                if Pass::of(keyword) == pass && !keyword.starts_with(b"#") {
                    let values: Vec<&[u8]> = fields(text).skip(1).take(MAX_VALUES).collect();
                    if let Err(error) = parser.read_line(keyword, &values) {
                        errors.add(line, error);
                    }
                }
            }
        }
        let mut aff = parser.aff;
        if aff.is_mirrored {
            std::mem::swap(&mut aff.prefixes, &mut aff.suffixes);
            for affix in aff.prefixes.values_mut().chain(aff.suffixes.values_mut()).flatten() {
                affix.mirror();
            }
        }
        (aff, errors)
    }

    /// The letters of `text`, without the ignored ones.
    pub fn letters(&self, text: &str) -> Vec<char> {
        text.chars().filter(|letter| !self.ignored.contains(letter)).collect()
    }

    /// The rules of the suffix class `flag`. There are none if the flag is no such class.
    pub fn suffixes_of(&self, flag: Flag) -> &[Affix] {
        self.suffixes.get(&flag).map_or(&[], Vec::as_slice)
    }
}

/// The stem that a word's morphological fields name. In `po:noun st:mouse`, it is `mouse`.
pub(super) fn named_stem<'a>(
    mut fields: impl Iterator<Item = &'a [u8]>,
    charset: Charset,
) -> Option<String> {
    let stem = fields.find_map(|field| field.strip_prefix(b"st:"))?;
    Some(charset.decode(stem).ok()?.into_owned())
}

/// Some lines change how others are read, wherever they stand in the file. So the file is read
/// three times, and each pass takes some of the keywords.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// How flags are written, and which letters are ignored.
    Settings,
    /// The sets of flags that other lines may refer to by number.
    Aliases,
    Rest,
}

impl Pass {
    fn of(keyword: &[u8]) -> Self {
        match keyword {
            b"FLAG" | b"IGNORE" => Self::Settings,
            b"AF" => Self::Aliases,
            _ => Self::Rest,
        }
    }
}

struct AffParser {
    aff: Aff,
    charset: Charset,
    /// The affix class whose rules are being read.
    class: Option<Class>,
    /// The keywords whose first line has been read.
    tables: FxHashSet<Vec<u8>>,
}

/// The header of an affix class. `SFX S Y 4` starts the suffix class `S`, which combines with
/// prefixes and has four rules.
#[derive(Clone, Copy)]
struct Class {
    is_prefix: bool,
    flag: Flag,
    is_cross_product: bool,
    rules_left: usize,
}

impl AffParser {
    /// Parses one line, which has been cut into its `keyword` and the `values` after it.
    fn read_line(&mut self, keyword: &[u8], values: &[&[u8]]) -> Result<(), LineError> {
        // While a class has rules left, any line with its flag is one of them. Hunspell does not
        // look at the keyword of such a line.
        if let Some(class) = &mut self.class
            && class.rules_left > 0
            && let [flag, rule @ ..] = values
            && self.aff.flags.parse_one(flag) == Ok(class.flag)
        {
            class.rules_left -= 1;
            let class = *class;
            return self.read_rule(class, rule);
        }
        let missing = || format!("{} lacks a value", quoted(keyword));
        let value = |index: usize| values.get(index).copied().ok_or_else(missing);
        let charset = self.charset;
        let text = |index: usize| Ok::<_, LineError>(charset.decode(value(index)?)?.into_owned());
        let aff = &mut self.aff;
        if TABLES.contains(&keyword) && self.tables.insert(keyword.to_vec()) {
            if keyword == b"BREAK" {
                aff.breaks = Some(Vec::new());
            }
            let no_count = || format!("the first {} must say how many follow", quoted(keyword));
            return number::<u64>(value(0)?).map(drop).ok_or_else(no_count);
        }
        let flag = || Ok::<_, LineError>(Some(aff.flags.parse_one(value(0)?)?));
        match keyword {
            b"PFX" | b"SFX" => return self.read_class(keyword == b"PFX", values),
            b"FLAG" => aff.flags.notation = Notation::named(value(0)?)?,
            b"IGNORE" => aff.ignored.extend(text(0)?.chars()),
            b"AF" => aff.flags.add_alias(value(0).unwrap_or_default())?,
            b"AM" => aff.stem_aliases.push(named_stem(values.iter().copied(), charset)),
            b"BREAK" => aff.breaks.get_or_insert_default().push(text(0)?),
            b"ICONV" => aff.converted_in.push([text(0)?, text(1)?]),
            b"OCONV" => aff.converted_out.push([text(0)?, text(1)?]),
            b"WORDCHARS" => aff.word_characters.extend(text(0)?.chars()),
            b"LANG" => {
                aff.is_turkic =
                    matches!(text(0)?.split(['_', '-']).next(), Some("az" | "crh" | "tr"));
            }
            b"COMPLEXPREFIXES" => aff.is_mirrored = true,
            b"FULLSTRIP" => aff.full_strip = true,
            b"CHECKSHARPS" => aff.checks_sharp_s = true,
            b"FORBIDWARN" => aff.forbids_warned = true,
            b"CIRCUMFIX" => aff.special.circumfix = flag()?,
            b"FORBIDDENWORD" => aff.special.forbidden = flag()?,
            b"KEEPCASE" => aff.special.keeps_case = flag()?,
            b"NEEDAFFIX" | b"PSEUDOROOT" => aff.special.needs_affix = flag()?,
            b"NOSUGGEST" => aff.special.not_suggested = flag()?,
            b"ONLYINCOMPOUND" => aff.special.only_in_compounds = flag()?,
            b"SUBSTANDARD" => aff.special.substandard = flag()?,
            b"WARN" => aff.special.warns = flag()?,
            _ if COMPOUNDING.contains(&keyword) => aff.has_compounds = true,
            _ if PASSED_OVER.split(' ').any(|start| keyword.starts_with(start.as_bytes())) => {}
            _ => return Err(format!("{} is no keyword of Hunspell's", quoted(keyword))),
        }
        Ok(())
    }

    /// Parses the `values` of a class's header: the flag, `Y` or `N`, and the number of rules.
    fn read_class(&mut self, is_prefix: bool, values: &[&[u8]]) -> Result<(), LineError> {
        if let [flag, is_cross_product @ (b"Y" | b"N"), count, ..] = values
            && let Some(rules_left) = number(count)
        {
            let flag = self.aff.flags.parse_one(flag)?;
            self.class = Some(Class {
                is_prefix,
                flag,
                is_cross_product: *is_cross_product == b"Y",
                rules_left,
            });
            return Ok(());
        }
        Err("this is neither a rule that its class has counted, \
             nor a class with a flag, Y or N, and a count"
            .to_owned())
    }

    /// Parses the `values` of a rule after its flag, such as `y ies/X [^aeiou]y`. They are what to
    /// strip, what to add with any continuation flags, and the condition.
    fn read_rule(&mut self, class: Class, values: &[&[u8]]) -> Result<(), LineError> {
        let [strip, add, rest @ ..] = values else {
            return Err("a rule must say what to strip and what to add".to_owned());
        };
        let mut parts = add.splitn(2, |&byte| byte == b'/');
        let [add, continuation] = [(); 2].map(|()| parts.next().unwrap_or_default());
        // A `0` stands for nothing.
        let text = |field| self.charset.decode(if field == b"0" { &[] } else { field });
        let condition = self.charset.decode(rest.first().copied().unwrap_or_default())?;
        let affix = Affix {
            strip: text(strip)?.chars().collect(),
            add: self.aff.letters(&text(add)?),
            condition: parse_condition(&condition)?,
            continuation: self.aff.flags.parse_set(continuation)?,
            is_cross_product: class.is_cross_product,
        };
        let classes = if class.is_prefix { &mut self.aff.prefixes } else { &mut self.aff.suffixes };
        classes.entry(class.flag).or_default().push(affix);
        Ok(())
    }
}
