//! Warnings about how a table's first rows were understood.
//!
//! Each method of [`WarningRules`] looks for one way in which the description may not be what the
//! user meant, and names the flags that would change it. To add a warning, add a method and list it
//! in [`about`].

use rustc_hash::FxHashSet;

use super::column_names::{WORD, position};
use super::comments::{comment_mark, comment_prefix};
use super::count_line::FEWEST_VECTOR_NUMBERS;
use super::delimiter::{Evidence, find_evidence};
use super::header::{heads_numbers, is_usual_name, might_be_header};
use super::keys;
use super::preamble::PreambleKind;
use super::sample::{Line, SAMPLE_ROWS, Sample};
use super::share::nearly_all;
use super::table::TableGuess;
use crate::error::{Argument, Remedy, Setting, pass, quoted, remedy};
use crate::input::table::{ColumnSelector, Comments, HeaderKind, Row};
use crate::input::warning::quote_as_stored;
use crate::input::weight::is_numeric;
use crate::input::{InputOptions, Warning, WarningText};
use crate::text::Normalization;

/// All rules about the description `guess`.
pub(super) fn about(
    guess: &TableGuess,
    sample: &Sample,
    options: &InputOptions,
    normalization: Normalization,
) -> Vec<Warning> {
    let rules = WarningRules { guess, sample, options, normalization };
    // The other rules would only describe the symptoms of this mistake.
    if let Some(warning) = rules.key_is_part_of_word() {
        return vec![warning];
    }
    let all = [
        guess.preamble.warning(sample, options),
        rules.comments_are_left_out(),
        rules.comment_becomes_a_word(),
        rules.marked_row_is_the_header(),
        rules.first_column_is_an_index(),
        rules.title_is_left_out(),
        rules.first_row_may_be_a_header(),
        rules.second_header(),
        rules.word_is_cut(),
        rules.word_is_several(),
        rules.word_holds_separator(),
        rules.delimiter_is_absent(),
        rules.value_is_cut(),
        rules.words_are_numbers(),
        rules.words_are_labels(),
    ];
    all.into_iter().flatten().collect()
}

/// If the table's comments were guessed: the line of the first, and a prefix for `--comment` that
/// matches them all.
pub(super) fn guessed_comments(guess: &TableGuess, sample: &Sample) -> Option<(u64, String)> {
    let table = &guess.table;
    let Comments::Guessed(mark) = table.comments else { return None };
    let header_line = table.header.as_ref().map(|header| header.row.line);
    let lines = sample.lines().take(SAMPLE_ROWS);
    let lines = lines
        .filter(|line| line.number >= guess.preamble.next_line && Some(line.number) != header_line);
    let (comments, rows): (Vec<Line<'_>>, Vec<Line<'_>>) =
        lines.partition(|line| table.comments.include(line.text, &table.dialect));
    Some((comments.first()?.number, comment_prefix(mark, &rows)))
}

/// The first column for which `is_free` holds, and in which at least half of the rows have text
/// other than a number.
pub(super) fn first_text_column(body: &[Row], is_free: impl Fn(usize) -> bool) -> Option<usize> {
    let has_text = |column: usize| {
        let is_text = |row: &&Row| !row.cell(column).is_empty() && !is_numeric(row.cell(column));
        2 * body.iter().filter(is_text).count() >= body.len()
    };
    let widest = body.iter().map(Row::len).max()?;
    (0..widest).find(|&column| is_free(column) && has_text(column))
}

struct WarningRules<'a> {
    guess: &'a TableGuess,
    sample: &'a Sample,
    options: &'a InputOptions,
    normalization: Normalization,
}

impl WarningRules<'_> {
    fn warn(&self, row: &Row, reason: impl ToString, remedy: impl Into<Remedy>) -> Option<Warning> {
        Some(self.sample.warning(row.line, WarningText::new(reason, remedy)))
    }

    /// The word of `row`, quoted as it is stored.
    fn word(&self, row: &Row) -> String {
        quote_as_stored(&self.guess.table.columns.word(row), self.normalization)
    }

    /// The cells are `key=value`, and are read whole because no column was asked for by name.
    fn key_is_part_of_word(&self) -> Option<Warning> {
        if self.guess.evidence != Some(Evidence::Keys) || self.guess.table.header.is_some() {
            return None;
        }
        let flags = keys::column_flags(&self.guess.rows)?;
        let row = self.guess.body().last()?;
        let reason = format!("the cells have keys, but all of {} becomes a word", self.word(row));
        self.warn(row, reason, remedy![pass(flags), " to read them by their keys"])
    }

    /// Comments were guessed, and could be rows.
    fn comments_are_left_out(&self) -> Option<Warning> {
        let (line, prefix) = guessed_comments(self.guess, self.sample)?;
        let warning = WarningText::new(
            "this and the other comments are left out",
            remedy![pass([Setting::Comment.text(prefix)]), " to say that they are"],
        );
        Some(self.sample.warning(line, warning))
    }

    /// A row such as `# more words` looks like a comment, in a table that does not start with one.
    fn comment_becomes_a_word(&self) -> Option<Warning> {
        let table = &self.guess.table;
        // Between spaces, `#` is a word like any other.
        if self.options.comment.is_some() || table.dialect.is_spaced() {
            return None;
        }
        let (row, mark) = self.guess.body().iter().find_map(|row| {
            let mark = comment_mark(row.cell(0)).filter(|_| !table.columns.word(row).is_empty())?;
            row.cell(0).starts_with(&format!("{mark} ")).then_some((row, mark))
        })?;
        let reason = format!("this looks like a comment, but {} becomes a word", self.word(row));
        self.warn(
            row,
            reason,
            remedy![pass([Setting::Comment.text(format!("{mark} "))]), " to leave those out"],
        )
    }

    /// A line such as `#ISO⇥Country` became the header, although the options did not ask for one.
    fn marked_row_is_the_header(&self) -> Option<Warning> {
        let table = &self.guess.table;
        let header = table.header.as_ref().filter(|header| header.kind == HeaderKind::Comment)?;
        let is_meant = self.options.header
            || self.options.columns().any(|column| column.name().is_some())
            || matches!(table.comments, Comments::Stated(_));
        if is_meant {
            return None;
        }
        self.warn(
            &header.row,
            "this is taken for the header",
            remedy![pass([Setting::Comment.text("# ")]), " if it is a row"],
        )
    }

    /// A line such as `,word,count` became the header, although the options did not ask for one.
    fn first_column_is_an_index(&self) -> Option<Warning> {
        let table = &self.guess.table;
        let header =
            table.header.as_ref().filter(|header| header.kind == HeaderKind::AboveIndex)?;
        let word = table.columns.word.column();
        let is_candidate =
            |column: usize| column == word || (column > word && !table.columns.uses(column));
        let better = first_text_column(self.guess.body(), is_candidate).unwrap_or(word);
        let reason = format!(
            "column 1 is an index without a name, so this line is taken for the header, \
             and the words are taken from column {}",
            word + 1
        );
        let flags = [Setting::Header.on(), Setting::Column.number(better + 1)];
        self.warn(&header.row, reason, remedy![pass(flags), " to settle it"])
    }

    /// A word has a run of spaces. Snowball's lists put several forms side by side that way.
    fn word_is_several(&self) -> Option<Warning> {
        let columns = &self.guess.table.columns;
        let mut rows =
            self.guess.body().iter().filter(|_| self.guess.evidence == Some(Evidence::BarNotes));
        let row = rows.find(|row| columns.word(row).contains("  "))?;
        self.warn(
            row,
            format!("{} looks like several words, but becomes one", self.word(row)),
            r"give each a line first, as `cut -d'|' -f1 | tr -s ' ' '\n'` does",
        )
    }

    /// The table has one column because of its name, as `synonyms.tsv` may, and nearly every word
    /// has a separator such as `=>` in it.
    fn word_holds_separator(&self) -> Option<Warning> {
        let body = self.guess.body();
        if self.options.has_delimiter() || body.iter().any(|row| row.len() > 1) {
            return None;
        }
        let words: Vec<&str> = body.iter().map(|row| row.cell(0)).collect();
        let (Evidence::Separator, separator) = find_evidence(&words)? else { return None };
        let first = body.first()?;
        let reason = format!("all of {} becomes a word", self.word(first));
        let remedy = remedy![pass([Argument::delimiter(separator)]), " if it has several cells"];
        self.warn(first, reason, remedy)
    }

    /// No row has the stated delimiter, which is a word such as `pipe` and so was meant as a name.
    fn delimiter_is_absent(&self) -> Option<Warning> {
        let delimiter = &self.guess.table.dialect.delimiter;
        if delimiter.chars().count() == 1 || self.guess.rows.iter().any(|row| row.width > 1) {
            return None;
        }
        let reason = format!("none of the first rows has the delimiter {}", quoted(delimiter));
        self.warn(self.guess.rows.first()?, reason, remedy!["check ", Setting::Delimiter])
    }

    /// There are rows above the header.
    fn title_is_left_out(&self) -> Option<Warning> {
        let header = &self.guess.table.header.as_ref()?.row;
        let title = self.guess.rows.first().filter(|first| first.line < header.line)?;
        let title = quoted(title.rest(0));
        let notice = format!("this is the header; the rows above it, from {title}, are left out");
        Some(self.sample.warning(header.line, WarningText::notice(notice)))
    }

    /// The table has no header, but its first row could be one.
    fn first_row_may_be_a_header(&self) -> Option<Warning> {
        let TableGuess { table, preamble, evidence, .. } = self.guess;
        let (first, below) = self.guess.body().split_first()?;
        // Files with notes, codes, arrows or a YAML head hardly ever have a header, and need
        // stronger signs.
        let is_headless =
            matches!(evidence, Some(Evidence::BarNotes | Evidence::Codes | Evidence::Separator))
                || preamble.kind == PreambleKind::Yaml;
        // A phrase pushes its number into a later column, which makes the row look unlike the
        // others.
        let is_counted = table.dialect.is_spaced() && first.cells().any(is_numeric);
        let is_doubtful = if is_headless {
            heads_numbers(first, below)
        } else {
            !is_counted && might_be_header(first, below)
        };
        if table.header.is_some() || preamble.kind == PreambleKind::Count || !is_doubtful {
            return None;
        }
        let reason = if table.columns.word(first).is_empty() {
            "this row may be a header".to_owned()
        } else {
            format!("{} becomes a word", self.word(first))
        };
        self.warn(first, reason, remedy![pass([Setting::Header.on()]), " if the table has one"])
    }

    /// The first row of data looks like the real header. `--header` takes the first row with
    /// several cells, and that may have been a title with a comma in it.
    fn second_header(&self) -> Option<Warning> {
        let table = &self.guess.table;
        let first = self.guess.body().first().filter(|_| table.header.is_some())?;
        let cells: Vec<&str> = first.cells().collect();
        if position(&cells, WORD) != Some(table.columns.word.column())
            || first.cells().any(is_numeric)
        {
            return None;
        }
        self.warn(
            first,
            "this looks like the header, but becomes a word",
            remedy![pass([Setting::Column.text("word")])],
        )
    }

    /// In a table with spaces: the first row in which text follows the selected cell, and is not
    /// read.
    fn first_cut(&self, selector: ColumnSelector) -> Option<&Row> {
        let table = &self.guess.table;
        let ColumnSelector::Cell(column) = selector else { return None };
        if !table.dialect.is_spaced() || table.header.is_some() || table.columns.uses(column + 1) {
            return None;
        }
        self.guess.body().iter().find(|row| {
            let is_text = |cell: &str| !cell.is_empty() && !is_numeric(cell);
            is_text(row.cell(column + 1)) && table.columns.phrase_split(row).is_none()
        })
    }

    /// Only the first word of what may be a phrase is read, as `New` is from `New York`.
    fn word_is_cut(&self) -> Option<Warning> {
        let columns = &self.guess.table.columns;
        let has_known_further_columns =
            matches!(self.guess.evidence, Some(Evidence::Codes | Evidence::Alignment));
        let row = self.first_cut(columns.word).filter(|_| !has_known_further_columns)?;
        let column = columns.word.column();
        let numbers_at_end =
            (0..row.len()).rev().take_while(|&at| is_numeric(row.cell(at))).count();
        let remedy = if numbers_at_end >= FEWEST_VECTOR_NUMBERS
            || (column + 1..row.len()).any(|later| columns.uses(later))
        {
            "for phrases, separate the columns with tabs".into()
        } else if column == 0 && numbers_at_end > 0 {
            remedy![pass([Setting::WeightColumn.number(2)]), " if the rows are phrases with counts"]
        } else {
            let rest = format!("{}-", column + 1);
            remedy![pass([Setting::Column.text(rest)]), " to take the rest of the line"]
        };
        let word = self.word(row);
        self.warn(row, format!("only {word} becomes a word, not what follows the space"), remedy)
    }

    /// Only the first part of what may be a value with spaces is read. If all rows have the same
    /// width, the rest is taken to be further columns, and there is no warning.
    fn value_is_cut(&self) -> Option<Warning> {
        let columns = &self.guess.table.columns;
        let body = self.guess.body();
        let selector = *columns.texts().max_by_key(|selector| selector.column())?;
        let row =
            self.first_cut(selector).filter(|row| !is_numeric(&columns.cell(row, selector)))?;
        let is_ragged = body.iter().any(|other| other.len() != row.len());
        let is_last = !(selector.column() + 1..row.len()).any(|later| columns.uses(later));
        if !is_last || !(is_ragged || self.guess.evidence == Some(Evidence::Codes)) {
            return None;
        }
        let value =
            quote_as_stored(&columns.cell(row, selector), self.normalization.without_folding());
        let number = selector.column() + 1;
        let rest = format!("{number}-");
        let purpose = " to take the rest of the line";
        let (role, remedy) = if columns.values.contains(&selector) {
            ("value", remedy![pass([Setting::ValueColumn.text(rest)]), " instead", purpose])
        } else {
            ("field", remedy![format!("write {rest} in "), Setting::Fields, purpose])
        };
        self.warn(row, format!("only {value} becomes a {role}, not what follows the space"), remedy)
    }

    /// The words were taken by default from a column that has few distinct cells, as one of labels
    /// does, although another column has a different text in nearly every row.
    fn words_are_labels(&self) -> Option<Warning> {
        const ROWS_PER_LABEL: usize = 4;
        let table = &self.guess.table;
        let word = table.columns.word.column();
        let names = table.header.as_ref()?.names();
        let body = self.guess.body();
        let distinct =
            |column: usize| body.iter().map(|row| row.cell(column)).collect::<FxHashSet<_>>().len();
        if self.options.column.is_some()
            || is_usual_name(names.get(word)?)
            || distinct(word) * ROWS_PER_LABEL > body.len()
        {
            return None;
        }
        let has_words =
            |column: usize| !table.columns.uses(column) && 2 * distinct(column) > body.len();
        let better = first_text_column(body, has_words)?;
        self.warn(
            body.first()?,
            format!("the words are taken from column {}, which has few different ones", word + 1),
            remedy![pass([Setting::Column.number(better + 1)]), " for one that has more"],
        )
    }

    /// The words were taken by default from a column of numbers, although another column has text.
    fn words_are_numbers(&self) -> Option<Warning> {
        let columns = &self.guess.table.columns;
        let body = self.guess.body();
        let header = self.guess.table.header.as_ref();
        // The warning about an index names the better column too.
        if self.options.column.is_some()
            || header.is_some_and(|header| header.kind == HeaderKind::AboveIndex)
            || !nearly_all(body, |row| is_numeric(&columns.word(row)))
        {
            return None;
        }
        let better = first_text_column(body, |column| !columns.uses(column))?;
        let number = columns.word.column() + 1;
        self.warn(
            body.first()?,
            format!("the words are taken from column {number}, which holds numbers"),
            remedy![pass([Setting::Column.number(better + 1)]), " for the first with text"],
        )
    }
}
