//! One file of a Hunspell pair: its lines, its encoding, and warnings about its lines.
//!
//! These files do not go through the common decoder. Flags are single bytes even in a file in
//! UTF-8, so Hungarian's files are not valid in any one encoding. A line therefore stays bytes
//! until it has been cut into fields, and only the fields that are text are decoded.

use std::borrow::Cow;
use std::path::PathBuf;

use encoding_rs::{UTF_8, WINDOWS_1252};

use crate::error::{Error, Remedy, Result, Setting, pass, quoted, remedy};
use crate::input::lines::split_lines;
use crate::input::{Encoding, Format, Input, Warning, WarningText, detect};
use crate::limits::{MAX_HUNSPELL_FILE_BYTES, MAX_HUNSPELL_LETTERS, MAX_KEY_BYTES, too_long};

/// This many bad lines of a file get a warning each. The others are only counted.
const MAX_NAMED_ERRORS: usize = 10;

/// What is wrong with a line, as the beginning of a sentence.
pub(super) type LineError = String;

/// The lines of a file that could not be understood. Any number of them takes little memory.
#[derive(Default)]
pub(super) struct LineErrors {
    /// The earliest bad lines, each with its number: those that get a warning each, and one more.
    earliest: Vec<(u64, LineError)>,
    count: usize,
}

impl LineErrors {
    /// Notes the `error` of a `line`. The lines may come in any order.
    pub fn add(&mut self, line: u64, error: LineError) {
        self.count += 1;
        let index = self.earliest.partition_point(|&(other, _)| other < line);
        self.earliest.insert(index, (line, error));
        self.earliest.truncate(MAX_NAMED_ERRORS + 1);
    }
}

/// A whole `.aff` or `.dic` file in memory.
pub(super) struct SourceFile {
    pub name: PathBuf,
    pub bytes: Vec<u8>,
    /// Whether the file had a byte-order mark, or was converted from UTF-16. Its bytes are
    /// then UTF-8, whatever `SET` says.
    pub is_declared_utf8: bool,
}

impl SourceFile {
    pub fn read(mut input: Input<'_>) -> Result<Self> {
        input.unpack(false)?;
        let name = input.name().to_owned();
        let mut bytes = Vec::new();
        while bytes.len() <= MAX_HUNSPELL_FILE_BYTES && input.read_chunk(&mut bytes)? > 0 {}
        let is_too_large = bytes.len() > MAX_HUNSPELL_FILE_BYTES;
        let (encoding, bom_length) =
            detect::encoding(&bytes, None).map_err(|e| e.in_file(&name))?;
        bytes.drain(..bom_length);
        if encoding != UTF_8 {
            bytes = encoding.decode_without_bom_handling(&bytes).0.into_owned().into_bytes();
        }
        let file = Self { name, bytes, is_declared_utf8: bom_length > 0 || encoding != UTF_8 };
        if let Some((line, _)) = file.lines().find(|(_, text)| text.len() > MAX_KEY_BYTES) {
            return Err(too_long("the line").at(&file.name, line));
        }
        if is_too_large {
            let limit = MAX_HUNSPELL_FILE_BYTES >> 20;
            let cause = format!("the file passes the limit of {limit} MiB for Hunspell");
            return Err(Error::limit(cause, remedy_for_size()).in_file(&file.name));
        }
        Ok(file)
    }

    pub fn is_utf8(&self) -> bool {
        std::str::from_utf8(&self.bytes).is_ok()
    }

    /// Each line that is not blank, with its number.
    pub fn lines(&self) -> impl Iterator<Item = (u64, &[u8])> {
        (1..).zip(split_lines(&self.bytes)).filter(|(_, line)| !line.trim_ascii().is_empty())
    }

    /// The warnings for this file's `errors`.
    pub fn warnings(&self, errors: LineErrors) -> Vec<Warning> {
        let LineErrors { earliest: errors, count } = errors;
        let warning = |(line, error): &(u64, LineError)| {
            let warning =
                WarningText::new(format!("{error}, so the line is left out"), "mend or delete it");
            Warning::new(&self.name, *line, warning)
        };
        let mut warnings: Vec<Warning> =
            errors.iter().take(MAX_NAMED_ERRORS).map(warning).collect();
        if let Some((line, _)) = errors.get(MAX_NAMED_ERRORS) {
            let count = count - MAX_NAMED_ERRORS;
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

/// What to do about a pair that passes a limit on its size.
pub(super) fn remedy_for_size() -> Remedy {
    remedy![
        "split the entries among several pairs, or ",
        pass([Setting::Format.choice(Format::List)]),
        " if they have no flags"
    ]
}

/// The fields of `line`, which white space separates.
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

/// The characters for the bytes 0xA1 to 0xEA in ISCII, India's old encoding, for Devanagari. Its
/// digits are the bytes 0xF1 to 0xFA.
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
    /// The encoding of a pair that has no `SET` line and is not UTF-8.
    pub const DEFAULT: Self = Self::Standard(WINDOWS_1252);

    /// The encoding that a `SET` line calls `name`.
    pub fn named(name: &[u8]) -> Result<Self> {
        let lower = String::from_utf8_lossy(name).to_ascii_lowercase();
        let usual_name = match lower.as_str() {
            "iscii-devanagari" | "x-iscii-as" => return Ok(Self::Iscii),
            "tis620-2533" => "tis620",
            other => other.trim_start_matches("microsoft-"),
        };
        let encoding = usual_name.parse::<Encoding>().ok().map(Encoding::decoding);
        // Flags and keywords are read as bytes.
        match encoding {
            Some(encoding) if encoding.is_ascii_compatible() => Ok(Self::Standard(encoding)),
            _ => Err(Error::input(
                format!("SET names the unknown encoding {}", quoted(name)),
                remedy!["mend it, or name the right one with ", Setting::Encoding],
            )),
        }
    }

    /// Decodes one field. Fails if it is not valid in this encoding, or is too long.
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
