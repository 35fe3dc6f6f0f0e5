//! Groups of arguments that several commands share, with what they stand for.

mod att;
mod dictionary;
mod fuzzy;
mod input;
mod output;
mod queries;
mod resources;

pub use att::{AttArgs, AttInputArgs};
pub use dictionary::{Checks, DictionaryArgs};
pub use fuzzy::FuzzyArgs;
pub use input::InputArgs;
pub use output::OutputArgs;
pub use queries::{QueryArgs, text_options};
pub use resources::ResourceArgs;

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// A parser for one of the library's enums, which know nothing of clap.
pub fn choice<T: Copy + Send + Sync + 'static>(
    choices: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).try_map(|name| {
        choices
            .iter()
            .find(|choice| choice.0 == name)
            .map(|choice| choice.1)
            .ok_or("no such choice")
    })
}
