//! The items of a JSON file, one at a time.
//!
//! The items of `{"cat": 5, "dog": [1, 2]}` are `"cat": 5` and `"dog": [1, 2]`. Only the outermost
//! brackets, commas and colons are parsed here. `serde_json` finds where each item ends, and the
//! item is forgotten once it has been read, so a file of any size needs little memory.

use serde::de::IgnoredAny;

use crate::error::{Error, Remedy, Result, Setting, pass, quoted, remedy};
use crate::input::decode::{Decoder, LineCounter};
use crate::input::{Format, Input, InputOptions, Warning};
use crate::limits::MAX_KEY_BYTES;

/// What to do about a file that cannot be read as JSON.
fn remedy_for_bad_json() -> Remedy {
    remedy![
        "correct the file, or ",
        pass([Setting::Format.choice(Format::List)]),
        " if each line is an entry"
    ]
}

/// What holds a file's items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    Array,
    /// An object, whose members are the items.
    Object,
    /// Nothing: the items follow each other, as in JSON Lines.
    Lines,
}

/// An item, still as JSON text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Item {
    pub line: u64,
    /// The key with its quotes, if the item is a member of an object. Otherwise it is empty.
    pub key: String,
    pub value: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    BeforeFirst,
    AfterItem,
    Finished,
}

/// Reads the items of a file.
pub(crate) struct ItemReader<'a> {
    decoder: Decoder<'a>,
    container: Container,
    progress: Progress,
    /// The decoded text. The part before `start` has been consumed.
    text: Vec<u8>,
    start: usize,
    /// The length of `text` without the digits at its end. `12` there may be the beginning of
    /// `123`, so it is hidden from the parser until more has been read.
    settled_length: usize,
    /// Counts the lines of the consumed text.
    used_lines: LineCounter,
    /// Whether `text` reaches the end of the input.
    is_last: bool,
}

impl<'a> ItemReader<'a> {
    pub fn new(input: Input<'a>, options: &InputOptions, container: Container) -> Result<Self> {
        Ok(Self {
            decoder: Decoder::new(input, &options.decoded())?,
            container,
            progress: Progress::BeforeFirst,
            text: Vec::new(),
            start: 0,
            settled_length: 0,
            used_lines: LineCounter::default(),
            is_last: false,
        })
    }

    /// Fills `item` with the next item. Returns `false` at the end.
    pub fn next(&mut self, item: &mut Item) -> Result<bool> {
        if !self.reach_item()? {
            self.progress = Progress::Finished;
            return Ok(false);
        }
        self.progress = Progress::AfterItem;
        let first_byte = self.peek()?;
        item.line = self.line();
        if self.container == Container::Object {
            if first_byte != Some(b'"') {
                return Err(self.unexpected("a key in quotes"));
            }
            self.take_value(&mut item.key)?;
            self.expect(b':', "`:`")?;
        }
        self.take_value(&mut item.value)?;
        Ok(true)
    }

    /// Consumes any white space, and returns the next byte without consuming it.
    pub fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            let rest = &self.text[self.start..];
            // Joining files leaves their byte-order marks between the items.
            let ahead = rest.trim_ascii_start();
            let ahead = ahead.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(ahead);
            if ahead.len() < rest.len() {
                self.pass(rest.len() - ahead.len());
            } else if !rest.is_empty() || self.is_last {
                return Ok(rest.first().copied());
            } else {
                self.read_on(1)?;
            }
        }
    }

    pub fn into_warnings(self) -> Vec<Warning> {
        self.decoder.warnings
    }

    /// Consumes the punctuation before the next item, and returns whether there is another item.
    fn reach_item(&mut self) -> Result<bool> {
        let (open, close) = match self.container {
            _ if self.progress == Progress::Finished => return Ok(false),
            Container::Lines => return Ok(self.peek()?.is_some()),
            Container::Array => (b'[', b']'),
            Container::Object => (b'{', b'}'),
        };
        if self.progress == Progress::BeforeFirst {
            self.expect(open, "`[` or `{`")?;
        }
        if self.peek()? == Some(close) {
            self.pass(1);
            if self.peek()?.is_some() {
                let remedy = "give each array or object as an input of its own, \
                              or name the file .jsonl if each line is a row";
                return Err(self.locate(Error::input("the JSON goes on after its end", remedy)));
            }
            return Ok(false);
        }
        if self.progress == Progress::AfterItem {
            self.expect(b',', &format_args!("`,` or `{}`", char::from(close)))?;
        }
        Ok(true)
    }

    /// Consumes `byte`, or fails with an error that calls the expected text `name`.
    fn expect(&mut self, byte: u8, name: &(impl std::fmt::Display + ?Sized)) -> Result<()> {
        if self.peek()? != Some(byte) {
            return Err(self.unexpected(name));
        }
        self.pass(1);
        Ok(())
    }

    /// Consumes the next JSON value, and puts its text into `value`.
    fn take_value(&mut self, value: &mut String) -> Result<()> {
        if self.peek()?.is_none() {
            return Err(self.unexpected("a value"));
        }
        loop {
            let rest = &self.text[self.start..];
            let settled = &rest[..self.settled_length.saturating_sub(self.start)];
            let mut parser =
                serde_json::Deserializer::from_slice(settled).into_iter::<IgnoredAny>();
            let outcome = parser.next().transpose();
            let length = parser.byte_offset();
            let is_cut_short =
                outcome.as_ref().map_or_else(serde_json::Error::is_eof, Option::is_none);
            // A word such as `NaN` is rejected at its first letter, but must be whole to be named.
            let is_cut_short =
                is_cut_short || outcome.as_ref().is_err_and(|error| is_near_end(settled, error));
            if is_cut_short && !self.is_last {
                if rest.len() > MAX_KEY_BYTES {
                    let cause = "an item of the JSON is longer than the limit of 16 MiB";
                    let remedy = "if the words are inside it, take them out first with jq";
                    return Err(self.locate(Error::limit(cause, remedy)));
                }
                // Doubling keeps the time linear while one long item arrives.
                self.read_on(rest.len().min(MAX_KEY_BYTES + 1 - rest.len()))?;
                continue;
            }
            if let Err(error) = outcome {
                let line = self.line() + error.line().saturating_sub(1) as u64;
                let error = not_a_number(settled, &error).unwrap_or_else(|| invalid(&error));
                return Err(error.at(self.decoder.name(), line));
            }
            value.clear();
            value.push_str(&String::from_utf8_lossy(&rest[..length]));
            self.pass(length);
            return Ok(());
        }
    }

    /// Decodes at least `count` more bytes, if there are that many.
    fn read_on(&mut self, count: usize) -> Result<()> {
        self.text.drain(..std::mem::take(&mut self.start));
        let wanted = self.text.len() + count;
        while self.text.len() < wanted && !self.is_last {
            self.is_last = !self.decoder.read(&mut self.text)?;
        }
        let unsettled = self.text.iter().rev().take_while(|byte| is_part_of_number(byte)).count();
        self.settled_length = self.text.len() - if self.is_last { 0 } else { unsettled };
        Ok(())
    }

    /// Consumes `length` bytes.
    fn pass(&mut self, length: usize) {
        self.used_lines.count(&self.text[self.start..][..length]);
        self.start += length;
    }

    fn line(&self) -> u64 {
        self.used_lines.ends + 1
    }

    fn locate(&self, error: Error) -> Error {
        error.at(self.decoder.name(), self.line())
    }

    fn unexpected(&self, expected: &(impl std::fmt::Display + ?Sized)) -> Error {
        let rest = String::from_utf8_lossy(&self.text[self.start..]);
        let found = rest.chars().next().map_or("the end".into(), |c| quoted(c.to_string()));
        let cause = format!("this is not valid JSON: it has {found} where {expected} should be");
        self.locate(Error::input(cause, remedy_for_bad_json()))
    }
}

fn is_part_of_number(byte: &u8) -> bool {
    byte.is_ascii_digit() || b"+-.eE".contains(byte)
}

/// What Python and JavaScript write for numbers that JSON does not have.
const NOT_NUMBERS: [&str; 2] = ["NaN", "Infinity"];

/// The offset in `text` of the byte at which `serde_json` has met this `error`.
fn offset_of(error: &serde_json::Error, text: &[u8]) -> usize {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    let line_start: usize = lines.take(error.line().saturating_sub(1)).map(<[u8]>::len).sum();
    (line_start + error.column().saturating_sub(1)).min(text.len())
}

/// Whether `text` ends too soon after the `error` to show one of the [`NOT_NUMBERS`].
fn is_near_end(text: &[u8], error: &serde_json::Error) -> bool {
    let rest = text.len() - offset_of(error, text);
    NOT_NUMBERS.iter().any(|name| rest < name.len())
}

/// The error to give if the cause of `serde_json`'s `error` in `text` is one of the
/// [`NOT_NUMBERS`]. A file may be one long line, so the error quotes the text before the place.
fn not_a_number(text: &[u8], error: &serde_json::Error) -> Option<Error> {
    const QUOTED_BYTES: usize = 50;
    let (before, rest) = text.split_at(offset_of(error, text));
    let name = NOT_NUMBERS.into_iter().find(|name| rest.starts_with(name.as_bytes()))?;
    let before = before[before.len().saturating_sub(QUOTED_BYTES)..].trim_ascii();
    let place =
        if before.is_empty() { String::new() } else { format!(" after {}", quoted(before)) };
    let cause = format!("this is not valid JSON: it has {name}{place}");
    Some(Error::input(cause, "write a number there, or null if the cell is not a weight"))
}

/// The error for JSON that `serde_json` rejects. Its line and column are dropped, because they
/// count from the item and not from the start of the file.
pub(super) fn invalid(error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let fault = message.rsplit_once(" at line ").map_or(&*message, |(fault, _)| fault);
    Error::input(format!("this is not valid JSON: {fault}"), remedy_for_bad_json())
}
