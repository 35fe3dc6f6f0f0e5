//! Text for people: notes on standard error, numbers and tables.

use std::fmt::Display;
use std::io::{self, Write};

/// Prints a line on standard error. A failure is ignored, since there is nowhere to report it.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn(message: impl Display) {
    note(format!("warning: {message}"));
}

/// `number` with commas between its thousands, as in `1,234,567`.
pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// `number` with `noun` in the singular or the plural, as in `1 word` and `2 words`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `rows` as lines with aligned columns. The columns in `text_columns` are aligned to the left, and
/// the others to the right.
pub fn table<const N: usize>(rows: &[[String; N]], text_columns: &[usize]) -> String {
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let cell = |(column, text): (usize, &String)| match widths[column] {
        width if text_columns.contains(&column) => format!("{text:<width$}"),
        width => format!("{text:>width$}"),
    };
    let line = |row: &[String; N]| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ");
    rows.iter().map(|row| format!("{}\n", line(row).trim_end())).collect()
}
