//! Printing results on standard output, one to a line.
//!
//! A word may contain tabs and line breaks, and must never be mistaken for two columns or two
//! results. So a result of several columns is escaped. A result of one column is printed as it is,
//! and a word that cannot be printed that way is an error.

use std::io::{self, Write};

use lexigraph::Dictionary;
use serde::Serialize;

use crate::outcome::{Answer, Outcome};

const BUFFER_BYTES: usize = 64 << 10;

/// Writes `bytes` as they are.
pub fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    Ok(write_out(bytes.as_ref())?)
}

/// Like [`print`], but with the library's type of error, for callbacks that the library calls.
pub fn write_out(bytes: &[u8]) -> lexigraph::Result<()> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|error| lexigraph::Error::from(error).in_file("standard output"))
}

pub fn print_json(value: &impl Serialize) -> Outcome<()> {
    print(serde_json::to_string_pretty(value).map_err(|error| error.to_string())? + "\n")
}

/// All kept spellings of a `word` of `dictionary`, or the word itself if spelling is not kept.
pub fn spellings(dictionary: &Dictionary, word: Vec<u8>) -> Outcome<Vec<Vec<u8>>> {
    if !dictionary.info().keeps_spelling {
        return Ok(vec![word]);
    }
    let kept = dictionary.text().bytes().spellings(&word)?;
    // The word is folded again to look it up. That can miss only if this program folds by a later
    // version of Unicode than the file does.
    Ok(if kept.is_empty() { vec![word] } else { kept })
}

/// The flag that chooses the byte after each result.
#[derive(clap::Args, Clone, Copy, Default)]
pub struct Terminator {
    /// End each result with NUL instead of a line break
    #[arg(short = 'z', long)]
    null: bool,
}

impl Terminator {
    pub fn byte(self) -> u8 {
        if self.null { 0 } else { b'\n' }
    }
}

/// Appends one of several columns, with its tabs, line breaks and backslashes escaped. NUL is
/// escaped too if it is the byte at the `end` of each result.
#[inline]
pub fn push_escaped(column: &[u8], end: u8, out: &mut Vec<u8>) {
    out.reserve(column.len());
    for &byte in column {
        match byte {
            // Every byte that needs escaping is less than this, so most letters take only one
            // comparison.
            b']'.. => out.push(byte),
            b'\t' | b'\n' | b'\r' | b'\\' => out.extend(byte.escape_ascii()),
            0 if end == 0 => out.extend(b"\\0"),
            _ => out.push(byte),
        }
    }
}

/// Appends `number` in decimal.
///
/// A scan prints two numbers for each match, so this function bounds its speed. It finds eight
/// digits at once, in the eight bytes of a `u64`:
///
/// ```text
/// 12345678  →  [1234] [5678]  →  [12] [34] [56] [78]  →  [1] [2] [3] [4] [5] [6] [7] [8]
/// ```
#[inline]
pub fn push_number(number: u64, out: &mut Vec<u8>) {
    const EIGHT_DIGITS: u64 = 100_000_000;
    const ASCII_ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
    let has_more_digits = number >= EIGHT_DIGITS;
    if has_more_digits {
        push_number(number / EIGHT_DIGITS, out);
    }
    // The earlier digits always go to the lower bits, which come first in memory.
    let low = number % EIGHT_DIGITS;
    let fours = (low / 10_000) | ((low % 10_000) << 32);
    // Multiplying and shifting divides every group at once. 10,486 / 2^20 is close enough to 1/100,
    // and 103 / 2^10 to 1/10, for numbers so small.
    let hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0xF_000F_000F_000F;
    let digits = tens | ((twos - 10 * tens) << 8);
    // The added bit keeps the last digit even if it is 0.
    let leading_zeros = if has_more_digits { 0 } else { (digits | 1 << 56).trailing_zeros() / 8 };
    // Copying all eight bytes and dropping some is faster than copying a variable number.
    out.extend_from_slice(&((digits + ASCII_ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(out.len() - leading_zeros as usize);
}

/// A buffer of results for standard output.
pub struct Results {
    buffer: Vec<u8>,
    /// The byte after each result.
    end: u8,
}

impl Results {
    /// Lets `write` add results, and then prints them. They are printed even if `write` fails.
    pub fn with<T>(
        terminator: Terminator,
        write: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let mut results = Self { buffer: Vec::new(), end: terminator.byte() };
        let outcome = write(&mut results);
        let flushed = results.flush();
        outcome.and_then(|value| flushed.map(|()| value))
    }

    /// Prints the results that `write` adds for each of `items`.
    pub fn listing<T>(
        terminator: Terminator,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Self, T) -> Outcome<()>,
    ) -> Outcome {
        Self::with(terminator, |results| {
            items.into_iter().try_for_each(|item| write(results, item))
        })?;
        Ok(Answer::Yes)
    }

    /// Adds a result of one column, without escaping.
    pub fn word(&mut self, word: &[u8]) -> Outcome<()> {
        const SHOWN_BYTES: usize = 60;
        if word.contains(&self.end) {
            let shown = word[..word.len().min(SHOWN_BYTES)].escape_ascii();
            let (what, remedy) =
                if self.end == 0 { ("a NUL byte", "drop -z") } else { ("a line break", "pass -z") };
            let cause = format!("the key \"{shown}\" holds {what} and would pass for two results");
            return Err(format!("{cause}; {remedy}").into());
        }
        self.buffer.extend_from_slice(word);
        self.end_result()
    }

    /// Adds a result of several columns, each of which is escaped.
    pub fn row<'a>(&mut self, columns: impl IntoIterator<Item = &'a [u8]>) -> Outcome<()> {
        for (index, column) in columns.into_iter().enumerate() {
            if index > 0 {
                self.buffer.push(b'\t');
            }
            push_escaped(column, self.end, &mut self.buffer);
        }
        self.end_result()
    }

    /// Adds a result of two columns, a word and a number.
    pub fn word_with(&mut self, word: &[u8], number: impl ToString) -> Outcome<()> {
        self.row([word, number.to_string().as_bytes()])
    }

    fn end_result(&mut self) -> Outcome<()> {
        self.buffer.push(self.end);
        if self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Outcome<()> {
        let printed = print(&self.buffer);
        self.buffer.clear();
        printed
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_printed_as_usual() {
        let mut rng = fastrand::Rng::with_seed(1);
        let random = (0..100_000).map(|_| rng.u64(..) >> rng.u32(..64));
        for number in (0..=20_000).chain([99_999_999, 100_000_000, u64::MAX]).chain(random) {
            let mut printed = Vec::new();
            super::push_number(number, &mut printed);
            assert_eq!(printed, number.to_string().as_bytes());
        }
    }
}
