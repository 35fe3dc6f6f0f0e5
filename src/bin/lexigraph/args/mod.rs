//! Groups of arguments that several commands share, with what they stand for.

mod att;
mod dictionary;
mod fuzzy;
mod input;
mod output;
mod queries;
mod resources;

pub use att::{AttArgs, AttInputArgs};
pub use dictionary::{DictionaryArgs, VerifyArgs};
pub use fuzzy::FuzzyArgs;
pub use input::InputArgs;
pub use output::OutputArgs;
pub use queries::{QueryArgs, text_options};
pub use resources::ResourceArgs;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lexigraph::frontend::Choice;

/// A parser for one of the library's enums, which know nothing of clap.
pub fn choice<T: Choice + Send + Sync + 'static>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::NAMES).try_map(|name| name.parse::<T>())
}

/// A parser for clap that calls `parse`. clap itself prints the flag and the value that is wrong,
/// so only the remedy is kept of an error.
pub fn parser<T: Clone + Send + Sync + 'static>(
    parse: fn(&str) -> lexigraph::Result<T>,
) -> impl TypedValueParser<Value = T> {
    move |text: &str| parse(text).map_err(|error| error.remedy())
}
