//! Remedies, in the command's terms and in the library's.
//!
//! Each remedy is written once, with the command's flags. The library's version is derived:
//!
//! | as written, for the command | for the library |
//! |---|---|
//! | `check --delimiter` | ``check `InputOptions::delimiter` `` |
//! | `pass --column 2 --header` | ``use `InputOptions::new().column(2).header(true)` `` |
//! | `` `lexigraph list` `` | `` `Dictionary::words` `` |
//!
//! So there is one rule for writing them: a flag has its value only in a run that follows `pass`.
//! Anywhere else it is just a name. A new flag needs a row in [`SETTINGS`].

use std::fmt::Write;

/// What to do about an error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remedy(String);

/// A flag, and the setter that it stands for.
struct Setting {
    flag: &'static str,
    options: &'static str,
    setter: &'static str,
    value: Value,
}

/// How the value of a flag is written in Rust.
#[derive(Clone, Copy)]
enum Value {
    /// The flag has none.
    True,
    /// A variant of this enum.
    Variant(&'static str),
    /// A number as it is, and anything else as a string.
    Literal,
    /// An array of strings.
    List,
    Byte,
    Parsed,
    /// The flag has none that stands apart, and the setter takes this.
    Fixed(&'static str),
}

const fn setting(
    flag: &'static str,
    options: &'static str,
    setter: &'static str,
    value: Value,
) -> Setting {
    Setting { flag, options, setter, value }
}

const SETTINGS: &[Setting] = &[
    setting("--format", "InputOptions", "format", Value::Variant("Format")),
    setting("--encoding", "InputOptions", "encoding", Value::Parsed),
    setting("--raw", "InputOptions", "raw", Value::True),
    setting("--column", "InputOptions", "column", Value::Literal),
    setting("--weight-column", "InputOptions", "weight_column", Value::Literal),
    setting("--value-column", "InputOptions", "value_column", Value::Literal),
    setting("--fields", "InputOptions", "fields", Value::List),
    setting("--delimiter", "InputOptions", "delimiter", Value::Byte),
    setting("--header", "InputOptions", "header", Value::True),
    setting("--no-quotes", "InputOptions", "no_quotes", Value::True),
    setting("--comment", "InputOptions", "comment", Value::Literal),
    setting("--stems", "InputOptions", "stems", Value::True),
    setting("--dialect", "AttOptions", "dialect", Value::Variant("Dialect")),
    setting("--labels", "AttOptions", "labels", Value::Variant("Labels")),
    setting("--symbols", "AttOptions", "symbols", Value::Fixed("table")),
    setting("--acceptor", "AttOptions", "acceptor", Value::True),
    setting("--ids", "BuildOptions", "ids", Value::True),
    setting("--ids=input", "BuildOptions", "input_ids", Value::True),
    setting("--reversed", "BuildOptions", "reversed", Value::True),
    setting("--cover", "BuildOptions", "cover", Value::Fixed("CoverLength::LongestWord")),
    setting("--cover=L", "BuildOptions", "cover", Value::Fixed("CoverLength::Bytes(L)")),
    setting("--distance", "FuzzyOptions", "distance", Value::Literal),
];

/// Words of the command that are no single setting.
const PHRASES: &[(&str, &str)] = &[
    ("`lexigraph build FILE -o words.lxg`", "`Builder::read` or `lexigraph build`"),
    ("`lexigraph build --format fst FILE -o words.lxg`", "`Builder::read`"),
    ("`lexigraph build --format fst`", "`Builder::read`"),
    ("`lexigraph build --format att`", "`Builder::read`"),
    ("`lexigraph export --to att`", "`Dictionary::to_automaton` and `Automaton::to_att`"),
    ("`lexigraph list`", "`Dictionary::words`"),
    ("`lexigraph merge union`", "`merge`"),
    ("--weights", "`Builder::weigh_by`"),
    ("--algorithm valmari or hopcroft", "`Algorithm::Valmari` or `Algorithm::Hopcroft`"),
    ("--raw, --fold-case and --fold-all", "`BuildOptions::normalization`"),
    ("just --fold-case", "`Normalization::NfcFoldCase` and no `BuildOptions::keep_spelling`"),
    // The command's `--raw` turns off normalization too, which is all that these mean.
    ("pass --format json --raw", "use `Normalization::None`"),
    ("pass --format list --raw", "use `InputOptions::new().raw(true)`"),
    ("pass --raw", "use `Normalization::None`"),
];

impl Remedy {
    pub fn new(for_command: impl ToString) -> Self {
        let remedy = Self(for_command.to_string());
        debug_assert!(!has_flag(&remedy.for_library()), "no option for a flag in {remedy:?}");
        remedy
    }

    pub fn for_command(&self) -> &str {
        &self.0
    }

    pub fn for_library(&self) -> String {
        let mut text = self.0.clone();
        for (phrase, replacement) in PHRASES {
            text = text.replace(phrase, replacement);
        }
        let mut result = String::new();
        let mut rest = text.as_str();
        while let Some(next) = rest.chars().next() {
            if let Some(run) = rest.strip_prefix("pass ")
                && let Some((first, _)) = split_flag(run)
            {
                let _ = write!(result, "use `{}::new()", first.options);
                rest = translate_run(run, &mut result);
                result.push('`');
            } else if let Some((setting, after)) = split_flag(rest) {
                let _ = write!(result, "`{}::{}`", setting.options, setting.setter);
                rest = after;
            } else {
                result.push(next);
                rest = &rest[next.len_utf8()..];
            }
        }
        result
    }
}

/// Other programs' flags, such as fstmap's `--map_type`, have an underscore.
fn has_flag(text: &str) -> bool {
    let mut names = text.split(' ').filter_map(|word| word.strip_prefix("--"));
    names.any(|name| name.starts_with(char::is_alphabetic) && !name.contains(['_', '"']))
}

/// The flag with which `text` starts, and what follows it.
fn split_flag(text: &str) -> Option<(&'static Setting, &str)> {
    let is_in_flag = |c: char| c.is_ascii_alphabetic() || c == '-' || c == '=';
    let (flag, rest) = text.split_at(text.find(|c| !is_in_flag(c)).unwrap_or(text.len()));
    Some((SETTINGS.iter().find(|setting| setting.flag == flag)?, rest))
}

/// Appends a setter for each flag at the start of `run`, and returns what follows them.
fn translate_run<'a>(mut run: &'a str, result: &mut String) -> &'a str {
    while let Some((setting, after)) = split_flag(run.trim_start_matches(' ')) {
        let (value, after) = match setting.value {
            Value::True | Value::Fixed(_) => ("", after),
            _ => split_value(after.trim_start_matches(' ')),
        };
        let _ = write!(result, ".{}({})", setting.setter, setting.value.in_rust(value));
        run = after;
    }
    run
}

/// The word with which `text` starts, without the shell's quotes, and what follows it.
fn split_value(text: &str) -> (&str, &str) {
    let quoted = text.strip_prefix('\'').and_then(|inside| inside.split_once('\''));
    let word = text.split(' ').next().unwrap_or_default().trim_end_matches(',');
    quoted.unwrap_or_else(|| text.split_at(word.len()))
}

impl Value {
    fn in_rust(self, value: &str) -> String {
        match self {
            Self::True => "true".to_owned(),
            Self::Fixed(argument) => argument.to_owned(),
            Self::Variant(name) if value == "openfst" => format!("{name}::OpenFst"),
            Self::Variant(name) => {
                let (initial, rest) = value.split_at_checked(1).unwrap_or_default();
                format!("{name}::{}{rest}", initial.to_ascii_uppercase())
            }
            Self::Literal if value.parse::<usize>().is_ok() => value.to_owned(),
            Self::Literal => format!("{value:?}"),
            Self::List => format!("{:?}", value.split(',').collect::<Vec<_>>()),
            Self::Byte if value == "tab" => r"b'\t'".to_owned(),
            Self::Byte => format!("b'{value}'"),
            Self::Parsed => format!("{value:?}.parse()?"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_become_options() {
        let cases = [
            (
                "check --delimiter and --column",
                "check `InputOptions::delimiter` and `InputOptions::column`",
            ),
            ("pass --header if it is", "use `InputOptions::new().header(true)` if it is"),
            ("pass --encoding gbk, or", "use `InputOptions::new().encoding(\"gbk\".parse()?)`, or"),
            ("pass --comment '# ' to", "use `InputOptions::new().comment(\"# \")` to"),
            ("pass --comment '--'", "use `InputOptions::new().comment(\"--\")`"),
            (
                "pass --format table --delimiter ' ' --column 1 --value-column 2-",
                "use `InputOptions::new().format(Format::Table).delimiter(b' ').column(1)\
                 .value_column(\"2-\")`",
            ),
            ("pass --dialect openfst", "use `AttOptions::new().dialect(Dialect::OpenFst)`"),
            ("pass --cover=L to", "use `BuildOptions::new().cover(CoverLength::Bytes(L))` to"),
            ("fstmap --map_type=rmweight", "fstmap --map_type=rmweight"),
        ];
        for (written, for_library) in cases {
            assert_eq!(Remedy::new(written).for_library(), for_library);
        }
    }
}
