//! Reading an automaton from any file that holds one.

use std::path::Path;

use lexigraph::input::{Format, Input, InputOptions};
use lexigraph::interchange::Automaton;

use crate::args::VerifyArgs;
use crate::outcome::Outcome;

/// The automaton of the file at `path`, if that is a dictionary or AT&T text. Any other file is
/// given to `other`.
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
