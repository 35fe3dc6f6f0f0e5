//! The section `SCOR`: the table of scores, for weights that have a sign or a fraction.
//!
//! The section of weights holds only whole numbers. If any weight is not one, this table lists all
//! the distinct weights in rising order, and the section of weights holds indexes into it. The
//! weights 0.5, −2, 0.5 and 7 become the table −2, 0.5, 7 and the indexes 1, 0, 1, 2.
//!
//! Since the table rises, the indexes order the words exactly as their scores do. So completion
//! finds the heaviest words without reading this table.

use crate::error::{Result, check_intact};
use crate::format::arrays::bytes::{FieldReader, Span};
use crate::format::arrays::numbers::NumberSpans;
use crate::score::Score;

/// Three arrays with an item for each score. A score is a significand times a power of ten.
#[derive(Clone, Debug)]
pub(crate) struct ScoreSpans {
    /// The low 64 bits of the significand's absolute value.
    low: NumberSpans,
    /// The high 64 bits of that value, which are nearly always 0.
    high: NumberSpans,
    /// The exponent's absolute value, shifted left by [`SIGN_BITS`], and the two signs below it.
    scales: NumberSpans,
}

const NEGATIVE_SIGNIFICAND: u64 = 1;
const NEGATIVE_EXPONENT: u64 = 2;
const SIGN_BITS: u32 = 2;

impl ScoreSpans {
    pub fn read(file: &[u8], section: Span) -> Result<Self> {
        let mut fields = FieldReader::new(file, section);
        let mut array = || NumberSpans::read(&mut fields, "the scores");
        let spans = Self { low: array()?, high: array()?, scales: array()? };
        let agree = spans.high.len() == spans.len() && spans.scales.len() == spans.len();
        check_intact(agree, "the parts of its scores differ in number")?;
        Ok(spans)
    }

    pub fn len(&self) -> u64 {
        self.low.len()
    }

    /// The score at `index`. It is `None` only if the file is damaged.
    pub fn get(&self, file: &[u8], index: u64) -> Option<Score> {
        let [low, high, scale] =
            [&self.low, &self.high, &self.scales].map(|array| array.view(file).get(index));
        let magnitude = i128::try_from(u128::from(high) << 64 | u128::from(low)).ok()?;
        let exponent = (scale >> SIGN_BITS) as i64;
        Score::new(
            if scale & NEGATIVE_SIGNIFICAND == 0 { magnitude } else { -magnitude },
            if scale & NEGATIVE_EXPONENT == 0 { exponent } else { -exponent },
        )
    }

    /// Checks that every score is valid and greater than the one before it.
    pub fn check(&self, file: &[u8]) -> Result<()> {
        let mut previous = None;
        for index in 0..self.len() {
            let score = self.get(file, index);
            // `None` is less than any `Some`, so this also fails for an invalid score.
            check_intact(score > previous, "its scores do not rise")?;
            previous = score;
        }
        Ok(())
    }
}

/// Appends the section. `scores` must rise strictly.
#[cfg(feature = "build")]
pub(crate) fn write(scores: &[Score], layout: crate::format::Layout, out: &mut Vec<u8>) {
    let (mut low, mut high, mut scales) = (Vec::new(), Vec::new(), Vec::new());
    for score in scores {
        let magnitude = score.significand.unsigned_abs();
        low.push(magnitude as u64);
        high.push((magnitude >> 64) as u64);
        let mut scale = u64::from(score.exponent.unsigned_abs()) << SIGN_BITS;
        if score.exponent < 0 {
            scale |= NEGATIVE_EXPONENT;
        }
        if score.significand < 0 {
            scale |= NEGATIVE_SIGNIFICAND;
        }
        scales.push(scale);
    }
    for numbers in [low, high, scales] {
        crate::format::arrays::numbers::NumbersWriter::new(&numbers, layout).write(out);
    }
}
