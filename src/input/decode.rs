//! From bytes in any encoding to UTF-8, never guessing and never replacing.

use std::path::Path;
use std::str::FromStr;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

use super::source::CHUNK_BYTES;
use super::{Input, InputOptions, Warning, detect};
use crate::error::{Error, InFile, Result, quoted};

/// A text encoding, parsed from any of its usual names.
///
/// ```
/// let encoding: lexigraph::input::Encoding = "cp1250".parse()?;
/// assert_eq!(encoding.name(), "windows-1250");
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// Its name in the WHATWG Encoding Standard.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let lower = name.to_ascii_lowercase();
        let label = match lower.replace(['-', '_'], "").as_str() {
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            "utf8sig" => "utf-8",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "macroman" => "macintosh",
            _ => &lower,
        };
        let spellings = [label.to_owned(), label.replace('_', "-"), label.replace(['-', '_'], "")];
        let known =
            |label: &String| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        spellings.iter().find_map(known).map(Self).ok_or_else(|| {
            let remedy = "use a name such as utf-8, utf-16le, latin1, windows-1250 or euc-jp";
            Error::request(format!("unknown encoding {}", quoted(name)), remedy)
        })
    }
}

/// The one reader under word lists, tables, queries and text.
pub(crate) struct Decoder<'a> {
    input: Input<'a>,
    /// `None` passes raw bytes through.
    pub encoding: Option<&'static encoding_rs::Encoding>,
    converter: Option<encoding_rs::Decoder>,
    /// Bytes that were read but not decoded yet.
    undecoded: Vec<u8>,
    /// A fault that waits until the text before it has been handed out.
    fault: Option<Error>,
    is_done: bool,
    line: LineCounter,
    has_seen_letters: bool,
    /// For UTF-16: the start of the text since the last line end.
    last_line: Vec<u8>,
    pub mark_bytes: usize,
    pub warnings: Vec<Warning>,
}

impl<'a> Decoder<'a> {
    pub fn new(mut input: Input<'a>, options: &InputOptions) -> Result<Self> {
        input.unpack(options.raw)?;
        let (mut encoding, mut mark_bytes, mut undecoded) = (None, 0, Vec::new());
        if !options.raw {
            let stated = options.encoding.map(|stated| stated.0);
            let (found, mark) = detect::encoding(input.start()?, stated).in_file(input.name())?;
            (encoding, mark_bytes) = (Some(found), mark);
            if mark > 0 {
                input.read_chunk(&mut undecoded)?;
                undecoded.drain(..mark);
            }
        }
        Ok(Self {
            input,
            encoding,
            converter: encoding
                .filter(|&e| e != UTF_8)
                .map(|e| e.new_decoder_without_bom_handling()),
            undecoded,
            fault: None,
            is_done: false,
            line: LineCounter::default(),
            has_seen_letters: false,
            last_line: Vec::new(),
            mark_bytes,
            warnings: Vec::new(),
        })
    }

    pub fn name(&self) -> &Path {
        self.input.name()
    }

    pub fn is_raw(&self) -> bool {
        self.encoding.is_none()
    }

    /// The line in which the text that was handed out ends.
    pub fn line(&self) -> u64 {
        self.line.ends + 1
    }

    /// Appends whole characters to `text`, after at most one read. Returns `false` at the end.
    pub fn read(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        if let Some(fault) = self.fault.take() {
            return Err(fault.at(self.input.name(), self.line()));
        }
        if self.is_done {
            return Ok(false);
        }
        let start = text.len();
        if self.is_raw() {
            self.is_done = self.input.read_chunk(text)? == 0;
            self.line.ends += memchr::memchr_iter(b'\n', &text[start..]).count() as u64;
            return Ok(!self.is_done);
        }
        // More than a character's worth is left only from the read that found the mark.
        if self.undecoded.len() < 4 && !self.undecoded.contains(&b'\n') {
            self.is_done = self.input.read_chunk(&mut self.undecoded)? == 0;
        }
        self.fault =
            if self.converter.is_some() { self.convert(text) } else { self.validate(text) };
        if let Some(nul) = memchr::memchr(0, &text[start..]) {
            let is_unbroken = text.len() - start >= CHUNK_BYTES && !text[start..].contains(&b'\n');
            let cause = if is_unbroken {
                "the text has NUL bytes and no line end, and a line has a limit of 16 MiB"
            } else {
                "the text has a NUL byte"
            };
            text.truncate(start + nul);
            let remedy = "pass --encoding utf-16le or utf-16be if it is that, or build with --raw for binary keys";
            self.fault = Some(Error::input(cause, remedy));
        }
        self.line.count(&text[start..]);
        Ok(true)
    }

    fn validate(&mut self, text: &mut Vec<u8>) -> Option<Error> {
        let (valid, is_faulty) = match simdutf8::compat::from_utf8(&self.undecoded) {
            Ok(all) => (all.len(), false),
            Err(error) => (error.valid_up_to(), self.is_done || error.error_len().is_some()),
        };
        // Two bytes of a legacy encoding can look like UTF-8 by chance; a whole line hardly does.
        let whole_lines = memchr::memrchr(b'\n', &self.undecoded[..valid]).unwrap_or(0);
        self.has_seen_letters = self.has_seen_letters || !self.undecoded[..whole_lines].is_ascii();
        let fault =
            is_faulty.then(|| detect::not_utf8(&self.undecoded, valid, self.has_seen_letters));
        text.extend_from_slice(&self.undecoded[..valid]);
        self.undecoded.drain(..valid);
        fault
    }

    fn convert(&mut self, text: &mut Vec<u8>) -> Option<Error> {
        let (converter, start) = (self.converter.as_mut()?, text.len());
        let encoding = converter.encoding();
        text.resize(
            start + converter.max_utf8_buffer_length_without_replacement(self.undecoded.len())?,
            0,
        );
        let (outcome, _, written) = converter.decode_to_utf8_without_replacement(
            &self.undecoded,
            &mut text[start..],
            self.is_done,
        );
        text.truncate(start + written);
        let fault = if encoding == UTF_16LE || encoding == UTF_16BE {
            self.check_joins(text, start, encoding)
        } else {
            self.doubt_legacy(encoding);
            None
        };
        self.undecoded.clear();
        fault.or_else(|| {
            let cause = format!("the bytes are not valid {}", encoding.name());
            let remedy = "check --encoding, and that the file is whole and in one encoding";
            (outcome != DecoderResult::InputEmpty).then(|| Error::input(cause, remedy))
        })
    }

    /// Nearly any bytes are valid UTF-16, so what was joined to it must be looked for.
    fn check_joins(
        &mut self,
        text: &mut Vec<u8>,
        start: usize,
        encoding: &'static encoding_rs::Encoding,
    ) -> Option<Error> {
        if let Some(at) = memchr::memmem::find(&text[start..], "\u{FFFE}".as_bytes()) {
            text.truncate(start + at);
            return Some(detect::mixed(
                "the byte order of UTF-16 changes in the middle of the file",
            ));
        }
        let mut unfinished = &text[start..];
        if let Some(at) = memchr::memrchr2(b'\n', b'\r', unfinished) {
            self.last_line.clear();
            unfinished = &unfinished[at + 1..];
        }
        if self.last_line.len() <= crate::limits::MAX_KEY_BYTES {
            self.last_line.extend_from_slice(unfinished);
        }
        (self.is_done && detect::is_appended_utf8(&self.last_line, encoding))
            .then(|| detect::mixed("UTF-8 starts in the middle of a UTF-16 file"))
    }

    /// Legacy encodings read any bytes, UTF-8 too.
    fn doubt_legacy(&mut self, encoding: &'static encoding_rs::Encoding) {
        let whole_lines = &self.undecoded[..memchr::memrchr(b'\n', &self.undecoded).unwrap_or(0)];
        if self.has_seen_letters || whole_lines.is_ascii() {
            return;
        }
        self.has_seen_letters = true;
        if let Ok(text) = std::str::from_utf8(whole_lines) {
            let line = self.line() + text.lines().take_while(|line| line.is_ascii()).count() as u64;
            let message = format!(
                "this looks like UTF-8 but is read as {}; if it is, drop --encoding",
                encoding.name()
            );
            self.warnings.push(Warning::new(self.input.name(), line, message));
        }
    }
}

/// Counts LF, CRLF and CR alike, across chunks.
#[derive(Clone, Copy, Default)]
pub(super) struct LineCounter {
    pub ends: u64,
    after_cr: bool,
}

impl LineCounter {
    pub fn count(&mut self, text: &[u8]) {
        let Some(&last) = text.last() else { return };
        let lone_cr = |&at: &usize| text.get(at + 1) != Some(&b'\n');
        let ends = memchr::memchr_iter(b'\n', text).count()
            + memchr::memchr_iter(b'\r', text).filter(lone_cr).count();
        self.ends += ends as u64 - u64::from(self.after_cr && text[0] == b'\n');
        self.after_cr = last == b'\r';
    }
}
