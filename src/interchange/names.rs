//! The names of labels in AT&T text, and the bytes that they stand for.

use super::dialect::Dialect;
use crate::error::{Error, Result, Setting, pass, quoted, remedy};

/// The number that stands for the NUL byte, since OpenFst's label 0 is epsilon.
pub(super) const NUL_NUMBER: u32 = 256;

pub(super) fn is_epsilon(name: &str) -> bool {
    matches!(name, "@0@" | "@_EPSILON_SYMBOL_@" | "<eps>" | "<epsilon>")
}

/// Whether `name` stands for any symbol that the automaton does not mention elsewhere. Its meaning
/// changes with the alphabet, so even minimizing must not treat it as an ordinary label.
pub(super) fn is_wildcard(name: &str) -> bool {
    matches!(name, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" | "@_DEFAULT_SYMBOL_@")
}

/// Whether `name` is a flag diacritic such as `@U.case.gen@`. It stands for no text, and rules out
/// paths on which the flags contradict each other.
pub(super) fn is_flag(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@']
    )
}

/// The error for the flag diacritic or wildcard `name`, where text is needed.
pub(super) fn not_text(name: &str) -> Error {
    let remedy = if is_flag(name) {
        "remove the flags first, with foma's `eliminate flags`"
    } else {
        "first intersect the automaton with any number of the letters that you mean, \
         as foma's `[a|b]*`"
    };
    Error::input(format!("the label {} is a flag or a wildcard, not text", quoted(name)), remedy)
}

/// The bytes that `name` stands for.
pub(super) fn bytes_of(name: &str) -> Result<Vec<u8>> {
    let hex = name
        .strip_prefix("<0x")
        .and_then(|rest| rest.strip_suffix('>'))
        .filter(|hex| hex.len() == 2);
    if let Some(byte) = hex.and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
        return Ok(vec![byte]);
    }
    match name {
        "@_SPACE_@" | "<space>" => Ok(b" ".to_vec()),
        "@_TAB_@" | "<tab>" => Ok(b"\t".to_vec()),
        "@_COLON_@" => Ok(b":".to_vec()),
        _ if name.len() > 2 && name.starts_with('@') && name.ends_with('@') => Err(not_text(name)),
        // HFST escapes inside longer symbols too.
        _ => Ok(name.replace("@_SPACE_@", " ").replace("@_TAB_@", "\t").into_bytes()),
    }
}

/// The name that `dialect` has for `bytes`, which are one character or one byte.
pub(super) fn name_of(bytes: &[u8], dialect: Dialect) -> Result<String> {
    let name = match (bytes, dialect) {
        (b" ", Dialect::OpenFst) => "<space>",
        (b"\t", Dialect::OpenFst) => "<tab>",
        (b" ", Dialect::Hfst) => "@_SPACE_@",
        (b"\t", Dialect::Hfst) => "@_TAB_@",
        (&[byte], Dialect::OpenFst) if !byte.is_ascii_graphic() => {
            return Ok(format!("<0x{byte:02X}>"));
        }
        _ => std::str::from_utf8(bytes)
            .ok()
            .filter(|text| !text.starts_with(|c: char| c.is_ascii_control()))
            .ok_or_else(|| {
                let cause =
                    format!("this dialect has no way to write \"{}\"", bytes.escape_ascii());
                Error::request(
                    cause,
                    remedy![
                        pass([Setting::Dialect.choice(Dialect::OpenFst)]),
                        ", which can write every byte"
                    ],
                )
            })?,
    };
    Ok(name.to_owned())
}
