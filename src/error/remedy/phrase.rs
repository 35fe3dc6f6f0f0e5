//! Fixed phrases for remedies, written out for the command, for Python and for Rust.
//!
//! A *remedy* is the part of an error that says what to do. It is a list of pieces, whose kinds are
//! in `mod.rs`. Most pieces name one setting, and `setting.rs` derives each interface's name for
//! it. A piece that differs by more than such a name is one of the constants here.

use super::Interface;

/// Words that differ between the interfaces by more than the name of one setting: a whole command,
/// or flags that are one enum in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Phrase {
    command: &'static str,
    python: &'static str,
    rust: &'static str,
}

impl Phrase {
    /// The way to compile a word list.
    pub const BUILD_LIST: Self = Self {
        command: "`lexigraph build FILE -o words.lxg`",
        python: "`build_from_files`",
        rust: "`Builder::read` or `lexigraph build`",
    };

    /// Like [`BUILD_FST`](Self::BUILD_FST), but as a whole command that is ready to run.
    pub const CONVERT_FST: Self = Self {
        command: "`lexigraph build --format fst FILE -o words.lxg`",
        python: "`build_from_files`",
        rust: "`Builder::read`",
    };

    /// The way to compile a file of the `fst` crate.
    pub const BUILD_FST: Self = Self {
        command: "`lexigraph build --format fst`",
        python: "`build_from_files`",
        rust: "`Builder::read`",
    };

    /// The way to compile AT&T text.
    pub const BUILD_ATT: Self = Self {
        command: "`lexigraph build --format att`",
        python: "`build_from_files`",
        rust: "`Builder::read`",
    };

    /// The way to write a dictionary as AT&T text.
    pub const EXPORT_ATT: Self = Self {
        command: "`lexigraph export --to att`",
        python: "`Dictionary.to_automaton` and `to_att`",
        rust: "`Dictionary::to_automaton` and `Automaton::to_att`",
    };

    /// The way to get a dictionary's words.
    pub const LIST_WORDS: Self = Self {
        command: "`lexigraph list`",
        python: "`lexigraph.open`",
        rust: "`Dictionary::words`",
    };

    /// The way to unite dictionaries.
    pub const MERGE: Self =
        Self { command: "`lexigraph merge union`", python: "`merge`", rust: "`merge`" };

    /// The setting that names a frequency list.
    pub const WEIGHTS: Self =
        Self { command: "--weights", python: "weights", rust: "`Builder::weigh_by`" };

    /// The minimization algorithms that take an automaton with cycles.
    pub const ALGORITHMS_FOR_CYCLES: Self = Self {
        command: "--algorithm valmari or hopcroft",
        python: "algorithm='valmari' or hopcroft",
        rust: "`Algorithm::Valmari` or `Algorithm::Hopcroft`",
    };

    /// All the settings that choose a normalization.
    pub const NORMALIZATIONS: Self = Self {
        command: "--raw, --fold-case and --fold-all",
        python: "raw, fold_case and fold_all",
        rust: "`BuildOptions::normalization`",
    };

    /// Case folding that does not keep the words' spellings.
    pub const ONLY_FOLD_CASE: Self = Self {
        command: "just --fold-case",
        python: "just fold_case",
        rust: "`Normalization::NfcFoldCase` and no `BuildOptions::keep_spelling`",
    };

    // In the command and in Python, the setting `raw` does two things: it reads lines byte for
    // byte, and it turns normalization off. Rust has an option for each. So the Rust side of the
    // next four phrases names only the option that the remedy needs.

    /// The instruction to turn normalization off.
    pub const PASS_RAW: Self =
        Self { command: "pass --raw", python: "pass raw=True", rust: "use `Normalization::None`" };

    /// The instruction to read JSON without normalizing its strings.
    pub const PASS_RAW_JSON: Self = Self {
        command: "pass --format json --raw",
        python: "pass format='json', raw=True",
        rust: "use `Normalization::None`",
    };

    /// The instruction to read a tokenizer's vocabulary, so that each token keeps its id.
    pub const PASS_VOCABULARY: Self = Self {
        command: "pass --format json --raw --ids=input",
        python: "pass format='json', raw=True, ids='input'",
        rust: "use `Normalization::None` and `BuildOptions::input_ids`",
    };

    /// The instruction to take every line of a list byte for byte.
    pub const PASS_RAW_LIST: Self = Self {
        command: "pass --format list --raw",
        python: "pass format='list', raw=True",
        rust: "use `InputOptions::new().raw(true)`",
    };

    pub(super) fn print(self, interface: Interface) -> &'static str {
        match interface {
            Interface::Command => self.command,
            Interface::Python => self.python,
            Interface::Rust => self.rust,
        }
    }
}
