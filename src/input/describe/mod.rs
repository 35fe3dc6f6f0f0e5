//! The one step that guesses: from a sample of a file to a description of it.
//!
//! ```text
//! # counts of 2020        comments:  `#`
//! word;count              header:    line 2, since a column was asked for by name
//! cat;12                  delimiter: `;`
//! New York;7              columns:   the word in the first, the weight in the second
//! ```
//!
//! The readers follow the description and guess nothing. The warnings are drawn from the same
//! description, so they say what the reader does. Each guess is a small rule with its own cases:
//!
//! | module | guesses |
//! |---|---|
//! | here | the format |
//! | `preamble` | what stands before the data: a YAML head, Excel's `sep=` line, comments |
//! | `delimiter` | what separates cells |
//! | `header` | which row names the columns, and whether the first one might |
//! | `table` | a table from those, and the columns to read |
//! | `json` | what holds the items, and their columns |
//! | `warnings` | what to say about a table |
//! | `resemblance` | what a list looks like if not like one, and the flags that would read it |

mod column_names;
mod comments;
mod delimiter;
mod format;
mod header;
mod json;
mod list_warnings;
mod preamble;
mod sample;
mod share;
mod table;
mod table_columns;
mod table_flags;
mod table_warnings;

use super::json::JsonDescription;
use super::list::ListDescription;
use super::table::TableDescription;
use super::{Format, Input, InputOptions, Warning};
use crate::error::{Error, InFile, Result, Setting, remedy};
use crate::text::Normalization;
use preamble::Preamble;
use sample::Sample;

/// What a file is, with all that its reader needs to know.
#[derive(Debug)]
pub(crate) enum Description {
    List(ListDescription),
    Table(TableDescription),
    Json(JsonDescription),
    Text,
    Hunspell,
    Att,
    Fst,
    Dictionary,
}

impl Description {
    /// The names of the fields that `options` ask for: as the file has them, or else as they were
    /// asked for.
    pub fn field_names(&self, options: &InputOptions) -> Vec<String> {
        let name_in_file = |index: usize| match self {
            Self::Table(table) => table.field_name(index),
            Self::Json(json) => json.field_name(index),
            _ => None,
        };
        let mut names = Vec::new();
        for (index, column) in options.fields.iter().enumerate() {
            let name = name_in_file(index).filter(|name| !name.is_empty());
            names.push(name.map_or_else(|| column.to_string(), str::to_owned));
        }
        names
    }
}

impl Input<'_> {
    /// Describes the file without using any of it up, and gives the doubts about that.
    /// `normalization` lets them quote words as they will be stored.
    pub(crate) fn describe(
        &mut self,
        options: &InputOptions,
        normalization: Normalization,
    ) -> Result<(Description, Vec<Warning>)> {
        let mut warnings = Vec::new();
        let description = match self.format(options)? {
            Format::Att | Format::Fst if !options.fields.is_empty() => {
                let error = Error::request(
                    "an automaton has no columns",
                    remedy!["drop ", Setting::Fields],
                );
                return Err(error.in_file(self.name()));
            }
            Format::Hunspell => Description::Hunspell,
            _ if options.stems => {
                let cause = "only a Hunspell dictionary has stems";
                let remedy = remedy![
                    "drop ",
                    Setting::Stems,
                    ", or name a .dic file that has its .aff file beside it"
                ];
                return Err(Error::request(cause, remedy).in_file(self.name()));
            }
            Format::Text => Description::Text,
            Format::Att => Description::Att,
            Format::Fst => Description::Fst,
            Format::Dictionary => Description::Dictionary,
            Format::List if options.raw => {
                warnings.extend(list_warnings::of_raw_list(self, options));
                let list = ListDescription {
                    first_line: 1,
                    checks_entries: false,
                    may_have_comments: false,
                };
                Description::List(list)
            }
            Format::List => {
                let sample = Sample::take(self, options, Sample::has_rows)?;
                Description::List(describe_list(&sample, options, normalization, &mut warnings))
            }
            Format::Table => {
                let sample = Sample::take(self, options, Sample::has_rows)?;
                let found = table::describe(&sample, options).in_file(self.name())?;
                warnings = table_warnings::about(&found, &sample, options, normalization);
                Description::Table(found.table)
            }
            Format::Json => Description::Json(
                json::describe(self, options, &mut warnings).in_file(self.name())?,
            ),
        };
        Ok((description, warnings))
    }
}

/// A file that is stated to be a list is taken as one, whatever it looks like.
fn describe_list(
    sample: &Sample,
    options: &InputOptions,
    normalization: Normalization,
    warnings: &mut Vec<Warning>,
) -> ListDescription {
    if options.format.is_some() {
        return ListDescription { first_line: 1, checks_entries: true, may_have_comments: false };
    }
    let preamble = Preamble::of_list(sample);
    let resemblance = list_warnings::of_list(sample, preamble, options, normalization);
    let list = ListDescription {
        first_line: preamble.next_line,
        checks_entries: resemblance.is_none(),
        may_have_comments: options.comment.is_none(),
    };
    warnings.extend(preamble.warning(sample).into_iter().chain(resemblance));
    list
}
