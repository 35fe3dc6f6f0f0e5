//! Parsing weights as people and spreadsheets write them.
//!
//! A weight is read exactly, without floating point. The difficulty is that a point or a comma may
//! either start the fraction or group thousands, depending on the country:
//!
//! | cell | is | because |
//! |---|---|---|
//! | `2,5` and `0.125` | 2.5 and 0.125 | a group of thousands has three digits, and no leading 0 |
//! | `1,234,567` | 1234567 | a fraction has only one mark |
//! | `1.234,00` | 1234 | the last mark starts the fraction |
//! | `-1.200` | −1.2 | counts are grouped but have no sign, and logarithms have one |
//! | `1,200` | ambiguous | it could be either |
//!
//! An ambiguous weight is an error, unless another weight has shown that its mark is the *decimal
//! mark* of the file.

use crate::error::{Error, Remedy, Result, Setting, pass, quoted, remedy};
use crate::score::Score;

/// Characters that can only group digits: spaces of several widths, the apostrophe and the
/// underscore.
const GROUP_MARKS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '_'];
/// The hyphen, and the minus sign of typesetters.
const MINUS_SIGNS: [char; 2] = ['-', '\u{2212}'];

/// Why a cell cannot be a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WeightError {
    NoNumber,
    /// Its mark may start a fraction or group thousands, as in `1,200`.
    Ambiguous,
    TooLarge,
    TooSmall,
}

/// Parses a cell of a table. `decimal_mark` is the mark that is known to start fractions in this
/// table, if any is.
pub(super) fn parse(cell: &str, decimal_mark: Option<char>) -> Result<Score> {
    try_parse(cell, decimal_mark).map_err(|error| {
        let remedy = match error {
            WeightError::NoNumber => {
                remedy![
                    "correct it, check ",
                    Setting::WeightColumn,
                    " and ",
                    Setting::Delimiter,
                    ", or ",
                    pass([Setting::Header.on()]),
                    " if this line is one"
                ]
            }
            WeightError::Ambiguous => "write the weights without separators, \
                 or if it is a fraction give the first weight a fourth decimal"
                .into(),
            WeightError::TooLarge => "scale the weights down".into(),
            WeightError::TooSmall => "scale the weights up".into(),
        };
        error.error(cell, remedy)
    })
}

/// Like [`parse`], but leaves the remedy to the caller.
pub(super) fn try_parse(cell: &str, decimal_mark: Option<char>) -> Result<Score, WeightError> {
    match cell.parse::<u64>() {
        Ok(whole) => Ok(whole.into()),
        Err(_) => Ok(parse_formatted(cell, decimal_mark)?.0),
    }
}

/// Parses a number of JSON, in which a point always starts the fraction.
pub(super) fn try_parse_json(number: &str) -> Result<Score, WeightError> {
    try_parse(number, Some('.'))
}

/// The decimal mark of `cell`, if it has one that is not ambiguous.
pub(super) fn shown_decimal_mark(cell: &str) -> Option<char> {
    parse_formatted(cell, None).ok()?.1
}

impl WeightError {
    pub fn error(self, cell: &str, remedy: Remedy) -> Error {
        let what = match self {
            Self::NoNumber => "is not a number",
            Self::Ambiguous => "may have a fraction or a thousands separator",
            Self::TooLarge => "passes the limit of 2^64 - 1",
            Self::TooSmall => "is nearer to 0 than the limit of 1e-9999",
        };
        Error::input(format!("the weight {} {what}", quoted(cell)), remedy)
    }
}

/// Whether `cell` looks like a number, though perhaps not one that can be a weight.
pub(super) fn is_numeric(cell: &str) -> bool {
    let may_occur =
        |c: char| c.is_ascii_digit() || "+-.,eE".contains(c) || GROUP_MARKS.contains(&c);
    cell.chars().all(may_occur)
        && cell.contains(|c: char| c.is_ascii_digit())
        && !cell.starts_with(['e', 'E'])
}

/// Parses a number that may have a sign, groups, a fraction and an exponent. Returns the number,
/// and its decimal mark if it has one.
fn parse_formatted(
    cell: &str,
    decimal_mark: Option<char>,
) -> Result<(Score, Option<char>), WeightError> {
    let is_negative = cell.starts_with(MINUS_SIGNS);
    let unsigned = cell.strip_prefix(MINUS_SIGNS).or(cell.strip_prefix('+')).unwrap_or(cell);
    let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            (mantissa, Some(exponent.parse::<i16>().map_err(|_| WeightError::NoNumber)?))
        }
        None => (unsigned, None),
    };

    // The last point or comma starts the fraction, unless the same mark occurs before it.
    let point =
        mantissa.rfind(['.', ',']).filter(|&at| !mantissa[..at].contains(&mantissa[at..=at]));
    let (whole, mark, fraction) = match point {
        Some(at) => {
            (&mantissa[..at], Some(char::from(mantissa.as_bytes()[at])), &mantissa[at + 1..])
        }
        None => (mantissa, None, ""),
    };
    let groups: Vec<&str> =
        whole.split(|c| GROUP_MARKS.contains(&c) || c == '.' || c == ',').collect();
    let is_grouped_well = groups.len() == 1
        || ((1..=3).contains(&groups[0].len()) && groups[1..].iter().all(|group| group.len() == 3));
    let digits = groups.concat() + fraction;
    if !is_grouped_well || digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(WeightError::NoNumber);
    }

    let fraction_may_be_a_group = exponent.is_none()
        && fraction.len() == 3
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0');
    let is_logarithm = is_negative && mark == Some('.');
    if fraction_may_be_a_group && mark != decimal_mark && !is_logarithm {
        return Err(WeightError::Ambiguous);
    }

    let exponent = i64::from(exponent.unwrap_or(0)) - fraction.len() as i64;
    Ok((score_of(is_negative, &digits, exponent)?, mark))
}

/// The number `digits` times ten to the power of `exponent`, if it is within the limits.
fn score_of(is_negative: bool, digits: &str, exponent: i64) -> Result<Score, WeightError> {
    let Some(magnitude) = Score::from_digits(false, digits, exponent) else {
        let is_below_one = exponent + (digits.trim_start_matches('0').len() as i64) < 0;
        return Err(if is_below_one { WeightError::TooSmall } else { WeightError::TooLarge });
    };
    // Negative weights may be larger, because language models write a huge negative number for the
    // logarithm of 0.
    if is_negative {
        return Ok(Score { significand: -magnitude.significand, ..magnitude });
    }
    if magnitude > u64::MAX.into() {
        return Err(WeightError::TooLarge);
    }
    Ok(magnitude)
}

#[cfg(test)]
mod tests {
    use super::{parse, shown_decimal_mark};

    #[test]
    fn numbers_are_read_exactly() {
        let cases = [
            ("12.0", "12"),
            ("12,00", "12"),
            ("1.2e3", "1200"),
            ("1,2E+03", "1200"),
            ("+7", "7"),
            ("0.000", "0"),
            ("-0", "0"),
            ("1 200", "1200"),
            ("1,234,567", "1234567"),
            ("1.234,00", "1234"),
            ("1200e-2", "12"),
            ("18446744073709551615.0", "18446744073709551615"),
            ("-11", "-11"),
            ("-3.14e+100", "-3.14e100"),
            ("\u{2212}2,50", "-2.5"),
            ("-2.125", "-2.125"),
            (".0031", "0.0031"),
            ("1.2e-7", "1.2e-7"),
            ("0.1234567890123456789012345678905", "0.123456789012345678901234567891"),
        ];
        for (cell, weight) in cases {
            assert_eq!(parse(cell, None).unwrap().to_string(), weight, "{cell}");
        }
    }

    #[test]
    fn another_weight_can_show_what_starts_a_fraction() {
        let shown = ["0.125", "2,5", "1,200", "1,234,567", "12"].map(shown_decimal_mark);
        assert_eq!(shown, [Some('.'), Some(','), None, None, None]);
        assert_eq!(parse("1.250", Some('.')).unwrap().to_string(), "1.25");
        assert!(parse("1,250", Some('.')).is_err());
    }

    #[test]
    fn all_else_is_refused() {
        let cells = "|-|--1|n/a|18446744073709551616|1e20|-1e10000|1e-10000|1.000|1,234|-1,234|1 2|\
                     1.2.3|.|e3|inf|NaN";
        for cell in cells.split('|') {
            assert!(parse(cell, None).is_err(), "{cell}");
        }
    }
}
