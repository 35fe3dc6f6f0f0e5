//! The names of labels in AT&T text, and the bytes that they stand for.

use super::Dialect;
use crate::error::{Error, Result, quoted};

/// OpenFst's label 0 is epsilon, so the NUL byte goes by this number.
pub(super) const NUL_NUMBER: u32 = 256;

pub(super) fn is_epsilon(name: &str) -> bool {
    matches!(name, "@0@" | "@_EPSILON_SYMBOL_@" | "<eps>" | "<epsilon>")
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
        _ if name.len() > 2 && name.starts_with('@') && name.ends_with('@') => Err(Error::input(
            format!("the label {} is a flag or a wildcard, not text", quoted(name)),
            "remove it first, as foma's `eliminate flags` does for flags",
        )),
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
                Error::request(cause, "use --dialect openfst, which can write every byte")
            })?,
    };
    Ok(name.to_owned())
}
