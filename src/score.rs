//! Scores: weights with a sign or a fraction.
//!
//! A score is kept in decimal, as a significand times a power of ten. A binary float would print
//! 0.1 + 0.2 as 0.30000000000000004, and its sums would depend on the order of the input.
//!
//! Each number has exactly one form, so that equal scores have equal fields. The exponent is as
//! near to 0 as the limit of 30 digits allows:
//!
//! | number | significand | exponent | why |
//! |--:|--:|--:|---|
//! | -2.50 | -25 | -1 | a fraction loses its trailing zeros |
//! | 1200 | 1200 | 0 | a whole number keeps them, so that it is its own significand |
//! | 1e40 | 10^29 | 11 | only 29 of the zeros fit in the significand |

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// The most digits of a significand. Further digits are rounded off. An `i128` holds eight more,
/// which is the room that sums need.
const MAX_DIGITS: u32 = 30;
/// The greatest power of ten, positive or negative, that a score's first digit may have.
const MAX_MAGNITUDE: i64 = 9999;

/// A weight that may have a sign or a fraction: a decimal number of up to 30 digits.
///
/// Scores compare exactly, and print as the number that was given. A score is made from a `u64`,
/// from an `f64`, or by parsing a string.
///
/// ```
/// use lexigraph::Score;
///
/// let rare: Score = "0.00000012".parse()?;
/// assert!(Score::try_from(-2.5)? < rare && rare < Score::from(1));
/// assert_eq!(rare.to_string(), "1.2e-7");
/// assert_eq!(rare.to_f64(), 1.2e-7);
/// # Ok::<(), lexigraph::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Score {
    pub(crate) significand: i128,
    /// The power of ten by which the significand is multiplied.
    pub(crate) exponent: i16,
}

/// The number of decimal digits in `number`, without its sign. Zero has none.
fn digit_count(number: i128) -> u32 {
    number.unsigned_abs().checked_ilog10().map_or(0, |log| log + 1)
}

/// `number` without its last `digits` digits, rounded half away from zero.
fn rounded(number: i128, digits: u32) -> i128 {
    // A divisor that overflows is far greater than the number, which then rounds to zero.
    let Some(divisor) = 10i128.checked_pow(digits) else { return 0 };
    let is_half_or_more = 2 * (number % divisor).unsigned_abs() >= divisor.unsigned_abs();
    number / divisor + number.signum() * i128::from(is_half_or_more)
}

impl Score {
    /// The score `significand` × 10^`exponent`, in its one form and rounded to [`MAX_DIGITS`].
    /// Returns `None` if its magnitude is beyond [`MAX_MAGNITUDE`].
    pub(crate) fn new(significand: i128, exponent: i64) -> Option<Self> {
        if significand == 0 {
            return Some(Self::default());
        }
        let excess_digits = digit_count(significand).saturating_sub(MAX_DIGITS);
        let mut significand = rounded(significand, excess_digits);
        let mut exponent = exponent + i64::from(excess_digits);
        while significand % 10 == 0 {
            significand /= 10;
            exponent += 1;
        }
        let magnitude = exponent + i64::from(digit_count(significand)) - 1;
        if magnitude.abs() > MAX_MAGNITUDE {
            return None;
        }
        // A whole number gets its trailing zeros back, as many as fit.
        let free_digits = MAX_DIGITS - digit_count(significand);
        let zeros = exponent.clamp(0, free_digits.into());
        Some(Self {
            significand: significand * 10i128.pow(zeros as u32),
            exponent: (exponent - zeros) as i16,
        })
    }

    /// The score `digits` × 10^`exponent`, where `digits` is any number of ASCII digits.
    /// Returns `None` if its magnitude is beyond [`MAX_MAGNITUDE`].
    pub(crate) fn from_digits(is_negative: bool, digits: &str, exponent: i64) -> Option<Self> {
        let digits = digits.trim_start_matches('0');
        // One digit more than a score holds is kept, because it decides the rounding.
        let (kept, dropped) = digits.split_at(digits.len().min(MAX_DIGITS as usize + 1));
        let size: i128 = if kept.is_empty() { 0 } else { kept.parse().ok()? };
        let significand = if is_negative { -size } else { size };
        Self::new(significand, exponent + dropped.len() as i64)
    }

    /// The sum of `terms`, each a significand and an exponent, which must come in order of falling
    /// exponent. The sum is exact unless it needs more digits than a score has. Returns `None` if
    /// it is out of range.
    ///
    /// To add 3 and 0.25, which are (3, 0) and (25, -2), the sum so far is shifted to the finer
    /// exponent, as (300, -2), and then 25 is added.
    #[cfg(feature = "build")]
    pub(crate) fn sum(terms: impl IntoIterator<Item = (i128, i16)>) -> Option<Self> {
        /// The sum is shifted to at most this many digits. An `i128` holds one more, for a carry.
        const WORKING_DIGITS: u32 = 37;
        let mut sum = 0i128;
        let mut sum_exponent = 0i64;
        for (term, exponent) in terms {
            // Zero fits any exponent, so terms that have cancelled out cost no precision.
            if sum == 0 {
                sum_exponent = exponent.into();
            }
            let exponent_gap = u32::try_from(sum_exponent - i64::from(exponent)).ok()?;
            // The sum is shifted as far as it has room, and the term is rounded to meet it.
            let shift = exponent_gap.min(WORKING_DIGITS.saturating_sub(digit_count(sum)));
            let aligned_term = rounded(term, exponent_gap - shift);
            sum = (sum * 10i128.pow(shift)).checked_add(aligned_term)?;
            sum_exponent -= i64::from(shift);
        }
        Self::new(sum, sum_exponent)
    }

    /// The score as a whole weight, or `None` if it is negative, has a fraction, or is too large.
    pub fn to_u64(self) -> Option<u64> {
        if self.exponent != 0 {
            return None;
        }
        u64::try_from(self.significand).ok()
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        // The standard library's parser rounds correctly, which multiplying by a power would not.
        format!("{}e{}", self.significand, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// Where the decimal point stands, counted in digits from before the first digit that is not
    /// zero. It is 2 for 12.5, 0 for 0.5, and -2 for 0.005.
    fn point_position(self) -> i32 {
        i32::from(self.exponent) + digit_count(self.significand) as i32
    }

    /// Compares the absolute values of two scores, of which both or neither are zero.
    fn cmp_absolute(self, other: Self) -> Ordering {
        // With the points in the same position, the digits decide, once they are equally many.
        let padded_digits = |score: Self| {
            let padding = MAX_DIGITS - digit_count(score.significand);
            score.significand.unsigned_abs() * 10u128.pow(padding)
        };
        let by_point = self.point_position().cmp(&other.point_position());
        by_point.then_with(|| padded_digits(self).cmp(&padded_digits(other)))
    }
}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_sign = self.significand.signum().cmp(&other.significand.signum());
        if by_sign.is_ne() {
            return by_sign;
        }
        let by_size = self.cmp_absolute(*other);
        if self.significand < 0 { by_size.reverse() } else { by_size }
    }
}

impl PartialOrd for Score {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<u64> for Score {
    fn from(weight: u64) -> Self {
        Self { significand: weight.into(), exponent: 0 }
    }
}

/// Gives the shortest decimal that stands for the number. Infinity and NaN are errors.
impl TryFrom<f64> for Score {
    type Error = Error;

    fn try_from(number: f64) -> Result<Self> {
        // Rust prints a float with the fewest digits that tell it from its neighbours.
        format!("{number:e}")
            .parse()
            .map_err(|_| Error::input(format!("{number} is no score"), "give a finite number"))
    }
}

/// Parses a number as programs write it, such as `12`, `-2.5` or `1.2e-7`. This includes all that
/// `Display` prints. Digits beyond the thirtieth are rounded off.
///
/// The decimal mark is always a point, and digits are not grouped. Only the readers of tables take
/// numbers as spreadsheets write them.
impl FromStr for Score {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let not_a_number = || {
            Error::input(format!("{text:?} is no score"), "give a number such as 12, -2.5 or 1e-7")
        };
        let is_negative = text.starts_with('-');
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = format!("{whole}{fraction}");
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_a_number());
        }
        // An `i32` leaves room for the additions that follow, which are made in an `i64`.
        let exponent: i32 = exponent.parse().map_err(|_| not_a_number())?;
        let exponent = i64::from(exponent) - fraction.len() as i64;
        Self::from_digits(is_negative, &digits, exponent).ok_or_else(|| {
            let cause = format!("{text:?} passes the limit of ±{MAX_MAGNITUDE} on a power of ten");
            Error::limit(cause, "scale the weights")
        })
    }
}

/// Prints the score with an exponent only where that saves many zeros, as writers of JSON do.
impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// 0.000001 is printed in full, and 0.0000001 as 1e-7.
        const MAX_LEADING_ZEROS: i32 = 5;
        if self.exponent == 0 {
            return self.significand.fmt(f);
        }
        let digits = self.significand.unsigned_abs().to_string();
        let point = self.point_position();
        let unsigned = if self.exponent > 0 || point < -MAX_LEADING_ZEROS {
            let (first, rest) = digits.trim_end_matches('0').split_at(1);
            let mark = if rest.is_empty() { "" } else { "." };
            format!("{first}{mark}{rest}e{}", point - 1)
        } else if point > 0 {
            let (whole, fraction) = digits.split_at(point as usize);
            format!("{whole}.{fraction}")
        } else {
            format!("0.{}{digits}", "0".repeat(-point as usize))
        };
        // This adds the sign, and honours the width and the flags of the format.
        f.pad_integral(self.significand > 0, "", &unsigned)
    }
}

impl fmt::Debug for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_order_and_print_as_floats_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = || match rng.u8(..3) {
            0 => f64::from(rng.i32(-300..300)) / 100.0,
            1 => f64::from(rng.i32(-9..10)) * 10f64.powi(rng.i32(-40..40)),
            _ => Some(f64::from_bits(rng.u64(..))).filter(|x| x.is_finite()).unwrap_or(0.0),
        };
        for _ in 0..20_000 {
            let numbers = [random(), random()];
            let [a, b] = numbers.map(|number| Score::try_from(number).unwrap());
            assert_eq!(Some(a.cmp(&b)), numbers[0].partial_cmp(&numbers[1]), "{numbers:?}");
            assert_eq!(a == b, numbers[0] == numbers[1]);
            assert_eq!([a.to_f64(), a.to_string().parse().unwrap()], [numbers[0]; 2]);
            assert_eq!(a.to_string().parse::<Score>().unwrap(), a);
        }
        assert!(Score::try_from(f64::NAN).is_err() && Score::try_from(f64::INFINITY).is_err());
    }

    #[test]
    fn parsing_takes_what_programs_write_and_nothing_else() {
        let numbers =
            [("+1.50", "1.5"), ("-.5", "-0.5"), ("3.", "3"), ("12E2", "1200"), ("-0", "0")];
        for (text, printed) in numbers {
            assert_eq!(text.parse::<Score>().unwrap().to_string(), printed);
        }
        for text in ["", "-", ".", "1,5", "1.2.3", "--1", " 1", "1e", "e5", "inf", "NaN", "1e10000"]
        {
            assert!(text.parse::<Score>().is_err(), "{text:?}");
        }
    }

    #[test]
    fn sums_are_exact_as_far_as_the_digits_reach() {
        let cases: [(&[(i128, i16)], &str); 5] = [
            (&[(1, -1), (20, -2)], "0.3"),
            (&[(3, 0), (-25, -1), (-50, -2)], "0"),
            (&[(1, 0), (-10, -1), (7, -300)], "7e-300"),
            (&[(1, 0), (5, -30)], "1.00000000000000000000000000001"),
            (&[(1, 0), (9, -300)], "1"),
        ];
        for (terms, sum) in cases {
            assert_eq!(Score::sum(terms.iter().copied()).unwrap().to_string(), sum);
        }
    }
}
