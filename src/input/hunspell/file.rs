//! One of a pair's two files: its lines, its encoding, and what could not be understood.
//!
//! Lines stay bytes until they are cut into fields. Flags are bytes even in UTF-8, and Hungarian
//! has them among text.

use std::borrow::Cow;
use std::path::PathBuf;

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::error::{Error, Result, Setting, quoted, remedy};
use crate::input::lines::split_lines;
use crate::input::{Encoding, Input, Warning, WarningText, detect};
use crate::limits::MAX_HUNSPELL_LETTERS;

/// After so many faulty lines of a file, the others are only counted.
const MAX_NAMED_ERRORS: usize = 10;

/// What is wrong with a line.
pub(super) type LineError = String;

pub(super) struct SourceFile {
    pub name: PathBuf,
    pub bytes: Vec<u8>,
    /// It has a byte-order mark or was UTF-16, so its bytes are UTF-8 whatever it says.
    pub is_declared_utf8: bool,
}

impl SourceFile {
    pub fn read(mut input: Input<'_>) -> Result<Self> {
        input.unpack(false)?;
        let name = input.name().to_owned();
        let mut bytes = input.into_bytes()?;
        let (encoding, mark) = detect::encoding(&bytes, None).map_err(|e| e.in_file(&name))?;
        bytes.drain(..mark);
        if encoding != UTF_8 {
            bytes = encoding.decode_without_bom_handling(&bytes).0.into_owned().into_bytes();
        }
        Ok(Self { name, bytes, is_declared_utf8: mark > 0 || encoding != UTF_8 })
    }

    pub fn is_utf8(&self) -> bool {
        std::str::from_utf8(&self.bytes).is_ok()
    }

    /// Each line that is not blank, with its number.
    pub fn lines(&self) -> impl Iterator<Item = (u64, &[u8])> {
        (1..).zip(split_lines(&self.bytes)).filter(|(_, line)| !line.trim_ascii().is_empty())
    }

    /// A warning for each of the first `errors`, which are by line.
    pub fn warnings(&self, mut errors: Vec<(u64, LineError)>) -> Vec<Warning> {
        errors.sort();
        let warning = |(line, fault): &(u64, LineError)| {
            let warning =
                WarningText::new(format!("{fault}, so the line is left out"), "mend or delete it");
            Warning::new(&self.name, *line, warning)
        };
        let mut warnings: Vec<Warning> =
            errors.iter().take(MAX_NAMED_ERRORS).map(warning).collect();
        if let Some((line, _)) = errors.get(MAX_NAMED_ERRORS) {
            let count = errors.len() - MAX_NAMED_ERRORS;
            let reason =
                format!("from here on, {count} more cannot be understood and are left out");
            let warning = WarningText::new(
                reason,
                remedy!["mend the lines above to see them, or check ", Setting::Encoding],
            );
            warnings.push(Warning::new(&self.name, *line, warning));
        }
        warnings
    }
}

pub(super) fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty())
}

pub(super) fn number<T: std::str::FromStr>(field: &[u8]) -> Option<T> {
    std::str::from_utf8(field).ok()?.parse().ok()
}

/// An encoding that `SET` can name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Charset {
    Standard(&'static encoding_rs::Encoding),
    Iscii,
}

/// ISCII's Devanagari for the bytes from 0xA1 to 0xEA. Its digits start at 0xF1.
const ISCII: [u16; 74] = [
    0x901, 0x902, 0x903, 0x905, 0x906, 0x907, 0x908, 0x909, 0x90A, 0x90B, 0x90E, 0x90F, 0x910,
    0x90D, 0x912, 0x913, 0x914, 0x911, 0x915, 0x916, 0x917, 0x918, 0x919, 0x91A, 0x91B, 0x91C,
    0x91D, 0x91E, 0x91F, 0x920, 0x921, 0x922, 0x923, 0x924, 0x925, 0x926, 0x927, 0x928, 0x929,
    0x92A, 0x92B, 0x92C, 0x92D, 0x92E, 0x92F, 0x95F, 0x930, 0x931, 0x932, 0x933, 0x934, 0x935,
    0x936, 0x937, 0x938, 0x939, 0x200D, 0x93E, 0x93F, 0x940, 0x941, 0x942, 0x943, 0x946, 0x947,
    0x948, 0x945, 0x94A, 0x94B, 0x94C, 0x949, 0x94D, 0x93C, 0x964,
];

impl Charset {
    pub const UNICODE: Self = Self::Standard(UTF_8);
    /// That of a pair without `SET`.
    pub const DEFAULT: Self = Self::Standard(WINDOWS_1252);

    pub fn named(name: &[u8]) -> Result<Self> {
        let lower = String::from_utf8_lossy(name).to_ascii_lowercase();
        let usual_name = match lower.as_str() {
            "iscii-devanagari" | "x-iscii-as" => return Ok(Self::Iscii),
            "tis620-2533" => "tis620",
            other => other.trim_start_matches("microsoft-"),
        };
        let encoding = usual_name.parse::<Encoding>().ok().map(Encoding::decoding);
        // Flags and keywords are read as bytes.
        encoding.filter(|encoding| encoding.is_ascii_compatible()).map(Self::Standard).ok_or_else(
            || {
                let cause = format!("SET names the unknown encoding {}", quoted(name));
                Error::input(
                    cause,
                    remedy!["mend it, or name the right one with ", Setting::Encoding],
                )
            },
        )
    }

    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, LineError> {
        let of_iscii = |&byte: &u8| match byte {
            ..0x80 => Some(char::from(byte)),
            0xF1..=0xFA => char::from_u32(u32::from('०') + u32::from(byte - 0xF1)),
            _ => char::from_u32((*ISCII.get(usize::from(byte.checked_sub(0xA1)?))?).into()),
        };
        let (text, name) = match self {
            Self::Standard(encoding) => (
                encoding.decode_without_bom_handling_and_without_replacement(bytes),
                encoding.name(),
            ),
            Self::Iscii => {
                (bytes.iter().map(of_iscii).collect::<Option<String>>().map(Cow::Owned), "ISCII")
            }
        };
        let text = text.ok_or_else(|| format!("{} is not {name}", quoted(bytes)))?;
        if text.len() > MAX_HUNSPELL_LETTERS && text.chars().count() > MAX_HUNSPELL_LETTERS {
            let shown = quoted(&*text);
            return Err(format!("{shown} passes the limit of {MAX_HUNSPELL_LETTERS} letters"));
        }
        Ok(text)
    }
}
