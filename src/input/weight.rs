//! Weights as people and spreadsheets write them, read exactly.

use crate::error::{Error, Result, quoted};

/// Spaces of several widths and the apostrophe never mark a fraction.
const GROUP_MARKS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '_'];

/// Why a cell is no weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    NoNumber,
    /// Like `1,200`.
    Ambiguous,
    /// A number with a sign or a fraction.
    NotWhole,
    TooLarge,
}

/// A whole number from 0 to 2^64 - 1, such as `12`, `12.0`, `1.2e3` or `1 200`.
pub(super) fn parse(cell: &str) -> Result<u64> {
    try_parse(cell).map_err(|fault| {
        let remedy = match fault {
            Fault::NoNumber => {
                "correct it, check --weight-column and --delimiter, \
                 or pass --header if this line is one"
            }
            Fault::Ambiguous => "write the weights without separators",
            Fault::NotWhole => {
                "scale and round the weights, \
             or keep them with --value-column instead"
            }
            Fault::TooLarge => "scale the weights down",
        };
        fault.error(cell, remedy)
    })
}

pub(super) fn try_parse(cell: &str) -> Result<u64, Fault> {
    cell.parse().or_else(|_| parse_spelled(cell, true))
}

/// A number as JSON writes it, where a point always starts the fraction.
pub(super) fn try_parse_json(number: &str) -> Result<u64, Fault> {
    number.parse().or_else(|_| parse_spelled(number, false))
}

impl Fault {
    pub fn error(self, cell: &str, remedy: &str) -> Error {
        let fault = match self {
            Self::NoNumber | Self::NotWhole => "is not a whole number from 0 to 2^64 - 1",
            Self::Ambiguous => "may have a fraction or a thousands separator",
            Self::TooLarge => "passes the limit of 2^64 - 1",
        };
        Error::input(format!("the weight {} {fault}", quoted(cell)), remedy)
    }
}

/// Whether `cell` is meant as a number, though perhaps not one that can be a weight.
pub(super) fn is_numeric(cell: &str) -> bool {
    let may_occur =
        |c: char| c.is_ascii_digit() || "+-.,eE".contains(c) || GROUP_MARKS.contains(&c);
    cell.chars().all(may_occur)
        && cell.contains(|c: char| c.is_ascii_digit())
        && !cell.starts_with(['e', 'E'])
}

fn parse_spelled(cell: &str, may_be_grouped: bool) -> Result<u64, Fault> {
    if cell.starts_with('-') && is_numeric(cell) {
        return Err(Fault::NotWhole);
    }
    let unsigned = cell.strip_prefix('+').unwrap_or(cell);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            (mantissa, Some(exponent.parse::<i16>().map_err(|_| Fault::NoNumber)?))
        }
        None => (unsigned, None),
    };
    // The last point or comma starts the fraction, unless it is one of several alike.
    let point =
        mantissa.rfind(['.', ',']).filter(|&at| !mantissa[..at].contains(&mantissa[at..=at]));
    let (whole, fraction) =
        point.map_or((mantissa, ""), |at| (&mantissa[..at], &mantissa[at + 1..]));
    let groups: Vec<&str> =
        whole.split(|c| GROUP_MARKS.contains(&c) || c == '.' || c == ',').collect();
    let is_grouped_well = groups.len() == 1
        || ((1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3));
    let digits = groups.concat() + fraction;
    if !is_grouped_well || digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Fault::NoNumber);
    }
    if may_be_grouped
        && exponent.is_none()
        && fraction.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
    {
        return Err(Fault::Ambiguous);
    }
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let zeros = i64::from(exponent.unwrap_or(0)) + (digits.len() - significant.len()) as i64
        - fraction.len() as i64;
    let zeros = u32::try_from(zeros).map_err(|_| Fault::NotWhole)?;
    let scaled = significant
        .parse::<u64>()
        .ok()
        .zip(10u64.checked_pow(zeros))
        .and_then(|(number, scale)| number.checked_mul(scale));
    scaled.ok_or(Fault::TooLarge)
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn whole_numbers_are_read_exactly() {
        let cases = [
            ("12.0", 12),
            ("12,00", 12),
            ("1.2e3", 1200),
            ("1,2E+03", 1200),
            ("+7", 7),
            ("0.000", 0),
            ("1 200", 1200),
            ("1,234,567", 1_234_567),
            ("1.234,00", 1234),
            ("1200e-2", 12),
            ("18446744073709551615.0", u64::MAX),
        ];
        for (cell, weight) in cases.into_iter() {
            assert_eq!(parse(cell).unwrap(), weight, "{cell}");
        }
    }

    #[test]
    fn all_else_is_refused() {
        for cell in [
            "",
            "-11",
            "n/a",
            "18446744073709551616",
            "0.5",
            "1e20",
            "1.000",
            "1,234",
            "1 2",
            "1.2.3",
            ".",
            "e3",
            "inf",
        ] {
            assert!(parse(cell).is_err(), "{cell}");
        }
    }
}
