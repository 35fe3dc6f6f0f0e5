//! Text for people: notes on standard error, numbers and tables.

use std::fmt::Display;
use std::io::{self, Write};

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warn(message: impl Display) {
    note(format!("warning: {message}"));
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    indicatif::HumanCount(number).to_string()
}

/// `1 word`, `2 words`.
pub fn counted(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// Lines of aligned columns: those in `text_columns` to the left, the others to the right.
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
