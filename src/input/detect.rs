//! What a file's bytes tell about its encoding. Only marks and UTF-16 are acted on; a legacy
//! encoding is merely suggested, since a wrong guess would garble words without a trace.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::encoding::EncodingKind;
use crate::error::{Error, Result, Setting, pass, remedy};
use crate::format::magic::MAGIC;

/// The encoding of the file that begins with `start`, and the length of its byte-order mark.
pub(super) fn encoding(
    start: &[u8],
    stated: Option<super::Encoding>,
) -> Result<(&'static Encoding, usize)> {
    if matches!(start, [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..]) {
        return Err(Error::input("the file is in UTF-32", "save it as UTF-8 or UTF-16"));
    }
    let foreign = match start {
        [0xFD, b'7', b'z', b'X', b'Z', ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]
        | [0x28, 0xB5, 0x2F, 0xFD, ..] => {
            Some(("compressed, and not with gzip", "unpack it into a pipe, and give - as its name"))
        }
        [b'P', b'K', 3, 4, ..] => {
            Some(("a zip archive or a spreadsheet", "unpack it, or save it as CSV"))
        }
        _ if is_tar(start) => {
            Some(("a tar archive", "unpack it, and name the files that it holds"))
        }
        _ if start.starts_with(&MAGIC) => {
            Some(("a dictionary, not text", "check the order of the arguments"))
        }
        _ => None,
    };
    if let Some((what, remedy)) = foreign {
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

/// A tar archive starts with a name that is padded with NUL bytes, and has its magic further on.
fn is_tar(start: &[u8]) -> bool {
    const MAGIC_OFFSET: usize = 257;
    start
        .split_at_checked(MAGIC_OFFSET)
        .is_some_and(|(fields, rest)| rest.starts_with(b"ustar") && fields.contains(&0))
}

/// Text in other encodings has no NUL bytes. UTF-16 has one in every line end, and in every
/// ASCII character, always on the same side.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let units: &[[u8; 2]] = start.as_chunks().0;
    let evidence = |decode: fn([u8; 2]) -> u16| {
        let count =
            |test: fn(u16) -> bool| units.iter().filter(|&&unit| test(decode(unit))).count();
        let ascii = count(|unit| (1..0x80).contains(&unit));
        let has_line_end = count(|unit| unit == 0x0A || unit == 0x0D) > 0;
        let is_one_line =
            ascii * 2 > units.len() && (start.len() > 8 || start.len().is_multiple_of(2));
        // Line ends weigh most: in the wrong order, many Han characters pass for ASCII.
        (has_line_end || is_one_line).then_some((has_line_end, ascii))
    };
    let little = evidence(u16::from_le_bytes);
    let big = evidence(u16::from_be_bytes);
    // One stray NUL in a list of bytes must not pass for UTF-16: there, line ends stand alone.
    let line_ends = memchr::memchr_iter(b'\n', start).count();
    let nuls = memchr::memchr_iter(0, start).count();
    let is_stray = nuls < line_ends && std::str::from_utf8(start).is_ok();
    // Nor must a list that has UTF-16 joined to its end.
    let before_nul = &start[..memchr::memchr(0, start)?];
    let is_joined = before_nul.utf8_chunks().next().is_some_and(|first| {
        matches!(start[first.valid().len()..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
    });
    if little == big || is_joined || is_stray || units.contains(&[0, 0]) {
        return None;
    }
    Some(if little > big { UTF_16LE } else { UTF_16BE })
}

/// Explains why `bytes`, from `valid` on, are not UTF-8. `after_utf8` says that letters beyond
/// ASCII have been read without fault before.
pub(super) fn not_utf8(bytes: &[u8], valid: usize, after_utf8: bool) -> Error {
    let rest = &bytes[valid..];
    if matches!(rest, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return mixed("UTF-16 starts in the middle of the file");
    }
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
    let mend = if after_utf8 { "earlier lines are UTF-8, so mend this line; or " } else { "" };
    Error::input(
        cause,
        remedy![
            mend,
            pass([Setting::Encoding.parsed(name)]),
            ", or build with ",
            Setting::Raw.on(),
            " to take bytes as they are"
        ],
    )
}

/// Explains why `bytes`, from `valid` on, are not ASCII.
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

pub(super) fn mixed(cause: &str) -> Error {
    Error::input(
        cause,
        "give files in different encodings as separate inputs, without joining them",
    )
}

/// Whether `line`, the last of a file in UTF-16, is really lines of UTF-8 that were appended.
pub(super) fn is_appended_utf8(line: &[u8], encoding: &'static Encoding) -> bool {
    let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
    let bytes: Vec<u8> = String::from_utf8_lossy(line).encode_utf16().flat_map(to_bytes).collect();
    let is_text = |text: &str| text.chars().all(|c| !c.is_control() || c.is_ascii_whitespace());
    bytes.len() >= 4 && bytes.ends_with(b"\n") && std::str::from_utf8(&bytes).is_ok_and(is_text)
}
