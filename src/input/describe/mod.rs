//! The one stage that guesses: from a sample of a file to a description of it.
//!
//! For this table, read with `--column word --weight-column count`, the description says:
//!
//! ```text
//! # counts of 2020        comments:  lines that start with `#`
//! word;count              header:    line 2, since a column was asked for by name
//! cat;12                  delimiter: `;`
//! New York;7              columns:   the word in the first, the weight in the second
//! ```
//!
//! The readers follow the description and guess nothing. The warnings are drawn from the same
//! description, so they say what the reader really does. Each guess is a small rule, with examples
//! in its tests.
//!
//! | module | its job |
//! |---|---|
//! | `encoding` | chooses between the stated encoding and the one that the file shows |
//! | `sample` | decodes the beginning of the file |
//! | `format` | tells a list from a table, JSON and the other formats |
//! | `preamble`, `count_line`, `comments` | find the lines that are not data |
//! | `personal` | describes the personal dictionaries of spell checkers |
//! | `table` | describes a table, with the next two rows |
//! | `delimiter`, `quoting` | find how its rows are written |
//! | `header`, `keys`, `table_columns` | find its columns |
//! | `json` | describes JSON |
//! | `table_warnings` | says what may be wrong with a table's description |
//! | `list_warnings` | says that a list looks like something else, with `table_flags` |

mod column_names;
mod comments;
mod count_line;
mod delimiter;
mod encoding;
mod format;
mod header;
mod json;
mod keys;
mod list_warnings;
mod personal;
mod preamble;
mod quoting;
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
use count_line::CountLine;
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
    /// The names of the fields that `options` ask for. A field has the name of its column in the
    /// file. If the column has none, the name is the column as it was asked for, such as `3`.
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
    /// Describes the file without consuming any of it, and returns warnings about doubtful guesses.
    /// They quote words in the `normalization` in which they will be stored.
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
            // This arm must follow Hunspell's, and precede those of all formats without stems.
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
                warnings.extend(list_warnings::of_raw_list(self, options)?);
                Description::List(ListDescription {
                    warns_of_entries: false,
                    ..ListDescription::from_line(1)
                })
            }
            Format::List => {
                let sample = Sample::take(self, options, is_large_enough)?;
                Description::List(describe_list(&sample, options, normalization, &mut warnings))
            }
            Format::Table => {
                let sample = Sample::take(self, options, is_large_enough)?;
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

/// Whether a list or a table can be described from `sample`.
fn is_large_enough(sample: &Sample) -> bool {
    sample.has_rows() && !CountLine::of(sample).is_some_and(|count| count.needs_larger_sample())
}

/// Describes a list, and adds to `warnings` if it looks like something else. If the options state
/// that the file is a list, every line is taken as an entry without any such warning.
fn describe_list(
    sample: &Sample,
    options: &InputOptions,
    normalization: Normalization,
    warnings: &mut Vec<Warning>,
) -> ListDescription {
    if options.format.is_some() {
        return ListDescription::from_line(1);
    }
    // The reader would skip one more line if the options say that there is a header.
    if !options.header
        && let Some(list) = personal::describe(sample, warnings)
    {
        return list;
    }
    let preamble = Preamble::of_list(sample, options);
    let resemblance = list_warnings::of_list(sample, preamble, options, normalization);
    let list = ListDescription {
        warns_of_entries: resemblance.is_none(),
        warns_of_comments: options.comment.is_none(),
        ..ListDescription::from_line(preamble.next_line)
    };
    // The flags in the first of these warnings settle the second too.
    warnings.extend(resemblance.into_iter().chain(preamble.warning(sample, options)));
    list
}
