//! An automaton from whatever file holds a language.

use std::path::Path;

use lexigraph::input::{Format, Input, InputOptions};
use lexigraph::interchange::Automaton;

use crate::args::VerifyArgs;
use crate::outcome::Outcome;

/// Reads a dictionary or AT&T text, and leaves any other file to `other`.
pub fn automaton(
    path: &Path,
    options: &InputOptions,
    verify: &VerifyArgs,
    other: impl FnOnce(Input<'static>) -> Outcome<Automaton>,
) -> Outcome<Automaton> {
    let mut input = Input::open(path)?;
    match input.format(options)? {
        Format::Dictionary => {
            let automaton = verify.load(input.into_bytes()?).and_then(|found| found.to_automaton());
            Ok(automaton.map_err(|error| error.in_file(path))?)
        }
        Format::Att => Ok(input.read_att(options)?),
        _ => other(input),
    }
}
