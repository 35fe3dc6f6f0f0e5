//! Reading the items of a JSON file.

use std::borrow::Cow;
use std::path::Path;

use super::cells::{JsonCell, append_texts, cells_of, field_of, is_number};
use super::token_patterns::TokenPattern;
use super::{DataSource, Item, ItemReader, JsonDescription};
use crate::error::{Error, Phrase, Result, Setting, pass, quoted, remedy};
use crate::input::warning::{FirstWarning, WarningText};
use crate::input::{Destination, Input, InputOptions, RowData, Warning, weight};
use crate::limits::MAX_KEY_BYTES;
use crate::score::Score;
use crate::text::Normalization;

/// Gives each item's words to `destination` with their weight, values and record, and returns the
/// warnings.
pub(crate) fn read(
    input: Input<'_>,
    options: &InputOptions,
    json: &JsonDescription,
    destination: &mut impl Destination,
) -> Result<Vec<Warning>> {
    let path = input.name().to_owned();
    let mut items = ItemReader::new(input, options, json.container)?;
    let mut reader = ItemConverter {
        path: &path,
        json,
        keeps_empty_word: options.raw,
        next_id: Some(0),
        numbers: NumberStatistics::default(),
        wordless_item: FirstWarning::default(),
        open_pattern: FirstWarning::default(),
        suspicious_word: FirstWarning::default(),
        changed_token: FirstWarning::default(),
    };
    let mut item = Item::default();
    if json.has_header {
        items.next(&mut item)?;
    }
    while items.next(&mut item)? {
        reader.read_item(&item, destination).map_err(|error| error.at(&path, item.line))?;
    }
    let mut warnings = items.into_warnings();
    warnings.extend(reader.wordless_item.0);
    warnings.extend(reader.open_pattern.0);
    warnings.extend(reader.suspicious_word.0);
    if destination.has_input_ids() && reader.next_id.is_none() && reader.numbers.may_be_ids() {
        let warning = WarningText::new(
            "the numbers look like ids, but are out of order, \
             and the words get their ids from that order",
            "sort the file first, as `jq 'to_entries | sort_by(.value) | from_entries'` does",
        );
        warnings.push(Warning::new(&path, None, warning));
    }
    warnings.extend(reader.changed_token.0.filter(|_| reader.next_id.is_some()));
    Ok(warnings)
}

/// Turns items into entries.
struct ItemConverter<'a> {
    path: &'a Path,
    json: &'a JsonDescription,
    /// Whether the empty string is a word, as it is among raw keys.
    keeps_empty_word: bool,
    /// As long as the weights have been 0, 1, 2 and so on: the next of them. Such weights are the
    /// ids of a tokenizer's vocabulary. It is `None` once any weight has broken the pattern.
    next_id: Option<u64>,
    numbers: NumberStatistics,
    wordless_item: FirstWarning,
    /// A pattern of tokens that is no fixed phrase.
    open_pattern: FirstWarning,
    suspicious_word: FirstWarning,
    /// A word that normalizing changes. It is reported only if the file turns out to be a
    /// vocabulary.
    changed_token: FirstWarning,
}

/// The count, the sum and the greatest of the whole weights so far.
#[derive(Default)]
struct NumberStatistics {
    count: u128,
    sum: u128,
    greatest: u128,
}

impl NumberStatistics {
    fn add(&mut self, number: u64) {
        self.count += 1;
        self.sum += u128::from(number);
        self.greatest = self.greatest.max(number.into());
    }

    /// Whether the numbers could be 0, 1, 2 and so on, in some order. The sum of the numbers from 0
    /// to n is n (n + 1) / 2.
    fn may_be_ids(&self) -> bool {
        self.greatest + 1 == self.count && 2 * self.sum == self.greatest * self.count
    }
}

impl ItemConverter<'_> {
    fn read_item(&mut self, item: &Item, destination: &mut impl Destination) -> Result<()> {
        let cells = cells_of(item)?;
        let mut words = Vec::new();
        let word_cell = self.json.word.find(&cells);
        match TokenPattern::of(word_cell) {
            None => append_texts(word_cell, &mut words)?,
            Some(TokenPattern::Phrase(phrase)) => words.push(phrase.into()),
            Some(TokenPattern::Open) => {
                self.open_pattern.set(self.path, item.line, || {
                    let pattern = quoted(word_cell);
                    let reason =
                        format!("the pattern {pattern} is no phrase, and such items are left out");
                    WarningText::new(reason, "list the phrases that it stands for")
                        .noting_lost_ids(destination.has_input_ids())
                });
                return Ok(());
            }
        }
        words.retain(|word| self.keeps_empty_word || !word.is_empty());
        if words.is_empty() {
            self.wordless_item.set(self.path, item.line, || {
                let item = quoted(&item.value);
                let reason = format!("the item {item} has no word, and such items are left out");
                WarningText::new(reason, remedy!["check ", Setting::Column])
                    .noting_lost_ids(destination.has_input_ids())
            });
            return Ok(());
        }
        let mut values = Vec::new();
        let weight = self.json.data_source.read(item, &cells, &mut values)?;
        values.retain(|value| !value.is_empty());
        let fields = self.json.fields().iter().map(|key| field_of(key.find(&cells)));
        let fields: Vec<Cow<'_, str>> = fields.collect::<Result<_>>()?;
        // A cell may hold many words, and each gets all the values, so a small item could make a
        // huge build.
        let value_bytes: usize = values.iter().chain(&fields).map(|value| value.len()).sum();
        if value_bytes.saturating_mul(words.len()) > MAX_KEY_BYTES {
            let cause = "the item's values, once for each of its words, pass the limit of 16 MiB";
            return Err(Error::limit(
                cause,
                remedy!["check ", Setting::Column, " and ", Setting::ValueColumn],
            ));
        }
        self.next_id = self.next_id.filter(|&id| weight == Some(id.into())).map(|id| id + 1);
        if let Some(number) = weight.and_then(Score::to_u64) {
            self.numbers.add(number);
        }
        let data = RowData { line: item.line, weight, values: &values, fields: &fields };
        for word in &words {
            self.watch_token(word, item.line, destination.normalization());
            self.suspicious_word.check_word(
                word,
                destination.normalization(),
                self.path,
                item.line,
            );
            destination.add_row(word.as_bytes(), &data)?;
        }
        Ok(())
    }

    /// Notes if normalizing changes a `token` of a vocabulary. Two tokens could then become one
    /// word, whose weight would be the sum of their ids.
    fn watch_token(&mut self, token: &str, line: u64, normalization: Normalization) {
        let is_watched = self.next_id.is_some() && normalization == Normalization::Nfc;
        if is_watched && normalization.apply(token) != token {
            self.changed_token.set(self.path, line, || {
                let token = quoted(token);
                WarningText::new(
                    format!("this looks like a vocabulary, but normalizing changes {token}"),
                    remedy![Phrase::PASS_RAW_JSON, " to keep every token as it is"],
                )
            });
        }
    }
}

impl DataSource {
    /// Appends the item's values, and returns its weight.
    fn read<'a>(
        &self,
        item: &'a Item,
        cells: &[JsonCell<'a>],
        texts: &mut Vec<Cow<'a, str>>,
    ) -> Result<Option<Score>> {
        match self {
            Self::MemberValue if is_number(&item.value) => {
                let remedy = || {
                    remedy![
                        pass([Setting::ValueColumn.number(2)]),
                        " to keep the numbers as values"
                    ]
                };
                let weight = weight::try_parse_json(&item.value);
                weight.map(Some).map_err(|error| error.error(&item.value, remedy()))
            }
            // `{"cat": true}` is how JSON writes a set.
            Self::MemberValue if item.value == "true" => Ok(None),
            Self::MemberValue => append_texts(&item.value, texts).map(|()| None),
            Self::Columns { weight, values, .. } => {
                for key in values {
                    append_texts(key.find(cells), texts)?;
                }
                weight.as_ref().map(|key| weight_of(key.find(cells))).transpose()
            }
        }
    }
}

/// The weight in the JSON text `value`, which is a number, or a string that is read as a table's
/// cell would be.
fn weight_of(value: &str) -> Result<Score> {
    let text = if value == "null" { value.into() } else { field_of(value)? };
    let text = text.trim();
    let weight = if is_number(value) {
        weight::try_parse_json(value)
    } else {
        weight::try_parse(text, None)
    };
    let remedy = || {
        remedy![
            "correct it, check ",
            Setting::WeightColumn,
            ", or keep the column with ",
            Setting::ValueColumn,
            " instead"
        ]
    };
    weight.map_err(|error| error.error(text, remedy()))
}
