//! Reading the `.aff` file.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::affix::{Affix, parse_condition};
use super::file::{Charset, LineError, SourceFile, fields, number};
use super::flags::{Flag, Flags, Notation};
use crate::error::quoted;

/// The first line with one of these says how many follow.
const TABLES: &[&[u8]] = &[b"AF", b"AM", b"BREAK", b"ICONV", b"OCONV"];
/// A dictionary with one of these makes compounds.
const COMPOUNDING: &[&[u8]] = &[b"COMPOUNDFLAG", b"COMPOUNDBEGIN", b"COMPOUNDRULE"];
/// How the keywords start that concern only compounds, Hunspell's suggestions or other programs.
const PASSED_OVER: &str = "CHECKCOMPOUND CHECKNUM COMPOUND FORCEUCASE GENERATE HOME HU_ KEY \
    LANGCODE LEFTHYPHENMIN LEMMA_PRESENT MAP MAX NAME NONGRAMSUGGEST NOSPLITSUGS ONLYMAXDIFF \
    ONLYROOT PHONE REP SET SIMPLIFIEDTRIPLE SUGSWITHDOTS SYLLABLENUM TRY VERSION";

/// All that the file says about word forms and about checking them.
#[derive(Default)]
pub(super) struct Aff {
    pub flags: Flags,
    pub special: SpecialFlags,
    pub prefixes: BTreeMap<Flag, Vec<Affix>>,
    pub suffixes: BTreeMap<Flag, Vec<Affix>>,
    /// A word may have two prefixes and one suffix. All is then kept backwards, with prefixes as
    /// suffixes, so that the usual way of making forms applies.
    pub is_mirrored: bool,
    /// An affix may strip the whole word.
    pub full_strip: bool,
    pub has_compounds: bool,
    pub ignored: Vec<char>,
    /// What `AM` gives numbers to: for each, the stem that it names.
    pub stem_aliases: Vec<Option<String>>,
    pub converted_in: Vec<[String; 2]>,
    pub converted_out: Vec<[String; 2]>,
    pub breaks: Option<Vec<String>>,
    pub word_characters: String,
    pub is_turkic: bool,
    /// A word with `ß` may have capitals, even if it is to keep its case.
    pub checks_sharp_s: bool,
    /// The words that have the flag `warns` are forbidden.
    pub forbids_warned: bool,
}

#[derive(Default)]
pub(super) struct SpecialFlags {
    pub circumfix: Option<Flag>,
    pub forbidden: Option<Flag>,
    pub keeps_case: Option<Flag>,
    pub needs_affix: Option<Flag>,
    pub not_suggested: Option<Flag>,
    pub only_in_compounds: Option<Flag>,
    pub substandard: Option<Flag>,
    pub warns: Option<Flag>,
}

impl Aff {
    /// What `file` says, and its faulty lines.
    pub fn read(file: &SourceFile, charset: Charset) -> (Self, Vec<(u64, LineError)>) {
        let mut reader =
            AffParser { aff: Self::default(), charset, class: None, tables: FxHashSet::default() };
        let mut errors = Vec::new();
        for pass in [Pass::Settings, Pass::Aliases, Pass::Rest] {
            for (line, text) in file.lines() {
                let keyword = fields(text).next().unwrap_or_default();
                if Pass::of(keyword) == pass && !keyword.starts_with(b"#") {
                    let values: Vec<&[u8]> = fields(text).skip(1).collect();
                    errors.extend(
                        reader.read_line(keyword, &values).err().map(|fault| (line, fault)),
                    );
                }
            }
        }
        let mut aff = reader.aff;
        if aff.is_mirrored {
            std::mem::swap(&mut aff.prefixes, &mut aff.suffixes);
            for affix in aff.prefixes.values_mut().chain(aff.suffixes.values_mut()).flatten() {
                affix.mirror();
            }
        }
        (aff, errors)
    }

    /// The letters of `text` that count.
    pub fn letters(&self, text: &str) -> Vec<char> {
        text.chars().filter(|letter| !self.ignored.contains(letter)).collect()
    }

    pub fn suffixes_of(&self, flag: Flag) -> &[Affix] {
        self.suffixes.get(&flag).map_or(&[], Vec::as_slice)
    }
}

/// The stem among a word's morphological fields, such as `po:noun st:mouse`.
pub(super) fn named_stem<'a>(
    mut fields: impl Iterator<Item = &'a [u8]>,
    charset: Charset,
) -> Option<String> {
    let stem = fields.find_map(|field| field.strip_prefix(b"st:"))?;
    Some(charset.decode(stem).ok()?.into_owned())
}

/// Some lines change how others are read, wherever they stand. So the file is read three times.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// How flags are written, and which letters do not count.
    Settings,
    /// The sets of flags that rules may name by number.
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

/// What a line such as `SFX S Y 4` says.
#[derive(Clone, Copy)]
struct Class {
    is_prefix: bool,
    flag: Flag,
    is_cross_product: bool,
    rules_left: usize,
}

impl AffParser {
    fn read_line(&mut self, keyword: &[u8], values: &[&[u8]]) -> Result<(), LineError> {
        // Hunspell does not look at the keyword of a rule that it expects.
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
            b"WORDCHARS" => aff.word_characters += &text(0)?,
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

    fn read_rule(&mut self, class: Class, values: &[&[u8]]) -> Result<(), LineError> {
        let [strip, add, rest @ ..] = values else {
            return Err("a rule must say what to strip and what to add".to_owned());
        };
        let mut parts = add.splitn(2, |&byte| byte == b'/');
        let [add, continuation] = [(); 2].map(|()| parts.next().unwrap_or_default());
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
