//! Turning the values that users type into options.

use crate::error::{Error, Result};
use crate::text::Normalization;

/// The three switches with which a user chooses a [`Normalization`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Folding {
    /// The words are bytes, and are stored as they are.
    pub raw: bool,
    /// Capitals match small letters.
    pub fold_case: bool,
    /// Capitals, accents and the other differences that people do not type are all ignored.
    pub fold_all: bool,
}

impl Folding {
    /// The normalization that the switches choose. Without any, it is NFC. Of several, `raw` wins
    /// and then `fold_all`.
    pub fn normalization(self) -> Normalization {
        if self.raw {
            Normalization::None
        } else if self.fold_all {
            Normalization::FoldAll
        } else if self.fold_case {
            Normalization::NfcFoldCase
        } else {
            Normalization::Nfc
        }
    }
}

/// Reads a table's delimiter, for `InputOptions::delimiter_text`. The names `tab`, `\t`, `space`,
/// `comma` and `semicolon` stand for those characters, and any other text stands for itself.
///
/// # Errors
/// If `text` is empty.
pub fn parse_delimiter(text: &str) -> Result<String> {
    let delimiter = match text {
        "tab" | "\\t" => "\t",
        "space" => " ",
        "comma" => ",",
        "semicolon" => ";",
        "" => {
            let remedy = "give the text between two cells, `tab` or `space`";
            return Err(Error::request("the delimiter is empty", remedy));
        }
        other => other,
    };
    Ok(delimiter.to_owned())
}

/// Reads an amount of memory as a number of bytes. The units `K`, `M`, `G` and `T` are powers of
/// 1,024. They may be in either case, and may end in `B` or `iB`.
///
/// ```
/// assert_eq!(lexigraph::frontend::parse_size("1.5M")?, 1_572_864);
/// # Ok::<(), lexigraph::Error>(())
/// ```
///
/// # Errors
/// If `text` is not a size, or is less than `1K`.
pub fn parse_size(text: &str) -> Result<usize> {
    const KIBIBYTE: f64 = 1024.0;
    let invalid = || {
        let remedy = "give a size of 1K or more, such as 256M or 4G";
        Error::request(format!("{text:?} is not a usable size"), remedy)
    };
    let lower = text.to_ascii_lowercase();
    let unit_start = lower.find(char::is_alphabetic).unwrap_or(lower.len());
    let (number, unit) = lower.split_at(unit_start);
    let number: f64 = number.trim().parse().map_err(|_| invalid())?;
    let power = match unit {
        "" | "b" => 0,
        "k" | "kb" | "kib" => 1,
        "m" | "mb" | "mib" => 2,
        "g" | "gb" | "gib" => 3,
        "t" | "tb" | "tib" => 4,
        _ => return Err(invalid()),
    };
    let bytes = number * KIBIBYTE.powi(power);
    // A small number is most likely meant as megabytes, so it is refused and not obeyed.
    if bytes < KIBIBYTE {
        return Err(invalid());
    }
    Ok(bytes as usize)
}
