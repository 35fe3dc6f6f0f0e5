//! What a file's bytes tell about its encoding.
//!
//! Only a byte-order mark and the pattern of UTF-16 decide how a file is read. A legacy encoding is
//! merely suggested in an error, because a wrong guess would garble words without a trace.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::binary::BinaryFile;
use super::encoding::EncodingKind;
use crate::error::{Error, Result, Setting, pass, remedy};

/// The encoding of the file that begins with `start`, and the length of its byte-order mark. A
/// byte-order mark overrules the `stated` encoding. The function fails if the file is not text at
/// all.
pub(super) fn encoding(
    start: &[u8],
    stated: Option<super::Encoding>,
) -> Result<(&'static Encoding, usize)> {
    if matches!(start, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..]) {
        return Err(Error::input("the file is in UTF-32", "save it as UTF-8 or UTF-16"));
    }
    if let Some(BinaryFile { what, remedy }) = BinaryFile::of(start) {
        return Err(Error::input(format!("the file is {what}"), remedy));
    }
    if let Some(marked) = Encoding::for_bom(start) {
        return Ok(marked);
    }
    let unmarked = match stated {
        Some(stated) if stated.0 == EncodingKind::Utf16InEitherOrder => {
            unmarked_utf16(start).unwrap_or(stated.decoding())
        }
        Some(stated) => stated.decoding(),
        // This escape sequence switches to Japanese. Such a file is pure ASCII, and would otherwise
        // pass as UTF-8.
        None if memchr::memmem::find(start, b"\x1B$B").is_some() => {
            return Err(Error::input(
                "the file looks like ISO-2022-JP",
                remedy![pass([Setting::Encoding.parsed("iso-2022-jp")])],
            ));
        }
        None => unmarked_utf16(start).unwrap_or(UTF_8),
    };
    Ok((unmarked, 0))
}

/// How strongly some bytes look like UTF-16 in one byte order. The derived order compares the
/// fields from top to bottom.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Utf16Evidence {
    /// This weighs most, because in the wrong byte order many Han characters pass for ASCII.
    has_line_end: bool,
    ascii_characters: usize,
}

impl Utf16Evidence {
    /// The evidence for the byte order in which `decode` reads a unit, or `None` if there is none.
    fn of(start: &[u8], decode: fn([u8; 2]) -> u16) -> Option<Self> {
        let units = || start.as_chunks().0.iter().map(|&unit| decode(unit));
        let ascii_characters = units().filter(|unit| (1..0x80).contains(unit)).count();
        let has_line_end = units().any(|unit| unit == u16::from(b'\n') || unit == u16::from(b'\r'));
        // A text without line ends must be mostly ASCII. If it is very short, it must also consist
        // of whole units.
        let is_one_line = 2 * ascii_characters > units().len()
            && (start.len() > 8 || start.len().is_multiple_of(2));
        (has_line_end || is_one_line).then_some(Self { has_line_end, ascii_characters })
    }
}

/// The byte order of the file that begins with `start`, if it is UTF-16 without a byte-order mark.
///
/// Text in other encodings has no NUL bytes. UTF-16 has one in every line end and in every ASCII
/// character, always on the same side: `cat` is `63 00 61 00 74 00` in little-endian order.
pub(super) fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let first_nul = memchr::memchr(0, start)?;

    // Three kinds of files have NUL bytes without being UTF-16. One is UTF-8 with a stray NUL, and
    // has fewer of them than line ends.
    let line_ends = memchr::memchr_iter(b'\n', start).count();
    let nuls = memchr::memchr_iter(0, start).count();
    let has_stray_nul = nuls < line_ends && std::str::from_utf8(start).is_ok();
    // Another is UTF-8 to which a file in UTF-16 was appended, with its byte-order mark.
    let is_joined = start[..first_nul].utf8_chunks().next().is_some_and(|first| {
        matches!(start[first.valid().len()..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
    });
    // The third is binary data, where whole units are zero.
    let is_binary = start.as_chunks().0.contains(&[0, 0]);

    let little_endian = Utf16Evidence::of(start, u16::from_le_bytes);
    let big_endian = Utf16Evidence::of(start, u16::from_be_bytes);
    if has_stray_nul || is_joined || is_binary || little_endian == big_endian {
        return None;
    }
    Some(if little_endian > big_endian { UTF_16LE } else { UTF_16BE })
}

/// The error for `bytes` that stop being UTF-8 at the offset `valid`. It names the likely encoding.
/// `after_utf8` says that earlier lines had valid UTF-8 beyond ASCII.
pub(super) fn not_utf8(bytes: &[u8], valid: usize, after_utf8: bool) -> Error {
    let rest = &bytes[valid..];
    if matches!(rest, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return mixed("UTF-16 starts in the middle of the file");
    }
    // If the earlier lines are UTF-8, they would mislead the guess, so it gets only the bad line
    // and what follows.
    let line_start = memchr::memrchr2(b'\n', b'\r', &bytes[..valid]).map_or(0, |at| at + 1);
    let likely =
        likely_encoding(&bytes[if after_utf8 { line_start } else { 0 }..], Utf8Detection::Deny);
    let name = likely.name().to_ascii_lowercase();
    let alias = if likely == WINDOWS_1252 { " (Latin-1, ISO-8859-1)" } else { "" };
    let cause = format!(
        "invalid UTF-8 at byte {:#04X}; the encoding is probably {}{alias}",
        rest.first().unwrap_or(&0),
        likely.name()
    );
    if after_utf8 {
        // Reading the whole file in that encoding would garble the earlier lines.
        let remedy = remedy![
            "earlier lines are UTF-8, so mend this line; only if they are not meant to be, use ",
            Setting::Encoding
        ];
        return Error::input(cause, remedy);
    }
    Error::input(
        cause,
        remedy![
            pass([Setting::Encoding.parsed(name)]),
            ", or build with ",
            Setting::Raw.on(),
            " to take bytes as they are"
        ],
    )
}

/// The error for `bytes` that stop being ASCII at the offset `valid`.
pub(super) fn not_ascii(bytes: &[u8], valid: usize) -> Error {
    let likely = likely_encoding(bytes, Utf8Detection::Allow).name();
    Error::input(
        format!("the byte {:#04X} is not ASCII; the encoding is probably {likely}", bytes[valid]),
        remedy![pass([Setting::Encoding.parsed(likely.to_ascii_lowercase())])],
    )
}

fn likely_encoding(bytes: &[u8], utf8: Utf8Detection) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, utf8)
}

/// The error for a file that was joined from files in different encodings.
pub(super) fn mixed(cause: &str) -> Error {
    Error::input(
        cause,
        "give files in different encodings as separate inputs, without joining them",
    )
}

/// Whether `line`, the decoded last line of a file in UTF-16, is really UTF-8 that was appended to
/// the file. The line is encoded again, and those bytes are tested.
pub(super) fn is_appended_utf8(line: &[u8], encoding: &'static Encoding) -> bool {
    let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
    let bytes: Vec<u8> = String::from_utf8_lossy(line).encode_utf16().flat_map(to_bytes).collect();
    let is_text = |text: &str| text.chars().all(|c| !c.is_control() || c.is_ascii_whitespace());
    bytes.len() >= 4 && bytes.ends_with(b"\n") && std::str::from_utf8(&bytes).is_ok_and(is_text)
}
