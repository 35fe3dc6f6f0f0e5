//! Standard output: results one to a line, in a form that no word can break out of.

use std::io::{self, Write};

use lexigraph::Dictionary;
use serde::Serialize;

use crate::outcome::{Answer, Outcome};

const BUFFER_BYTES: usize = 64 << 10;

/// Writes `bytes` as they are.
pub fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    Ok(write_out(bytes.as_ref())?)
}

/// The same, for the library to call.
pub fn write_out(bytes: &[u8]) -> lexigraph::Result<()> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(bytes).and_then(|()| stdout.flush());
    written.map_err(|error| lexigraph::Error::from(error).in_file("standard output"))
}

pub fn print_json(value: &impl Serialize) -> Outcome<()> {
    print(serde_json::to_string_pretty(value).map_err(|error| error.to_string())? + "\n")
}

/// All spellings of a `word` that `dictionary` gave.
pub fn spellings(dictionary: &Dictionary, word: Vec<u8>) -> Outcome<Vec<Vec<u8>>> {
    if !dictionary.info().keeps_spelling {
        return Ok(vec![word]);
    }
    let kept = dictionary.text().bytes().spellings(&word)?;
    // Only a later version of Unicode could fold the word to another.
    Ok(if kept.is_empty() { vec![word] } else { kept })
}

/// How results end.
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

/// Appends one of several columns, with tabs, line breaks and backslashes escaped. So is NUL, if
/// that is the `end` of results.
#[inline]
pub fn push_escaped(column: &[u8], end: u8, out: &mut Vec<u8>) {
    out.reserve(column.len());
    for &byte in column {
        match byte {
            b']'.. => out.push(byte),
            b'\t' | b'\n' | b'\r' | b'\\' => out.extend(byte.escape_ascii()),
            0 if end == 0 => out.extend(b"\\0"),
            _ => out.push(byte),
        }
    }
}

/// Appends `number` in decimal. A scan prints two for each match, and is as quick as this is.
#[inline]
pub fn push_number(number: u64, out: &mut Vec<u8>) {
    const EIGHT_DIGITS: u64 = 100_000_000;
    const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
    if number >= EIGHT_DIGITS {
        push_number(number / EIGHT_DIGITS, out);
    }
    // Two numbers of four digits become four of two, and those eight of one, the first lowest.
    let low = number % EIGHT_DIGITS;
    let fours = (low / 10_000) | ((low % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0xF_000F_000F_000F;
    let digits = tens | ((twos - 10 * tens) << 8);
    let leading_zeros =
        if number >= EIGHT_DIGITS { 0 } else { (digits | 1 << 56).trailing_zeros() / 8 };
    // Copying eight bytes and dropping some is quicker than copying fewer.
    out.extend_from_slice(&((digits + ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    out.truncate(out.len() - leading_zeros as usize);
}

/// Buffered results.
pub struct Results {
    buffer: Vec<u8>,
    end: u8,
}

impl Results {
    /// Runs `write`, and prints what it wrote even if it then fails.
    pub fn with<T>(
        terminator: Terminator,
        write: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let mut results = Self { buffer: Vec::new(), end: terminator.byte() };
        let outcome = write(&mut results);
        let flushed = results.flush();
        outcome.and_then(|value| flushed.map(|()| value))
    }

    /// Writes each of `items`.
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

    /// A result of one column, verbatim.
    pub fn word(&mut self, word: &[u8]) -> Outcome<()> {
        if word.contains(&self.end) {
            let shown = word[..word.len().min(60)].escape_ascii();
            return Err(match self.end {
                0 => format!(
                    "the key \"{shown}\" holds a NUL byte and would pass for two results; drop -z"
                ),
                _ => format!(
                    "the key \"{shown}\" holds a line break and would pass for two results; pass -z"
                ),
            }
            .into());
        }
        self.buffer.extend_from_slice(word);
        self.end_result()
    }

    /// A result of several columns.
    pub fn row<'a>(&mut self, columns: impl IntoIterator<Item = &'a [u8]>) -> Outcome<()> {
        for (index, column) in columns.into_iter().enumerate() {
            self.buffer.extend((index > 0).then_some(b'\t'));
            push_escaped(column, self.end, &mut self.buffer);
        }
        self.end_result()
    }

    /// A word and a number, as two columns.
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
