//! The names of text encodings.

use std::str::FromStr;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, quoted};

/// A text encoding, parsed from any of its usual names.
///
/// Names mean what the WHATWG Encoding Standard says, so `latin1` is Windows-1252. There are two
/// exceptions: `ascii` admits no byte above 127, and `utf-16` leaves the byte order to the file.
///
/// ```
/// let encoding: lexigraph::input::Encoding = "cp1250".parse()?;
/// assert_eq!(encoding.name(), "windows-1250");
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(pub(super) EncodingKind);

/// An encoding of the WHATWG standard, or one of the two exceptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum EncodingKind {
    Standard(&'static encoding_rs::Encoding),
    Ascii,
    Utf16InEitherOrder,
}

/// Names that iconv and Python know but the standard lacks, each with the standard's label. The
/// names are written without `-` and `_`.
const ALIASES: &[(&str, &str)] = &[
    ("cp874", "windows-874"),
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("iso2022jp", "iso-2022-jp"),
    ("koi8r", "koi8-r"),
    ("koi8u", "koi8-u"),
    ("latin7", "iso-8859-13"),
    ("latin8", "iso-8859-14"),
    ("latin9", "iso-8859-15"),
    ("latin10", "iso-8859-16"),
    ("maccyrillic", "x-mac-cyrillic"),
    ("macroman", "macintosh"),
    ("tis620", "windows-874"),
    ("utf16be", "utf-16be"),
    ("utf16le", "utf-16le"),
    ("utf8sig", "utf-8"),
];

impl Encoding {
    /// The encoding's name in the WHATWG Encoding Standard, or `US-ASCII`.
    pub fn name(self) -> &'static str {
        match self.0 {
            EncodingKind::Ascii => "US-ASCII",
            _ => self.decoding().name(),
        }
    }

    pub(super) fn is_utf16(self) -> bool {
        [UTF_16LE, UTF_16BE].contains(&self.decoding())
    }

    /// The standard encoding that decodes this one, unless the file shows another byte order.
    pub(super) fn decoding(self) -> &'static encoding_rs::Encoding {
        match self.0 {
            EncodingKind::Standard(encoding) => encoding,
            EncodingKind::Ascii => WINDOWS_1252,
            EncodingKind::Utf16InEitherOrder => UTF_16LE,
        }
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let lower = name.trim_ascii().to_ascii_lowercase();
        let bare = lower.replace(['-', '_'], "");
        match bare.as_str() {
            "ascii" | "usascii" | "ansix3.41968" => return Ok(Self(EncodingKind::Ascii)),
            "utf16" | "ucs2" | "unicode" => return Ok(Self(EncodingKind::Utf16InEitherOrder)),
            _ => {}
        }
        let alias = ALIASES.iter().find(|(name, _)| *name == bare).map_or("", |&(_, label)| label);
        for label in [alias, &lower, &lower.replace('_', "-"), &bare] {
            if let Some(known) = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
                return Ok(Self(EncodingKind::Standard(known)));
            }
        }
        let remedy = "use a name such as utf-8, utf-16le, latin1, windows-1250 or euc-jp";
        Err(Error::request(format!("unknown encoding {}", quoted(name)), remedy))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_alias_names_an_encoding() {
        for (alias, label) in ALIASES {
            let name = alias.parse::<Encoding>().unwrap().name();
            assert!(name.eq_ignore_ascii_case(label), "{alias} is {name}");
        }
    }
}
