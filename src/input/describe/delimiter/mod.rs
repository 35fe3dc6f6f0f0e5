//! What separates a table's cells.
//!
//! Some lines show a delimiter so plainly that they cannot be a list of phrases: [`find_evidence`].
//! A file that is said to be a table gets weaker rules too: [`choose`].

mod marks;
mod spaces;

use super::sample::may_be_comment;
use super::share::nearly_all;
use marks::*;
use spaces::*;

/// A delimiter, by the rule that found it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Evidence {
    /// `cat⇥5`
    Tabs,
    /// `am   | verb`, on some lines or all, as in Snowball's stop words.
    BarNotes,
    /// `cat,5`, with that mark.
    Marks(u8),
    /// `猫 30 n`, `new york 20` and `  12 cat`.
    Numbers,
    /// `cat K AE1 T` and `cat NOUN`.
    Codes,
    /// `cat   katze`
    Alignment,
}

impl Evidence {
    pub fn delimiter(self) -> u8 {
        match self {
            Self::Tabs => b'\t',
            Self::BarNotes => b'|',
            Self::Marks(mark) => mark,
            Self::Numbers | Self::Codes | Self::Alignment => b' ',
        }
    }
}

/// The lines that show a table's form: those that cannot be comments, if there are any.
pub(super) fn data_lines<'s>(lines: &[&'s str]) -> Vec<&'s str> {
    let rows: Vec<&str> = lines.iter().copied().filter(|line| !may_be_comment(line)).collect();
    if rows.is_empty() { lines.to_vec() } else { rows }
}

pub(super) fn find_evidence(lines: &[&str]) -> Option<Evidence> {
    let rows = data_lines(lines);
    let (mark, count) = commonest_mark(&rows);
    if is_at_least_half(count_with(&rows, b'\t'), &rows) {
        return Some(Evidence::Tabs);
    }
    if has_notes(lines, &rows) {
        return Some(Evidence::BarNotes);
    }
    // Punctuation is among the words of a frequency list, but not in all of them.
    if count < rows.len() && has_number_column(&rows) {
        return Some(Evidence::Numbers);
    }
    if is_at_least_half(count, &rows) {
        return nearly_all(&rows, |row| separates(row, mark)).then_some(Evidence::Marks(mark));
    }
    if has_phones(&rows) || nearly_all(&rows, |row| has_tags(row)) || has_optional_columns(&rows) {
        return Some(Evidence::Codes);
    }
    nearly_all(&rows, |row| row.trim_ascii().contains("  ")).then_some(Evidence::Alignment)
}

/// What the options ask of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RequestedColumns {
    FirstColumn,
    /// One column, under a header.
    NamedColumn,
    /// More than the first, so there must be a delimiter.
    LaterColumns,
}

/// The delimiter of a file that is known to be a table.
pub(super) fn choose(lines: &[&str], extension: &str, wanted: RequestedColumns) -> u8 {
    let wants_columns = wanted == RequestedColumns::LaterColumns;
    let rows = data_lines(lines);
    let (mark, count) = commonest_mark(&rows);
    if extension == "tsv" && (!wants_columns || count_with(&rows, b'\t') > 0) {
        return b'\t';
    }
    // A header of one word heads one column, whatever spaces its phrases have.
    let is_one_column = wanted == RequestedColumns::NamedColumn
        && rows.first().is_some_and(|first| !first.trim().contains(' '));
    let is_believed = |found: &Evidence| match found {
        Evidence::Tabs => extension != "csv" || count_with(&rows, b'\t') >= count,
        Evidence::BarNotes | Evidence::Marks(_) => true,
        Evidence::Numbers => !is_one_column,
        Evidence::Codes | Evidence::Alignment => {
            !is_one_column && (extension != "csv" || wants_columns)
        }
    };
    if let Some(found) = find_evidence(lines).filter(is_believed) {
        return found.delimiter();
    }
    let is_spaced = !is_one_column
        && nearly_all(&rows, |row| row.trim_ascii().contains(' ') || is_lone_number(row));
    let numbered = rows.iter().filter(|row| has_number(row)).count();
    if is_at_least_half(count, &rows) || (count > 0 && wants_columns && !is_spaced) {
        mark
    } else if is_spaced && (wants_columns || numbered + 1 >= rows.len().max(2)) {
        b' '
    } else if extension == "csv" {
        b','
    } else {
        b'\t'
    }
}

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
        ("word,count\ncat,5\nNew York,12", Marks(b',')),
        ("cat, 5\ndog, 7", Marks(b',')),
        ("cat;1,5\ndog;2,5", Marks(b';')),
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
        ("cat,pet | animal\ndog,pet | animal\nfish,food", Marks(b',')),
        ("cat   Katze\ndog   Hund", Alignment),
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
                find_evidence(&text.lines().collect::<Vec<_>>()),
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
            ("Paris, France\nRome, Italy", "tsv", FirstColumn, b'\t'),
            ("Paris, France\nRome, Italy", "txt", FirstColumn, b','),
            ("New York\nCape Town", "txt", FirstColumn, b'\t'),
            ("cat katze\ndog hund", "txt", LaterColumns, b' '),
            ("word count\ncat 5", "txt", NamedColumn, b' '),
            ("cat 5\ndog 7", "tsv", LaterColumns, b' '),
            ("a,x\ty\nb,z", "csv", LaterColumns, b','),
            ("cat\ndog", "csv", FirstColumn, b','),
            ("vitamin A\nhepatitis C", "csv", FirstColumn, b','),
            ("name\nWindows 10\nWindows 11", "csv", NamedColumn, b','),
            ("name\nNew  York\nLos  Angeles", "txt", NamedColumn, b'\t'),
        ];
        for (text, extension, wanted, delimiter) in cases {
            let lines: Vec<&str> = text.lines().collect();
            assert_eq!(choose(&lines, extension, wanted), delimiter, "{text:?}");
        }
    }
}
