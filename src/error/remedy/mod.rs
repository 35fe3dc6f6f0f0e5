//! Remedies: the part of an error or a warning that says what to do.
//!
//! Most remedies name a setting, and each interface has its own name for that setting. So a remedy
//! is not a string. It is a sentence in [`Part`]s, written once with the [`remedy!`] macro, and
//! printed for one [`Interface`] when the message is shown. Take this remedy:
//!
//! ```text
//! remedy!["check ", Setting::Delimiter, ", or ", pass([Setting::Header.on()])]
//! ```
//!
//! | interface | prints |
//! |---|---|
//! | the command | `check --delimiter, or pass --header` |
//! | Python | `check delimiter, or pass header=True` |
//! | Rust | ``check `InputOptions::delimiter`, or use `InputOptions::new().header(true)` `` |
//!
//! To name a new setting in a remedy, add it to [`Setting`] in `setting.rs`. To name something that
//! is not one setting in all three interfaces, such as a whole command, add a [`Phrase`] in
//! `phrase.rs`. A remedy that names neither is a plain string, which converts to a `Remedy` by
//! itself.

// A build without some features has fewer messages, and leaves their settings unused.
#![cfg_attr(not(feature = "fst"), allow(dead_code, unused_imports))]

mod phrase;
mod setting;

pub(crate) use phrase::Phrase;
pub(crate) use setting::{Argument, Setting};

/// Makes a [`Remedy`] from the parts of its sentence, in order. Each part is a string, a
/// [`Setting`], an [`Argument`], a [`Phrase`], or the result of [`pass`].
macro_rules! remedy {
    ($($part:expr),+ $(,)?) => {
        $crate::error::Remedy::from_parts(vec![$($part.into()),+])
    };
}
pub(crate) use remedy;

/// The interface through which a user calls lexigraph, and in whose terms a remedy is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Interface {
    Command,
    Python,
    Rust,
}

/// What to do about an error or a warning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Remedy {
    parts: Vec<Part>,
}

/// One piece of a remedy's sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// Words that are the same in every interface.
    Text(String),
    /// The name of a setting, as in "check --delimiter".
    Name(Setting),
    /// A setting with its value, as in "build it with --ids". Rust leaves the value out, and
    /// prints ``build it with `BuildOptions::ids` ``.
    Mention(Argument),
    /// An instruction that the user can paste, as in "pass --column 2 --header".
    Pass(Vec<Argument>),
    /// Words that are written out separately for each interface.
    Phrase(Phrase),
}

/// The part of a remedy that tells the user to give these `arguments`.
///
/// The part includes its verb, which is "pass", or in Rust "use". Rust prints the arguments as one
/// chain of setters, so there must be at least one, and all must belong to one type of options.
pub(crate) fn pass(arguments: impl Into<Vec<Argument>>) -> Part {
    let arguments: Vec<Argument> = arguments.into();
    debug_assert!(!arguments.is_empty(), "there is nothing to pass");
    debug_assert!(
        arguments.iter().all(|argument| argument.options_type() == arguments[0].options_type()),
        "one chain of setters cannot hold {arguments:?}"
    );
    Part::Pass(arguments)
}

impl Remedy {
    /// The constructor behind [`remedy!`].
    pub fn from_parts(parts: Vec<Part>) -> Self {
        Self { parts }
    }

    /// The whole sentence in the terms of `interface`.
    pub fn print(&self, interface: Interface) -> String {
        self.parts.iter().map(|part| part.print(interface)).collect()
    }
}

impl Part {
    fn print(&self, interface: Interface) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Name(setting) => setting.print(interface),
            Self::Mention(argument) if interface == Interface::Rust => {
                argument.setting().print(interface)
            }
            Self::Mention(argument) => argument.print(interface),
            Self::Pass(arguments) => print_instruction(arguments, interface),
            Self::Phrase(phrase) => phrase.print(interface).to_owned(),
        }
    }
}

/// Prints a [`Part::Pass`].
fn print_instruction(arguments: &[Argument], interface: Interface) -> String {
    let printed: Vec<String> = arguments.iter().map(|argument| argument.print(interface)).collect();
    match interface {
        Interface::Command => format!("pass {}", printed.join(" ")),
        Interface::Python => format!("pass {}", printed.join(", ")),
        Interface::Rust => {
            let options_type = arguments.first().map_or("", Argument::options_type);
            format!("use `{options_type}::new(){}`", printed.concat())
        }
    }
}

impl From<&str> for Remedy {
    fn from(text: &str) -> Self {
        remedy![text]
    }
}

impl From<String> for Remedy {
    fn from(text: String) -> Self {
        remedy![text]
    }
}

impl From<&str> for Part {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Part {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Setting> for Part {
    fn from(setting: Setting) -> Self {
        Self::Name(setting)
    }
}

impl From<Argument> for Part {
    fn from(argument: Argument) -> Self {
        Self::Mention(argument)
    }
}

impl From<Phrase> for Part {
    fn from(phrase: Phrase) -> Self {
        Self::Phrase(phrase)
    }
}

#[cfg(all(test, feature = "build"))]
mod tests {
    use super::*;
    use crate::input::Format;
    use crate::interchange::Dialect;

    #[track_caller]
    fn assert_prints(remedy: Remedy, command: &str, python: &str, rust: &str) {
        assert_eq!(remedy.print(Interface::Command), command);
        assert_eq!(remedy.print(Interface::Python), python);
        assert_eq!(remedy.print(Interface::Rust), rust);
    }

    #[test]
    fn a_setting_has_a_name_in_each_interface() {
        assert_prints(
            remedy!["check ", Setting::Delimiter, " and ", Setting::WeightColumn],
            "check --delimiter and --weight-column",
            "check delimiter and weight_column",
            "check `InputOptions::delimiter` and `InputOptions::weight_column`",
        );
        assert_prints(
            remedy!["build it with ", Setting::Ids.on()],
            "build it with --ids",
            "build it with ids=True",
            "build it with `BuildOptions::ids`",
        );
    }

    #[test]
    fn several_arguments_make_one_instruction() {
        let arguments = [
            Setting::Format.choice(Format::Table),
            Argument::delimiter(" "),
            Setting::Column.number(1),
            Setting::Header.on(),
            Setting::ValueColumn.text("2-"),
        ];
        assert_prints(
            remedy![pass(arguments), ", or"],
            "pass --format table --delimiter ' ' --column 1 --header --value-column 2-, or",
            "pass format='table', delimiter=' ', column=1, header=True, value_column='2-', or",
            "use `InputOptions::new().format(Format::Table).delimiter(b' ').column(1)\
             .header(true).value_column(\"2-\")`, or",
        );
    }

    #[test]
    fn each_kind_of_value_is_written_as_its_interface_needs() {
        let cases = [
            (
                Setting::Encoding.parsed("gbk"),
                ["--encoding gbk", "encoding='gbk'"],
                "InputOptions::new().encoding(\"gbk\".parse()?)",
            ),
            (
                Setting::Comment.text("# "),
                ["--comment '# '", "comment='# '"],
                "InputOptions::new().comment(\"# \")",
            ),
            (
                Setting::Comment.text("--"),
                ["--comment '--'", "comment='--'"],
                "InputOptions::new().comment(\"--\")",
            ),
            (
                Setting::Comment.text("'"),
                [r"--comment ''\'''", r"comment='\''"],
                "InputOptions::new().comment(\"'\")",
            ),
            (
                Argument::delimiter("\t"),
                ["--delimiter tab", "delimiter='tab'"],
                r"InputOptions::new().delimiter(b'\t')",
            ),
            (
                Argument::delimiter("=>"),
                ["--delimiter '=>'", "delimiter='=>'"],
                r#"InputOptions::new().delimiter_text("=>")"#,
            ),
            (
                Setting::Dialect.choice(Dialect::OpenFst),
                ["--dialect openfst", "dialect='openfst'"],
                "AttOptions::new().dialect(Dialect::OpenFst)",
            ),
            (
                Argument::COVER_LENGTH,
                ["--cover=L", "cover=L"],
                "BuildOptions::new().cover(CoverLength::Bytes(L))",
            ),
        ];
        for (argument, [command, python], rust) in cases {
            assert_prints(
                remedy![pass([argument])],
                &format!("pass {command}"),
                &format!("pass {python}"),
                &format!("use `{rust}`"),
            );
        }
    }

    #[test]
    fn text_that_looks_like_a_flag_stays_as_it_is() {
        let text = "run fstmap --map_type=rmweight, or pass --header";
        assert_prints(text.into(), text, text, text);
    }
}
