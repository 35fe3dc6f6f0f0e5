//! Weights with a sign or a fraction, kept in decimal so that they print as they were written.

use std::cmp::Ordering;
use std::fmt;

use crate::error::{Error, Result};

/// Further digits are rounded off. An `i128` has eight more, which is the room for sums.
const MAX_DIGITS: u32 = 30;
/// The first digit stands at most so many places from the point.
const MAX_MAGNITUDE: i64 = 9999;

/// A weight that may have a sign or a fraction: a decimal number of up to 30 digits.
///
/// Scores compare exactly, and print as the number that was given.
///
/// ```
/// use lexigraph::Score;
///
/// let rare = Score::try_from(1.2e-7)?;
/// assert!(Score::try_from(-2.5)? < rare && rare < Score::from(1));
/// assert_eq!((rare.to_string().as_str(), rare.to_f64()), ("1.2e-7", 1.2e-7));
/// # Ok::<(), lexigraph::Error>(())
/// ```
// Each number has one form: the exponent is as near to 0 as the digits allow.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Score {
    pub(crate) significand: i128,
    pub(crate) exponent: i16,
}

fn digit_count(number: i128) -> u32 {
    number.unsigned_abs().checked_ilog10().map_or(0, |log| log + 1)
}

/// `number` without its last `digits`, rounded half away from zero.
fn rounded(number: i128, digits: u32) -> i128 {
    let Some(unit) = 10i128.checked_pow(digits) else { return 0 };
    let is_half_or_more = 2 * (number % unit).unsigned_abs() >= unit.unsigned_abs();
    number / unit + number.signum() * i128::from(is_half_or_more)
}

impl Score {
    /// `significand` times ten to the `exponent`; `None` if that is too far from 1.
    pub(crate) fn new(significand: i128, exponent: i64) -> Option<Self> {
        if significand == 0 {
            return Some(Self::default());
        }
        let excess = digit_count(significand).saturating_sub(MAX_DIGITS);
        let mut significand = rounded(significand, excess);
        let mut exponent = exponent + i64::from(excess);
        while significand % 10 == 0 {
            significand /= 10;
            exponent += 1;
        }
        let magnitude = exponent + i64::from(digit_count(significand)) - 1;
        if magnitude.abs() > MAX_MAGNITUDE {
            return None;
        }
        let zeros = exponent.clamp(0, (MAX_DIGITS - digit_count(significand)).into());
        Some(Self {
            significand: significand * 10i128.pow(zeros as u32),
            exponent: (exponent - zeros) as i16,
        })
    }

    /// The same for `digits`, which are ASCII and may be any number.
    pub(crate) fn from_digits(is_negative: bool, digits: &str, exponent: i64) -> Option<Self> {
        let digits = digits.trim_start_matches('0');
        // One digit past the last decides how that is rounded.
        let (kept, dropped) = digits.split_at(digits.len().min(MAX_DIGITS as usize + 1));
        let size: i128 = if kept.is_empty() { 0 } else { kept.parse().ok()? };
        Self::new(if is_negative { -size } else { size }, exponent + dropped.len() as i64)
    }

    /// The sum of `terms`, each a significand and an exponent, by falling exponent. It is exact
    /// unless it needs more digits than a score has.
    #[cfg(feature = "build")]
    pub(crate) fn sum(terms: impl IntoIterator<Item = (i128, i16)>) -> Option<Self> {
        const ROOM_DIGITS: u32 = 37;
        let mut sum = 0i128;
        let mut scale = 0i64;
        for (term, exponent) in terms {
            if sum == 0 {
                scale = exponent.into();
            }
            let gap = u32::try_from(scale - i64::from(exponent)).ok()?;
            let shift = gap.min(ROOM_DIGITS.saturating_sub(digit_count(sum)));
            sum = (sum * 10i128.pow(shift)).checked_add(rounded(term, gap - shift))?;
            scale -= i64::from(shift);
        }
        Self::new(sum, scale)
    }

    /// The score as a whole weight, if it can be one.
    pub fn to_u64(self) -> Option<u64> {
        u64::try_from(self.significand).ok().filter(|_| self.exponent == 0)
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.significand, self.exponent).parse().unwrap_or(f64::NAN)
    }

    /// How many of its digits stand before the point; less than 0 for zeros behind it.
    fn point(self) -> i32 {
        i32::from(self.exponent) + digit_count(self.significand) as i32
    }

    /// Orders the scores of one sign by their size.
    fn size_key(self) -> (i32, u128) {
        let padding = MAX_DIGITS - digit_count(self.significand);
        (self.point(), self.significand.unsigned_abs() * 10u128.pow(padding))
    }
}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        self.significand.signum().cmp(&other.significand.signum()).then_with(|| {
            let by_size = self.size_key().cmp(&other.size_key());
            if self.significand < 0 { by_size.reverse() } else { by_size }
        })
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

/// The shortest decimal that stands for the number. Infinity and NaN are errors.
impl TryFrom<f64> for Score {
    type Error = Error;

    fn try_from(number: f64) -> Result<Self> {
        let text = format!("{:e}", number.abs());
        let score = text.split_once('e').and_then(|(mantissa, exponent)| {
            let digits = mantissa.replace('.', "");
            let exponent = exponent.parse::<i64>().ok()? + 1 - digits.len() as i64;
            Self::from_digits(number < 0.0, &digits, exponent)
        });
        score.ok_or_else(|| Error::input(format!("{number} is no score"), "give a finite number"))
    }
}

/// With an exponent only where that saves many zeros, as JSON's writers do.
impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_LEADING_ZEROS: i32 = 5;
        if self.exponent == 0 {
            return self.significand.fmt(f);
        }
        let digits = self.significand.unsigned_abs().to_string();
        let point = self.point();
        let text = if self.exponent > 0 || point < -MOST_LEADING_ZEROS {
            let (first, rest) = digits.trim_end_matches('0').split_at(1);
            let mark = if rest.is_empty() { "" } else { "." };
            format!("{first}{mark}{rest}e{}", point - 1)
        } else if point > 0 {
            let (whole, fraction) = digits.split_at(point as usize);
            format!("{whole}.{fraction}")
        } else {
            format!("0.{}{digits}", "0".repeat(-point as usize))
        };
        f.pad_integral(self.significand > 0, "", &text)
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
        }
        assert!(Score::try_from(f64::NAN).is_err() && Score::try_from(f64::INFINITY).is_err());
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
