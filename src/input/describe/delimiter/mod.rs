//! Guessing what separates a table's cells.
//!
//! There are two questions, which need different amounts of proof:
//!
//! - [`find_evidence`] asks whether some lines are a table at all. `New York` must stay a phrase,
//!   so it accepts only patterns that a list of phrases would not have. Each is a variant of
//!   [`Evidence`].
//! - [`choose`] is for a file that is known to be a table, by its name or by the options. It must
//!   give some delimiter, so it falls back on weaker signs.
//!
//! | lines | evidence | chosen for `--column 2` |
//! |---|---|---|
//! | `cat,5` and `dog,7` | `Marks` | comma |
//! | `nyc=>New York` and `sf=>Frisco` | `Separator` | `=>` |
//! | `cat NOUN` and `run VERB` | `Codes` | space |
//! | `Smith, John` and `Doe, Jane` | none, since that is how prose uses commas | comma |
//! | `cat katze` and `dog hund` | none | space |
//!
//! The rules for tabs, commas, semicolons and bars are in `marks.rs`, those for spaces in
//! `spaces.rs`, and those for any other separator in `separator.rs`. To add a rule, first add its
//! lines to `TABLES` in the tests here, and lines that it must not take to `LISTS`.

mod marks;
mod separator;
mod spaces;

use super::keys;
use super::sample::may_be_comment;
use super::share::nearly_all;
use marks::{commonest_mark, count_with, has_notes, separates};
use spaces::{
    has_number, has_number_column, has_optional_columns, has_phonemes, has_tags, is_lone_number,
};

/// A pattern that shows some lines to be a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// Nearly all rows consist of cells with keys: `word=cat,count=5`.
    Keys,
    /// At least half of the rows have a tab: `cat⇥5`.
    Tabs,
    /// Some or all words have a note after a bar, as in Snowball's stop words: `am   | verb`.
    BarNotes,
    /// At least half of the rows have the same punctuation mark between cells: `cat,5`.
    Marks,
    /// Nearly every row has the same symbols between two texts: `teh->the` or `cat: 5`. If they
    /// are an arrow, a third of the rows are enough.
    Separator,
    /// Spaces separate the words from numbers: `猫 30 n`, `new york 20` or `  12 cat`.
    Numbers,
    /// Spaces separate the words from sounds or tags: `cat K AE1 T` or `cat NOUN`. The rows may
    /// also differ in whether they have a count and a tag.
    Codes,
    /// Runs of spaces align the columns: `cat   katze`.
    Alignment,
}

/// The lines from which to judge a table's form: those that cannot be comments. If every line could
/// be one, all are returned.
pub(super) fn data_lines<'s>(lines: &[&'s str]) -> Vec<&'s str> {
    let rows: Vec<&str> = lines.iter().copied().filter(|line| !may_be_comment(line)).collect();
    if rows.is_empty() { lines.to_vec() } else { rows }
}

/// The pattern that shows `lines` to be a table, and that table's delimiter. It is `None` if they
/// may well be a list.
///
/// The rules go from the surest to the least sure, and the first that holds decides.
pub(super) fn find_evidence<'s>(lines: &[&'s str]) -> Option<(Evidence, &'s str)> {
    let rows = data_lines(lines);
    if let Some(delimiter) = keys::delimiter(&rows) {
        return Some((Evidence::Keys, delimiter));
    }
    if is_at_least_half(count_with(&rows, "\t"), &rows) {
        return Some((Evidence::Tabs, "\t"));
    }
    if has_notes(lines, &rows) {
        return Some((Evidence::BarNotes, "|"));
    }
    let (mark, rows_with_mark) = commonest_mark(&rows);
    let has_numbers = rows_with_mark < rows.len() && has_number_column(&rows);
    if let Some(separator) = separator::find(&rows) {
        // In `cat,a->b` and `a=b 5`, the separator is only a part of one cell.
        let is_in_cell = nearly_all(&rows, |row| separator::follows_mark(row, separator, mark))
            || (has_numbers && !nearly_all(&rows, |row| separator::borders_number(row, separator)));
        if !is_in_cell {
            return Some((Evidence::Separator, separator));
        }
    }
    // A frequency list has words such as `1,000` and `,`. So a mark that some rows lack does not
    // outweigh a column of numbers.
    if has_numbers {
        return Some((Evidence::Numbers, " "));
    }
    if is_at_least_half(rows_with_mark, &rows) {
        // If the mark is only punctuation, as in `Smith, John`, the lines are phrases. The rules
        // for spaces are then not tried either.
        let is_delimiter = nearly_all(&rows, |row| separates(row, mark));
        return is_delimiter.then_some((Evidence::Marks, mark));
    }
    if has_phonemes(&rows) || nearly_all(&rows, |row| has_tags(row)) || has_optional_columns(&rows)
    {
        return Some((Evidence::Codes, " "));
    }
    let is_aligned = nearly_all(&rows, |row| row.trim_ascii().contains("  "));
    is_aligned.then_some((Evidence::Alignment, " "))
}

/// Which columns the options ask for. That tells how many the user believes the table to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RequestedColumns {
    /// Only the words, from the first column or by default.
    FirstColumn,
    /// Only the words, from a column that a header names. The table may have just that one column.
    NamedColumn,
    /// Some column after the first, so there must be a delimiter.
    LaterColumns,
}

/// The delimiter of a file that is known to be a table, and has this `extension`.
pub(super) fn choose<'s>(
    lines: &[&'s str],
    extension: &str,
    requested: RequestedColumns,
) -> &'s str {
    let needs_delimiter = requested == RequestedColumns::LaterColumns;
    let is_csv = extension == "csv";
    let rows = data_lines(lines);
    let rows_with_tab = count_with(&rows, "\t");
    let (mark, rows_with_mark) = commonest_mark(&rows);

    // 1. The name `.tsv` decides, unless a delimiter is needed and no row has a tab.
    if extension == "tsv" && (!needs_delimiter || rows_with_tab > 0) {
        return "\t";
    }

    // 2. Evidence decides, unless the name or the header speaks against it. A header without spaces
    // means that any spaces below it are inside phrases, as in `name` above `Windows 10`.
    let spaces_are_in_phrases = requested == RequestedColumns::NamedColumn
        && rows.first().is_some_and(|header| !header.trim().contains(' '));
    if let Some((evidence, delimiter)) = find_evidence(lines) {
        let is_believed = match evidence {
            Evidence::Tabs => !is_csv || rows_with_tab >= rows_with_mark,
            Evidence::Keys | Evidence::BarNotes | Evidence::Marks => true,
            Evidence::Separator => {
                // The name `.csv` is true if every row has a mark, or if one column will do.
                let is_csv_as_named = is_csv && (rows_with_mark == rows.len() || !needs_delimiter);
                // A header without the separator names a single column.
                let may_have_header = requested != RequestedColumns::FirstColumn;
                !is_csv_as_named && (rows[0].contains(delimiter) || !may_have_header)
            }
            Evidence::Numbers => !spaces_are_in_phrases,
            // A CSV file of one column may well hold `vitamin A`.
            Evidence::Codes | Evidence::Alignment => {
                !spaces_are_in_phrases && (!is_csv || needs_delimiter)
            }
        };
        if is_believed {
            return delimiter;
        }
    }

    // 3. A mark decides if it is common, or if a delimiter is needed and spaces cannot be it.
    let has_space = |row: &&str| row.trim_ascii().contains(' ') || is_lone_number(row);
    let may_be_spaced = !spaces_are_in_phrases && nearly_all(&rows, has_space);
    let is_only_choice = rows_with_mark > 0 && needs_delimiter && !may_be_spaced;
    if is_at_least_half(rows_with_mark, &rows) || is_only_choice {
        return mark;
    }

    // 4. Spaces decide if a delimiter is needed, or if at most one row, which may be a header,
    //    lacks a number.
    let rows_with_number = rows.iter().filter(|row| has_number(row)).count();
    let all_have_numbers = rows_with_number > 0 && rows_with_number + 1 >= rows.len();
    if may_be_spaced && (needs_delimiter || all_have_numbers) {
        return " ";
    }

    // 5. The table seems to have one column, so the delimiter hardly matters.
    if is_csv { "," } else { "\t" }
}

/// Whether `count` is at least half the number of `rows`, and not 0.
fn is_at_least_half(count: usize, rows: &[&str]) -> bool {
    count > 0 && 2 * count >= rows.len()
}

#[cfg(test)]
mod tests {
    use super::Evidence::*;
    use super::RequestedColumns::*;
    use super::*;

    const TABLES: &[(&str, Evidence)] = &[
        ("title, 2020\ngood\t[2, 1]\nbad\t[1, 1]", Tabs),
        ("eat\tate\tV;PST\neat\teats\tV;PRS", Tabs),
        ("am   | verb\nis   | verb", BarNotes),
        (" | pronouns\ni\nme\nmy\nwe\nus\nour   | rare", BarNotes),
        ("word,count\ncat,5\nNew York,12", Marks),
        ("cat, 5\ndog, 7", Marks),
        ("cat;1,5\ndog;2,5", Marks),
        ("猫 30 n\n狗 7 n", Numbers),
        ("猫 3.5\n狗 0.7", Numbers),
        ("the 12\n1,000 2\nRoute 66 1", Numbers),
        ("  12 New York\n   3 ,", Numbers),
        ("the 10\n 7\nof 5", Numbers),
        ("CAT K AE1 T\nAT AE1 T", Codes),
        ("cat NOUN\nrun VERB", Codes),
        ("猫 n\n跑 v", Codes),
        ("cat k æ t\nfish f ɪ ʃ\nthree θ ɹ iː", Codes),
        ("云 5\n福 2 nr\n台中\n琳 nz\n好 300\n八一", Codes),
        ("cat,pet | animal\ndog,pet | animal\nfish,food", Marks),
        ("cat   Katze\ndog   Hund", Alignment),
        ("nyc, ny => New York\nsf => San Francisco", Separator),
        ("teh->the, ten,\nadn->and", Separator),
        ("cat = 5\ndog = 7", Separator),
        ("cat,a->b\ndog,c->d", Marks),
        ("a=b 5\nc=d 7", Numbers),
        ("dictionary=main,locale=en\n word=the,f=222", Keys),
        ("word=cat tag=N\nword=run tag=V", Keys),
        ("word=cat\nword=New York", Keys),
    ];

    const LISTS: &[&str] = &[
        "New York\nCape Town\nSan José",
        "Smith, John\nDoe, Jane",
        "Henry IV\nLouis XI\nVitamin A",
        "go up\ngo on\nsit in",
        "Audi A4\nBMW X5",
        "LATIN SMALL LETTER A\nDIGIT ONE",
        "Apollo 11\nGemini\nMercury\nSkylab",
        "555 0100\n555 0199",
        "a|b\nplain\nwords\nonly",
    ];

    #[test]
    fn tables_show_their_delimiter() {
        for &(text, evidence) in TABLES {
            assert_eq!(
                find_evidence(&text.lines().collect::<Vec<_>>()).map(|(found, _)| found),
                Some(evidence),
                "{text:?}"
            );
        }
    }

    #[test]
    fn lists_show_none() {
        for text in LISTS {
            assert_eq!(find_evidence(&text.lines().collect::<Vec<_>>()), None, "{text:?}");
        }
    }

    #[test]
    fn a_known_table_gets_the_likeliest_delimiter() {
        let cases = [
            ("Paris, France\nRome, Italy", "tsv", FirstColumn, "\t"),
            ("Paris, France\nRome, Italy", "txt", FirstColumn, ","),
            ("New York\nCape Town", "txt", FirstColumn, "\t"),
            ("cat katze\ndog hund", "txt", LaterColumns, " "),
            ("word count\ncat 5", "txt", NamedColumn, " "),
            ("cat 5\ndog 7", "tsv", LaterColumns, " "),
            ("a,x\ty\nb,z", "csv", LaterColumns, ","),
            ("cat\ndog", "csv", FirstColumn, ","),
            ("vitamin A\nhepatitis C", "csv", FirstColumn, ","),
            ("name\nWindows 10\nWindows 11", "csv", NamedColumn, ","),
            ("name\nNew  York\nLos  Angeles", "txt", NamedColumn, "\t"),
        ];
        for (text, extension, wanted, delimiter) in cases {
            let lines: Vec<&str> = text.lines().collect();
            assert_eq!(choose(&lines, extension, wanted), delimiter, "{text:?}");
        }
    }
}
