//! The settings that a remedy can name, and how each interface writes them and their values.

use std::fmt::{Debug, Display};

use super::Interface;

/// Something that a user can set: a flag of the command, a keyword in Python, a setter in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Format,
    Encoding,
    Raw,
    Column,
    WeightColumn,
    ValueColumn,
    Fields,
    Delimiter,
    Header,
    NoQuotes,
    Comment,
    Stems,
    Dialect,
    Labels,
    Symbols,
    Acceptor,
    Ids,
    Reversed,
    Cover,
    Distance,
}

/// The names of one setting.
struct Names {
    /// The Rust type that has the setter.
    options_type: &'static str,
    /// The Rust setter, which is also the Python keyword. The command's flag is the same name with
    /// hyphens for underscores. The compiler cannot check these names, so the tests in
    /// `tests/suite/advice.rs` follow the remedies that the command prints.
    setter: &'static str,
}

impl Setting {
    fn names(self) -> Names {
        let (options_type, setter) = match self {
            Self::Format => ("InputOptions", "format"),
            Self::Encoding => ("InputOptions", "encoding"),
            Self::Raw => ("InputOptions", "raw"),
            Self::Column => ("InputOptions", "column"),
            Self::WeightColumn => ("InputOptions", "weight_column"),
            Self::ValueColumn => ("InputOptions", "value_column"),
            Self::Fields => ("InputOptions", "fields"),
            Self::Delimiter => ("InputOptions", "delimiter"),
            Self::Header => ("InputOptions", "header"),
            Self::NoQuotes => ("InputOptions", "no_quotes"),
            Self::Comment => ("InputOptions", "comment"),
            Self::Stems => ("InputOptions", "stems"),
            Self::Dialect => ("AttOptions", "dialect"),
            Self::Labels => ("AttOptions", "labels"),
            Self::Symbols => ("AttOptions", "symbols"),
            Self::Acceptor => ("AttOptions", "acceptor"),
            Self::Ids => ("BuildOptions", "ids"),
            Self::Reversed => ("BuildOptions", "reversed"),
            Self::Cover => ("BuildOptions", "cover"),
            Self::Distance => ("FuzzyOptions", "distance"),
        };
        Names { options_type, setter }
    }

    /// The setting's name alone, in the terms of `interface`.
    pub(super) fn print(self, interface: Interface) -> String {
        let Names { options_type, setter } = self.names();
        match interface {
            Interface::Command => format!("--{}", setter.replace('_', "-")),
            Interface::Python => setter.to_owned(),
            Interface::Rust => format!("`{options_type}::{setter}`"),
        }
    }

    /// This setting switched on, for a flag that takes no value.
    pub fn on(self) -> Argument {
        Argument { setting: self, value: Value::On }
    }

    /// This setting with a number, such as that of a column.
    pub fn number(self, number: usize) -> Argument {
        Argument { setting: self, value: Value::Number(number) }
    }

    /// This setting with a string, such as the name of a column.
    pub fn text(self, text: impl Into<String>) -> Argument {
        Argument { setting: self, value: Value::Text(text.into()) }
    }

    /// This setting with a string that a Rust program must parse first, such as an encoding.
    pub fn parsed(self, text: impl Into<String>) -> Argument {
        Argument { setting: self, value: Value::Parsed(text.into()) }
    }

    /// This setting with a variant of the enum that has the setting's name, such as
    /// `Format::Table` for [`Setting::Format`].
    pub fn choice<T: Display + Debug>(self, variant: T) -> Argument {
        debug_assert!(std::any::type_name::<T>().ends_with(&format!("::{self:?}")));
        let rust_path = format!("{self:?}::{variant:?}");
        Argument { setting: self, value: Value::Choice { name: variant.to_string(), rust_path } }
    }
}

/// A setting with a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Argument {
    setting: Setting,
    value: Value,
}

/// The kinds of value. The methods that make them say what each is for.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Value {
    On,
    Number(usize),
    Text(String),
    Parsed(String),
    Delimiter(String),
    Choice {
        name: String,
        rust_path: String,
    },
    /// The placeholder `L`, for a length that the user chooses.
    CoverLength,
}

impl Argument {
    /// A cover of some length `L`, which the user chooses.
    pub const COVER_LENGTH: Self = Self { setting: Setting::Cover, value: Value::CoverLength };

    /// The delimiter of a table.
    pub fn delimiter(text: &str) -> Self {
        Self { setting: Setting::Delimiter, value: Value::Delimiter(text.to_owned()) }
    }

    pub(super) fn setting(&self) -> Setting {
        self.setting
    }

    /// The Rust type that has this argument's setter.
    pub(super) fn options_type(&self) -> &'static str {
        self.setting.names().options_type
    }

    /// The argument as a user types it: `--column 2`, `column=2` or `.column(2)`.
    pub(super) fn print(&self, interface: Interface) -> String {
        let setter = self.setting.names().setter;
        match interface {
            Interface::Command => self.setting.print(interface) + &self.value.after_flag(),
            Interface::Python => format!("{setter}={}", self.value.in_python()),
            Interface::Rust => match &self.value {
                // Rust has one setter for a single byte, and another for any string.
                Value::Delimiter(text) if text.len() > 1 => format!(".delimiter_text({text:?})"),
                value => format!(".{setter}({})", value.in_rust()),
            },
        }
    }
}

impl Value {
    /// What follows the flag on a command line, with the space or `=` before it.
    fn after_flag(&self) -> String {
        match self {
            Self::On => String::new(),
            Self::Number(number) => format!(" {number}"),
            Self::Text(text) | Self::Parsed(text) => format!(" {}", shell_word(text)),
            Self::Delimiter(text) => format!(" {}", shell_word(delimiter_name(text))),
            Self::Choice { name, .. } => format!(" {name}"),
            // The length is optional, so the command takes it only after `=`.
            Self::CoverLength => "=L".to_owned(),
        }
    }

    fn in_python(&self) -> String {
        match self {
            Self::On => "True".to_owned(),
            Self::Number(number) => number.to_string(),
            Self::Text(text) | Self::Parsed(text) => python_string(text),
            Self::Delimiter(text) => python_string(delimiter_name(text)),
            Self::Choice { name, .. } => python_string(name),
            Self::CoverLength => "L".to_owned(),
        }
    }

    fn in_rust(&self) -> String {
        match self {
            Self::On => "true".to_owned(),
            Self::Number(number) => number.to_string(),
            Self::Text(text) => format!("{text:?}"),
            Self::Parsed(text) => format!("{text:?}.parse()?"),
            Self::Delimiter(text) => format!("b'{}'", text.as_bytes().escape_ascii()),
            Self::Choice { rust_path, .. } => rust_path.clone(),
            Self::CoverLength => "CoverLength::Bytes(L)".to_owned(),
        }
    }
}

/// `delimiter` as the command and Python take it. A tab is hard to type, so both accept its name.
fn delimiter_name(delimiter: &str) -> &str {
    if delimiter == "\t" { "tab" } else { delimiter }
}

/// `text` as one word of a POSIX shell, in quotes unless it is plainly safe without them.
fn shell_word(text: &str) -> String {
    let is_safe = |character: char| character.is_ascii_alphanumeric() || "-_".contains(character);
    if text.starts_with(char::is_alphanumeric) && text.chars().all(is_safe) {
        return text.to_owned();
    }
    // Nothing can be escaped between single quotes. So a quote in the text closes them, stands
    // escaped outside, and opens them again.
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// `text` as a Python string literal.
fn python_string(text: &str) -> String {
    format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'"))
}
