//! The values that flags take.

use lexigraph::input::Format;
use lexigraph::interchange::{Dialect, Labels};
use lexigraph::minimize::Algorithm;
use lexigraph::{Boundaries, Layout, Normalization, Offsets, SetOperation};

pub const FORMATS: &[(&str, Format)] = &[
    ("list", Format::List),
    ("table", Format::Table),
    ("json", Format::Json),
    ("text", Format::Text),
    ("hunspell", Format::Hunspell),
    ("att", Format::Att),
    ("fst", Format::Fst),
];

pub const LAYOUTS: &[(&str, Layout)] = &[("fast", Layout::Fast), ("compact", Layout::Compact)];

pub const ALGORITHMS: &[(&str, Algorithm)] = &[
    ("incremental", Algorithm::Incremental),
    ("bubenzer", Algorithm::Bubenzer),
    ("revuz", Algorithm::Revuz),
    ("hopcroft", Algorithm::Hopcroft),
    ("valmari", Algorithm::Valmari),
];

pub const OPERATIONS: &[(&str, SetOperation)] = &[
    ("union", SetOperation::Union),
    ("intersect", SetOperation::Intersect),
    ("subtract", SetOperation::Subtract),
];

pub const BOUNDARIES: &[(&str, Boundaries)] = &[
    ("unicode", Boundaries::Unicode),
    ("letters", Boundaries::Letters),
    ("none", Boundaries::None),
];

pub const OFFSETS: &[(&str, Offsets)] =
    &[("bytes", Offsets::Bytes), ("chars", Offsets::Chars), ("utf16", Offsets::Utf16)];

pub const DIALECTS: &[(&str, Dialect)] =
    &[("openfst", Dialect::OpenFst), ("foma", Dialect::Foma), ("hfst", Dialect::Hfst)];

pub const LABELS: &[(&str, Labels)] = &[("names", Labels::Names), ("numbers", Labels::Numbers)];

/// The three flags that choose a normalization.
#[derive(Clone, Copy)]
pub struct Folding {
    pub raw: bool,
    pub fold_case: bool,
    pub fold_all: bool,
}

impl Folding {
    pub fn normalization(self) -> Normalization {
        match self {
            Self { raw: true, .. } => Normalization::None,
            Self { fold_all: true, .. } => Normalization::FoldAll,
            Self { fold_case: true, .. } => Normalization::NfcFoldCase,
            _ => Normalization::Nfc,
        }
    }
}

pub fn parse_delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        b"comma" => Ok(b','),
        b"semicolon" => Ok(b';'),
        &[byte] => Ok(byte),
        _ => Err("give one ASCII character, `tab` or `space`"),
    }
}

pub fn parse_size(text: &str) -> Result<usize, &'static str> {
    let lower = text.to_ascii_lowercase();
    let (number, unit) =
        lower.split_at(lower.find(|c: char| c.is_alphabetic()).unwrap_or(lower.len()));
    let power = match unit {
        "" | "b" => Some(0),
        "k" | "kb" | "kib" => Some(1),
        "m" | "mb" | "mib" => Some(2),
        "g" | "gb" | "gib" => Some(3),
        "t" | "tb" | "tib" => Some(4),
        _ => None,
    };
    let bytes = number
        .trim()
        .parse()
        .ok()
        .zip(power)
        .map(|(number, power): (f64, i32)| number * 1024f64.powi(power));
    bytes
        .filter(|&bytes| bytes >= 1024.0)
        .map(|bytes| bytes as usize)
        .ok_or("give a size of 1K or more, such as 256M or 4G")
}
