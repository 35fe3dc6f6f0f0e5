//! Decoding a file's bytes to UTF-8. A legacy encoding is never guessed, and a bad byte is never
//! replaced, because either would put garbled words in a dictionary without a trace.
//!
//! Each call of [`Decoder::read`] reads one chunk, and takes it through these steps:
//!
//! 1. It checks or converts the bytes, up to the first error or to a character that is cut
//!    off.
//! 2. It stops at a NUL, which means that the file is not text in this encoding.
//! 3. It counts the lines, for error messages.
//! 4. It removes comments.
//!
//! An error is not returned at once. The good text before it is handed out first, and the error
//! comes with the next call. So a command that answers queries from a pipe answers all those before
//! the error.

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

/// The one reader under word lists, tables, JSON, queries and running text.
pub(crate) struct Decoder<'a> {
    input: Input<'a>,
    /// The encoding of the input, or `None` if its bytes are raw and pass unchanged.
    encoding: Option<&'static encoding_rs::Encoding>,
    /// Converts to UTF-8. It is `None` if the input is raw or is UTF-8 already.
    converter: Option<encoding_rs::Decoder>,
    /// Whether the stated encoding is ASCII, so that any byte above 127 is an error.
    is_ascii_only: bool,
    /// The original widths of the characters. They are recorded only for a scan, and only in a
    /// legacy encoding whose characters differ in length.
    widths: Option<Widths>,
    comments: Option<CommentFilter>,
    /// Bytes that have been read but not decoded, such as the first half of a character.
    undecoded: Vec<u8>,
    /// An error that is held back until the text before it has been handed out.
    pending_error: Option<Error>,
    is_done: bool,
    line: LineCounter,
    /// Whether a whole line with characters beyond ASCII has been decoded. That is evidence about
    /// the file's encoding, for errors and warnings.
    has_seen_non_ascii: bool,
    /// For UTF-16: the text since the last line end, as far as a line may be long.
    last_line: Vec<u8>,
    /// The length of the byte-order mark with which the input starts, or 0.
    pub bom_length: usize,
    pub warnings: Vec<Warning>,
}

impl<'a> Decoder<'a> {
    /// Unpacks `input` if it is compressed, and detects its encoding from its first bytes.
    pub fn new(mut input: Input<'a>, options: &InputOptions) -> Result<Self> {
        input.unpack(options.raw)?;
        let mut encoding = None;
        let mut bom_length = 0;
        let mut undecoded = Vec::new();
        if !options.raw {
            let (found, found_bom_length) =
                detect::encoding(input.start()?, options.encoding).in_file(input.name())?;
            encoding = Some(found);
            bom_length = found_bom_length;
            if found_bom_length > 0 {
                input.read_chunk(&mut undecoded)?;
                undecoded.drain(..found_bom_length);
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
            pending_error: None,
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

    /// The number of the line in which the text that has been handed out ends.
    pub fn line(&self) -> u64 {
        self.line.ends + 1
    }

    /// Whether the input has been read to its end.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Prepares for [`original_widths`](Self::original_widths). It must be called before the first
    /// read.
    pub fn track_offsets(&mut self) -> Result<()> {
        // Removing comments would shift the offsets.
        self.comments = None;
        match self.encoding {
            Some(encoding) if encoding == ISO_2022_JP => {
                let cause = "ISO-2022-JP has no byte offsets for its characters";
                return Err(Error::request(cause, "convert the text to UTF-8"))
                    .in_file(self.name());
            }
            // This selects the legacy encodings of East Asia. In the others, which have single
            // bytes or are forms of Unicode, a character's width follows from the character.
            Some(encoding) if !encoding.is_single_byte() && !encoding.can_encode_everything() => {
                self.widths = Some(Widths::default());
            }
            _ => {}
        }
        Ok(())
    }

    /// Implements [`TextSource::original_widths`](crate::text::TextSource::original_widths). It
    /// must be called once for all text that is handed out, in order.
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

    /// Appends whole characters to `text`, and returns `false` at the end of the input. It reads at
    /// most once, so it never waits for more input while it has something to hand out.
    pub fn read(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let start = text.len();
        let goes_on = self.decode(text)?;
        if let Some(comments) = &mut self.comments {
            comments.apply(text, start, !goes_on);
        }
        Ok(goes_on || text.len() > start)
    }

    /// Like [`read`](Self::read), without removing comments.
    fn decode(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        if let Some(error) = self.pending_error.take() {
            return Err(error.at(self.input.name(), self.line()));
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

        // Usually at most part of a character is left over. But finding a byte-order mark has read
        // a whole chunk, and that must be handed out before waiting for more.
        const MAX_CHARACTER_BYTES: usize = 4;
        if self.undecoded.len() < MAX_CHARACTER_BYTES && !self.undecoded.contains(&b'\n') {
            self.is_done = self.input.read_chunk(&mut self.undecoded)? == 0;
        }
        self.pending_error = if self.is_ascii_only {
            self.validate_ascii(text)
        } else if self.converter.is_some() {
            self.convert(text)
        } else {
            self.validate(text)
        };
        if let Some(nul) = memchr::memchr(0, &text[start..]) {
            self.pending_error = Some(nul_error(&text[start..]));
            text.truncate(start + nul);
        }
        self.line.count(&text[start..]);
        Ok(true)
    }

    /// Moves the undecoded bytes to `text` as far as they are UTF-8. Returns an error if what
    /// stopped it is not just a character whose rest is still to come.
    fn validate(&mut self, text: &mut Vec<u8>) -> Option<Error> {
        let (valid, is_faulty) = match simdutf8::compat::from_utf8(&self.undecoded) {
            Ok(all) => (all.len(), false),
            Err(error) => (error.valid_up_to(), self.is_done || error.error_len().is_some()),
        };
        // Only whole lines count as evidence. Two bytes of a legacy encoding can look like UTF-8 by
        // chance, but a whole line hardly can.
        let whole_lines = memchr::memrchr(b'\n', &self.undecoded[..valid]).unwrap_or(0);
        self.has_seen_non_ascii =
            self.has_seen_non_ascii || !self.undecoded[..whole_lines].is_ascii();
        let error =
            is_faulty.then(|| detect::not_utf8(&self.undecoded, valid, self.has_seen_non_ascii));
        text.extend_from_slice(&self.undecoded[..valid]);
        self.undecoded.drain(..valid);
        error
    }

    /// Like [`validate`](Self::validate), for ASCII.
    fn validate_ascii(&mut self, text: &mut Vec<u8>) -> Option<Error> {
        let bytes = std::mem::take(&mut self.undecoded);
        let valid = encoding_rs::Encoding::ascii_valid_up_to(&bytes);
        text.extend_from_slice(&bytes[..valid]);
        (valid < bytes.len()).then(|| detect::not_ascii(&bytes, valid))
    }

    /// Converts the undecoded bytes to UTF-8, and appends them to `text`. Returns an error if they
    /// are not valid in their encoding.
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
        let mixing_error = if encoding == UTF_16LE || encoding == UTF_16BE {
            self.check_utf16_is_not_mixed(text, start, encoding)
        } else {
            self.warn_if_utf8(encoding);
            None
        };
        self.undecoded.clear();
        mixing_error.or_else(|| {
            let cause = format!("the bytes are not valid {}", encoding.name());
            let remedy = remedy![
                "check ",
                Setting::Encoding,
                ", and that the file is whole and in one encoding"
            ];
            (outcome != DecoderResult::InputEmpty).then(|| Error::input(cause, remedy))
        })
    }

    /// Looks in `text[start..]` for a file in another encoding that `cat` has joined to this one.
    /// Nearly any bytes are valid UTF-16, so the converter itself would not notice.
    fn check_utf16_is_not_mixed(
        &mut self,
        text: &mut Vec<u8>,
        start: usize,
        encoding: &'static encoding_rs::Encoding,
    ) -> Option<Error> {
        // U+FFFE is what a byte-order mark looks like when it is read in the wrong order.
        if let Some(at) = memchr::memmem::find(&text[start..], "\u{FFFE}".as_bytes()) {
            text.truncate(start + at);
            return Some(detect::mixed(
                "the byte order of UTF-16 changes in the middle of the file",
            ));
        }
        // Appended UTF-8 has no line ends of UTF-16, so all of it ends up in the last line.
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

    /// Warns if the first lines with characters beyond ASCII are valid UTF-8. A legacy encoding
    /// accepts nearly any bytes, so a wrong `--encoding` would otherwise garble the words in
    /// silence.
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

/// The error for a `chunk` of decoded text that has a NUL.
fn nul_error(chunk: &[u8]) -> Error {
    // Such a chunk comes from something like `/dev/zero`, for which `--raw` would fail too.
    let has_no_line_end = chunk.len() >= CHUNK_BYTES && !chunk.contains(&b'\n');
    let cause = if has_no_line_end {
        "the text has NUL bytes and no line end, and a line has a limit of 16 MiB"
    } else {
        "the text has a NUL byte"
    };
    let remedy = remedy![
        pass([Setting::Encoding.parsed("utf-16le")]),
        " or ",
        pass([Setting::Encoding.parsed("utf-16be")]),
        " if it is that, or build with ",
        Setting::Raw.on(),
        " for binary keys"
    ];
    Error::input(cause, remedy)
}

/// Counts the line ends of a text that comes in pieces. LF, CRLF and CR each count as one.
#[derive(Clone, Copy, Default)]
pub(super) struct LineCounter {
    pub ends: u64,
    /// Whether the last piece ended with a CR, so that an LF at the start of the next is no new
    /// line end.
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
