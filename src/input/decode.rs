//! From bytes in any encoding to UTF-8, never guessing and never replacing.

use std::path::Path;

use encoding_rs::{DecoderResult, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE};

use super::comments::CommentFilter;
use super::encoding::EncodingKind;
use super::source::CHUNK_BYTES;
use super::warning::WarningText;
use super::widths::Widths;
use super::{Input, InputOptions, Warning, detect};
use crate::error::{Error, InFile, Result, Setting, pass, remedy};
use crate::text::Symbol;

/// The one reader under word lists, tables, queries and text.
pub(crate) struct Decoder<'a> {
    input: Input<'a>,
    /// `None` passes raw bytes through.
    encoding: Option<&'static encoding_rs::Encoding>,
    converter: Option<encoding_rs::Decoder>,
    is_ascii_only: bool,
    /// Kept only for a scan of a legacy encoding with characters of several bytes.
    widths: Option<Widths>,
    comments: Option<CommentFilter>,
    /// Bytes that were read but not decoded yet.
    undecoded: Vec<u8>,
    /// A fault that waits until the text before it has been handed out.
    fault: Option<Error>,
    is_done: bool,
    line: LineCounter,
    has_seen_non_ascii: bool,
    /// For UTF-16: the start of the text since the last line end.
    last_line: Vec<u8>,
    pub bom_length: usize,
    pub warnings: Vec<Warning>,
}

impl<'a> Decoder<'a> {
    pub fn new(mut input: Input<'a>, options: &InputOptions) -> Result<Self> {
        input.unpack(options.raw)?;
        let mut encoding = None;
        let mut bom_length = 0;
        let mut undecoded = Vec::new();
        if !options.raw {
            let (found, mark) =
                detect::encoding(input.start()?, options.encoding).in_file(input.name())?;
            encoding = Some(found);
            bom_length = mark;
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
            is_ascii_only: bom_length == 0
                && options.encoding.is_some_and(|stated| stated.0 == EncodingKind::Ascii),
            widths: None,
            comments: options.comment.as_ref().and_then(|c| CommentFilter::new(c, options.raw)),
            undecoded,
            fault: None,
            is_done: false,
            line: LineCounter::default(),
            has_seen_non_ascii: false,
            last_line: Vec::new(),
            bom_length,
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

    /// Whether the input has been read to its end.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Prepares for [`original_widths`](Self::original_widths), before anything is read.
    pub fn track_offsets(&mut self) -> Result<()> {
        self.comments = None;
        match self.encoding {
            Some(encoding) if encoding == ISO_2022_JP => {
                let cause = "ISO-2022-JP has no byte offsets for its characters";
                return Err(Error::request(cause, "convert the text to UTF-8"))
                    .in_file(self.name());
            }
            // Only the encodings of Unicode can write everything.
            Some(encoding) if !encoding.is_single_byte() && !encoding.can_encode_everything() => {
                self.widths = Some(Widths::default());
            }
            _ => {}
        }
        Ok(())
    }

    /// As [`TextSource`](crate::text::TextSource) has it. All that was handed out must be asked
    /// about, in order and once.
    pub fn original_widths(&mut self, text: &[u8], widths: &mut Vec<u8>) {
        let Some(encoding) = self.encoding.filter(|&encoding| encoding != UTF_8) else { return };
        let is_utf16 = encoding == UTF_16LE || encoding == UTF_16BE;
        for &byte in text {
            widths.push(match &mut self.widths {
                _ if Symbol::is_continuation(byte) => 0,
                Some(decoded) => decoded.take(),
                None if is_utf16 && Symbol::len_after(byte) == 4 => 4,
                None if is_utf16 => 2,
                None => 1,
            });
        }
    }

    /// Appends whole characters to `text`, after at most one read. Returns `false` at the end.
    pub fn read(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        let goes_on = self.decode(text)?;
        if let Some(comments) = &mut self.comments {
            comments.apply(text, start, !goes_on);
        }
        Ok(goes_on || text.len() > start)
    }

    fn decode(&mut self, text: &mut Vec<u8>) -> Result<bool> {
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
        self.fault = match self.converter {
            _ if self.is_ascii_only => self.validate_ascii(text),
            Some(_) => self.convert(text),
            None => self.validate(text),
        };
        if let Some(nul) = memchr::memchr(0, &text[start..]) {
            let is_unbroken = text.len() - start >= CHUNK_BYTES && !text[start..].contains(&b'\n');
            let cause = if is_unbroken {
                "the text has NUL bytes and no line end, and a line has a limit of 16 MiB"
            } else {
                "the text has a NUL byte"
            };
            text.truncate(start + nul);
            let remedy = remedy![
                pass([Setting::Encoding.parsed("utf-16le")]),
                " or ",
                pass([Setting::Encoding.parsed("utf-16be")]),
                " if it is that, or build with ",
                Setting::Raw.on(),
                " for binary keys"
            ];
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
        self.has_seen_non_ascii =
            self.has_seen_non_ascii || !self.undecoded[..whole_lines].is_ascii();
        let fault =
            is_faulty.then(|| detect::not_utf8(&self.undecoded, valid, self.has_seen_non_ascii));
        text.extend_from_slice(&self.undecoded[..valid]);
        self.undecoded.drain(..valid);
        fault
    }

    fn validate_ascii(&mut self, text: &mut Vec<u8>) -> Option<Error> {
        let bytes = std::mem::take(&mut self.undecoded);
        let valid = encoding_rs::Encoding::ascii_valid_up_to(&bytes);
        text.extend_from_slice(&bytes[..valid]);
        (valid < bytes.len()).then(|| detect::not_ascii(&bytes, valid))
    }

    fn convert(&mut self, text: &mut Vec<u8>) -> Option<Error> {
        let converter = self.converter.as_mut()?;
        let start = text.len();
        let encoding = converter.encoding();
        text.resize(
            start + converter.max_utf8_buffer_length_without_replacement(self.undecoded.len())?,
            0,
        );
        let bytes = &self.undecoded;
        let room = &mut text[start..];
        let (outcome, written) = match &mut self.widths {
            Some(widths) => widths.decode(converter, bytes, room, self.is_done),
            None => {
                let (outcome, _, written) =
                    converter.decode_to_utf8_without_replacement(bytes, room, self.is_done);
                (outcome, written)
            }
        };
        text.truncate(start + written);
        let fault = if encoding == UTF_16LE || encoding == UTF_16BE {
            self.check_utf16_is_not_mixed(text, start, encoding)
        } else {
            self.warn_if_utf8(encoding);
            None
        };
        self.undecoded.clear();
        fault.or_else(|| {
            let cause = format!("the bytes are not valid {}", encoding.name());
            let remedy = remedy![
                "check ",
                Setting::Encoding,
                ", and that the file is whole and in one encoding"
            ];
            (outcome != DecoderResult::InputEmpty).then(|| Error::input(cause, remedy))
        })
    }

    /// Nearly any bytes are valid UTF-16, so what was joined to it must be looked for.
    fn check_utf16_is_not_mixed(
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
    fn warn_if_utf8(&mut self, encoding: &'static encoding_rs::Encoding) {
        let whole_lines = &self.undecoded[..memchr::memrchr(b'\n', &self.undecoded).unwrap_or(0)];
        if self.has_seen_non_ascii || whole_lines.is_ascii() {
            return;
        }
        self.has_seen_non_ascii = true;
        if let Ok(text) = std::str::from_utf8(whole_lines) {
            let line = self.line() + text.lines().take_while(|line| line.is_ascii()).count() as u64;
            let reason = format!("this looks like UTF-8 but is read as {}", encoding.name());
            let warning = WarningText::new(reason, remedy!["if it is, drop ", Setting::Encoding]);
            self.warnings.push(Warning::new(self.input.name(), line, warning));
        }
    }
}

/// Counts LF, CRLF and CR alike, across chunks.
#[derive(Clone, Copy, Default)]
pub(super) struct LineCounter {
    pub ends: u64,
    after_cr: bool,
}

/// The number of line ends in `text`.
pub(super) fn count_line_ends(text: &[u8]) -> u64 {
    let mut counter = LineCounter::default();
    counter.count(text);
    counter.ends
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
